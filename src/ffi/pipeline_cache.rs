//! Saving compiled pipelines for the host's next run.

use std::ffi::c_void;

use super::context::{call, skinlight_context};
use super::error::ensure;
use super::pointer::{output, require};
use super::result::skinlight_result;
use crate::host::Runtime;

/// Writes what the context has compiled or loaded to `data`, for `skinlight_load_pipeline_cache` in a later run. `size`
/// receives the number of bytes. With a `capacity` of 0, `data` may be NULL, and `size` receives the number there is to
/// write. On OpenGL and Metal the cache is empty, because their drivers keep their own.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn skinlight_save_pipeline_cache(
    context: *mut skinlight_context,
    data: *mut c_void,
    capacity: u64,
    size: *mut u64,
) -> skinlight_result {
    let save = |runtime: &mut Runtime| {
        let bytes = runtime.save_pipeline_cache()?;
        let needed = bytes.len() as u64;
        if capacity != 0 {
            require("data", data)?;
            ensure!(
                capacity >= needed,
                SKINLIGHT_ERROR_INVALID_ARGUMENT,
                "capacity is {capacity}, but the cache has {needed} bytes: ask for its size with a capacity of 0"
            );
            // SAFETY: the header's pointer rules.
            unsafe { std::ptr::copy_nonoverlapping(bytes.as_ptr(), data.cast(), bytes.len()) };
        }
        Ok(needed)
    };
    // SAFETY: the header's pointer rules.
    unsafe { call(context, |runtime| output("size", size, || save(runtime))) }
}

/// Gives the context a saved cache, so that building the same pipelines is quick. Call it before `skinlight_prepare`.
///
/// A cache from another GPU, driver or version of skinlight is ignored, and the call succeeds. Damaged bytes give
/// `SKINLIGHT_ERROR_INVALID_ARGUMENT`, and the context works on without them. The check finds accidents and not
/// forgery: load only what your own program saved.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn skinlight_load_pipeline_cache(
    context: *mut skinlight_context,
    data: *const c_void,
    size: u64,
) -> skinlight_result {
    let load = |runtime: &mut Runtime| {
        require("data", data)?;
        ensure!(
            isize::try_from(size).is_ok(),
            SKINLIGHT_ERROR_INVALID_ARGUMENT,
            "size is {size}: give the number of bytes that were saved"
        );
        // SAFETY: the header's pointer rules.
        Ok(runtime.load_pipeline_cache(unsafe { std::slice::from_raw_parts(data.cast(), size as usize) })?)
    };
    // SAFETY: the header's pointer rules.
    unsafe { call(context, load) }
}
