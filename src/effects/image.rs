//! The host's textures, and the parts of them that a frame names.

/// What skinlight needs to know of a 2D texture to check a frame and build its pipelines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TextureInfo {
    /// The format that shaders see.
    pub format: wgpu::TextureFormat,
    /// The width of mip 0, in pixels.
    pub width: u32,
    /// The height of mip 0, in pixels.
    pub height: u32,
    /// Array layers. A cube map has six.
    pub layers: u32,
    /// Mip levels.
    pub mips: u32,
    /// Samples in a pixel: 1, or for a frame's screen images also 2, 4 or 8.
    pub samples: u32,
    /// Only 2D is accepted.
    pub dimension: wgpu::TextureDimension,
    /// Inputs need `TEXTURE_BINDING` and outputs `RENDER_ATTACHMENT`.
    pub usage: wgpu::TextureUsages,
}

impl TextureInfo {
    /// A texture of one layer and one mip that can be sampled and rendered to.
    pub fn new(format: wgpu::TextureFormat, width: u32, height: u32) -> Self {
        let usage = wgpu::TextureUsages::TEXTURE_BINDING | wgpu::TextureUsages::RENDER_ATTACHMENT;
        Self { format, width, height, layers: 1, mips: 1, samples: 1, dimension: wgpu::TextureDimension::D2, usage }
    }
}

/// A texture handle. Frames are generic over it, so that one can be checked before any GPU object is touched.
pub trait Describe {
    /// The texture's description.
    fn info(&self) -> TextureInfo;

    /// Whether both handles name one texture.
    fn is_same(&self, other: &Self) -> bool;
}

impl Describe for wgpu::Texture {
    fn info(&self) -> TextureInfo {
        TextureInfo {
            format: self.format(),
            width: self.width(),
            height: self.height(),
            layers: self.depth_or_array_layers(),
            mips: self.mip_level_count(),
            samples: self.sample_count(),
            dimension: self.dimension(),
            usage: self.usage(),
        }
    }

    fn is_same(&self, other: &Self) -> bool {
        self == other
    }
}

/// A rectangle of pixels. `y` counts rows in memory order, whichever way up the picture is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rect {
    /// The first column.
    pub x: u32,
    /// The first row.
    pub y: u32,
    /// Columns.
    pub width: u32,
    /// Rows.
    pub height: u32,
}

impl Rect {
    /// What lies inside this rectangle of `part`, which is counted from this one's corner.
    pub(crate) fn part(self, part: Self) -> Option<Self> {
        let width = part.width.min(self.width.saturating_sub(part.x));
        let height = part.height.min(self.height.saturating_sub(part.y));
        (width > 0 && height > 0).then(|| Self { x: self.x + part.x, y: self.y + part.y, width, height })
    }

    /// The squares of `side` pixels that it touches, counted in such squares.
    pub(crate) fn coarser(self, side: u32) -> Self {
        let (x, y) = (self.x / side, self.y / side);
        Self {
            x,
            y,
            width: (self.x + self.width).div_ceil(side) - x,
            height: (self.y + self.height).div_ceil(side) - y,
        }
    }
}

/// How an image's RGB values stand for linear light, beyond what its format says. Alpha is always linear.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ColorEncoding {
    /// Shaders read and write linear light. That includes the sRGB formats, which the hardware converts.
    #[default]
    Linear,
    /// The sRGB curve, in a format that the hardware does not convert.
    Srgb,
    /// Linear light to the power of 1 / 2.2.
    Gamma22,
}

/// One layer and one mip of a texture.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Image<T = wgpu::Texture> {
    /// The texture.
    pub texture: T,
    /// The array layer. Default 0.
    pub layer: u32,
    /// The mip level. Default 0.
    pub mip: u32,
    /// How its RGB is encoded. Default [`ColorEncoding::Linear`].
    pub encoding: ColorEncoding,
}

impl<T> Image<T> {
    /// The first layer and mip of `texture`.
    pub fn new(texture: T) -> Self {
        Self { texture, layer: 0, mip: 0, encoding: ColorEncoding::Linear }
    }

    pub(crate) fn try_map<U, E>(&self, convert: &mut impl FnMut(&T) -> Result<U, E>) -> Result<Image<U>, E> {
        Ok(Image { texture: convert(&self.texture)?, layer: self.layer, mip: self.mip, encoding: self.encoding })
    }
}

impl<T: Describe> Image<T> {
    /// Whether both name the same texels.
    pub(crate) fn is_same(&self, other: &Self) -> bool {
        self.texture.is_same(&other.texture) && (self.layer, self.mip) == (other.layer, other.mip)
    }
}

impl From<&wgpu::Texture> for Image {
    fn from(texture: &wgpu::Texture) -> Self {
        Self::new(texture.clone())
    }
}

/// Where in a texel a single value lies.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Channel {
    /// Red, or the only channel.
    #[default]
    R,
    /// Green.
    G,
    /// Blue.
    B,
    /// Alpha.
    A,
    /// The stencil of a depth-stencil texture.
    Stencil,
}

impl Channel {
    /// The aspect of `format` that holds the channel.
    pub(crate) fn aspect(self, format: wgpu::TextureFormat) -> wgpu::TextureAspect {
        match self {
            Self::Stencil => wgpu::TextureAspect::StencilOnly,
            _ if format.has_depth_aspect() => wgpu::TextureAspect::DepthOnly,
            _ => wgpu::TextureAspect::All,
        }
    }

    /// Its index in the vector that a shader loads.
    pub(crate) fn component(self) -> i32 {
        if self == Self::Stencil { 0 } else { self as i32 }
    }
}
