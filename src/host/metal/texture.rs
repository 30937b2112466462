//! Holds the host's description of a texture against the texture's own.

use objc2::runtime::ProtocolObject;
use objc2_metal::{
    MTLDevice, MTLHazardTrackingMode, MTLPixelFormat, MTLResource, MTLStorageMode, MTLTexture, MTLTextureType,
    MTLTextureUsage,
};
use wgpu::{TextureFormat, TextureUsages};

use crate::Result;
use crate::error::ensure;
use crate::host::{Binding, HostTexture};

/// The format's `MTLPixelFormat`, or `Invalid`.
pub(crate) const fn pixel_format(format: TextureFormat) -> MTLPixelFormat {
    use TextureFormat::*;
    match format {
        R8Unorm => MTLPixelFormat::R8Unorm,
        R8Uint => MTLPixelFormat::R8Uint,
        R16Unorm => MTLPixelFormat::R16Unorm,
        R16Uint => MTLPixelFormat::R16Uint,
        R16Float => MTLPixelFormat::R16Float,
        R32Uint => MTLPixelFormat::R32Uint,
        R32Float => MTLPixelFormat::R32Float,
        Rg8Unorm => MTLPixelFormat::RG8Unorm,
        Rg8Uint => MTLPixelFormat::RG8Uint,
        Rg16Unorm => MTLPixelFormat::RG16Unorm,
        Rg16Uint => MTLPixelFormat::RG16Uint,
        Rg16Float => MTLPixelFormat::RG16Float,
        Rg32Float => MTLPixelFormat::RG32Float,
        Rgba8Unorm => MTLPixelFormat::RGBA8Unorm,
        Rgba8UnormSrgb => MTLPixelFormat::RGBA8Unorm_sRGB,
        Rgba8Snorm => MTLPixelFormat::RGBA8Snorm,
        Rgba8Uint => MTLPixelFormat::RGBA8Uint,
        Bgra8Unorm => MTLPixelFormat::BGRA8Unorm,
        Bgra8UnormSrgb => MTLPixelFormat::BGRA8Unorm_sRGB,
        Rgb10a2Unorm => MTLPixelFormat::RGB10A2Unorm,
        Rg11b10Ufloat => MTLPixelFormat::RG11B10Float,
        Rgb9e5Ufloat => MTLPixelFormat::RGB9E5Float,
        Rgba16Unorm => MTLPixelFormat::RGBA16Unorm,
        Rgba16Snorm => MTLPixelFormat::RGBA16Snorm,
        Rgba16Uint => MTLPixelFormat::RGBA16Uint,
        Rgba16Float => MTLPixelFormat::RGBA16Float,
        Rgba32Float => MTLPixelFormat::RGBA32Float,
        Rg32Uint => MTLPixelFormat::RG32Uint,
        Rgba32Uint => MTLPixelFormat::RGBA32Uint,
        Depth16Unorm => MTLPixelFormat::Depth16Unorm,
        Depth24PlusStencil8 => MTLPixelFormat::Depth24Unorm_Stencil8,
        Depth32Float => MTLPixelFormat::Depth32Float,
        Depth32FloatStencil8 => MTLPixelFormat::Depth32Float_Stencil8,
        Stencil8 => MTLPixelFormat::Stencil8,
        _ => MTLPixelFormat::Invalid,
    }
}

pub(super) fn check_format(texture: &HostTexture) -> Result<()> {
    let HostTexture { name, info, .. } = texture;
    let exists = pixel_format(info.format) != MTLPixelFormat::Invalid;
    ensure!(exists, UnsupportedFormat, "{name}.format is one that Metal lacks: give the texture's own");
    Ok(())
}

/// Refuses a texture that is not as described. Metal's validation would end the process.
pub(super) fn check(registry_id: u64, raw: &ProtocolObject<dyn MTLTexture>, binding: &Binding<'_>) -> Result<()> {
    let HostTexture { name, info, .. } = binding.texture;
    let is_ours = raw.device().registryID() == registry_id;
    ensure!(is_ours, InvalidArgument, "{name}.handle belongs to another device: give a texture of the context's");
    ensure!(
        raw.hazardTrackingMode() != MTLHazardTrackingMode::Untracked,
        Unsupported,
        "{name} is untracked, so the passes would race on it: create it, and its heap, with MTLHazardTrackingModeTracked"
    );
    ensure!(
        raw.textureType() != MTLTextureType::Type2DMultisampleArray,
        Unsupported,
        "{name} is a multisampled array: give a view of the layer, with MTLTextureType2DMultisample"
    );
    let faces = match raw.textureType() {
        MTLTextureType::Type2D | MTLTextureType::Type2DArray | MTLTextureType::Type2DMultisample => 1,
        MTLTextureType::TypeCube | MTLTextureType::TypeCubeArray => 6,
        _ => 0,
    };
    ensure!(faces != 0, InvalidArgument, "{name}.handle has MTLTextureType {}: give a 2D texture", raw.textureType().0);
    let sizes = [
        ("width", info.width, raw.width()),
        ("height", info.height, raw.height()),
        ("layer_count", info.layers, raw.arrayLength() * faces),
        ("mip_count", info.mips, raw.mipmapLevelCount()),
        ("sample_count", info.samples, raw.sampleCount()),
    ];
    for (field, given, real) in sizes {
        ensure!(given as usize == real, SizeMismatch, "{name}.{field} is {given}: give the texture's, {real}");
    }
    ensure!(
        raw.pixelFormat() == pixel_format(info.format),
        UnsupportedFormat,
        "{name}.format is {}, but the texture has MTLPixelFormat {}: give that format, or a view in this one",
        crate::names::format(info.format),
        raw.pixelFormat().0
    );
    ensure!(
        raw.storageMode() != MTLStorageMode::Memoryless,
        Unsupported,
        "{name} is memoryless, so it holds nothing between passes: create it with MTLStorageModePrivate"
    );
    Ok(())
}

/// Whether the role views a depth-stencil texture as its stencil alone. These roles have no use for its depth.
pub(super) fn is_stencil_view(texture: &HostTexture) -> bool {
    texture.info.format.is_combined_depth_stencil_format()
        && matches!(texture.name.as_str(), "matte" | "profile_map" | "coverage")
}

/// Refuses a texture that was not made for its roles.
pub(super) fn check_usage(
    raw: &ProtocolObject<dyn MTLTexture>,
    binding: &Binding<'_>,
    has_stencil_view: bool,
) -> Result<()> {
    let HostTexture { name, info, .. } = binding.texture;
    let is_sampled = binding.usage.contains(TextureUsages::TEXTURE_BINDING);
    ensure!(!is_sampled || !raw.isFramebufferOnly(), Unsupported, "{name} is sampled: turn off its framebufferOnly");
    // `Unknown` allows everything, but hal then binds the whole texture where a layer or a mip is meant.
    let usage = raw.usage();
    if usage == MTLTextureUsage::Unknown
        && [MTLTextureType::Type2D, MTLTextureType::Type2DMultisample].contains(&raw.textureType())
        && info.mips == 1
    {
        return Ok(());
    }
    let needs = [
        (is_sampled, MTLTextureUsage::ShaderRead, "ShaderRead"),
        (binding.usage.contains(TextureUsages::RENDER_ATTACHMENT), MTLTextureUsage::RenderTarget, "RenderTarget"),
        (has_stencil_view, MTLTextureUsage::PixelFormatView, "PixelFormatView"),
    ];
    for (is_needed, flag, flag_name) in needs {
        ensure!(
            !is_needed || usage.contains(flag),
            Unsupported,
            "{name} lacks MTLTextureUsage{flag_name}: create it with that"
        );
    }
    Ok(())
}
