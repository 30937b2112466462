//! What an older context cannot do, refused before OpenGL could raise an error for it.

use super::dialect::Dialect;
use crate::Result;
use crate::effects::schedule::{Bound, Samples, Schedule, Target};
use crate::error::ensure;
use crate::host::{HostTexture, TextureKind};

/// Refuses a kind of texture that the context lacks.
pub(super) fn texture(dialect: &Dialect, HostTexture { name, info, kind, .. }: &HostTexture) -> Result<()> {
    ensure!(
        info.samples == 1 || dialect.has_multisampled_textures(),
        Unsupported,
        "{name}.sample_count is {}, but multisampled textures need OpenGL ES 3.1, and this context is \"{}\": resolve \
         it first",
        info.samples,
        dialect.name
    );
    ensure!(
        *kind != TextureKind::Cube || info.layers <= 6 || dialect.has_cube_arrays(),
        Unsupported,
        "{name} is an array of cubes, which needs OpenGL 4.0 or OpenGL ES 3.2, and this context is \"{}\": give one cube",
        dialect.name
    );
    Ok(())
}

/// Refuses a draw that the context's shaders cannot make.
pub(super) fn schedule(dialect: &Dialect, schedule: &Schedule<'_, HostTexture>) -> Result<()> {
    for (_, bound) in schedule.draws().flat_map(|draw| &draw.textures) {
        let Bound::Host(view) = bound else { continue };
        ensure!(
            view.aspect != wgpu::TextureAspect::StencilOnly || dialect.reads_stencil(),
            Unsupported,
            "{} is read through SKINLIGHT_CHANNEL_STENCIL, which needs OpenGL 4.3, OpenGL ES 3.1 or \
             GL_ARB_stencil_texturing, and this context is \"{}\": use a colour channel, such as colour's alpha",
            view.texture.name,
            dialect.name
        );
    }
    for pass in &schedule.passes {
        let Target::Host(image) = pass.target else { continue };
        let writes_mask = pass.draws.iter().any(|draw| draw.program.samples == Samples::Indexed);
        ensure!(
            !writes_mask || image.texture.info.samples == 1 || dialect.writes_sample_mask(),
            Unsupported,
            "{} is multisampled, and writing single samples needs OpenGL 4.0 or GL_OES_sample_variables, but this \
             context is \"{}\": resolve the frame first",
            image.texture.name,
            dialect.name
        );
    }
    Ok(())
}
