//! What a graphics API gives the executor on wgpu.

use crate::Result;
use crate::effects::schedule::Schedule;
use crate::host::{Api, Binding, HostTexture};

/// What differs between graphics APIs once wgpu has a device. Every other method is called inside [`Self::guard`].
pub(crate) trait Backend: Send {
    fn api(&self) -> Api;

    /// Runs `body`, which does not unwind, with the API ready for wgpu, and then puts it back as the host had it. Every
    /// use of a wgpu object, its drop included, happens in here. On an error, `body` has not run.
    fn guard(&self, body: &mut dyn FnMut()) -> Result<()>;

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

    /// The last chance to refuse a call that is recorded and about to be submitted.
    ///
    /// # Safety
    /// It is called inside [`Self::guard`].
    unsafe fn before_submitting(&self) -> Result<()>;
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
