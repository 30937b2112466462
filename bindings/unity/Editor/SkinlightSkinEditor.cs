using System.Linq;
using UnityEditor;
using UnityEngine;

namespace Skinlight
{
    /// <summary>Shows the material mask as a list of the renderer's materials.</summary>
    [CustomEditor(typeof(SkinlightSkin))]
    internal sealed class SkinlightSkinEditor : UnityEditor.Editor
    {
        const int k_MaskBits = 32;

        public override void OnInspectorGUI()
        {
            serializedObject.Update();
            SerializedProperty mask = serializedObject.FindProperty(nameof(SkinlightSkin.materialMask));
            string[] names = ((SkinlightSkin)target).GetComponent<Renderer>().sharedMaterials.Take(k_MaskBits)
                .Select((material, index) => $"{index}: {(material != null ? material.name : "None")}").ToArray();
            if (names.Length > 0)
                mask.intValue = EditorGUILayout.MaskField(new GUIContent("Materials", mask.tooltip), mask.intValue, names);
            DrawPropertiesExcluding(serializedObject, "m_Script", nameof(SkinlightSkin.materialMask));
            serializedObject.ApplyModifiedProperties();
        }
    }
}
