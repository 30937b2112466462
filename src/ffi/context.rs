//! A context's life, and the way into it for every call.

use std::cell::RefCell;
use std::ffi::c_void;
use std::mem::MaybeUninit;

use parking_lot::ReentrantMutex;

use super::boundary::guard;
use super::error::{Error, Result};
use super::logging::{LEVELS, Sink, skinlight_log_callback, skinlight_log_level};
use super::pointer::{Versioned, choose, init, output, read_optional, require, versioned};
use super::result::skinlight_result;
use crate::host::Runtime;

/// skinlight on one device: its pipelines, scratch textures and profiles. One context serves any number of cameras.
pub struct skinlight_context {
    // Reentrant, so that a call from the log callback is refused rather than left to deadlock.
    runtime: ReentrantMutex<RefCell<Runtime>>,
    sink: Sink,
}

impl skinlight_context {
    pub(crate) fn new(runtime: Runtime, sink: Sink) -> Self {
        Self { runtime: ReentrantMutex::new(RefCell::new(runtime)), sink }
    }

    /// Runs `body` once no other thread is in the context, with logs going to its callback.
    pub(crate) fn lock<T>(&self, body: impl FnOnce(&mut Runtime) -> Result<T>) -> Result<T> {
        let lock = self.runtime.lock();
        let mut runtime = lock.try_borrow_mut().map_err(|_| {
            Error::new(
                skinlight_result::SKINLIGHT_ERROR_INVALID_ARGUMENT,
                "context is already in a call: do not use it from a callback",
            )
        })?;
        self.sink.capture(|| body(&mut runtime))
    }
}

/// What a context is made with, on any graphics API.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct skinlight_options {
    /// `sizeof(skinlight_options)`.
    pub struct_size: u32,
    /// The least important messages to send. Default: warnings.
    pub log_level: MaybeUninit<skinlight_log_level>,
    /// Receives the context's messages, each failed call's among them. Default NULL: none are sent.
    pub log: skinlight_log_callback,
    /// Handed to `log`.
    pub log_user_data: *mut c_void,
}
versioned!(skinlight_options {});

/// The body of every `skinlight_create_` function.
///
/// # Safety
/// The header's pointer rules.
pub(super) unsafe fn create(
    options: *const skinlight_options,
    context: *mut *mut skinlight_context,
    adopt: impl FnOnce() -> Result<Runtime>,
) -> skinlight_result {
    // SAFETY: the caller's promise.
    guard(|| unsafe {
        let options = read_optional("options", options)?.unwrap_or_else(skinlight_options::defaults);
        let filter = choose("options.log_level", options.log_level, &LEVELS)?;
        let sink = Sink::new(options.log, options.log_user_data, filter);
        let make = || Ok(Box::into_raw(Box::new(skinlight_context::new(adopt()?, sink))));
        sink.capture(|| output("context", context, make))
    })
}

/// The body of every function that takes a context.
///
/// # Safety
/// `context` is null or live.
pub(crate) unsafe fn call(
    context: *const skinlight_context,
    body: impl FnOnce(&mut Runtime) -> Result<()>,
) -> skinlight_result {
    guard(|| {
        require("context", context)?;
        // SAFETY: the caller's promise.
        unsafe { &*context }.lock(body)
    })
}

/// Sets a struct to its defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn skinlight_options_init(options: *mut skinlight_options, struct_size: u32) -> skinlight_result {
    // SAFETY: the header's pointer rules.
    unsafe { init(options, struct_size) }
}

/// Waits for the work that the context has submitted, then frees all that the context made. Call it before destroying
/// the device, and after every command buffer that it recorded into has finished or been dropped. It works after any
/// error, and does nothing with NULL. Without the host's OpenGL context current, it fails and leaks the GPU objects,
/// but the context is gone all the same.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn skinlight_destroy(context: *mut skinlight_context) -> skinlight_result {
    guard(|| {
        // SAFETY: the header's pointer rules.
        let Some(live) = (unsafe { context.as_ref() }) else { return Ok(()) };
        live.lock(|_| Ok(()))?;
        // SAFETY: `create` boxed it, no call is in it, and the header forbids any later use.
        let skinlight_context { runtime, sink } = *unsafe { Box::from_raw(context) };
        sink.capture(|| Ok(runtime.into_inner().into_inner().release()?))
    })
}

/// Lets go of the scratch textures, which otherwise stay as large as the largest viewport so far. It does not wait:
/// what the GPU still uses is freed by the first call that learns it has finished.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn skinlight_trim(context: *mut skinlight_context) -> skinlight_result {
    // SAFETY: the header's pointer rules.
    unsafe { call(context, |runtime| Ok(runtime.trim()?)) }
}
