// Takes a multisampled camera to one sample a pixel and back. Reading one of its targets gives the samples' mean.
//
// A pixel on a silhouette holds some background, which must not diffuse into the skin. So only whole pixels are skin to
// the library. A pixel with the coverage c then takes its share of the change in the whole pixels N around it:
//     result = before + c * mean over N of (after - before)
#ifndef SKINLIGHT_MULTISAMPLING_INCLUDED
#define SKINLIGHT_MULTISAMPLING_INCLUDED

#include "Packages/com.unity.render-pipelines.universal/ShaderLibrary/Core.hlsl"
#include "Packages/com.skinlight.urp/ShaderLibrary/SkinlightInputs.hlsl"

// Halfway between 7 and 8 samples of 8, which is the most that URP takes.
#define WHOLE_COVERAGE 0.9375

TEXTURE2D_X_FLOAT(_SkinlightColor);
TEXTURE2D_X_FLOAT(_SkinlightBefore);
TEXTURE2D_X(_SkinlightAlbedo);
TEXTURE2D_X(_SkinlightSpecular);
TEXTURE2D_X(_SkinlightNormals);
TEXTURE2D_X(_SkinlightThickness);

struct Attributes
{
    uint vertexID : SV_VertexID;
    UNITY_VERTEX_INPUT_INSTANCE_ID
};

struct Varyings
{
    float4 positionCS : SV_POSITION;
    UNITY_VERTEX_OUTPUT_STEREO
};

struct Resolved
{
    SkinlightInputs skin;
    float4 color : SV_Target4;
    float4 before : SV_Target5;
};

Varyings ScreenVertex(Attributes input)
{
    Varyings output = (Varyings)0;
    UNITY_SETUP_INSTANCE_ID(input);
    UNITY_INITIALIZE_VERTEX_OUTPUT_STEREO(output);
    output.positionCS = GetFullScreenTriangleVertexPosition(input.vertexID);
    return output;
}

float4 CopyFragment(Varyings input) : SV_Target
{
    UNITY_SETUP_STEREO_EYE_INDEX_POST_VERTEX(input);
    return LOAD_TEXTURE2D_X(_SkinlightColor, uint2(input.positionCS.xy));
}

Resolved ResolveSkinFragment(Varyings input)
{
    UNITY_SETUP_STEREO_EYE_INDEX_POST_VERTEX(input);
    uint2 pixel = uint2(input.positionCS.xy);
    Resolved output = (Resolved)0;
    output.color = LOAD_TEXTURE2D_X(_SkinlightColor, pixel);
    output.before = output.color;
    output.skin.thicknessAndCoverage = LOAD_TEXTURE2D_X(_SkinlightThickness, pixel).xy;
    if (output.skin.thicknessAndCoverage.y > WHOLE_COVERAGE)
    {
        output.skin.albedoAndMatte = LOAD_TEXTURE2D_X(_SkinlightAlbedo, pixel);
        output.skin.specularAndProfile = LOAD_TEXTURE2D_X(_SkinlightSpecular, pixel);
        output.skin.normal = LOAD_TEXTURE2D_X(_SkinlightNormals, pixel);
    }
    return output;
}

// Every sample gets the pixel's result, so that is what the camera's own resolve gives.
float4 WriteSkinFragment(Varyings input) : SV_Target
{
    UNITY_SETUP_STEREO_EYE_INDEX_POST_VERTEX(input);
    uint2 pixel = uint2(input.positionCS.xy);
    float coverage = LOAD_TEXTURE2D_X(_SkinlightThickness, pixel).y;
    if (coverage <= 0.0) discard;
    // The library leaves a pixel that is not whole as it was.
    float4 color = LOAD_TEXTURE2D_X(_SkinlightColor, pixel);
    if (coverage > 0.0 && coverage <= WHOLE_COVERAGE)
    {
        // The sum of the changes, and their count.
        float4 change = float4(0.0, 0.0, 0.0, 0.0);
        for (int y = -1; y <= 1; y++)
        {
            for (int x = -1; x <= 1; x++)
            {
                uint2 beside = uint2(clamp(int2(pixel) + int2(x, y), int2(0, 0), int2(_ScaledScreenParams.xy) - 1));
                float3 after = LOAD_TEXTURE2D_X(_SkinlightColor, beside).rgb;
                float3 before = LOAD_TEXTURE2D_X(_SkinlightBefore, beside).rgb;
                if (LOAD_TEXTURE2D_X(_SkinlightThickness, beside).y > WHOLE_COVERAGE)
                    change += float4(after - before, 1.0);
            }
        }
        color.rgb = max(color.rgb + coverage * change.rgb / max(change.w, 1.0), 0.0);
    }
    return color;
}

#endif
