//! The default method. Wide lobes are gathered on a depth-aware pyramid and only the core at full size, so its cost
//! does not follow the kernel's size.

use super::composite::composite;
use super::ladder::{Ladder, Taps, resampling};
use super::settings::Quality;
use super::stage::{PACKED, Stage};
use super::transmittance;
use crate::effects::image::Describe;
use crate::effects::schedule::{Plan, Source, shader};

/// The pyramid ends where the viewport's longer side has about this many texels; wider lobes are cut down to that.
const COARSEST_TEXELS: u32 = 4;
/// The same past level 7, whose lobe is already 150 pixels wide.
const COARSEST_LARGE_TEXELS: u32 = 12;

/// Makes up for the blur of resampling along a slope, so that a lobe keeps its width on surfaces slanted up to 60°.
const HASTE: f32 = 1.8;

/// The ratio of a pixel's sides up to which every quality copes.
const SQUARE_ENOUGH: f32 = 1.4;

/// `Kernel` in `shaders/scattering/pyramid.wgsl`.
#[repr(C)]
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
struct Kernel {
    narrow: [f32; 4],
    wide: [f32; 4],
    narrow_depth: f32,
    wide_depth: f32,
}

pub fn plan<'a, T: Describe>(plan: &mut Plan<'a, T>, stage: &Stage<'a, T>) {
    let aspect = (stage.lens.pixel_size / stage.lens.pixel_size.min_element()).as_vec2().to_array();
    // Only high quality's lobes have the taps to be narrower along one axis.
    let quality =
        if aspect[0].max(aspect[1]) > SQUARE_ENOUGH { Quality::High } else { stage.scattering.settings.quality };
    let (ladder, shares) = (Ladder::of(quality), Source::Table(Ladder::shares(quality)));
    let side = plan.viewport.width.max(plan.viewport.height);
    let last = (side / COARSEST_TEXELS).clamp(32, 128).max(side / COARSEST_LARGE_TEXELS).ilog2();

    // Pixels are stored at full size only if the composite or transmittance cannot do without.
    let is_direct = stage.output_is_apart() && ladder.core.count() == 1 && transmittance::level(plan, stage) != Some(0);
    let pixels = (!is_direct).then(|| stage.pack(plan));
    let mut levels = vec![stage.reduce(plan, pixels)];
    for _ in 2..=last {
        levels.push(stage.reduce(plan, levels.last().copied()));
    }

    let kernel = |wide: Taps, level: u32, haste: f32| Kernel {
        narrow: ladder.narrow.weights(aspect, resampling(level)),
        wide: wide.weights(aspect, resampling(level)),
        narrow_depth: ladder.narrow.depth_scale(haste),
        wide_depth: wide.depth_scale(haste),
    };
    let lobes =
        [(ladder.wide, 1), (ladder.coarse, 3)].map(|(taps, level)| (taps, plan.uniform(&kernel(taps, level, HASTE))));
    let mut coarser = None;
    for level in levels.iter().rev() {
        let (taps, kernel) = lobes[usize::from(level.level > 1)];
        let target = plan.scratch("diffused", PACKED, level.level);
        let sources = [shader!("scattering/enlarge"), shader!("scattering/pyramid"), shader!("scattering/gather")];
        plan.push(
            stage
                .level_pass("gather", &sources, target)
                .constant("REACH_SQUARED", taps.reach_squared)
                .constant("NARROW_REACH_SQUARED", ladder.narrow.reach_squared)
                .constant("HAS_NARROW", level.level == 1)
                .constant("ROW", level.level.min(3) as i32)
                .uniform("kernel: Kernel", kernel)
                .read("level", *level, taps.count())
                .read("coarser", coarser, 4)
                .read("shares", shares, 1),
        );
        coarser = Some(target);
    }

    // The pyramid's irradiance has been used, so its textures are free.
    let diffused = levels.iter().map(|level| Some(plan.scratch("diffused", PACKED, level.level)));
    let tags: Vec<_> = [pixels].into_iter().chain(diffused).collect();
    let transmitted = transmittance::plan(plan, stage, &tags, "irradiance");
    // At half size it shares the pyramid's last doubling.
    let [full_size, half_size] = [0, 1].map(|level| transmitted.filter(|it| it.light.level == level));
    let corners = if quality == Quality::High { 4 } else { 3 };
    let kernel = plan.uniform(&kernel(ladder.core, 0, 1.0));
    composite(plan, stage, "composite", full_size, |pass| {
        let pass = match pixels {
            Some(pixels) => {
                pass.include(&[shader!("scattering/own_stored")]).read("pixels", pixels, ladder.core.count())
            }
            None => stage.with_surface(pass, 1).include(&[shader!("scattering/own_direct")]),
        };
        pass.include(&[shader!("scattering/pyramid"), shader!("scattering/core")])
            .constant("REACH_SQUARED", ladder.core.reach_squared)
            .uniform("kernel: Kernel", kernel)
            .constant("CORNERS", corners as i32)
            .read("coarser", coarser, corners)
            .read("through", half_size.map(|it| it.light), corners)
            .read("shares", shares, 1)
    });
}
