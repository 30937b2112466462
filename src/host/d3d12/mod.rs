//! Direct3D 12: adopting the host's device, queue and resources.

mod device;
mod lists;
mod resource;
mod state;

use std::cell::RefCell;

use wgpu_hal::api::Dx12;
use windows::Win32::Foundation::E_OUTOFMEMORY;
use windows::Win32::Graphics::Direct3D12::ID3D12Device;

use super::on_wgpu::{Backend, OnWgpu, Wrapped};
use super::{Api, Binding, HostTexture, Runtime};
use crate::{Error, ErrorKind, Result};
pub(crate) use device::HostDevice;
use lists::BarrierLists;
pub(crate) use resource::dxgi_format;

/// Starts a runtime on the host's device and queue.
///
/// # Safety
/// Both are live COM objects.
pub(crate) unsafe fn adopt(host: &HostDevice) -> Result<Runtime> {
    // SAFETY: the caller's promise.
    let (device, queue) = unsafe { host.interfaces() }?;
    OnWgpu::restartable(move || {
        let gpu = device::open(&device, &queue)?;
        let lists = RefCell::new(BarrierLists::new(&device, queue.clone(), gpu.queue.clone())?);
        OnWgpu::new(Box::new(D3d12Backend { device: device.clone(), lists }), || Ok(gpu))
    })
    .map(Runtime::new)
}

struct D3d12Backend {
    device: ID3D12Device,
    lists: RefCell<BarrierLists>,
}

impl Backend for D3d12Backend {
    fn api(&self) -> Api {
        Api::D3d12
    }

    fn guard(&self, body: &mut dyn FnMut()) -> Result<()> {
        body();
        self.lists.borrow_mut().finish();
        Ok(())
    }

    fn take_failure(&self) -> Option<ErrorKind> {
        // wgpu reports a pipeline that a removed device refused as a fault in the shader.
        let removal = device::check_present(&self.device).err()?;
        log::error!("{removal}");
        Some(removal.kind())
    }

    fn check(&self, _: &wgpu::Adapter, texture: &HostTexture) -> Result<()> {
        // A removed device takes most calls in silence, so wgpu alone could go on for frames.
        device::check_present(&self.device)?;
        state::of_host(texture).map(drop)
    }

    unsafe fn wrap(&self, device: &wgpu::Device, binding: &Binding<'_>) -> Result<wgpu::Texture> {
        // SAFETY: the caller's promise.
        let resource = unsafe { resource::of_host(binding.texture) }?;
        resource::check(&self.device, &resource, binding)?;
        let descriptor = binding.descriptor();
        let wgpu::TextureDescriptor { format, dimension, size, mip_level_count, sample_count, .. } = descriptor;
        // SAFETY: the resource is as described, and hal releases only the reference that it is given here. `leave` puts
        // every part that is used in the state that wgpu is told of, before wgpu's commands run.
        unsafe {
            let texture = wgpu_hal::dx12::Device::texture_from_raw(
                resource,
                format,
                dimension,
                size,
                mip_level_count,
                sample_count,
                None,
            );
            Ok(device.create_texture_from_hal::<Dx12>(texture, &descriptor, state::first_use(binding), true))
        }
    }

    unsafe fn enter(&self, _: &wgpu::Device, _: &[Wrapped<'_>]) -> Result<Option<wgpu::CommandBuffer>> {
        // Our own list cannot wait in wgpu's submission, so it is held back until the frame has passed its checks.
        Ok(None)
    }

    unsafe fn leave(
        &self,
        _: &wgpu::Device,
        encoder: &mut wgpu::CommandEncoder,
        textures: &[Wrapped<'_>],
    ) -> Result<Option<wgpu::CommandBuffer>> {
        state::end_outputs_as_targets(encoder, textures);
        // SAFETY: the caller's promise.
        let journeys = unsafe { state::journeys(textures) }?;
        self.lists.borrow_mut().begin(&self.device, journeys)?;
        Ok(None)
    }
}

/// A call on the device that failed.
fn failure(error: windows::core::Error) -> Error {
    let kind = if error.code() == E_OUTOFMEMORY { ErrorKind::OutOfMemory } else { ErrorKind::DeviceLost };
    Error::new(kind, format!("the device failed: {error}"))
}
