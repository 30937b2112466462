//! One pass for each light, each adding to the one before, and unless they run at full size a last pass that smooths.

use glam::{DMat3, Mat4};

use super::grid::{Grid, Transmitted};
use super::lights::PlannedLight;
use super::maps::Role;
use super::tables::{PROFILE, TRAITS, VOLUME};
use crate::effects::image::Describe;
use crate::effects::scattering::inputs::{NormalEncoding, NormalSpace};
use crate::effects::scattering::settings::{Quality, Transmittance};
use crate::effects::scattering::stage::Stage;
use crate::effects::schedule::{Pass, Plan, Scratch, Source, Uniform, shader};

/// `Receiving` in `shaders/transmittance/receiver.wgsl`.
#[repr(C)]
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
struct Receiving {
    normal_to_lens: [[f32; 4]; 3],
    thickness_scale_mm: f32,
    thickness_offset_mm: f32,
}

/// Whether any light shines through.
fn is_on<T>(stage: &Stage<'_, T>) -> bool {
    let settings = &stage.scattering.settings;
    settings.transmittance != Transmittance::Off
        && settings.transmittance_strength > 0.0
        && !stage.lights.planned.is_empty()
}

/// Whether [`plan`] reads its `seen`.
pub fn needs_half_size<T>(stage: &Stage<'_, T>) -> bool {
    is_on(stage) && stage.scattering.settings.transmittance != Transmittance::SingleTap
}

/// Adds the passes, if any light shines through. `seen` holds the skin's packed texels at full or half size, whose tags say what the
/// camera sees.
pub fn plan<'a, T: Describe>(
    plan: &mut Plan<'a, T>,
    stage: &Stage<'a, T>,
    seen: Option<Scratch>,
) -> Option<Transmitted> {
    if !is_on(stage) {
        return None;
    }
    let grid = Grid::new(plan, &stage.lens, &stage.scattering.settings);
    let shared = Shared::new(plan, stage, grid);
    let lights = &stage.lights.planned;

    // Passes take turns with two textures, so that the last writes the first of them.
    let textures = ["transmitted", "transmitted so far"].map(|name| grid.scratch(plan, name));
    let last = lights.len() - usize::from(grid.is_full_size());
    let target = |index: usize| textures[(last - index) % 2];
    for (index, light) in lights.iter().enumerate() {
        let (earlier, blocks) = (index.checked_sub(1).map(target), light_blocks(plan, light));
        for (draw, measured) in measured_maps(light).enumerate() {
            let pass = shared.transmit(target(index), light, measured, blocks, seen).read("earlier", earlier, 1);
            plan.push(if draw == 0 { pass } else { pass.continuing() });
        }
    }
    if !grid.is_full_size() {
        let pass = shared.pass("transmit smooth", shader!("transmittance/smooth"), textures[0]);
        let side = 2 * TILE_REACH + 1;
        plan.push(pass.constant("TILE_REACH", TILE_REACH as i32).read("rough", textures[1], side * side));
    }
    Some(Transmitted { light: textures[0], grid })
}

/// Adds a pass that finds the thickness towards the first light, for the debug view.
pub fn thickness<'a, T: Describe>(plan: &mut Plan<'a, T>, stage: &Stage<'a, T>) -> Option<Scratch> {
    let light = stage.lights.planned.first()?;
    let target = plan.scratch("thickness", wgpu::TextureFormat::R16Float, 0);
    let grid = Grid::full_size(plan);
    let shared = Shared::new(plan, stage, grid);
    let blocks = light_blocks(plan, light);
    for (draw, measured) in measured_maps(light).enumerate() {
        let pass = shared.pass("thickness", shader!("transmittance/thickness"), target);
        let pass = shared.with_light(pass, light, measured, blocks, 2 * PROBE_FETCHES);
        plan.push(if draw == 0 { pass } else { pass.continuing() });
    }
    Some(target)
}

/// A light has a draw for each map that gives thickness, or one with none. Each draw discards the other's skin.
fn measured_maps<T>(light: &PlannedLight<'_, T>) -> impl Iterator<Item = Option<Role>> {
    let shadow = light.shadow.as_ref().map(|_| Role::Shadow);
    let skin = light.skin.as_ref().map(|_| Role::Skin);
    [shadow.or(skin)].into_iter().chain(shadow.and(skin).map(Some))
}

/// The blocks `light` and `maps`.
fn light_blocks<'a, T: Describe>(plan: &mut Plan<'a, T>, light: &PlannedLight<'a, T>) -> [Uniform; 2] {
    [plan.uniform(&light.block), plan.uniform(&light.maps)]
}

/// The texels that `probe.wgsl` reads around a point.
const PROBE_FETCHES: u32 = 4;

/// The taps are dealt out among a square of texels, which reaches this far from its centre.
const TILE_REACH: u32 = 2;

/// How a quality samples the lit surface.
struct Sampling {
    /// For each texel.
    taps: u32,
    /// The points of each tap's chord that the volume form tests for air.
    chord_probes: u32,
}

/// What the draws of all lights have in common.
struct Shared<'s, 'a, T> {
    stage: &'s Stage<'a, T>,
    grid: Grid,
    receiving: Uniform,
    lighting: Uniform,
}

impl<'s, 'a, T: Describe> Shared<'s, 'a, T> {
    fn new(plan: &mut Plan<'a, T>, stage: &'s Stage<'a, T>, grid: Grid) -> Self {
        let scattering = stage.scattering;
        let mut to_lens = DMat3::from_mat4(stage.lens.from_world);
        if scattering.normals.as_ref().is_some_and(|normals| normals.space == NormalSpace::View) {
            to_lens *= DMat3::from_mat4(Mat4::from_cols_array_2d(&scattering.camera.view).as_dmat4()).inverse();
        }
        let to_lens = to_lens * to_lens.determinant().abs().cbrt().recip();
        let [thickness_scale_mm, thickness_offset_mm] = (scattering.thickness.as_ref())
            .map_or([0.0; 2], |map| [map.scale_mm, map.offset_mm].map(|mm| mm / scattering.settings.scale));
        let normal_to_lens = [0, 1, 2].map(|column| to_lens.col(column).as_vec3().extend(0.0).to_array());
        let receiving = plan.uniform(&Receiving { normal_to_lens, thickness_scale_mm, thickness_offset_mm });
        Self { stage, grid, receiving, lighting: plan.uniform(&stage.lights.block) }
    }

    fn sampling(&self) -> Sampling {
        let settings = &self.stage.scattering.settings;
        // A profile has a longer tail than its volume's kernel, so it needs more taps for the same noise.
        let (volume_taps, gathered_taps, chord_probes) = match settings.quality {
            Quality::Low => (5, 7, 0),
            Quality::Medium => (8, 12, 0),
            Quality::High => (16, 16, 2),
        };
        match settings.transmittance {
            Transmittance::Volume => Sampling { taps: volume_taps, chord_probes },
            _ => Sampling { taps: gathered_taps, chord_probes: 0 },
        }
    }

    fn pass(&self, label: &'static str, source: &'static str, target: Scratch) -> Pass<'a, T> {
        self.grid.share_with(self.stage.grid_pass(label, &[source], target, self.grid.texel_pixels))
    }

    /// The draw that adds a light, where the map in the role `measured` gives thickness.
    fn transmit(
        &self,
        target: Scratch,
        light: &PlannedLight<'a, T>,
        measured: Option<Role>,
        blocks: [Uniform; 2],
        seen: Option<Scratch>,
    ) -> Pass<'a, T> {
        let scattering = self.stage.scattering;
        let is_volume = scattering.settings.transmittance == Transmittance::Volume;
        let Sampling { taps, chord_probes } = self.sampling();
        let taps_source = shader!("transmittance/taps");
        let (label, sources, taps): (_, &[_], _) = match measured {
            None => ("transmit thickness map", &[shader!("transmittance/single_tap")], 0),
            Some(_) if self.grid.is_full_size() => ("transmit single tap", &[shader!("transmittance/single_tap")], 0),
            Some(_) if is_volume => ("transmit volume", &[taps_source, shader!("transmittance/volume")], taps),
            Some(_) => ("transmit gathered", &[taps_source, shader!("transmittance/gathered")], taps),
        };
        let has_thickness = scattering.thickness.is_some();
        let probes =
            1 + u32::from(taps == 0 || has_thickness || measured == Some(Role::Skin) && light.shadow.is_some());
        let slabs = if taps == 0 { 1 } else { 0 } + u32::from(has_thickness);
        let pass = self.pass(label, shader!("transmittance/transmit"), target);
        self.with_light(pass, light, measured, blocks, probes * PROBE_FETCHES + 1 + taps)
            .include(&[shader!("transmittance/response"), shader!("transmittance/body")])
            .include(sources)
            .constant("TAPS", taps as i32)
            .constant("TILE_REACH", TILE_REACH as i32)
            .constant("CHORD_PROBES", chord_probes as i32)
            .constant("SEEN_LEVEL", seen.map_or(0, |seen| seen.level as i32))
            .constant("IS_VOLUME", is_volume)
            .read("seen", seen.filter(|_| taps > 0), taps * (1 + chord_probes))
            .read("response", Source::Table(if is_volume { &VOLUME } else { &PROFILE }), taps + slabs)
            .read("traits", Source::Table(&TRAITS), 1 + u32::from(is_volume))
    }

    /// Gives a pass its receiver, its light and that light's maps. It fetches from the measured one `fetches` times.
    fn with_light(
        &self,
        pass: Pass<'a, T>,
        light: &PlannedLight<'a, T>,
        measured: Option<Role>,
        [own, maps]: [Uniform; 2],
        fetches: u32,
    ) -> Pass<'a, T> {
        let scattering = self.stage.scattering;
        let encoding = scattering.normals.as_ref().map(|normals| normals.encoding);
        let thickness = scattering.thickness.as_ref();
        let is_skin_map = measured == Some(Role::Skin);
        let (map, shade) = if is_skin_map { (&light.skin, &light.shadow) } else { (&light.shadow, &None) };
        let (map, shade) = (map.as_ref(), shade.as_ref());
        let has_several_views = map.is_some_and(|map| map.has_several_views);
        self.stage
            .with_gbuffer(pass, 1)
            .refetching("matte", if self.grid.is_full_size() { 0 } else { 5 })
            .refetching("depth", if encoding.is_some() { 1 } else { 5 })
            .include(&[shader!("transmittance/receiver"), shader!("transmittance/light")])
            .include(&[shader!("transmittance/map"), shader!("transmittance/probe")])
            .constant("UNSIGNED_NORMALS", encoding == Some(NormalEncoding::Unsigned))
            .constant("OCTAHEDRAL_NORMALS", encoding == Some(NormalEncoding::Octahedral))
            .constant("THICKNESS_CHANNEL", thickness.map_or(0, |map| map.channel.component()))
            .constant("MAP_IS_SKIN_MAP", is_skin_map)
            .constant("LIGHT_HAS_BOTH_MAPS", light.skin.is_some() && light.shadow.is_some())
            .constant("MAP_HAS_SEVERAL_VIEWS", has_several_views)
            .constant("MAP_IS_CUBE", has_several_views && light.is_local() && !is_skin_map)
            .constant("MAP_IS_RADIAL", map.is_some_and(|map| map.is_radial))
            .constant("SHADE_IS_RADIAL", shade.is_some_and(|map| map.is_radial))
            .uniform("receiving: Receiving", self.receiving)
            .uniform("lighting: Lighting", self.lighting)
            .uniform("own_light: Light", own)
            .uniform("maps: Maps", maps)
            .read("normals", scattering.normals.as_ref().map(|normals| &normals.image), 1)
            .read("thickness", thickness.map(|map| &map.image), 1)
            .read("map", map.map(|map| map.source), fetches)
            .read("shade", shade.map(|map| map.source), PROBE_FETCHES)
    }
}
