//! How finely the host's depth image tells depths apart. A slope in a coarse one is a staircase, whose stairs must not
//! be taken for the edges of surfaces.

use wgpu::TextureFormat as Format;

use crate::effects::lens::Lens;

/// The shaders do not know an orthographic camera's distance, so linear depth in floats is taken to be about this far.
const ORTHOGRAPHIC_DEPTH_MM: f64 = 2000.0;

/// One step of the depth image is 2^`octave` × p^`exponent` widths of a pixel, where p is that width in millimetres.
#[derive(Clone, Copy, Debug)]
pub struct DepthStep {
    pub octave: f32,
    pub exponent: f32,
}

enum Precision {
    /// A normalised value of this many bits.
    Fixed(i32),
    /// A float with this many bits of mantissa.
    Floating(i32),
}

fn precision(format: Format) -> Precision {
    match format {
        Format::R8Unorm | Format::Rg8Unorm | Format::Rgba8Unorm | Format::Bgra8Unorm => Precision::Fixed(8),
        Format::Rgb10a2Unorm => Precision::Fixed(10),
        Format::Depth16Unorm | Format::R16Unorm | Format::Rg16Unorm | Format::Rgba16Unorm => Precision::Fixed(16),
        Format::Depth24Plus | Format::Depth24PlusStencil8 => Precision::Fixed(24),
        Format::Rg11b10Ufloat => Precision::Floating(6),
        Format::R16Float | Format::Rg16Float | Format::Rgba16Float => Precision::Floating(10),
        _ => Precision::Floating(23),
    }
}

impl DepthStep {
    /// `is_linear` says that the image holds a distance, and not the projection's own depth.
    pub fn new(format: Format, lens: &Lens, is_linear: bool) -> Self {
        // The stored value s gives z = gain × s + a constant or, with perspective and unless it is linear, 1 / z does.
        let (gain, pixel) = (lens.depth_gain(), lens.pixel_size.min_element());
        let is_reversed = gain > 0.0;
        let (pixels, exponent) = match precision(format) {
            // A float that falls to 0 with distance keeps its relative precision: dz = z × 2^−bits.
            Precision::Floating(bits) if lens.is_perspective && (is_linear || is_reversed) => {
                (2f64.powi(-bits) / pixel, 0.0)
            }
            Precision::Floating(bits) if is_linear => (2f64.powi(-bits) * ORTHOGRAPHIC_DEPTH_MM, -1.0),
            precision => {
                // Any other float is as coarse as it is just under 1.
                let bits = match precision {
                    Precision::Fixed(bits) => bits,
                    Precision::Floating(bits) => bits + 1,
                };
                let step = gain.abs() * 2f64.powi(-bits);
                // Where 1 / z is linear in s, dz = z² × step, and p = z × pixel.
                if lens.is_perspective && !is_linear { (step / (pixel * pixel), 1.0) } else { (step, -1.0) }
            }
        };
        // The shaders' sum must stay within a float's exponents.
        Self { octave: pixels.log2().clamp(-60.0, 60.0) as f32, exponent }
    }
}
