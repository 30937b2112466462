//! DXGI's formats, and the comparison of a host's description with its resource.

use wgpu::{TextureAspect, TextureFormat};
use windows::Win32::Graphics::Dxgi::Common::*;

use crate::Result;
use crate::error::ensure;
use crate::host::HostTexture;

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
        Rg32Uint => &[DXGI_FORMAT_R32G32_UINT, DXGI_FORMAT_R32G32_TYPELESS],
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
        Rgba32Uint => &[DXGI_FORMAT_R32G32B32A32_UINT, DXGI_FORMAT_R32G32B32A32_TYPELESS],
        Rgba32Float => &[DXGI_FORMAT_R32G32B32A32_FLOAT, DXGI_FORMAT_R32G32B32A32_TYPELESS],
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
pub(crate) fn planes(format: TextureFormat) -> u32 {
    if format.has_stencil_aspect() || format == TextureFormat::Depth24Plus { 2 } else { 1 }
}

/// The format of a shader resource view of one aspect. Stencil is in the view's green.
pub(crate) fn sampled_format(format: TextureFormat, aspect: TextureAspect) -> DXGI_FORMAT {
    use TextureFormat::*;
    match (format, aspect) {
        (Stencil8, _) | (Depth24PlusStencil8, TextureAspect::StencilOnly) => DXGI_FORMAT_X24_TYPELESS_G8_UINT,
        (Depth24Plus | Depth24PlusStencil8, _) => DXGI_FORMAT_R24_UNORM_X8_TYPELESS,
        (Depth32FloatStencil8, TextureAspect::StencilOnly) => DXGI_FORMAT_X32_TYPELESS_G8X24_UINT,
        (Depth32FloatStencil8, _) => DXGI_FORMAT_R32_FLOAT_X8X24_TYPELESS,
        (Depth32Float, _) => DXGI_FORMAT_R32_FLOAT,
        (Depth16Unorm, _) => DXGI_FORMAT_R16_UNORM,
        _ => dxgi_format(format),
    }
}

/// What `GetDesc` says of a 2D texture.
pub(crate) struct Description {
    pub(crate) width: u64,
    pub(crate) height: u32,
    pub(crate) layers: u32,
    pub(crate) mips: u32,
    pub(crate) samples: u32,
    pub(crate) format: DXGI_FORMAT,
}

impl Description {
    /// Refuses a resource that is not as the host described it, for which the driver would remove the device.
    /// `casts_typed` is whether the device can view a resource that is not typeless in another format.
    pub(crate) fn check(&self, texture: &HostTexture, casts_typed: bool) -> Result<()> {
        let HostTexture { name, info, .. } = texture;
        let sizes = [
            ("width", info.width, self.width),
            ("height", info.height, self.height.into()),
            ("layer_count", info.layers, self.layers.into()),
            ("mip_count", info.mips, self.mips.into()),
            ("sample_count", info.samples, self.samples.into()),
        ];
        for (field, given, real) in sizes {
            ensure!(u64::from(given) == real, SizeMismatch, "{name}.{field} is {given}: give the resource's, {real}");
        }
        let (given, real, storage) = (crate::names::format(info.format), self.format.0, storage(info.format));
        ensure!(
            storage.contains(&self.format),
            UnsupportedFormat,
            "{name}.format is {given}, but the resource has DXGI_FORMAT {real}: give that format, or if it is typeless \
             its view's"
        );
        // Shaders never see depth in its own format, so even that is a cast.
        let is_cast = self.format != sampled_format(info.format, TextureAspect::All);
        ensure!(
            casts_typed || !is_cast || storage.get(1) == Some(&self.format),
            UnsupportedFormat,
            "{name}.format is {given}, and this device cannot view a resource of DXGI_FORMAT {real} so: create the \
             resource in the typeless format"
        );
        Ok(())
    }
}
