//! Checks the host's device and queue, and builds wgpu on them.

use std::ffi::c_void;

use wgpu_hal::Instance as _;
use wgpu_hal::api::Dx12;
use windows::Win32::Graphics::Direct3D12::{D3D12_COMMAND_LIST_TYPE_DIRECT, ID3D12CommandQueue, ID3D12Device};
use windows::core::{IUnknown, Interface};

use super::failure;
use crate::error::ensure;
use crate::host::on_wgpu::{Gpu, device_error};
use crate::{Error, ErrorKind, Result};

/// The size of our shader-visible heap of views, where hal would take a million. A draw uses about ten until the GPU
/// has finished it.
const DESCRIPTORS: u32 = 1 << 17;

/// See `skinlight_d3d12_device`.
pub(crate) struct HostDevice {
    pub(crate) device: *mut c_void,
    pub(crate) queue: *mut c_void,
}

impl HostDevice {
    /// A reference of our own to each, if they belong together.
    ///
    /// # Safety
    /// Both are live COM objects.
    pub(super) unsafe fn interfaces(&self) -> Result<(ID3D12Device, ID3D12CommandQueue)> {
        // SAFETY: the caller's promise.
        let device: ID3D12Device = unsafe { query("device.device", self.device, "ID3D12Device") }?;
        // SAFETY: the caller's promise.
        let queue: ID3D12CommandQueue = unsafe { query("device.queue", self.queue, "ID3D12CommandQueue") }?;
        check_present(&device)?;
        let mut owner: Option<IUnknown> = None;
        // SAFETY: the queue is only asked questions.
        let kind = unsafe { queue.GetDevice(&mut owner).map(|()| queue.GetDesc().Type) }.map_err(failure)?;
        ensure!(
            kind == D3D12_COMMAND_LIST_TYPE_DIRECT,
            InvalidArgument,
            "device.queue has D3D12_COMMAND_LIST_TYPE {}: give the direct queue that the host renders on",
            kind.0
        );
        ensure!(
            owner == device.cast().ok(),
            InvalidArgument,
            "device.queue belongs to another device: give as device.device what the queue's GetDevice returns"
        );
        Ok((device, queue))
    }
}

/// A reference of our own to the host's object, as the interface `name`.
///
/// # Safety
/// `object` is null or a live COM object.
pub(super) unsafe fn query<T: Interface>(field: &str, object: *mut c_void, name: &str) -> Result<T> {
    // SAFETY: the caller's promise.
    let found = unsafe { IUnknown::from_raw_borrowed(&object) }.and_then(|unknown| unknown.cast().ok());
    found.ok_or_else(|| {
        Error::new(ErrorKind::InvalidArgument, format!("{field} is another kind of object: give an {name}"))
    })
}

pub(super) fn check_present(device: &ID3D12Device) -> Result<()> {
    // SAFETY: the device is only asked a question.
    unsafe { device.GetDeviceRemovedReason() }.map_err(|reason| {
        let message = format!("the device is removed ({reason}): destroy the context, and create one on a new device");
        Error::new(ErrorKind::DeviceLost, message)
    })
}

pub(super) fn open(device: &ID3D12Device, queue: &ID3D12CommandQueue) -> Result<Gpu> {
    let refused = |why: &dyn std::fmt::Display| {
        Error::new(ErrorKind::Unsupported, format!("wgpu cannot run on device.device: {why}"))
    };
    let mut backend_options = wgpu::BackendOptions::default();
    // FXC comes with Windows. The default prefers any dxcompiler.dll on the search path, and fails if that is too old.
    backend_options.dx12.shader_compiler = wgpu::Dx12Compiler::Fxc;
    let descriptor = wgpu_hal::InstanceDescriptor {
        name: "skinlight",
        // Validation would enable the debug layer, which removes every device that already exists.
        flags: wgpu::InstanceFlags::empty(),
        memory_budget_thresholds: wgpu::MemoryBudgetThresholds::default(),
        backend_options,
        telemetry: None,
        display: None,
    };
    // SAFETY: with no flags, this only loads system libraries and makes a DXGI factory.
    let instance = unsafe { wgpu_hal::dx12::Instance::init(&descriptor) }.map_err(|error| refused(&error))?;
    // SAFETY: the device and the adapters are only asked questions.
    let exposed = unsafe {
        let luid = device.GetAdapterLuid();
        let mut adapters = instance.enumerate_adapters(None).into_iter();
        adapters.find(|exposed| exposed.adapter.as_raw().GetDesc2().is_ok_and(|desc| desc.AdapterLuid == luid))
    };
    let mut exposed = exposed.ok_or_else(|| refused(&"its adapter is not among those that wgpu supports"))?;
    exposed.capabilities.limits.max_non_sampler_bindings = DESCRIPTORS;
    // Otherwise wgpu compiles shaders to check indirect draws, of which we make none.
    exposed.capabilities.downlevel.flags.remove(wgpu::DownlevelFlags::INDIRECT_EXECUTION);
    // SAFETY: the adapter is the device's, and hal releases only the references that it is given here.
    unsafe {
        Gpu::from_hal::<Dx12>(instance, exposed, |adapter, wanted| {
            let wgpu::DeviceDescriptor { required_features, required_limits, memory_hints, .. } = wanted;
            adapter
                .device_from_raw(device.clone(), queue.clone(), *required_features, required_limits, memory_hints)
                .map_err(|error| device_error(&error))
        })
    }
}
