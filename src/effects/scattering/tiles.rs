//! Finds the tiles that hold skin, so that the other passes run on those alone.

use super::settings::Scattering;
use super::stage::Stage;
use crate::effects::image::{Describe, Rect};
use crate::effects::limits::TILE_SIZE;
use crate::effects::schedule::{Pass, Plan, Scratch, shader};

/// A tile is 2 × 2 blocks.
const BLOCK_LEVEL: u32 = TILE_SIZE.ilog2() - 1;
/// A large tile is 4 × 4 tiles.
pub const LARGE_TILE_LEVEL: u32 = TILE_SIZE.ilog2() + 2;

#[derive(Clone, Copy)]
pub struct Tiles {
    /// A texel for each tile: see `shaders/scattering/merge_tiles.wgsl`.
    pub marks: Scratch,
    /// The pixels that may hold skin, counted from the viewport's corner. It may be empty.
    pub bounds: Rect,
}

impl Tiles {
    pub fn new<T: Describe>(plan: &Plan<'_, T>, scattering: &Scattering<T>) -> Self {
        let marks = plan.scratch("tiles", wgpu::TextureFormat::Rgba8Unorm, TILE_SIZE.ilog2());
        Self { marks, bounds: bounds(scattering, plan.viewport) }
    }

    /// The large tiles that touch the bounds, in pixels. No merged square crosses its border.
    pub fn area(&self) -> Rect {
        let Rect { x, y, width, height } = self.bounds.coarser(1 << LARGE_TILE_LEVEL);
        let [x, y, width, height] = [x, y, width, height].map(|side| side << LARGE_TILE_LEVEL);
        Rect { x, y, width, height }
    }
}

/// The part of the viewport that the host's rectangle covers, counted from the viewport's corner.
pub fn bounds<T>(scattering: &Scattering<T>, viewport: Rect) -> Rect {
    let rect = scattering.skin_rect.unwrap_or(viewport);
    let span = |start: u32, length: u32, origin: u32, size: u32| {
        let [first, end] = [start, start.saturating_add(length)].map(|edge| edge.saturating_sub(origin).min(size));
        (first, end - first)
    };
    let (x, width) = span(rect.x, rect.width, viewport.x, viewport.width);
    let (y, height) = span(rect.y, rect.height, viewport.y, viewport.height);
    if width == 0 || height == 0 { Rect::default() } else { Rect { x, y, width, height } }
}

/// Adds the two passes that mark the tiles.
pub fn find<'a, T: Describe>(plan: &mut Plan<'a, T>, stage: &Stage<'a, T>) {
    let (tiles, side) = (stage.tiles, 1 << BLOCK_LEVEL);
    let blocks = plan.scratch("tiles", wgpu::TextureFormat::R8Unorm, BLOCK_LEVEL);
    let find = stage.pass("find skin", &[shader!("scattering/find_skin")], blocks).constant("BLOCK_SIZE", side as i32);
    plan.push(stage.with_matte(find, side * side).within(tiles.bounds.coarser(side)));

    let merge = Pass::new("merge tiles", &[shader!("scattering/merge_tiles")], tiles.marks).read("blocks", blocks, 64);
    // Tiles outside the area are cleared to lone ones with no skin. They are only worth merging if they will be drawn.
    plan.push(if stage.changes_other_pixels() { merge } else { merge.within(tiles.area().coarser(TILE_SIZE)) });
}
