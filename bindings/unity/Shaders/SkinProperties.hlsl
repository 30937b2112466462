// The material's constants. The SRP Batcher needs the same ones in every pass.
#ifndef SKINLIGHT_SKIN_PROPERTIES_INCLUDED
#define SKINLIGHT_SKIN_PROPERTIES_INCLUDED

#include "Packages/com.unity.render-pipelines.universal/ShaderLibrary/Core.hlsl"

CBUFFER_START(UnityPerMaterial)
float4 _BaseMap_ST;
half4 _BaseColor;
half _BumpScale;
half _Smoothness;
half _OcclusionStrength;
half _Scattering;
float _ProfileSlot;
float _ThicknessBlack;
float _ThicknessWhite;
CBUFFER_END

#endif
