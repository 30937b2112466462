//! The methods that the default is compared with. They share its tiles, packed texels, transmittance and composite, so
//! that they differ from it in diffusion alone.

pub mod disc;
mod fit;
pub mod gaussians;
pub mod jittered;
pub mod separable;
mod stretch;

use super::composite::{OwnLight, composite};
use super::pyramid::down::{Finer, reduce};
use super::stage::{PACKED, Stage};
use super::transmittance;
use crate::effects::image::Describe;
use crate::effects::schedule::{Pass, Plan, Scratch, shader};

/// A method's passes. Each runs the method's `fn blur(pixel, light, tag) -> vec3f` over packed texels called `source`.
struct Blurs<'s, 'a, T> {
    stage: &'s Stage<'a, T>,
    /// The light before diffusion.
    original: Scratch,
    transmitted: Option<transmittance::Transmitted>,
}

impl<'s, 'a, T: Describe> Blurs<'s, 'a, T> {
    /// Adds the passes that come before any blur.
    fn new(plan: &mut Plan<'a, T>, stage: &'s Stage<'a, T>) -> Self {
        let original = stage.pack(plan);
        let half_size = transmittance::needs_half_size(stage).then(|| reduce(plan, stage, Finer::Texels(original)));
        Self { stage, original, transmitted: transmittance::plan(plan, stage, half_size) }
    }

    /// A blur into the scratch texture called `name`, which is returned.
    fn pass(
        &self,
        plan: &mut Plan<'a, T>,
        label: &'static str,
        (source, fetches): (Scratch, u32),
        name: &'static str,
        method: impl FnOnce(Pass<'a, T>) -> Pass<'a, T>,
    ) -> Scratch {
        let target = plan.scratch(name, PACKED, 0);
        let pass = self.stage.skin_pass(label, &[shader!("comparison/taps"), shader!("comparison/blur_pass")], target);
        plan.push(method(pass.read("source", source, 1 + fetches)));
        target
    }

    /// The last blur, fused with the composite.
    fn last(
        &self,
        plan: &mut Plan<'a, T>,
        label: &'static str,
        (source, fetches): (Scratch, u32),
        method: impl FnOnce(Pass<'a, T>) -> Pass<'a, T>,
    ) {
        composite(plan, self.stage, label, OwnLight::FromTexels, self.transmitted, |pass| {
            let pass = pass.include(&[shader!("comparison/taps"), shader!("comparison/blur_last")]);
            let original = (source != self.original).then_some(self.original);
            method(pass.read("source", source, 1 + fetches).read("original", original, 1))
        });
    }
}
