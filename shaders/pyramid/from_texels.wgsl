// Sources from packed texels.
//
// Reads: `finer`. Includes: source.wgsl.

fn is_covered(texel: vec2i) -> bool {
    return bits_finer(texel).y == 0u;
}

fn finer_source(texel: vec2i) -> Source {
    let words = bits_finer(texel).xy;
    return Source(unpack_light(words.x), tag_weight(words.y), words.y);
}
