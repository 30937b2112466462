//! What every method starts from: the shared constants, the tiles that hold skin, and the host's G-buffer.

use super::inputs::{MatteMode, SpecularMode};
use super::settings::{DebugView, Method, Scattering};
use super::tiles::{self, LARGE_TILE_LEVEL, Tiles};
use super::transmittance::Lights;
use super::view::View;
use crate::effects::canvas::Canvas;
use crate::effects::image::{Channel, Describe, Image, Rect};
use crate::effects::lens::Lens;
use crate::effects::schedule::{Extent, Pass, Plan, ProfileSlots, Reach, Scratch, Source, Target, Uniform, shader};

/// Light, depth, profile and coverage in one texel: see `shaders/scattering/texel.wgsl`.
pub const PACKED: wgpu::TextureFormat = wgpu::TextureFormat::Rg32Uint;

pub struct Stage<'a, T> {
    pub canvas: Canvas<'a, T>,
    pub scattering: &'a Scattering<T>,
    pub lens: Lens,
    pub lights: Lights<'a, T>,
    /// That of the widest profile that the frame can use.
    pub reach: Reach,
    pub tiles: Tiles,
    pub matte: Source<'a, T>,
    pub profile_map: Source<'a, T>,
    view: Uniform,
}

impl<'a, T: Describe> Stage<'a, T> {
    /// Adds the passes that find the tiles with skin.
    pub fn new(
        plan: &mut Plan<'a, T>,
        canvas: Canvas<'a, T>,
        scattering: &'a Scattering<T>,
        profiles: &ProfileSlots,
        lens: Lens,
        lights: Lights<'a, T>,
    ) -> Self {
        let Scattering { matte, profile_map, settings, .. } = scattering;
        let reach = profiles.reach(profile_map.is_none().then_some(settings.profile));
        let stage = Self {
            canvas,
            scattering,
            lens,
            lights,
            reach,
            tiles: Tiles::new(plan, scattering),
            matte: readable(plan, "matte", &matte.image, matte.channel),
            profile_map: profile_map.as_ref().map(|map| readable(plan, "slots", &map.image, map.channel)).into(),
            view: plan.uniform(&View::new(scattering, &lens, profiles.reach(Some(settings.profile)))),
        };
        tiles::find(plan, &stage);
        stage
    }

    /// Whether the output must be written where there is no skin.
    pub fn changes_other_pixels(&self) -> bool {
        let Scattering { specular, settings, .. } = self.scattering;
        let adds_specular = specular.as_ref().is_some_and(|specular| specular.mode == SpecularMode::Separate);
        adds_specular || !self.canvas.color.is_same(self.canvas.output) || settings.debug_view != DebugView::None
    }

    /// The least albedo that colour is divided by. The pyramid weights each pixel by how far its albedo can be trusted, so
    /// one step of an 8-bit image will do. In the other methods, what a black pixel holds would become a flare: specular
    /// light that is left in the colour, above all. Their values are tuned on the scan's brows.
    fn darkest_albedo(&self) -> f32 {
        match (self.scattering.settings.method, &self.scattering.specular) {
            (Method::Default, _) => 1.0 / 256.0,
            (_, Some(_)) => 1.0 / 128.0,
            (_, None) => 1.0 / 32.0,
        }
    }

    /// A pass that has `view`, and the functions of `lens.wgsl`, `view.wgsl`, `texel.wgsl` and `gaps.wgsl`.
    pub fn pass(&self, label: &'static str, sources: &[&'static str], target: impl Into<Target<'a, T>>) -> Pass<'a, T> {
        Pass::new(label, sources, target)
            .include(&[shader!("scattering/lens"), shader!("scattering/view"), shader!("scattering/texel")])
            .include(&[shader!("scattering/gaps")])
            .constant("RADIAL_DEPTH", self.lens.is_radial)
            .constant("DARKEST_ALBEDO", self.darkest_albedo())
            .constant("MATTE_IS_WIDTH", self.scattering.matte.mode == MatteMode::Width)
            .constant("HAS_PROFILE_MAP", self.scattering.profile_map.is_some())
            .uniform("view: View", self.view)
    }

    /// Like [`Self::pass`], but run only on the tiles that hold skin, and on no texel outside the host's rectangle.
    pub fn skin_pass(&self, label: &'static str, sources: &[&'static str], target: Scratch) -> Pass<'a, T> {
        self.grid_pass(label, sources, target, (1 << target.level) as f32)
    }

    /// The same for a target whose texels are `texel_pixels` wide, which need not be a whole number.
    pub fn grid_pass(
        &self,
        label: &'static str,
        sources: &[&'static str],
        target: Scratch,
        texel_pixels: f32,
    ) -> Pass<'a, T> {
        let Rect { x, y, width, height } = self.tiles.bounds;
        let [right, bottom] = [x + width, y + height].map(|edge| (edge as f32 / texel_pixels).ceil() as u32);
        let [x, y] = [x, y].map(|edge| (edge as f32 / texel_pixels).floor() as u32);
        let touched = Rect { x, y, width: right - x, height: bottom - y };
        self.on_skin(self.pass(label, sources, target)).texel_size(texel_pixels).within(touched)
    }

    /// Runs a pass only on the tiles that hold skin.
    pub fn on_skin(&self, pass: Pass<'a, T>) -> Pass<'a, T> {
        pass.on_tiles(self.tiles.marks, Extent::SkinTiles).among(self.tiles.area())
    }

    /// Gives a pass `read_matte`.
    pub fn with_matte(&self, pass: Pass<'a, T>, fetches: u32) -> Pass<'a, T> {
        pass.include(&[shader!("scattering/matte")])
            .constant("MATTE_CHANNEL", self.scattering.matte.channel.component())
            .constant("MATTE_IS_ABSOLUTE", self.scattering.matte.absolute)
            .read("matte", self.matte, fetches)
    }

    /// Gives a pass that has colour, specular light and albedo the functions of `gbuffer.wgsl`, which it calls `fetches` times.
    pub fn with_surface(&self, pass: Pass<'a, T>, fetches: u32) -> Pass<'a, T> {
        let Scattering { depth, profile_map, .. } = self.scattering;
        self.with_matte(pass, fetches)
            .include(&[shader!("scattering/gbuffer")])
            .constant("PROFILE_CHANNEL", profile_map.as_ref().map_or(0, |map| map.channel.component()))
            .read("depth", depth, fetches)
            .constant("SPECULAR_IS_INCLUDED", self.included_specular().is_some())
            .read("profile_map", self.profile_map, fetches)
    }

    /// The same for a pass that has none of them.
    pub fn with_gbuffer(&self, pass: Pass<'a, T>, fetches: u32) -> Pass<'a, T> {
        self.with_surface(pass, fetches)
            .include(&[shader!("scattering/albedo")])
            .read("color", self.canvas.color, fetches)
            .read("specular", self.included_specular(), fetches)
            .read("albedo", self.scattering.albedo.as_ref(), fetches)
    }

    fn included_specular(&self) -> Option<&'a Image<T>> {
        let included = self.scattering.specular.as_ref().filter(|specular| specular.mode == SpecularMode::Included);
        included.map(|specular| &specular.image)
    }

    /// Stores the skin's pixels as packed texels.
    pub fn pack(&self, plan: &mut Plan<'a, T>) -> Scratch {
        let target = plan.scratch("irradiance", PACKED, 0);
        plan.push(self.with_gbuffer(self.skin_pass("pack", &[shader!("scattering/pack")], target), 1));
        target
    }

    /// A pass on a level of a pyramid. Past quarter size, a tile has too few texels to be worth its triangles, so large
    /// tiles serve.
    pub fn level_pass(&self, label: &'static str, sources: &[&'static str], target: Scratch) -> Pass<'a, T> {
        let pass = self.skin_pass(label, sources, target);
        if target.level <= 2 { pass } else { pass.tile_size(1 << LARGE_TILE_LEVEL) }
    }
}

/// Where a draw cannot read both the depth and the stencil of a texture, stencil is copied out first.
fn readable<'a, T: Describe>(
    plan: &mut Plan<'a, T>,
    name: &'static str,
    image: &'a Image<T>,
    channel: Channel,
) -> Source<'a, T> {
    let source = Source::channel(image, channel);
    if channel != Channel::Stencil || plan.capabilities.reads_depth_with_stencil {
        return source;
    }
    let copy = plan.scratch(name, wgpu::TextureFormat::R8Uint, 0);
    plan.push(Pass::new("copy stencil", &[shader!("scattering/copy_stencil")], copy).read("stencil", source, 1));
    copy.into()
}
