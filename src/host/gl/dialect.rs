//! What kind of context the host has, and what that kind can do.

use std::collections::HashSet;

/// A version that no context has.
pub(super) const NEVER: u32 = u32::MAX;

pub(super) struct Dialect {
    pub(super) is_es: bool,
    pub(super) is_compatibility: bool,
    /// As `GL_VERSION` gives it.
    pub(super) name: String,
    /// 43 for 4.3.
    version: u32,
    /// Each without its `GL_`.
    pub(super) extensions: HashSet<String>,
}

impl Dialect {
    /// A context whose extensions and profile are not yet known.
    pub(super) fn new(name: String) -> Self {
        let version = name.chars().filter_map(|digit| digit.to_digit(10)).take(2).fold(0, |sum, x| 10 * sum + x);
        Self {
            is_es: name.starts_with("OpenGL ES"),
            is_compatibility: false,
            name,
            version,
            extensions: HashSet::new(),
        }
    }

    /// Whether the context has at least the version for its kind.
    pub(super) fn since(&self, desktop: u32, es: u32) -> bool {
        self.version >= if self.is_es { es } else { desktop }
    }

    /// `extension` is without its `GL_`.
    pub(super) fn has(&self, extension: &str) -> bool {
        self.extensions.contains(extension)
    }

    /// The ending of a feature's function names, if the context has the feature by version or by an extension.
    pub(super) fn suffix(&self, desktop: u32, es: u32, extensions: &[&'static str]) -> Option<&'static str> {
        if self.since(desktop, es) {
            return Some("");
        }
        let extension = *extensions.iter().find(|extension| self.has(extension))?;
        // An extension that only offers a later version's functions early keeps their names.
        Some(match extension.split('_').next()? {
            "ARB" if extension != "ARB_draw_buffers_blend" => "",
            "KHR" if !self.is_es => "",
            vendor => vendor,
        })
    }

    pub(super) fn reads_stencil(&self) -> bool {
        self.since(43, 31) || self.has("ARB_stencil_texturing")
    }

    pub(super) fn has_multisampled_textures(&self) -> bool {
        self.since(0, 31)
    }

    /// Without this, setting any parameter of a multisampled texture is an error.
    pub(super) fn has_multisampled_parameters(&self) -> bool {
        self.since(43, 31) || self.has("ARB_texture_storage_multisample")
    }

    /// naga writes `gl_SampleMask` only in GLSL 4.00 and later, and on ES always asks for the extension.
    pub(super) fn writes_sample_mask(&self) -> bool {
        self.since(40, NEVER) || self.has("OES_sample_variables")
    }

    pub(super) fn has_cube_arrays(&self) -> bool {
        let extensions = ["ARB_texture_cube_map_array", "EXT_texture_cube_map_array", "OES_texture_cube_map_array"];
        self.suffix(40, 32, &extensions).is_some()
    }
}
