//! Builds the pipeline of a [`Program`].

use crate::effects::schedule::Program;

/// Makes a program's shader module. Leaving out wgpu's checks is unsafe, so that is done outside the effects.
pub type Compile = fn(&wgpu::Device, &Program) -> wgpu::ShaderModule;

#[derive(Clone)]
pub struct Pipeline {
    pub pipeline: wgpu::RenderPipeline,
    pub layout: wgpu::BindGroupLayout,
}

impl Pipeline {
    pub fn new(device: &wgpu::Device, program: &Program, compile: Compile) -> Self {
        let label = Some(program.label);
        log::debug!("building pipeline {}", program.fingerprint());
        let module = compile(device, program);
        let layout =
            device.create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor { label, entries: &program.layout() });
        let pipeline_layout = device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
            label,
            bind_group_layouts: &[Some(&layout)],
            immediate_size: 0,
        });
        let pipeline = device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
            label,
            layout: Some(&pipeline_layout),
            vertex: wgpu::VertexState {
                module: &module,
                entry_point: Some(Program::VERTEX_ENTRY),
                compilation_options: Default::default(),
                buffers: &[],
            },
            fragment: Some(wgpu::FragmentState {
                module: &module,
                entry_point: Some(Program::FRAGMENT_ENTRY),
                compilation_options: Default::default(),
                targets: &[Some(program.target())],
            }),
            primitive: Default::default(),
            depth_stencil: None,
            multisample: wgpu::MultisampleState { count: program.sample_count, ..Default::default() },
            multiview_mask: None,
            cache: None,
        });
        Self { pipeline, layout }
    }
}
