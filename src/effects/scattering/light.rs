//! The lights that shine through skin, and their shadow maps.

use glam::{DVec3, Vec3};

use crate::effects::camera::Camera;
use crate::effects::image::Rect;
use crate::error::{self, ensure, ensure_within};

/// The shape of a light.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum LightKind {
    /// Parallel rays along `direction`.
    #[default]
    Directional,
    /// Rays from `position`, fading with the square of distance.
    Point,
    /// A point light cut to a cone about `direction`.
    Spot,
}

/// A light, in world space. It adds only the light that passes through the body; the host has drawn the rest.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Light<T = wgpu::Texture> {
    /// The shape.
    pub kind: LightKind,
    /// Linear RGB, such that the host's diffuse light is albedo × `color` × N·L; for point and spot lights, at one
    /// metre.
    pub color: [f32; 3],
    /// Where a point or spot light is, in scene units.
    pub position: [f32; 3],
    /// The way a directional or spot light travels, of any length.
    pub direction: [f32; 3],
    /// Where a point or spot light ends, in scene units, by the window (1 − (distance/range)⁴)². Default 0: nowhere.
    pub range: f32,
    /// The angle from a spot light's axis at which it starts to fade, in radians.
    pub inner_angle: f32,
    /// The angle from a spot light's axis at which it ends, in radians.
    pub outer_angle: f32,
    /// The host's own shadow map. It says what shades the skin and, without `skin_map`, how thick the skin is. With
    /// neither map the light uses the frame's thickness map, and without that it adds nothing.
    pub shadow: Option<ShadowMap<T>>,
    /// The depth of the skin alone, drawn with no bias, which says how thick it is. [`Light::fit_view`] gives a view for
    /// each character. Skin outside every view uses `shadow`.
    pub skin_map: Option<ShadowMap<T>>,
}

impl<T> Light<T> {
    /// A light with parallel rays that travel along `direction`.
    pub fn directional(direction: [f32; 3], color: [f32; 3]) -> Self {
        Self {
            kind: LightKind::Directional,
            color,
            position: [0.0; 3],
            direction,
            range: 0.0,
            inner_angle: 0.0,
            outer_angle: std::f32::consts::FRAC_PI_4,
            shadow: None,
            skin_map: None,
        }
    }

    /// A light that shines every way from `position`.
    pub fn point(position: [f32; 3], color: [f32; 3]) -> Self {
        Self { kind: LightKind::Point, position, ..Self::directional([0.0, 0.0, -1.0], color) }
    }

    /// A cone of light that fades from `inner_angle` to `outer_angle`.
    pub fn spot(position: [f32; 3], direction: [f32; 3], inner_angle: f32, outer_angle: f32, color: [f32; 3]) -> Self {
        Self { kind: LightKind::Spot, position, inner_angle, outer_angle, ..Self::directional(direction, color) }
    }

    pub(crate) fn try_map<U, E>(&self, convert: &mut impl FnMut(&T) -> Result<U, E>) -> Result<Light<U>, E> {
        let Self { kind, color, position, direction, range, inner_angle, outer_angle, .. } = *self;
        let [shadow, skin_map] = [&self.shadow, &self.skin_map].map(|map| {
            let Some(ShadowMap { texture, views, bias, slope_bias }) = map else { return Ok(None) };
            Ok(Some(ShadowMap {
                texture: convert(texture)?,
                views: views.clone(),
                bias: *bias,
                slope_bias: *slope_bias,
            }))
        });
        let (shadow, skin_map) = (shadow?, skin_map?);
        Ok(Light { kind, color, position, direction, range, inner_angle, outer_angle, shadow, skin_map })
    }

    /// `position`, where `field` names the light in errors.
    pub(crate) fn checked_position(&self, field: &str) -> error::Result<DVec3> {
        checked_vector(format_args!("{field}.position"), self.position)
    }

    /// `direction` at unit length, where `field` names the light in errors.
    pub(crate) fn checked_direction(&self, field: &str) -> error::Result<DVec3> {
        let direction = checked_vector(format_args!("{field}.direction"), self.direction)?;
        ensure!(
            direction != DVec3::ZERO,
            InvalidArgument,
            "{field}.direction is zero: give the way that the light travels"
        );
        Ok(direction.normalize())
    }
}

pub(crate) fn checked_vector(field: std::fmt::Arguments, vector: [f32; 3]) -> error::Result<DVec3> {
    vector.iter().try_for_each(|&value| ensure_within(field, value, -1e12..=1e12))?;
    Ok(Vec3::from(vector).as_dvec3())
}

/// The depth of the surfaces that face a light.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ShadowMap<T = wgpu::Texture> {
    /// A depth texture, or depth in the red channel of a float one. It may be an atlas, an array or a cube.
    pub texture: T,
    /// One view for a simple map, the cascades from finest to coarsest, or a point light's six faces. A point uses the
    /// first view that contains it.
    pub views: Vec<ShadowView>,
    /// How far the host pushed the stored depth away from the light, in scene units. It is taken back. Default 0.
    pub bias: f32,
    /// The rasterizer's slope-scaled bias: the stored depth was pushed back by this many times its steepest change from
    /// one texel to the next. From 0, the default, to 16.
    pub slope_bias: f32,
}

impl<T> ShadowMap<T> {
    /// A map of one view, which fills the first layer of `texture`.
    pub fn new(texture: T, camera: Camera) -> Self {
        Self { texture, views: vec![ShadowView::new(camera)], bias: 0.0, slope_bias: 0.0 }
    }
}

/// One cascade or cube face.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct ShadowView {
    /// The matrices and conventions that it was rendered with.
    pub camera: Camera,
    /// Its array layer or cube face. Default 0.
    pub layer: u32,
    /// Its rectangle in an atlas. Default: the whole layer.
    pub rect: Option<Rect>,
    /// For cascades that are chosen by sphere: the view serves only the points inside it. Default: all that it holds.
    pub sphere: Option<Sphere>,
    /// Added to [`ShadowMap::bias`] in this view. Default 0.
    pub bias: f32,
    /// How far the host moved casters inwards along their normals, in scene units, where the light grazes them; it is
    /// scaled by the sine of the angle to the light. An offset of the receivers is not in the map. Default 0.
    pub normal_bias: f32,
}

impl ShadowView {
    /// A view that fills the first layer.
    pub fn new(camera: Camera) -> Self {
        Self { camera, layer: 0, rect: None, sphere: None, bias: 0.0, normal_bias: 0.0 }
    }
}

/// A sphere in world space, in scene units.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sphere {
    /// Its centre.
    pub center: [f32; 3],
    /// Its radius.
    pub radius: f32,
}
