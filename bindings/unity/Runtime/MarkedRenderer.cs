using System;
using System.Collections.Generic;
using UnityEngine;
using UnityEngine.Rendering;

namespace Skinlight
{
    /// <summary>The renderer of an enabled <see cref="SkinlightSkin"/>: where it is, and how it is drawn.</summary>
    internal sealed class MarkedRenderer : IDisposable
    {
        // A mesh that is this many times as large as the focus holds more than a head.
        const float k_BodyRadii = 2;

        static readonly List<Material> s_Materials = new List<Material>();

        public readonly Renderer Renderer;

        readonly SkinlightSkin m_Settings;
        readonly bool m_HasLods;
        readonly Transform m_HeadBone;
        /// <summary>By submesh.</summary>
        readonly List<MarkedMaterial> m_Materials = new List<MarkedMaterial>();

        public MarkedRenderer(SkinlightSkin settings)
        {
            m_Settings = settings;
            Renderer = settings.GetComponent<Renderer>();
            m_HasLods = settings.GetComponentInParent<LODGroup>() != null;
            m_HeadBone = FindHeadBone(Renderer as SkinnedMeshRenderer);
        }

        /// <summary>Whether any of its skin has an albedo that is known.</summary>
        public bool HasAlbedo { get; private set; }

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
            // Every mesh of a character may list all of its bones, and a mesh of the head alone needs no focus.
            if (focus == null && m_HeadBone != null && bounds.Contains(m_HeadBone.position)
                && body.Whole.Radius > k_BodyRadii * m_Settings.focusRadius)
                focus = m_HeadBone;
            body.Focus = focus != null ? Plugin.ToSphere(focus.position, m_Settings.focusRadius) : body.Whole;
            return body;
        }

        /// <summary>Follows the renderer's materials as they are for this camera, and says if any is skin.</summary>
        public bool Update(float metersPerUnit, bool isMultisampled)
        {
            Renderer.GetSharedMaterials(s_Materials);
            int count = Math.Min(s_Materials.Count, CountSubmeshes());
            while (m_Materials.Count < count) m_Materials.Add(new MarkedMaterial());
            bool hasSkin = HasAlbedo = false;
            for (int index = 0; index < m_Materials.Count; index++)
            {
                // The mask's last bit stands for all further materials.
                bool isMarked = index < count && (m_Settings.materialMask >> Math.Min(index, 31) & 1) != 0;
                m_Materials[index].Update(isMarked ? s_Materials[index] : null, m_Settings, metersPerUnit, isMultisampled);
                hasSkin |= m_Materials[index].IsSkin;
                HasAlbedo |= m_Materials[index].HasAlbedo;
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

        // Rigs name it Head, mixamorig:Head, CC_Base_Head and the like.
        static Transform FindHeadBone(SkinnedMeshRenderer skinned)
        {
            if (skinned == null) return null;
            foreach (Transform bone in skinned.bones)
                if (bone != null && bone.name.EndsWith("head", StringComparison.OrdinalIgnoreCase)
                    && !bone.name.EndsWith("forehead", StringComparison.OrdinalIgnoreCase))
                    return bone;
            return null;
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
