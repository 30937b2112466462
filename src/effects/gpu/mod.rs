//! The executor that runs a schedule through wgpu's safe API. It knows nothing of skin.

mod capabilities;
mod errors;
mod executor;
mod pipelines;
mod readbacks;
mod scratch;
mod tables;
mod timing;
mod uploads;
mod views;

pub use capabilities::capabilities;
pub use executor::WgpuExecutor;
pub use pipelines::Compile;
pub use timing::PassTiming;
