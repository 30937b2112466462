//! The functions that hal gets in place of the driver's. They find their context through the calling thread.

use std::cell::{Cell, RefCell};
use std::ffi::{c_char, c_void};

use super::disguise::{self, Disguise};
use super::driver::Gl;
use super::storage::{Owed, Storage};

/// What the shims of one call share.
pub(super) struct Call<'a> {
    pub(super) gl: &'a Gl,
    /// Takes the place of "no sampler", under which a host texture's own filters and comparison would count.
    pub(super) nearest_sampler: u32,
    pub(super) has_labels: bool,
    /// The framebuffer that hal drew through, or 0.
    pub(super) framebuffer: Cell<u32>,
    pub(super) owed: &'a RefCell<Owed>,
    /// The names of the call's multisampled textures.
    pub(super) multisampled: &'a RefCell<Vec<u32>>,
    /// The texture that hal bound last is one of them.
    pub(super) bound_multisampled: Cell<bool>,
    pub(super) disguise: &'a Disguise,
}

thread_local! {
    static ACTIVE: Cell<*const c_void> = const { Cell::new(std::ptr::null()) };
}

impl Call<'_> {
    /// Runs `body`, which does not unwind, with the shims serving this call.
    pub(super) fn activate(&self, body: &mut dyn FnMut()) {
        let outer = ACTIVE.replace(std::ptr::from_ref(self).cast());
        body();
        ACTIVE.set(outer);
    }

    fn target_of(&self, name: u32, supposed: u32) -> u32 {
        if self.multisampled.borrow().contains(&name) { glow::TEXTURE_2D_MULTISAMPLE } else { supposed }
    }
}

pub(super) fn with<T>(body: impl FnOnce(&Call<'_>) -> T) -> Option<T> {
    // SAFETY: `activate` keeps the call borrowed for as long as the pointer is set.
    unsafe { ACTIVE.get().cast::<Call<'_>>().as_ref() }.map(body)
}

/// The shim for the function called `name`, if it has one.
pub(super) fn find(name: &str) -> Option<*const c_void> {
    Some(match name {
        "glGetIntegerv" => disguise::get_integer as _,
        "glGetString" => disguise::get_string as _,
        "glGetStringi" => disguise::get_extension as _,
        "glBindTexture" => bind_texture as _,
        "glTexParameteri" => tex_parameter as _,
        "glFramebufferTexture2D" => attach_texture as _,
        "glTexImage2D" => tex_image as _,
        "glGetUniformBlockIndex" => block_index as _,
        "glUniformBlockBinding" => bind_block as _,
        "glShaderSource" => shader_source as _,
        "glBindSampler" => bind_sampler as _,
        "glBindFramebuffer" => bind_framebuffer as _,
        "glTexStorage2D" => tex_storage as _,
        "glDeleteTextures" => delete_textures as _,
        "glDepthRangef" => depth_range as _,
        "glPushDebugGroup" | "glPushDebugGroupKHR" => push_debug_group as _,
        "glPopDebugGroup" | "glPopDebugGroupKHR" => pop_debug_group as _,
        _ => return None,
    })
}

unsafe extern "system" fn bind_sampler(unit: u32, name: u32) {
    // SAFETY: hal keeps OpenGL's rules.
    with(|call| unsafe { call.gl.BindSampler(unit, if name == 0 { call.nearest_sampler } else { name }) });
}

unsafe extern "system" fn bind_framebuffer(target: u32, name: u32) {
    with(|call| {
        if target == glow::DRAW_FRAMEBUFFER && name != 0 {
            call.framebuffer.set(name);
        }
        // SAFETY: hal keeps OpenGL's rules.
        unsafe { call.gl.BindFramebuffer(target, name) }
    });
}

// hal knows no multisampled target, and takes such a texture for a `GL_TEXTURE_2D`.

unsafe extern "system" fn bind_texture(target: u32, name: u32) {
    with(|call| {
        let target = call.target_of(name, target);
        call.bound_multisampled.set(target == glow::TEXTURE_2D_MULTISAMPLE);
        // SAFETY: hal keeps OpenGL's rules.
        unsafe { call.gl.BindTexture(target, name) }
    });
}

/// hal sets parameters only right after it has bound their texture.
unsafe extern "system" fn tex_parameter(target: u32, what: u32, value: i32) {
    // SAFETY: hal keeps OpenGL's rules.
    with(|Call { gl, bound_multisampled, .. }| unsafe {
        if !bound_multisampled.get() {
            gl.TexParameteri(target, what, value);
        } else if what == glow::DEPTH_STENCIL_TEXTURE_MODE && gl.dialect.has_multisampled_parameters() {
            gl.TexParameteri(glow::TEXTURE_2D_MULTISAMPLE, what, value);
        }
    });
}

unsafe extern "system" fn attach_texture(side: u32, attachment: u32, target: u32, name: u32, level: i32) {
    // SAFETY: hal keeps OpenGL's rules.
    with(|call| unsafe { call.gl.FramebufferTexture2D(side, attachment, call.target_of(name, target), name, level) });
}

// The executor makes only 2D textures of one mip. hal uses `glTexImage2D` for them before OpenGL 4.2.

unsafe extern "system" fn tex_storage(target: u32, levels: i32, format: u32, width: i32, height: i32) {
    let storage = Storage { target, levels, format, transfer: [0; 2], size: [width, height], layers: 1 };
    // SAFETY: hal keeps OpenGL's rules.
    with(|call| unsafe { call.owed.borrow_mut().allocate(call.gl, storage) });
}

unsafe extern "system" fn tex_image(
    target: u32,
    _level: i32,
    format: u32,
    width: i32,
    height: i32,
    _border: i32,
    pixels: u32,
    kind: u32,
    _data: *const c_void,
) {
    let storage = Storage { target, levels: 1, format, transfer: [pixels, kind], size: [width, height], layers: 1 };
    // SAFETY: hal keeps OpenGL's rules.
    with(|call| unsafe { call.owed.borrow_mut().allocate(call.gl, storage) });
}

// Before OpenGL 4.3 hal binds uniform blocks by name, and panics at one that the driver has optimised away.

/// Stands for a block that the program lacks.
const NO_BLOCK: u32 = glow::INVALID_INDEX - 1;

unsafe extern "system" fn block_index(program: u32, name: *const c_char) -> u32 {
    // SAFETY: hal keeps OpenGL's rules.
    with(|call| unsafe { call.gl.GetUniformBlockIndex(program, name) }).map_or(NO_BLOCK, |index| index.min(NO_BLOCK))
}

unsafe extern "system" fn bind_block(program: u32, index: u32, binding: u32) {
    if index != NO_BLOCK {
        // SAFETY: hal keeps OpenGL's rules.
        with(|call| unsafe { call.gl.UniformBlockBinding(program, index, binding) });
    }
}

/// See [`crate::sample_mask`].
unsafe extern "system" fn shader_source(shader: u32, _count: i32, texts: *const *const c_char, lengths: *const i32) {
    // SAFETY: hal keeps OpenGL's rules, and gives one string with its length.
    with(|call| unsafe {
        let source = String::from_utf8_lossy(std::slice::from_raw_parts((*texts).cast(), *lengths as usize));
        let mended = crate::sample_mask::mend_glsl(&source);
        let source = mended.as_deref().unwrap_or(&source);
        call.gl.ShaderSource(shader, 1, &source.as_ptr().cast(), &(source.len() as i32));
    });
}

unsafe extern "system" fn delete_textures(count: i32, names: *const u32) {
    // SAFETY: hal keeps OpenGL's rules, and gives at least one name.
    with(|call| unsafe {
        call.owed.borrow_mut().forget(std::slice::from_raw_parts(names, count as usize));
        call.gl.DeleteTextures(count, names);
    });
}

/// No pass has a depth buffer, so the host's ranges can stay.
extern "system" fn depth_range(_near: f32, _far: f32) {}

unsafe extern "system" fn push_debug_group(source: u32, id: u32, length: i32, text: *const c_char) {
    if let Some(push) = with(|call| call.gl.PushDebugGroup.filter(|_| call.has_labels)).flatten() {
        // SAFETY: hal keeps OpenGL's rules.
        unsafe { push(source, id, length, text) }
    }
}

unsafe extern "system" fn pop_debug_group() {
    if let Some(pop) = with(|call| call.gl.PopDebugGroup.filter(|_| call.has_labels)).flatten() {
        // SAFETY: hal keeps OpenGL's rules.
        unsafe { pop() }
    }
}
