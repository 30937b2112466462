// The texels of `Screen` in src/effects/check/row.rs, over one row of blocks.

fn statistic(column: i32, at: vec2i) -> vec4f {
    let block = unpack_block(at, bits_blocks(at));
    var pixel_mm = 1.0;
    if block.usable > 0.0 {
        let sides = abs(lens_pixel_mm(check.lens, block_depth_mm(block)));
        pixel_mm = clamp(min(sides.x, sides.y), 1e-20, 1e20);
    }
    if column == 0 {
        return vec4f(block.skin, block.cleared, block.stray, block.usable * log2(pixel_mm));
    }
    if column == 1 {
        let has_stored = block.skin > block.cleared && is_finite(vec3f(block.stored));
        let stored = select(vec2f(LOWEST), vec2f(block.stored, -block.stored), has_stored);
        return vec4f(stored, select(LOWEST, -pixel_mm, block.usable > 0.0), block.most_stored);
    }
    let is_on_edge = any(at == vec2i(0)) || any(at == check.blocks - 1);
    return vec4f(f32(is_on_edge && block.skin > 0.0));
}

@fragment
fn main(@builtin(position) position: vec4f) -> @location(0) vec4u {
    let texel = pixel_at(position);
    var value = nothing(texel.x);
    for (var x = 0; x < check.blocks.x; x++) {
        value = join(texel.x, value, statistic(texel.x, vec2i(x, texel.y)));
    }
    return bitcast<vec4u>(value);
}
