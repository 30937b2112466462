//! Unity on Direct3D 12: a job is recorded into Unity's own command list, and Unity's frame fence gives the serials.

use std::ffi::c_void;
use std::ptr::NonNull;

use wgpu::TextureUsages;
use windows::Win32::Graphics::Direct3D12::*;
use windows::core::Interface as _;

use super::device::{Bridge, Route, no_texture, sized};
use super::dxgi::viewed_format;
use super::interfaces::*;
use super::job::{Job, Resolved, Use};
use crate::TextureInfo;
use crate::ffi::context::{skinlight_context, skinlight_options};
use crate::ffi::create_d3d12::skinlight_create_d3d12;
use crate::ffi::device::skinlight_d3d12_device;
use crate::ffi::error::{Error, Result};
use crate::ffi::result::skinlight_result;
use crate::host::{Api, Commands, HostTexture};

impl Bridge for D3d12Recording {
    fn api(&self) -> Api {
        Api::D3d12
    }

    unsafe fn configure(&self, first_id: i32) {
        let config = D3d12EventConfig {
            graphics_queue_access: QUEUE_DONT_CARE,
            flags: MODIFIES_COMMAND_BUFFERS_STATE,
            ensure_active_render_texture_is_bound: false,
        };
        // SAFETY: the caller's promise.
        unsafe { (self.base.configure_event)(first_id, &config) };
    }

    unsafe fn access(&self, job: &mut Job) -> Result<Route> {
        // SAFETY: the caller's promise.
        let uses = job.resolve(|texture| unsafe { self.base.describe(texture) })?;
        for used in &uses {
            // SAFETY: the caller's promise. The job leaves each resource in this state, so Unity need not be told.
            unsafe { (self.request_resource_state)(used.texture.handle as *mut c_void, state_for(used)) };
        }
        job.set_states(&uses)?;
        // SAFETY: the caller's promise. The list is asked for last, so that it holds the barriers above.
        unsafe { self.commands() }.map(Route::Record).ok_or_else(|| {
            let message = "Unity has no command list open, so this frame has no effect";
            Error::new(skinlight_result::SKINLIGHT_ERROR_UNSUPPORTED, message)
        })
    }

    unsafe fn create(&self, options: &skinlight_options, context: &mut *mut skinlight_context) -> skinlight_result {
        // SAFETY: the caller's promise. A context that only records needs no queue.
        unsafe {
            let device = (self.base.get_device)();
            skinlight_create_d3d12(&skinlight_d3d12_device { device, ..sized() }, options, context)
        }
    }
}

impl D3d12Recording {
    /// # Safety
    /// This is an event.
    unsafe fn commands(&self) -> Option<Commands> {
        let mut state = D3d12RecordingState { command_list: std::ptr::null_mut() };
        // SAFETY: the caller's promise; Unity lends an `ID3D12Fence`, or null.
        unsafe {
            let is_open = (self.command_recording_state)(&mut state);
            let buffer = NonNull::new(state.command_list).filter(|_| is_open)?;
            let fence = (self.base.get_frame_fence)();
            let completed_serial = ID3D12Fence::from_raw_borrowed(&fence)?.GetCompletedValue();
            Some(Commands { buffer, serial: (self.base.get_next_frame_fence_value)(), completed_serial })
        }
    }
}

/// The `D3D12_RESOURCE_STATES` in which a job takes a texture and leaves it.
pub(super) fn state_for(used: &Use) -> i32 {
    let readable = D3D12_RESOURCE_STATE_PIXEL_SHADER_RESOURCE | D3D12_RESOURCE_STATE_NON_PIXEL_SHADER_RESOURCE;
    if used.is_written { D3D12_RESOURCE_STATE_RENDER_TARGET } else { readable }.0
}

impl D3d12 {
    /// # Safety
    /// This is an event, and the texture's handle is a live render buffer.
    pub(super) unsafe fn describe(&self, texture: &HostTexture) -> Result<Resolved> {
        // SAFETY: the caller's promise; Unity lends an `ID3D12Resource`, or null.
        let (raw, description) = unsafe {
            let raw = (self.texture_from_render_buffer)(texture.handle as *mut c_void);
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
}
