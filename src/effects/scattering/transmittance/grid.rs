//! The grid that transmitted light is found on. Its texels need not be a whole number of pixels wide, so they follow the
//! viewport's size with no step.

use crate::effects::image::{Describe, Rect};
use crate::effects::scattering::settings::{Quality, Settings, Transmittance};
use crate::effects::scattering::stage::PACKED;
use crate::effects::schedule::{Pass, Plan, Scratch, Uniform, shader};

/// A viewport's size, the root of its area, and a texel's side there, in pixels. Between these the side is in proportion.
/// They are 360p, 720p, 1080p and 4K, and are chosen for cost.
const TEXEL_SIDES: [[f32; 2]; 4] = [[480.0, 2.0], [960.0, 4.0], [1440.0, 4.0], [2880.0, 8.0]];

/// `Grid` in `shaders/transmittance/grid.wgsl`.
#[repr(C)]
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
struct GridBlock {
    texel_pixels: f32,
    pixel_texels: f32,
}

#[derive(Clone, Copy)]
pub struct Grid {
    /// A texel's side, in pixels.
    texel_pixels: f32,
    is_full_size: bool,
    block: Uniform,
}

impl Grid {
    pub fn new<T: Describe>(plan: &mut Plan<'_, T>, settings: &Settings) -> Self {
        if settings.transmittance == Transmittance::SingleTap {
            return Self::full_size(plan);
        }
        let texel_pixels = texel_side(plan.viewport) / if settings.quality == Quality::High { 2.0 } else { 1.0 };
        let block = plan.uniform(&GridBlock { texel_pixels, pixel_texels: texel_pixels.recip() });
        Self { texel_pixels, is_full_size: false, block }
    }

    pub fn full_size<T: Describe>(plan: &mut Plan<'_, T>) -> Self {
        let block = plan.uniform(&GridBlock { texel_pixels: 1.0, pixel_texels: 1.0 });
        Self { texel_pixels: 1.0, is_full_size: true, block }
    }

    pub fn is_full_size(&self) -> bool {
        self.is_full_size
    }

    pub fn scratch<T: Describe>(&self, plan: &Plan<'_, T>, name: &'static str) -> Scratch {
        let whole = plan.scratch(name, PACKED, 0);
        Scratch { size: whole.size.map(|side| (side as f32 / self.texel_pixels).ceil() as u32), ..whole }
    }

    /// Gives a pass `grid` and the functions of `grid.wgsl`.
    pub fn share_with<'a, T: Describe>(&self, pass: Pass<'a, T>) -> Pass<'a, T> {
        pass.include(&[shader!("transmittance/grid")])
            .constant("GRID_IS_FULL_SIZE", self.is_full_size)
            .uniform("grid: Grid", self.block)
    }
}

fn texel_side(viewport: Rect) -> f32 {
    let size = (viewport.width as f32 * viewport.height as f32).sqrt();
    let rise = |pair: &[[f32; 2]]| {
        let ([from, least], [to, most]) = (pair[0], pair[1]);
        (most - least) * ((size - from) / (to - from)).clamp(0.0, 1.0)
    };
    TEXEL_SIDES[0][1] + TEXEL_SIDES.windows(2).map(rise).sum::<f32>()
}

/// What transmittance adds to the irradiance, or takes from it.
#[derive(Clone, Copy)]
pub struct Transmitted {
    pub(super) light: Scratch,
    pub(super) grid: Grid,
}

/// Gives the composite `fn transmitted_light(pixel, tag, diffused) -> vec3f`, the change to the diffused irradiance.
pub fn with_transmitted<'a, T: Describe>(pass: Pass<'a, T>, transmitted: Option<Transmitted>) -> Pass<'a, T> {
    let Some(Transmitted { light, grid }) = transmitted else { return pass.include(&[shader!("transmittance/none")]) };
    let fetches = if grid.is_full_size { 1 } else { 4 };
    grid.share_with(pass).include(&[shader!("transmittance/enlarge")]).read("transmitted", light, fetches)
}
