//! Turns a bound call into commands. All that can fail is done before the first one is recorded.

use std::ffi::c_void;
use std::ptr::NonNull;

use wgpu::{BufferUses, TextureUses};
use wgpu_hal::{AttachmentOps, DynBuffer, DynCommandEncoder, StateTransition};

use super::backend::{Backend, PassDescriptor};
use super::barriers::Barriers;
use super::flight::Flight;
use super::pipelines::Pipelines;
use super::textures::{Span, Textures, extent};
use super::transfers::{RECEIPT_BYTES, TIMESTAMPS_AT, Transfers};
use crate::effects::schedule::{Bound, RenderPass, Schedule, Target};
use crate::host::{Binding, HostTexture};
use crate::{Rect, Result};

/// A call whose every object exists.
pub(super) struct BoundCall<'a> {
    pub(super) backend: &'a dyn Backend,
    pub(super) textures: &'a Textures,
    pub(super) pipelines: &'a Pipelines,
    pub(super) flight: &'a Flight,
    pub(super) schedule: &'a Schedule<'a, HostTexture>,
    pub(super) bindings: &'a [Binding<'a>],
}

impl BoundCall<'_> {
    /// Has the back end make what beginning each pass needs.
    pub(super) fn rehearse(&self, encoder: &mut dyn DynCommandEncoder) -> Result<()> {
        // SAFETY: the pass is valid, and the encoder has a buffer only inside `record`.
        let mut rehearse = |descriptor: PassDescriptor<'_>| unsafe { self.backend.rehearse(encoder, &descriptor) };
        self.schedule.passes.iter().try_for_each(|pass| self.describe(pass, &mut rehearse))
    }

    /// Records the rehearsed call into `buffer`. After an error, nothing has been recorded.
    ///
    /// # Safety
    /// As for [`Backend::lend`].
    pub(super) unsafe fn record(&self, encoder: &mut dyn DynCommandEncoder, buffer: NonNull<c_void>) -> Result<()> {
        let Self { backend, flight, schedule, bindings, .. } = *self;
        let mut barriers = Barriers::new(flight, bindings, backend.needs().idle_use);
        // SAFETY: the caller's promise. The flight holds every object until the GPU has finished, and `barriers` puts
        // each texture in the use that the next command needs.
        unsafe {
            backend.lend(encoder, buffer, bindings)?;
            self.copy_in(encoder, &mut barriers);
            let mut first_draw = 0;
            for (index, pass) in schedule.passes.iter().enumerate() {
                self.ready(pass, &mut barriers);
                barriers.record(encoder);
                self.begin(encoder, index, pass);
                self.draw(encoder, pass, first_draw);
                encoder.end_render_pass();
                first_draw += pass.draws.len();
            }
            self.copy_out(encoder, &mut barriers);
            barriers.finish();
            barriers.record(encoder);
            backend.give_back(encoder, buffer, bindings);
        }
        Ok(())
    }

    /// Gives `body` the pass as hal describes it, with no label and no timestamps.
    fn describe<T>(&self, pass: &RenderPass<'_, HostTexture>, body: impl FnOnce(PassDescriptor<'_>) -> T) -> T {
        let (view, size) = match pass.target {
            Target::Scratch(scratch) => {
                let own = self.textures.scratch(scratch);
                (&*own.view, own.size)
            }
            Target::Host(image) => {
                let info = image.texture.info;
                let size = [info.width, info.height].map(|side| (side >> image.mip).max(1));
                (self.flight.view(&image.texture, Span::one(image.layer, image.mip)), size)
            }
        };
        body(PassDescriptor {
            label: None,
            extent: extent(size),
            sample_count: pass.target.sample_count(),
            color_attachments: &[Some(wgpu_hal::ColorAttachment {
                target: wgpu_hal::Attachment { view, usage: TextureUses::COLOR_TARGET },
                depth_slice: None,
                resolve_target: None,
                ops: AttachmentOps::STORE | if pass.clears { AttachmentOps::LOAD_CLEAR } else { AttachmentOps::LOAD },
                clear_value: wgpu::Color::TRANSPARENT,
            })],
            depth_stencil_attachment: None,
            multiview_mask: None,
            timestamp_writes: None,
            occlusion_query_set: None,
        })
    }

    /// Asks for the uses that a pass needs.
    fn ready(&self, pass: &RenderPass<'_, HostTexture>, barriers: &mut Barriers<'_>) {
        for (_, bound) in pass.draws.iter().flat_map(|draw| &draw.textures) {
            match bound {
                Bound::Host(view) => barriers.host(view.texture, Span::from(view), TextureUses::RESOURCE),
                Bound::Scratch(scratch) => barriers.own(self.textures.scratch(*scratch), TextureUses::RESOURCE),
                Bound::Table(table) => barriers.own(&self.textures.table(table).own, TextureUses::RESOURCE),
            }
        }
        let usage = TextureUses::COLOR_TARGET;
        match pass.target {
            Target::Host(image) => barriers.host(&image.texture, Span::one(image.layer, image.mip), usage),
            Target::Scratch(scratch) => barriers.own(self.textures.scratch(scratch), usage),
        }
    }

    /// # Safety
    /// The encoder is outside any pass, and the pass's textures are in their uses.
    unsafe fn begin(&self, encoder: &mut dyn DynCommandEncoder, index: usize, pass: &RenderPass<'_, HostTexture>) {
        let label = self.backend.needs().labels.then(|| format!("skinlight {}", pass.label));
        let timed = self.flight.transfers.timed.as_ref().filter(|timed| index < timed.labels.len());
        let timestamp_writes = timed.map(|timed| wgpu_hal::PassTimestampWrites {
            query_set: &**timed.queries,
            beginning_of_pass_write_index: Some(2 * index as u32),
            end_of_pass_write_index: Some(2 * index as u32 + 1),
        });
        // SAFETY: the caller's promise.
        let begun = self.describe(pass, |descriptor| unsafe {
            encoder.begin_render_pass(&PassDescriptor { label: label.as_deref(), timestamp_writes, ..descriptor })
        });
        begun.expect("a pass that was rehearsed can begin");
    }

    /// # Safety
    /// The pass has begun.
    unsafe fn draw(&self, encoder: &mut dyn DynCommandEncoder, pass: &RenderPass<'_, HostTexture>, first: usize) {
        let [x, y, w, h] = [pass.area.x, pass.area.y, pass.area.width, pass.area.height].map(|value| value as f32);
        let mut offsets = Vec::new();
        // SAFETY: the caller's promise. Each bind group was made for its pipeline, with an offset for each block.
        unsafe {
            encoder.set_viewport(&wgpu_hal::Rect { x, y, w, h }, 0.0..1.0);
            for (draw, (pipeline, group)) in pass.draws.iter().zip(&self.flight.draws[first..]) {
                let Rect { x, y, width: w, height: h } = draw.scissor;
                offsets.clear();
                offsets.extend(draw.blocks.iter().map(|(_, block)| block.offset as u32));
                encoder.set_scissor_rect(&wgpu_hal::Rect { x, y, w, h });
                encoder.set_render_pipeline(&*pipeline.pipeline);
                encoder.set_bind_group(&*pipeline.layout, 0, &***group, &offsets);
                if let Some(sampler) = self.pipelines.sampler_group.as_ref().filter(|_| pipeline.binds_sampler_group) {
                    encoder.set_bind_group(&*pipeline.layout, 1, &*sampler.group, &[]);
                }
                encoder.draw(0, draw.vertices, 0, 1);
            }
        }
    }

    /// # Safety
    /// The buffer is lent, and no pass has begun.
    unsafe fn copy_in(&self, encoder: &mut dyn DynCommandEncoder, barriers: &mut Barriers<'_>) {
        let Transfers { upload, timed, .. } = &self.flight.transfers;
        // SAFETY: the caller's promise. The rows lie inside the buffer and the tables, and the queries inside the set.
        unsafe {
            if let Some(timed) = timed {
                encoder.reset_queries(&**timed.queries, 0..2 * timed.labels.len() as u32);
            }
            if let Some(upload) = upload {
                upload.tables.iter().for_each(|(rows, _)| barriers.own(&rows.own, TextureUses::COPY_DST));
                barriers.record(encoder);
                for (rows, _) in &upload.tables {
                    encoder.copy_buffer_to_texture(&*upload.staging.buffer, &*rows.own.texture, &[rows.region()]);
                    barriers.own(&rows.own, TextureUses::RESOURCE);
                }
            }
        }
    }

    /// # Safety
    /// The last pass has ended.
    unsafe fn copy_out(&self, encoder: &mut dyn DynCommandEncoder, barriers: &mut Barriers<'_>) {
        let Flight { transfers, constants, results, .. } = self.flight;
        let (Some(_), Some(constants), Some(results)) = (transfers.result_bytes(), constants, results) else { return };
        let buffer: &dyn DynBuffer = &*results.buffer;
        let change = |from, to| [wgpu_hal::BufferBarrier { buffer, usage: StateTransition { from, to } }];
        let word = wgpu::BufferSize::new(RECEIPT_BYTES as u64).expect("it is not 0");
        // SAFETY: the caller's promise. The buffer has room for each copy, and no two of them overlap.
        unsafe {
            encoder.transition_buffers(&change(BufferUses::MAP_READ, BufferUses::COPY_DST));
            if let Some(timed) = &transfers.timed {
                let queries = 0..2 * timed.labels.len() as u32;
                encoder.copy_query_results(&**timed.queries, queries, buffer, TIMESTAMPS_AT as u64, word);
            }
            if let Some(rows) = &transfers.readback {
                barriers.own(&rows.own, TextureUses::COPY_SRC);
                barriers.record(encoder);
                encoder.copy_texture_to_buffer(&*rows.own.texture, TextureUses::COPY_SRC, buffer, &[rows.region()]);
            }
            let src_offset = (constants.size - RECEIPT_BYTES) as u64;
            let receipt = wgpu_hal::BufferCopy { src_offset, dst_offset: 0, size: word };
            encoder.copy_buffer_to_buffer(&*constants.buffer, buffer, &[receipt]);
            encoder.transition_buffers(&change(BufferUses::COPY_DST, BufferUses::MAP_READ));
        }
    }
}
