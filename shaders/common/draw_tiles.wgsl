// The vertex stage of a pass that runs on tiles: two triangles for each tile, or for each square of tiles that
// scattering/merge_tiles.wgsl made. The triangles of a tile that the pass skips have no area.
//
// Reads: `tiles`, whose channels merge_tiles.wgsl describes. Plain marks in the first channel serve as well.

// The side of the tiles that `tiles` has a texel for, in pixels: TILE_SIZE in src/effects/limits.rs.
const MARKED_TILE_SIZE = 32u;
// In texels. Division is not exact on a GPU, and an edge between two texels must stay there.
const DIVISION_ERROR = 1.0 / 64.0;

@vertex
fn corner(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
    let number = index / 6u;
    let tile = vec2u(region.first_tile_x + number % region.tiles_across, region.first_tile_y + number / region.tiles_across);
    // A pass on large tiles reads the mark in each one's corner.
    let stride = region.tile_size / MARKED_TILE_SIZE;
    let marks = load_tiles(vec2i(tile * stride));
    let mark = select(marks.xy, vec2f(marks.z, 0.0), stride > 1u);
    let code = u32(mark.y * 255.0 + 0.5);
    let side = select(0u, max(code, 1u), (mark.x > 0.0) == ON_SKIN_TILES && code != 1u);
    // Bit i of these two numbers is the x and the y of the square's i-th corner.
    let offset = ((vec2u(0x32u, 0x2cu) >> vec2u(index % 6u)) & vec2u(1u)) * side;
    // A texel that lies across a square's edge is drawn with it.
    let texels = vec2f((tile + offset) * region.tile_size) / region.texel_size;
    let whole = select(floor(texels + DIVISION_ERROR), ceil(texels - DIVISION_ERROR), offset != vec2u(0u));
    let uv = min(whole / vec2f(region.size), vec2f(1.0));
    return vec4f(uv.x * 2.0 - 1.0, 1.0 - uv.y * 2.0, 0.0, 1.0);
}
