// The inputs of skin that another shader has lit. Its specular light is not known, and is blurred with the rest.
#ifndef SKINLIGHT_MARKED_INPUTS_INCLUDED
#define SKINLIGHT_MARKED_INPUTS_INCLUDED

#include "Packages/com.unity.render-pipelines.universal/ShaderLibrary/Core.hlsl"
#include "Packages/com.unity.render-pipelines.universal/ShaderLibrary/DeclareDepthTexture.hlsl"
#include "Packages/com.skinlight.urp/ShaderLibrary/SkinlightInputs.hlsl"

// Two steps of a 24-bit depth buffer.
#define DEPTH_ROUNDING (2.0 / 16777216.0)
// A neighbour's depth was taken up to a pixel and a half away, along each axis.
#define DEPTH_REACH_PIXELS 1.5

TEXTURE2D(_BaseMap);
TEXTURE2D(_SkinlightScatteringMap);
TEXTURE2D(_SkinlightThicknessMap);
SAMPLER(sampler_BaseMap);
SAMPLER(sampler_SkinlightScatteringMap);
SAMPLER(sampler_SkinlightThicknessMap);

CBUFFER_START(UnityPerMaterial)
float4 _BaseMap_ST;
half4 _BaseColor;
// The strength, the profile slot, and the thicknesses of black and white in millimetres.
float4 _SkinlightSurface;
// The depth tolerance in scene units, and 1 with MSAA or else 0.
float4 _SkinlightDepthTest;
CBUFFER_END

struct Attributes
{
    float4 positionOS : POSITION;
    float3 normalOS : NORMAL;
    float2 uv : TEXCOORD0;
    UNITY_VERTEX_INPUT_INSTANCE_ID
};

struct Varyings
{
    float4 positionCS : SV_POSITION;
    float2 uv : TEXCOORD0;
    float3 positionWS : TEXCOORD1;
    float3 normalWS : TEXCOORD2;
    float fog : TEXCOORD3;
    UNITY_VERTEX_OUTPUT_STEREO
};

Varyings MarkedVertex(Attributes input)
{
    Varyings output = (Varyings)0;
    UNITY_SETUP_INSTANCE_ID(input);
    UNITY_INITIALIZE_VERTEX_OUTPUT_STEREO(output);
    output.positionWS = TransformObjectToWorld(input.positionOS.xyz);
    output.positionCS = TransformWorldToHClip(output.positionWS);
    output.uv = TRANSFORM_TEX(input.uv, _BaseMap);
    output.normalWS = TransformObjectToWorldNormal(input.normalOS);
    output.fog = ComputeFogFactor(output.positionCS.z);
    return output;
}

// Stored depth, turned so that it grows towards the camera.
float Nearness(float depth)
{
#if UNITY_REVERSED_Z
    return depth;
#else
    return 1.0 - depth;
#endif
}

float SceneNearness(int2 pixel)
{
    return Nearness(LoadSceneDepth(uint2(clamp(pixel, int2(0, 0), int2(_ScaledScreenParams.xy) - 1))));
}

// The depth test removes what is hidden. This removes what the material itself did not draw, as where it clips its
// alpha: the camera then sees something further away.
void ClipUndrawn(Varyings input)
{
    float3 view = GetWorldSpaceNormalizeViewDir(input.positionWS);
    float4 behind = TransformWorldToHClip(input.positionWS - view * _SkinlightDepthTest.x);
    float furthest = behind.z / behind.w;
#if !UNITY_REVERSED_Z
    furthest = furthest * 0.5 + 0.5;
#endif
    float slack = DEPTH_ROUNDING + DEPTH_REACH_PIXELS * fwidth(input.positionCS.z);

    int2 pixel = int2(input.positionCS.xy);
    float seen = SceneNearness(pixel);
    // With MSAA the depth texture may hold the background at a silhouette, and the skin beside it.
    if (_SkinlightDepthTest.y > 0.0)
    {
        seen = max(seen, max(SceneNearness(pixel + int2(1, 0)), SceneNearness(pixel - int2(1, 0))));
        seen = max(seen, max(SceneNearness(pixel + int2(0, 1)), SceneNearness(pixel - int2(0, 1))));
    }
    clip(seen + slack - Nearness(furthest));
}

SkinlightInputs MarkedFragment(Varyings input)
{
    UNITY_SETUP_STEREO_EYE_INDEX_POST_VERTEX(input);
    half3 albedo = SAMPLE_TEXTURE2D(_BaseMap, sampler_BaseMap, input.uv).rgb * _BaseColor.rgb;
    float strength = SAMPLE_TEXTURE2D(_SkinlightScatteringMap, sampler_SkinlightScatteringMap, input.uv).r;
    float thickness = SAMPLE_TEXTURE2D(_SkinlightThicknessMap, sampler_SkinlightThicknessMap, input.uv).r;
    ClipUndrawn(input);
    // Fog is not the skin's light, so it goes with what stays sharp.
    half3 fog = MixFog(half3(0.0, 0.0, 0.0), InitializeInputDataFog(float4(input.positionWS, 1.0), input.fog));
    return EncodeSkinlightInputs(albedo, fog, input.normalWS, strength * _SkinlightSurface.x,
        (uint)(_SkinlightSurface.y + 0.5), SkinlightThicknessMm(thickness, _SkinlightSurface.zw));
}

#endif
