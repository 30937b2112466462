//! Texture formats, and their numbers in each graphics API.

use std::mem::MaybeUninit;
use std::ops::RangeInclusive;

use wgpu::TextureFormat;

use super::boundary::guard;
use super::device::{read_api, skinlight_api};
use super::error::{Error, Result, ensure};
use super::pointer::{bits, choose, output};
use super::result::skinlight_result;
use crate::host::Api;

/// A texture's format. sRGB formats are decoded when read and encoded when written; all others hold linear values.
#[repr(u32)]
#[derive(Clone, Copy, PartialEq)]
pub enum skinlight_format {
    /// Not set, which is an error.
    Unknown = 0,
    R8Unorm = 1,
    R8Uint = 2,
    R16Unorm = 3,
    R16Uint = 4,
    R16Float = 5,
    R32Uint = 6,
    R32Float = 7,
    Rg8Unorm = 8,
    Rg8Uint = 9,
    Rg16Unorm = 10,
    Rg16Uint = 11,
    Rg16Float = 12,
    Rg32Float = 13,
    Rgba8Unorm = 14,
    Rgba8Srgb = 15,
    Rgba8Snorm = 16,
    Rgba8Uint = 17,
    Bgra8Unorm = 18,
    Bgra8Srgb = 19,
    /// Red in the low bits: Vulkan's `A2B10G10R10_UNORM_PACK32`.
    Rgb10a2Unorm = 20,
    /// Vulkan's `B10G11R11_UFLOAT_PACK32`.
    R11g11b10Float = 21,
    /// Vulkan's `E5B9G9R9_UFLOAT_PACK32`. Input only.
    Rgb9e5Float = 22,
    Rgba16Unorm = 23,
    Rgba16Snorm = 24,
    Rgba16Uint = 25,
    Rgba16Float = 26,
    Rgba32Float = 27,
    D16Unorm = 28,
    /// Vulkan's `X8_D24_UNORM_PACK32`; OpenGL's `DEPTH_COMPONENT24`.
    D24Unorm = 29,
    D24UnormS8Uint = 30,
    D32Float = 31,
    D32FloatS8Uint = 32,
    S8Uint = 33,
    Rg32Uint = 34,
    Rgba32Uint = 35,
}

/// Ours, wgpu's, then the `VkFormat`, `DXGI_FORMAT`, `MTLPixelFormat` and OpenGL internal format, or 0 for none.
const FORMATS: &[(skinlight_format, TextureFormat, [u32; 4])] = &[
    (skinlight_format::R8Unorm, TextureFormat::R8Unorm, [9, 61, 10, 0x8229]),
    (skinlight_format::R8Uint, TextureFormat::R8Uint, [13, 62, 13, 0x8232]),
    (skinlight_format::R16Unorm, TextureFormat::R16Unorm, [70, 56, 20, 0x822A]),
    (skinlight_format::R16Uint, TextureFormat::R16Uint, [74, 57, 23, 0x8234]),
    (skinlight_format::R16Float, TextureFormat::R16Float, [76, 54, 25, 0x822D]),
    (skinlight_format::R32Uint, TextureFormat::R32Uint, [98, 42, 53, 0x8236]),
    (skinlight_format::R32Float, TextureFormat::R32Float, [100, 41, 55, 0x822E]),
    (skinlight_format::Rg8Unorm, TextureFormat::Rg8Unorm, [16, 49, 30, 0x822B]),
    (skinlight_format::Rg8Uint, TextureFormat::Rg8Uint, [20, 50, 33, 0x8238]),
    (skinlight_format::Rg16Unorm, TextureFormat::Rg16Unorm, [77, 35, 60, 0x822C]),
    (skinlight_format::Rg16Uint, TextureFormat::Rg16Uint, [81, 36, 63, 0x823A]),
    (skinlight_format::Rg16Float, TextureFormat::Rg16Float, [83, 34, 65, 0x822F]),
    (skinlight_format::Rg32Float, TextureFormat::Rg32Float, [103, 16, 105, 0x8230]),
    (skinlight_format::Rgba8Unorm, TextureFormat::Rgba8Unorm, [37, 28, 70, 0x8058]),
    (skinlight_format::Rgba8Srgb, TextureFormat::Rgba8UnormSrgb, [43, 29, 71, 0x8C43]),
    (skinlight_format::Rgba8Snorm, TextureFormat::Rgba8Snorm, [38, 31, 72, 0x8F97]),
    (skinlight_format::Rgba8Uint, TextureFormat::Rgba8Uint, [41, 30, 73, 0x8D7C]),
    (skinlight_format::Bgra8Unorm, TextureFormat::Bgra8Unorm, [44, 87, 80, 0]),
    (skinlight_format::Bgra8Srgb, TextureFormat::Bgra8UnormSrgb, [50, 91, 81, 0]),
    (skinlight_format::Rgb10a2Unorm, TextureFormat::Rgb10a2Unorm, [64, 24, 90, 0x8059]),
    (skinlight_format::R11g11b10Float, TextureFormat::Rg11b10Ufloat, [122, 26, 92, 0x8C3A]),
    (skinlight_format::Rgb9e5Float, TextureFormat::Rgb9e5Ufloat, [123, 67, 93, 0x8C3D]),
    (skinlight_format::Rgba16Unorm, TextureFormat::Rgba16Unorm, [91, 11, 110, 0x805B]),
    (skinlight_format::Rgba16Snorm, TextureFormat::Rgba16Snorm, [92, 13, 112, 0x8F9B]),
    (skinlight_format::Rgba16Uint, TextureFormat::Rgba16Uint, [95, 12, 113, 0x8D76]),
    (skinlight_format::Rgba16Float, TextureFormat::Rgba16Float, [97, 10, 115, 0x881A]),
    (skinlight_format::Rgba32Float, TextureFormat::Rgba32Float, [109, 2, 125, 0x8814]),
    (skinlight_format::D16Unorm, TextureFormat::Depth16Unorm, [124, 55, 250, 0x81A5]),
    (skinlight_format::D24Unorm, TextureFormat::Depth24Plus, [125, 0, 0, 0x81A6]),
    (skinlight_format::D24UnormS8Uint, TextureFormat::Depth24PlusStencil8, [129, 45, 255, 0x88F0]),
    (skinlight_format::D32Float, TextureFormat::Depth32Float, [126, 40, 252, 0x8CAC]),
    (skinlight_format::D32FloatS8Uint, TextureFormat::Depth32FloatStencil8, [130, 20, 260, 0x8CAD]),
    (skinlight_format::S8Uint, TextureFormat::Stencil8, [127, 0, 253, 0x8D48]),
    (skinlight_format::Rg32Uint, TextureFormat::Rg32Uint, [101, 17, 103, 0x823C]),
    (skinlight_format::Rgba32Uint, TextureFormat::Rgba32Uint, [107, 3, 123, 0x8D70]),
];

// The back ends name their formats by the bindings' constants, so building for a platform checks its column.
#[cfg(any(windows, target_vendor = "apple"))]
const _: () = {
    let mut row = 0;
    while row < FORMATS.len() {
        let (_, format, numbers) = FORMATS[row];
        #[cfg(windows)]
        assert!(numbers[1] == crate::host::direct3d::dxgi_format(format).0 as u32, "a DXGI_FORMAT is wrong");
        #[cfg(target_vendor = "apple")]
        assert!(numbers[2] == crate::host::metal::pixel_format(format).0 as u32, "an MTLPixelFormat is wrong");
        row += 1;
    }
};

#[cfg(windows)]
const _: () = {
    use windows::Win32::Graphics::Dxgi::Common::*;
    assert!(*D32S8_FORMS.start() == DXGI_FORMAT_R32G8X24_TYPELESS.0 as u32);
    assert!(*D32S8_FORMS.end() == DXGI_FORMAT_X32_TYPELESS_G8X24_UINT.0 as u32);
    assert!(*D24S8_FORMS.start() == DXGI_FORMAT_R24G8_TYPELESS.0 as u32);
    assert!(*D24S8_FORMS.end() == DXGI_FORMAT_X24_TYPELESS_G8_UINT.0 as u32);
};

// DXGI's typeless and single-plane forms of the two depth-stencil formats, which can mean nothing else.
const D32S8_FORMS: RangeInclusive<u32> = 19..=22;
const D24S8_FORMS: RangeInclusive<u32> = 44..=47;

/// OpenGL formats that shaders see as another, and that other: those without alpha, and 32-bit normalised depth.
const OPENGL_ALIASES: [(u32, skinlight_format); 5] = [
    (0x8051, skinlight_format::Rgba8Unorm),
    (0x8C41, skinlight_format::Rgba8Srgb),
    (0x881B, skinlight_format::Rgba16Float),
    (0x8815, skinlight_format::Rgba32Float),
    (0x81A7, skinlight_format::D32Float),
];

/// The format that a caller named.
pub(crate) fn read_format(texture: &str, format: MaybeUninit<skinlight_format>) -> Result<TextureFormat> {
    let is_set = bits(format) != skinlight_format::Unknown as u32;
    ensure!(
        is_set,
        SKINLIGHT_ERROR_UNSUPPORTED_FORMAT,
        "{texture}.format is SKINLIGHT_FORMAT_UNKNOWN: give the texture's format"
    );
    let table: Vec<_> = FORMATS.iter().map(|&(ours, theirs, _)| (ours, theirs)).collect();
    choose(format_args!("{texture}.format"), format, &table)
}

/// The header's value for a format.
pub(crate) fn format_of(format: TextureFormat) -> Result<skinlight_format> {
    let row = FORMATS.iter().find(|row| row.1 == format);
    let message = "a pass uses a format that skinlight_format lacks";
    row.map(|row| row.0).ok_or_else(|| Error::new(skinlight_result::SKINLIGHT_ERROR_INTERNAL, message))
}

const DXGI: usize = 1;
const OPENGL: usize = 3;

/// Where a row of [`FORMATS`] holds the number in `api`.
fn column(api: Api) -> usize {
    match api {
        Api::Vulkan => 0,
        Api::D3d11 | Api::D3d12 => DXGI,
        Api::Metal => 2,
        Api::OpenGl => OPENGL,
    }
}

/// The format that has the number `native` in `api`.
pub(crate) fn from_native(api: Api, native: u32) -> Result<skinlight_format> {
    match (column(api), OPENGL_ALIASES.iter().find(|alias| alias.0 == native)) {
        (DXGI, _) if D32S8_FORMS.contains(&native) => return Ok(skinlight_format::D32FloatS8Uint),
        (DXGI, _) if D24S8_FORMS.contains(&native) => return Ok(skinlight_format::D24UnormS8Uint),
        (OPENGL, Some(alias)) => return Ok(alias.1),
        _ => {}
    }
    let row = FORMATS.iter().find(|row| native != 0 && row.2[column(api)] == native);
    row.map(|row| row.0).ok_or_else(|| {
        let hint = if column(api) == DXGI { " (for a typeless resource, give the format of its view)" } else { "" };
        let name = api.name();
        let message = format!("native_format {native} of {name} is unsupported: use one in skinlight_format{hint}");
        Error::new(skinlight_result::SKINLIGHT_ERROR_UNSUPPORTED_FORMAT, message)
    })
}

/// Finds the format for a `VkFormat`, a `DXGI_FORMAT`, an `MTLPixelFormat` or a sized OpenGL internal format.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn skinlight_format_from_native(
    api: MaybeUninit<skinlight_api>,
    native_format: u32,
    format: *mut skinlight_format,
) -> skinlight_result {
    // SAFETY: the header's pointer rules.
    guard(|| unsafe { output("format", format, || from_native(read_api(api)?, native_format)) })
}

#[cfg(all(test, not(target_vendor = "apple")))]
mod tests {
    use ash::vk::Format;

    use super::skinlight_format::*;
    use super::{Api, FORMATS, from_native};

    #[test]
    fn vulkan_and_opengl_numbers_are_the_bindings() {
        let expected = [
            (R8Unorm, Format::R8_UNORM, glow::R8),
            (R8Uint, Format::R8_UINT, glow::R8UI),
            (R16Unorm, Format::R16_UNORM, glow::R16),
            (R16Uint, Format::R16_UINT, glow::R16UI),
            (R16Float, Format::R16_SFLOAT, glow::R16F),
            (R32Uint, Format::R32_UINT, glow::R32UI),
            (R32Float, Format::R32_SFLOAT, glow::R32F),
            (Rg8Unorm, Format::R8G8_UNORM, glow::RG8),
            (Rg8Uint, Format::R8G8_UINT, glow::RG8UI),
            (Rg16Unorm, Format::R16G16_UNORM, glow::RG16),
            (Rg16Uint, Format::R16G16_UINT, glow::RG16UI),
            (Rg16Float, Format::R16G16_SFLOAT, glow::RG16F),
            (Rg32Float, Format::R32G32_SFLOAT, glow::RG32F),
            (Rgba8Unorm, Format::R8G8B8A8_UNORM, glow::RGBA8),
            (Rgba8Srgb, Format::R8G8B8A8_SRGB, glow::SRGB8_ALPHA8),
            (Rgba8Snorm, Format::R8G8B8A8_SNORM, glow::RGBA8_SNORM),
            (Rgba8Uint, Format::R8G8B8A8_UINT, glow::RGBA8UI),
            (Bgra8Unorm, Format::B8G8R8A8_UNORM, glow::NONE),
            (Bgra8Srgb, Format::B8G8R8A8_SRGB, glow::NONE),
            (Rgb10a2Unorm, Format::A2B10G10R10_UNORM_PACK32, glow::RGB10_A2),
            (R11g11b10Float, Format::B10G11R11_UFLOAT_PACK32, glow::R11F_G11F_B10F),
            (Rgb9e5Float, Format::E5B9G9R9_UFLOAT_PACK32, glow::RGB9_E5),
            (Rgba16Unorm, Format::R16G16B16A16_UNORM, glow::RGBA16),
            (Rgba16Snorm, Format::R16G16B16A16_SNORM, glow::RGBA16_SNORM),
            (Rgba16Uint, Format::R16G16B16A16_UINT, glow::RGBA16UI),
            (Rgba16Float, Format::R16G16B16A16_SFLOAT, glow::RGBA16F),
            (Rgba32Float, Format::R32G32B32A32_SFLOAT, glow::RGBA32F),
            (D16Unorm, Format::D16_UNORM, glow::DEPTH_COMPONENT16),
            (D24Unorm, Format::X8_D24_UNORM_PACK32, glow::DEPTH_COMPONENT24),
            (D24UnormS8Uint, Format::D24_UNORM_S8_UINT, glow::DEPTH24_STENCIL8),
            (D32Float, Format::D32_SFLOAT, glow::DEPTH_COMPONENT32F),
            (D32FloatS8Uint, Format::D32_SFLOAT_S8_UINT, glow::DEPTH32F_STENCIL8),
            (S8Uint, Format::S8_UINT, glow::STENCIL_INDEX8),
            (Rg32Uint, Format::R32G32_UINT, glow::RG32UI),
            (Rgba32Uint, Format::R32G32B32A32_UINT, glow::RGBA32UI),
        ];
        let expected = expected.map(|(ours, vulkan, opengl)| (ours as u32, vulkan.as_raw() as u32, opengl));
        let found: Vec<_> = FORMATS.iter().map(|&(ours, _, numbers)| (ours as u32, numbers[0], numbers[3])).collect();
        assert_eq!(found, expected);
    }

    #[test]
    fn messages_name_each_format_as_the_header_does() {
        for &(ours, format, _) in FORMATS {
            let line = format!(" {} = {},", crate::names::format(format), ours as u32);
            assert!(include_str!("../../include/skinlight.h").contains(&line), "{line}");
        }
    }

    #[test]
    fn opengl_aliases_are_found() {
        let expected = [
            (glow::RGB8, Rgba8Unorm),
            (glow::SRGB8, Rgba8Srgb),
            (glow::RGB16F, Rgba16Float),
            (glow::RGB32F, Rgba32Float),
            (glow::DEPTH_COMPONENT32, D32Float),
        ];
        for (native, ours) in expected {
            assert_eq!(from_native(Api::OpenGl, native).ok().map(|found| found as u32), Some(ours as u32));
        }
    }
}

/// The reverse of `skinlight_format_from_native`, for the textures and pipelines of a schedule.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn skinlight_format_to_native(
    api: MaybeUninit<skinlight_api>,
    format: MaybeUninit<skinlight_format>,
    native_format: *mut u32,
) -> skinlight_result {
    let find = || {
        let api = read_api(api)?;
        let numbers: Vec<_> = FORMATS.iter().map(|&(ours, _, numbers)| (ours, numbers[column(api)])).collect();
        Some(choose("format", format, &numbers)?).filter(|&number| number != 0).ok_or_else(|| {
            let message = format!("format is {}, which {} lacks: give another", bits(format), api.name());
            Error::new(skinlight_result::SKINLIGHT_ERROR_UNSUPPORTED_FORMAT, message)
        })
    };
    // SAFETY: the header's pointer rules.
    guard(|| unsafe { output("native_format", native_format, find) })
}
