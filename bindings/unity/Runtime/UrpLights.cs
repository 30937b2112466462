using System.Collections.Generic;
using UnityEngine;
using UnityEngine.Rendering;
using UnityEngine.Rendering.Universal;

namespace Skinlight
{
    /// <summary>Turns URP's lights into those of a <see cref="LightPlan"/>.</summary>
    internal static unsafe class UrpLights
    {
        static readonly List<View> s_Cascades = new List<View>();

        /// <summary>Adds the main light, and returns it; or null if there is none.</summary>
        public static PlannedLight AddMain(SkinInView skin, ContextContainer frame)
        {
            var lights = frame.Get<UniversalLightData>();
            if (lights.mainLightIndex < 0) return null;
            VisibleLight visible = lights.visibleLights[lights.mainLightIndex];
            if (visible.light == null) return null;
            PlannedLight light = Add(skin.Plan, visible, LightKind.Directional, 1);
            light.Layers = LayersOf(visible.light, frame);
            light.IsSelective = skin.HasTaggedSkinOutside(light.Layers, frame);
            return light;
        }

        /// <summary>Adds each other light that has a <see cref="SkinlightLight"/> and reaches marked skin.</summary>
        public static void AddChosen(LightPlan plan, ContextContainer frame, float metersPerUnit)
        {
            var lights = frame.Get<UniversalLightData>();
            if (SkinlightLight.Enabled.Count == 0 || !lights.supportsAdditionalLights) return;
            bool hasShadows = frame.Get<UniversalShadowData>().supportsAdditionalLightShadows;
            for (int index = 0; index < lights.visibleLights.Length && plan.Lights.Count < LightPlan.MaxLights; index++)
            {
                VisibleLight visible = lights.visibleLights[index];
                Light source = visible.light;
                if (index == lights.mainLightIndex || source == null || !SkinlightLight.Enabled.Contains(source))
                    continue;
                bool isLocal = visible.lightType != LightType.Directional;
                Layers layers = LayersOf(source, frame);
                float range = isLocal ? visible.range : float.PositiveInfinity;
                if (!plan.ReachesAnyBody(layers, Plugin.ToSphere(visible.localToWorldMatrix.GetColumn(3), range)))
                    continue;

                PlannedLight light = isLocal ? AddLocal(plan, visible, metersPerUnit)
                    : Add(plan, visible, LightKind.Directional, 1);
                light.Layers = layers;
                light.HasShade = isLocal && hasShadows && source.shadows != LightShadows.None;
            }
        }

        /// <summary>The main light's cascades in this frame. URP hides its own, so its code finds them again.</summary>
        public static List<View> FindCascades(ContextContainer frame)
        {
            s_Cascades.Clear();
            var lights = frame.Get<UniversalLightData>();
            var shadows = frame.Get<UniversalShadowData>();
            CullingResults culling = frame.Get<UniversalRenderingData>().cullResults;
            int index = lights.mainLightIndex;
            VisibleLight light = lights.visibleLights[index];
            Bounds casters;
            if (!shadows.supportsMainLightShadows || light.light.shadows == LightShadows.None
                || !frame.Get<UniversalResourceData>().mainShadowsTexture.IsValid()
                || !culling.GetShadowCasterBounds(index, out casters))
                return s_Cascades;

            int count = shadows.mainLightShadowCascadesCount;
            int width = shadows.mainLightShadowmapWidth, height = shadows.mainLightShadowmapHeight;
            int side = ShadowUtils.GetMaxTileResolutionInAtlas(width, height, count);
            for (int cascade = 0; cascade < count; cascade++)
            {
                Vector4 sphere;
                ShadowSliceData slice;
                // The atlas's size goes only into the slice's shadowTransform, which is not used.
                if (!ShadowUtils.ExtractDirectionalLightMatrix(ref culling, shadows, index, cascade, width, height,
                        side, light.light.shadowNearPlane, out sphere, out slice))
                {
                    s_Cascades.Clear();
                    break;
                }
                View view = Plugin.ToView(slice.viewMatrix, slice.projectionMatrix);
                view.Tile.x = (uint)slice.offsetX;
                view.Tile.y = (uint)slice.offsetY;
                view.Tile.width = view.Tile.height = (uint)side;
                // URP chooses among several cascades by sphere, and culls each one's casters to that sphere.
                if (count > 1) view.Reach = Plugin.ToSphere(sphere, sphere.w);
                // URP's biases are moves towards the light and out along the normal, and so are negative.
                Vector4 bias = ShadowUtils.GetShadowBias(ref light, index, shadows, slice.projectionMatrix, side);
                view.DepthBias = -bias.x;
                view.NormalBias = -bias.y;
                s_Cascades.Add(view);
            }
            return s_Cascades;
        }

        static PlannedLight Add(LightPlan plan, VisibleLight visible, LightKind kind, float colorScale)
        {
            PlannedLight light = plan.AddLight(kind);
            Vector4 color = Vector4.Max(visible.finalColor, Vector4.zero) * colorScale;
            fixed (skinlight_light* source = &light.Source)
            {
                *(Vector3*)source->color = color;
                *(Vector3*)source->direction = visible.localToWorldMatrix.GetColumn(2);
                *(Vector3*)source->position = visible.localToWorldMatrix.GetColumn(3);
            }
            return light;
        }

        static PlannedLight AddLocal(LightPlan plan, VisibleLight visible, float metersPerUnit)
        {
            // URP's colour holds at one scene unit from the light, and the library's at one metre.
            LightKind kind = visible.lightType == LightType.Spot ? LightKind.Spot : LightKind.Point;
            PlannedLight light = Add(plan, visible, kind, metersPerUnit * metersPerUnit);
            light.Source.range = visible.range;
            if (kind != LightKind.Spot) return light;
            // Unity's angles span the whole cone.
            light.Source.outer_angle = 0.5f * Mathf.Deg2Rad * visible.spotAngle;
            light.Source.inner_angle = 0.5f * Mathf.Deg2Rad * Mathf.Min(visible.light.innerSpotAngle, visible.spotAngle);
            return light;
        }

        static Layers LayersOf(Light light, ContextContainer frame)
        {
            Layers layers = Layers.Everything;
            // The paths that cluster their lights, such as Forward+, ignore the culling mask.
            RenderingMode path = frame.Get<UniversalRenderingData>().renderingMode;
            if (path == RenderingMode.Forward || path == RenderingMode.Deferred) layers.GameObjects = light.cullingMask;
            if (frame.Get<UniversalLightData>().supportsLightLayers)
                layers.Rendering = light.GetUniversalAdditionalLightData().renderingLayers;
            return layers;
        }
    }
}
