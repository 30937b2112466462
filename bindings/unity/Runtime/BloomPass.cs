using UnityEngine.Rendering;
using UnityEngine.Rendering.RenderGraphModule;
using UnityEngine.Rendering.Universal;

namespace Skinlight
{
    /// <summary>Has the library bloom the camera's colour, in place of URP's bloom.</summary>
    internal sealed class BloomPass : ScriptableRenderPass
    {
        sealed class BloomData
        {
            public readonly CameraJob Job = new CameraJob();
            public TextureHandle Color;
        }

        readonly ScreenShader m_Shader;
        // URP's bloom intensity while it is held at 0, and the value to give back.
        FloatParameter m_Silenced;
        float m_SilencedValue;

        public BloomPass(ScreenShader shader)
        {
            m_Shader = shader;
            renderPassEvent = RenderPassEvent.BeforeRenderingPostProcessing;
            requiresIntermediateTexture = true;
        }

        public override void RecordRenderGraph(RenderGraph graph, ContextContainer frame)
        {
            var resources = frame.Get<UniversalResourceData>();
            if (resources.isActiveTargetBackBuffer) return;
            var camera = frame.Get<UniversalCameraData>();
            TextureHandle color = resources.activeColorTexture;
            SilenceUrpBloom();
            if (camera.cameraTargetDescriptor.msaaSamples == 1)
            {
                RecordBloom(graph, camera, color);
                return;
            }
            TextureHandle resolved = Multisampling.CreateColor(graph, camera, "_SkinlightBloom");
            Multisampling.Copy(graph, m_Shader, color, resolved);
            RecordBloom(graph, camera, resolved);
            Multisampling.Copy(graph, m_Shader, resolved, color);
        }

        // The stack is not always computed again for the next camera or frame, so it is left as it was found.
        public override void OnCameraCleanup(CommandBuffer commands)
        {
            if (m_Silenced != null) m_Silenced.value = m_SilencedValue;
            m_Silenced = null;
        }

        // This changes the blended stack, which post-processing reads next, and no asset.
        void SilenceUrpBloom()
        {
            VolumeStack stack = VolumeManager.instance.stack;
            FloatParameter intensity = stack.GetComponent<Bloom>()?.intensity;
            // Some versions of URP give bloom the lens flare's own parameter, which must keep its value.
            if (intensity == null || ReferenceEquals(intensity, stack.GetComponent<ScreenSpaceLensFlare>()?.intensity))
                return;
            m_Silenced = intensity;
            m_SilencedValue = intensity.value;
            intensity.value = 0;
        }

        static void RecordBloom(RenderGraph graph, UniversalCameraData camera, TextureHandle color)
        {
            SkinlightVolume volume = VolumeManager.instance.stack.GetComponent<SkinlightVolume>();
            BloomData data;
            using (IUnsafeRenderGraphBuilder builder = graph.AddUnsafePass("Skinlight Bloom", out data))
            {
                CameraJob job = data.Job;
                Plugin.Begin(job, camera);
                job.HasBloom = true;
                job.Bloom.intensity = volume.bloomIntensity.value;
                job.Bloom.radius = volume.bloomRadius.value;
                job.Bloom.threshold = volume.bloomThreshold.value;
                job.Bloom.knee = volume.bloomKnee.value;
                builder.UseTexture(data.Color = color, AccessFlags.ReadWrite);
                builder.AllowPassCulling(false);
                builder.SetRenderFunc((BloomData passData, UnsafeGraphContext context) => Run(passData, context));
            }
        }

        static void Run(BloomData data, UnsafeGraphContext context)
        {
            data.Job.Color = Textures.Describe(data.Color);
            Plugin.Issue(data.Job, CommandBufferHelpers.GetNativeCommandBuffer(context.cmd));
        }
    }
}
