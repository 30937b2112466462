//! A C host on Vulkan. It lends `skinlight_record` the command buffer that lies under a wgpu encoder.

use std::collections::BTreeMap;
use std::ffi::CStr;
use std::mem::MaybeUninit;
use std::ptr::{null, null_mut};

use anyhow::{Context, Result, ensure};
use ash::vk::Handle;
use skinlight::Frame;
use skinlight::ffi::*;
use skinlight::profiles::Profile;
use wgpu::TextureUses;
use wgpu::hal::api::Vulkan;

use super::Host;
use super::c_structs::{Structs, defaults};
use crate::gpu::Graphics;

/// More than any call has.
const MOST_PASSES: usize = 128;

pub struct VulkanHost {
    context: *mut skinlight_context,
    frame: skinlight_frame,
    structs: Structs,
    /// The frame's textures, with the use that their descriptions state.
    textures: Vec<(wgpu::Texture, TextureUses)>,
    /// That of the last call.
    serial: u64,
    /// Keeps the native device alive until the context has gone.
    _device: wgpu::Device,
}

fn check(result: skinlight_result) -> Result<()> {
    // SAFETY: the message is never null, and lasts until this thread's next call.
    ensure!(result as u32 == 0, "{}", unsafe { CStr::from_ptr(skinlight_last_error()) }.to_string_lossy());
    Ok(())
}

fn create(gpu: &Graphics) -> Result<*mut skinlight_context> {
    // SAFETY: the handles are only read, and `VulkanHost` keeps their device alive.
    let device = unsafe { gpu.device.as_hal::<Vulkan>() }.context("the device is not on Vulkan")?;
    let instance = device.shared_instance();
    let loader = instance.entry().static_fn().get_instance_proc_addr;
    let handles = skinlight_vulkan_device {
        // SAFETY: the header asks for this function, cast so.
        get_instance_proc_addr: Some(unsafe {
            std::mem::transmute::<ash::vk::PFN_vkGetInstanceProcAddr, unsafe extern "C" fn()>(loader)
        }),
        instance: instance.raw_instance().handle().as_raw() as _,
        physical_device: device.raw_physical_device().as_raw() as _,
        device: device.raw_device().handle().as_raw() as _,
        queue: device.raw_queue().as_raw() as _,
        queue_family_index: device.queue_family_index(),
        ..defaults(skinlight_vulkan_device_init)
    };
    let mut context = null_mut();
    // SAFETY: the structs are whole, and the handles are live.
    check(unsafe { skinlight_create_vulkan(&handles, null(), &mut context) })?;
    Ok(context)
}

fn describe(gpu: &Graphics, texture: &wgpu::Texture, usage: TextureUses) -> Result<skinlight_texture> {
    // SAFETY: the handle and the format are only read, and `VulkanHost` keeps the texture alive.
    let (image, native_format) = unsafe {
        let adapter = gpu.adapter.as_hal::<Vulkan>().context("the adapter is not on Vulkan")?;
        let image = texture.as_hal::<Vulkan>().context("a texture is not on Vulkan")?.raw_handle();
        (image.as_raw(), adapter.texture_format_as_raw(texture.format()).as_raw() as u32)
    };
    let state = match usage {
        TextureUses::COLOR_TARGET => skinlight_state::RenderTarget,
        _ if texture.format().has_depth_aspect() => skinlight_state::DepthRead,
        _ => skinlight_state::ShaderRead,
    };
    let mut described = skinlight_texture {
        handle: image,
        width: texture.width(),
        height: texture.height(),
        layer_count: texture.depth_or_array_layers(),
        state: MaybeUninit::new(state),
        ..defaults(skinlight_texture_init)
    };
    let api = MaybeUninit::new(skinlight_api::Vulkan);
    // SAFETY: the pointer is to a field of the right type.
    check(unsafe { skinlight_format_from_native(api, native_format, described.format.as_mut_ptr()) })?;
    Ok(described)
}

impl VulkanHost {
    pub fn new(gpu: &Graphics, frame: &Frame, profiles: &BTreeMap<u8, Profile>) -> Result<Self> {
        let (mut structs, mut textures) = (Structs::default(), Vec::new());
        let described = frame.try_map(|texture| {
            let usage =
                if *texture == frame.output.texture { TextureUses::COLOR_TARGET } else { TextureUses::RESOURCE };
            textures.push((texture.clone(), usage));
            describe(gpu, texture, usage)
        })?;
        let (frame, _device) = (structs.frame(&described), gpu.device.clone());
        let mut host = Self { context: create(gpu)?, frame, structs, textures, serial: 0, _device };
        for (&slot, profile) in profiles {
            // SAFETY: the context is live, and `structs` holds what the profile points to.
            check(unsafe { skinlight_set_profile(host.context, slot.into(), &host.structs.profile(profile)?) })?;
        }
        Ok(host)
    }
}

impl Host for VulkanHost {
    fn set_states(&self, encoder: &mut wgpu::CommandEncoder) {
        let transitions = (self.textures.iter()).map(|(texture, state)| wgpu::TextureTransition {
            texture,
            selector: None,
            state: *state,
        });
        encoder.transition_resources(std::iter::empty(), transitions);
    }

    fn record(&mut self, encoder: &mut wgpu::CommandEncoder) -> Result<()> {
        let (completed_serial, serial) = (self.serial, self.serial + 1);
        self.serial = serial;
        let record = |encoder: Option<&mut wgpu::hal::vulkan::CommandEncoder>| {
            // SAFETY: the buffer is recording and outside any pass, and it stays so. `set_states` has put the textures
            // in the states that `frame` gives, and the caller has finished or dropped every earlier buffer.
            unsafe {
                let command_buffer = encoder.context("the encoder is not on Vulkan")?.raw_handle().as_raw() as _;
                let commands = skinlight_commands {
                    command_buffer,
                    serial,
                    completed_serial,
                    ..defaults(skinlight_commands_init)
                };
                check(skinlight_record(self.context, &commands, &self.frame))
            }
        };
        // SAFETY: the closure neither ends nor destroys the buffer.
        unsafe { encoder.as_hal_mut::<Vulkan, _, _>(record) }
    }

    fn memory_bytes(&mut self) -> Result<u64> {
        let mut bytes = 0;
        // SAFETY: the context is live.
        check(unsafe { skinlight_get_memory(self.context, &mut bytes) }).map(|()| bytes)
    }

    fn start_timing(&mut self) -> bool {
        // SAFETY: the context is live.
        check(unsafe { skinlight_set_timing(self.context, 1) }).is_ok()
    }

    fn timings(&mut self) -> Result<Vec<(String, f32)>> {
        let (mut passes, mut count) = ([defaults(skinlight_timing_init); MOST_PASSES], 0);
        // SAFETY: the caller has waited for the last call, the array has the stated room, and labels are terminated.
        unsafe {
            check(skinlight_report_completed(self.context, self.serial))?;
            check(skinlight_get_timings(self.context, passes.as_mut_ptr(), MOST_PASSES as u32, &mut count))?;
            let label = |pass: &skinlight_timing| CStr::from_ptr(pass.label.as_ptr()).to_string_lossy().into_owned();
            Ok(passes[..count as usize].iter().map(|pass| (label(pass), pass.milliseconds)).collect())
        }
    }
}

impl Drop for VulkanHost {
    fn drop(&mut self) {
        // SAFETY: it is the last call on the context, and the benchmark waits for each buffer that it submits.
        unsafe { skinlight_destroy(self.context) };
    }
}
