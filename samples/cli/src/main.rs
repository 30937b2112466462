//! The `skinlight` program.

use std::io::ErrorKind;
use std::process::ExitCode;

use clap::{Parser, Subcommand};
use skinlight_cli::{apply, bench, logging, paper, render, shaders, viewer};

/// Shows skinlight on a model, runs it on saved frames, and measures it.
#[derive(Parser)]
#[command(name = "skinlight", version)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Print what skinlight and wgpu log.
    #[arg(short, long, global = true)]
    verbose: bool,
}

#[derive(Subcommand)]
enum Command {
    /// Open a window on a glTF model, or on the built-in subject.
    View(viewer::Args),
    /// Draw what `view` shows, with no window.
    Render(render::Args),
    /// Run the effects on a saved frame and write the picture.
    Apply(apply::Args),
    /// Time each method on a saved frame, or on heads made in code.
    Bench(bench::Args),
    /// Repeat the experiment of Jimenez et al. 2009 on a model.
    Paper(paper::Args),
    /// List the passes of a frame, or print the whole WGSL of one.
    Shaders(shaders::Args),
    /// Build the pipelines and run none, for drivers that print shader statistics.
    #[command(hide = true)]
    Pipelines {
        /// As for `bench`.
        #[arg(long, value_delimiter = ',')]
        only: Vec<String>,
    },
}

/// Settings for Mesa, which reads them from nowhere but the environment. The user's own values stay.
const DRIVER_SETTINGS: [(&str, &str); 2] = [
    // Every OpenGL 3 context renders to 32-bit floats, but wgpu believes it only on seeing this extension, which some of
    // Mesa's core profiles leave out.
    ("MESA_EXTENSION_OVERRIDE", "+GL_ARB_color_buffer_float"),
    // Without a desktop session, the search for a display prints an error that means nothing here.
    ("XDG_RUNTIME_DIR", "/dev/null"),
];

fn main() -> ExitCode {
    for (name, value) in DRIVER_SETTINGS {
        if cfg!(target_os = "linux") && std::env::var_os(name).is_none() {
            // SAFETY: no other thread has started, so nothing reads the environment meanwhile.
            unsafe { std::env::set_var(name, value) };
        }
    }
    let cli = Cli::parse();
    logging::install(cli.verbose);
    let outcome = match &cli.command {
        Command::View(args) => viewer::run(args),
        Command::Render(args) => render::run(args, &mut std::io::stdout()),
        Command::Paper(args) => paper::run(args, &mut std::io::stdout()),
        Command::Apply(args) => apply::run(args),
        Command::Bench(args) => bench::run(args, &mut std::io::stdout()),
        Command::Shaders(args) => shaders::run(args, &mut std::io::stdout()),
        Command::Pipelines { only } => bench::build_pipelines(only),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) if error.downcast_ref::<std::io::Error>().is_some_and(|io| io.kind() == ErrorKind::BrokenPipe) => {
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}
