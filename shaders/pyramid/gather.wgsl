// The passes "gather", at 1/8, 1/4 and 1/2 size: a level's own lobes, mixed with the coarser levels' light.
//
//     lobe  = Σ w G(distance in space) E / Σ w G(distance in space)
//     light = mix(wide lobe, upsampled coarser light, the share that goes further)
//
// At half size there is a narrow lobe too, which is mixed in the same way.
//
// Reads: `level`, the undiffused texels. Includes: lobes.wgsl, upsample.wgsl and width.wgsl.

// On a steep slope a coarser level blurs too far whatever its weights. So light stays at the finer levels, as if texels
// were larger by this power of the area behind them, from this area on. Both are tuned on the scan's silhouettes.
const GRAZING_EXPONENT = 0.4;
const GRAZING_AREA = 1.5;

@fragment
fn main(@builtin(position) position: vec4f) -> @location(0) vec2u {
    let texel = pixel_at(position);
    let centre = bits_level(texel).xy;
    if centre.y == 0u {
        return vec2u(0u);
    }
    let per_code = texels_per_code(centre.y, region.texel_size);
    let lean = lean_at(texel, per_code);
    let own_weight = tag_weight(centre.y);
    var wide = weighted(centre.x, own_weight);
    var narrow = wide;
    var flat_total = 1.0;
    for (var j = -2; j <= 2; j++) { // unroll
        for (var i = -2; i <= 2; i++) { // unroll
            if i * i + j * j != 0 && i * i + j * j <= REACH_SQUARED {
                let offset = vec2i(i, j);
                let tap = bits_level(texel + offset).xy;
                let distance = added_distance(lean, vec2f(offset), tag_gap(tap.y, centre.y));
                let weight = tag_weight(tap.y);
                wide += weighted(tap.x, weight * flat_weight(kernel.wide, offset) * falloff(distance * kernel.wide_depth));
                flat_total += flat_weight(kernel.wide, offset);
                if i * i + j * j <= NARROW_REACH_SQUARED {
                    let nearness = flat_weight(kernel.narrow, offset) * falloff(distance * kernel.narrow_depth);
                    narrow += weighted(tap.x, weight * nearness);
                }
            }
        }
    }

    let coarser = corners_around(texel, centre.y, region.texel_size).sum;
    let grazing = GRAZING_EXPONENT * log2(max(own_weight / (FULL_WEIGHT * GRAZING_AREA), 1.0));
    let shares = read_shares(centre.y, select(2, 1, IS_HALF_SIZE), width_octaves(texel) + grazing);
    let is_last = region.texel_size == f32(1 << u32(kernel.last_level));
    let onward = select(select(shares.y, shares.x, region.texel_size == 4.0), 0u, is_last);
    var light = mean_light(wide);
    light = mix(light, upsampled(coarser, own_weight, light), unpack_light(onward));
    if IS_HALF_SIZE {
        light = mix(mean_light(narrow), light, unpack_light(shares.x));
    }
    let accepted = acceptance(own_weight, max(wide.w / flat_total, select(coarser.w, 0.0, is_last)));
    return vec2u(pack_light(mix(unpack_light(centre.x), light, accepted)), centre.y);
}
