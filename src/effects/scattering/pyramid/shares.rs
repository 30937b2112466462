//! How a profile's light is shared among the rungs of the ladder.
//!
//! A profile is a mixture of Gaussians, and each of those is shared between the rungs on either side of it. The table has
//! a column for each size of pixel. Each word is, for one rung, the share of the light at it or beyond that goes further:
//!
//! | row | x | y |
//! | --- | --- | --- |
//! | 0 | the pixel | the core |
//! | 1 | the narrow lobe at half size | the wide one |
//! | 2 | level 2 | level 3 |
//! | 3 | level 4 | level 5, and each later level an octave further along the row |

use std::array::from_fn;

use super::ladder::Ladder;
use crate::effects::scattering::settings::Quality;
use crate::effects::scattering::tables::{self, COLUMNS};
use crate::effects::schedule::Table;
use crate::profiles::{Lobe, Model, Profile};

const ROWS: usize = 4;

pub fn table(quality: Quality) -> &'static Table {
    const fn table(label: &'static str, fill: fn(&Profile) -> Vec<u8>) -> Table {
        Table { label, format: wgpu::TextureFormat::Rg32Uint, width: COLUMNS, rows: ROWS as u32, fill }
    }
    static LOW: Table = table("low shares", |profile| fill(Ladder::of(Quality::Low), profile));
    static MEDIUM: Table = table("medium shares", |profile| fill(Ladder::of(Quality::Medium), profile));
    static HIGH: Table = table("high shares", |profile| fill(Ladder::of(Quality::High), profile));
    match quality {
        Quality::Low => &LOW,
        Quality::Medium => &MEDIUM,
        Quality::High => &HIGH,
    }
}

fn fill(ladder: Ladder, profile: &Profile) -> Vec<u8> {
    let lobes = profile.mixture();
    let are_few = matches!(profile.model(), Model::Gaussians(_));
    // Each rung's deviation in pixels.
    let rungs: [f32; 2 * ROWS + 1] = from_fn(|rung| match rung {
        0 => 0.0,
        1 => Ladder::deviation(ladder.core, 0),
        2 => Ladder::deviation(ladder.narrow, 1),
        _ => ladder.level_deviation(rung as u32 - 2),
    });
    let mut words = vec![[0; 2]; ROWS * COLUMNS as usize];
    for (column, pixel_mm) in tables::lengths_mm().enumerate() {
        let mut reached = [1.0_f32; 3];
        for (rung, pair) in rungs.windows(2).enumerate() {
            let further = share_reaching(&lobes, are_few, pair[0] * pixel_mm, pair[1] * pixel_mm);
            let onward = from_fn(|c| (further[c] / reached[c].max(1e-9)).min(1.0));
            words[rung / 2 * COLUMNS as usize + column][rung % 2] = tables::pack_light(onward);
            reached = further;
        }
    }
    bytemuck::cast_slice(&words).to_vec()
}

/// The share of the light that reaches the rung of width `sigma_mm` from the one of width `below_mm`, or goes further.
///
/// A lobe between two rungs is shared out in proportion to a power of width. The powers are tuned. If the lobes are few,
/// ½ keeps the shape of each one's edge. In a fine mixture those errors cancel, and 1½ offsets the pyramid's extra blur on
/// curved skin.
fn share_reaching(lobes: &[Lobe], are_few: bool, below_mm: f32, sigma_mm: f32) -> [f32; 3] {
    if sigma_mm <= below_mm {
        return [1.0; 3];
    }
    let measure = |sigma: f32| match (below_mm == 0.0, are_few) {
        // The first rung reaches past the next pixel, so a lobe within one gives it little.
        (true, true) => sigma * sigma * sigma.sqrt(),
        (true, false) => sigma * (sigma * sigma.sqrt()).sqrt(),
        (false, true) => sigma.sqrt(),
        (false, false) => sigma * sigma.sqrt(),
    };
    let (low, high) = (measure(below_mm), measure(sigma_mm));
    lobes.iter().fold([0.0; 3], |sum, lobe| {
        let share = ((measure(lobe.variance_mm2.sqrt()) - low) / (high - low)).clamp(0.0, 1.0);
        from_fn(|c| sum[c] + lobe.weight[c] * share)
    })
}
