using UnityEngine;
using UnityEngine.Rendering;
using UnityEngine.Rendering.Universal;

namespace Skinlight
{
    /// <summary>Finds the ambient light on the far side of the skin, which shows through its thin parts.</summary>
    internal static class AmbientLight
    {
        static readonly Vector3[] s_Direction = new Vector3[1];
        static readonly Color[] s_Color = new Color[1];

        /// <summary>A frame has one value. It is the least of any marked skin's, so that none glows in the dark.</summary>
        public static Vector3 Find(SkinInView skin, Camera camera)
        {
            // Scripts cannot sample Adaptive Probe Volumes, and the sky's light would reach indoors.
            if (UniversalRenderPipeline.asset.lightProbeSystem == LightProbeSystem.ProbeVolumes) return Vector3.zero;
            Transform eye = camera.transform;
            if (skin.Marked.Count == 0) return Sample(null, eye.position, eye.forward);
            Vector3 least = Vector3.positiveInfinity;
            foreach (MarkedRenderer marked in skin.Marked)
            {
                Transform anchor = marked.Renderer.probeAnchor;
                Vector3 position = anchor != null ? anchor.position : marked.Renderer.bounds.center;
                least = Vector3.Min(least, Sample(marked.Renderer, position, eye.forward));
            }
            return least;
        }

        static Vector3 Sample(Renderer renderer, Vector3 position, Vector3 normal)
        {
            SphericalHarmonicsL2 probe = RenderSettings.ambientProbe;
            if (renderer == null || renderer.lightProbeUsage != LightProbeUsage.Off)
                LightProbes.GetInterpolatedProbe(position, renderer, out probe);
            s_Direction[0] = normal;
            probe.Evaluate(s_Direction, s_Color);
            return Vector3.Max((Vector4)s_Color[0], Vector3.zero);
        }
    }
}
