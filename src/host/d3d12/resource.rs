//! Holds the host's description of a texture against the resource's own.

use std::ffi::c_void;

use wgpu::{TextureFormat, TextureUsages};
use windows::Win32::Graphics::Direct3D12::*;
use windows::Win32::Graphics::Dxgi::Common::*;

use super::device::query;
use super::{failure, state};
use crate::Result;
use crate::error::ensure;
use crate::host::{Binding, HostTexture};

/// The format's own `DXGI_FORMAT`, or `DXGI_FORMAT_UNKNOWN`.
pub(crate) const fn dxgi_format(format: TextureFormat) -> DXGI_FORMAT {
    storage(format)[0]
}

/// The formats of the resources that can be viewed as `format`: its own first, then the typeless one, then any typed
/// one that can be cast to it.
const fn storage(format: TextureFormat) -> &'static [DXGI_FORMAT] {
    use TextureFormat::*;
    match format {
        R8Unorm => &[DXGI_FORMAT_R8_UNORM, DXGI_FORMAT_R8_TYPELESS],
        R8Uint => &[DXGI_FORMAT_R8_UINT, DXGI_FORMAT_R8_TYPELESS],
        R16Unorm => &[DXGI_FORMAT_R16_UNORM, DXGI_FORMAT_R16_TYPELESS, DXGI_FORMAT_D16_UNORM],
        R16Uint => &[DXGI_FORMAT_R16_UINT, DXGI_FORMAT_R16_TYPELESS],
        R16Float => &[DXGI_FORMAT_R16_FLOAT, DXGI_FORMAT_R16_TYPELESS],
        R32Uint => &[DXGI_FORMAT_R32_UINT, DXGI_FORMAT_R32_TYPELESS],
        R32Float => &[DXGI_FORMAT_R32_FLOAT, DXGI_FORMAT_R32_TYPELESS, DXGI_FORMAT_D32_FLOAT],
        Rg8Unorm => &[DXGI_FORMAT_R8G8_UNORM, DXGI_FORMAT_R8G8_TYPELESS],
        Rg8Uint => &[DXGI_FORMAT_R8G8_UINT, DXGI_FORMAT_R8G8_TYPELESS],
        Rg16Unorm => &[DXGI_FORMAT_R16G16_UNORM, DXGI_FORMAT_R16G16_TYPELESS],
        Rg16Uint => &[DXGI_FORMAT_R16G16_UINT, DXGI_FORMAT_R16G16_TYPELESS],
        Rg16Float => &[DXGI_FORMAT_R16G16_FLOAT, DXGI_FORMAT_R16G16_TYPELESS],
        Rg32Float => &[DXGI_FORMAT_R32G32_FLOAT, DXGI_FORMAT_R32G32_TYPELESS],
        Rgba8Unorm => &[DXGI_FORMAT_R8G8B8A8_UNORM, DXGI_FORMAT_R8G8B8A8_TYPELESS, DXGI_FORMAT_R8G8B8A8_UNORM_SRGB],
        Rgba8UnormSrgb => &[DXGI_FORMAT_R8G8B8A8_UNORM_SRGB, DXGI_FORMAT_R8G8B8A8_TYPELESS, DXGI_FORMAT_R8G8B8A8_UNORM],
        Rgba8Snorm => &[DXGI_FORMAT_R8G8B8A8_SNORM, DXGI_FORMAT_R8G8B8A8_TYPELESS],
        Rgba8Uint => &[DXGI_FORMAT_R8G8B8A8_UINT, DXGI_FORMAT_R8G8B8A8_TYPELESS],
        Bgra8Unorm => &[DXGI_FORMAT_B8G8R8A8_UNORM, DXGI_FORMAT_B8G8R8A8_TYPELESS, DXGI_FORMAT_B8G8R8A8_UNORM_SRGB],
        Bgra8UnormSrgb => &[DXGI_FORMAT_B8G8R8A8_UNORM_SRGB, DXGI_FORMAT_B8G8R8A8_TYPELESS, DXGI_FORMAT_B8G8R8A8_UNORM],
        Rgb10a2Unorm => &[DXGI_FORMAT_R10G10B10A2_UNORM, DXGI_FORMAT_R10G10B10A2_TYPELESS],
        Rg11b10Ufloat => &[DXGI_FORMAT_R11G11B10_FLOAT],
        Rgb9e5Ufloat => &[DXGI_FORMAT_R9G9B9E5_SHAREDEXP],
        Rgba16Unorm => &[DXGI_FORMAT_R16G16B16A16_UNORM, DXGI_FORMAT_R16G16B16A16_TYPELESS],
        Rgba16Snorm => &[DXGI_FORMAT_R16G16B16A16_SNORM, DXGI_FORMAT_R16G16B16A16_TYPELESS],
        Rgba16Uint => &[DXGI_FORMAT_R16G16B16A16_UINT, DXGI_FORMAT_R16G16B16A16_TYPELESS],
        Rgba16Float => &[DXGI_FORMAT_R16G16B16A16_FLOAT, DXGI_FORMAT_R16G16B16A16_TYPELESS],
        Rgba32Float => &[DXGI_FORMAT_R32G32B32A32_FLOAT, DXGI_FORMAT_R32G32B32A32_TYPELESS],
        Rg32Uint => &[DXGI_FORMAT_R32G32_UINT, DXGI_FORMAT_R32G32_TYPELESS],
        Rgba32Uint => &[DXGI_FORMAT_R32G32B32A32_UINT, DXGI_FORMAT_R32G32B32A32_TYPELESS],
        Depth16Unorm => &[DXGI_FORMAT_D16_UNORM, DXGI_FORMAT_R16_TYPELESS, DXGI_FORMAT_R16_UNORM],
        Depth32Float => &[DXGI_FORMAT_D32_FLOAT, DXGI_FORMAT_R32_TYPELESS, DXGI_FORMAT_R32_FLOAT],
        Depth24PlusStencil8 => &[DXGI_FORMAT_D24_UNORM_S8_UINT, DXGI_FORMAT_R24G8_TYPELESS],
        Depth32FloatStencil8 => &[DXGI_FORMAT_D32_FLOAT_S8X24_UINT, DXGI_FORMAT_R32G8X24_TYPELESS],
        // These exist only as one plane of D24S8.
        Depth24Plus | Stencil8 => &[DXGI_FORMAT_UNKNOWN, DXGI_FORMAT_R24G8_TYPELESS, DXGI_FORMAT_D24_UNORM_S8_UINT],
        _ => &[DXGI_FORMAT_UNKNOWN],
    }
}

/// The planes of a resource that can be viewed as `format`.
pub(super) fn planes(format: TextureFormat) -> u32 {
    if format.has_stencil_aspect() || format == TextureFormat::Depth24Plus { 2 } else { 1 }
}

/// A reference of our own to the texture's resource.
///
/// # Safety
/// The handle is a live COM object.
pub(super) unsafe fn of_host(texture: &HostTexture) -> Result<ID3D12Resource> {
    // SAFETY: the caller's promise.
    unsafe { query(&format!("{}.handle", texture.name), texture.handle as *mut c_void, "ID3D12Resource") }
}

/// Refuses a resource that is not as described, or cannot play its roles. The driver would remove the device for it.
pub(super) fn check(device: &ID3D12Device, resource: &ID3D12Resource, binding: &Binding<'_>) -> Result<()> {
    let HostTexture { name, info, .. } = binding.texture;
    let mut owner: Option<ID3D12Device> = None;
    // SAFETY: the objects are only asked questions.
    let (desc, is_ours) = unsafe {
        resource.GetDevice(&mut owner).map_err(failure)?;
        // Adapters are compared, as overlays and upscalers hand out proxies for a device.
        (resource.GetDesc(), owner.is_some_and(|owner| owner.GetAdapterLuid() == device.GetAdapterLuid()))
    };
    ensure!(is_ours, InvalidArgument, "{name}.handle belongs to another device: give a resource of the context's");
    ensure!(
        desc.Dimension == D3D12_RESOURCE_DIMENSION_TEXTURE2D,
        InvalidArgument,
        "{name}.handle has D3D12_RESOURCE_DIMENSION {}: give a 2D texture",
        desc.Dimension.0
    );
    let samples = desc.SampleDesc.Count;
    ensure!(samples == 1, Unsupported, "{name} has {samples} samples a pixel: resolve it first");
    let sizes = [
        ("width", info.width, desc.Width),
        ("height", info.height, desc.Height.into()),
        ("layer_count", info.layers, desc.DepthOrArraySize.into()),
        ("mip_count", info.mips, desc.MipLevels.into()),
    ];
    for (field, given, real) in sizes {
        ensure!(u64::from(given) == real, SizeMismatch, "{name}.{field} is {given}: give the resource's, {real}");
    }
    ensure!(
        storage(info.format).contains(&desc.Format),
        UnsupportedFormat,
        "{name}.format is {:?}, but the resource has DXGI_FORMAT {}: give that format, or if it is typeless its view's",
        info.format,
        desc.Format.0
    );
    ensure!(
        !binding.usage.contains(TextureUsages::TEXTURE_BINDING)
            || !desc.Flags.contains(D3D12_RESOURCE_FLAG_DENY_SHADER_RESOURCE),
        Unsupported,
        "{name} is sampled: create it without D3D12_RESOURCE_FLAG_DENY_SHADER_RESOURCE"
    );
    for part in &binding.parts {
        ensure!(
            !part.is_written || desc.Flags.contains(D3D12_RESOURCE_FLAG_ALLOW_RENDER_TARGET),
            Unsupported,
            "{} is rendered to: create it with D3D12_RESOURCE_FLAG_ALLOW_RENDER_TARGET",
            part.texture.name
        );
        state::check_allowed(part.texture, desc.Flags)?;
    }
    Ok(())
}
