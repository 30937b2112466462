//! The schedule's format in C. The format is promised. The passes, textures and programs in it are not.

use std::ffi::{c_char, c_void};

use crate::ffi::format::skinlight_format;
use crate::ffi::pointer::versioned;
use crate::ffi::texture::skinlight_rect;

/// Who makes a texture of a schedule, and what it holds.
#[repr(u32)]
#[derive(Clone, Copy, PartialEq)]
pub enum skinlight_schedule_texture_kind {
    /// Part of a texture that the frame named.
    Host = 0,
    /// The executor's own: sampled and rendered to, with one layer, mip and sample. Nothing in it is needed after the
    /// schedule.
    Scratch = 1,
    /// The executor's own: sampled and uploaded to, with one layer, mip and sample.
    Table = 2,
}

/// The part of each texel that a shader sees.
#[repr(u32)]
#[derive(Clone, Copy, PartialEq)]
pub enum skinlight_aspect {
    /// All the channels of a colour format.
    Color = 0,
    /// The depth of a depth or depth-stencil format.
    Depth = 1,
    /// The stencil, as an unsigned integer.
    Stencil = 2,
}

/// A texture that a schedule reads or draws to. It never grows.
#[repr(C)]
#[derive(Clone, Copy, PartialEq)]
pub struct skinlight_schedule_texture {
    /// For a host's texture, its `handle`. For the others, a number below `skinlight_schedule::own_texture_count` that
    /// means one texture, of one kind and format, for as long as the planner lives.
    pub id: u64,
    /// For a table, a number above 0 that changes whenever `texels` do. Upload them if the texture holds another
    /// revision.
    pub revision: u64,
    /// For a table, `height` rows of `row_bytes` each, to go at the texture's corner.
    pub texels: *const c_void,
    /// A name for graphics debuggers.
    pub label: *const c_char,
    /// Who makes it.
    pub kind: skinlight_schedule_texture_kind,
    /// The whole texture's format.
    pub format: skinlight_format,
    /// For a host's texture, the width of mip 0. For the others, the least width: a larger texture serves as well.
    pub width: u32,
    /// The same for the height.
    pub height: u32,
    /// For a table, the length of a row in bytes. Rows have no padding.
    pub row_bytes: u32,
    /// The first layer to bind.
    pub layer: u32,
    /// The layers to bind.
    pub layer_count: u32,
    /// The one mip to bind, which the shader sees as mip 0.
    pub mip: u32,
    /// The aspect to bind.
    pub aspect: skinlight_aspect,
    /// Not 0 if it must be bound as a 2D array, even of one layer.
    pub is_array: u32,
    /// Samples in a pixel.
    pub sample_count: u32,
    /// 0.
    pub reserved: u32,
}

/// What a draw binds to one resource of its program. It never grows.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct skinlight_schedule_binding {
    /// For a texture, its index in `skinlight_schedule::textures`.
    pub texture: u32,
    /// For constants, where they start in `skinlight_schedule::constants`: a multiple of 256.
    pub offset: u32,
    /// For constants, their size in bytes: a multiple of 16.
    pub size: u32,
}

/// One instance of a triangle list, with no vertex or index buffer. It never grows.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct skinlight_schedule_draw {
    /// The hash of its program, for `skinlight_get_program`.
    pub program: u64,
    /// It lies inside the pass's viewport, and is never empty.
    pub scissor: skinlight_rect,
    /// The vertices to draw, counted from 0.
    pub vertex_count: u32,
    /// Where its bindings start in `skinlight_schedule::bindings`. They match the program's `resources`, one for one.
    pub first_binding: u32,
    /// The program's `resource_count`.
    pub binding_count: u32,
    /// 0.
    pub reserved: u32,
}

/// Draws to one colour target, which none of them reads. A pass may read what any earlier pass wrote. It never grows.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct skinlight_schedule_pass {
    /// A name for graphics debuggers.
    pub label: *const c_char,
    /// In the target's texels, with rows in memory order.
    pub viewport: skinlight_rect,
    /// The target's index in `skinlight_schedule::textures`.
    pub target: u32,
    /// If this is not 0, first clear the whole target to zero, outside the viewport too. Otherwise keep what it holds.
    pub clears: u32,
    /// Where its draws start in `skinlight_schedule::draws`.
    pub first_draw: u32,
    /// It may be 0, for a pass that only clears.
    pub draw_count: u32,
}

/// One call's work, for the host's own executor: make the textures and pipelines that are missing, upload the tables
/// that changed and the constants, then run the passes in order. The caller sets `struct_size`. All that it points to
/// belongs to the planner, and lasts until the planner's next `skinlight_plan_` call or its end.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct skinlight_schedule {
    /// `sizeof(skinlight_schedule)`.
    pub struct_size: u32,
    /// How many scratch textures and tables the planner has named so far, in this schedule and in earlier ones.
    pub own_texture_count: u32,
    /// Every texture that the passes use. A host's texture may come several times, once for each part of it.
    pub textures: *const skinlight_schedule_texture,
    /// The hash of every program that the draws use, each once.
    pub programs: *const u64,
    /// The bytes of every block of constants.
    pub constants: *const c_void,
    /// The passes, in order.
    pub passes: *const skinlight_schedule_pass,
    /// The draws of all passes.
    pub draws: *const skinlight_schedule_draw,
    /// The bindings of all draws.
    pub bindings: *const skinlight_schedule_binding,
    /// The length of `textures`.
    pub texture_count: u32,
    /// The length of `programs`.
    pub program_count: u32,
    /// The length of `constants`, in bytes.
    pub constants_size: u32,
    /// The length of `passes`.
    pub pass_count: u32,
    /// The length of `draws`.
    pub draw_count: u32,
    /// The length of `bindings`.
    pub binding_count: u32,
}
versioned!(skinlight_schedule {});
