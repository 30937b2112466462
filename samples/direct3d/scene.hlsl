// The engine's shaders. They follow ../common/shading.glsl in one source.

// StageConstants.
cbuffer Stage : register(b0) {
    float4x4 world_to_clip;
    float4x4 world_to_shadow[2];
    float4 eye;
    float4 light_direction[2];
    float4 light_color[2];
};
cbuffer ShadowPass : register(b1) {
    uint shadow_light;
};
Texture2DArray<float> shadow_maps : register(t0);
Texture2D<float4> lit_frame : register(t1);

struct Vertex {
    float3 position : TEXCOORD0;
    float3 normal : TEXCOORD1;
    float3 albedo : TEXCOORD2;
    float4 material : TEXCOORD3;
};

struct Projected {
    Vertex vertex;
    float4 clip : SV_Position;
};

struct GBuffer {
    float4 color : SV_Target0;
    float4 specular : SV_Target1;
    float4 albedo : SV_Target2;
    float4 normal : SV_Target3;
};

float4 shadow_vertex(Vertex vertex) : SV_Position {
    return mul(world_to_shadow[shadow_light], float4(vertex.position, 1));
}

Projected forward_vertex(Vertex vertex) {
    Projected result = {vertex, mul(world_to_clip, float4(vertex.position, 1))};
    return result;
}

// A tent filter over four by four texels.
float visibility(int light, float3 position, float3 normal) {
    float3 size;
    shadow_maps.GetDimensions(size.x, size.y, size.z);
    float4 seen = mul(world_to_shadow[light], float4(shadow_lookup_point(position, normal, size.x), 1));
    float2 center = (float2(0.5, -0.5) * seen.xy + 0.5) * size.xy - 0.5;
    float sum = 0;
    for (int y = -1; y < 3; y++) {
        for (int x = -1; x < 3; x++) {
            float2 texel = floor(center) + float2(x, y);
            float2 weight = (2 - abs(texel - center)) / 4;
            sum += weight.x * weight.y * step(seen.z, shadow_maps[uint3(clamp(texel, 0, size.xy - 1), light)]);
        }
    }
    return sum;
}

GBuffer forward_pixel(Vertex vertex) {
    float3 normal = normalize(vertex.normal), to_eye = normalize(eye.xyz - vertex.position);
    Surface surface = subject_surface(vertex.position, normal, vertex.albedo, vertex.material);
    float3 diffuse = ambient_light(surface), specular = ambient_specular_light(surface, to_eye);
    for (int light = 0; light < 2; light++) {
        float3 arriving = light_color[light].rgb * visibility(light, vertex.position, normal);
        diffuse += diffuse_light(surface, -light_direction[light].xyz, arriving);
        specular += specular_light(surface, -light_direction[light].xyz, to_eye, arriving);
    }
    GBuffer result = {diffuse + specular, surface.matte, specular, 0, to_srgb(surface.albedo), 0, 0.5 * normal + 0.5, 0};
    return result;
}

// One counter-clockwise triangle that covers the viewport.
float4 screen_vertex(uint corner : SV_VertexID) : SV_Position {
    return float4(corner == 1 ? 3 : -1, corner == 2 ? 3 : -1, 0, 1);
}

float4 tone_map_pixel(float4 pixel : SV_Position) : SV_Target {
    float4 light = lit_frame[uint2(pixel.xy)];
    return float4(tone_map(light.rgb), light.a);
}
