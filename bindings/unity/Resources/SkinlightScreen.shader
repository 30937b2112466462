// The passes that fill a viewport, in the order of ScreenShader.Pass.
Shader "Hidden/Skinlight/Screen"
{
    SubShader
    {
        Tags { "RenderPipeline" = "UniversalPipeline" }
        Cull Off
        ZWrite Off
        ZTest Always

        Pass
        {
            Name "Copy"

            HLSLPROGRAM
            #pragma target 3.5
            #pragma vertex ScreenVertex
            #pragma fragment CopyFragment
            #include "Packages/com.skinlight.urp/Shaders/Multisampling.hlsl"
            ENDHLSL
        }

        Pass
        {
            Name "ResolveSkin"

            HLSLPROGRAM
            #pragma target 3.5
            #pragma vertex ScreenVertex
            #pragma fragment ResolveSkinFragment
            #include "Packages/com.skinlight.urp/Shaders/Multisampling.hlsl"
            ENDHLSL
        }

        Pass
        {
            Name "WriteSkin"

            HLSLPROGRAM
            #pragma target 3.5
            #pragma vertex ScreenVertex
            #pragma fragment WriteSkinFragment
            #include "Packages/com.skinlight.urp/Shaders/Multisampling.hlsl"
            ENDHLSL
        }

        Pass
        {
            Name "Shade"

            HLSLPROGRAM
            #pragma target 3.5
            #pragma vertex ShadeVertex
            #pragma fragment ShadeFragment
            #include "Packages/com.skinlight.urp/Shaders/Shade.hlsl"
            ENDHLSL
        }
    }
}
