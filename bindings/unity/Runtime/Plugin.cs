using System;
using System.Collections.Generic;
using UnityEngine;
using UnityEngine.Rendering;
using UnityEngine.Rendering.Universal;

namespace Skinlight
{
    /// <summary>What the passes need of the native library. It holds nothing managed, so scripts may reload.</summary>
    internal static unsafe class Plugin
    {
        static readonly HashSet<string> s_Warnings = new HashSet<string>();

        public static void WarnOnce(string problem)
        {
            if (s_Warnings.Add(problem)) Debug.LogWarning($"skinlight: {problem}. The effect is off.");
        }

        /// <summary>If it is false, the Console has been told why, once.</summary>
        public static bool CanRun()
        {
            string problem = Library.Problem;
            if (problem == null)
            {
                // The library has Unity's log, and speaks for itself, from the time that Unity loads it as a plugin.
                Result device = Native.skinlight_unity_check_device();
                if (device == Result.ErrorInvalidArgument) problem = Library.LastError();
                else if (device != Result.Ok) return false;
                else if (QualitySettings.activeColorSpace != ColorSpace.Linear)
                    problem = "the Gamma colour space is unsupported: choose Linear in Player Settings";
#if !UNITY_6000_3_OR_NEWER
                // URP would warn of each of our passes, in every frame.
                else if (GraphicsSettings.GetRenderPipelineSettings<RenderGraphSettings>()?.enableRenderCompatibilityMode == true)
                    problem = "Compatibility Mode is unsupported: turn it off in Project Settings > Graphics";
#endif
            }
            if (problem != null) WarnOnce(problem);
            return problem == null;
        }

        /// <summary>Starts a job with the camera's eyes and viewport.</summary>
        public static void Begin(CameraJob job, UniversalCameraData camera)
        {
            job.Clear();
            int eyes = camera.xr.enabled ? camera.xr.viewCount : 1;
            for (int eye = 0; eye < eyes; eye++)
            {
                View view = ToView(camera.GetViewMatrix(eye), camera.GetProjectionMatrix(eye));
                view.Layer = eye;
                job.Eyes.Add(view);
            }
            RenderTextureDescriptor target = camera.cameraTargetDescriptor;
            if (!target.useDynamicScale) return;
            job.Viewport.width = (uint)Mathf.CeilToInt(target.width * ScalableBufferManager.widthScaleFactor);
            job.Viewport.height = (uint)Mathf.CeilToInt(target.height * ScalableBufferManager.heightScaleFactor);
        }

        public static View ToView(Matrix4x4 worldToView, Matrix4x4 projection)
        {
            return new View { WorldToView = *(Matrix*)&worldToView, Projection = *(Matrix*)&projection };
        }

        public static Matrix4x4 ToMatrix(Matrix matrix) => *(Matrix4x4*)&matrix;

        public static Sphere ToSphere(Vector3 center, float radius) => new Sphere(center.x, center.y, center.z, radius);

        public static Rect ToRect(skinlight_rect rect) => new Rect(rect.x, rect.y, rect.width, rect.height);

        /// <summary>The library logs why it refuses a job, and the frame is then left as it is.</summary>
        public static void Issue(CameraJob job, CommandBuffer commands)
        {
            skinlight_unity_event renderEvent;
            if (job.Enqueue(out renderEvent) != Result.Ok) return;
            var data = (IntPtr)renderEvent.data;
            for (int index = 0; index < renderEvent.id_count; index++)
                commands.IssuePluginEventAndData(renderEvent.callback, renderEvent.first_id + index, data);
        }

        public static void FreeScratchTextures()
        {
            using (var commands = new CommandBuffer())
            {
                Issue(new CameraJob(), commands);
                Graphics.ExecuteCommandBuffer(commands);
            }
        }
    }
}
