//! What hal has made on the host's device, and why it could not make something.
//!
//! When an allocation fails, hal forgets objects that it had made on the way, such as shader modules. That is harmless
//! on a device of its own, but the host's lives on. So every object is noted here, and what remains when hal has gone
//! is destroyed.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::ffi::{CStr, c_void};
use std::ptr::null;

use ash::vk;

use super::loader::{required, with_real};
use crate::{ErrorKind, Result};

/// The type of each function on the left of [`KINDS`], since every such handle is 64 bits.
type Create = unsafe extern "system" fn(vk::Device, *const c_void, *const c_void, *mut u64) -> vk::Result;
type Destroy = unsafe extern "system" fn(vk::Device, u64, *const c_void);

/// In an order in which they can be destroyed. Command buffers and descriptor sets go with their pools.
const KINDS: [(&CStr, &CStr); 15] = [
    (c"vkCreateCommandPool", c"vkDestroyCommandPool"),
    (c"vkCreateDescriptorPool", c"vkDestroyDescriptorPool"),
    (c"vkCreateFramebuffer", c"vkDestroyFramebuffer"),
    (c"vkCreateRenderPass", c"vkDestroyRenderPass"),
    (c"vkCreateShaderModule", c"vkDestroyShaderModule"),
    (c"vkCreatePipelineLayout", c"vkDestroyPipelineLayout"),
    (c"vkCreateDescriptorSetLayout", c"vkDestroyDescriptorSetLayout"),
    (c"vkCreateSampler", c"vkDestroySampler"),
    (c"vkCreateQueryPool", c"vkDestroyQueryPool"),
    (c"vkCreateSemaphore", c"vkDestroySemaphore"),
    (c"vkCreatePipelineCache", c"vkDestroyPipelineCache"),
    (c"vkCreateImageView", c"vkDestroyImageView"),
    (c"vkCreateImage", c"vkDestroyImage"),
    (c"vkCreateBuffer", c"vkDestroyBuffer"),
    (c"vkAllocateMemory", c"vkFreeMemory"),
];
pub(super) const FRAMEBUFFER: usize = 2;
pub(super) const SHADER_MODULE: usize = 4;
pub(super) const SET_LAYOUT: usize = 6;
pub(super) const IMAGE_VIEW: usize = 11;

macro_rules! stand_ins {
    ($($kind:literal)*) => { [$((create::<$kind>, destroy::<$kind>)),*] };
}
const STAND_INS: [(Create, Destroy); KINDS.len()] = stand_ins!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14);

pub(super) struct Ledger {
    device: vk::Device,
    functions: Vec<(Create, Destroy)>,
    /// How many live objects have each kind and handle. Vulkan lets equal objects share a handle.
    live: RefCell<HashMap<(usize, u64), u32>>,
    /// Why an allocation failed, if one has since this was last cleared.
    failure: Cell<Option<ErrorKind>>,
}

impl Ledger {
    /// # Safety
    /// `load` finds the functions of `device`, which outlives the ledger.
    pub(super) unsafe fn new(device: vk::Device, load: impl Fn(&CStr) -> vk::PFN_vkVoidFunction) -> Result<Self> {
        // SAFETY: each function is given the type that Vulkan declares for its name, or one passed in the same way.
        unsafe {
            let functions = KINDS.iter().map(|(make, unmake)| Ok((required(&load, make)?, required(&load, unmake)?)));
            Ok(Self {
                device,
                functions: functions.collect::<Result<_>>()?,
                live: RefCell::default(),
                failure: Cell::new(None),
            })
        }
    }

    /// Why an allocation has failed since this was last asked, if one has.
    pub(super) fn take_failure(&self) -> Option<ErrorKind> {
        // Between calls no shader module is in use, and a host may retry a failing pipeline in every frame.
        self.failure.take().inspect(|_| self.destroy_all(|kind| kind == SHADER_MODULE))
    }

    /// Whether this is the only live object that has the handle.
    pub(super) fn is_last(&self, kind: usize, handle: u64) -> bool {
        self.live.borrow().get(&(kind, handle)) == Some(&1)
    }

    /// Destroys what hal has forgotten of some kinds.
    fn destroy_all(&self, is_forgotten: impl Fn(usize) -> bool) {
        let mut forgotten: Vec<_> = self.live.borrow_mut().extract_if(|(kind, _), _| is_forgotten(*kind)).collect();
        forgotten.sort_unstable();
        for ((kind, handle), count) in forgotten {
            log::debug!("destroying what is left of {:?}", KINDS[kind].0);
            // SAFETY: the object is live, the GPU has finished with it, and hal does not know of it.
            (0..count).for_each(|_| unsafe { (self.functions[kind].1)(self.device, handle, null()) });
        }
    }

    /// Keeps the cause of a failure. hal's allocator knows only one of the ways to say that memory has run out.
    fn note(&self, result: vk::Result) -> vk::Result {
        match result {
            vk::Result::ERROR_OUT_OF_HOST_MEMORY
            | vk::Result::ERROR_OUT_OF_DEVICE_MEMORY
            | vk::Result::ERROR_TOO_MANY_OBJECTS
            | vk::Result::ERROR_MEMORY_MAP_FAILED => {
                self.failure.set(Some(ErrorKind::OutOfMemory));
                vk::Result::ERROR_OUT_OF_DEVICE_MEMORY
            }
            vk::Result::ERROR_DEVICE_LOST => {
                self.failure.set(Some(ErrorKind::DeviceLost));
                result
            }
            _ => result,
        }
    }
}

impl Drop for Ledger {
    fn drop(&mut self) {
        self.destroy_all(|_| true);
    }
}

/// The ledger's stand-in for a function, if it has one.
pub(super) fn stand_in(name: &CStr) -> Option<*const c_void> {
    match name.to_bytes() {
        b"vkMapMemory" => Some(map_memory as vk::PFN_vkMapMemory as _),
        b"vkBindImageMemory" => Some(bind_image as vk::PFN_vkBindImageMemory as _),
        b"vkBindBufferMemory" => Some(bind_buffer as vk::PFN_vkBindBufferMemory as _),
        _ => KINDS.iter().zip(STAND_INS).find_map(|(&(make, unmake), (create, destroy))| {
            (name == make).then_some(create as _).or((name == unmake).then_some(destroy as _))
        }),
    }
}

fn with_ledger(body: impl FnOnce(&Ledger) -> vk::Result) -> vk::Result {
    with_real(|real| body(&real.ledger)).unwrap_or(vk::Result::ERROR_DEVICE_LOST)
}

pub(super) unsafe extern "system" fn create<const KIND: usize>(
    device: vk::Device,
    info: *const c_void,
    allocator: *const c_void,
    handle: *mut u64,
) -> vk::Result {
    // SAFETY: the arguments are hal's, for the real function, which writes `handle` if it succeeds.
    with_ledger(|ledger| unsafe {
        let result = (ledger.functions[KIND].0)(device, info, allocator, handle);
        if result == vk::Result::SUCCESS {
            *ledger.live.borrow_mut().entry((KIND, *handle)).or_default() += 1;
        }
        ledger.note(result)
    })
}

pub(super) unsafe extern "system" fn destroy<const KIND: usize>(
    device: vk::Device,
    handle: u64,
    allocator: *const c_void,
) {
    with_real(|real| {
        let mut live = real.ledger.live.borrow_mut();
        let Some(count) = live.remove(&(KIND, handle)) else { return };
        if count > 1 {
            live.insert((KIND, handle), count - 1);
        }
        // SAFETY: the arguments are hal's, for the real function.
        unsafe { (real.ledger.functions[KIND].1)(device, handle, allocator) };
    });
}

unsafe extern "system" fn map_memory(
    device: vk::Device,
    memory: vk::DeviceMemory,
    offset: vk::DeviceSize,
    size: vk::DeviceSize,
    flags: vk::MemoryMapFlags,
    bytes: *mut *mut c_void,
) -> vk::Result {
    // SAFETY: the arguments are hal's, for the real function.
    noted(|real| unsafe { (real.map_memory)(device, memory, offset, size, flags, bytes) })
}

unsafe extern "system" fn bind_image(
    device: vk::Device,
    image: vk::Image,
    memory: vk::DeviceMemory,
    offset: vk::DeviceSize,
) -> vk::Result {
    // SAFETY: the arguments are hal's, for the real function.
    noted(|real| unsafe { (real.bind_image_memory)(device, image, memory, offset) })
}

unsafe extern "system" fn bind_buffer(
    device: vk::Device,
    buffer: vk::Buffer,
    memory: vk::DeviceMemory,
    offset: vk::DeviceSize,
) -> vk::Result {
    // SAFETY: the arguments are hal's, for the real function.
    noted(|real| unsafe { (real.bind_buffer_memory)(device, buffer, memory, offset) })
}

/// Calls one of the host's functions that makes no object, and keeps the cause if it fails.
fn noted(call: impl FnOnce(&ash::DeviceFnV1_0) -> vk::Result) -> vk::Result {
    with_real(|real| real.ledger.note(call(real.device.fp_v1_0()))).unwrap_or(vk::Result::ERROR_DEVICE_LOST)
}
