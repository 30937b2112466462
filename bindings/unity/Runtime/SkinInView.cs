using System.Collections.Generic;
using UnityEngine;
using UnityEngine.Rendering;
using UnityEngine.Rendering.RenderGraphModule;
using UnityEngine.Rendering.Universal;

namespace Skinlight
{
    /// <summary>The skin that one camera sees, and its lights. The passes share it until the next camera.</summary>
    /// <remarks>
    /// Skin is "marked" if it has a <see cref="SkinlightSkin"/>, and "tagged" if its shader has a SkinlightInputs
    /// pass. It may be both. Only Unity knows where the tagged skin is.
    /// </remarks>
    internal sealed class SkinInView
    {
        public static readonly ShaderTagId InputsTag = new ShaderTagId("SkinlightInputs");

        static readonly Plane[] s_Planes = new Plane[6];
        static readonly List<RendererList> s_Query = new List<RendererList>();
        // A context is valid only while its camera is rendered.
        static ScriptableRenderContext s_Context;
        static Camera s_ContextCamera;

        /// <summary>The largest on screen first. After <see cref="Describe"/>, they match the plan's bodies.</summary>
        public readonly List<MarkedRenderer> Marked = new List<MarkedRenderer>();
        public readonly LightPlan Plan = new LightPlan();
        /// <summary>One of the plan's lights, or null.</summary>
        public PlannedLight MainLight;
        public TextureHandle SkinAtlas, ShadeAtlas;

        readonly List<float> m_Sizes = new List<float>();
        bool m_HasTagged;
        // The renderer's Opaque Layer Mask, which URP shows only to passes. A change to it makes the feature anew.
        int m_OpaqueLayers = ~0;

        static SkinInView()
        {
            RenderPipelineManager.beginCameraRendering += (context, camera) =>
            {
                s_Context = context;
                s_ContextCamera = camera;
            };
            RenderPipelineManager.endCameraRendering += (context, camera) => s_ContextCamera = null;
        }

        /// <summary>Whether the plan's bodies are all the skin in view.</summary>
        public bool IsAllMarked => !m_HasTagged && Marked.Count > 0;

        /// <summary>False if all the skin in view is marked, and none of it has a base map.</summary>
        public bool HasAlbedo => !IsAllMarked || Marked.Exists(marked => marked.HasAlbedo);

        /// <summary>Starts on a camera that has been culled, and says if it may see any skin.</summary>
        public bool Find(ref RenderingData rendering, float metersPerUnit)
        {
            ref CameraData camera = ref rendering.cameraData;
            Marked.Clear();
            m_Sizes.Clear();
            var drawn = new Layers { GameObjects = camera.camera.cullingMask & m_OpaqueLayers, Rendering = ~0u };
            int eyes = camera.xr.enabled ? camera.xr.viewCount : 1;
            for (int eye = 0; eye < eyes && SkinlightSkin.Enabled.Count > 0; eye++)
            {
                GeometryUtility.CalculateFrustumPlanes(camera.GetProjectionMatrix(eye) * camera.GetViewMatrix(eye), s_Planes);
                foreach (MarkedRenderer marked in SkinlightSkin.Enabled)
                {
                    if (!marked.IsDrawn || (marked.Layers.GameObjects & drawn.GameObjects) == 0) continue;
                    Bounds bounds = marked.Renderer.bounds;
                    if (!GeometryUtility.TestPlanesAABB(s_Planes, bounds) || (eye > 0 && Marked.Contains(marked))) continue;
                    if (marked.Update(metersPerUnit, camera.cameraTargetDescriptor.msaaSamples > 1))
                        Insert(marked, bounds.extents.magnitude / Vector3.Distance(bounds.center, camera.worldSpaceCameraPos));
                }
            }
            m_HasTagged = SeesTagged(camera.camera, rendering.cullResults, drawn) ?? true;
            return m_HasTagged || Marked.Count > 0;
        }

        /// <summary>Drops what the opaque pass does not draw, and starts the plan with the rest.</summary>
        public void Describe(int opaqueLayers)
        {
            m_OpaqueLayers = opaqueLayers;
            Plan.Clear();
            MainLight = null;
            SkinAtlas = ShadeAtlas = TextureHandle.nullHandle;
            for (int index = Marked.Count - 1; index >= 0; index--)
                if ((Marked[index].Layers.GameObjects & opaqueLayers) == 0) Marked.RemoveAt(index);
            foreach (MarkedRenderer marked in Marked) Plan.Bodies.Add(marked.Describe());
        }

        /// <summary>Whether some tagged skin in view is known to be outside a light's layers.</summary>
        public bool HasTaggedSkinOutside(Layers lit, ContextContainer frame)
        {
            if (!m_HasTagged) return false;
            var rendering = frame.Get<UniversalRenderingData>();
            Camera camera = frame.Get<UniversalCameraData>().camera;
            var unlit = new Layers { GameObjects = rendering.opaqueLayerMask & ~lit.GameObjects, Rendering = ~0u };
            if (unlit.GameObjects != 0 && SeesTagged(camera, rendering.cullResults, unlit) == true) return true;
            // A filter can ask for any of some rendering layers, but not for none of them.
            return lit.Rendering != ~0u && SeesTagged(camera, rendering.cullResults, lit) == false;
        }

        void Insert(MarkedRenderer marked, float size)
        {
            int place = 0;
            while (place < m_Sizes.Count && m_Sizes[place] >= size) place++;
            m_Sizes.Insert(place, size);
            Marked.Insert(place, marked);
        }

        /// <summary>Null where there is no context to ask, as for a camera that a script renders alone.</summary>
        static bool? SeesTagged(Camera camera, CullingResults culling, Layers layers)
        {
            if (camera != s_ContextCamera) return null;
            var drawing = new DrawingSettings(InputsTag, new SortingSettings(camera) { criteria = SortingCriteria.None });
            var filtering = new FilteringSettings(RenderQueueRange.opaque, layers.GameObjects, layers.Rendering);
            var parameters = new RendererListParams(culling, drawing, filtering);
            s_Query.Clear();
            s_Query.Add(s_Context.CreateRendererList(ref parameters));
            s_Context.PrepareRendererListsAsync(s_Query);
            RendererListStatus status = s_Context.QueryRendererListStatus(s_Query[0]);
            if (status == RendererListStatus.kRendererListPopulated) return true;
            return status == RendererListStatus.kRendererListEmpty ? false : (bool?)null;
        }
    }
}
