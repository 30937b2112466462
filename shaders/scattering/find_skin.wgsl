// The pass "find skin": marks each block of BLOCK_SIZE × BLOCK_SIZE pixels that holds any skin.
//
// Reads: the matte. Includes: matte.wgsl.

@fragment
fn main(@builtin(position) position: vec4f) -> @location(0) vec4f {
    let corner = pixel_at(position) * BLOCK_SIZE;
    var most = 0.0;
    // Inside a body, the first two rows settle it.
    for (var row = 0; row < BLOCK_SIZE && most == 0.0; row += 2) {
        for (var j = 0; j < 2; j++) { // unroll
            for (var i = 0; i < BLOCK_SIZE; i++) { // unroll
                most = max(most, read_matte(min(corner + vec2i(i, row + j), region.viewport_size - 1)));
            }
        }
    }
    return vec4f(f32(most > 0.0));
}
