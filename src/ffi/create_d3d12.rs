//! Making a context on Direct3D 12.

use super::context::{create, skinlight_context, skinlight_options};
use super::device::{check_flags, skinlight_d3d12_device};
use super::error::Result;
use super::pointer::read;
use super::result::skinlight_result;
use crate::host;

/// Makes a context on a Direct3D 12 device. `options` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn skinlight_create_d3d12(
    device: *const skinlight_d3d12_device,
    options: *const skinlight_options,
    context: *mut *mut skinlight_context,
) -> skinlight_result {
    // SAFETY: the header's pointer rules, and its rule that the host's objects outlive the context.
    unsafe { create(options, context, || adopt_d3d12(read("device", device)?)) }
}

/// # Safety
/// The objects are null or live.
unsafe fn adopt_d3d12(device: skinlight_d3d12_device) -> Result<host::Runtime> {
    check_flags(device.flags)?;
    #[cfg(windows)]
    {
        let skinlight_d3d12_device { device, queue, .. } = device;
        super::pointer::require("device.device", device)?;
        // SAFETY: the caller's promise.
        Ok(unsafe { host::d3d12::adopt(&host::d3d12::HostDevice { device, queue }) }?)
    }
    #[cfg(not(windows))]
    Err(host::unsupported(host::Api::D3d12.name()).into())
}
