//! The grid that transmitted light is found on. It is fixed to the camera's rays and not to its pixels, so a texel need
//! not be a whole number of pixels wide, and a change of resolution samples the same points of the skin.

use crate::effects::image::Describe;
use crate::effects::lens::Lens;
use crate::effects::scattering::settings::{Quality, Settings, Transmittance};
use crate::effects::scattering::stage::PACKED;
use crate::effects::schedule::{Pass, Plan, Scratch, Uniform, shader};

/// The angle that a texel covers, in radians: 1 mm at the third of a metre from which a face fills the screen. Chosen for
/// cost. Without perspective, a texel is as wide as it would be there.
const TEXEL_ANGLE: f64 = 0.003;
const ORTHOGRAPHIC_DISTANCE_MM: f64 = 400.0;
/// The least and the most pixels across a texel, at medium quality.
const TEXEL_PIXELS: [f64; 2] = [2.0, 8.0];
/// A texel grows past this many pixels only once it covers half of that angle. Coarser texels shimmer on a finger.
const USUAL_TEXEL_PIXELS: f64 = 4.0;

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
    pub(super) texel_pixels: f32,
    is_full_size: bool,
    block: Uniform,
}

impl Grid {
    pub fn new<T: Describe>(plan: &mut Plan<'_, T>, lens: &Lens, settings: &Settings) -> Self {
        if settings.transmittance == Transmittance::SingleTap {
            return Self::full_size(plan);
        }
        let texel_pixels = texel_side(lens, settings);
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

fn texel_side(lens: &Lens, settings: &Settings) -> f32 {
    let distance = if lens.is_perspective { 1.0 } else { ORTHOGRAPHIC_DISTANCE_MM / f64::from(settings.scale) };
    let by_angle = TEXEL_ANGLE * distance / lens.pixel_size.max_element();
    let side = by_angle.min(USUAL_TEXEL_PIXELS).max(by_angle / 2.0).clamp(TEXEL_PIXELS[0], TEXEL_PIXELS[1]) as f32;
    match settings.quality {
        Quality::Low => 1.25 * side,
        Quality::Medium => side,
        Quality::High => 0.5 * side,
    }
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
