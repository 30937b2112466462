//! Everything that decides a picture, apart from the model.

use glam::camera::rh::{proj::directx, view};
use glam::{Mat4, Vec3};
use skinlight::profiles::Profile;
use skinlight::{Bloom, LightMapMethod, Method, Settings};

use super::Shading;
use crate::names::Named;

pub const MOST_LAMPS: usize = 3;
pub const MOST_HEADS: usize = 5;

/// Where light is diffused, and how.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Diffusion {
    /// Nowhere.
    None,
    /// On the screen.
    Screen(Method),
    /// In a light map.
    Texture(LightMapMethod),
}

impl Named for Diffusion {
    const ALL: &'static [(&'static str, Self)] = &[
        ("none", Self::None),
        ("pyramid", Self::Screen(Method::PYRAMID)),
        ("gaussians", Self::Screen(Method::Gaussians)),
        ("jittered", Self::Screen(Method::Jittered)),
        ("separable", Self::Screen(Method::Separable)),
        ("disc", Self::Screen(Method::Disc)),
        ("texture-space", Self::Texture(LightMapMethod::Gaussians)),
        ("texture-disc", Self::Texture(LightMapMethod::PoissonDisc)),
    ];
    const SYNONYMS: &'static [(&'static str, Self)] = &[("default", Self::Screen(Method::PYRAMID))];
}

/// The direction at an azimuth, which turns from the way the head faces towards +X, and an elevation, in degrees.
fn bearing(azimuth: f32, elevation: f32) -> Vec3 {
    let (azimuth, elevation) = (azimuth.to_radians(), elevation.clamp(-89.9, 89.9).to_radians());
    Vec3::new(elevation.cos() * azimuth.sin(), elevation.sin(), elevation.cos() * azimuth.cos())
}

/// A camera that circles a point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Orbit {
    /// Degrees from the front.
    pub azimuth: f32,
    /// Degrees above level.
    pub elevation: f32,
    /// Metres from the target.
    pub distance: f32,
    /// The vertical field of view, in degrees.
    pub fov: f32,
    /// Metres from the middle of the head.
    pub target: Vec3,
}

impl Orbit {
    /// Where the camera is.
    pub fn eye(&self) -> Vec3 {
        self.target + self.distance * bearing(self.azimuth, self.elevation)
    }

    /// World space to view space.
    pub fn view(&self) -> Mat4 {
        view::look_to_mat4(self.eye(), -bearing(self.azimuth, self.elevation), Vec3::Y)
    }

    /// View space to clip space, with reversed depth.
    pub fn projection(&self, aspect: f32) -> Mat4 {
        directx::perspective_infinite_reverse(self.fov.to_radians(), aspect, 0.02 * self.distance)
    }

    /// How many metres the picture's height takes in at the target.
    pub fn span(&self) -> f32 {
        2.0 * self.distance * (0.5 * self.fov.to_radians()).tan()
    }
}

/// A directional light with a shadow map.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lamp {
    /// Degrees from the front.
    pub azimuth: f32,
    /// Degrees above level.
    pub elevation: f32,
    /// Multiplies the colour. At 0 it is off.
    pub intensity: f32,
    /// Linear RGB.
    pub color: [f32; 3],
}

impl Lamp {
    /// A lamp that is off.
    pub const OFF: Self = Self::white(70.0, 10.0, 0.0);

    /// A white lamp.
    pub const fn white(azimuth: f32, elevation: f32, intensity: f32) -> Self {
        Self { azimuth, elevation, intensity, color: [1.0; 3] }
    }

    /// The direction towards it.
    pub fn to_light(&self) -> Vec3 {
        bearing(self.azimuth, self.elevation)
    }
}

/// A shot.
#[derive(Clone, Debug, PartialEq)]
pub struct Scene {
    /// The camera.
    pub camera: Orbit,
    /// The key, back and fill lights.
    pub lamps: [Lamp; MOST_LAMPS],
    /// Stops that all light is raised by.
    pub exposure: f32,
    /// The side of each shadow map.
    pub shadow_size: u32,
    /// Whether the shadow maps take in more than the head when the camera does.
    pub shadows_follow_camera: bool,
    /// Copies of the model in a row, up to five.
    pub heads: usize,
    /// The material.
    pub shading: Shading,
    /// The method.
    pub diffusion: Diffusion,
    /// Scattering's settings, whose method gives way to `diffusion`. Texture space takes its scale.
    pub settings: Settings,
    /// The skin's profile.
    pub profile: Profile,
    /// Bloom.
    pub bloom: Bloom,
    /// The side of each light map.
    pub light_map_size: u32,
    /// Whether texels that the camera cannot see are left out of the light map.
    pub cull_light_map: bool,
    /// Whether the last light maps are used again.
    pub reuse_light_map: bool,
    /// The share of the width, from the left, that is shown with no effects.
    pub split: f32,
    /// Samples along each side of a pixel.
    pub supersample: u32,
    /// Whether highlights roll off, and do not clip.
    pub tone_curve: bool,
}

impl Scene {
    /// A portrait of a head that is `head_height` metres tall, with a light behind its ear.
    pub fn portrait(head_height: f32) -> Self {
        let target = Vec3::new(0.0, -0.08, 0.06) * head_height;
        let mut bloom = Bloom::default();
        bloom.intensity = 0.0;
        Self {
            camera: Orbit { azimuth: 22.0, elevation: 2.0, distance: 3.8 * head_height, fov: 20.0, target },
            lamps: [Lamp::white(-35.0, 27.0, 1.25), Lamp::white(-177.0, 6.0, 2.0), Lamp::OFF],
            exposure: 0.0,
            shadow_size: 2048,
            shadows_follow_camera: true,
            heads: 1,
            shading: Shading::default(),
            diffusion: Diffusion::Screen(Method::Default),
            settings: Settings::default(),
            profile: Profile::default(),
            bloom,
            light_map_size: 1024,
            cull_light_map: false,
            reuse_light_map: false,
            split: 0.0,
            supersample: 1,
            tone_curve: false,
        }
    }

    pub(super) fn lit_lamps(&self) -> impl Iterator<Item = &Lamp> {
        self.lamps.iter().filter(|lamp| lamp.intensity > 0.0)
    }
}
