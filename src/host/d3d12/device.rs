//! Checks the host's device and queue, and builds hal on them.

use std::ffi::c_void;

use wgpu_hal::Instance as _;
use wgpu_hal::api::Dx12;
use windows::Win32::Graphics::Direct3D12::*;
use windows::core::{IUnknown, Interface};

use crate::error::ensure;
use crate::host::direct3d::{failure, query, removed};
use crate::host::hal::HalDevice;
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
    /// The device is a live COM object, and so is the queue unless it is null.
    pub(super) unsafe fn interfaces(&self) -> Result<(ID3D12Device, Option<ID3D12CommandQueue>)> {
        // SAFETY: the caller's promise.
        let device: ID3D12Device = unsafe { query("device.device", self.device, "ID3D12Device") }?;
        check_present(&device)?;
        if self.queue.is_null() {
            return Ok((device, None));
        }
        // SAFETY: the caller's promise.
        let queue: ID3D12CommandQueue = unsafe { query("device.queue", self.queue, "ID3D12CommandQueue") }?;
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
        Ok((device, Some(queue)))
    }
}

pub(super) fn check_present(device: &ID3D12Device) -> Result<()> {
    // SAFETY: the device is only asked a question.
    unsafe { device.GetDeviceRemovedReason() }.map_err(removed)
}

/// Whether `device` made `child`. Adapters are compared, as overlays and upscalers hand out proxies for a device.
pub(super) fn made(device: &ID3D12Device, child: &ID3D12DeviceChild) -> bool {
    let mut owner: Option<ID3D12Device> = None;
    // SAFETY: the objects are only asked questions.
    unsafe {
        child.GetDevice(&mut owner).is_ok()
            && owner.is_some_and(|owner| owner.GetAdapterLuid() == device.GetAdapterLuid())
    }
}

/// Whether a resource that is not typeless can be viewed in another format of its family.
pub(super) fn casts_typed(device: &ID3D12Device) -> bool {
    let mut options = D3D12_FEATURE_DATA_D3D12_OPTIONS3::default();
    let size = size_of_val(&options) as u32;
    // SAFETY: the pointer is to the struct of this feature. A runtime too old to know it fails, and cannot cast.
    let answered = unsafe { device.CheckFeatureSupport(D3D12_FEATURE_D3D12_OPTIONS3, (&raw mut options).cast(), size) };
    answered.is_ok() && options.CastingFullyTypedFormatSupported.as_bool()
}

pub(super) fn open(device: &ID3D12Device, queue: Option<ID3D12CommandQueue>) -> Result<HalDevice> {
    // hal needs a queue to open a device, though it only asks it for the frequency of timestamps.
    let direct = D3D12_COMMAND_QUEUE_DESC { Type: D3D12_COMMAND_LIST_TYPE_DIRECT, ..Default::default() };
    // SAFETY: this only makes an object.
    let queue = queue.map_or_else(|| unsafe { device.CreateCommandQueue(&direct) }.map_err(failure), Ok)?;
    let refused = |why: &dyn std::fmt::Display| {
        Error::new(ErrorKind::Unsupported, format!("skinlight cannot run on device.device: {why}"))
    };
    let mut backend_options = wgpu::BackendOptions::default();
    // hal compiles nothing for us, but it loads a compiler. Its default prefers any dxcompiler.dll on the search
    // path, and fails if that is too old.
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
    let mut exposed =
        exposed.ok_or_else(|| refused(&"its adapter lacks feature level 11_0 or resource binding tier 2"))?;
    exposed.capabilities.limits.max_non_sampler_bindings = DESCRIPTORS;
    // SAFETY: the adapter is the device's, and hal releases only the references that it is given here.
    HalDevice::new::<Dx12>(instance, exposed, |adapter, features, limits, hints| unsafe {
        adapter.device_from_raw(device.clone(), queue, features, limits, hints)
    })
}
