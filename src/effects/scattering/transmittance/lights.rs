//! Checks the lights and moves them into the camera's lens space.

use bytemuck::{Pod, Zeroable};
use glam::DVec3;

use super::maps::{MapsBlock, PlannedMap, Role, Setting};
use crate::effects::canvas::Canvas;
use crate::effects::image::Describe;
use crate::effects::lens::Lens;
use crate::effects::limits::MAX_LIGHTS;
use crate::effects::scattering::light::{Light, LightKind};
use crate::effects::scattering::settings::{Scattering, Transmittance};
use crate::effects::scattering::view::mm_per_unit;
use crate::effects::schedule::Capabilities;
use crate::error::{Result, ensure, ensure_within};

/// Any direction in the world that no light is likely to follow.
const POLE: DVec3 = DVec3::new(0.36, 0.8, 0.48);

/// `Light` in `shaders/transmittance/light.wgsl`, where the fields are described.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct LightBlock {
    color: [f32; 3],
    is_local: u32,
    position: [f32; 3],
    inverse_range_squared: f32,
    direction: [f32; 3],
    meter_squared: f32,
    cone_scale: f32,
    cone_offset: f32,
    has_map: f32,
    padding: u32,
}

/// `Lighting` in `shaders/transmittance/light.wgsl`.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct LightingBlock {
    ambient: [f32; 3],
    count: u32,
    pole: [f32; 3],
    strength: f32,
    lights: [LightBlock; MAX_LIGHTS as usize],
}

/// A light that has a source of thickness: one of its maps, or else the frame's thickness map.
pub struct PlannedLight<'a, T> {
    pub block: LightBlock,
    pub maps: MapsBlock,
    pub shadow: Option<PlannedMap<'a, T>>,
    pub skin: Option<PlannedMap<'a, T>>,
}

impl<T> PlannedLight<'_, T> {
    pub fn is_local(&self) -> bool {
        self.block.is_local != 0
    }
}

pub struct Lights<'a, T> {
    /// Those that need a pass.
    pub planned: Vec<PlannedLight<'a, T>>,
    /// All of them, and the ambient light.
    pub block: LightingBlock,
}

pub fn lights<'a, T: Describe>(
    canvas: Canvas<'_, T>,
    scattering: &'a Scattering<T>,
    camera: &Lens,
    capabilities: Capabilities,
) -> Result<Lights<'a, T>> {
    let Scattering { lights, ambient, thickness, settings, .. } = scattering;
    let count = lights.len();
    ensure!(count <= MAX_LIGHTS as usize, LimitExceeded, "there are {count} lights: pass the brightest {MAX_LIGHTS}");
    let exposed = |field: std::fmt::Arguments, color: [f32; 3]| -> Result<[f32; 3]> {
        color.iter().try_for_each(|&value| ensure_within(field, value, 0.0..=1e12))?;
        Ok(color.map(|value| value * canvas.pre_exposure))
    };
    let mut all = LightingBlock {
        ambient: exposed(format_args!("ambient"), *ambient)?,
        count: count as u32,
        pole: camera.from_world.transform_vector3(POLE).normalize().as_vec3().to_array(),
        strength: settings.transmittance_strength,
        ..LightingBlock::zeroed()
    };
    let mut planned = Vec::new();
    for (index, light) in lights.iter().enumerate() {
        let field = format!("lights[{index}]");
        let color = exposed(format_args!("{field}.color"), light.color)?;
        let block = LightBlock { color, ..block(&field, light, scattering, camera)? };
        all.lights[index] = block;
        let forward = (light.kind == LightKind::Directional).then(|| light.checked_direction(&field)).transpose()?;
        let (mm_per_unit, output) = (mm_per_unit(scattering), &canvas.output.texture);
        let (setting, mut maps) = (Setting { camera, mm_per_unit, forward, output, capabilities }, MapsBlock::zeroed());
        let [shadow, skin] = [(Role::Shadow, "shadow", &light.shadow), (Role::Skin, "skin_map", &light.skin_map)]
            .map(|(role, name, map)| map.as_ref().map(|map| maps.add(&format!("{field}.{name}"), role, map, &setting)));
        if shadow.is_some() || skin.is_some() || thickness.is_some() {
            planned.push(PlannedLight { block, maps, shadow: shadow.transpose()?, skin: skin.transpose()? });
        }
    }
    // With no light, a black one carries the ambient light through the thickness map.
    if count == 0 && thickness.is_some() && settings.transmittance == Transmittance::Volume {
        let block = LightBlock { direction: [0.0, 0.0, 1.0], ..LightBlock::zeroed() };
        planned.push(PlannedLight { block, maps: MapsBlock::zeroed(), shadow: None, skin: None });
    }
    Ok(Lights { planned, block: all })
}

/// A light's shape, with no colour.
fn block<T>(field: &str, light: &Light<T>, scattering: &Scattering<T>, camera: &Lens) -> Result<LightBlock> {
    let has_map = f32::from(light.shadow.is_some() || light.skin_map.is_some());
    let mut block = LightBlock { cone_offset: 1.0, has_map, ..LightBlock::zeroed() };
    if light.kind != LightKind::Point {
        let direction = camera.from_world.transform_vector3(light.checked_direction(field)?);
        block.direction = direction.normalize().as_vec3().to_array();
    }
    if light.kind != LightKind::Directional {
        block.position = camera.from_world.transform_point3(light.checked_position(field)?).as_vec3().to_array();
        ensure_within(format_args!("{field}.range"), light.range, 0.0..=f32::INFINITY)?;
        let range_mm = f64::from(light.range) * mm_per_unit(scattering);
        block.is_local = 1;
        block.inverse_range_squared = if light.range > 0.0 { range_mm.max(1e-6).powi(-2) as f32 } else { 0.0 };
        block.meter_squared = (1000.0 / scattering.settings.scale).powi(2);
    }
    if light.kind == LightKind::Spot {
        ensure_within(format_args!("{field}.outer_angle, in radians,"), light.outer_angle, 0.0..=std::f32::consts::PI)?;
        ensure_within(format_args!("{field}.inner_angle, in radians,"), light.inner_angle, 0.0..=light.outer_angle)?;
        block.cone_scale = 1.0 / (light.inner_angle.cos() - light.outer_angle.cos()).max(1e-4);
        block.cone_offset = -light.outer_angle.cos() * block.cone_scale;
    }
    Ok(block)
}
