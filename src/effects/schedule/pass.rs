//! One draw, as plain data.

use super::capabilities::Capabilities;
use super::program::{Binding, BindingKind, Constant, Program, Samples, Sources};
use super::resource::{Scratch, Source, Target};
use crate::effects::image::{ColorEncoding, Describe, Rect};

/// Room for this many sources and constants spares most passes a second allocation.
const USUAL_PARTS: usize = 16;

/// How a pass's result meets what the target holds. All but `Replace` leave alpha alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Blend {
    Replace,
    ReplaceColor,
    Add,
    /// Premultiplied alpha.
    Over,
}

/// The part of its target that a pass runs on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Extent {
    /// All of it.
    All,
    /// The squares of [`TILE_SIZE`](crate::limits::TILE_SIZE) pixels that hold skin.
    SkinTiles,
    /// The squares that hold none.
    OtherTiles,
}

/// Where a uniform block lies among a schedule's constants, in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Uniform {
    pub offset: u64,
    pub size: u64,
}

pub(super) struct Input<'a, T> {
    pub name: &'static str,
    pub source: Source<'a, T>,
    pub fetches: u32,
    pub filtered: bool,
}

/// One draw. Its shader has a fragment entry point called `main`, and may call `pixel_at(position)` and read `region`.
pub struct Pass<'a, T> {
    pub(super) label: &'static str,
    sources: Vec<&'static str>,
    constants: Vec<(&'static str, Constant)>,
    pub(super) uniforms: Vec<(&'static str, Uniform)>,
    pub(super) inputs: Vec<Input<'a, T>>,
    pub(super) target: Target<'a, T>,
    pub(super) blend: Blend,
    pub(super) extent: Extent,
    /// A tile's side in pixels.
    pub(super) tile_size: u32,
    /// The side of the target's texels in pixels, if that is not what its level says.
    pub(super) texel_size: Option<f32>,
    /// The pixels whose tiles are drawn, if not all of the viewport's.
    pub(super) tiled_area: Option<Rect>,
    pub(super) keeps_target: bool,
    pub(super) scissor: Option<Rect>,
    pub(super) samples: Samples,
    pub(super) first_sample: u32,
}

impl<'a, T: Describe> Pass<'a, T> {
    /// A pass whose shader is `sources`, joined.
    pub fn new(label: &'static str, sources: &[&'static str], target: impl Into<Target<'a, T>>) -> Self {
        Self {
            label,
            sources: Vec::with_capacity(USUAL_PARTS),
            constants: Vec::with_capacity(USUAL_PARTS),
            uniforms: Vec::new(),
            inputs: Vec::with_capacity(USUAL_PARTS / 2),
            target: target.into(),
            blend: Blend::Replace,
            extent: Extent::All,
            tile_size: 1,
            texel_size: None,
            tiled_area: None,
            keeps_target: false,
            scissor: None,
            samples: Samples::All,
            first_sample: 0,
        }
        .include(sources)
    }

    /// Adds shared pieces to the shader.
    pub fn include(mut self, sources: &[&'static str]) -> Self {
        self.sources.extend_from_slice(sources);
        self
    }

    /// Declares a WGSL constant: a `bool`, an `i32` or an `f32`. Each value makes another pipeline.
    pub fn constant(mut self, name: &'static str, value: impl Into<Constant>) -> Self {
        self.constants.push((name, value.into()));
        self
    }

    /// Binds a block under a declaration such as `"view: View"`.
    pub fn uniform(mut self, declaration: &'static str, uniform: Uniform) -> Self {
        self.uniforms.push((declaration, uniform));
        self
    }

    /// Binds an input that the shader loads from `fetches` times. It replaces an earlier one of that name.
    pub fn read(mut self, name: &'static str, source: impl Into<Source<'a, T>>, fetches: u32) -> Self {
        self.inputs.retain(|input| input.name != name);
        self.inputs.push(Input { name, source: source.into(), fetches, filtered: false });
        self
    }

    /// Counts `fetches` more loads from the input `name`, which is bound already.
    pub fn refetching(mut self, name: &str, fetches: u32) -> Self {
        self.inputs.iter_mut().filter(|input| input.name == name).for_each(|input| input.fetches += fetches);
        self
    }

    /// Binds an input that the shader samples bilinearly `fetches` times.
    pub fn filter(mut self, name: &'static str, source: impl Into<Source<'a, T>>, fetches: u32) -> Self {
        self.inputs.push(Input { name, source: source.into(), fetches, filtered: true });
        self
    }

    pub fn blend(mut self, blend: Blend) -> Self {
        self.blend = blend;
        self.keeps_target |= blend != Blend::Replace;
        self
    }

    /// Draws over what an earlier pass left in the target.
    pub fn continuing(mut self) -> Self {
        self.keeps_target = true;
        self
    }

    /// Runs only where `tiles`, with a texel for each tile, is not zero (or, for `OtherTiles`, is zero).
    pub fn on_tiles(mut self, tiles: Scratch, extent: Extent) -> Self {
        (self.extent, self.tile_size) = (extent, 1 << tiles.level);
        self.read("tiles", tiles, 0)
    }

    /// Draws tiles of this many pixels a side, where the marks of [`Self::on_tiles`] describe large tiles too.
    pub fn tile_size(mut self, pixels: u32) -> Self {
        self.tile_size = pixels;
        self
    }

    /// Says that the target's texels are this many pixels wide, whatever its level.
    pub fn texel_size(mut self, pixels: f32) -> Self {
        self.texel_size = Some(pixels);
        self
    }

    /// Has no vertices for the tiles that do not touch `area`, which is in pixels from the viewport's corner.
    pub fn among(mut self, area: Rect) -> Self {
        self.tiled_area = Some(area);
        self
    }

    /// Runs only inside `part` of the target, counted in its texels from the corner of the viewport or of the scratch.
    pub fn within(mut self, part: Rect) -> Self {
        self.scissor = Some(part);
        self
    }

    /// Reads and writes one sample of multisampled images: see [`Samples::Indexed`].
    pub fn on_sample(mut self, sample: u32) -> Self {
        (self.samples, self.first_sample) = (Samples::Indexed, sample);
        self
    }

    /// All that decides the pass's pipeline. The pass is left without its sources and constants.
    pub(super) fn take_program(&mut self, capabilities: Capabilities) -> Program {
        Program {
            label: self.label,
            sources: Sources(std::mem::take(&mut self.sources)),
            constants: std::mem::take(&mut self.constants),
            uniforms: self.uniforms.iter().map(|(declaration, _)| *declaration).collect(),
            textures: self.inputs.iter().map(|input| input.binding(capabilities)).collect(),
            format: self.target.format(),
            sample_count: self.target.sample_count(),
            encoding: self.target.encoding(),
            samples: self.samples,
            blend: self.blend,
            extent: self.extent,
        }
    }
}

impl<T: Describe> Input<'_, T> {
    fn binding(&self, capabilities: Capabilities) -> Binding {
        // It depends on the texture and not on the layer in use, so that both eyes of a stereo pair share pipelines.
        let is_array = |texture: &T| {
            texture.info().layers > 1
                && !(capabilities.binds_parts_of_textures && capabilities.binds_later_layers_as_2d)
        };
        let (kind, encoding) = match self.source {
            Source::Absent => (BindingKind::Absent, ColorEncoding::Linear),
            Source::Host(image, _) if is_array(&image.texture) => (BindingKind::HostArray, image.encoding),
            Source::Host(image, _) => (BindingKind::Host, image.encoding),
            Source::Layers(texture, ..) => {
                (BindingKind::Layers { array: texture.info().layers > 1 }, ColorEncoding::Linear)
            }
            Source::Scratch(scratch) => (BindingKind::Scratch, scratch.encoding),
            Source::Table(table) => (BindingKind::Table { rows: table.rows }, ColorEncoding::Linear),
        };
        let sample_type = self.source.format().and_then(|format| format.sample_type(None, None));
        let samples = self.source.sample_count();
        // The hardware would filter encoded values before they are decoded.
        let hardware_filters = sample_type == Some(wgpu::TextureSampleType::Float { filterable: true })
            && samples == 1
            && encoding == ColorEncoding::Linear;
        Binding {
            name: self.name,
            kind,
            uint: sample_type == Some(wgpu::TextureSampleType::Uint),
            sampled: self.filtered,
            filterable: self.filtered && hardware_filters,
            is_for_vertices: self.name == "tiles",
            samples,
            is_in_green: !capabilities.loads_stencil_in_red
                && matches!(self.source, Source::Host(_, wgpu::TextureAspect::StencilOnly)),
            encoding,
        }
    }
}
