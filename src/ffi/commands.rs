//! The host's command buffer, and what the host says of its progress.

use std::ffi::c_void;
use std::ptr::NonNull;

use super::context::{call, skinlight_context};
use super::error::{Error, Result, ensure};
use super::pointer::{init, read, versioned};
use super::result::skinlight_result;
use super::texture::require_handle;
use crate::host::{self, Commands, Runtime, Work};

/// The most recorded calls that may be unfinished at once.
pub const SKINLIGHT_MAX_CALLS_IN_FLIGHT: u32 = 1024;
const _: () = assert!(SKINLIGHT_MAX_CALLS_IN_FLIGHT == host::MAX_CALLS_IN_FLIGHT);

/// A command buffer to record into. Every default is 0, so a designated initialiser will do. The guide is
/// docs/recording.md.
///
/// skinlight keeps a call's objects until `completed_serial` reaches its `serial`, and then uses them again. Frame
/// numbers serve as serials, and so do the values of a timeline semaphore or a fence.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct skinlight_commands {
    /// `sizeof(skinlight_commands)`.
    pub struct_size: u32,
    /// None is defined: 0.
    pub flags: u32,
    /// The primary `VkCommandBuffer`, direct `ID3D12GraphicsCommandList *` or `id<MTLCommandBuffer>`. It is recording,
    /// and outside any render pass or encoder. All of a context's buffers go to one graphics queue. Required.
    pub command_buffer: *mut c_void,
    /// The number that `completed_serial` will reach when the GPU has finished this buffer. It is above
    /// `completed_serial`, so start at 1. Any number of calls may share it. Required.
    pub serial: u64,
    /// Every buffer with this serial or a lower one has finished on the GPU, or will never be submitted. Default 0.
    pub completed_serial: u64,
}
versioned!(skinlight_commands {});

/// # Safety
/// The header's pointer rules.
pub(crate) unsafe fn read_commands(commands: *const skinlight_commands) -> Result<Commands> {
    // SAFETY: the caller's promise.
    let skinlight_commands { flags, command_buffer, serial, completed_serial, .. } =
        unsafe { read("commands", commands) }?;
    ensure!(flags == 0, SKINLIGHT_ERROR_UNKNOWN_ENUM, "commands.flags is {flags}: no flag is defined, so give 0");
    let buffer = NonNull::new(command_buffer).ok_or_else(|| {
        let message = "commands.command_buffer is NULL: give the command buffer to record into";
        Error::new(skinlight_result::SKINLIGHT_ERROR_NULL_POINTER, message)
    })?;
    ensure!(
        serial > completed_serial,
        SKINLIGHT_ERROR_INVALID_ARGUMENT,
        "commands.serial is {serial} and completed_serial is {completed_serial}: give a serial that has not finished, \
         counting from 1"
    );
    Ok(Commands { buffer, serial, completed_serial })
}

/// Records `work` into `commands`, or without them submits it.
///
/// # Safety
/// Each texture is live and as described, and `commands` keeps the rules of [`skinlight_commands`].
pub(crate) unsafe fn run(runtime: &mut Runtime, work: Work<'_>, commands: Option<Commands>) -> Result<()> {
    let textures = work.textures();
    textures.iter().try_for_each(require_handle)?;
    // SAFETY: the caller's promise.
    Ok(unsafe { runtime.run(work, &textures, commands) }?)
}

/// Sets a struct to its defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn skinlight_commands_init(
    commands: *mut skinlight_commands,
    struct_size: u32,
) -> skinlight_result {
    // SAFETY: the header's pointer rules.
    unsafe { init(commands, struct_size) }
}

/// Says what `skinlight_commands::completed_serial` says, with nothing to record. The context then lets go of those
/// calls' views of the host's textures, and takes their timings. After a wait for the whole queue, give `UINT64_MAX`;
/// serials may then start again from 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn skinlight_report_completed(
    context: *mut skinlight_context,
    completed_serial: u64,
) -> skinlight_result {
    // SAFETY: the header's pointer rules, and the host's word.
    unsafe { call(context, |runtime| Ok(runtime.report_completed(completed_serial)?)) }
}
