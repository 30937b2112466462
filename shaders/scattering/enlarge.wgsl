// Bilinear doubling of packed texels that does not reach across depth gaps.

// Coarse texels this many of their own widths away in depth count for nothing.
const ENLARGE_REACH = 3.5;

// The i-th of the four coarse texels around `texel`.
fn enlarge_texel(texel: vec2i, i: i32) -> vec2i {
    return (texel >> vec2u(1u)) + (2 * (texel & vec2i(1)) - 1) * vec2i(i & 1, i >> 1u);
}

// Its light and weight, to be summed over all four `corners`, or over the nearest three, whose triangle holds `texel`.
fn enlarge_tap(coarse: vec2u, i: i32, corners: i32, tag: u32) -> vec4f {
    let gap = tag_gap(coarse.y, tag) * (view.pixels_per_code / (2.0 * region.texel_size * ENLARGE_REACH));
    let share = select(select(0.25, 0.5, i == 0), f32((3 - 2 * (i & 1)) * (3 - (i & 2))) / 16.0, corners == 4);
    // A texel of another profile has mixed its lobes for that one, so it counts for less.
    let kinship = select(0.3, 1.0, is_same_profile(coarse.y, tag));
    let nearness = falloff(gap * gap) + 1e-6 * max(1.0 - gap * gap / 9.0, 0.0);
    let weight = share * kinship * nearness * min(tag_coverage(coarse.y), 8.0);
    return vec4f(weighted_light(coarse.x, weight), weight);
}

// The mean of the taps. Where none lies on the same surface, it fades to `otherwise`.
fn enlarged(sum: vec4f, otherwise: vec3f) -> vec3f {
    let missing = max(0.01 - sum.w, 0.0);
    return (sum.rgb * MANTISSA_SCALE + otherwise * missing) / (sum.w + missing);
}

// The same where there is nothing to fade to: taps up to three times as far then serve, since a hole would show more.
fn enlarged_anyhow(sum: vec4f) -> vec3f {
    return sum.rgb * MANTISSA_SCALE / max(sum.w, 1e-12);
}
