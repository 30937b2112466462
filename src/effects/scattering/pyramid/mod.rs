//! The default method. Wide lobes are gathered on a depth-aware pyramid and only the core at full size, so its cost
//! does not follow the kernel's size. `docs/diffusion.md` gives the equations.

pub mod down;
mod ladder;
mod shares;

use super::composite::{OwnLight, composite};
use super::inputs::MatteMode;
use super::settings::Quality;
use super::stage::{PACKED, Stage};
use super::{transmittance, view};
use crate::effects::image::Describe;
use crate::effects::schedule::{Pass, Plan, Scratch, Source, Uniform, shader};
use down::Finer;
use ladder::{FIRST_COARSE_LEVEL, LAST_LEVEL, Ladder, Taps};

/// Resampling blurs along a slope whatever the depth, so taps give way to a gap this many times sooner than their Gaussian
/// alone would. Tuned, so that a lobe keeps its width on a 60° slope.
const SLOPE_NARROWING: f32 = 1.8;

/// `Kernel` in `shaders/pyramid/lobes.wgsl`, where the fields are described.
#[repr(C)]
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
struct Kernel {
    narrow: [f32; 4],
    wide: [f32; 4],
    aspect: [f32; 2],
    narrow_depth: f32,
    wide_depth: f32,
    last_level: u32,
}

/// What the passes on the way up share.
struct Pyramid<'s, 'a, T> {
    stage: &'s Stage<'a, T>,
    quality: Quality,
    ladder: Ladder,
    last_level: u32,
}

pub fn plan<'a, T: Describe>(plan: &mut Plan<'a, T>, stage: &Stage<'a, T>) {
    let quality = stage.scattering.settings.quality;
    let ladder = Ladder::of(quality);
    let pyramid = Pyramid { stage, quality, ladder, last_level: last_level(stage, ladder) };

    let has_core = ladder.core.count() > 1;
    let pixels = has_core.then(|| down::store(plan, stage));
    let mut levels = vec![down::reduce(plan, stage, pixels.map_or(Finer::Pixels(ladder.pixels), Finer::Texels))];
    for _ in 2..=pyramid.last_level.min(FIRST_COARSE_LEVEL - 1) {
        levels.push(down::reduce(plan, stage, Finer::Texels(levels[levels.len() - 1])));
    }

    let middle = pyramid.kernel(plan, ladder.middle, 3);
    let mut coarser = (pyramid.last_level >= FIRST_COARSE_LEVEL).then(|| {
        let atlas = down::reduce_coarse(plan, stage, levels[levels.len() - 1], pyramid.last_level);
        pyramid.gather_coarse(plan, atlas, middle)
    });
    for &level in levels.iter().rev() {
        let kernel = if level.level == 1 { pyramid.kernel(plan, ladder.wide, 1) } else { middle };
        coarser = Some(pyramid.gather(plan, level, coarser, kernel));
    }

    let transmitted = transmittance::plan(plan, stage, Some(pixels.unwrap_or(levels[0])));
    let kernel = pyramid.kernel(plan, ladder.core, 0);
    composite(plan, stage, "composite", OwnLight::FromColor, transmitted, |pass| {
        (pyramid.with_lobes(pass, kernel, 1))
            .include(&[shader!("pyramid/upsample"), shader!("pyramid/finish")])
            .constant("CORNERS", ladder.corners as i32)
            .read("pixels", pixels, ladder.core.count() - 1)
            .read("coarser", coarser, ladder.corners)
    });
}

/// The first level whose lobe is as wide as any that the profiles have on the nearest skin.
fn last_level<T>(stage: &Stage<'_, T>, ladder: Ladder) -> u32 {
    let nearest_mm = f64::from(stage.scattering.skin_nearest_distance) * view::mm_per_unit(stage.scattering);
    if nearest_mm == 0.0 {
        return LAST_LEVEL;
    }
    let pixel_mm = stage.lens.pixel_size.min_element() * if stage.lens.is_perspective { nearest_mm } else { 1.0 };
    // Burley's profile has as much light beyond a radius as in the Gaussians that are over half as wide. Others have less.
    let widest = f64::from(stage.reach.tail_mm) / 2.0 / pixel_mm;
    (1..LAST_LEVEL).find(|&level| f64::from(ladder.level_deviation(level)) >= widest).unwrap_or(LAST_LEVEL)
}

impl<'a, T: Describe> Pyramid<'_, 'a, T> {
    fn kernel(&self, plan: &mut Plan<'a, T>, wide: Taps, level: u32) -> Uniform {
        let pixel = self.stage.lens.pixel_size;
        let aspect = (pixel / pixel.min_element()).as_vec2().to_array();
        let narrowing = if level == 0 { 1.0 } else { SLOPE_NARROWING };
        plan.uniform(&Kernel {
            narrow: self.ladder.narrow.weights(aspect, level),
            wide: wide.weights(aspect, level),
            aspect,
            narrow_depth: narrowing * self.ladder.narrow.depth_scale(),
            wide_depth: narrowing * wide.depth_scale(),
            last_level: self.last_level,
        })
    }

    /// Gives a pass the functions of `lobes.wgsl`. It reads shares `fetches` times.
    fn with_lobes(&self, pass: Pass<'a, T>, kernel: Uniform, fetches: u32) -> Pass<'a, T> {
        pass.include(&[shader!("pyramid/source"), shader!("pyramid/lobes")]).uniform("kernel: Kernel", kernel).read(
            "shares",
            Source::Table(shares::table(self.quality)),
            fetches,
        )
    }

    /// Gives a pass `width_octaves`.
    fn with_width(&self, pass: Pass<'a, T>) -> Pass<'a, T> {
        let pass = self.stage.with_matte(pass.include(&[shader!("pyramid/width")]), 4);
        if self.stage.scattering.matte.mode == MatteMode::Width { pass } else { pass.read("matte", Source::Absent, 0) }
    }

    /// Adds the pass that diffuses the levels of the atlas.
    fn gather_coarse(&self, plan: &mut Plan<'a, T>, atlas: Scratch, kernel: Uniform) -> Scratch {
        let target = plan.scratch("diffused", PACKED, FIRST_COARSE_LEVEL);
        let levels = self.last_level + 1 - FIRST_COARSE_LEVEL;
        let pass = self.stage.level_pass("gather coarse", &[shader!("pyramid/gather_coarse")], target);
        let pass = self.with_width(self.with_lobes(down::with_atlas(pass), kernel, levels));
        plan.push(pass.read("atlas", atlas, 1 + 25 * levels));
        target
    }

    /// Adds the pass that diffuses `level` and mixes in the diffused light of the `coarser` one.
    fn gather(&self, plan: &mut Plan<'a, T>, level: Scratch, coarser: Option<Scratch>, kernel: Uniform) -> Scratch {
        let target = plan.scratch("diffused", PACKED, level.level);
        let is_half_size = level.level == 1;
        // Two corners would cost accuracy here, and three do not.
        let (taps, corners) =
            if is_half_size { (self.ladder.wide, self.ladder.corners.max(3)) } else { (self.ladder.middle, 4) };
        let pass = self.stage.level_pass("gather", &[shader!("pyramid/upsample"), shader!("pyramid/gather")], target);
        plan.push(
            (self.with_width(self.with_lobes(pass, kernel, 1)))
                .constant("IS_HALF_SIZE", is_half_size)
                .constant("CORNERS", corners as i32)
                .constant("REACH_SQUARED", taps.reach_squared)
                .constant("NARROW_REACH_SQUARED", if is_half_size { self.ladder.narrow.reach_squared } else { 0 })
                .read("level", level, taps.count())
                // The last level gives no share to what it reads here. Binding its own texels spares a second pipeline.
                .read("coarser", coarser.unwrap_or(level), corners),
        );
        target
    }
}
