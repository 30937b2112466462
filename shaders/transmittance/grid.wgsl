// The texels that hold transmitted light. Each is two words, and all zeros means no skin.
//
// x: the upper halves of the floats red and green. They have signs, since a thin part also loses light.
// y: the upper half of the tag, which is its depth code, and the upper half of blue. Blue gives up its two lowest bits
//    to the quarters of the texel that are skin, less one.

struct Grid {
    // A texel's side in pixels, and its reciprocal.
    texel_pixels: f32,
    pixel_texels: f32,
}

const UPPER_HALF = 0xffff0000u;
// The most light that a texel holds, as in texel.wgsl.
const MOST_TRANSMITTED = 523264.0;

fn pack_transmitted(light: vec3f, tag: u32, quarters: u32) -> vec2u {
    let rounded = bitcast<vec3u>(clamp(light, vec3f(-MOST_TRANSMITTED), vec3f(MOST_TRANSMITTED))) + 0x8000u;
    let blue = ((rounded.b + 0x18000u) >> 16u) & 0xfffcu;
    return vec2u((rounded.r & UPPER_HALF) | (rounded.g >> 16u), (tag & UPPER_HALF) | blue | (quarters - 1u));
}

fn unpack_transmitted(texel: vec2u) -> vec3f {
    return bitcast<vec3f>(vec3u(texel.x & UPPER_HALF, texel.x << 16u, (texel.y & 0xfffcu) << 16u));
}

fn skin_quarters(texel: vec2u) -> u32 {
    return (texel.y & 3u) + 1u;
}

// Turns a gap between depth codes into a multiple of `reach` texels. The reach is no less than three steps of a texel's
// code, or of the host's depth image.
fn per_reach(tag: u32, reach: f32) -> f32 {
    let step = max(65536.0 * view.pixels_per_code, depth_step_pixels(tag));
    return view.pixels_per_code / max(reach * grid.texel_pixels, 3.0 * step);
}

// How surely a texel lies on the surface of `tag`: 1 / (1 + gap⁴). An empty texel lies at code 0, far from any skin.
fn on_surface(texel: vec2u, tag: u32, per_code: f32) -> f32 {
    let gap = tag_gap(texel.y, tag) * per_code;
    let squared = gap * gap;
    return 1.0 / (1.0 + squared * squared);
}
