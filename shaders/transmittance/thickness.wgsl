// The thickness debug view: the light's path through the body, by its map or else by the thickness map.

// The view shows this thickness as white.
const WHITE_MM = 10.0;

@fragment
fn main(@builtin(position) position: vec4f) -> @location(0) vec4f {
    let receiver = receiver_at(pixel_at(position));
    if is_for_other_map(receiver.point) {
        discard;
    }
    var thickness = receiver.thickness_mm;
    if map_given {
        let sight = sight_of(receiver, ray_at(own_light, receiver.point), 1.0, 0.0);
        // The light has no way to go through a side that faces it.
        let measured = select(OPAQUE_MM, own_ray(sight).path_mm, sight.footing.facing > 0.0);
        thickness = select(OPAQUE_MM, select(thickness, measured, sight.trust >= 0.5), sight.coverage > 0.0);
    }
    return vec4f(min(thickness * view.scale / WHITE_MM, 1.0));
}
