//! Lights and their shadow maps.

use std::mem::MaybeUninit;

use super::camera::{read_camera, skinlight_camera};
use super::error::{Result, ensure};
use super::pointer::{choose, init, read_array, versioned};
use super::result::skinlight_result;
use super::texture::{read_image, skinlight_rect, skinlight_texture};
use crate::host::{Api, HostTexture};
use crate::{Light, LightKind, ShadowMap, ShadowView, Sphere, limits};

/// The shape of a light.
#[repr(u32)]
#[derive(Clone, Copy)]
pub enum skinlight_light_kind {
    /// Parallel rays along `direction`.
    Directional = 0,
    /// Rays from `position`, fading with the square of distance.
    Point = 1,
    /// A point light cut to a cone about `direction`.
    Spot = 2,
}

/// A whole shadow map, or one cascade or cube face of it. Every default is 0.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct skinlight_shadow_view {
    /// `sizeof(skinlight_shadow_view)`.
    pub struct_size: u32,
    /// Its array layer or cube face, counted from the shadow map's own `layer`. Default 0.
    pub layer: u32,
    /// The matrices and conventions that it was rendered with. Required.
    pub camera: *const skinlight_camera,
    /// Its rectangle in an atlas. Default all 0: the whole layer.
    pub rect: skinlight_rect,
    /// The centre of the sphere that `sphere_radius` gives, in world space.
    pub sphere_center: [f32; 3],
    /// For cascades that are chosen by sphere: the view serves only the points within this many scene units of
    /// `sphere_center`. Default 0: all that it holds.
    pub sphere_radius: f32,
    /// How far the host pushed this view's depth away from the light, in scene units, besides the light's `shadow_bias`.
    pub bias: f32,
    /// How far the host moved casters inwards along their normals, in scene units, where the light grazes them; it is
    /// scaled by the sine of the angle to the light. An offset of the receivers is not in the map.
    pub normal_bias: f32,
}
versioned!(skinlight_shadow_view grew from sphere_center {});

/// A light, in world space. It adds only the light that passes through the body; the host has drawn the rest.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct skinlight_light {
    /// `sizeof(skinlight_light)`.
    pub struct_size: u32,
    /// Default `SKINLIGHT_LIGHT_KIND_DIRECTIONAL`.
    pub kind: MaybeUninit<skinlight_light_kind>,
    /// Linear RGB, such that the host's diffuse light is albedo * `color` * N.L; for point and spot lights, at one
    /// metre. Default 1, 1, 1.
    pub color: [f32; 3],
    /// Where a point or spot light is, in scene units. Default 0, 0, 0.
    pub position: [f32; 3],
    /// The way a directional or spot light travels, of any length. Default 0, 0, -1.
    pub direction: [f32; 3],
    /// Where a point or spot light ends, in scene units, by the window (1 - (distance/range)^4)^2. Default 0: nowhere.
    pub range: f32,
    /// The angle from a spot light's axis at which it starts to fade, in radians. Default 0.
    pub inner_angle: f32,
    /// The angle from a spot light's axis at which it ends, in radians. Default pi/4.
    pub outer_angle: f32,
    /// Depth, or depth in the red channel of a float texture, at mip 0: a simple map, an atlas, an array or a cube. Its
    /// `state` is that of every layer from the lowest that a view names to the highest. It says what shades the
    /// skin and, without `skin_map`, how thick the skin is. Default NULL. With neither map the light uses the frame's
    /// thickness map, and without that it adds nothing.
    pub shadow_map: *const skinlight_texture,
    /// One view for a simple map, the cascades from finest to coarsest, or a point light's six faces. A point uses the
    /// first view that contains it. Required with `shadow_map`.
    pub shadow_views: *const skinlight_shadow_view,
    /// The length of `shadow_views`, up to `SKINLIGHT_MAX_SHADOW_VIEWS`.
    pub shadow_view_count: u32,
    /// How far the host pushed the stored depth away from the light, in scene units. It is taken back. Default 0.
    pub shadow_bias: f32,
    /// The depth of the skin alone, drawn with no bias, which says how thick it is. It takes the same forms as
    /// `shadow_map`. Skin outside every one of its views uses `shadow_map`. Default NULL.
    pub skin_map: *const skinlight_texture,
    /// A view for each character, as `skinlight_fit_light_view` gives it. Required with `skin_map`.
    pub skin_views: *const skinlight_shadow_view,
    /// The length of `skin_views`, up to `SKINLIGHT_MAX_SHADOW_VIEWS`.
    pub skin_view_count: u32,
    /// The rasterizer's slope-scaled bias in `shadow_map`: depth was pushed back by this many times its steepest change
    /// from one texel to the next. From 0, the default, to 16.
    pub shadow_slope_bias: f32,
}
versioned!(skinlight_light grew from skin_map {
    color: [1.0; 3],
    direction: [0.0, 0.0, -1.0],
    outer_angle: std::f32::consts::FRAC_PI_4,
});

impl skinlight_light {
    pub(super) fn without_maps<T>(&self, name: &str) -> Result<Light<T>> {
        let kinds = [
            (skinlight_light_kind::Directional, LightKind::Directional),
            (skinlight_light_kind::Point, LightKind::Point),
            (skinlight_light_kind::Spot, LightKind::Spot),
        ];
        let kind = choose(format_args!("{name}.kind"), self.kind, &kinds)?;
        let Self { color, position, direction, range, inner_angle, outer_angle, .. } = *self;
        Ok(Light { kind, color, position, direction, range, inner_angle, outer_angle, shadow: None, skin_map: None })
    }

    /// # Safety
    /// The header's pointer rules.
    pub(super) unsafe fn read(&self, name: &str, api: Api) -> Result<Light<HostTexture>> {
        let mut light = self.without_maps(name)?;
        // SAFETY: the caller's promise.
        unsafe {
            let shadow = read_map(name, "shadow", self.shadow_map, self.shadow_views, self.shadow_view_count, api)?;
            light.shadow =
                shadow.map(|map| ShadowMap { bias: self.shadow_bias, slope_bias: self.shadow_slope_bias, ..map });
            light.skin_map = read_map(name, "skin", self.skin_map, self.skin_views, self.skin_view_count, api)?;
        }
        Ok(light)
    }
}

/// The map of the light `name` whose fields start with `role`.
///
/// # Safety
/// The header's pointer rules.
unsafe fn read_map(
    name: &str,
    role: &str,
    texture: *const skinlight_texture,
    first_view: *const skinlight_shadow_view,
    count: u32,
    api: Api,
) -> Result<Option<ShadowMap<HostTexture>>> {
    if texture.is_null() {
        return Ok(None);
    }
    // SAFETY: the caller's promise.
    let mut image = unsafe { read_image(&format!("{name}.{role}_map"), texture) }?;
    ensure!(
        image.mip == 0,
        SKINLIGHT_ERROR_INVALID_ARGUMENT,
        "{name}.{role}_map.mip is {}: {role} maps use mip 0",
        image.mip
    );
    ensure!(
        count > 0,
        SKINLIGHT_ERROR_INVALID_ARGUMENT,
        "{name}.{role}_view_count is 0: give a {role} map at least one view"
    );
    let field = format!("{name}.{role}_views");
    let mut views = Vec::new();
    // SAFETY: the caller's promise.
    for (name, view) in unsafe { read_array(&field, first_view, count, limits::MAX_SHADOW_VIEWS) }? {
        views.push(ShadowView {
            // SAFETY: the caller's promise.
            camera: unsafe { read_camera(&format!("{name}.camera"), view.camera, api) }?,
            layer: image.layer.saturating_add(view.layer),
            rect: view.rect.read(),
            sphere: (view.sphere_radius != 0.0)
                .then_some(Sphere { center: view.sphere_center, radius: view.sphere_radius }),
            bias: view.bias,
            normal_bias: view.normal_bias,
        });
    }
    // The passes bind these layers as one array, so any between them must be readable too.
    let layers = views.iter().map(|view| view.layer);
    image.texture.layers = layers.clone().fold(u32::MAX, u32::min)..=layers.fold(0, u32::max);
    Ok(Some(ShadowMap { texture: image.texture, views, bias: 0.0, slope_bias: 0.0 }))
}

/// Sets a struct to its defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn skinlight_shadow_view_init(
    view: *mut skinlight_shadow_view,
    struct_size: u32,
) -> skinlight_result {
    // SAFETY: the header's pointer rules.
    unsafe { init(view, struct_size) }
}

/// Sets a struct to its defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn skinlight_light_init(light: *mut skinlight_light, struct_size: u32) -> skinlight_result {
    // SAFETY: the header's pointer rules.
    unsafe { init(light, struct_size) }
}
