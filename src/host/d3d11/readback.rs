//! Copies a schedule's read-back row to the CPU, without waiting.

use std::collections::VecDeque;

use windows::Win32::Graphics::Direct3D11::*;
use windows::Win32::Graphics::Dxgi::DXGI_ERROR_WAS_STILL_DRAWING;

use super::MOST_PENDING;
use super::device::Device;
use super::textures::plain_texture;
use crate::Result;
use crate::effects::schedule::{BORDER, Scratch};
use crate::host::direct3d::{created, failure};

/// A staging texture that fits one row.
pub(super) struct Staging {
    texture: ID3D11Texture2D,
    row: Scratch,
}

#[derive(Default)]
pub(super) struct Readbacks {
    /// Oldest first.
    pending: VecDeque<Staging>,
    free: Vec<Staging>,
}

impl Readbacks {
    /// A place for `row`, unless too many calls are waiting for the GPU.
    pub(super) fn reserve(&mut self, device: &Device, row: Scratch) -> Result<Option<Staging>> {
        if self.pending.len() >= MOST_PENDING {
            return Ok(None);
        }
        if let Some(index) = self.free.iter().position(|staging| staging.row == row) {
            return Ok(Some(self.free.swap_remove(index)));
        }
        let description = D3D11_TEXTURE2D_DESC {
            Usage: D3D11_USAGE_STAGING,
            CPUAccessFlags: D3D11_CPU_ACCESS_READ.0 as u32,
            ..plain_texture(row.format, [row.size[0], 1])
        };
        // SAFETY: this only makes an object, from a whole description.
        let texture = created(|made| unsafe { device.raw.CreateTexture2D(&description, None, Some(made)) })?;
        Ok(Some(Staging { texture, row }))
    }

    /// Copies the row from `scratch`, the texture that it was reserved for.
    pub(super) fn copy(&mut self, device: &Device, staging: Staging, scratch: &ID3D11Texture2D) {
        let right = BORDER + staging.row.size[0];
        let part = D3D11_BOX { left: BORDER, top: BORDER, front: 0, right, bottom: BORDER + 1, back: 1 };
        // SAFETY: the two textures have one format, and the box fits both.
        unsafe { device.context().CopySubresourceRegion(&staging.texture, 0, 0, 0, 0, scratch, 0, Some(&part)) };
        self.pending.push_back(staging);
    }

    /// The rows that have arrived since it was last asked, oldest first.
    pub(super) fn take(&mut self, device: &Device) -> Result<Vec<Vec<u8>>> {
        let mut rows = Vec::new();
        while let Some(Staging { texture, row }) = self.pending.front() {
            let size = row.size[0] * row.format.block_copy_size(None).expect("a colour format");
            let (flags, mut mapped) = (D3D11_MAP_FLAG_DO_NOT_WAIT.0 as u32, D3D11_MAPPED_SUBRESOURCE::default());
            // SAFETY: the texture is a staging one, and its one row has this size.
            unsafe {
                match device.context().Map(texture, 0, D3D11_MAP_READ, flags, Some(&mut mapped)) {
                    Err(error) if error.code() == DXGI_ERROR_WAS_STILL_DRAWING => break,
                    outcome => outcome.map_err(failure)?,
                }
                rows.push(std::slice::from_raw_parts(mapped.pData.cast(), size as usize).to_vec());
                device.context().Unmap(texture, 0);
            }
            self.free.extend(self.pending.pop_front());
        }
        Ok(rows)
    }
}
