//! Textures that wgpu has made but the driver had no memory for.
//!
//! hal takes every allocation to succeed, and keeps the texture. So nothing is submitted until each has been allocated
//! after all, or dropped.

use std::ptr::null;

use super::driver::Gl;
use crate::Result;
use crate::error::ensure;

/// The memory of a 2D texture or a 2D array.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Storage {
    pub(super) target: u32,
    pub(super) levels: i32,
    pub(super) format: u32,
    /// The pixel format and type that `glTexImage` wants with `format`, even for no data.
    pub(super) transfer: [u32; 2],
    pub(super) size: [i32; 2],
    pub(super) layers: i32,
}

impl Storage {
    /// Whether the bound texture got it. No buffer may be bound for unpacking.
    pub(super) unsafe fn allocate(self, gl: &Gl) -> bool {
        let Self { target, levels, format, transfer: [pixels, kind], size, layers } = self;
        // SAFETY: the caller's promise.
        unsafe {
            if let (Some(flat), Some(layered)) = (gl.TexStorage2D, gl.TexStorage3D) {
                match target {
                    glow::TEXTURE_2D => flat(target, levels, format, size[0], size[1]),
                    _ => layered(target, levels, format, size[0], size[1], layers),
                }
                return gl.get_parameter(target, glow::TEXTURE_IMMUTABLE_FORMAT) != 0;
            }
            gl.TexParameteri(target, glow::TEXTURE_MAX_LEVEL, levels - 1);
            (0..levels).all(|level| {
                let ([width, height], format) = (size.map(|side| (side >> level).max(1)), format as i32);
                match target {
                    glow::TEXTURE_2D => gl.TexImage2D(target, level, format, width, height, 0, pixels, kind, null()),
                    _ => gl.TexImage3D(target, level, format, width, height, layers, 0, pixels, kind, null()),
                }
                gl.get_of_level(target, level, glow::TEXTURE_WIDTH) != Some(0)
            })
        }
    }
}

#[derive(Default)]
pub(super) struct Owed(Vec<(u32, Storage)>);

impl Owed {
    /// Gives the bound texture its storage, now or in [`Self::settle`].
    pub(super) unsafe fn allocate(&mut self, gl: &Gl, storage: Storage) {
        // SAFETY: the caller's promise.
        unsafe {
            if !storage.allocate(gl) {
                self.0.push((gl.get(glow::TEXTURE_BINDING_2D), storage));
            }
        }
    }

    /// Forgets a texture that is deleted, as the host may be given its name next.
    pub(super) fn forget(&mut self, names: &[u32]) {
        self.0.retain(|(name, _)| !names.contains(name));
    }

    /// Tries each again. The active unit's bindings must be saved.
    pub(super) unsafe fn settle(&mut self, gl: &Gl) -> Result<()> {
        // SAFETY: the caller's promise.
        self.0.retain(|(name, storage)| unsafe {
            gl.BindTexture(glow::TEXTURE_2D, *name);
            !storage.allocate(gl)
        });
        ensure!(
            self.0.is_empty(),
            OutOfMemory,
            "the device is out of memory: free some and try again, or trim the context and use a smaller viewport"
        );
        Ok(())
    }
}
