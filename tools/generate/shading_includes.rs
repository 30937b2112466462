//! The shading library as an include for HLSL or GLSL.

use skinlight::SHADING_WGSL;

use crate::shading_subset::{Language, translate};

pub fn generate(language: Language) -> String {
    let guard = format!("SKINLIGHT_{}_INCLUDED", language.extension().to_uppercase());
    let usage = match language {
        Language::Hlsl => "Unreal takes this file under the name Skinlight.ush.",
        Language::Glsl => "For GLSL 3.30 and later, and for GLSL ES 3.00 and later after `precision highp float;`.",
    };
    format!(
        "// skinlight's functions for a skin material. SPDX-License-Identifier: MIT OR Apache-2.0\n\
         // Generated from shaders/library by `make header`; docs/shading.md is the manual.\n\
         // {usage}\n\
         //\n\
         // Colours are linear. Directions have unit length and share one space; to_light and to_eye leave the surface.\n\
         \n#ifndef {guard}\n#define {guard}\n\n{}\n#endif // {guard}\n",
        translate(SHADING_WGSL, language)
    )
}
