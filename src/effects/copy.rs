//! Passing colour through, and reading it while writing to it.

use super::image::{ColorEncoding, Describe, Image};
use super::schedule::{Blend, Pass, Plan, Scratch, Source, Target, shader};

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
    /// For a pass that runs once for each pixel. One that `blends` in place on an output that cannot be blended is given
    /// a copy to read. A multisampled output counts as separate, since such a pass is diverted from it.
    pub fn new(plan: &mut Plan<'a, T>, color: &'a Image<T>, output: &'a Image<T>, blends: bool) -> Self {
        if !color.is_same(output) || output.texture.info().samples > 1 {
            Self::Read(color.into())
        } else if blends && !can_blend(output) {
            let saved = saved_color(plan, color);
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

/// Adds the passes that put `color`, as the pass from `make` changes it, into `output`. Each sample keeps its own colour.
///
/// In place, `make` is given no colour and the blend state `in_place` does the mixing, if the hardware can do that.
pub fn draw_over<'a, T: Describe>(
    plan: &mut Plan<'a, T>,
    color: &'a Image<T>,
    output: &'a Image<T>,
    in_place: Blend,
    make: impl Fn(Source<'a, T>) -> Pass<'a, T>,
) {
    let (is_in_place, samples) = (color.is_same(output), output.texture.info().samples);
    for sample in 0..samples {
        let on_sample = |pass: Pass<'a, T>| if samples > 1 { pass.on_sample(sample) } else { pass };
        let pass = if !is_in_place {
            make(color.into())
        } else if can_blend(output) {
            make(Source::Absent).blend(in_place)
        } else {
            let saved = saved_color(plan, color);
            plan.push(on_sample(copy(color.into(), Source::Absent, saved)));
            make(saved.into())
        };
        if pass.most_samples() == 1 && (!is_in_place || can_blend(output)) {
            // It reads nothing that differs between samples, so one draw serves them all.
            return plan.push(pass.continuing());
        }
        plan.push(on_sample(pass).continuing());
    }
}

/// Hardware does not blend 32-bit floats, and would blend encoded values as if they were light.
fn can_blend<T: Describe>(image: &Image<T>) -> bool {
    image.texture.info().format != wgpu::TextureFormat::Rgba32Float && image.encoding == ColorEncoding::Linear
}

/// A scratch texture that holds one sample of each of `color`'s pixels without loss.
pub fn saved_color<T: Describe>(plan: &Plan<'_, T>, color: &Image<T>) -> Scratch {
    Scratch { encoding: color.encoding, ..plan.scratch("saved colour", color.texture.info().format, 0) }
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
