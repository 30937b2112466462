// How the samples light their subject, with no scattering. It binds nothing, and is also HLSL once vec2, vec3, vec4,
// mix and fract are defined as float2, float3, float4, lerp and frac.

struct Surface {
    vec3 albedo;
    // With pores and fine bumps.
    vec3 normal;
    // 1 for skin and 0 for cloth.
    float matte;
    float roughness;
    float gloss;
    float openness;
};

vec3 random3(vec3 cell) {
    vec3 p = fract(cell * vec3(0.1372, 0.1193, 0.0871) + vec3(0.31, 0.57, 0.73));
    p += dot(p, p.yzx + 41.17);
    return fract(p.xyz * (p.yzx + p.zxy));
}

// Round pits scattered through space, one to a cell. Gives their depth in w, and its gradient in xyz.
vec4 pits(vec3 p, float radius) {
    vec4 sum = vec4(0.0, 0.0, 0.0, 0.0);
    for (int i = 0; i < 8; i++) {
        vec3 cell = floor(p - 0.5) + vec3(float(i & 1), float((i >> 1) & 1), float(i >> 2));
        vec3 offset = (p - cell - 0.5 - (random3(cell) - 0.5) * 2.0 * (1.0 - radius)) / radius;
        float inside = max(1.0 - dot(offset, offset), 0.0);
        sum += vec4(-4.0 * inside * offset, inside * inside);
    }
    return sum;
}

// `material` is a vertex's skin, roughness, openness and hair.
Surface subject_surface(vec3 position, vec3 normal, vec3 albedo, vec4 material) {
    vec3 mm = position * 1000.0;
    // Two axes askew to the face, so that the cells do not show as rows.
    vec3 u = vec3(0.8, 0.36, -0.48);
    vec3 v = vec3(-0.6, 0.48, -0.64);
    vec3 w = cross(u, v);
    vec3 turned = vec3(dot(mm, u), dot(mm, v), dot(mm, w));
    vec4 pores = pits(turned / 0.75, 0.5);
    vec4 bumps = pits(turned / 1.9 + 17.0, 0.72);
    vec3 slope = 0.11 * pores.xyz - 0.05 * bumps.xyz;
    slope = slope.x * u + slope.y * v + slope.z * w;

    // Hairs lie outwards along the brows, and are cropped on the scalp.
    float brow = step(55.0, mm.z) * step(mm.y, 34.0);
    vec3 combed = vec3(abs(mm.x) * 0.3, (mm.y - 0.55 * abs(mm.x) + 0.0075 * mm.x * mm.x) * 3.0, mm.z * 0.3);
    float strands = pits(mix(turned * 2.1, combed, brow), 0.62).w;
    float hair = clamp(material.w * (0.55 + 1.6 * strands), 0.0, 1.0);

    Surface surface;
    surface.matte = step(0.5, material.x);
    vec3 skin = mix(albedo * (1.0 - pores.w * vec3(0.06, 0.1, 0.11)), vec3(0.045, 0.028, 0.02), hair);
    vec3 cloth = vec3(0.016, 0.028, 0.042) * (0.85 + 0.5 * pores.w);
    surface.albedo = mix(cloth, skin, surface.matte);
    surface.normal = normalize(normal + slope - normal * dot(normal, slope));
    surface.roughness = mix(0.8, material.y, surface.matte);
    // Whatever is dark on the skin is hair or a crease, and does not shine.
    float shine = mix(0.1, 1.0, smoothstep(0.12, 0.36, skin.r)) * (1.0 - 0.6 * min(pores.w, 1.0));
    surface.gloss = mix(0.2, shine, surface.matte);
    surface.openness = material.z;
    return surface;
}

vec3 diffuse_light(Surface surface, vec3 to_light, vec3 light_color) {
    return surface.albedo * light_color * max(dot(surface.normal, to_light), 0.0);
}

// Ambient light comes mostly from here, on the side away from the key light.
vec3 fill_direction() {
    return vec3(0.8, 0.36, 0.48);
}

vec3 ambient_light(Surface surface) {
    float sky = 0.5 + 0.5 * dot(surface.normal, fill_direction());
    return surface.albedo * surface.openness * mix(vec3(0.012, 0.011, 0.011), vec3(0.065, 0.08, 0.1), sky * sky);
}

// Kelemen and Szirmay-Kalos 2001, with Beckmann's distribution and skin's reflectance of 0.028.
vec3 specular_light(Surface surface, vec3 to_light, vec3 to_eye, vec3 light_color) {
    vec3 halfway = to_light + to_eye;
    float cosine2 = pow(max(dot(surface.normal, normalize(halfway)), 0.01), 2.0);
    float roughness2 = surface.roughness * surface.roughness;
    float beckmann = exp((cosine2 - 1.0) / (cosine2 * roughness2)) / (roughness2 * cosine2 * cosine2);
    float fresnel = mix(0.028, 1.0, pow(1.0 - min(0.5 * length(halfway), 1.0), 5.0));
    float lobe = beckmann * fresnel / max(dot(halfway, halfway), 0.5);
    return light_color * surface.gloss * lobe * max(dot(surface.normal, to_light), 0.0);
}

vec3 ambient_specular_light(Surface surface, vec3 to_eye) {
    return specular_light(surface, fill_direction(), to_eye, surface.openness * vec3(0.09, 0.11, 0.14));
}

// Where to look in a shadow map: about three texels off the surface, so that the stored depth needs no bias.
vec3 shadow_lookup_point(vec3 position, vec3 normal, float shadow_map_size) {
    return position + 1.3 / shadow_map_size * normal;
}

vec3 to_srgb(vec3 light) {
    vec3 curved = 1.055 * pow(max(light, 1e-6), vec3(1.0, 1.0, 1.0) / 2.4) - 0.055;
    return mix(12.92 * light, curved, step(0.0031308, light));
}

// Linear light to sRGB, through a shoulder that keeps hues.
vec3 tone_map(vec3 light) {
    float peak = max(light.r, max(light.g, light.b));
    return to_srgb(light / pow(1.0 + pow(max(peak, 1e-6), 2.5), 0.4));
}
