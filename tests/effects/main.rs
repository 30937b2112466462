//! The effects through the public Rust API, against references worked out on the CPU.
//!
//! Errors are in 8-bit display levels unless they say otherwise. One or two levels cannot be seen, and about five show
//! on a smooth surface when two pictures are flipped. Run with `--nocapture` to print every figure.

mod analytic;
mod arbitrary;
mod bloom;
mod cameras;
mod check;
mod debug_views;
mod diffusion;
mod encoding;
mod false_glow;
mod formats;
mod gl;
mod harness;
mod isolation;
mod lights;
mod messages;
mod methods;
mod multisample;
mod placement;
mod renderer;
mod transmittance;
mod validation;
