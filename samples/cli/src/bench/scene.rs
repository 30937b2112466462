//! Heads made of ellipsoids and ray traced into a frame by scene.wgsl, so that measuring needs no file.

use std::collections::BTreeMap;
use std::sync::Arc;

use anyhow::Result;
use glam::camera::rh::{proj::directx, view};
use glam::{Mat4, UVec2, Vec2, Vec3, vec2, vec3};
use skinlight::profiles::Profile;
use skinlight::{
    Camera, Channel, Frame, Image, Light, Matte, NormalEncoding, Normals, Scattering, ShadowMap, Specular, SpecularMode,
};

use super::Size;
use crate::capture::Capture;
use crate::gpu::passes::{Recipe, UNIFORM_BINDING, begin_pass};
use crate::gpu::{Graphics, Precision};
use crate::role::{Role, map_roles};

const HEAD_RADIUS: f32 = 0.09;
/// The radius that holds the nose and ears too.
const HEAD_BOUND: f32 = 1.25 * HEAD_RADIUS;
const FIELD_OF_VIEW: f32 = 30.0 * std::f32::consts::PI / 180.0;
const NEAR: f32 = 0.02;
const LIGHT_COLOR: f32 = 1.5;
const TO_LIGHT: Vec3 = vec3(0.8, 0.45, 0.4);
const BURLEY_DISTANCE_MM: [f32; 3] = [1.05, 0.39, 0.19];
/// The r/d at which Burley's profile has given back 90% of its light: ¼e^(−r/d) + ¾e^(−r/3d) = 0.1.
const RADIUS_OF_90_PERCENT: f32 = 6.062;

/// A grid of heads in one directional light from the side.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scene {
    /// Columns and rows of heads, spread over the picture.
    pub grid: [u32; 2],
    /// A head's height on screen, as a share of the picture's.
    pub head_height: f32,
}

/// One image of a scene's frame, before it is drawn.
#[derive(Clone, Copy, PartialEq)]
pub struct Plane {
    /// The entry point of scene.wgsl that draws it.
    entry_point: &'static str,
    pub size: Size,
}

/// `Heads` of scene.wgsl.
#[repr(C)]
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
struct HeadsUniform {
    light_to_world: [f32; 16],
    grid: [u32; 2],
    size: [f32; 2],
    half_view: [f32; 2],
    distance: f32,
    near: f32,
    radius: f32,
    bound: f32,
    light_reach: f32,
    light_color: f32,
}

impl Scene {
    /// One head that covers 80% of a 16:9 picture.
    pub const CLOSE_UP: Self = Self { grid: [1, 1], head_height: 1.48 };

    fn focal_length() -> f32 {
        1.0 / (FIELD_OF_VIEW / 2.0).tan()
    }

    /// The tangents of half of the field of view.
    fn half_view(size: Size) -> Vec2 {
        vec2(size.width as f32 / size.height as f32, 1.0) / Self::focal_length()
    }

    /// From the eye to the plane of the heads' centres, in metres.
    fn distance(self) -> f32 {
        HEAD_RADIUS * (Self::focal_length() / self.head_height).hypot(1.0)
    }

    /// The distance to the nearest skin that a host would know from its bounding spheres, in metres.
    pub fn nearest_distance(self) -> f32 {
        self.distance() - HEAD_BOUND
    }

    /// The radius that holds 90% of red light, in pixels, on the front of the skull.
    pub fn kernel_radius(self, size: Size) -> f32 {
        let pixels_per_meter = Self::focal_length() * size.height as f32 / 2.0 / (self.distance() - HEAD_RADIUS);
        RADIUS_OF_90_PERCENT * BURLEY_DISTANCE_MM[0] / 1000.0 * pixels_per_meter
    }

    /// The view matrix of the light, and the radius about the origin that holds every head.
    fn light_view(self, size: Size) -> (Mat4, f32) {
        let outermost = 1.0 - UVec2::from(self.grid).max(UVec2::ONE).as_vec2().recip();
        let reach = (outermost * Self::half_view(size) * self.distance()).length() + HEAD_BOUND;
        (view::look_at_mat4(TO_LIGHT.normalize() * reach, Vec3::ZERO, Vec3::Y), reach)
    }

    /// The profile of every scene.
    pub fn profiles() -> Result<BTreeMap<u8, Profile>> {
        Ok([(0, Profile::burley(BURLEY_DISTANCE_MM)?)].into())
    }

    /// The frame, with specular, albedo, normals, reversed infinite depth and a shadow map. No image is drawn yet.
    pub(super) fn describe(self, size: Size, precision: Precision, specular: SpecularMode) -> Frame<Plane> {
        let image = |entry_point| Image::new(Plane { entry_point, size });
        let camera = |view: Mat4, projection: Mat4| Camera::new(view.to_cols_array_2d(), projection.to_cols_array_2d());
        let aspect = size.width as f32 / size.height as f32;
        let projection = directx::perspective_infinite_reverse(FIELD_OF_VIEW, aspect, NEAR);
        let eye = camera(Mat4::from_translation(Vec3::NEG_Z * self.distance()), projection);
        let mut scattering = Scattering::new(image("depth"), Matte::new(image("matte"), Channel::R), eye);
        scattering.specular.insert(Specular::new(image("specular"))).mode = specular;
        scattering.albedo = Some(image("albedo"));
        let (normals, encoding) = match precision {
            Precision::Full => ("signed_normal", NormalEncoding::Signed),
            Precision::Engine => ("unsigned_normal", NormalEncoding::Unsigned),
        };
        scattering.normals.insert(Normals::new(image(normals))).encoding = encoding;

        let (view, reach) = self.light_view(size);
        let side = size.height.next_power_of_two().clamp(64, 2048);
        let map = Plane { entry_point: "shadow_map", size: Size { width: side, height: side } };
        let projection = directx::orthographic(-reach, reach, -reach, reach, 0.0, 2.0 * reach);
        let mut light = Light::directional((-TO_LIGHT.normalize()).to_array(), [LIGHT_COLOR; 3]);
        light.shadow = Some(ShadowMap::new(map, camera(view, projection)));
        scattering.lights.push(light);

        let color = image(if specular == SpecularMode::Included { "diffuse_and_specular" } else { "diffuse" });
        let mut frame = Frame::new(color.clone(), color);
        frame.scattering = Some(scattering);
        frame
    }

    /// The frame in textures. The output is a texture of its own, which starts with the same pixels as the colour.
    pub fn draw(self, gpu: &Graphics, size: Size, precision: Precision, specular: SpecularMode) -> Result<Frame> {
        let (light_view, light_reach) = self.light_view(size);
        let layout = gpu.layout(&[UNIFORM_BINDING]);
        let frame = map_roles(&self.describe(size, precision, specular), |role, plane| {
            let heads = HeadsUniform {
                light_to_world: light_view.inverse().to_cols_array(),
                grid: self.grid,
                size: [plane.size.width as f32, plane.size.height as f32],
                half_view: Self::half_view(size).into(),
                distance: self.distance(),
                near: NEAR,
                radius: HEAD_RADIUS,
                bound: HEAD_BOUND,
                light_reach,
                light_color: LIGHT_COLOR,
            };
            let target = gpu.target(role.key(), plane.size, drawable(gpu, precision.usual_format(role)))?;
            let recipe = Recipe {
                label: "heads",
                code: include_str!("scene.wgsl"),
                entry_points: ["cover", plane.entry_point],
                groups: &[Some(&layout)],
                targets: &[Some(target.format().into())],
                ..Recipe::default()
            };
            let uniforms = gpu.buffer(bytemuck::bytes_of(&heads), wgpu::BufferUsages::UNIFORM);
            let mut encoder = gpu.device.create_command_encoder(&Default::default());
            let mut pass = begin_pass(&mut encoder, role.key(), &[&target], wgpu::Color::BLACK, None);
            pass.set_pipeline(&recipe.build(&gpu.device));
            pass.set_bind_group(0, &gpu.bind(&layout, [uniforms.as_entire_binding()]), &[]);
            pass.draw(0..3, 0..1);
            drop(pass);
            gpu.queue.submit([encoder.finish()]);
            anyhow::Ok(target)
        })?;
        gpu.finish().map(|()| frame)
    }

    /// The frame in pictures of full precision, with its specular light apart.
    pub fn render(self, size: Size) -> Result<Capture> {
        let gpu = Graphics::headless(None)?;
        let drawn = self.draw(&gpu, size, Precision::Full, SpecularMode::Separate)?;
        let mut frame = map_roles(&drawn, |role: Role, texture| {
            gpu.read_back(texture)?.extract(0, 0..if role.is_scalar() { 1 } else { 3 }).map(Arc::new)
        })?;
        frame.output = frame.color.clone();
        Ok(Capture { frame, profiles: Self::profiles()? })
    }
}

/// `format`, or a wider one where the device cannot draw to it.
fn drawable(gpu: &Graphics, format: wgpu::TextureFormat) -> wgpu::TextureFormat {
    let usages = format.guaranteed_format_features(gpu.device.features()).allowed_usages;
    if usages.contains(wgpu::TextureUsages::RENDER_ATTACHMENT) { format } else { wgpu::TextureFormat::Rgba16Float }
}
