// What the model's passes are given. Lengths are metres.

struct Lamp {
    world_to_shadow: mat4x4f,
    to_light: vec3f,
    texel_m: f32,
    color: vec3f,
    depth_range_m: f32,
}

const MOST_HEADS = 5u;

struct Uniforms {
    world_to_clip: mat4x4f,
    eye: vec3f,
    exposure: f32,
    heads: array<vec4f, MOST_HEADS>,
    lamps: array<Lamp, 3>,
    light_map_size: f32,
    cull_light_map: f32,
    padding: vec2f,
    shading: Shading,
}

@group(0) @binding(0) var<uniform> stage: Uniforms;
@group(0) @binding(1) var repeating: sampler;
@group(0) @binding(2) var clamped: sampler;

@group(1) @binding(0) var albedo_map: texture_2d<f32>;
@group(1) @binding(1) var normal_map: texture_2d<f32>;
@group(1) @binding(2) var specular_map: texture_2d<f32>;
@group(1) @binding(3) var occlusion_map: texture_2d<f32>;

@group(2) @binding(0) var shadow_map_0: texture_2d<f32>;
@group(2) @binding(1) var shadow_map_1: texture_2d<f32>;
@group(2) @binding(2) var shadow_map_2: texture_2d<f32>;
@group(2) @binding(3) var diffused_light_map: texture_2d<f32>;

struct Vertex {
    @builtin(instance_index) instance: u32,
    @location(0) position: vec3f,
    @location(1) normal: vec3f,
    @location(2) tangent: vec4f,
    // The material's, then the light map's.
    @location(3) uvs: vec4f,
    @location(4) color: vec4f,
    // Skin, roughness, openness and hair.
    @location(5) material: vec4f,
}

struct Point {
    @builtin(position) clip: vec4f,
    @location(0) position: vec3f,
    @location(1) normal: vec3f,
    @location(2) tangent: vec4f,
    @location(3) uvs: vec4f,
    @location(4) color: vec4f,
    @location(5) material: vec4f,
    // From the middle of its own head.
    @location(6) local_mm: vec3f,
}

fn place(vertex: Vertex) -> Point {
    let position = vertex.position + stage.heads[vertex.instance % MOST_HEADS].xyz;
    let clip = stage.world_to_clip * vec4f(position, 1.0);
    let local_mm = 1000.0 * vertex.position;
    return Point(clip, position, vertex.normal, vertex.tangent, vertex.uvs, vertex.color, vertex.material, local_mm);
}
