//! The host's device, in each graphics API.

use std::ffi::{c_char, c_void};
use std::mem::MaybeUninit;

use super::boundary::guard;
use super::error::{Result, ensure};
use super::pointer::{choose, init, versioned};
use super::result::skinlight_result;
use crate::host::{self, Api};

/// A graphics API.
#[repr(u32)]
#[derive(Clone, Copy)]
pub enum skinlight_api {
    /// Any API not named below. Unsupported.
    Other = 0,
    /// Vulkan 1.1 or later.
    Vulkan = 1,
    /// Direct3D 12.
    D3d12 = 2,
    /// Metal.
    Metal = 3,
    /// OpenGL 3.3 or OpenGL ES 3.0, or later.
    Opengl = 4,
    /// Direct3D 11, at feature level 11_0 or above.
    D3d11 = 5,
}

/// The API that a caller named, if skinlight runs on it on any platform.
pub(super) fn read_api(api: MaybeUninit<skinlight_api>) -> Result<Api> {
    let table = [
        (skinlight_api::Other, Err("This graphics API")),
        (skinlight_api::Vulkan, Ok(Api::Vulkan)),
        (skinlight_api::D3d12, Ok(Api::D3d12)),
        (skinlight_api::Metal, Ok(Api::Metal)),
        (skinlight_api::Opengl, Ok(Api::OpenGl)),
        (skinlight_api::D3d11, Ok(Api::D3d11)),
    ];
    Ok(choose("api", api, &table)?.map_err(host::unsupported)?)
}

/// Whether this build runs on `api`. If not, the result is `SKINLIGHT_ERROR_UNSUPPORTED` and the message names the APIs
/// that it does run on.
#[unsafe(no_mangle)]
pub extern "C" fn skinlight_check_api(api: MaybeUninit<skinlight_api>) -> skinlight_result {
    guard(|| Ok(read_api(api)?.check_built()?))
}

/// Any function. Cast yours to it.
pub type skinlight_function = Option<unsafe extern "C" fn()>;

/// A Vulkan device. It needs no extension and no feature.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct skinlight_vulkan_device {
    /// `sizeof(skinlight_vulkan_device)`.
    pub struct_size: u32,
    /// The instance's `VkApplicationInfo::apiVersion`, at least 1.1. Default 0: 1.1.
    pub api_version: u32,
    /// `vkGetInstanceProcAddr`, through which every Vulkan call goes. Required.
    pub get_instance_proc_addr: skinlight_function,
    /// The `VkInstance`. Required.
    pub instance: *mut c_void,
    /// The `VkPhysicalDevice`. Required.
    pub physical_device: *mut c_void,
    /// The `VkDevice`. Required.
    pub device: *mut c_void,
    /// The graphics `VkQueue` that the host renders on, for `skinlight_apply`. Default NULL: the context only records.
    pub queue: *mut c_void,
    /// The family of the queue that runs the work, which owns the images. Default 0.
    pub queue_family_index: u32,
    /// Nonzero if the instance has `VK_EXT_debug_utils` enabled: passes are then labelled. Default 0.
    pub debug_utils: u32,
}
versioned!(skinlight_vulkan_device {});

/// A Direct3D 12 device. The context holds a reference to each object.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct skinlight_d3d12_device {
    /// `sizeof(skinlight_d3d12_device)`.
    pub struct_size: u32,
    /// None is defined: 0.
    pub flags: u32,
    /// The `ID3D12Device *`. Required.
    pub device: *mut c_void,
    /// The direct `ID3D12CommandQueue *` that the host renders on. Required, unless the host only records.
    pub queue: *mut c_void,
}
versioned!(skinlight_d3d12_device {});

/// A Metal device. The context retains each object.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct skinlight_metal_device {
    /// `sizeof(skinlight_metal_device)`.
    pub struct_size: u32,
    /// None is defined: 0.
    pub flags: u32,
    /// The `id<MTLDevice>`. Required.
    pub device: *mut c_void,
    /// The `id<MTLCommandQueue>` that the host renders on. Required, unless the host only records.
    pub queue: *mut c_void,
}
versioned!(skinlight_metal_device {});

/// Finds an OpenGL function by name, core functions included, or returns NULL.
pub type skinlight_opengl_loader =
    Option<unsafe extern "C" fn(user_data: *mut c_void, name: *const c_char) -> skinlight_function>;

/// The OpenGL or OpenGL ES context that is current on the calling thread.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct skinlight_opengl_device {
    /// `sizeof(skinlight_opengl_device)`.
    pub struct_size: u32,
    /// None is defined: 0.
    pub flags: u32,
    /// Called during creation only. Default NULL: the loader of the current EGL, GLX or WGL context.
    pub get_proc_address: skinlight_opengl_loader,
    /// Handed to `get_proc_address`.
    pub user_data: *mut c_void,
}
versioned!(skinlight_opengl_device {});

/// Sets a struct to its defaults. As in every `_init` call, `struct_size` is `sizeof` the caller's struct.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn skinlight_vulkan_device_init(
    device: *mut skinlight_vulkan_device,
    struct_size: u32,
) -> skinlight_result {
    // SAFETY: the header's pointer rules.
    unsafe { init(device, struct_size) }
}

/// Sets a struct to its defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn skinlight_d3d12_device_init(
    device: *mut skinlight_d3d12_device,
    struct_size: u32,
) -> skinlight_result {
    // SAFETY: the header's pointer rules.
    unsafe { init(device, struct_size) }
}

/// Sets a struct to its defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn skinlight_metal_device_init(
    device: *mut skinlight_metal_device,
    struct_size: u32,
) -> skinlight_result {
    // SAFETY: the header's pointer rules.
    unsafe { init(device, struct_size) }
}

/// Sets a struct to its defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn skinlight_opengl_device_init(
    device: *mut skinlight_opengl_device,
    struct_size: u32,
) -> skinlight_result {
    // SAFETY: the header's pointer rules.
    unsafe { init(device, struct_size) }
}

pub(super) fn check_flags(flags: u32) -> Result<()> {
    ensure!(flags == 0, SKINLIGHT_ERROR_UNKNOWN_ENUM, "device.flags is {flags}: no flag is defined, so give 0");
    Ok(())
}
