//! Profiles as the shaders look them up. The constants match `shaders/scattering/texel.wgsl`.

use crate::effects::schedule::Table;
use crate::profiles::Profile;

pub const COLUMNS: u32 = 768;
const STEPS: f32 = 32.0;
const FIRST_OCTAVE: f32 = -11.0;

/// The length that each column stands for.
pub fn lengths_mm() -> impl Iterator<Item = f32> {
    (0..COLUMNS).map(|column| (FIRST_OCTAVE + column as f32 / STEPS).exp2())
}

/// The shaders' `pack_light`.
pub fn pack_light(light: [f32; 3]) -> u32 {
    let held = light.map(|value| value.clamp(0.0, 523_264.0));
    let largest = held.into_iter().fold(1.0 / 8192.0, f32::max);
    let exponent = ((largest.to_bits() + 0x4000) >> 23) - 114;
    let [r, g, b] = held.map(|value| (value * f32::from_bits((148 - exponent) << 23) + 0.5) as u32);
    r | (g << 9) | (b << 18) | (exponent << 27)
}

/// One texel: the radius that holds 90% of each channel, and the widest of those in alpha.
pub static SUMMARY: Table =
    Table { label: "profile summary", format: wgpu::TextureFormat::Rgba32Float, width: 1, rows: 1, fill: summary };

fn summary(profile: &Profile) -> Vec<u8> {
    let [r, g, b] = profile.radius_mm(0.9);
    bytemuck::bytes_of(&[r, g, b, r.max(g).max(b)]).to_vec()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

        #[test]
        fn packing_loses_at_most_half_a_step_of_the_largest_channel(octaves in prop::array::uniform3(-12.0..18.9f32)) {
            let light = octaves.map(f32::exp2);
            let word = super::pack_light(light);
            let (step, largest) = (((word >> 27) as f32 - 21.0).exp2(), light.into_iter().fold(0.0, f32::max));
            for (channel, value) in light.into_iter().enumerate() {
                prop_assert!((((word >> (9 * channel)) & 511) as f32 * step - value).abs() <= largest / 511.0);
            }
        }
    }
}
