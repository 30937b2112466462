//! Checks a light's shadow map and skin map, and moves their views into the camera's lens space.

use bytemuck::{Pod, Zeroable};
use glam::{DMat4, DVec3};

use crate::effects::camera::DepthEncoding;
use crate::effects::checks::{self, Holds};
use crate::effects::image::{Describe, Rect};
use crate::effects::lens::{Lens, LensBlock};
use crate::effects::limits::MAX_SHADOW_VIEWS;
use crate::effects::scattering::light::{ShadowMap, ShadowView, checked_vector};
use crate::effects::schedule::{Capabilities, Source};
use crate::error::{Result, ensure, ensure_within};

/// A shadow map that states no slope or normal bias is taken to have this slope bias, in texels, which is the least that
/// keeps a surface from shadowing itself under a filter.
const ASSUMED_SLOPE_BIAS: f32 = 1.0;
/// The radius of a view that has no sphere, in millimetres.
const NO_SPHERE_MM: f32 = 1e18;

/// `MapView` in `shaders/transmittance/map.wgsl`, where the fields are described.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
struct MapViewBlock {
    lens: LensBlock,
    from_camera: [[f32; 4]; 3],
    to_camera: [[f32; 4]; 3],
    sphere: [f32; 4],
    origin: [u32; 2],
    size: [u32; 2],
    depth_range_mm: [f32; 2],
    layer: u32,
    bias_mm: f32,
    slope_bias: f32,
    normal_bias_mm: f32,
    is_assumed: f32,
    padding: u32,
}

/// `Maps` in `shaders/transmittance/map.wgsl`: the shadow map's views, then the skin map's.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct MapsBlock {
    counts: [u32; 4],
    views: [[MapViewBlock; MAX_SHADOW_VIEWS as usize]; 2],
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Shadow,
    Skin,
}

/// A map as a pass binds it.
pub struct PlannedMap<'a, T> {
    pub source: Source<'a, T>,
    pub is_radial: bool,
    pub has_several_views: bool,
}

/// What the maps of one light share.
pub struct Setting<'s, T> {
    pub camera: &'s Lens,
    pub mm_per_unit: f64,
    /// The way that a directional light travels.
    pub forward: Option<DVec3>,
    pub output: &'s T,
    pub capabilities: Capabilities,
}

impl MapsBlock {
    /// Fills in the views of `map`, which `field` names in errors.
    pub fn add<'a, T: Describe>(
        &mut self,
        field: &str,
        role: Role,
        map: &'a ShadowMap<T>,
        setting: &Setting<'_, T>,
    ) -> Result<PlannedMap<'a, T>> {
        let (info, count) = (map.texture.info(), map.views.len());
        ensure!(
            !map.texture.is_same(setting.output),
            InvalidArgument,
            "{field} is also the output: give it its own texture"
        );
        ensure!(count > 0, InvalidArgument, "{field} has no views: give at least one, or leave the map out");
        ensure!(
            count <= MAX_SHADOW_VIEWS as usize,
            LimitExceeded,
            "{field} has {count} views: the most is {MAX_SHADOW_VIEWS}"
        );
        ensure_within(format_args!("{field}.bias"), map.bias, -1e6..=1e6)?;
        ensure_within(format_args!("{field}.slope_bias"), map.slope_bias, 0.0..=16.0)?;
        let layers = || map.views.iter().map(|view| view.layer);
        let (first, last) = match setting.capabilities.binds_parts_of_textures {
            false => (0, info.layers.saturating_sub(1)),
            true => (layers().min().unwrap_or(0), layers().max().unwrap_or(0)),
        };
        self.counts[role as usize] = count as u32;
        for (index, (view, slot)) in map.views.iter().zip(&mut self.views[role as usize]).enumerate() {
            checks::shape(field, &info, view.layer)?;
            let view_field = format!("{field}.views[{index}]");
            let rect = view.rect.unwrap_or(Rect { x: 0, y: 0, width: info.width, height: info.height });
            ensure!(
                rect.width > 0 && rect.height > 0,
                InvalidArgument,
                "{view_field}.rect is empty: give it an area, or leave it out"
            );
            checks::contains(field, [info.width, info.height], &format!("{view_field}.rect"), rect)?;
            *slot = MapViewBlock { layer: view.layer - first, ..view_block(&view_field, map, view, rect, setting)? };
            if role == Role::Shadow && map.slope_bias == 0.0 && view.normal_bias == 0.0 {
                (slot.slope_bias, slot.is_assumed) = (ASSUMED_SLOPE_BIAS, 1.0);
            }
        }
        checks::readable(field, &info, Holds::Depth)?;
        let radial = |view: &ShadowView| view.camera.depth_encoding == DepthEncoding::Radial;
        let is_radial = map.views.iter().any(radial);
        ensure!(
            !is_radial || map.views.iter().all(radial),
            InvalidArgument,
            "{field} has radial depth in some views only: use it in all or in none"
        );
        // Characters come and go, which must build no pipeline, so a skin map always counts as having several views.
        let has_several_views = count > 1 || role == Role::Skin;
        Ok(PlannedMap { source: Source::Layers(&map.texture, first, last), is_radial, has_several_views })
    }
}

fn view_block<T>(
    field: &str,
    map: &ShadowMap<T>,
    view: &ShadowView,
    rect: Rect,
    setting: &Setting<'_, T>,
) -> Result<MapViewBlock> {
    let Setting { camera, mm_per_unit, forward, .. } = *setting;
    ensure_within(format_args!("{field}.bias"), view.bias, -1e6..=1e6)?;
    ensure_within(format_args!("{field}.normal_bias"), view.normal_bias, 0.0..=1e6)?;
    let mm = |units: f32| (f64::from(units) * mm_per_unit) as f32;
    let mut sphere = [0.0, 0.0, 0.0, NO_SPHERE_MM];
    if let Some(given) = view.sphere {
        ensure_within(format_args!("{field}.sphere_radius"), given.radius, 0.0..=1e12)?;
        let center = checked_vector(format_args!("{field}.sphere_center"), given.center)?;
        sphere = camera.from_world.transform_point3(center).as_vec3().extend(mm(given.radius)).to_array();
    }
    let size = [rect.width, rect.height];
    let lens = Lens::new(&format!("{field}.camera"), &view.camera, size, mm_per_unit, forward)?;
    let from_camera = lens.from_world * camera.from_world.inverse();
    let rows = |matrix: DMat4| [0, 1, 2].map(|row| matrix.row(row).as_vec4().to_array());
    Ok(MapViewBlock {
        lens: lens.block,
        from_camera: rows(from_camera),
        to_camera: rows(from_camera.inverse()),
        sphere,
        origin: [rect.x, rect.y],
        size,
        depth_range_mm: lens.depth_range_mm(),
        bias_mm: mm(map.bias + view.bias),
        slope_bias: map.slope_bias,
        normal_bias_mm: mm(view.normal_bias),
        ..MapViewBlock::zeroed()
    })
}
