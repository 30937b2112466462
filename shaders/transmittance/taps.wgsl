// A spiral of taps across the light's rays, each of which finds a patch of lit surface in the map.
//
// Every texel of a map receives the same flux, so a sum over taps, each weighted by the area across the light that it
// stands for, is an integral over the lit surface with the cosine already in it.
//
// Reads: `map`, and `seen`, the skin's texels at the pyramid's level SEEN_LEVEL. Includes: probe.wgsl.

// Taps lie at ρ = inner × (exp(rate × s) − 1) spreads, for s even in 0..1, out to this many spreads. That is even in ρ
// within `inner` and even in log ρ beyond it, as the light through a slab is when `inner` follows its thickness.
const OUTER_SPREADS = 5.0;
// `inner` is this share of the thickness, within these limits. Tuned for the least noise on an ellipsoid's rim.
const INNER_PER_THICKNESS = 1.0;
const LEAST_INNER = 0.05;
const MOST_INNER = 0.4;
// A source is hidden from this many pixels' worth of the surface's slope behind what the camera sees, which allows for
// reading that at half size, and fully so this many spreads later. A lit receiver has more slack, since its own surface
// must not pass for a hidden one. Tuned on fingers and on the scan's nose.
const HIDING_SLACK_PIXELS = 0.5;
const LIT_SLACK_PIXELS = 1.5;
const HIDING_RAMP = 0.04;
// A point is looked up this many pixels nearer to its receiver, so that a silhouette's own rim counts as skin. Tuned on
// fingers and on the scan's ears.
const INWARD_PIXELS = select(0.5, 0.75, IS_VOLUME);
// A point starts to count as air this far before the skin, beyond the slack, and does so fully at twice that. Chosen.
const AIR_MM = 0.3;
// The receiver's side counts as dark from this cosine between its normal and the light's travel. Tuned on the scan.
const DARK_FACING = 1.0 / 3.0;
// Near the tangent plane, a hidden source is the receiver's own sheet going on past a silhouette, for which diffusion has
// renormalised. It counts in full from this sine on, or on the dark side. Tuned on the scan.
const OTHER_SHEET_SINE = 0.25;

// The turn from one texel of a tile to the next.
const GOLDEN_ANGLE = 2.39996323;
// The turn from one of a texel's taps to the next, in radians. Tuned for the least noise on an ear and on fingers.
const TAP_TURN = 2.0;

// What one receiver's taps share.
struct Spiral {
    // From the receiver to the spiral's middle, across the light.
    middle: vec3f,
    // Axes across the light, one spread long.
    u: vec3f,
    v: vec3f,
    inner: f32,
    rate: f32,
    // The share of the spiral that lies before the first tap.
    start: f32,
    // Moves a texel's centre under its tap, as if the lit side were parallel to this one.
    slide: vec3f,
    mm_per_code: f32,
    // The second-order term of depth in its code.
    growth: f32,
    slack_mm: f32,
    darkness: f32,
    spread_mm: f32,
}

fn spiral_of(receiver: Receiver, ray: Ray, sight: Sight, spread_mm: f32, cell: f32) -> Spiral {
    let facing = sight.footing.facing;
    let pole = select(lighting.pole, lighting.pole.yzx, abs(dot(lighting.pole, ray.direction)) > 0.999);
    let first = normalize(cross(ray.direction, pole)) * spread_mm;
    let u = first * cos(cell * GOLDEN_ANGLE) + cross(ray.direction, first) * sin(cell * GOLDEN_ANGLE);
    let pixel_mm = lens_pixel_mm(view.lens, receiver.point.z);
    let toward = dot(receiver.normal, lens_ray(view.lens, vec2f(receiver.pixel)));
    let slope = length(receiver.normal.xy) / max(abs(toward), 0.1);
    let darkness = saturate(facing / DARK_FACING);
    let inner = mix(MOST_INNER, clamp(INNER_PER_THICKNESS * sight.under_mm / spread_mm, LEAST_INNER, MOST_INNER), darkness);
    // Most light comes from straight under the receiver, which a slanting light does not reach by the receiver's own ray.
    let middle = (ray.direction * facing - receiver.normal) * (darkness * min(sight.under_mm, spread_mm));
    return Spiral(
        middle,
        u,
        cross(ray.direction, u),
        inner,
        log(1.0 + OUTER_SPREADS / inner),
        (cell + 0.5) / f32(TILE_TEXELS * TAPS),
        ray.direction * (facing / (facing * facing + 0.05)),
        view.pixels_per_code * min(pixel_mm.x, pixel_mm.y),
        0.5 * f32(view.perspective) / max(receiver.point.z, 1.0),
        (mix(LIT_SLACK_PIXELS, HIDING_SLACK_PIXELS, darkness) * slope + depth_step_pixels(receiver.tag)) * pixel_mm.x,
        darkness,
        spread_mm,
    );
}

// A patch of lit surface, as its receiver sees it.
struct Source {
    // The square of its distance, in spreads.
    squared: f32,
    // The sine of its angle below the receiver's tangent plane.
    sine: f32,
    // The cosine between the way to it and the light's travel.
    downstream: f32,
    // Its area across the light over 2π r², but for the factor 1 / TAPS. It is 0 if the texel is empty.
    weight: f32,
    // 1 unless it may be the receiver's own surface, misplaced by the map, or a bias has pushed it out of the body.
    distinctness: f32,
    // From 1, to 0 where the camera sees that the chord to it leaves the body.
    solid: f32,
    // Whether the camera sees skin at its pixel, and from 0 to 1 how surely it lies behind that.
    is_on_skin: bool,
    hidden: f32,
    // The red irradiance of that skin, as the host drew it.
    shown_red: f32,
}

// A point, against the skin that the camera sees at its pixel.
struct Seen {
    is_skin: bool,
    behind_mm: f32,
    red: f32,
}

fn seen_at(receiver: Receiver, spiral: Spiral, point: vec3f) -> Seen {
    let position = lens_position(view.lens, point);
    let inward = clamp(vec2f(receiver.pixel) + 0.5 - position, vec2f(-INWARD_PIXELS), vec2f(INWARD_PIXELS));
    let pixel = clamp(vec2i(position + inward), vec2i(0), region.viewport_size - 1);
    let texel = bits_seen(pixel >> vec2u(u32(SEEN_LEVEL))).xy;
    let deeper = point.z - receiver.point.z;
    let behind_mm = deeper - tag_gap(texel.y, receiver.tag) * spiral.mm_per_code * (1.0 + deeper * spiral.growth);
    return Seen(texel.y != 0u, behind_mm, unpack_light(texel.x).r);
}

// From 1, to 0 where a point is surely in the air before the skin.
fn in_body(seen: Seen, spiral: Spiral) -> f32 {
    return select(1.0, saturate(2.0 + seen.behind_mm / (spiral.slack_mm + AIR_MM)), seen.is_skin);
}

// `order` counts the taps from 0, and `bearing` is the cosine and sine of this one's angle.
fn source_at(receiver: Receiver, ray: Ray, sight: Sight, spiral: Spiral, order: f32, bearing: vec2f) -> Source {
    // dρ/ds = rate × grown.
    let grown = spiral.inner * exp(spiral.rate * (order / f32(TAPS) + spiral.start));
    let radius = grown - spiral.inner;
    let across = spiral.middle + (spiral.u * bearing.x + spiral.v * bearing.y) * radius;

    var map_view = sight.map_view;
    if MAP_IS_CUBE {
        // A search of all the faces would put a loop in each tap, which lavapipe takes minutes to compile.
        map_view = maps.views[choose_face(sight.faces, receiver.point + across)];
    }
    let texel = texel_in_view(map_view, lens_position(map_view.lens, in_view_space(map_view, receiver.point + across)));
    let stored = layer_map(map_view.origin + texel, map_view.layer).x;
    let lit = vec4f(texel_point(map_view, texel, stored, sight.footing.sunk_mm, MAP_IS_RADIAL), 1.0) * map_view.to_camera;

    let snapped = lit - receiver.point;
    let height = dot(snapped, receiver.normal);
    let flat = across + ray.direction * dot(snapped, ray.direction);
    let offset = flat + spiral.slide * (height - dot(flat, receiver.normal));
    let squared_mm = max(dot(offset, offset) + sight.bias_error_mm * sight.bias_error_mm, sight.thinnest_mm * sight.thinnest_mm + 1e-12);
    let inverse_mm = inverseSqrt(squared_mm);
    let inverse = inverse_mm * spiral.spread_mm;

    let seen = seen_at(receiver, spiral, lit);
    var solid = 1.0;
    for (var i = 0; i < CHORD_PROBES; i++) { // unroll
        solid *= in_body(seen_at(receiver, spiral, receiver.point + snapped * (f32(i + 1) / f32(CHORD_PROBES + 1))), spiral);
    }
    let sine = -height * inverse_mm;
    return Source(
        squared_mm * (1.0 / (spiral.spread_mm * spiral.spread_mm)),
        sine,
        dot(snapped, ray.direction) * inverse_mm,
        select(0.0, radius * spiral.rate * grown * inverse * inverse, is_surface(stored)),
        distinctness(sight, height) * in_body(seen, spiral),
        solid,
        seen.is_skin,
        saturate((seen.behind_mm - spiral.slack_mm) * (1.0 / (HIDING_RAMP * spiral.spread_mm))),
        seen.red,
    );
}

// How much of a hidden source is light that diffusion has not counted.
fn uncounted(source: Source, spiral: Spiral) -> f32 {
    return min(max(source.sine * source.sine / (OTHER_SHEET_SINE * OTHER_SHEET_SINE), spiral.darkness), 1.0);
}

// Turns a sum of `weighted_light` over the taps into the integral.
const TAP_SCALE = MANTISSA_SCALE * (RESPONSE_SCALE / f32(TAPS));
