//! Short ways to make the wgpu objects that the program's own passes need.

use anyhow::Result;
use wgpu::TextureUsages as Usages;

use super::Graphics;
use crate::bench::Size;

/// A 2D float texture in a bind group.
pub const fn texture_binding(filterable: bool) -> wgpu::BindingType {
    let sample_type = wgpu::TextureSampleType::Float { filterable };
    wgpu::BindingType::Texture { sample_type, view_dimension: wgpu::TextureViewDimension::D2, multisampled: false }
}

/// A uniform buffer in a bind group.
pub const UNIFORM_BINDING: wgpu::BindingType = wgpu::BindingType::Buffer {
    ty: wgpu::BufferBindingType::Uniform,
    has_dynamic_offset: false,
    min_binding_size: None,
};

/// A filtering sampler in a bind group.
pub const SAMPLER_BINDING: wgpu::BindingType = wgpu::BindingType::Sampler(wgpu::SamplerBindingType::Filtering);

/// A render pipeline, less what the program never varies.
#[derive(Clone, Copy, Default)]
pub struct Recipe<'a> {
    /// The name that graphics debuggers show.
    pub label: &'a str,
    /// Its WGSL.
    pub code: &'a str,
    /// The vertex and fragment entry points.
    pub entry_points: [&'a str; 2],
    /// The layout of each bind group.
    pub groups: &'a [Option<&'a wgpu::BindGroupLayout>],
    /// The vertex buffers.
    pub buffers: &'a [Option<wgpu::VertexBufferLayout<'a>>],
    /// The colour targets.
    pub targets: &'a [Option<wgpu::ColorTargetState>],
    /// The faces that are not drawn.
    pub cull_mode: Option<wgpu::Face>,
    /// The test against a 32-bit depth target, if there is one.
    pub depth: Option<wgpu::CompareFunction>,
}

impl Graphics {
    /// A texture to draw into and sample.
    pub fn target(&self, label: &str, size: Size, format: wgpu::TextureFormat) -> Result<wgpu::Texture> {
        let extent = wgpu::Extent3d { width: size.width, height: size.height, depth_or_array_layers: 1 };
        let copied = if format == wgpu::TextureFormat::Rgba32Float { Usages::COPY_SRC } else { Usages::empty() };
        self.texture(label, extent, format, Usages::RENDER_ATTACHMENT | Usages::TEXTURE_BINDING | copied)
    }

    /// A layout whose bindings are numbered in order.
    pub fn layout(&self, bindings: &[wgpu::BindingType]) -> wgpu::BindGroupLayout {
        let visibility = wgpu::ShaderStages::VERTEX_FRAGMENT;
        let entry = |(&ty, binding)| wgpu::BindGroupLayoutEntry { binding, visibility, ty, count: None };
        let entries: Vec<_> = bindings.iter().zip(0..).map(entry).collect();
        self.device.create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor { label: None, entries: &entries })
    }

    /// A bind group for such a layout.
    pub fn bind<'a>(
        &self,
        layout: &wgpu::BindGroupLayout,
        resources: impl IntoIterator<Item = wgpu::BindingResource<'a>>,
    ) -> wgpu::BindGroup {
        let entry = |(resource, binding)| wgpu::BindGroupEntry { binding, resource };
        let entries: Vec<_> = resources.into_iter().zip(0..).map(entry).collect();
        self.device.create_bind_group(&wgpu::BindGroupDescriptor { label: None, layout, entries: &entries })
    }

    /// A buffer that holds `contents`, padded to a multiple of 16 bytes.
    pub fn buffer(&self, contents: &[u8], usage: wgpu::BufferUsages) -> wgpu::Buffer {
        let (size, usage) = (contents.len().next_multiple_of(16) as u64, usage | wgpu::BufferUsages::COPY_DST);
        let descriptor = wgpu::BufferDescriptor { label: None, size, usage, mapped_at_creation: false };
        let buffer = self.device.create_buffer(&descriptor);
        self.queue.write_buffer(&buffer, 0, contents);
        buffer
    }

    /// A trilinear sampler.
    pub fn sampler(&self, address_mode: wgpu::AddressMode) -> wgpu::Sampler {
        self.device.create_sampler(&wgpu::SamplerDescriptor {
            address_mode_u: address_mode,
            address_mode_v: address_mode,
            mag_filter: wgpu::FilterMode::Linear,
            min_filter: wgpu::FilterMode::Linear,
            mipmap_filter: wgpu::MipmapFilterMode::Linear,
            ..Default::default()
        })
    }
}

impl Recipe<'_> {
    /// Compiles it.
    pub fn build(&self, device: &wgpu::Device) -> wgpu::RenderPipeline {
        let (label, source) = (Some(self.label), wgpu::ShaderSource::Wgsl(self.code.into()));
        let module = &device.create_shader_module(wgpu::ShaderModuleDescriptor { label, source });
        let groups = wgpu::PipelineLayoutDescriptor { bind_group_layouts: self.groups, ..Default::default() };
        let ([vertex, fragment], Self { buffers, targets, cull_mode, .. }) = (self.entry_points.map(Some), *self);
        let options = wgpu::PipelineCompilationOptions::default;
        device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
            label,
            layout: Some(&device.create_pipeline_layout(&groups)),
            vertex: wgpu::VertexState { module, entry_point: vertex, compilation_options: options(), buffers },
            fragment: Some(wgpu::FragmentState {
                module,
                entry_point: fragment,
                compilation_options: options(),
                targets,
            }),
            primitive: wgpu::PrimitiveState { cull_mode, ..Default::default() },
            depth_stencil: self.depth.map(|compare| wgpu::DepthStencilState {
                format: wgpu::TextureFormat::Depth32Float,
                depth_write_enabled: Some(true),
                depth_compare: Some(compare),
                stencil: Default::default(),
                bias: Default::default(),
            }),
            multisample: Default::default(),
            multiview_mask: None,
            cache: None,
        })
    }
}

/// Starts a pass that clears its targets: the first to `backdrop`, the others to zero, and depth to its own value.
pub fn begin_pass<'a>(
    encoder: &'a mut wgpu::CommandEncoder,
    label: &str,
    targets: &[&wgpu::Texture],
    backdrop: wgpu::Color,
    depth: Option<(&wgpu::Texture, f32)>,
) -> wgpu::RenderPass<'a> {
    fn clear<T>(value: T) -> wgpu::Operations<T> {
        wgpu::Operations { load: wgpu::LoadOp::Clear(value), store: wgpu::StoreOp::Store }
    }
    let views: Vec<_> = targets.iter().map(|target| target.create_view(&Default::default())).collect();
    let attachment = |(index, view)| {
        let ops = clear(if index == 0 { backdrop } else { wgpu::Color::TRANSPARENT });
        Some(wgpu::RenderPassColorAttachment { view, depth_slice: None, resolve_target: None, ops })
    };
    let depth = depth.map(|(texture, far)| (texture.create_view(&Default::default()), far));
    encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
        label: Some(label),
        color_attachments: &views.iter().enumerate().map(attachment).collect::<Vec<_>>(),
        depth_stencil_attachment: depth.as_ref().map(|(view, far)| wgpu::RenderPassDepthStencilAttachment {
            view,
            depth_ops: Some(clear(*far)),
            stencil_ops: None,
        }),
        ..Default::default()
    })
}
