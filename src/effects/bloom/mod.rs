//! Bloom: a lens's point-spread function, mixed into the frame.

mod lobes;
mod passes;
mod settings;

pub use passes::plan;
pub use settings::Bloom;
