//! The Gaussians whose sum is the glow, and the grids that hold them. Lengths are in quarter-size texels.
//!
//! Every length here is a continuous function of the viewport's height, so nothing pops as the resolution changes.

/// The glow has equal energy in each of this many octaves of width, so it falls off as 1/r², like a lens's glare.
const OCTAVES: f32 = 3.5;
/// One Gaussian stands for each equal part of those octaves.
pub const LOBES: usize = 4;
/// A lobe's deviation in steps of its grid. Chosen: the blur that fills the grid is then 0.9 steps wide, and its
/// aliasing is under 2%.
const STEPS_PER_SIGMA: f32 = 1.1;
/// The same for the narrowest lobe on the sum's grid, which is enlarged bilinearly. Chosen: the error is under 3%.
const SUM_STEPS_PER_SIGMA: f32 = 2.2;
/// The variance of the tent that shrinks the frame.
const TENT_VARIANCE: f32 = 1.0 / 6.0 + 1.0 / 192.0;
/// The least variance of a blur whose weights still sum to 1 wherever its centre falls.
const LEAST_BLUR_VARIANCE: f32 = 0.25;
/// `REACH` in `blur.wgsl`.
const BLUR_REACH: f32 = 3.3;
/// Points of a grid beyond the image, on both sides together: twice `MARGIN` in `glow.wgsl`.
const MARGINS: u32 = 4;

/// `Lobe` in `shaders/bloom/glow.wgsl`, where the fields are described.
#[repr(C)]
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
pub struct Lobe {
    start: u32,
    rows: u32,
    pitch: f32,
    sigma: f32,
}

pub struct Lobes {
    pub lobes: [Lobe; LOBES],
    /// Each lobe's share of the light that is spread. They sum to 1.
    pub shares: [f32; LOBES],
    /// The share of the glow that is spread. The rest is too narrow to leave its pixel.
    pub spread: f32,
    /// The columns of all the grids together, and the rows of the finest.
    pub atlas_size: [u32; 2],
    pub sum_pitch: f32,
}

impl Lobes {
    /// The lobes of a glow whose octaves end at the deviation `widest`, on an image of `size`. A glow that is `added`
    /// replaces no light, so its narrowest part cannot stay in its pixel and is spread as narrowly as it can be.
    pub fn new(widest: f32, size: [u32; 2], added: bool) -> Self {
        let sigmas: [f32; LOBES] =
            std::array::from_fn(|k| widest * (-OCTAVES * (1.0 - (k as f32 + 0.5) / LOBES as f32)).exp2());
        let sum_pitch = (sigmas[0] / SUM_STEPS_PER_SIGMA).max(1.0);
        let (mut columns, mut shares) = (0, [1.0; LOBES]);
        let lobes: [Lobe; LOBES] = std::array::from_fn(|k| {
            let pitch = (sigmas[k] / STEPS_PER_SIGMA).max(1.0);
            // Variances add: the tent's, the blur's, the cubic spline's and that of the last bilinear enlargement.
            let resampling = TENT_VARIANCE + pitch * pitch / 3.0 + sum_pitch * sum_pitch / 6.0;
            let blur = (sigmas[k] * sigmas[k] - resampling).max(LEAST_BLUR_VARIANCE);
            if !added {
                shares[k] = (sigmas[k] / (blur + resampling).sqrt()).min(1.0);
            }
            let [width, rows] = size.map(|side| (side as f32 / pitch).ceil() as u32 + MARGINS);
            let start = columns;
            columns += width;
            Lobe { start, rows, pitch, sigma: blur.sqrt() }
        });
        let total: f32 = shares.iter().sum();
        Self {
            lobes,
            shares: shares.map(|share| share / total),
            spread: total / LOBES as f32,
            atlas_size: [columns, lobes[0].rows],
            sum_pitch,
        }
    }

    /// The bilinear taps for each texel of the atlas in the blur of the rows or of the `columns`, for the benchmark.
    pub fn mean_taps(lobes: &[Lobe; LOBES], [width, height]: [u32; 2], columns: bool) -> u32 {
        let ends = lobes.iter().skip(1).map(|lobe| lobe.start).chain([width]);
        let taps = lobes.iter().zip(ends).map(|(lobe, end)| {
            let filled = if columns { lobe.rows as f32 / height as f32 } else { 1.0 };
            (end - lobe.start) as f32 / width as f32 * filled * (BLUR_REACH * lobe.sigma + 0.5)
        });
        taps.sum::<f32>().ceil() as u32
    }
}
