//! Light that enters the body where the camera cannot see. docs/transmittance.md has the equations.

mod grid;
mod lights;
mod maps;
mod passes;
mod tables;

pub use grid::{Transmitted, with_transmitted};
pub use lights::{Lights, lights};
pub use passes::{needs_half_size, plan, thickness};
