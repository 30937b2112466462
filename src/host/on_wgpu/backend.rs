//! What a graphics API gives the executor on wgpu.

use crate::effects::schedule::Schedule;
use crate::host::{Api, Binding, HostTexture};
use crate::{ErrorKind, Result};

/// What differs between graphics APIs once wgpu has a device. Every other method is called inside [`Self::guard`].
pub(crate) trait Backend: Send {
    fn api(&self) -> Api;

    /// Runs `body`, which does not unwind, with the API ready for wgpu, and then puts it back as the host had it. Every
    /// use of a wgpu object, its drop included, happens in here. On an error, `body` has not run.
    fn guard(&self, body: &mut dyn FnMut()) -> Result<()>;

    /// Why the API has failed since this was last asked, if it is known. wgpu reports some failures as others.
    fn take_failure(&self) -> Option<ErrorKind> {
        None
    }

    /// Refuses what this API cannot do with one role of a texture, states included.
    fn check(&self, adapter: &wgpu::Adapter, texture: &HostTexture) -> Result<()>;

    /// Refuses a draw that this API's shaders cannot make.
    fn check_schedule(&self, _schedule: &Schedule<'_, HostTexture>) -> Result<()> {
        Ok(())
    }

    /// A wgpu texture that uses the host's and never destroys or clears it.
    ///
    /// # Safety
    /// The handle is live and as described.
    unsafe fn wrap(&self, device: &wgpu::Device, binding: &Binding<'_>) -> Result<wgpu::Texture>;

    /// Commands to run first: they take each part from the host's state to the one that [`Self::wrap`] told wgpu of,
    /// and make the host's writes visible.
    ///
    /// # Safety
    /// As for [`Self::wrap`].
    unsafe fn enter(&self, device: &wgpu::Device, textures: &[Wrapped<'_>]) -> Result<Option<wgpu::CommandBuffer>>;

    /// Commands at the end of `encoder`, and after it: they leave each part in its final state and show our writes.
    ///
    /// # Safety
    /// As for [`Self::wrap`].
    unsafe fn leave(
        &self,
        device: &wgpu::Device,
        encoder: &mut wgpu::CommandEncoder,
        textures: &[Wrapped<'_>],
    ) -> Result<Option<wgpu::CommandBuffer>>;
}

/// A host's texture as wgpu sees it, for the length of one call.
pub(crate) struct Wrapped<'a> {
    pub(crate) binding: Binding<'a>,
    pub(crate) texture: wgpu::Texture,
}

/// wgpu on a host's device.
pub(crate) struct WgpuDevice {
    pub(crate) adapter: wgpu::Adapter,
    pub(crate) device: wgpu::Device,
    pub(crate) queue: wgpu::Queue,
}

impl WgpuDevice {
    /// Builds wgpu on hal's objects. `open` adopts the device, with the features, limits and hints that it is given.
    ///
    /// # Safety
    /// `exposed` comes from `instance`, and the device that `open` returns from `exposed`.
    #[cfg(any(windows, target_vendor = "apple"))]
    pub(crate) unsafe fn from_hal<A: wgpu_hal::Api>(
        instance: A::Instance,
        mut exposed: wgpu_hal::ExposedAdapter<A>,
        open: impl FnOnce(&A::Adapter, &wgpu::DeviceDescriptor<'_>) -> Result<wgpu_hal::OpenDevice<A>>,
    ) -> Result<Self> {
        // We draw nothing indirectly, and wgpu would compile compute pipelines to check such draws.
        exposed.capabilities.downlevel.flags.remove(wgpu::DownlevelFlags::INDIRECT_EXECUTION);
        // None of these has to be enabled by the host, on any API.
        let wanted = wgpu::Features::RG11B10UFLOAT_RENDERABLE
            | wgpu::Features::DEPTH32FLOAT_STENCIL8
            | wgpu::Features::TEXTURE_FORMAT_16BIT_NORM
            | wgpu::Features::TIMESTAMP_QUERY;
        let descriptor = wgpu::DeviceDescriptor {
            label: Some("skinlight"),
            required_features: exposed.features & wanted,
            required_limits: exposed.capabilities.limits.clone(),
            // The default takes the host's memory in blocks of 128 MB.
            memory_hints: wgpu::MemoryHints::MemoryUsage,
            ..Default::default()
        };
        let opened = open(&exposed.adapter, &descriptor)?;
        // SAFETY: the caller's promise.
        let adapter = unsafe { wgpu::Instance::from_hal::<A>(instance).create_adapter_from_hal(exposed) };
        // SAFETY: the caller's promise.
        let created = unsafe { adapter.create_device_from_hal(opened, &descriptor) };
        let (device, queue) = created.map_err(|error| super::device_error(&error))?;
        Ok(Self { adapter, device, queue })
    }
}
