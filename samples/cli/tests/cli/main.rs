//! The `skinlight` program and its files, on frames and models that the tests make.

mod apply;
mod ball;
mod bench;
mod format;
mod gltf_features;
mod images;
mod mistakes;
mod models;
mod paper;
mod render;
mod shaders;
mod support;
#[cfg(target_os = "linux")]
mod window;
