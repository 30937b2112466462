// The pass "store pixels": packs each pixel as a source, for the taps that high quality takes at full size.
//
// Includes: from_pixels.wgsl.

@fragment
fn main(@builtin(position) position: vec4f) -> @location(0) vec2u {
    let source = finer_source(pixel_at(position));
    let tag = (source.tag & ~COVERAGE_BITS) | weight_code(source.weight);
    return select(vec2u(0u), vec2u(pack_held_light(source.light), tag), source.tag != 0u);
}
