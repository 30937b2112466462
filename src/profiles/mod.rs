//! Diffusion profiles: how far light travels under a surface before it leaves again.
//!
//! Lengths are millimetres. Each colour channel integrates to 1 over the plane, so diffusion moves light and never
//! changes a surface's colour.

mod burley;
mod dipole;
mod medium;
mod medium_fit;
mod mixture;
mod presets;
mod radial;
#[cfg(test)]
mod tests;

use std::array::from_fn;
use std::ops::RangeInclusive;

pub(crate) use medium::Medium;
pub use presets::Preset;

use crate::error::{Result, ensure, ensure_within};
use dipole::Dipole;
use radial::Radial;

/// The most lobes in a sum of Gaussians.
pub const MAX_LOBES: usize = 8;

/// The diffuse reflectance of "skin 1" in Jensen et al. 2001, for the models that do not imply one.
const SKIN_ALBEDO: [f32; 3] = [0.44, 0.22, 0.13];

/// One term of a sum of Gaussians: `weight` × exp(−r²/2v) / 2πv.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lobe {
    /// Its share of each channel.
    pub weight: [f32; 3],
    /// The variance v along one axis, in mm².
    pub variance_mm2: f32,
}

/// The parameters that a [`Profile`] was made from, as they were given.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Model {
    /// See [`Profile::gaussians`].
    Gaussians(Vec<Lobe>),
    /// See [`Profile::burley`].
    Burley {
        /// The distance d of each channel.
        distance_mm: [f32; 3],
    },
    /// See [`Profile::measured`].
    Measured {
        /// σs′ of each channel.
        reduced_scattering_per_mm: [f32; 3],
        /// σa of each channel.
        absorption_per_mm: [f32; 3],
        /// The index of refraction.
        ior: f32,
    },
}

/// A material's diffusion profile. The default is [`Preset::SkinMediumLight`].
#[derive(Clone, Debug, PartialEq)]
pub struct Profile {
    model: Model,
    albedo: [f32; 3],
    transmittance_tint: [f32; 3],
}

impl Default for Profile {
    fn default() -> Self {
        Self::preset(Preset::default())
    }
}

impl Profile {
    /// A sum of 1 to [`MAX_LOBES`] Gaussians, in any order, with variances from 10⁻⁶ to 10⁶ mm². Weights run from 0 to
    /// 10⁶ and need not sum to 1, but every channel needs some.
    pub fn gaussians(lobes: &[Lobe]) -> Result<Self> {
        let count = lobes.len();
        ensure!(count > 0, InvalidArgument, "lobes is empty: give 1 to {MAX_LOBES} Gaussians");
        ensure!(count <= MAX_LOBES, LimitExceeded, "lobes holds {count} Gaussians: give at most {MAX_LOBES}");
        for (index, lobe) in lobes.iter().enumerate() {
            ensure_channels(&format!("lobes[{index}].weight"), lobe.weight, 0.0..=1e6)?;
            ensure_within(format_args!("lobes[{index}].variance_mm2"), lobe.variance_mm2, 1e-6..=1e6)?;
        }
        for channel in 0..3 {
            ensure!(
                lobes.iter().any(|lobe| lobe.weight[channel] > 0.0),
                InvalidArgument,
                "weight[{channel}] is 0 in every lobe: give each channel some weight, in a narrow lobe to keep it sharp"
            );
        }
        Ok(Self::new(Model::Gaussians(lobes.to_vec()), SKIN_ALBEDO))
    }

    /// The normalised diffusion of Christensen and Burley 2015, with each channel's distance d from 0.001 to 1000 mm.
    pub fn burley(distance_mm: [f32; 3]) -> Result<Self> {
        ensure_channels("distance_mm", distance_mm, 1e-3..=1e3)?;
        Ok(Self::new(Model::Burley { distance_mm }, SKIN_ALBEDO))
    }

    /// The dipole of Jensen et al. 2001, from scattering of 0.001 to 1000 and absorption of 0 to 1000 per millimetre,
    /// and an index of refraction from 1 to 3. The albedo starts as the medium's own diffuse reflectance.
    pub fn measured(reduced_scattering_per_mm: [f32; 3], absorption_per_mm: [f32; 3], ior: f32) -> Result<Self> {
        ensure_channels("reduced_scattering_per_mm", reduced_scattering_per_mm, 1e-3..=1e3)?;
        ensure_channels("absorption_per_mm", absorption_per_mm, 0.0..=1e3)?;
        ensure_within("ior", ior, 1.0..=3.0)?;
        Ok(Self::from_medium(reduced_scattering_per_mm, absorption_per_mm, ior))
    }

    /// A named material.
    pub fn preset(preset: Preset) -> Self {
        preset.profile()
    }

    /// Sets the linear surface colour, 0 to 1, that transmittance uses when a frame has no albedo image.
    pub fn with_albedo(self, albedo: [f32; 3]) -> Result<Self> {
        ensure_channels("albedo", albedo, 0.0..=1.0)?;
        Ok(Self { albedo, ..self })
    }

    /// Sets a factor on transmitted light, 0 to 100 in each channel. The default, white, is physical.
    pub fn with_transmittance_tint(self, transmittance_tint: [f32; 3]) -> Result<Self> {
        ensure_channels("transmittance_tint", transmittance_tint, 0.0..=100.0)?;
        Ok(Self { transmittance_tint, ..self })
    }

    /// The parameters of the profile's shape.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// See [`Profile::with_albedo`].
    pub fn albedo(&self) -> [f32; 3] {
        self.albedo
    }

    /// See [`Profile::with_transmittance_tint`].
    pub fn transmittance_tint(&self) -> [f32; 3] {
        self.transmittance_tint
    }

    /// R(r): the share of light that leaves each mm² at `radius_mm` from where it entered. Burley's is infinite at 0.
    pub fn density(&self, radius_mm: f32) -> [f32; 3] {
        self.channels().map(|channel| channel.density(radius_mm.abs().into()) as f32)
    }

    /// The share of light that leaves farther away than `radius_mm`. It is also the transmittance of a slab that thick.
    pub fn share_beyond(&self, radius_mm: f32) -> [f32; 3] {
        self.channels().map(|channel| channel.share_beyond(radius_mm.max(0.0).into()) as f32)
    }

    /// The radius that holds `share` of the light: 0 for none, and infinite for all of it.
    pub fn radius_mm(&self, share: f32) -> [f32; 3] {
        self.channels().map(|channel| channel.radius_mm(share.into()) as f32)
    }

    /// The profile as Gaussians of rising variance, whose weights are not negative and sum to 1 in each channel.
    pub(crate) fn mixture(&self) -> Vec<Lobe> {
        mixture::lobes(&self.model, &self.channels())
    }

    fn new(model: Model, albedo: [f32; 3]) -> Self {
        Self { model, albedo, transmittance_tint: [1.0; 3] }
    }

    fn from_medium(reduced_scattering_per_mm: [f32; 3], absorption_per_mm: [f32; 3], ior: f32) -> Self {
        let albedo = from_fn(|c| Dipole::new(reduced_scattering_per_mm[c], absorption_per_mm[c], ior).albedo() as f32);
        Self::new(Model::Measured { reduced_scattering_per_mm, absorption_per_mm, ior }, albedo)
    }

    fn channels(&self) -> [Radial<'_>; 3] {
        from_fn(|channel| Radial::new(&self.model, channel))
    }
}

fn ensure_channels(field: &str, values: [f32; 3], range: RangeInclusive<f32>) -> Result<()> {
    (0..3).try_for_each(|channel| ensure_within(format_args!("{field}[{channel}]"), values[channel], range.clone()))
}
