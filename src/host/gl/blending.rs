//! Saves how each draw buffer is blended and masked.

use super::driver::Gl;
use super::journal::Journal;
use super::state::indexed_switch;

/// How one draw buffer, or all of them, is written.
#[derive(Clone, Copy, PartialEq)]
struct Blend {
    mask: [u8; 4],
    equations: [u32; 2],
    factors: [u32; 4],
}

impl Blend {
    unsafe fn read(gl: &Gl, index: Option<u32>) -> Self {
        // SAFETY: the caller's promise.
        let get = |what, index| unsafe { gl.get_four(what, index) };
        // OpenGL 3.3 has a mask for each draw buffer, but one blend function for all.
        let first = |what| get(what, index.filter(|_| gl.BlendEquationi.is_some()))[0] as u32;
        Self {
            mask: get(glow::COLOR_WRITEMASK, index).map(|flag| u8::from(flag != 0)),
            equations: [glow::BLEND_EQUATION_RGB, glow::BLEND_EQUATION_ALPHA].map(first),
            factors: [glow::BLEND_SRC_RGB, glow::BLEND_DST_RGB, glow::BLEND_SRC_ALPHA, glow::BLEND_DST_ALPHA]
                .map(first),
        }
    }

    /// The advanced equations can be set only for colour and alpha together.
    unsafe fn write(self, gl: &Gl, index: Option<u32>) {
        let Self { mask: [r, g, b, a], equations: [color, alpha], factors: [p, q, s, t] } = self;
        // SAFETY: the caller's promise.
        unsafe {
            match (index, gl.ColorMaski) {
                (Some(index), Some(mask)) => mask(index, r, g, b, a),
                _ => gl.ColorMask(r, g, b, a),
            }
            match (index, gl.BlendFuncSeparatei, gl.BlendEquationi, gl.BlendEquationSeparatei) {
                (Some(index), Some(factors), Some(together), Some(apart)) => {
                    factors(index, p, q, s, t);
                    if color == alpha { together(index, color) } else { apart(index, color, alpha) }
                }
                _ => {
                    gl.BlendFuncSeparate(p, q, s, t);
                    if color == alpha { gl.BlendEquation(color) } else { gl.BlendEquationSeparate(color, alpha) }
                }
            }
        }
    }
}

pub(super) unsafe fn take(gl: &Gl, journal: &mut Journal) {
    // SAFETY: the caller's promise, which holds for the journal too.
    unsafe {
        let count = if gl.ColorMaski.is_some() { gl.get(glow::MAX_DRAW_BUFFERS) } else { 1 };
        let first = Blend::read(gl, None);
        let others = (1..count).map(|index| (index, Blend::read(gl, Some(index))));
        let others: Vec<_> = others.filter(|(_, blend)| *blend != first).collect();
        journal.note(move |gl| {
            first.write(gl, None);
            others.into_iter().for_each(|(index, blend)| blend.write(gl, Some(index)));
        });
        indexed_switch(gl, glow::BLEND, count, journal);
    }
}
