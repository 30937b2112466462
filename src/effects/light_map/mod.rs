//! Texture-space diffusion: the host draws a head's diffuse light in UV space, and it is blurred there.

mod levels;
mod passes;
mod settings;
mod update;
mod validate;

pub use settings::{KernelSizeMap, LightMap, LightMapMethod, LightMapSettings, StretchMap};
pub use update::{LightMapUpdate, LightMapView};

use super::image::{Describe, Image};
use super::planner::Planner;
use super::schedule::Plan;

impl<T: Describe> LightMap<T> {
    /// The passes of a light map that has been checked.
    pub(super) fn plan(&self, planner: &Planner) -> Plan<'_, T> {
        passes::plan(self, planner.profiles.get(self.settings.profile), planner.capabilities)
    }
}

/// The size of the mip that a checked image names.
fn size(image: &Image<impl Describe>) -> [u32; 2] {
    let info = image.texture.info();
    [info.width, info.height].map(|side| (side >> image.mip).max(1))
}
