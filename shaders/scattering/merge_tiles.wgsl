// The pass "merge tiles": marks the tiles that hold skin, and joins tiles of one kind into squares of 2 × 2 or 4 × 4.
// That spares triangles, and the pixels that are shaded twice along their edges. common/draw_tiles.wgsl draws them.
//
// x is 1 if the tile holds skin.
// y, in 255ths, is the side of the square that starts here, or 1 inside a square, or 0 for a lone tile.
// z is 1 if the large tile, which is the 4 × 4 tiles around this one, holds skin.
//
// Reads: `blocks`, from find_skin.wgsl, 2 × 2 to a tile.

fn holds_skin(tile: vec2i) -> bool {
    let corner = 2 * min(tile, region.size - 1);
    var sum = 0.0;
    for (var i = 0; i < 4; i++) { // unroll
        sum += load_blocks(corner + vec2i(i & 1, i >> 1u)).x;
    }
    return sum > 0.0;
}

@fragment
fn main(@builtin(position) position: vec4f) -> @location(0) vec4f {
    let tile = pixel_at(position);
    let is_skin = holds_skin(tile);
    // Flipping a tile's lowest bits gives the others of its square.
    var side = 4;
    for (var i = 1; i < 16; i++) { // unroll
        const FLIPPED = vec2i(i & 3, i >> 2u);
        side = min(side, select(4, select(2, 1, max(FLIPPED.x, FLIPPED.y) == 1), holds_skin(tile ^ FLIPPED) != is_skin));
    }
    let code = select(1, select(side, 0, side == 1), all((tile & vec2i(side - 1)) == vec2i(0)));
    return vec4f(f32(is_skin), f32(code) / 255.0, f32(is_skin || side < 4), 0.0);
}
