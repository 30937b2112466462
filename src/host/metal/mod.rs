//! Metal: adopting the host's device and textures, and recording into its command buffers.
//!
//! Metal has no barriers here. The passes rely on its hazard tracking, so a texture without that is refused.

mod lender;
mod queue;
mod texture;

use std::cell::RefCell;
use std::ffi::c_void;
use std::ptr::NonNull;

use objc2::rc::{Retained, autoreleasepool};
use objc2::runtime::ProtocolObject;
use objc2_metal::{MTLCommandBuffer, MTLCommandBufferStatus, MTLCommandQueue, MTLDevice, MTLTexture};
use wgpu_hal::api::Metal;
use wgpu_hal::{DynAdapter, DynCommandEncoder, DynDevice, DynTexture};

use super::hal::{self, Backend, HalDevice, HalExecutor, Needs, Queue};
use super::{Api, Binding, HostTexture, Runtime};
use crate::error::ensure;
use crate::{Error, ErrorKind, Result};
use lender::{CommandBuffer, Lender};
use queue::HostQueue;
pub(crate) use texture::pixel_format;

/// See `skinlight_metal_device`.
pub(crate) struct HostDevice {
    pub(crate) device: *mut c_void,
    pub(crate) queue: *mut c_void,
}

/// Starts a runtime on the host's device.
///
/// # Safety
/// The device is a live `MTLDevice`, and the queue is a live `MTLCommandQueue` or null.
pub(crate) unsafe fn adopt(host: &HostDevice) -> Result<Runtime> {
    autoreleasepool(|_| {
        // SAFETY: the caller's promise.
        let (device, queue) = unsafe {
            let queue = Retained::<ProtocolObject<dyn MTLCommandQueue>>::retain(host.queue.cast());
            (retain::<dyn MTLDevice>("device.device", host.device)?, queue)
        };
        let registry_id = device.registryID();
        ensure!(
            queue.as_ref().is_none_or(|queue| queue.device().registryID() == registry_id),
            InvalidArgument,
            "device.queue belongs to another device: give a queue of device.device"
        );
        let (lender, queue) = (Lender::new(), queue.map(HostQueue::new));
        let backend = MetalBackend { registry_id, lender: lender.clone(), queue, stencils: RefCell::default() };
        HalExecutor::new(Box::new(backend), || open(registry_id, lender)).map(Runtime::new)
    })
}

/// A reference of our own to the host's object.
///
/// # Safety
/// `object` is null, or live and conforms to `P`.
unsafe fn retain<P: ?Sized>(field: &str, object: *mut c_void) -> Result<Retained<ProtocolObject<P>>> {
    // SAFETY: the caller's promise.
    let retained = unsafe { Retained::retain(object.cast()) };
    retained.ok_or_else(|| Error::new(ErrorKind::InvalidArgument, format!("{field} is nil: give the object")))
}

/// Metal has one device object for each GPU, so the adapter that has the host's ID has the host's device.
fn open(registry_id: u64, lender: Retained<Lender>) -> Result<HalDevice> {
    use wgpu_hal::{Adapter, Instance, Queue};

    let refused = |why: &dyn std::fmt::Display| {
        Error::new(ErrorKind::Unsupported, format!("skinlight cannot run on device.device: {why}"))
    };
    let descriptor = wgpu_hal::InstanceDescriptor {
        name: "skinlight",
        // Otherwise hal tries out indirect command buffers, with a draw that it waits for.
        flags: wgpu::InstanceFlags::STRICT_WEBGPU_COMPLIANCE,
        memory_budget_thresholds: Default::default(),
        backend_options: Default::default(),
        telemetry: None,
        display: None,
    };
    // SAFETY: this only stores the flags.
    let instance =
        unsafe { <wgpu_hal::metal::Instance as Instance>::init(&descriptor) }.map_err(|error| refused(&error))?;
    // SAFETY: the devices are only asked questions.
    let adapters = unsafe { Instance::enumerate_adapters(&instance, None) };
    let exposed = adapters.into_iter().find(|exposed| exposed.adapter.raw_device().registryID() == registry_id);
    let exposed = exposed.ok_or_else(|| refused(&"Metal no longer lists it"))?;
    // SAFETY: the device gets what the adapter offers. The executor submits nothing through hal's queue, and begins its
    // encoder only in `lend`.
    HalDevice::new::<Metal>(instance, exposed, |adapter, features, limits, hints| unsafe {
        let wgpu_hal::OpenDevice { device, queue } = Adapter::open(adapter, features, limits, hints)?;
        let period = Queue::get_timestamp_period(&queue);
        let queue = wgpu_hal::metal::Queue::queue_from_raw(Lender::as_queue(lender), period);
        Ok(wgpu_hal::OpenDevice { device, queue })
    })
}

struct MetalBackend {
    registry_id: u64,
    lender: Retained<Lender>,
    queue: Option<HostQueue>,
    /// The handles whose stencil this call reads, which a [`Binding`] does not tell.
    stencils: RefCell<Vec<u64>>,
}

// SAFETY: Metal's objects belong to no thread, and the context's lock lets one thread at a time use these.
unsafe impl Send for MetalBackend {}

impl Backend for MetalBackend {
    fn api(&self) -> Api {
        Api::Metal
    }

    fn needs(&self) -> Needs {
        Needs {
            idle_use: wgpu::TextureUses::UNINITIALIZED,
            sampler_apart: false,
            labels: true,
            trusts_descriptions: false,
        }
    }

    fn guard(&self, body: &mut dyn FnMut()) {
        // The calling thread may have no pool, or one that it never drains.
        autoreleasepool(|_| body());
        self.stencils.borrow_mut().clear();
    }

    fn take_failure(&self) -> Option<ErrorKind> {
        None
    }

    fn check(&self, _: &dyn DynAdapter, texture: &HostTexture) -> Result<()> {
        if texture::is_stencil_view(texture) {
            self.stencils.borrow_mut().push(texture.handle);
        }
        texture::check_format(texture)
    }

    unsafe fn wrap(&self, _: &dyn DynDevice, binding: &Binding<'_>) -> Result<Box<dyn DynTexture>> {
        let HostTexture { name, handle, info, .. } = binding.texture;
        // SAFETY: the caller's promise.
        let raw = unsafe { retain::<dyn MTLTexture>(name, *handle as *mut c_void) }?;
        texture::check(self.registry_id, &raw, binding)?;
        texture::check_usage(&raw, binding, self.stencils.borrow().contains(handle))?;
        let (kind, size) = (raw.textureType(), binding.hal_descriptor().copy_extent());
        // SAFETY: the texture is as described, and hal releases only the reference that it is given here.
        Ok(Box::new(unsafe {
            wgpu_hal::metal::Device::texture_from_raw(raw, info.format, kind, info.layers, info.mips, size, None)
        }))
    }

    unsafe fn lend(
        &self,
        encoder: &mut dyn DynCommandEncoder,
        buffer: NonNull<c_void>,
        _: &[Binding<'_>],
    ) -> Result<()> {
        // SAFETY: the caller's promise.
        let buffer = unsafe { buffer.cast::<CommandBuffer>().as_ref() };
        ensure!(
            buffer.device().registryID() == self.registry_id,
            InvalidArgument,
            "commands.command_buffer belongs to another device: give a buffer of the context's"
        );
        ensure!(
            [MTLCommandBufferStatus::NotEnqueued, MTLCommandBufferStatus::Enqueued].contains(&buffer.status()),
            InvalidArgument,
            "commands.command_buffer has been committed: give one that is still being encoded"
        );
        // SAFETY: the encoder has no buffer. With a label, hal would rename the host's.
        self.lender.lend(buffer, || unsafe { encoder.begin_encoding(None) }).map_err(hal::failure)
    }

    unsafe fn give_back(&self, encoder: &mut dyn DynCommandEncoder, _: NonNull<c_void>, _: &[Binding<'_>]) {
        // SAFETY: the caller's promise. On Metal this discards nothing: it ends the last encoder, and releases the buffer.
        unsafe { encoder.discard_encoding() };
    }

    fn queue(&self) -> Option<&dyn Queue> {
        self.queue.as_ref().map(|queue| queue as _)
    }
}
