//! The host's OpenGL: the functions that we call ourselves.
//!
//! Every unsafe function in this folder needs the host's context to be current.

use std::ffi::{CStr, CString, c_char, c_void};

use super::dialect::{Dialect, NEVER};
use crate::error::ensure;
use crate::{Error, ErrorKind, Result};

/// Finds a function by name, or gives null.
pub(crate) type Load<'a> = &'a dyn Fn(&CStr) -> *const c_void;

/// # Safety
/// `F` is the type of the function called `name`.
unsafe fn find<F>(load: Load<'_>, name: &str, suffix: &str) -> Option<F> {
    // Where two vendors' functions differ only in their endings, one has its ending in our name for it.
    let address = load(&CString::new(format!("gl{}{suffix}", name.trim_end_matches(suffix))).ok()?);
    // SAFETY: the caller's promise.
    (!address.is_null()).then(|| unsafe { std::mem::transmute_copy(&address) })
}

macro_rules! functions {
    (
        required { $($name:ident($($argument:ident: $type:ty),*) $(-> $result:ty)?;)* }
        $(optional $feature:tt { $($optional:ident($($parameter:ty),*) $(-> $outcome:ty)?;)* })*
    ) => {
        /// An optional function is present only if the context has its feature, whatever the loader says.
        #[allow(non_snake_case)]
        pub(super) struct Gl {
            pub(super) dialect: Dialect,
            $($name: unsafe extern "system" fn($($type),*) $(-> $result)?,)*
            $($(pub(super) $optional: Option<unsafe extern "system" fn($($parameter),*) $(-> $outcome)?>,)*)*
        }

        #[allow(non_snake_case, clippy::too_many_arguments)]
        impl Gl {
            $(pub(super) unsafe fn $name(&self, $($argument: $type),*) $(-> $result)? {
                // SAFETY: the caller keeps OpenGL's rules for this function.
                unsafe { (self.$name)($($argument),*) }
            })*

            /// Loads the functions that every context has, which are enough to learn its dialect.
            unsafe fn required(load: Load<'_>, dialect: Dialect) -> Result<Self> {
                // SAFETY: the types are those of the OpenGL registry.
                unsafe {
                    Ok(Self {
                        dialect,
                        $($name: find(load, stringify!($name), "").ok_or_else(|| missing(stringify!($name)))?,)*
                        $($($optional: None,)*)*
                    })
                }
            }

            unsafe fn add_optional(&mut self, load: Load<'_>) {
                $(if let Some(suffix) = self.dialect.suffix $feature {
                    // SAFETY: the types are those of the OpenGL registry.
                    unsafe { $(self.$optional = find(load, stringify!($optional), suffix);)* }
                })*
            }
        }
    };
}

functions! {
    required {
        ActiveTexture(unit: u32);
        BindBuffer(target: u32, name: u32);
        BindBufferBase(target: u32, index: u32, name: u32);
        BindBufferRange(target: u32, index: u32, name: u32, offset: isize, size: isize);
        BindFramebuffer(target: u32, name: u32);
        BindRenderbuffer(target: u32, name: u32);
        BindSampler(unit: u32, name: u32);
        BindTexture(target: u32, name: u32);
        BindVertexArray(name: u32);
        BlendEquation(mode: u32);
        BlendEquationSeparate(rgb: u32, alpha: u32);
        BlendFuncSeparate(source_rgb: u32, target_rgb: u32, source_alpha: u32, target_alpha: u32);
        BlitFramebuffer(a: i32, b: i32, c: i32, d: i32, e: i32, f: i32, g: i32, h: i32, mask: u32, filter: u32);
        CheckFramebufferStatus(target: u32) -> u32;
        ColorMask(red: u8, green: u8, blue: u8, alpha: u8);
        DeleteFramebuffers(count: i32, names: *const u32);
        DeleteSamplers(count: i32, names: *const u32);
        DeleteTextures(count: i32, names: *const u32);
        DeleteVertexArrays(count: i32, names: *const u32);
        DepthMask(flag: u8);
        Disable(capability: u32);
        DrawBuffers(count: i32, buffers: *const u32);
        Enable(capability: u32);
        FramebufferTexture2D(target: u32, attachment: u32, face: u32, name: u32, level: i32);
        FramebufferTextureLayer(target: u32, attachment: u32, name: u32, level: i32, layer: i32);
        FrontFace(mode: u32);
        GenFramebuffers(count: i32, names: *mut u32);
        GenSamplers(count: i32, names: *mut u32);
        GenTextures(count: i32, names: *mut u32);
        GenVertexArrays(count: i32, names: *mut u32);
        GetFloatv(what: u32, values: *mut f32);
        GetFramebufferAttachmentParameteriv(target: u32, attachment: u32, what: u32, value: *mut i32);
        GetInteger64i_v(what: u32, index: u32, values: *mut i64);
        GetInteger64v(what: u32, values: *mut i64);
        GetIntegeri_v(what: u32, index: u32, values: *mut i32);
        GetIntegerv(what: u32, values: *mut i32);
        GetProgramiv(program: u32, what: u32, value: *mut i32);
        GetString(what: u32) -> *const c_char;
        GetStringi(what: u32, index: u32) -> *const c_char;
        GetTexParameteriv(target: u32, what: u32, value: *mut i32);
        GetUniformBlockIndex(program: u32, name: *const c_char) -> u32;
        GetVertexAttribiv(index: u32, what: u32, value: *mut i32);
        IsBuffer(name: u32) -> u8;
        IsEnabled(capability: u32) -> u8;
        IsRenderbuffer(name: u32) -> u8;
        IsSampler(name: u32) -> u8;
        IsTexture(name: u32) -> u8;
        IsVertexArray(name: u32) -> u8;
        PixelStorei(what: u32, value: i32);
        ReadBuffer(buffer: u32);
        SamplerParameteri(name: u32, what: u32, value: i32);
        Scissor(x: i32, y: i32, width: i32, height: i32);
        StencilMaskSeparate(face: u32, mask: u32);
        TexImage2D(a: u32, level: i32, b: i32, w: i32, h: i32, c: i32, format: u32, kind: u32, data: *const c_void);
        TexImage3D(a: u32, level: i32, b: i32, w: i32, h: i32, d: i32, c: i32, format: u32, kind: u32, data: *const c_void);
        TexParameteri(target: u32, what: u32, value: i32);
        ShaderSource(shader: u32, count: i32, texts: *const *const c_char, lengths: *const i32);
        UniformBlockBinding(program: u32, index: u32, binding: u32);
        UseProgram(name: u32);
        VertexAttribDivisor(index: u32, divisor: u32);
        Viewport(x: i32, y: i32, width: i32, height: i32);
    }
    optional (0, NEVER, &[]) {
        ClampColor(u32, u32);
        PixelTransferf(u32, f32);
        PolygonMode(u32, u32);
    }
    optional (0, 31, &[]) {
        GetTexLevelParameteriv(u32, i32, u32, *mut i32);
    }
    optional (40, 30, &["ARB_transform_feedback2"]) {
        PauseTransformFeedback();
        ResumeTransformFeedback();
    }
    optional (40, NEVER, &["ARB_shader_subroutine"]) {
        GetProgramStageiv(u32, u32, u32, *mut i32);
        GetUniformSubroutineuiv(u32, i32, *mut u32);
        UniformSubroutinesuiv(u32, i32, *const u32);
    }
    optional (41, 31, &["ARB_separate_shader_objects"]) {
        ActiveShaderProgram(u32, u32);
        DeleteProgramPipelines(i32, *const u32);
        GenProgramPipelines(i32, *mut u32);
        GetProgramPipelineiv(u32, u32, *mut i32);
    }
    optional (42, 30, &["ARB_texture_storage"]) {
        TexStorage2D(u32, i32, u32, i32, i32);
        TexStorage3D(u32, i32, u32, i32, i32, i32);
    }
    optional (42, 31, &["ARB_shader_image_load_store"]) {
        MemoryBarrier(u32);
    }
    optional (40, 32, &["ARB_draw_buffers_blend", "OES_draw_buffers_indexed", "EXT_draw_buffers_indexed"]) {
        BlendEquationSeparatei(u32, u32, u32);
        BlendEquationi(u32, u32);
        BlendFuncSeparatei(u32, u32, u32, u32, u32);
    }
    optional (0, 32, &["OES_draw_buffers_indexed", "EXT_draw_buffers_indexed"]) {
        ColorMaski(u32, u8, u8, u8, u8);
    }
    optional (0, 32, &["OES_draw_buffers_indexed", "EXT_draw_buffers_indexed", "OES_viewport_array"]) {
        Disablei(u32, u32);
        Enablei(u32, u32);
        IsEnabledi(u32, u32) -> u8;
    }
    optional (41, NEVER, &["ARB_viewport_array", "OES_viewport_array"]) {
        GetFloati_v(u32, u32, *mut f32);
        ScissorArrayv(u32, i32, *const i32);
        ViewportArrayv(u32, i32, *const f32);
    }
    optional (43, 32, &["KHR_debug"]) {
        PopDebugGroup();
        PushDebugGroup(u32, u32, i32, *const c_char);
    }
    optional (43, NEVER, &["ARB_texture_view", "OES_texture_view", "EXT_texture_view"]) {
        TextureView(u32, u32, u32, u32, u32, u32, u32, u32);
    }
    optional (44, NEVER, &["ARB_multi_bind"]) {
        BindTextures(u32, i32, *const u32);
    }
    optional (45, NEVER, &["ARB_clip_control", "EXT_clip_control"]) {
        ClipControl(u32, u32);
    }
    optional (NEVER, NEVER, &["EXT_window_rectangles"]) {
        WindowRectangles(u32, i32, *const i32);
    }
    optional (NEVER, NEVER, &["EXT_fragment_shading_rate"]) {
        ShadingRate(u32);
    }
    optional (NEVER, NEVER, &["QCOM_shading_rate"]) {
        ShadingRateQCOM(u32);
    }
}

fn missing(name: &str) -> Error {
    let message = format!("device.get_proc_address finds no gl{name}: give a loader that finds core functions too");
    Error::new(ErrorKind::InvalidArgument, message)
}

pub(super) fn no_context() -> Error {
    Error::new(ErrorKind::InvalidArgument, "no OpenGL context is current on this thread: make the host's current first")
}

impl Gl {
    /// Refuses a context that is too old, without making a call that it lacks.
    pub(super) unsafe fn load(load: Load<'_>) -> Result<Self> {
        // SAFETY: the caller's promise; OpenGL's strings are terminated.
        unsafe {
            let get_string: unsafe extern "system" fn(u32) -> *const c_char =
                find(load, "GetString", "").ok_or_else(|| missing("GetString"))?;
            let text = |text: *const c_char| (!text.is_null()).then(|| CStr::from_ptr(text).to_string_lossy());
            let dialect = Dialect::new(text(get_string(glow::VERSION)).ok_or_else(no_context)?.into());
            ensure!(
                dialect.since(33, 30),
                Unsupported,
                "the current OpenGL context is \"{}\": create one with OpenGL 3.3 or OpenGL ES 3.0, or later",
                dialect.name
            );
            let mut gl = Self::required(load, dialect)?;
            let count = gl.get(glow::NUM_EXTENSIONS);
            let names = (0..count).filter_map(|index| text(gl.GetStringi(glow::EXTENSIONS, index)));
            gl.dialect.extensions = names.map(|name| name.trim_start_matches("GL_").to_owned()).collect();
            // Some drivers leave the mask empty in a context that was made without asking for a profile.
            gl.dialect.is_compatibility = !gl.dialect.is_es
                && (gl.dialect.has("ARB_compatibility")
                    || gl.get(glow::CONTEXT_PROFILE_MASK) & glow::CONTEXT_COMPATIBILITY_PROFILE_BIT != 0);
            gl.add_optional(load);
            Ok(gl)
        }
    }

    /// A state of one value.
    pub(super) unsafe fn get(&self, what: u32) -> u32 {
        // SAFETY: the caller's promise.
        unsafe { self.get_four(what, None)[0] as u32 }
    }

    /// A state of up to four values, or one element of an indexed state.
    pub(super) unsafe fn get_four(&self, what: u32, index: Option<u32>) -> [i32; 4] {
        let mut values = [0; 4];
        // SAFETY: the caller's promise.
        unsafe {
            match index {
                Some(index) => self.GetIntegeri_v(what, index, values.as_mut_ptr()),
                None => self.GetIntegerv(what, values.as_mut_ptr()),
            }
        }
        values
    }

    /// A parameter of one mip of the texture that is bound to `target`. OpenGL ES 3.0 cannot tell.
    pub(super) unsafe fn get_of_level(&self, target: u32, level: i32, what: u32) -> Option<u32> {
        // SAFETY: the caller's promise.
        self.GetTexLevelParameteriv.map(|get| written(|to| unsafe { get(target, level, what, to) }) as u32)
    }

    /// A parameter of the texture that is bound to `target`.
    pub(super) unsafe fn get_parameter(&self, target: u32, what: u32) -> i32 {
        // SAFETY: the caller's promise.
        written(|value| unsafe { self.GetTexParameteriv(target, what, value) })
    }
}

/// The value that a call writes through a pointer, or zero if it writes none.
pub(super) fn written<T: Default>(call: impl FnOnce(*mut T)) -> T {
    let mut value = T::default();
    call(&raw mut value);
    value
}
