//! Bloom's pyramid. Each level is one near-Gaussian lobe, weighted so that their sum is the same at every resolution.
//!
//! Every filter is linear and keeps a point's centre, so a moving highlight gives a steady glow. Alpha carries the share
//! of each texel that lies inside the viewport, and dividing by it at the end keeps edges from darkening.

use super::Bloom;
use crate::effects::copy::{Base, brightest};
use crate::effects::image::{Describe, Image};
use crate::effects::schedule::{Blend, Pass, Plan, Scratch, shader};

/// The glow has equal energy in each octave of width, which falls off as 1/r² like a lens's glare.
const OCTAVES: f32 = 3.5;
const LOBES: u32 = 32;
/// Of every level's lobe, in its own texels².
const LOBE_VARIANCE: f32 = 19.0 / 12.0;
const FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::Rgba16Float;

/// `Glow` in `shaders/bloom/glow.wgsl`.
#[repr(C)]
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
struct Glow {
    threshold: f32,
    knee: f32,
    intensity: f32,
    /// The share of a pixel's own light that the glow replaces.
    replaced: f32,
    /// Keeps the pyramid within half floats.
    prescale: f32,
}

/// Adds the glow of `source` to `color`, into `output`.
pub fn plan<'a, T: Describe>(
    plan: &mut Plan<'a, T>,
    [source, color, output]: [&'a Image<T>; 3],
    bloom: &Bloom,
    pre_exposure: f32,
) {
    let height = plan.viewport.height as f32;
    let widest = bloom.radius * height / 2.0;
    let finest = ((1.3 * widest / OCTAVES.exp2()).clamp(height / 170.0, height / 85.0).log2() as u32).max(1);
    let first = finest.min(2);
    let (sharp, weights) = weights(widest, finest, bloom.threshold > 0.0);
    let intensity = bloom.intensity * (1.0 - sharp);
    let threshold = bloom.threshold * pre_exposure;
    let glow = plan.uniform(&Glow {
        threshold,
        knee: (threshold * bloom.knee).max(1e-12),
        intensity,
        replaced: if threshold > 0.0 { 0.0 } else { intensity },
        prescale: if source.texture.info().format == wgpu::TextureFormat::Rgba32Float { 1.0 / 16.0 } else { 1.0 },
    });
    let viewport = plan.viewport;
    let down = |level| Scratch::new("bloom", FORMAT, viewport, level);
    let last = finest + weights.len() as u32 - 1;

    plan.push(
        Pass::new("bloom first", &[shader!("bloom/glow"), shader!("bloom/first")], down(first))
            .constant("FACTOR", 1 << first)
            .constant("THRESHOLD", threshold > 0.0)
            .uniform("glow: Glow", glow)
            .filter("color", source, 1 << (2 * first)),
    );
    for level in first + 1..=last {
        plan.push(Pass::new("bloom down", &[shader!("bloom/down")], down(level)).read("finer", down(level - 1), 16));
    }
    let mut coarser = None;
    for level in (first..=last).rev() {
        // A level finer than every lobe only carries the glow up, so it can take the place of its own input.
        let weight = level.checked_sub(finest).map(|index| weights[index as usize]);
        let target = if weight.is_some() { plan.scratch("bloom sum", FORMAT, level) } else { down(level) };
        let [centre, near, far] = lobe_taps(first, level);
        let lobe = plan.uniform(&[centre, near, far, weight.unwrap_or(0.0)]);
        plan.push(
            Pass::new("bloom up", &[shader!("bloom/up")], target)
                .uniform("lobe: vec4f", lobe)
                .read("level", weight.map(|_| down(level)), 25)
                .read("coarser", coarser, 9),
        );
        coarser = Some(target);
    }
    let (color, blend) = Base::new(plan, color, output, true).input_and_blend(Blend::Over);
    plan.push(
        Pass::new("bloom composite", &[shader!("bloom/glow"), shader!("bloom/composite")], output)
            .constant("FACTOR", 1 << first)
            .constant("BRIGHTEST", brightest(output))
            .uniform("glow: Glow", glow)
            .read("color", color, 1)
            .filter("sum", coarser, 1)
            .blend(blend),
    );
}

/// The centre, near and far weights of the five taps that bring a level's lobe to [`LOBE_VARIANCE`], after the blur of
/// the way down to it and back.
fn lobe_taps(first: u32, level: u32) -> [f32; 3] {
    let area = |level: u32| 4f32.powi(level as i32);
    let tents = area(first) / 3.0 + 1.0 / 12.0;
    let steps: f32 = (first + 1..=level).map(|coarse| area(coarse) * (3.0 / 16.0 + 1.0 / 4.0)).sum();
    // From the binomial, whose variance is 1, towards the box, whose variance is 2.
    let boxy = LOBE_VARIANCE - (tents + steps) / area(level) - 1.0;
    [6.0, 4.0, 1.0].map(|binomial| binomial / 16.0 * (1.0 - boxy) + boxy / 5.0)
}

/// The share of the glow too narrow to leave its pixel, and how the rest is shared among the levels from `finest` on.
/// A glow that is `added` replaces no light, so its narrowest part cannot stay put and goes to the finest level.
fn weights(widest: f32, finest: u32, added: bool) -> (f32, Vec<f32>) {
    let mut shares = vec![0.0; 2];
    let sigma = |index: usize| {
        index.checked_sub(1).map_or(0.0, |above| LOBE_VARIANCE.sqrt() * (1u32 << (finest + above as u32)) as f32)
    };
    for lobe in 0..LOBES {
        let wanted = widest * (-OCTAVES * (lobe as f32 + 0.5) / LOBES as f32).exp2();
        let below = (0..).take_while(|&index| sigma(index) <= wanted).last().unwrap_or(0);
        let above = (wanted - sigma(below)) / (sigma(below + 1) - sigma(below));
        shares.resize(shares.len().max(below + 2), 0.0);
        shares[below] += (1.0 - above) / LOBES as f32;
        shares[below + 1] += above / LOBES as f32;
    }
    if added {
        shares[1] += shares[0];
    }
    let spread: f32 = shares[1..].iter().sum();
    (1.0 - spread, shares[1..].iter().map(|share| share / spread).collect())
}
