//! `skinlight render`.

use std::io::Write;
use std::path::PathBuf;

use anyhow::{Context, Result, bail};
use clap::ArgGroup;

use crate::bench::Size;
use crate::gpu::{Backend, Graphics};
use crate::model::{self, Model};
use crate::names::Named;
use crate::picture::Picture;
use crate::studio::{Encoding, Scene, SceneFlags, Studio, export_profile, extension, save_picture};

/// The command's flags.
#[derive(clap::Args)]
#[command(group(ArgGroup::new("results").required(true).multiple(true)))]
pub struct Args {
    /// The picture to write: .png or .jpg (sRGB), or .exr (linear, float).
    #[arg(short, long, group = "results")]
    output: Option<PathBuf>,
    /// Save the frame into this folder, for `skinlight apply`.
    #[arg(long, value_name = "FOLDER", group = "results")]
    save_frame: Option<PathBuf>,
    /// Write the profile, with --scale worked in: as a C header if the name ends in .h, or else as JSON.
    #[arg(long, value_name = "FILE", group = "results")]
    export_profile: Vec<PathBuf>,
    /// The picture's size.
    #[arg(long, value_name = "WIDTHxHEIGHT", default_value = "1280x720")]
    size: Size,
    /// Write the picture with no effects to the left of the picture, which doubles the width.
    #[arg(long, conflicts_with = "split")]
    side_by_side: bool,
    /// Print the GPU time of each of skinlight's passes.
    #[arg(long, group = "results")]
    timings: bool,
    /// The graphics API [default: the platform's own].
    #[arg(long, value_parser = Backend::parser())]
    backend: Option<Backend>,
    #[command(flatten)]
    model: model::Args,
    #[command(flatten)]
    scene: SceneFlags,
}

/// Runs the command.
pub fn run(args: &Args, out: &mut impl Write) -> Result<()> {
    let encoding = match args.output.as_ref().map(|path| (extension(path), path.display())) {
        Some((kind, _)) if kind == "exr" => Encoding::Light,
        Some((kind, path)) if !["png", "jpg", "jpeg"].contains(&kind.as_str()) => {
            bail!("cannot write {path}: the name must end in .png, .jpg or .exr")
        }
        _ => Encoding::Display,
    };
    let model = Model::load(&args.model)?;
    let scene = args.scene.scene(model.head_height)?;
    args.export_profile.iter().try_for_each(|path| export_profile(path, &scene))?;
    if args.output.is_none() && args.save_frame.is_none() && !args.timings {
        return Ok(());
    }
    let gpu = Graphics::headless(args.backend)?;
    let mut studio = Studio::new(&gpu, &model)?;
    if let Some(path) = &args.output {
        let picture = match args.side_by_side {
            true => side_by_side(&gpu, &mut studio, &scene, args.size, encoding)?,
            false => studio.picture(&gpu, &scene, args.size, encoding)?,
        };
        save_picture(path, &picture)?;
    }
    if let Some(folder) = &args.save_frame {
        studio.save_frame(&gpu, &scene, args.size, folder)?;
    }
    if args.timings {
        // The first frame pays for compiling.
        studio.draw(&gpu, &scene, args.size)?;
        let passes = studio.draw_timed(&gpu, &scene, args.size)?.1;
        for pass in passes.with_context(|| format!("--timings needs timestamps, which {} lacks", gpu.describe()))? {
            writeln!(out, "{:9.3} ms  {}", pass.milliseconds, pass.label)?;
        }
    }
    Ok(())
}

fn side_by_side(gpu: &Graphics, studio: &mut Studio, scene: &Scene, size: Size, encoding: Encoding) -> Result<Picture> {
    let before = Scene { split: 1.0, ..scene.clone() };
    let drawn = studio.draw(gpu, &before, size)?;
    let mut half = |scene| gpu.read_back(&studio.present(gpu, scene, &drawn, encoding)?);
    let (left, right, row) = (half(&before)?, half(scene)?, 4 * size.width as usize);
    let rows: Vec<_> = left.data.chunks(row).zip(right.data.chunks(row)).flat_map(<[_; 2]>::from).collect();
    Ok(Picture::new(2 * size.width, size.height, 4, rows.concat()))
}
