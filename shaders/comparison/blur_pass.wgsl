// Runs a method's `blur` from packed texels to packed texels.

@fragment
fn main(@builtin(position) position: vec4f) -> @location(0) vec2u {
    let pixel = pixel_at(position);
    let centre = bits_source(pixel).xy;
    if centre.y == 0u {
        return vec2u(0u);
    }
    return vec2u(pack_light(blur(pixel, unpack_light(centre.x), centre.y)), centre.y);
}
