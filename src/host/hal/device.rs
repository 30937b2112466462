//! hal on a host's device, and ownership of the objects made on it.

use std::mem::ManuallyDrop;
use std::ops::Deref;
use std::sync::Arc;

use wgpu::{Features, Limits, MemoryHints};
use wgpu_hal::{DeviceError, DynDevice, DynExposedAdapter, DynInstance, DynQueue};

use crate::{Error, ErrorKind, Result};

/// hal on a host's device.
pub(crate) struct HalDevice {
    /// Only for making the encoder and for the length of a timestamp's tick. Nothing is submitted through it.
    pub(super) queue: Box<dyn DynQueue>,
    pub(super) device: Arc<dyn DynDevice>,
    /// Its features are those that the device was opened with.
    pub(super) exposed: DynExposedAdapter,
    _instance: Box<dyn DynInstance>,
}

impl HalDevice {
    /// `open` adopts the device, with the features, limits and hints that it is given.
    pub(crate) fn new<A: wgpu_hal::Api>(
        instance: A::Instance,
        mut exposed: wgpu_hal::ExposedAdapter<A>,
        open: impl FnOnce(&A::Adapter, Features, &Limits, &MemoryHints) -> Result<wgpu_hal::OpenDevice<A>, DeviceError>,
    ) -> Result<Self> {
        // None of these has to be enabled by the host, on any API.
        exposed.features &=
            Features::RG11B10UFLOAT_RENDERABLE | Features::DEPTH32FLOAT_STENCIL8 | Features::TIMESTAMP_QUERY;
        // The default takes the host's memory in blocks of 128 MB.
        let hints = MemoryHints::MemoryUsage;
        let opened = open(&exposed.adapter, exposed.features, &exposed.capabilities.limits, &hints).map_err(failure)?;
        Ok(Self {
            queue: Box::new(opened.queue),
            device: Arc::new(opened.device),
            exposed: exposed.into(),
            _instance: Box::new(instance),
        })
    }

    /// Takes ownership of what the device has just made.
    pub(super) fn own<T: Destroy + ?Sized>(&self, object: Box<T>) -> Owned<T> {
        Owned { object: ManuallyDrop::new(object), device: self.device.clone() }
    }

    pub(super) fn limits(&self) -> &Limits {
        &self.exposed.capabilities.limits
    }
}

/// A failure of the device itself.
pub(crate) fn failure(error: DeviceError) -> Error {
    match error {
        DeviceError::OutOfMemory => {
            Error::new(ErrorKind::OutOfMemory, "the device is out of memory: free some, then try again")
        }
        DeviceError::Lost => {
            Error::new(ErrorKind::DeviceLost, "the device is lost: destroy the context, and create another")
        }
        // hal gives this for a loss that is reported by a function that should not report one.
        DeviceError::Unexpected => Error::new(
            ErrorKind::DeviceLost,
            "the driver failed unexpectedly, so the device counts as lost: destroy the context, and create another",
        ),
    }
}

/// A kind of hal object.
pub(super) trait Destroy {
    /// # Safety
    /// `device` made it, and the GPU has finished with it.
    unsafe fn destroy(self: Box<Self>, device: &dyn DynDevice);
}

macro_rules! destroyed_by {
    ($($kind:ident: $destroy:ident,)*) => {$(
        impl Destroy for dyn wgpu_hal::$kind {
            unsafe fn destroy(self: Box<Self>, device: &dyn DynDevice) {
                // SAFETY: the caller's promise.
                unsafe { device.$destroy(self) }
            }
        }
    )*};
}

destroyed_by! {
    DynBindGroup: destroy_bind_group,
    DynBindGroupLayout: destroy_bind_group_layout,
    DynBuffer: destroy_buffer,
    DynPipelineCache: destroy_pipeline_cache,
    DynPipelineLayout: destroy_pipeline_layout,
    DynQuerySet: destroy_query_set,
    DynRenderPipeline: destroy_render_pipeline,
    DynSampler: destroy_sampler,
    DynShaderModule: destroy_shader_module,
    DynTexture: destroy_texture,
    DynTextureView: destroy_texture_view,
}

/// A hal object that is destroyed when it is dropped, so that a call that fails halfway leaves nothing behind.
///
/// What a recorded call uses is held by its [`Flight`](super::flight::Flight), or lasts as long as the executor.
pub(super) struct Owned<T: Destroy + ?Sized> {
    object: ManuallyDrop<Box<T>>,
    device: Arc<dyn DynDevice>,
}

impl<T: Destroy + ?Sized> Deref for Owned<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.object
    }
}

impl<T: Destroy + ?Sized> Drop for Owned<T> {
    fn drop(&mut self) {
        // SAFETY: the field is not used again, this device made the object, and no flight holds it.
        unsafe { ManuallyDrop::take(&mut self.object).destroy(&*self.device) }
    }
}
