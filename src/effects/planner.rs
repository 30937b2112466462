//! From a frame or a light map to its schedule: the part of a context that every executor shares.

use super::check;
use super::checks;
use super::frame::Frame;
use super::image::Describe;
use super::light_map::LightMap;
use super::schedule::{Capabilities, ProfileSlots, Program, Schedule};
use super::variants::variants;
use crate::error::Result;

/// Checks a call's inputs and plans its work for one executor. It touches no device.
pub struct Planner {
    pub capabilities: Capabilities,
    pub profiles: ProfileSlots,
}

impl Planner {
    /// A planner whose every profile slot holds the default profile.
    pub fn new(capabilities: Capabilities) -> Self {
        Self { capabilities, profiles: ProfileSlots::default() }
    }

    pub fn frame<'a, T: Describe>(&self, frame: &'a Frame<T>) -> Result<Schedule<'a, T>> {
        let mut plan = frame.plan(self)?;
        if let Some(scattering) = frame.scattering.as_ref().filter(|scattering| scattering.check_inputs) {
            check::plan(&mut plan, scattering, &self.profiles)?;
        }
        Ok(plan.finish(&self.profiles))
    }

    pub fn light_map<'a, T: Describe>(&self, map: &'a LightMap<T>) -> Result<Schedule<'a, T>> {
        map.validate()?;
        checks::on_device(self.capabilities, &map.output.texture.info())?;
        Ok(map.plan(self).finish(&self.profiles))
    }

    /// The programs to build ahead, so that no frame like this one needs another. Some are listed more than once.
    pub fn programs<T: Describe>(&self, frame: &Frame<T>) -> Result<Vec<Program>> {
        let mut programs = Vec::new();
        for variant in variants(frame) {
            programs.extend(self.frame(&variant)?.draws().map(|draw| draw.program.clone()));
        }
        Ok(programs)
    }
}
