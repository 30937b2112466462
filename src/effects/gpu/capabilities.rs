//! What each of wgpu's back ends can do.

use wgpu::Backend;

use crate::effects::schedule::Capabilities;

/// The capabilities of a device of `backend` that has `features`.
pub fn capabilities(backend: Backend, features: wgpu::Features) -> Capabilities {
    Capabilities {
        binds_parts_of_textures: backend != Backend::Gl,
        binds_later_layers_as_2d: backend != Backend::Dx12,
        reads_depth_with_stencil: backend != Backend::Gl,
        loads_stencil_in_red: true,
        renders_to_r11g11b10: features.contains(wgpu::Features::RG11B10UFLOAT_RENDERABLE),
    }
}
