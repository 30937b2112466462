//! The pipelines that draw the model, built as they are first needed.

use std::collections::HashMap;

use wgpu::TextureFormat::{self, Rgba8UnormSrgb, Rgba16Float};

use super::Shading;
use crate::gpu::Graphics;
use crate::gpu::passes::{Recipe, SAMPLER_BINDING, UNIFORM_BINDING, texture_binding};
use crate::model::Vertex;

const SOURCES: [&str; 7] = [
    skinlight::SHADING_WGSL,
    Shading::WGSL,
    include_str!("shaders/stage.wgsl"),
    include_str!("shaders/pores.wgsl"),
    include_str!("shaders/surface.wgsl"),
    include_str!("shaders/lighting.wgsl"),
    include_str!("shaders/passes.wgsl"),
];

/// Diffuse light with the matte in alpha, specular light, albedo, and smooth normals.
pub const GBUFFER_FORMATS: [TextureFormat; 4] = [Rgba16Float, Rgba16Float, Rgba8UnormSrgb, Rgba16Float];

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum Pass {
    #[default]
    Shadow,
    /// Diffuse light in texture space, and its stretch and kernel size.
    LightMap,
    /// The inputs of screen-space scattering.
    GBuffer,
    /// The finished colour, with the matte in alpha.
    Direct,
}

/// What a shader is specialised for.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Variant {
    pub pass: Pass,
    pub lamps: usize,
    pub built_in: bool,
    pub painted: bool,
    pub reads_light_map: bool,
    pub two_sided: bool,
    pub cutout: bool,
}

pub struct Pipelines {
    device: wgpu::Device,
    pub stage_layout: wgpu::BindGroupLayout,
    pub material_layout: wgpu::BindGroupLayout,
    pub light_layout: wgpu::BindGroupLayout,
    built: HashMap<Variant, wgpu::RenderPipeline>,
}

impl Pipelines {
    pub fn new(gpu: &Graphics) -> Self {
        Self {
            device: gpu.device.clone(),
            stage_layout: gpu.layout(&[UNIFORM_BINDING, SAMPLER_BINDING, SAMPLER_BINDING]),
            material_layout: gpu.layout(&[texture_binding(true); 4]),
            light_layout: gpu.layout(&[false, false, false, true].map(texture_binding)),
            built: HashMap::new(),
        }
    }

    pub fn get(&mut self, variant: Variant) -> &wgpu::RenderPipeline {
        if !self.built.contains_key(&variant) {
            self.built.insert(variant, self.build(variant));
        }
        &self.built[&variant]
    }

    fn build(&self, variant: Variant) -> wgpu::RenderPipeline {
        use wgpu::CompareFunction::{Greater, Less};

        let Variant { pass, lamps, built_in, painted, reads_light_map, two_sided, cutout } = variant;
        let code = format!(
            "const LAMPS = {lamps}; const BUILT_IN = {built_in}; const PAINTED = {painted};
             const READS_LIGHT_MAP = {reads_light_map}; const CUTOUT = {cutout};\n{}",
            SOURCES.concat()
        );
        let (entry_points, formats, depth): (_, &[_], _) = match pass {
            Pass::Shadow => (["place_in_shadow_map", "shadow"], &[], Some(Less)),
            Pass::LightMap => (["place_in_light_map", "light_map"], &[Rgba16Float; 2], None),
            Pass::GBuffer => (["place_on_screen", "gbuffer"], &GBUFFER_FORMATS, Some(Greater)),
            Pass::Direct => (["place_on_screen", "direct"], &[Rgba16Float], Some(Greater)),
        };
        let attributes = &wgpu::vertex_attr_array![
            0 => Float32x3, 1 => Float32x3, 2 => Float32x4, 3 => Float32x4, 4 => Float32x4, 5 => Float32x4,
        ];
        let (array_stride, step_mode) = (size_of::<Vertex>() as u64, wgpu::VertexStepMode::Vertex);
        let groups = [&self.stage_layout, &self.material_layout, &self.light_layout].map(Some);
        let recipe = Recipe {
            label: entry_points[1],
            code: &code,
            entry_points,
            groups: if pass == Pass::Shadow { &groups[..2] } else { &groups },
            buffers: &[Some(wgpu::VertexBufferLayout { array_stride, step_mode, attributes })],
            targets: &formats.iter().map(|&format| Some(format.into())).collect::<Vec<_>>(),
            cull_mode: (depth == Some(Greater) && !two_sided).then_some(wgpu::Face::Back),
            depth,
        };
        recipe.build(&self.device)
    }
}
