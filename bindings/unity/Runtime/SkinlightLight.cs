using System.Collections.Generic;
using UnityEngine;

namespace Skinlight
{
    /// <summary>Has a light shine through skin that has a <see cref="SkinlightSkin"/>. The main light needs none.</summary>
    [ExecuteAlways, DisallowMultipleComponent, RequireComponent(typeof(Light))]
    [AddComponentMenu("Rendering/Skinlight Light")]
    public sealed class SkinlightLight : MonoBehaviour
    {
        internal static readonly HashSet<Light> Enabled = new HashSet<Light>();

        Light m_Light;

        void OnEnable() => Enabled.Add(m_Light = GetComponent<Light>());

        void OnDisable() => Enabled.Remove(m_Light);
    }
}
