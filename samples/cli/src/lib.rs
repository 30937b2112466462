//! The parts of the `skinlight` program, shared by its commands and its tests. This is not a stable API.

pub mod apply;
pub mod bench;
pub mod capture;
pub mod effect_flags;
pub mod flags;
pub mod gpu;
pub mod logging;
pub mod model;
pub mod names;
pub mod paper;
pub mod picture;
pub mod render;
pub mod role;
pub mod shaders;
pub mod studio;
pub mod viewer;
