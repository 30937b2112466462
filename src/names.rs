//! The C header's names for the values that messages mention, so that no message shows a name of wgpu's instead.

use wgpu::TextureFormat;

use crate::Channel;

/// Each value of `skinlight_format`, without its prefix. A test in `src/ffi/format.rs` holds this to the header.
const FORMATS: [(TextureFormat, &str); 35] = [
    (TextureFormat::R8Unorm, "R8_UNORM"),
    (TextureFormat::R8Uint, "R8_UINT"),
    (TextureFormat::R16Unorm, "R16_UNORM"),
    (TextureFormat::R16Uint, "R16_UINT"),
    (TextureFormat::R16Float, "R16_FLOAT"),
    (TextureFormat::R32Uint, "R32_UINT"),
    (TextureFormat::R32Float, "R32_FLOAT"),
    (TextureFormat::Rg8Unorm, "RG8_UNORM"),
    (TextureFormat::Rg8Uint, "RG8_UINT"),
    (TextureFormat::Rg16Unorm, "RG16_UNORM"),
    (TextureFormat::Rg16Uint, "RG16_UINT"),
    (TextureFormat::Rg16Float, "RG16_FLOAT"),
    (TextureFormat::Rg32Float, "RG32_FLOAT"),
    (TextureFormat::Rgba8Unorm, "RGBA8_UNORM"),
    (TextureFormat::Rgba8UnormSrgb, "RGBA8_SRGB"),
    (TextureFormat::Rgba8Snorm, "RGBA8_SNORM"),
    (TextureFormat::Rgba8Uint, "RGBA8_UINT"),
    (TextureFormat::Bgra8Unorm, "BGRA8_UNORM"),
    (TextureFormat::Bgra8UnormSrgb, "BGRA8_SRGB"),
    (TextureFormat::Rgb10a2Unorm, "RGB10A2_UNORM"),
    (TextureFormat::Rg11b10Ufloat, "R11G11B10_FLOAT"),
    (TextureFormat::Rgb9e5Ufloat, "RGB9E5_FLOAT"),
    (TextureFormat::Rgba16Unorm, "RGBA16_UNORM"),
    (TextureFormat::Rgba16Snorm, "RGBA16_SNORM"),
    (TextureFormat::Rgba16Uint, "RGBA16_UINT"),
    (TextureFormat::Rgba16Float, "RGBA16_FLOAT"),
    (TextureFormat::Rgba32Float, "RGBA32_FLOAT"),
    (TextureFormat::Depth16Unorm, "D16_UNORM"),
    (TextureFormat::Depth24Plus, "D24_UNORM"),
    (TextureFormat::Depth24PlusStencil8, "D24_UNORM_S8_UINT"),
    (TextureFormat::Depth32Float, "D32_FLOAT"),
    (TextureFormat::Depth32FloatStencil8, "D32_FLOAT_S8_UINT"),
    (TextureFormat::Stencil8, "S8_UINT"),
    (TextureFormat::Rg32Uint, "RG32_UINT"),
    (TextureFormat::Rgba32Uint, "RGBA32_UINT"),
];

/// A format's name in the header. Only a Rust engine can give a format that has none, and that keeps its Rust name.
pub(crate) fn format(format: TextureFormat) -> String {
    format_where(|known| known == format).unwrap_or_else(|| format!("TextureFormat::{format:?}"))
}

/// The header's name for the first format that `matches`, such as the one with a certain native number.
pub(crate) fn format_where(matches: impl Fn(TextureFormat) -> bool) -> Option<String> {
    FORMATS.iter().find(|(format, _)| matches(*format)).map(|(_, name)| format!("SKINLIGHT_FORMAT_{name}"))
}

/// A channel's name in the header.
pub(crate) fn channel(channel: Channel) -> &'static str {
    match channel {
        Channel::R => "SKINLIGHT_CHANNEL_R",
        Channel::G => "SKINLIGHT_CHANNEL_G",
        Channel::B => "SKINLIGHT_CHANNEL_B",
        Channel::A => "SKINLIGHT_CHANNEL_A",
        Channel::Stencil => "SKINLIGHT_CHANNEL_STENCIL",
    }
}
