//! Turns a schedule of the host's textures into the same schedule of their wgpu wrappers.

use super::Wrapped;
use crate::Describe;
use crate::effects::image::Image;
use crate::effects::schedule::{Bound, Draw, HostView, RenderPass, Schedule, Target};
use crate::host::HostTexture;

/// The wrapped image of each pass that draws to one of the host's, in order.
pub(super) fn targets(schedule: &Schedule<'_, HostTexture>, wrapped: &[Wrapped<'_>]) -> Vec<Image> {
    let images = schedule.passes.iter().filter_map(|pass| match pass.target {
        Target::Host(image) => image.try_map(&mut |texture| Ok::<_, ()>(find(wrapped, texture).clone())).ok(),
        Target::Scratch(_) => None,
    });
    images.collect()
}

/// `targets` is what [`targets`] gave.
pub(super) fn schedule<'a>(
    Schedule { passes, constants, readback }: Schedule<'_, HostTexture>,
    wrapped: &'a [Wrapped<'_>],
    targets: &'a [Image],
) -> Schedule<'a, wgpu::Texture> {
    let bound = |(slot, bound)| match bound {
        Bound::Host(HostView { name, texture, layers, is_array, mip, aspect }) => {
            (slot, Bound::Host(HostView { name, texture: find(wrapped, texture), layers, is_array, mip, aspect }))
        }
        Bound::Scratch(scratch) => (slot, Bound::Scratch(scratch)),
        Bound::Table(table) => (slot, Bound::Table(table)),
    };
    let draw = |Draw { program, blocks, textures, scissor, vertices }| Draw {
        program,
        blocks,
        textures: textures.into_iter().map(bound).collect(),
        scissor,
        vertices,
    };
    let mut targets = targets.iter();
    let pass = |RenderPass { label, target, area, clears, draws }| {
        let target = match target {
            Target::Host(_) => Target::Host(targets.next().expect("there is one for each such pass")),
            Target::Scratch(scratch) => Target::Scratch(scratch),
        };
        RenderPass { label, target, area, clears, draws: draws.into_iter().map(draw).collect() }
    };
    Schedule { passes: passes.into_iter().map(pass).collect(), constants, readback }
}

fn find<'a>(wrapped: &'a [Wrapped<'_>], texture: &HostTexture) -> &'a wgpu::Texture {
    let found = wrapped.iter().find(|wrapped| wrapped.binding.texture.is_same(texture));
    &found.expect("every texture of the call is wrapped").texture
}
