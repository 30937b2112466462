// One axis of Jimenez et al. 2015, "Separable Subsurface Scattering", with TAPS taps on each side of the centre.
//
// A profile's row of `kernel` is words: the last tap's distance in millimetres, then each tap's weight as packed light.

// `change_along` for a whole number of pixels, in one fetch.
fn change_at(pixel: vec2i, axis: vec2i, offset: i32, light: vec3f, tag: u32, fade: f32) -> vec3f {
    let tap = bits_source(select(pixel, within_border(pixel + offset), axis != vec2i(0))).xy;
    let weight = select(0.0, max(1.0 - abs(tag_gap(tap.y, tag)) * fade, 0.0), tap.y != 0u);
    return weighted_light(tap.x, weight) * MANTISSA_SCALE - light * weight;
}

fn blur(pixel: vec2i, light: vec3f, tag: u32) -> vec3f {
    var words: array<vec4u, TEXELS>;
    for (var i = 0; i < TEXELS; i++) { // unroll
        words[i] = bits_kernel(vec2i(i, 0), tag_profile(tag));
    }
    let reach = min(bitcast<f32>(words[0].x) * pixels_per_mm(tag), vec2f(FARTHEST));
    // A tap is gone when its gap in depth equals the kernel's reach.
    let fade = view.pixels_per_code / max(max(reach.x, reach.y), 1e-6);
    let axis = vec2i(1 - AXIS, AXIS);
    var sum = light;
    for (var i = 1; i <= TAPS; i++) { // unroll
        let offset = reach[AXIS] * (f32(i * i) / f32(TAPS * TAPS));
        var change: vec3f;
        if i <= FILTERED_TAPS {
            change = change_along(pixel, axis, offset, light, tag, fade) + change_along(pixel, axis, -offset, light, tag, fade);
        } else {
            let step = i32(offset + 0.5);
            change = change_at(pixel, axis, step, light, tag, fade) + change_at(pixel, axis, -step, light, tag, fade);
        }
        sum += unpack_light(words[i / 4][i % 4]) * change;
    }
    return sum;
}
