//! A frame in memory, and its folder on disk: `frame.json` beside its images (docs/frame-format.md).

mod json;
mod lights;
mod load;
mod profile;
mod save;
mod schema;
mod settings;

use std::collections::BTreeMap;
use std::sync::Arc;

use anyhow::Result;
use skinlight::profiles::Profile;
use skinlight::{Frame, Renderer};

use crate::picture::Picture;
pub use profile::{find_profile, load_profile, save_profile};

/// Everything that one call to the library takes, held on the CPU.
#[derive(Clone, Debug)]
pub struct Capture {
    /// The frame. Its `output` is not stored, and after loading is the same picture as `color`.
    pub frame: Frame<Arc<Picture>>,
    /// The profile in each slot that the frame sets.
    pub profiles: BTreeMap<u8, Profile>,
}

/// A renderer that holds `profiles` in their slots.
pub fn renderer_with(device: &wgpu::Device, profiles: &BTreeMap<u8, Profile>) -> Result<Renderer> {
    let mut renderer = Renderer::new(device)?;
    for (&slot, profile) in profiles {
        renderer.set_profile(slot, profile);
    }
    Ok(renderer)
}

/// Whether a one-channel matte marks the pixel as skin.
pub fn is_skin(matte: &skinlight::Matte<Arc<Picture>>, x: u32, y: u32) -> bool {
    let value = matte.image.texture.pixel(x, y)[0];
    let bits = value as u32 & matte.mask;
    match matte.image.texture.integer {
        true => matte.reference.map_or(bits != 0, |reference| bits == reference),
        false => value > 0.0 || (matte.absolute && value < 0.0),
    }
}
