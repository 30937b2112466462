//! A light and its maps in `frame.json`. An alias is the name that the C API has for a key.

use anyhow::{Context, Result, bail, ensure};
use serde::{Deserialize, Serialize};
use skinlight::{Camera, DepthEncoding, Light, LightKind, ShadowMap, ShadowView, Sphere, YDirection};

use super::json::whole;
use super::schema::{CameraFile, ImageRef, RectFile, Rows};
use crate::names::Name;

#[derive(Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "an object")]
pub struct LightFile {
    #[serde(alias = "kind")]
    r#type: Option<Name<LightKind>>,
    color: [f32; 3],
    position: Option<[f32; 3]>,
    direction: Option<[f32; 3]>,
    range: Option<f32>,
    inner_angle: Option<f32>,
    outer_angle: Option<f32>,
    shadow_map: Option<ImageRef>,
    shadow_bias: Option<f32>,
    shadow_slope_bias: Option<f32>,
    depth_encoding: Option<Name<DepthEncoding>>,
    depth_scale: Option<f32>,
    y_direction: Option<Name<YDirection>>,
    view: Option<Rows>,
    projection: Option<Rows>,
    rect: Option<RectFile>,
    #[serde(alias = "shadow_views")]
    views: Option<Vec<ViewFile>>,
    skin_map: Option<ImageRef>,
    skin_views: Option<Vec<ViewFile>>,
}

/// One cascade or cube face. A camera's keys stand in it, or under `camera` as in the C API.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "an object with view and projection")]
struct ViewFile {
    #[serde(default, deserialize_with = "whole")]
    layer: Option<u32>,
    rect: Option<RectFile>,
    camera: Option<CameraFile>,
    view: Option<Rows>,
    projection: Option<Rows>,
    y_direction: Option<Name<YDirection>>,
    depth_encoding: Option<Name<DepthEncoding>>,
    depth_scale: Option<f32>,
    sphere_center: Option<[f32; 3]>,
    sphere_radius: Option<f32>,
    bias: Option<f32>,
    normal_bias: Option<f32>,
}

impl From<&ShadowView> for ViewFile {
    fn from(own: &ShadowView) -> Self {
        let CameraFile { view, projection, depth_encoding, depth_scale, y_direction } = (&own.camera).into();
        Self {
            layer: Some(own.layer),
            rect: own.rect.map(Into::into),
            camera: None,
            view: Some(view),
            projection: Some(projection),
            y_direction,
            depth_encoding,
            depth_scale,
            sphere_center: own.sphere.map(|sphere| sphere.center),
            sphere_radius: own.sphere.map(|sphere| sphere.radius),
            bias: unless_zero(own.bias),
            normal_bias: unless_zero(own.normal_bias),
        }
    }
}

fn unless_zero(value: f32) -> Option<f32> {
    (value != 0.0).then_some(value)
}

impl ViewFile {
    /// The view. `inherited` gives the conventions that it does not state, and `layer` serves if it names none.
    fn build(&self, inherited: &Camera, layer: u32) -> Result<ShadowView> {
        let Self { depth_encoding, depth_scale, y_direction, .. } = *self;
        let states_conventions = depth_encoding.is_some() || depth_scale.is_some() || y_direction.is_some();
        let camera = match (self.camera, self.view, self.projection) {
            (Some(camera), None, None) if !states_conventions => camera,
            (Some(_), ..) => bail!("with `camera`, all of a camera's keys go inside it"),
            (None, Some(view), Some(projection)) => {
                CameraFile { view, projection, depth_encoding, depth_scale, y_direction }
            }
            (None, view, _) => bail!("missing key `{}`", if view.is_none() { "view" } else { "projection" }),
        };
        let mut built = ShadowView::new(camera.build(Some(inherited)));
        (built.layer, built.rect) = (self.layer.unwrap_or(layer), self.rect.map(Into::into));
        ensure!(self.sphere_center.is_none() || self.sphere_radius.is_some(), "missing key `sphere_radius`");
        let center = self.sphere_center.unwrap_or_default();
        built.sphere = self.sphere_radius.and_then(unless_zero).map(|radius| Sphere { center, radius });
        (built.bias, built.normal_bias) = (self.bias.unwrap_or(0.0), self.normal_bias.unwrap_or(0.0));
        Ok(built)
    }
}

/// The views of `image` that are listed under `key`.
fn build_views(key: &str, views: &[ViewFile], image: &ImageRef, inherited: &Camera) -> Result<Vec<ShadowView>> {
    let layered = matches!(image, ImageRef::List(layers) if layers.len() > 1);
    let build = |(index, view): (u32, &ViewFile)| {
        view.build(inherited, if layered { index } else { 0 }).with_context(|| format!("{key}[{index}]"))
    };
    (0..).zip(views).map(build).collect()
}

impl LightFile {
    /// The light. Its maps follow `camera`'s conventions unless they state their own.
    pub fn build<T>(&self, camera: &Camera, mut load: impl FnMut(&ImageRef) -> Result<T>) -> Result<Light<T>> {
        let kind = self.r#type.context("missing key `type`")?.0;
        ensure!(kind == LightKind::Directional || self.position.is_some(), "missing key `position`");
        ensure!(kind == LightKind::Point || self.direction.is_some(), "missing key `direction`");
        ensure!(kind != LightKind::Spot || self.outer_angle.is_some(), "missing key `outer_angle`");
        let mut light = Light::point(self.position.unwrap_or_default(), self.color);
        light.kind = kind;
        light.direction = self.direction.unwrap_or(light.direction);
        light.range = self.range.unwrap_or(light.range);
        light.inner_angle = self.inner_angle.unwrap_or(light.inner_angle);
        light.outer_angle = self.outer_angle.unwrap_or(light.outer_angle);

        let mut inherited = *camera;
        inherited.depth_encoding = self.depth_encoding.map_or(camera.depth_encoding, |name| name.0);
        inherited.depth_scale = self.depth_scale.unwrap_or(camera.depth_scale);
        inherited.y_direction = self.y_direction.map_or(camera.y_direction, |name| name.0);
        if let Some(image) = &self.shadow_map {
            let Self { view, projection, rect, .. } = *self;
            let views = match (view, projection, &self.views) {
                (Some(_), Some(_), None) => &[ViewFile { view, projection, rect, ..ViewFile::default() }],
                (None, None, Some(views)) if rect.is_none() => views.as_slice(),
                _ => bail!("a shadow map needs either `view` and `projection` (with any `rect`), or `views`"),
            };
            let map = light.shadow.insert(ShadowMap::new(load(image).context("shadow_map")?, inherited));
            map.views = build_views("views", views, image, &inherited)?;
            (map.bias, map.slope_bias) = (self.shadow_bias.unwrap_or(0.0), self.shadow_slope_bias.unwrap_or(0.0));
        }
        if let Some(image) = &self.skin_map {
            let views = self.skin_views.as_ref().context("missing key `skin_views`")?;
            let map = light.skin_map.insert(ShadowMap::new(load(image).context("skin_map")?, inherited));
            map.views = build_views("skin_views", views, image, &inherited)?;
        }
        Ok(light)
    }

    /// The stored form of `light`, where `store` writes each of its maps.
    pub fn describe<T>(light: &Light<T>, mut store: impl FnMut(&T) -> Result<ImageRef>) -> Result<Self> {
        let (placed, spot) = (light.kind != LightKind::Directional, light.kind == LightKind::Spot);
        let (shadow, skin) = (light.shadow.as_ref(), light.skin_map.as_ref());
        // As in the C API, a skin map has a bias only in each view.
        let skin_views = skin.map(|map| {
            map.views.iter().map(|view| ViewFile { bias: unless_zero(view.bias + map.bias), ..view.into() }).collect()
        });
        Ok(Self {
            r#type: Some(Name(light.kind)),
            color: light.color,
            position: placed.then_some(light.position),
            direction: (light.kind != LightKind::Point).then_some(light.direction),
            range: placed.then_some(light.range),
            inner_angle: spot.then_some(light.inner_angle),
            outer_angle: spot.then_some(light.outer_angle),
            shadow_map: shadow.map(|map| store(&map.texture)).transpose()?,
            shadow_bias: shadow.map(|map| map.bias),
            shadow_slope_bias: shadow.and_then(|map| unless_zero(map.slope_bias)),
            views: shadow.map(|map| map.views.iter().map(Into::into).collect()),
            skin_map: skin.map(|map| store(&map.texture)).transpose()?,
            skin_views,
            ..Self::default()
        })
    }
}
