//! The ways in which the benchmark calls the library.

#[cfg(not(target_vendor = "apple"))]
mod c_structs;
#[cfg(not(target_vendor = "apple"))]
mod vulkan;

use std::collections::BTreeMap;

use anyhow::Result;
use skinlight::profiles::Profile;
use skinlight::{Frame, Renderer};

use crate::capture::renderer_with;
use crate::gpu::{Blit, Graphics};

/// Whether [`for_frame`] goes through the C API on this device.
pub fn uses_c_api(gpu: &Graphics) -> bool {
    cfg!(not(target_vendor = "apple")) && gpu.adapter.get_info().backend == wgpu::Backend::Vulkan
}

/// A host with a context of its own. On Vulkan it is a C host, and elsewhere an engine that is built on wgpu.
pub fn for_frame(gpu: &Graphics, frame: Frame, profiles: &BTreeMap<u8, Profile>) -> Result<Box<dyn Host>> {
    #[cfg(not(target_vendor = "apple"))]
    if uses_c_api(gpu) {
        return Ok(Box::new(vulkan::VulkanHost::new(gpu, &frame, profiles)?));
    }
    Ok(Box::new(RustHost { renderer: renderer_with(&gpu.device, profiles)?, frame }))
}

/// Something that adds one frame's work to a command encoder.
pub trait Host {
    /// Puts the textures in the states that [`Host::record`] expects. The encoder is submitted before each run.
    fn set_states(&self, _encoder: &mut wgpu::CommandEncoder) {}

    /// Records the work. Everything that was recorded before has finished, or will never be submitted.
    fn record(&mut self, encoder: &mut wgpu::CommandEncoder) -> Result<()>;

    /// The GPU memory that the library holds.
    fn memory_bytes(&mut self) -> Result<u64> {
        Ok(0)
    }

    /// Turns timestamps on, and returns whether there will be any.
    fn start_timing(&mut self) -> bool {
        false
    }

    /// The label and milliseconds of each pass of the latest call that has finished.
    fn timings(&mut self) -> Result<Vec<(String, f32)>> {
        Ok(Vec::new())
    }
}

impl Host for Blit {
    fn record(&mut self, encoder: &mut wgpu::CommandEncoder) -> Result<()> {
        Blit::record(self, encoder);
        Ok(())
    }
}

/// An engine that is built on wgpu.
struct RustHost {
    renderer: Renderer,
    frame: Frame,
}

impl Host for RustHost {
    fn record(&mut self, encoder: &mut wgpu::CommandEncoder) -> Result<()> {
        Ok(self.renderer.record(encoder, &self.frame)?)
    }

    fn memory_bytes(&mut self) -> Result<u64> {
        Ok(self.renderer.memory_bytes())
    }

    fn start_timing(&mut self) -> bool {
        self.renderer.set_timing(true).is_ok()
    }

    fn timings(&mut self) -> Result<Vec<(String, f32)>> {
        Ok(self.renderer.timings().iter().map(|pass| (pass.label.to_owned(), pass.milliseconds)).collect())
    }
}
