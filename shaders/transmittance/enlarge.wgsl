// For the composite: transmitted light at a pixel, bilinear between the texels that lie on its surface.
//
// Reads: `transmitted`. Includes: grid.wgsl.

// A texel this many of its widths away in depth counts half. Derived: a diagonal neighbour on a 55° slope.
const ENLARGE_REACH = 2.0;
// Where the four weights sum to less than this, no texel is on the pixel's surface, and the light fades out.
const LEAST_WEIGHT = 1e-3;
// A pixel loses at most this share of its diffused light. The loss is blurred over several texels, and must not blacken
// a dark pixel beside a bright one.
const MOST_LOSS = 0.6;

fn transmitted_light(pixel: vec2i, tag: u32, diffused: vec3f) -> vec3f {
    if GRID_IS_FULL_SIZE {
        return unpack_transmitted(bits_transmitted(pixel).xy);
    }
    // Counted from the texel before the first, which lies in the texture's border.
    let position = (vec2f(pixel) + 0.5) * grid.pixel_texels + 0.5;
    let after = vec2i(position);
    let ahead = position - vec2f(after);
    let per_code = per_reach(tag, ENLARGE_REACH);
    var sum = vec4f(0.0);
    for (var i = 0; i < 4; i++) { // unroll
        const CORNER = vec2i(i & 1, i >> 1u);
        let texel = bits_transmitted(after + CORNER - 1).xy;
        let share = select(1.0 - ahead, ahead, CORNER == vec2i(1));
        sum += vec4f(unpack_transmitted(texel), 1.0) * (share.x * share.y * on_surface(texel, tag, per_code));
    }
    return max(sum.rgb * (1.0 / max(sum.w, LEAST_WEIGHT)), -MOST_LOSS * diffused);
}
