//! Checks the lights and moves them into the camera's lens space.

use bytemuck::Zeroable;
use glam::{DMat3, DMat4, DVec3, Vec3};

use crate::effects::camera::DepthEncoding;
use crate::effects::checks::{self, Holds};
use crate::effects::frame::Frame;
use crate::effects::image::{Describe, Rect};
use crate::effects::lens::{Lens, LensBlock};
use crate::effects::limits::{MAX_LIGHTS, MAX_SHADOW_VIEWS};
use crate::effects::scattering::light::{Light, LightKind, ShadowMap, ShadowView};
use crate::effects::scattering::settings::Scattering;
use crate::effects::scattering::view::mm_per_unit;
use crate::effects::schedule::{Capabilities, Source};
use crate::error::{Result, ensure, ensure_within};

/// `ShadowView` in `shaders/transmittance/light.wgsl`.
#[repr(C)]
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
struct ViewBlock {
    lens: LensBlock,
    from_camera: [[f32; 4]; 3],
    to_camera: [[f32; 4]; 3],
    origin: [u32; 2],
    size: [f32; 2],
    depth_range_mm: [f32; 2],
    /// Counted from the first that is bound.
    layer: [u32; 2],
}

/// `Light` in `shaders/transmittance/light.wgsl`, where the fields are described.
#[repr(C)]
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
pub struct LightBlock {
    color: [f32; 3],
    is_local: u32,
    position: [f32; 3],
    inverse_range_squared: f32,
    direction: [f32; 3],
    meter_squared: f32,
    cone_scale: f32,
    cone_offset: f32,
    bias_mm: f32,
    view_count: u32,
    pole: [f32; 4],
    views: [ViewBlock; MAX_SHADOW_VIEWS as usize],
}

/// A light that has a source of thickness.
pub struct PlannedLight<'a, T> {
    pub block: LightBlock,
    /// Absent if the thickness map serves instead.
    pub shadow: Source<'a, T>,
    pub is_radial: bool,
}

impl<T> PlannedLight<'_, T> {
    pub fn has_several_views(&self) -> bool {
        self.block.view_count > 1
    }
}

pub fn lights<'a, T: Describe>(
    frame: &Frame<T>,
    scattering: &'a Scattering<T>,
    camera: &Lens,
    capabilities: Capabilities,
) -> Result<Vec<PlannedLight<'a, T>>> {
    let count = scattering.lights.len();
    ensure!(count <= MAX_LIGHTS as usize, LimitExceeded, "there are {count} lights: pass the brightest {MAX_LIGHTS}");
    let mut planned = Vec::new();
    for (index, light) in scattering.lights.iter().enumerate() {
        let field = format!("lights[{index}]");
        let mut block = block(&field, light, scattering, camera)?;
        block.color = light.color.map(|value| value * frame.pre_exposure * scattering.settings.transmittance_strength);
        if let Some(map) = light.skin_map.as_ref().or(light.shadow.as_ref()) {
            ensure!(
                !map.texture.is_same(&frame.output.texture),
                InvalidArgument,
                "{field}.shadow is also the output: give it its own texture"
            );
            let forward = (light.kind == LightKind::Directional).then(|| Vec3::from(light.direction).as_dvec3());
            let shadow = add_views(
                &mut block,
                &format!("{field}.shadow"),
                map,
                camera,
                mm_per_unit(scattering),
                forward,
                capabilities,
            )?;
            let radial = |view: &ShadowView| view.camera.depth_encoding == DepthEncoding::Radial;
            let is_radial = map.views.iter().any(radial);
            ensure!(
                !is_radial || map.views.iter().all(radial),
                InvalidArgument,
                "{field}.shadow has radial depth in some views only: use it in all or in none"
            );
            planned.push(PlannedLight { block, shadow, is_radial });
        } else if scattering.thickness.is_some() {
            planned.push(PlannedLight { block, shadow: Source::Absent, is_radial: false });
        }
    }
    Ok(planned)
}

fn block<T>(field: &str, light: &Light<T>, scattering: &Scattering<T>, camera: &Lens) -> Result<LightBlock> {
    let vector = |name: &str, vector: [f32; 3], range: std::ops::RangeInclusive<f32>| {
        vector.iter().try_for_each(|&value| ensure_within(format_args!("{field}.{name}"), value, range.clone()))?;
        Ok(Vec3::from(vector).as_dvec3())
    };
    vector("color", light.color, 0.0..=1e12)?;
    let pole =
        camera.from_world.transform_vector3(DVec3::new(0.36, 0.8, 0.48)).normalize().as_vec3().extend(0.0).to_array();
    let mut block = LightBlock { cone_offset: 1.0, pole, ..LightBlock::zeroed() };
    if light.kind != LightKind::Point {
        let direction = vector("direction", light.direction, -1e12..=1e12)?;
        ensure!(
            direction != DVec3::ZERO,
            InvalidArgument,
            "{field}.direction is zero: give the way that the light travels"
        );
        block.direction = (DMat3::from_mat4(camera.from_world) * direction).normalize().as_vec3().to_array();
    }
    if light.kind != LightKind::Directional {
        let position = vector("position", light.position, -1e12..=1e12)?;
        ensure_within(format_args!("{field}.range"), light.range, 0.0..=f32::INFINITY)?;
        let range_mm = f64::from(light.range) * mm_per_unit(scattering);
        block.is_local = 1;
        block.position = camera.from_world.transform_point3(position).as_vec3().to_array();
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

/// Fills in the block's shadow views, and returns the layers that they use.
fn add_views<'a, T: Describe>(
    block: &mut LightBlock,
    field: &str,
    map: &'a ShadowMap<T>,
    camera: &Lens,
    mm_per_unit: f64,
    forward: Option<DVec3>,
    capabilities: Capabilities,
) -> Result<Source<'a, T>> {
    let (info, count) = (map.texture.info(), map.views.len());
    ensure!(count > 0, InvalidArgument, "{field} has no views: give at least one, or leave the shadow map out");
    ensure!(count <= block.views.len(), LimitExceeded, "{field} has {count} views: the most is {MAX_SHADOW_VIEWS}");
    ensure_within(format_args!("{field}.bias"), map.bias, -1e6..=1e6)?;
    block.bias_mm = (f64::from(map.bias) * mm_per_unit) as f32;
    block.view_count = count as u32;
    let layers = || map.views.iter().map(|view| view.layer);
    let (first, last) = match capabilities.binds_parts_of_textures {
        false => (0, info.layers.saturating_sub(1)),
        true => (layers().min().unwrap_or(0), layers().max().unwrap_or(0)),
    };
    let rows = |matrix: DMat4| [0, 1, 2].map(|row| matrix.row(row).as_vec4().to_array());
    let to_world = camera.from_world.inverse();
    for (index, (view, slot)) in map.views.iter().zip(&mut block.views).enumerate() {
        checks::shape(field, &info, view.layer)?;
        let view_field = format!("{field}.views[{index}]");
        let rect = view.rect.unwrap_or(Rect { x: 0, y: 0, width: info.width, height: info.height });
        ensure!(
            rect.width > 0 && rect.height > 0,
            InvalidArgument,
            "{view_field}.rect is empty: give it an area, or leave it out"
        );
        checks::contains(field, [info.width, info.height], &format!("{view_field}.rect"), rect)?;
        let lens =
            Lens::new(&format!("{view_field}.camera"), &view.camera, [rect.width, rect.height], mm_per_unit, forward)?;
        let from_camera = lens.from_world * to_world;
        *slot = ViewBlock {
            lens: lens.block,
            from_camera: rows(from_camera),
            to_camera: rows(from_camera.inverse()),
            origin: [rect.x, rect.y],
            size: [rect.width as f32, rect.height as f32],
            depth_range_mm: lens.depth_range_mm(),
            layer: [view.layer - first, 0],
        };
    }
    checks::readable(field, &info, Holds::Depth)?;
    Ok(Source::Layers(&map.texture, first, last))
}
