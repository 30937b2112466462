//! The keys of `frame.json`. Version 1 only ever gains optional keys. An alias is the name that the C API has for a key.

use serde::{Deserialize, Serialize};
use skinlight::{
    Bloom, Camera, DepthEncoding, Matrix, MatteMode, NormalEncoding, NormalSpace, Rect, SpecularMode, YDirection,
};

use super::json::{PathOr, whole};
use super::lights::LightFile;
use super::profile::ProfileFile;
use super::settings::SettingsFile;
use crate::names::Name;
use crate::picture::ColorSpace;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "an object")]
pub struct FrameFile {
    pub version: Option<f32>,
    pub comment: Option<String>,
    pub meters_per_unit: Option<f32>,
    pub pre_exposure: Option<f32>,
    pub viewport: Option<RectFile>,
    pub camera: CameraFile,
    pub images: Images,
    pub encodings: Option<Encodings>,
    pub profile: Option<PathOr<ProfileFile>>,
    pub profiles: Option<Vec<Option<PathOr<ProfileFile>>>>,
    pub lights: Option<Vec<LightFile>>,
    pub ambient: Option<[f32; 3]>,
    pub skin_rect: Option<RectFile>,
    pub skin_nearest_distance: Option<f32>,
    pub settings: Option<SettingsFile>,
    pub bloom: Option<BloomFile>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "an object of paths")]
pub struct Images {
    #[serde(alias = "color")]
    pub diffuse: ImageRef,
    pub depth: ImageRef,
    pub matte: ImageRef,
    pub specular: Option<ImageRef>,
    pub albedo: Option<ImageRef>,
    #[serde(alias = "normals")]
    pub normal: Option<ImageRef>,
    #[serde(alias = "profile_map")]
    pub profile_index: Option<ImageRef>,
    pub thickness: Option<ImageRef>,
}

pub type ImageRef = PathOr<ImageFile>;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ImageFile {
    pub file: String,
    pub layer: Option<String>,
    pub channel: Option<String>,
    pub color_space: Option<Name<ColorSpace>>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "an object")]
pub struct Encodings {
    #[serde(alias = "specular_mode")]
    pub specular: Option<Name<SpecularMode>>,
    #[serde(alias = "normals_encoding")]
    pub normal: Option<Name<NormalEncoding>>,
    #[serde(alias = "normals_space")]
    pub normal_space: Option<Name<NormalSpace>>,
    #[serde(default, deserialize_with = "whole")]
    pub matte_mask: Option<u32>,
    #[serde(default, deserialize_with = "whole")]
    pub matte_reference: Option<u32>,
    pub matte_mode: Option<Name<MatteMode>>,
    pub matte_absolute: Option<bool>,
    #[serde(default, deserialize_with = "whole", alias = "profile_map_mask")]
    pub profile_index_mask: Option<u32>,
    pub thickness_scale_mm: Option<f32>,
    pub thickness_offset_mm: Option<f32>,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "an object with x, y, width and height")]
pub struct RectFile {
    #[serde(default, deserialize_with = "whole")]
    x: u32,
    #[serde(default, deserialize_with = "whole")]
    y: u32,
    #[serde(deserialize_with = "whole")]
    width: u32,
    #[serde(deserialize_with = "whole")]
    height: u32,
}

impl From<RectFile> for Rect {
    fn from(RectFile { x, y, width, height }: RectFile) -> Self {
        Self { x, y, width, height }
    }
}

impl From<Rect> for RectFile {
    fn from(rect: Rect) -> Self {
        Self { x: rect.x, y: rect.y, width: rect.width, height: rect.height }
    }
}

/// A matrix as four rows.
#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(try_from = "Vec<Vec<f32>>")]
pub struct Rows([[f32; 4]; 4]);

impl TryFrom<Vec<Vec<f32>>> for Rows {
    type Error = &'static str;

    fn try_from(rows: Vec<Vec<f32>>) -> Result<Self, Self::Error> {
        let rows: Option<Vec<[f32; 4]>> = rows.into_iter().map(|row| row.try_into().ok()).collect();
        rows.and_then(|rows| rows.try_into().ok()).map(Self).ok_or("a matrix is four rows of four numbers")
    }
}

fn transpose(matrix: Matrix) -> Matrix {
    std::array::from_fn(|i| matrix.map(|line| line[i]))
}

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "an object with view and projection")]
pub struct CameraFile {
    pub view: Rows,
    pub projection: Rows,
    pub depth_encoding: Option<Name<DepthEncoding>>,
    pub depth_scale: Option<f32>,
    pub y_direction: Option<Name<YDirection>>,
}

impl CameraFile {
    /// The camera, taking the conventions that it does not state from `inherited`.
    pub fn build(&self, inherited: Option<&Camera>) -> Camera {
        let (view, projection) = (transpose(self.view.0), transpose(self.projection.0));
        let mut camera = inherited.copied().unwrap_or(Camera::new(view, projection));
        (camera.view, camera.projection) = (view, projection);
        camera.depth_encoding = self.depth_encoding.map_or(camera.depth_encoding, |name| name.0);
        camera.depth_scale = self.depth_scale.unwrap_or(camera.depth_scale);
        camera.y_direction = self.y_direction.map_or(camera.y_direction, |name| name.0);
        camera
    }
}

impl From<&Camera> for CameraFile {
    fn from(camera: &Camera) -> Self {
        Self {
            view: Rows(transpose(camera.view)),
            projection: Rows(transpose(camera.projection)),
            depth_encoding: Some(Name(camera.depth_encoding)),
            depth_scale: Some(camera.depth_scale),
            y_direction: Some(Name(camera.y_direction)),
        }
    }
}

#[derive(Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, expecting = "an object")]
pub struct BloomFile {
    intensity: f32,
    radius: f32,
    threshold: f32,
    knee: f32,
}

impl Default for BloomFile {
    fn default() -> Self {
        Bloom::default().into()
    }
}

impl From<Bloom> for BloomFile {
    fn from(Bloom { intensity, radius, threshold, knee, .. }: Bloom) -> Self {
        Self { intensity, radius, threshold, knee }
    }
}

impl From<BloomFile> for Bloom {
    fn from(file: BloomFile) -> Self {
        let mut bloom = Self::default();
        (bloom.intensity, bloom.radius) = (file.intensity, file.radius);
        (bloom.threshold, bloom.knee) = (file.threshold, file.knee);
        bloom
    }
}
