//! What a graphics API gives the executor.

use std::ffi::c_void;
use std::ptr::NonNull;

use wgpu::TextureUses;
use wgpu_hal::{DynAdapter, DynCommandEncoder, DynDevice, DynQuerySet, DynTexture, DynTextureView};

use super::device::failure;
use crate::effects::schedule::Program;
use crate::host::{Api, Binding, Blobs, HostTexture};
use crate::{ErrorKind, Result};

pub(crate) type PassDescriptor<'a> = wgpu_hal::RenderPassDescriptor<'a, dyn DynQuerySet, dyn DynTextureView>;

/// How the executor must treat a back end.
#[derive(Clone, Copy)]
pub(crate) struct Needs {
    /// The use that the executor's own textures are in, from their creation and between calls.
    ///
    /// Any recorded call may be dropped, so none may rely on a transition that another made. Either each call starts
    /// from `UNINITIALIZED`, which discards, or [`Backend::create_texture`] makes textures in `RESOURCE` and each call
    /// returns them to it.
    pub(crate) idle_use: TextureUses,
    /// The sampler is alone in bind group 1, at binding 0, and is bound once it is made. It needs [`Backend::compile`].
    pub(crate) sampler_apart: bool,
    /// Whether passes and objects are named for graphics debuggers.
    pub(crate) labels: bool,
    /// The API cannot be asked what a texture is.
    pub(crate) trusts_descriptions: bool,
}

/// What differs between graphics APIs once hal has a device. Every method after `guard` is called inside it.
///
/// hal never makes or submits a command buffer: it records into one that is lent, by the host or by a [`Queue`].
pub(crate) trait Backend: Send {
    fn api(&self) -> Api;

    fn needs(&self) -> Needs;

    /// Runs `body`, which does not unwind, with the API ready for hal. Every use of a hal object, its drop included,
    /// happens in here.
    fn guard(&self, body: &mut dyn FnMut());

    /// Why the API has failed since this was last asked, if it is known. hal reports some failures as others, and
    /// panics on some. It is asked after every call.
    fn take_failure(&self) -> Option<ErrorKind>;

    /// Refuses what this API cannot do with one role of a texture, states included.
    fn check(&self, adapter: &dyn DynAdapter, texture: &HostTexture) -> Result<()>;

    /// A hal texture that uses the host's, and never destroys it. It lives until the GPU has finished the call.
    ///
    /// # Safety
    /// The handle is live and as described.
    unsafe fn wrap(&self, device: &dyn DynDevice, binding: &Binding<'_>) -> Result<Box<dyn DynTexture>>;

    /// A texture of the executor's own, in [`Needs::idle_use`]. One that is drawn to is only ever cleared to zero.
    ///
    /// # Safety
    /// The device can make what `descriptor` describes.
    unsafe fn create_texture(
        &self,
        device: &dyn DynDevice,
        descriptor: &wgpu_hal::TextureDescriptor<'_>,
    ) -> Result<Box<dyn DynTexture>> {
        // SAFETY: the caller's promise.
        unsafe { device.create_texture(descriptor) }.map_err(failure)
    }

    /// The vertex and the fragment shader as Direct3D bytecode, if the back end compiles them and not hal. The bind
    /// group has the entries of [`Program::layout`], and every uniform block has a dynamic offset.
    fn compile(&self, _program: &Program, _blobs: &mut Blobs) -> Result<Option<[Vec<u8>; 2]>> {
        Ok(None)
    }

    /// Makes whatever beginning this pass would make, so that it cannot fail once a buffer is lent. It records nothing.
    ///
    /// # Safety
    /// The pass is valid, and `encoder` has no buffer.
    unsafe fn rehearse(&self, _encoder: &mut dyn DynCommandEncoder, _pass: &PassDescriptor<'_>) -> Result<()> {
        Ok(())
    }

    /// Begins `encoder` on `buffer`, and records barriers that take each part from the host's state to its
    /// [`first_use`](crate::host::texture::Part::first_use), after all earlier work. On an error, nothing is recorded.
    ///
    /// # Safety
    /// `buffer` is the API's command buffer, recording and outside any pass. The textures are live and as described.
    unsafe fn lend(
        &self,
        encoder: &mut dyn DynCommandEncoder,
        buffer: NonNull<c_void>,
        textures: &[Binding<'_>],
    ) -> Result<()>;

    /// Records barriers that take each part from its [`last_use`](crate::host::texture::Part::last_use) to its final
    /// state, before all later work. Then it takes the buffer from `encoder`, and leaves it recording.
    ///
    /// # Safety
    /// It follows a [`Self::lend`] that succeeded, with the same arguments.
    unsafe fn give_back(&self, encoder: &mut dyn DynCommandEncoder, buffer: NonNull<c_void>, textures: &[Binding<'_>]);

    /// The host's queue, unless the context was made without one.
    fn queue(&self) -> Option<&dyn Queue>;
}

/// Command buffers of the back end's own on the host's queue, for `skinlight_apply`.
pub(crate) trait Queue {
    /// A buffer that is recording. [`Self::submit`] or [`Self::abandon`] follows. It never waits.
    fn begin(&self) -> Result<NonNull<c_void>>;

    /// Ends and submits that buffer, and gives its serial, which is above every earlier one and above 0. On an error,
    /// the buffer is abandoned.
    fn submit(&self) -> Result<u64>;

    /// Drops that buffer, which then never runs.
    fn abandon(&self);

    /// The serial up to which every submission has finished. It never waits.
    fn completed(&self) -> Result<u64>;

    /// Waits until every submission has finished, or the device is lost.
    fn wait(&self);
}
