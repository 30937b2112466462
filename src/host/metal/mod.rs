//! Metal: adopting the host's device and textures, in step with its queue.

mod handover;
mod texture;

use std::cell::RefCell;
use std::ffi::c_void;
use std::mem::ManuallyDrop;

use objc2::rc::{Retained, autoreleasepool};
use objc2::runtime::ProtocolObject;
use objc2_metal::{MTLCommandQueue, MTLDevice, MTLTexture};
use wgpu_hal::api::Metal;
use wgpu_hal::{Adapter as _, Instance as _};

use super::on_wgpu::{Backend, Gpu, OnWgpu, Wrapped, device_error};
use super::{Api, Binding, HostTexture, Runtime};
use crate::error::ensure;
use crate::{Error, ErrorKind, Result};
use handover::Handover;
pub(crate) use texture::pixel_format;

/// See `skinlight_metal_device`.
pub(crate) struct HostDevice {
    pub(crate) device: *mut c_void,
    pub(crate) queue: *mut c_void,
}

/// Starts a runtime on the host's device.
///
/// # Safety
/// The two are a live `MTLDevice` and `MTLCommandQueue`.
pub(crate) unsafe fn adopt(host: &HostDevice) -> Result<Runtime> {
    autoreleasepool(|_| {
        // SAFETY: the caller's promise.
        let (device, queue) = unsafe {
            (
                retain::<dyn MTLDevice>("device.device", host.device)?,
                retain::<dyn MTLCommandQueue>("device.queue", host.queue)?,
            )
        };
        let registry_id = device.registryID();
        ensure!(
            queue.device().registryID() == registry_id,
            InvalidArgument,
            "device.queue belongs to another device: give a queue of device.device"
        );
        OnWgpu::restartable(move || autoreleasepool(|_| start(registry_id, &queue))).map(Runtime::new)
    })
}

fn start(registry_id: u64, queue: &Retained<ProtocolObject<dyn MTLCommandQueue>>) -> Result<OnWgpu> {
    let gpu = open(registry_id)?;
    let handover = ManuallyDrop::new(RefCell::new(Handover::new(queue.clone(), gpu.queue.clone())?));
    OnWgpu::new(Box::new(MetalBackend { registry_id, handover, stencils: RefCell::default() }), || Ok(gpu))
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
fn open(registry_id: u64) -> Result<Gpu> {
    let refused = |why: &dyn std::fmt::Display| {
        Error::new(ErrorKind::Unsupported, format!("wgpu cannot run on device.device: {why}"))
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
    let instance = unsafe { wgpu_hal::metal::Instance::init(&descriptor) }.map_err(|error| refused(&error))?;
    // SAFETY: the devices are only asked questions.
    let adapters = unsafe { instance.enumerate_adapters(None) };
    let exposed = adapters.into_iter().find(|exposed| exposed.adapter.raw_device().registryID() == registry_id);
    let mut exposed = exposed.ok_or_else(|| refused(&"Metal no longer lists it"))?;
    // Otherwise wgpu compiles shaders to check indirect draws, of which we make none.
    exposed.capabilities.downlevel.flags.remove(wgpu::DownlevelFlags::INDIRECT_EXECUTION);
    // SAFETY: the adapter comes from the instance, and the device from the adapter, with what the adapter offers.
    unsafe {
        Gpu::from_hal::<Metal>(instance, exposed, |adapter, wanted| {
            let opened = adapter.open(wanted.required_features, &wanted.required_limits, &wanted.memory_hints);
            // Every command buffer of a call must wait for the host, not only the first.
            let opened = opened.and_then(|opened| opened.queue.enable_strict_event_sync().map(|()| opened));
            opened.map_err(|error| device_error(&error))
        })
    }
}

struct MetalBackend {
    registry_id: u64,
    /// Dropped inside an autorelease pool.
    handover: ManuallyDrop<RefCell<Handover>>,
    /// The handles whose stencil this call reads, which a [`Binding`] does not tell.
    stencils: RefCell<Vec<u64>>,
}

impl Backend for MetalBackend {
    fn api(&self) -> Api {
        Api::Metal
    }

    fn guard(&self, body: &mut dyn FnMut()) -> Result<()> {
        // The calling thread may have no pool, or one that it never drains.
        autoreleasepool(|_| {
            body();
            self.handover.borrow_mut().give_back();
            self.stencils.borrow_mut().clear();
        });
        Ok(())
    }

    fn check(&self, _: &wgpu::Adapter, texture: &HostTexture) -> Result<()> {
        if texture::is_stencil_view(texture) {
            self.stencils.borrow_mut().push(texture.handle);
        }
        texture::check_format(texture)
    }

    unsafe fn wrap(&self, device: &wgpu::Device, binding: &Binding<'_>) -> Result<wgpu::Texture> {
        let HostTexture { name, handle, info, .. } = binding.texture;
        // SAFETY: the caller's promise.
        let raw = unsafe { retain::<dyn MTLTexture>(name, *handle as *mut c_void) }?;
        texture::check(self.registry_id, &raw, binding)?;
        texture::check_usage(&raw, binding, self.stencils.borrow().contains(handle))?;
        let (kind, size) = (raw.textureType(), binding.hal_descriptor().copy_extent());
        // SAFETY: the texture is as described, and hal releases only the reference that it is given here. Metal has no
        // states, so any will do.
        unsafe {
            let texture =
                wgpu_hal::metal::Device::texture_from_raw(raw, info.format, kind, info.layers, info.mips, size, None);
            let state = if binding.has_input { wgpu::TextureUses::RESOURCE } else { wgpu::TextureUses::COLOR_TARGET };
            Ok(device.create_texture_from_hal::<Metal>(texture, &binding.descriptor(), state, true))
        }
    }

    unsafe fn enter(&self, _: &wgpu::Device, _: &[Wrapped<'_>]) -> Result<Option<wgpu::CommandBuffer>> {
        Ok(None)
    }

    unsafe fn leave(
        &self,
        _: &wgpu::Device,
        _: &mut wgpu::CommandEncoder,
        _: &[Wrapped<'_>],
    ) -> Result<Option<wgpu::CommandBuffer>> {
        // The frame has passed its checks, and wgpu's submission comes next.
        self.handover.borrow_mut().take_over().map(|()| None)
    }
}

impl Drop for MetalBackend {
    fn drop(&mut self) {
        // SAFETY: the field is not used again.
        autoreleasepool(|_| unsafe { ManuallyDrop::drop(&mut self.handover) });
    }
}
