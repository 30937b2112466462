//! Whether a host's texture can serve in a role.

use std::cell::Cell;

use wgpu::{TextureFormat, TextureSampleType, TextureUsages};

use super::image::{Channel, ColorEncoding, Describe, Image, Rect, TextureInfo};
use super::limits::MAX_SIZE;
use super::schedule::Capabilities;
use crate::error::{Result, ensure};
use crate::names;

/// What a role needs of a format.
#[derive(Clone, Copy, Debug)]
pub enum Holds {
    /// At least this many float or normalised colour channels.
    Color(u8),
    /// Depth, or a float or normalised red channel.
    Depth,
    /// This channel, float or normalised.
    Real(Channel),
    /// This channel, which may also be an unsigned integer.
    Value(Channel),
}

/// The pixels of a call, against which each screen image is checked.
#[derive(Debug)]
pub struct Screen {
    pub viewport: Rect,
    /// The image that all must match in size, when the host gave no viewport.
    model: Option<&'static str>,
    /// Present if its images may be multisampled.
    multisampling: Option<Capabilities>,
    /// The samples in a pixel of the first multisampled image that was checked.
    samples: Cell<Option<u32>>,
}

impl Screen {
    /// `viewport`, or else the whole of `image`.
    pub fn new<T: Describe>(viewport: Option<Rect>, field: &'static str, image: &Image<T>) -> Result<Self> {
        let [width, height] = subresource(field, image)?;
        let whole = Rect { x: 0, y: 0, width, height };
        let model = viewport.is_none().then_some(field);
        let screen = Self { viewport: viewport.unwrap_or(whole), model, multisampling: None, samples: Cell::new(None) };
        let Rect { width, height, .. } = screen.viewport;
        ensure!(
            width > 0 && height > 0,
            InvalidArgument,
            "viewport is {width}x{height}: give it an area, or leave it out"
        );
        Ok(screen)
    }

    /// The same screen, whose images may be multisampled.
    pub fn multisampled(self, capabilities: Capabilities) -> Self {
        Self { multisampling: Some(capabilities), ..self }
    }

    pub fn input<T: Describe>(&self, field: &str, image: &Image<T>, holds: Holds) -> Result<()> {
        self.fit(field, image)?;
        readable(field, &image.texture.info(), holds)
    }

    pub fn output<T: Describe>(&self, field: &str, image: &Image<T>) -> Result<()> {
        self.fit(field, image)?;
        let info = image.texture.info();
        format(field, info.format, Holds::Color(3))?;
        let features = wgpu::Features::RG11B10UFLOAT_RENDERABLE;
        ensure!(
            info.format.guaranteed_format_features(features).allowed_usages.contains(TextureUsages::RENDER_ATTACHMENT),
            UnsupportedFormat,
            "{field} is {}, which cannot be rendered to: use another, such as SKINLIGHT_FORMAT_RGBA16_FLOAT",
            names::format(info.format)
        );
        ensure!(
            info.usage.contains(TextureUsages::RENDER_ATTACHMENT),
            Unsupported,
            "{field} cannot be rendered to: create it as a render target"
        );
        Ok(())
    }

    fn check_samples(&self, field: &str, info: &TextureInfo) -> Result<()> {
        let samples = info.samples;
        let Some(capabilities) = self.multisampling.filter(|_| samples != 1) else {
            return single_sampled(field, info);
        };
        ensure!(
            matches!(samples, 2 | 4 | 8),
            Unsupported,
            "{field} has {samples} samples in a pixel: use 1, 2, 4 or 8"
        );
        ensure!(
            info.mips == 1,
            InvalidArgument,
            "{field} is multisampled, so it cannot have {} mips: give 1",
            info.mips
        );
        ensure!(
            info.layers == 1 || (capabilities.binds_parts_of_textures && capabilities.binds_later_layers_as_2d),
            Unsupported,
            "{field} is a multisampled array, of which this graphics API cannot bind one layer: \
             resolve it first, or give each eye a texture or a viewport of its own"
        );
        let earlier = self.samples.replace(Some(samples)).unwrap_or(samples);
        ensure!(
            samples == earlier,
            SizeMismatch,
            "{field} has {samples} samples in a pixel but another image has {earlier}: give it the same number, or 1"
        );
        Ok(())
    }

    fn fit<T: Describe>(&self, field: &str, image: &Image<T>) -> Result<()> {
        let [width, height] = subresource(field, image)?;
        self.check_samples(field, &image.texture.info())?;
        check_encoding(field, image)?;
        match self.model {
            Some(model) => {
                let Rect { width: model_width, height: model_height, .. } = self.viewport;
                ensure!(
                    (width, height) == (model_width, model_height),
                    SizeMismatch,
                    "{field} is {width}x{height} but {model} is {model_width}x{model_height}: \
                     make them the same size, or give a viewport that lies inside both"
                );
                Ok(())
            }
            None => contains(field, [width, height], "viewport", self.viewport),
        }
    }
}

/// Refuses a rectangle that reaches outside an image.
pub fn contains(field: &str, size: [u32; 2], rect_field: &str, rect: Rect) -> Result<()> {
    let Rect { x, y, width, height } = rect;
    ensure!(
        x.saturating_add(width) <= size[0] && y.saturating_add(height) <= size[1],
        SizeMismatch,
        "{rect_field} ({width}x{height} at {x}, {y}) reaches outside {field}, which is {}x{}: make it fit",
        size[0],
        size[1]
    );
    Ok(())
}

fn check_encoding<T: Describe>(field: &str, image: &Image<T>) -> Result<()> {
    let format = image.texture.info().format;
    if image.encoding != ColorEncoding::Linear {
        ensure!(
            !format.has_srgb_suffix(),
            InvalidArgument,
            "{field}.encoding is not linear, but its format is sRGB, which the hardware decodes already: make it linear"
        );
        ensure!(
            format.has_color_aspect()
                && matches!(format.sample_type(None, None), Some(TextureSampleType::Float { .. })),
            InvalidArgument,
            "{field}.encoding is not linear, but its format holds no colour: make it linear"
        );
    }
    Ok(())
}

fn single_sampled(field: &str, info: &TextureInfo) -> Result<()> {
    ensure!(info.samples == 1, Unsupported, "{field} is multisampled ({} samples): resolve it first", info.samples);
    Ok(())
}

/// Checks the shape of a texture that cannot be multisampled, and that it has `layer`.
pub fn shape(field: &str, info: &TextureInfo, layer: u32) -> Result<()> {
    extent(field, info, layer)?;
    single_sampled(field, info)
}

fn extent(field: &str, info: &TextureInfo, layer: u32) -> Result<()> {
    let TextureInfo { width, height, layers, dimension, .. } = *info;
    ensure!(width > 0 && height > 0, InvalidArgument, "{field} is {width}x{height}: give its size in pixels");
    ensure!(width.max(height) <= MAX_SIZE, LimitExceeded, "{field} is {width}x{height}: the most is {MAX_SIZE} a side");
    ensure!(dimension == wgpu::TextureDimension::D2, Unsupported, "{field} is not a 2D texture: use one");
    ensure!(layer < layers, SizeMismatch, "{field} has {layers} layers, so no layer {layer}: layers count from 0");
    Ok(())
}

/// The size of the mip that `image` names.
fn subresource<T: Describe>(field: &str, image: &Image<T>) -> Result<[u32; 2]> {
    let (info, mip) = (image.texture.info(), image.mip);
    extent(field, &info, image.layer)?;
    let mips = info.mips.min(info.width.max(info.height).ilog2() + 1);
    ensure!(mip < mips, SizeMismatch, "{field} has {mips} mips, so no mip {mip}: mips count from 0");
    Ok([info.width, info.height].map(|side| (side >> mip).max(1)))
}

/// Checks that a shader can read what a role needs from a texture.
pub fn readable(field: &str, info: &TextureInfo, holds: Holds) -> Result<()> {
    format(field, info.format, holds)?;
    ensure!(
        info.usage.contains(TextureUsages::TEXTURE_BINDING),
        Unsupported,
        "{field} cannot be sampled: create it for shaders to read"
    );
    Ok(())
}

fn format(field: &str, format: TextureFormat, holds: Holds) -> Result<()> {
    let sample_type = (!format.is_multi_planar_format()).then(|| format.sample_type(None, None)).flatten();
    let is_real = matches!(sample_type, Some(TextureSampleType::Float { .. }));
    let is_uint = sample_type == Some(TextureSampleType::Uint) && format.has_color_aspect();
    let has = |channel: Channel| channel != Channel::Stencil && (channel as u8) < format.components();
    let (fits, wanted) = match holds {
        Holds::Color(channels) => (
            is_real && format.components() >= channels,
            format!("a float or normalised format of {channels} or more channels"),
        ),
        Holds::Depth => (
            is_real || format.has_depth_aspect(),
            "a depth format, or a float one such as SKINLIGHT_FORMAT_R32_FLOAT".into(),
        ),
        Holds::Real(channel) => {
            (is_real && has(channel), format!("a float or normalised format with {}", names::channel(channel)))
        }
        Holds::Value(Channel::Stencil) => {
            (format.has_stencil_aspect(), "a format with stencil, or another channel".into())
        }
        Holds::Value(channel) => (
            (is_real || is_uint) && has(channel),
            format!(
                "a float, normalised or unsigned colour format with {}, or another channel",
                names::channel(channel)
            ),
        ),
    };
    ensure!(fits, UnsupportedFormat, "{field} is {}: use {wanted}", names::format(format));
    Ok(())
}

/// Refuses an output that this device cannot render to.
pub fn on_device(capabilities: Capabilities, output: &TextureInfo) -> Result<()> {
    ensure!(
        output.format != TextureFormat::Rg11b10Ufloat || capabilities.renders_to_r11g11b10,
        UnsupportedFormat,
        "output is SKINLIGHT_FORMAT_R11G11B10_FLOAT, which this device cannot render to or was not made to: use \
         SKINLIGHT_FORMAT_RGBA16_FLOAT"
    );
    Ok(())
}
