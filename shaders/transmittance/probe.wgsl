// What a few texels around a receiver say: how far its map can be trusted, how thick the body is along the light's ray,
// and whether something else shades it.
//
// Reads: `map`, and `shade`, the shadow map of a light whose `map` is its skin map. Includes: map.wgsl.

// An ear is a few millimetres thick and its folds are a centimetre wide. Texels up to the first of these sizes show it,
// and from the second on they are not used. Tuned on an ellipsoid that moves across the map.
const FINE_TEXEL_MM = 5.5;
const COARSE_TEXEL_MM = 9.0;
// Wide profiles belong to large bodies: both sizes grow where the profile's spread is over this.
const WIDEST_SMALL_SPREAD_MM = 8.0;
// A coarse map still measures a sheet, which is to say that the body is equally thick this many texels to each side, to
// within this share of a texel.
const SHEET_TEXELS = 2.5;
const SHEET_EVENNESS = 0.1;
// A map places a surface that the light grazes to within this many texels, or this many if its bias is not stated.
// Tuned on spheres with slope biases of 0 to 3 texels.
const ERROR_TEXELS = 0.5;
const UNSTATED_ERROR_TEXELS = 0.6;
// In a fine map, whose biases are small, that gives way to this many texels.
const ERROR_FREE_TEXEL_MM = 0.5;
const LEAST_ERROR_TEXELS = 0.15;
// Past a shadow's edge, a bias sinks the lit side of a thick body to just under its dark side, where it would glow in
// spots. So where the light grazes, a source counts as further away: by this many times what a texel has beyond
// ERROR_FREE_TEXEL_MM if the bias is not stated, by this share of one that is, and by no more than this. Tuned on spheres of 25
// and 80 mm radius with slope biases of up to 2.5 texels, against the glow of the ear in a cascade.
const UNSTATED_BIAS_TEXELS = 5.0;
const STATED_BIAS_SHARE = 0.75;
const MOST_BIAS_ERROR_MM = 7.5;
// On the side that faces the light, only a bias can put the lit surface under the receiver. Other texels may then be sunk
// by up to this many times as much. Chosen as a margin.
const MEASURED_BIAS_MARGIN = 1.5;
// A surface shades the skin if it lies this far before where the skin should begin, plus this share of the skin's
// thickness, and fully so at twice that.
const SHADING_GAP_MM = 0.3;
const SHADING_GAP_SHARE = 0.07;
// A map's own error adds to that gap: this share of what a texel has beyond a millimetre.
const SHADING_GAP_TEXELS = 0.75;

// Four texels at the corners of a square around a receiver.
struct Square {
    low: vec2i,
    high: vec2i,
    // Their bilinear weights, if they are neighbours.
    weights: vec4f,
}

fn square_around(map_view: MapView, footing: Footing, half_side: f32) -> Square {
    let ahead = fract(footing.position - 0.5);
    let weights = vec4f(1.0 - ahead.x, ahead.x, 1.0 - ahead.x, ahead.x) * vec4f(vec2f(1.0 - ahead.y), vec2f(ahead.y));
    return Square(texel_in_view(map_view, footing.position - half_side), texel_in_view(map_view, footing.position + half_side), weights);
}

fn corner_of(square: Square, i: i32) -> vec2i {
    return select(square.low, square.high, vec2i(i & 1, i >> 1u) == vec2i(1));
}

fn read_map_square(map_view: MapView, square: Square) -> vec4f {
    var stored: vec4f;
    for (var i = 0; i < 4; i++) { // unroll
        stored[i] = layer_map(map_view.origin + corner_of(square, i), map_view.layer).x;
    }
    return stored;
}

// The light's path from each texel's surface to the receiver. It is measured to the receiver's tangent plane, which is
// exact for a slab wherever the texel's centre falls. Where the light grazes or faces the receiver, that plane says
// nothing of the far side, and depths are compared as they lie.
fn paths_mm(map_view: MapView, footing: Footing, square: Square, stored: vec4f, is_radial: bool) -> vec4f {
    let along = normalize(lens_ray(map_view.lens, footing.position));
    let across = mix(along, footing.normal / max(footing.facing, 0.1), saturate(footing.facing * 4.0 - 0.4));
    var paths: vec4f;
    for (var i = 0; i < 4; i++) { // unroll
        paths[i] = dot(footing.point - texel_point(map_view, corner_of(square, i), stored[i], footing.sunk_mm, is_radial), across);
    }
    return paths;
}

fn are_surfaces(stored: vec4f) -> vec4f {
    return vec4f(stored != vec4f(0.0)) * vec4f(stored != vec4f(1.0));
}

// The step between stored depths, if four of them all fit 16 bits, as integers or as floats. Hosts copy such maps into
// wider textures, so the format does not tell.
fn depth_step_mm(map_view: MapView, footing: Footing, stored: vec4f) -> f32 {
    let fits_unorm = all(abs(fract(stored * 65535.0 + 0.5) - 0.5) < vec4f(0.01));
    let fits_fixed = all(fract(stored * 65536.0) == vec4f(0.0));
    let fits_half = all((bitcast<vec4u>(stored) & vec4u(0x1fffu)) == vec4u(0u));
    let largest = dot(stored, are_surfaces(stored)) / max(dot(are_surfaces(stored), vec4f(1.0)), 1.0);
    let step = max(select(0.0, 1.0 / 65536.0, fits_unorm | fits_fixed), select(0.0, largest / 2048.0, fits_half));
    return step * abs(map_view.lens.depth.z) * select(1.0, footing.point.z * footing.point.z, map_view.lens.reciprocal != 0u);
}

// What `map` can say about one receiver.
struct Sight {
    map_view: MapView,
    // In a cube map, the indices of that view and of two neighbours, for taps that cross a seam.
    faces: vec3u,
    footing: Footing,
    // From 1 in the view to 0 a little outside it.
    coverage: f32,
    // From 1 where the map is fine enough to give thickness, to 0.
    trust: f32,
    // A lit surface this near above or below the receiver's tangent plane may be the receiver's own.
    error_above_mm: f32,
    error_below_mm: f32,
    // A bias may have moved the lit surface this far towards the receiver. It adds to a source's distance, in quadrature.
    bias_error_mm: f32,
    // The map cannot show a body thinner than this.
    thinnest_mm: f32,
    // How far under the receiver's tangent plane the lit surface lies, by the nearest texel, or 0 if that is empty.
    under_mm: f32,
}

// A map shows no body thinner than this share of a texel, sheets apart. Tuned on the ear in a cascade.
const THINNEST_TEXELS = 0.8;
// Nor does the grid, whose texels would flicker as they hit and miss an ear's bright rim. This is the share of one of its
// texels, and the most in millimetres. Tuned on an ellipsoid that moves across the grid.
const THINNEST_GRID_TEXELS = 0.6;
const MOST_GRID_THINNEST_MM = 1.5;

fn sight_of(receiver: Receiver, ray: Ray, spread_mm: f32, blend_mm: f32) -> Sight {
    let choice = choose_map_view(receiver.point, blend_mm);
    let map_view = maps.views[choice.index];
    let footing = footing_in(map_view, receiver.point, receiver.normal, dot(receiver.normal, ray.direction));
    let square = square_around(map_view, footing, SHEET_TEXELS);
    let stored = read_map_square(map_view, square);
    let paths = paths_mm(map_view, footing, square, stored, MAP_IS_RADIAL);
    let unevenness = max(max(paths.x, paths.y), max(paths.z, paths.w)) - min(min(paths.x, paths.y), min(paths.z, paths.w));
    let is_whole = dot(are_surfaces(stored), vec4f(1.0)) == 4.0;
    let is_sheet = select(0.0, saturate(2.0 - unevenness / (SHEET_EVENNESS * footing.texel_mm)), is_whole);

    let nearest = texel_in_view(map_view, footing.position);
    let own = layer_map(map_view.origin + nearest, map_view.layer).x;
    let to_own = footing.point - texel_point(map_view, nearest, own, footing.sunk_mm, MAP_IS_RADIAL);
    let under_mm = select(0.0, max(dot(to_own, footing.normal), 0.0), is_surface(own));

    let step_mm = depth_step_mm(map_view, footing, stored);
    let body_scale = max(1.0 / view.scale, spread_mm / WIDEST_SMALL_SPREAD_MM);
    let fineness = 1.0 - smoothstep(vec2f(FINE_TEXEL_MM), vec2f(COARSE_TEXEL_MM), vec2f(footing.texel_mm, 2.0 * step_mm) / body_scale);

    // Bias and the texel's width move a surface along its normal by the sine of its angle to the light, and near the
    // light's silhouette the far side is the receiver's own. The sine's fourth power is tuned on ears.
    let away = max(footing.facing, 0.0);
    let grazing = (1.0 - away * away) * (1.0 - away * away);
    let error_texels = mix(ERROR_TEXELS, UNSTATED_ERROR_TEXELS, map_view.is_assumed);
    let depth_error_mm = max(error_texels * (footing.texel_mm - ERROR_FREE_TEXEL_MM), LEAST_ERROR_TEXELS * footing.texel_mm) * grazing + 1e-3;
    let stated_mm = map_view.slope_bias * footing.texel_mm + map_view.normal_bias_mm;
    let unstated_mm = UNSTATED_BIAS_TEXELS * max(footing.texel_mm - ERROR_FREE_TEXEL_MM, 0.0);
    let bias_error_mm = min(mix(STATED_BIAS_SHARE * stated_mm, unstated_mm, map_view.is_assumed), MOST_BIAS_ERROR_MM * body_scale);
    let grid_mm = select(grid.texel_pixels * lens_pixel_mm(view.lens, receiver.point.z).x, 0.0, GRID_IS_FULL_SIZE);
    var faces = vec3u(choice.index);
    if MAP_IS_CUBE {
        faces = vec3u(choice.index, neighbouring_views(choice.index, receiver.point));
    }
    return Sight(
        map_view,
        faces,
        footing,
        saturate(1.0 + choice.margin_mm / spread_mm),
        max(fineness.x, is_sheet) * fineness.y,
        depth_error_mm,
        depth_error_mm + select(0.0, MEASURED_BIAS_MARGIN * under_mm, footing.facing < 0.0),
        bias_error_mm * grazing * grazing,
        max(max(THINNEST_TEXELS * footing.texel_mm, min(THINNEST_GRID_TEXELS * grid_mm, MOST_GRID_THINNEST_MM / view.scale)) * (1.0 - is_sheet), step_mm),
        under_mm,
    );
}

// From 0 where a lit surface at this height over the receiver's tangent plane may be the receiver's own, to 1.
fn distinctness(sight: Sight, height_mm: f32) -> f32 {
    return saturate(max(height_mm - sight.error_above_mm, -height_mm - sight.error_below_mm) / sight.error_above_mm);
}

// The receiver's own ray, by the four texels around it.
struct OwnRay {
    paths_mm: vec4f,
    weights: vec4f,
    // 1 for a texel that shows a surface before the receiver.
    hits: vec4f,
    // Their mean path, or OPAQUE_MM.
    path_mm: f32,
}

fn own_ray(sight: Sight) -> OwnRay {
    let square = square_around(sight.map_view, sight.footing, 0.5);
    let stored = read_map_square(sight.map_view, square);
    let paths = paths_mm(sight.map_view, sight.footing, square, stored, MAP_IS_RADIAL);
    let hits = are_surfaces(stored) * vec4f(paths > vec4f(0.0));
    let total = dot(hits, square.weights);
    let mean = dot(select(vec4f(0.0), paths, hits > vec4f(0.0)), square.weights) / total;
    return OwnRay(paths, square.weights, hits, select(OPAQUE_MM, mean, total > 1e-4));
}

// For each of four paths, 1 if it is no longer than the skin's own, and 0 if it begins at something else.
fn are_unshaded(paths: vec4f, skin_path_mm: f32, footing: Footing) -> vec4f {
    let map_error_mm = SHADING_GAP_TEXELS * max(footing.texel_mm - 1.0, 0.0);
    let allowed = (SHADING_GAP_MM + map_error_mm) / max(abs(footing.facing), 1.0 / STEEPEST_SLOPE) + SHADING_GAP_SHARE * skin_path_mm;
    return saturate(2.0 - (paths - skin_path_mm) / allowed);
}

// The share of the light that `shade` lets reach the skin, which begins `skin_path_mm` before the receiver.
fn visibility_in_shade(receiver: Receiver, facing: f32, skin_path_mm: f32) -> f32 {
    let choice = choose_view(0u, maps.counts.x, receiver.point, 0.0);
    let map_view = maps.views[choice.index];
    var footing = footing_in(map_view, receiver.point, receiver.normal, facing);
    // A bias only ever takes shadow away, so one that is not stated is left in.
    footing.sunk_mm = select(footing.sunk_mm, map_view.bias_mm, map_view.is_assumed > 0.0);
    let square = square_around(map_view, footing, 0.5);
    var stored: vec4f;
    for (var i = 0; i < 4; i++) { // unroll
        stored[i] = layer_shade(map_view.origin + corner_of(square, i), map_view.layer).x;
    }
    let paths = paths_mm(map_view, footing, square, stored, SHADE_IS_RADIAL) - depth_step_mm(map_view, footing, stored);
    // Past its shadow map the host draws no shadow either.
    return select(1.0, dot(are_unshaded(paths, skin_path_mm, footing), square.weights), choice.margin_mm >= 0.0);
}
