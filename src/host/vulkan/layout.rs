//! Image layouts: the host's, hal's, and the barriers between them.

use ash::vk::{self, Handle, ImageLayout};
use wgpu::TextureUses;

use crate::error::ensure;
use crate::host::{Binding, HostTexture, Role, State};
use crate::{Error, ErrorKind, Result};

/// The layouts that a texture is in, and is to be left in.
pub(super) fn of_host(texture: &HostTexture) -> Result<(ImageLayout, ImageLayout)> {
    let name = &texture.name;
    let before = of_state(texture, "state", texture.state)?;
    let after = of_state(texture, "final_state", texture.final_state)?;
    ensure!(
        before != ImageLayout::UNDEFINED || texture.role != Role::Input,
        InvalidArgument,
        "{name}.state is undefined, which would discard an input: give the layout that it is in"
    );
    ensure!(
        after != ImageLayout::UNDEFINED,
        InvalidArgument,
        "{name}.final_state is undefined or not set: give the layout to leave it in"
    );
    Ok((before, after))
}

fn of_state(texture: &HostTexture, field: &str, state: Option<State>) -> Result<ImageLayout> {
    let (name, format) = (&texture.name, texture.info.format);
    let state = state.ok_or_else(|| {
        Error::new(ErrorKind::InvalidArgument, format!("{name}.{field} is not set: give the image's layout"))
    })?;
    let layout = match state {
        State::ShaderRead => ImageLayout::SHADER_READ_ONLY_OPTIMAL,
        State::DepthRead => ImageLayout::DEPTH_STENCIL_READ_ONLY_OPTIMAL,
        State::RenderTarget => ImageLayout::COLOR_ATTACHMENT_OPTIMAL,
        State::DepthWrite => ImageLayout::DEPTH_STENCIL_ATTACHMENT_OPTIMAL,
        State::General | State::Storage => ImageLayout::GENERAL,
        State::CopySource => ImageLayout::TRANSFER_SRC_OPTIMAL,
        State::CopyDestination => ImageLayout::TRANSFER_DST_OPTIMAL,
        State::Present => ImageLayout::PRESENT_SRC_KHR,
        State::Undefined => ImageLayout::UNDEFINED,
        State::Native(layout) => ImageLayout::from_raw(layout as i32),
    };
    let (has_depth, has_stencil) = (format.has_depth_aspect(), format.has_stencil_aspect());
    let fits = match layout {
        ImageLayout::UNDEFINED
        | ImageLayout::GENERAL
        | ImageLayout::SHADER_READ_ONLY_OPTIMAL
        | ImageLayout::TRANSFER_SRC_OPTIMAL
        | ImageLayout::TRANSFER_DST_OPTIMAL
        | ImageLayout::READ_ONLY_OPTIMAL
        | ImageLayout::ATTACHMENT_OPTIMAL
        | ImageLayout::ATTACHMENT_FEEDBACK_LOOP_OPTIMAL_EXT
        | ImageLayout::RENDERING_LOCAL_READ_KHR => true,
        ImageLayout::COLOR_ATTACHMENT_OPTIMAL | ImageLayout::PRESENT_SRC_KHR => !has_depth && !has_stencil,
        ImageLayout::DEPTH_STENCIL_ATTACHMENT_OPTIMAL
        | ImageLayout::DEPTH_STENCIL_READ_ONLY_OPTIMAL
        | ImageLayout::DEPTH_READ_ONLY_STENCIL_ATTACHMENT_OPTIMAL
        | ImageLayout::DEPTH_ATTACHMENT_STENCIL_READ_ONLY_OPTIMAL => has_depth || has_stencil,
        // Depth and stencil change layout together, so a layout must speak for both.
        ImageLayout::DEPTH_ATTACHMENT_OPTIMAL | ImageLayout::DEPTH_READ_ONLY_OPTIMAL => has_depth && !has_stencil,
        ImageLayout::STENCIL_ATTACHMENT_OPTIMAL | ImageLayout::STENCIL_READ_ONLY_OPTIMAL => has_stencil && !has_depth,
        _ => false,
    };
    ensure!(
        fits,
        InvalidArgument,
        "{name}.{field} is {}: give a layout that a whole {} image can be in",
        state.name(),
        crate::names::format(format)
    );
    Ok(layout)
}

/// The layout for one of the two uses that a host's texture has. The loader has depth sampled as colour is.
fn of_use(usage: TextureUses) -> ImageLayout {
    match usage {
        TextureUses::COLOR_TARGET => ImageLayout::COLOR_ATTACHMENT_OPTIMAL,
        _ => ImageLayout::SHADER_READ_ONLY_OPTIMAL,
    }
}

#[derive(Clone, Copy)]
pub(super) enum Direction {
    Enter,
    Leave,
}

/// A barrier for every part. One whose layout does not change still needs it, to order and show the other side's work.
pub(super) fn barriers(textures: &[Binding<'_>], direction: Direction) -> Result<Vec<vk::ImageMemoryBarrier<'static>>> {
    let mut barriers = Vec::new();
    for binding in textures {
        let format = binding.texture.info.format;
        let aspects = [
            (format.has_color_aspect(), vk::ImageAspectFlags::COLOR),
            (format.has_depth_aspect(), vk::ImageAspectFlags::DEPTH),
            (format.has_stencil_aspect(), vk::ImageAspectFlags::STENCIL),
        ];
        let aspect_mask =
            aspects.iter().filter(|(has, _)| *has).fold(vk::ImageAspectFlags::empty(), |all, &(_, one)| all | one);
        for part in &binding.parts {
            let (before, after) = of_host(part.texture)?;
            let (old, new) = match direction {
                Direction::Enter => (before, of_use(part.first_use())),
                Direction::Leave => (of_use(part.last_use()), after),
            };
            barriers.push(
                vk::ImageMemoryBarrier::default()
                    .src_access_mask(vk::AccessFlags::MEMORY_WRITE)
                    .dst_access_mask(vk::AccessFlags::MEMORY_READ | vk::AccessFlags::MEMORY_WRITE)
                    .old_layout(old)
                    .new_layout(new)
                    .src_queue_family_index(vk::QUEUE_FAMILY_IGNORED)
                    .dst_queue_family_index(vk::QUEUE_FAMILY_IGNORED)
                    .image(vk::Image::from_raw(binding.texture.handle))
                    .subresource_range(vk::ImageSubresourceRange {
                        aspect_mask,
                        base_mip_level: part.texture.mip,
                        level_count: 1,
                        base_array_layer: part.layer,
                        layer_count: 1,
                    }),
            );
        }
    }
    Ok(barriers)
}
