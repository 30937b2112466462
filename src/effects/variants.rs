//! The frames that a host slips into in play, whose pipelines are built ahead along with those of the one it gave.

use std::convert::Infallible;

use super::frame::Frame;
use super::image::{Describe, TextureInfo};

/// As much of a texture as decides a pipeline.
#[derive(Clone)]
pub struct StandIn {
    info: TextureInfo,
    is_output: bool,
}

impl Describe for StandIn {
    fn info(&self) -> TextureInfo {
        self.info
    }

    // Textures are only ever compared with the output.
    fn is_same(&self, other: &Self) -> bool {
        self.is_output && other.is_output
    }
}

/// `frame` as it is, without bloom, with no lights, and with each light twice, since lights take turns with two targets.
pub fn variants<T: Describe>(frame: &Frame<T>) -> Vec<Frame<StandIn>> {
    let Ok(mut plain) = frame.try_map(|texture| {
        Ok::<_, Infallible>(StandIn { info: texture.info(), is_output: texture.is_same(&frame.output.texture) })
    });
    let given = plain.clone();
    plain.bloom = None;
    let lights = plain.scattering.as_mut().map(|scattering| std::mem::take(&mut scattering.lights));
    let doubled = lights.into_iter().flatten().map(|light| {
        let mut variant = plain.clone();
        variant.scattering.iter_mut().for_each(|scattering| scattering.lights = vec![light.clone(); 2]);
        variant
    });
    doubled.chain([plain.clone(), given]).collect()
}
