// What the input check's passes share. src/effects/check/passes.rs lists them.

struct Check {
    lens: Lens,
    // Skin counts from the first pixel up to the end one.
    first_pixel: vec2i,
    end_pixel: vec2i,
    // The viewport's size in blocks.
    blocks: vec2i,
    // The least and the most that a stored depth may be.
    stored_range: vec2f,
    matte_mask: u32,
    matte_reference: u32,
    matte_when_equal: u32,
    matte_absolute: u32,
    // `Facts` in src/effects/check/row.rs, which the last pass copies.
    facts: array<vec4u, FACT_TEXELS>,
}

// A block's side in pixels. Its pixels are numbered along its rows.
const SIDE = 8;
const FACT_TEXELS = 3;
// `Screen` in src/effects/check/row.rs is a texel of sums, then two of maxima.
const SCREEN_TEXELS = 3;
// The maximum of nothing.
const LOWEST = -3e38;

fn pixel_in(block: vec2i, number: u32) -> vec2i {
    return block * SIDE + vec2i(vec2u(number & 7u, number >> 3u));
}

struct Block {
    // Counts of pixels. Skin is at the clear depth, or stray (out of range), or else usable.
    skin: f32,
    cleared: f32,
    stray: f32,
    usable: f32,
    // One pixel of skin, usable if any is, and its stored depth.
    position: vec2f,
    stored: f32,
    // The largest finite stored depth of any pixel.
    most_stored: f32,
}

// Reads what depth.wgsl wrote.
fn unpack_block(block: vec2i, words: vec4u) -> Block {
    let counts = vec3f((words.xxx >> vec3u(0u, 8u, 16u)) & vec3u(0xffu));
    let position = vec2f(pixel_in(block, words.y)) + 0.5;
    let stored = bitcast<vec2f>(words.zw);
    return Block(counts.x, counts.y, counts.z, counts.x - counts.y - counts.z, position, stored.x, stored.y);
}

fn block_depth_mm(block: Block) -> f32 {
    return lens_depth_mm(check.lens, block.position, block.stored, IS_RADIAL);
}

// Joins two values of the statistic in a column.
fn join(column: i32, a: vec4f, b: vec4f) -> vec4f {
    return select(a + b, max(a, b), holds_maxima(column));
}

// The statistic of no pixels.
fn nothing(column: i32) -> vec4f {
    return vec4f(select(0.0, LOWEST, holds_maxima(column)));
}

fn holds_maxima(column: i32) -> bool {
    return column > 0 && column < SCREEN_TEXELS;
}
