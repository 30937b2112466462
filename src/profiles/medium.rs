//! The volume that a profile and its albedo stand for, and how it carries light between two points of its surface.
//!
//! The medium scatters isotropically. Its reflectance A fixes the rate κ at which diffuse light decays for each mean free
//! path, and the profile's width then fixes that path. Between two points a chord r apart, where the chord dips by θ
//! below the surface, the body is taken to be the sphere that touches both. That is exact for planes and spheres.

use std::f32::consts::PI;

use super::Profile;
use super::medium_fit::{LOG_DECAY, LOG_KERNEL, LOG_RADIUS, MATCHED_SHARE};

/// Other reflectances count as the nearest of these.
const ALBEDOS: [f32; 2] = [0.04, 0.93];
/// The fit ends at this κ and this reflectance. A darker medium keeps that kernel's shape, and scatters less light into it.
const FASTEST_DECAY: f32 = 0.993;
const DARKEST_FITTED: f32 = 0.084;
/// That of skin. It narrows the directions in which light crosses the surface to a cone.
const REFRACTIVE_INDEX: f32 = 1.4;
/// The cone's edge is blurred over this range of sin θ, a row of the shaders' table.
const CONE_BLUR: f32 = 1.0 / 12.0;

/// One colour channel.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Medium {
    /// The reflectance A of a half-space.
    pub albedo: f32,
    mean_free_path_mm: f32,
    /// κ.
    decay: f32,
    /// κ / artanh κ.
    scattering_albedo: f32,
    /// `LOG_KERNEL` at this κ.
    log_kernel: [[f32; 4]; 3],
}

impl Medium {
    pub fn of(profile: &Profile) -> [Self; 3] {
        let radii = profile.radius_mm(MATCHED_SHARE);
        std::array::from_fn(|channel| Self::new(profile.albedo()[channel], radii[channel]))
    }

    fn new(albedo: f32, matched_radius_mm: f32) -> Self {
        let albedo = albedo.clamp(ALBEDOS[0], ALBEDOS[1]);
        let decay = ((1.0 - albedo) * polynomial(&LOG_DECAY, albedo).exp()).min(FASTEST_DECAY);
        Self {
            albedo,
            mean_free_path_mm: matched_radius_mm / polynomial(&LOG_RADIUS, albedo).exp(),
            decay,
            scattering_albedo: decay / decay.atanh() * (albedo / DARKEST_FITTED).min(1.0),
            log_kernel: LOG_KERNEL.map(|in_sine| in_sine.map(|in_decay| polynomial(&in_decay, decay))),
        }
    }

    /// The distance over which diffuse light falls by a factor of e.
    pub fn diffusion_length_mm(&self) -> f32 {
        self.mean_free_path_mm / self.decay
    }

    /// r² K(r, θ) / A, where K is the share of the light entering at one point that leaves each mm² at the other.
    pub fn kernel(&self, chord_mm: f32, sine: f32) -> f32 {
        let chord = chord_mm / self.mean_free_path_mm;
        let padded = chord + 2.0;
        let nearness = chord / padded;
        // Scattered light falls as 1/r nearby and as a dipole far away. The fit corrects what lies between.
        let dipole = (1.0 + self.decay * padded + (self.decay * padded * sine).powi(2)) / padded;
        let correction = polynomial(&self.log_kernel.map(|in_sine| polynomial(&in_sine, sine)), nearness);
        let scattered = self.scattering_albedo * nearness * dipole * (correction - self.decay * chord).exp();
        let cone_sine = (1.0 - REFRACTIVE_INDEX.powi(-2)).sqrt();
        let in_cone = ((sine - cone_sine) / CONE_BLUR + 0.5).clamp(0.0, 1.0);
        let unscattered = in_cone * (REFRACTIVE_INDEX * sine).powi(2) / PI * (-chord).exp();
        (scattered + unscattered) / self.albedo
    }
}

/// The lowest power comes first.
fn polynomial(coefficients: &[f32], x: f32) -> f32 {
    coefficients.iter().rev().fold(0.0, |sum, coefficient| sum * x + coefficient)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The kernel's integral over a sphere, over A. The area within a chord r is π r².
    fn over_sphere(medium: &Medium, radius_mm: f32) -> f32 {
        let chords = (0..2000).map(|step| 2.0 * radius_mm * (-0.01 * (step as f32 + 0.5)).exp());
        chords.map(|chord| 2.0 * PI * 0.01 * medium.kernel(chord, chord / (2.0 * radius_mm))).sum()
    }

    #[test]
    fn a_plane_returns_the_albedo_and_a_speck_returns_all_the_light() {
        for albedo in [0.05, 0.2, 0.4, 0.6, 0.8, 0.9] {
            let medium = Medium::new(albedo, 3.0);
            let (plane, speck) = (over_sphere(&medium, 1e4), albedo * over_sphere(&medium, 0.005));
            assert!((plane - 1.0).abs() < 0.07 && (speck - 1.0).abs() < 0.07, "A = {albedo}: {plane} and {speck}");
        }
    }
}
