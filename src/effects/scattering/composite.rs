//! The last pass of scattering: albedo and specular go back on, and every other pixel passes through.

use super::inputs::SpecularMode;
use super::settings::{DebugView, Scattering};
use super::stage::Stage;
use super::tables;
use super::transmittance::{self, Transmitted};
use crate::effects::copy::{Base, brightest, copy, draw_over};
use crate::effects::frame::Frame;
use crate::effects::image::{Describe, Image};
use crate::effects::schedule::{Blend, Coverage, Pass, Plan, Source, shader};

fn separate_specular<T>(scattering: &Scattering<T>) -> Option<&Image<T>> {
    let separate = scattering.specular.as_ref().filter(|specular| specular.mode == SpecularMode::Separate);
    separate.map(|specular| &specular.image)
}

/// The frame with no scattering at all.
pub fn pass_through<'a, T: Describe>(plan: &mut Plan<'a, T>, frame: &'a Frame<T>, scattering: &'a Scattering<T>) {
    let specular = separate_specular(scattering);
    if specular.is_some() || !frame.color.is_same(&frame.output) {
        draw_over(plan, &frame.color, &frame.output, Blend::Add, |color| copy(color, specular.into(), &frame.output));
    }
}

/// Adds the composite, fused with a method's last step.
///
/// `method` adds to the pass the source and inputs of `fn scatter(pixel: vec2i) -> Scattered`, which must not read the
/// host's colour, matte or profile map unless [`Stage::output_is_apart`]. `transmitted` is the result of
/// [`transmittance::plan`].
pub fn composite<'a, T: Describe>(
    plan: &mut Plan<'a, T>,
    stage: &Stage<'a, T>,
    label: &'static str,
    transmitted: Option<Transmitted>,
    method: impl FnOnce(Pass<'a, T>) -> Pass<'a, T>,
) {
    let Stage { frame, scattering, .. } = *stage;
    let light_only = scattering.settings.debug_view == DebugView::Scattering;
    let separate = separate_specular(scattering).filter(|_| !light_only);
    let base = Base::new(plan, &frame.color, &frame.output, separate.is_some());
    let (color, blend) = base.input_and_blend(Blend::ReplaceColor);
    if matches!(base, Base::InPlace) && separate.is_some() {
        plan.push(copy(color, separate.into(), &frame.output).blend(Blend::Add));
    }
    let sources = [shader!("scattering/albedo"), shader!("scattering/enlarge"), shader!("scattering/composite")];
    let pass = if light_only {
        stage.pass(label, &sources, &frame.output)
    } else {
        stage.skin_pass(label, &sources, &frame.output)
    };
    let half_size_tags = transmitted.map(|it| it.tags).filter(|tags| tags.level == 1);
    plan.push(method(
        pass.constant("LIGHT_ONLY", light_only)
            .constant("SPECULAR_IS_SEPARATE", separate.is_some())
            .constant("BRIGHTEST", brightest(&frame.output))
            .read("color", color, 1)
            .read("albedo", scattering.albedo.as_ref(), 1)
            .read("specular", scattering.specular.as_ref().map(|specular| &specular.image), 1)
            .read("transmitted", transmitted.map(|it| it.light), if half_size_tags.is_some() { 4 } else { 1 })
            .read("transmitted_tags", half_size_tags, 4)
            .blend(blend)
            .continuing(),
    ));
    if matches!(base, Base::Read(_)) && !light_only {
        plan.push(copy(color, separate.into(), &frame.output).on_tiles(stage.tiles, Coverage::OtherTiles).continuing());
    }
}

/// Draws one of the views that need no diffusion.
pub fn debug_view<'a, T: Describe>(plan: &mut Plan<'a, T>, stage: &Stage<'a, T>) {
    let Stage { frame, scattering, .. } = *stage;
    let view = scattering.settings.debug_view;
    let texels = stage.pack(plan);
    let thickness = (view == DebugView::Thickness).then(|| transmittance::thickness(plan, stage, texels)).flatten();
    let (color, blend) = Base::new(plan, &frame.color, &frame.output, false).input_and_blend(Blend::ReplaceColor);
    plan.push(
        stage
            .pass("debug view", &[shader!("scattering/debug_view")], &frame.output)
            .constant("SHOW_MATTE", view == DebugView::Matte)
            .constant("SHOW_DEPTH", view == DebugView::LinearDepth)
            .constant("SHOW_KERNEL", view == DebugView::KernelSize)
            .constant("BRIGHTEST", brightest(&frame.output))
            .read("color", color, 1)
            .read("depth", &scattering.depth, 1)
            .read("texels", texels, 1)
            .read("thickness", thickness, 1)
            .read("facts", Source::Table(&tables::FACTS), 1)
            .blend(blend),
    );
}
