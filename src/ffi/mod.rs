//! The C boundary. cbindgen turns this folder into `include/skinlight.h`, comments included.
//!
//! Types carry their C names. An enum that a caller fills in is held as `MaybeUninit<Enum>`, which may hold any bits
//! and which cbindgen prints as the bare enum; [`pointer::choose`] is the one way to read it.

// The header's preamble states the pointer rules once, for every function.
#![allow(non_camel_case_types, clippy::missing_safety_doc)]

pub(crate) mod boundary;
pub(crate) mod error;
mod names;
pub(crate) mod pointer;
mod process;

// The header follows the order of these groups.
pub(crate) mod result;
mod version;

pub(crate) mod context;
mod device;
pub(crate) mod logging;

mod create_d3d11;
mod create_d3d12;
mod create_metal;
mod create_opengl;
mod create_vulkan;

mod format;
pub(crate) mod texture;

mod camera;
mod light;
mod light_fit;
pub(crate) mod profile;
mod scattering;
mod settings;

pub(crate) mod commands;

pub(crate) mod frame;
mod light_map;
mod pipeline_cache;
mod statistics;

pub(crate) mod check;
mod plan;

pub(crate) mod unity;

// The benchmark calls these as a C host does. They are no part of the Rust API.
pub use self::{
    camera::*, commands::*, context::*, create_vulkan::*, device::*, format::*, frame::*, light::*, profile::*,
    result::*, scattering::*, statistics::*, texture::*,
};
