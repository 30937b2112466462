//! Unity on Vulkan: the event has Unity record the barriers, and then records the job after them.
//!
//! A render pass can begin only in a primary command buffer. With any other, the job runs in an `AccessQueue` callback.

use std::ffi::c_void;
use std::mem::MaybeUninit;
use std::ptr::NonNull;

use ash::vk::{AccessFlags, CommandBufferLevel, ImageLayout, ImageUsageFlags, PipelineStageFlags};
use wgpu::TextureUsages;

use super::device::{Bridge, Route, no_texture, sized};
use super::interfaces::*;
use super::job::{Job, Resolved};
use crate::TextureInfo;
use crate::ffi::context::{skinlight_context, skinlight_options};
use crate::ffi::create_vulkan::skinlight_create_vulkan;
use crate::ffi::device::skinlight_vulkan_device;
use crate::ffi::error::Result;
use crate::ffi::format::{from_native, read_format};
use crate::ffi::result::skinlight_result;
use crate::host::{Api, Commands};

/// The layout, stages and access that Unity is to make an image ready for.
type Barrier = (ImageLayout, PipelineStageFlags, AccessFlags);

impl Bridge for Vulkan {
    fn api(&self) -> Api {
        Api::Vulkan
    }

    unsafe fn configure(&self, first_id: i32) {
        // Unity refuses to access a texture in an event that has the queue.
        let config = VulkanEventConfig {
            render_pass_precondition: ENSURE_OUTSIDE_RENDER_PASS,
            graphics_queue_access: QUEUE_DONT_CARE,
            flags: ENSURE_PREVIOUS_FRAME_SUBMISSION | MODIFIES_COMMAND_BUFFERS_STATE,
        };
        // SAFETY: the caller's promise.
        unsafe { (self.configure_event)(first_id, &config) };
    }

    unsafe fn access(&self, job: &mut Job) -> Result<Route> {
        // An image is first only looked at, since a barrier to a layout that its usage forbids is itself an error.
        // SAFETY: the caller's promise.
        let uses = job
            .resolve(|texture| describe(&texture.name, unsafe { self.image(&texture.name, texture.handle, None) }?))?;
        for used in &uses {
            let barrier = match used.is_written {
                true => (
                    ImageLayout::COLOR_ATTACHMENT_OPTIMAL,
                    PipelineStageFlags::COLOR_ATTACHMENT_OUTPUT,
                    AccessFlags::COLOR_ATTACHMENT_READ | AccessFlags::COLOR_ATTACHMENT_WRITE,
                ),
                false => (
                    ImageLayout::SHADER_READ_ONLY_OPTIMAL,
                    PipelineStageFlags::FRAGMENT_SHADER,
                    AccessFlags::SHADER_READ,
                ),
            };
            // SAFETY: the caller's promise.
            unsafe { self.image(&used.texture.name, used.render_buffer, Some(barrier)) }?;
        }
        job.set_states(&uses)?;
        // SAFETY: the caller's promise. Each access above may change Unity's buffer, so it is asked for last.
        Ok(unsafe { self.commands() }.map_or(Route::RequestQueue(self.access_queue), Route::Record))
    }

    unsafe fn create(&self, options: &skinlight_options, context: &mut *mut skinlight_context) -> skinlight_result {
        // SAFETY: the caller's promise. These objects last until the device's shutdown.
        unsafe {
            let unity = (self.instance)();
            let device = skinlight_vulkan_device {
                get_instance_proc_addr: unity.get_instance_proc_addr,
                instance: unity.instance,
                physical_device: unity.physical_device,
                device: unity.device,
                queue: unity.graphics_queue,
                queue_family_index: unity.queue_family_index,
                ..sized()
            };
            skinlight_create_vulkan(&device, options, context)
        }
    }
}

impl Vulkan {
    /// Unity's command buffer, if our render passes can go in it.
    ///
    /// # Safety
    /// This is an event without the queue.
    unsafe fn commands(&self) -> Option<Commands> {
        // Another plugin's render pass in Unity's buffer is known to crash Adreno's driver, for a reason that is not.
        if cfg!(target_os = "android") {
            return None;
        }
        let mut state = VulkanRecordingState::default();
        // SAFETY: the caller's promise.
        let is_open = unsafe { (self.command_recording_state)(&mut state, QUEUE_DONT_CARE) };
        let (serial, completed_serial) = (state.current_frame_number, state.safe_frame_number);
        let is_primary = state.command_buffer_level == CommandBufferLevel::PRIMARY.as_raw() as u32;
        // Until frames have been counted, the two numbers cannot say when this buffer has finished.
        let serves = is_open && is_primary && state.sub_pass_index < 0 && serial > completed_serial;
        NonNull::new(state.command_buffer).filter(|_| serves).map(|buffer| Commands {
            buffer,
            serial,
            completed_serial,
        })
    }

    /// # Safety
    /// This is an event without the queue, and `render_buffer` is live.
    unsafe fn image(&self, name: &str, render_buffer: u64, barrier: Option<Barrier>) -> Result<VulkanImage> {
        let mode = if barrier.is_some() { ACCESS_PIPELINE_BARRIER } else { ACCESS_OBSERVE_ONLY };
        let (layout, stages, access) = barrier.unwrap_or_default();
        let (layout, stages, access) = (layout.as_raw() as u32, stages.as_raw(), access.as_raw());
        let (buffer, whole_image) = (render_buffer as *mut c_void, std::ptr::null());
        let mut image = VulkanImage::default();
        // SAFETY: the caller's promise.
        let found = unsafe {
            (self.access_render_buffer_texture)(buffer, whole_image, layout, stages, access, mode, &mut image)
        };
        if found && image.image != 0 { Ok(image) } else { Err(no_texture(name)) }
    }
}

fn describe(name: &str, image: VulkanImage) -> Result<Resolved> {
    let format = read_format(name, MaybeUninit::new(from_native(Api::Vulkan, image.format)?))?;
    let mut info = TextureInfo::new(format, image.extent[0], image.extent[1]);
    (info.layers, info.mips, info.samples) = (image.layers as u32, image.mip_count as u32, image.samples);
    let usage = ImageUsageFlags::from_raw(image.usage);
    info.usage.set(TextureUsages::TEXTURE_BINDING, usage.contains(ImageUsageFlags::SAMPLED));
    info.usage.set(TextureUsages::RENDER_ATTACHMENT, usage.contains(ImageUsageFlags::COLOR_ATTACHMENT));
    Ok(Resolved { handle: image.image, info })
}
