// Bilinear doubling of the coarser level's diffused light, which does not reach across gaps in depth.
//
// Reads: `coarser`, CORNERS times. Includes: source.wgsl.

// Coarser texels this many of the finer level's widths away in depth count for nothing. Tuned on the scan.
const UPSAMPLE_REACH = 6.0;
// A texel of another profile has mixed its lobes for that one, so it counts for less. Tuned on borders of skin and wax.
const OTHER_PROFILE = 0.3;
// Where the taps weigh less than this share of the receiver, none is on its surface, and it keeps its own light.
const UNSUPPORTED = 1.0 / 800.0;

// The i-th coarser texel around `texel`: the nearest, the one beside it, the one above or below, and the diagonal one.
fn read_corner(texel: vec2i, i: i32) -> vec2u {
    return bits_coarser((texel >> vec2u(1u)) + (2 * (texel & vec2i(1)) - 1) * vec2i(i & 1, i >> 1u)).xy;
}

// Its share among all four corners, the nearest three, or the two on the diagonal. Each set is exact on a linear ramp.
fn corner_share(i: i32) -> f32 {
    let of_four = f32((3 - 2 * (i & 1)) * (3 - (i & 2))) / 16.0;
    return select(select(0.25, select(0.5, 0.75, CORNERS == 2), i == 0), of_four, CORNERS == 4);
}

// A corner's weighted light, for the receiver `tag`. It is interpolated, so the area behind it adds nothing.
fn corner_light(corner: vec2u, share: f32, tag: u32, parting: f32) -> vec4f {
    let kinship = select(OTHER_PROFILE, 1.0, is_same_profile(corner.y, tag));
    return weighted(corner.x, share * kinship * belonging(corner.y, tag, parting) * min(tag_weight(corner.y), FULL_WEIGHT));
}

struct Corners {
    // Their weighted light, and then the weight itself.
    sum: vec4f,
    // How far the second and the third lie behind the nearest, in steps of the depth code.
    gaps: vec2f,
}

// The corners around a receiver whose texels are `texel_size` pixels wide.
fn corners_around(texel: vec2i, tag: u32, texel_size: f32) -> Corners {
    let parting = parting_per_code(tag, texel_size, UPSAMPLE_REACH);
    let nearest = read_corner(texel, 0);
    var nearest_share = corner_share(0);
    var sum = vec4f(0.0);
    var gaps = vec2f(0.0);
    for (var i = 1; i < CORNERS; i++) { // unroll
        const CORNER = select(i, 3, CORNERS == 2);
        let corner = read_corner(texel, CORNER);
        sum += corner_light(corner, corner_share(CORNER), tag, parting);
        gaps += select(vec2f(0.0), vec2f(tag_gap(corner.y, nearest.y)), vec2(i == 1, i == 2));
        // In a triangle the nearest takes over the share of a corner with no skin, or the rest would lean.
        nearest_share += select(0.0, 0.25, CORNERS == 3 && corner.y == 0u);
    }
    return Corners(sum + corner_light(nearest, nearest_share, tag, parting), gaps);
}

// The mean of the corners. It fades to `otherwise` where none lies on the surface of a receiver of this `weight`.
fn upsampled(sum: vec4f, weight: f32, otherwise: vec3f) -> vec3f {
    let missing = max(UNSUPPORTED * weight - sum.w, 0.0);
    return (sum.rgb * MANTISSA_SCALE + otherwise * missing) / (sum.w + missing);
}
