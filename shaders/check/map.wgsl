// `Map` in src/effects/check/row.rs, over one row of blocks: whether a shadow map shows the skin, and how finely.

struct MapView {
    lens: Lens,
    from_camera: mat3x4f,
    origin: vec2i,
    size: vec2f,
    depth_range_mm: vec2f,
    layer: i32,
}

struct Map {
    // The light reaches what lies within the range of its position, and within the cone about its direction.
    position: vec3f,
    range_mm: f32,
    direction: vec3f,
    least_cosine: f32,
    bias_mm: f32,
    // 1 if thickness comes from this map, and else 0.
    gives_thickness: f32,
    view_count: u32,
    views: array<MapView, 8>,
}

// Skin is in the map if the stored surface lies no farther behind it than this. Tuned: the biases that engines leave
// unstated are within it, and the back of a head is beyond it.
const SLACK_MM = 30.0;
const SLACK_TEXELS = 4.0;

// Whether the point is reached, covered and absent, and the size of its texel.
fn look_up(point: vec3f) -> vec4f {
    let from_light = point - map.position;
    let distance_mm = length(from_light);
    if distance_mm > map.range_mm || dot(from_light, map.direction) < map.least_cosine * distance_mm {
        return vec4f(0.0);
    }
    // Cascades overlap, and a host draws the skin only into those that it will use, so any view may show it.
    var found = vec4f(1.0, 0.0, 0.0, 0.0);
    for (var index = 0u; index < map.view_count; index++) {
        let view = map.views[index];
        let local = vec4f(point, 1.0) * view.from_camera;
        let position = lens_position(view.lens, local);
        let in_range = local.z >= view.depth_range_mm.x && local.z <= view.depth_range_mm.y;
        let texel_mm = lens_pixel_mm(view.lens, local.z).x;
        if in_range && texel_mm > 0.0 && all(position >= vec2f(0.0)) && all(position < view.size) {
            let texel = clamp(vec2i(position), vec2i(0), vec2i(view.size) - 1);
            let stored = layer_shadow(view.origin + texel, view.layer).x;
            let surface_mm = lens_depth_mm(view.lens, position, stored, MAP_IS_RADIAL) - map.bias_mm;
            let is_absent = surface_mm > local.z + SLACK_MM + SLACK_TEXELS * texel_mm;
            found = vec4f(1.0, 1.0, f32(is_absent), texel_mm * map.gives_thickness);
            if !is_absent {
                break;
            }
        }
    }
    return found;
}

@fragment
fn main(@builtin(position) position: vec4f) -> @location(0) vec4u {
    var sum = vec4f(0.0);
    for (var x = 0; x < check.blocks.x; x++) {
        let at = vec2i(x, pixel_at(position).y);
        let block = unpack_block(at, bits_blocks(at));
        if block.usable > 0.0 {
            sum += block.usable * look_up(lens_point(check.lens, block.position, block_depth_mm(block)));
        }
    }
    return bitcast<vec4u>(sum);
}
