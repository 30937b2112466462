//! The default method's lobes: a ladder of near-Gaussian kernels, each about twice as wide as the one before.
//!
//! The rungs are the pixel itself, a core from its neighbours, a narrow and a wide lobe at half size, and one wide lobe
//! at each coarser level. A profile is a mixture of Gaussians, and each of those is shared between the rungs on either
//! side of it.

use super::settings::Quality;
use super::tables::{self, COLUMNS};
use crate::effects::schedule::Table;
use crate::profiles::{Lobe, MAX_LOBES, Profile};

/// The taps of one lobe.
#[derive(Clone, Copy, Debug)]
pub struct Taps {
    /// Taps lie within the root of this, in texels.
    pub reach_squared: i32,
    /// Of the Gaussian that weights them, in texels².
    variance: f32,
}

impl Taps {
    fn offsets(self) -> impl Iterator<Item = (i32, i32)> {
        (-2..=2).flat_map(|j| (-2..=2).map(move |i| (i, j))).filter(move |(i, j)| i * i + j * j <= self.reach_squared)
    }

    pub fn count(self) -> u32 {
        self.offsets().count() as u32
    }

    /// The variance that the taps really have along an axis, in texels².
    fn spread(self) -> f32 {
        let weight = |(i, j): (i32, i32)| (-(i * i + j * j) as f32 / (2.0 * self.variance)).exp();
        self.offsets().map(|at| weight(at) * (at.0 * at.0) as f32).sum::<f32>()
            / self.offsets().map(weight).sum::<f32>()
    }

    /// The weights of taps one and two texels out, along x and y, where pixels are `aspect` times their narrower side.
    pub fn weights(self, aspect: [f32; 2], resampling: f32) -> [f32; 4] {
        let [x, y] = aspect.map(|side| {
            let wanted = (self.spread() + resampling) / (side * side) - resampling;
            let mut narrower = (0..64).map(|step| Self { variance: self.variance * 0.9f32.powi(step), ..self });
            narrower.find(|taps| taps.spread() <= wanted + 1e-4).map_or(0.0, |taps| (-0.5 / taps.variance).exp())
        });
        [x, y, x.powi(4), y.powi(4)]
    }

    /// Turns a squared gap into the argument of `falloff`. Resampling blurs along a slope whatever the depth, so the
    /// taps give way sooner than their Gaussian alone would, by `haste`.
    pub fn depth_scale(self, haste: f32) -> f32 {
        haste / (8.0 * self.variance)
    }
}

/// The rungs of one quality.
#[derive(Clone, Copy, Debug)]
pub struct Ladder {
    pub core: Taps,
    /// The two lobes at half size. The narrow one's taps are among the wide one's.
    pub narrow: Taps,
    pub wide: Taps,
    /// The lobe of every coarser level.
    pub coarse: Taps,
}

/// The variance that going down to a level and back up adds, in that level's texels².
pub fn resampling(level: u32) -> f32 {
    (1.0 - 0.25f32.powi(level as i32)) / 3.0
}

impl Ladder {
    pub const fn of(quality: Quality) -> Self {
        const fn taps(reach_squared: i32, variance: f32) -> Taps {
            Taps { reach_squared, variance }
        }
        match quality {
            Quality::Low => Self { core: taps(0, 1.0), narrow: taps(0, 1.0), wide: taps(1, 2.0), coarse: taps(4, 1.3) },
            Quality::Medium => {
                Self { core: taps(0, 1.0), narrow: taps(0, 1.0), wide: taps(2, 0.9), coarse: taps(5, 1.3) }
            }
            Quality::High => {
                Self { core: taps(2, 0.8), narrow: taps(2, 0.35), wide: taps(8, 1.2), coarse: taps(8, 1.3) }
            }
        }
    }

    /// For each size of texel, the share of the light at a rung or beyond that goes further: row 0 for the pixel and the
    /// core, row 1 for the two lobes at half size, row 2 for quarter size, and row 3 for any coarser level.
    pub fn shares(quality: Quality) -> &'static Table {
        const fn table(label: &'static str, fill: fn(&Profile) -> Vec<u8>) -> Table {
            Table { label, format: wgpu::TextureFormat::Rg32Uint, width: COLUMNS, rows: 4, fill }
        }
        static LOW: Table = table("low shares", |profile| Ladder::of(Quality::Low).fill(profile));
        static MEDIUM: Table = table("medium shares", |profile| Ladder::of(Quality::Medium).fill(profile));
        static HIGH: Table = table("high shares", |profile| Ladder::of(Quality::High).fill(profile));
        match quality {
            Quality::Low => &LOW,
            Quality::Medium => &MEDIUM,
            Quality::High => &HIGH,
        }
    }

    fn fill(self, profile: &Profile) -> Vec<u8> {
        let lobes = profile.mixture();
        let few = lobes.len() <= MAX_LOBES;
        let sigma = |taps: Taps, level: u32| (taps.spread() + resampling(level)).sqrt() * (1 << level) as f32;
        // Each row's rungs in its own texels, starting one below the first that it mixes.
        let (core, narrow, wide) = (sigma(self.core, 0), sigma(self.narrow, 1), sigma(self.wide, 1));
        let coarse = [2, 3, 4].map(|level| sigma(self.coarse, level));
        let rows = [
            [0.0, 0.0, core, narrow],
            [core, narrow, wide, coarse[0]].map(|sigma| sigma / 2.0),
            [wide, wide, coarse[0], coarse[1]].map(|sigma| sigma / 4.0),
            [coarse[0], coarse[0], coarse[1], coarse[2]].map(|sigma| sigma / 8.0),
        ];
        let mut words = Vec::with_capacity(rows.len() * COLUMNS as usize);
        for rungs in rows {
            words.extend(tables::lengths_mm().map(|texel_mm| {
                let reaching = [0, 1, 2]
                    .map(|rung| share_reaching(&lobes, few, rungs[rung] * texel_mm, rungs[rung + 1] * texel_mm));
                let onward =
                    |from: [f32; 3], to: [f32; 3]| std::array::from_fn(|c| (to[c] / from[c].max(1e-9)).min(1.0));
                [onward(reaching[0], reaching[1]), onward(reaching[1], reaching[2])].map(tables::pack_light)
            }));
        }
        bytemuck::cast_slice(&words).to_vec()
    }
}

/// The share of the light that reaches the rung of width `sigma_mm` from the one of width `below_mm`, or goes further.
///
/// A lobe between two rungs is shared out in proportion to a power of width. If the lobes are `few`, ½ keeps the shape of
/// each one's edge. In a fine mixture those errors cancel, and 1½ offsets the pyramid's extra blur on curved skin.
fn share_reaching(lobes: &[Lobe], few: bool, below_mm: f32, sigma_mm: f32) -> [f32; 3] {
    if sigma_mm <= below_mm {
        return [1.0; 3];
    }
    let measure = |sigma: f32| match (below_mm == 0.0, few) {
        // The first rung reaches past the next pixel, so a lobe within one gives it little.
        (true, true) => sigma * sigma * sigma.sqrt(),
        (true, false) => sigma * (sigma * sigma.sqrt()).sqrt(),
        (false, true) => sigma.sqrt(),
        (false, false) => sigma * sigma.sqrt(),
    };
    let (low, high) = (measure(below_mm), measure(sigma_mm));
    lobes.iter().fold([0.0; 3], |sum, lobe| {
        let share = ((measure(lobe.variance_mm2.sqrt()) - low) / (high - low)).clamp(0.0, 1.0);
        std::array::from_fn(|c| sum[c] + lobe.weight[c] * share)
    })
}
