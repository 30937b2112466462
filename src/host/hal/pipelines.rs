//! A pipeline for each program, and the driver's cache of them.

use std::sync::Arc;

use wgpu::naga;
use wgpu_hal::{
    DynBindGroup, DynBindGroupLayout, DynPipelineCache, DynPipelineLayout, DynRenderPipeline, DynSampler,
    DynShaderModule, PipelineError, ShaderError, ShaderInput,
};

use super::backend::Backend;
use super::device::{HalDevice, Owned, failure};
use crate::effects::schedule::{Program, ProgramMap};
use crate::host::Blobs;
use crate::{Error, ErrorKind, Result};

/// The key in [`Blobs`] of the driver's own cache.
const DRIVER_CACHE: u128 = 0;

pub(super) struct Pipeline {
    /// Unique among pipelines.
    pub(super) id: u64,
    pub(super) pipeline: Owned<dyn DynRenderPipeline>,
    pub(super) layout: Owned<dyn DynPipelineLayout>,
    pub(super) group_layout: Owned<dyn DynBindGroupLayout>,
    /// Whether the sampler is in bind group 0.
    pub(super) binds_sampler: bool,
    /// Whether [`Pipelines::sampler_group`] is bind group 1.
    pub(super) binds_sampler_group: bool,
}

/// The sampler in a bind group of its own. See [`Needs::sampler_apart`](super::Needs::sampler_apart).
pub(super) struct SamplerGroup {
    pub(super) group: Owned<dyn DynBindGroup>,
    layout: Owned<dyn DynBindGroupLayout>,
}

pub(super) struct Pipelines {
    built: ProgramMap<Arc<Pipeline>>,
    pub(super) sampler_group: Option<SamplerGroup>,
    pub(super) sampler: Owned<dyn DynSampler>,
    cache: Owned<dyn DynPipelineCache>,
}

impl Pipelines {
    pub(super) fn new(gpu: &HalDevice, backend: &dyn Backend) -> Result<Self> {
        let bilinear = wgpu_hal::SamplerDescriptor {
            label: Some("skinlight bilinear"),
            address_modes: [wgpu::AddressMode::ClampToEdge; 3],
            mag_filter: wgpu::FilterMode::Linear,
            min_filter: wgpu::FilterMode::Linear,
            mipmap_filter: wgpu::MipmapFilterMode::Nearest,
            lod_clamp: 0.0..32.0,
            compare: None,
            anisotropy_clamp: 1,
            border_color: None,
        };
        // SAFETY: every device has such a sampler.
        let sampler = gpu.own(unsafe { gpu.device.create_sampler(&bilinear) }.map_err(failure)?);
        let sampler_group = backend.needs().sampler_apart.then(|| SamplerGroup::new(gpu, &*sampler)).transpose()?;
        Ok(Self { built: ProgramMap::default(), sampler_group, sampler, cache: driver_cache(gpu, None)? })
    }

    /// The program's pipeline, which is built if it is new.
    pub(super) fn get(
        &mut self,
        gpu: &HalDevice,
        backend: &dyn Backend,
        program: &Program,
        blobs: &mut Blobs,
    ) -> Result<Arc<Pipeline>> {
        if let Some(pipeline) = self.built.get(program) {
            return Ok(pipeline.clone());
        }
        log::debug!("building pipeline {}", program.fingerprint());
        let shaders = match backend.compile(program, blobs)? {
            Some([vertex, fragment]) => vec![
                shader(gpu, program, ShaderInput::Dxil { shader: &vertex })?,
                shader(gpu, program, ShaderInput::Dxil { shader: &fragment })?,
            ],
            None => vec![shader(gpu, program, ShaderInput::Naga(parse(program)?))?],
        };
        let pipeline = Arc::new(self.build(gpu, program, [&*shaders[0], &*shaders[shaders.len() - 1]])?);
        self.built.insert(program.clone(), pipeline.clone());
        Ok(pipeline)
    }

    pub(super) fn save_cache(&self, gpu: &HalDevice, blobs: &mut Blobs) {
        // SAFETY: this device made the cache.
        if let Some(bytes) = unsafe { gpu.device.pipeline_cache_get_data(&*self.cache) } {
            blobs.entries.insert(DRIVER_CACHE, bytes);
        }
    }

    pub(super) fn load_cache(&mut self, gpu: &HalDevice, blobs: &mut Blobs) -> Result<()> {
        if let Some(bytes) = blobs.entries.remove(&DRIVER_CACHE) {
            self.cache = driver_cache(gpu, Some(&bytes))?;
        }
        Ok(())
    }

    fn build(
        &self,
        gpu: &HalDevice,
        program: &Program,
        [vertex, fragment]: [&dyn DynShaderModule; 2],
    ) -> Result<Pipeline> {
        let label = Some(program.label);
        let sampler_group = self.sampler_group.as_ref().filter(|_| program.has_sampler());
        let mut entries = program.layout();
        entries.retain(|entry| entry.binding != Program::SAMPLER || sampler_group.is_none());
        for entry in &mut entries {
            // A bind group then serves again when the same draw's constants lie elsewhere in the buffer.
            if let wgpu::BindingType::Buffer { has_dynamic_offset, .. } = &mut entry.ty {
                *has_dynamic_offset = true;
            }
        }
        let group_layout = group_layout(gpu, program.label, &entries)?;
        let groups = [Some(&*group_layout), sampler_group.map(|sampler| &*sampler.layout)];
        let descriptor = wgpu_hal::PipelineLayoutDescriptor {
            label,
            flags: wgpu_hal::PipelineLayoutFlags::empty(),
            bind_group_layouts: &groups[..1 + usize::from(sampler_group.is_some())],
            immediate_size: 0,
        };
        // SAFETY: this device made the layouts.
        let layout = gpu.own(unsafe { gpu.device.create_pipeline_layout(&descriptor) }.map_err(failure)?);

        let constants = &Default::default();
        let stage = |module, entry_point| wgpu_hal::ProgrammableStage {
            module,
            entry_point,
            constants,
            zero_initialize_workgroup_memory: false,
        };
        let descriptor = wgpu_hal::RenderPipelineDescriptor {
            label,
            layout: &*layout,
            vertex_processor: wgpu_hal::VertexProcessor::Standard {
                vertex_buffers: &[],
                vertex_stage: stage(vertex, Program::VERTEX_ENTRY),
            },
            primitive: Default::default(),
            depth_stencil: None,
            multisample: wgpu::MultisampleState { count: program.sample_count, ..Default::default() },
            fragment_stage: Some(stage(fragment, Program::FRAGMENT_ENTRY)),
            color_targets: &[Some(program.target())],
            multiview_mask: None,
            cache: Some(&*self.cache),
        };
        // SAFETY: the shaders declare what the layout has, since both come from the program, and the target's format
        // and samples have been checked against the device.
        let pipeline = unsafe { gpu.device.create_render_pipeline(&descriptor) }.map_err(|error| match error {
            PipelineError::Device(error) => failure(error),
            error => refused(program, &error),
        })?;
        Ok(Pipeline {
            id: self.built.len() as u64,
            pipeline: gpu.own(pipeline),
            layout,
            group_layout,
            binds_sampler: program.has_sampler() && sampler_group.is_none(),
            binds_sampler_group: sampler_group.is_some(),
        })
    }
}

impl SamplerGroup {
    fn new(gpu: &HalDevice, sampler: &dyn DynSampler) -> Result<Self> {
        let ty = wgpu::BindingType::Sampler(wgpu::SamplerBindingType::Filtering);
        let entry =
            wgpu::BindGroupLayoutEntry { binding: 0, visibility: wgpu::ShaderStages::FRAGMENT, ty, count: None };
        let layout = group_layout(gpu, "skinlight sampler", &[entry])?;
        let descriptor = wgpu_hal::BindGroupDescriptor {
            label: None,
            layout: &*layout,
            buffers: &[],
            samplers: &[sampler],
            textures: &[],
            entries: &[wgpu_hal::BindGroupEntry { binding: 0, resource_index: 0, count: 1 }],
            acceleration_structures: &[],
            external_textures: &[],
        };
        // SAFETY: the one entry is the layout's.
        let group = gpu.own(unsafe { gpu.device.create_bind_group(&descriptor) }.map_err(failure)?);
        Ok(Self { group, layout })
    }
}

fn group_layout(
    gpu: &HalDevice,
    label: &str,
    entries: &[wgpu::BindGroupLayoutEntry],
) -> Result<Owned<dyn DynBindGroupLayout>> {
    let flags = wgpu_hal::BindGroupLayoutFlags::empty();
    let descriptor = wgpu_hal::BindGroupLayoutDescriptor { label: Some(label), flags, entries };
    // SAFETY: the entries are in order, and need no feature.
    Ok(gpu.own(unsafe { gpu.device.create_bind_group_layout(&descriptor) }.map_err(failure)?))
}

fn driver_cache(gpu: &HalDevice, data: Option<&[u8]>) -> Result<Owned<dyn DynPipelineCache>> {
    let descriptor = wgpu_hal::PipelineCacheDescriptor { label: Some("skinlight"), data };
    // SAFETY: the data has passed its checksum, and this GPU and driver gave it.
    let cache = unsafe { gpu.device.create_pipeline_cache(&descriptor) };
    Ok(gpu.own(cache.map_err(|wgpu_hal::PipelineCacheError::Device(error)| failure(error))?))
}

fn parse(program: &Program) -> Result<wgpu_hal::NagaShader> {
    let source = program.wgsl();
    let module = naga::front::wgsl::parse_str(&source);
    let module = module.map_err(|error| refused(program, &error.emit_to_string(&source)))?;
    let info = naga::valid::Validator::new(Default::default(), Default::default()).validate(&module);
    let info = info.map_err(|error| refused(program, &error.emit_to_string(&source)))?;
    Ok(wgpu_hal::NagaShader { module: std::borrow::Cow::Owned(module), info, debug_source: None })
}

fn shader(gpu: &HalDevice, program: &Program, input: ShaderInput<'_>) -> Result<Owned<dyn DynShaderModule>> {
    let runtime_checks = wgpu::ShaderRuntimeChecks::unchecked();
    let descriptor = wgpu_hal::ShaderModuleDescriptor { label: Some(program.label), runtime_checks };
    // SAFETY: the module is valid. Our shaders keep every load in range and bound every loop, whatever their inputs.
    match unsafe { gpu.device.create_shader_module(&descriptor, input) } {
        Ok(module) => Ok(gpu.own(module)),
        Err(ShaderError::Device(error)) => Err(failure(error)),
        Err(error) => Err(refused(program, &error)),
    }
}

fn refused(program: &Program, why: &dyn std::fmt::Display) -> Error {
    Error::new(ErrorKind::Internal, format!("the pipeline of '{}' could not be built: {why}", program.label))
}
