// Sources from packed texels.
//
// Reads: `finer`. Includes: source.wgsl.

fn finer_source(texel: vec2i) -> Source {
    let words = bits_finer(texel).xy;
    return Source(unpack_light(words.x), tag_weight(words.y), words.y);
}
