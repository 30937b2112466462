//! Command buffers of our own on the host's queue, for `skinlight_apply`.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::ffi::c_void;
use std::ptr::NonNull;

use ash::vk::{self, Handle};
use wgpu_hal::DeviceError;

use super::HostDevice;
use crate::host::hal::{Queue, failure};
use crate::{Error, Result};

/// One command buffer, in a pool of its own so that the pool can be reset whole.
#[derive(Clone, Copy, Default)]
struct Submission {
    pool: vk::CommandPool,
    buffer: vk::CommandBuffer,
    fence: vk::Fence,
}

pub(super) struct HostQueue {
    device: ash::Device,
    queue: vk::Queue,
    family_index: u32,
    /// The last is the one that [`Queue::begin`] has opened. After a failure, one may lack some of its objects.
    idle: RefCell<Vec<Submission>>,
    /// Oldest first. Their serials follow on from `completed`.
    in_flight: RefCell<VecDeque<Submission>>,
    completed: Cell<u64>,
}

impl HostQueue {
    /// # Safety
    /// `device` is the host's, and it and the host's queue outlive this.
    pub(super) unsafe fn new(device: ash::Device, host: &HostDevice) -> Self {
        let (idle, in_flight, completed) = Default::default();
        Self { device, queue: host.queue, family_index: host.queue_family_index, idle, in_flight, completed }
    }

    /// Makes the objects that an idle submission lacks, and begins its buffer.
    fn open(&self, Submission { pool, buffer, fence }: &mut Submission) -> ash::prelude::VkResult<()> {
        let device = &self.device;
        // SAFETY: the objects are ours, and the GPU is not using them.
        unsafe {
            if pool.is_null() {
                let info = vk::CommandPoolCreateInfo::default().flags(vk::CommandPoolCreateFlags::TRANSIENT);
                *pool = device.create_command_pool(&info.queue_family_index(self.family_index), None)?;
            }
            if buffer.is_null() {
                let info = vk::CommandBufferAllocateInfo::default().command_pool(*pool).command_buffer_count(1);
                *buffer = device.allocate_command_buffers(&info)?[0];
            }
            if fence.is_null() {
                *fence = device.create_fence(&Default::default(), None)?;
            }
            device.reset_fences(&[*fence])?;
            device.reset_command_pool(*pool, vk::CommandPoolResetFlags::empty())?;
            let info = vk::CommandBufferBeginInfo::default().flags(vk::CommandBufferUsageFlags::ONE_TIME_SUBMIT);
            device.begin_command_buffer(*buffer, &info)
        }
    }
}

impl Queue for HostQueue {
    fn begin(&self) -> Result<NonNull<c_void>> {
        let mut idle = self.idle.borrow_mut();
        let mut submission = idle.pop().unwrap_or_default();
        let opened = self.open(&mut submission);
        idle.push(submission);
        opened.map_err(refusal)?;
        NonNull::new(submission.buffer.as_raw() as _).ok_or_else(|| failure(DeviceError::Unexpected))
    }

    fn submit(&self) -> Result<u64> {
        let (mut idle, mut in_flight) = (self.idle.borrow_mut(), self.in_flight.borrow_mut());
        let Submission { buffer, fence, .. } = *idle.last().expect("a buffer has been begun");
        // SAFETY: the buffer is recording, the fence is reset, and the host lets no other thread use the queue.
        unsafe {
            self.device.end_command_buffer(buffer).map_err(refusal)?;
            let buffers = [buffer];
            let info = vk::SubmitInfo::default().command_buffers(&buffers);
            self.device.queue_submit(self.queue, &[info], fence).map_err(refusal)?;
        }
        in_flight.extend(idle.pop());
        Ok(self.completed.get() + in_flight.len() as u64)
    }

    /// The buffer stays idle, and is reset when it is next begun.
    fn abandon(&self) {}

    fn completed(&self) -> Result<u64> {
        let mut in_flight = self.in_flight.borrow_mut();
        while let Some(oldest) = in_flight.front() {
            // SAFETY: the fence is only asked a question.
            if !unsafe { self.device.get_fence_status(oldest.fence) }.map_err(refusal)? {
                break;
            }
            self.idle.borrow_mut().extend(in_flight.pop_front());
            self.completed.set(self.completed.get() + 1);
        }
        Ok(self.completed.get())
    }

    /// Unlike a wait for the queue, this needs no lock and skips the host's later work.
    fn wait(&self) {
        const ATTEMPTS: u32 = 100;
        let fences: Vec<_> = self.in_flight.borrow().iter().map(|submission| submission.fence).collect();
        for _ in (0..ATTEMPTS).filter(|_| !fences.is_empty()) {
            // SAFETY: each fence has been submitted.
            match unsafe { self.device.wait_for_fences(&fences, true, u64::MAX) } {
                Ok(()) | Err(vk::Result::ERROR_DEVICE_LOST) => return,
                // The wait itself ran out of memory. The sleeps add up to time enough for a frame to finish.
                Err(_) => std::thread::sleep(std::time::Duration::from_millis(2)),
            }
        }
    }
}

impl Drop for HostQueue {
    fn drop(&mut self) {
        for Submission { pool, fence, .. } in self.idle.get_mut().drain(..).chain(self.in_flight.get_mut().drain(..)) {
            // SAFETY: the objects are ours, and the executor has waited for them.
            unsafe {
                (!pool.is_null()).then(|| self.device.destroy_command_pool(pool, None));
                (!fence.is_null()).then(|| self.device.destroy_fence(fence, None));
            }
        }
    }
}

fn refusal(result: vk::Result) -> Error {
    failure(match result {
        vk::Result::ERROR_OUT_OF_HOST_MEMORY | vk::Result::ERROR_OUT_OF_DEVICE_MEMORY => DeviceError::OutOfMemory,
        vk::Result::ERROR_DEVICE_LOST => DeviceError::Lost,
        _ => DeviceError::Unexpected,
    })
}
