//! The ways in which the benchmark calls the library.

use anyhow::Result;
use skinlight::{Frame, Renderer};

use crate::gpu::Blit;

/// Something that adds one frame's work to a command encoder.
pub trait Host {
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
pub struct RustHost {
    pub renderer: Renderer,
    pub frame: Frame,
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
