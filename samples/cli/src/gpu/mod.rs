//! The program's own wgpu device, and the way pictures reach it and come back.

mod blit;
pub mod passes;
mod transfer;

use std::sync::{Arc, Mutex};

use anyhow::{Context, Result, bail};
use skinlight::{Frame, Renderer};

use crate::names::{Named, names};
pub use blit::Blit;
pub use transfer::Precision;

/// A graphics API.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Backend {
    /// Vulkan.
    Vulkan,
    /// OpenGL or OpenGL ES.
    Gl,
    /// Direct3D 12.
    D3d12,
    /// Metal.
    Metal,
}

names! { Backend { "vulkan" => Vulkan, "gl" => Gl, "d3d12" => D3d12, "metal" => Metal } }

/// A device and its queue. wgpu's errors are kept for [`Graphics::finish`] to return, in place of a panic.
pub struct Graphics {
    /// The adapter that the device is on.
    pub adapter: wgpu::Adapter,
    /// The device.
    pub device: wgpu::Device,
    /// Its queue.
    pub queue: wgpu::Queue,
    fault: Arc<Mutex<Option<String>>>,
}

impl Graphics {
    /// An instance with no display, of one API or else of the platform's own. wgpu's environment variables apply.
    pub fn instance_descriptor(backend: Option<Backend>) -> wgpu::InstanceDescriptor {
        let mut descriptor = wgpu::InstanceDescriptor::new_without_display_handle();
        descriptor.flags = wgpu::InstanceFlags::empty().with_env();
        descriptor.backend_options = descriptor.backend_options.with_env();
        descriptor.backends = match backend {
            None => wgpu::Backends::PRIMARY,
            Some(Backend::Vulkan) => wgpu::Backends::VULKAN,
            Some(Backend::Gl) => wgpu::Backends::GL,
            Some(Backend::D3d12) => wgpu::Backends::DX12,
            Some(Backend::Metal) => wgpu::Backends::METAL,
        };
        descriptor
    }

    /// A device that needs no window.
    pub fn headless(backend: Option<Backend>) -> Result<Self> {
        let packages = if backend == Some(Backend::Gl) { "libegl1 and libgl1-mesa-dri" } else { "mesa-vulkan-drivers" };
        let name = backend.and_then(Named::name).unwrap_or("graphics");
        Self::open(&wgpu::Instance::new(Self::instance_descriptor(backend)), None).with_context(|| {
            format!("found no {name} device: try another --backend, or install a driver (on Debian, {packages})")
        })
    }

    /// The fastest device of `instance`, able to present to `surface` if there is one.
    pub fn open(instance: &wgpu::Instance, surface: Option<&wgpu::Surface<'_>>) -> Result<Self> {
        let adapter = pollster::block_on(instance.request_adapter(&wgpu::RequestAdapterOptions {
            power_preference: wgpu::PowerPreference::from_env().unwrap_or(wgpu::PowerPreference::HighPerformance),
            compatible_surface: surface,
            ..Default::default()
        }))?;
        let (device, queue) = pollster::block_on(adapter.request_device(&wgpu::DeviceDescriptor {
            required_features: adapter.features()
                & (wgpu::Features::TIMESTAMP_QUERY
                    | wgpu::Features::RG11B10UFLOAT_RENDERABLE
                    | wgpu::Features::TEXTURE_FORMAT_16BIT_NORM),
            required_limits: adapter.limits(),
            ..Default::default()
        }))?;
        let fault = Arc::new(Mutex::new(None));
        let first = fault.clone();
        device.on_uncaptured_error(Arc::new(move |error: wgpu::Error| {
            if let Ok(mut first) = first.lock() {
                first.get_or_insert(error.to_string());
            }
        }));
        Ok(Self { adapter, device, queue, fault })
    }

    /// The device, API and driver, for a report.
    pub fn describe(&self) -> String {
        let info = self.adapter.get_info();
        format!("{}, {}, {}", info.name, info.backend, info.driver_info)
    }

    /// Whether it works on this process's threads, whose CPU time a busy machine disturbs less than the clock.
    pub fn is_software(&self) -> bool {
        self.adapter.get_info().device_type == wgpu::DeviceType::Cpu
    }

    /// Records `frame` and submits it, without waiting.
    pub fn submit(&self, renderer: &mut Renderer, frame: &Frame) -> Result<()> {
        let mut encoder = self.device.create_command_encoder(&Default::default());
        renderer.record(&mut encoder, frame)?;
        self.queue.submit([encoder.finish()]);
        Ok(())
    }

    /// Waits for all submitted work, then does [`Graphics::check`].
    pub fn finish(&self) -> Result<()> {
        let waited = self.device.poll(wgpu::PollType::wait_indefinitely());
        self.check()?;
        waited.map(drop).context("the device failed")
    }

    /// Returns the first error that wgpu has raised since the last look, without waiting.
    pub fn check(&self) -> Result<()> {
        match self.fault.lock().ok().and_then(|mut fault| fault.take()) {
            Some(fault) => bail!("the device failed: {fault}"),
            None => Ok(()),
        }
    }
}
