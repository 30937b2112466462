//! Running the effects on a host's own device: a shared [`Runtime`] plans each call, and an [`Executor`] runs it.
//!
//! The executors [`hal`] and [`on_wgpu`] each have a thin back end for every graphics API that they serve.

mod cache;
#[cfg(windows)]
pub(crate) mod d3d11;
#[cfg(windows)]
pub(crate) mod d3d12;
#[cfg(windows)]
pub(crate) mod direct3d;
mod executor;
#[cfg(not(target_vendor = "apple"))]
pub(crate) mod gl;
mod hal;
#[cfg(target_vendor = "apple")]
pub(crate) mod metal;
#[cfg(not(target_vendor = "apple"))]
mod on_wgpu;
mod runtime;
mod texture;
mod trusted;
#[cfg(not(target_vendor = "apple"))]
pub(crate) mod vulkan;

use cache::Blobs;
pub(crate) use executor::Commands;
use executor::{Call, Executor};
pub(crate) use runtime::{Runtime, Work};
pub(crate) use texture::{Binding, HostTexture, Role, State, TextureKind};

use crate::{Error, ErrorKind, Result};

/// A graphics API that has, or on another platform has, a back end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Api {
    Vulkan,
    D3d11,
    D3d12,
    Metal,
    OpenGl,
}

/// The APIs that this build has a back end for.
const BUILT: &[Api] = &[
    #[cfg(not(target_vendor = "apple"))]
    Api::Vulkan,
    #[cfg(windows)]
    Api::D3d12,
    #[cfg(windows)]
    Api::D3d11,
    #[cfg(target_vendor = "apple")]
    Api::Metal,
    #[cfg(not(target_vendor = "apple"))]
    Api::OpenGl,
];

impl Api {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Vulkan => "Vulkan",
            Self::D3d11 => "Direct3D 11",
            Self::D3d12 => "Direct3D 12",
            Self::Metal => "Metal",
            Self::OpenGl => "OpenGL",
        }
    }

    pub(crate) fn check_built(self) -> Result<()> {
        if BUILT.contains(&self) { Ok(()) } else { Err(unsupported(self.name())) }
    }
}

/// The refusal of a graphics API, naming the alternatives.
pub(crate) fn unsupported(api: &str) -> Error {
    let alternatives = BUILT.iter().map(|api| api.name()).collect::<Vec<_>>().join(" or ");
    Error::new(ErrorKind::Unsupported, format!("{api} is unsupported on this platform: run the host on {alternatives}"))
}

/// The most recorded calls that a context keeps unfinished. More can only mean that the host reports none finished.
pub(crate) const MAX_CALLS_IN_FLIGHT: u32 = 1024;

/// A panic, as the error of the call that it ended.
pub(crate) fn panic_error(panic: Box<dyn std::any::Any + Send>) -> Error {
    let text = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
    Error::new(ErrorKind::Internal, format!("skinlight failed: {}", text.unwrap_or("no reason was given")))
}
