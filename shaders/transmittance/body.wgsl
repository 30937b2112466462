// What the volume form adds for the body as a whole: ambient light comes through a thin part, and its lit side loses the
// light that would have come back from deeper down.
//
// Includes: light.wgsl and response.wgsl.

// A light measures the body behind a point in full from this cosine between the normal and its travel.
const MEASURING_FACING = 0.5;

fn measuring_weight(facing: f32) -> f32 {
    let weight = saturate(facing / MEASURING_FACING);
    return weight * weight;
}

// The share of its reflectance that a slab loses, if it passes T. A half-space is the slab over another half-space, so
// A = R + T² A / (1 − R A), which is solved here for 1 − R / A.
fn lost_share(passed: vec3f, albedo: vec3f) -> vec3f {
    let absorbed = 1.0 - albedo * albedo;
    let squared = passed * passed;
    return saturate(2.0 * squared / (absorbed + sqrt(absorbed * absorbed + 4.0 * albedo * albedo * squared) + 1e-6));
}

// This pass's part of the change in irradiance. `measured` is what its light found to come through, and `slab` what the
// thickness map gives. The first light applies the thickness map. Without one, the lights that shine from behind share
// the work.
fn thin_body_light(receiver: Receiver, material: Material, facing: f32, measured: vec3f, slab: vec3f, tint: vec3f) -> vec3f {
    var direct = vec3f(0.0);
    var measuring = 0.0;
    for (var index = 0u; index < min(lighting.count, 32u); index++) {
        let ray = ray_at(lighting.lights[index], receiver.point);
        let own_facing = dot(receiver.normal, ray.direction);
        direct += ray.irradiance * max(-own_facing, 0.0);
        measuring += lighting.lights[index].has_map * measuring_weight(own_facing);
    }
    let is_known = receiver.thickness_mm < OPAQUE_MM;
    let part = select(measuring_weight(facing) / max(measuring, 1.0), f32(!earlier_given), is_known);
    let passed = select(measured / max(facing, MEASURING_FACING), slab, is_known);

    // Only the light that the host has told of is lost, since other light may come from behind as well. Where the host
    // shows less than its lights would give, they are in shadow.
    let units = host_units(material);
    let ambient = min(lighting.ambient * units, receiver.irradiance);
    let unshadowed = direct * units + 1e-9;
    let shown = min(receiver.irradiance - ambient, unshadowed);
    let lost = (ambient + shown * shown / unshadowed) * lost_share(passed * material.albedo, material.albedo);
    return part * (lighting.ambient * passed * tint - lost * min(lighting.strength, 1.0));
}
