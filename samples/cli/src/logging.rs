//! The program's log.

use std::io::Write;
use std::sync::atomic::{AtomicU64, Ordering};

static OBJECTS_MADE: AtomicU64 = AtomicU64::new(0);

/// Sends the log to standard error.
pub fn install(verbose: bool) {
    if log::set_logger(Box::leak(Box::new(Logger { verbose }))).is_ok() {
        log::set_max_level(log::LevelFilter::Debug);
    }
}

/// How many pipelines and textures the library has said that it made.
pub fn objects_made() -> u64 {
    OBJECTS_MADE.load(Ordering::Relaxed)
}

/// Prints skinlight's warnings, and with `--verbose` its debug lines and wgpu's notes.
struct Logger {
    verbose: bool,
}

impl log::Log for Logger {
    fn enabled(&self, metadata: &log::Metadata<'_>) -> bool {
        match (metadata.target().starts_with("skinlight"), self.verbose) {
            (true, true) => true,
            (true, false) => metadata.level() <= log::Level::Warn,
            (false, verbose) => verbose && metadata.level() <= log::Level::Info,
        }
    }

    fn log(&self, record: &log::Record<'_>) {
        if record.target().starts_with("skinlight") {
            let message = record.args().to_string();
            let made = message.starts_with("building pipeline") || message.starts_with("allocating");
            OBJECTS_MADE.fetch_add(made.into(), Ordering::Relaxed);
        }
        if self.enabled(record.metadata()) {
            // The input check gives its advice in the C header's words, and here the reader has a frame.json.
            let message = record.args().to_string();
            let message = message.replace("SKINLIGHT_DEPTH_ENCODING_LINEAR", r#""depth_encoding": "linear""#);
            let _ = writeln!(std::io::stderr(), "{}: {message}", record.level().as_str().to_lowercase());
        }
    }

    fn flush(&self) {}
}
