// The pass "gather coarse", at 1/16 size: the lobes of every level in the atlas, each gathered straight from that level,
// so that they share a pass. With r the distance in space, in that level's texels,
//
//     lobe = Σ w K(r) E / Σ w K(r),    K(r) = (1 − r² / RADIUS²)²
//
// K reaches 0 inside the 5 × 5 taps wherever the receiver lies in its texel, so the result is smooth.
//
// Reads: `atlas`. Includes: atlas.wgsl, lobes.wgsl, source.wgsl and width.wgsl.

// Derived: the largest that 5 × 5 taps hold. K's variance along an axis is RADIUS² / 8.
const RADIUS = 2.5;
// Light beyond a level is left in its lobe once it is less than this share: under half a step of a packed texel.
const NEGLIGIBLE_SHARE = 1.0 / 2048.0;

@fragment
fn main(@builtin(position) position: vec4f) -> @location(0) vec2u {
    let texel = pixel_at(position);
    let centre = bits_atlas(texel).xy;
    if centre.y == 0u {
        return vec2u(0u);
    }
    let own_weight = tag_weight(centre.y);
    let octaves = width_octaves(texel);
    var light = unpack_light(centre.x);
    // The last lobe, and the share of all the light that goes beyond it.
    var lobe = light;
    var share = vec3f(1.0);
    var first_column = 0;
    for (var level = FIRST_COARSE_LEVEL; level <= min(kernel.last_level, LAST_LEVEL); level++) {
        let steps = level - FIRST_COARSE_LEVEL;
        let scale = f32(1 << u32(steps));
        let lean = lean_at(texel, texels_per_code(centre.y, region.texel_size * scale));
        let middle = texel >> vec2u(u32(steps));
        let to_middle = vec2f(middle) + 0.5 - (vec2f(texel) + 0.5) / scale;
        var sum = vec4f(0.0);
        for (var j = -2; j <= 2; j++) { // unroll
            for (var i = -2; i <= 2; i++) { // unroll
                let tap = bits_atlas(middle + vec2i(first_column + i, j)).xy;
                let offset = (to_middle + vec2f(vec2i(i, j))) * kernel.aspect;
                let distance = dot(offset, offset) + added_distance(lean, offset, tag_gap(tap.y, centre.y));
                let nearness = max(1.0 - distance / (RADIUS * RADIUS), 0.0);
                sum += weighted(tap.x, tag_weight(tap.y) * nearness * nearness);
            }
        }
        // K sums to π RADIUS² / 3. Where no tap is on the receiver's surface, the narrower lobe stands in.
        let mean_weight = sum.w / (3.14159 * RADIUS * RADIUS / 3.0);
        let found = acceptance(own_weight, mean_weight) * min(sum.w / (1e-3 * own_weight), 1.0);
        let change = (sum.rgb * MANTISSA_SCALE / max(sum.w, 1e-20) - lobe) * found;
        light += share * change;
        lobe += change;

        let shares = read_shares(centre.y, 3, octaves + f32(max(steps - 1, 0)));
        share *= unpack_light(select(shares.y, shares.x, steps == 0));
        if max(share.r, max(share.g, share.b)) < NEGLIGIBLE_SHARE {
            break;
        }
        first_column += level_columns(level);
    }
    return vec2u(pack_light(light), centre.y);
}
