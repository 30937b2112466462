//! Gives hal a command buffer that is not its own.
//!
//! hal's encoder begins by sending `commandBuffer` to its queue. A [`Lender`] takes the queue's place, and answers with
//! the buffer that is lent. hal sends a queue other messages only to submit, which the executor never asks of it.

use std::cell::Cell;
use std::ptr::null_mut;

use objc2::rc::Retained;
use objc2::runtime::{NSObject, ProtocolObject};
use objc2::{AnyThread, DefinedClass, define_class, msg_send};
use objc2_metal::{MTLCommandBuffer, MTLCommandQueue};

pub(super) type CommandBuffer = ProtocolObject<dyn MTLCommandBuffer>;

define_class!(
    // SAFETY: NSObject asks nothing of a subclass, and this one has no `Drop`.
    #[unsafe(super(NSObject))]
    #[ivars = Cell<*mut CommandBuffer>]
    pub(super) struct Lender;

    impl Lender {
        /// As from a real queue, the caller does not own the result, and retains it.
        #[unsafe(method(commandBuffer))]
        fn command_buffer(&self) -> *mut CommandBuffer {
            self.ivars().get()
        }

        #[unsafe(method(commandBufferWithUnretainedReferences))]
        fn command_buffer_with_unretained_references(&self) -> *mut CommandBuffer {
            self.ivars().get()
        }
    }
);

impl Lender {
    pub(super) fn new() -> Retained<Self> {
        let this = Self::alloc().set_ivars(Cell::new(null_mut()));
        // SAFETY: this is NSObject's own initialiser.
        unsafe { msg_send![super(this), init] }
    }

    /// The lender in the guise of a queue.
    ///
    /// # Safety
    /// The result is asked for nothing but command buffers, and only inside [`Self::lend`].
    pub(super) unsafe fn as_queue(this: Retained<Self>) -> Retained<ProtocolObject<dyn MTLCommandQueue>> {
        // SAFETY: the caller's promise.
        unsafe { Retained::cast_unchecked(this) }
    }

    /// Runs `body`, during which `buffer` is the answer.
    pub(super) fn lend<T>(&self, buffer: &CommandBuffer, body: impl FnOnce() -> T) -> T {
        self.ivars().set(std::ptr::from_ref(buffer).cast_mut());
        let result = body();
        self.ivars().set(null_mut());
        result
    }
}
