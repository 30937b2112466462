//! Any profile as six Gaussians.

use std::array::from_fn;

use crate::profiles::{Lobe, Profile};

pub const FITTED_LOBES: usize = 6;
/// The radii at which a fit is compared with the profile.
const RADII: usize = 40;
const SWEEPS: usize = 200;

/// Lobes of rising variance, whose weights sum to 1 in each channel. A sum of six or fewer is kept exactly.
pub fn six_gaussians(profile: &Profile) -> [Lobe; FITTED_LOBES] {
    let given = profile.mixture();
    match given.last() {
        Some(&last) if given.len() <= FITTED_LOBES => {
            from_fn(|index| given.get(index).copied().unwrap_or(Lobe { weight: [0.0; 3], ..last }))
        }
        _ => fit(profile),
    }
}

/// Deviations rise by equal ratios, from the narrowest channel's core to the widest one's tail. Each channel's weights
/// are the non-negative least-squares fit to its share beyond each radius, by coordinate descent.
fn fit(profile: &Profile) -> [Lobe; FITTED_LOBES] {
    let narrowest = profile.radius_mm(0.15).into_iter().fold(f32::MAX, f32::min);
    let widest = (0.6 * profile.radius_mm(0.96).into_iter().fold(0.0, f32::max)).max(narrowest);
    let between =
        |low: f32, high: f32, step: usize, steps: usize| low * (high / low).powf(step as f32 / (steps - 1) as f32);
    let deviations: [f32; FITTED_LOBES] = from_fn(|lobe| between(narrowest, widest, lobe, FITTED_LOBES));
    let radii: [f32; RADII] = from_fn(|step| between(0.1 * narrowest, 3.0 * widest, step, RADII));
    let shapes = deviations.map(|deviation| radii.map(|radius| (-0.5 * (radius / deviation).powi(2)).exp()));
    let dot = |a: &[f32], b: &[f32]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f32>();
    let overlaps = shapes.map(|a| shapes.map(|b| dot(&a, &b)));
    let shares = radii.map(|radius| profile.share_beyond(radius));

    let weights: [[f32; FITTED_LOBES]; 3] = from_fn(|channel| {
        let wanted = shapes.map(|shape| dot(&shape, &shares.map(|share| share[channel])));
        let mut weights = [0.0; FITTED_LOBES];
        for lobe in (0..FITTED_LOBES).cycle().take(SWEEPS * FITTED_LOBES) {
            let step = (wanted[lobe] - dot(&overlaps[lobe], &weights)) / overlaps[lobe][lobe];
            weights[lobe] = (weights[lobe] + step).max(0.0);
        }
        // What is left over is too narrow for any lobe.
        weights[0] += (1.0 - weights.iter().sum::<f32>()).max(0.0);
        let total: f32 = weights.iter().sum();
        weights.map(|weight| weight / total)
    });
    from_fn(|lobe| Lobe { weight: weights.map(|channel| channel[lobe]), variance_mm2: deviations[lobe].powi(2) })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::profiles::Preset;

    #[test]
    fn six_gaussians_follow_every_preset() {
        for &preset in Preset::ALL {
            let profile = Profile::preset(preset);
            let fitted = Profile::gaussians(&six_gaussians(&profile)).unwrap();
            for radius in (-30..30).map(|step| 1.2_f32.powi(step)) {
                let [actual, expected] = [&fitted, &profile].map(|profile| profile.share_beyond(radius));
                assert!((0..3).all(|c| (actual[c] - expected[c]).abs() < 0.05), "{preset:?}: {actual:?}, {expected:?}");
            }
        }
    }
}
