// A matte that scales the profile's width, as a coarser texel sees it.
//
// Includes: scattering/matte.wgsl, with no image unless the matte is a width.

// The octaves by which pixels count as larger. The widest of a pixel in each quarter serves, since it draws on the texel most.
fn width_octaves(texel: vec2i) -> f32 {
    if !MATTE_IS_WIDTH {
        return 0.0;
    }
    let side = i32(region.texel_size);
    var widest = 0.0;
    for (var i = 0; i < 4; i++) { // unroll
        let pixel = texel * side + side / 4 + vec2i(i & 1, i >> 1u) * (side / 2);
        widest = max(widest, read_matte(min(pixel, region.viewport_size - 1)));
    }
    return select(0.0, -log2(max(widest, 1e-3)), widest > 0.0);
}
