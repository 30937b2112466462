//! One command buffer on the host's queue for each `skinlight_apply`.
//!
//! The passes are in that buffer itself, so Metal's hazard tracking orders them with the host's work on the same
//! textures. No event and no empty buffer is needed.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::ffi::c_void;
use std::ptr::NonNull;

use objc2::rc::Retained;
use objc2::runtime::ProtocolObject;
use objc2_metal::{MTLCommandBuffer, MTLCommandBufferStatus, MTLCommandQueue};

use super::lender::CommandBuffer;
use crate::host::hal::Queue;
use crate::{Error, ErrorKind, Result};

pub(super) struct HostQueue {
    queue: Retained<ProtocolObject<dyn MTLCommandQueue>>,
    open: RefCell<Option<Retained<CommandBuffer>>>,
    /// Oldest first. The first has the serial after `completed`.
    committed: RefCell<VecDeque<Retained<CommandBuffer>>>,
    completed: Cell<u64>,
}

impl HostQueue {
    pub(super) fn new(queue: Retained<ProtocolObject<dyn MTLCommandQueue>>) -> Self {
        Self { queue, open: RefCell::default(), committed: RefCell::default(), completed: Cell::new(0) }
    }
}

impl Queue for HostQueue {
    fn begin(&self) -> Result<NonNull<c_void>> {
        let refused = || Error::new(ErrorKind::OutOfMemory, "Metal could not make a command buffer: free some memory");
        let buffer = self.queue.commandBuffer().ok_or_else(refused)?;
        let raw = NonNull::from(&*buffer).cast();
        self.open.replace(Some(buffer));
        Ok(raw)
    }

    fn submit(&self) -> Result<u64> {
        let buffer = self.open.take().ok_or_else(|| Error::new(ErrorKind::Internal, "no command buffer is open"))?;
        buffer.commit();
        let mut committed = self.committed.borrow_mut();
        committed.push_back(buffer);
        Ok(self.completed.get() + committed.len() as u64)
    }

    fn abandon(&self) {
        self.open.take();
    }

    fn completed(&self) -> Result<u64> {
        let has_ended = |buffer: &mut Retained<CommandBuffer>| {
            [MTLCommandBufferStatus::Completed, MTLCommandBufferStatus::Error].contains(&buffer.status())
        };
        while let Some(buffer) = self.committed.borrow_mut().pop_front_if(has_ended) {
            // A buffer that fails leaves the device usable, so this is no reason to fail a later call.
            if let Some(error) = buffer.error() {
                log::error!("an earlier call failed on the GPU, with MTLCommandBufferError {}", error.code());
            }
            self.completed.set(self.completed.get() + 1);
        }
        Ok(self.completed.get())
    }

    fn wait(&self) {
        self.committed.borrow().iter().for_each(|buffer| buffer.waitUntilCompleted());
    }
}
