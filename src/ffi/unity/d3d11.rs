//! Unity on Direct3D 11: the event runs on the thread that has the immediate context, and the job draws on it.

use std::ffi::c_void;

use wgpu::TextureUsages;
use windows::Win32::Graphics::Direct3D11::*;
use windows::core::Interface as _;

use super::device::{Bridge, Route, no_texture, sized};
use super::dxgi::viewed_format;
use super::interfaces::D3d11;
use super::job::{Job, Resolved};
use crate::TextureInfo;
use crate::ffi::context::{skinlight_context, skinlight_options};
use crate::ffi::create_d3d11::{skinlight_create_d3d11, skinlight_d3d11_device};
use crate::ffi::error::Result;
use crate::ffi::result::skinlight_result;
use crate::host::{Api, HostTexture};

impl Bridge for D3d11 {
    fn api(&self) -> Api {
        Api::D3d11
    }

    unsafe fn access(&self, job: &mut Job) -> Result<Route> {
        // SAFETY: the caller's promise.
        job.resolve(|texture| unsafe { self.describe(texture) })?;
        Ok(Route::Submit)
    }

    unsafe fn create(&self, options: &skinlight_options, context: &mut *mut skinlight_context) -> skinlight_result {
        // SAFETY: the caller's promise.
        unsafe {
            let device = (self.get_device)();
            skinlight_create_d3d11(&skinlight_d3d11_device { device, ..sized() }, options, context)
        }
    }
}

impl D3d11 {
    /// # Safety
    /// This is an event, and the texture's handle is a live render buffer.
    unsafe fn describe(&self, texture: &HostTexture) -> Result<Resolved> {
        let mut description = D3D11_TEXTURE2D_DESC::default();
        // SAFETY: the caller's promise; Unity lends an `ID3D11Resource`, or null, and keeps it alive during the event.
        let handle = unsafe {
            let raw = (self.texture_from_render_buffer)(texture.handle as *mut c_void);
            let real = ID3D11Resource::from_raw_borrowed(&raw).and_then(|raw| raw.cast::<ID3D11Texture2D>().ok());
            real.ok_or_else(|| no_texture(&texture.name))?.GetDesc(&mut description);
            raw as u64
        };
        let format = viewed_format(texture, Api::D3d11, description.Format)?;
        let mut info = TextureInfo::new(format, description.Width, description.Height);
        (info.layers, info.mips) = (description.ArraySize, description.MipLevels);
        info.samples = description.SampleDesc.Count;
        let has = |flag: D3D11_BIND_FLAG| description.BindFlags & flag.0 as u32 != 0;
        info.usage.set(TextureUsages::TEXTURE_BINDING, has(D3D11_BIND_SHADER_RESOURCE));
        info.usage.set(TextureUsages::RENDER_ATTACHMENT, has(D3D11_BIND_RENDER_TARGET));
        Ok(Resolved { handle, info })
    }
}
