//! The look-up textures that are made from the profile slots.

use std::collections::HashMap;

use super::errors::checked;
use super::scratch;
use crate::effects::schedule::{ProfileSlots, Table};
use crate::error::Result;

struct Built {
    view: wgpu::TextureView,
    /// The revision of each slot that the texture holds.
    revisions: Vec<Option<u64>>,
}

#[derive(Default)]
pub struct Tables {
    built: HashMap<&'static str, Built>,
}

impl Tables {
    /// Brings a table up to date. The upload goes with the queue's next submission.
    pub fn refresh(&mut self, device: &wgpu::Device, table: &'static Table, profiles: &mut ProfileSlots) -> Result<()> {
        let count = profiles.count();
        if self.built.get(table.label).is_none_or(|built| built.revisions.len() != count) {
            let (size, usage) = ([table.width, table.rows * count as u32], wgpu::TextureUsages::COPY_DST);
            let view = checked(device, || scratch::create(device, table.label, table.format, size, usage))?;
            self.built.insert(table.label, Built { view, revisions: vec![None; count] });
        }
        let Some(built) = self.built.get_mut(table.label) else { return Ok(()) };
        let is_stale = |slot: &usize| built.revisions[*slot] != Some(profiles.revision(*slot));
        let (Some(first), Some(last)) = ((0..count).find(is_stale), (0..count).rfind(is_stale)) else { return Ok(()) };
        // A first upload covers the whole texture, which spares wgpu from clearing it.
        let runs: Vec<_> = match (first..=last).all(|slot| is_stale(&slot)) {
            true => vec![first..=last],
            false => (first..=last).filter(is_stale).map(|slot| slot..=slot).collect(),
        };
        for run in runs {
            let mut bytes = Vec::new();
            run.clone().for_each(|slot| bytes.extend_from_slice(profiles.rows(table, slot)));
            let origin = wgpu::Origin3d { x: 0, y: *run.start() as u32 * table.rows, z: 0 };
            let height = run.clone().count() as u32 * table.rows;
            let destination = wgpu::TexelCopyTextureInfo { origin, ..built.view.texture().as_image_copy() };
            let layout =
                wgpu::TexelCopyBufferLayout { bytes_per_row: Some(bytes.len() as u32 / height), ..Default::default() };
            let size = wgpu::Extent3d { width: table.width, height, depth_or_array_layers: 1 };
            checked(device, || device.queue().write_texture(destination, &bytes, layout, size))?;
            run.for_each(|slot| built.revisions[slot] = Some(profiles.revision(slot)));
        }
        Ok(())
    }

    /// The view of a refreshed table.
    pub fn view(&self, table: &Table) -> &wgpu::TextureView {
        &self.built[table.label].view
    }

    pub fn bytes(&self) -> u64 {
        self.built.values().map(|built| scratch::bytes(&built.view)).sum()
    }
}
