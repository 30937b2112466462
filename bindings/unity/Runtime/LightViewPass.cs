using UnityEngine;
using UnityEngine.Experimental.Rendering;
using UnityEngine.Rendering;
using UnityEngine.Rendering.RenderGraphModule;
using UnityEngine.Rendering.Universal;

namespace Skinlight
{
    /// <summary>Chooses the camera's lights, and draws the marked skin's depth in the views fitted to it.</summary>
    internal sealed class LightViewPass : ScriptableRenderPass
    {
        // A fitted view is a box of 1 by 1 by 1.25 radii from its centre, whose corners are within 2 radii.
        const float k_ViewRadii = 2;

        sealed class ViewData
        {
            public SkinInView Skin;
        }

        readonly SkinlightFeature m_Feature;
        readonly SkinInView m_Skin;

        public LightViewPass(SkinlightFeature feature, SkinInView skin)
        {
            m_Feature = feature;
            m_Skin = skin;
            // URP sets the camera's matrices, and turns on single-pass stereo, only after this.
            renderPassEvent = RenderPassEvent.BeforeRendering;
        }

        public override void RecordRenderGraph(RenderGraph graph, ContextContainer frame)
        {
            m_Skin.Describe(frame.Get<UniversalRenderingData>().opaqueLayerMask);
            SkinlightVolume volume = VolumeManager.instance.stack.GetComponent<SkinlightVolume>();
            if (volume.transmittance.value == Transmittance.Off || volume.transmittanceStrength.value <= 0) return;
            LightPlan plan = m_Skin.Plan;
            m_Skin.MainLight = UrpLights.AddMain(m_Skin, frame);
            UrpLights.AddChosen(plan, frame, m_Feature.metersPerUnit);
            plan.FitViews(m_Feature.lightViewSize);
            if (plan.AtlasWidth == 0) return;

            var atlas = new RenderTextureDescriptor(plan.AtlasWidth, plan.AtlasHeight, GraphicsFormat.None,
                GraphicsFormat.D16_UNorm);
            m_Skin.SkinAtlas = UniversalRenderer.CreateRenderGraphTexture(graph, atlas, "_SkinlightLightViews", true);
            ViewData data;
            using (IRasterRenderGraphBuilder builder = graph.AddRasterRenderPass("Skinlight Light Views", out data))
            {
                data.Skin = m_Skin;
                builder.SetRenderAttachmentDepth(m_Skin.SkinAtlas, AccessFlags.Write);
                builder.AllowGlobalStateModification(true);
                builder.SetRenderFunc((ViewData passData, RasterGraphContext context) => Draw(passData.Skin, context.cmd));
            }
        }

        static void Draw(SkinInView skin, RasterCommandBuffer commands)
        {
            foreach (PlannedLight light in skin.Plan.Lights)
                foreach (View view in light.Fitted)
                {
                    commands.SetViewport(Plugin.ToRect(view.Tile));
                    commands.SetViewProjectionMatrices(Plugin.ToMatrix(view.WorldToView), Plugin.ToMatrix(view.Projection));
                    // A view serves all skin in its sphere, so it needs the neighbours too: a hand before the face.
                    Sphere held = view.Reach.WithRadius(k_ViewRadii * view.Reach.Radius);
                    for (int index = 0; index < skin.Marked.Count; index++)
                        if (held.Touches(skin.Plan.Bodies[index].Whole)) skin.Marked[index].DrawDepth(commands);
                }
        }
    }
}
