// How large a gap in depth must be to part two surfaces. Every scattering pass includes this.

// A gap of up to this many steps of the depth image may be nothing but rounding. Tuned on slopes in 16-bit depth.
const ROUNDING_DEPTH_STEPS = 4.0;
// However narrow the profile, texels this many of their widths apart in depth can share a surface. Derived: on a 60° slope
// the furthest tap of a doubling lies 2.6 widths deep, and must keep most of its weight.
const LEAST_REACH = 4.0;

// 2^x to within 6%, for x from −126 to 127: the bits of a float are close to its logarithm.
fn rough_exp2(x: f32) -> f32 {
    return bitcast<f32>(i32((x + 127.0) * 8388608.0));
}

// The smallest change that the host's depth image can show at this depth, in widths of a pixel.
fn depth_step_pixels(tag: u32) -> f32 {
    return rough_exp2(view.depth_step_octave + view.depth_step_exponent * tag_pixel_octave(tag));
}

// Turns a gap in steps of the depth code into widths of a texel. Where the depth image is so coarse that a slope becomes
// a staircase, gaps shrink until a stair is half a texel high.
fn texels_per_code(tag: u32, texel_size: f32) -> f32 {
    return view.pixels_per_code / max(texel_size, 2.0 * depth_step_pixels(tag));
}

// Turns a gap in steps of the depth code into a number that is 1 where two texels are on different surfaces. That is at
// `most` of their widths, or sooner at the profile's radius, since little light crosses a wider gap.
fn parting_per_code(tag: u32, texel_size: f32, most: f32) -> f32 {
    let radius_pixels = rough_exp2(view.radius_octave - tag_pixel_octave(tag));
    let reach = clamp(radius_pixels, LEAST_REACH * texel_size, most * texel_size);
    return view.pixels_per_code / max(reach, ROUNDING_DEPTH_STEPS * depth_step_pixels(tag));
}

// How far `tag` belongs to the surface of `reference`: 1 − (gap × parting)⁴. It is flat on top, since weights that leant
// on a slope would shift light along it.
fn belonging(tag: u32, reference: u32, parting: f32) -> f32 {
    let gap = tag_gap(tag, reference) * parting;
    return max(1.0 - (gap * gap) * (gap * gap), 0.0);
}
