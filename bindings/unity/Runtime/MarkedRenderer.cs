using System;
using System.Collections.Generic;
using UnityEngine;
using UnityEngine.Rendering;

namespace Skinlight
{
    /// <summary>The renderer of an enabled <see cref="SkinlightSkin"/>: where it is, and how it is drawn.</summary>
    internal sealed class MarkedRenderer : IDisposable
    {
        static readonly List<Material> s_Materials = new List<Material>();

        public readonly Renderer Renderer;

        readonly SkinlightSkin m_Settings;
        readonly bool m_HasLods;
        /// <summary>By submesh.</summary>
        readonly List<MarkedMaterial> m_Materials = new List<MarkedMaterial>();

        public MarkedRenderer(SkinlightSkin settings)
        {
            m_Settings = settings;
            Renderer = settings.GetComponent<Renderer>();
            m_HasLods = settings.GetComponentInParent<LODGroup>() != null;
        }

        /// <summary>Only Unity's culling knows which level of detail is drawn.</summary>
        public bool IsDrawn =>
            Renderer != null && Renderer.enabled && !Renderer.forceRenderingOff
            && Renderer.shadowCastingMode != ShadowCastingMode.ShadowsOnly && (!m_HasLods || Renderer.isVisible);

        public Layers Layers =>
            new Layers { GameObjects = 1 << Renderer.gameObject.layer, Rendering = Renderer.renderingLayerMask };

        public Body Describe()
        {
            // World bounds grow and shrink as the renderer turns. A steady radius keeps the views' texels still.
            var skinned = Renderer as SkinnedMeshRenderer;
            Transform root = skinned != null && skinned.rootBone != null ? skinned.rootBone : Renderer.transform;
            Bounds bounds = Renderer.bounds;
            Vector3 extents = Renderer.isPartOfStaticBatch ? bounds.extents
                : Vector3.Scale(Renderer.localBounds.extents, root.lossyScale);
            var body = new Body { Whole = Plugin.ToSphere(bounds.center, extents.magnitude), Layers = Layers };
            if (!m_Settings.fitLightViews) return body;
            Transform focus = m_Settings.focus;
            body.Focus = focus != null ? Plugin.ToSphere(focus.position, m_Settings.focusRadius) : body.Whole;
            return body;
        }

        /// <summary>Follows the renderer's materials as they are for this camera, and says if any is skin.</summary>
        public bool Update(float metersPerUnit, bool isMultisampled)
        {
            Renderer.GetSharedMaterials(s_Materials);
            int count = Math.Min(s_Materials.Count, CountSubmeshes());
            while (m_Materials.Count < count) m_Materials.Add(new MarkedMaterial());
            bool hasSkin = false;
            for (int index = 0; index < m_Materials.Count; index++)
            {
                // The mask's last bit stands for all further materials.
                bool isMarked = index < count && (m_Settings.materialMask >> Math.Min(index, 31) & 1) != 0;
                m_Materials[index].Update(isMarked ? s_Materials[index] : null, m_Settings, metersPerUnit, isMultisampled);
                hasSkin |= m_Materials[index].IsSkin;
            }
            s_Materials.Clear();
            return hasSkin;
        }

        public void DrawInputs(RasterCommandBuffer commands)
        {
            for (int index = 0; index < m_Materials.Count; index++)
                m_Materials[index].DrawInputs(commands, Renderer, index);
        }

        public void DrawDepth(RasterCommandBuffer commands)
        {
            for (int index = 0; index < m_Materials.Count; index++)
                m_Materials[index].DrawDepth(commands, Renderer, index);
        }

        public void Dispose()
        {
            foreach (MarkedMaterial material in m_Materials) material.Dispose();
        }

        int CountSubmeshes()
        {
            var skinned = Renderer as SkinnedMeshRenderer;
            MeshFilter filter;
            Mesh mesh = skinned != null ? skinned.sharedMesh
                : Renderer.TryGetComponent(out filter) ? filter.sharedMesh : null;
            return mesh != null ? mesh.subMeshCount : 0;
        }
    }
}
