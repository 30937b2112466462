//! A model on the device.

use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use anyhow::{Result, ensure};
use image::RgbaImage;
use wgpu::util::{BufferInitDescriptor, DeviceExt};
use wgpu::{BufferUsages, TextureFormat};

use super::pipelines::{Pipelines, Variant};
use crate::gpu::Graphics;
use crate::model::{Map, Model};

struct Part {
    indices: Range<u32>,
    maps: wgpu::BindGroup,
    two_sided: bool,
    cutout: bool,
}

pub struct Mesh {
    vertices: wgpu::Buffer,
    indices: wgpu::Buffer,
    parts: Vec<Part>,
    pub head_height: f32,
    pub radius: f32,
    pub is_built_in: bool,
}

impl Mesh {
    pub fn upload(gpu: &Graphics, pipelines: &Pipelines, model: &Model) -> Result<Self> {
        let buffer = |contents: &[u8], usage| {
            let most = gpu.device.limits().max_buffer_size;
            ensure!(contents.len() as u64 <= most, "the mesh needs a buffer larger than this device's {most} bytes");
            Ok(gpu.device.create_buffer_init(&BufferInitDescriptor { label: Some("model"), contents, usage }))
        };
        let mut uploaded = HashMap::new();
        let mut view = |map: &Map, format, plain: [u8; 4]| {
            let texture = uploaded.entry((map.as_ref().map(Rc::as_ptr), format, plain)).or_insert_with(|| {
                upload_map(gpu, map.as_deref().unwrap_or(&RgbaImage::from_pixel(1, 1, plain.into())), format)
            });
            texture.create_view(&Default::default())
        };
        let parts = model.parts.iter().map(|part| {
            let views = [
                view(&part.albedo, TextureFormat::Rgba8UnormSrgb, [255; 4]),
                view(&part.normal, TextureFormat::Rgba8Unorm, [128, 128, 255, 255]),
                view(&part.specular, TextureFormat::Rgba8Unorm, [128; 4]),
                view(&part.occlusion, TextureFormat::Rgba8Unorm, [255; 4]),
            ];
            let maps = gpu.bind(&pipelines.material_layout, views.each_ref().map(wgpu::BindingResource::TextureView));
            let indices = part.indices.start as u32..part.indices.end as u32;
            Part { indices, maps, two_sided: part.two_sided, cutout: part.cutout }
        });
        Ok(Self {
            vertices: buffer(bytemuck::cast_slice(&model.vertices), BufferUsages::VERTEX)?,
            indices: buffer(bytemuck::cast_slice(&model.indices), BufferUsages::INDEX)?,
            parts: parts.collect(),
            head_height: model.head_height,
            radius: model.radius,
            is_built_in: model.is_built_in,
        })
    }

    pub fn draw(&self, pass: &mut wgpu::RenderPass<'_>, pipelines: &mut Pipelines, variant: Variant, instance: usize) {
        pass.set_vertex_buffer(0, self.vertices.slice(..));
        pass.set_index_buffer(self.indices.slice(..), wgpu::IndexFormat::Uint32);
        for part in &self.parts {
            pass.set_pipeline(pipelines.get(Variant { two_sided: part.two_sided, cutout: part.cutout, ..variant }));
            pass.set_bind_group(1, &part.maps, &[]);
            pass.draw_indexed(part.indices.clone(), 0, instance as u32..instance as u32 + 1);
        }
    }
}

/// A texture with every mip that the device can hold.
fn upload_map(gpu: &Graphics, image: &RgbaImage, format: TextureFormat) -> wgpu::Texture {
    let mut mips = vec![image.clone()];
    while let Some(last) = mips.last().filter(|last| last.dimensions() != (1, 1)) {
        mips.push(halve(last));
    }
    mips.retain(|mip| mip.width().max(mip.height()) <= gpu.device.limits().max_texture_dimension_2d);
    let descriptor = wgpu::TextureDescriptor {
        label: Some("material map"),
        size: wgpu::Extent3d { width: mips[0].width(), height: mips[0].height(), depth_or_array_layers: 1 },
        mip_level_count: mips.len() as u32,
        sample_count: 1,
        dimension: wgpu::TextureDimension::D2,
        format,
        usage: wgpu::TextureUsages::TEXTURE_BINDING,
        view_formats: &[],
        texture_binding_view_dimension: None,
    };
    let texels = mips.into_iter().map(RgbaImage::into_raw).collect::<Vec<_>>().concat();
    gpu.device.create_texture_with_data(&gpu.queue, &descriptor, Default::default(), &texels)
}

fn halve(image: &RgbaImage) -> RgbaImage {
    let (width, height, bytes) = (image.width() as usize, image.height() as usize, image.as_raw().as_slice());
    let (right, below) = (if width > 1 { 4 } else { 0 }, if height > 1 { 4 * width } else { 0 });
    let mut half = RgbaImage::new((image.width() / 2).max(1), (image.height() / 2).max(1));
    let row_bytes = 4 * half.width() as usize;
    for (y, row) in half.chunks_exact_mut(row_bytes).enumerate() {
        for (x, value) in row.iter_mut().enumerate() {
            let at = 2 * y * below + 2 * x - x % 4;
            let top = u16::from(bytes[at]) + u16::from(bytes[at + right]);
            *value = ((top + u16::from(bytes[at + below]) + u16::from(bytes[at + below + right]) + 2) / 4) as u8;
        }
    }
    half
}
