//! Scattering on multisampled images. A method runs once for each pixel, on one chosen sample of skin, and its result
//! then goes to the samples of skin alone. No pass needs sample-rate shading, which a host may not have enabled.

use wgpu::TextureFormat::{R8Uint, Rgba8Uint, Rgba16Float, Rgba32Float};

use super::composite::pass_through;
use super::settings::DebugView;
use super::stage::Stage;
use crate::effects::copy::copy;
use crate::effects::image::Describe;
use crate::effects::schedule::{Blend, Plan, Source, shader};

/// Rewrites a plan that holds a method's passes, if any of them reads a multisampled image.
pub fn adapt<'a, T: Describe>(plan: &mut Plan<'a, T>, stage: &Stage<'a, T>) {
    let Stage { canvas, scattering, .. } = *stage;
    let samples = plan.most_samples() as i32;
    if samples == 1 {
        return;
    }
    let output = canvas.output.texture.info();
    let (skin, chosen) = (plan.scratch("skin samples", R8Uint, 0), plan.scratch("chosen samples", Rgba8Uint, 0));
    let matte = &scattering.matte;
    let find = stage.pass("find skin samples", &[shader!("scattering/find_skin_samples")], skin);
    let find = stage.with_matte(find, 0).read("matte", Source::channel(&matte.image, matte.channel), samples as u32);
    let choose = (stage.pass("choose sample", &[shader!("scattering/choose_sample")], chosen))
        .constant("COLOR_HAS_SAMPLES", output.samples > 1)
        .read("skin_samples", skin, 1)
        .read("depth", &scattering.depth, samples as u32);
    plan.read_chosen_samples(chosen);
    let bounded = [find.within(stage.tiles.area()), choose.within(stage.tiles.area())];
    plan.prepend(bounded.map(|pass| pass.constant("SAMPLES", samples).on_sample(0)));
    if output.samples == 1 {
        return;
    }

    let scattered = plan.scratch("scattered", if output.format == Rgba32Float { Rgba32Float } else { Rgba16Float }, 0);
    plan.divert(canvas.output, scattered);
    if scattering.settings.debug_view != DebugView::None {
        let blend = if canvas.color.is_same(canvas.output) { Blend::ReplaceColor } else { Blend::Replace };
        return plan.push(copy(scattered.into(), Source::Absent, canvas.output).blend(blend));
    }
    pass_through(plan, canvas, scattering);
    // A matte of one sample cannot say that a second surface in the pixel is skin.
    let has_others = matte.image.texture.info().samples > 1 && scattering.depth.texture.info().samples > 1;
    for others in [false, true].into_iter().take(1 + usize::from(has_others)) {
        plan.push(
            (stage.on_skin(stage.pass("spread samples", &[shader!("scattering/spread_samples")], canvas.output)))
                .constant("OTHERS", others)
                .read("chosen", chosen, 1)
                .read("scattered", scattered, 1)
                .read("depth", &scattering.depth, 0)
                .blend(Blend::ReplaceColor)
                .on_sample(0),
        );
    }
}
