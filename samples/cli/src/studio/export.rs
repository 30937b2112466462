//! What leaves the studio: pictures, frames for `skinlight apply`, and profiles.

use std::fmt::Write;
use std::path::Path;

use anyhow::{Context, Result, bail};
use skinlight::profiles::{Lobe, Model, Profile};

use super::{Scene, Studio};
use crate::bench::Size;
use crate::capture::{Capture, save_profile};
use crate::gpu::Graphics;
use crate::picture::{self, Picture, encode_srgb};

const JPEG_QUALITY: u8 = 92;

/// A path's extension, in lower case.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// Writes a picture's colour as EXR, PNG or JPEG.
pub fn save_picture(path: &Path, picture: &Picture) -> Result<()> {
    if !matches!(extension(path).as_str(), "jpg" | "jpeg") {
        return picture::write(path, &picture.extract(0, 0..3)?);
    }
    let codes: Vec<u8> = picture.rgba().flat_map(|[r, g, b, _]| [r, g, b].map(encode_srgb)).collect();
    let mut bytes = Vec::new();
    let mut encoder = image::codecs::jpeg::JpegEncoder::new_with_quality(&mut bytes, JPEG_QUALITY);
    encoder.encode(&codes, picture.width, picture.height, image::ExtendedColorType::Rgb8)?;
    std::fs::write(path, bytes).with_context(|| format!("cannot write {}", path.display()))
}

impl Studio {
    /// Draws the scene, and saves what it gave skinlight into `folder`.
    pub fn save_frame(&mut self, gpu: &Graphics, scene: &Scene, size: Size, folder: &Path) -> Result<()> {
        let mut scene = Scene { split: 0.0, ..scene.clone() };
        scene.settings.debug_view = Default::default();
        let frame = gpu.read_back_frame(&self.draw_frame(gpu, &scene, size, true)?.frame)?;
        Capture { frame, profiles: [(0, scene.profile)].into() }.save(folder).map(drop)
    }
}

/// Writes the scene's profile, with its scale worked in: as a C header if `path` ends in `.h`, or else as JSON.
pub fn export_profile(path: &Path, scene: &Scene) -> Result<()> {
    let profile = scaled(&scene.profile, scene.settings.scale).context("the profile cannot take this scale")?;
    if extension(path) != "h" {
        return save_profile(path, &profile);
    }
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let name = stem.replace(|letter: char| !letter.is_ascii_alphanumeric(), "_");
    std::fs::write(path, c_header(&name, &profile)?).with_context(|| format!("cannot write {}", path.display()))
}

fn scaled(profile: &Profile, scale: f32) -> Result<Profile> {
    let shape = match *profile.model() {
        Model::Burley { distance_mm } => Profile::burley(distance_mm.map(|distance| distance * scale)),
        Model::Gaussians(ref lobes) => {
            let widen = |lobe: &Lobe| Lobe { variance_mm2: lobe.variance_mm2 * scale * scale, ..*lobe };
            Profile::gaussians(&lobes.iter().map(widen).collect::<Vec<_>>())
        }
        Model::Measured { reduced_scattering_per_mm: scattering, absorption_per_mm: absorption, ior } => {
            Profile::measured(scattering.map(|value| value / scale), absorption.map(|value| value / scale), ior)
        }
        ref other => bail!("{other:?} cannot be scaled"),
    };
    Ok(shape?.with_albedo(profile.albedo())?.with_transmittance_tint(profile.transmittance_tint())?)
}

/// A function, since a struct's defaults must come from `skinlight_profile_init` and C++17 has no designators.
fn c_header(name: &str, profile: &Profile) -> Result<String> {
    let assign = |field: &str, values: [f32; 3]| -> String {
        values
            .iter()
            .enumerate()
            .map(|(index, value)| format!("    profile.{field}[{index}] = {value:?}f;\n"))
            .collect()
    };
    let (model, shape) = match *profile.model() {
        Model::Burley { distance_mm } => ("BURLEY", assign("distance_mm", distance_mm)),
        Model::Gaussians(ref lobes) => {
            let mut code = "    static const skinlight_lobe lobes[] = {\n".to_owned();
            for Lobe { weight: [r, g, b], variance_mm2 } in lobes {
                writeln!(code, "        {{{{{r:?}f, {g:?}f, {b:?}f}}, {variance_mm2:?}f}},")?;
            }
            writeln!(code, "    }};\n    profile.lobes = lobes;\n    profile.lobe_count = {};", lobes.len())?;
            ("GAUSSIANS", code)
        }
        Model::Measured { reduced_scattering_per_mm, absorption_per_mm, ior } => {
            let scattering = assign("reduced_scattering_per_mm", reduced_scattering_per_mm);
            let absorption = assign("absorption_per_mm", absorption_per_mm);
            ("MEASURED", format!("{scattering}{absorption}    profile.ior = {ior:?}f;\n"))
        }
        ref other => bail!("{other:?} has no form in C"),
    };
    let (albedo, tint) =
        (assign("albedo", profile.albedo()), assign("transmittance_tint", profile.transmittance_tint()));
    Ok(format!(
        "/* A diffusion profile, to pass to skinlight_set_profile. */
#pragma once

#include <skinlight.h>

static inline skinlight_profile make_{name}(void) {{
    skinlight_profile profile;
    skinlight_profile_init(&profile, sizeof profile);
    profile.model = SKINLIGHT_PROFILE_MODEL_{model};
{shape}{albedo}{tint}    return profile;
}}
"
    ))
}

#[test]
fn a_scaled_profile_carries_light_that_much_farther() {
    for &preset in skinlight::profiles::Preset::ALL {
        let profile = Profile::preset(preset);
        let wide = scaled(&profile, 2.5).unwrap();
        for (wide, plain) in wide.radius_mm(0.9).into_iter().zip(profile.radius_mm(0.9)) {
            assert!((wide / plain - 2.5).abs() < 0.01, "{preset:?}: {wide} and {plain} mm");
        }
    }
}
