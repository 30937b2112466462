// The pass "pack": stores each pixel of skin as one packed texel, for the comparison methods and the debug views.
//
// Includes: gbuffer.wgsl.

@fragment
fn main(@builtin(position) position: vec4f) -> @location(0) vec2u {
    return read_texel(pixel_at(position));
}
