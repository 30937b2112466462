//! One description of a texture for every graphics API.

use std::mem::MaybeUninit;

use wgpu::TextureUsages;

use super::error::{Result, ensure};
use super::format::{read_format, skinlight_format};
use super::pointer::{bits, choose, init, read, versioned};
use super::result::skinlight_result;
use crate::host::{HostTexture, Role, State, TextureKind};
use crate::{ColorEncoding, Image, Rect, TextureInfo};

/// The state of a texture: a Vulkan image layout, or a Direct3D 12 resource state. The other APIs ignore it.
/// For any state not listed, use `SKINLIGHT_STATE_NATIVE`.
#[repr(u32)]
#[derive(Clone, Copy)]
pub enum skinlight_state {
    /// Not set.
    Unspecified = 0,
    /// `SHADER_READ_ONLY_OPTIMAL`, for depth too; `PIXEL_SHADER_RESOURCE | NON_PIXEL_SHADER_RESOURCE`.
    ShaderRead = 1,
    /// `DEPTH_STENCIL_READ_ONLY_OPTIMAL`; `DEPTH_READ | PIXEL_SHADER_RESOURCE | NON_PIXEL_SHADER_RESOURCE`.
    DepthRead = 2,
    /// `COLOR_ATTACHMENT_OPTIMAL`; `RENDER_TARGET`.
    RenderTarget = 3,
    /// `DEPTH_STENCIL_ATTACHMENT_OPTIMAL`; `DEPTH_WRITE`.
    DepthWrite = 4,
    /// `GENERAL`; `COMMON`.
    General = 5,
    /// `GENERAL`; `UNORDERED_ACCESS`.
    Storage = 6,
    /// `TRANSFER_SRC_OPTIMAL`; `COPY_SOURCE`.
    CopySource = 7,
    /// `TRANSFER_DST_OPTIMAL`; `COPY_DEST`.
    CopyDestination = 8,
    /// `PRESENT_SRC_KHR`; `PRESENT`.
    Present = 9,
    /// `UNDEFINED`; `COMMON`. Only for an output that is no input, and with a `final_state`. All that lies outside the
    /// viewport is lost.
    Undefined = 10,
}

/// Marks a `skinlight_state` whose other bits are a `VkImageLayout` or `D3D12_RESOURCE_STATES`.
pub const SKINLIGHT_STATE_NATIVE_BIT: u32 = 0x8000_0000;

/// What a texture was made as. OpenGL needs it, for the texture's target.
#[repr(u32)]
#[derive(Clone, Copy)]
pub enum skinlight_texture_kind {
    /// 2D with one layer, or a 2D array with more.
    Default = 0,
    /// A 2D array, even of one layer.
    Array = 1,
    /// A cube of six layers, or an array of cubes.
    Cube = 2,
}

/// How a texture's RGB values stand for linear light, beyond what its format says. Alpha is always linear.
#[repr(u32)]
#[derive(Clone, Copy)]
pub enum skinlight_color_encoding {
    /// Shaders read and write linear light. That includes the `_SRGB` formats, which the hardware converts.
    Linear = 0,
    /// The sRGB curve, in a format that the hardware does not convert.
    Srgb = 1,
    /// Linear light to the power of 1 / 2.2.
    Gamma22 = 2,
}

/// In `skinlight_texture::usage`: shaders can sample the texture.
pub const SKINLIGHT_USAGE_SAMPLED: u32 = 1;
/// In `skinlight_texture::usage`: the texture can be a colour attachment.
pub const SKINLIGHT_USAGE_RENDER_TARGET: u32 = 2;

/// A rectangle of pixels. `y` counts rows in memory order, whichever way up the picture is. It never grows.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct skinlight_rect {
    /// The first column.
    pub x: u32,
    /// The first row.
    pub y: u32,
    /// Columns.
    pub width: u32,
    /// Rows.
    pub height: u32,
}

impl skinlight_rect {
    /// The rectangle, unless it is all zero.
    pub(crate) fn read(self) -> Option<Rect> {
        Some(self.into()).filter(|rect| *rect != Rect::default())
    }
}

impl From<skinlight_rect> for Rect {
    fn from(skinlight_rect { x, y, width, height }: skinlight_rect) -> Self {
        Self { x, y, width, height }
    }
}

/// One layer and mip of a host's texture. Every default is 0, so a designated initialiser will do.
///
/// Inputs must be sampleable. An output must be a colour attachment, and sampleable too if it is also an input or both
/// effects run. One texture may play several roles, with one description. No handle is used after the call.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct skinlight_texture {
    /// `sizeof(skinlight_texture)`.
    pub struct_size: u32,
    /// The texture's format; for a typeless Direct3D resource, the format to view it as. Required.
    pub format: MaybeUninit<skinlight_format>,
    /// The `VkImage`, `ID3D12Resource *`, `ID3D11Texture2D *`, `id<MTLTexture>` or OpenGL texture name. Required.
    pub handle: u64,
    /// The width of mip 0, in pixels. Required.
    pub width: u32,
    /// The height of mip 0, in pixels. Required.
    pub height: u32,
    /// The state that `layer` and `mip` are in, once the work already recorded or submitted is done. No other part of
    /// the texture is touched. Required on Vulkan and Direct3D 12.
    pub state: MaybeUninit<skinlight_state>,
    /// The state to leave them in. Default: `state`.
    pub final_state: MaybeUninit<skinlight_state>,
    /// The array layer or cube face to use. Default 0.
    pub layer: u32,
    /// The mip level to use. Default 0.
    pub mip: u32,
    /// The texture's layers, counting six for a cube. Default 0: one.
    pub layer_count: u32,
    /// The texture's mip levels. Default 0: one.
    pub mip_count: u32,
    /// Samples in a pixel. A frame's screen images may have 2, 4 or 8. Default 0: one.
    pub sample_count: u32,
    /// Default `SKINLIGHT_TEXTURE_KIND_DEFAULT`.
    pub kind: MaybeUninit<skinlight_texture_kind>,
    /// The texture's `SKINLIGHT_USAGE_` bits, to have them checked. Default 0: whatever its roles need.
    pub usage: u32,
    /// None is defined: 0.
    pub flags: u32,
    /// How its RGB is encoded, as an input and as an output. Default `SKINLIGHT_COLOR_ENCODING_LINEAR`.
    pub encoding: MaybeUninit<skinlight_color_encoding>,
    /// Keeps the struct free of padding: 0.
    pub reserved: u32,
}
versioned!(skinlight_texture grew from encoding {});

fn read_state(field: std::fmt::Arguments<'_>, state: MaybeUninit<skinlight_state>) -> Result<Option<State>> {
    if bits(state) & SKINLIGHT_STATE_NATIVE_BIT != 0 {
        return Ok(Some(State::Native(bits(state) & !SKINLIGHT_STATE_NATIVE_BIT)));
    }
    let table = [
        (skinlight_state::Unspecified, None),
        (skinlight_state::ShaderRead, Some(State::ShaderRead)),
        (skinlight_state::DepthRead, Some(State::DepthRead)),
        (skinlight_state::RenderTarget, Some(State::RenderTarget)),
        (skinlight_state::DepthWrite, Some(State::DepthWrite)),
        (skinlight_state::General, Some(State::General)),
        (skinlight_state::Storage, Some(State::Storage)),
        (skinlight_state::CopySource, Some(State::CopySource)),
        (skinlight_state::CopyDestination, Some(State::CopyDestination)),
        (skinlight_state::Present, Some(State::Present)),
        (skinlight_state::Undefined, Some(State::Undefined)),
    ];
    choose(field, state, &table)
}

fn read_usage(name: &str, usage: u32) -> Result<TextureUsages> {
    let known = SKINLIGHT_USAGE_SAMPLED | SKINLIGHT_USAGE_RENDER_TARGET;
    ensure!(
        usage & !known == 0,
        SKINLIGHT_ERROR_UNKNOWN_ENUM,
        "{name}.usage is {usage}: give only SKINLIGHT_USAGE_ bits"
    );
    let mut usages = TextureUsages::empty();
    usages.set(TextureUsages::TEXTURE_BINDING, usage == 0 || usage & SKINLIGHT_USAGE_SAMPLED != 0);
    usages.set(TextureUsages::RENDER_ATTACHMENT, usage == 0 || usage & SKINLIGHT_USAGE_RENDER_TARGET != 0);
    Ok(usages)
}

/// The image at `pointer`, as an input called `name`.
///
/// # Safety
/// The header's pointer rules.
pub(crate) unsafe fn read_image(name: &str, pointer: *const skinlight_texture) -> Result<Image<HostTexture>> {
    // SAFETY: the caller's promise.
    let raw = unsafe { read(name, pointer) }?;
    ensure!(
        raw.flags == 0,
        SKINLIGHT_ERROR_UNKNOWN_ENUM,
        "{name}.flags is {}: no flag is defined, so give 0",
        raw.flags
    );
    ensure!(raw.reserved == 0, SKINLIGHT_ERROR_INVALID_ARGUMENT, "{name}.reserved is {}: give 0", raw.reserved);
    let mut info = TextureInfo::new(read_format(name, raw.format)?, raw.width, raw.height);
    info.layers = raw.layer_count.max(1);
    info.mips = raw.mip_count.max(1);
    info.samples = raw.sample_count.max(1);
    info.usage = read_usage(name, raw.usage)?;
    let kinds = [
        (skinlight_texture_kind::Default, if info.layers > 1 { TextureKind::Array } else { TextureKind::Plain }),
        (skinlight_texture_kind::Array, TextureKind::Array),
        (skinlight_texture_kind::Cube, TextureKind::Cube),
    ];
    let state = read_state(format_args!("{name}.state"), raw.state)?;
    let mut image = Image::new(HostTexture {
        name: name.to_owned(),
        handle: raw.handle,
        described_at: pointer as usize,
        info,
        kind: choose(format_args!("{name}.kind"), raw.kind, &kinds)?,
        layers: raw.layer..=raw.layer,
        mip: raw.mip,
        state,
        final_state: read_state(format_args!("{name}.final_state"), raw.final_state)?.or(state),
        role: Role::Input,
    });
    (image.layer, image.mip) = (raw.layer, raw.mip);
    let encodings = [
        (skinlight_color_encoding::Linear, ColorEncoding::Linear),
        (skinlight_color_encoding::Srgb, ColorEncoding::Srgb),
        (skinlight_color_encoding::Gamma22, ColorEncoding::Gamma22),
    ];
    image.encoding = choose(format_args!("{name}.encoding"), raw.encoding, &encodings)?;
    Ok(image)
}

/// Refuses a texture that is only described.
pub(crate) fn require_handle(texture: &HostTexture) -> Result<()> {
    ensure!(texture.handle != 0, SKINLIGHT_ERROR_NULL_POINTER, "{}.handle is 0: give the texture", texture.name);
    Ok(())
}

/// [`read_image`], where null means absent.
///
/// # Safety
/// The header's pointer rules.
pub(crate) unsafe fn read_optional_image(
    name: &str,
    pointer: *const skinlight_texture,
) -> Result<Option<Image<HostTexture>>> {
    // SAFETY: the caller's promise.
    (!pointer.is_null()).then(|| unsafe { read_image(name, pointer) }).transpose()
}

/// Sets a struct to its defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn skinlight_texture_init(texture: *mut skinlight_texture, struct_size: u32) -> skinlight_result {
    // SAFETY: the header's pointer rules.
    unsafe { init(texture, struct_size) }
}
