// What a material's pass with the LightMode "SkinlightInputs" writes. Draw it with ZWrite Off and ZTest LEqual.
#ifndef SKINLIGHT_INPUTS_INCLUDED
#define SKINLIGHT_INPUTS_INCLUDED

#include "Packages/com.skinlight.urp/ShaderLibrary/skinlight.hlsl"

// The thickness of skin that has no thickness map. No light passes through so much.
#define SKINLIGHT_UNKNOWN_THICKNESS_MM 1000.0

struct SkinlightInputs
{
    float4 albedoAndMatte : SV_Target0;
    float4 specularAndProfile : SV_Target1;
    float4 normal : SV_Target2;
    // Coverage is 1, so that MSAA resolves it to the share of the pixel that is skin.
    float2 thicknessAndCoverage : SV_Target3;
};

// albedo and specular are those that the material's colour holds. normalWS is best the vertex normal. strength runs
// from 0 to 1, and profileSlot counts in the renderer feature's list. thicknessMm is that of the body here.
SkinlightInputs EncodeSkinlightInputs(float3 albedo, float3 specular, float3 normalWS, float strength, uint profileSlot,
    float thicknessMm)
{
    SkinlightInputs inputs;
    inputs.albedoAndMatte = float4(albedo, skinlight_encode_matte(strength));
    inputs.specularAndProfile = float4(specular, skinlight_encode_profile(profileSlot));
    inputs.normal = float4(skinlight_encode_normal_unsigned(normalize(normalWS)), 0.0);
    inputs.thicknessAndCoverage = float2(thicknessMm, 1.0);
    return inputs;
}

SkinlightInputs EncodeSkinlightInputs(float3 albedo, float3 specular, float3 normalWS, float strength, uint profileSlot)
{
    return EncodeSkinlightInputs(albedo, specular, normalWS, strength, profileSlot, SKINLIGHT_UNKNOWN_THICKNESS_MM);
}

// The thickness for a map's value, between those of black and white. If both are 0, there is no map.
float SkinlightThicknessMm(float value, float2 rangeMm)
{
    return any(rangeMm > 0.0) ? lerp(rangeMm.x, rangeMm.y, value) : SKINLIGHT_UNKNOWN_THICKNESS_MM;
}

#endif
