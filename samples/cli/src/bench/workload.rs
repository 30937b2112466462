//! A frame's textures, ready to be timed.

use std::collections::{BTreeMap, HashSet};
use std::sync::Arc;

use anyhow::{Context, Result};
use skinlight::profiles::Profile;
use skinlight::{Channel, Frame, Image, Matte, Rect, SpecularMode, limits::TILE_SIZE};

use super::{Scene, Size};
use crate::capture::{Capture, is_skin};
use crate::gpu::{Graphics, Precision};
use crate::picture::Picture;

/// The inputs that every case on one scene shares.
#[derive(Clone)]
pub struct Workload {
    pub name: String,
    pub size: Size,
    /// Its colour is never written, and its output is another texture.
    pub frame: Frame,
    /// Whether the effects work on the output alone, which is filled with the colour before each run.
    pub in_place: bool,
    pub profiles: BTreeMap<u8, Profile>,
    pub skin: Skin,
}

/// Where a matte has skin.
#[derive(Clone, Copy)]
pub struct Skin {
    /// The share of pixels that are skin.
    pub pixels: f64,
    /// The share of tiles that hold any.
    pub tiles: f64,
    /// The smallest rectangle that holds all of it.
    pub rect: Rect,
}

impl Skin {
    fn find(matte: &Matte<Arc<Picture>>) -> Self {
        let Picture { width, height, .. } = *matte.image.texture;
        let (mut pixels, mut tiles) = (0_u32, HashSet::new());
        let (mut left, mut top, mut right, mut bottom) = (width, height, 0, 0);
        for y in 0..height {
            let mut last_tile = None;
            for x in (0..width).filter(|&x| is_skin(matte, x, y)) {
                pixels += 1;
                (left, top, right, bottom) = (left.min(x), top.min(y), right.max(x + 1), y + 1);
                if last_tile.replace(x / TILE_SIZE) != Some(x / TILE_SIZE) {
                    tiles.insert((x / TILE_SIZE, y / TILE_SIZE));
                }
            }
        }
        let (x, y) = (left.min(right), top.min(bottom));
        Self {
            pixels: f64::from(pixels) / Size { width, height }.pixels(),
            tiles: tiles.len() as f64 / f64::from(width.div_ceil(TILE_SIZE) * height.div_ceil(TILE_SIZE)),
            rect: Rect { x, y, width: right - x, height: bottom - y },
        }
    }
}

impl Workload {
    /// Uploads a frame that has no viewport.
    pub fn upload(gpu: &Graphics, name: &str, Capture { frame, profiles }: Capture, in_place: bool) -> Result<Self> {
        let matte = &frame.scattering.as_ref().context("the frame has no matte")?.matte;
        let size = Size { width: matte.image.texture.width, height: matte.image.texture.height };
        let (skin, frame) = (Skin::find(matte), gpu.upload_frame(&frame, Precision::Engine)?);
        Ok(Self { name: name.to_owned(), size, frame, in_place, profiles, skin })
    }

    /// Draws a scene. In place its colour includes the specular light, as a forward renderer's does.
    pub fn draw(gpu: &Graphics, name: &str, scene: Scene, size: Size, in_place: bool) -> Result<Self> {
        let specular = if in_place { SpecularMode::Included } else { SpecularMode::Separate };
        let frame = scene.draw(gpu, size, Precision::Engine, specular)?;
        let matte = &frame.scattering.as_ref().context("the scene has no matte")?.matte.image.texture;
        let skin = Skin::find(&Matte::new(Image::new(Arc::new(gpu.read_back(matte)?)), Channel::R));
        Ok(Self { name: name.to_owned(), size, frame, in_place, profiles: Scene::profiles()?, skin })
    }

    /// Whether any light has a way to know the skin's thickness.
    pub fn has_transmittance(&self) -> bool {
        let scattering = self.frame.scattering.iter();
        scattering
            .flat_map(|own| own.lights.iter().map(|light| light.shadow.is_some() || own.thickness.is_some()))
            .any(|can| can)
    }
}
