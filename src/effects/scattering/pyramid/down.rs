//! The way down the pyramid: undiffused irradiance at each size.

use super::ladder::{FIRST_COARSE_LEVEL, LAST_LEVEL};
use crate::effects::image::Describe;
use crate::effects::limits::TILE_SIZE;
use crate::effects::scattering::stage::{PACKED, Stage};
use crate::effects::scattering::tables::SUMMARY;
use crate::effects::scattering::tiles::LARGE_TILE_LEVEL;
use crate::effects::schedule::{Pass, Plan, Scratch, Source, shader};

/// The empty columns after each level of the atlas: as far as a tap reaches.
const ATLAS_GAP: u32 = 2;

/// What a level is made from.
#[derive(Clone, Copy)]
pub enum Finer {
    /// This many of the host's pixels under each texel.
    Pixels(u32),
    /// Packed texels of twice the size.
    Texels(Scratch),
}

/// Stores the skin's pixels as sources.
pub fn store<'a, T: Describe>(plan: &mut Plan<'a, T>, stage: &Stage<'a, T>) -> Scratch {
    let target = plan.scratch("irradiance", PACKED, 0);
    let sources = [shader!("pyramid/source"), shader!("pyramid/from_pixels"), shader!("pyramid/store")];
    plan.push(stage.with_gbuffer(stage.skin_pass("store pixels", &sources, target), 1));
    target
}

/// Makes the next level.
pub fn reduce<'a, T: Describe>(plan: &mut Plan<'a, T>, stage: &Stage<'a, T>, finer: Finer) -> Scratch {
    let (level, count) = match finer {
        Finer::Pixels(count) => (1, count),
        Finer::Texels(texels) => (texels.level + 1, 4),
    };
    let target = plan.scratch("irradiance", PACKED, level);
    let sources = [shader!("pyramid/source"), shader!("pyramid/surface"), shader!("pyramid/reduce")];
    let has_profiles = stage.scattering.profile_map.is_some();
    let pass = (stage.level_pass("reduce", &sources, target))
        .constant("FROM_PIXELS", level == 1)
        .constant("SOURCES", count as i32);
    // With no table, `load_summary` would not take a slot.
    let pass = pass.read("summary", Source::Table(&SUMMARY), if has_profiles { count } else { 0 });
    plan.push(match finer {
        Finer::Pixels(_) => stage
            .with_gbuffer(pass, count)
            .refetching("matte", u32::from(count == 2))
            .include(&[shader!("pyramid/from_pixels")]),
        Finer::Texels(texels) => pass.include(&[shader!("pyramid/from_texels")]).read("finer", texels, count),
    });
    target
}

/// Makes the levels after `finer`, up to `last`, side by side in one texture.
pub fn reduce_coarse<'a, T: Describe>(
    plan: &mut Plan<'a, T>,
    stage: &Stage<'a, T>,
    finer: Scratch,
    last: u32,
) -> Scratch {
    let size = |level| plan.scratch("irradiance", PACKED, level).size;
    let mut atlas = plan.scratch("irradiance", PACKED, FIRST_COARSE_LEVEL);
    atlas.size[0] = (FIRST_COARSE_LEVEL..=last).map(|level| size(level)[0] + ATLAS_GAP).sum();
    // Each texel reads 4 probes and up to 8 × 8 sources. This is the mean over the atlas, rounded up.
    let fetches_at =
        |level| size(level).iter().product::<u32>() * (4 + (4 << (2 * (level - FIRST_COARSE_LEVEL))).min(64));
    let fetches = (FIRST_COARSE_LEVEL..=last).map(fetches_at).sum::<u32>().div_ceil(atlas.size.iter().product());
    let sources = [shader!("pyramid/source"), shader!("pyramid/surface"), shader!("pyramid/reduce_coarse")];
    plan.push(
        with_atlas(stage.pass("reduce coarse", &sources, atlas))
            .constant("TILE_SIZE", TILE_SIZE as i32)
            .constant("LARGE_TILE_LEVEL", LARGE_TILE_LEVEL as i32)
            .read("marks", stage.tiles.marks, 1)
            .read("finer", finer, fetches),
    );
    atlas
}

/// Gives a pass the atlas's layout.
pub fn with_atlas<T: Describe>(pass: Pass<'_, T>) -> Pass<'_, T> {
    pass.include(&[shader!("pyramid/atlas")])
        .constant("ATLAS_GAP", ATLAS_GAP as i32)
        .constant("FIRST_COARSE_LEVEL", FIRST_COARSE_LEVEL as i32)
        .constant("LAST_LEVEL", LAST_LEVEL as i32)
}
