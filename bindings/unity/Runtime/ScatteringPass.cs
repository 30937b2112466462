using UnityEngine;
using UnityEngine.Rendering;
using UnityEngine.Rendering.RenderGraphModule;
using UnityEngine.Rendering.Universal;

namespace Skinlight
{
    /// <summary>Draws the skin's inputs, and then has the library scatter the camera's colour.</summary>
    internal sealed class ScatteringPass : ScriptableRenderPass
    {
        sealed class InputsData
        {
            public RendererListHandle Tagged;
            public SkinInView Skin;
        }

        sealed class ScatteringData
        {
            public readonly CameraJob Job = new CameraJob();
            public SkinInView Skin;
            public SkinTextures Inputs;
            public TextureHandle Color, Depth, CascadeAtlas;
        }

        readonly SkinlightFeature m_Feature;
        readonly SkinInView m_Skin;
        readonly ScreenShader m_Shader;

        public ScatteringPass(SkinlightFeature feature, SkinInView skin, ScreenShader shader)
        {
            m_Feature = feature;
            m_Skin = skin;
            m_Shader = shader;
            // This is before the opaque texture is copied, so that refraction sees the finished skin.
            renderPassEvent = RenderPassEvent.AfterRenderingSkybox;
            requiresIntermediateTexture = true;
            ConfigureInput(ScriptableRenderPassInput.Depth);
        }

        public override void RecordRenderGraph(RenderGraph graph, ContextContainer frame)
        {
            var resources = frame.Get<UniversalResourceData>();
            var camera = frame.Get<UniversalCameraData>();
            if (resources.isActiveTargetBackBuffer || !resources.cameraDepthTexture.IsValid())
            {
                Plugin.WarnOnce("a camera has no intermediate colour or depth texture");
                return;
            }
            SkinlightVolume volume = VolumeManager.instance.stack.GetComponent<SkinlightVolume>();
            TextureHandle color = resources.activeColorTexture;
            int samples = camera.cameraTargetDescriptor.msaaSamples;
            if (samples > 1 && SystemInfo.supportedRenderTargetCount < Multisampling.TargetCount)
            {
                Plugin.WarnOnce($"MSAA needs {Multisampling.TargetCount} render targets, and this GPU has fewer");
                return;
            }
            var inputs = new SkinTextures(graph, camera, samples);
            RecordInputs(graph, frame, inputs);
            if (samples == 1)
            {
                RecordScattering(graph, frame, volume, color, inputs);
                return;
            }
            Multisampling.Resolved resolved = Multisampling.Resolve(graph, m_Shader, camera, color, inputs);
            RecordScattering(graph, frame, volume, resolved.Color, resolved.Skin);
            if (volume.debugView.value == DebugView.None) Multisampling.WriteSkin(graph, m_Shader, resolved, color);
            else Multisampling.Copy(graph, m_Shader, resolved.Color, color);
        }

        void RecordInputs(RenderGraph graph, ContextContainer frame, SkinTextures inputs)
        {
            var rendering = frame.Get<UniversalRenderingData>();
            var resources = frame.Get<UniversalResourceData>();
            var camera = frame.Get<UniversalCameraData>();
            DrawingSettings drawing = RenderingUtils.CreateDrawingSettings(
                SkinInView.InputsTag, rendering, camera, frame.Get<UniversalLightData>(), camera.defaultOpaqueSortFlags);
            // Skin that the opaque pass left out would pass the depth test, and mark what is behind it.
            var filtering = new FilteringSettings(RenderQueueRange.opaque, rendering.opaqueLayerMask);

            InputsData data;
            using (IRasterRenderGraphBuilder builder = graph.AddRasterRenderPass("Skinlight Inputs", out data))
            {
                data.Skin = m_Skin;
                data.Tagged = graph.CreateRendererList(new RendererListParams(rendering.cullResults, drawing, filtering));
                builder.UseRendererList(data.Tagged);
                // Specular light needs the shadow maps and ambient occlusion, as in the opaque pass.
                builder.UseAllGlobalTextures(true);
                builder.UseTexture(resources.cameraDepthTexture);
                inputs.Attach(builder, AccessFlags.Write);
                builder.SetRenderAttachmentDepth(resources.activeDepthTexture, AccessFlags.Read);
                builder.AllowPassCulling(false);
                builder.SetRenderFunc((InputsData passData, RasterGraphContext context) =>
                {
                    context.cmd.ClearRenderTarget(false, true, Color.clear);
                    context.cmd.DrawRendererList(passData.Tagged);
                    foreach (MarkedRenderer marked in passData.Skin.Marked) marked.DrawInputs(context.cmd);
                });
            }
        }

        void RecordScattering(RenderGraph graph, ContextContainer frame, SkinlightVolume volume, TextureHandle color,
            SkinTextures inputs)
        {
            var resources = frame.Get<UniversalResourceData>();
            PlannedLight main = m_Skin.MainLight;
            if (main != null) m_Skin.Plan.SetCascades(main, UrpLights.FindCascades(frame));

            ScatteringData data;
            using (IUnsafeRenderGraphBuilder builder = graph.AddUnsafePass("Skinlight Scattering", out data))
            {
                Describe(data.Job, frame, volume);
                data.Skin = m_Skin;
                data.Inputs = inputs;
                inputs.Read(builder);
                builder.UseTexture(data.Color = color, AccessFlags.ReadWrite);
                builder.UseTexture(data.Depth = resources.cameraDepthTexture);
                data.CascadeAtlas = TextureHandle.nullHandle;
                if (main != null && main.Cascades.Count > 0)
                    builder.UseTexture(data.CascadeAtlas = resources.mainShadowsTexture);
                if (m_Skin.SkinAtlas.IsValid()) builder.UseTexture(m_Skin.SkinAtlas);
                if (m_Skin.ShadeAtlas.IsValid()) builder.UseTexture(m_Skin.ShadeAtlas);
                builder.AllowPassCulling(false);
                builder.SetRenderFunc((ScatteringData passData, UnsafeGraphContext context) => Run(passData, context));
            }
        }

        void Describe(CameraJob job, ContextContainer frame, SkinlightVolume volume)
        {
            var camera = frame.Get<UniversalCameraData>();
            Plugin.Begin(job, camera);
            job.HasScattering = true;
            job.Scattering.meters_per_unit = m_Feature.metersPerUnit;
            job.Scattering.strength = volume.strength.value;
            job.Scattering.scale = volume.scale.value;
            job.Scattering.quality = volume.quality.value;
            job.Scattering.transmittance = volume.transmittance.value;
            job.Scattering.transmittance_strength = volume.transmittanceStrength.value;
            job.Scattering.debug_view = volume.debugView.value;
            foreach (SkinlightProfile profile in m_Feature.profiles)
                job.Profiles.Add(profile != null ? profile.Data : null);
            job.Plan = m_Skin.Plan;
            job.HasAlbedo = m_Skin.HasAlbedo;
            if (m_Skin.IsAllMarked && volume.debugView.value == DebugView.None) job.Bodies = m_Skin.Plan.Bodies;
            if (volume.transmittance.value != Transmittance.Volume) return;
            Vector3 ambient = AmbientLight.Find(m_Skin, camera.camera);
            job.Ambient = new Rgb(ambient.x, ambient.y, ambient.z);
        }

        static void Run(ScatteringData data, UnsafeGraphContext context)
        {
            CameraJob job = data.Job;
            job.Color = Textures.Describe(data.Color);
            job.Depth = Textures.Describe(data.Depth);
            job.Albedo = Textures.Describe(data.Inputs.Albedo);
            job.Specular = Textures.Describe(data.Inputs.Specular);
            job.Normals = Textures.Describe(data.Inputs.Normals);
            job.Thickness = Textures.Describe(data.Inputs.Thickness);
            job.SkinAtlas = Textures.Describe(data.Skin.SkinAtlas);
            job.ShadeAtlas = Textures.Describe(data.Skin.ShadeAtlas);
            job.CascadeAtlas = Textures.Describe(data.CascadeAtlas);
            // When URP draws no shadows it binds a single texel.
            if (job.CascadeAtlas.width <= 1) data.Skin.MainLight?.Cascades.Clear();
            Plugin.Issue(job, CommandBufferHelpers.GetNativeCommandBuffer(context.cmd));
        }
    }
}
