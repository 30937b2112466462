//! What differs between graphics APIs and devices, as far as planning must know.

/// What an executor can do. The effects ask these questions, and never which graphics API is in use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Capabilities {
    /// A draw can bind some layers or one mip of a texture, and render to another part of it. Otherwise an array is
    /// bound whole, as on OpenGL.
    pub binds_parts_of_textures: bool,
    /// One layer past the first can be bound as a plain 2D texture. Otherwise it is an array of one, as on Direct3D.
    pub binds_later_layers_as_2d: bool,
    /// One draw can read both the depth and the stencil of a texture. OpenGL shows it one or the other.
    pub reads_depth_with_stencil: bool,
    /// A load of stencil gives it in red. Otherwise it comes in green, as on Direct3D 11.
    pub loads_stencil_in_red: bool,
    /// R11G11B10 can be a render target.
    pub renders_to_r11g11b10: bool,
}

impl Capabilities {
    /// Those of a device with no restriction, which refuses only what no device could do.
    pub const ALL: Self = Self {
        binds_parts_of_textures: true,
        binds_later_layers_as_2d: true,
        reads_depth_with_stencil: true,
        loads_stencil_in_red: true,
        renders_to_r11g11b10: true,
    };
}
