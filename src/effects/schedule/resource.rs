//! What a pass reads and draws to.

use super::profiles::Table;
use crate::effects::image::{Channel, ColorEncoding, Describe, Image, Rect};
use crate::error::{Result, ensure};

/// Texels of zero around every scratch texture, so that taps near an edge need no bounds check.
pub const BORDER: u32 = 4;

/// The most by which any scratch texture is larger than the viewport: bloom's atlas, with its border.
const WIDEST_MARGIN: u32 = 24;

/// An intermediate texture. Those with the same name, level and format share memory, between passes and between calls.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scratch {
    pub name: &'static str,
    pub level: u32,
    pub format: wgpu::TextureFormat,
    /// Without the border.
    pub size: [u32; 2],
    /// Passes encode what they write to it and decode what they read. An executor ignores this.
    pub encoding: ColorEncoding,
}

impl Scratch {
    /// A texture with one texel for each 2^`level` × 2^`level` pixels of `viewport`.
    pub fn new(name: &'static str, format: wgpu::TextureFormat, viewport: Rect, level: u32) -> Self {
        let size = [viewport.width, viewport.height].map(|side| side.div_ceil(1 << level));
        Self { name, level, format, size, encoding: ColorEncoding::Linear }
    }

    /// What tells one texture from another.
    pub fn key(&self) -> (&'static str, u32, wgpu::TextureFormat) {
        (self.name, self.level, self.format)
    }

    /// The least size that its texture may have. A larger one serves as well.
    pub fn texture_size(&self) -> [u32; 2] {
        self.size.map(|side| side + 2 * BORDER)
    }

    /// The size to make its texture, unless the size `held` serves. `most` is the device's limit on a side.
    pub fn grown(&self, held: [u32; 2], most: u32) -> Result<Option<[u32; 2]>> {
        let needed = self.texture_size();
        if needed[0] <= held[0] && needed[1] <= held[1] {
            return Ok(None);
        }
        ensure!(
            needed[0].max(needed[1]) <= most,
            LimitExceeded,
            "viewport is too large for this device: keep each side within {} pixels",
            most - WIDEST_MARGIN
        );
        // A side that grows takes a margin, so that a window being dragged does not reallocate in every frame.
        let [width, height] = [0, 1].map(|axis| match held[axis] {
            0 => needed[axis],
            side if side >= needed[axis] => side,
            side => needed[axis].max(side + side / 16).min(most),
        });
        log::debug!("allocating {} {}, {width}x{height}", self.name, self.level);
        Ok(Some([width, height]))
    }
}

/// What a pass reads. For an input called `x`, the shader gets these, with texels counted from the viewport's corner:
///
/// - `x_given` and `x_is_uint`, constants;
/// - `load_x(texel) -> vec4f` and `bits_x(texel) -> vec4u`;
/// - `sample_x(position) -> vec4f`, bilinear, if it was added with [`Pass::filter`];
/// - an encoded image's RGB comes decoded, and a multisampled one's as [`Samples`](super::program::Samples) says;
/// - for [`Source::Layers`] there is `layer_x(texel, layer)` alone;
/// - for [`Source::Table`] the loads take `(vec2i(column, row), slot)`.
pub enum Source<'a, T> {
    /// An optional input that the host left out. It reads as zero.
    Absent,
    Host(&'a Image<T>, wgpu::TextureAspect),
    /// The layers of a host's texture from a first to a last, with texels counted from the texture's own corner.
    Layers(&'a T, u32, u32),
    Scratch(Scratch),
    Table(&'static Table),
}

impl<T> Clone for Source<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Source<'_, T> {}

impl<'a, T: Describe> Source<'a, T> {
    /// The aspect of `image` that holds `channel`.
    pub fn channel(image: &'a Image<T>, channel: Channel) -> Self {
        Self::Host(image, channel.aspect(image.texture.info().format))
    }

    pub(super) fn layers_aspect(texture: &T) -> wgpu::TextureAspect {
        Channel::R.aspect(texture.info().format)
    }

    pub fn sample_count(&self) -> u32 {
        if let Self::Host(image, _) = self { image.texture.info().samples } else { 1 }
    }

    /// The format that the shader sees.
    pub fn format(&self) -> Option<wgpu::TextureFormat> {
        let of = |texture: &T, aspect| texture.info().format.aspect_specific_format(aspect);
        match *self {
            Self::Absent => None,
            Self::Host(image, aspect) => of(&image.texture, aspect),
            Self::Layers(texture, ..) => of(texture, Self::layers_aspect(texture)),
            Self::Scratch(scratch) => Some(scratch.format),
            Self::Table(table) => Some(table.format),
        }
    }
}

impl<'a, T: Describe> From<&'a Image<T>> for Source<'a, T> {
    fn from(image: &'a Image<T>) -> Self {
        Self::channel(image, Channel::R)
    }
}

impl<T> From<Scratch> for Source<'_, T> {
    fn from(scratch: Scratch) -> Self {
        Self::Scratch(scratch)
    }
}

impl<'a, T, S: Into<Source<'a, T>>> From<Option<S>> for Source<'a, T> {
    fn from(source: Option<S>) -> Self {
        source.map_or(Self::Absent, Into::into)
    }
}

/// What a pass draws to. Scratch is cleared first, unless the pass blends or [continues](Pass::continuing).
pub enum Target<'a, T> {
    /// The viewport of a host's image.
    Host(&'a Image<T>),
    Scratch(Scratch),
}

impl<T> Clone for Target<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Target<'_, T> {}

impl<T: Describe> Target<'_, T> {
    pub fn sample_count(&self) -> u32 {
        if let Self::Host(image) = self { image.texture.info().samples } else { 1 }
    }

    pub(super) fn encoding(&self) -> ColorEncoding {
        match self {
            Self::Host(image) => image.encoding,
            Self::Scratch(scratch) => scratch.encoding,
        }
    }

    pub fn format(&self) -> wgpu::TextureFormat {
        match self {
            Self::Host(image) => image.texture.info().format,
            Self::Scratch(scratch) => scratch.format,
        }
    }

    pub(super) fn is_same(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Host(a), Self::Host(b)) => a.is_same(b),
            (Self::Scratch(a), Self::Scratch(b)) => a == b,
            _ => false,
        }
    }
}

impl<'a, T> From<&'a Image<T>> for Target<'a, T> {
    fn from(image: &'a Image<T>) -> Self {
        Self::Host(image)
    }
}

impl<T> From<Scratch> for Target<'_, T> {
    fn from(scratch: Scratch) -> Self {
        Self::Scratch(scratch)
    }
}
