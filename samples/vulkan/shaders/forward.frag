#version 450
#extension GL_GOOGLE_include_directive : require
#include "constants.glsl"
#include "shading.glsl"

layout(binding = 1) uniform sampler2D key_shadow_map;
layout(binding = 2) uniform sampler2D back_shadow_map;

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec3 albedo;
layout(location = 3) in vec4 material;

layout(location = 0) out vec4 out_color;
layout(location = 1) out vec4 out_specular;
layout(location = 2) out vec4 out_albedo;
layout(location = 3) out vec4 out_normal;

// A tent filter over four by four texels, which hides their steps and still leaves the edge hard.
float visibility(sampler2D shadow_map, int light, vec3 unit_normal) {
    ivec2 size = textureSize(shadow_map, 0);
    mat4 to_shadow = world_to_shadow[light];
    // How many of the map's texels span the subject's 0.46 m. An offset of over 5 mm would let light into the ear.
    float texels = max(0.23 * float(size.x) * length(vec3(to_shadow[0].x, to_shadow[1].x, to_shadow[2].x)), 260.0);
    vec3 clip = (to_shadow * vec4(shadow_lookup_point(position, unit_normal, texels), 1.0)).xyz;
    vec2 center = (vec2(0.5, -0.5) * clip.xy + 0.5) * vec2(size) - 0.5;
    float sum = 0.0;
    for (int i = 0; i < 16; i++) {
        ivec2 texel = ivec2(floor(center)) + ivec2(i & 3, i >> 2) - 1;
        vec2 weight = (2.0 - abs(vec2(texel) - center)) / 4.0;
        sum += weight.x * weight.y * step(clip.z, texelFetch(shadow_map, clamp(texel, ivec2(0), size - 1), 0).r);
    }
    return sum;
}

void main() {
    vec3 unit_normal = normalize(normal);
    vec3 to_eye = normalize(eye.xyz - position);
    Surface surface = subject_surface(position, unit_normal, albedo, material);
    float visible[2] = {visibility(key_shadow_map, 0, unit_normal), visibility(back_shadow_map, 1, unit_normal)};

    vec3 diffuse = ambient_light(surface);
    vec3 specular = ambient_specular_light(surface, to_eye);
    for (int i = 0; i < 2; i++) {
        vec3 light = light_color[i].rgb * visible[i];
        diffuse += diffuse_light(surface, -light_direction[i].xyz, light);
        specular += specular_light(surface, -light_direction[i].xyz, to_eye, light);
    }
    out_color = vec4(diffuse + specular, surface.matte);
    out_specular = vec4(specular, 0.0);
    out_albedo = vec4(surface.albedo, 0.0);
    out_normal = vec4(0.5 * unit_normal + 0.5, 0.0);
}
