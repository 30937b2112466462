//! The effects through the public Rust API, against references worked out on the CPU.
//!
//! Errors are in 8-bit display levels unless they say otherwise. One or two levels cannot be seen, and about five show
//! on a smooth surface when two pictures are flipped. Run with `--nocapture` to print every figure.

mod albedo;
mod analytic;
mod arbitrary;
mod bloom;
mod cameras;
mod check;
mod debug_views;
mod diffusion;
mod encoding;
mod false_glow;
mod few_bits;
mod formats;
mod gl;
mod harness;
mod isolation;
mod lights;
mod matte_modes;
mod messages;
mod methods;
mod multisample;
mod occluders;
mod placement;
mod random_walk;
mod renderer;
mod shadow_maps;
mod skin_bounds;
mod skin_maps;
mod transmittance;
mod validation;
mod volume;
