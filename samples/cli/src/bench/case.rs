//! The things that are timed.

use anyhow::{Result, ensure};
use skinlight::{Frame, Method, Quality, Transmittance};

use crate::names::Named;

/// One line of a report.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Case {
    /// One RGBA16F texel read and written for each pixel.
    #[default]
    Copy,
    /// Diffusion alone.
    Diffusion(Method, Quality),
    /// The default method at medium, with the frame's lights.
    Transmittance,
    /// Bloom alone.
    Bloom,
    /// The default method at medium, with the frame's lights and bloom.
    Everything,
}

impl Case {
    pub const DEFAULT: Self = Self::Diffusion(Method::Default, Quality::Medium);
    pub const LOW: Self = Self::Diffusion(Method::Default, Quality::Low);
    pub const SEPARABLE: Self = Self::Diffusion(Method::Separable, Quality::Medium);

    /// What `bench` measures unless told otherwise.
    pub fn usual() -> Vec<Self> {
        let qualities = |&(_, method)| Quality::ALL.iter().map(move |&(_, quality)| Self::Diffusion(method, quality));
        Method::ALL.iter().flat_map(qualities).chain([Self::Transmittance, Self::Bloom, Self::Copy]).collect()
    }

    /// The cases that `--only` names.
    pub fn select(only: &[String]) -> Result<Vec<Self>> {
        let mut cases = Self::usual();
        if only.is_empty() {
            return Ok(cases);
        }
        cases.push(Self::Everything);
        let is = |case: &Self, name: &String| {
            let name = name.trim();
            name == case.method() || name.split_once(':') == Some((case.method(), case.quality()))
        };
        let mut known: Vec<_> = cases.iter().map(|case| case.method()).collect();
        known.dedup();
        for name in only {
            ensure!(
                cases.iter().any(|case| is(case, name)),
                "--only names `{name}`: choose from {}, and add :low, :medium or :high to a method for one quality",
                known.join(", ")
            );
        }
        cases.retain(|case| only.iter().any(|name| is(case, name)));
        Ok(cases)
    }

    pub fn method(self) -> &'static str {
        match self {
            Self::Copy => "copy",
            Self::Diffusion(method, _) => method.name().unwrap_or_default(),
            Self::Transmittance => "default+transmittance",
            Self::Bloom => "bloom",
            Self::Everything => "default+transmittance+bloom",
        }
    }

    pub fn quality(self) -> &'static str {
        self.diffusion().map_or(Quality::Medium, |(_, quality)| quality).name().unwrap_or_default()
    }

    pub fn transmits(self) -> bool {
        matches!(self, Self::Transmittance | Self::Everything)
    }

    fn diffusion(self) -> Option<(Method, Quality)> {
        match self {
            Self::Diffusion(method, quality) => Some((method, quality)),
            _ => self.transmits().then_some((Method::Default, Quality::Medium)),
        }
    }

    /// `frame`, with only this case's effects on.
    pub fn configure<T: Clone>(self, frame: &Frame<T>) -> Frame<T> {
        let mut frame = frame.clone();
        frame.bloom = matches!(self, Self::Bloom | Self::Everything).then(|| frame.bloom.unwrap_or_default());
        frame.scattering = frame.scattering.take().zip(self.diffusion()).map(|(mut scattering, (method, quality))| {
            let settings = &mut scattering.settings;
            (settings.method, settings.quality) = (method, quality);
            settings.transmittance = match settings.transmittance {
                _ if !self.transmits() => Transmittance::Off,
                Transmittance::Off => Transmittance::default(),
                stated => stated,
            };
            scattering
        });
        frame
    }
}
