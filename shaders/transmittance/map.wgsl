// A light's maps: which view serves a point, and the lit surface that a texel shows.
//
// Reads: `map`, the shadow map or skin map that gives thickness.

struct MapView {
    lens: Lens,
    // Rows of the move from the camera's lens space to this view's, and back.
    from_camera: mat3x4f,
    to_camera: mat3x4f,
    // The centre and radius of the points that it serves, in the camera's lens space.
    sphere: vec4f,
    // Its rectangle in the texture.
    origin: vec2i,
    size: vec2i,
    depth_range_mm: vec2f,
    // Counted from the first that is bound.
    layer: i32,
    // The host's biases: constant, slope-scaled in texels, and along the normal.
    bias_mm: f32,
    slope_bias: f32,
    normal_bias_mm: f32,
    // 1 if the slope bias is only assumed.
    is_assumed: f32,
}

struct Maps {
    // The views of the shadow map, and of the skin map.
    counts: vec4u,
    views: array<MapView, 16>,
}

const FIRST_SKIN_VIEW = 8u;

fn in_view_space(map_view: MapView, point: vec3f) -> vec3f {
    return vec4f(point, 1.0) * map_view.from_camera;
}

// How far a point lies inside a view's box and sphere. It is negative outside.
fn margin_mm(map_view: MapView, point: vec3f) -> f32 {
    let local = in_view_space(map_view, point);
    let texel_mm = lens_pixel_mm(map_view.lens, local.z);
    let half = vec2f(map_view.size) / 2.0;
    let across = half * texel_mm - abs(local.xy + (map_view.lens.centre - half) * texel_mm);
    let along = min(local.z - map_view.depth_range_mm.x, map_view.depth_range_mm.y - local.z);
    return min(min(across.x, across.y), min(along, map_view.sphere.w - distance(point, map_view.sphere.xyz)));
}

struct Choice {
    index: u32,
    margin_mm: f32,
}

// The first of some views that holds a point with the margin wanted, or else the one that comes nearest to that.
fn choose_view(first: u32, count: u32, point: vec3f, wanted_mm: f32) -> Choice {
    var best = Choice(first, margin_mm(maps.views[first], point));
    for (var index = first + 1u; index < first + min(count, FIRST_SKIN_VIEW) && best.margin_mm < wanted_mm; index++) {
        let margin = margin_mm(maps.views[index], point);
        if margin > best.margin_mm {
            best = Choice(index, margin);
        }
    }
    return best;
}

// The view of `map` for a point. A cascade gives way to the next within `blend_mm` of its border.
fn choose_map_view(point: vec3f, blend_mm: f32) -> Choice {
    if MAP_IS_SKIN_MAP {
        return choose_view(FIRST_SKIN_VIEW, maps.counts.y, point, 0.0);
    }
    if MAP_HAS_SEVERAL_VIEWS {
        return choose_view(0u, maps.counts.x, point, select(blend_mm, 0.0, MAP_IS_CUBE));
    }
    return Choice(0u, margin_mm(maps.views[0], point));
}

// The two views of the shadow map that come nearest to holding a point, other than `own`. In a cube map, those are the
// faces that meet `own` at the nearest corner.
fn neighbouring_views(own: u32, point: vec3f) -> vec2u {
    var indices = vec2u(own);
    var margins = vec2f(-1e30);
    for (var index = 0u; index < min(maps.counts.x, FIRST_SKIN_VIEW); index++) {
        let margin = select(margin_mm(maps.views[index], point), -1e30, index == own);
        if margin > margins.x {
            indices = vec2u(index, indices.x);
            margins = vec2f(margin, margins.x);
        } else if margin > margins.y {
            indices.y = index;
            margins.y = margin;
        }
    }
    return indices;
}

// Of three views, the first if it holds a point, or else the one that comes nearest to that.
fn choose_face(faces: vec3u, point: vec3f) -> u32 {
    let own = margin_mm(maps.views[faces.x], point);
    let second = margin_mm(maps.views[faces.y], point);
    let third = margin_mm(maps.views[faces.z], point);
    return select(faces.x, select(faces.y, faces.z, third > second), own < min(max(second, third), 0.0));
}

// Whether the light's other draw serves this point: the skin map has all the skin that its views hold.
fn is_for_other_map(point: vec3f) -> bool {
    return LIGHT_HAS_BOTH_MAPS && (choose_view(FIRST_SKIN_VIEW, maps.counts.y, point, 0.0).margin_mm >= 0.0) != MAP_IS_SKIN_MAP;
}

// The texel at a position, or the nearest in the view. It is clamped as an integer, so that even NaN stays in range.
fn texel_in_view(map_view: MapView, position: vec2f) -> vec2i {
    return clamp(vec2i(position), vec2i(0), map_view.size - 1);
}

// Whether a stored depth is a surface. A texel at the far plane is empty, and one at the near plane may have been
// flattened onto it.
fn is_surface(stored: f32) -> bool {
    return stored != 0.0 && stored != 1.0;
}

// The point at a texel's centre, where its depth is exact, in the view's own space and moved back by `sunk_mm`.
fn texel_point(map_view: MapView, texel: vec2i, stored: f32, sunk_mm: f32, is_radial: bool) -> vec3f {
    let centre = vec2f(texel) + 0.5;
    return lens_point(map_view.lens, centre, lens_depth_mm(map_view.lens, centre, stored, is_radial) - sunk_mm);
}

// How a view meets a receiver.
struct Footing {
    // The receiver's point and normal in the view's own space, and its position in texels.
    point: vec3f,
    normal: vec3f,
    position: vec2f,
    // The cosine between its normal and the light's travel: positive on the side away from the light.
    facing: f32,
    texel_mm: f32,
    // How far the host's biases have sunk the lit surface, along the light.
    sunk_mm: f32,
}

// Rasterizers clamp the slope that they scale a bias by. This is the tangent of 79°.
const STEEPEST_SLOPE = 5.0;
// A bias that is only assumed is taken back for what a texel has beyond this size. In a finer map, wrongly assuming one
// would dim an ear more than leaving one in brightens it.
const HARMLESS_TEXEL_MM = 1.0;

// Through a slab, a cylinder or a sphere, a ray enters as steeply as it leaves. So the receiver's own slope stands for
// that of the lit surface, which the biases were scaled by.
fn footing_in(map_view: MapView, point: vec3f, normal: vec3f, facing: f32) -> Footing {
    let local = in_view_space(map_view, point);
    let local_normal = vec4f(normal, 0.0) * map_view.from_camera;
    let texel_mm = abs(lens_pixel_mm(map_view.lens, local.z));
    let per_texel = abs(local_normal.xy) * max(texel_mm - map_view.is_assumed * HARMLESS_TEXEL_MM, vec2f(0.0));
    let inward_mm = map_view.slope_bias * max(per_texel.x, per_texel.y) + map_view.normal_bias_mm * sqrt(saturate(1.0 - facing * facing));
    let sunk_mm = map_view.bias_mm + inward_mm / max(abs(facing), 1.0 / STEEPEST_SLOPE);
    return Footing(local, local_normal, lens_position(map_view.lens, local), facing, max(texel_mm.x, texel_mm.y), sunk_mm);
}
