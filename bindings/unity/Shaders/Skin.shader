Shader "Skinlight/Skin"
{
    Properties
    {
        [MainTexture] _BaseMap("Albedo", 2D) = "white" {}
        [MainColor] _BaseColor("Color", Color) = (1, 1, 1, 1)
        [Normal][NoScaleOffset] _BumpMap("Normal Map", 2D) = "bump" {}
        _BumpScale("Normal Scale", Float) = 1
        [NoScaleOffset] _MaskMap("Scattering (R), Occlusion (G), Smoothness (A)", 2D) = "white" {}
        _Smoothness("Smoothness", Range(0, 1)) = 0.45
        _OcclusionStrength("Occlusion", Range(0, 1)) = 1
        _Scattering("Scattering", Range(0, 1)) = 1
        [IntRange] _ProfileSlot("Profile Slot", Range(0, 255)) = 0
        [NoScaleOffset] _ThicknessMap("Thickness (R)", 2D) = "white" {}
        _ThicknessBlack("Thickness of Black (mm)", Float) = 0
        _ThicknessWhite("Thickness of White (mm)", Float) = 0
    }

    SubShader
    {
        Tags { "RenderPipeline" = "UniversalPipeline" "RenderType" = "Opaque" "Queue" = "Geometry" }

        HLSLINCLUDE
        #include "Packages/com.skinlight.urp/Shaders/SkinProperties.hlsl"
        ENDHLSL

        Pass
        {
            Name "Forward"
            // The deferred renderer draws this too.
            Tags { "LightMode" = "UniversalForwardOnly" }

            HLSLPROGRAM
            #pragma target 3.5
            #pragma vertex SkinVertex
            #pragma fragment SkinColorFragment
            #pragma multi_compile_instancing
            #include_with_pragmas "Packages/com.skinlight.urp/Shaders/SkinKeywords.hlsl"
            #include "Packages/com.skinlight.urp/Shaders/SkinLighting.hlsl"
            ENDHLSL
        }

        Pass
        {
            Name "SkinlightInputs"
            Tags { "LightMode" = "SkinlightInputs" }
            ZWrite Off
            ZTest LEqual

            HLSLPROGRAM
            #pragma target 3.5
            #pragma vertex SkinVertex
            #pragma fragment SkinInputsFragment
            #pragma multi_compile_instancing
            #include_with_pragmas "Packages/com.skinlight.urp/Shaders/SkinKeywords.hlsl"
            #include "Packages/com.skinlight.urp/Shaders/SkinLighting.hlsl"
            ENDHLSL
        }

        Pass
        {
            Name "ShadowCaster"
            Tags { "LightMode" = "ShadowCaster" }
            ColorMask 0

            HLSLPROGRAM
            #pragma vertex ShadowPassVertex
            #pragma fragment ShadowPassFragment
            #pragma multi_compile_instancing
            #pragma multi_compile_vertex _ _CASTING_PUNCTUAL_LIGHT_SHADOW
            #include "Packages/com.unity.render-pipelines.core/ShaderLibrary/CommonMaterial.hlsl"
            #include "Packages/com.unity.render-pipelines.universal/Shaders/ShadowCasterPass.hlsl"
            ENDHLSL
        }

        Pass
        {
            Name "DepthOnly"
            Tags { "LightMode" = "DepthOnly" }
            ColorMask R

            HLSLPROGRAM
            #pragma vertex DepthOnlyVertex
            #pragma fragment DepthOnlyFragment
            #pragma multi_compile_instancing
            #include "Packages/com.unity.render-pipelines.universal/Shaders/DepthOnlyPass.hlsl"
            ENDHLSL
        }

        Pass
        {
            Name "DepthNormals"
            Tags { "LightMode" = "DepthNormalsOnly" }

            HLSLPROGRAM
            #pragma vertex DepthNormalsVertex
            #pragma fragment DepthNormalsFragment
            #pragma multi_compile_instancing
            #pragma multi_compile_fragment _ _GBUFFER_NORMALS_OCT
            #include_with_pragmas "Packages/com.unity.render-pipelines.universal/ShaderLibrary/RenderingLayers.hlsl"
            #include "Packages/com.unity.render-pipelines.core/ShaderLibrary/CommonMaterial.hlsl"
            #include "Packages/com.unity.render-pipelines.universal/Shaders/DepthNormalsPass.hlsl"
            ENDHLSL
        }

        Pass
        {
            Name "MotionVectors"
            Tags { "LightMode" = "MotionVectors" }
            ColorMask RG

            HLSLPROGRAM
            #include_with_pragmas "Packages/com.unity.render-pipelines.universal/ShaderLibrary/ObjectMotionVectors.hlsl"
            ENDHLSL
        }

        Pass
        {
            Name "Meta"
            Tags { "LightMode" = "Meta" }
            Cull Off

            HLSLPROGRAM
            #pragma vertex UniversalVertexMeta
            #pragma fragment SkinMetaFragment
            #pragma shader_feature EDITOR_VISUALIZATION
            #include "Packages/com.unity.render-pipelines.universal/ShaderLibrary/UniversalMetaPass.hlsl"

            TEXTURE2D(_BaseMap);
            SAMPLER(sampler_BaseMap);

            half4 SkinMetaFragment(Varyings input) : SV_Target
            {
                MetaInput meta = (MetaInput)0;
                meta.Albedo = SAMPLE_TEXTURE2D(_BaseMap, sampler_BaseMap, input.uv).rgb * _BaseColor.rgb;
                return UniversalFragmentMeta(input, meta);
            }
            ENDHLSL
        }
    }

    // A fall-back lends the passes that a shader lacks. Lit's G-buffer pass would have Deferred light the skin twice.
    Fallback "Hidden/Universal Render Pipeline/FallbackError"
}
