//! A frame: shadow maps, light maps, the forward pass, and skinlight.

use anyhow::Result;
use skinlight::{
    Channel, DebugView, Frame, Image, KernelSizeMap, LightMap, LightMapMethod, Matte, Method, Normals, PassTiming,
    Renderer, Scattering, Specular, StretchMap, Transmittance,
};
use wgpu::TextureFormat::{Depth32Float, Rgba16Float};
use wgpu::{BindingResource, Color, Texture, TextureFormat};

use super::mesh::Mesh;
use super::pipelines::{GBUFFER_FORMATS, Pass, Pipelines, Variant};
use super::present::Presenter;
use super::scene::{MOST_HEADS, MOST_LAMPS};
use super::uniforms::Staging;
use super::{Diffusion, Scene};
use crate::bench::Size;
use crate::gpu::Graphics;
use crate::gpu::passes::begin_pass;
use crate::model::Model;

const BACKDROP: Color = Color { r: 0.010, g: 0.012, b: 0.016, a: 0.0 };

/// Textures that are kept from frame to frame, by name and number, and made again when their size changes.
#[derive(Default)]
struct Targets(std::collections::HashMap<(&'static str, usize), Texture>);

impl Targets {
    fn get(
        &mut self,
        gpu: &Graphics,
        key: (&'static str, usize),
        size: Size,
        format: TextureFormat,
    ) -> Result<Texture> {
        if !self.holds(key, size) {
            self.0.insert(key, gpu.target(key.0, size, format)?);
        }
        Ok(self.0[&key].clone())
    }

    fn holds(&self, key: (&'static str, usize), size: Size) -> bool {
        self.0.get(&key).is_some_and(|texture| (texture.width(), texture.height()) == (size.width, size.height))
    }
}

/// What was drawn. The textures are the studio's, and the next frame overwrites them.
pub struct Drawn {
    /// The call to skinlight. Its output is the picture, whose alpha is the matte.
    pub frame: Frame,
    /// The picture with no effects, if the scene is split.
    pub before: Option<Texture>,
}

/// Draws one model.
pub struct Studio {
    pipelines: Pipelines,
    mesh: Mesh,
    samplers: [wgpu::Sampler; 2],
    targets: Targets,
    renderer: Renderer,
    pub(super) presenter: Presenter,
}

/// A frame that is being recorded.
struct Recording<'a> {
    gpu: &'a Graphics,
    scene: &'a Scene,
    size: Size,
    encoder: wgpu::CommandEncoder,
    stage: wgpu::BindGroup,
    /// The shadow maps, with each head's light map.
    lights: Vec<wgpu::BindGroup>,
    variant: Variant,
}

fn square(side: u32) -> Size {
    Size { width: side, height: side }
}

impl Studio {
    /// Puts the model on the device.
    pub fn new(gpu: &Graphics, model: &Model) -> Result<Self> {
        let pipelines = Pipelines::new(gpu);
        Ok(Self {
            mesh: Mesh::upload(gpu, &pipelines, model)?,
            pipelines,
            samplers: [wgpu::AddressMode::Repeat, wgpu::AddressMode::ClampToEdge].map(|mode| gpu.sampler(mode)),
            targets: Targets::default(),
            renderer: Renderer::new(&gpu.device)?,
            presenter: Presenter::new(gpu),
        })
    }

    /// Does [`Studio::draw`], and gives the time of each of skinlight's passes if the device has timestamps.
    pub fn draw_timed(
        &mut self,
        gpu: &Graphics,
        scene: &Scene,
        size: Size,
    ) -> Result<(Drawn, Option<Vec<PassTiming>>)> {
        let has_timestamps = self.renderer.set_timing(true).is_ok();
        let drawn = self.draw(gpu, scene, size);
        let passes = has_timestamps.then(|| self.renderer.timings());
        // This also forgets them, so that one method's passes are not listed under the next.
        self.renderer.set_timing(false)?;
        Ok((drawn?, passes))
    }

    /// Draws a picture of `size` times the scene's supersampling, and waits for it.
    pub fn draw(&mut self, gpu: &Graphics, scene: &Scene, size: Size) -> Result<Drawn> {
        self.draw_frame(gpu, scene, size, false)
    }

    /// With `whole`, a method that needs no G-buffer gets one too, so that the frame can be saved.
    pub(super) fn draw_frame(&mut self, gpu: &Graphics, scene: &Scene, size: Size, whole: bool) -> Result<Drawn> {
        let size = Size { width: size.width * scene.supersample, height: size.height * scene.supersample };
        let diffusion = effective_diffusion(scene);
        let lamps = scene.lit_lamps().count();
        let shadow_map = |lamp| {
            let side = if lamp < lamps { scene.shadow_size } else { 1 };
            self.targets.get(gpu, ("shadow map", lamp), square(side), Depth32Float)
        };
        let shadow_maps: Vec<_> = (0..MOST_LAMPS).map(shadow_map).collect::<Result<_>>()?;
        let has_maps = self.targets.holds(("light map", scene.heads - 1), square(scene.light_map_size));
        let light_map = |head| match diffusion {
            Diffusion::Texture(_) => {
                self.targets.get(gpu, ("light map", head), square(scene.light_map_size), Rgba16Float)
            }
            _ => self.targets.get(gpu, ("no light map", 0), square(1), Rgba16Float),
        };
        let light_maps: Vec<_> = (0..scene.heads).map(light_map).collect::<Result<_>>()?;
        let aspect = size.width as f32 / size.height as f32;
        let stage = Staging::new(scene, aspect, self.mesh.head_height, self.mesh.radius, &shadow_maps);
        let mut recording = self.begin(gpu, scene, size, &stage, &shadow_maps, &light_maps);

        self.renderer.set_profile(0, &scene.profile);
        self.draw_shadow_maps(&mut recording, &shadow_maps[..lamps]);
        let before =
            (scene.split > 0.0).then(|| self.targets.get(gpu, ("before", 0), size, Rgba16Float)).transpose()?;
        if let Some(before) = &before {
            self.draw_heads(&mut recording, Pass::Direct, &[before])?;
        }
        if let Diffusion::Texture(method) = diffusion {
            if !(scene.reuse_light_map && has_maps) {
                self.draw_light_maps(&mut recording, method, &light_maps)?;
            }
            recording.variant.reads_light_map = true;
        }
        let output = self.targets.get(gpu, ("output", 0), size, Rgba16Float)?;
        let mut frame = Frame::new(Image::from(&output), Image::from(&output));
        if whole || matches!(diffusion, Diffusion::Screen(_)) {
            let (color, scattering) = self.draw_gbuffer(&mut recording, stage, diffusion)?;
            (frame.color, frame.scattering) = (color, Some(scattering));
        } else {
            self.draw_heads(&mut recording, Pass::Direct, &[&output])?;
        }
        frame.bloom = Some(scene.bloom).filter(|bloom| bloom.intensity > 0.0);
        self.renderer.record(&mut recording.encoder, &frame)?;
        gpu.queue.submit([recording.encoder.finish()]);
        gpu.finish().map(|()| Drawn { frame, before })
    }

    fn begin<'a>(
        &self,
        gpu: &'a Graphics,
        scene: &'a Scene,
        size: Size,
        stage: &Staging,
        shadow_maps: &[Texture],
        light_maps: &[Texture],
    ) -> Recording<'a> {
        let uniforms = gpu.buffer(bytemuck::bytes_of(&stage.uniforms), wgpu::BufferUsages::UNIFORM);
        let [repeat, clamp] = self.samplers.each_ref().map(BindingResource::Sampler);
        let lights = light_maps.iter().map(|light_map| {
            let textures = shadow_maps.iter().chain([light_map]);
            let views: Vec<_> = textures.map(|texture| texture.create_view(&Default::default())).collect();
            gpu.bind(&self.pipelines.light_layout, views.iter().map(BindingResource::TextureView))
        });
        let (lamps, built_in, painted) = (stage.lights.len(), self.mesh.is_built_in, scene.shading.is_painted());
        Recording {
            gpu,
            scene,
            size,
            encoder: gpu.device.create_command_encoder(&Default::default()),
            stage: gpu.bind(&self.pipelines.stage_layout, [uniforms.as_entire_binding(), repeat, clamp]),
            lights: lights.collect(),
            variant: Variant { lamps, built_in, painted, ..Variant::default() },
        }
    }

    fn draw_shadow_maps(&mut self, recording: &mut Recording<'_>, maps: &[Texture]) {
        for (lamp, map) in maps.iter().enumerate() {
            let mut pass = begin_pass(&mut recording.encoder, "shadow map", &[], BACKDROP, Some((map, 1.0)));
            pass.set_bind_group(0, &recording.stage, &[]);
            for head in 0..recording.scene.heads {
                self.mesh.draw(&mut pass, &mut self.pipelines, Variant::default(), lamp * MOST_HEADS + head);
            }
        }
    }

    fn draw_light_maps(
        &mut self,
        recording: &mut Recording<'_>,
        method: LightMapMethod,
        maps: &[Texture],
    ) -> Result<()> {
        let Recording { gpu, scene, variant, .. } = *recording;
        let light = self.targets.get(gpu, ("undiffused light", 0), square(scene.light_map_size), Rgba16Float)?;
        let stretch = self.targets.get(gpu, ("stretch", 0), square(scene.light_map_size), Rgba16Float)?;
        for (head, output) in maps.iter().enumerate() {
            let mut pass =
                begin_pass(&mut recording.encoder, "light map", &[&light, &stretch], Color::TRANSPARENT, None);
            pass.set_bind_group(0, &recording.stage, &[]);
            pass.set_bind_group(2, &recording.lights[head], &[]);
            self.mesh.draw(&mut pass, &mut self.pipelines, Variant { pass: Pass::LightMap, ..variant }, head);
            drop(pass);

            let mut map = LightMap::new(Image::from(&light), Image::from(output));
            map.stretch = Some(StretchMap::new(Image::from(&stretch)));
            map.kernel_size =
                (scene.shading.blur_mask > 0.0).then(|| KernelSizeMap::new(Image::from(&stretch), Channel::B));
            (map.settings.method, map.settings.scale) = (method, scene.settings.scale);
            self.renderer.record_light_map(&mut recording.encoder, &map)?;
        }
        Ok(())
    }

    /// Returns the depth that it drew.
    fn draw_heads(&mut self, recording: &mut Recording<'_>, kind: Pass, targets: &[&Texture]) -> Result<Texture> {
        let depth = self.targets.get(recording.gpu, ("depth", 0), recording.size, Depth32Float)?;
        let mut pass = begin_pass(&mut recording.encoder, "forward", targets, BACKDROP, Some((&depth, 0.0)));
        pass.set_bind_group(0, &recording.stage, &[]);
        for (head, lights) in recording.lights.iter().enumerate() {
            pass.set_bind_group(2, lights, &[]);
            self.mesh.draw(&mut pass, &mut self.pipelines, Variant { pass: kind, ..recording.variant }, head);
        }
        drop(pass);
        Ok(depth)
    }

    fn draw_gbuffer(
        &mut self,
        recording: &mut Recording<'_>,
        stage: Staging,
        diffusion: Diffusion,
    ) -> Result<(Image, Scattering)> {
        let mut target =
            |at: usize| self.targets.get(recording.gpu, ("G-buffer", at), recording.size, GBUFFER_FORMATS[at]);
        let gbuffer = [target(0)?, target(1)?, target(2)?, target(3)?];
        let depth = self.draw_heads(recording, Pass::GBuffer, &gbuffer.each_ref())?;
        let [color, specular, albedo, normals] = gbuffer.map(Image::new);
        let mut scattering = Scattering::new(Image::new(depth), Matte::new(color.clone(), Channel::A), stage.camera);
        scattering.specular = Some(Specular::new(specular));
        scattering.albedo = Some(albedo);
        scattering.normals = Some(Normals::new(normals));
        (scattering.lights, scattering.ambient) = (stage.lights, stage.ambient);
        scattering.settings = recording.scene.settings;
        match diffusion {
            Diffusion::Screen(method) => scattering.settings.method = method,
            _ => (scattering.settings.strength, scattering.settings.transmittance) = (0.0, Transmittance::Off),
        }
        Ok((color, scattering))
    }
}

/// The debug views are those of screen-space scattering, so they take its place whatever the method.
fn effective_diffusion(scene: &Scene) -> Diffusion {
    let on_screen = matches!(scene.diffusion, Diffusion::Screen(_));
    if on_screen || scene.settings.debug_view == DebugView::None {
        scene.diffusion
    } else {
        Diffusion::Screen(Method::Default)
    }
}
