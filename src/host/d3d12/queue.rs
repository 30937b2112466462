//! Command lists of our own on the host's queue, for `skinlight_apply`.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::ffi::c_void;
use std::ptr::NonNull;

use windows::Win32::Foundation::HANDLE;
use windows::Win32::Graphics::Direct3D12::*;
use windows::core::{Interface, w};

use crate::host::direct3d::failure;
use crate::host::hal::Queue;
use crate::{Error, ErrorKind, Result};

pub(super) struct HostQueue {
    device: ID3D12Device,
    queue: ID3D12CommandQueue,
    /// Each submission signals its serial.
    fence: ID3D12Fence,
    last_serial: Cell<u64>,
    /// Oldest first, each with the serial that frees it.
    used: RefCell<VecDeque<(u64, List)>>,
    open: RefCell<Option<List>>,
}

struct List {
    allocator: ID3D12CommandAllocator,
    list: ID3D12GraphicsCommandList,
}

impl HostQueue {
    pub(super) fn new(device: ID3D12Device, queue: ID3D12CommandQueue) -> Result<Self> {
        // SAFETY: this only makes an object.
        let fence = unsafe { device.CreateFence(0, D3D12_FENCE_FLAG_NONE) }.map_err(failure)?;
        Ok(Self { device, queue, fence, last_serial: Cell::new(0), used: RefCell::default(), open: RefCell::default() })
    }

    /// Whether a list of ours is recording.
    pub(super) fn is_open(&self) -> bool {
        self.open.borrow().is_some()
    }

    /// One that the GPU has finished with, or else a new one.
    fn open_list(&self, completed: u64) -> windows::core::Result<List> {
        const DIRECT: D3D12_COMMAND_LIST_TYPE = D3D12_COMMAND_LIST_TYPE_DIRECT;
        // SAFETY: the fence says that the GPU is done with a used allocator, and its list is closed.
        unsafe {
            if let Some((_, idle)) = self.used.borrow_mut().pop_front_if(|(serial, _)| *serial <= completed) {
                idle.allocator.Reset()?;
                return idle.list.Reset(&idle.allocator, None).map(|()| idle);
            }
            let allocator: ID3D12CommandAllocator = self.device.CreateCommandAllocator(DIRECT)?;
            let list: ID3D12GraphicsCommandList = self.device.CreateCommandList(0, DIRECT, &allocator, None)?;
            list.SetName(w!("skinlight"))?;
            Ok(List { allocator, list })
        }
    }
}

impl Queue for HostQueue {
    fn begin(&self) -> Result<NonNull<c_void>> {
        let opened = self.open_list(self.completed()?).map_err(failure)?;
        let raw = NonNull::new(opened.list.as_raw()).expect("an interface is never null");
        self.open.replace(Some(opened));
        Ok(raw)
    }

    fn submit(&self) -> Result<u64> {
        let opened = self.open.take().ok_or_else(|| Error::new(ErrorKind::Internal, "no command list is open"))?;
        let serial = self.last_serial.get() + 1;
        // SAFETY: the list is closed, and is kept until the fence says that it has run. The fence's values only rise.
        let signalled = unsafe {
            opened.list.Close().map_err(failure)?;
            self.queue.ExecuteCommandLists(&[Some(opened.list.clone().into())]);
            self.queue.Signal(&self.fence, serial)
        };
        // The work is on the queue even without its signal, so it counts as submitted. The next signal covers it.
        signalled.unwrap_or_else(|error| log::error!("the end of this call cannot be seen: {}", failure(error)));
        self.last_serial.set(serial);
        self.used.borrow_mut().push_back((serial, opened));
        Ok(serial)
    }

    fn abandon(&self) {
        self.open.take();
    }

    fn completed(&self) -> Result<u64> {
        // SAFETY: the fence is only asked a question. On a removed device it says that everything has finished.
        Ok(unsafe { self.fence.GetCompletedValue() })
    }

    fn wait(&self) {
        let last = self.last_serial.get();
        // SAFETY: the fence's values only rise, and with no event the call blocks. A signal that failed is made again.
        let waited = unsafe {
            if self.fence.GetCompletedValue() >= last {
                return;
            }
            self.queue.Signal(&self.fence, last).and_then(|()| self.fence.SetEventOnCompletion(last, HANDLE::default()))
        };
        waited.unwrap_or_else(|error| log::error!("waiting for the queue failed: {}", failure(error)));
    }
}
