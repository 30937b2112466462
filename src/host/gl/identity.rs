//! Tells the host's context from every other.

use std::hash::{BuildHasher, RandomState};

use super::driver::{Gl, written};
use super::window_system::WindowSystem;
use crate::Result;
use crate::error::ensure;

/// A compatibility context treats attribute 0 apart.
const MARKED: [u32; 2] = [1, 2];

/// A handle is not enough: the host may bring a window system of its own, and a new context may get an old one's
/// address. Vertex arrays are never shared, so ours carries a random mark, in the divisors of attributes that it never uses.
pub(super) struct Identity {
    window_system: Option<WindowSystem>,
    pub(super) vertex_array: u32,
    mark: [u32; 2],
}

impl Identity {
    /// Marks the current context.
    pub(super) unsafe fn new(gl: &Gl, window_system: Option<WindowSystem>) -> Self {
        let mark = MARKED.map(|index| RandomState::new().hash_one(index) as u32 >> 1);
        // SAFETY: the caller's promise.
        unsafe {
            let vertex_array = written(|to| gl.GenVertexArrays(1, to));
            inside(gl, vertex_array, || {
                MARKED.into_iter().zip(mark).for_each(|(index, part)| gl.VertexAttribDivisor(index, part))
            });
            Self { window_system, vertex_array, mark }
        }
    }

    pub(super) fn check(&self, gl: &Gl) -> Result<()> {
        let has_handle = self.window_system.as_ref().is_none_or(WindowSystem::is_current);
        // SAFETY: these calls are harmless in any context, and do nothing in one that was reset or with none.
        let (answers, is_marked) = unsafe {
            let answers = has_handle && gl.get(glow::MAX_TEXTURE_SIZE) != 0;
            let divisor = |index| written(|to| gl.GetVertexAttribiv(index, glow::VERTEX_ATTRIB_ARRAY_DIVISOR, to));
            let read = || MARKED.map(|index| divisor(index) as u32);
            (
                answers,
                answers && gl.IsVertexArray(self.vertex_array) != 0 && inside(gl, self.vertex_array, read) == self.mark,
            )
        };
        ensure!(
            answers || !has_handle || self.window_system.is_none(),
            DeviceLost,
            "the OpenGL context was reset: destroy this context, and create another on a new one"
        );
        ensure!(
            is_marked,
            InvalidArgument,
            "the OpenGL context that this context was created on is not current on this thread: make it current first"
        );
        Ok(())
    }
}

unsafe fn inside<T>(gl: &Gl, vertex_array: u32, body: impl FnOnce() -> T) -> T {
    // SAFETY: the caller's promise.
    unsafe {
        let theirs = gl.get(glow::VERTEX_ARRAY_BINDING);
        gl.BindVertexArray(vertex_array);
        let value = body();
        gl.BindVertexArray(theirs);
        value
    }
}
