using UnityEngine;
using UnityEngine.Rendering;
using UnityEngine.Rendering.RenderGraphModule;
using UnityEngine.Rendering.Universal;

namespace Skinlight
{
    /// <summary>Gives the library one sample a pixel of a multisampled camera, and writes its result back.</summary>
    /// <remarks>
    /// The library can work on samples, but URP makes its colour target without bindMS, so that shaders may read only
    /// its resolved copy. Shaders/Multisampling.hlsl keeps the silhouettes clean.
    /// </remarks>
    internal static class Multisampling
    {
        /// <summary>How many targets <see cref="Resolve"/> draws to at once.</summary>
        public const int TargetCount = 6;

        static readonly int s_Color = Shader.PropertyToID("_SkinlightColor");
        static readonly int s_Before = Shader.PropertyToID("_SkinlightBefore");
        static readonly int s_Albedo = Shader.PropertyToID("_SkinlightAlbedo");
        static readonly int s_Specular = Shader.PropertyToID("_SkinlightSpecular");
        static readonly int s_Normals = Shader.PropertyToID("_SkinlightNormals");
        static readonly int s_Thickness = Shader.PropertyToID("_SkinlightThickness");

        /// <summary>One sample a pixel. The library works on Color, and Before keeps what that was.</summary>
        public struct Resolved
        {
            public SkinTextures Skin;
            public TextureHandle Color, Before;
        }

        sealed class DrawData
        {
            public ScreenShader Shader;
            public ScreenShader.Pass Pass;
            public Resolved Sources;
        }

        public static TextureHandle CreateColor(RenderGraph graph, UniversalCameraData camera, string name) =>
            Textures.CreateForScreen(graph, camera, name, camera.cameraTargetDescriptor.graphicsFormat, 1);

        public static void Copy(RenderGraph graph, ScreenShader shader, TextureHandle from, TextureHandle to)
        {
            var sources = new Resolved { Color = from };
            using (IRasterRenderGraphBuilder builder = Add(graph, "Skinlight Copy", shader, ScreenShader.Pass.Copy, sources))
                builder.SetRenderAttachment(to, 0, AccessFlags.WriteAll);
        }

        public static Resolved Resolve(RenderGraph graph, ScreenShader shader, UniversalCameraData camera,
            TextureHandle color, SkinTextures skin)
        {
            var resolved = new Resolved
            {
                Skin = new SkinTextures(graph, camera, 1),
                Color = CreateColor(graph, camera, "_SkinlightColor"),
                Before = CreateColor(graph, camera, "_SkinlightBefore"),
            };
            var sources = new Resolved { Color = color, Skin = skin };
            using (IRasterRenderGraphBuilder builder =
                Add(graph, "Skinlight Resolve", shader, ScreenShader.Pass.ResolveSkin, sources))
            {
                resolved.Skin.Attach(builder, AccessFlags.WriteAll);
                builder.SetRenderAttachment(resolved.Color, 4, AccessFlags.WriteAll);
                builder.SetRenderAttachment(resolved.Before, 5, AccessFlags.WriteAll);
            }
            return resolved;
        }

        public static void WriteSkin(RenderGraph graph, ScreenShader shader, Resolved resolved, TextureHandle color)
        {
            resolved.Skin = new SkinTextures { Thickness = resolved.Skin.Thickness };
            using (IRasterRenderGraphBuilder builder =
                Add(graph, "Skinlight Write Back", shader, ScreenShader.Pass.WriteSkin, resolved))
                builder.SetRenderAttachment(color, 0);
        }

        /// <summary>Starts a pass that reads whichever of <paramref name="sources"/> are set.</summary>
        static IRasterRenderGraphBuilder Add(RenderGraph graph, string name, ScreenShader shader, ScreenShader.Pass pass,
            Resolved sources)
        {
            DrawData data;
            IRasterRenderGraphBuilder builder = graph.AddRasterRenderPass(name, out data);
            data.Shader = shader;
            data.Pass = pass;
            data.Sources = sources;
            ForEach(sources, builder, (to, property, texture) => to.UseTexture(texture));
            builder.SetRenderFunc((DrawData passData, RasterGraphContext context) =>
            {
                ForEach(passData.Sources, passData.Shader.Begin(), (to, property, texture) => to.SetTexture(property, texture));
                passData.Shader.Draw(context.cmd, passData.Pass);
            });
            return builder;
        }

        static void ForEach<T>(Resolved sources, T target, System.Action<T, int, TextureHandle> use)
        {
            if (sources.Color.IsValid()) use(target, s_Color, sources.Color);
            if (sources.Before.IsValid()) use(target, s_Before, sources.Before);
            if (sources.Skin.Albedo.IsValid()) use(target, s_Albedo, sources.Skin.Albedo);
            if (sources.Skin.Specular.IsValid()) use(target, s_Specular, sources.Skin.Specular);
            if (sources.Skin.Normals.IsValid()) use(target, s_Normals, sources.Skin.Normals);
            if (sources.Skin.Thickness.IsValid()) use(target, s_Thickness, sources.Skin.Thickness);
        }
    }
}
