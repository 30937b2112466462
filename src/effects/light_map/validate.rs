//! Checks a light map's images and settings.

use super::settings::{LightMap, LightMapSettings};
use super::size;
use crate::effects::checks::{Holds, Screen};
use crate::effects::image::{Describe, Image};
use crate::error::{Result, ensure, ensure_within};

const MAX_DISC_PASSES: u32 = 8;
const MAX_DILATION: u32 = 8;

impl<T: Describe> LightMap<T> {
    /// Checks every value, size and format, as recording does first.
    pub fn validate(&self) -> Result<()> {
        self.input("light", &self.light, Holds::Color(3))?;
        Screen::new(None, "output", &self.output)?.output("output", &self.output)?;
        self.matches_light("output", &self.output)?;
        if let Some(coverage) = &self.coverage {
            self.input("coverage", &coverage.image, Holds::Value(coverage.channel))?;
            self.matches_light("coverage", &coverage.image)?;
            let (mask, reference) = (coverage.mask, coverage.reference.unwrap_or(0));
            ensure!(mask != 0, InvalidArgument, "coverage.mask is 0: set the bits that mark covered texels");
            ensure!(
                reference & !mask == 0,
                InvalidArgument,
                "coverage.reference is {reference}, which nothing under the mask {mask} can match: widen the mask"
            );
        }
        if let Some(stretch) = &self.stretch {
            self.input("stretch", &stretch.image, Holds::Color(2))?;
            ensure_within("stretch.scale_mm", stretch.scale_mm, 1e-6..=1e6)?;
        }
        if let Some(kernel_size) = &self.kernel_size {
            self.input("kernel_size", &kernel_size.image, Holds::Real(kernel_size.channel))?;
            ensure_within("kernel_size.scale", kernel_size.scale, -100.0..=100.0)?;
            ensure_within("kernel_size.offset", kernel_size.offset, -100.0..=100.0)?;
        }
        self.settings.validate()
    }

    fn input(&self, field: &'static str, image: &Image<T>, holds: Holds) -> Result<()> {
        Screen::new(None, field, image)?.input(field, image, holds)?;
        ensure!(
            !image.is_same(&self.output) || image.is_same(&self.light),
            InvalidArgument,
            "{field} is also the output, and would be overwritten: give it its own texture"
        );
        Ok(())
    }

    fn matches_light(&self, field: &str, image: &Image<T>) -> Result<()> {
        let ([width, height], [light_width, light_height]) = (size(image), size(&self.light));
        ensure!(
            (width, height) == (light_width, light_height),
            SizeMismatch,
            "{field} is {width}x{height} but light is {light_width}x{light_height}: make them the same size"
        );
        Ok(())
    }
}

impl LightMapSettings {
    fn validate(&self) -> Result<()> {
        let Self { scale, size_mm, disc_radius_mm, disc_passes, dilation, .. } = *self;
        ensure_within("settings.scale", scale, 0.01..=100.0)?;
        ensure_within("settings.size_mm[0]", size_mm[0], 0.01..=1e6)?;
        ensure_within("settings.size_mm[1]", size_mm[1], 0.01..=1e6)?;
        ensure_within("settings.disc_radius_mm", disc_radius_mm, 0.0..=1000.0)?;
        ensure!(
            (1..=MAX_DISC_PASSES).contains(&disc_passes),
            InvalidArgument,
            "settings.disc_passes is {disc_passes}: give 1 to {MAX_DISC_PASSES}"
        );
        ensure!(dilation <= MAX_DILATION, InvalidArgument, "settings.dilation is {dilation}: give 0 to {MAX_DILATION}");
        Ok(())
    }
}
