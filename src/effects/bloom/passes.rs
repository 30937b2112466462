//! Bloom's five passes: shrink the frame, blur it with every lobe along each axis, add the lobes up, and composite.
//!
//! Every filter is linear and keeps a point's centre, so a moving highlight gives a steady glow. Alpha carries the share
//! of each texel that lies inside the viewport, and dividing by it at the end keeps edges from darkening.

use super::Bloom;
use super::lobes::{LOBES, Lobe, Lobes};
use crate::effects::copy::{brightest, draw_over};
use crate::effects::image::{Describe, Image};
use crate::effects::schedule::{Blend, Pass, Plan, Scratch, Target, shader};

const FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::Rgba16Float;
/// Bloom works at quarter size: `FACTOR` in `glow.wgsl` is 2 to this power.
const LEVEL: u32 = 2;

/// `Glow` in `shaders/bloom/glow.wgsl`, where the fields are described.
#[repr(C)]
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
struct Glow {
    lobes: [Lobe; LOBES],
    shares: [f32; LOBES],
    quarter_size: [u32; 2],
    sum_size: [u32; 2],
    sum_pitch: f32,
    threshold: f32,
    knee: f32,
    intensity: f32,
    replaced: f32,
    prescale: f32,
}

/// Adds the glow of `source` to `color`, into `output`.
pub fn plan<'a, T: Describe>(
    plan: &mut Plan<'a, T>,
    [source, color, output]: [&'a Image<T>; 3],
    bloom: &Bloom,
    pre_exposure: f32,
) {
    let threshold = bloom.threshold * pre_exposure;
    let has_threshold = threshold > 0.0;
    let quarter = plan.scratch("bloom", FORMAT, LEVEL);
    let widest = bloom.radius * plan.viewport.height as f32 / 2.0 / (1 << LEVEL) as f32;
    let Lobes { lobes, shares, spread, atlas_size, sum_pitch } = Lobes::new(widest, quarter.size, has_threshold);
    let rows = Scratch { name: "bloom rows", size: [atlas_size[0], quarter.size[1]], ..quarter };
    let grids = Scratch { name: "bloom lobes", size: atlas_size, ..quarter };
    // The sum takes the place of the quarter-size image.
    let sum = Scratch { size: quarter.size.map(|side| (side as f32 / sum_pitch).ceil() as u32), ..quarter };
    let intensity = bloom.intensity * spread;
    let glow = plan.uniform(&Glow {
        lobes,
        shares,
        quarter_size: quarter.size,
        sum_size: sum.size,
        sum_pitch,
        threshold,
        knee: (threshold * bloom.knee).max(1e-12),
        intensity,
        replaced: if has_threshold { 0.0 } else { intensity },
        prescale: if source.texture.info().format == wgpu::TextureFormat::Rgba32Float { 1.0 / 16.0 } else { 1.0 },
    });
    let pass = |label, text, target: Target<'a, T>| {
        Pass::new(label, &[shader!("bloom/glow"), text], target)
            .constant("LOBES", LOBES as i32)
            .uniform("glow: Glow", glow)
    };

    let first = pass("bloom first", shader!("bloom/first"), quarter.into()).constant("THRESHOLD", has_threshold);
    plan.push(first.filter("color", source, if has_threshold { 64 } else { 16 }));
    for (axis, label, from, to) in [(0, "bloom rows", quarter, rows), (1, "bloom columns", rows, grids)] {
        let blur = pass(label, shader!("bloom/blur"), to.into()).constant("AXIS", axis);
        plan.push(blur.filter("source", from, Lobes::mean_taps(&lobes, atlas_size, axis == 1)));
    }
    plan.push(pass("bloom sum", shader!("bloom/sum"), sum.into()).filter("lobes", grids, 4 * LOBES as u32));
    draw_over(plan, color, output, Blend::Over, |color| {
        pass("bloom composite", shader!("bloom/composite"), output.into())
            .constant("BRIGHTEST", brightest(output))
            .read("color", color, 1)
            .filter("sum", sum, 1)
    });
}
