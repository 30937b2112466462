//! What a plan's passes ask of any GPU, for the benchmark.

use super::pass::{Blend, Extent, Pass};
use super::plan::Plan;
use super::profiles::ProfileSlots;
use super::program::Program;
use super::resource::Source;
use crate::effects::image::{Describe, Rect};

/// What one draw asks of any GPU.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PassCost {
    /// The label that graphics debuggers show.
    pub label: &'static str,
    /// It is the first draw of a render pass.
    pub starts_pass: bool,
    /// All that decides its pipeline.
    pub program: Program,
    /// The pixels of its target.
    pub target_pixels: u64,
    /// Those inside its scissor.
    pub pixels: u64,
    /// Which of them it runs on.
    pub coverage: Extent,
    /// Texture fetches for each pixel that it runs on, if that is skin.
    pub fetches: f32,
    /// The name of each bound input, with its part of `fetches`.
    pub input_fetches: Vec<(&'static str, u32)>,
    /// Bytes of input for each pixel that it runs on, counting each input texel once, as a perfect cache would. Shadow
    /// maps count one texel a pixel, and profile tables nothing.
    pub bytes_read: f32,
    /// Bytes written for each pixel that it runs on.
    pub bytes_written: f32,
}

impl<'a, T: Describe> Plan<'a, T> {
    /// The cost of each draw of the schedule, in order.
    pub fn costs(self) -> Vec<PassCost> {
        let draws = |pass: &&Pass<'a, T>| pass.scissor.is_none_or(|part| self.area(&pass.target).part(part).is_some());
        let mut reads = self.passes.iter().filter(draws).map(|pass| self.reads(pass)).collect::<Vec<_>>().into_iter();
        let pixels = |rect: Rect| u64::from(rect.width) * u64::from(rect.height);
        let mut costs = Vec::new();
        for pass in self.finish(&ProfileSlots::default()).passes {
            for ((index, draw), (input_fetches, bytes_read)) in pass.draws.into_iter().enumerate().zip(&mut reads) {
                costs.push(PassCost {
                    label: draw.program.label,
                    starts_pass: index == 0,
                    target_pixels: pixels(pass.area),
                    pixels: pixels(draw.scissor),
                    coverage: draw.program.extent,
                    fetches: input_fetches.iter().map(|&(_, fetches)| fetches as f32).sum(),
                    input_fetches,
                    bytes_read,
                    bytes_written: texel_bytes(draw.program.format),
                    program: draw.program,
                });
            }
        }
        costs
    }

    /// The fetches from each of a pass's inputs, and the bytes that it reads, for one pixel.
    fn reads(&self, pass: &Pass<'a, T>) -> (Vec<(&'static str, u32)>, f32) {
        let area = self.area(&pass.target);
        let pixels = area.width as f32 * area.height as f32;
        let blends = matches!(pass.blend, Blend::Add | Blend::Over);
        let (mut fetches, mut bytes) = (Vec::new(), if blends { texel_bytes(pass.target.format()) } else { 0.0 });
        for input in &pass.inputs {
            let Some(format) = input.source.format() else { continue };
            let texels = match input.source {
                Source::Host(..) => self.viewport.width as f32 * self.viewport.height as f32,
                Source::Scratch(scratch) => scratch.size[0] as f32 * scratch.size[1] as f32,
                Source::Layers(..) => pixels,
                Source::Absent | Source::Table(_) => 0.0,
            };
            let touched = input.fetches as f32 * if input.filtered { 4.0 } else { 1.0 };
            fetches.push((input.name, input.fetches));
            bytes += texel_bytes(format) * (texels / pixels).min(touched);
        }
        (fetches, bytes)
    }
}

fn texel_bytes(format: wgpu::TextureFormat) -> f32 {
    format.block_copy_size(None).unwrap_or(4) as f32
}
