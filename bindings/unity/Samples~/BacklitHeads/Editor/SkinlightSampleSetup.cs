using System.Collections.Generic;
using Skinlight;
using UnityEditor;
using UnityEngine;
using UnityEngine.Rendering;
using UnityEngine.Rendering.Universal;

/// <summary>Gives the project what skinlight needs and it lacks. URP's own settings stay as they are.</summary>
static class SkinlightSampleSetup
{
    const string k_PostProcessData = "Packages/com.unity.render-pipelines.universal/Runtime/Data/PostProcessData.asset";

    /// <summary>Asks before it changes anything. False means that the user declined.</summary>
    public static bool Run(string folder)
    {
        UniversalRenderPipelineAsset pipeline = UniversalRenderPipeline.asset;
        var changes = new List<string>();
        if (PlayerSettings.colorSpace != ColorSpace.Linear) changes.Add("Switch to the Linear colour space.");
        if (pipeline == null) changes.Add("Make a URP asset with the Skinlight feature, and render with it.");
        foreach (UniversalRendererData renderer in FindRenderersWithoutFeature(pipeline))
            changes.Add($"Add the Skinlight feature to {renderer.name}.");
        if (changes.Count == 0) return true;
        if (!EditorUtility.DisplayDialog("Set up this project?", string.Join("\n", changes), "Set Up", "Cancel"))
            return false;

        PlayerSettings.colorSpace = ColorSpace.Linear;
        if (pipeline == null) GraphicsSettings.defaultRenderPipeline = pipeline = CreatePipeline(folder);
        foreach (UniversalRendererData renderer in FindRenderersWithoutFeature(pipeline)) AddFeature(renderer);
        return true;
    }

    /// <summary>It never replaces an asset.</summary>
    public static T Save<T>(T asset, string folder, string file) where T : Object
    {
        AssetDatabase.CreateAsset(asset, NewPath(folder, file));
        return asset;
    }

    /// <summary>A free path in a folder of Assets, which is made if need be.</summary>
    public static string NewPath(string folder, string file)
    {
        if (!AssetDatabase.IsValidFolder($"Assets/{folder}")) AssetDatabase.CreateFolder("Assets", folder);
        return AssetDatabase.GenerateUniqueAssetPath($"Assets/{folder}/{file}");
    }

    static List<UniversalRendererData> FindRenderersWithoutFeature(UniversalRenderPipelineAsset pipeline)
    {
        var found = new List<UniversalRendererData>();
        if (pipeline == null) return found;
        foreach (ScriptableRendererData data in pipeline.rendererDataList)
        {
            var renderer = data as UniversalRendererData;
            if (renderer != null && !found.Contains(renderer)
                && !renderer.rendererFeatures.Exists(feature => feature is SkinlightFeature))
                found.Add(renderer);
        }
        return found;
    }

    static UniversalRenderPipelineAsset CreatePipeline(string folder)
    {
        var renderer = ScriptableObject.CreateInstance<UniversalRendererData>();
        renderer.postProcessData = AssetDatabase.LoadAssetAtPath<PostProcessData>(k_PostProcessData);
        return Save(UniversalRenderPipelineAsset.Create(Save(renderer, folder, "Renderer.asset")), folder, "Pipeline.asset");
    }

    // A renderer keeps each feature's file ID in a second list, which has no public property.
    static void AddFeature(UniversalRendererData renderer)
    {
        var feature = ScriptableObject.CreateInstance<SkinlightFeature>();
        feature.name = "Skinlight";
        AssetDatabase.AddObjectToAsset(feature, renderer);
        string guid;
        long fileId;
        AssetDatabase.TryGetGUIDAndLocalFileIdentifier(feature, out guid, out fileId);
        var stored = new SerializedObject(renderer);
        Append(stored.FindProperty("m_RendererFeatures")).objectReferenceValue = feature;
        Append(stored.FindProperty("m_RendererFeatureMap")).longValue = fileId;
        stored.ApplyModifiedPropertiesWithoutUndo();
        renderer.SetDirty();
    }

    static SerializedProperty Append(SerializedProperty list) => list.GetArrayElementAtIndex(list.arraySize++);
}
