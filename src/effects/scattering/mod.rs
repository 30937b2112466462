//! Subsurface scattering: diffusion across the visible surface, and transmittance from the surface out of sight.

mod comparison;
mod composite;
mod depth_step;
pub mod inputs;
pub mod light;
pub mod light_fit;
mod multisample;
pub mod numbers;
mod pyramid;
pub mod settings;
mod stage;
mod tables;
mod tiles;
mod transmittance;
mod validate;
mod view;

use super::canvas::Canvas;
use super::checks::Screen;
use super::image::Describe;
use super::schedule::{Plan, ProfileSlots};
use crate::error::Result;
use settings::{DebugView, Method, Scattering};
use stage::Stage;

/// Checks `scattering` and adds its passes, which leave the composited frame in `frame.output`.
pub fn plan<'a, T: Describe>(
    plan: &mut Plan<'a, T>,
    screen: &Screen,
    canvas: Canvas<'a, T>,
    scattering: &'a Scattering<T>,
    profiles: &ProfileSlots,
) -> Result<()> {
    validate::validate(screen, canvas, scattering, plan.capabilities)?;
    let lens = view::lens(scattering, plan.viewport)?;
    let lights = transmittance::lights(canvas, scattering, &lens, plan.capabilities)?;
    let settings = &scattering.settings;
    let has_no_skin = tiles::bounds(scattering, plan.viewport).width == 0;
    if (settings.strength == 0.0 || has_no_skin) && settings.debug_view == DebugView::None {
        composite::pass_through(plan, canvas, scattering);
        return Ok(());
    }
    let stage = Stage::new(plan, canvas, scattering, profiles, lens, lights);
    match settings.method {
        _ if !matches!(settings.debug_view, DebugView::None | DebugView::Scattering) => {
            composite::debug_view(plan, &stage)
        }
        Method::Default => pyramid::plan(plan, &stage),
        Method::Gaussians => comparison::gaussians::plan(plan, &stage),
        Method::Jittered => comparison::jittered::plan(plan, &stage),
        Method::Separable => comparison::separable::plan(plan, &stage),
        Method::Disc => comparison::disc::plan(plan, &stage),
    }
    multisample::adapt(plan, &stage);
    Ok(())
}
