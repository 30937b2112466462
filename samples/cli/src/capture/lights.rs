//! A light and its maps in `frame.json`.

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
    shadow_normal_bias: Option<f32>,
    depth_encoding: Option<Name<DepthEncoding>>,
    depth_scale: Option<f32>,
    y_direction: Option<Name<YDirection>>,
    view: Option<Rows>,
    projection: Option<Rows>,
    rect: Option<RectFile>,
    views: Option<Vec<ViewFile>>,
    skin_map: Option<MapFile>,
}

/// A map with its views. A skin map is stored so; a shadow map has the same keys in the light itself.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "an object with an image and its views")]
struct MapFile {
    image: ImageRef,
    depth_encoding: Option<Name<DepthEncoding>>,
    depth_scale: Option<f32>,
    y_direction: Option<Name<YDirection>>,
    view: Option<Rows>,
    projection: Option<Rows>,
    rect: Option<RectFile>,
    views: Option<Vec<ViewFile>>,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "an object with center and radius")]
struct SphereFile {
    center: [f32; 3],
    radius: f32,
}

/// One cascade or cube face.
#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "an object with view and projection")]
struct ViewFile {
    #[serde(default, deserialize_with = "whole")]
    layer: Option<u32>,
    rect: Option<RectFile>,
    view: Rows,
    projection: Rows,
    y_direction: Option<Name<YDirection>>,
    depth_encoding: Option<Name<DepthEncoding>>,
    depth_scale: Option<f32>,
    sphere: Option<SphereFile>,
    bias: Option<f32>,
    normal_bias: Option<f32>,
}

impl From<&ShadowView> for ViewFile {
    fn from(own: &ShadowView) -> Self {
        let CameraFile { view, projection, depth_encoding, depth_scale, y_direction } = (&own.camera).into();
        let (layer, rect) = (Some(own.layer), own.rect.map(Into::into));
        let sphere = own.sphere.map(|Sphere { center, radius }| SphereFile { center, radius });
        let [bias, normal_bias] = [own.bias, own.normal_bias].map(unless_zero);
        Self { layer, rect, view, projection, y_direction, depth_encoding, depth_scale, sphere, bias, normal_bias }
    }
}

fn unless_zero(value: f32) -> Option<f32> {
    (value != 0.0).then_some(value)
}

impl MapFile {
    /// The map, where `normal_bias` serves the views that state none.
    fn build<T>(
        &self,
        camera: &Camera,
        normal_bias: f32,
        load: impl FnOnce(&ImageRef) -> Result<T>,
    ) -> Result<ShadowMap<T>> {
        let shared = |view, projection| {
            let Self { depth_encoding, depth_scale, y_direction, .. } = *self;
            CameraFile { view, projection, depth_encoding, depth_scale, y_direction }.build(Some(camera))
        };
        let layered = matches!(&self.image, ImageRef::List(layers) if layers.len() > 1);
        let listed = |(index, own): (u32, &ViewFile)| {
            let ViewFile { view, projection, depth_encoding, depth_scale, y_direction, .. } = *own;
            let file = CameraFile { view, projection, depth_encoding, depth_scale, y_direction };
            let mut built = ShadowView::new(file.build(Some(&shared(view, projection))));
            (built.layer, built.rect) =
                (own.layer.unwrap_or(if layered { index } else { 0 }), own.rect.map(Into::into));
            built.sphere = own.sphere.map(|SphereFile { center, radius }| Sphere { center, radius });
            (built.bias, built.normal_bias) = (own.bias.unwrap_or(0.0), own.normal_bias.unwrap_or(normal_bias));
            built
        };
        let views = match (self.view, self.projection, &self.views) {
            (Some(view), Some(projection), None) => {
                let mut built = ShadowView::new(shared(view, projection));
                (built.rect, built.normal_bias) = (self.rect.map(Into::into), normal_bias);
                vec![built]
            }
            (None, None, Some(views)) if self.rect.is_none() => (0..).zip(views).map(listed).collect(),
            _ => bail!("a shadow map needs either `view` and `projection` (with any `rect`), or `views`"),
        };
        let mut map = ShadowMap::new(load(&self.image)?, *camera);
        map.views = views;
        Ok(map)
    }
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
        if let Some(image) = self.shadow_map.clone() {
            let Self { depth_encoding, depth_scale, y_direction, view, projection, rect, .. } = *self;
            let views = self.views.clone();
            let file = MapFile { image, depth_encoding, depth_scale, y_direction, view, projection, rect, views };
            let normal_bias = self.shadow_normal_bias.unwrap_or(0.0);
            let map = light.shadow.insert(file.build(camera, normal_bias, |image| load(image).context("shadow_map"))?);
            (map.bias, map.slope_bias) = (self.shadow_bias.unwrap_or(0.0), self.shadow_slope_bias.unwrap_or(0.0));
        }
        light.skin_map =
            self.skin_map.as_ref().map(|file| file.build(camera, 0.0, load)).transpose().context("skin_map")?;
        Ok(light)
    }

    /// The stored form of `light`, where `store` writes each of its maps.
    pub fn describe<T>(light: &Light<T>, mut store: impl FnMut(&T) -> Result<ImageRef>) -> Result<Self> {
        let (placed, spot) = (light.kind != LightKind::Directional, light.kind == LightKind::Spot);
        let mut describe_skin = |map: &ShadowMap<T>| -> Result<MapFile> {
            // The file has one bias for each view.
            let describe = |view: &ShadowView| ViewFile { bias: unless_zero(view.bias + map.bias), ..view.into() };
            let (image, views) = (store(&map.texture)?, Some(map.views.iter().map(describe).collect()));
            let (depth_encoding, depth_scale, y_direction) = (None, None, None);
            Ok(MapFile {
                image,
                depth_encoding,
                depth_scale,
                y_direction,
                view: None,
                projection: None,
                rect: None,
                views,
            })
        };
        let skin_map = light.skin_map.as_ref().map(&mut describe_skin).transpose()?;
        let shadow = light.shadow.as_ref();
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
            skin_map,
            ..Self::default()
        })
    }
}
