//! Unity on Direct3D 12: the first event has Unity change the resources' states, and the second has the queue.
//!
//! Unity 6.0 changes a state only on the way to a plugin's command list, so the first event gives it an empty one.

use std::collections::VecDeque;
use std::ffi::c_void;

use parking_lot::Mutex;
use wgpu::TextureUsages;
use windows::Win32::Graphics::Direct3D12::*;
use windows::core::Interface as _;

use super::device::{Bridge, Route, no_texture, sized};
use super::dxgi::viewed_format;
use super::interfaces::*;
use super::job::{Job, Resolved};
use crate::TextureInfo;
use crate::ffi::context::{skinlight_context, skinlight_options};
use crate::ffi::create_d3d12::skinlight_create_d3d12;
use crate::ffi::device::skinlight_d3d12_device;
use crate::ffi::error::{Error, Result};
use crate::ffi::result::skinlight_result;
use crate::host::{Api, HostTexture};

/// A closed command list that holds nothing.
struct EmptyList {
    list: ID3D12GraphicsCommandList,
    _allocator: ID3D12CommandAllocator,
}

pub(super) struct D3d12Bridge {
    unity: D3d12,
    /// Oldest first, each with the value of Unity's frame fence from which it may be executed again.
    lists: Mutex<VecDeque<(u64, EmptyList)>>,
}

impl D3d12Bridge {
    pub(super) fn new(unity: D3d12) -> Self {
        Self { unity, lists: Mutex::default() }
    }

    /// # Safety
    /// This is an event, and the texture's handle is a live render buffer.
    unsafe fn describe(&self, texture: &HostTexture) -> Result<Resolved> {
        // SAFETY: the caller's promise; Unity lends an `ID3D12Resource`, or null.
        let (raw, description) = unsafe {
            let raw = (self.unity.texture_from_render_buffer)(texture.handle as *mut c_void);
            (raw, ID3D12Resource::from_raw_borrowed(&raw).ok_or_else(|| no_texture(&texture.name))?.GetDesc())
        };
        let format = viewed_format(texture, Api::D3d12, description.Format)?;
        let mut info = TextureInfo::new(format, description.Width as u32, description.Height);
        (info.layers, info.mips) = (description.DepthOrArraySize.into(), description.MipLevels.into());
        info.samples = description.SampleDesc.Count;
        let has = |flag| description.Flags.contains(flag);
        info.usage.set(TextureUsages::TEXTURE_BINDING, !has(D3D12_RESOURCE_FLAG_DENY_SHADER_RESOURCE));
        info.usage.set(TextureUsages::RENDER_ATTACHMENT, has(D3D12_RESOURCE_FLAG_ALLOW_RENDER_TARGET));
        Ok(Resolved { handle: raw as u64, info })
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

impl Bridge for D3d12Bridge {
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
        let uses = job.resolve(|texture| unsafe { self.describe(texture) })?;
        let readable = D3D12_RESOURCE_STATE_PIXEL_SHADER_RESOURCE | D3D12_RESOURCE_STATE_NON_PIXEL_SHADER_RESOURCE;
        let mut states = Vec::new();
        for used in &uses {
            let state = if used.is_written { D3D12_RESOURCE_STATE_RENDER_TARGET } else { readable }.0;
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
