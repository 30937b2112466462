//! `skinlight shaders`.

use std::io::Write;
use std::path::PathBuf;

use anyhow::{Result, ensure};
use skinlight::Method;

use crate::bench::{Scene, Size};
use crate::capture::Capture;
use crate::effect_flags::EffectFlags;
use crate::gpu::Precision;
use crate::names::Named;
use crate::role::describe_frame;

/// The command's flags.
#[derive(clap::Args)]
pub struct Args {
    /// The pass to print, such as "reduce" [default: list the passes, each with the files that it is joined from].
    pass: Option<String>,
    /// The frame.json whose inputs decide the shaders [default: a head with albedo, specular, normals and one light].
    #[arg(long, value_name = "FILE")]
    frame: Option<PathBuf>,
    /// How diffusion is computed [default: pyramid].
    #[arg(long, value_parser = Method::parser(), help_heading = "Effects")]
    method: Option<Method>,
    #[command(flatten)]
    effects: EffectFlags,
}

/// The line that starts each file in a composed shader, up to its path.
const FILE_MARK: &str = "// ---- shaders/";

/// Runs the command. It needs no device.
pub fn run(args: &Args, out: &mut impl Write) -> Result<()> {
    let mut frame = match &args.frame {
        Some(path) => {
            describe_frame(&Capture::load(path)?.frame, Precision::Full, |it| [it.width, it.height, it.layers])
        }
        None => Scene::CLOSE_UP.stand_ins(Size { width: 1920, height: 1080 }),
    };
    if let Some(intensity) = args.effects.bloom {
        frame.bloom.get_or_insert_default().intensity = intensity;
    }
    if let Some(scattering) = &mut frame.scattering {
        scattering.settings.method = args.method.unwrap_or(scattering.settings.method);
        args.effects.adjust(&mut scattering.settings);
    }
    let mut shaders = frame.shaders(wgpu::Backend::Vulkan)?;
    shaders.dedup();
    let Some(pass) = &args.pass else {
        for (label, source) in &shaders {
            let files: Vec<_> = source.lines().filter_map(|line| line.strip_prefix(FILE_MARK)).collect();
            writeln!(out, "{label}: {}", files.join(" "))?;
        }
        return Ok(());
    };
    let mut labels: Vec<_> = shaders.iter().map(|(label, _)| *label).collect();
    labels.dedup();
    ensure!(labels.contains(&pass.as_str()), "this frame has no pass `{pass}`: choose from {}", labels.join(", "));
    for (index, (_, source)) in shaders.iter().filter(|(label, _)| label == pass).enumerate() {
        writeln!(out, "// ==== {pass}, variant {}\n{source}", index + 1)?;
    }
    Ok(())
}
