//! Holds a host's texture against its description.

use wgpu_hal::gles::TextureFormatDesc;

use super::bindings::living;
use super::driver::{Gl, written};
use super::formats::{self, sized, with_alpha};
use crate::error::ensure;
use crate::host::{Binding, HostTexture, TextureKind};
use crate::{Error, ErrorKind, Result, names};

/// Each target, its binding, and what to do about a texture that has it but was described otherwise.
const TARGETS: [(u32, u32, &str); 11] = [
    (glow::TEXTURE_2D, glow::TEXTURE_BINDING_2D, "a GL_TEXTURE_2D: give the default kind, one layer and one sample"),
    (
        glow::TEXTURE_2D_ARRAY,
        glow::TEXTURE_BINDING_2D_ARRAY,
        "a GL_TEXTURE_2D_ARRAY: give SKINLIGHT_TEXTURE_KIND_ARRAY",
    ),
    (
        glow::TEXTURE_CUBE_MAP,
        glow::TEXTURE_BINDING_CUBE_MAP,
        "a GL_TEXTURE_CUBE_MAP: give SKINLIGHT_TEXTURE_KIND_CUBE and six layers",
    ),
    (
        glow::TEXTURE_CUBE_MAP_ARRAY,
        glow::TEXTURE_BINDING_CUBE_MAP_ARRAY,
        "a GL_TEXTURE_CUBE_MAP_ARRAY: give SKINLIGHT_TEXTURE_KIND_CUBE",
    ),
    (
        glow::TEXTURE_2D_MULTISAMPLE,
        glow::TEXTURE_BINDING_2D_MULTISAMPLE,
        "a GL_TEXTURE_2D_MULTISAMPLE: give its sample_count",
    ),
    (glow::TEXTURE_2D_MULTISAMPLE_ARRAY, glow::TEXTURE_BINDING_2D_MULTISAMPLE_ARRAY, MULTISAMPLED_ARRAY),
    (glow::TEXTURE_1D, glow::TEXTURE_BINDING_1D, OTHER),
    (glow::TEXTURE_1D_ARRAY, glow::TEXTURE_BINDING_1D_ARRAY, OTHER),
    (glow::TEXTURE_3D, glow::TEXTURE_BINDING_3D, OTHER),
    (glow::TEXTURE_BUFFER, glow::TEXTURE_BINDING_BUFFER, OTHER),
    (glow::TEXTURE_RECTANGLE, glow::TEXTURE_BINDING_RECTANGLE, OTHER),
];
const MULTISAMPLED_ARRAY: &str = "a GL_TEXTURE_2D_MULTISAMPLE_ARRAY: give a view of one layer, or resolve it first";
const OTHER: &str = "a 1D, 3D, buffer or rectangle texture: use a GL_TEXTURE_2D";
const UNKNOWN: &str = "not of the target that its kind, layer_count and sample_count imply: correct them";
const NO_RENDERBUFFER: &str = "shaders cannot read a renderbuffer, so attach a texture in its place, or blit it to one";

/// A texture of the host's that is as described.
#[derive(Clone, Copy)]
pub(super) struct Found {
    pub(super) name: u32,
    pub(super) target: u32,
    /// A sized internal format.
    pub(super) format: u32,
    /// See `Storage::transfer`.
    pub(super) transfer: [u32; 2],
    pub(super) is_immutable: bool,
}

/// `described` is the format that the description means. Texture unit 0 must be active.
pub(super) unsafe fn find(gl: &Gl, binding: &Binding<'_>, described: &TextureFormatDesc) -> Result<Found> {
    let HostTexture { name: field, handle, mip, .. } = binding.texture;
    if let Some(part) = binding.parts.iter().find(|part| part.texture.mip != *mip) {
        let message = "which OpenGL cannot bind apart: use two textures, or a view of each mip";
        let other = &part.texture.name;
        return Err(Error::new(ErrorKind::Unsupported, format!("{other} is another mip of {field}, {message}")));
    }
    // SAFETY: the caller's promise.
    unsafe {
        // Textures and renderbuffers are numbered apart, so one name may be both.
        let [name, renderbuffer] =
            [Gl::IsTexture, Gl::IsRenderbuffer].map(|is| living(gl, is, u32::try_from(*handle).unwrap_or(0)));
        ensure!(
            name != 0 || renderbuffer == 0,
            InvalidArgument,
            "{field}.handle is {handle}, which names a renderbuffer: {NO_RENDERBUFFER}"
        );
        ensure!(
            name != 0,
            InvalidArgument,
            "{field}.handle is {handle}, which names no texture in this OpenGL context: give a texture, not a \
             renderbuffer or a framebuffer"
        );
        let found = find_texture(gl, binding, name, described);
        if renderbuffer == 0 {
            return found;
        }
        found.and_then(|found| check_aspect(gl, binding.texture, found)).map_err(|error| {
            let also = format!("{field}.handle is {handle}, which names a renderbuffer as well as a texture");
            Error::new(error.kind(), format!("{also}: {NO_RENDERBUFFER}. If the texture is meant, {error}"))
        })
    }
}

unsafe fn find_texture(gl: &Gl, binding: &Binding<'_>, name: u32, described: &TextureFormatDesc) -> Result<Found> {
    let HostTexture { name: field, info, kind, .. } = binding.texture;
    // SAFETY: the caller's promise. The texture is queried only once it is bound.
    unsafe {
        let real = target_of(gl, name);
        let is_cube_array = info.layers > 6 || real.is_some_and(|(target, _)| target == glow::TEXTURE_CUBE_MAP_ARRAY);
        let (target, query, _) = match kind {
            _ if info.samples > 1 => TARGETS[4],
            TextureKind::Plain => TARGETS[0],
            TextureKind::Array => TARGETS[1],
            TextureKind::Cube => TARGETS[if is_cube_array { 3 } else { 2 }],
        };
        if let Some((real, advice)) = real {
            ensure!(real == target, InvalidArgument, "{field} is {advice}");
        }
        let before = living(gl, Gl::IsTexture, gl.get(query));
        gl.BindTexture(target, name);
        ensure!(gl.get(query) == name, InvalidArgument, "{field} is {UNKNOWN}");
        let format = check_level(gl, binding, target, described.internal);
        let is_immutable = gl.TextureView.is_some() && gl.get_parameter(target, glow::TEXTURE_IMMUTABLE_FORMAT) != 0;
        gl.BindTexture(target, before);
        Ok(Found { name, target, format: format?, transfer: [described.external, described.data_type], is_immutable })
    }
}

/// OpenGL ES 3.0 tells nothing of a texture's size or format, but a framebuffer tells depth from colour.
unsafe fn check_aspect(gl: &Gl, texture: &HostTexture, found: Found) -> Result<Found> {
    if gl.GetTexLevelParameteriv.is_some() || found.target != glow::TEXTURE_2D {
        return Ok(found);
    }
    let (aspect, attachment, bits) = match texture.info.format.has_depth_aspect() {
        true => ("depth", glow::DEPTH_ATTACHMENT, glow::FRAMEBUFFER_ATTACHMENT_DEPTH_SIZE),
        false => ("colour", glow::COLOR_ATTACHMENT0, glow::FRAMEBUFFER_ATTACHMENT_RED_SIZE),
    };
    // SAFETY: the caller's promise. The framebuffer bindings are saved.
    let bits = unsafe {
        let (side, framebuffer) = (glow::READ_FRAMEBUFFER, written(|to| gl.GenFramebuffers(1, to)));
        gl.BindFramebuffer(side, framebuffer);
        gl.FramebufferTexture2D(side, attachment, found.target, found.name, texture.mip as i32);
        let bits = written(|to| gl.GetFramebufferAttachmentParameteriv(side, attachment, bits, to));
        gl.DeleteFramebuffers(1, &framebuffer);
        bits
    };
    ensure!(bits > 0, UnsupportedFormat, "{} holds no {aspect}: give the format that it has", texture.name);
    Ok(found)
}

/// A texture's target, where the context can tell without an error: `glBindTextures` binds to whichever it is.
unsafe fn target_of(gl: &Gl, name: u32) -> Option<(u32, &'static str)> {
    let bind = gl.BindTextures?;
    let targets = TARGETS.iter().filter(|row| row.0 != glow::TEXTURE_CUBE_MAP_ARRAY || gl.dialect.has_cube_arrays());
    // SAFETY: the caller's promise. OpenGL 3.3 has every other one of the targets.
    unsafe {
        let before: Vec<_> = targets.clone().map(|row| gl.get(row.1)).collect();
        bind(0, 1, &name);
        let (&(target, _, advice), before) = targets.zip(before).find(|(row, _)| gl.get(row.1) == name)?;
        gl.BindTexture(target, living(gl, Gl::IsTexture, before));
        Some((target, advice))
    }
}

/// Checks the mip in use of the texture that is bound to `target`, and gives its sized format.
unsafe fn check_level(gl: &Gl, binding: &Binding<'_>, target: u32, described: u32) -> Result<u32> {
    let HostTexture { name, info, mip, .. } = binding.texture;
    ensure!(*mip < info.mips, SizeMismatch, "{name} has {} mips, so no mip {mip}: mips count from 0", info.mips);
    if gl.GetTexLevelParameteriv.is_none() {
        return Ok(described);
    }
    let image = if target == glow::TEXTURE_CUBE_MAP { glow::TEXTURE_CUBE_MAP_POSITIVE_X } else { target };
    // SAFETY: the caller's promise. The mip is one that a texture on this device can have.
    let get = |what| unsafe { gl.get_of_level(image, *mip as i32, what) }.unwrap_or(0);

    let [width, height] = [glow::TEXTURE_WIDTH, glow::TEXTURE_HEIGHT].map(get);
    let [stated_width, stated_height] = [info.width, info.height].map(|side| (side >> mip).max(1));
    ensure!(width != 0, SizeMismatch, "{name} has no storage for mip {mip} in OpenGL: allocate it");
    ensure!(
        (width, height) == (stated_width, stated_height),
        SizeMismatch,
        "{name} is {width}x{height} at mip {mip} in OpenGL, but {stated_width}x{stated_height} as described: give \
         the texture's own width and height"
    );
    let layers = if target == glow::TEXTURE_CUBE_MAP { 6 } else { get(glow::TEXTURE_DEPTH) };
    ensure!(layers == info.layers, SizeMismatch, "{name}.layer_count is {}: OpenGL says {layers}", info.layers);
    let samples = if info.samples > 1 { get(glow::TEXTURE_SAMPLES) } else { 1 };
    ensure!(samples == info.samples, SizeMismatch, "{name}.sample_count is {}: OpenGL says {samples}", info.samples);

    let internal = get(glow::TEXTURE_INTERNAL_FORMAT);
    let format = sized(internal, get);
    // The host left the bits of these to the driver, or chose 32 fixed-point ones, and all read alike.
    let is_any_depth = match internal {
        glow::DEPTH_COMPONENT | glow::DEPTH_COMPONENT32 => !info.format.has_stencil_aspect(),
        glow::DEPTH_STENCIL => info.format.has_stencil_aspect(),
        _ => false,
    } && info.format.has_depth_aspect();
    // OpenGL ES cannot render to most formats of three channels.
    let may_lack_alpha = !gl.dialect.is_es || format == glow::RGB8 || !binding.parts.iter().any(|part| part.is_written);
    ensure!(
        format == described || is_any_depth || (may_lack_alpha && with_alpha(format) == described),
        UnsupportedFormat,
        "{name}.format is {}, but the texture's internal format is {}: give what skinlight_format_from_native finds \
         for that",
        names::format(info.format),
        formats::name(format)
    );
    Ok(format)
}
