//! Intermediate textures, which grow to the largest camera seen and are then reused.

use std::collections::HashMap;

use super::errors::checked;
use crate::effects::schedule::Scratch;
use crate::error::Result;

#[derive(Default)]
pub struct ScratchPool {
    views: HashMap<(&'static str, u32, wgpu::TextureFormat), wgpu::TextureView>,
}

impl ScratchPool {
    /// Makes sure that a texture of at least this size exists.
    pub fn reserve(&mut self, device: &wgpu::Device, scratch: Scratch, is_read_back: bool) -> Result<()> {
        let key = scratch.key();
        let held = self.views.get(&key).map_or([0; 2], |view| [view.texture().width(), view.texture().height()]);
        let Some(size) = scratch.grown(held, device.limits().max_texture_dimension_2d)? else { return Ok(()) };
        let usage = match is_read_back {
            true => wgpu::TextureUsages::RENDER_ATTACHMENT | wgpu::TextureUsages::COPY_SRC,
            false => wgpu::TextureUsages::RENDER_ATTACHMENT,
        };
        let view = checked(device, || create(device, scratch.name, scratch.format, size, usage))?;
        self.views.insert(key, view);
        Ok(())
    }

    /// The view of a reserved texture.
    pub fn view(&self, scratch: Scratch) -> &wgpu::TextureView {
        &self.views[&scratch.key()]
    }

    pub fn bytes(&self) -> u64 {
        self.views.values().map(bytes).sum()
    }
}

/// A sampled texture of one layer and one mip.
pub fn create(
    device: &wgpu::Device,
    label: &str,
    format: wgpu::TextureFormat,
    [width, height]: [u32; 2],
    usage: wgpu::TextureUsages,
) -> wgpu::TextureView {
    let texture = device.create_texture(&wgpu::TextureDescriptor {
        label: Some(&format!("skinlight {label}")),
        size: wgpu::Extent3d { width, height, depth_or_array_layers: 1 },
        mip_level_count: 1,
        sample_count: 1,
        dimension: wgpu::TextureDimension::D2,
        format,
        usage: usage | wgpu::TextureUsages::TEXTURE_BINDING,
        view_formats: &[],
        texture_binding_view_dimension: None,
    });
    texture.create_view(&Default::default())
}

/// The size of the texture behind `view`.
pub fn bytes(view: &wgpu::TextureView) -> u64 {
    view.texture().format().theoretical_memory_footprint(view.texture().size())
}
