//! The stretch factors that the 2009 paper's two methods share.

use crate::effects::image::Describe;
use crate::effects::scattering::stage::Stage;
use crate::effects::schedule::{Pass, Plan, Uniform, shader};

/// The height of the paper's images, which its β belongs to.
const PAPER_LINES: f32 = 720.0;
/// An orthographic camera counts as being this many heights of its picture away, as a 28° lens would be.
const ORTHOGRAPHIC_HEIGHTS: f32 = 2.0;

/// `Stretch` in `shaders/comparison/stretch.wgsl`, where the fields are described.
#[repr(C)]
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
struct StretchBlock {
    alpha: f32,
    beta: f32,
    orthographic_depth_mm: f32,
}

pub fn block<'a, T: Describe>(plan: &mut Plan<'a, T>, stage: &Stage<'a, T>) -> Uniform {
    let (stretch, lines) = (stage.scattering.settings.stretch, plan.viewport.height as f32);
    let orthographic_depth_mm = ORTHOGRAPHIC_HEIGHTS * lines * stage.lens.pixel_size.y as f32;
    plan.uniform(&StretchBlock {
        alpha: stretch.alpha,
        beta: stretch.beta * lines / PAPER_LINES,
        orthographic_depth_mm,
    })
}

/// Gives a pass `stretch_along`, which it calls for this many `axes`.
pub fn add_to<'a, T: Describe>(pass: Pass<'a, T>, stage: &Stage<'a, T>, block: Uniform, axes: u32) -> Pass<'a, T> {
    let pass = pass.include(&[shader!("comparison/stretch")]).uniform("stretch: Stretch", block);
    pass.read("depth", &stage.scattering.depth, 1 + 2 * axes)
}
