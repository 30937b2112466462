// What the composite calls when no light shines through.

fn transmitted_light(pixel: vec2i, tag: u32, diffused: vec3f) -> vec3f {
    return vec3f(0.0);
}
