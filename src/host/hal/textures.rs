//! The executor's own textures: scratch, which grows to the largest camera seen, and the profile tables.

use std::sync::Arc;

use wgpu::{TextureFormat, TextureUses};
use wgpu_hal::{DynTexture, DynTextureView};

use super::backend::Backend;
use super::device::{HalDevice, Owned, failure};
use crate::Result;
use crate::effects::schedule::{HostView, ProfileSlots, Schedule, Scratch, Table};
use crate::host::HostTexture;

/// A texture of one layer and one mip, with its view.
pub(super) struct Own {
    /// Unique among the textures that the executor has ever made.
    pub(super) id: u64,
    pub(super) view: Owned<dyn DynTextureView>,
    pub(super) texture: Owned<dyn DynTexture>,
    pub(super) format: TextureFormat,
    pub(super) size: [u32; 2],
    /// What it holds matters only within one call.
    pub(super) is_scratch: bool,
}

pub(super) struct TableTexture {
    pub(super) table: &'static Table,
    pub(super) own: Arc<Own>,
    /// Every profile up to this revision is known to have reached the texture. Until then it holds nothing.
    pub(super) confirmed: Option<u64>,
}

/// A texture that is replaced or trimmed lives on in the flights that use it.
#[derive(Default)]
pub(super) struct Textures {
    scratch: Vec<(Scratch, Arc<Own>)>,
    pub(super) tables: Vec<TableTexture>,
    /// How many have been made. While it stands still, no bind group of them goes stale.
    pub(super) made: u64,
}

impl Textures {
    /// Makes sure that every texture of the schedule exists, and is large enough.
    pub(super) fn reserve(
        &mut self,
        gpu: &HalDevice,
        backend: &dyn Backend,
        schedule: &Schedule<'_, HostTexture>,
        profiles: &ProfileSlots,
    ) -> Result<()> {
        for scratch in schedule.scratch() {
            let index = self.find_scratch(scratch);
            let held = index.map_or([0; 2], |index| self.scratch[index].1.size);
            let Some(size) = scratch.grown(held, gpu.limits().max_texture_dimension_2d)? else { continue };
            // The old texture's memory may be just what the new one needs.
            index.map(|index| self.scratch.swap_remove(index));
            let is_copied = schedule.readback.is_some_and(|readback| readback.key() == scratch.key());
            let usage =
                TextureUses::COLOR_TARGET | if is_copied { TextureUses::COPY_SRC } else { TextureUses::empty() };
            let own = self.create(gpu, backend, scratch.name, scratch.format, size, usage)?;
            self.scratch.push((scratch, own));
        }
        for table in schedule.tables() {
            let size = [table.width, table.rows * profiles.count() as u32];
            if !self.tables.iter().any(|held| held.table.label == table.label && held.own.size == size) {
                self.tables.retain(|held| held.table.label != table.label);
                let own = self.create(gpu, backend, table.label, table.format, size, TextureUses::COPY_DST)?;
                self.tables.push(TableTexture { table, own, confirmed: None });
            }
        }
        Ok(())
    }

    /// A reserved scratch texture.
    pub(super) fn scratch(&self, scratch: Scratch) -> &Arc<Own> {
        &self.scratch[self.find_scratch(scratch).expect("a schedule reads only what it draws to")].1
    }

    /// A reserved table.
    pub(super) fn table(&self, table: &Table) -> &TableTexture {
        self.tables.iter().find(|held| held.table.label == table.label).expect("every table is reserved")
    }

    pub(super) fn trim(&mut self) {
        *self = Self { made: self.made, ..Self::default() };
    }

    pub(super) fn bytes(&self) -> u64 {
        let all = self.scratch.iter().map(|(_, own)| own).chain(self.tables.iter().map(|table| &table.own));
        all.map(|own| own.format.theoretical_memory_footprint(extent(own.size))).sum()
    }

    fn find_scratch(&self, scratch: Scratch) -> Option<usize> {
        self.scratch.iter().position(|(held, _)| held.level == scratch.level && held.key() == scratch.key())
    }

    fn create(
        &mut self,
        gpu: &HalDevice,
        backend: &dyn Backend,
        name: &str,
        format: TextureFormat,
        size: [u32; 2],
        usage: TextureUses,
    ) -> Result<Arc<Own>> {
        log::debug!("allocating {name}, {}x{}", size[0], size[1]);
        let descriptor = wgpu_hal::TextureDescriptor {
            label: Some(&format!("skinlight {name}")),
            size: extent(size),
            mip_level_count: 1,
            sample_count: 1,
            dimension: wgpu::TextureDimension::D2,
            format,
            usage: usage | TextureUses::RESOURCE,
            memory_flags: wgpu_hal::MemoryFlags::empty(),
            texture_binding_view_dimension: None,
            view_formats: Vec::new(),
        };
        // SAFETY: the size is within the device's limit, and the planner uses only formats that the device has.
        let texture = gpu.own(unsafe { backend.create_texture(&*gpu.device, &descriptor) }?);
        let usage = descriptor.usage & (TextureUses::RESOURCE | TextureUses::COLOR_TARGET);
        // SAFETY: the texture has this format, part and usage.
        let view = unsafe { create_view(gpu, &*texture, format, Span::FIRST, usage) }?;
        self.made += 1;
        Ok(Arc::new(Own {
            id: self.made,
            view,
            texture,
            format,
            size,
            is_scratch: usage.contains(TextureUses::COLOR_TARGET),
        }))
    }
}

/// The part of a texture that a view or a barrier takes.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Span {
    /// The first layer and the last.
    pub(super) layers: (u32, u32),
    pub(super) is_array: bool,
    pub(super) mip: u32,
    pub(super) aspect: wgpu::TextureAspect,
}

impl Span {
    pub(super) const FIRST: Self = Self::one(0, 0);

    /// One layer and mip of a colour texture.
    pub(super) const fn one(layer: u32, mip: u32) -> Self {
        Self { layers: (layer, layer), is_array: false, mip, aspect: wgpu::TextureAspect::All }
    }

    pub(super) fn range(self) -> wgpu::ImageSubresourceRange {
        wgpu::ImageSubresourceRange {
            aspect: self.aspect,
            base_mip_level: self.mip,
            mip_level_count: Some(1),
            base_array_layer: self.layers.0,
            array_layer_count: Some(self.layers.1 - self.layers.0 + 1),
        }
    }
}

impl<T> From<&HostView<'_, T>> for Span {
    fn from(&HostView { layers, is_array, mip, aspect, .. }: &HostView<'_, T>) -> Self {
        Self { layers, is_array, mip, aspect }
    }
}

/// # Safety
/// The texture has this format, and holds `span`, and allows `usage`.
pub(super) unsafe fn create_view(
    gpu: &HalDevice,
    texture: &dyn DynTexture,
    format: TextureFormat,
    span: Span,
    usage: TextureUses,
) -> Result<Owned<dyn DynTextureView>> {
    let descriptor = wgpu_hal::TextureViewDescriptor {
        label: None,
        format,
        dimension: if span.is_array { wgpu::TextureViewDimension::D2Array } else { wgpu::TextureViewDimension::D2 },
        usage,
        range: span.range(),
        swizzle: Default::default(),
    };
    // SAFETY: the caller's promise.
    Ok(gpu.own(unsafe { gpu.device.create_texture_view(texture, &descriptor) }.map_err(failure)?))
}

pub(super) fn extent([width, height]: [u32; 2]) -> wgpu::Extent3d {
    wgpu::Extent3d { width, height, depth_or_array_layers: 1 }
}
