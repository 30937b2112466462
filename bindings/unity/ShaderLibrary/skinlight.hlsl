// skinlight's functions for a skin material. SPDX-License-Identifier: MIT OR Apache-2.0
// Generated from shaders/library by `make header`; docs/shading.md is the manual.
// Unreal takes this file under the name Skinlight.ush.
//
// Colours are linear. Directions have unit length and share one space; to_light and to_eye leave the surface.

#ifndef SKINLIGHT_HLSL_INCLUDED
#define SKINLIGHT_HLSL_INCLUDED

// ---- Colour ----

// The luminance of linear Rec. 709 RGB.
float skinlight_luminance(float3 color)
{
    return dot(color, float3(0.2126, 0.7152, 0.0722));
}

// Scales a colour's distance from the grey of its luminance: 0 is grey, 1 is no change, and about 1.5 stands in for
// the saturated colour map of skinlight_blend_albedo.
float3 skinlight_saturation(float3 color, float saturation)
{
    float grey = skinlight_luminance(color);
    return max(grey + (color - grey) * saturation, float3(0.0, 0.0, 0.0));
}

// A gradient of three colours, at 0, 0.5 and 1. It stands in for a ramp texture.
float3 skinlight_ramp(float position, float3 dark, float3 middle, float3 bright)
{
    float3 lower = lerp(dark, middle, saturate(2.0 * position));
    return lerp(lower, bright, saturate(2.0 * position - 1.0));
}

// The texture coordinate of a position from 0 to 1 in a ramp texture: from its first texel's centre to its last's.
float skinlight_ramp_coordinate(float position, float texels)
{
    return (saturate(position) * (texels - 1.0) + 0.5) / texels;
}

// ---- Normals (Struck et al. 2004, sections 2 and 3.2) ----

// The tangent-space normal of a bump map. Give the heights on either side of the point along U and along V, and the
// distance between each pair, all in one unit.
float3 skinlight_bump_normal(float2 before, float2 after, float2 spacing)
{
    return normalize(float3((before - after) / spacing, 1.0));
}

// One tangent-space normal from a detail normal and a bump normal. Their slopes add, as the two heights would.
// bump_strength scales the bump's slope: raise it for highlights.
float3 skinlight_combine_normals(float3 detail, float3 bump, float bump_strength)
{
    float2 detail_slope = detail.xy / max(detail.z, 0.001);
    float2 bump_slope = bump.xy / max(bump.z, 0.001);
    return normalize(float3(detail_slope + bump_slope * bump_strength, 1.0));
}

// Fades detail out of the shadows (equation 1), and restores unit length. luminance is that of the diffuse light.
float3 skinlight_blend_normal(float3 original, float3 blurred, float luminance)
{
    float3 blended = lerp(blurred, original, saturate(luminance));
    return blended / max(length(blended), 0.000001);
}

// ---- Diffuse light (Struck et al. 2004, section 3) ----

// Equation 1 for colour: the shadows take the saturated albedo. luminance is that of the diffuse light.
float3 skinlight_blend_albedo(float3 original, float3 saturated, float luminance)
{
    return lerp(saturated, original, saturate(luminance));
}

// Ramp lighting: the position in a gradient that runs from shadow at 0, over the terminator at 0.5, to full light
// at 1. visibility is the shadow map's result, 1 where lit.
float skinlight_ramp_lighting(float3 normal, float3 to_light, float visibility)
{
    return saturate(0.5 + 0.5 * dot(normal, to_light)) * saturate(visibility);
}

// Grades a sample of a blurred cube map, taken along the normal. contrast is an exponent on luminance about middle
// grey (0.18), from 0 to 4. With contrast and saturation at 1 the sample is unchanged.
float3 skinlight_cube_diffuse(float3 environment, float contrast, float saturation)
{
    float exposure = max(skinlight_luminance(environment) / 0.18, 0.000001);
    return skinlight_saturation(environment * pow(exposure, contrast - 1.0), saturation);
}

// Dims light by an occlusion map, which is 1 in the open. strength runs from 0, no effect, to 1.
float3 skinlight_occlusion(float3 light, float occlusion, float strength)
{
    return light * lerp(1.0, saturate(occlusion), saturate(strength));
}

// ---- Specular light ----

// The Beckmann distribution times pi. roughness is the RMS slope m, and counts as at least 0.01.
float skinlight_beckmann(float n_dot_h, float roughness)
{
    float cosine = clamp(n_dot_h, 0.001, 1.0);
    float cos2 = cosine * cosine;
    float m2 = max(roughness * roughness, 0.0001);
    return exp((cos2 - 1.0) / (cos2 * m2)) / (m2 * cos2 * cos2);
}

// Schlick's Fresnel reflectance for skin, which reflects 0.028 head on.
float skinlight_fresnel(float cosine)
{
    float grazing = 1.0 - saturate(cosine);
    float grazing2 = grazing * grazing;
    return lerp(0.028, 1.0, grazing2 * grazing2 * grazing);
}

// The specular term of Kelemen and Szirmay-Kalos 2001, with N.L included. Multiply it by the light colour for which
// diffuse light is albedo * colour * N.L. Skin has a roughness of about 0.3; an intensity of 1 is physical.
float skinlight_specular(float3 normal, float3 to_light, float3 to_eye, float roughness, float intensity)
{
    float3 halfway = to_light + to_eye;
    float length2 = max(dot(halfway, halfway), 0.000001);
    float3 unit_halfway = halfway * rsqrt(length2);
    float facets = skinlight_beckmann(dot(normal, unit_halfway), roughness);
    float reflectance = skinlight_fresnel(dot(to_eye, unit_halfway));
    return saturate(dot(normal, to_light)) * intensity * facets * reflectance / length2;
}

// Scales a highlight by an oiliness map, from 0 to 1, and tints it towards a soft blue-white where the skin is oily
// (Struck et al. 2004, section 4).
float3 skinlight_oiliness(float3 highlight, float oiliness)
{
    float oil = saturate(oiliness);
    return highlight * oil * lerp(float3(1.0, 1.0, 1.0), float3(0.9, 0.95, 1.0), oil);
}

// Beads of sweat, from 0 to 1, cut with high contrast from a noise map that runs from 0 to 1. The beads grow from
// none, at a sweat of 0, to a film over everything, at 1.
float skinlight_perspiration(float noise_map, float sweat)
{
    float threshold = 1.0 - 1.1 * saturate(sweat);
    return smoothstep(0.0, 0.1, saturate(noise_map) - threshold);
}

// The roughness under beads of sweat, which are shinier than skin: it falls to a third.
float skinlight_perspiration_roughness(float roughness, float beads)
{
    return lerp(roughness, roughness / 3.0, saturate(beads));
}

// The surroundings, mirrored in beads of sweat. environment is a blurred cube map's sample along
// reflect(-to_eye, normal).
float3 skinlight_perspiration_reflection(float3 environment, float3 normal, float3 to_eye, float beads)
{
    return environment * skinlight_fresnel(dot(normal, to_eye)) * saturate(beads);
}

// ---- Transmittance for forward renderers (Jimenez et al. 2010) ----

// Moves a point under the surface before it is looked up in the shadow map, which keeps silhouettes clean. Use the
// vertex normal, and an inset of about one shadow-map texel.
float3 skinlight_shrink_position(float3 position, float3 normal, float inset_mm, float meters_per_unit)
{
    return position - normal * (inset_mm * 0.001 / meters_per_unit);
}

// The light's path through the body, from the linear depths, in scene units, of the point and of the shadow map.
float skinlight_thickness_mm(float point_depth, float shadow_depth, float meters_per_unit)
{
    return abs(point_depth - shadow_depth) * meters_per_unit * 1000.0;
}

// The share of light that crosses a slab of skin: each of the six Gaussians of d'Eon et al. 2007, integrated over
// the far face, is weight * exp(-thickness^2 / (2 * variance)). The 2010 listing lacks the 2.
float3 skinlight_transmittance(float thickness_mm)
{
    float exponent = -0.5 * thickness_mm * thickness_mm;
    return float3(0.233, 0.455, 0.649) * exp(exponent / 0.0064)
        + float3(0.100, 0.336, 0.344) * exp(exponent / 0.0484)
        + float3(0.118, 0.198, 0.000) * exp(exponent / 0.187)
        + float3(0.113, 0.007, 0.007) * exp(exponent / 0.567)
        + float3(0.358, 0.004, 0.000) * exp(exponent / 1.99)
        + float3(0.078, 0.000, 0.000) * exp(exponent / 7.41);
}

// The same for the profile of Christensen and Burley 2015, with each channel's scattering distance d.
float3 skinlight_transmittance_burley(float thickness_mm, float3 distance_mm)
{
    float3 slow = exp(-abs(thickness_mm) / (3.0 * max(distance_mm, float3(0.000001, 0.000001, 0.000001))));
    return 0.25 * (slow * slow * slow + 3.0 * slow);
}

// The light that comes through from behind, to add to a light's diffuse term. normal is the vertex normal, whose
// opposite stands for the far side's. light_color includes attenuation and the spot cone, but no shadow.
float3 skinlight_transmitted_light(
    float3 transmittance,
    float3 normal,
    float3 to_light,
    float3 light_color,
    float3 albedo)
{
    float irradiance = max(0.3 - dot(normal, to_light), 0.0);
    return transmittance * light_color * albedo * irradiance;
}

// ---- Painted scattering and translucency (Struck et al. 2004, sections 5 and 6) ----

// 0 where the surface faces the eye, and 1 on the silhouette (equation 2).
float skinlight_facing_ratio(float3 normal, float3 to_eye)
{
    return 1.0 - saturate(dot(normal, to_eye));
}

// The strength of scattering (equation 2), held to the 0 to 1 of a ramp. luminance is that of the diffuse light.
// The softness values lie from -5 to 5, the first below the second.
float skinlight_scattering_factor(
    float3 normal,
    float3 to_eye,
    float luminance,
    float softness_min,
    float softness_max)
{
    float brightness = (luminance - softness_min) / max(softness_max - softness_min, 0.000001);
    return saturate(skinlight_facing_ratio(normal, to_eye) * brightness);
}

// The colour to add for a scattering factor: a ramp from black, through a faint blue, to red, times the scattering
// colour map (white without one). A host with a ramp texture samples that at the factor instead.
float3 skinlight_scattering_ramp(float scattering_factor, float3 scattering_color)
{
    float3 ramp = skinlight_ramp(scattering_factor, float3(0.0, 0.0, 0.0), float3(0.04, 0.04, 0.06), float3(0.4, 0.08, 0.04));
    return ramp * scattering_color;
}

// The parts that can glow from this view (equation 3): the ears from the front or back, and the nose from the side.
// head_forward is the way the face points. The paper prints the two maps the other way round.
float skinlight_translucency_map(float3 head_forward, float3 to_eye, float ear_map, float nose_map)
{
    return lerp(nose_map, ear_map, saturate(abs(dot(head_forward, to_eye))));
}

// How much those parts glow with a light behind them (equation 4), to multiply by the light's colour and the
// scattering colour map. The paper's min(0, V.L) is never positive; this is its magnitude.
float skinlight_translucency(float3 to_eye, float3 to_light, float translucency_map)
{
    return saturate(-dot(to_eye, to_light)) * translucency_map;
}

// Their glow under cube-map lighting. environment is the diffuse cube map's sample along -to_eye.
float3 skinlight_cube_translucency(float3 environment, float translucency_map, float3 scattering_color)
{
    return environment * translucency_map * scattering_color;
}

// A glow along the silhouette, best in a bluish colour. A sharpness of 1 is the paper's; more narrows the rim.
float3 skinlight_rim_light(float3 normal, float3 to_eye, float3 rim_color, float sharpness)
{
    return rim_color * pow(max(skinlight_facing_ratio(normal, to_eye), 0.000001), sharpness);
}

// The mask that sizes the blur, from 0 to 1, for a light map's kernel-size map.
float skinlight_blur_mask(float scattering_factor, float translucency)
{
    return saturate(scattering_factor + translucency);
}

// ---- Shadows (Sander et al. 2004, section 3) ----

// What hair or glass adds to the shadow map's RGB, drawn after the opaque casters with additive blending, the depth
// test on and depth writes off. tint is the light that it lets through where alpha is 1.
float3 skinlight_shadow_opacity(float3 tint, float alpha)
{
    return (1.0 - saturate(tint)) * saturate(alpha);
}

// The share of each channel that reaches a point. visibility is the opaque shadow's result, 1 where lit, and
// opacity is the shadow map's RGB.
float3 skinlight_translucent_shadow(float visibility, float3 opacity)
{
    return saturate(visibility) * saturate(1.0 - opacity);
}

// A soft shadow for the highlight, from the blurred light map's luminance: 0 at or below shadow_luminance, which is
// about that of the ambient light, and 1 from lit_luminance up.
float skinlight_specular_shadow(float3 blurred_light, float shadow_luminance, float lit_luminance)
{
    float above_shadow = skinlight_luminance(blurred_light) - shadow_luminance;
    return saturate(above_shadow / max(lit_luminance - shadow_luminance, 0.000001));
}

// ---- The inputs of screen-space scattering ----

// The matte, for a float or normalised channel: 0 is not skin, 1 is skin, and a value between is a strength.
float skinlight_encode_matte(float strength)
{
    return saturate(strength);
}

// A profile slot, from 0 to 255, for a float or normalised channel.
float skinlight_encode_profile(uint slot)
{
    return float(min(slot, 255u)) / 255.0;
}

// A profile slot for an integer channel: it replaces the bits of texel that the profile map's mask names.
uint skinlight_encode_profile_bits(uint texel, uint slot, uint mask)
{
    uint lowest_bit = mask & (~mask + 1u);
    return (texel & ~mask) | ((slot * lowest_bit) & mask);
}

// A thickness, for a thickness map with this scale and offset.
float skinlight_encode_thickness(float thickness_mm, float scale_mm, float offset_mm)
{
    return (thickness_mm - offset_mm) / scale_mm;
}

// A normal in the unsigned encoding, for RGB. The signed encoding is the normal itself.
float3 skinlight_encode_normal_unsigned(float3 normal)
{
    return normal * 0.5 + 0.5;
}

// A normal in the octahedral encoding, for RG.
float2 skinlight_encode_normal_octahedral(float3 normal)
{
    float2 folded = normal.xy / max(abs(normal.x) + abs(normal.y) + abs(normal.z), 0.000001);
    if (normal.z < 0.0) {
        float2 quadrant = step(float2(0.0, 0.0), folded) * 2.0 - 1.0;
        folded = (1.0 - abs(folded.yx)) * quadrant;
    }
    return folded * 0.5 + 0.5;
}

// ---- The inputs of texture-space diffusion ----

// The clip position that draws a vertex at its place in the light map. first_row_y is clip Y at the first row: 1 in
// Direct3D, Metal and wgpu; -1 in OpenGL, and in Vulkan with a positive viewport height. Draw with no face culling.
float4 skinlight_light_map_position(float2 uv, float first_row_y)
{
    return float4(2.0 * uv.x - 1.0, (1.0 - 2.0 * uv.y) * first_row_y, 0.5, 1.0);
}

// A light map's coverage: 1 for a texel to diffuse, and 0 for one that faces away or lies beside the view. Clear the
// map to 0. normal is the vertex normal, and clip_position is the point as the camera sees it. Hidden texels light
// their visible neighbours, so keep some: facing_margin in N.V (about 0.3), and screen_margin in half screens
// (about 0.1).
float skinlight_light_map_coverage(
    float3 normal,
    float3 to_eye,
    float4 clip_position,
    float facing_margin,
    float screen_margin)
{
    float off_axis = max(abs(clip_position.x), abs(clip_position.y));
    if (dot(normal, to_eye) < -facing_margin || off_axis > clip_position.w * (1.0 + screen_margin)) {
        return 0.0;
    }
    return 1.0;
}

// A stretch map's RG: millimetres of skin for one unit of U and of V. Give the screen derivatives of the world
// position while drawing in texture space, and the size of that target in texels.
float2 skinlight_light_map_stretch(float3 position_dx, float3 position_dy, float2 texels, float meters_per_unit)
{
    return float2(length(position_dx), length(position_dy)) * texels * meters_per_unit * 1000.0;
}

#endif // SKINLIGHT_HLSL_INCLUDED
