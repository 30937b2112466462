//! Jimenez, Sundstedt and Gutierrez 2009, "Screen-Space Perceptual Rendering of Human Skin": six Gaussians, each of
//! which blurs the one before, and their weighted sum.

use super::fit::{FITTED_LOBES, six_gaussians};
use super::{Blurs, stretch};
use crate::effects::image::Describe;
use crate::effects::scattering::composite::{OwnLight, composite};
use crate::effects::scattering::stage::Stage;
use crate::effects::schedule::{Pass, Plan, Source, Table, shader};
use crate::profiles::Profile;

const IMAGES: [&str; FITTED_LOBES] = ["blurred_0", "blurred_1", "blurred_2", "blurred_3", "blurred_4", "blurred_5"];
/// Six taps beside the centre, of two texels each.
const FETCHES: u32 = 12;

static TABLE: Table = Table {
    label: "six Gaussians",
    format: wgpu::TextureFormat::Rgba32Float,
    width: FITTED_LOBES as u32,
    rows: 1,
    fill: row,
};

/// `Step` in `shaders/comparison/gaussian.wgsl`.
#[repr(C)]
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
struct Step {
    axis: [i32; 2],
    lobe: i32,
}

pub fn plan<'a, T: Describe>(plan: &mut Plan<'a, T>, stage: &Stage<'a, T>) {
    let (blurs, stretch) = (Blurs::new(plan, stage), stretch::block(plan, stage));
    let mut source = blurs.original;
    let blurred: [_; FITTED_LOBES] = std::array::from_fn(|lobe| {
        for (axis, name) in [([1, 0], "across"), ([0, 1], IMAGES[lobe])] {
            let step = plan.uniform(&Step { axis, lobe: lobe as i32 });
            source = blurs.pass(plan, "Gaussian", (source, FETCHES), name, |pass| {
                stretch::add_to(pass, stage, stretch, 1)
                    .include(&[shader!("comparison/gaussian")])
                    .uniform("current: Step", step)
                    .read("lobes", Source::Table(&TABLE), 1)
            });
        }
        source
    });
    composite(plan, stage, "sum of Gaussians, composite", OwnLight::FromTexels, blurs.transmitted, |pass| {
        let pass = pass.include(&[shader!("comparison/sum_gaussians")]).read("source", blurs.original, 1);
        let pass = pass.read("lobes", Source::Table(&TABLE), FITTED_LOBES as u32);
        blurred.into_iter().fold(pass, |pass: Pass<'a, T>, image| pass.read(image.name, image, 1))
    });
}

/// `shaders/comparison/gaussian.wgsl` gives the layout. Variances add under convolution.
fn row(profile: &Profile) -> Vec<u8> {
    let mut reached = 0.0;
    let texels = six_gaussians(profile).map(|lobe| {
        let ([r, g, b], before) = (lobe.weight, std::mem::replace(&mut reached, lobe.variance_mm2));
        [r, g, b, (reached - before).sqrt()]
    });
    bytemuck::cast_slice(&texels).to_vec()
}
