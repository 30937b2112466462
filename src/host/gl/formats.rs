//! OpenGL's internal formats.

const BGRA8: u32 = 0x93A1;

macro_rules! named {
    ($($name:ident)*) => { [$((glow::$name, concat!("GL_", stringify!($name)))),*] };
}

/// An internal format's name, for a message.
pub(super) fn name(format: u32) -> String {
    let names = named! {
        R8 R8UI R8I R8_SNORM R16 R16UI R16I R16_SNORM R16F R32UI R32I R32F RG8 RG8UI RG8I RG8_SNORM RG16 RG16UI RG16I
        RG16_SNORM RG16F RG32UI RG32I RG32F RGB8 RGB8UI RGB8I RGB8_SNORM RGB16 RGB16UI RGB16I RGB16_SNORM RGB16F
        RGB32UI RGB32I RGB32F RGBA8 RGBA8UI RGBA8I RGBA8_SNORM RGBA16 RGBA16UI RGBA16I RGBA16_SNORM RGBA16F RGBA32UI
        RGBA32I RGBA32F SRGB8 SRGB8_ALPHA8 RGB565 RGB5_A1 RGBA4 RGB10 RGB10_A2 RGB10_A2UI R11F_G11F_B10F RGB9_E5
        DEPTH_COMPONENT16 DEPTH_COMPONENT24 DEPTH_COMPONENT32 DEPTH_COMPONENT32F DEPTH24_STENCIL8 DEPTH32F_STENCIL8
        STENCIL_INDEX8 RED RG RGB RGBA ALPHA LUMINANCE LUMINANCE_ALPHA
    };
    names.iter().find(|known| known.0 == format).map_or_else(|| format!("number {format}"), |known| known.1.into())
}

/// The sized format that the driver chose for `internal`.
pub(super) fn sized(internal: u32, get: impl Fn(u32) -> u32) -> u32 {
    let has_bytes = || get(glow::TEXTURE_RED_SIZE) == 8;
    let is_float = || get(glow::TEXTURE_DEPTH_TYPE) == glow::FLOAT;
    match internal {
        glow::RED if has_bytes() => glow::R8,
        glow::RG if has_bytes() => glow::RG8,
        glow::RGB if has_bytes() => glow::RGB8,
        glow::RGBA | glow::BGRA | BGRA8 if has_bytes() => glow::RGBA8,
        glow::SRGB => glow::SRGB8,
        glow::SRGB_ALPHA => glow::SRGB8_ALPHA8,
        glow::DEPTH_COMPONENT if is_float() => glow::DEPTH_COMPONENT32F,
        glow::DEPTH_COMPONENT => match get(glow::TEXTURE_DEPTH_SIZE) {
            16 => glow::DEPTH_COMPONENT16,
            24 => glow::DEPTH_COMPONENT24,
            _ => glow::DEPTH_COMPONENT32,
        },
        glow::DEPTH_STENCIL if is_float() => glow::DEPTH32F_STENCIL8,
        glow::DEPTH_STENCIL => glow::DEPTH24_STENCIL8,
        _ => internal,
    }
}

/// A texture of three channels is described as the one of four, and its alpha reads as 1.
pub(super) fn with_alpha(format: u32) -> u32 {
    match format {
        glow::RGB8 => glow::RGBA8,
        glow::SRGB8 => glow::SRGB8_ALPHA8,
        glow::RGB16F => glow::RGBA16F,
        glow::RGB32F => glow::RGBA32F,
        _ => format,
    }
}
