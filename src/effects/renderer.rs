//! The entry point for Rust engines.

use super::check::{Findings, Watch};
use super::frame::Frame;
use super::gpu::{Compile, PassTiming, WgpuExecutor, capabilities};
use super::image::Describe;
use super::light_map::LightMap;
use super::planner::Planner;
use crate::error::Result;
use crate::profiles::Profile;

/// Runs the effects on one device. It keeps pipelines, profiles and scratch textures, and none of the caller's textures.
///
/// One renderer serves any number of cameras. Its scratch textures grow to the largest and are shared, so the encoders
/// that it records into must all go to the device's queue.
pub struct Renderer {
    planner: Planner,
    executor: WgpuExecutor,
    watch: Watch,
}

impl Renderer {
    /// [`Self::new`], which is in `src/host/trusted.rs`, chooses `compile`.
    pub(crate) fn compiling_with(device: &wgpu::Device, compile: Compile) -> Result<Self> {
        let planner = Planner::new(capabilities(device.adapter_info().backend, device.features()));
        Ok(Self { planner, executor: WgpuExecutor::new(device, compile)?, watch: Watch::default() })
    }

    /// Puts a profile in a slot, for every call in the next submission and after. Setting the same one again is free.
    pub fn set_profile(&mut self, slot: u8, profile: &Profile) {
        self.planner.profiles.set(slot, profile);
    }

    /// Builds the pipelines and scratch textures that frames like this one need, so that the first does not stall. That
    /// covers any number of the same kinds of light, none included, and bloom going off.
    pub fn prepare(&mut self, frame: &Frame<impl Describe>) -> Result<()> {
        self.executor.prepare(&self.planner.frame(frame)?, &mut self.planner.profiles)?;
        self.planner.programs(frame)?.iter().try_for_each(|program| self.executor.build(program))
    }

    /// Records the frame's passes. It neither submits nor waits, and after an error it has recorded nothing.
    pub fn record(&mut self, encoder: &mut wgpu::CommandEncoder, frame: &Frame) -> Result<()> {
        self.findings();
        self.executor.record(encoder, &self.planner.frame(frame)?, &mut self.planner.profiles)
    }

    /// Builds the pipelines and scratch textures that light maps like this one need, so that the first does not stall.
    pub fn prepare_light_map(&mut self, map: &LightMap<impl Describe>) -> Result<()> {
        self.executor.prepare(&self.planner.light_map(map)?, &mut self.planner.profiles)
    }

    /// Records a light map's diffusion. It neither submits nor waits, and after an error it has recorded nothing.
    pub fn record_light_map(&mut self, encoder: &mut wgpu::CommandEncoder, map: &LightMap) -> Result<()> {
        self.executor.record(encoder, &self.planner.light_map(map)?, &mut self.planner.profiles)
    }

    /// The likely mistakes in the latest frame with [`check_inputs`](crate::Scattering::check_inputs) that the GPU had
    /// finished by the device's last submit or poll, or None before the first. It never waits. A finding is also logged
    /// as a warning when it appears.
    pub fn findings(&mut self) -> Option<&Findings> {
        if self.executor.has_readbacks() {
            self.watch.receive(self.executor.readbacks());
        }
        self.watch.latest()
    }

    /// The size of the textures and buffers that the renderer holds.
    pub fn memory_bytes(&self) -> u64 {
        self.executor.memory_bytes()
    }

    /// Frees the scratch textures, say after a drop in resolution. The next call makes what it needs.
    pub fn trim(&mut self) {
        self.executor.trim();
        self.planner.profiles.trim();
    }

    /// Turns the timing of passes on or off. It needs [`wgpu::Features::TIMESTAMP_QUERY`].
    pub fn set_timing(&mut self, on: bool) -> Result<()> {
        self.executor.set_timing(on)
    }

    /// The passes of the latest timed call of each kind (scattering, bloom alone, a light map) that the GPU had finished
    /// by the device's last submit or poll. It never waits.
    pub fn timings(&mut self) -> Vec<PassTiming> {
        self.executor.timings()
    }
}

impl<T: Describe> Frame<T> {
    /// The label and WGSL of each draw on `backend`, for this project's tests; it may change.
    #[doc(hidden)]
    pub fn shaders(&self, backend: wgpu::Backend) -> Result<Vec<(&'static str, String)>> {
        Ok(Planner::new(capabilities(backend, wgpu::Features::all())).frame(self)?.shaders())
    }
}

impl<T: Describe> LightMap<T> {
    /// The label and WGSL of each draw on `backend`, with the default profile, for tools that translate them.
    #[doc(hidden)]
    pub fn shaders(&self, backend: wgpu::Backend) -> Result<Vec<(&'static str, String)>> {
        Ok(Planner::new(capabilities(backend, wgpu::Features::all())).light_map(self)?.shaders())
    }
}
