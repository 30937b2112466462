//! The Vulkan functions that hal is given: the host's, with a few stood in for.
//!
//! hal assumes that whatever the GPU supports is enabled. The stand-ins show it a Vulkan 1.1 GPU with no extension and
//! no feature, which is true of every device that a host can have made.
//!
//! A stand-in is a bare function, so it finds the host's own in a thread-local that the backend's guard sets. That
//! keeps two contexts apart even when they share a `VkDevice` but not a loader.

use std::cell::Cell;
use std::ffi::{CStr, c_char, c_void};
use std::ptr::null;

use ash::vk;

use super::HostDevice;
use super::ledger::{self, Ledger};
use super::lending::{self, Framebuffers};
use crate::{Error, ErrorKind, Result};

/// What the stand-ins need of the host.
pub(super) struct Real {
    get_physical_device_properties: vk::PFN_vkGetPhysicalDeviceProperties,
    /// The host's own functions, with no stand-in.
    pub(super) device: ash::Device,
    pub(super) framebuffers: Framebuffers,
    pub(super) ledger: Ledger,
}

thread_local! {
    static ACTIVE: Cell<*const Real> = const { Cell::new(null()) };
}

impl Real {
    /// Runs `body`, which does not unwind, with the stand-ins calling these functions.
    pub(super) fn activate(&self, body: &mut dyn FnMut()) {
        let outer = ACTIVE.replace(self);
        body();
        ACTIVE.set(outer);
    }
}

/// Runs `body` if this thread is inside [`Real::activate`].
pub(super) fn with_real<T>(body: impl FnOnce(&Real) -> T) -> Option<T> {
    // SAFETY: the pointer is null, or `activate` holds the reference that it came from.
    unsafe { ACTIVE.get().as_ref() }.map(body)
}

pub(super) struct Loader {
    pub(super) entry: ash::Entry,
    pub(super) instance: ash::Instance,
    pub(super) device: ash::Device,
    /// Whether `VK_EXT_debug_utils` can be called.
    pub(super) has_labels: bool,
}

impl Loader {
    /// # Safety
    /// The host's handles are live and belong together.
    pub(super) unsafe fn new(host: &HostDevice) -> Result<(Self, Real)> {
        let get_instance_proc_addr = host.get_instance_proc_addr;
        // SAFETY: the caller's promise.
        let of_instance = |name: &CStr| unsafe { get_instance_proc_addr(host.instance, name.as_ptr()) };
        // SAFETY: here and below, each function is given the type that Vulkan declares for its name.
        let get_device_proc_addr: vk::PFN_vkGetDeviceProcAddr =
            unsafe { required(of_instance, c"vkGetDeviceProcAddr") }?;
        // SAFETY: the caller's promise.
        let of_device = |name: &CStr| unsafe { get_device_proc_addr(host.device, name.as_ptr()) };
        // SAFETY: as above.
        let real = unsafe {
            Real {
                get_physical_device_properties: required(of_instance, c"vkGetPhysicalDeviceProperties")?,
                device: ash::Device::load_with(|name| of_device(name).map_or(null(), |found| found as _), host.device),
                framebuffers: Framebuffers::default(),
                ledger: Ledger::new(host.device, of_device)?,
            }
        };
        let label_functions = [c"vkCmdBeginDebugUtilsLabelEXT", c"vkSetDebugUtilsObjectNameEXT"];
        let has_labels = host.debug_utils && label_functions.iter().all(|name| of_device(name).is_some());
        if host.debug_utils && !has_labels {
            log::warn!("device.debug_utils is set, but the instance lacks VK_EXT_debug_utils: passes are not labelled");
        }
        // SAFETY: each name gives null, the host's function, or a stand-in of the same type.
        let loader = unsafe {
            Self {
                entry: ash::Entry::from_static_fn(ash::StaticFn { get_instance_proc_addr }),
                instance: ash::Instance::load_with(|name| find(name, of_instance), host.instance),
                device: ash::Device::load_with(|name| find(name, of_device), host.device),
                has_labels,
            }
        };
        Ok((loader, real))
    }
}

/// # Safety
/// `F` is the type of the function called `name`.
pub(super) unsafe fn required<F: Copy>(load: impl Fn(&CStr) -> vk::PFN_vkVoidFunction, name: &CStr) -> Result<F> {
    let function = load(name).ok_or_else(|| {
        let message = format!("device.get_instance_proc_addr does not find {name:?}: give vkGetInstanceProcAddr");
        Error::new(ErrorKind::InvalidArgument, message)
    })?;
    // SAFETY: the caller's promise.
    Ok(unsafe { std::mem::transmute_copy(&function) })
}

fn find(name: &CStr, load: impl Fn(&CStr) -> vk::PFN_vkVoidFunction) -> *const c_void {
    match name.to_bytes() {
        b"vkGetPhysicalDeviceProperties" => properties as vk::PFN_vkGetPhysicalDeviceProperties as _,
        b"vkGetPhysicalDeviceFeatures" => no_features as vk::PFN_vkGetPhysicalDeviceFeatures as _,
        b"vkEnumerateDeviceExtensionProperties" => no_extensions as vk::PFN_vkEnumerateDeviceExtensionProperties as _,
        b"vkGetDeviceQueue" => no_queue as vk::PFN_vkGetDeviceQueue as _,
        b"vkCreateDescriptorSetLayout" => plain_set_layout as vk::PFN_vkCreateDescriptorSetLayout as _,
        b"vkCreateShaderModule" => valid_shader_module as vk::PFN_vkCreateShaderModule as _,
        b"vkUpdateDescriptorSets" => sample_as_color as vk::PFN_vkUpdateDescriptorSets as _,
        _ => (lending::stand_in(name).or_else(|| ledger::stand_in(name)))
            .or_else(|| Some(load(name)? as _))
            .unwrap_or(null()),
    }
}

/// hal picks its SPIR-V version and its promoted extensions by this version, not by the instance's.
unsafe extern "system" fn properties(device: vk::PhysicalDevice, properties: *mut vk::PhysicalDeviceProperties) {
    // SAFETY: the arguments are hal's, for the real function.
    unsafe {
        properties.write(Default::default());
        with_real(|real| (real.get_physical_device_properties)(device, properties));
        (*properties).api_version = (*properties).api_version.min(vk::API_VERSION_1_1);
    }
}

unsafe extern "system" fn no_features(_: vk::PhysicalDevice, features: *mut vk::PhysicalDeviceFeatures) {
    // SAFETY: hal gives a place for the answer.
    unsafe { features.write(Default::default()) };
}

unsafe extern "system" fn no_extensions(
    _: vk::PhysicalDevice,
    _: *const c_char,
    count: *mut u32,
    _: *mut vk::ExtensionProperties,
) -> vk::Result {
    // SAFETY: hal gives a place for the answer.
    unsafe { count.write(0) };
    vk::Result::SUCCESS
}

/// hal asks for a queue by its index, which the device may not have. It never submits.
unsafe extern "system" fn no_queue(_: vk::Device, _: u32, _: u32, queue: *mut vk::Queue) {
    // SAFETY: hal gives a place for the answer.
    unsafe { queue.write(vk::Queue::null()) };
}

/// hal always chains binding flags, which need descriptor indexing. They are empty without binding arrays.
unsafe extern "system" fn plain_set_layout(
    device: vk::Device,
    info: *const vk::DescriptorSetLayoutCreateInfo<'_>,
    allocator: *const vk::AllocationCallbacks<'_>,
    layout: *mut vk::DescriptorSetLayout,
) -> vk::Result {
    // SAFETY: the arguments are hal's, for the real function.
    unsafe {
        let info = vk::DescriptorSetLayoutCreateInfo { p_next: null(), ..*info };
        ledger::create::<{ ledger::SET_LAYOUT }>(device, (&raw const info).cast(), allocator.cast(), layout.cast())
    }
}

/// See [`crate::sample_mask`].
unsafe extern "system" fn valid_shader_module(
    device: vk::Device,
    info: *const vk::ShaderModuleCreateInfo<'_>,
    allocator: *const vk::AllocationCallbacks<'_>,
    module: *mut vk::ShaderModule,
) -> vk::Result {
    // SAFETY: the arguments are hal's, for the real function.
    unsafe {
        let words = std::slice::from_raw_parts((*info).p_code, (*info).code_size / size_of::<u32>());
        let mended = crate::sample_mask::mend_spirv(words);
        let info = (*info).code(mended.as_deref().unwrap_or(words));
        ledger::create::<{ ledger::SHADER_MODULE }>(device, (&raw const info).cast(), allocator.cast(), module.cast())
    }
}

/// hal samples depth in a layout that only an attachment may have, which a host's copy of its depth need not be.
unsafe extern "system" fn sample_as_color(
    device: vk::Device,
    count: u32,
    writes: *const vk::WriteDescriptorSet<'_>,
    copy_count: u32,
    copies: *const vk::CopyDescriptorSet<'_>,
) {
    // SAFETY: the arguments are hal's, for the real function. Without binding arrays each write is of one descriptor.
    unsafe {
        let mut writes = std::slice::from_raw_parts(writes, count as usize).to_vec();
        let mut images = vec![vk::DescriptorImageInfo::default(); writes.len()];
        for (write, image) in writes.iter_mut().zip(&mut images) {
            if write.descriptor_type == vk::DescriptorType::SAMPLED_IMAGE {
                *image = (*write.p_image_info).image_layout(vk::ImageLayout::SHADER_READ_ONLY_OPTIMAL);
                write.p_image_info = image;
            }
        }
        with_real(|real| {
            (real.device.fp_v1_0().update_descriptor_sets)(device, count, writes.as_ptr(), copy_count, copies);
        });
    }
}
