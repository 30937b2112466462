//! Lending hal a command buffer that it did not make.
//!
//! hal's encoder takes its next buffer from a list of free ones, and `reset_all` adds to that list. The stand-ins here
//! keep hal from beginning or ending the buffer, and keep its framebuffers for as long as their views live.

use std::cell::RefCell;
use std::ffi::{CStr, c_void};
use std::ptr::null;

use ash::vk::{self, Handle};
use wgpu_hal::DynCommandEncoder;

use super::ledger::{self, FRAMEBUFFER, IMAGE_VIEW};
use super::loader::with_real;
use crate::Result;
use crate::host::hal::failure;

/// Has `encoder` record into `buffer`.
///
/// # Safety
/// The buffer is recording, and the encoder has none.
pub(super) unsafe fn begin(encoder: &mut dyn DynCommandEncoder, buffer: vk::CommandBuffer) -> Result<()> {
    // SAFETY: hal's command buffer has one field, the handle, in the version that Cargo.toml pins; `transmute` checks
    // the size. The list of free buffers is otherwise empty, so this is the one that is begun.
    unsafe {
        let lent = std::mem::transmute::<vk::CommandBuffer, wgpu_hal::vulkan::CommandBuffer>(buffer);
        encoder.reset_all(vec![Box::new(lent)]);
        encoder.begin_encoding(None).map_err(failure)
    }
}

/// Has `encoder` forget its buffer. Discarding would put the buffer back on the list.
///
/// # Safety
/// It follows [`begin`], outside any pass.
pub(super) unsafe fn end(encoder: &mut dyn DynCommandEncoder) {
    // SAFETY: the caller's promise. The stand-in cannot fail, and what hal returns owns nothing.
    drop(unsafe { encoder.end_encoding() });
}

/// The framebuffers that hal has asked for. Each has one attachment, and is as large as that.
#[derive(Default)]
pub(super) struct Framebuffers(RefCell<Vec<(vk::ImageView, vk::RenderPass, vk::Framebuffer)>>);

/// The stand-in for a function, if lending needs one.
pub(super) fn stand_in(name: &CStr) -> Option<*const c_void> {
    Some(match name.to_bytes() {
        b"vkBeginCommandBuffer" => already_begun as vk::PFN_vkBeginCommandBuffer as _,
        b"vkEndCommandBuffer" => left_open as vk::PFN_vkEndCommandBuffer as _,
        b"vkResetCommandPool" => always_empty as vk::PFN_vkResetCommandPool as _,
        b"vkCreateFramebuffer" => find_framebuffer as vk::PFN_vkCreateFramebuffer as _,
        b"vkDestroyFramebuffer" => keep_framebuffer as vk::PFN_vkDestroyFramebuffer as _,
        b"vkDestroyImageView" => destroy_view as vk::PFN_vkDestroyImageView as _,
        b"vkCmdPipelineBarrier" => ordered_barrier as vk::PFN_vkCmdPipelineBarrier as _,
        b"vkCmdSetViewport" => cmd_set_viewport as vk::PFN_vkCmdSetViewport as _,
        b"vkCmdSetScissor" => cmd_set_scissor as vk::PFN_vkCmdSetScissor as _,
        b"vkCmdBeginRenderPass" => cmd_begin_render_pass as vk::PFN_vkCmdBeginRenderPass as _,
        b"vkCmdEndRenderPass" => cmd_end_render_pass as vk::PFN_vkCmdEndRenderPass as _,
        _ => return None,
    })
}

extern "system" fn already_begun(_: vk::CommandBuffer, _: *const vk::CommandBufferBeginInfo<'_>) -> vk::Result {
    vk::Result::SUCCESS
}

extern "system" fn left_open(_: vk::CommandBuffer) -> vk::Result {
    vk::Result::SUCCESS
}

/// hal's pool never has a buffer.
extern "system" fn always_empty(_: vk::Device, _: vk::CommandPool, _: vk::CommandPoolResetFlags) -> vk::Result {
    vk::Result::SUCCESS
}

unsafe extern "system" fn find_framebuffer(
    device: vk::Device,
    info: *const vk::FramebufferCreateInfo<'_>,
    allocator: *const vk::AllocationCallbacks<'_>,
    framebuffer: *mut vk::Framebuffer,
) -> vk::Result {
    // SAFETY: the arguments are hal's, for the real function, and every pass has one attachment.
    let result = with_real(|real| unsafe {
        let (view, pass) = (*(*info).p_attachments, (*info).render_pass);
        let mut known = real.framebuffers.0.borrow_mut();
        if let Some(&(.., found)) = known.iter().find(|known| (known.0, known.1) == (view, pass)) {
            framebuffer.write(found);
            return vk::Result::SUCCESS;
        }
        let result = ledger::create::<FRAMEBUFFER>(device, info.cast(), allocator.cast(), framebuffer.cast());
        known.extend((result == vk::Result::SUCCESS).then(|| (view, pass, *framebuffer)));
        result
    });
    result.unwrap_or(vk::Result::ERROR_DEVICE_LOST)
}

/// hal destroys its framebuffers whenever it is lent a buffer, while earlier calls still use them.
extern "system" fn keep_framebuffer(_: vk::Device, _: vk::Framebuffer, _: *const vk::AllocationCallbacks<'_>) {}

unsafe extern "system" fn destroy_view(
    device: vk::Device,
    view: vk::ImageView,
    allocator: *const vk::AllocationCallbacks<'_>,
) {
    // SAFETY: the arguments are hal's, for the real function. The GPU has finished with the view, and so with every
    // framebuffer of it.
    with_real(|real| unsafe {
        if real.ledger.is_last(IMAGE_VIEW, view.as_raw()) {
            for (.., framebuffer) in real.framebuffers.0.borrow_mut().extract_if(.., |known| known.0 == view) {
                ledger::destroy::<FRAMEBUFFER>(device, framebuffer.as_raw(), null());
            }
        }
        ledger::destroy::<IMAGE_VIEW>(device, view.as_raw(), allocator.cast());
    });
}

/// hal has a barrier that only discards wait for nothing, as if the texture were new. Ours were used by earlier calls,
/// so it must join the chain that the call's first barrier starts.
unsafe extern "system" fn ordered_barrier(
    commands: vk::CommandBuffer,
    from: vk::PipelineStageFlags,
    to: vk::PipelineStageFlags,
    flags: vk::DependencyFlags,
    memory_count: u32,
    memory: *const vk::MemoryBarrier<'_>,
    buffer_count: u32,
    buffers: *const vk::BufferMemoryBarrier<'_>,
    image_count: u32,
    images: *const vk::ImageMemoryBarrier<'_>,
) {
    let from = if from == vk::PipelineStageFlags::TOP_OF_PIPE { to } else { from };
    // SAFETY: the arguments are hal's, for the real function, and a stage that may wait may also be waited for.
    with_real(|real| unsafe {
        let barrier = real.device.fp_v1_0().cmd_pipeline_barrier;
        barrier(commands, from, to, flags, memory_count, memory, buffer_count, buffers, image_count, images);
    });
}

/// Stand-ins for the commands of an empty pass. In a rehearsal there is no buffer, and they do nothing.
macro_rules! unless_rehearsing {
    ($($name:ident($($argument:ident: $kind:ty),*);)*) => {$(
        unsafe extern "system" fn $name(commands: vk::CommandBuffer $(, $argument: $kind)*) {
            if !commands.is_null() {
                // SAFETY: the arguments are hal's, for the real function.
                with_real(|real| unsafe { (real.device.fp_v1_0().$name)(commands $(, $argument)*) });
            }
        }
    )*};
}

unless_rehearsing! {
    cmd_set_viewport(first: u32, count: u32, viewports: *const vk::Viewport);
    cmd_set_scissor(first: u32, count: u32, scissors: *const vk::Rect2D);
    cmd_begin_render_pass(info: *const vk::RenderPassBeginInfo<'_>, contents: vk::SubpassContents);
    cmd_end_render_pass();
}
