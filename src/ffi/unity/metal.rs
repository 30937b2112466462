//! Unity on Metal: the event commits Unity's command buffer, and the job commits its own after it.

use std::ffi::c_void;
use std::mem::MaybeUninit;

use objc2::runtime::ProtocolObject;
use objc2_metal::{MTLTexture, MTLTextureUsage};
use wgpu::TextureUsages;

use super::device::{Bridge, Route, no_texture, sized};
use super::interfaces::Metal;
use super::job::{Job, Resolved};
use crate::TextureInfo;
use crate::ffi::context::{skinlight_context, skinlight_options};
use crate::ffi::create_metal::skinlight_create_metal;
use crate::ffi::device::skinlight_metal_device;
use crate::ffi::error::Result;
use crate::ffi::format::{from_native, read_format};
use crate::ffi::result::skinlight_result;
use crate::host::{Api, HostTexture};

impl Bridge for Metal {
    fn api(&self) -> Api {
        Api::Metal
    }

    unsafe fn access(&self, job: &mut Job) -> Result<Route> {
        // SAFETY: the caller's promise.
        unsafe {
            job.resolve(|texture| self.describe(texture))?;
            (self.end_current_command_encoder)();
            (self.commit_current_command_buffer)();
        }
        Ok(Route::Submit)
    }

    unsafe fn create(&self, options: &skinlight_options, context: &mut *mut skinlight_context) -> skinlight_result {
        // SAFETY: the caller's promise.
        unsafe {
            let (device, queue) = ((self.metal_device)(), (self.command_queue)());
            skinlight_create_metal(&skinlight_metal_device { device, queue, ..sized() }, options, context)
        }
    }
}

impl Metal {
    /// # Safety
    /// This is an event, and the texture's handle is a live render buffer.
    unsafe fn describe(&self, texture: &HostTexture) -> Result<Resolved> {
        // SAFETY: the caller's promise.
        let raw = unsafe { (self.texture_from_render_buffer)(texture.handle as *mut c_void) };
        // SAFETY: Unity lends an `id<MTLTexture>`, or nil.
        let real = unsafe { raw.cast::<ProtocolObject<dyn MTLTexture>>().as_ref() };
        let real = real.ok_or_else(|| no_texture(&texture.name))?;
        let format = MaybeUninit::new(from_native(Api::Metal, real.pixelFormat().0 as u32)?);
        let mut info = TextureInfo::new(read_format(&texture.name, format)?, real.width() as u32, real.height() as u32);
        (info.layers, info.mips) = (real.arrayLength() as u32, real.mipmapLevelCount() as u32);
        info.samples = real.sampleCount() as u32;
        let allows = |usage| real.usage() == MTLTextureUsage::Unknown || real.usage().contains(usage);
        info.usage.set(TextureUsages::TEXTURE_BINDING, allows(MTLTextureUsage::ShaderRead));
        info.usage.set(TextureUsages::RENDER_ATTACHMENT, allows(MTLTextureUsage::RenderTarget));
        Ok(Resolved { handle: raw as u64, info })
    }
}
