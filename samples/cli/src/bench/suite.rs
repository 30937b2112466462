//! `skinlight bench --suite`: cost against resolution, coverage, heads and kernel size, held against the targets.

use std::io::Write;

use anyhow::{Context, Result};

use super::case::Case;
use super::figures::{Clock, Row};
use super::measure::Bench;
use super::trial::{self, Shot, Trial};
use super::{Args, Scene, Size, ratios, report};

/// The radius that holds 90% of red light, in pixels.
const KERNELS: [(&str, f32); 5] = [
    ("kernel of 10 pixels", 10.0),
    ("kernel of 25 pixels", 25.0),
    ("kernel of 50 pixels", 50.0),
    ("kernel of 100 pixels", 100.0),
    ("kernel of 200 pixels", 200.0),
];
/// The kernel of the one head and of the many, so that only their number differs.
const HEADS_KERNEL_RADIUS: f32 = 25.0;

struct Shots {
    close_up: Shot,
    large: Shot,
    distant: Shot,
    empty: Shot,
    empty_copied: Shot,
    one_head: Shot,
    many_heads: Shot,
    kernels: [Shot; 5],
}

impl Shots {
    fn new(size: Size) -> Result<Self> {
        let close_up = Shot::close_up(size);
        let empty = Shot::new("empty matte", Scene { grid: [0, 0], ..Scene::CLOSE_UP }, size);
        let heads = |name, grid: [u32; 2]| {
            let scene = Scene { grid, head_height: 0.75 / ((grid[0] * grid[1]) as f32).sqrt() };
            Shot { kernel_radius: Some(HEADS_KERNEL_RADIUS), ..Shot::new(name, scene, size) }
        };
        Ok(Self {
            close_up,
            large: Shot::close_up(trial::sizes(size)?[2]),
            distant: Shot::distant_face(size),
            empty,
            empty_copied: Shot { name: "empty matte, separate output", has_separate_output: true, ..empty },
            one_head: heads("1 head", [1, 1]),
            many_heads: heads("15 heads", [5, 3]),
            kernels: KERNELS.map(|(name, radius)| Shot { name, kernel_radius: Some(radius), ..close_up }),
        })
    }

    fn trials(&self) -> Vec<Trial> {
        let cases = Case::usual().into_iter().chain([Case::Everything]);
        let mut trials: Vec<_> = cases.map(|case| (self.close_up, case)).collect();
        let others = [self.large, self.distant, self.empty, self.empty_copied, self.one_head, self.many_heads];
        trials.extend(others.into_iter().chain(self.kernels).map(|shot| (shot, Case::DEFAULT)));
        trials
    }
}

pub fn run(args: &Args, out: &mut impl Write) -> Result<()> {
    let (shots, ratios) = (Shots::new(args.size)?, ratios::all(args.size)?);
    let mut trials = shots.trials();
    trials.extend(ratios.iter().flat_map(|ratio| ratio.trials));
    let bench = Bench::new(args)?;
    // Every scene is in one interleaved run, since the targets compare scenes with each other.
    let rows = trial::measure(&bench, &trials)?;
    if args.json {
        return report::json_lines(out, &rows);
    }
    report::heading(out, &bench)?;
    ratios::table(out, &ratios, &rows, bench.clock)?;
    let head = ["cost", "target", "measured", "met"];
    report::table(out, &format!("Other targets, at {}", args.size), head, targets(&rows, &shots, bench.clock)?)?;
    report::methods(out, &rows, bench.clock)?;
    report::passes(out, [trial::find(&rows, (shots.close_up, Case::Everything))?])
}

fn targets(rows: &[Row], shots: &Shots, clock: Clock) -> Result<Vec<[String; 4]>> {
    let main = |case| trial::find(rows, (shots.close_up, case));
    let default_on = |shot| trial::find(rows, (shot, Case::DEFAULT));
    let over = |own: &Row, base: &Row| own.over(base, clock)[1];
    let line = |cost: &str, target: &str, measured: String, met: Option<bool>| {
        [cost.to_owned(), target.to_owned(), measured, met.map(report::verdict).unwrap_or_default()]
    };
    let at_most = |cost: &str, most: f64, figure: f64, digits: usize| {
        line(cost, &format!("at most {most}"), format!("{figure:.digits$}"), Some(figure <= most))
    };

    let (default, copy, everything) = (main(Case::DEFAULT)?, main(Case::Copy)?, main(Case::Everything)?);
    let others = Case::usual().into_iter().filter(|&case| matches!(case, Case::Diffusion(..)) && case != Case::LOW);
    let rival = others.flat_map(main).min_by(|a, b| a.time(clock).total_cmp(&b.time(clock))).context("no method")?;
    let against_rival = format!("Low ÷ the cheapest other ({}, {})", rival.method, rival.quality);
    let kernels = shots.kernels.map(|shot| default_on(shot).map(|row| over(row, default)));
    let kernels: Vec<_> = kernels.into_iter().collect::<Result<_>>()?;
    let spread = kernels.iter().copied().fold(0.0, f64::max) / kernels.iter().copied().fold(f64::INFINITY, f64::min);
    let rising = [default_on(shots.empty)?, default_on(shots.distant)?, default_on(shots.one_head)?, default];
    let by_skin = rising.map(|row| format!("{:.1} at {:.0}%", over(row, copy), 100.0 * row.skin)).join(", ");
    let rises = rising.is_sorted_by_key(|row| over(row, copy));
    let heads = over(default_on(shots.many_heads)?, default_on(shots.one_head)?);
    let larger = format!("{} ÷ {}", shots.large.size, shots.close_up.size);
    let made: u64 = rows.iter().map(|row| row.made_later).sum();
    Ok(vec![
        at_most("Render passes with one light", 14.0, main(Case::Transmittance)?.render_passes as f64, 0),
        at_most("Render passes with one light and bloom", 20.0, everything.render_passes as f64, 0),
        at_most(&against_rival, 1.0, over(main(Case::LOW)?, rival), 2),
        at_most("Slowest ÷ fastest kernel, 10 to 200 pixels", 1.25, spread, 2),
        at_most("Empty matte ÷ copy", 3.0, over(default_on(shots.empty)?, copy), 1),
        at_most("The same with a separate output and specular", 3.0, over(default_on(shots.empty_copied)?, copy), 1),
        line("Time ÷ copy, against the share of skin", "rises", by_skin, Some(rises)),
        line("15 heads ÷ 1 head of the same area", "near 1", format!("{heads:.2}"), None),
        at_most(&larger, 4.4, over(default_on(shots.large)?, default), 1),
        at_most("Bloom ÷ copy", 5.0, over(main(Case::Bloom)?, copy), 1),
        at_most("Bytes of memory a pixel, with one light and bloom", 16.0, everything.memory_bytes_per_pixel, 1),
        line("Textures and pipelines made in steady frames", "none", made.to_string(), Some(made == 0)),
    ])
}
