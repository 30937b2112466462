// Taps on the packed texels of `source`, at any distance from the pixel.

// The widest offset in pixels, which keeps conversions to integers exact.
const FARTHEST = 1e5;

// Holds a texel to the viewport and the empty border around it, with room for the texel after it.
fn within_border(texel: vec2i) -> vec2i {
    return clamp(texel, vec2i(-2), region.viewport_size);
}

// What a tap `offset` pixels along `axis` adds to the centre's light, filtered linearly. A texel fades to the centre
// with its gap in depth, by `fade` for each step of the depth code, and is the centre where there is no skin.
fn change_along(pixel: vec2i, axis: vec2i, offset: f32, light: vec3f, tag: u32, fade: f32) -> vec3f {
    let whole = floor(offset);
    let first = select(pixel, within_border(pixel + i32(whole)), axis != vec2i(0));
    let a = bits_source(first).xy;
    let b = bits_source(first + axis).xy;
    let kept = max(1.0 - abs(vec2f(tag_gap(a.y, tag), tag_gap(b.y, tag))) * fade, vec2f(0.0));
    let weight = select(vec2f(0.0), kept * vec2f(1.0 + whole - offset, offset - whole), vec2u(a.y, b.y) != vec2u(0u));
    let sum = weighted_light(a.x, weight.x) + weighted_light(b.x, weight.y);
    return sum * MANTISSA_SCALE - light * (weight.x + weight.y);
}

// What the matte multiplies the kernel's width by.
fn tag_width(tag: u32) -> f32 {
    return select(1.0, tag_matte(tag), MATTE_IS_WIDTH);
}

// Pixels to the millimetre of the profile along each axis, on a surface that faces the camera.
fn pixels_per_mm(tag: u32) -> vec2f {
    let sides = view.lens.size_at_zero + view.lens.size_per_mm;
    return tag_width(tag) * exp2(-tag_pixel_octave(tag)) * min(sides.x, sides.y) / sides;
}
