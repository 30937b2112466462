//! One horizontal and one vertical blur, with a kernel that is exact for an edge along either axis.

use std::array::from_fn;
use std::f32::consts::FRAC_PI_2;

use super::Blurs;
use crate::effects::image::Describe;
use crate::effects::scattering::settings::Quality;
use crate::effects::scattering::stage::Stage;
use crate::effects::scattering::tables::pack_light;
use crate::effects::schedule::{Pass, Plan, Source, Table, shader};
use crate::profiles::Profile;

/// The last tap lies at the radius that holds this share of the widest channel.
const REACH_SHARE: f32 = 0.98;

static LOW: Table = table::<5>("separable kernel, low");
static MEDIUM: Table = table::<8>("separable kernel, medium");
static HIGH: Table = table::<12>("separable kernel, high");

pub fn plan<'a, T: Describe>(plan: &mut Plan<'a, T>, stage: &Stage<'a, T>) {
    let (taps, kernel): (u32, _) = match stage.scattering.settings.quality {
        Quality::Low => (5, &LOW),
        Quality::Medium => (8, &MEDIUM),
        Quality::High => (12, &HIGH),
    };
    // The outer taps lie so far apart that a fraction of a pixel makes no difference.
    let filtered = taps.div_ceil(3);
    let fetches = 2 * (taps + filtered);
    let along = |axis: i32| {
        move |pass: Pass<'a, T>| {
            pass.include(&[shader!("comparison/separable")])
                .constant("AXIS", axis)
                .constant("TAPS", taps as i32)
                .constant("FILTERED_TAPS", filtered as i32)
                .constant("TEXELS", kernel.width as i32)
                .read("kernel", Source::Table(kernel), kernel.width)
        }
    };
    let blurs = Blurs::new(plan, stage);
    let across = blurs.pass(plan, "separable across", (blurs.original, fetches), "across", along(0));
    blurs.last(plan, "separable down, composite", (across, fetches), along(1));
}

/// For `TAPS` taps on each side of the centre. `shaders/comparison/separable.wgsl` gives the layout.
const fn table<const TAPS: u32>(label: &'static str) -> Table {
    Table { label, format: wgpu::TextureFormat::Rgba32Uint, width: (TAPS + 1).div_ceil(4), rows: 1, fill: row::<TAPS> }
}

/// A tap's weight is the light from the strip of the plane that is nearer to it than to any other.
fn row<const TAPS: u32>(profile: &Profile) -> Vec<u8> {
    let reach_mm = profile.radius_mm(REACH_SHARE).into_iter().fold(0.0, f32::max);
    let offset = |tap: u32| reach_mm * (tap as f32 / TAPS as f32).powi(2);
    let mut beyond: Vec<_> = (0..TAPS).map(|tap| beyond_line(profile, 0.5 * (offset(tap) + offset(tap + 1)))).collect();
    beyond.push([0.0; 3]);
    let mut words = vec![reach_mm.to_bits()];
    words.extend(beyond.windows(2).map(|pair| pack_light(from_fn(|c| pair[0][c] - pair[1][c]))));
    words.resize(words.len().next_multiple_of(4), 0);
    bytemuck::cast_slice(&words).to_vec()
}

/// The share of light that leaves past a straight line, which a ray at angle θ meets after `distance_mm` / cos θ.
fn beyond_line(profile: &Profile, distance_mm: f32) -> [f32; 3] {
    const ANGLES: u32 = 32;
    (0..ANGLES).fold([0.0; 3], |sum, step| {
        let share = profile.share_beyond(distance_mm / ((step as f32 + 0.5) / ANGLES as f32 * FRAC_PI_2).cos());
        from_fn(|c| sum[c] + share[c] / (2 * ANGLES) as f32)
    })
}
