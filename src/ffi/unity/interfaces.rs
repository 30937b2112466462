//! Unity's native plugin interfaces, declared as far as the last slot that we call.
//!
//! `tests/unity/interfaces.rs` includes this file alone, and compares it with bindings made from Unity's headers.

// Each platform uses its own part, and a layout needs the fields that we never read.
#![allow(dead_code)]

use std::ffi::{c_char, c_void};

/// A slot that we never call.
type Unused = usize;

pub type DeviceEventCallback = unsafe extern "system" fn(event: u32);
pub type RenderEventCallback = unsafe extern "system" fn(id: i32, data: *mut c_void);

/// A table of functions that Unity hands out by GUID.
pub trait Interface: Copy {
    const NAME: &'static str;
    const GUID: (u64, u64);
}

macro_rules! guids {
    ($($table:ident: $name:literal, $high:literal, $low:literal;)*) => {
        $(impl Interface for $table {
            const NAME: &'static str = $name;
            const GUID: (u64, u64) = ($high, $low);
        })*
    };
}

guids! {
    Graphics: "IUnityGraphics", 0x7CBA_0A9C_A4DD_B544, 0x8C5A_D492_6EB1_7B11;
    Log: "IUnityLog", 0x9E75_07FA_5B44_4D5D, 0x92FB_9795_15EA_83FC;
    Vulkan: "IUnityGraphicsVulkan", 0x9535_5348_D4EF_4E11, 0x9789_313D_FCFF_CC87;
    D3d11: "IUnityGraphicsD3D11", 0xAAB3_7EF8_7A87_D748, 0xBF76_967F_07EF_B177;
    D3d12: "IUnityGraphicsD3D12v7", 0x4624_B0DA_41B6_4AAC, 0x915A_ABCB_9BC3_F0D3;
    D3d12Recording: "IUnityGraphicsD3D12v8", 0x9D30_3045_D00D_4CFD, 0x8FEB_B429_68B4_23B6;
    Metal: "IUnityGraphicsMetalV2", 0xF588_5778_4FEF_46EC, 0x9DB7_A880_3B87_DA3D;
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct Interfaces {
    /// These two take a GUID as a C++ object, which C cannot pass.
    by_object: [Unused; 2],
    pub get_interface_split: unsafe extern "system" fn(high: u64, low: u64) -> *mut c_void,
}

pub const RENDERER_D3D11: u32 = 2;
pub const RENDERER_NULL: u32 = 4;
pub const RENDERER_OPENGL_ES: u32 = 11;
pub const RENDERER_METAL: u32 = 16;
pub const RENDERER_OPENGL_CORE: u32 = 17;
pub const RENDERER_D3D12: u32 = 18;
pub const RENDERER_VULKAN: u32 = 21;

pub const DEVICE_INITIALIZE: u32 = 0;
pub const DEVICE_SHUTDOWN: u32 = 1;
pub const DEVICE_BEFORE_RESET: u32 = 2;
pub const DEVICE_AFTER_RESET: u32 = 3;

#[repr(C)]
#[derive(Clone, Copy)]
pub struct Graphics {
    pub get_renderer: unsafe extern "system" fn() -> u32,
    pub register_device_event_callback: unsafe extern "system" fn(DeviceEventCallback),
    pub unregister_device_event_callback: unsafe extern "system" fn(DeviceEventCallback),
    pub reserve_event_id_range: unsafe extern "system" fn(count: i32) -> i32,
}

pub const LOG_ERROR: u32 = 0;
pub const LOG_WARNING: u32 = 2;

#[repr(C)]
#[derive(Clone, Copy)]
pub struct Log {
    pub log: unsafe extern "system" fn(kind: u32, message: *const c_char, file: *const c_char, line: i32),
}

// Vulkan and Direct3D 12 give these the same numbers.
pub const QUEUE_DONT_CARE: u32 = 0;
pub const QUEUE_ALLOW: u32 = 1;
pub const ENSURE_PREVIOUS_FRAME_SUBMISSION: u32 = 1;
pub const FLUSH_COMMAND_BUFFERS: u32 = 2;
pub const SYNC_WORKER_THREADS: u32 = 4;
pub const MODIFIES_COMMAND_BUFFERS_STATE: u32 = 8;

pub const ENSURE_OUTSIDE_RENDER_PASS: u32 = 2;
pub const ACCESS_OBSERVE_ONLY: u32 = 0;
pub const ACCESS_PIPELINE_BARRIER: u32 = 1;

#[repr(C)]
pub struct VulkanEventConfig {
    pub render_pass_precondition: u32,
    pub graphics_queue_access: u32,
    pub flags: u32,
}

#[repr(C)]
pub struct VulkanInstance {
    pipeline_cache: u64,
    pub instance: *mut c_void,
    pub physical_device: *mut c_void,
    pub device: *mut c_void,
    pub graphics_queue: *mut c_void,
    pub get_instance_proc_addr: Option<unsafe extern "C" fn()>,
    pub queue_family_index: u32,
    reserved: [usize; 8],
}

#[repr(C)]
#[derive(Default)]
struct VulkanMemory {
    memory: u64,
    offset: u64,
    size: u64,
    mapped: usize,
    flags: u32,
    memory_type_index: u32,
    reserved: [usize; 4],
}

#[repr(C)]
#[derive(Default)]
pub struct VulkanImage {
    memory: VulkanMemory,
    pub image: u64,
    layout: u32,
    aspect: u32,
    pub usage: u32,
    pub format: u32,
    pub extent: [u32; 3],
    tiling: u32,
    image_type: u32,
    pub samples: u32,
    pub layers: i32,
    pub mip_count: i32,
    reserved: [usize; 4],
}

#[repr(C)]
#[derive(Default)]
pub struct VulkanRecordingState {
    pub command_buffer: *mut c_void,
    pub command_buffer_level: u32,
    render_pass: u64,
    framebuffer: u64,
    pub sub_pass_index: i32,
    pub current_frame_number: u64,
    pub safe_frame_number: u64,
    reserved: [usize; 4],
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct Vulkan {
    intercept: [Unused; 2],
    pub configure_event: unsafe extern "system" fn(id: i32, config: *const VulkanEventConfig),
    pub instance: unsafe extern "system" fn() -> VulkanInstance,
    pub command_recording_state: unsafe extern "system" fn(state: *mut VulkanRecordingState, queue_access: u32) -> bool,
    access_texture: Unused,
    pub access_render_buffer_texture: unsafe extern "system" fn(
        render_buffer: *mut c_void,
        subresource: *const c_void,
        layout: u32,
        stages: u32,
        access: u32,
        mode: u32,
        image: *mut VulkanImage,
    ) -> bool,
    access_render_buffer_resolve_texture: Unused,
    access_buffer: Unused,
    ensure_render_pass: [Unused; 2],
    pub access_queue: unsafe extern "system" fn(RenderEventCallback, id: i32, data: *mut c_void, flush: bool),
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct D3d11 {
    pub get_device: unsafe extern "system" fn() -> *mut c_void,
    pub texture_from_render_buffer: unsafe extern "system" fn(render_buffer: *mut c_void) -> *mut c_void,
}

#[repr(C)]
pub struct D3d12EventConfig {
    pub graphics_queue_access: u32,
    pub flags: u32,
    pub ensure_active_render_texture_is_bound: bool,
}

#[repr(C)]
pub struct D3d12ResourceState {
    pub resource: *mut c_void,
    pub expected: i32,
    pub current: i32,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct D3d12 {
    pub get_device: unsafe extern "system" fn() -> *mut c_void,
    swap_chain: [Unused; 3],
    pub get_frame_fence: unsafe extern "system" fn() -> *mut c_void,
    pub get_next_frame_fence_value: unsafe extern "system" fn() -> u64,
    pub execute_command_list:
        unsafe extern "system" fn(list: *mut c_void, count: i32, states: *mut D3d12ResourceState) -> u64,
    set_physical_video_memory_control_values: Unused,
    pub get_command_queue: unsafe extern "system" fn() -> *mut c_void,
    pub texture_from_render_buffer: unsafe extern "system" fn(render_buffer: *mut c_void) -> *mut c_void,
    texture_from_native_texture: Unused,
    pub configure_event: unsafe extern "system" fn(id: i32, config: *const D3d12EventConfig),
}

#[repr(C)]
pub struct D3d12RecordingState {
    pub command_list: *mut c_void,
}

/// Version 8, which lends Unity's command list. It starts with the slots of version 7.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct D3d12Recording {
    pub base: D3d12,
    pub command_recording_state: unsafe extern "system" fn(state: *mut D3d12RecordingState) -> bool,
    pub request_resource_state: unsafe extern "system" fn(resource: *mut c_void, state: i32),
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct Metal {
    commit_current_command_buffer: Unused,
    pub command_queue: unsafe extern "system" fn() -> *mut c_void,
    metal_bundle: Unused,
    pub metal_device: unsafe extern "system" fn() -> *mut c_void,
    pub current_command_buffer: unsafe extern "system" fn() -> *mut c_void,
    current_command_encoder: Unused,
    pub end_current_command_encoder: unsafe extern "system" fn(),
    current_render_pass_descriptor: Unused,
    render_buffer_from_handle: Unused,
    pub texture_from_render_buffer: unsafe extern "system" fn(render_buffer: *mut c_void) -> *mut c_void,
}

impl Interfaces {
    /// A copy of Unity's table, if this Unity has it.
    ///
    /// # Safety
    /// The plugin is loaded.
    pub unsafe fn get<T: Interface>(&self) -> Option<T> {
        // SAFETY: the caller's promise; the table for this GUID starts with `T`.
        unsafe { (self.get_interface_split)(T::GUID.0, T::GUID.1).cast::<T>().as_ref().copied() }
    }
}
