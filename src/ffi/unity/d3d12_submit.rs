//! Direct3D 12 in a Unity that lends no command list: the first event has Unity change the resources' states, and the
//! second has the queue.
//!
//! Such a Unity changes a state only on the way to a plugin's command list, so the first event gives it an empty one.

use std::collections::VecDeque;
use std::ffi::c_void;

use parking_lot::Mutex;
use windows::Win32::Graphics::Direct3D12::*;
use windows::core::Interface as _;

use super::d3d12::state_for;
use super::device::{Bridge, Route, sized};
use super::interfaces::*;
use super::job::Job;
use crate::ffi::context::{skinlight_context, skinlight_options};
use crate::ffi::create_d3d12::skinlight_create_d3d12;
use crate::ffi::device::skinlight_d3d12_device;
use crate::ffi::error::{Error, Result};
use crate::ffi::result::skinlight_result;
use crate::host::Api;

/// A closed command list that holds nothing.
struct EmptyList {
    list: ID3D12GraphicsCommandList,
    _allocator: ID3D12CommandAllocator,
}

pub(super) struct Submitting {
    unity: D3d12,
    /// Oldest first, each with the value of Unity's frame fence from which it may be executed again.
    lists: Mutex<VecDeque<(u64, EmptyList)>>,
}

impl Submitting {
    pub(super) fn new(unity: D3d12) -> Self {
        Self { unity, lists: Mutex::default() }
    }

    /// A list that the GPU is done with, or a new one.
    ///
    /// # Safety
    /// This is an event.
    unsafe fn empty_list(&self) -> windows::core::Result<EmptyList> {
        // SAFETY: the caller's promise; Unity lends an `ID3D12Fence` and an `ID3D12Device`, or null.
        unsafe {
            let (fence, device) = ((self.unity.get_frame_fence)(), (self.unity.get_device)());
            let completed = ID3D12Fence::from_raw_borrowed(&fence).map_or(0, |fence| fence.GetCompletedValue());
            if let Some((_, empty)) = self.lists.lock().pop_front_if(|(free_at, _)| *free_at <= completed) {
                return Ok(empty);
            }
            let device = ID3D12Device::from_raw_borrowed(&device).ok_or_else(windows::core::Error::empty)?;
            let allocator: ID3D12CommandAllocator = device.CreateCommandAllocator(D3D12_COMMAND_LIST_TYPE_DIRECT)?;
            let list: ID3D12GraphicsCommandList =
                device.CreateCommandList(0, D3D12_COMMAND_LIST_TYPE_DIRECT, &allocator, None)?;
            list.Close()?;
            Ok(EmptyList { list, _allocator: allocator })
        }
    }
}

impl Bridge for Submitting {
    fn api(&self) -> Api {
        Api::D3d12
    }

    fn event_count(&self) -> i32 {
        2
    }

    unsafe fn configure(&self, first_id: i32) {
        let flags = SYNC_WORKER_THREADS | MODIFIES_COMMAND_BUFFERS_STATE;
        for (id, graphics_queue_access, flags) in
            [(first_id, QUEUE_DONT_CARE, flags), (first_id + 1, QUEUE_ALLOW, flags | FLUSH_COMMAND_BUFFERS)]
        {
            // Binding the active render texture would change its state between the two events.
            let config =
                D3d12EventConfig { graphics_queue_access, flags, ensure_active_render_texture_is_bound: false };
            // SAFETY: the caller's promise.
            unsafe { (self.unity.configure_event)(id, &config) };
        }
    }

    unsafe fn access(&self, job: &mut Job) -> Result<Route> {
        if job.is_empty() {
            return Ok(Route::NextEvent);
        }
        // SAFETY: the caller's promise.
        let uses = job.resolve(|texture| unsafe { self.unity.describe(texture) })?;
        let mut states = Vec::new();
        for used in &uses {
            let state = state_for(used);
            let resource = used.texture.handle as *mut c_void;
            states.push(D3d12ResourceState { resource, expected: state, current: state });
        }
        // SAFETY: the caller's promise. The list is kept until the fence says that it has run.
        unsafe {
            let empty = self.empty_list().map_err(|error| {
                let message = format!("the device could not make a command list: {error}");
                Error::new(skinlight_result::SKINLIGHT_ERROR_OUT_OF_MEMORY, message)
            })?;
            let free_at =
                (self.unity.execute_command_list)(empty.list.as_raw(), states.len() as i32, states.as_mut_ptr());
            self.lists.lock().push_back((free_at, empty));
        }
        job.set_states(&uses)?;
        Ok(Route::NextEvent)
    }

    unsafe fn create(&self, options: &skinlight_options, context: &mut *mut skinlight_context) -> skinlight_result {
        // SAFETY: the caller's promise.
        unsafe {
            let (device, queue) = ((self.unity.get_device)(), (self.unity.get_command_queue)());
            skinlight_create_d3d12(&skinlight_d3d12_device { device, queue, ..sized() }, options, context)
        }
    }
}
