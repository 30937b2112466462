//! Saves a frame to a folder that [`Capture::load`] reads.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result, ensure};
use skinlight::{Channel, Image, Scattering};

use super::Capture;
use super::json::{self, PathOr};
use super::lights::LightFile;
use super::profile::ProfileFile;
use super::schema::{Encodings, FrameFile, ImageRef, Images};
use super::settings::SettingsFile;
use crate::names::Name;
use crate::picture::{self, Picture};
use crate::role::Role;

type Shared = Arc<Picture>;

impl Capture {
    /// Writes `frame.json` and one float EXR for each image into `folder`, which is made if need be, and returns the
    /// path of `frame.json`. Nothing is lost but the debug view.
    pub fn save(&self, folder: &Path) -> Result<PathBuf> {
        let frame = &self.frame;
        let scattering = frame.scattering.as_ref().context("a frame needs depth, a matte and a camera to be saved")?;
        std::fs::create_dir_all(folder).with_context(|| format!("cannot make the folder {}", folder.display()))?;
        let slots = self.profiles.keys().next_back().map(|&last| 0..=last);
        let profile =
            |slot| self.profiles.get(&slot).map(|own| ProfileFile::describe(own).map(PathOr::Object)).transpose();
        let file = FrameFile {
            version: None,
            comment: None,
            meters_per_unit: Some(scattering.meters_per_unit),
            pre_exposure: Some(frame.pre_exposure),
            viewport: frame.viewport.map(Into::into),
            camera: (&scattering.camera).into(),
            images: save_images(folder, &frame.color, scattering)?,
            encodings: Some(encodings(scattering)),
            profile: None,
            profiles: slots.map(|slots| slots.map(profile).collect()).transpose()?,
            lights: Some(save_lights(folder, scattering)?),
            ambient: Some(scattering.ambient).filter(|ambient| *ambient != [0.0; 3]),
            skin_rect: scattering.skin_rect.map(Into::into),
            skin_nearest_distance: Some(scattering.skin_nearest_distance).filter(|&distance| distance > 0.0),
            settings: Some(SettingsFile(scattering.settings)),
            bloom: frame.bloom.map(Into::into),
        };
        let path = folder.join("frame.json");
        json::write(&path, &file)?;
        Ok(path)
    }
}

fn store(folder: &Path, stem: &str, picture: &Picture) -> Result<ImageRef> {
    let name = format!("{stem}.exr");
    picture::write(&folder.join(&name), picture)?;
    Ok(PathOr::Path(name))
}

fn save_images(folder: &Path, color: &Image<Shared>, scattering: &Scattering<Shared>) -> Result<Images> {
    let save = |role: Role, image: &Image<Shared>, channel: Channel| {
        ensure!(image.mip == 0, "{} is mip {}, and only mip 0 is saved", role.key(), image.mip);
        ensure!(channel != Channel::Stencil || image.texture.integer, "{} lacks its stencil values", role.key());
        let first = [Channel::G, Channel::B, Channel::A].iter().position(|&own| own == channel).map_or(0, |at| at + 1);
        let channels = match role {
            _ if role.is_scalar() => first..first + 1,
            Role::Diffuse => 0..image.texture.channels,
            _ => 0..image.texture.channels.min(3),
        };
        let mut picture = image.texture.extract(image.layer, channels).context(role.key())?;
        if role == Role::ProfileIndex && !picture.integer {
            picture.data.iter_mut().for_each(|value| *value = (*value * 255.0).round());
        }
        store(folder, role.key(), &picture)
    };
    let whole = |role, image: Option<&Image<Shared>>| image.map(|image| save(role, image, Channel::R)).transpose();
    let (index, thickness) = (scattering.profile_map.as_ref(), scattering.thickness.as_ref());
    Ok(Images {
        diffuse: save(Role::Diffuse, color, Channel::R)?,
        depth: save(Role::Depth, &scattering.depth, Channel::R)?,
        matte: save(Role::Matte, &scattering.matte.image, scattering.matte.channel)?,
        specular: whole(Role::Specular, scattering.specular.as_ref().map(|input| &input.image))?,
        albedo: whole(Role::Albedo, scattering.albedo.as_ref())?,
        normal: whole(Role::Normal, scattering.normals.as_ref().map(|input| &input.image))?,
        profile_index: index.map(|map| save(Role::ProfileIndex, &map.image, map.channel)).transpose()?,
        thickness: thickness.map(|map| save(Role::Thickness, &map.image, map.channel)).transpose()?,
    })
}

fn encodings(scattering: &Scattering<Shared>) -> Encodings {
    let stencil = Some(&scattering.matte).filter(|matte| matte.image.texture.integer);
    let index = scattering.profile_map.as_ref().filter(|map| map.image.texture.integer);
    Encodings {
        specular: scattering.specular.as_ref().map(|specular| Name(specular.mode)),
        normal: scattering.normals.as_ref().map(|normals| Name(normals.encoding)),
        normal_space: scattering.normals.as_ref().map(|normals| Name(normals.space)),
        matte_mask: stencil.map(|matte| matte.mask),
        matte_reference: stencil.and_then(|matte| matte.reference),
        matte_mode: Some(Name(scattering.matte.mode)),
        matte_absolute: Some(scattering.matte.absolute),
        profile_index_mask: index.map(|map| map.mask),
        thickness_scale_mm: scattering.thickness.as_ref().map(|map| map.scale_mm),
        thickness_offset_mm: scattering.thickness.as_ref().map(|map| map.offset_mm),
    }
}

/// An atlas that several lights share is written once.
fn save_lights(folder: &Path, scattering: &Scattering<Shared>) -> Result<Vec<LightFile>> {
    let mut written: Vec<(Shared, ImageRef)> = Vec::new();
    let mut save_map = |map: &Shared| {
        if let Some((_, reference)) = written.iter().find(|(known, _)| Arc::ptr_eq(known, map) || known == map) {
            return Ok(reference.clone());
        }
        let stem = format!("shadow{}", written.len());
        let layer = |layer| store(folder, &format!("{stem}_{layer}"), &map.extract(layer, 0..1)?);
        let reference = match map.layers {
            1 => store(folder, &stem, &map.extract(0, 0..1)?)?,
            layers => PathOr::List((0..layers).map(layer).collect::<Result<_>>()?),
        };
        written.push((map.clone(), reference.clone()));
        Ok(reference)
    };
    scattering.lights.iter().map(|light| LightFile::describe(light, &mut save_map)).collect()
}
