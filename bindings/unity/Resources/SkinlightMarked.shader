// Stands in for the shader of a material that a SkinlightSkin marks. MarkedMaterial.cs sets its properties.
Shader "Hidden/Skinlight/Marked"
{
    Properties
    {
        // These two have URP's names, so that a renderer's property block changes them as it does the material's.
        _BaseMap("Albedo", 2D) = "white" {}
        _BaseColor("Color", Color) = (1, 1, 1, 1)
        _SkinlightScatteringMap("Scattering", 2D) = "white" {}
        _SkinlightThicknessMap("Thickness", 2D) = "white" {}
        _SkinlightSurface("Surface", Vector) = (1, 0, 0, 0)
        _SkinlightDepthTest("Depth Test", Vector) = (0, 0, 0, 0)
    }

    SubShader
    {
        Tags { "RenderPipeline" = "UniversalPipeline" }

        Pass
        {
            Name "Inputs"
            ZWrite Off
            ZTest LEqual
            // Another shader drew the depth, and may have rounded it differently. Both numbers are estimates.
            Offset -0.25, -8

            HLSLPROGRAM
            #pragma target 3.5
            #pragma vertex MarkedVertex
            #pragma fragment MarkedFragment
            #pragma multi_compile_fog
            #include "Packages/com.skinlight.urp/Shaders/MarkedInputs.hlsl"
            ENDHLSL
        }

        Pass
        {
            Name "Depth"
            ColorMask 0

            HLSLPROGRAM
            #pragma vertex DepthOnlyVertex
            #pragma fragment DepthOnlyFragment
            #include "Packages/com.unity.render-pipelines.universal/Shaders/DepthOnlyPass.hlsl"
            ENDHLSL
        }
    }
}
