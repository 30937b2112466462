//! The checked-in includes compile wherever a host may put them.

use std::path::{Path, PathBuf};

use crate::{glslang, kernel};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    Hlsl,
    Glsl,
}

fn path(language: Language) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("include/skinlight")
        .with_extension(format!("{language:?}").to_lowercase())
}

/// The include as it is checked in.
pub fn read(language: Language) -> String {
    std::fs::read_to_string(path(language)).expect("the include is missing: run `make header`")
}

/// The include stands twice in each shader, to try its guard.
#[test]
fn includes_compile_in_vertex_and_fragment_shaders() {
    let (glsl, hlsl) = (read(Language::Glsl).repeat(2), read(Language::Hlsl).repeat(2));
    for (stage, semantic) in [("vert", "SV_Position"), ("frag", "SV_Target")] {
        for version in ["330 core", "460 core", "300 es\nprecision highp float;", "320 es\nprecision highp float;"] {
            glslang::compile(&format!("#version {version}\n{glsl}\nvoid main() {{}}\n"), &["-S", stage]);
        }
        let main = format!("float4 main() : {semantic} {{ return skinlight_fresnel(0.5); }}");
        glslang::spirv(Language::Hlsl, stage, &format!("{hlsl}\n{main}\n"));
    }
}

#[test]
fn the_manual_names_every_function() {
    let manual = include_str!("../../docs/shading.md");
    for function in kernel::functions() {
        let entry = format!("`{}(", function.name.trim_start_matches("skinlight_"));
        assert!(manual.contains(&entry), "docs/shading.md lacks {}", function.name);
    }
}
