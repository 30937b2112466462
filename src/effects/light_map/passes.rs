//! A light map's passes: find the tiles in use, gather their light, blur it, and write it out.

use bytemuck::{Pod, Zeroable};
use wgpu::TextureFormat::{R8Unorm, Rgba16Float};

use super::levels::levels;
use super::settings::{LightMap, LightMapMethod};
use super::size;
use crate::effects::image::{Channel, Describe, Image, Rect};
use crate::effects::limits::TILE_SIZE;
use crate::effects::schedule::{Blend, Capabilities, Extent, Pass, Plan, Scratch, Source, Target, Uniform, shader};
use crate::profiles::Profile;

/// `Map` in `shaders/light_map/map.wgsl`.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
struct Map {
    stretch_ratio: [f32; 2],
    kernel_size_ratio: [f32; 2],
    size_mm: [f32; 2],
    stretch_scale_mm: f32,
    kernel_size_channel: i32,
    kernel_size_scale: f32,
    kernel_size_offset: f32,
    coverage_channel: i32,
    coverage_mask: u32,
    coverage_reference: u32,
    coverage_equals: u32,
    dilation: u32,
}

/// `Blur` in `shaders/light_map/map.wgsl`.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
struct Blur {
    weight: [f32; 3],
    width_mm: f32,
    direction: [f32; 2],
    taps: f32,
}

impl Map {
    fn new<T: Describe>(map: &LightMap<T>) -> Self {
        let ratio = |image: &Image<T>| [0, 1].map(|axis| size(image)[axis] as f32 / size(&map.light)[axis] as f32);
        let mut block = Self {
            size_mm: map.settings.size_mm,
            coverage_channel: Channel::A.component(),
            dilation: map.settings.dilation,
            ..Self::zeroed()
        };
        if let Some(coverage) = &map.coverage {
            block.coverage_channel = coverage.channel.component();
            block.coverage_mask = coverage.mask;
            block.coverage_reference = coverage.reference.unwrap_or(0);
            block.coverage_equals = coverage.reference.is_some().into();
        }
        if let Some(stretch) = &map.stretch {
            block.stretch_ratio = ratio(&stretch.image);
            block.stretch_scale_mm = stretch.scale_mm;
        }
        if let Some(kernel_size) = &map.kernel_size {
            block.kernel_size_ratio = ratio(&kernel_size.image);
            block.kernel_size_channel = kernel_size.channel.component();
            block.kernel_size_scale = kernel_size.scale;
            block.kernel_size_offset = kernel_size.offset;
        }
        block
    }
}

/// Adds the passes of one light map to a plan.
struct Planner<'a, T> {
    map: &'a LightMap<T>,
    plan: Plan<'a, T>,
    constants: Uniform,
    tiles: Scratch,
    /// The latest level, and the texture that the next blur draws to.
    levels: [Scratch; 2],
}

/// The passes for a light map that has been validated.
pub fn plan<'a, T: Describe>(map: &'a LightMap<T>, profile: &Profile, capabilities: Capabilities) -> Plan<'a, T> {
    let [width, height] = size(&map.light);
    let mut plan = Plan::new(Rect { x: 0, y: 0, width, height }, capabilities);
    let mut planner = Planner {
        map,
        constants: plan.uniform(&Map::new(map)),
        tiles: plan.scratch("light map tiles", R8Unorm, TILE_SIZE.ilog2()),
        levels: ["light map even", "light map odd"].map(|name| plan.scratch(name, Rgba16Float, 0)),
        plan,
    };
    planner.gather();
    match map.settings.method {
        LightMapMethod::Gaussians => planner.gaussians(profile),
        LightMapMethod::PoissonDisc => planner.disc(),
    }
    planner.plan
}

impl<'a, T: Describe> Planner<'a, T> {
    fn pass(&self, label: &'static str, source: &'static str, target: impl Into<Target<'a, T>>) -> Pass<'a, T> {
        Pass::new(label, &[shader!("light_map/map"), source], target).uniform("map: Map", self.constants)
    }

    /// A pass that runs on the tiles in use alone.
    fn tiled(&self, label: &'static str, source: &'static str, target: impl Into<Target<'a, T>>) -> Pass<'a, T> {
        self.pass(label, source, target).on_tiles(self.tiles, Extent::SkinTiles)
    }

    fn with_coverage(&self, pass: Pass<'a, T>, fetches: u32) -> Pass<'a, T> {
        let coverage = match &self.map.coverage {
            Some(coverage) => Source::channel(&coverage.image, coverage.channel),
            None => Source::from(&self.map.light),
        };
        pass.include(&[shader!("light_map/coverage")]).read("coverage", coverage, fetches)
    }

    fn with_metric(&self, pass: Pass<'a, T>) -> Pass<'a, T> {
        pass.include(&[shader!("light_map/metric")])
            .read("stretch", self.map.stretch.as_ref().map(|stretch| &stretch.image), 1)
            .read("kernel_size", self.map.kernel_size.as_ref().map(|kernel_size| &kernel_size.image), 1)
    }

    fn push(&mut self, pass: Pass<'a, T>, blur: Blur) {
        let blur = self.plan.uniform(&blur);
        self.plan.push(pass.uniform("blur: Blur", blur));
    }

    fn gather(&mut self) {
        let blocks = self.plan.scratch("light map blocks", R8Unorm, 2);
        self.plan.push(self.with_coverage(self.pass("light map blocks", shader!("light_map/blocks"), blocks), 16));

        let tiles = self.pass("light map tiles", shader!("light_map/tiles"), self.tiles);
        self.plan.push(tiles.constant("TILE_SIZE", TILE_SIZE as i32).read("blocks", blocks, 1));

        let gather = self
            .tiled("light map gather", shader!("light_map/gather"), self.levels[0])
            .constant("FOR_DISC", self.map.settings.method == LightMapMethod::PoissonDisc)
            .read("light", &self.map.light, 1);
        self.plan.push(self.with_metric(self.with_coverage(gather, 1)));
    }

    /// Each level blurs the one before by the difference of their variances.
    fn gaussians(&mut self, profile: &Profile) {
        let sum = self.plan.scratch("light map sum", Rgba16Float, 0);
        let levels = levels(profile);
        let mut variance_mm2 = 0.0;
        for (index, level) in levels.iter().enumerate() {
            let added_mm2 = level.variance_mm2 - variance_mm2;
            // Taps that skip texels stay within about half the width that is already blurred.
            let taps = (7.0 * (added_mm2 / variance_mm2).sqrt()).ceil().clamp(24.0, 128.0);
            let width_mm = added_mm2.sqrt() * self.map.settings.scale;
            variance_mm2 = level.variance_mm2;
            for direction in [[1.0, 0.0], [0.0, 1.0]] {
                let pass = self.tiled("light map gaussian", shader!("light_map/gaussian"), self.levels[1]);
                let pass = self.with_metric(pass).read("source", self.levels[0], 2 * taps as u32 + 1);
                self.push(pass, Blur { width_mm, direction, taps, ..Blur::zeroed() });
                self.levels.reverse();
            }
            if index + 1 == levels.len() {
                self.resolve((index > 0).then_some(sum), level.weight);
            } else {
                let pass = self.tiled("light map sum", shader!("light_map/add"), sum).read("source", self.levels[0], 1);
                let pass = pass.blend(if index == 0 { Blend::Replace } else { Blend::Add });
                self.push(pass, Blur { weight: level.weight, ..Blur::zeroed() });
            }
        }
    }

    /// The passes' variances add, and each turns the disc by the golden angle so that their taps do not line up.
    fn disc(&mut self) {
        let settings = self.map.settings;
        let width_mm = settings.disc_radius_mm * settings.scale / (settings.disc_passes as f32).sqrt();
        for index in 0..settings.disc_passes {
            let direction = glam::Vec2::from_angle(2.399_963 * index as f32).to_array();
            let pass = self.tiled("light map disc", shader!("light_map/disc"), self.levels[1]);
            let pass = self.with_metric(pass).filter("source", self.levels[0], 13);
            self.push(pass, Blur { width_mm, direction, ..Blur::zeroed() });
            self.levels.reverse();
        }
        self.resolve(None, [1.0; 3]);
    }

    fn resolve(&mut self, sum: Option<Scratch>, weight: [f32; 3]) {
        let LightMap { light, output, .. } = self.map;
        let in_place = output.texture.is_same(&light.texture);
        let pass = self
            .tiled("light map resolve", shader!("light_map/resolve"), output)
            .read("source", self.levels[0], 1)
            .read("sum", sum, 1)
            .read("light", (!in_place).then_some(light), 1)
            .blend(if in_place { Blend::ReplaceColor } else { Blend::Replace });
        self.push(pass, Blur { weight, ..Blur::zeroed() });
    }
}
