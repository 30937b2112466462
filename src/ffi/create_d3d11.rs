//! Making a context on Direct3D 11.

use std::ffi::c_void;

use super::context::{create, skinlight_context, skinlight_options};
use super::device::check_flags;
use super::error::Result;
use super::pointer::{init, read, versioned};
use super::result::skinlight_result;
use crate::host;

/// A Direct3D 11 device of feature level 11_0 or above. The context holds a reference to it.
///
/// skinlight draws on the device's immediate context, and leaves that context's state as it was. So the host must not
/// use the immediate context on another thread during a call. Textures' states are ignored.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct skinlight_d3d11_device {
    /// `sizeof(skinlight_d3d11_device)`.
    pub struct_size: u32,
    /// None is defined: 0.
    pub flags: u32,
    /// The `ID3D11Device *`. Required.
    pub device: *mut c_void,
}
versioned!(skinlight_d3d11_device {});

/// Sets a struct to its defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn skinlight_d3d11_device_init(
    device: *mut skinlight_d3d11_device,
    struct_size: u32,
) -> skinlight_result {
    // SAFETY: the header's pointer rules.
    unsafe { init(device, struct_size) }
}

/// Makes a context on a Direct3D 11 device. `options` may be NULL. Its frames go through `skinlight_apply`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn skinlight_create_d3d11(
    device: *const skinlight_d3d11_device,
    options: *const skinlight_options,
    context: *mut *mut skinlight_context,
) -> skinlight_result {
    // SAFETY: the header's pointer rules, and its rule that the host's objects outlive the context.
    unsafe { create(options, context, || adopt_d3d11(read("device", device)?)) }
}

/// # Safety
/// The device is null or live.
unsafe fn adopt_d3d11(device: skinlight_d3d11_device) -> Result<host::Runtime> {
    check_flags(device.flags)?;
    #[cfg(windows)]
    {
        super::pointer::require("device.device", device.device)?;
        // SAFETY: the caller's promise.
        Ok(unsafe { host::d3d11::adopt(device.device) }?)
    }
    #[cfg(not(windows))]
    Err(host::unsupported(host::Api::D3d11.name()).into())
}
