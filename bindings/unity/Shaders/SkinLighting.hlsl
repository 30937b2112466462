// The skin shader's two lit passes, both with URP's own lighting.
#ifndef SKINLIGHT_SKIN_LIGHTING_INCLUDED
#define SKINLIGHT_SKIN_LIGHTING_INCLUDED

// Reflectance is given outright, and not taken from albedo.
#define _SPECULAR_SETUP 1

#include "Packages/com.unity.render-pipelines.universal/ShaderLibrary/Lighting.hlsl"
#include "Packages/com.skinlight.urp/ShaderLibrary/SkinlightInputs.hlsl"

TEXTURE2D(_BaseMap);
TEXTURE2D(_BumpMap);
TEXTURE2D(_MaskMap);
TEXTURE2D(_ThicknessMap);
SAMPLER(sampler_BaseMap);
SAMPLER(sampler_BumpMap);
SAMPLER(sampler_MaskMap);
SAMPLER(sampler_ThicknessMap);

struct Attributes
{
    float4 positionOS : POSITION;
    float3 normalOS : NORMAL;
    float4 tangentOS : TANGENT;
    float2 uv : TEXCOORD0;
    UNITY_VERTEX_INPUT_INSTANCE_ID
};

struct Varyings
{
    float4 positionCS : SV_POSITION;
    float2 uv : TEXCOORD0;
    float3 positionWS : TEXCOORD1;
    float3 normalWS : TEXCOORD2;
    float4 tangentWS : TEXCOORD3;
    float fog : TEXCOORD4;
    UNITY_VERTEX_INPUT_INSTANCE_ID
    UNITY_VERTEX_OUTPUT_STEREO
};

Varyings SkinVertex(Attributes input)
{
    Varyings output = (Varyings)0;
    UNITY_SETUP_INSTANCE_ID(input);
    UNITY_TRANSFER_INSTANCE_ID(input, output);
    UNITY_INITIALIZE_VERTEX_OUTPUT_STEREO(output);
    VertexNormalInputs basis = GetVertexNormalInputs(input.normalOS, input.tangentOS);
    output.positionWS = TransformObjectToWorld(input.positionOS.xyz);
    output.positionCS = TransformWorldToHClip(output.positionWS);
    output.uv = TRANSFORM_TEX(input.uv, _BaseMap);
    output.normalWS = basis.normalWS;
    output.tangentWS = float4(basis.tangentWS, input.tangentOS.w * GetOddNegativeScale());
    output.fog = ComputeFogFactor(output.positionCS.z);
    return output;
}

// Scattering is in red, occlusion in green and smoothness in alpha.
half4 SampleMask(Varyings input)
{
    return SAMPLE_TEXTURE2D(_MaskMap, sampler_MaskMap, input.uv);
}

SurfaceData SkinSurface(Varyings input)
{
    half4 mask = SampleMask(input);
    half reflectance = skinlight_fresnel(1.0);
    SurfaceData surface = (SurfaceData)0;
    surface.albedo = SAMPLE_TEXTURE2D(_BaseMap, sampler_BaseMap, input.uv).rgb * _BaseColor.rgb;
    surface.specular = half3(reflectance, reflectance, reflectance);
    surface.smoothness = mask.a * _Smoothness;
    surface.occlusion = lerp(1.0, mask.g, _OcclusionStrength);
    surface.normalTS = UnpackNormalScale(SAMPLE_TEXTURE2D(_BumpMap, sampler_BumpMap, input.uv), _BumpScale);
    surface.alpha = 1.0;
    return surface;
}

InputData SkinPoint(Varyings input, half3 normalTS)
{
    float3 bitangentWS = input.tangentWS.w * cross(input.normalWS, input.tangentWS.xyz);
    float3 normalWS = normalTS.x * input.tangentWS.xyz + normalTS.y * bitangentWS + normalTS.z * input.normalWS;
    InputData data = (InputData)0;
    data.positionWS = input.positionWS;
    data.positionCS = input.positionCS;
    data.normalWS = NormalizeNormalPerPixel(normalWS);
    data.viewDirectionWS = GetWorldSpaceNormalizeViewDir(input.positionWS);
    data.normalizedScreenSpaceUV = GetNormalizedScreenSpaceUV(input.positionCS);
    data.fogCoord = InitializeInputDataFog(float4(input.positionWS, 1.0), input.fog);
    data.shadowMask = half4(1.0, 1.0, 1.0, 1.0);
#if defined(_MAIN_LIGHT_SHADOWS_SCREEN)
    data.shadowCoord = float4(data.normalizedScreenSpaceUV, 0.0, 1.0);
#elif defined(MAIN_LIGHT_CALCULATE_SHADOWS)
    data.shadowCoord = TransformWorldToShadowCoord(input.positionWS);
#endif
#if defined(_ADDITIONAL_LIGHTS_VERTEX)
    data.vertexLighting = VertexLighting(input.positionWS, data.normalWS);
#endif
#if defined(PROBE_VOLUMES_L1) || defined(PROBE_VOLUMES_L2)
    data.bakedGI = SampleProbeVolumePixel(half3(0.0, 0.0, 0.0), GetAbsolutePositionWS(input.positionWS), data.normalWS,
        data.viewDirectionWS, input.positionCS.xy);
#else
    data.bakedGI = SampleSH(data.normalWS);
#endif
    return data;
}

half4 SkinColorFragment(Varyings input) : SV_Target
{
    UNITY_SETUP_INSTANCE_ID(input);
    UNITY_SETUP_STEREO_EYE_INDEX_POST_VERTEX(input);
    SurfaceData surface = SkinSurface(input);
    InputData data = SkinPoint(input, surface.normalTS);
    return half4(MixFog(UniversalFragmentPBR(data, surface).rgb, data.fogCoord), 1.0);
}

SkinlightInputs SkinInputsFragment(Varyings input)
{
    UNITY_SETUP_INSTANCE_ID(input);
    UNITY_SETUP_STEREO_EYE_INDEX_POST_VERTEX(input);
    SurfaceData surface = SkinSurface(input);
    InputData data = SkinPoint(input, surface.normalTS);
    // A black surface shows all that is to stay sharp: its specular light, and the fog in front of it.
    half3 albedo = surface.albedo;
    surface.albedo = half3(0.0, 0.0, 0.0);
    half3 specular = MixFog(UniversalFragmentPBR(data, surface).rgb, data.fogCoord);
    float strength = SampleMask(input).r * _Scattering;
    float thickness = SAMPLE_TEXTURE2D(_ThicknessMap, sampler_ThicknessMap, input.uv).r;
    return EncodeSkinlightInputs(albedo, specular, input.normalWS, strength, (uint)(_ProfileSlot + 0.5),
        SkinlightThicknessMm(thickness, float2(_ThicknessBlack, _ThicknessWhite)));
}

#endif
