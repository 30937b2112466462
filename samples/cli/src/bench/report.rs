//! Figures as Markdown tables and as JSON lines.

use std::io::Write;

use anyhow::Result;
use serde::Serialize;

use super::case::Case;
use super::estimate::PASS_MICROSECONDS;
use super::figures::{Clock, Row};
use super::host::uses_c_api;
use super::measure::Bench;

/// The row of `baseline` on the same scene and size as `row`.
fn beside<'a>(rows: &'a [Row], row: &Row, baseline: Case) -> Option<&'a Row> {
    rows.iter().find(|base| base.case == baseline && base.scene == row.scene && base.size == row.size)
}

pub fn json_lines(out: &mut impl Write, rows: &[Row]) -> Result<()> {
    #[derive(Serialize)]
    struct Line<'a> {
        #[serde(flatten)]
        row: &'a Row,
        ratio_to_copy: Option<f64>,
        ratio_to_separable: Option<f64>,
    }
    for row in rows {
        let [ratio_to_copy, ratio_to_separable] =
            [Case::Copy, Case::SEPARABLE].map(|baseline| beside(rows, row, baseline).map(|base| row.ms / base.ms));
        writeln!(out, "{}", serde_json::to_string(&Line { row, ratio_to_copy, ratio_to_separable })?)?;
    }
    Ok(())
}

/// A table whose columns line up in a terminal too. A column with nothing in it is left out.
pub fn table<const N: usize>(out: &mut impl Write, title: &str, head: [&str; N], body: Vec<[String; N]>) -> Result<()> {
    let columns: Vec<_> = (0..N).filter(|&column| body.iter().any(|line| !line[column].is_empty())).collect();
    let lines: Vec<_> = [head.map(String::from), head.map(|_| "---".to_owned())].into_iter().chain(body).collect();
    let width = |column: usize| lines.iter().map(|line| line[column].chars().count()).max().unwrap_or(0);
    writeln!(out, "\n## {title}\n")?;
    for line in &lines {
        let cells: Vec<_> = columns.iter().map(|&column| format!("{:1$}", line[column], width(column))).collect();
        writeln!(out, "| {} |", cells.join(" | "))?;
    }
    Ok(())
}

pub fn optional(figure: Option<f64>, digits: usize) -> String {
    figure.map_or(String::new(), |figure| format!("{figure:.digits$}"))
}

pub fn verdict(is_met: bool) -> String {
    if is_met { "yes" } else { "**no**" }.to_owned()
}

pub fn heading(out: &mut impl Write, bench: &Bench) -> Result<()> {
    let place = if bench.in_place { "work in place" } else { "write to a second texture" };
    let clock = match bench.clock {
        Clock::Wall => "the time until the GPU is idle",
        Clock::Cpu => "the process's CPU time in all threads",
    };
    let call = if uses_c_api(&bench.gpu) { "skinlight_record" } else { "Renderer::record" };
    writeln!(out, "The device is {}. The effects {place}, and are called through {call}.", bench.gpu.describe())?;
    writeln!(out, "Times are {clock}, as medians of {} interleaved runs.", bench.runs)?;
    writeln!(out, "Fetches, bytes moved and bytes of memory are for each pixel of the screen.")?;
    if bench.has_cycles() {
        writeln!(out, "The RDNA 2 figures are estimates, with {PASS_MICROSECONDS} µs for each render pass.")?;
    }
    if cfg!(debug_assertions) {
        writeln!(out, "This is a debug build, so the CPU time of its calls is too high.")?;
    }
    Ok(())
}

/// A table of the cases, with a heading for the first scene and one for all the others.
pub fn methods(out: &mut impl Write, rows: &[Row], clock: Clock) -> Result<()> {
    let Some(first) = rows.first() else { return Ok(()) };
    let shot = |row: &Row| format!("{}, {}, {:.1}% skin", row.scene, row.size, 100.0 * row.skin);
    let line = |row: &Row| {
        let over = |baseline| beside(rows, row, baseline).map(|base| row.over(base, clock)[1]);
        [
            if shot(row) == shot(first) { String::new() } else { shot(row) },
            row.method.to_owned(),
            row.quality.to_owned(),
            format!("{:.2}", row.time(clock)),
            optional(over(Case::Copy), 1),
            optional(over(Case::SEPARABLE), 2),
            row.render_passes.to_string(),
            format!("{:.0}", row.warm_call_us),
            optional(row.rdna2_estimate_ms, 3),
            format!("{:.1}", row.fetches_per_pixel),
            format!("{:.0}", row.bytes_per_pixel),
            format!("{:.1}", row.memory_bytes_per_pixel),
        ]
    };
    let head = [
        "scene",
        "method",
        "quality",
        "ms",
        "× copy",
        "× separable",
        "passes",
        "warm CPU µs",
        "RDNA 2 ms (estimate)",
        "fetches",
        "bytes",
        "memory",
    ];
    let (main, others): (Vec<_>, Vec<_>) = rows.iter().map(line).partition(|line| line[0].is_empty());
    table(out, &format!("Methods: {}", shot(first)), head, main)?;
    if others.is_empty() { Ok(()) } else { table(out, "Other scenes", head, others) }
}

/// Each pass, by the GPU's timestamps.
pub fn passes<'a>(out: &mut impl Write, rows: impl IntoIterator<Item = &'a Row>) -> Result<()> {
    for row in rows.into_iter().filter(|row| !row.passes.is_empty()) {
        let lines = row.passes.iter().map(|pass| {
            [
                pass.label.clone(),
                pass.count.to_string(),
                optional(pass.ms, 3),
                optional(pass.rdna2_estimate_ms, 3),
                format!("{:.2}", pass.fetches_per_pixel),
                format!("{:.1}", pass.bytes_per_pixel),
            ]
        });
        let title = format!("Passes: {} at {}, {}, {}", row.method, row.quality, row.scene, row.size);
        let head = ["pass", "render passes", "GPU ms", "RDNA 2 ms (estimate)", "fetches", "bytes"];
        table(out, &title, head, lines.collect())?;
    }
    Ok(())
}
