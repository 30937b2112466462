using System;
using UnityEngine;
using UnityEngine.Rendering;

namespace Skinlight
{
    /// <summary>Draws the passes of SkinlightScreen.shader, each of which fills the viewport.</summary>
    internal sealed class ScreenShader : IDisposable
    {
        /// <summary>In the shader's order.</summary>
        public enum Pass
        {
            Copy,
            ResolveSkin,
            WriteSkin,
            Shade,
        }

        // Unity forbids making these while it loads a renderer feature.
        Material m_Material;
        MaterialPropertyBlock m_Properties;

        /// <summary>The next draw's properties, with none set.</summary>
        public MaterialPropertyBlock Begin()
        {
            if (m_Material == null) m_Material = CoreUtils.CreateEngineMaterial(Resources.Load<Shader>("SkinlightScreen"));
            if (m_Properties == null) m_Properties = new MaterialPropertyBlock();
            m_Properties.Clear();
            return m_Properties;
        }

        public void Draw(RasterCommandBuffer commands, Pass pass) =>
            commands.DrawProcedural(Matrix4x4.identity, m_Material, (int)pass, MeshTopology.Triangles, 3, 1, m_Properties);

        public void Dispose() => CoreUtils.Destroy(m_Material);
    }
}
