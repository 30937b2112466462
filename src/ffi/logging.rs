//! Sends the `log` crate's records to the callback of the context that the current thread is calling.
//!
//! `log` has one logger for the process. Ours holds no callback, so contexts never see each other's messages and none
//! is called after its context is gone.

use std::cell::Cell;
use std::ffi::{CString, c_char, c_void};
use std::sync::OnceLock;

use log::{Level, LevelFilter};

use super::error::Result;

/// How much a message matters.
#[repr(u32)]
#[derive(Clone, Copy)]
pub enum skinlight_log_level {
    /// As a filter, the same as `SKINLIGHT_LOG_LEVEL_WARNING`. No message has it.
    Default = 0,
    /// A call failed.
    Error = 1,
    /// Something is suspect.
    Warning = 2,
    /// A rare event, such as adopting a device.
    Info = 3,
    /// Detail for a bug report.
    Debug = 4,
}

pub(super) const LEVELS: [(skinlight_log_level, LevelFilter); 5] = [
    (skinlight_log_level::Default, LevelFilter::Warn),
    (skinlight_log_level::Error, LevelFilter::Error),
    (skinlight_log_level::Warning, LevelFilter::Warn),
    (skinlight_log_level::Info, LevelFilter::Info),
    (skinlight_log_level::Debug, LevelFilter::Debug),
];

/// Receives a UTF-8 message that lasts until it returns. It runs only inside a call on its context, on that call's
/// thread. It must not throw, nor use the context.
pub type skinlight_log_callback =
    Option<unsafe extern "C" fn(user_data: *mut c_void, level: skinlight_log_level, message: *const c_char)>;

/// Where one context's messages go.
#[derive(Clone, Copy)]
pub(crate) struct Sink {
    callback: skinlight_log_callback,
    user_data: *mut c_void,
    filter: LevelFilter,
}

// SAFETY: `user_data` is only handed back to the callback, which the header says may run on any calling thread.
unsafe impl Send for Sink {}
// SAFETY: as above.
unsafe impl Sync for Sink {}

thread_local! {
    static CURRENT: Cell<Option<Sink>> = const { Cell::new(None) };
}

impl Sink {
    /// # Safety
    /// `callback` can be called with `user_data` for as long as the sink is used.
    pub(crate) unsafe fn new(callback: skinlight_log_callback, user_data: *mut c_void, filter: LevelFilter) -> Self {
        super::process::prepare();
        // A Rust program that links skinlight statically may have its own logger, which then stays.
        static INSTALLED: OnceLock<bool> = OnceLock::new();
        if callback.is_some() && *INSTALLED.get_or_init(|| log::set_logger(&Router).is_ok()) {
            log::set_max_level(log::max_level().max(filter));
        }
        Self { callback, user_data, filter }
    }

    /// Runs `body` with this thread's messages coming here, and logs its error.
    pub(crate) fn capture<T>(self, body: impl FnOnce() -> Result<T>) -> Result<T> {
        struct Restore(Option<Sink>);
        impl Drop for Restore {
            fn drop(&mut self) {
                CURRENT.set(self.0);
            }
        }
        let _restore = Restore(CURRENT.replace(Some(self)));
        body().inspect_err(|error| self.send(Level::Error, error))
    }

    fn send(self, level: Level, message: &dyn std::fmt::Display) {
        let Some(callback) = self.callback.filter(|_| level <= self.filter) else { return };
        let level = match level {
            Level::Error => skinlight_log_level::Error,
            Level::Warn => skinlight_log_level::Warning,
            Level::Info => skinlight_log_level::Info,
            Level::Debug | Level::Trace => skinlight_log_level::Debug,
        };
        let message = CString::new(message.to_string().replace('\0', " ")).unwrap_or_default();
        // SAFETY: the promise made to `new`.
        unsafe { callback(self.user_data, level, message.as_ptr()) };
    }
}

/// Logs an error if this thread is inside a call on a context, and says whether it is.
pub(super) fn report(error: &dyn std::fmt::Display) -> bool {
    CURRENT.get().inspect(|sink| sink.send(Level::Error, error)).is_some()
}

struct Router;

impl log::Log for Router {
    fn enabled(&self, _: &log::Metadata<'_>) -> bool {
        CURRENT.get().is_some()
    }

    fn log(&self, record: &log::Record<'_>) {
        // wgpu warns of features that we hide from it or never use, and a host can do nothing about those.
        // On OpenGL ES it also calls its ordinary way of reading a buffer back an error.
        let is_harmless = record.level() != Level::Error || record.args().as_str() == Some("Fake map");
        let is_noise = is_harmless && !record.target().starts_with("skinlight");
        if let Some(sink) = CURRENT.get() {
            sink.send(if is_noise { Level::Debug } else { record.level() }, record.args());
        }
    }

    fn flush(&self) {}
}
