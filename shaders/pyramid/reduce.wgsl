// The passes "reduce": each texel is the mean of the 2 × 2 sources under it. Across a gap in depth it keeps one surface.
//
// Reads: `summary`, with a profile map. Includes: surface.wgsl, and from_pixels.wgsl or from_texels.wgsl.

// Sources this many of their widths apart in depth are on different surfaces. Tuned on the scan: pixels stay together up
// to its silhouettes, and coarser texels on slopes of up to about 80°.
const MOST_REACH = select(8.0, 16.0, FROM_PIXELS);

// Two sources lie on a diagonal, which alternates from texel to texel. Where dithered alpha covers that, the other serves.
fn diagonal_of(texel: vec2i) -> i32 {
    let diagonal = (texel.x + texel.y) & 1;
    return diagonal ^ i32(is_covered(2 * texel + vec2i(0, diagonal)));
}

@fragment
fn main(@builtin(position) position: vec4f) -> @location(0) vec2u {
    let texel = pixel_at(position);
    var diagonal = 0;
    if SOURCES == 2 {
        diagonal = diagonal_of(texel);
    }
    var sources: array<Source, 4>;
    for (var i = 0; i < SOURCES; i++) { // unroll
        sources[i] = finer_source(2 * texel + vec2i(i & 1, select(i >> 1u, i ^ diagonal, SOURCES == 2)));
    }
    let tags = vec4u(sources[0].tag, sources[1].tag, sources[2].tag, sources[3].tag);
    var reference = nearest_tag(tags);
    let parting = parting_per_code(reference, region.texel_size / 2.0, MOST_REACH);
    if !FROM_PIXELS {
        reference = unless_sliver(reference, tags, parting);
    }

    var sum = vec4f(0.0);
    // The sums of weight × gap and of weight × gap².
    var gaps = vec2f(0.0);
    // A texel mixes its lobes for one profile: the widest, which draws on it most.
    var widest = reference;
    var widest_mm = 0.0;
    for (var i = 0; i < SOURCES; i++) { // unroll
        let weight = sources[i].weight * belonging(tags[i], reference, parting);
        let gap = tag_gap(tags[i] & view.depth_bits, reference & view.depth_bits);
        sum += vec4f(sources[i].light, 1.0) * weight;
        gaps += vec2f(1.0, gap) * (gap * weight);
        if HAS_PROFILE_MAP {
            let radius_mm = load_summary(vec2i(0), tag_profile(tags[i])).w * f32(weight > 0.0);
            widest = select(widest, tags[i], radius_mm > widest_mm);
            widest_mm = max(widest_mm, radius_mm);
        }
    }
    let scale = 1.0 / max(sum.w, 1e-20);
    let mean_gap = gaps.x * scale;
    var weight = sum.w / f32(SOURCES);
    if FROM_PIXELS {
        // On a plane, the variance of depth is slope² / 4, and the area behind a pixel is √(1 + slope²).
        let per_code = texels_per_code(reference, 1.0);
        weight *= sqrt(1.0 + 4.0 * max(gaps.y * scale - mean_gap * mean_gap, 0.0) * per_code * per_code);
    }
    let words = vec2u(pack_light(sum.rgb * scale), tag_of_mean(reference, mean_gap, widest, weight));
    return select(vec2u(0u), words, reference != 0u);
}
