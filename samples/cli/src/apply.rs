//! `skinlight apply`.

use std::path::PathBuf;

use anyhow::{Context, Result};
use skinlight::Method;

use crate::capture::{Capture, renderer_with};
use crate::effect_flags::EffectFlags;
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
    /// The graphics API [default: the platform's own].
    #[arg(long, value_parser = Backend::parser())]
    backend: Option<Backend>,
    /// How diffusion is computed [default: pyramid, which is also called default].
    #[arg(long, value_parser = Method::parser(), help_heading = "Effects")]
    method: Option<Method>,
    #[command(flatten)]
    effects: EffectFlags,
}

impl Args {
    fn adjust(&self, Capture { frame, profiles }: &mut Capture) -> Result<()> {
        if let Some(intensity) = self.effects.bloom {
            frame.bloom.get_or_insert_default().intensity = intensity;
        }
        frame.bloom.take_if(|bloom| bloom.intensity == 0.0);
        let Some(scattering) = &mut frame.scattering else { return Ok(()) };
        let settings = &mut scattering.settings;
        settings.method = self.method.unwrap_or(settings.method);
        self.effects.adjust(settings);
        if let Some(profile) = self.effects.profile()? {
            profiles.insert(settings.profile, profile);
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
