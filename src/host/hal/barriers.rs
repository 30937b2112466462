//! The use that each texture is in as a call goes on, and the barriers from one use to the next.

use wgpu::TextureUses;
use wgpu_hal::{DynCommandEncoder, DynTexture, StateTransition, TextureBarrier};

use super::flight::Flight;
use super::textures::{Own, Span};
use crate::host::{Binding, HostTexture};

/// Which texture: one of the executor's own by its id, or one of the host's by its handle.
#[derive(Clone, Copy, PartialEq)]
enum Name {
    Own(u64),
    Host(u64),
}

/// One layer and mip whose use can change.
struct Tracked<'a> {
    name: Name,
    texture: &'a dyn DynTexture,
    span: Span,
    current: TextureUses,
    /// It has been written since its last barrier, so even the same use needs another.
    is_dirty: bool,
    /// The use that the call must leave it in, if any.
    last: Option<TextureUses>,
}

/// The parts of the host's textures that are only read are not tracked: the back end's barriers are all they need.
pub(super) struct Barriers<'a> {
    tracked: Vec<Tracked<'a>>,
    pending: Vec<TextureBarrier<'a, dyn DynTexture>>,
}

impl<'a> Barriers<'a> {
    /// The uses just after the back end has lent a buffer.
    pub(super) fn new(flight: &'a Flight, bindings: &[Binding<'_>], idle_use: TextureUses) -> Self {
        let mut tracked = Vec::with_capacity(flight.held.len() + 1);
        let uploads = flight.transfers.upload.iter().flat_map(|upload| &upload.tables);
        for own in &flight.held {
            let is_blank = own.is_scratch || uploads.clone().any(|(rows, is_whole)| *is_whole && rows.own.id == own.id);
            tracked.push(Tracked {
                name: Name::Own(own.id),
                texture: &*own.texture,
                span: Span::FIRST,
                current: if is_blank { idle_use } else { TextureUses::RESOURCE },
                is_dirty: false,
                last: Some(idle_use).filter(|&idle_use| idle_use != TextureUses::UNINITIALIZED),
            });
        }
        for (binding, texture) in bindings.iter().zip(&flight.wrapped) {
            tracked.extend(binding.parts.iter().filter(|part| part.is_written).map(|part| Tracked {
                name: Name::Host(binding.texture.handle),
                texture: &**texture,
                span: Span::one(part.layer, part.texture.mip),
                current: part.first_use(),
                is_dirty: false,
                last: Some(part.last_use()),
            }));
        }
        Self { tracked, pending: Vec::new() }
    }

    /// Asks for one of the executor's textures to be in `usage` after the next [`Self::record`].
    pub(super) fn own(&mut self, own: &Own, usage: TextureUses) {
        self.change(|tracked| (tracked.name == Name::Own(own.id)).then_some(usage));
    }

    /// The same for a part of a host's texture.
    pub(super) fn host(&mut self, texture: &HostTexture, span: Span, usage: TextureUses) {
        let holds = |part: Span| part.mip == span.mip && (span.layers.0..=span.layers.1).contains(&part.layers.0);
        self.change(|tracked| (tracked.name == Name::Host(texture.handle) && holds(tracked.span)).then_some(usage));
    }

    /// Asks for every texture to be as the call must leave it.
    pub(super) fn finish(&mut self) {
        self.change(|tracked| tracked.last.filter(|&last| last != tracked.current));
    }

    /// # Safety
    /// The encoder is outside any pass, and has been given every earlier barrier of these.
    pub(super) unsafe fn record(&mut self, encoder: &mut dyn DynCommandEncoder) {
        // SAFETY: the caller's promise.
        unsafe { encoder.transition_textures(&self.pending) };
        self.pending.clear();
    }

    fn change(&mut self, wanted: impl Fn(&Tracked<'a>) -> Option<TextureUses>) {
        for tracked in &mut self.tracked {
            let Some(to) = wanted(tracked) else { continue };
            if to != tracked.current || tracked.is_dirty {
                self.pending.push(TextureBarrier {
                    texture: tracked.texture,
                    range: tracked.span.range(),
                    usage: StateTransition { from: tracked.current, to },
                    queue_family_ownership_transfer: None,
                });
            }
            tracked.current = to;
            tracked.is_dirty = to.intersects(TextureUses::COLOR_TARGET | TextureUses::COPY_DST);
        }
    }
}
