//! The executor's GPU objects, and the life of a call among them.

use std::sync::Arc;

use wgpu_hal::{DynCommandEncoder, DynQuerySet};

use super::backend::{Backend, Queue};
use super::checks::Formats;
use super::device::{HalDevice, Owned, failure};
use super::encode::BoundCall;
use super::flight::{Flight, Shared};
use super::pipelines::Pipelines;
use super::textures::Textures;
use super::transfers::{TIMESTAMPS_AT, Timed, Transfers, Upload};
use crate::effects::schedule::Program;
use crate::effects::timings::{MOST_TIMED_PASSES, TimingHistory};
use crate::error::ensure;
use crate::host::{Binding, Call, Commands, MAX_CALLS_IN_FLIGHT};
use crate::{Error, ErrorKind, PassTiming, Result};

/// What must finish before a flight is free.
#[derive(Clone, Copy)]
enum Serial {
    /// The host's own command buffer.
    Host(u64),
    /// A submission of the back end's [`Queue`].
    Queue(u64),
}

enum Destination<'a> {
    Host(Commands),
    Queue(&'a dyn Queue),
}

struct InFlight {
    flight: Flight,
    serial: Serial,
    /// The host has trimmed since, so the flight is dropped when it is free.
    is_trimmed: bool,
}

struct Timer {
    /// Every call uses the same queries. It resets them first, and copies them out before it ends.
    queries: Arc<Owned<dyn DynQuerySet>>,
    history: TimingHistory,
}

/// Its methods run inside the back end's guard. The fields are dropped in order, each before what it was made from.
pub(super) struct Live {
    /// Oldest first.
    in_flight: Vec<InFlight>,
    free: Vec<Flight>,
    timer: Option<Timer>,
    textures: Textures,
    pub(super) pipelines: Pipelines,
    encoder: Box<dyn DynCommandEncoder>,
    formats: Formats,
    /// Those of finished calls, oldest first, until they are taken.
    readbacks: Vec<Vec<u8>>,
    /// Those begun so far.
    calls: u64,
    pub(super) gpu: HalDevice,
}

impl Live {
    pub(super) fn new(gpu: HalDevice, backend: &dyn Backend) -> Result<Self> {
        let descriptor = wgpu_hal::CommandEncoderDescriptor { label: Some("skinlight"), queue: &*gpu.queue };
        Ok(Self {
            in_flight: Vec::new(),
            free: Vec::new(),
            timer: None,
            textures: Textures::default(),
            pipelines: Pipelines::new(&gpu, backend)?,
            // SAFETY: the queue is the device's.
            encoder: unsafe { gpu.device.create_command_encoder(&descriptor) }.map_err(failure)?,
            formats: Formats::default(),
            readbacks: Vec::new(),
            calls: 0,
            gpu,
        })
    }

    pub(super) fn memory_bytes(&self) -> u64 {
        let in_flight = self.in_flight.iter().filter(|call| !call.is_trimmed).map(|call| &call.flight);
        self.textures.bytes() + in_flight.chain(&self.free).map(Flight::bytes).sum::<u64>()
    }

    pub(super) fn set_timing(&mut self, on: bool) -> Result<()> {
        if on != self.timer.is_some() {
            self.timer = on.then(|| Timer::new(&self.gpu)).transpose()?;
        }
        Ok(())
    }

    pub(super) fn timings(&mut self, backend: &dyn Backend) -> Result<Vec<PassTiming>> {
        self.poll(backend)?;
        Ok(self.timer.as_ref().map(|timer| timer.history.latest()).unwrap_or_default())
    }

    pub(super) fn readbacks(&mut self, backend: &dyn Backend) -> Result<Vec<Vec<u8>>> {
        self.poll(backend)?;
        Ok(std::mem::take(&mut self.readbacks))
    }

    pub(super) fn trim(&mut self, backend: &dyn Backend) -> Result<()> {
        self.poll(backend)?;
        self.free.clear();
        self.in_flight.iter_mut().for_each(|call| call.is_trimmed = true);
        self.textures.trim();
        Ok(())
    }

    pub(super) fn prepare(&mut self, backend: &dyn Backend, call: Call<'_>, programs: &[Program]) -> Result<()> {
        let Call { schedule, textures, profiles, blobs } = call;
        self.formats.check(&self.gpu, backend.needs(), &schedule, textures)?;
        self.poll(backend)?;
        self.textures.reserve(&self.gpu, backend, &schedule, profiles)?;
        for table in schedule.tables() {
            // The rows are worked out once, and kept.
            (0..profiles.count()).for_each(|slot| _ = profiles.rows(table, slot));
        }
        let mut programs = schedule.draws().map(|draw| &draw.program).chain(programs);
        programs.try_for_each(|program| self.pipelines.get(&self.gpu, backend, program, blobs).map(drop))
    }

    /// Records the call into the host's `commands`, or without them submits it.
    ///
    /// # Safety
    /// Each texture is live and as described, and `commands` keeps the rules of `skinlight_commands`.
    pub(super) unsafe fn run(
        &mut self,
        backend: &dyn Backend,
        call: Call<'_>,
        commands: Option<Commands>,
    ) -> Result<()> {
        self.formats.check(&self.gpu, backend.needs(), &call.schedule, call.textures)?;
        call.textures.iter().try_for_each(|texture| backend.check(&*self.gpu.exposed.adapter, texture))?;
        let bindings = Binding::merge(call.textures)?;
        if let Some(commands) = commands {
            // SAFETY: the caller's promise.
            unsafe { self.report_completed(commands.completed_serial) };
            let recorded = self.in_flight.iter().filter(|call| matches!(call.serial, Serial::Host(_)));
            ensure!(
                recorded.count() < MAX_CALLS_IN_FLIGHT as usize,
                LimitExceeded,
                "commands.completed_serial is {}, which leaves {MAX_CALLS_IN_FLIGHT} calls unfinished: raise it as the \
                 GPU finishes command buffers",
                commands.completed_serial
            );
        }
        self.poll(backend)?;
        // On an error the flight is dropped, with whatever it has made.
        let mut flight = self.free.pop().unwrap_or_default();
        // SAFETY: the caller's promise.
        let serial = unsafe { self.fly(backend, &mut flight, call, &bindings, commands) }?;
        self.in_flight.push(InFlight { flight, serial, is_trimmed: false });
        Ok(())
    }

    /// # Safety
    /// The GPU has finished the recorded calls up to this serial, or will never run them.
    pub(super) unsafe fn report_completed(&mut self, completed: u64) {
        // SAFETY: the caller's promise.
        unsafe { self.land(|serial| matches!(serial, Serial::Host(serial) if serial <= completed)) };
    }

    /// # Safety
    /// As for [`Self::run`].
    unsafe fn fly(
        &mut self,
        backend: &dyn Backend,
        flight: &mut Flight,
        Call { schedule, profiles, blobs, .. }: Call<'_>,
        bindings: &[Binding<'_>],
        commands: Option<Commands>,
    ) -> Result<Serial> {
        let Self { gpu, textures, pipelines, encoder, in_flight, timer, calls, .. } = self;
        let no_queue = || {
            let message =
                "the context was created with no device.queue: record into a command buffer, or give the queue";
            Error::new(ErrorKind::InvalidArgument, message)
        };
        let destination = match commands {
            Some(commands) => Destination::Host(commands),
            None => Destination::Queue(backend.queue().ok_or_else(no_queue)?),
        };
        textures.reserve(gpu, backend, &schedule, profiles)?;
        let uploads = in_flight.iter().filter_map(|call| call.flight.transfers.upload.as_ref());
        let upload = Upload::stage(gpu, &schedule, textures, profiles, uploads)?;
        let timed = timer.as_ref().filter(|_| !schedule.passes.is_empty()).map(|timer| Timed {
            queries: timer.queries.clone(),
            labels: schedule.passes.iter().take(MOST_TIMED_PASSES).map(|pass| pass.label).collect(),
        });
        *calls += 1;
        flight.load(gpu, &schedule.constants, Transfers::new(&schedule, textures, upload, timed), *calls)?;
        // SAFETY: the caller's promise, and a queue's buffer is recording.
        unsafe {
            flight.bind(&mut Shared { gpu, backend, textures, pipelines, blobs }, &schedule, bindings)?;
            let call = BoundCall { backend, textures, pipelines, flight, schedule: &schedule, bindings };
            call.rehearse(&mut **encoder)?;
            match destination {
                Destination::Host(commands) => {
                    call.record(&mut **encoder, commands.buffer).map(|()| Serial::Host(commands.serial))
                }
                Destination::Queue(queue) => {
                    call.record(&mut **encoder, queue.begin()?).inspect_err(|_| queue.abandon())?;
                    queue.submit().map(Serial::Queue)
                }
            }
        }
    }

    /// Frees the submissions that have finished. It never waits.
    fn poll(&mut self, backend: &dyn Backend) -> Result<()> {
        if let Some(queue) = backend.queue() {
            let completed = queue.completed()?;
            // SAFETY: the queue says that they have finished.
            unsafe { self.land(|serial| matches!(serial, Serial::Queue(serial) if serial <= completed)) };
        }
        Ok(())
    }

    /// Takes the results of the calls that have finished, and frees their flights.
    ///
    /// # Safety
    /// The GPU has finished those that `has_finished` names, or will never run them.
    unsafe fn land(&mut self, has_finished: impl Fn(Serial) -> bool) {
        for InFlight { mut flight, is_trimmed, .. } in self.in_flight.extract_if(.., |call| has_finished(call.serial)) {
            // SAFETY: the caller's promise.
            if let Some(results) = unsafe { flight.results(&self.gpu) } {
                let Transfers { upload, timed, readback } = &flight.transfers;
                self.readbacks.extend(readback.iter().map(|rows| rows.unpack(results)));
                upload.iter().for_each(|upload| upload.confirm(&mut self.textures));
                if let (Some(timed), Some(timer)) = (timed, &mut self.timer) {
                    timer.history.push(&timed.labels, &results[TIMESTAMPS_AT..]);
                }
            }
            flight.clear();
            if !is_trimmed {
                self.free.push(flight);
            }
        }
    }
}

impl Timer {
    fn new(gpu: &HalDevice) -> Result<Self> {
        ensure!(
            gpu.exposed.features.contains(wgpu::Features::TIMESTAMP_QUERY),
            Unsupported,
            "timing needs timestamp queries, which this device or its queue lacks"
        );
        let (label, count) = (Some("skinlight timestamps"), 2 * MOST_TIMED_PASSES as u32);
        let descriptor = wgpu::wgt::QuerySetDescriptor { label, ty: wgpu::QueryType::Timestamp, count };
        // SAFETY: the device has timestamps, and the queue is only asked a question.
        unsafe {
            let queries = Arc::new(gpu.own(gpu.device.create_query_set(&descriptor).map_err(failure)?));
            Ok(Self { queries, history: TimingHistory::new(gpu.queue.get_timestamp_period()) })
        }
    }
}
