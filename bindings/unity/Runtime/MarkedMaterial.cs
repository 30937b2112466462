using System;
using UnityEngine;
using UnityEngine.Rendering;

namespace Skinlight
{
    /// <summary>One submesh of a marked renderer. A material of ours draws its inputs, with its base map.</summary>
    internal sealed class MarkedMaterial : IDisposable
    {
        // The passes of SkinlightMarked.shader.
        const int k_InputsPass = 0, k_DepthPass = 1;
        const int k_None = -1;
        // How far the visible surface may lie behind the mesh, as after a small displacement, and still be skin. It is
        // chosen to be less than the thickness of an ear or an eyelid.
        const float k_DepthToleranceMeters = 0.002f;

        static readonly string[] s_MapNames =
            { "_BaseMap", "_BaseColorMap", "_Base_Map", "_AlbedoMap", "_Albedo", "_DiffuseMap", "_MainTex" };
        static readonly string[] s_ColorNames = { "_BaseColor", "_Color" };
        // The library's own skin albedo, in sRGB. White in its place would let far too much light through.
        static readonly Color s_UnknownAlbedo = new Color(0.44f, 0.22f, 0.13f).gamma;
        static readonly int s_BaseMap = Shader.PropertyToID("_BaseMap"), s_BaseColor = Shader.PropertyToID("_BaseColor");
        static readonly int s_ScatteringMap = Shader.PropertyToID("_SkinlightScatteringMap");
        static readonly int s_ThicknessMap = Shader.PropertyToID("_SkinlightThicknessMap");
        static readonly int s_Surface = Shader.PropertyToID("_SkinlightSurface");
        static readonly int s_DepthTest = Shader.PropertyToID("_SkinlightDepthTest");

        Material m_Source, m_Ours;

        // What Inspect found, and for which shader and name.
        Shader m_Shader;
        string m_ChosenMap;
        int m_Map, m_Color, m_OwnDepthPass;
        bool m_HasOwnInputs;

        public bool IsSkin => m_Source != null;
        public bool HasAlbedo => IsSkin && (m_HasOwnInputs || m_Map != k_None);

        /// <param name="source">The renderer's material, or null if it is not marked.</param>
        public void Update(Material source, SkinlightSkin settings, float metersPerUnit, bool isMultisampled)
        {
            m_Source = source != null && source.renderQueue <= (int)RenderQueue.GeometryLast ? source : null;
            if (!IsSkin) return;
            // Saving a graph changes its shader in place.
            if (source.shader != m_Shader || settings.baseMapProperty != m_ChosenMap || !Application.isPlaying)
                Inspect(source.shader, settings);
            if (m_Ours == null) m_Ours = CoreUtils.CreateEngineMaterial(Resources.Load<Shader>("SkinlightMarked"));
            if (m_HasOwnInputs) return;

            bool hasMap = m_Map != k_None;
            m_Ours.SetTexture(s_BaseMap, hasMap ? source.GetTexture(m_Map) : null);
            m_Ours.SetTextureScale(s_BaseMap, hasMap ? source.GetTextureScale(m_Map) : Vector2.one);
            m_Ours.SetTextureOffset(s_BaseMap, hasMap ? source.GetTextureOffset(m_Map) : Vector2.zero);
            Color tint = m_Color != k_None ? source.GetColor(m_Color) : Color.white;
            m_Ours.SetColor(s_BaseColor, hasMap ? tint : s_UnknownAlbedo);
            m_Ours.SetTexture(s_ScatteringMap, settings.scatteringMap);
            m_Ours.SetTexture(s_ThicknessMap, settings.thicknessMap);
            Vector2 thickness = settings.thicknessMap != null ? settings.thicknessRange : Vector2.zero;
            m_Ours.SetVector(s_Surface, new Vector4(settings.scattering, settings.profileSlot, thickness.x, thickness.y));
            m_Ours.SetVector(s_DepthTest, new Vector2(k_DepthToleranceMeters / metersPerUnit, isMultisampled ? 1 : 0));
        }

        /// <summary>A shader's own SkinlightInputs pass is drawn with the rest of its kind, and not here.</summary>
        public void DrawInputs(RasterCommandBuffer commands, Renderer renderer, int submesh)
        {
            if (IsSkin && !m_HasOwnInputs) commands.DrawRenderer(renderer, m_Ours, submesh, k_InputsPass);
        }

        /// <summary>A shader's own depth pass moves and clips the surface as its colour pass does.</summary>
        public void DrawDepth(RasterCommandBuffer commands, Renderer renderer, int submesh)
        {
            if (!IsSkin) return;
            if (m_OwnDepthPass != k_None) commands.DrawRenderer(renderer, m_Source, submesh, m_OwnDepthPass);
            else commands.DrawRenderer(renderer, m_Ours, submesh, k_DepthPass);
        }

        public void Dispose() => CoreUtils.Destroy(m_Ours);

        void Inspect(Shader shader, SkinlightSkin settings)
        {
            bool isNew = shader != m_Shader || settings.baseMapProperty != m_ChosenMap;
            m_Shader = shader;
            m_ChosenMap = settings.baseMapProperty;
            m_HasOwnInputs = FindPass(shader, SkinInView.InputsTag) != k_None;
            m_OwnDepthPass = FindPass(shader, new ShaderTagId("DepthOnly"));
            m_Color = FindProperty(shader, ShaderPropertyType.Color, ShaderPropertyFlags.MainColor, s_ColorNames);
            m_Map = string.IsNullOrEmpty(m_ChosenMap)
                ? FindProperty(shader, ShaderPropertyType.Texture, ShaderPropertyFlags.MainTexture, s_MapNames)
                : FindProperty(shader, ShaderPropertyType.Texture, ShaderPropertyFlags.None, m_ChosenMap);
            if (isNew && !m_HasOwnInputs && m_Map == k_None)
                Debug.LogWarning($"skinlight: no base map was found in {shader.name}, so the texture of {settings.name} "
                    + "will lose detail. Give the texture's reference name in Base Map Property.", settings);
        }

        static int FindPass(Shader shader, ShaderTagId lightMode)
        {
            var tag = new ShaderTagId("LightMode");
            for (int pass = 0; pass < shader.passCount; pass++)
                if (shader.FindPassTagValue(pass, tag) == lightMode) return pass;
            return k_None;
        }

        /// <summary>The ID of the property with a flag, or else of the first with one of the names.</summary>
        static int FindProperty(Shader shader, ShaderPropertyType type, ShaderPropertyFlags flag, params string[] names)
        {
            for (int index = 0; index < shader.GetPropertyCount(); index++)
                if (shader.GetPropertyType(index) == type && (shader.GetPropertyFlags(index) & flag) != 0)
                    return shader.GetPropertyNameId(index);
            foreach (string name in names)
            {
                int index = shader.FindPropertyIndex(name);
                if (index >= 0 && shader.GetPropertyType(index) == type) return shader.GetPropertyNameId(index);
            }
            return k_None;
        }
    }
}
