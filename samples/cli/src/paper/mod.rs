//! `skinlight paper`: the experiment of Jimenez, Sundstedt and Gutierrez 2009, with FLIP in place of its viewers.

mod conditions;
mod figures;
pub mod flip;
mod sheet;
mod timing;

use std::io::Write;
use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::value_parser;

use crate::gpu::{Backend, Graphics};
use crate::model::{self, Model};
use crate::names::Named;
use crate::studio::Studio;
use conditions::Lab;

/// The command's flags.
#[derive(clap::Args)]
pub struct Args {
    /// Where paper.md and paper*.png go.
    #[arg(short, long, value_name = "FOLDER", default_value = "out")]
    output: PathBuf,
    /// The pictures' height. Shadow maps and light maps follow it.
    #[arg(long, value_name = "PIXELS", default_value_t = 720, value_parser = value_parser!(u32).range(48..=2160))]
    height: u32,
    /// Timed runs of each case, after one that warms up.
    #[arg(long, value_name = "N", default_value_t = 5, value_parser = value_parser!(u32).range(1..=100_000))]
    runs: u32,
    /// A line under each figure, for the model's author.
    #[arg(long, value_name = "TEXT")]
    credit: Option<String>,
    /// The graphics API [default: the platform's own].
    #[arg(long, value_parser = Backend::parser())]
    backend: Option<Backend>,
    #[command(flatten)]
    model: model::Args,
}

/// Runs the command.
pub fn run(args: &Args, out: &mut impl Write) -> Result<()> {
    let model = Model::load(&args.model)?;
    let folder = &args.output;
    std::fs::create_dir_all(folder).with_context(|| format!("cannot make the folder {}", folder.display()))?;
    let gpu = Graphics::headless(args.backend)?;
    let mut lab = Lab { studio: Studio::new(&gpu, &model)?, gpu, head_height: model.head_height, height: args.height };
    let save =
        |name: &str, sheet: sheet::Sheet| sheet.save(&folder.join(format!("{name}.png")), args.credit.as_deref());

    let trials = lab.run_trials()?;
    save("paper", figures::contact_sheet(&trials))?;
    save("paper-flip", figures::flip_maps(&trials))?;
    save("paper-figure6", figures::stimuli(&trials))?;
    save("paper-figure9", figures::differences(&trials))?;
    eprintln!("rendering figures 4 and 10");
    save("paper-figure4", figures::stretch(&mut lab)?)?;
    save("paper-figure10", figures::limits(&mut lab)?)?;
    eprintln!("timing 1, 3 and 5 heads");
    let (errors, times) = (conditions::table(&trials), timing::table(&mut lab, args.runs)?);

    let (name, triangles, device) = (&model.name, model.indices.len() / 3, lab.gpu.describe());
    let report = format!("# The 2009 paper on {name}\n\n{triangles} triangles. {device}.\n\n{errors}\n{times}");
    let path = folder.join("paper.md");
    std::fs::write(&path, &report).with_context(|| format!("cannot write {}", path.display()))?;
    Ok(out.write_all(report.as_bytes())?)
}

fn table_row(cells: impl IntoIterator<Item = impl std::fmt::Display>) -> String {
    cells.into_iter().fold("|".to_owned(), |row, cell| format!("{row} {cell} |")) + "\n"
}

/// The head of a Markdown table.
fn table_head<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    let names: Vec<_> = names.into_iter().collect();
    table_row(&names) + &table_row(names.iter().map(|_| "---"))
}
