//! The host's device and immediate context, and the borrowing of that context.

use std::ffi::c_void;

use windows::Win32::Graphics::Direct3D::D3D_FEATURE_LEVEL_11_0;
use windows::Win32::Graphics::Direct3D11::*;
use windows::core::{HSTRING, Interface};

use crate::error::ensure;
use crate::host::direct3d::{created, failure, query, removed};
use crate::{Error, ErrorKind, Result};

pub(super) struct Device {
    pub(super) raw: ID3D11Device1,
    context: ID3D11DeviceContext1,
    /// A whole pipeline state of our own. It is in its defaults between calls.
    state: ID3DDeviceContextState,
    lock: Option<ID3D11Multithread>,
    markers: Option<ID3DUserDefinedAnnotation>,
}

impl Device {
    /// # Safety
    /// `host` is a live COM object.
    pub(super) unsafe fn adopt(host: *mut c_void) -> Result<Self> {
        // SAFETY: the caller's promise.
        let first: ID3D11Device = unsafe { query("device.device", host, "ID3D11Device") }?;
        let too_old = |_| Error::new(ErrorKind::Unsupported, "device.device lacks Direct3D 11.1: update Windows");
        let raw: ID3D11Device1 = first.cast().map_err(too_old)?;
        // SAFETY: the device is only asked questions, and makes one object. Each pointer is to a whole value.
        unsafe {
            raw.GetDeviceRemovedReason().map_err(removed)?;
            let level = raw.GetFeatureLevel();
            ensure!(
                level.0 >= D3D_FEATURE_LEVEL_11_0.0,
                Unsupported,
                "device.device cannot run shader model 5.0: create it with D3D_FEATURE_LEVEL_11_0 or above"
            );
            let mut options = D3D11_FEATURE_DATA_D3D11_OPTIONS::default();
            let size = size_of_val(&options) as u32;
            raw.CheckFeatureSupport(D3D11_FEATURE_D3D11_OPTIONS, (&raw mut options).cast(), size).map_err(failure)?;
            ensure!(
                options.ConstantBufferOffsetting.as_bool(),
                Unsupported,
                "device.device lacks ConstantBufferOffsetting: update the graphics driver"
            );

            let is_single_threaded = raw.GetCreationFlags() & D3D11_CREATE_DEVICE_SINGLETHREADED.0 != 0;
            let flags =
                if is_single_threaded { D3D11_1_CREATE_DEVICE_CONTEXT_STATE_SINGLETHREADED.0 as u32 } else { 0 };
            let state = created(|state| {
                raw.CreateDeviceContextState(flags, &[level], D3D11_SDK_VERSION, &ID3D11Device1::IID, None, Some(state))
            })?;
            let context: ID3D11DeviceContext1 =
                first.GetImmediateContext().map_err(failure)?.cast().map_err(too_old)?;
            Ok(Self { lock: context.cast().ok(), markers: context.cast().ok(), raw, context, state })
        }
    }

    /// A removed device takes most calls in silence, so each call asks.
    pub(super) fn check_present(&self) -> Result<()> {
        // SAFETY: the device is only asked a question.
        unsafe { self.raw.GetDeviceRemovedReason() }.map_err(removed)
    }

    /// The immediate context, for calls that change none of its state. The host does not use it meanwhile.
    pub(super) fn context(&self) -> &ID3D11DeviceContext1 {
        &self.context
    }

    /// Puts the host's pipeline state aside until the result is dropped.
    ///
    /// Saving only the slots that we set would not do. Binding a resource as a target also unbinds it from every slot
    /// of every stage that reads it, and the reverse.
    pub(super) fn borrow(&self) -> Borrowed<'_> {
        let mut host_state = None;
        // SAFETY: the state object is this device's. `Enter` does nothing unless the host has asked for locking.
        unsafe {
            self.lock.iter().for_each(|lock| lock.Enter());
            self.context.SwapDeviceContextState(&self.state, Some(&mut host_state));
        }
        Borrowed { device: self, host_state }
    }

    /// Runs `body` as a named event, if a graphics debugger is listening.
    pub(super) fn labelled(&self, label: &str, body: impl FnOnce()) {
        // SAFETY: the string outlives the call, and each event that begins is ended.
        unsafe {
            let Some(markers) = self.markers.as_ref().filter(|markers| markers.GetStatus().as_bool()) else {
                return body();
            };
            markers.BeginEvent(&HSTRING::from(format!("skinlight {label}")));
            body();
            markers.EndEvent();
        }
    }
}

/// The time during which the immediate context has our state.
pub(super) struct Borrowed<'a> {
    device: &'a Device,
    host_state: Option<ID3DDeviceContextState>,
}

impl Drop for Borrowed<'_> {
    fn drop(&mut self) {
        let Device { context, lock, .. } = self.device;
        // SAFETY: this clears our own state, which lets go of the host's textures, and then undoes `borrow`.
        unsafe {
            context.ClearState();
            context.SwapDeviceContextState(self.host_state.as_ref(), None);
            lock.iter().for_each(|lock| lock.Leave());
        }
    }
}
