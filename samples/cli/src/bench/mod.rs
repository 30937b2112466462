//! `skinlight bench`.

mod case;
mod estimate;
mod figures;
mod host;
mod measure;
mod pipelines;
mod ratios;
mod report;
mod resample;
mod scene;
mod suite;
mod trial;
mod workload;

use std::io::Write;
use std::path::PathBuf;

use anyhow::{Context, Result};

use crate::capture::Capture;
use crate::gpu::Backend;
use crate::names::Named;
use case::Case;
use figures::Clock;
pub use figures::median;
use measure::Bench;
pub use pipelines::build_pipelines;
pub use resample::resample;
pub use scene::Scene;
use workload::Workload;

/// The command's flags.
#[derive(clap::Args)]
pub struct Args {
    /// A frame.json, or the folder that holds one [default: a close-up made in code].
    frame: Option<PathBuf>,
    /// The size to measure at.
    #[arg(long, value_name = "WIDTHxHEIGHT", default_value = "1920x1080")]
    size: Size,
    /// Print one JSON object a line, in place of Markdown tables.
    #[arg(long)]
    json: bool,
    /// Measure only these: copy, bloom, default+transmittance, a method, or one quality of it, as in default:low.
    /// With --ratios: close-up, light-720p, light-1080p, light-4k, distant, rectangle or low.
    #[arg(long, value_name = "A,B,C", value_delimiter = ',')]
    only: Vec<String>,
    /// Timed runs of each, after two that warm up.
    #[arg(long, value_name = "N", default_value_t = 9, value_parser = clap::value_parser!(u32).range(1..=100_000))]
    runs: u32,
    /// Measure only the default method's time over that of `separable`, on frames made in code.
    #[arg(long, conflicts_with_all = ["frame", "suite"])]
    ratios: bool,
    /// Vary the resolution, coverage, number of heads and kernel size, on frames made in code.
    #[arg(long, conflicts_with_all = ["frame", "only"])]
    suite: bool,
    /// Write to a second texture [default: the effects work in place].
    #[arg(long)]
    separate_output: bool,
    /// What the tables' times are taken by [default: cpu on a software device, and wall on a GPU].
    #[arg(long, value_parser = Clock::parser())]
    clock: Option<Clock>,
    /// The AMD compiler's cycles, as `make shader-stats` writes them. They add an estimate for an RDNA 2 GPU.
    #[arg(long, value_name = "FILE")]
    cycles: Option<PathBuf>,
    /// The graphics API [default: the platform's own].
    #[arg(long, value_parser = Backend::parser())]
    backend: Option<Backend>,
}

/// A picture's size in pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Size {
    /// Columns.
    pub width: u32,
    /// Rows.
    pub height: u32,
}

impl Size {
    fn pixels(self) -> f64 {
        f64::from(self.width) * f64::from(self.height)
    }
}

impl std::str::FromStr for Size {
    type Err = anyhow::Error;

    fn from_str(text: &str) -> Result<Self> {
        let sides = text.split_once(['x', 'X', '×']);
        let sides = sides.and_then(|(width, height)| width.trim().parse().ok().zip(height.trim().parse().ok()));
        let (width, height) = sides.context("write it as in 1920x1080")?;
        crate::picture::check_size(width, height, 4)?;
        Ok(Self { width: width as u32, height: height as u32 })
    }
}

impl std::fmt::Display for Size {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "{}x{}", self.width, self.height)
    }
}

/// Runs the command.
pub fn run(args: &Args, out: &mut impl Write) -> Result<()> {
    if args.suite {
        return suite::run(args, out);
    }
    if args.ratios {
        return ratios::run(args, out);
    }
    let cases = Case::select(&args.only)?;
    let loaded = args.frame.as_ref().map(|path| Capture::load(path).map(|capture| (path, capture))).transpose()?;
    let bench = Bench::new(args)?;
    let workload = match loaded {
        Some((path, loaded)) => {
            let capture = Capture { frame: resample(&loaded.frame, args.size), ..loaded };
            Workload::upload(&bench.gpu, &path.display().to_string(), capture, bench.in_place)?
        }
        None => Workload::draw(&bench.gpu, "close-up", Scene::CLOSE_UP, args.size, bench.in_place)?,
    };
    if !workload.has_transmittance() && cases.iter().any(|case| case.transmits()) {
        log::warn!("the frame has no light with a shadow map or thickness, so default+transmittance adds no work");
    }
    let rows = bench.measure(cases.into_iter().map(|case| (&workload, case)))?;
    if args.json {
        return report::json_lines(out, &rows);
    }
    report::heading(out, &bench)?;
    report::methods(out, &rows, bench.clock)?;
    report::passes(out, &rows)
}
