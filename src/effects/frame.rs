//! One call's worth of work.

use super::bloom::{self, Bloom};
use super::canvas::Canvas;
use super::checks::{self, Holds, Screen};
use super::copy::{clips, copy, draw_over};
use super::image::{Describe, Image, Rect};
use super::planner::Planner;
use super::scattering;
use super::scattering::settings::{DebugView, Scattering};
use super::schedule::{Blend, Capabilities, PassCost, Plan, Source};
use crate::error::{Result, ensure, ensure_within};
use crate::profiles::Profile;

/// One camera's images and the effects to run on them: scattering, then bloom. With neither, colour is copied.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Frame<T = wgpu::Texture> {
    /// The lit frame.
    pub color: Image<T>,
    /// Receives the result inside the viewport, with `color`'s alpha. It may be `color`, and may hold the matte or the
    /// profile map. Bloom after scattering, or in place, also samples it.
    pub output: Image<T>,
    /// The part of every screen image that the camera drew to. Default: all of `color`, and then every image must have
    /// that size.
    pub viewport: Option<Rect>,
    /// The factor that the host has already multiplied `color` by. It scales lights and bloom's threshold. Default 1.
    pub pre_exposure: f32,
    /// Diffusion and transmittance. Default off.
    pub scattering: Option<Scattering<T>>,
    /// Bloom. Default off.
    pub bloom: Option<Bloom>,
}

impl<T> Frame<T> {
    /// A frame with no effect yet.
    pub fn new(color: Image<T>, output: Image<T>) -> Self {
        Self { color, output, viewport: None, pre_exposure: 1.0, scattering: None, bloom: None }
    }

    /// The same frame with other handles for its textures. `convert` sees a texture once for each role it plays.
    pub fn try_map<U, E>(&self, mut convert: impl FnMut(&T) -> Result<U, E>) -> Result<Frame<U>, E> {
        Ok(Frame {
            color: self.color.try_map(&mut convert)?,
            output: self.output.try_map(&mut convert)?,
            viewport: self.viewport,
            pre_exposure: self.pre_exposure,
            scattering: self.scattering.as_ref().map(|scattering| scattering.try_map(&mut convert)).transpose()?,
            bloom: self.bloom,
        })
    }
}

impl<T: Describe> Frame<T> {
    /// Checks every value, matrix, size and format, as recording does first.
    pub fn validate(&self) -> Result<()> {
        self.plan(&Planner::new(Capabilities::ALL)).map(drop)
    }

    /// The passes that the frame takes, with what each asks of any GPU. For this project's benchmark; it may change.
    #[doc(hidden)]
    pub fn costs(&self) -> Result<Vec<PassCost>> {
        self.costs_with([])
    }

    /// The same with profiles in these slots, since the passes follow how far they reach.
    #[doc(hidden)]
    pub fn costs_with<'p>(&self, profiles: impl IntoIterator<Item = (&'p u8, &'p Profile)>) -> Result<Vec<PassCost>> {
        let mut planner = Planner::new(Capabilities::ALL);
        profiles.into_iter().for_each(|(&slot, profile)| planner.profiles.set(slot, profile));
        Ok(self.plan(&planner)?.costs())
    }

    pub(super) fn plan(&self, planner: &Planner) -> Result<Plan<'_, T>> {
        let capabilities = planner.capabilities;
        let screen = Screen::new(self.viewport, "color", &self.color)?.multisampled(capabilities);
        screen.input("color", &self.color, Holds::Color(3))?;
        screen.output("output", &self.output)?;
        checks::on_device(capabilities, &self.output.texture.info())?;
        let [color_samples, output_samples] = [&self.color, &self.output].map(|image| image.texture.info().samples);
        ensure!(
            color_samples == output_samples,
            SizeMismatch,
            "output has {output_samples} samples in a pixel but color has {color_samples}: give both the same number"
        );
        ensure_within("pre_exposure", self.pre_exposure, 1e-12..=1e12)?;
        let in_place = self.color.is_same(&self.output);
        ensure!(
            in_place || capabilities.binds_parts_of_textures || !self.color.texture.is_same(&self.output.texture),
            Unsupported,
            "output is another layer or mip of color, which OpenGL cannot bind apart: work in place, or use two textures"
        );

        let mut plan = Plan::new(screen.viewport, capabilities);
        let (mut color, mut is_debug_view) = (&self.color, false);
        if let Some(scattering) = &self.scattering {
            let canvas = Canvas { color, output: &self.output, pre_exposure: self.pre_exposure };
            scattering::plan(&mut plan, &screen, canvas, scattering, &planner.profiles)?;
            (color, is_debug_view) = (&self.output, scattering.settings.debug_view != DebugView::None);
        }
        self.bloom.as_ref().map(Bloom::validate).transpose()?;
        match self.bloom.filter(|bloom| bloom.intensity > 0.0 && !is_debug_view) {
            Some(bloom) => {
                checks::readable("output, which bloom reads,", &color.texture.info(), Holds::Color(3))?;
                // An output that clips at 1 has lost the highlights, so the glow is taken from before scattering.
                let source = if clips(&self.output) { &self.color } else { color };
                bloom::plan(&mut plan, [source, color, &self.output], &bloom, self.pre_exposure);
            }
            None if !color.is_same(&self.output) => {
                draw_over(&mut plan, color, &self.output, Blend::Replace, |color| {
                    copy(color, Source::Absent, &self.output)
                });
            }
            None => {}
        }
        Ok(plan)
    }
}
