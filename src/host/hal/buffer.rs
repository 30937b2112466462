//! Buffers that the CPU reads or writes in place.

use std::ptr::NonNull;

use wgpu::BufferUses;
use wgpu_hal::DynBuffer;

use super::device::{HalDevice, Owned, failure};
use crate::Result;

/// A buffer that stays mapped for its whole life.
pub(super) struct Mapped {
    pub(super) buffer: Owned<dyn DynBuffer>,
    pub(super) size: usize,
    bytes: NonNull<u8>,
    is_coherent: bool,
}

// SAFETY: the mapping belongs to the buffer, and not to a thread.
unsafe impl Send for Mapped {}

impl Mapped {
    pub(super) fn new(gpu: &HalDevice, label: &str, size: usize, usage: BufferUses) -> Result<Self> {
        let memory_flags = wgpu_hal::MemoryFlags::PREFER_COHERENT;
        let descriptor = wgpu_hal::BufferDescriptor { label: Some(label), size: size as u64, usage, memory_flags };
        // SAFETY: every caller gives a size above 0 and a usage that maps.
        unsafe {
            let buffer = gpu.own(gpu.device.create_buffer(&descriptor).map_err(failure)?.0);
            let mapping = gpu.device.map_buffer(&*buffer, 0..size as u64).map_err(failure)?;
            Ok(Self { buffer, size, bytes: mapping.ptr, is_coherent: mapping.is_coherent })
        }
    }

    /// Has `fill` write to the buffer, which it must not read: the memory may be uncached.
    ///
    /// # Safety
    /// The GPU is not using the buffer.
    pub(super) unsafe fn write(&mut self, gpu: &HalDevice, fill: impl FnOnce(&mut [u8])) {
        // SAFETY: the caller's promise, and the mapping has this size.
        unsafe {
            fill(std::slice::from_raw_parts_mut(self.bytes.as_ptr(), self.size));
            if !self.is_coherent {
                gpu.device.flush_mapped_ranges(&*self.buffer, std::slice::from_ref(&(0..self.size as u64)));
            }
        }
    }

    /// # Safety
    /// The GPU is not using the buffer.
    pub(super) unsafe fn read(&self, gpu: &HalDevice) -> &[u8] {
        // SAFETY: the caller's promise, and the mapping has this size.
        unsafe {
            if !self.is_coherent {
                gpu.device.invalidate_mapped_ranges(&*self.buffer, std::slice::from_ref(&(0..self.size as u64)));
            }
            std::slice::from_raw_parts(self.bytes.as_ptr(), self.size)
        }
    }
}
