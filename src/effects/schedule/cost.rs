//! What a plan's passes ask of any GPU, for the benchmark.

use super::pass::{Blend, Coverage, Pass};
use super::plan::Plan;
use super::resource::Source;
use crate::effects::image::Describe;

/// What one pass asks of any GPU.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct PassCost {
    /// The label that graphics debuggers show.
    pub label: &'static str,
    /// The pixels of its target.
    pub pixels: u64,
    /// Which of them it runs on.
    pub coverage: Coverage,
    /// Texture fetches for each pixel that it runs on, if that is skin.
    pub fetches: f32,
    /// Bytes of input for each pixel that it runs on, counting each input texel once, as a perfect cache would. Shadow
    /// maps count one texel a pixel, and profile tables nothing.
    pub bytes_read: f32,
    /// Bytes written for each pixel that it runs on.
    pub bytes_written: f32,
}

impl<'a, T: Describe> Plan<'a, T> {
    pub fn costs(&self) -> Vec<PassCost> {
        let texel_bytes = |format: wgpu::TextureFormat| format.block_copy_size(None).unwrap_or(4) as f32;
        let cost = |pass: &Pass<'a, T>| {
            let area = self.area(&pass.target);
            let pixels = u64::from(area.width) * u64::from(area.height);
            let bytes_written = texel_bytes(pass.target.format());
            let mut bytes_read = if matches!(pass.blend, Blend::Add | Blend::Over) { bytes_written } else { 0.0 };
            let mut fetches = 0.0;
            for input in &pass.inputs {
                let Some(format) = input.source.format() else { continue };
                let texels = match input.source {
                    Source::Host(..) => self.viewport.width as f32 * self.viewport.height as f32,
                    Source::Scratch(scratch) => scratch.size[0] as f32 * scratch.size[1] as f32,
                    Source::Layers(..) => pixels as f32,
                    Source::Absent | Source::Table(_) => 0.0,
                };
                let touched = input.fetches as f32 * if input.filtered { 4.0 } else { 1.0 };
                fetches += input.fetches as f32;
                bytes_read += texel_bytes(format) * (texels / pixels as f32).min(touched);
            }
            PassCost { label: pass.label, pixels, coverage: pass.coverage, fetches, bytes_read, bytes_written }
        };
        self.passes.iter().map(cost).collect()
    }
}
