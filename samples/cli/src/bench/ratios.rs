//! `skinlight bench --ratios`: the default method's time over that of `separable`, held against the targets.

use std::io::Write;

use anyhow::{Result, ensure};

use super::case::Case;
use super::figures::{Clock, Row};
use super::measure::Bench;
use super::trial::{self, Shot, Trial};
use super::{Args, Size, report};

/// One time over another, and the most that it should be.
pub struct Ratio {
    /// Its name for `--only`.
    name: &'static str,
    title: String,
    most: f64,
    pub trials: [Trial; 2],
}

/// Every ratio, for a close-up of `size`.
pub fn all(size: Size) -> Result<Vec<Ratio>> {
    let [small, _, large] = trial::sizes(size)?;
    let (close_up, distant) = (Shot::close_up(size), Shot::distant_face(size));
    let bounded = Shot { name: "distant face, with its rectangle", has_bounds: true, ..distant };
    let ratio = |name, title: &str, most, own: Trial, base: Trial| {
        let title = format!("{title}, {}", own.0.size);
        Ratio { name, title, most, trials: [own, base] }
    };
    let lit = |name, size| {
        let shot = Shot::close_up(size);
        ratio(name, "With one light ÷ separable", 0.7, (shot, Case::Transmittance), (shot, Case::SEPARABLE))
    };
    let far_baseline = (distant, Case::SEPARABLE);
    Ok(vec![
        ratio("close-up", "Close-up ÷ separable", 0.45, (close_up, Case::DEFAULT), (close_up, Case::SEPARABLE)),
        lit("light-720p", small),
        lit("light-1080p", size),
        lit("light-4k", large),
        ratio("distant", "Distant face ÷ separable", 0.7, (distant, Case::DEFAULT), far_baseline),
        ratio("rectangle", "The same with its rectangle", 0.3, (bounded, Case::DEFAULT), far_baseline),
        ratio("low", "Low ÷ medium", 0.85, (close_up, Case::LOW), (close_up, Case::DEFAULT)),
    ])
}

pub fn run(args: &Args, out: &mut impl Write) -> Result<()> {
    let mut ratios = all(args.size)?;
    let known: Vec<_> = ratios.iter().map(|ratio| ratio.name).collect();
    for name in &args.only {
        ensure!(known.contains(&name.trim()), "--only names `{name}`: with --ratios, choose from {}", known.join(", "));
    }
    ratios.retain(|ratio| args.only.is_empty() || args.only.iter().any(|name| name.trim() == ratio.name));
    let bench = Bench::new(args)?;
    let rows = trial::measure(&bench, &ratios.iter().flat_map(|ratio| ratio.trials).collect::<Vec<_>>())?;
    if args.json {
        return report::json_lines(out, &rows);
    }
    report::heading(out, &bench)?;
    table(out, &ratios, &rows, bench.clock)?;
    report::methods(out, &rows, bench.clock)?;
    report::passes(out, &rows)
}

pub fn table(out: &mut impl Write, ratios: &[Ratio], rows: &[Row], clock: Clock) -> Result<()> {
    let line = |ratio: &Ratio| {
        let (own, base) = (trial::find(rows, ratio.trials[0])?, trial::find(rows, ratio.trials[1])?);
        let [low, middle, high] = own.over(base, clock);
        Ok([
            ratio.title.clone(),
            ratio.most.to_string(),
            format!("{middle:.2}"),
            format!("{low:.2} to {high:.2}"),
            report::verdict(middle <= ratio.most),
            format!("{} and {}", own.render_passes, base.render_passes),
            format!("{:.2}", own.fetches_per_pixel / base.fetches_per_pixel),
            report::optional(own.rdna2_estimate_ms.zip(base.rdna2_estimate_ms).map(|(own, base)| own / base), 2),
        ])
    };
    let head = ["time", "at most", "measured", "quartiles", "met", "passes", "in fetches", "in the RDNA 2 estimate"];
    report::table(out, "Ratios", head, ratios.iter().map(line).collect::<Result<_>>()?)
}
