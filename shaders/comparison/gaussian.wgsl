// One axis of one Gaussian, with seven taps a standard deviation apart.
//
// A profile's row of `lobes` has a texel for each Gaussian: its weight, and the deviation that it adds to the one before.

struct Step {
    axis: vec2i,
    lobe: i32,
}

// The normal density at 1, 2 and 3 deviations, over its sum at all seven.
const TAP_WEIGHTS = vec3f(0.242036, 0.054006, 0.004433);

fn blur(pixel: vec2i, light: vec3f, tag: u32) -> vec3f {
    let deviation_mm = load_lobes(vec2i(current.lobe, 0), tag_profile(tag)).w * tag_width(tag);
    let spacing = min(deviation_mm * stretch_along(pixel, current.axis), FARTHEST);
    var sum = light;
    for (var i = 1; i <= 3; i++) { // unroll
        let ahead = change_along(pixel, current.axis, f32(i) * spacing, light, tag, 0.0);
        let behind = change_along(pixel, current.axis, -f32(i) * spacing, light, tag, 0.0);
        sum += TAP_WEIGHTS[i - 1] * (ahead + behind);
    }
    return sum;
}
