//! Draws egui's meshes. The egui-wgpu crate is built on another release of wgpu than skinlight is.

use std::collections::HashMap;

use anyhow::Result;
use egui::epaint::{ImageDelta, Primitive};
use egui::{ClippedPrimitive, TextureId, TexturesDelta};
use wgpu::{BindingResource, BufferUsages, TextureUsages};

use crate::gpu::Graphics;
use crate::gpu::passes::{Recipe, SAMPLER_BINDING, UNIFORM_BINDING, begin_pass, texture_binding};

pub struct Painter {
    layout: wgpu::BindGroupLayout,
    pipeline: wgpu::RenderPipeline,
    sampler: wgpu::Sampler,
    /// Premultiplied sRGB codes.
    pub textures: HashMap<TextureId, wgpu::Texture>,
}

impl Painter {
    pub fn new(gpu: &Graphics, format: wgpu::TextureFormat) -> Self {
        let layout = gpu.layout(&[UNIFORM_BINDING, texture_binding(true), SAMPLER_BINDING]);
        let attributes = &wgpu::vertex_attr_array![0 => Float32x2, 1 => Float32x2, 2 => Unorm8x4];
        let blend = Some(wgpu::BlendState::PREMULTIPLIED_ALPHA_BLENDING);
        let recipe = Recipe {
            label: "interface",
            code: include_str!("painter.wgsl"),
            entry_points: ["place", "paint"],
            groups: &[Some(&layout)],
            buffers: &[Some(wgpu::VertexBufferLayout { array_stride: 20, step_mode: Default::default(), attributes })],
            targets: &[Some(wgpu::ColorTargetState { blend, ..format.into() })],
            ..Recipe::default()
        };
        let (pipeline, sampler) = (recipe.build(&gpu.device), gpu.sampler(wgpu::AddressMode::ClampToEdge));
        Self { layout, pipeline, sampler, textures: HashMap::new() }
    }

    pub fn paint(
        &mut self,
        gpu: &Graphics,
        target: &wgpu::Texture,
        pixels_per_point: f32,
        changes: &TexturesDelta,
        primitives: &[ClippedPrimitive],
    ) -> Result<()> {
        changes.set.iter().try_for_each(|(id, change)| self.update(gpu, *id, change))?;
        let size = egui::vec2(target.width() as f32, target.height() as f32);
        let encodes_srgb = f32::from(target.format().has_srgb_suffix());
        let screen = [size.x / pixels_per_point, size.y / pixels_per_point, encodes_srgb];
        let screen = gpu.buffer(bytemuck::bytes_of(&screen), BufferUsages::UNIFORM);

        let mut encoder = gpu.device.create_command_encoder(&Default::default());
        let mut pass = begin_pass(&mut encoder, "interface", &[target], wgpu::Color::BLACK, None);
        pass.set_pipeline(&self.pipeline);
        for ClippedPrimitive { clip_rect, primitive } in primitives {
            let Primitive::Mesh(mesh) = primitive else { continue };
            let Some(texture) = self.textures.get(&mesh.texture_id) else { continue };
            let [low, high] = [clip_rect.min, clip_rect.max]
                .map(|corner| (corner.to_vec2() * pixels_per_point).round().clamp(egui::Vec2::ZERO, size));
            if mesh.is_empty() || low.x >= high.x || low.y >= high.y {
                continue;
            }
            let vertex = |vertex: &egui::epaint::Vertex| {
                let [x, y, u, v] = [vertex.pos.x, vertex.pos.y, vertex.uv.x, vertex.uv.y].map(f32::to_ne_bytes);
                [x, y, u, v, vertex.color.to_array()]
            };
            let vertices: Vec<_> = mesh.vertices.iter().map(vertex).collect();
            let vertices = gpu.buffer(bytemuck::cast_slice(&vertices), BufferUsages::VERTEX);
            let indices = gpu.buffer(bytemuck::cast_slice(&mesh.indices), BufferUsages::INDEX);
            let view = texture.create_view(&Default::default());
            let (image, sampler) = (BindingResource::TextureView(&view), BindingResource::Sampler(&self.sampler));
            pass.set_bind_group(0, &gpu.bind(&self.layout, [screen.as_entire_binding(), image, sampler]), &[]);
            pass.set_scissor_rect(low.x as u32, low.y as u32, (high.x - low.x) as u32, (high.y - low.y) as u32);
            pass.set_vertex_buffer(0, vertices.slice(..));
            pass.set_index_buffer(indices.slice(..), wgpu::IndexFormat::Uint32);
            pass.draw_indexed(0..mesh.indices.len() as u32, 0, 0..1);
        }
        drop(pass);
        gpu.queue.submit([encoder.finish()]);
        self.textures.retain(|id, _| !changes.free.contains(id));
        Ok(())
    }

    fn update(&mut self, gpu: &Graphics, id: TextureId, change: &ImageDelta) -> Result<()> {
        let egui::ImageData::Color(image) = &change.image;
        let [width, height] = image.size.map(|side| side as u32);
        let size = wgpu::Extent3d { width, height, depth_or_array_layers: 1 };
        if change.is_whole() {
            let usage = TextureUsages::TEXTURE_BINDING | TextureUsages::COPY_DST;
            self.textures.insert(id, gpu.texture("interface", size, wgpu::TextureFormat::Rgba8Unorm, usage)?);
        }
        if let Some(texture) = self.textures.get(&id) {
            let [x, y] = change.pos.unwrap_or_default().map(|at| at as u32);
            let place = wgpu::TexelCopyTextureInfo { origin: wgpu::Origin3d { x, y, z: 0 }, ..texture.as_image_copy() };
            let texels: Vec<_> = image.pixels.iter().map(egui::Color32::to_array).collect();
            let layout = wgpu::TexelCopyBufferLayout { bytes_per_row: Some(4 * width), ..Default::default() };
            gpu.queue.write_texture(place, texels.as_flattened(), layout, size);
        }
        Ok(())
    }
}
