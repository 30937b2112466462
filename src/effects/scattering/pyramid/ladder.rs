//! The pyramid's lobes: a ladder of near-Gaussian kernels, each about twice as wide as the one before.
//!
//! The rungs are the pixel itself, a core from its neighbours, a narrow and a wide lobe at half size, and one lobe at each
//! coarser level.

use crate::effects::scattering::settings::Quality;

/// The first level in the atlas, whose levels share their passes.
pub const FIRST_COARSE_LEVEL: u32 = 4;
/// The coarsest level. Its lobe is 240 pixels wide, and wider ones are cut down to that.
pub const LAST_LEVEL: u32 = 8;
/// The variance of the kernel of `shaders/pyramid/gather_coarse.wgsl`, in texels².
const COARSE_VARIANCE: f32 = 2.5 * 2.5 / 8.0;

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

    /// The Gaussian's weight one texel from the centre.
    fn step(self) -> f32 {
        (-0.5 / self.variance).exp()
    }

    /// The variance that the taps really have along an axis, in texels², if that weight is `step`.
    fn spread(self, step: f32) -> f32 {
        let (moment, total) = self.offsets().fold((0.0, 0.0), |(moment, total), (i, j)| {
            let weight = step.powi(i * i + j * j);
            (moment + weight * (i * i) as f32, total + weight)
        });
        moment / total
    }

    /// The weights of taps one and two texels out, along x and y, where pixels are `aspect` times their narrower side.
    pub fn weights(self, aspect: [f32; 2], level: u32) -> [f32; 4] {
        let [x, y] = aspect.map(|side| if side < 1.01 { self.step() } else { self.narrowed_step(side, level) });
        [x, y, x.powi(4), y.powi(4)]
    }

    /// The `step` that makes the lobe `factor` times narrower, as far as resampling allows. It bisects to 1/256.
    fn narrowed_step(self, factor: f32, level: u32) -> f32 {
        let wanted = (self.spread(self.step()) + resampling(level)) / (factor * factor) - resampling(level);
        let halves = (1..=8).map(|bit| self.step() / (1 << bit) as f32);
        halves.fold(0.0, |step, half| if self.spread(step + half) <= wanted { step + half } else { step })
    }

    /// Turns a squared gap in texels² into the argument of the shaders' `falloff`, for the Gaussian itself.
    pub fn depth_scale(self) -> f32 {
        1.0 / (8.0 * self.variance)
    }
}

/// The variance that going down to a level and back up adds, in that level's texels².
fn resampling(level: u32) -> f32 {
    (1.0 - 0.25f32.powi(level as i32)) / 3.0
}

/// The rungs of one quality.
#[derive(Clone, Copy, Debug)]
pub struct Ladder {
    /// The pixels that a half-size texel is the mean of: all four, or two on a diagonal.
    pub pixels: u32,
    /// The half-size texels that a pixel is interpolated from.
    pub corners: u32,
    pub core: Taps,
    /// The two lobes at half size. The narrow one's taps are among the wide one's.
    pub narrow: Taps,
    pub wide: Taps,
    /// The lobe at 1/4 and 1/8 size.
    pub middle: Taps,
}

impl Ladder {
    pub const fn of(quality: Quality) -> Self {
        const fn taps(reach_squared: i32, variance: f32) -> Taps {
            Taps { reach_squared, variance }
        }
        const NONE: Taps = taps(0, 1.0);
        let (pixels, corners, core, narrow, wide, middle) = match quality {
            Quality::Low => (2, 2, NONE, NONE, taps(1, 2.0), taps(4, 1.3)),
            Quality::Medium => (4, 3, NONE, NONE, taps(2, 0.9), taps(5, 1.3)),
            Quality::High => (4, 4, taps(2, 0.8), taps(2, 0.35), taps(8, 1.2), taps(8, 1.3)),
        };
        Self { pixels, corners, core, narrow, wide, middle }
    }

    /// The standard deviation, in pixels, of a lobe that `taps` gather at `level`.
    pub fn deviation(taps: Taps, level: u32) -> f32 {
        (taps.spread(taps.step()) + resampling(level)).sqrt() * (1 << level) as f32
    }

    /// The same for the widest lobe of a level from 1 on.
    pub fn level_deviation(self, level: u32) -> f32 {
        if level < FIRST_COARSE_LEVEL {
            return Self::deviation(if level == 1 { self.wide } else { self.middle }, level);
        }
        // A box on the way down has a variance of 1/12. The doublings on the way up make the other 3/4 of `resampling`.
        let [texel, first] = [level, FIRST_COARSE_LEVEL].map(|level| (1 << (2 * level)) as f32);
        ((COARSE_VARIANCE + 1.0 / 12.0) * texel + 0.75 * resampling(FIRST_COARSE_LEVEL) * first).sqrt()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_pixel_narrows_the_lobe_by_its_length() {
        let taps = Ladder::of(Quality::High).middle;
        for side in [1.1, 1.5, 1.9] {
            let [along, across, ..] = taps.weights([side, 1.0], 3).map(|step| taps.spread(step) + resampling(3));
            assert!((along * side * side / across - 1.0).abs() < 0.02, "{side}: {along}, {across}");
        }
    }
}
