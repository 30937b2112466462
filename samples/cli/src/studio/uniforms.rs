//! The numbers that the shaders and skinlight share: the camera, the heads and the lights.

use glam::camera::rh::{proj::directx, view};
use glam::{Mat4, Vec3};
use skinlight::{Camera, Light, ShadowMap};

use super::scene::{MOST_HEADS, MOST_LAMPS};
use super::{Scene, Shading};

/// The distance between neighbouring heads, in head heights.
const HEAD_SPACING: f32 = 0.9;

/// `Lamp` of stage.wgsl.
#[repr(C)]
#[derive(Clone, Copy, Default, bytemuck::Pod, bytemuck::Zeroable)]
struct LampUniform {
    world_to_shadow: [f32; 16],
    to_light: [f32; 3],
    texel_m: f32,
    color: [f32; 3],
    depth_range_m: f32,
}

/// `Uniforms` of stage.wgsl.
#[repr(C)]
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
pub struct Uniforms {
    world_to_clip: [f32; 16],
    eye: [f32; 3],
    exposure: f32,
    heads: [[f32; 4]; MOST_HEADS],
    lamps: [LampUniform; MOST_LAMPS],
    light_map_size: f32,
    cull_light_map: f32,
    padding: [f32; 2],
    shading: Shading,
}

/// A shot, worked out for a model and a picture.
pub struct Staging {
    pub uniforms: Uniforms,
    pub camera: Camera,
    pub lights: Vec<Light>,
    /// The ambient light on the side away from the camera.
    pub ambient: [f32; 3],
}

/// `ambient_light` of lighting.wgsl, in the open and before exposure.
fn ambient_light(direction: Vec3, shading: &Shading) -> Vec3 {
    let luminance = |color: Vec3| color.dot(Vec3::new(0.2126, 0.7152, 0.0722));
    let sky = 0.5 + 0.5 * direction.dot(Vec3::new(0.6, 0.48, 0.64));
    let plain = Vec3::new(0.014, 0.012, 0.012).lerp(Vec3::new(0.085, 0.1, 0.125), sky * sky);
    let graded = plain * (luminance(plain) / 0.18).powf(shading.ambient_contrast - 1.0);
    Vec3::splat(luminance(graded)).lerp(graded, shading.ambient_saturation).max(Vec3::ZERO) * shading.ambient
}

fn camera(view: Mat4, projection: Mat4) -> Camera {
    Camera::new(view.to_cols_array_2d(), projection.to_cols_array_2d())
}

impl Staging {
    pub fn new(scene: &Scene, aspect: f32, head_height: f32, radius: f32, shadow_maps: &[wgpu::Texture]) -> Self {
        let (view, projection) = (scene.camera.view(), scene.camera.projection(aspect));
        let exposure = scene.exposure.exp2();
        let half_row = 0.5 * HEAD_SPACING * head_height * (scene.heads - 1) as f32;
        let in_view =
            if scene.shadows_follow_camera { scene.camera.target.length() + scene.camera.span() } else { 0.0 };
        let (reach, depth) = (radius.min(in_view.max(1.5 * head_height)) + half_row, radius + half_row);
        let shadow_projection = directx::orthographic(-reach, reach, -reach, reach, 0.0, 2.1 * depth);

        let (mut lamps, mut lights) = ([LampUniform::default(); MOST_LAMPS], Vec::new());
        for ((lamp, uniform), map) in scene.lit_lamps().zip(&mut lamps).zip(shadow_maps) {
            let (to_light, color) = (lamp.to_light(), lamp.color.map(|value| value * lamp.intensity * exposure));
            let shadow_view = view::look_to_mat4(1.05 * depth * to_light, -to_light, Vec3::Y);
            *uniform = LampUniform {
                world_to_shadow: (shadow_projection * shadow_view).to_cols_array(),
                to_light: to_light.into(),
                texel_m: 2.0 * reach / scene.shadow_size as f32,
                color,
                depth_range_m: 2.1 * depth,
            };
            let mut light = Light::directional((-to_light).into(), color);
            // The maps are drawn with no bias. The material moves its receivers instead, which skinlight need not know.
            light.shadow = Some(ShadowMap::new(map.clone(), camera(shadow_view, shadow_projection)));
            lights.push(light);
        }
        // The thickness view shows the first light, and the one behind the head has the most to show.
        let towards_eye = |light: &Light| view.transform_vector3(light.direction.into()).z;
        lights.sort_by(|a, b| towards_eye(b).total_cmp(&towards_eye(a)));
        let uniforms = Uniforms {
            world_to_clip: (projection * view).to_cols_array(),
            eye: scene.camera.eye().into(),
            exposure,
            heads: std::array::from_fn(|head| [HEAD_SPACING * head_height * head as f32 - half_row, 0.0, 0.0, 0.0]),
            lamps,
            light_map_size: scene.light_map_size as f32,
            cull_light_map: scene.cull_light_map.into(),
            padding: [0.0; 2],
            shading: scene.shading,
        };
        let ambient = exposure * ambient_light((scene.camera.target - scene.camera.eye()).normalize(), &scene.shading);
        Self { uniforms, camera: camera(view, projection), lights, ambient: ambient.into() }
    }
}
