//! All that decides a pipeline.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, DefaultHasher, Hash, Hasher};

use super::pass::{Blend, Extent};
use crate::effects::image::ColorEncoding;

/// The value of a WGSL constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Constant {
    Bool(bool),
    Int(i32),
    FloatBits(u32),
}

impl From<bool> for Constant {
    fn from(value: bool) -> Self {
        Self::Bool(value)
    }
}

impl From<i32> for Constant {
    fn from(value: i32) -> Self {
        Self::Int(value)
    }
}

impl From<f32> for Constant {
    fn from(value: f32) -> Self {
        Self::FloatBits(value.to_bits())
    }
}

/// What a texture input is, which decides where its texel (0, 0) lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BindingKind {
    /// An optional input that was left out. Nothing is bound.
    Absent,
    /// A host's screen image.
    Host,
    /// The same, bound as an array. The shader finds the layer in `region.layers`.
    HostArray,
    /// Layers of a host's texture, such as a shadow map.
    Layers {
        array: bool,
    },
    Scratch,
    Table {
        rows: u32,
    },
}

/// One texture input of a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Binding {
    pub name: &'static str,
    pub kind: BindingKind,
    pub uint: bool,
    /// The shader samples it bilinearly.
    pub sampled: bool,
    /// The hardware does that; otherwise the shader blends four loads.
    pub filterable: bool,
    /// The vertex stage reads it, and the fragment stage does not.
    pub is_for_vertices: bool,
    /// Samples in a pixel. With more than one, it is a multisampled texture.
    pub samples: u32,
    /// Its one value comes in the green channel.
    pub is_in_green: bool,
    /// Loads decode its RGB.
    pub encoding: ColorEncoding,
}

impl Binding {
    pub fn is_array(&self) -> bool {
        matches!(self.kind, BindingKind::HostArray | BindingKind::Layers { array: true })
    }
}

/// Which samples of multisampled images a pass reads and writes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Samples {
    /// It reads the mean of each pixel's samples, and writes them all.
    #[default]
    All,
    /// It reads the sample that the input `chosen` names for each pixel.
    Chosen,
    /// It reads the sample `sample_index` and writes those in the mask `written_samples`. These variables start as
    /// `region.first_sample` alone, and the shader may change them.
    Indexed,
}

/// Shader texts, compared by length and address rather than letter by letter in every frame.
#[derive(Clone, Debug, Eq)]
pub struct Sources(pub(super) Vec<&'static str>);

impl PartialEq for Sources {
    fn eq(&self, other: &Self) -> bool {
        self.0.len() == other.0.len() && self.0.iter().zip(&other.0).all(|(a, b)| std::ptr::eq(*a, *b) || a == b)
    }
}

impl Hash for Sources {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.iter().for_each(|text| text.len().hash(state));
    }
}

/// All that decides a pipeline: a triangle list with no vertex buffer, no culling, no depth and one colour target.
///
/// Its one bind group is numbered: `region`, the sampler, the uniforms, then the textures.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Program {
    pub label: &'static str,
    pub sources: Sources,
    pub constants: Vec<(&'static str, Constant)>,
    pub uniforms: Vec<&'static str>,
    pub textures: Vec<Binding>,
    /// The target's format.
    pub format: wgpu::TextureFormat,
    /// The target's samples in a pixel.
    pub sample_count: u32,
    /// The shader encodes its RGB so.
    pub encoding: ColorEncoding,
    pub samples: Samples,
    pub blend: Blend,
    pub extent: Extent,
}

/// For what is looked up at every draw. The standard hasher would take a tenth of a call's CPU time.
pub type ProgramMap<V> = HashMap<Program, V, BuildHasherDefault<rustc_hash::FxHasher>>;

impl Program {
    pub const REGION: u32 = 0;
    pub const SAMPLER: u32 = 1;
    pub const VERTEX_ENTRY: &str = "corner";
    pub const FRAGMENT_ENTRY: &str = "main";

    pub fn uniform_slot(&self, index: usize) -> u32 {
        2 + index as u32
    }

    pub fn texture_slot(&self, index: usize) -> u32 {
        self.uniform_slot(self.uniforms.len() + index)
    }

    /// Names the program in the log. The benchmark finds a driver's statistics for a draw by it.
    pub fn fingerprint(&self) -> String {
        let mut hasher = DefaultHasher::new();
        (self.wgsl(), self.target()).hash(&mut hasher);
        format!("{} #{:08x}", self.label, hasher.finish() as u32)
    }

    /// Whether it binds the sampler, which is bilinear and clamps to the edge.
    pub fn has_sampler(&self) -> bool {
        self.textures.iter().any(|texture| texture.filterable)
    }

    /// The target's format, blend state and write mask.
    pub fn target(&self) -> wgpu::ColorTargetState {
        let blend = |dst_factor| wgpu::BlendState {
            color: wgpu::BlendComponent {
                src_factor: wgpu::BlendFactor::One,
                dst_factor,
                operation: wgpu::BlendOperation::Add,
            },
            alpha: wgpu::BlendComponent::REPLACE,
        };
        let (blend, write_mask) = match self.blend {
            Blend::Replace => (None, wgpu::ColorWrites::ALL),
            Blend::ReplaceColor => (None, wgpu::ColorWrites::COLOR),
            Blend::Add => (Some(blend(wgpu::BlendFactor::One)), wgpu::ColorWrites::COLOR),
            Blend::Over => (Some(blend(wgpu::BlendFactor::OneMinusSrcAlpha)), wgpu::ColorWrites::COLOR),
        };
        wgpu::ColorTargetState { format: self.format, blend, write_mask }
    }

    /// The bind group's layout, in the order of its slots.
    pub fn layout(&self) -> Vec<wgpu::BindGroupLayoutEntry> {
        let entry = |binding, visibility, ty| wgpu::BindGroupLayoutEntry { binding, visibility, ty, count: None };
        let fragment = wgpu::ShaderStages::FRAGMENT;
        let uniform = wgpu::BindingType::Buffer {
            ty: wgpu::BufferBindingType::Uniform,
            has_dynamic_offset: false,
            min_binding_size: None,
        };
        let mut entries = vec![entry(Self::REGION, wgpu::ShaderStages::VERTEX_FRAGMENT, uniform)];
        if self.has_sampler() {
            let sampler = wgpu::BindingType::Sampler(wgpu::SamplerBindingType::Filtering);
            entries.push(entry(Self::SAMPLER, fragment, sampler));
        }
        entries.extend((0..self.uniforms.len()).map(|index| entry(self.uniform_slot(index), fragment, uniform)));
        for (index, texture) in self.textures.iter().enumerate().filter(|(_, it)| it.kind != BindingKind::Absent) {
            let ty = wgpu::BindingType::Texture {
                sample_type: match texture.uint {
                    true => wgpu::TextureSampleType::Uint,
                    false => wgpu::TextureSampleType::Float { filterable: texture.filterable },
                },
                view_dimension: match texture.is_array() {
                    true => wgpu::TextureViewDimension::D2Array,
                    false => wgpu::TextureViewDimension::D2,
                },
                multisampled: texture.samples > 1,
            };
            let visibility = if texture.is_for_vertices { wgpu::ShaderStages::VERTEX } else { fragment };
            entries.push(entry(self.texture_slot(index), visibility, ty));
        }
        entries
    }
}
