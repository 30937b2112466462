using System;
using UnityEngine;
using UnityEngine.Rendering;
using UnityEngine.Rendering.Universal;

namespace Skinlight
{
    /// <summary>The settings that a Volume can override. With none, skin is physical and there is no bloom.</summary>
    [Serializable, VolumeComponentMenu("Skinlight")]
    [SupportedOnRenderPipeline(typeof(UniversalRenderPipelineAsset))]
    public sealed class SkinlightVolume : VolumeComponent
    {
        [Header("Scattering")]
        [Tooltip("Multiplies every material's strength. At 0 scattering costs nothing.")]
        public ClampedFloatParameter strength = new ClampedFloatParameter(1, 0, 1);

        [Tooltip("Multiplies every profile's width. 1 is physical; 2 to 3 looks waxy.")]
        public ClampedFloatParameter scale = new ClampedFloatParameter(1, 0.01f, 10);

        [Tooltip("The trade between time and accuracy.")]
        public EnumParameter<Quality> quality = new EnumParameter<Quality>(Quality.Medium);

        [Tooltip("How light shines through thin parts. Give each character a Skinlight Skin component.")]
        public EnumParameter<Transmittance> transmittance = new EnumParameter<Transmittance>(Transmittance.Volume);

        [Tooltip("Multiplies transmitted light. 1 is physical.")]
        public ClampedFloatParameter transmittanceStrength = new ClampedFloatParameter(1, 0, 10);

        [Tooltip("Shows what skinlight sees, in place of the opaque objects and the sky.")]
        public EnumParameter<DebugView> debugView = new EnumParameter<DebugView>(DebugView.None);

        [Header("Bloom")]
        [Tooltip("The share of light that the lens spreads. 0.04 is a clean lens. Above 0, URP's own bloom is off.")]
        public ClampedFloatParameter bloomIntensity = new ClampedFloatParameter(0, 0, 1);

        [Tooltip("How far the glow reaches, as a share of the screen's height.")]
        public ClampedFloatParameter bloomRadius = new ClampedFloatParameter(0.2f, 0.01f, 1);

        [Tooltip("Only light above this level blooms, and its glow is added on top. 0 conserves energy instead.")]
        public MinFloatParameter bloomThreshold = new MinFloatParameter(0, 0);

        [Tooltip("The share of the threshold over which the glow fades in.")]
        public ClampedFloatParameter bloomKnee = new ClampedFloatParameter(0.5f, 0, 1);
    }
}
