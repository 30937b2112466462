//! The executor on wgpu-hal, for Vulkan, Direct3D 12 and Metal. It records into a native command buffer that is lent to
//! it: the host's own, or one that the back end then submits.
//!
//! wgpu-core is not used, because it opens two native buffers for each pass and must submit them itself. So its work is
//! done here: checks, barriers, uploads, and keeping objects alive until the GPU has finished with them.

mod backend;
mod barriers;
mod buffer;
mod checks;
mod device;
mod encode;
mod flight;
mod live;
mod pipelines;
mod textures;
mod transfers;

use std::panic::{AssertUnwindSafe, catch_unwind};

#[cfg(not(target_vendor = "apple"))]
pub(crate) use backend::PassDescriptor;
pub(crate) use backend::{Backend, Needs, Queue};
pub(crate) use device::{HalDevice, failure};
use live::Live;
use wgpu_hal::DeviceError;

use super::{Api, Blobs, Call, Commands, Executor, panic_error};
use crate::effects::gpu::capabilities;
use crate::effects::schedule::{Capabilities, Program};
use crate::{Error, ErrorKind, PassTiming, Result};

pub(crate) struct HalExecutor {
    backend: Box<dyn Backend>,
    /// Absent once it is released.
    live: Option<Live>,
    capabilities: Capabilities,
    identity: String,
    /// What every call returns, once the device cannot be used again.
    fatal: Option<Error>,
}

impl HalExecutor {
    /// Starts on the device that `adopt` gives. It runs inside the back end's guard.
    pub(crate) fn new(backend: Box<dyn Backend>, adopt: impl FnOnce() -> Result<HalDevice>) -> Result<Self> {
        let (live, identity) = guarded(&*backend, &mut None, || {
            let gpu = adopt()?;
            let wgpu::AdapterInfo { name, vendor, device, driver, driver_info, .. } = &gpu.exposed.info;
            log::info!("adopted {name} through {}", backend.api().name());
            let version = gpu.device.pipeline_cache_validation_key();
            let identity = format!("{name} {vendor} {device} {driver} {driver_info} {version:?}");
            Ok((Live::new(gpu, &*backend)?, identity))
        })?;
        let capabilities = capabilities(live.gpu.exposed.backend(), live.gpu.exposed.features);
        Ok(Self { backend, live: Some(live), capabilities, identity, fatal: None })
    }

    fn with_live<T>(&mut self, body: impl FnOnce(&mut Live, &dyn Backend) -> Result<T>) -> Result<T> {
        let Self { backend, live, fatal, .. } = self;
        fatal.clone().map_or(Ok(()), Err)?;
        let live = live.as_mut().expect("only dropping follows a release");
        guarded(&**backend, fatal, || body(live, &**backend))
    }
}

impl Executor for HalExecutor {
    fn api(&self) -> Api {
        self.backend.api()
    }

    fn capabilities(&self) -> Capabilities {
        self.capabilities
    }

    fn identity(&self) -> String {
        self.identity.clone()
    }

    fn memory_bytes(&self) -> u64 {
        self.live.as_ref().map_or(0, Live::memory_bytes)
    }

    fn set_timing(&mut self, on: bool) -> Result<()> {
        self.with_live(|live, _| live.set_timing(on))
    }

    fn timings(&mut self) -> Result<Vec<PassTiming>> {
        self.with_live(Live::timings)
    }

    fn readbacks(&mut self) -> Result<Vec<Vec<u8>>> {
        self.with_live(Live::readbacks)
    }

    fn trim(&mut self) -> Result<()> {
        self.with_live(Live::trim)
    }

    fn prepare(&mut self, call: Call<'_>, programs: &[Program]) -> Result<()> {
        self.with_live(|live, backend| live.prepare(backend, call, programs))
    }

    unsafe fn apply(&mut self, call: Call<'_>) -> Result<()> {
        // SAFETY: the caller's promise.
        self.with_live(|live, backend| unsafe { live.run(backend, call, None) })
    }

    unsafe fn record(&mut self, call: Call<'_>, commands: Commands) -> Result<()> {
        // SAFETY: the caller's promise.
        self.with_live(|live, backend| unsafe { live.run(backend, call, Some(commands)) })
    }

    unsafe fn report_completed(&mut self, completed_serial: u64) -> Result<()> {
        self.with_live(|live, _| {
            // SAFETY: the caller's promise.
            unsafe { live.report_completed(completed_serial) };
            Ok(())
        })
    }

    fn save_cache(&mut self, blobs: &mut Blobs) -> Result<()> {
        self.with_live(|live, _| {
            live.pipelines.save_cache(&live.gpu, blobs);
            Ok(())
        })
    }

    fn load_cache(&mut self, blobs: &mut Blobs) -> Result<()> {
        self.with_live(|live, _| live.pipelines.load_cache(&live.gpu, blobs))
    }

    fn release(&mut self) -> Result<()> {
        let Self { backend, live, .. } = self;
        let Some(live) = live.take() else { return Ok(()) };
        guarded(&**backend, &mut None, || {
            backend.queue().inspect(|queue| queue.wait());
            drop(live);
            Ok(())
        })
    }
}

impl Drop for HalExecutor {
    fn drop(&mut self) {
        self.release().unwrap_or_else(|error| log::error!("{error}"));
    }
}

/// Runs `body` inside the back end's guard. A failure after which nothing can be trusted is also stored in `fatal`.
fn guarded<T>(backend: &dyn Backend, fatal: &mut Option<Error>, body: impl FnOnce() -> Result<T>) -> Result<T> {
    let mut body = Some(body);
    let mut outcome = Err(Error::new(ErrorKind::Internal, "the back end skipped the call"));
    backend.guard(&mut || {
        let Some(body) = body.take() else { return };
        let caught = catch_unwind(AssertUnwindSafe(body));
        outcome = match (caught, backend.take_failure()) {
            (Ok(Ok(value)), _) => Ok(value),
            // hal unwraps a few of its allocations. Those come before any command, and unwinding frees the rest.
            (_, Some(ErrorKind::OutOfMemory)) => Err(failure(DeviceError::OutOfMemory)),
            (Ok(Err(error)), Some(kind)) if error.kind() == kind => Err(error),
            (_, Some(_)) => Err(failure(DeviceError::Lost)),
            (Ok(Err(error)), None) => Err(error),
            (Err(panic), None) => Err(fatal.insert(panic_error(panic)).clone()),
        };
    });
    outcome.inspect_err(|error| {
        if error.kind() == ErrorKind::DeviceLost {
            *fatal = Some(error.clone());
        }
    })
}
