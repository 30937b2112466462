//! Passing colour through, and reading it while writing to it.

use super::image::{Describe, Image};
use super::schedule::{Blend, Pass, Plan, Source, Target, shader};

/// A pass that writes `color` plus `specular`; either may be absent.
pub fn copy<'a, T: Describe>(
    color: Source<'a, T>,
    specular: Source<'a, T>,
    target: impl Into<Target<'a, T>>,
) -> Pass<'a, T> {
    Pass::new("copy", &[shader!("common/copy")], target).read("color", color, 1).read("specular", specular, 1)
}

/// Where a pass gets the colour that it builds on.
pub enum Base<'a, T> {
    /// The output holds it already, so the pass blends or leaves pixels alone.
    InPlace,
    /// The pass reads it from here and writes every pixel.
    Read(Source<'a, T>),
}

impl<'a, T: Describe> Base<'a, T> {
    /// Hardware does not blend 32-bit floats, so a pass that `blends` on those in place is given a copy to read.
    pub fn new(plan: &mut Plan<'a, T>, color: &'a Image<T>, output: &'a Image<T>, blends: bool) -> Self {
        let format = color.texture.info().format;
        if !color.is_same(output) {
            Self::Read(color.into())
        } else if blends && format == wgpu::TextureFormat::Rgba32Float {
            let saved = plan.scratch("saved colour", format, 0);
            plan.push(copy(color.into(), Source::Absent, saved));
            Self::Read(saved.into())
        } else {
            Self::InPlace
        }
    }

    /// The pass's `color` input, and its blend state if it would use `in_place`.
    pub fn input_and_blend(&self, in_place: Blend) -> (Source<'a, T>, Blend) {
        match *self {
            Self::InPlace => (Source::Absent, in_place),
            Self::Read(color) => (color, Blend::Replace),
        }
    }
}

/// The largest value that stays finite in `image`.
pub fn brightest<T: Describe>(image: &Image<T>) -> f32 {
    match image.texture.info().format {
        wgpu::TextureFormat::Rgba32Float => 1e38,
        wgpu::TextureFormat::Rg11b10Ufloat => 64512.0,
        _ => 65504.0,
    }
}

/// Whether `image` is normalised, and so holds nothing above 1.
pub fn clips<T: Describe>(image: &Image<T>) -> bool {
    use wgpu::TextureFormat::{Rg11b10Ufloat, Rgba16Float, Rgba32Float};
    !matches!(image.texture.info().format, Rg11b10Ufloat | Rgba16Float | Rgba32Float)
}
