//! What a call copies to the GPU before its passes, and back to the CPU after them.
//!
//! A recorded call may never run. So a call that copies anything ends by copying its own number, the receipt, to where
//! the CPU reads it. Tables are uploaded by every call until a receipt proves that one of them has run.

use std::sync::Arc;

use wgpu::BufferUses;
use wgpu_hal::{BufferTextureCopy, DynQuerySet};

use super::buffer::Mapped;
use super::device::{HalDevice, Owned};
use super::textures::{Own, Textures};
use crate::Result;
use crate::effects::schedule::{BORDER, ProfileSlots, Schedule};
use crate::host::HostTexture;

/// The strictest alignments of a copy between a buffer and a texture, which are Direct3D 12's.
const ROW_ALIGNMENT: usize = 256;
const COPY_ALIGNMENT: usize = 512;

pub(super) const RECEIPT_BYTES: usize = size_of::<u64>();
/// Where the timestamps start in a call's results, after the receipt.
pub(super) const TIMESTAMPS_AT: usize = 256;
/// The bytes of a pass's two timestamps.
pub(super) const PASS_BYTES: usize = 2 * size_of::<u64>();

/// Rows of texels in a buffer, and their place in a texture.
pub(super) struct Rows {
    pub(super) own: Arc<Own>,
    origin: [u32; 2],
    pub(super) size: [u32; 2],
    offset: usize,
}

impl Rows {
    /// Rows that start at `earliest` in the buffer, or soon after.
    fn new(own: &Arc<Own>, origin: [u32; 2], size: [u32; 2], earliest: usize) -> Self {
        Self { own: own.clone(), origin, size, offset: earliest.next_multiple_of(COPY_ALIGNMENT) }
    }

    fn row_bytes(&self) -> usize {
        (self.size[0] * self.own.format.block_copy_size(None).expect("a colour format")) as usize
    }

    fn pitch(&self) -> usize {
        self.row_bytes().next_multiple_of(ROW_ALIGNMENT)
    }

    fn end(&self) -> usize {
        self.offset + self.pitch() * self.size[1] as usize
    }

    /// The rows that `buffer` holds, tightly packed.
    pub(super) fn unpack(&self, buffer: &[u8]) -> Vec<u8> {
        buffer[self.offset..self.end()].chunks(self.pitch()).flat_map(|row| &row[..self.row_bytes()]).copied().collect()
    }

    pub(super) fn region(&self) -> BufferTextureCopy {
        let ([x, y], [width, height]) = (self.origin, self.size);
        BufferTextureCopy {
            buffer_layout: wgpu::TexelCopyBufferLayout {
                offset: self.offset as u64,
                bytes_per_row: Some(self.pitch() as u32),
                rows_per_image: Some(height),
            },
            texture_base: wgpu_hal::TextureCopyBase {
                mip_level: 0,
                array_layer: 0,
                origin: wgpu::Origin3d { x, y, z: 0 },
                aspect: wgpu_hal::FormatAspects::COLOR,
            },
            size: wgpu_hal::CopyExtent { width, height, depth: 1 },
        }
    }
}

/// The profiles that one call brings to the tables.
pub(super) struct Upload {
    pub(super) staging: Mapped,
    /// With each, whether the table may hold nothing yet, so that all of it is written.
    pub(super) tables: Vec<(Rows, bool)>,
    /// The latest revision of any profile.
    pub(super) revision: u64,
    /// No upload of older profiles was in flight, which the host could have submitted after this one.
    pub(super) is_final: bool,
}

impl Upload {
    /// What the schedule's tables are not yet known to hold, if anything.
    pub(super) fn stage<'a>(
        gpu: &HalDevice,
        schedule: &Schedule<'_, HostTexture>,
        textures: &Textures,
        profiles: &mut ProfileSlots,
        mut in_flight: impl Iterator<Item = &'a Self>,
    ) -> Result<Option<Self>> {
        let revision = (0..profiles.count()).map(|slot| profiles.revision(slot)).max().unwrap_or_default();
        let (mut stale, mut end) = (Vec::new(), 0);
        for held in textures.tables.iter().filter(|held| held.confirmed != Some(revision)) {
            let table = held.table;
            let mut slots = (0..profiles.count()).filter(|&slot| Some(profiles.revision(slot)) > held.confirmed);
            let Some(first) = slots.next().filter(|_| schedule.tables().any(|used| used.label == table.label)) else {
                continue;
            };
            let slots = first..slots.next_back().unwrap_or(first) + 1;
            let size = [table.width, slots.len() as u32 * table.rows];
            let rows = Rows::new(&held.own, [0, first as u32 * table.rows], size, end);
            end = rows.end();
            stale.push((held, slots, rows));
        }
        if stale.is_empty() {
            return Ok(None);
        }
        let mut staging = Mapped::new(gpu, "skinlight profiles", end, BufferUses::MAP_WRITE | BufferUses::COPY_SRC)?;
        let fill = |bytes: &mut [u8]| {
            for (held, slots, rows) in &stale {
                let mut places = bytes[rows.offset..rows.end()].chunks_mut(rows.pitch());
                for slot in slots.clone() {
                    for (row, place) in profiles.rows(held.table, slot).chunks(rows.row_bytes()).zip(&mut places) {
                        place[..row.len()].copy_from_slice(row);
                    }
                }
            }
        };
        // SAFETY: the buffer is new.
        unsafe { staging.write(gpu, fill) };
        let tables = stale.into_iter().map(|(held, _, rows)| (rows, held.confirmed.is_none())).collect();
        Ok(Some(Self { staging, tables, revision, is_final: in_flight.all(|other| other.revision == revision) }))
    }

    /// Notes that the upload has run.
    pub(super) fn confirm(&self, textures: &mut Textures) {
        for held in &mut textures.tables {
            if self.is_final && self.tables.iter().any(|(rows, _)| rows.own.id == held.own.id) {
                held.confirmed = held.confirmed.max(Some(self.revision));
            }
        }
    }
}

/// The timestamps that one call takes.
pub(super) struct Timed {
    pub(super) queries: Arc<Owned<dyn DynQuerySet>>,
    /// One for each pass that is timed, from the first on.
    pub(super) labels: Vec<&'static str>,
}

/// All the copies of one call.
#[derive(Default)]
pub(super) struct Transfers {
    pub(super) upload: Option<Upload>,
    pub(super) timed: Option<Timed>,
    pub(super) readback: Option<Rows>,
}

impl Transfers {
    pub(super) fn new(
        schedule: &Schedule<'_, HostTexture>,
        textures: &Textures,
        upload: Option<Upload>,
        timed: Option<Timed>,
    ) -> Self {
        let mut transfers = Self { upload, timed, readback: None };
        let rows =
            |scratch| Rows::new(textures.scratch(scratch), [BORDER; 2], scratch.size, transfers.timestamps_end());
        transfers.readback = schedule.readback.map(rows);
        transfers
    }

    /// The size of the buffer that receives the receipt and the rest, if the call needs one.
    pub(super) fn result_bytes(&self) -> Option<usize> {
        let is_needed = self.upload.is_some() || self.timed.is_some() || self.readback.is_some();
        is_needed.then(|| self.readback.as_ref().map_or(self.timestamps_end(), Rows::end))
    }

    fn timestamps_end(&self) -> usize {
        TIMESTAMPS_AT + self.timed.as_ref().map_or(0, |timed| timed.labels.len() * PASS_BYTES)
    }
}
