// The pass "reduce coarse": makes every level of the atlas straight from the level at 1/8 size, so that they share a
// pass. As in reduce.wgsl, a texel is the mean of one surface.
//
// Reads: `finer` and `marks`. Includes: atlas.wgsl and surface.wgsl.

// As in reduce.wgsl, for sources of half the new texel's width.
const MOST_REACH = 8.0;
// A texel reads at most 2^3 × 2^3 sources, spread over it, which bounds the pass's latency. Only lobes of over 100 pixels
// are made from fewer than all.
const MOST_SOURCES_OCTAVE = 3;

fn source_at(texel: vec2i) -> vec2u {
    return bits_finer(min(texel, level_size(FIRST_COARSE_LEVEL - 1))).xy;
}

@fragment
fn main(@builtin(position) position: vec4f) -> @location(0) vec2u {
    var texel = pixel_at(position);
    var level = FIRST_COARSE_LEVEL;
    for (var passed = FIRST_COARSE_LEVEL; passed < LAST_LEVEL; passed++) { // unroll
        if level == passed && texel.x >= level_columns(passed) {
            texel.x -= level_columns(passed);
            level++;
        }
    }
    if any(texel >= level_size(level)) {
        return vec2u(0u);
    }
    // Up to their own size, the large tiles tell where there is nothing to read.
    if level <= LARGE_TILE_LEVEL && load_marks((texel << vec2u(u32(level))) / TILE_SIZE).z == 0.0 {
        return vec2u(0u);
    }

    // The texel covers `side` × `side` sources. One in each of its quarters helps to choose the surface.
    let octaves = level - (FIRST_COARSE_LEVEL - 1);
    let side = 1 << u32(octaves);
    let corner = texel * side;
    var probes: vec4u;
    for (var i = 0; i < 4; i++) { // unroll
        probes[i] = source_at(corner + side / 4 + vec2i(i & 1, i >> 1u) * (side / 2)).y;
    }
    let nearest = nearest_tag(probes);
    let parting = parting_per_code(nearest, f32(1 << u32(level - 1)), MOST_REACH);
    var reference = unless_sliver(nearest, probes, parting);

    let count_octave = u32(min(octaves, MOST_SOURCES_OCTAVE));
    let count = 1 << count_octave;
    let stride = side >> count_octave;
    var sum = vec4f(0.0);
    var gaps = 0.0;
    for (var first = 0; first < count * count; first += 4) {
        for (var i = 0; i < 4; i++) { // unroll
            let cell = vec2i((first + i) & (count - 1), (first + i) >> count_octave);
            // Staggering lets every row and column of sources count.
            let source = source_at(corner + cell * stride + (cell.yx & vec2i(stride - 1)));
            reference = select(reference, source.y, reference == 0u);
            let weight = tag_weight(source.y) * belonging(source.y, reference, parting);
            sum += weighted(source.x, weight);
            gaps += tag_gap(source.y, reference) * weight;
        }
    }
    if sum.w == 0.0 {
        return vec2u(0u);
    }
    return vec2u(pack_light(mean_light(sum)), tag_of_mean(reference, gaps / sum.w, reference, sum.w / f32(count * count)));
}
