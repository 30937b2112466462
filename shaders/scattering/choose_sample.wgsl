// Chooses the sample that stands for each pixel: one of the surface of skin that has the most samples there.
//
// Writes x: the chosen sample; y: the mask of the samples on its surface; z: the mask of the other samples of skin;
// w: the first of those.
// Reads `skin_samples` and `depth`. Includes lens.wgsl and view.wgsl.

// Samples of one pixel lie on one surface if their depths differ by less than this many widths of a pixel. Derived:
// samples lie under one width apart, so this holds a slope of 76°.
const SAME_SURFACE = 4.0;

// The index of a mask's lowest bit, from the exponent of that bit as a float.
fn lowest_sample(mask: u32) -> u32 {
    return select((bitcast<u32>(f32(mask & (~mask + 1u))) >> 23u) - 127u, 0u, mask == 0u);
}

@fragment
fn main(@builtin(position) position: vec4f) -> @location(0) vec4u {
    const EVERY_SAMPLE = (1u << u32(SAMPLES)) - 1u;
    let pixel = pixel_at(position);
    let skin = bits_skin_samples(pixel).x;
    // Resolved colour mixes skin with what lies beside it, so there only a pixel that is all skin counts as skin.
    if skin == 0u || (!COLOR_HAS_SAMPLES && skin != EVERY_SAMPLE) {
        return vec4u(lowest_sample(~skin), 0u, 0u, 0u);
    }
    var depths_mm: array<f32, SAMPLES>;
    for (var i = 0; i < SAMPLES; i++) { // unroll
        sample_index = i;
        depths_mm[i] = lens_depth_mm(view.lens, vec2f(pixel) + 0.5, load_depth(pixel).x, RADIAL_DEPTH);
    }
    var best = vec3u(0u);
    for (var i = 0; i < SAMPLES; i++) { // unroll
        let reach_mm = SAME_SURFACE * lens_pixel_mm(view.lens, depths_mm[i]).x;
        var surface = vec3u(u32(i), 0u, 0u);
        for (var j = 0; j < SAMPLES; j++) { // unroll
            let is_on = (skin >> u32(j)) & u32(i == j || abs(depths_mm[j] - depths_mm[i]) < reach_mm);
            surface += vec3u(0u, is_on << u32(j), is_on);
        }
        best = select(best, surface, ((skin >> u32(i)) & 1u) != 0u && surface.z > best.z);
    }
    let others = skin & ~best.y;
    return vec4u(best.xy, others, lowest_sample(others));
}
