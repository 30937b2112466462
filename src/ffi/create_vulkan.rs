//! Making a context on Vulkan.

use super::context::{create, skinlight_context, skinlight_options};
use super::device::skinlight_vulkan_device;
use super::error::Result;
use super::pointer::read;
use super::result::skinlight_result;
use crate::host;

/// Makes a context on a Vulkan device. `options` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn skinlight_create_vulkan(
    device: *const skinlight_vulkan_device,
    options: *const skinlight_options,
    context: *mut *mut skinlight_context,
) -> skinlight_result {
    // SAFETY: the header's pointer rules, and its rule that the host's objects outlive the context.
    unsafe { create(options, context, || adopt_vulkan(read("device", device)?)) }
}

/// # Safety
/// The handles are null or live, and outlive the runtime.
#[cfg(not(target_vendor = "apple"))]
unsafe fn adopt_vulkan(device: skinlight_vulkan_device) -> Result<host::Runtime> {
    use std::ffi::c_void;

    use ash::vk::{self, Handle};

    use super::error::Error;
    use super::pointer::require;

    let handle = |field: &str, pointer: *mut c_void| require(field, pointer).map(|()| pointer as u64);
    let loader = device.get_instance_proc_addr.ok_or_else(|| {
        Error::new(
            skinlight_result::SKINLIGHT_ERROR_NULL_POINTER,
            "device.get_instance_proc_addr is NULL: give vkGetInstanceProcAddr",
        )
    })?;
    let device = host::vulkan::HostDevice {
        // SAFETY: the header asks for this function, cast to a `skinlight_function`.
        get_instance_proc_addr: unsafe {
            std::mem::transmute::<unsafe extern "C" fn(), vk::PFN_vkGetInstanceProcAddr>(loader)
        },
        instance: vk::Instance::from_raw(handle("device.instance", device.instance)?),
        physical_device: vk::PhysicalDevice::from_raw(handle("device.physical_device", device.physical_device)?),
        device: vk::Device::from_raw(handle("device.device", device.device)?),
        queue: vk::Queue::from_raw(device.queue as u64),
        queue_family_index: device.queue_family_index,
        api_version: device.api_version,
        debug_utils: device.debug_utils != 0,
    };
    // SAFETY: the caller's promise.
    Ok(unsafe { host::vulkan::adopt(&device) }?)
}

#[cfg(target_vendor = "apple")]
unsafe fn adopt_vulkan(_: skinlight_vulkan_device) -> Result<host::Runtime> {
    Err(host::unsupported(host::Api::Vulkan.name()).into())
}
