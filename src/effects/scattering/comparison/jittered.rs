//! The 2009 paper's variant with the 13 samples of Hable, Borshukov and Hejl 2009, "Fast Skin Shading".

use std::array::from_fn;
use std::f32::consts::FRAC_PI_2;

use super::{Blurs, stretch};
use crate::effects::image::Describe;
use crate::effects::scattering::stage::Stage;
use crate::effects::schedule::{Plan, Source, Table, shader};
use crate::profiles::Profile;

/// The twelve samples around the centre: the offset, and the weight in red, green and blue. The centre takes the rest.
const SAMPLES: [([f32; 2], [f32; 3]); 12] = [
    ([1.633992, 0.036795], [0.076356, 0.064487, 0.039097]),
    ([0.177801, 1.717593], [0.116515, 0.103222, 0.064912]),
    ([-0.194906, 0.091094], [0.064844, 0.086388, 0.062272]),
    ([-0.239737, -0.220217], [0.131798, 0.151695, 0.103676]),
    ([-0.003530, -0.118219], [0.025690, 0.042728, 0.033003]),
    ([1.320107, -0.181542], [0.048593, 0.064740, 0.046131]),
    ([5.97069, 0.253378], [0.048092, 0.003042, 0.000400]),
    ([-1.08925, 4.958349], [0.048845, 0.005406, 0.001222]),
    ([-4.015465, 4.156699], [0.051322, 0.006034, 0.001420]),
    ([-4.063099, -4.11015], [0.061428, 0.009152, 0.002511]),
    ([-0.638605, -6.297663], [0.030936, 0.002868, 0.000652]),
    ([2.542348, -3.245901], [0.073580, 0.023239, 0.009703]),
];
const COUNT: u32 = SAMPLES.len() as u32;

static TABLE: Table =
    Table { label: "jittered samples", format: wgpu::TextureFormat::Rgba32Float, width: COUNT, rows: 1, fill: row };

/// `Pattern` in `shaders/comparison/jittered.wgsl`.
#[repr(C)]
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
struct Pattern {
    offsets: [[f32; 4]; 12],
}

pub fn plan<'a, T: Describe>(plan: &mut Plan<'a, T>, stage: &Stage<'a, T>) {
    let (blurs, stretch) = (Blurs::new(plan, stage), stretch::block(plan, stage));
    let pattern = plan.uniform(&Pattern { offsets: SAMPLES.map(|([x, y], _)| [x, y, 0.0, 0.0]) });
    blurs.last(plan, "jittered, composite", (blurs.original, 4 * COUNT), |pass| {
        stretch::add_to(pass, stage, stretch, 2)
            .include(&[shader!("comparison/jittered")])
            .uniform("pattern: Pattern", pattern)
            .read("samples", Source::Table(&TABLE), COUNT)
    });
}

/// The samples were made for skin. To serve any profile they are scaled so that the red weights carry light as far, on
/// average, as its widest channel does. Each channel then blends the two columns of weights that bracket its own mean.
fn row(profile: &Profile) -> Vec<u8> {
    let lobes = profile.mixture();
    let mean_mm: [f32; 3] =
        from_fn(|c| lobes.iter().map(|lobe| lobe.weight[c] * (FRAC_PI_2 * lobe.variance_mm2).sqrt()).sum());
    // Red, green, blue, and no blur at all.
    let columns: [_; 4] = from_fn(|column| SAMPLES.map(|(_, weight)| weight.get(column).copied().unwrap_or(0.0)));
    let means = columns.map(|column| SAMPLES.iter().zip(column).map(|(([x, y], _), w)| w * x.hypot(*y)).sum::<f32>());
    let unit_mm = mean_mm.into_iter().fold(0.0, f32::max) / means[0];

    let [red, green, blue] = mean_mm.map(|mean_mm| {
        let mean = mean_mm / unit_mm;
        let wide = (0..2).find(|&column| mean >= means[column + 1]).unwrap_or(2);
        let blend = (means[wide] - mean) / (means[wide] - means[wide + 1]);
        from_fn::<_, 12, _>(|sample| {
            columns[wide][sample] + blend * (columns[wide + 1][sample] - columns[wide][sample])
        })
    });
    let texels: [_; 12] = from_fn(|sample| [red[sample], green[sample], blue[sample], unit_mm]);
    bytemuck::cast_slice(&texels).to_vec()
}
