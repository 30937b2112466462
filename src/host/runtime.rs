//! What every graphics API shares: planning a call, and handing it to the executor.

use std::convert::Infallible;

use super::{Api, Blobs, Call, Commands, Executor, HostTexture};
use crate::effects::check::Watch;
use crate::effects::planner::Planner;
use crate::profiles::Profile;
use crate::{Frame, LightMap, PassTiming, Result};

/// What one call is asked to do.
#[derive(Clone, Copy)]
pub(crate) enum Work<'a> {
    Frame(&'a Frame<HostTexture>),
    LightMap(&'a LightMap<HostTexture>),
}

impl Work<'_> {
    /// Every role of every texture.
    pub(crate) fn textures(self) -> Vec<HostTexture> {
        let mut textures = Vec::new();
        let collect = |texture: &HostTexture| {
            textures.push(texture.clone());
            Ok::<_, Infallible>(())
        };
        let Ok(()) = match self {
            Self::Frame(frame) => frame.try_map(collect).map(drop),
            Self::LightMap(map) => map.try_map(collect).map(drop),
        };
        textures
    }
}

/// The effects on one host device.
pub(crate) struct Runtime {
    executor: Box<dyn Executor>,
    planner: Planner,
    blobs: Blobs,
    /// Absent until a call has asked for the input check.
    watch: Option<Watch>,
}

impl Runtime {
    pub(crate) fn new(executor: impl Executor + 'static) -> Self {
        let blobs = Blobs::new(&format!("{} {}", executor.api().name(), executor.identity()));
        Self { planner: Planner::new(executor.capabilities()), blobs, watch: None, executor: Box::new(executor) }
    }

    pub(crate) fn api(&self) -> Api {
        self.executor.api()
    }

    /// It touches no GPU object.
    pub(crate) fn set_profile(&mut self, slot: u8, profile: &Profile) {
        self.planner.profiles.set(slot, profile);
    }

    /// It touches no GPU object.
    pub(crate) fn memory_bytes(&self) -> u64 {
        self.executor.memory_bytes()
    }

    pub(crate) fn set_timing(&mut self, on: bool) -> Result<()> {
        self.executor.set_timing(on)
    }

    pub(crate) fn timings(&mut self) -> Result<Vec<PassTiming>> {
        self.executor.timings()
    }

    /// What the input check has found in the calls that have finished, if any call has asked for it.
    pub(crate) fn findings(&mut self) -> Result<Option<&Watch>> {
        if let Some(watch) = &mut self.watch {
            watch.receive(self.executor.readbacks()?);
        }
        Ok(self.watch.as_ref())
    }

    pub(crate) fn trim(&mut self) -> Result<()> {
        self.planner.profiles.trim();
        self.executor.trim()
    }

    pub(crate) fn prepare(&mut self, work: Work<'_>) -> Result<()> {
        let programs = match work {
            Work::Frame(frame) => self.planner.programs(frame)?,
            Work::LightMap(_) => Vec::new(),
        };
        self.plan(work, &work.textures(), |executor, call| executor.prepare(call, &programs))
    }

    /// Records the work into the host's `commands`, or without them puts it on the host's queue.
    ///
    /// # Safety
    /// `textures` are the work's, each live and as described. `commands` keeps the rules of `skinlight_commands`.
    pub(crate) unsafe fn run(
        &mut self,
        work: Work<'_>,
        textures: &[HostTexture],
        commands: Option<Commands>,
    ) -> Result<()> {
        // Asking logs them.
        self.findings()?;
        // SAFETY: the caller's promise.
        self.plan(work, textures, |executor, call| unsafe {
            match commands {
                Some(commands) => executor.record(call, commands),
                None => executor.apply(call),
            }
        })
    }

    /// # Safety
    /// The GPU has finished the recorded calls up to this serial, or will never run them.
    pub(crate) unsafe fn report_completed(&mut self, completed_serial: u64) -> Result<()> {
        // SAFETY: the caller's promise.
        unsafe { self.executor.report_completed(completed_serial) }
    }

    pub(crate) fn save_pipeline_cache(&mut self) -> Result<Vec<u8>> {
        self.executor.save_cache(&mut self.blobs)?;
        Ok(self.blobs.to_bytes())
    }

    pub(crate) fn load_pipeline_cache(&mut self, bytes: &[u8]) -> Result<()> {
        if self.blobs.load(bytes)? {
            return self.executor.load_cache(&mut self.blobs);
        }
        log::info!("the pipeline cache is ignored: it was saved with another GPU, driver or version of skinlight");
        Ok(())
    }

    /// Waits for what was submitted, and destroys every GPU object. Only dropping may follow.
    pub(crate) fn release(&mut self) -> Result<()> {
        self.executor.release()
    }

    fn plan(
        &mut self,
        work: Work<'_>,
        textures: &[HostTexture],
        execute: impl FnOnce(&mut dyn Executor, Call<'_>) -> Result<()>,
    ) -> Result<()> {
        let schedule = match work {
            Work::Frame(frame) => self.planner.frame(frame)?,
            Work::LightMap(map) => self.planner.light_map(map)?,
        };
        if schedule.readback.is_some() {
            self.watch.get_or_insert_default();
        }
        let call = Call { schedule, textures, profiles: &mut self.planner.profiles, blobs: &mut self.blobs };
        execute(&mut *self.executor, call)
    }
}
