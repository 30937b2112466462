// Marks which samples of each pixel are skin, one bit for each.
//
// Reads `matte`. Includes matte.wgsl.

@fragment
fn main(@builtin(position) position: vec4f) -> @location(0) vec4u {
    let pixel = pixel_at(position);
    var skin = 0u;
    for (var i = 0; i < SAMPLES; i++) { // unroll
        sample_index = i;
        skin |= u32(read_matte(pixel) > 0.0) << u32(i);
    }
    return vec4u(skin);
}
