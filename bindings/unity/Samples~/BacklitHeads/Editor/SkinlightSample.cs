using Skinlight;
using UnityEditor;
using UnityEditor.SceneManagement;
using UnityEngine;
using UnityEngine.Rendering;
using UnityEngine.Rendering.Universal;
using UnityEngine.SceneManagement;

/// <summary>Builds a scene of two back-lit heads. The left has URP's Lit shader, and the right Skinlight/Skin.</summary>
static class SkinlightSample
{
    const string k_Folder = "Skinlight Sample";

    [MenuItem("Skinlight/Create Sample Scene")]
    static void Create()
    {
        if (!EditorSceneManager.SaveCurrentModifiedScenesIfUserWantsTo() || !SkinlightSampleSetup.Run(k_Folder)) return;
        Scene scene = EditorSceneManager.NewScene(NewSceneSetup.EmptyScene);
        Mesh mesh = Save(CreateHeadMesh(), "Head.asset");
        CreateHead("Lit Head", mesh, "Universal Render Pipeline/Lit", -0.13f);
        CreateHead("Skin Head", mesh, "Skinlight/Skin", 0.13f);
        CreateLights();
        CreateCamera();
        CreateVolume();
        AssetDatabase.SaveAssets();
        EditorSceneManager.SaveScene(scene, SkinlightSampleSetup.NewPath(k_Folder, "Back-lit Heads.unity"));
    }

    // A skull, a nose, and two ears that are 4 mm thick.
    static Mesh CreateHeadMesh()
    {
        GameObject primitive = GameObject.CreatePrimitive(PrimitiveType.Sphere);
        Mesh sphere = primitive.GetComponent<MeshFilter>().sharedMesh;
        Object.DestroyImmediate(primitive);
        var mesh = new Mesh();
        mesh.CombineMeshes(new[]
        {
            Part(sphere, Vector3.zero, new Vector3(0.15f, 0.22f, 0.19f)),
            Part(sphere, new Vector3(0, -0.015f, -0.095f), new Vector3(0.028f, 0.05f, 0.04f)),
            Part(sphere, new Vector3(0.085f, 0, 0), new Vector3(0.04f, 0.06f, 0.004f)),
            Part(sphere, new Vector3(-0.085f, 0, 0), new Vector3(0.04f, 0.06f, 0.004f)),
        });
        return mesh;
    }

    static CombineInstance Part(Mesh sphere, Vector3 position, Vector3 size) =>
        new CombineInstance { mesh = sphere, transform = Matrix4x4.TRS(position, Quaternion.identity, size) };

    static void CreateHead(string name, Mesh mesh, string shader, float x)
    {
        var head = new GameObject(name);
        head.transform.position = new Vector3(x, 0, 0);
        head.AddComponent<MeshFilter>().sharedMesh = mesh;
        var material = new Material(Shader.Find(shader)) { color = new Color(0.85f, 0.65f, 0.55f) };
        head.AddComponent<MeshRenderer>().sharedMaterial = Save(material, $"{name}.mat");
        head.AddComponent<SkinlightSkin>();
    }

    static void CreateLights()
    {
        // URP's main light always shines through.
        RenderSettings.sun = AddLight("Back Light", LightType.Directional, new Vector3(15, 170, 0), 3);
        RenderSettings.sun.shadows = LightShadows.Soft;
        AddLight("Fill Light", LightType.Directional, new Vector3(20, 60, 0), 0.8f);

        // Any other light does so once it has a Skinlight Light.
        Light spot = AddLight("Spot Light", LightType.Spot, new Vector3(0, 200, 0), 1);
        spot.transform.position = new Vector3(0.4f, 0, 0.6f);
        spot.gameObject.AddComponent<SkinlightLight>();

        RenderSettings.ambientMode = AmbientMode.Flat;
        RenderSettings.ambientLight = new Color(0.12f, 0.13f, 0.16f);
    }

    static Light AddLight(string name, LightType type, Vector3 angles, float intensity)
    {
        var light = new GameObject(name).AddComponent<Light>();
        light.type = type;
        light.intensity = intensity;
        light.transform.eulerAngles = angles;
        return light;
    }

    static void CreateCamera()
    {
        var camera = new GameObject("Main Camera") { tag = "MainCamera" }.AddComponent<Camera>();
        camera.transform.position = new Vector3(0, 0, -0.8f);
        camera.fieldOfView = 30;
        camera.nearClipPlane = 0.05f;
        camera.clearFlags = CameraClearFlags.SolidColor;
        camera.backgroundColor = new Color(0.1f, 0.11f, 0.13f);
        UniversalAdditionalCameraData data = camera.GetUniversalAdditionalCameraData();
        data.renderPostProcessing = true;
        data.antialiasing = AntialiasingMode.SubpixelMorphologicalAntiAliasing;
    }

    static void CreateVolume()
    {
        var profile = Save(ScriptableObject.CreateInstance<VolumeProfile>(), "Volume Profile.asset");
        profile.Add<SkinlightVolume>().bloomIntensity.Override(0.04f);
        profile.Add<Tonemapping>().mode.Override(TonemappingMode.Neutral);
        foreach (VolumeComponent component in profile.components) AssetDatabase.AddObjectToAsset(component, profile);
        EditorUtility.SetDirty(profile);
        new GameObject("Volume").AddComponent<Volume>().sharedProfile = profile;
    }

    static T Save<T>(T asset, string file) where T : Object => SkinlightSampleSetup.Save(asset, k_Folder, file);
}
