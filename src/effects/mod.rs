//! The effects, in safe Rust. They plan a call's work as plain data; only `gpu` and `renderer` run it, on wgpu.

pub mod bloom;
pub mod camera;
mod canvas;
pub mod check;
mod checks;
mod copy;
pub mod frame;
pub mod gpu;
pub mod image;
mod lens;
pub mod light_map;
pub mod limits;
pub mod planner;
pub mod renderer;
pub mod scattering;
pub mod schedule;
pub mod shading;
pub mod timings;
pub mod translate;
mod variants;
