//! Direct3D 12: adopting the host's device and resources, and recording into its command lists.

mod device;
mod proxy;
mod queue;
mod resource;
mod state;

use std::ffi::c_void;
use std::ptr::NonNull;

use wgpu::TextureUses;
use wgpu_hal::{DynAdapter, DynCommandEncoder, DynDevice, DynTexture};
use windows::Win32::Graphics::Direct3D12::*;

use super::direct3d::{Compiler, query};
use super::hal::{self, Backend, HalExecutor, Needs, Queue};
use super::{Api, Binding, Blobs, HostTexture, Runtime};
use crate::effects::schedule::Program;
use crate::error::ensure;
use crate::{ErrorKind, Result};
pub(crate) use device::HostDevice;
use queue::HostQueue;
use state::Leg;

/// Starts a runtime on the host's device.
///
/// # Safety
/// The device is a live COM object, and so is the queue unless it is null.
pub(crate) unsafe fn adopt(host: &HostDevice) -> Result<Runtime> {
    // SAFETY: the caller's promise.
    let (device, queue) = unsafe { host.interfaces() }?;
    let backend = D3d12Backend {
        casts_typed: device::casts_typed(&device),
        compiler: Compiler::load()?,
        queue: queue.clone().map(|queue| HostQueue::new(device.clone(), queue)).transpose()?,
        device: device.clone(),
    };
    HalExecutor::new(Box::new(backend), || device::open(&device, queue)).map(Runtime::new)
}

struct D3d12Backend {
    device: ID3D12Device,
    queue: Option<HostQueue>,
    compiler: Compiler,
    /// The device's `CastingFullyTypedFormatSupported`.
    casts_typed: bool,
}

impl D3d12Backend {
    /// # Safety
    /// `list` is recording, and the textures have been wrapped.
    unsafe fn transition(&self, list: &ID3D12GraphicsCommandList, textures: &[Binding<'_>], leg: Leg) {
        let is_whole_list = self.queue.as_ref().is_some_and(HostQueue::is_open);
        // SAFETY: the caller's promise.
        unsafe { state::transition(list, textures, leg, is_whole_list) };
    }
}

impl Backend for D3d12Backend {
    fn api(&self) -> Api {
        Api::D3d12
    }

    fn needs(&self) -> Needs {
        // hal allocates a buffer for each bind group that has a sampler, so there is only one such group. Our shaders do
        // not read that buffer: they name register s0, where hal binds the first sampler that the device makes.
        Needs { idle_use: TextureUses::RESOURCE, sampler_apart: true, labels: true, trusts_descriptions: false }
    }

    fn guard(&self, body: &mut dyn FnMut()) {
        body();
    }

    fn take_failure(&self) -> Option<ErrorKind> {
        // hal reports a pipeline that a removed device refused as a fault in the shader.
        let removal = device::check_present(&self.device).err()?;
        log::error!("{removal}");
        Some(removal.kind())
    }

    fn check(&self, _: &dyn DynAdapter, texture: &HostTexture) -> Result<()> {
        // A removed device takes most calls in silence, so hal alone could go on for frames.
        device::check_present(&self.device)?;
        state::of_host(texture).map(drop)
    }

    unsafe fn wrap(&self, _: &dyn DynDevice, binding: &Binding<'_>) -> Result<Box<dyn DynTexture>> {
        // SAFETY: the caller's promise.
        let raw = unsafe { resource::of_host(binding.texture) }?;
        resource::check(&self.device, self.casts_typed, &raw, binding)?;
        // SAFETY: the resource has just been held against the description.
        Ok(unsafe { resource::for_hal(raw, &binding.hal_descriptor()) })
    }

    unsafe fn create_texture(
        &self,
        _: &dyn DynDevice,
        descriptor: &wgpu_hal::TextureDescriptor<'_>,
    ) -> Result<Box<dyn DynTexture>> {
        let raw = resource::create(&self.device, descriptor)?;
        // SAFETY: the resource was made from the description.
        Ok(unsafe { resource::for_hal(raw, descriptor) })
    }

    fn compile(&self, program: &Program, blobs: &mut Blobs) -> Result<Option<[Vec<u8>; 2]>> {
        self.compiler.compile(program, blobs).map(Some)
    }

    unsafe fn lend(
        &self,
        encoder: &mut dyn DynCommandEncoder,
        buffer: NonNull<c_void>,
        textures: &[Binding<'_>],
    ) -> Result<()> {
        // SAFETY: the caller's promise. The encoder's own allocator holds no commands, so it can be reset at any time,
        // and the proxy is then the only list that it can begin on.
        unsafe {
            let list = command_list(buffer)?;
            let kind = list.GetType();
            ensure!(
                kind == D3D12_COMMAND_LIST_TYPE_DIRECT,
                InvalidArgument,
                "commands.command_buffer has D3D12_COMMAND_LIST_TYPE {}: give a direct list, since skinlight draws",
                kind.0
            );
            ensure!(
                device::made(&self.device, &list),
                InvalidArgument,
                "commands.command_buffer belongs to another device: give a list of the context's"
            );
            encoder.reset_all(vec![Box::new(proxy::command_buffer(list.clone()))]);
            encoder.begin_encoding(None).map_err(hal::failure)?;
            self.transition(&list, textures, Leg::Enter);
        }
        Ok(())
    }

    unsafe fn give_back(&self, encoder: &mut dyn DynCommandEncoder, buffer: NonNull<c_void>, textures: &[Binding<'_>]) {
        // SAFETY: the caller's promise. Ending closes only the proxy, and dropping the result frees it.
        unsafe {
            self.transition(&command_list(buffer).expect("it was lent"), textures, Leg::Leave);
            drop(encoder.end_encoding());
        }
    }

    fn queue(&self) -> Option<&dyn Queue> {
        self.queue.as_ref().map(|queue| queue as _)
    }
}

/// # Safety
/// `buffer` is a live COM object.
unsafe fn command_list(buffer: NonNull<c_void>) -> Result<ID3D12GraphicsCommandList> {
    // SAFETY: the caller's promise.
    unsafe { query("commands.command_buffer", buffer.as_ptr(), "ID3D12GraphicsCommandList") }
}
