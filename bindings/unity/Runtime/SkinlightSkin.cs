using System.Collections.Generic;
using UnityEngine;

namespace Skinlight
{
    /// <summary>Marks a renderer, or some of its materials, as skin, whatever shader they have.</summary>
    /// <remarks>
    /// A material whose shader has a SkinlightInputs pass, as Skinlight/Skin does, keeps its own surface settings and
    /// takes only the light views from here.
    /// </remarks>
    [ExecuteAlways, DisallowMultipleComponent, RequireComponent(typeof(Renderer))]
    [AddComponentMenu("Rendering/Skinlight Skin")]
    public sealed class SkinlightSkin : MonoBehaviour
    {
        internal static readonly List<MarkedRenderer> Enabled = new List<MarkedRenderer>();

        [Tooltip("Which of the renderer's materials are skin, with a bit for each. Transparent ones are left out.")]
        public int materialMask = ~0;

        [Header("Surface")]
        [Tooltip("The place of this skin's profile in the renderer feature's list, counted from 0.")]
        [Range(0, 255)]
        public int profileSlot;

        [Tooltip("How much of the effect this skin gets.")]
        [Range(0, 1)]
        public float scattering = 1;

        [Tooltip("Red multiplies Scattering. Paint eyes, teeth and clothes black.")]
        public Texture scatteringMap;

        [Tooltip("Red says how thick the body is, for lights with no view of it that is fine enough.")]
        public Texture thicknessMap;

        [Tooltip("The thickness where the map is black (X) and white (Y), in millimetres.")]
        public Vector2 thicknessRange = new Vector2(1, 20);

        [Tooltip("The reference name of the shader's albedo texture. If it is empty, the main texture is used.")]
        public string baseMapProperty = "";

        [Header("Light Views")]
        [Tooltip("Draws this skin's depth from each light, so that thin parts glow whatever the shadow settings are.")]
        public bool fitLightViews = true;

        [Tooltip("The centre of a sphere that gets finer views. If it is empty, a large skinned mesh's head bone is used.")]
        public Transform focus;

        [Tooltip("That sphere's radius, in scene units.")]
        [Min(0)]
        public float focusRadius = 0.22f;

        MarkedRenderer m_Marked;

        void OnEnable() => Enabled.Add(m_Marked = new MarkedRenderer(this));

        void OnDisable()
        {
            Enabled.Remove(m_Marked);
            m_Marked.Dispose();
        }
    }
}
