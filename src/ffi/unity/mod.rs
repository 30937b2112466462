//! The library as a Unity native plugin.
//!
//! A script enqueues a [`job::Job`] on the main thread and gets a ticket, which is its event's data. On the render
//! thread the event asks Unity for the textures, and records the job into Unity's command buffer. Where Unity lends
//! none, the job is submitted once Unity lends its queue, perhaps on a third thread.
//!
//! None of this is in `include/skinlight.h`: [`exports`] becomes `include/skinlight_unity.h`.

/// cbindgen:ignore
mod console;
/// cbindgen:ignore
#[cfg(windows)]
mod d3d11;
/// cbindgen:ignore
#[cfg(windows)]
mod d3d12;
/// cbindgen:ignore
#[cfg(windows)]
mod d3d12_submit;
/// cbindgen:ignore
mod device;
/// cbindgen:ignore
#[cfg(windows)]
mod dxgi;
/// cbindgen:ignore
mod exports;
/// cbindgen:ignore
mod interfaces;
/// cbindgen:ignore
mod job;
/// cbindgen:ignore
#[cfg(target_vendor = "apple")]
mod metal;
/// cbindgen:ignore
#[cfg(not(target_vendor = "apple"))]
mod opengl;
/// cbindgen:ignore
mod plugin;
/// cbindgen:ignore
mod tickets;
/// cbindgen:ignore
#[cfg(not(target_vendor = "apple"))]
mod vulkan;
