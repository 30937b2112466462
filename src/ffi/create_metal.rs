//! Making a context on Metal.

use super::context::{create, skinlight_context, skinlight_options};
use super::device::{check_flags, skinlight_metal_device};
use super::error::Result;
use super::pointer::read;
use super::result::skinlight_result;
use crate::host;

/// Makes a context on a Metal device. `options` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn skinlight_create_metal(
    device: *const skinlight_metal_device,
    options: *const skinlight_options,
    context: *mut *mut skinlight_context,
) -> skinlight_result {
    // SAFETY: the header's pointer rules, and its rule that the host's objects outlive the context.
    unsafe { create(options, context, || adopt_metal(read("device", device)?)) }
}

/// # Safety
/// The objects are null or live.
unsafe fn adopt_metal(device: skinlight_metal_device) -> Result<host::Runtime> {
    check_flags(device.flags)?;
    #[cfg(target_vendor = "apple")]
    {
        let skinlight_metal_device { device, queue, .. } = device;
        super::pointer::require("device.device", device)?;
        // SAFETY: the caller's promise.
        Ok(unsafe { host::metal::adopt(&host::metal::HostDevice { device, queue }) }?)
    }
    #[cfg(not(target_vendor = "apple"))]
    Err(host::unsupported(host::Api::Metal.name()).into())
}
