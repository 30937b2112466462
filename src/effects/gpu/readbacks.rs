//! Copies a schedule's readback to the CPU, and hands it over once the GPU has finished, without waiting.

use std::collections::VecDeque;

use super::uploads::Recycled;
use crate::effects::schedule::{BORDER, Scratch};
use crate::error::Result;

/// The longest row that a schedule reads back.
const MOST_BYTES: u64 = 1024;

#[derive(Default)]
pub struct Readbacks {
    /// Each with the bytes of it that count.
    in_flight: VecDeque<(Recycled, usize)>,
    free: Vec<Recycled>,
}

impl Readbacks {
    /// A buffer for one call's row.
    pub fn begin(&mut self, device: &wgpu::Device) -> Result<Recycled> {
        let usage = wgpu::BufferUsages::MAP_READ | wgpu::BufferUsages::COPY_DST;
        self.free.pop().map_or_else(|| Recycled::new(device, "skinlight readback", MOST_BYTES, usage), Ok)
    }

    /// Copies the one row of `scratch`, whose memory is `texture`.
    pub fn end(
        &mut self,
        encoder: &mut wgpu::CommandEncoder,
        row: Recycled,
        scratch: Scratch,
        texture: &wgpu::Texture,
    ) {
        let origin = wgpu::Origin3d { x: BORDER, y: BORDER, z: 0 };
        let size = wgpu::Extent3d { width: scratch.size[0], height: 1, depth_or_array_layers: 1 };
        let layout = wgpu::TexelCopyBufferLayout { bytes_per_row: Some(MOST_BYTES as u32), ..Default::default() };
        encoder.copy_texture_to_buffer(
            wgpu::TexelCopyTextureInfo { origin, ..texture.as_image_copy() },
            wgpu::TexelCopyBufferInfo { buffer: &row.buffer, layout },
            size,
        );
        row.map_after(encoder, wgpu::MapMode::Read);
        self.in_flight.push_back((row, scratch.format.theoretical_memory_footprint(size) as usize));
    }

    pub fn is_pending(&self) -> bool {
        !self.in_flight.is_empty()
    }

    /// The rows that the GPU had finished by the device's last submit or poll, oldest first.
    pub fn finished(&mut self) -> Vec<Vec<u8>> {
        self.in_flight.retain(|(row, _)| row.is_alive());
        let mut rows = Vec::new();
        while let Some((row, length)) = self.in_flight.pop_front_if(|(row, _)| row.is_mapped()) {
            rows.extend(row.buffer.get_mapped_range(..).map(|bytes| bytes[..length].to_vec()));
            row.unmap();
            self.free.push(row);
        }
        rows
    }
}
