//! What a program binds, and where each language expects it.

use naga::{Module, ShaderStage};
use wgpu::{BindingType, TextureSampleType, TextureViewDimension};

use super::{Language, Program};

/// What sort of thing is bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ResourceKind {
    /// A uniform block.
    Constants,
    /// The bilinear sampler.
    Sampler,
    /// A sampled texture.
    Texture {
        /// It is a 2D array.
        is_array: bool,
        /// It has several samples in a pixel.
        is_multisampled: bool,
        /// It holds unsigned integers.
        is_uint: bool,
        /// It is read through the sampler. Otherwise its texels are only loaded.
        is_filtered: bool,
    },
}

/// One thing that a program declares.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Resource {
    /// What it is.
    pub kind: ResourceKind,
    /// Its number in WGSL, as [`Program`] gives it.
    pub binding: u32,
    /// Its number in the translation. SPIR-V and WGSL keep `binding`, in set 0. The other languages count uniform
    /// blocks, samplers and textures each from 0, in the order of `binding`.
    pub slot: u32,
    /// The vertex shader reads it.
    pub in_vertex: bool,
    /// The fragment shader reads it. What neither stage reads need not be bound.
    pub in_fragment: bool,
}

/// The program's resources, none of them marked as read.
pub(super) fn declared(program: &Program, language: Language) -> Vec<Resource> {
    let bound: Vec<_> = program.layout().iter().map(|entry| (entry.binding, kind_of(entry.ty))).collect();
    let resource = |(index, &(binding, kind)): (usize, &(u32, ResourceKind))| {
        let is_alike =
            |(_, other): &&(u32, ResourceKind)| std::mem::discriminant(other) == std::mem::discriminant(&kind);
        let slot = match language {
            Language::SpirV | Language::Wgsl => binding,
            _ => bound[..index].iter().filter(is_alike).count() as u32,
        };
        Resource { kind, binding, slot, in_vertex: false, in_fragment: false }
    };
    bound.iter().enumerate().map(resource).collect()
}

/// Marks the resources that are left in `module`, which holds only what `stage` uses.
pub(super) fn mark_used(resources: &mut [Resource], module: &Module, stage: ShaderStage) {
    for resource in resources {
        let mut bindings = module.global_variables.iter().filter_map(|(_, variable)| variable.binding.as_ref());
        let is_used = bindings.any(|used| used.binding == resource.binding);
        *if stage == ShaderStage::Vertex { &mut resource.in_vertex } else { &mut resource.in_fragment } = is_used;
    }
}

fn kind_of(binding: BindingType) -> ResourceKind {
    match binding {
        BindingType::Sampler(_) => ResourceKind::Sampler,
        BindingType::Texture { sample_type, view_dimension, multisampled } => ResourceKind::Texture {
            is_array: view_dimension == TextureViewDimension::D2Array,
            is_multisampled: multisampled,
            is_uint: sample_type == TextureSampleType::Uint,
            is_filtered: sample_type == TextureSampleType::Float { filterable: true },
        },
        _ => ResourceKind::Constants,
    }
}
