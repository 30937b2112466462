//! Unity on Metal: a job is recorded into Unity's current command buffer.
//!
//! Unity gives no frame numbers here, so its buffers are numbered as they are met, and their status says which are done.

use std::collections::VecDeque;
use std::ffi::c_void;
use std::mem::MaybeUninit;
use std::ptr::NonNull;

use objc2::Message as _;
use objc2::rc::Retained;
use objc2::runtime::ProtocolObject;
use objc2_metal::{MTLCommandBuffer, MTLCommandBufferStatus, MTLTexture, MTLTextureUsage};
use parking_lot::Mutex;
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
use crate::host::{Api, Commands, HostTexture};

type CommandBuffer = ProtocolObject<dyn MTLCommandBuffer>;

/// Unity's command buffers that hold a job.
#[derive(Default)]
struct Buffers {
    /// Oldest first. The first has the serial `completed + 1`.
    unfinished: VecDeque<Retained<CommandBuffer>>,
    completed: u64,
}

// SAFETY: any thread may read a command buffer's status and release it, and nothing else is done with these.
unsafe impl Send for Buffers {}

impl Buffers {
    fn number(&mut self, current: &CommandBuffer) -> Commands {
        let is_done = |buffer: &mut Retained<CommandBuffer>| {
            matches!(buffer.status(), MTLCommandBufferStatus::Completed | MTLCommandBufferStatus::Error)
        };
        while self.unfinished.pop_front_if(is_done).is_some() {
            self.completed += 1;
        }
        if !self.unfinished.back().is_some_and(|last| std::ptr::eq(&**last, current)) {
            self.unfinished.push_back(current.retain());
        }
        let serial = self.completed + self.unfinished.len() as u64;
        Commands { buffer: NonNull::from(current).cast(), serial, completed_serial: self.completed }
    }
}

pub(super) struct MetalBridge {
    unity: Metal,
    buffers: Mutex<Buffers>,
}

impl MetalBridge {
    pub(super) fn new(unity: Metal) -> Self {
        Self { unity, buffers: Mutex::default() }
    }
}

impl Bridge for MetalBridge {
    fn api(&self) -> Api {
        Api::Metal
    }

    unsafe fn access(&self, job: &mut Job) -> Result<Route> {
        // SAFETY: the caller's promise; Unity lends an `id<MTLCommandBuffer>`, or nil.
        let current = unsafe {
            job.resolve(|texture| self.unity.describe(texture))?;
            (self.unity.end_current_command_encoder)();
            (self.unity.current_command_buffer)().cast::<CommandBuffer>().as_ref()
        };
        // With no buffer open, Unity has committed all that comes before the job.
        Ok(current.map_or(Route::Submit, |current| Route::Record(self.buffers.lock().number(current))))
    }

    unsafe fn create(&self, options: &skinlight_options, context: &mut *mut skinlight_context) -> skinlight_result {
        // SAFETY: the caller's promise.
        unsafe {
            let (device, queue) = ((self.unity.metal_device)(), (self.unity.command_queue)());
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
