using System;
using System.Collections.Generic;
using UnityEngine;
using UnityEngine.Rendering;
using UnityEngine.Rendering.Universal;

namespace Skinlight
{
    /// <summary>Adds skin scattering and bloom to a renderer. <see cref="SkinlightVolume"/> tunes them.</summary>
    [DisallowMultipleRendererFeature("Skinlight")]
    [SupportedOnRenderer(typeof(UniversalRendererData))]
    public sealed class SkinlightFeature : ScriptableRendererFeature
    {
        [Tooltip("A material's Profile Slot counts from 0 in this list. A slot with no profile is medium light skin.")]
        public List<SkinlightProfile> profiles = new List<SkinlightProfile>();

        [Tooltip("The scene's scale: 1 if a unit is a metre.")]
        [Min(0.000001f)]
        public float metersPerUnit = 1;

        [Tooltip("Texels along a side of each light view. Ears need texels of 2 mm or less: 256 serves a head.")]
        [Range(64, 2048)]
        public int lightViewSize = 512;

        readonly ScreenShader m_Shader = new ScreenShader();
        SkinInView m_Skin;
        LightViewPass m_LightViews;
        ShadePass m_Shade;
        ScatteringPass m_Scattering;
        BloomPass m_Bloom;
        [NonSerialized] bool m_HasRun, m_HasScattered;

        public override void Create()
        {
            m_Skin = new SkinInView();
            m_LightViews = new LightViewPass(this, m_Skin);
            m_Shade = new ShadePass(m_Skin, m_Shader);
            m_Scattering = new ScatteringPass(this, m_Skin, m_Shader);
            m_Bloom = new BloomPass(m_Shader);
        }

        public override void AddRenderPasses(ScriptableRenderer renderer, ref RenderingData renderingData)
        {
            ref CameraData camera = ref renderingData.cameraData;
            if (camera.cameraType == CameraType.Preview || camera.cameraType == CameraType.Reflection) return;
            // A camera that draws only depth has no colour to work on.
            if (camera.targetTexture != null && camera.targetTexture.format == RenderTextureFormat.Depth) return;

            SkinlightVolume volume = VolumeManager.instance.stack.GetComponent<SkinlightVolume>();
            if (volume == null)
            {
                Plugin.WarnOnce("the Default Volume Profile lacks Skinlight: open it in Project Settings > Graphics");
                return;
            }
            bool isDebugging = volume.debugView.value != DebugView.None;
            // The first frame runs even with no skin, so that pipelines are built then, and not when a face appears.
            bool scatters = volume.strength.value > 0
                && (m_Skin.Find(ref renderingData, metersPerUnit) || isDebugging || !m_HasScattered);
            // As with URP's own bloom, that is each camera of a stack that has post-processing.
            bool blooms = volume.bloomIntensity.value > 0 && !isDebugging && camera.postProcessEnabled;
            if (!(scatters || blooms) || !Plugin.CanRun()) return;
            if (scatters)
            {
                renderer.EnqueuePass(m_LightViews);
                renderer.EnqueuePass(m_Shade);
                renderer.EnqueuePass(m_Scattering);
            }
            if (blooms) renderer.EnqueuePass(m_Bloom);
            m_HasRun = true;
            m_HasScattered |= scatters;
        }

        protected override void Dispose(bool disposing)
        {
            if (m_HasRun) Plugin.FreeScratchTextures();
            m_HasRun = false;
            m_Shader.Dispose();
        }
    }
}
