//! What every method starts from: the shared constants, the tiles that hold skin, and the host's G-buffer.

use super::inputs::SpecularMode;
use super::settings::Scattering;
use super::tables::FACTS;
use super::transmittance::PlannedLight;
use super::view::View;
use crate::effects::frame::Frame;
use crate::effects::image::{Channel, Describe, Image};
use crate::effects::lens::Lens;
use crate::effects::limits::TILE_SIZE;
use crate::effects::schedule::{Coverage, Pass, Plan, Scratch, Source, Target, Uniform, shader};

/// Light, depth, profile and coverage in one texel: see `shaders/scattering/texel.wgsl`.
pub const PACKED: wgpu::TextureFormat = wgpu::TextureFormat::Rg32Uint;
/// The first word of a packed texel.
pub const LIGHT_ONLY: wgpu::TextureFormat = wgpu::TextureFormat::R32Uint;
/// The first step towards tiles looks at blocks of 2³ × 2³ pixels.
const BLOCK_LEVEL: u32 = 3;
/// Large tiles are 2⁷ pixels a side.
const LARGE_TILE_LEVEL: u32 = 7;

pub struct Stage<'a, T> {
    pub frame: &'a Frame<T>,
    pub scattering: &'a Scattering<T>,
    pub lens: Lens,
    pub lights: Vec<PlannedLight<'a, T>>,
    pub tiles: Scratch,
    large_tiles: Scratch,
    view: Uniform,
    matte: Source<'a, T>,
    profile_map: Source<'a, T>,
}

impl<'a, T: Describe> Stage<'a, T> {
    /// Adds the passes that find the tiles with skin.
    pub fn new(
        plan: &mut Plan<'a, T>,
        frame: &'a Frame<T>,
        scattering: &'a Scattering<T>,
        lens: Lens,
        lights: Vec<PlannedLight<'a, T>>,
    ) -> Self {
        let format = wgpu::TextureFormat::R8Unorm;
        let (blocks, marks) =
            (plan.scratch("tiles", format, BLOCK_LEVEL), plan.scratch("tiles", format, TILE_SIZE.ilog2()));
        let tiles = plan.scratch("tiles", wgpu::TextureFormat::Rg8Unorm, marks.level);
        let Scattering { matte, profile_map, .. } = scattering;
        let stage = Self {
            frame,
            scattering,
            lens,
            lights,
            tiles,
            large_tiles: plan.scratch("tiles", format, LARGE_TILE_LEVEL),
            view: plan.uniform(&View::new(scattering, &lens)),
            matte: readable(plan, "matte", &matte.image, matte.channel),
            profile_map: profile_map.as_ref().map(|map| readable(plan, "slots", &map.image, map.channel)).into(),
        };
        let side = 1 << BLOCK_LEVEL;
        let find = stage.pass("find skin", &[shader!("scattering/find_skin")], blocks).constant("SIDE", side);
        plan.push(stage.with_matte(find, (side * side) as u32));
        for (finer, target) in [(blocks, marks), (marks, stage.large_tiles)] {
            plan.push(Pass::new("find tiles", &[shader!("scattering/find_tiles")], target).read("finer", finer, 16));
        }
        plan.push(Pass::new("merge tiles", &[shader!("common/merge_tiles")], tiles).read("marks", marks, 65));
        stage
    }

    /// A pass that has `view`, and the functions of `lens.wgsl`, `view.wgsl` and `texel.wgsl`.
    pub fn pass(&self, label: &'static str, sources: &[&'static str], target: impl Into<Target<'a, T>>) -> Pass<'a, T> {
        Pass::new(label, sources, target)
            .include(&[shader!("scattering/lens"), shader!("scattering/view"), shader!("scattering/texel")])
            .constant("RADIAL_DEPTH", self.lens.is_radial)
            .constant("HAS_SPECULAR", self.scattering.specular.is_some())
            .constant("HAS_PROFILE_MAP", self.scattering.profile_map.is_some())
            .uniform("view: View", self.view)
    }

    /// Like [`Self::pass`], but run only on the tiles that hold skin.
    pub fn skin_pass(
        &self,
        label: &'static str,
        sources: &[&'static str],
        target: impl Into<Target<'a, T>>,
    ) -> Pass<'a, T> {
        self.pass(label, sources, target).on_tiles(self.tiles, Coverage::SkinTiles)
    }

    /// Gives a pass `read_matte`.
    pub fn with_matte(&self, pass: Pass<'a, T>, fetches: u32) -> Pass<'a, T> {
        pass.include(&[shader!("scattering/matte")])
            .constant("MATTE_CHANNEL", self.scattering.matte.channel.component())
            .read("matte", self.matte, fetches)
    }

    /// Gives a pass that has colour and albedo `read_texel`, which it calls `fetches` times.
    pub fn with_surface(&self, pass: Pass<'a, T>, fetches: u32) -> Pass<'a, T> {
        let Scattering { depth, specular, profile_map, .. } = self.scattering;
        let included = specular.as_ref().filter(|specular| specular.mode == SpecularMode::Included);
        self.with_matte(pass, fetches)
            .include(&[shader!("scattering/gbuffer")])
            .constant("PROFILE_CHANNEL", profile_map.as_ref().map_or(0, |map| map.channel.component()))
            .read("depth", depth, fetches)
            .read("included_specular", included.map(|specular| &specular.image), fetches)
            .read("profile_map", self.profile_map, fetches)
    }

    fn with_gbuffer(&self, pass: Pass<'a, T>, fetches: u32) -> Pass<'a, T> {
        self.with_surface(pass, fetches)
            .include(&[shader!("scattering/albedo")])
            .read("color", &self.frame.color, fetches)
            .read("albedo", self.scattering.albedo.as_ref(), fetches)
    }

    /// Whether the composite can read the whole G-buffer, since none of it is the output.
    pub fn output_is_apart(&self) -> bool {
        let Scattering { matte, profile_map, .. } = self.scattering;
        let mut images = [&self.frame.color, &matte.image].into_iter().chain(profile_map.iter().map(|map| &map.image));
        !images.any(|image| image.texture.is_same(&self.frame.output.texture))
    }

    /// Stores the skin's pixels as packed texels.
    pub fn pack(&self, plan: &mut Plan<'a, T>) -> Scratch {
        let target = plan.scratch("irradiance", PACKED, 0);
        plan.push(self.with_gbuffer(self.skin_pass("pack", &[shader!("scattering/pack")], target), 1));
        target
    }

    /// Halves a level of packed texels or, given none, the host's pixels.
    pub fn reduce(&self, plan: &mut Plan<'a, T>, finer: Option<Scratch>) -> Scratch {
        let target = plan.scratch("irradiance", PACKED, finer.map_or(0, |finer| finer.level) + 1);
        let pass = self
            .level_pass("reduce", &[shader!("scattering/reduce")], target)
            .constant("FROM_PIXELS", target.level == 1);
        let pass = match self.scattering.profile_map {
            Some(_) => pass.include(&[shader!("scattering/widest_profile")]).read("facts", Source::Table(&FACTS), 4),
            None => pass.include(&[shader!("scattering/one_profile")]),
        };
        plan.push(match finer {
            Some(finer) => pass.include(&[shader!("scattering/finer_stored")]).read("finer", finer, 4),
            None => self.with_gbuffer(pass, 4).include(&[shader!("scattering/finer_direct")]),
        });
        target
    }

    /// A pass on a level of a pyramid. Past quarter size, a tile has too few texels to be worth its triangles, so large
    /// tiles serve.
    pub fn level_pass(&self, label: &'static str, sources: &[&'static str], target: Scratch) -> Pass<'a, T> {
        match target.level {
            0..=2 => self.skin_pass(label, sources, target),
            3..=LARGE_TILE_LEVEL => self.pass(label, sources, target).on_tiles(self.large_tiles, Coverage::SkinTiles),
            _ => self.pass(label, sources, target),
        }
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
