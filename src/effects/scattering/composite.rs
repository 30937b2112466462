//! The last pass of scattering: albedo and specular go back on, and every other pixel passes through.

use super::inputs::SpecularMode;
use super::settings::{DebugView, Scattering};
use super::stage::Stage;
use super::tables;
use super::transmittance::{self, Transmitted};
use crate::effects::canvas::Canvas;
use crate::effects::copy::{Base, brightest, copy, draw_over};
use crate::effects::image::{ColorEncoding, Describe, Image};
use crate::effects::schedule::{Blend, Extent, Pass, Plan, Scratch, Source, shader};

fn separate_specular<T>(scattering: &Scattering<T>) -> Option<&Image<T>> {
    let separate = scattering.specular.as_ref().filter(|specular| specular.mode == SpecularMode::Separate);
    separate.map(|specular| &specular.image)
}

/// The frame with no scattering at all.
pub fn pass_through<'a, T: Describe>(plan: &mut Plan<'a, T>, canvas: Canvas<'a, T>, scattering: &'a Scattering<T>) {
    let specular = separate_specular(scattering);
    if specular.is_some() || !canvas.color.is_same(canvas.output) {
        draw_over(plan, canvas.color, canvas.output, Blend::Add, |color| copy(color, specular.into(), canvas.output));
    }
}

/// Where a method's `scatter` finds the pixel's own light.
#[derive(Clone, Copy, PartialEq)]
pub enum OwnLight {
    /// In the host's images: it may call the functions of `gbuffer.wgsl`. What the output holds of them is saved first.
    FromColor,
    /// In packed texels of its own.
    FromTexels,
}

/// Adds the composite, fused with a method's last step.
///
/// `method` adds to the pass the source and inputs of `fn scatter(pixel: vec2i) -> Scattered`. `transmitted` is the
/// result of [`transmittance::plan`].
pub fn composite<'a, T: Describe>(
    plan: &mut Plan<'a, T>,
    stage: &Stage<'a, T>,
    label: &'static str,
    own_light: OwnLight,
    transmitted: Option<Transmitted>,
    method: impl FnOnce(Pass<'a, T>) -> Pass<'a, T>,
) {
    let Stage { canvas, scattering, .. } = *stage;
    let light_only = scattering.settings.debug_view == DebugView::Scattering;
    let separate = separate_specular(scattering).filter(|_| !light_only);
    let base = Base::new(plan, canvas.color, canvas.output, separate.is_some());
    let in_place = matches!(base, Base::InPlace);
    // These are what the tiles with no skin need.
    let (base_color, base_blend) = base.input_and_blend(Blend::Add);
    let others = copy(base_color, separate.into(), canvas.output).blend(base_blend).continuing();
    let mut others = (!light_only && (!in_place || separate.is_some())).then_some(others);

    let sources = [shader!("scattering/albedo"), shader!("scattering/rounding"), shader!("scattering/composite")];
    let pass = stage.pass(label, &sources, canvas.output);
    let pass = on_composited(stage, pass);
    let (pass, leaves_other_pixels) = match own_light {
        OwnLight::FromColor => (with_host_pixels(plan, stage, pass, &base), in_place && separate.is_none()),
        OwnLight::FromTexels => {
            // With no colour to read, specular is added to every pixel, and the composite then replaces those of skin.
            others.take_if(|_| in_place).into_iter().for_each(|add| plan.push(add));
            let (color, blend) = base.input_and_blend(Blend::ReplaceColor);
            (pass.read("color", color, 1).blend(blend), in_place)
        }
    };
    let pass = transmittance::with_transmitted(pass, transmitted);
    plan.push(method(
        with_rounding(pass, canvas.output)
            .constant("LIGHT_ONLY", light_only)
            .constant("LEAVES_OTHER_PIXELS", leaves_other_pixels)
            .constant("SPECULAR_IS_SEPARATE", separate.is_some())
            .read("albedo", scattering.albedo.as_ref(), 1)
            .read("specular", scattering.specular.as_ref().map(|specular| &specular.image), 1)
            .continuing(),
    ));
    if let Some(others) = others {
        plan.push(others.on_tiles(stage.tiles.marks, Extent::OtherTiles));
    }
}

/// Limits a pass to the pixels that the composite runs on.
fn on_composited<'a, T: Describe>(stage: &Stage<'a, T>, pass: Pass<'a, T>) -> Pass<'a, T> {
    if stage.scattering.settings.debug_view == DebugView::Scattering {
        pass
    } else if stage.changes_other_pixels() || stage.canvas.output.texture.info().samples > 1 {
        // It must write all of each tile, for the output's sake or for the pass that spreads it to samples.
        stage.on_skin(pass)
    } else {
        stage.on_skin(pass).within(stage.tiles.bounds)
    }
}

/// Gives the composite the host's pixels. A pass cannot read its own target, so images in the output are saved first.
fn with_host_pixels<'a, T: Describe>(
    plan: &mut Plan<'a, T>,
    stage: &Stage<'a, T>,
    pass: Pass<'a, T>,
    base: &Base<'a, T>,
) -> Pass<'a, T> {
    let Canvas { color, output, .. } = stage.canvas;
    let binds_parts = plan.capabilities.binds_parts_of_textures;
    let mut save = |name: &'static str, image: &'a Image<T>| {
        let saved = Scratch { encoding: image.encoding, ..plan.scratch(name, image.texture.info().format, 0) };
        let pass = copy(image.into(), Source::Absent, saved);
        // Only what is drawn here is read again, so nothing need be cleared.
        plan.push(on_composited(stage, pass).continuing());
        Source::from(saved)
    };
    let saved_color = match *base {
        Base::InPlace => save("saved colour", color),
        Base::Read(source) => source,
    };
    // A multisampled output is not this pass's target: see `multisample.rs`.
    let is_target = |image: &Image<T>| {
        output.texture.info().samples == 1
            && if binds_parts { image.is_same(output) } else { image.texture.is_same(&output.texture) }
    };
    let [matte, profile_map] =
        [("saved matte", stage.matte), ("saved slots", stage.profile_map)].map(|(name, source)| match source {
            Source::Host(image, _) if is_target(image) && image.is_same(color) => saved_color,
            Source::Host(image, _) if is_target(image) => save(name, image),
            source => source,
        });
    stage.with_surface(pass, 1).read("color", saved_color, 1).read("matte", matte, 1).read(
        "profile_map",
        profile_map,
        1,
    )
}

/// Gives the composite the constants of `rounding.wgsl`, and BRIGHTEST.
fn with_rounding<'a, T: Describe>(pass: Pass<'a, T>, output: &Image<T>) -> Pass<'a, T> {
    use wgpu::TextureFormat::{Bgra8Unorm, Rg11b10Ufloat, Rgb10a2Unorm, Rgba8Unorm};
    let format = output.texture.info().format;
    let step: f32 = match format.remove_srgb_suffix() {
        Rgba8Unorm | Bgra8Unorm => 1.0 / 255.0,
        Rgb10a2Unorm => 1.0 / 1023.0,
        _ => 0.0,
    };
    pass.constant("BRIGHTEST", brightest(output))
        .constant("OUTPUT_STEP", step)
        .constant("OUTPUT_IS_CURVED", format != format.remove_srgb_suffix() || output.encoding != ColorEncoding::Linear)
        .constant("OUTPUT_IS_R11G11B10", format == Rg11b10Ufloat && output.encoding == ColorEncoding::Linear)
}

/// Draws one of the views that need no diffusion.
pub fn debug_view<'a, T: Describe>(plan: &mut Plan<'a, T>, stage: &Stage<'a, T>) {
    let Stage { canvas, scattering, .. } = *stage;
    let view = scattering.settings.debug_view;
    let texels = stage.pack(plan);
    let thickness = (view == DebugView::Thickness).then(|| transmittance::thickness(plan, stage)).flatten();
    let (color, blend) = Base::new(plan, canvas.color, canvas.output, false).input_and_blend(Blend::ReplaceColor);
    plan.push(
        stage
            .pass("debug view", &[shader!("scattering/debug_view")], canvas.output)
            .constant("SHOW_MATTE", view == DebugView::Matte)
            .constant("SHOW_DEPTH", view == DebugView::LinearDepth)
            .constant("SHOW_KERNEL", view == DebugView::KernelSize)
            .constant("BRIGHTEST", brightest(canvas.output))
            .read("color", color, 1)
            .read("depth", &scattering.depth, 1)
            .read("texels", texels, 1)
            .read("thickness", thickness, 1)
            .read("summary", Source::Table(&tables::SUMMARY), 1)
            .blend(blend),
    );
}
