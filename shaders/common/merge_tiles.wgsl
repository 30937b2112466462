// Joins tiles of one kind into squares of up to 8 × 8, which spares triangles and the pixels shaded twice along them.
// x is the tile's kind. y, in 255ths, is the side of the square that starts here, or 1 inside one, or 0 for a lone
// tile.

@fragment
fn main(@builtin(position) position: vec4f) -> @location(0) vec4f {
    let tile = pixel_at(position);
    let kind = load_marks(tile).x > 0.0;
    // The bits in which the nearest tile of the other kind differs.
    var nearest = 8;
    for (var j = 0; j < 8; j++) {
        for (var i = 0; i < 8; i++) { // unroll
            let differs = (load_marks(min(tile ^ vec2i(i, j), region.size - 1)).x > 0.0) != kind;
            nearest = min(nearest, select(8, i | j, differs));
        }
    }
    let side = 1 << (u32(nearest >= 2) + u32(nearest >= 4) + u32(nearest >= 8));
    let code = select(1, select(side, 0, side == 1), all((tile & vec2i(side - 1)) == vec2i(0)));
    return vec4f(f32(kind), f32(code) / 255.0, 0.0, 0.0);
}
