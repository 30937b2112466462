// A bit for each pixel of a block, set on skin.

fn is_skin(pixel: vec2i) -> bool {
    if any(pixel < check.first_pixel) || any(pixel >= check.end_pixel) {
        return false;
    }
    if matte_is_uint {
        let equal = (bits_matte(pixel)[MATTE_CHANNEL] & check.matte_mask) == check.matte_reference;
        return equal == (check.matte_when_equal != 0u);
    }
    let value = load_matte(pixel)[MATTE_CHANNEL];
    return select(value, abs(value), check.matte_absolute != 0u) > 0.0;
}

@fragment
fn main(@builtin(position) position: vec4f) -> @location(0) vec4u {
    var bits = vec2u(0u);
    for (var number = 0u; number < 32u; number++) {
        let upper = is_skin(pixel_in(pixel_at(position), number));
        let lower = is_skin(pixel_in(pixel_at(position), number + 32u));
        bits |= vec2u(u32(upper), u32(lower)) << vec2u(number);
    }
    return vec4u(bits, 0u, 0u);
}
