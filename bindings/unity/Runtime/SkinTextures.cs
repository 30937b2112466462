using UnityEngine.Experimental.Rendering;
using UnityEngine.Rendering.RenderGraphModule;
using UnityEngine.Rendering.Universal;

namespace Skinlight
{
    /// <summary>The targets of ShaderLibrary/SkinlightInputs.hlsl.</summary>
    internal struct SkinTextures
    {
        public TextureHandle Albedo, Specular, Normals, Thickness;

        public SkinTextures(RenderGraph graph, UniversalCameraData camera, int samples)
        {
            Albedo = Textures.CreateForScreen(graph, camera, "_SkinlightAlbedo", GraphicsFormat.R8G8B8A8_SRGB, samples);
            Specular = Textures.CreateForScreen(graph, camera, "_SkinlightSpecular", GraphicsFormat.R16G16B16A16_SFloat, samples);
            Normals = Textures.CreateForScreen(graph, camera, "_SkinlightNormals", GraphicsFormat.A2B10G10R10_UNormPack32, samples);
            Thickness = Textures.CreateForScreen(graph, camera, "_SkinlightThickness", GraphicsFormat.R16G16_SFloat, samples);
        }

        public void Read(IBaseRenderGraphBuilder builder)
        {
            builder.UseTexture(Albedo);
            builder.UseTexture(Specular);
            builder.UseTexture(Normals);
            builder.UseTexture(Thickness);
        }

        /// <summary>Makes them the pass's first four targets.</summary>
        public void Attach(IRasterRenderGraphBuilder builder, AccessFlags access)
        {
            builder.SetRenderAttachment(Albedo, 0, access);
            builder.SetRenderAttachment(Specular, 1, access);
            builder.SetRenderAttachment(Normals, 2, access);
            builder.SetRenderAttachment(Thickness, 3, access);
        }
    }
}
