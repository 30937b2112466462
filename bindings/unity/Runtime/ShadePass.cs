using UnityEngine;
using UnityEngine.Experimental.Rendering;
using UnityEngine.Rendering;
using UnityEngine.Rendering.RenderGraphModule;
using UnityEngine.Rendering.Universal;

namespace Skinlight
{
    /// <summary>Brings the shadows of spot and point lights into their fitted views.</summary>
    /// <remarks>URP shows the layout of its atlas for those lights to shaders, but not to scripts.</remarks>
    internal sealed class ShadePass : ScriptableRenderPass
    {
        static readonly int s_SkinDepth = Shader.PropertyToID("_SkinlightSkinDepth");
        static readonly int s_ClipToWorld = Shader.PropertyToID("_SkinlightClipToWorld");
        static readonly int s_Tile = Shader.PropertyToID("_SkinlightTile");
        static readonly int s_Light = Shader.PropertyToID("_SkinlightLight");

        sealed class ShadeData
        {
            public SkinInView Skin;
            public ScreenShader Shader;
            public int VisibleLights;
        }

        readonly SkinInView m_Skin;
        readonly ScreenShader m_Shader;

        public ShadePass(SkinInView skin, ScreenShader shader)
        {
            m_Skin = skin;
            m_Shader = shader;
            // Single-pass stereo is still off.
            renderPassEvent = RenderPassEvent.AfterRenderingShadows;
        }

        public override void RecordRenderGraph(RenderGraph graph, ContextContainer frame)
        {
            TextureHandle shadows = frame.Get<UniversalResourceData>().additionalShadowsTexture;
            LightPlan plan = m_Skin.Plan;
            bool isNeeded = false;
            foreach (PlannedLight light in plan.Lights)
            {
                light.HasShade &= shadows.IsValid();
                isNeeded |= light.HasShade && light.Fitted.Count > 0;
            }
            if (!isNeeded) return;

            var atlas = new RenderTextureDescriptor(plan.AtlasWidth, plan.AtlasHeight, GraphicsFormat.R32_SFloat,
                GraphicsFormat.None);
            m_Skin.ShadeAtlas = UniversalRenderer.CreateRenderGraphTexture(graph, atlas, "_SkinlightShade", false);
            ShadeData data;
            using (IRasterRenderGraphBuilder builder = graph.AddRasterRenderPass("Skinlight Shade", out data))
            {
                data.Skin = m_Skin;
                data.Shader = m_Shader;
                data.VisibleLights = frame.Get<UniversalLightData>().visibleLights.Length;
                builder.UseTexture(m_Skin.SkinAtlas);
                builder.UseTexture(shadows);
                builder.SetRenderAttachment(m_Skin.ShadeAtlas, 0);
                builder.SetRenderFunc((ShadeData passData, RasterGraphContext context) => Draw(passData, context.cmd));
            }
        }

        static unsafe void Draw(ShadeData data, RasterCommandBuffer commands)
        {
            foreach (PlannedLight light in data.Skin.Plan.Lights)
            {
                if (!light.HasShade) continue;
                skinlight_light source = light.Source;
                Vector4 position = *(Vector3*)source.position;
                position.w = data.VisibleLights;
                foreach (View view in light.Fitted)
                {
                    MaterialPropertyBlock properties = data.Shader.Begin();
                    properties.SetTexture(s_SkinDepth, data.Skin.SkinAtlas);
                    properties.SetMatrix(s_ClipToWorld,
                        Plugin.ToMatrix(view.WorldToView).inverse * Plugin.ToMatrix(view.Projection).inverse);
                    properties.SetVector(s_Tile, new Vector4(view.Tile.x, view.Tile.y, view.Tile.width, view.Tile.height));
                    properties.SetVector(s_Light, position);
                    commands.SetViewport(Plugin.ToRect(view.Tile));
                    data.Shader.Draw(commands, ScreenShader.Pass.Shade);
                }
            }
        }
    }
}
