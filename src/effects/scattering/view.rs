//! The constants that every scattering pass shares.

use super::depth_step::DepthStep;
use super::settings::Scattering;
use crate::effects::camera::DepthEncoding;
use crate::effects::image::{Describe, Rect};
use crate::effects::lens::{Lens, LensBlock};
use crate::effects::schedule::Reach;
use crate::error::Result;

/// A depth code runs once through this many octaves of depth or, without perspective, this many pixels' widths.
const CODE_OCTAVES: f64 = 20.0;
const CODE_PIXELS: f64 = 65536.0;

/// `View` in `shaders/scattering/view.wgsl`, where the fields are described.
#[repr(C)]
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
pub struct View {
    lens: LensBlock,
    perspective: u32,
    code_per_depth: f32,
    pixels_per_code: f32,
    octaves_per_code: f32,
    pixel_octave: f32,
    depth_bits: u32,
    strength: f32,
    scale: f32,
    matte_mask: u32,
    matte_reference: u32,
    matte_when_equal: u32,
    profile: u32,
    profile_mask: u32,
    profile_shift: u32,
    radius_octave: f32,
    depth_step_octave: f32,
    depth_step_exponent: f32,
    detail: f32,
}

/// The length of a scene unit to the shaders. Shrinking the scene widens every profile by `settings.scale`.
pub fn mm_per_unit<T>(scattering: &Scattering<T>) -> f64 {
    1000.0 * f64::from(scattering.meters_per_unit) / f64::from(scattering.settings.scale)
}

pub fn lens<T>(scattering: &Scattering<T>, viewport: Rect) -> Result<Lens> {
    Lens::new("camera", &scattering.camera, [viewport.width, viewport.height], mm_per_unit(scattering), None)
}

impl View {
    pub fn new<T: Describe>(scattering: &Scattering<T>, lens: &Lens, reach: Reach) -> Self {
        let Scattering { matte, profile_map, settings, .. } = scattering;
        let pixel = lens.pixel_size.min_element();
        let (code_per_depth, pixels, octaves) = match lens.is_perspective {
            true => (1.0 / CODE_OCTAVES, CODE_OCTAVES * std::f64::consts::LN_2 / pixel, CODE_OCTAVES),
            false => (1.0 / (CODE_PIXELS * pixel), CODE_PIXELS, 0.0),
        };
        let profile_mask = profile_map.as_ref().map_or(1, |map| map.mask);
        let is_linear = matches!(scattering.camera.depth_encoding, DepthEncoding::Linear | DepthEncoding::Radial);
        let depth_step = DepthStep::new(scattering.depth.texture.info().format, lens, is_linear);
        Self {
            lens: lens.block,
            perspective: lens.is_perspective.into(),
            code_per_depth: code_per_depth as f32,
            pixels_per_code: (pixels / 2f64.powi(32)) as f32,
            octaves_per_code: (octaves / 2f64.powi(32)) as f32,
            pixel_octave: pixel.log2() as f32,
            depth_bits: u32::MAX << if profile_map.is_some() { 14 } else { 6 },
            strength: settings.strength,
            scale: settings.scale,
            matte_mask: matte.mask,
            matte_reference: matte.reference.unwrap_or(0),
            matte_when_equal: matte.reference.is_some().into(),
            profile: settings.profile.into(),
            profile_mask,
            profile_shift: profile_mask.trailing_zeros(),
            radius_octave: reach.radius_mm.log2(),
            depth_step_octave: depth_step.octave,
            depth_step_exponent: depth_step.exponent,
            detail: settings.detail,
        }
    }
}
