//! One of Unity's graphics devices, from its first event to its shutdown, and the path of a job through it.

use std::ffi::c_void;
use std::mem::MaybeUninit;

use parking_lot::Mutex;

use super::console;
use super::exports::{skinlight_unity_event, skinlight_unity_job};
use super::interfaces::RenderEventCallback;
use super::job::Job;
use super::tickets::{Ticket, Waiting};
use crate::ffi::context::{skinlight_context, skinlight_destroy, skinlight_options};
use crate::ffi::error::{Error, Result};
use crate::ffi::logging::skinlight_log_level;
use crate::ffi::pointer::Versioned;
use crate::ffi::result::skinlight_result;
use crate::host::{Api, Commands};

/// How a job reaches the GPU, once its textures are ready.
#[allow(dead_code, reason = "each platform uses its own")]
pub(super) enum Route {
    /// It is recorded into Unity's own command buffer.
    Record(Commands),
    /// The event has the queue.
    Submit,
    /// Unity's `AccessQueue` lends the queue to a callback.
    RequestQueue(unsafe extern "system" fn(RenderEventCallback, i32, *mut c_void, bool)),
    /// The script issues a second event, which has the queue.
    NextEvent,
}

/// What differs between Unity's graphics APIs. Its methods run only while the device is alive.
pub(super) trait Bridge: Send + Sync {
    fn api(&self) -> Api;

    /// How many events the script issues for a job: 2 where the route is [`Route::NextEvent`].
    fn event_count(&self) -> i32 {
        1
    }

    /// Tells Unity what the events from `first_id` on need.
    ///
    /// # Safety
    /// The device is being initialised.
    unsafe fn configure(&self, _first_id: i32) {}

    /// Finds the job's textures, and has Unity make them ready for it.
    ///
    /// # Safety
    /// This is the job's first event, and its handles are live.
    unsafe fn access(&self, job: &mut Job) -> Result<Route>;

    /// Calls the API's `skinlight_create_` function.
    ///
    /// # Safety
    /// This thread is where [`Self::access`] has routed a job.
    unsafe fn create(&self, options: &skinlight_options, context: &mut *mut skinlight_context) -> skinlight_result;
}

/// Unity had no texture behind a render buffer.
pub(super) fn no_texture(name: &str) -> Error {
    let message = format!("{name}.handle has no texture: give the render buffer of a render texture that is created");
    Error::new(skinlight_result::SKINLIGHT_ERROR_INVALID_ARGUMENT, message)
}

struct Context {
    raw: *mut skinlight_context,
    slots_used: usize,
    /// The serial of the latest job recorded into a buffer of Unity's, until that is known to have finished.
    unfinished: Option<u64>,
}

// SAFETY: any thread may use a context.
unsafe impl Send for Context {}

impl Drop for Context {
    fn drop(&mut self) {
        // SAFETY: it is ours alone, and is dropped before Unity's device is.
        unsafe { skinlight_destroy(self.raw) };
    }
}

pub(super) struct Device {
    bridge: Box<dyn Bridge>,
    first_id: i32,
    for_event: Waiting,
    for_queue: Waiting,
    /// Made by the first job, on the thread that Unity allows. No script waits for this lock.
    context: Mutex<Option<Context>>,
    /// Why no job will run on this device again.
    failure: Mutex<Option<(skinlight_result, String)>>,
}

impl Device {
    /// How many event IDs a device takes.
    pub(super) const EVENT_IDS: i32 = 2;

    /// # Safety
    /// Unity's device is being initialised, and [`Self::close`] is called before it goes.
    pub(super) unsafe fn new(bridge: Box<dyn Bridge>, first_id: i32) -> Self {
        // SAFETY: the caller's promise.
        unsafe { bridge.configure(first_id) };
        let (for_event, for_queue, context, failure) = Default::default();
        Self { bridge, first_id, for_event, for_queue, context, failure }
    }

    /// Waits for the job under way and for what was submitted, and frees all that was made on the device.
    ///
    /// Unity's own buffers cannot be waited for. Unless Unity `is_idle`, a context that one of them may still use is
    /// leaked.
    pub(super) fn close(&self, is_idle: bool) {
        self.fail(&Error::new(skinlight_result::SKINLIGHT_ERROR_DEVICE_LOST, "Unity has shut its device down"));
        match self.context.lock().take() {
            Some(context) if context.unfinished.is_some() && !is_idle => std::mem::forget(context),
            context => drop(context),
        }
    }

    pub(super) fn check(&self) -> Result<()> {
        self.failure.lock().as_ref().map_or(Ok(()), |(code, message)| Err(Error::new(*code, message)))
    }

    fn fail(&self, error: &Error) {
        self.failure.lock().get_or_insert_with(|| (error.code, error.message.clone()));
    }

    /// # Safety
    /// The header's pointer rules.
    pub(super) unsafe fn enqueue(
        &self,
        job: *const skinlight_unity_job,
        callback: RenderEventCallback,
    ) -> Result<skinlight_unity_event> {
        self.check()?;
        let ticket = Ticket::next();
        // SAFETY: the caller's promise.
        self.for_event.put(ticket, unsafe { Job::read(job, self.bridge.api()) }?);
        Ok(skinlight_unity_event {
            // SAFETY: Unity calls it as what it is.
            callback: Some(unsafe { std::mem::transmute::<RenderEventCallback, unsafe extern "C" fn()>(callback) }),
            data: ticket.data(),
            first_id: self.first_id,
            id_count: self.bridge.event_count(),
        })
    }

    /// Takes a job one step on. `callback` comes back here.
    ///
    /// # Safety
    /// Unity is calling `callback`, and the textures of the ticket's job are live.
    pub(super) unsafe fn on_event(&self, id: i32, ticket: Ticket, callback: RenderEventCallback) -> Result<()> {
        let queue_id = self.first_id + 1;
        if id == queue_id {
            // SAFETY: a job waits here only for the call that has the queue.
            return self.for_queue.take(ticket).map_or(Ok(()), |job| unsafe { self.run(&job, None) });
        }
        // An event of any other ID is not configured for what follows.
        let Some(mut job) = (id == self.first_id).then(|| self.for_event.take(ticket)).flatten() else { return Ok(()) };
        // SAFETY: the caller's promise. No lock is held, since Unity may call back before `AccessQueue` returns.
        unsafe {
            match self.bridge.access(&mut job)? {
                Route::Record(commands) => self.run(&job, Some(commands))?,
                Route::Submit => self.run(&job, None)?,
                Route::NextEvent => self.for_queue.put(ticket, job),
                Route::RequestQueue(access_queue) => {
                    self.for_queue.put(ticket, job);
                    access_queue(callback, queue_id, ticket.data(), true);
                }
            }
        }
        Ok(())
    }

    /// # Safety
    /// The job's textures are ready. Unity is recording `commands`; or there are none, this thread has the queue, and
    /// Unity has submitted what comes before.
    unsafe fn run(&self, job: &Job, commands: Option<Commands>) -> Result<()> {
        use skinlight_result::{SKINLIGHT_ERROR_DEVICE_LOST, SKINLIGHT_ERROR_INTERNAL};

        let mut context = self.context.lock();
        if self.check().is_err() || (context.is_none() && job.is_empty()) {
            return Ok(());
        }
        let Context { raw, slots_used, unfinished } = match &mut *context {
            Some(context) => context,
            // SAFETY: the caller's promise.
            none => none.insert(unsafe { self.create() }.inspect_err(|error| self.fail(error))?),
        };
        if let Some(Commands { serial, completed_serial, .. }) = commands {
            *unfinished =
                if job.is_empty() { unfinished.filter(|last| *last > completed_serial) } else { Some(serial) };
        }
        // SAFETY: the context is live, and the rest is the caller's promise.
        let outcome = unsafe { (**raw).lock(|runtime| job.run(runtime, slots_used, commands)) };
        if let Err(error @ Error { code: SKINLIGHT_ERROR_DEVICE_LOST | SKINLIGHT_ERROR_INTERNAL, .. }) = &outcome {
            // The context stays until the device goes, since Unity's buffers may still use it.
            self.fail(error);
        }
        outcome
    }

    /// # Safety
    /// As for [`Bridge::create`].
    unsafe fn create(&self) -> Result<Context> {
        let options = skinlight_options {
            log_level: MaybeUninit::new(skinlight_log_level::Warning),
            log: Some(console::on_message),
            ..sized()
        };
        let mut raw = std::ptr::null_mut();
        // SAFETY: the caller's promise.
        match unsafe { self.bridge.create(&options, &mut raw) } {
            skinlight_result::SKINLIGHT_OK => Ok(Context { raw, slots_used: 0, unfinished: None }),
            code => Err(Error::new(code, console::last_error())),
        }
    }
}

/// A struct as its `_init` function leaves it.
pub(super) fn sized<T: Versioned>() -> T {
    let mut value = T::defaults();
    // SAFETY: a versioned struct starts with its size, as a `u32`.
    unsafe { (&raw mut value).cast::<u32>().write(size_of::<T>() as u32) };
    value
}
