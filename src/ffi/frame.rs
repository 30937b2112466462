//! One call's worth of work, and the calls that take it.

use super::commands::{self, read_commands, skinlight_commands};
use super::context::{call, skinlight_context};
use super::error::Result;
use super::names;
use super::pointer::{init, read, read_optional, versioned};
use super::result::skinlight_result;
use super::scattering::skinlight_scattering;
use super::texture::{read_image, skinlight_rect, skinlight_texture};
use crate::host::{Api, Commands, HostTexture, Role, Runtime, Work};
use crate::{Bloom, Frame};

/// Bloom. Start from `skinlight_bloom_init`. No setting depends on resolution.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct skinlight_bloom {
    /// `sizeof(skinlight_bloom)`.
    pub struct_size: u32,
    /// The share of light that the lens spreads, 0 to 1. 0.04, the default, is a clean lens; 0.2 is hazy.
    pub intensity: f32,
    /// How far the widest part of the glow reaches, as a share of the viewport's height, 0.01 to 1. Default 0.2.
    pub radius: f32,
    /// Only light above this level blooms, and its glow is added on top. The default, 0, conserves energy instead.
    pub threshold: f32,
    /// The share of `threshold` over which the glow fades in, 0 (a hard cut) to 1. Default 0.5.
    pub knee: f32,
}
versioned!(skinlight_bloom {
    intensity: Bloom::default().intensity,
    radius: Bloom::default().radius,
    knee: Bloom::default().knee,
});

/// One camera's images and the effects to run on them: scattering, then bloom. With neither, colour is copied. Start
/// from `skinlight_frame_init`.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct skinlight_frame {
    /// `sizeof(skinlight_frame)`.
    pub struct_size: u32,
    /// The factor that the host has already multiplied `color` by. It scales lights and bloom's threshold. Default 1.
    pub pre_exposure: f32,
    /// The lit frame, in linear light. Required.
    pub color: *const skinlight_texture,
    /// Receives the result inside the viewport, with `color`'s alpha. It may be `color`, but no other input unless that
    /// is `color` too. Default NULL: `color`, in place.
    pub output: *const skinlight_texture,
    /// Default NULL: no diffusion or transmittance.
    pub scattering: *const skinlight_scattering,
    /// Default NULL: no bloom.
    pub bloom: *const skinlight_bloom,
    /// The part of every screen image that the camera drew to. Default all 0: all of `color`, and then every image must
    /// have that size.
    pub viewport: skinlight_rect,
}
versioned!(skinlight_frame { pre_exposure: 1.0 });

/// A checked deep copy of the caller's frame, which may be kept and sent to another thread.
///
/// # Safety
/// The header's pointer rules.
pub(crate) unsafe fn read_frame(frame: *const skinlight_frame, api: Api) -> Result<Frame<HostTexture>> {
    // SAFETY: the caller's promise.
    let frame = unsafe { copy_frame(frame, api) }?;
    validate(&frame, api).map(|()| frame)
}

fn validate(frame: &Frame<HostTexture>, api: Api) -> Result<()> {
    if api == Api::OpenGl {
        super::create_opengl::check_names(&Work::Frame(frame).textures())?;
    }
    frame.validate().map_err(|error| names::rename(error, names::FRAME))
}

/// # Safety
/// The header's pointer rules.
unsafe fn copy_frame(frame: *const skinlight_frame, api: Api) -> Result<Frame<HostTexture>> {
    // SAFETY: the caller's promise.
    let mut frame = unsafe {
        let raw = read("frame", frame)?;
        Frame {
            color: read_image("color", raw.color)?,
            output: read_image("output", if raw.output.is_null() { raw.color } else { raw.output })?,
            viewport: raw.viewport.read(),
            pre_exposure: raw.pre_exposure,
            scattering: read_optional("scattering", raw.scattering)?.map(|raw| raw.read(api)).transpose()?,
            bloom: read_optional("bloom", raw.bloom)?.map(
                |skinlight_bloom { intensity, radius, threshold, knee, .. }| Bloom {
                    intensity,
                    radius,
                    threshold,
                    knee,
                },
            ),
        }
    };
    let has_both = frame.scattering.is_some() && frame.bloom.is_some();
    frame.output.texture.role = if has_both { Role::SampledOutput } else { Role::Output };
    Ok(frame)
}

/// # Safety
/// The header's pointer rules, and as for [`commands::run`].
unsafe fn read_and_run(runtime: &mut Runtime, frame: *const skinlight_frame, commands: Option<Commands>) -> Result<()> {
    // SAFETY: the caller's promise.
    let frame = unsafe { copy_frame(frame, runtime.api()) }?;
    // SAFETY: the caller's promise.
    let outcome = unsafe { commands::run(runtime, Work::Frame(&frame), commands) };
    // Planning checks the frame, and checking is as slow as planning. So only a failure is checked again, for its name.
    outcome.or_else(|error| validate(&frame, runtime.api()).and(Err(error)))
}

/// Sets a struct to its defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn skinlight_bloom_init(bloom: *mut skinlight_bloom, struct_size: u32) -> skinlight_result {
    // SAFETY: the header's pointer rules.
    unsafe { init(bloom, struct_size) }
}

/// Sets a struct to its defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn skinlight_frame_init(frame: *mut skinlight_frame, struct_size: u32) -> skinlight_result {
    // SAFETY: the header's pointer rules.
    unsafe { init(frame, struct_size) }
}

/// Builds the pipelines and scratch textures that `frame` needs, so that its first call does not hitch.
/// That covers any number of the same kinds of light, none included, and bloom going off.
///
/// Handles and states may be 0; roles that will share a texture must then point to one `skinlight_texture`. No texture
/// is touched and nothing is submitted.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn skinlight_prepare(
    context: *mut skinlight_context,
    frame: *const skinlight_frame,
) -> skinlight_result {
    // SAFETY: the header's pointer rules.
    unsafe { call(context, |runtime| Ok(runtime.prepare(Work::Frame(&read_frame(frame, runtime.api())?))?)) }
}

/// Records `frame` into the host's command buffer, on Vulkan, Direct3D 12 and Metal. It neither submits nor waits.
///
/// The work sees all that comes before it in the buffer and on the queue, and all that comes after sees the output. No
/// barrier is needed on either side. The bound pipeline, descriptors, viewport and scissor are lost, and on Direct3D 12
/// the descriptor heaps too. The textures must live until the GPU has finished the buffer. The buffer need not ever be
/// submitted. On an error, nothing is recorded. `skinlight_format_from_native` finds each texture's format.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn skinlight_record(
    context: *mut skinlight_context,
    commands: *const skinlight_commands,
    frame: *const skinlight_frame,
) -> skinlight_result {
    // SAFETY: the header's pointer rules, and its rules for textures and commands.
    unsafe { call(context, |runtime| read_and_run(runtime, frame, Some(read_commands(commands)?))) }
}

/// Runs `frame` on the host's queue or context, and returns without waiting for it.
///
/// First submit the work that draws the inputs; whatever is submitted afterwards sees the output. No barrier is needed
/// on either side. The textures must live until the GPU has run this work, which any later fence on the queue shows.
/// On an error, nothing is submitted.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn skinlight_apply(
    context: *mut skinlight_context,
    frame: *const skinlight_frame,
) -> skinlight_result {
    // SAFETY: the header's pointer rules, and its rule that each texture is as described.
    unsafe { call(context, |runtime| read_and_run(runtime, frame, None)) }
}
