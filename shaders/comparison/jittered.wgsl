// The centre and twelve jittered samples, in one pass.
//
// A profile's row of `samples` has a texel for each: its weight, and the millimetres in a unit of offset.

struct Pattern {
    offsets: array<vec4f, 12>,
}

fn blur(pixel: vec2i, light: vec3f, tag: u32) -> vec3f {
    let factors = vec2f(stretch_along(pixel, vec2i(1, 0)), stretch_along(pixel, vec2i(0, 1))) * tag_width(tag);
    var sum = light;
    for (var i = 0; i < 12; i++) { // unroll
        let weight = load_samples(vec2i(i, 0), tag_profile(tag));
        let offset = pattern.offsets[i].xy * min(weight.w * factors, vec2f(FARTHEST));
        let row = within_border(pixel + vec2i(0, i32(floor(offset.y))));
        let above = change_along(row, vec2i(1, 0), offset.x, light, tag, 0.0);
        let below = change_along(row + vec2i(0, 1), vec2i(1, 0), offset.x, light, tag, 0.0);
        sum += weight.rgb * mix(above, below, offset.y - floor(offset.y));
    }
    return sum;
}
