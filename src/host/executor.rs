//! What runs a schedule on a host's device.

use std::ffi::c_void;
use std::ptr::NonNull;

use super::{Api, Blobs, HostTexture};
use crate::effects::schedule::{Capabilities, ProfileSlots, Program, Schedule};
use crate::{Error, ErrorKind, PassTiming, Result};

/// One call's work, which the planner has checked.
pub(crate) struct Call<'a> {
    pub(crate) schedule: Schedule<'a, HostTexture>,
    /// Every role of every texture, even one that no pass uses: each must still be left in its final state.
    pub(crate) textures: &'a [HostTexture],
    pub(crate) profiles: &'a mut ProfileSlots,
    /// Compiled shaders, which the host can save and restore.
    pub(crate) blobs: &'a mut Blobs,
}

/// See `skinlight_commands`.
#[derive(Clone, Copy)]
pub(crate) struct Commands {
    pub(crate) buffer: NonNull<c_void>,
    pub(crate) serial: u64,
    pub(crate) completed_serial: u64,
}

/// Runs schedules on one device. It knows nothing of skin, and only [`Self::release`] may wait for the GPU.
///
/// A method that fails has submitted and recorded nothing. A method catches its own panics.
pub(crate) trait Executor: Send {
    fn api(&self) -> Api;

    fn capabilities(&self) -> Capabilities;

    /// Names the GPU and its driver. A saved pipeline cache serves only where this is the same.
    fn identity(&self) -> String;

    /// It touches no GPU object.
    fn memory_bytes(&self) -> u64;

    fn set_timing(&mut self, on: bool) -> Result<()>;

    /// See `skinlight_get_timings`.
    fn timings(&mut self) -> Result<Vec<PassTiming>>;

    /// The texels of [`Schedule::readback`] from each call that has finished since this was last asked, oldest first.
    fn readbacks(&mut self) -> Result<Vec<Vec<u8>>> {
        Ok(Vec::new())
    }

    /// See `skinlight_trim`.
    fn trim(&mut self) -> Result<()>;

    /// Builds the textures and pipelines that `call` needs, and the pipelines of `programs`. Handles and states may be
    /// missing.
    fn prepare(&mut self, call: Call<'_>, programs: &[Program]) -> Result<()>;

    /// Puts the work on the host's queue.
    ///
    /// # Safety
    /// Each texture is live and as described.
    unsafe fn apply(&mut self, call: Call<'_>) -> Result<()>;

    /// Records the work into the host's command buffer.
    ///
    /// # Safety
    /// Each texture is live and as described, and `commands` keeps the rules of `skinlight_commands`.
    unsafe fn record(&mut self, _call: Call<'_>, _commands: Commands) -> Result<()> {
        let api = self.api().name();
        let message = format!("commands cannot be recorded on {api}: use skinlight_apply or skinlight_apply_light_map");
        Err(Error::new(ErrorKind::Unsupported, message))
    }

    /// Frees what the recorded calls up to this serial were holding.
    ///
    /// # Safety
    /// The GPU has finished those calls, or will never run them.
    unsafe fn report_completed(&mut self, _completed_serial: u64) -> Result<()> {
        Ok(())
    }

    /// Adds the driver's own cache to `blobs`, which is about to be saved.
    fn save_cache(&mut self, _blobs: &mut Blobs) -> Result<()> {
        Ok(())
    }

    /// Gives the driver its cache from `blobs`, which has just been loaded.
    fn load_cache(&mut self, _blobs: &mut Blobs) -> Result<()> {
        Ok(())
    }

    /// Waits for what [`Self::apply`] submitted, and destroys every GPU object. Only dropping may follow.
    fn release(&mut self) -> Result<()>;
}
