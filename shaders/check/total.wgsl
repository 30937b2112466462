// The row that is read back: each statistic over all the rows of blocks, and then the facts.

@fragment
fn main(@builtin(position) position: vec4f) -> @location(0) vec4u {
    let column = pixel_at(position).x;
    let fact = column - (region.size.x - FACT_TEXELS);
    if fact >= 0 {
        return check.facts[fact];
    }
    var value = nothing(column);
    for (var y = 0; y < check.blocks.y; y++) {
        value = join(column, value, bitcast<vec4f>(bits_rows(vec2i(column, y))));
    }
    return bitcast<vec4u>(value);
}
