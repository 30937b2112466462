//! The objects of one call, from its recording until the GPU has finished it. A flight then serves another call.

use std::collections::HashMap;
use std::sync::Arc;

use wgpu::{BufferUses, TextureUses};
use wgpu_hal::{DynBindGroup, DynTexture, DynTextureView};

use super::backend::Backend;
use super::buffer::Mapped;
use super::device::{HalDevice, Owned, failure};
use super::pipelines::{Pipeline, Pipelines};
use super::textures::{Own, Span, Textures, create_view};
use super::transfers::{RECEIPT_BYTES, Transfers};
use crate::Result;
use crate::effects::schedule::{Bound, Draw, Program, Schedule, Target};
use crate::host::{Binding, Blobs, HostTexture};

/// Enough for a frame with a few lights, so that flights seldom grow.
const LEAST_CONSTANT_BYTES: usize = 16 << 10;
const LEAST_RESULT_BYTES: usize = 4 << 10;

type Group = Arc<Owned<dyn DynBindGroup>>;

/// A view of a host's texture. It lasts one call, so a handle that the host reuses can never meet an old view.
struct HostView {
    handle: u64,
    span: Span,
    view: Owned<dyn DynTextureView>,
}

/// The fields are dropped in order: bind groups, then views, then textures.
#[derive(Default)]
pub(super) struct Flight {
    /// The pipeline and bind group of each draw, in order.
    pub(super) draws: Vec<(Arc<Pipeline>, Group)>,
    /// The bind groups that hold nothing of the host's, by the ids of their pipeline and textures. They are kept.
    lasting_groups: HashMap<Vec<u64>, Group>,
    /// [`Textures::made`] when those were made.
    textures_made: u64,
    views: Vec<HostView>,
    /// The host's textures, in the order of the call's bindings.
    pub(super) wrapped: Vec<Owned<dyn DynTexture>>,
    /// The executor's textures that the call uses, each once.
    pub(super) held: Vec<Arc<Own>>,
    pub(super) transfers: Transfers,
    /// The schedule's constants, and in its last bytes the receipt.
    pub(super) constants: Option<Mapped>,
    pub(super) results: Option<Mapped>,
    receipt: u64,
}

/// What outlives a call, as binding needs it.
pub(super) struct Shared<'a> {
    pub(super) gpu: &'a HalDevice,
    pub(super) backend: &'a dyn Backend,
    pub(super) textures: &'a Textures,
    pub(super) pipelines: &'a mut Pipelines,
    pub(super) blobs: &'a mut Blobs,
}

impl Flight {
    /// Writes the call's constants, and makes room for its results. `receipt` is a number that no other call has.
    pub(super) fn load(&mut self, gpu: &HalDevice, constants: &[u8], transfers: Transfers, receipt: u64) -> Result<()> {
        if let Some(size) = transfers.result_bytes().filter(|&size| size > capacity(&self.results)) {
            let (size, usage) = (size.max(LEAST_RESULT_BYTES), BufferUses::MAP_READ | BufferUses::COPY_DST);
            let results = self.results.insert(Mapped::new(gpu, "skinlight results", size, usage)?);
            // SAFETY: the buffer is new. Its memory may hold the receipt of another context's call.
            unsafe { results.write(gpu, |bytes| bytes[..RECEIPT_BYTES].fill(0)) };
        }
        (self.transfers, self.receipt) = (transfers, receipt);
        let needed = constants.len() + RECEIPT_BYTES;
        let buffer = match &mut self.constants {
            Some(buffer) if buffer.size >= needed => buffer,
            small => {
                self.lasting_groups.clear();
                let size = needed.next_power_of_two().max(LEAST_CONSTANT_BYTES);
                let usage = BufferUses::MAP_WRITE | BufferUses::UNIFORM | BufferUses::COPY_SRC;
                small.insert(Mapped::new(gpu, "skinlight constants", size, usage)?)
            }
        };
        let receipt_at = buffer.size - RECEIPT_BYTES;
        // SAFETY: a flight is loaded only while no call on the GPU is using it.
        unsafe {
            buffer.write(gpu, |bytes| {
                bytes[..constants.len()].copy_from_slice(constants);
                bytes[receipt_at..].copy_from_slice(&receipt.to_ne_bytes());
            });
        }
        Ok(())
    }

    /// Makes the views and bind groups of a loaded call.
    ///
    /// # Safety
    /// The host's textures are live and as described.
    pub(super) unsafe fn bind(
        &mut self,
        shared: &mut Shared<'_>,
        schedule: &Schedule<'_, HostTexture>,
        bindings: &[Binding<'_>],
    ) -> Result<()> {
        let Shared { gpu, backend, textures, .. } = *shared;
        if std::mem::replace(&mut self.textures_made, textures.made) != textures.made {
            self.lasting_groups.clear();
        }
        for binding in bindings {
            // SAFETY: the caller's promise.
            self.wrapped.push(gpu.own(unsafe { backend.wrap(&*gpu.device, binding) }?));
        }
        // Targets come first, so that their views serve for reading too.
        for pass in &schedule.passes {
            match pass.target {
                Target::Scratch(scratch) => self.hold(textures.scratch(scratch)),
                Target::Host(image) => {
                    self.add_view(gpu, bindings, &image.texture, Span::one(image.layer, image.mip), true)?;
                }
            }
        }
        schedule.tables().for_each(|table| self.hold(&textures.table(table).own));
        let mut key = Vec::new();
        for draw in schedule.draws() {
            let pipeline = shared.pipelines.get(gpu, backend, &draw.program, shared.blobs)?;
            key.clear();
            key.push(pipeline.id);
            for (_, bound) in &draw.textures {
                match bound {
                    Bound::Host(view) => self.add_view(gpu, bindings, view.texture, Span::from(view), false)?,
                    Bound::Scratch(scratch) => key.push(textures.scratch(*scratch).id),
                    Bound::Table(table) => key.push(textures.table(table).own.id),
                }
            }
            let is_lasting = key.len() == 1 + draw.textures.len();
            let group = match self.lasting_groups.get(&key).filter(|_| is_lasting) {
                Some(group) => group.clone(),
                None => {
                    let group = Arc::new(self.create_group(shared, &pipeline, draw)?);
                    self.lasting_groups.extend(is_lasting.then(|| (key.clone(), group.clone())));
                    group
                }
            };
            self.draws.push((pipeline, group));
        }
        Ok(())
    }

    /// The view of a part of a host's texture that the call uses.
    pub(super) fn view(&self, texture: &HostTexture, span: Span) -> &dyn DynTextureView {
        self.find_view(texture, span).expect("binding has made every view")
    }

    /// The call's results, unless it has none or never ran.
    ///
    /// # Safety
    /// The GPU has finished the call, or will never run it.
    pub(super) unsafe fn results(&self, gpu: &HalDevice) -> Option<&[u8]> {
        self.transfers.result_bytes()?;
        // SAFETY: the caller's promise.
        Some(unsafe { self.results.as_ref()?.read(gpu) }).filter(|bytes| bytes.starts_with(&self.receipt.to_ne_bytes()))
    }

    /// Lets go of all that belonged to one call, which is not on the GPU.
    pub(super) fn clear(&mut self) {
        self.draws.clear();
        self.views.clear();
        self.wrapped.clear();
        self.held.clear();
        self.transfers = Transfers::default();
    }

    pub(super) fn bytes(&self) -> u64 {
        (capacity(&self.constants) + capacity(&self.results)) as u64
    }

    fn hold(&mut self, own: &Arc<Own>) {
        if !self.held.iter().any(|held| held.id == own.id) {
            self.held.push(own.clone());
        }
    }

    fn find_view(&self, texture: &HostTexture, span: Span) -> Option<&dyn DynTextureView> {
        self.views.iter().find(|view| view.handle == texture.handle && view.span == span).map(|view| &*view.view)
    }

    fn add_view(
        &mut self,
        gpu: &HalDevice,
        bindings: &[Binding<'_>],
        texture: &HostTexture,
        span: Span,
        is_target: bool,
    ) -> Result<()> {
        if self.find_view(texture, span).is_none() {
            let index = Binding::position(bindings, texture);
            let usage = if is_target { bindings[index].uses() } else { TextureUses::RESOURCE };
            // SAFETY: the planner has checked the span against the description, and the usage is that of its roles.
            let view = unsafe { create_view(gpu, &*self.wrapped[index], texture.info.format, span, usage) }?;
            self.views.push(HostView { handle: texture.handle, span, view });
        }
        Ok(())
    }

    fn create_group(
        &self,
        &Shared { gpu, textures, ref pipelines, .. }: &Shared<'_>,
        pipeline: &Pipeline,
        draw: &Draw<'_, HostTexture>,
    ) -> Result<Owned<dyn DynBindGroup>> {
        let constants = &*self.constants.as_ref().expect("the flight is loaded").buffer;
        let block = |size| {
            wgpu_hal::BufferBinding::new_unchecked(
                constants,
                0,
                wgpu::BufferSize::new(size).expect("a block has bytes"),
            )
        };
        let buffers: Vec<_> = draw.blocks.iter().map(|(_, uniform)| block(uniform.size)).collect();
        let views = draw.textures.iter().map(|(_, bound)| match bound {
            Bound::Host(view) => self.view(view.texture, Span::from(view)),
            Bound::Scratch(scratch) => &*textures.scratch(*scratch).view,
            Bound::Table(table) => &*textures.table(table).own.view,
        });
        let views: Vec<_> = views.map(|view| wgpu_hal::TextureBinding { view, usage: TextureUses::RESOURCE }).collect();

        let entry = |binding, resource_index| wgpu_hal::BindGroupEntry { binding, resource_index, count: 1 };
        let blocks = draw.blocks.iter().zip(0..).map(|((slot, _), index)| entry(*slot, index));
        let images = draw.textures.iter().zip(0..).map(|((slot, _), index)| entry(*slot, index));
        let sampler = pipeline.binds_sampler.then(|| entry(Program::SAMPLER, 0));
        let mut entries: Vec<_> = blocks.chain(sampler).chain(images).collect();
        // hal takes the entries in the layout's order.
        entries.sort_unstable_by_key(|entry| entry.binding);
        let descriptor = wgpu_hal::BindGroupDescriptor {
            label: None,
            layout: &*pipeline.group_layout,
            buffers: &buffers,
            samplers: &[&*pipelines.sampler][..usize::from(pipeline.binds_sampler)],
            textures: &views,
            entries: &entries,
            acceleration_structures: &[],
            external_textures: &[],
        };
        // SAFETY: a draw binds what its program's layout has, and each block lies inside the buffer at its offset.
        Ok(gpu.own(unsafe { gpu.device.create_bind_group(&descriptor) }.map_err(failure)?))
    }
}

fn capacity(buffer: &Option<Mapped>) -> usize {
    buffer.as_ref().map_or(0, |buffer| buffer.size)
}
