//! Making a context on OpenGL.

use super::context::{create, skinlight_context, skinlight_options};
use super::device::{check_flags, skinlight_opengl_device};
use super::error::{Result, ensure};
use super::pointer::read;
use super::result::skinlight_result;
use crate::{host, names};

/// Makes a context on the current OpenGL context, which must be current again for every call on it. `options` may be
/// NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn skinlight_create_opengl(
    device: *const skinlight_opengl_device,
    options: *const skinlight_options,
    context: *mut *mut skinlight_context,
) -> skinlight_result {
    // SAFETY: the header's pointer rules.
    unsafe {
        create(options, context, || {
            let device = read("device", device)?;
            check_flags(device.flags)?;
            Ok(adopt_opengl(device)?)
        })
    }
}

/// Refuses one name with two formats. OpenGL numbers textures and renderbuffers apart, so a framebuffer's colour
/// texture and its depth renderbuffer often have the same name.
pub(super) fn check_names(textures: &[host::HostTexture]) -> Result<()> {
    for (index, texture) in textures.iter().enumerate().filter(|(_, texture)| texture.handle != 0) {
        let Some(first) = textures[..index].iter().find(|first| first.handle == texture.handle) else { continue };
        ensure!(
            first.info.format == texture.info.format,
            SKINLIGHT_ERROR_INVALID_ARGUMENT,
            "{} has the handle of {}, but is {} and not {}: if one is a renderbuffer, which shaders cannot read, attach \
             a texture in its place; if not, describe one texture in one way",
            texture.name,
            first.name,
            names::format(texture.info.format),
            names::format(first.info.format)
        );
    }
    Ok(())
}

/// # Safety
/// The loader, if there is one, gives the current context's functions.
#[cfg(not(target_vendor = "apple"))]
unsafe fn adopt_opengl(device: skinlight_opengl_device) -> crate::Result<host::Runtime> {
    // SAFETY: the caller's promise.
    unsafe {
        let loader = device.get_proc_address.map(|find| {
            move |name: &std::ffi::CStr| {
                find(device.user_data, name.as_ptr()).map_or(std::ptr::null(), |found| found as *const std::ffi::c_void)
            }
        });
        host::gl::adopt(loader.as_ref().map(|loader| loader as host::gl::Load<'_>))
    }
}

#[cfg(target_vendor = "apple")]
unsafe fn adopt_opengl(_: skinlight_opengl_device) -> crate::Result<host::Runtime> {
    Err(host::unsupported(host::Api::OpenGl.name()))
}
