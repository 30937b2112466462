// What every pass knows of its target.

struct Region {
    // The corner and size of the part of the target that is drawn.
    origin: vec2i,
    size: vec2i,
    // The corner and size of the part of the host's images that is read.
    viewport: vec2i,
    viewport_size: vec2i,
    // A tile's side, in pixels.
    tile_size: u32,
    tiles_across: u32,
    // The row block that stands for every later profile slot.
    last_slot: u32,
    // The side of one of the target's texels, in pixels. It need not be a whole number.
    texel_size: f32,
    // For each input in turn, its layer, where a whole array has to be bound.
    layers: array<vec4i, 6>,
    // The sample that a pass on one sample reads and writes.
    first_sample: u32,
    // The corner of the tiles that are drawn, of which there are `tiles_across` in a row.
    first_tile_x: u32,
    first_tile_y: u32,
}

@group(0) @binding(0) var<uniform> region: Region;

fn pixel_at(position: vec4f) -> vec2i {
    return vec2i(position.xy) - region.origin;
}

// Tests the bits, since compilers may assume that floats are finite.
fn is_finite(value: vec3f) -> bool {
    let exponent = bitcast<vec3u>(value) & vec3u(0x7f800000u);
    return max(exponent.x, max(exponent.y, exponent.z)) != 0x7f800000u;
}
