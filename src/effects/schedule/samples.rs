//! Rewriting passes that were planned for one sample a pixel, so that they work on multisampled images.

use super::pass::{Extent, Input, Pass};
use super::plan::Plan;
use super::program::Samples;
use super::resource::{Scratch, Target};
use crate::effects::image::{Describe, Image};

impl<T: Describe> Pass<'_, T> {
    /// The most samples in a pixel of any image that the pass reads.
    pub fn most_samples(&self) -> u32 {
        self.inputs.iter().map(|input| input.source.sample_count()).max().unwrap_or(1)
    }
}

impl<'a, T: Describe> Plan<'a, T> {
    /// The most samples in a pixel of any image that the passes so far read.
    pub fn most_samples(&self) -> u32 {
        self.passes.iter().map(Pass::most_samples).max().unwrap_or(1)
    }

    /// Has the passes so far read, in each pixel of a multisampled image, the sample that `chosen` names in its x.
    pub fn read_chosen_samples(&mut self, chosen: Scratch) {
        for pass in &mut self.passes {
            let multisampled = pass.inputs.iter().filter(|input| input.source.sample_count() > 1);
            if let Some(fetches) = multisampled.map(|input| input.fetches).max() {
                pass.samples = Samples::Chosen;
                pass.inputs.push(Input { name: "chosen", source: chosen.into(), fetches, filtered: false });
            }
        }
    }

    /// Puts `passes` before all the others.
    pub fn prepend(&mut self, passes: impl IntoIterator<Item = Pass<'a, T>>) {
        self.passes.splice(..0, passes);
    }

    /// Has the passes so far draw to `scratch` in place of `output`. Those on tiles with no skin are dropped.
    pub fn divert(&mut self, output: &'a Image<T>, scratch: Scratch) {
        let is_diverted = |pass: &Pass<'a, T>| pass.target.is_same(&output.into());
        self.passes.retain(|pass| !is_diverted(pass) || pass.extent != Extent::OtherTiles);
        for (index, pass) in self.passes.iter_mut().filter(|pass| is_diverted(pass)).enumerate() {
            (pass.target, pass.keeps_target) = (Target::Scratch(scratch), index > 0);
        }
    }
}
