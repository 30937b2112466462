//! The executor on wgpu, for graphics APIs that have no command buffer to lend. Each call is one submission.

mod backend;
mod faults;
mod retarget;

use std::panic::{AssertUnwindSafe, catch_unwind};

use backend::Wrapped;
pub(crate) use backend::{Backend, WgpuDevice};
use faults::Faults;
pub(crate) use faults::device_error;

use super::{Api, Binding, Call, Executor, HostTexture};
use crate::effects::gpu::{WgpuExecutor, capabilities};
use crate::effects::schedule::{Capabilities, Program};
use crate::error::ensure;
use crate::{Error, ErrorKind, PassTiming, Result};

/// [`WgpuExecutor`] on a host's device and textures.
pub(crate) struct OnWgpu {
    backend: Box<dyn Backend>,
    faults: Faults,
    /// Absent once it is released.
    live: Option<Live>,
    capabilities: Capabilities,
}

struct Live {
    executor: WgpuExecutor,
    gpu: WgpuDevice,
}

impl OnWgpu {
    /// Starts on the device that `adopt` gives. It runs inside the backend's guard.
    pub(crate) fn new(backend: Box<dyn Backend>, adopt: impl FnOnce() -> Result<WgpuDevice>) -> Result<Self> {
        let faults = Faults::default();
        let (live, capabilities) = guarded(&*backend, &faults, || {
            let gpu = adopt()?;
            faults.watch(&gpu.device);
            let executor = WgpuExecutor::new(&gpu.device, super::trusted::compile_for_host)?;
            faults.take()?;
            let info = gpu.adapter.get_info();
            log::info!("adopted {} through {}", info.name, backend.api().name());
            let capabilities = capabilities(info.backend, gpu.device.features());
            Ok((Live { executor, gpu }, capabilities))
        })?;
        Ok(Self { backend, faults, live: Some(live), capabilities })
    }

    /// Runs a call that makes or drops GPU objects but submits nothing.
    fn with_device<T>(&mut self, body: impl FnOnce(&mut WgpuExecutor) -> Result<T>) -> Result<T> {
        self.run(|_, faults, live| {
            let value = body(&mut live.executor)?;
            // This frees what finished work was holding, and never waits.
            let _ = live.gpu.device.poll(wgpu::PollType::Poll);
            faults.take().map(|()| value)
        })
    }

    fn run<T>(&mut self, body: impl FnOnce(&dyn Backend, &Faults, &mut Live) -> Result<T>) -> Result<T> {
        let Self { backend, faults, live, .. } = self;
        faults.take()?;
        let live = live.as_mut().expect("only dropping follows a release");
        guarded(&**backend, faults, || body(&**backend, faults, live))
    }
}

impl Executor for OnWgpu {
    fn api(&self) -> Api {
        self.backend.api()
    }

    fn capabilities(&self) -> Capabilities {
        self.capabilities
    }

    /// It keeps no compiled code, so any device's cache will do.
    fn identity(&self) -> String {
        String::new()
    }

    fn memory_bytes(&self) -> u64 {
        self.live.as_ref().map_or(0, |live| live.executor.memory_bytes())
    }

    fn set_timing(&mut self, on: bool) -> Result<()> {
        self.with_device(|executor| executor.set_timing(on))
    }

    fn timings(&mut self) -> Result<Vec<PassTiming>> {
        // The first pass polls, which delivers the timestamps that are ready.
        self.with_device(|_| Ok(()))?;
        self.with_device(|executor| Ok(executor.timings()))
    }

    fn readbacks(&mut self) -> Result<Vec<Vec<u8>>> {
        if !self.live.as_ref().is_some_and(|live| live.executor.has_readbacks()) {
            return Ok(Vec::new());
        }
        self.run(|_, faults, live| {
            let _ = live.gpu.device.poll(wgpu::PollType::Poll);
            faults.take().map(|()| live.executor.readbacks())
        })
    }

    fn trim(&mut self) -> Result<()> {
        self.with_device(|executor| {
            executor.trim();
            Ok(())
        })
    }

    fn prepare(&mut self, call: Call<'_>, programs: &[Program]) -> Result<()> {
        self.run(|_, _, live| call.textures.iter().try_for_each(|texture| check(&live.gpu, texture)))?;
        self.backend.check_schedule(&call.schedule)?;
        self.with_device(|executor| {
            executor.prepare(&call.schedule, call.profiles)?;
            programs.iter().try_for_each(|program| executor.build(program))
        })
    }

    /// The wrappers last for this call only, so no view of a texture can outlive the host's handle and meet it again.
    unsafe fn apply(&mut self, Call { schedule, textures, profiles, .. }: Call<'_>) -> Result<()> {
        self.run(|backend, faults, Live { executor, gpu }| {
            for texture in textures {
                check(gpu, texture)?;
                backend.check(&gpu.adapter, texture)?;
            }
            backend.check_schedule(&schedule)?;
            let mut wrapped = Vec::new();
            for binding in Binding::merge(textures)? {
                // SAFETY: the caller's promise.
                wrapped.push(Wrapped { texture: unsafe { backend.wrap(&gpu.device, &binding) }?, binding });
            }
            let mut encoder = gpu.device.create_command_encoder(&wgpu::CommandEncoderDescriptor { label: LABEL });
            faults.take()?;
            let targets = retarget::targets(&schedule, &wrapped);
            executor.record(&mut encoder, &retarget::schedule(schedule, &wrapped, &targets), profiles)?;
            // SAFETY: `run` is inside the guard.
            unsafe { backend.before_submitting() }?;
            let buffer = encoder.finish();
            faults.take()?;
            // Once the work is on the queue the call has succeeded, and a fault found after that waits for the next.
            let submitted = gpu.queue.submit([buffer]);
            ensure!(submitted.is_some(), Internal, "wgpu refused the submission");
            Ok(())
        })
    }

    fn release(&mut self) -> Result<()> {
        let Self { backend, live, .. } = self;
        if live.is_none() {
            return Ok(());
        }
        // Earlier faults are not this call's.
        let dropped = guarded(&**backend, &Faults::default(), || {
            drop(live.take());
            Ok(())
        });
        // Outside the guard, dropping would call a graphics API that is not there.
        std::mem::forget(live.take());
        match dropped {
            // A lost device takes its objects with it.
            Err(error) if error.kind() != ErrorKind::DeviceLost => {
                Err(Error::new(error.kind(), format!("the context's GPU objects are leaked, because {error}")))
            }
            _ => Ok(()),
        }
    }
}

impl Drop for OnWgpu {
    fn drop(&mut self) {
        self.release().unwrap_or_else(|error| log::error!("{error}"));
    }
}

const LABEL: Option<&str> = Some("skinlight");

/// Runs `body` inside the backend's guard. If it fails, a fault that wgpu reported meanwhile is the cause to give.
fn guarded<T>(backend: &dyn Backend, faults: &Faults, body: impl FnOnce() -> Result<T>) -> Result<T> {
    let mut body = Some(body);
    let mut outcome = Err(Error::new(ErrorKind::Internal, "the back end skipped the call"));
    backend.guard(&mut || {
        if let Some(body) = body.take() {
            outcome = catch_unwind(AssertUnwindSafe(body)).unwrap_or_else(|panic| Err(faults.panicked(panic)));
        }
    })?;
    outcome.map_err(|error| match error.kind() {
        ErrorKind::OutOfMemory => {
            let _ = faults.take();
            error
        }
        _ => faults.take().err().unwrap_or(error),
    })
}

/// Refuses a description that no texture on this device can have, or a format that the device cannot use in the role.
fn check(gpu: &WgpuDevice, texture: &HostTexture) -> Result<()> {
    texture.check_description(&gpu.device.limits())?;
    let format = texture.info.format;
    let allowed = gpu.adapter.get_texture_format_features(format).allowed_usages;
    let has_features = gpu.device.features().contains(format.required_features());
    texture.check_format(has_features && allowed.contains(texture.role.usage()))
}
