//! `skinlight apply`.

use std::path::PathBuf;

use anyhow::{Context, Result};
use skinlight::{DebugView, Method, Quality, Transmittance};

use crate::capture::{Capture, find_profile, renderer_with};
use crate::gpu::{Backend, Graphics, Precision};
use crate::names::Named;
use crate::picture::{self, FileKind, Picture};

/// The command's flags. Each takes the place of the frame's own setting.
#[derive(clap::Args)]
pub struct Args {
    /// A frame.json, or the folder that holds one.
    frame: PathBuf,
    /// The picture to write: .exr (linear, float) or .png (sRGB, for looking at).
    #[arg(short, long)]
    output: PathBuf,
    /// How diffusion is computed [default: default].
    #[arg(long, value_parser = Method::parser())]
    method: Option<Method>,
    /// The trade between time and accuracy [default: medium].
    #[arg(long, value_parser = Quality::parser())]
    quality: Option<Quality>,
    /// How light through thin parts is found, where the frame has lights [default: gathered].
    #[arg(long, value_name = "FORM", value_parser = Transmittance::parser())]
    transmittance: Option<Transmittance>,
    /// Ignore the frame's lights.
    #[arg(long, conflicts_with = "transmittance")]
    no_transmittance: bool,
    /// Multiplies transmitted light, 0 to 100 [default: 1].
    #[arg(long, value_name = "FACTOR", allow_negative_numbers = true)]
    transmittance_strength: Option<f32>,
    /// Multiplies every profile's width, 0.01 to 100 [default: 1].
    #[arg(long, value_name = "FACTOR", allow_negative_numbers = true)]
    scale: Option<f32>,
    /// Multiplies the matte, 0 to 1 [default: 1].
    #[arg(long, value_name = "FACTOR", allow_negative_numbers = true)]
    strength: Option<f32>,
    /// A profile's JSON file, or a preset's name, to use for all of the skin.
    #[arg(long, value_name = "FILE|PRESET")]
    profile: Option<String>,
    /// Add bloom that spreads this share of the light, 0 to 1; 0.04 is a clean lens.
    #[arg(long, value_name = "INTENSITY", allow_negative_numbers = true)]
    bloom: Option<f32>,
    /// Write what skinlight sees, in place of the frame.
    #[arg(long, value_name = "VIEW", value_parser = DebugView::parser())]
    debug_view: Option<DebugView>,
    /// The graphics API [default: the platform's own].
    #[arg(long, value_parser = Backend::parser())]
    backend: Option<Backend>,
}

impl Args {
    fn adjust(&self, Capture { frame, profiles }: &mut Capture) -> Result<()> {
        if let Some(intensity) = self.bloom {
            frame.bloom.get_or_insert_default().intensity = intensity;
        }
        frame.bloom.take_if(|bloom| bloom.intensity == 0.0);
        let Some(scattering) = &mut frame.scattering else { return Ok(()) };
        let settings = &mut scattering.settings;
        let form = if self.no_transmittance { Some(Transmittance::Off) } else { self.transmittance };
        settings.method = self.method.unwrap_or(settings.method);
        settings.quality = self.quality.unwrap_or(settings.quality);
        settings.transmittance = form.unwrap_or(settings.transmittance);
        settings.transmittance_strength = self.transmittance_strength.unwrap_or(settings.transmittance_strength);
        settings.scale = self.scale.unwrap_or(settings.scale);
        settings.strength = self.strength.unwrap_or(settings.strength);
        settings.debug_view = self.debug_view.unwrap_or(settings.debug_view);
        if let Some(profile) = &self.profile {
            profiles.insert(settings.profile, find_profile(profile).context("--profile")?);
            scattering.profile_map = None;
        }
        Ok(())
    }
}

/// Runs the command.
pub fn run(args: &Args) -> Result<()> {
    FileKind::of(&args.output)?;
    let mut capture = Capture::load(&args.frame)?;
    args.adjust(&mut capture)?;
    let gpu = Graphics::headless(args.backend)?;
    let result = render(&gpu, &capture).with_context(|| format!("cannot apply {}", args.frame.display()))?;
    picture::write(&args.output, &result)
}

/// The frame after its effects, with alpha if its colour has any.
pub fn render(gpu: &Graphics, capture: &Capture) -> Result<Picture> {
    let mut frame = gpu.upload_frame(&capture.frame, Precision::Full)?;
    frame.scattering.iter_mut().for_each(|scattering| scattering.check_inputs = true);
    let mut renderer = renderer_with(&gpu.device, &capture.profiles)?;
    gpu.submit(&mut renderer, &frame)?;
    gpu.finish()?;
    // Asking for the findings logs them as warnings.
    renderer.findings();
    gpu.read_back(&frame.output.texture)?.extract(0, 0..capture.frame.color.texture.channels.max(3))
}
