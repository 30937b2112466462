// Adds one light's transmitted irradiance to that of the lights before it.
//
//     added = E × coverage × visibility × (trust × estimate + (1 − trust) × slab(thickness map))
//
// Reads: `earlier`. Includes: every other file of this folder that a light needs, and one that has `estimate`.

// The taps are dealt out among a square tile of this many texels.
const TILE_SIDE = 2 * TILE_REACH + 1;
const TILE_TEXELS = TILE_SIDE * TILE_SIDE;
// What lies more than this many spreads before the skin casts a shadow, which the taps find for themselves.
const COVERING_SPREADS = 3.0;

// A texel's place in its tile, numbered so that every row and column gets an even share of the numbers.
fn cell_of(texel: vec2i) -> f32 {
    const SIDE = u32(TILE_SIDE);
    let place = vec2u(texel) % vec2u(SIDE);
    return f32(SIDE * ((place.x + 2u * place.y) % SIDE) + (place.x + select(3u, 1u, SIDE == 3u) * place.y) % SIDE);
}

// The estimate from the light's maps, where `by_thickness` is that from the thickness map alone.
fn estimate_with_maps(receiver: Receiver, ray: Ray, material: Material, by_thickness: vec3f, cell: f32) -> Estimate {
    // Each texel of a tile leaves a cascade at another distance from its border, which smoothing turns into a blend.
    let blend_mm = select(material.spread_mm * (cell + 0.5) / f32(TILE_TEXELS), 0.0, GRID_IS_FULL_SIZE);
    let sight = sight_of(receiver, ray, material.spread_mm, blend_mm);
    let facing = sight.footing.facing;
    var own: OwnRay;
    if TAPS == 0 || thickness_given || shade_given {
        own = own_ray(sight);
    }
    var trust = sight.trust;
    var measured = trust;
    var visibility = 1.0;
    if thickness_given && receiver.thickness_mm < OPAQUE_MM {
        // A path longer than the skin is thick begins at something else. If that is near, it would pass for skin.
        let skin_path_mm = receiver.thickness_mm / max(facing, 1.0 / STEEPEST_SLOPE);
        let unshaded = are_unshaded(own.paths_mm, skin_path_mm, sight.footing);
        let is_far = saturate((own.paths_mm - skin_path_mm) / (COVERING_SPREADS * material.spread_mm) - 1.0);
        visibility = dot(unshaded, own.weights);
        if !MAP_IS_SKIN_MAP {
            measured *= dot(max(unshaded, is_far), own.weights);
        }
    }
    var found = estimate(receiver, ray, sight, own, material, cell);
    var scale = sight.coverage;
    if shade_given {
        scale *= visibility_in_shade(receiver, facing, select(0.0, own.path_mm, own.path_mm < OPAQUE_MM));
    }
    return Estimate((found.through * measured + by_thickness * (visibility * (1.0 - trust))) * scale, found.along * (measured * scale));
}

@fragment
fn main(@builtin(position) position: vec4f) -> @location(0) vec2u {
    let texel = pixel_at(position);
    let receiver = receiver_at(texel);
    if receiver.tag == 0u || is_for_other_map(receiver.point) {
        discard;
    }
    let material = material_of(receiver.tag);
    let ray = ray_at(own_light, receiver.point);
    let facing = dot(receiver.normal, ray.direction);
    var slab = vec3f(0.0);
    if thickness_given {
        slab = slab_response(material, receiver.thickness_mm);
    }
    var found = Estimate(slab * wrapped_cosine(facing), vec3f(0.0));
    if map_given {
        found = estimate_with_maps(receiver, ray, material, found.through, cell_of(texel));
    }
    let tint = material.tint * host_units(material) * lighting.strength;
    var added = (found.through + found.along) * ray.irradiance * tint;
    if IS_VOLUME {
        added += thin_body_light(receiver, material, facing, found.through, slab, tint);
    }
    let earlier = unpack_transmitted(bits_earlier(texel).xy);
    return pack_transmitted(earlier + select(vec3f(0.0), added, is_finite(added)), receiver.tag, receiver.quarters);
}
