//! Programs in C: named by a hash when a schedule first uses them, and translated when the host first asks.

use std::collections::HashMap;
use std::ffi::{CString, c_char, c_void};
use std::mem::MaybeUninit;

use crate::effects::schedule::{Blend, Program, ProgramMap};
use crate::effects::translate::{Language, Resource, ResourceKind, Shader, stable_hash, translate};
use crate::ffi::error::{Error, Result};
use crate::ffi::format::{format_of, skinlight_format};
use crate::ffi::pointer::{choose, versioned};
use crate::ffi::result::skinlight_result;

/// A shader language. Each draws the same picture, with row 0 first in memory and a viewport of positive height.
#[repr(u32)]
#[derive(Clone, Copy)]
pub enum skinlight_language {
    /// Not set, which is an error.
    Unknown = 0,
    /// SPIR-V 1.0 for Vulkan. A resource's `slot` is its binding in set 0.
    Spirv = 1,
    /// HLSL for `vs_5_0` and `ps_5_0`, or later. A resource's `slot` is its `b`, `s` or `t` register.
    Hlsl = 2,
    /// The Metal Shading Language 2.0. A resource's `slot` is its buffer, sampler or texture index.
    Msl = 3,
    /// GLSL 4.30. A resource's `slot` is its uniform buffer binding or texture unit. The sampler has no slot: bind it
    /// to the unit of each filtered texture, and a nearest one to the others.
    Glsl = 4,
    /// GLSL ES 3.10, with slots as for GLSL.
    GlslEs = 5,
    /// WGSL. A resource's `slot` is its binding in group 0.
    Wgsl = 6,
}

pub(super) fn read_language(language: MaybeUninit<skinlight_language>) -> Result<Language> {
    let table = [
        (skinlight_language::Unknown, None),
        (skinlight_language::Spirv, Some(Language::SpirV)),
        (skinlight_language::Hlsl, Some(Language::Hlsl)),
        (skinlight_language::Msl, Some(Language::Msl)),
        (skinlight_language::Glsl, Some(Language::Glsl)),
        (skinlight_language::GlslEs, Some(Language::GlslEs)),
        (skinlight_language::Wgsl, Some(Language::Wgsl)),
    ];
    choose("options.language", language, &table)?.ok_or_else(|| {
        let message = "options.language is SKINLIGHT_LANGUAGE_UNKNOWN: give the language that the executor compiles";
        Error::new(skinlight_result::SKINLIGHT_ERROR_UNKNOWN_ENUM, message)
    })
}

/// How a program's result meets what the target holds. All but the first leave the target's alpha as it is.
#[repr(u32)]
#[derive(Clone, Copy)]
pub enum skinlight_blend {
    /// No blending; it writes RGBA.
    Replace = 0,
    /// No blending; it writes RGB.
    ReplaceColor = 1,
    /// Source + destination; it writes RGB.
    Add = 2,
    /// Source + destination * (1 - source alpha); it writes RGB.
    Over = 3,
}

/// What sort of thing a program binds.
#[repr(u32)]
#[derive(Clone, Copy)]
pub enum skinlight_resource_kind {
    /// A uniform block, or constant buffer.
    Constants = 0,
    /// The one sampler: bilinear, clamped to the edge.
    Sampler = 1,
    /// A sampled 2D texture.
    Texture = 2,
}

/// In `skinlight_resource::flags`: the vertex shader reads it.
pub const SKINLIGHT_RESOURCE_IN_VERTEX: u32 = 1;
/// In `skinlight_resource::flags`: the fragment shader reads it. What neither shader reads need not be bound.
pub const SKINLIGHT_RESOURCE_IN_FRAGMENT: u32 = 2;
/// In `skinlight_resource::flags`: the texture is a 2D array.
pub const SKINLIGHT_RESOURCE_ARRAY: u32 = 4;
/// In `skinlight_resource::flags`: the texture is multisampled.
pub const SKINLIGHT_RESOURCE_MULTISAMPLED: u32 = 8;
/// In `skinlight_resource::flags`: the texture holds unsigned integers.
pub const SKINLIGHT_RESOURCE_UINT: u32 = 16;
/// In `skinlight_resource::flags`: the texture is read through the sampler. Otherwise its texels are only loaded.
pub const SKINLIGHT_RESOURCE_FILTERED: u32 = 32;

/// One thing that a program binds. It never grows.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct skinlight_resource {
    /// What it is.
    pub kind: skinlight_resource_kind,
    /// Where both shaders expect it. See `skinlight_language`.
    pub slot: u32,
    /// `SKINLIGHT_RESOURCE_` bits. Ignore any that you do not know.
    pub flags: u32,
}

/// The code of one stage. It never grows.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct skinlight_shader {
    /// The length of `code`, in bytes.
    pub size: u64,
    /// SPIR-V words, or UTF-8 text. It is aligned to 4 bytes, and a zero byte follows it.
    pub code: *const c_void,
    /// The function to run.
    pub entry_point: *const c_char,
}

/// All that a pipeline needs. It draws a triangle list with no vertex buffer, no culling, no depth or stencil, and one
/// colour target. The caller sets `struct_size`. All that it points to lasts as long as the planner.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct skinlight_program {
    /// `sizeof(skinlight_program)`.
    pub struct_size: u32,
    /// The target's format.
    pub format: MaybeUninit<skinlight_format>,
    /// The target's samples in a pixel.
    pub sample_count: u32,
    /// The blend state and write mask.
    pub blend: MaybeUninit<skinlight_blend>,
    /// The vertex shader.
    pub vertex: skinlight_shader,
    /// The fragment shader.
    pub fragment: skinlight_shader,
    /// A name for graphics debuggers. Several programs may share one.
    pub label: *const c_char,
    /// What it binds.
    pub resources: *const skinlight_resource,
    /// The length of `resources`.
    pub resource_count: u32,
    /// 0.
    pub reserved: u32,
}
versioned!(skinlight_program {});

/// Every program that a planner has named. What the host is pointed at is on the heap, and stays where it is.
pub(super) struct Programs {
    language: Language,
    hashes: ProgramMap<u64>,
    named: HashMap<u64, (Program, Option<Translated>)>,
}

struct Translated {
    label: CString,
    vertex: Code,
    fragment: Code,
    resources: Vec<skinlight_resource>,
}

struct Code {
    words: Vec<u32>,
    size: usize,
    entry_point: CString,
}

impl Programs {
    pub(super) fn new(language: Language) -> Self {
        Self { language, hashes: ProgramMap::default(), named: HashMap::new() }
    }

    /// The program's hash, which is worked out once.
    pub(super) fn name(&mut self, program: &Program) -> u64 {
        if let Some(&hash) = self.hashes.get(program) {
            return hash;
        }
        let hash = stable_hash(program, self.language);
        self.hashes.insert(program.clone(), hash);
        self.named.entry(hash).or_insert_with(|| (program.clone(), None));
        hash
    }

    /// The program with this hash, which is translated once.
    pub(super) fn get(&mut self, hash: u64) -> Result<skinlight_program> {
        let (program, translated) = self.named.get_mut(&hash).ok_or_else(|| {
            let message = format!("hash is {hash}: give one from a schedule that this planner made");
            Error::new(skinlight_result::SKINLIGHT_ERROR_INVALID_ARGUMENT, message)
        })?;
        let translated = match translated {
            Some(translated) => translated,
            None => translated.insert(Translated::new(program, self.language)?),
        };
        Ok(skinlight_program {
            struct_size: 0,
            format: MaybeUninit::new(format_of(program.format)?),
            sample_count: program.sample_count,
            blend: MaybeUninit::new(match program.blend {
                Blend::Replace => skinlight_blend::Replace,
                Blend::ReplaceColor => skinlight_blend::ReplaceColor,
                Blend::Add => skinlight_blend::Add,
                Blend::Over => skinlight_blend::Over,
            }),
            vertex: translated.vertex.describe(),
            fragment: translated.fragment.describe(),
            label: translated.label.as_ptr(),
            resources: translated.resources.as_ptr(),
            resource_count: translated.resources.len() as u32,
            reserved: 0,
        })
    }
}

impl Translated {
    fn new(program: &Program, language: Language) -> Result<Self> {
        let translation = translate(program, language)?;
        Ok(Self {
            label: CString::new(program.label).unwrap_or_default(),
            vertex: translation.vertex.into(),
            fragment: translation.fragment.into(),
            resources: translation.resources.iter().map(describe).collect(),
        })
    }
}

impl From<Shader> for Code {
    fn from(Shader { code, entry_point }: Shader) -> Self {
        let mut words = vec![0u32; code.len() / 4 + 1];
        bytemuck::cast_slice_mut(&mut words)[..code.len()].copy_from_slice(&code);
        Self { words, size: code.len(), entry_point: CString::new(entry_point).unwrap_or_default() }
    }
}

impl Code {
    fn describe(&self) -> skinlight_shader {
        let (code, entry_point) = (self.words.as_ptr().cast(), self.entry_point.as_ptr());
        skinlight_shader { size: self.size as u64, code, entry_point }
    }
}

fn describe(resource: &Resource) -> skinlight_resource {
    let bit = |is_set: bool, flag: u32| if is_set { flag } else { 0 };
    let (kind, shape) = match resource.kind {
        ResourceKind::Constants => (skinlight_resource_kind::Constants, 0),
        ResourceKind::Sampler => (skinlight_resource_kind::Sampler, 0),
        ResourceKind::Texture { is_array, is_multisampled, is_uint, is_filtered } => (
            skinlight_resource_kind::Texture,
            bit(is_array, SKINLIGHT_RESOURCE_ARRAY)
                | bit(is_multisampled, SKINLIGHT_RESOURCE_MULTISAMPLED)
                | bit(is_uint, SKINLIGHT_RESOURCE_UINT)
                | bit(is_filtered, SKINLIGHT_RESOURCE_FILTERED),
        ),
    };
    let stages = bit(resource.in_vertex, SKINLIGHT_RESOURCE_IN_VERTEX)
        | bit(resource.in_fragment, SKINLIGHT_RESOURCE_IN_FRAGMENT);
    skinlight_resource { kind, slot: resource.slot, flags: stages | shape }
}
