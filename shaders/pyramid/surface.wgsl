// A texel stands for one surface. This chooses it among the finer texels under it.
//
// Includes: source.wgsl.

// A surface with less than this share of the weight is a sliver. Tuned on the scan's ears and nostrils.
const SLIVER = 0.13;

// The nearest of the tags that are not 0.
fn nearest_tag(tags: vec4u) -> u32 {
    var best = tags.x;
    for (var i = 1; i < 4; i++) { // unroll
        best = select(best, tags[i], best == 0u || (tags[i] != 0u && bitcast<i32>(tags[i] - best) < 0));
    }
    return best;
}

// `nearest`, unless its surface is a sliver, which would blot out all behind it at every coarser level. Then the heaviest.
fn unless_sliver(nearest: u32, tags: vec4u, parting: f32) -> u32 {
    var heaviest = nearest;
    var near_weight = 0.0;
    var all_weight = 0.0;
    for (var i = 0; i < 4; i++) { // unroll
        near_weight += tag_weight(tags[i]) * belonging(tags[i], nearest, parting);
        all_weight += tag_weight(tags[i]);
        heaviest = select(heaviest, tags[i], (tags[i] & COVERAGE_BITS) > (heaviest & COVERAGE_BITS));
    }
    return select(nearest, heaviest, near_weight < SLIVER * all_weight);
}

// The tag of a mean that lies `gap` steps of the depth code behind `reference`.
fn tag_of_mean(reference: u32, gap: f32, profile: u32, weight: f32) -> u32 {
    return ((reference + bitcast<u32>(i32(gap))) & view.depth_bits) | (profile & profile_bits()) | weight_code(weight);
}
