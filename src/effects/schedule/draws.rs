//! The schedule: what an executor is given to run.

use super::pass::Uniform;
use super::profiles::Table;
use super::program::Program;
use super::resource::{Scratch, Target};
use crate::effects::image::Rect;

/// Everything that one call does on the GPU, in order. Each pass may read what any earlier one wrote.
pub struct Schedule<'a, T> {
    pub passes: Vec<RenderPass<'a, T>>,
    /// The bytes of every uniform block. Each block starts at a multiple of 256.
    pub constants: Vec<u8>,
    /// A small scratch texture to copy to the CPU after the last pass, without waiting for it.
    pub readback: Option<Scratch>,
}

/// Draws to one target. None of them reads it.
pub struct RenderPass<'a, T> {
    pub label: &'static str,
    pub target: Target<'a, T>,
    /// The viewport, in the target's texels.
    pub area: Rect,
    /// The whole target, border included, is first cleared to zero. Otherwise it is loaded.
    pub clears: bool,
    /// It may be empty, if the pass only clears.
    pub draws: Vec<Draw<'a, T>>,
}

/// One instance of `vertices` vertices, with no vertex buffer.
pub struct Draw<'a, T> {
    pub program: Program,
    /// The uniform blocks and their slots, in the order of the slots.
    pub blocks: Vec<(u32, Uniform)>,
    /// The textures and their slots, in the order of the slots.
    pub textures: Vec<(u32, Bound<'a, T>)>,
    /// Inside the pass's area, and never empty.
    pub scissor: Rect,
    pub vertices: u32,
}

/// A texture that a draw reads.
pub enum Bound<'a, T> {
    Host(HostView<'a, T>),
    Scratch(Scratch),
    Table(&'static Table),
}

/// The part of a host's texture that a draw reads.
pub struct HostView<'a, T> {
    /// The input's name in the shader, for messages.
    pub name: &'static str,
    pub texture: &'a T,
    /// The first layer and the last.
    pub layers: (u32, u32),
    /// The shader declares an array, even if there is one layer.
    pub is_array: bool,
    pub mip: u32,
    pub aspect: wgpu::TextureAspect,
}

impl<'a, T> Schedule<'a, T> {
    pub fn draws(&self) -> impl Iterator<Item = &Draw<'a, T>> {
        self.passes.iter().flat_map(|pass| &pass.draws)
    }

    /// The scratch textures, some of them more than once. None is read before a pass of this schedule has cleared it.
    pub fn scratch(&self) -> impl Iterator<Item = Scratch> {
        self.passes.iter().filter_map(|pass| match pass.target {
            Target::Scratch(scratch) => Some(scratch),
            Target::Host(_) => None,
        })
    }

    /// The tables that must be up to date before the first pass, some of them more than once.
    pub fn tables(&self) -> impl Iterator<Item = &'static Table> {
        self.draws().flat_map(|draw| &draw.textures).filter_map(|(_, bound)| match bound {
            Bound::Table(table) => Some(*table),
            _ => None,
        })
    }

    /// Each draw's label and whole WGSL module.
    pub fn shaders(&self) -> Vec<(&'static str, String)> {
        self.draws().map(|draw| (draw.program.label, draw.program.wgsl())).collect()
    }
}
