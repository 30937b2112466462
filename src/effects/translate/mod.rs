//! A [`Program`] in each shader language, for the executors that do not run on wgpu.
//!
//! Every language draws the same picture: row 0 of a target is its first row in memory, with a viewport of positive
//! height. Triangles may face either way, so nothing may be culled.

mod hash;
mod reflect;
mod write;

use naga::valid::{Capabilities, ValidationFlags, Validator};

use super::schedule::Program;
use crate::error::{Error, ErrorKind, Result};

pub use hash::stable_hash;
pub use reflect::{Resource, ResourceKind};

/// A shader language.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Language {
    /// SPIR-V 1.0 for Vulkan.
    SpirV,
    /// HLSL for shader model 5.0, with plain registers and no register spaces.
    Hlsl,
    /// The Metal Shading Language 2.0.
    Msl,
    /// GLSL 4.30.
    Glsl,
    /// GLSL ES 3.10.
    GlslEs,
    /// WGSL.
    Wgsl,
}

/// The code of one stage.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shader {
    /// UTF-8 text with no terminator, or SPIR-V words in this machine's byte order.
    pub code: Vec<u8>,
    /// The function to run.
    pub entry_point: String,
}

/// A translated program.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Translation {
    /// It takes no vertex buffer.
    pub vertex: Shader,
    /// It writes one colour target.
    pub fragment: Shader,
    /// All that the program declares, in the order of its WGSL bindings.
    pub resources: Vec<Resource>,
}

/// Translates `program`. It takes milliseconds, so an executor keeps the result.
pub fn translate(program: &Program, language: Language) -> Result<Translation> {
    attempt(program, language).map_err(|error| {
        Error::new(
            ErrorKind::Internal,
            format!("program {} does not translate to {language:?}: {error}", program.label),
        )
    })
}

/// naga has an error type for each of its steps.
type Attempt<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn attempt(program: &Program, language: Language) -> Attempt<Translation> {
    let wgsl = program.wgsl();
    let module = naga::front::wgsl::parse_str(&wgsl)?;
    let mut resources = reflect::declared(program, language);
    let mut shader = |stage| -> Attempt<Shader> {
        let mut module = module.clone();
        module.entry_points.retain(|entry| entry.stage == stage);
        naga::compact::compact(&mut module, naga::compact::KeepUnused::No);
        reflect::mark_used(&mut resources, &module, stage);
        let entry = module.entry_points.first_mut().ok_or("an entry point is missing")?;
        // Some engines, Godot among them, run no function of another name.
        let wgsl_name = std::mem::replace(&mut entry.name, write::ENTRY_POINT.into());
        let info = Validator::new(ValidationFlags::all(), Capabilities::empty()).validate(&module)?;
        let input = write::Input { module: &module, info: &info, stage, resources: &resources };
        match language {
            Language::SpirV => input.spirv(),
            Language::Hlsl => input.hlsl(),
            Language::Msl => input.msl(),
            Language::Glsl => input.glsl(naga::back::glsl::Version::Desktop(430)),
            Language::GlslEs => input.glsl(naga::back::glsl::Version::new_gles(310)),
            Language::Wgsl => Ok(Shader { code: wgsl.clone().into(), entry_point: wgsl_name }),
        }
    };
    let (vertex, fragment) = (shader(naga::ShaderStage::Vertex)?, shader(naga::ShaderStage::Fragment)?);
    Ok(Translation { vertex, fragment, resources })
}
