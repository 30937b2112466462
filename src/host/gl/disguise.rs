//! What hal is told of the context when it opens it, so that it takes only paths that work there.

use std::cell::Cell;
use std::ffi::{CStr, c_char};

use super::dialect::Dialect;
use super::shims::with;

/// The extensions that hal may see. Others mislead it: a 3.3 context may list `GL_ARB_compute_shader`, from which hal
/// concludes that shaders state their own bindings, and in GLSL 3.30 they do not.
const USEFUL: [&CStr; 9] = [
    c"GL_AMD_query_buffer_object",
    c"GL_ARB_buffer_storage",
    c"GL_ARB_query_buffer_object",
    c"GL_ARB_timer_query",
    c"GL_EXT_buffer_storage",
    c"GL_EXT_color_buffer_half_float",
    c"GL_EXT_render_snorm",
    c"GL_EXT_texture_norm16",
    c"GL_KHR_debug",
];
/// Float render targets are core in OpenGL 3.0 and ES 3.2, where a driver need not list them, but hal looks only in the
/// list. An earlier ES context without them was refused before this.
const FLOAT_TARGETS: &CStr = c"GL_EXT_color_buffer_float";

pub(super) struct Disguise {
    extensions: Vec<&'static CStr>,
    /// The first to ask for the version is glow, and hal consults that answer for two things alone. On a desktop 4.3
    /// it has naga test the bounds of every texel load, whatever the shader module asks. And it selects depth or
    /// stencil only from 4.3 or ES 3.1, though an extension may allow that earlier. So glow hears of an ES context.
    version_for_glow: Cell<Option<&'static CStr>>,
}

impl Disguise {
    pub(super) fn new(dialect: &Dialect) -> Self {
        let is_there = |name: &&CStr| name.to_str().is_ok_and(|name| dialect.has(name.trim_start_matches("GL_")));
        let version = if dialect.reads_stencil() { c"OpenGL ES 3.1" } else { c"OpenGL ES 3.0" };
        Self {
            extensions: USEFUL.into_iter().filter(is_there).chain([FLOAT_TARGETS]).collect(),
            version_for_glow: Cell::new(Some(version)),
        }
    }
}

pub(super) unsafe extern "system" fn get_integer(what: u32, values: *mut i32) {
    // SAFETY: hal keeps OpenGL's rules, so there is room for the value.
    with(|call| unsafe {
        match what {
            glow::NUM_EXTENSIONS => *values = call.disguise.extensions.len() as i32,
            // Asking for these is an error in some 3.3 contexts. The least that OpenGL allows is more than we need.
            glow::MAX_ELEMENT_INDEX => *values = (1 << 24) - 1,
            glow::MAX_VARYING_COMPONENTS => *values = 60,
            _ => call.gl.GetIntegerv(what, values),
        }
    });
}

pub(super) unsafe extern "system" fn get_string(what: u32) -> *const c_char {
    let found = with(|call| match (what == glow::VERSION).then(|| call.disguise.version_for_glow.take()).flatten() {
        Some(version) => version.as_ptr(),
        // SAFETY: hal keeps OpenGL's rules.
        None => unsafe { call.gl.GetString(what) },
    });
    found.unwrap_or(c"".as_ptr())
}

/// hal asks for no other list of strings.
pub(super) extern "system" fn get_extension(_what: u32, index: u32) -> *const c_char {
    with(|call| call.disguise.extensions.get(index as usize).copied()).flatten().unwrap_or(c"").as_ptr()
}
