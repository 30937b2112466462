using System;
using System.Runtime.CompilerServices;
using UnityEngine;
using UnityEngine.Experimental.Rendering;
using UnityEngine.Rendering;
using UnityEngine.Rendering.RenderGraphModule;
using UnityEngine.Rendering.Universal;

namespace Skinlight
{
    /// <summary>Makes the passes' textures, and describes them to the library.</summary>
    internal static unsafe class Textures
    {
        sealed class GlName
        {
            public IntPtr RenderBuffer, Name;
            public int Width, Height;
        }

        static readonly ConditionalWeakTable<RenderTexture, GlName> s_GlNames =
            new ConditionalWeakTable<RenderTexture, GlName>();

        /// <summary>A colour texture of the camera's size, with a slice for each eye.</summary>
        public static TextureHandle CreateForScreen(RenderGraph graph, UniversalCameraData camera, string name,
            GraphicsFormat format, int samples)
        {
            RenderTextureDescriptor descriptor = camera.cameraTargetDescriptor;
            descriptor.graphicsFormat = format;
            descriptor.depthStencilFormat = GraphicsFormat.None;
            descriptor.msaaSamples = samples;
            descriptor.bindMS = descriptor.enableRandomWrite = false;
            return UniversalRenderer.CreateRenderGraphTexture(graph, descriptor, name, false);
        }

        /// <summary>A render graph has its textures only while a pass runs.</summary>
        public static skinlight_texture Describe(TextureHandle texture) =>
            Describe(texture.IsValid() ? (RenderTexture)texture : null);

        static skinlight_texture Describe(RenderTexture texture)
        {
            var description = new skinlight_texture { struct_size = (uint)sizeof(skinlight_texture) };
            if (texture == null) return description;
            bool isDepth = texture.graphicsFormat == GraphicsFormat.None;
            bool isArray = texture.dimension == TextureDimension.Tex2DArray;
            description.handle = (ulong)(void*)Handle(texture, isDepth);
            description.format = ToFormat(isDepth ? texture.depthStencilFormat : texture.graphicsFormat);
            description.width = (uint)texture.width;
            description.height = (uint)texture.height;
            description.layer_count = isArray ? (uint)texture.volumeDepth : 1;
            description.mip_count = (uint)texture.mipmapCount;
            description.sample_count = (uint)texture.antiAliasing;
            description.kind = isArray ? TextureKind.Array : TextureKind.Default;
            return description;
        }

        // The library finds the texture behind a render buffer on the render thread, so pooling and dynamic resolution
        // cannot make it stale. OpenGL has no call for that, and asking for a name waits for the render thread.
        static IntPtr Handle(RenderTexture texture, bool isDepth)
        {
            IntPtr renderBuffer = (isDepth ? texture.depthBuffer : texture.colorBuffer).GetNativeRenderBufferPtr();
            GraphicsDeviceType api = SystemInfo.graphicsDeviceType;
            if (api != GraphicsDeviceType.OpenGLCore && api != GraphicsDeviceType.OpenGLES3) return renderBuffer;

            GlName known = s_GlNames.GetValue(texture, _ => new GlName());
            if (known.RenderBuffer != renderBuffer || known.Width != texture.width || known.Height != texture.height)
            {
                known.Name = isDepth ? texture.GetNativeDepthBufferPtr() : texture.GetNativeTexturePtr();
                known.RenderBuffer = renderBuffer;
                known.Width = texture.width;
                known.Height = texture.height;
            }
            return known.Name;
        }

        static Format ToFormat(GraphicsFormat format)
        {
            switch (format)
            {
                case GraphicsFormat.R8G8B8A8_UNorm: return Format.Rgba8Unorm;
                case GraphicsFormat.R8G8B8A8_SRGB: return Format.Rgba8Srgb;
                case GraphicsFormat.B8G8R8A8_UNorm: return Format.Bgra8Unorm;
                case GraphicsFormat.B8G8R8A8_SRGB: return Format.Bgra8Srgb;
                case GraphicsFormat.A2B10G10R10_UNormPack32: return Format.Rgb10a2Unorm;
                case GraphicsFormat.B10G11R11_UFloatPack32: return Format.R11g11b10Float;
                case GraphicsFormat.R16G16B16A16_UNorm: return Format.Rgba16Unorm;
                case GraphicsFormat.R16G16B16A16_SFloat: return Format.Rgba16Float;
                case GraphicsFormat.R32G32B32A32_SFloat: return Format.Rgba32Float;
                case GraphicsFormat.R16_SFloat: return Format.R16Float;
                case GraphicsFormat.R16G16_SFloat: return Format.Rg16Float;
                case GraphicsFormat.R32_SFloat: return Format.R32Float;
                case GraphicsFormat.D16_UNorm: return Format.D16Unorm;
                case GraphicsFormat.D24_UNorm: return Format.D24Unorm;
                case GraphicsFormat.D24_UNorm_S8_UInt: return Format.D24UnormS8Uint;
                case GraphicsFormat.D32_SFloat: return Format.D32Float;
                case GraphicsFormat.D32_SFloat_S8_UInt: return Format.D32FloatS8Uint;
                default:
                    Plugin.WarnOnce($"a camera texture has the unsupported format {format}: use an HDR one");
                    return Format.Unknown;
            }
        }
    }
}
