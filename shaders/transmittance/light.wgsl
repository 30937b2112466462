// The lights, in the camera's lens space.

struct Light {
    color: vec3f,
    // A point or spot light.
    is_local: u32,
    position: vec3f,
    inverse_range_squared: f32,
    direction: vec3f,
    // The squared distance at which `color` holds.
    meter_squared: f32,
    // Map the cosine of the angle from a spot light's axis to 0..1.
    cone_scale: f32,
    cone_offset: f32,
    // 1 if it has a shadow map or a skin map.
    has_map: f32,
}

// All the light of a frame.
struct Lighting {
    ambient: vec3f,
    count: u32,
    // A direction fixed in the world, which orients the taps.
    pole: vec3f,
    // `transmittance_strength`.
    strength: f32,
    lights: array<Light, 32>,
}

struct Ray {
    // The way that the light travels.
    direction: vec3f,
    irradiance: vec3f,
}

fn ray_at(light: Light, point: vec3f) -> Ray {
    let offset = point - light.position;
    let squared = max(dot(offset, offset), 1.0);
    let direction = offset * inverseSqrt(squared);
    let reach = squared * light.inverse_range_squared;
    let cone = saturate(dot(direction, light.direction) * light.cone_scale + light.cone_offset);
    let window = saturate(1.0 - reach * reach) * cone;
    let is_local = light.is_local != 0u;
    let fade = select(1.0, window * window * light.meter_squared / squared, is_local);
    return Ray(select(light.direction, direction, is_local), light.color * fade);
}
