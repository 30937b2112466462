//! Vulkan: adopting the host's device and images.

mod layout;
mod ledger;
mod lending;
mod loader;
mod queue;

use std::cell::Cell;
use std::ffi::c_void;
use std::ptr::NonNull;

use ash::vk::{self, Handle};
use wgpu::{TextureFormat, TextureUses};
use wgpu_hal::api::Vulkan;
use wgpu_hal::{DynAdapter, DynCommandEncoder, DynDevice, DynTexture};

use super::hal::{Backend, HalDevice, HalExecutor, Needs, PassDescriptor, Queue, failure};
use super::{Api, Binding, HostTexture, Runtime};
use crate::error::ensure;
use crate::{Error, ErrorKind, Result};
use layout::Direction;
use loader::Loader;
use queue::HostQueue;

/// See `skinlight_vulkan_device`.
#[derive(Clone, Copy)]
pub(crate) struct HostDevice {
    pub(crate) get_instance_proc_addr: vk::PFN_vkGetInstanceProcAddr,
    pub(crate) instance: vk::Instance,
    pub(crate) physical_device: vk::PhysicalDevice,
    pub(crate) device: vk::Device,
    /// Null if the host only records.
    pub(crate) queue: vk::Queue,
    pub(crate) queue_family_index: u32,
    /// The instance's version, or 0 for 1.1.
    pub(crate) api_version: u32,
    pub(crate) debug_utils: bool,
}

/// Starts a runtime on the host's device, using only what Vulkan 1.1 has with nothing enabled.
///
/// # Safety
/// The handles are live, belong together, and outlive the runtime.
pub(crate) unsafe fn adopt(host: &HostDevice) -> Result<Runtime> {
    ensure!(
        host.api_version == 0 || host.api_version >= vk::API_VERSION_1_1,
        Unsupported,
        "device.api_version is Vulkan {}.{}: create the instance with VK_API_VERSION_1_1 or later",
        vk::api_version_major(host.api_version),
        vk::api_version_minor(host.api_version)
    );
    // SAFETY: the caller's promise.
    let (loader, real) = unsafe { Loader::new(host) }?;
    // SAFETY: the caller's promise.
    let queue = (!host.queue.is_null()).then(|| unsafe { HostQueue::new(real.device.clone(), host) });
    let backend = VulkanBackend { queue, real, has_labels: loader.has_labels, leaving: Cell::default() };
    // SAFETY: the caller's promise.
    HalExecutor::new(Box::new(backend), || unsafe { open(host, loader) }).map(Runtime::new)
}

/// hal destroys an adopted object unless it is given a callback to run instead.
fn keep() -> Option<wgpu_hal::DropCallback> {
    Some(Box::new(|| {}))
}

/// # Safety
/// As for [`adopt`].
unsafe fn open(host: &HostDevice, loader: Loader) -> Result<HalDevice> {
    let Loader { entry, instance, device, has_labels } = loader;
    // SAFETY: the caller's promise.
    let (properties, families) = unsafe {
        (
            instance.get_physical_device_properties(host.physical_device),
            instance.get_physical_device_queue_family_properties(host.physical_device),
        )
    };
    ensure!(
        properties.api_version >= vk::API_VERSION_1_1,
        Unsupported,
        "device.physical_device has only Vulkan 1.0: update the driver to one with 1.1"
    );
    let index = host.queue_family_index;
    let family = families.get(index as usize).filter(|family| family.queue_flags.contains(vk::QueueFlags::GRAPHICS));
    let family = family.ok_or_else(|| {
        let message = format!("device.queue_family_index is {index}: give the family of a graphics queue");
        Error::new(ErrorKind::InvalidArgument, message)
    })?;

    // Without VK_KHR_get_physical_device_properties2 in the list, hal asks after no optional feature, and so uses none.
    let extensions = if has_labels { vec![ash::ext::debug_utils::NAME] } else { Vec::new() };
    // Otherwise hal would rename the host's command buffer. The labels that we give are still used.
    let flags = wgpu::InstanceFlags::DISCARD_HAL_LABELS;
    // SAFETY: the caller's promise; the instance has the version and the extension named.
    let instance = unsafe {
        wgpu_hal::vulkan::Instance::from_raw(
            entry,
            instance,
            vk::API_VERSION_1_1,
            0,
            None,
            extensions,
            flags,
            wgpu::MemoryBudgetThresholds::default(),
            false,
            wgpu::wgt::VulkanSwapchainKind::Native,
            None,
            keep(),
        )
    };
    let refused = |why: &dyn std::fmt::Display| {
        Error::new(ErrorKind::Unsupported, format!("skinlight cannot run on device.physical_device: {why}"))
    };
    let instance = instance.map_err(|error| refused(&error))?;
    let exposed = instance.expose_adapter(host.physical_device);
    let mut exposed = exposed.ok_or_else(|| refused(&"its first queue family has no graphics"))?;
    if family.timestamp_valid_bits == 0 {
        exposed.features.remove(wgpu::Features::TIMESTAMP_QUERY);
    }
    // SAFETY: the caller's promise. The loader hides from hal everything that the device might not have enabled, and
    // gives it no queue.
    HalDevice::new::<Vulkan>(instance, exposed, |adapter, features, limits, hints| unsafe {
        adapter.device_from_raw(device, keep(), &[], features, limits, hints, index, 0)
    })
}

struct VulkanBackend {
    queue: Option<HostQueue>,
    real: loader::Real,
    has_labels: bool,
    /// The last barriers of the call whose buffer is lent.
    leaving: Cell<Vec<vk::ImageMemoryBarrier<'static>>>,
}

impl Backend for VulkanBackend {
    fn api(&self) -> Api {
        Api::Vulkan
    }

    fn needs(&self) -> Needs {
        Needs {
            idle_use: TextureUses::UNINITIALIZED,
            sampler_apart: false,
            labels: self.has_labels,
            trusts_descriptions: true,
        }
    }

    fn guard(&self, body: &mut dyn FnMut()) {
        self.real.activate(body);
    }

    fn take_failure(&self) -> Option<ErrorKind> {
        self.real.ledger.take_failure()
    }

    fn check(&self, adapter: &dyn DynAdapter, texture: &HostTexture) -> Result<()> {
        // Where a device cannot render to one of these, hal quietly puts another format in its place.
        let exact = match texture.info.format {
            TextureFormat::Depth24Plus => Some(vk::Format::X8_D24_UNORM_PACK32),
            TextureFormat::Depth24PlusStencil8 => Some(vk::Format::D24_UNORM_S8_UINT),
            TextureFormat::Stencil8 => Some(vk::Format::S8_UINT),
            _ => None,
        };
        if let Some(exact) = exact {
            let adapter: &wgpu_hal::vulkan::Adapter = adapter.as_any().downcast_ref().ok_or_else(not_vulkan)?;
            let (name, used) = (&texture.name, adapter.texture_format_as_raw(texture.info.format));
            ensure!(used == exact, UnsupportedFormat, "{name}.format is one that this device lacks: use D32");
        }
        layout::of_host(texture).map(drop)
    }

    unsafe fn wrap(&self, device: &dyn DynDevice, binding: &Binding<'_>) -> Result<Box<dyn DynTexture>> {
        let device: &wgpu_hal::vulkan::Device = device.as_any().downcast_ref().ok_or_else(not_vulkan)?;
        let (image, memory) = (vk::Image::from_raw(binding.texture.handle), wgpu_hal::vulkan::TextureMemory::External);
        // SAFETY: the caller's promise.
        Ok(Box::new(unsafe { device.texture_from_raw(image, &binding.hal_descriptor(), keep(), memory) }))
    }

    unsafe fn rehearse(&self, encoder: &mut dyn DynCommandEncoder, pass: &PassDescriptor<'_>) -> Result<()> {
        // SAFETY: the caller's promise. This makes the render pass and the framebuffer, which are both kept. With no
        // buffer, the loader drops the commands.
        unsafe { encoder.begin_render_pass(pass).map(|()| encoder.end_render_pass()) }.map_err(failure)
    }

    unsafe fn lend(
        &self,
        encoder: &mut dyn DynCommandEncoder,
        buffer: NonNull<c_void>,
        textures: &[Binding<'_>],
    ) -> Result<()> {
        let entering = layout::barriers(textures, Direction::Enter)?;
        self.leaving.set(layout::barriers(textures, Direction::Leave)?);
        // SAFETY: the caller's promise.
        unsafe {
            lending::begin(encoder, commands(buffer))?;
            self.barrier(buffer, &entering);
        }
        Ok(())
    }

    unsafe fn give_back(&self, encoder: &mut dyn DynCommandEncoder, buffer: NonNull<c_void>, _: &[Binding<'_>]) {
        // SAFETY: the caller's promise.
        unsafe {
            self.barrier(buffer, &self.leaving.take());
            lending::end(encoder);
        }
    }

    fn queue(&self) -> Option<&dyn Queue> {
        self.queue.as_ref().map(|queue| queue as _)
    }
}

impl VulkanBackend {
    /// Orders all that comes after this point behind all that came before: we cannot know which stages the host uses.
    /// That orders one call's use of the scratch textures behind another's too.
    ///
    /// # Safety
    /// The buffer is recording. The images are live, and will be in the old layouts.
    unsafe fn barrier(&self, buffer: NonNull<c_void>, images: &[vk::ImageMemoryBarrier<'_>]) {
        let (stages, flags) = (vk::PipelineStageFlags::ALL_COMMANDS, vk::DependencyFlags::empty());
        let memory = vk::MemoryBarrier::default()
            .src_access_mask(vk::AccessFlags::MEMORY_WRITE)
            .dst_access_mask(vk::AccessFlags::MEMORY_READ | vk::AccessFlags::MEMORY_WRITE);
        // SAFETY: the caller's promise.
        unsafe {
            self.real.device.cmd_pipeline_barrier(commands(buffer), stages, stages, flags, &[memory], &[], images)
        };
    }
}

fn commands(buffer: NonNull<c_void>) -> vk::CommandBuffer {
    vk::CommandBuffer::from_raw(buffer.as_ptr() as u64)
}

fn not_vulkan() -> Error {
    Error::new(ErrorKind::Internal, "the executor has no Vulkan object to give")
}
