//! What Direct3D 11 and 12 share: COM, DXGI's formats, and compiling shaders with FXC.

mod formats;
mod fxc;

use std::ffi::c_void;

use windows::Win32::Foundation::{E_INVALIDARG, E_OUTOFMEMORY};
use windows::core::{IUnknown, Interface};

use crate::{Error, ErrorKind, Result};
pub(crate) use formats::dxgi_format;
pub(super) use formats::{Description, planes, sampled_format};
pub(super) use fxc::Compiler;

/// A reference of our own to the host's object, as the interface `name`.
///
/// # Safety
/// `object` is null or a live COM object.
pub(super) unsafe fn query<T: Interface>(field: impl std::fmt::Display, object: *mut c_void, name: &str) -> Result<T> {
    // SAFETY: the caller's promise.
    let found = unsafe { IUnknown::from_raw_borrowed(&object) }.and_then(|unknown| unknown.cast().ok());
    found.ok_or_else(|| {
        Error::new(ErrorKind::InvalidArgument, format!("{field} is another kind of object: give an {name}"))
    })
}

/// The object that `make` writes to its out-parameter.
pub(super) fn created<T>(make: impl FnOnce(*mut Option<T>) -> windows::core::Result<()>) -> Result<T> {
    let mut object = None;
    make(&mut object).map_err(failure)?;
    object.ok_or_else(|| Error::new(ErrorKind::Internal, "the device reported success, and made no object"))
}

/// A call on the device that failed.
pub(super) fn failure(error: windows::core::Error) -> Error {
    match error.code() {
        E_OUTOFMEMORY => Error::new(ErrorKind::OutOfMemory, "the device is out of memory: free some, then try again"),
        E_INVALIDARG => Error::new(ErrorKind::Internal, format!("the device refused a call of skinlight's: {error}")),
        _ => Error::new(ErrorKind::DeviceLost, format!("the device failed ({error}): destroy the context")),
    }
}

/// The error for what `GetDeviceRemovedReason` gave.
pub(super) fn removed(reason: windows::core::Error) -> Error {
    let message = format!("the device is removed ({reason}): destroy the context, and create one on a new device");
    Error::new(ErrorKind::DeviceLost, message)
}
