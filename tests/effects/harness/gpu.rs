//! One device and one renderer for each back end, and the way to and from textures of any format.

use std::cell::Cell;
use std::collections::HashMap;
use std::sync::LazyLock;

use parking_lot::Mutex;
use wgpu::TextureUsages as Usage;

use super::*;

/// Between a picture and a multisampled texture, each square of 2 × 2 pixels is the four samples of one pixel. One
/// instance is drawn for each sample of the target.
const BLIT: &str = "
@group(0) @binding(0) var source: SOURCE<f32>;
struct Corner { @builtin(position) at: vec4f, @location(0) @interpolate(flat, either) index: i32 }
struct Color { @location(0) value: vec4f, MASK }
struct Depth { @builtin(frag_depth) value: f32, MASK }
@vertex fn corner(@builtin(vertex_index) index: u32, @builtin(instance_index) instance: u32) -> Corner {
    return Corner(vec4f(f32(index & 1u) * 4.0 - 1.0, f32(index & 2u) * 2.0 - 1.0, 0.0, 1.0), i32(instance));
}
fn load(in: Corner) -> vec4f {
    let at = vec2i(in.at.xy);
    return textureLoad(source, TEXEL);
}
@fragment fn color(in: Corner) -> Color { return Color(load(in), SAMPLE); }
@fragment fn bits(in: Corner) -> @location(0) vec4u { return bitcast<vec4u>(load(in)); }
@fragment fn depth(in: Corner) -> Depth { return Depth(load(in).r, SAMPLE); }";

/// A target's format, and the samples in a pixel of the source and of the target.
type Blit = (Format, u32, u32);

pub struct TestDevice {
    pub device: wgpu::Device,
    pub queue: wgpu::Queue,
    /// Shared, so that each pipeline is built once. It also shows that no frame leaves anything behind for the next.
    pub renderer: Mutex<Renderer>,
    adapter: wgpu::Adapter,
    blits: Mutex<HashMap<Blit, wgpu::RenderPipeline>>,
}

thread_local!(static USES_GL: Cell<bool> = const { Cell::new(false) });

/// This thread's device: the platform's own API, or GL inside [`on_gl`].
pub fn gpu() -> &'static TestDevice {
    static NATIVE: LazyLock<TestDevice> = LazyLock::new(|| TestDevice::new(wgpu::Backends::PRIMARY));
    static GL: LazyLock<TestDevice> = LazyLock::new(|| TestDevice::new(wgpu::Backends::GL));
    if USES_GL.get() { &GL } else { &NATIVE }
}

/// Runs a test on wgpu's GL back end, one at a time, since wgpu gives up on a context that is held for long.
pub fn on_gl(test: fn()) {
    static TURN: Mutex<()> = Mutex::new(());
    let _turn = TURN.lock();
    USES_GL.set(true);
    test();
    USES_GL.set(false);
}

impl TestDevice {
    fn new(backends: wgpu::Backends) -> Self {
        let descriptor = wgpu::InstanceDescriptor::new_without_display_handle();
        let flags = wgpu::InstanceFlags::empty().with_env();
        let instance = wgpu::Instance::new(wgpu::InstanceDescriptor { backends, flags, ..descriptor });
        let adapter = pollster::block_on(instance.request_adapter(&Default::default())).expect("a GPU or Mesa");
        let formats = wgpu::Features::DEPTH32FLOAT_STENCIL8 | wgpu::Features::RG11B10UFLOAT_RENDERABLE;
        let request = wgpu::DeviceDescriptor { required_features: adapter.features() & formats, ..Default::default() };
        let (device, queue) = pollster::block_on(adapter.request_device(&request)).unwrap();
        Self { renderer: Mutex::new(Renderer::new(&device).unwrap()), device, queue, adapter, blits: Mutex::default() }
    }

    /// Some GL drivers do not render to 32-bit floats.
    fn usages(&self, format: Format) -> Usage {
        self.adapter.get_texture_format_features(format).allowed_usages
    }

    pub fn submit<R>(&self, record: impl FnOnce(&mut wgpu::CommandEncoder) -> R) -> R {
        let mut encoder = self.device.create_command_encoder(&Default::default());
        let result = record(&mut encoder);
        self.queue.submit([encoder.finish()]);
        result
    }

    fn blit_pipeline(&self, (format, source_samples, count): Blit) -> wgpu::RenderPipeline {
        let words = match (source_samples, count) {
            (1, 1) => ["texture_2d", "at, 0", "", ""],
            (1, _) => [
                "texture_2d",
                "2 * at + vec2i(in.index % 2, in.index / 2), 0",
                "@builtin(sample_mask) mask: u32",
                "1u << u32(in.index)",
            ],
            _ => ["texture_multisampled_2d", "at / 2, at.x % 2 + 2 * (at.y % 2)", "", ""],
        };
        let names = ["SOURCE", "TEXEL", "MASK", "SAMPLE"].into_iter().zip(words);
        let source = wgpu::ShaderSource::Wgsl(names.fold(BLIT.to_owned(), |text, (a, b)| text.replace(a, b)).into());
        let module = &self.device.create_shader_module(wgpu::ShaderModuleDescriptor { label: None, source });
        let is_depth = format.has_depth_aspect();
        let targets = [Some(format.into())];
        self.device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
            label: None,
            layout: None,
            vertex: wgpu::VertexState {
                module,
                entry_point: None,
                compilation_options: Default::default(),
                buffers: &[],
            },
            fragment: Some(wgpu::FragmentState {
                module,
                entry_point: Some(match format {
                    Format::Rgba32Uint => "bits",
                    _ if is_depth => "depth",
                    _ => "color",
                }),
                compilation_options: Default::default(),
                targets: if is_depth { &[] } else { &targets },
            }),
            depth_stencil: is_depth.then(|| wgpu::DepthStencilState {
                format,
                depth_write_enabled: Some(true),
                depth_compare: Some(wgpu::CompareFunction::Always),
                stencil: Default::default(),
                bias: Default::default(),
            }),
            primitive: Default::default(),
            multisample: wgpu::MultisampleState { count, ..Default::default() },
            multiview_mask: None,
            cache: None,
        })
    }

    /// Lets the GPU convert between formats.
    fn blit(&self, source: &wgpu::Texture, target: &Image) {
        let format = target.texture.format();
        let key = (format, source.sample_count(), target.texture.sample_count());
        let pipeline = self.blits.lock().entry(key).or_insert_with(|| self.blit_pipeline(key)).clone();
        let source = source.create_view(&Default::default());
        let bindings = self.device.create_bind_group(&wgpu::BindGroupDescriptor {
            label: None,
            layout: &pipeline.get_bind_group_layout(0),
            entries: &[wgpu::BindGroupEntry { binding: 0, resource: wgpu::BindingResource::TextureView(&source) }],
        });
        let view = &target.texture.create_view(&wgpu::TextureViewDescriptor {
            dimension: Some(wgpu::TextureViewDimension::D2),
            base_mip_level: target.mip,
            mip_level_count: Some(1),
            base_array_layer: target.layer,
            array_layer_count: Some(1),
            ..Default::default()
        });
        let ops = Default::default();
        let color = [Some(wgpu::RenderPassColorAttachment { view, depth_slice: None, resolve_target: None, ops })];
        let depth = format.has_depth_aspect().then(|| wgpu::RenderPassDepthStencilAttachment {
            view,
            depth_ops: Some(Default::default()),
            stencil_ops: format.has_stencil_aspect().then(Default::default),
        });
        self.submit(|encoder| {
            let mut pass = encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
                color_attachments: if depth.is_some() { &[] } else { &color },
                depth_stencil_attachment: depth,
                ..Default::default()
            });
            pass.set_pipeline(&pipeline);
            pass.set_bind_group(0, &bindings, &[]);
            pass.draw(0..3, 0..target.texture.sample_count());
        });
    }
}

/// A texture to make. None has storage usage.
#[derive(Clone, Copy)]
pub struct Layout {
    pub format: Format,
    pub size: [u32; 2],
    pub layers: u32,
    pub mips: u32,
    pub samples: u32,
    pub usage: Usage,
}

impl Layout {
    pub fn new(format: Format, size: [u32; 2]) -> Self {
        let usage = Usage::TEXTURE_BINDING | Usage::RENDER_ATTACHMENT | Usage::COPY_SRC | Usage::COPY_DST;
        Self { format, size, layers: 1, mips: 1, samples: 1, usage: usage & gpu().usages(format) }
    }

    pub fn create(self) -> Image {
        Image::new(gpu().device.create_texture(&wgpu::TextureDescriptor {
            label: None,
            size: wgpu::Extent3d { width: self.size[0], height: self.size[1], depth_or_array_layers: self.layers },
            mip_level_count: self.mips,
            sample_count: self.samples,
            dimension: wgpu::TextureDimension::D2,
            format: self.format,
            usage: self.usage,
            view_formats: &[],
            texture_binding_view_dimension: None,
        }))
    }
}

impl Picture {
    pub fn write_to(&self, target: &Image) {
        gpu().blit(&upload(self, Format::Rgba32Float).texture, target);
    }
}

pub fn upload(picture: &Picture, format: Format) -> Image {
    let image = Layout::new(format, picture.size).create();
    let reds = || picture.pixels.iter().map(|pixel| pixel[0]).collect::<Vec<_>>();
    match format {
        Format::Rgba32Float => upload_bytes(&image, wgpu::TextureAspect::All, bytemuck::cast_slice(&picture.pixels)),
        Format::R32Float => upload_bytes(&image, wgpu::TextureAspect::All, bytemuck::cast_slice(&reds())),
        _ => picture.write_to(&image),
    }
    image
}

/// A texture of half the picture's size, with four samples in a pixel.
pub fn upload_samples(picture: &Picture, format: Format) -> Image {
    let usage = Usage::TEXTURE_BINDING | Usage::RENDER_ATTACHMENT;
    let image = Layout { samples: 4, usage, ..Layout::new(format, picture.size.map(|side| side / 2)) }.create();
    picture.write_to(&image);
    image
}

/// Fills one aspect of a texture of one layer and one mip.
pub fn upload_bytes(Image { texture, .. }: &Image, aspect: wgpu::TextureAspect, bytes: &[u8]) {
    let rows = wgpu::TexelCopyBufferLayout {
        bytes_per_row: Some(bytes.len() as u32 / texture.height()),
        ..Default::default()
    };
    gpu().queue.write_texture(
        wgpu::TexelCopyTextureInfo { aspect, ..texture.as_image_copy() },
        bytes,
        rows,
        texture.size(),
    );
}

/// A multisampled image comes as [`upload_samples`] takes it.
pub fn read(image: &Image) -> Picture {
    let (gpu, texture) = (gpu(), &image.texture);
    let factor = texture.sample_count().isqrt();
    let size = [texture.width(), texture.height()].map(|side| (side >> image.mip).max(1) * factor);
    let floats = Layout::new(Format::Rgba32Uint, size).create();
    if factor > 1 {
        gpu.blit(texture, &floats);
    } else {
        let alone = Layout::new(texture.format(), size).create().texture;
        let origin = wgpu::Origin3d { x: 0, y: 0, z: image.layer };
        let part = wgpu::TexelCopyTextureInfo { mip_level: image.mip, origin, ..texture.as_image_copy() };
        gpu.submit(|encoder| encoder.copy_texture_to_texture(part, alone.as_image_copy(), alone.size()));
        gpu.blit(&alone, &floats);
    }

    let stride = size[0].next_multiple_of(16);
    let buffer = &gpu.device.create_buffer(&wgpu::BufferDescriptor {
        label: None,
        size: u64::from(16 * stride * size[1]),
        usage: wgpu::BufferUsages::COPY_DST | wgpu::BufferUsages::MAP_READ,
        mapped_at_creation: false,
    });
    let layout = wgpu::TexelCopyBufferLayout { bytes_per_row: Some(16 * stride), ..Default::default() };
    let rows = wgpu::TexelCopyBufferInfo { buffer, layout };
    gpu.submit(|encoder| encoder.copy_texture_to_buffer(floats.texture.as_image_copy(), rows, floats.texture.size()));
    // Another thread's poll may be the one that delivers the mapping.
    let (mapped, wait) = std::sync::mpsc::channel();
    buffer.map_async(wgpu::MapMode::Read, .., move |result| mapped.send(result).unwrap());
    gpu.device.poll(wgpu::PollType::wait_indefinitely()).unwrap();
    wait.recv().unwrap().unwrap();
    let pixels: Vec<[f32; 4]> = bytemuck::pod_collect_to_vec(&buffer.get_mapped_range(..).unwrap());
    Picture::new(size, |x, y| pixels[(y * stride + x) as usize])
}

/// Runs a frame with `profiles` in the first slots, and reads its output.
pub fn try_run(frame: &Frame, profiles: &[Profile]) -> Result<Picture> {
    let mut renderer = gpu().renderer.lock();
    for (slot, profile) in profiles.iter().enumerate() {
        renderer.set_profile(slot as u8, profile);
    }
    gpu().submit(|encoder| renderer.record(encoder, frame))?;
    drop(renderer);
    Ok(read(&frame.output))
}

pub fn run_with(frame: &Frame, profiles: &[Profile]) -> Picture {
    try_run(frame, profiles).unwrap()
}

pub fn run(frame: &Frame) -> Picture {
    run_with(frame, &[burley(SKIN_MM)])
}
