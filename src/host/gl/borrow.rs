//! Gives wgpu a host's texture under the target that the effects bind: 2D for one layer, and a 2D array for more.
//!
//! A view of it is best, as the host's texture is then not touched at all. Only immutable storage has views. Any other
//! texture is used itself, with its parameters put back afterwards, or through a copy if it has another target.

use super::driver::{Gl, written};
use super::inspect::Found;
use super::journal::Journal;
use super::storage::Storage;
use crate::Result;
use crate::error::ensure;
use crate::host::Binding;

const DEPTH_TEXTURE_MODE: u32 = 0x884B;
/// A copy's texture is deleted after this many calls without a use.
const MOST_IDLE_CALLS: u32 = 64;

struct StandIn {
    name: u32,
    shape: Storage,
    idle_calls: u32,
}

/// The textures that copies go to. They hold nothing of worth between calls.
#[derive(Default)]
pub(super) struct StandIns(Vec<StandIn>);

impl StandIns {
    /// Ends a call. With `all`, none is kept.
    pub(super) unsafe fn release(&mut self, gl: &Gl, all: bool) {
        self.0.iter_mut().for_each(|stand_in| stand_in.idle_calls += 1);
        for stand_in in self.0.extract_if(.., |stand_in| all || stand_in.idle_calls > MOST_IDLE_CALLS) {
            // SAFETY: the caller's promise.
            unsafe { gl.DeleteTextures(1, &stand_in.name) }
        }
    }

    unsafe fn reserve(&mut self, gl: &Gl, shape: Storage) -> Result<u32> {
        if let Some(free) = self.0.iter_mut().find(|stand_in| stand_in.shape == shape && stand_in.idle_calls > 0) {
            free.idle_calls = 0;
            return Ok(free.name);
        }
        // SAFETY: the caller's promise.
        unsafe {
            let name = written(|to| gl.GenTextures(1, to));
            gl.BindTexture(shape.target, name);
            let has_storage = shape.allocate(gl);
            if !has_storage {
                gl.DeleteTextures(1, &name);
            }
            ensure!(has_storage, OutOfMemory, "the device is out of memory: free some");
            self.0.push(StandIn { name, shape, idle_calls: 0 });
            Ok(name)
        }
    }
}

/// The name for wgpu to use until the journal is undone. Texture unit 0 must be active.
pub(super) unsafe fn borrow(
    gl: &Gl,
    binding: &Binding<'_>,
    host: Found,
    stand_ins: &mut StandIns,
    journal: &mut Journal,
) -> Result<u32> {
    let (info, mip) = (binding.texture.info, binding.texture.mip);
    let target = match (info.samples, info.layers) {
        (2.., _) => glow::TEXTURE_2D_MULTISAMPLE,
        (_, 2..) => glow::TEXTURE_2D_ARRAY,
        _ => glow::TEXTURE_2D,
    };
    // SAFETY: the caller's promise, which holds for the journal too.
    unsafe {
        let name = match gl.TextureView.filter(|_| host.is_immutable) {
            Some(make_view) => {
                let view = written(|to| gl.GenTextures(1, to));
                make_view(view, target, host.name, host.format, 0, mip + 1, 0, info.layers);
                journal.note(move |gl| gl.DeleteTextures(1, &view));
                view
            }
            None if host.target == target => host.name,
            None => {
                let layers = binding.parts.iter().map(|part| part.layer.min(info.layers - 1) + 1).max().unwrap_or(1);
                let size = [info.width, info.height].map(|side| side as i32);
                let (Found { format, transfer, .. }, levels) = (host, mip as i32 + 1);
                let shape = Storage { target, levels, format, transfer, size, layers: layers as i32 };
                let name = stand_ins.reserve(gl, shape)?;
                copy_both_ways(gl, binding, host, Found { name, target, ..host }, journal)?;
                name
            }
        };
        if info.samples == 1 || gl.dialect.has_multisampled_parameters() {
            set_parameters(gl, binding, Found { name, target, ..host }, name == host.name, journal);
        }
        Ok(name)
    }
}

/// Sets the parameters that a sampler does not override. hal sets the levels and the depth-stencil mode too.
unsafe fn set_parameters(gl: &Gl, binding: &Binding<'_>, texture: Found, is_hosts: bool, journal: &mut Journal) {
    let (Found { name, target, .. }, mip, format) = (texture, binding.texture.mip, binding.texture.info.format);
    let mut parameters = vec![
        (glow::TEXTURE_SWIZZLE_R, glow::RED),
        (glow::TEXTURE_SWIZZLE_G, glow::GREEN),
        (glow::TEXTURE_SWIZZLE_B, glow::BLUE),
        (glow::TEXTURE_SWIZZLE_A, glow::ALPHA),
    ];
    if target != glow::TEXTURE_2D_MULTISAMPLE {
        parameters.extend([(glow::TEXTURE_BASE_LEVEL, mip), (glow::TEXTURE_MAX_LEVEL, mip)]);
    }
    if format.is_depth_stencil_format() {
        let mode = (glow::DEPTH_STENCIL_TEXTURE_MODE, glow::DEPTH_COMPONENT);
        parameters.extend(gl.dialect.reads_stencil().then_some(mode));
        parameters.extend(gl.dialect.is_compatibility.then_some((DEPTH_TEXTURE_MODE, glow::RED)));
    }
    // SAFETY: the caller's promise, which holds for the journal too. The bindings of these targets are saved.
    unsafe {
        gl.BindTexture(target, name);
        if is_hosts {
            let theirs: Vec<_> = parameters.iter().map(|&(what, _)| (what, gl.get_parameter(target, what))).collect();
            journal.note(move |gl| {
                gl.BindTexture(target, name);
                theirs.into_iter().for_each(|(what, value)| gl.TexParameteri(target, what, value));
            });
        }
        parameters.into_iter().for_each(|(what, value)| gl.TexParameteri(target, what, value as i32));
    }
}

/// Copies each part in use to `ours`, and has the journal copy back those that are written.
unsafe fn copy_both_ways(
    gl: &Gl,
    binding: &Binding<'_>,
    host: Found,
    ours: Found,
    journal: &mut Journal,
) -> Result<()> {
    let (info, mip) = (binding.texture.info, binding.texture.mip);
    let (attachment, mask) = match (info.format.has_depth_aspect(), info.format.has_stencil_aspect()) {
        (true, true) => (glow::DEPTH_STENCIL_ATTACHMENT, glow::DEPTH_BUFFER_BIT | glow::STENCIL_BUFFER_BIT),
        (true, false) => (glow::DEPTH_ATTACHMENT, glow::DEPTH_BUFFER_BIT),
        (false, true) => (glow::STENCIL_ATTACHMENT, glow::STENCIL_BUFFER_BIT),
        (false, false) => (glow::COLOR_ATTACHMENT0, glow::COLOR_BUFFER_BIT),
    };
    let size = [info.width, info.height].map(|side| (side >> mip).max(1) as i32);
    // A layer that the texture lacks is refused later, by name.
    for part in binding.parts.iter().filter(|part| part.layer < info.layers) {
        let blit = Blit { attachment, mask, size, mip: mip as i32, layer: part.layer };
        // SAFETY: the caller's promise, which holds for the journal too.
        unsafe {
            ensure!(
                blit.run(gl, host, ours),
                Unsupported,
                "{} must be copied, but OpenGL cannot attach it to a framebuffer: give a GL_TEXTURE_2D, or an array of several layers",
                binding.texture.name
            );
            if part.is_written {
                journal.note(move |gl| _ = blit.run(gl, ours, host));
            }
        }
    }
    Ok(())
}

/// A copy of one layer. `glCopyImageSubData` would need a complete texture, and ES 3.2.
#[derive(Clone, Copy)]
struct Blit {
    attachment: u32,
    mask: u32,
    size: [i32; 2],
    mip: i32,
    layer: u32,
}

impl Blit {
    /// Whether it could be done.
    unsafe fn run(self, gl: &Gl, from: Found, to: Found) -> bool {
        let Self { attachment, mask, size: [width, height], mip, layer } = self;
        // SAFETY: the caller's promise. The framebuffer bindings and the scissor test are saved.
        unsafe {
            let names = written::<[u32; 2]>(|to| gl.GenFramebuffers(2, to.cast()));
            let side = glow::FRAMEBUFFER;
            let is_complete = names.into_iter().zip([from, to]).all(|(framebuffer, Found { name, target, .. })| {
                gl.BindFramebuffer(side, framebuffer);
                match target {
                    glow::TEXTURE_2D => gl.FramebufferTexture2D(side, attachment, target, name, mip),
                    glow::TEXTURE_CUBE_MAP => {
                        gl.FramebufferTexture2D(side, attachment, glow::TEXTURE_CUBE_MAP_POSITIVE_X + layer, name, mip);
                    }
                    _ => gl.FramebufferTextureLayer(side, attachment, name, mip, layer as i32),
                }
                // Before OpenGL 4.1, a framebuffer is incomplete if it names a colour buffer that it lacks.
                if attachment != glow::COLOR_ATTACHMENT0 {
                    gl.ReadBuffer(glow::NONE);
                    gl.DrawBuffers(1, &glow::NONE);
                }
                gl.CheckFramebufferStatus(side) == glow::FRAMEBUFFER_COMPLETE
            });
            if is_complete {
                gl.BindFramebuffer(glow::READ_FRAMEBUFFER, names[0]);
                gl.Disable(glow::SCISSOR_TEST);
                gl.BlitFramebuffer(0, 0, width, height, 0, 0, width, height, mask, glow::NEAREST);
            }
            gl.DeleteFramebuffers(2, names.as_ptr());
            is_complete
        }
    }
}
