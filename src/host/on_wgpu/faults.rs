//! Collects the failures that wgpu reports by callback or by panic, so that a call can return them.

use std::any::Any;
use std::sync::Arc;

use parking_lot::Mutex;

use crate::host::panic_error;
use crate::{Error, ErrorKind, Result};

#[derive(Default)]
struct Record {
    /// The first error since the last [`Faults::take`].
    pending: Option<Error>,
    /// What every call returns, once the device cannot be used again.
    fatal: Option<Error>,
}

#[derive(Clone, Default)]
pub(super) struct Faults(Arc<Mutex<Record>>);

impl Faults {
    /// Replaces wgpu's error handler, which panics.
    pub(super) fn watch(&self, device: &wgpu::Device) {
        let faults = self.clone();
        device.on_uncaptured_error(Arc::new(move |error: wgpu::Error| {
            let fault = match error {
                wgpu::Error::OutOfMemory { .. } => Error::new(ErrorKind::OutOfMemory, "the device is out of memory"),
                _ => Error::new(ErrorKind::Internal, format!("wgpu failed: {error}")),
            };
            faults.0.lock().pending.get_or_insert(fault);
        }));
        let faults = self.clone();
        // wgpu gives up a device for some failed allocations too. That call reports memory, and later ones the loss.
        device.set_device_lost_callback(move |_, cause| {
            faults.lose(&cause);
        });
    }

    fn lose(&self, cause: &str) {
        let mut record = self.0.lock();
        if record.fatal.is_none() {
            let message = format!("the device is lost to this context ({cause}): destroy it and create another");
            record.pending = Some(device_error(&cause));
            record.fatal = Some(Error::new(ErrorKind::DeviceLost, message));
        }
    }

    /// A panic may have left anything half done, so every later call fails too.
    pub(super) fn panicked(&self, panic: Box<dyn Any + Send>) -> Error {
        let error = panic_error(panic);
        // wgpu unwraps a few of its allocations, and names the error as hal or as Vulkan does.
        if ["OutOfMemory", "ERROR_OUT_OF_"].iter().any(|name| error.to_string().contains(name)) {
            self.lose("out of memory");
        }
        self.0.lock().fatal.get_or_insert(error).clone()
    }

    /// The first failure since the last time, or else the one that never goes away.
    pub(super) fn take(&self) -> Result<()> {
        let mut record = self.0.lock();
        record.pending.take().or_else(|| record.fatal.clone()).map_or(Ok(()), Err)
    }
}

/// A failure of the device itself. wgpu tells its two causes apart only in words.
pub(crate) fn device_error(cause: &dyn std::fmt::Display) -> Error {
    match cause.to_string() {
        cause if cause.to_lowercase().contains("memory") => {
            Error::new(ErrorKind::OutOfMemory, "the device is out of memory: free some, then try again")
        }
        cause => Error::new(ErrorKind::DeviceLost, format!("the device failed ({cause}): destroy the context")),
    }
}
