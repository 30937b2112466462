//! Direct3D 11: an executor of its own, since wgpu has no such back end. It draws on the host's immediate context.
//!
//! The driver orders the work, tracks hazards and keeps objects alive, so there are no barriers and no serials here.

mod device;
mod draw;
mod pipelines;
mod readback;
mod textures;
mod timer;
mod views;

use std::ffi::c_void;

use super::direct3d::Compiler;
use super::{Api, Blobs, Call, Executor, Runtime};
use crate::effects::schedule::{Capabilities, Program, ProgramMap};
use crate::{PassTiming, Result};
use device::Device;
use draw::BoundPass;
use pipelines::{FixedStates, Pipeline};
use readback::Readbacks;
use textures::Textures;
use timer::Timer;
use views::HostViews;

/// With this many calls' results still on the GPU, further calls are not timed or read back. It bounds the memory of a
/// host that never flushes.
const MOST_PENDING: usize = 64;

/// Starts a runtime on the host's device.
///
/// # Safety
/// `device` is a live COM object.
pub(crate) unsafe fn adopt(device: *mut c_void) -> Result<Runtime> {
    // SAFETY: the caller's promise.
    let device = unsafe { Device::adopt(device) }?;
    log::info!("adopted a device through Direct3D 11");
    Ok(Runtime::new(D3d11Executor {
        compiler: Compiler::load()?,
        states: FixedStates::new(&device.raw)?,
        pipelines: ProgramMap::default(),
        textures: Textures::default(),
        readbacks: Readbacks::default(),
        timer: None,
        device,
    }))
}

struct D3d11Executor {
    compiler: Compiler,
    states: FixedStates,
    pipelines: ProgramMap<Pipeline>,
    textures: Textures,
    readbacks: Readbacks,
    timer: Option<Timer>,
    device: Device,
}

impl D3d11Executor {
    fn build(&mut self, program: &Program, blobs: &mut Blobs) -> Result<()> {
        if !self.pipelines.contains_key(program) {
            self.pipelines.insert(program.clone(), Pipeline::new(&self.device.raw, &self.compiler, program, blobs)?);
        }
        Ok(())
    }

    /// Makes the schedule's textures and pipelines. It does not use the immediate context.
    fn reserve(&mut self, call: &mut Call<'_>) -> Result<()> {
        call.schedule.scratch().try_for_each(|scratch| self.textures.reserve(&self.device, scratch))?;
        call.schedule.draws().try_for_each(|draw| self.build(&draw.program, call.blobs))
    }
}

impl Executor for D3d11Executor {
    fn api(&self) -> Api {
        Api::D3d11
    }

    fn capabilities(&self) -> Capabilities {
        Capabilities { binds_later_layers_as_2d: false, loads_stencil_in_red: false, ..Capabilities::ALL }
    }

    /// The cache holds FXC's output alone, which suits every GPU.
    fn identity(&self) -> String {
        String::new()
    }

    fn memory_bytes(&self) -> u64 {
        self.textures.bytes()
    }

    fn set_timing(&mut self, on: bool) -> Result<()> {
        if on != self.timer.is_some() {
            self.timer = on.then(Timer::new);
        }
        Ok(())
    }

    fn timings(&mut self) -> Result<Vec<PassTiming>> {
        self.device.check_present()?;
        Ok(self.timer.as_mut().map(|timer| timer.latest(&self.device)).unwrap_or_default())
    }

    fn readbacks(&mut self) -> Result<Vec<Vec<u8>>> {
        self.readbacks.take(&self.device)
    }

    fn trim(&mut self) -> Result<()> {
        self.textures = Textures::default();
        Ok(())
    }

    fn prepare(&mut self, mut call: Call<'_>, programs: &[Program]) -> Result<()> {
        self.device.check_present()?;
        self.reserve(&mut call)?;
        for table in call.schedule.tables() {
            // The rows are worked out once, and kept.
            (0..call.profiles.count()).for_each(|slot| _ = call.profiles.rows(table, slot));
        }
        programs.iter().try_for_each(|program| self.build(program, call.blobs))
    }

    unsafe fn apply(&mut self, mut call: Call<'_>) -> Result<()> {
        self.device.check_present()?;
        // SAFETY: the caller's promise.
        let mut views = unsafe { HostViews::new(self.device.raw.clone().into(), call.textures) }?;
        if call.schedule.passes.is_empty() {
            return Ok(());
        }
        self.reserve(&mut call)?;
        let Self { device, states, pipelines, textures, readbacks, timer, .. } = self;
        let (schedule, context) = (&call.schedule, device.context());

        // Uploads come after this too, since the host's predicate would apply to them.
        let _borrowed = device.borrow();
        schedule.tables().try_for_each(|table| textures.refresh(device, table, call.profiles))?;
        let constants = textures.upload_constants(device, &schedule.constants)?;
        let bind = |pass| BoundPass::new(pass, textures, &mut views, |draw| &pipelines[&draw.program]);
        let passes = schedule.passes.iter().map(bind).collect::<Result<Vec<_>>>()?;
        let staging = schedule.readback.map_or(Ok(None), |row| readbacks.reserve(device, row))?;
        let queries = timer.as_mut().map_or(Ok(None), |timer| timer.begin(device, passes.len()))?;

        // SAFETY: the context has our state until `_borrowed` is dropped, and every object is its device's.
        unsafe {
            let stamp = |index: usize| queries.iter().for_each(|queries| context.End(&queries.timestamps[index]));
            queries.iter().for_each(|queries| context.Begin(&queries.clock));
            draw::begin(context, states);
            stamp(0);
            for (index, bound) in passes.iter().enumerate() {
                device.labelled(bound.pass.label, || bound.draw(context, &constants));
                stamp(index + 1);
            }
            queries.iter().for_each(|queries| context.End(&queries.clock));
        }
        if let (Some(timer), Some(queries)) = (timer, queries) {
            timer.end(queries, schedule.passes.iter().map(|pass| pass.label).collect());
        }
        if let (Some(row), Some(staging)) = (schedule.readback, staging) {
            readbacks.copy(device, staging, &textures.scratch(row).0.texture);
        }
        Ok(())
    }

    /// Dropping does it all, and Direct3D 11 needs no wait.
    fn release(&mut self) -> Result<()> {
        Ok(())
    }
}
