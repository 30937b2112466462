//! What the transmittance shaders look up of a profile. The layouts match `shaders/transmittance/response.wgsl`.

use std::array::from_fn;
use std::f32::consts::{LN_2, TAU};

use crate::effects::scattering::stage::PACKED;
use crate::effects::scattering::tables::pack_light;
use crate::effects::schedule::Table;
use crate::profiles::{Medium, Profile};

/// A strip has a column for each eighth of an octave of (distance / spread)², from 2⁻¹⁴ to 2⁶.
const COLUMNS: usize = 160;
const FIRST_EXPONENT: usize = 127 - 14;
/// The volume has a strip for each twelfth of the range of sin θ.
const SINES: usize = 12;
/// Tables are stored times this, so that their faint tails keep their precision.
const STORED_SCALE: f32 = 4096.0;
/// Half of the taps lie within 0.83 spreads, and all within 5. For a profile, a spread is this share of the radius that
/// holds 90% of the light; for a volume, this many diffusion lengths. Tuned for the least noise on slabs.
const SPREAD_PER_RADIUS: f32 = 0.5;
const SPREAD_PER_DIFFUSION_LENGTH: f32 = 1.2;
/// The volume's spread is at most this many times the profile's, since without absorption there is no diffusion length.
const MOST_SPREAD_RATIO: f32 = 1.5;
/// `ESCAPE` in `shaders/transmittance/volume.wgsl`.
const ESCAPE: f32 = 0.6;

/// Two texels: the tint with the profile's spread, and the albedo with the volume's spread.
pub static TRAITS: Table =
    Table { label: "transmittance traits", format: wgpu::TextureFormat::Rgba32Float, width: 2, rows: 1, fill: traits };

/// One strip: 2π r² R(r), and the share of the light beyond r, which a slab that thick passes.
pub static PROFILE: Table =
    Table { label: "profile response", format: PACKED, width: COLUMNS as u32, rows: 1, fill: profile_response };

/// A first strip whose second word is what a slab passes, then for each θ: 2π r² K(r, θ) / A, and the same at θ = 0.
pub static VOLUME: Table = Table {
    label: "volume response",
    format: PACKED,
    width: (COLUMNS * (1 + SINES)) as u32,
    rows: 1,
    fill: volume_response,
};

fn profile_spread_mm(profile: &Profile) -> f32 {
    SPREAD_PER_RADIUS * profile.radius_mm(0.9).into_iter().fold(0.0, f32::max)
}

fn volume_spread_mm(profile: &Profile, media: &[Medium; 3]) -> f32 {
    let length_mm = media.iter().map(Medium::diffusion_length_mm).fold(0.0, f32::max);
    (SPREAD_PER_DIFFUSION_LENGTH * length_mm).min(MOST_SPREAD_RATIO * profile_spread_mm(profile))
}

/// The distance at `column`, which need not be whole. The bits of a float serve as its logarithm.
fn distance_mm(column: f32, spread_mm: f32) -> f32 {
    spread_mm * f32::from_bits(((FIRST_EXPONENT as u32) << 23) + (column * (1 << 20) as f32) as u32).sqrt()
}

fn bytes(texels: impl Iterator<Item = [[f32; 3]; 2]>) -> Vec<u8> {
    let words = texels.flatten().map(|light| pack_light(light.map(|value| value * STORED_SCALE)));
    words.flat_map(u32::to_ne_bytes).collect()
}

fn traits(profile: &Profile) -> Vec<u8> {
    let spreads = [profile_spread_mm(profile), volume_spread_mm(profile, &Medium::of(profile))];
    let texels = [(profile.transmittance_tint(), spreads[0]), (profile.albedo(), spreads[1])];
    bytemuck::cast_slice(&texels.map(|([r, g, b], spread)| [r, g, b, spread])).to_vec()
}

fn profile_response(profile: &Profile) -> Vec<u8> {
    let spread_mm = profile_spread_mm(profile);
    let texel = |r: f32| [profile.density(r).map(|density| density * TAU * r * r), profile.share_beyond(r)];
    bytes((0..COLUMNS).map(|column| texel(distance_mm(column as f32 + 0.5, spread_mm))))
}

fn volume_response(profile: &Profile) -> Vec<u8> {
    let media = Medium::of(profile);
    let spread_mm = volume_spread_mm(profile, &media);
    let distances: [f32; COLUMNS] = from_fn(|column| distance_mm(column as f32 + 0.5, spread_mm));
    let strip = |sine: f32| distances.map(|r| media.map(|medium| TAU * medium.kernel(r, sine)));
    let flat = strip(0.0);
    let strips: Vec<_> = (0..SINES).map(|row| strip((row as f32 + 0.5) / SINES as f32)).collect();

    // A slab's far side is summed in rings, each a column wide: a sixteenth of an octave of distance, on average.
    let slab = |first: usize| {
        let mut sum = [0.0; 3];
        for column in first..COLUMNS {
            let row = ((distances[first] / distances[column] * SINES as f32) as usize).min(SINES - 1);
            let width = if column == first { 0.5 } else { 1.0 } * LN_2 / 16.0;
            sum = from_fn(|c| sum[c] + strips[row][column][c] * width);
        }
        [[0.0; 3], from_fn(|c| (sum[c] / (1.0 + ESCAPE * media[c].albedo * sum[c])).min(media[c].albedo.recip()))]
    };
    let kernels = strips.iter().flat_map(|strip| strip.iter().zip(&flat).map(|(&dipping, &flat)| [dipping, flat]));
    bytes((0..COLUMNS).map(slab).chain(kernels))
}
