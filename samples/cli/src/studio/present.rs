//! From a drawn frame to the picture: the split, the tone curve and the averaging of samples.

use std::collections::HashMap;

use anyhow::Result;
use wgpu::{BindingResource, TextureFormat};

use super::{Drawn, Scene, Studio};
use crate::bench::Size;
use crate::gpu::Graphics;
use crate::gpu::passes::{Recipe, UNIFORM_BINDING, begin_pass, texture_binding};
use crate::picture::Picture;

/// What a picture's values are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// Linear light, as it was drawn.
    Light,
    /// Linear light that a display can show: clipped, or after the tone curve.
    Display,
    /// The same, as sRGB codes.
    Srgb,
}

pub struct Presenter {
    layout: wgpu::BindGroupLayout,
    pipelines: HashMap<TextureFormat, wgpu::RenderPipeline>,
}

impl Presenter {
    pub fn new(gpu: &Graphics) -> Self {
        let layout = gpu.layout(&[UNIFORM_BINDING, texture_binding(false), texture_binding(false)]);
        Self { layout, pipelines: HashMap::new() }
    }
}

impl Studio {
    /// A new texture with the picture, and the matte in alpha: 8 bits a channel for sRGB codes, or else floats.
    pub fn present(
        &mut self,
        gpu: &Graphics,
        scene: &Scene,
        drawn: &Drawn,
        encoding: Encoding,
    ) -> Result<wgpu::Texture> {
        let after = &drawn.frame.output.texture;
        let size = Size { width: after.width() / scene.supersample, height: after.height() / scene.supersample };
        let format = if encoding == Encoding::Srgb { TextureFormat::Rgba8Unorm } else { TextureFormat::Rgba32Float };
        let target = gpu.target("picture", size, format)?;
        let Presenter { layout, pipelines } = &mut self.presenter;
        let pipeline = pipelines.entry(format).or_insert_with(|| {
            let recipe = Recipe {
                label: "present",
                code: include_str!("shaders/present.wgsl"),
                entry_points: ["cover", "present"],
                groups: &[Some(&*layout)],
                targets: &[Some(format.into())],
                ..Recipe::default()
            };
            recipe.build(&gpu.device)
        });
        let split_column = (scene.split * size.width as f32).round() as u32;
        let values = [scene.supersample, split_column, encoding as u32, scene.tone_curve.into()];
        let uniforms = gpu.buffer(bytemuck::bytes_of(&values), wgpu::BufferUsages::UNIFORM);
        let views = [drawn.before.as_ref().unwrap_or(after), after].map(|image| image.create_view(&Default::default()));
        let [before, after] = views.each_ref().map(BindingResource::TextureView);

        let mut encoder = gpu.device.create_command_encoder(&Default::default());
        let mut pass = begin_pass(&mut encoder, "present", &[&target], wgpu::Color::TRANSPARENT, None);
        pass.set_pipeline(pipeline);
        pass.set_bind_group(0, &gpu.bind(layout, [uniforms.as_entire_binding(), before, after]), &[]);
        pass.draw(0..3, 0..1);
        drop(pass);
        gpu.queue.submit([encoder.finish()]);
        gpu.check().map(|()| target)
    }

    /// Draws the scene and reads it back, with the matte in alpha.
    pub fn picture(&mut self, gpu: &Graphics, scene: &Scene, size: Size, encoding: Encoding) -> Result<Picture> {
        let drawn = self.draw(gpu, scene, size)?;
        gpu.read_back(&self.present(gpu, scene, &drawn, encoding)?)
    }
}
