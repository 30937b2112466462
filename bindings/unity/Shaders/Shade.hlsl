// Turns one fitted view of a spot or point light into a shadow map: the skin's depth where URP's light reaches the
// skin, and the near plane where something else shades it.
#ifndef SKINLIGHT_SHADE_INCLUDED
#define SKINLIGHT_SHADE_INCLUDED

#define _ADDITIONAL_LIGHT_SHADOWS 1

#include "Packages/com.unity.render-pipelines.universal/ShaderLibrary/Core.hlsl"
#include "Packages/com.unity.render-pipelines.core/ShaderLibrary/CommonMaterial.hlsl"
#include "Packages/com.unity.render-pipelines.universal/ShaderLibrary/Shadows.hlsl"

// How near to 0 a shadow matrix must take its own light, in scene units. It allows for rounding 10,000 units from the
// origin.
#define SAME_LIGHT_DISTANCE 0.02

TEXTURE2D_FLOAT(_SkinlightSkinDepth);
// From the clip space that scripts see, whose Y runs with a texture's rows and whose depth runs from -1 to 1.
float4x4 _SkinlightClipToWorld;
// The view's first texel and its size.
float4 _SkinlightTile;
// The light's position, and the number of visible lights.
float4 _SkinlightLight;

struct Varyings
{
    float4 positionCS : SV_POSITION;
    nointerpolation int shadowIndex : TEXCOORD0;
};

// The light's place in URP's shadow arrays, or -1. URP numbers them differently on each rendering path, but a
// perspective matrix is known by the one point that it takes to x = y = w = 0, which is its light.
int FindShadowIndex()
{
    int found = -1;
    float least = SAME_LIGHT_DISTANCE;
    for (int index = 0; index < min((int)_SkinlightLight.w, MAX_VISIBLE_LIGHTS); index++)
    {
        int slice = (int)GetAdditionalLightShadowParams(index).w;
        float miss = length(mul(_AdditionalLightsWorldToShadow[max(slice, 0)], float4(_SkinlightLight.xyz, 1.0)).xyw);
        if (slice >= 0 && miss < least)
        {
            found = index;
            least = miss;
        }
    }
    return found;
}

Varyings ShadeVertex(uint vertexID : SV_VertexID)
{
    Varyings output;
    output.positionCS = GetFullScreenTriangleVertexPosition(vertexID);
    output.shadowIndex = FindShadowIndex();
    return output;
}

float ShadeFragment(Varyings input) : SV_Target
{
    float depth = LOAD_TEXTURE2D(_SkinlightSkinDepth, uint2(input.positionCS.xy)).r;
    if (input.shadowIndex < 0 || depth == UNITY_RAW_FAR_CLIP_VALUE) return depth;

    float3 unit = float3((input.positionCS.xy - _SkinlightTile.xy) / _SkinlightTile.zw, depth);
#if UNITY_REVERSED_Z
    unit.z = 1.0 - depth;
#endif
    float4 world = mul(_SkinlightClipToWorld, float4(unit * 2.0 - 1.0, 1.0));
    float3 positionWS = world.xyz / world.w;
    half lit = AdditionalLightRealtimeShadow(input.shadowIndex, positionWS, normalize(_SkinlightLight.xyz - positionWS));
    return lit > 0.5 ? depth : 1.0 - UNITY_RAW_FAR_CLIP_VALUE;
}

#endif
