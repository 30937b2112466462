//! What is known of one case on one scene: its times, and the work that the library says it asks of any GPU.

use anyhow::Result;
use serde::Serialize;
use skinlight::{Extent, Frame};

use super::case::Case;
use super::estimate::{Cycles, Work};
use super::workload::Workload;
use crate::names::names;

/// What times are taken by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Clock {
    /// From the start of recording until the GPU is idle.
    Wall,
    /// The process's CPU time over the same span, in all threads.
    Cpu,
}

names! { Clock { "wall" => Wall, "cpu" => Cpu } }

/// One timed run, in milliseconds.
#[derive(Clone, Copy)]
pub struct Sample {
    pub wall: f64,
    pub cpu: f64,
    /// The part of `wall` that recording took.
    pub call: f64,
}

impl Sample {
    fn by(&self, clock: Clock) -> f64 {
        if clock == Clock::Wall { self.wall } else { self.cpu }
    }
}

/// The figures of one case on one scene. Times are medians. docs/performance.md defines each key.
#[derive(Default, Serialize)]
pub struct Row {
    #[serde(skip)]
    pub case: Case,
    #[serde(skip)]
    samples: Vec<Sample>,
    pub method: &'static str,
    pub quality: &'static str,
    pub ms: f64,
    pub process_cpu_ms: f64,
    pub call_us: f64,
    pub warm_call_us: f64,
    pub render_passes: usize,
    pub rdna2_estimate_ms: Option<f64>,
    pub fetches_per_pixel: f64,
    pub bytes_per_pixel: f64,
    pub memory_bytes_per_pixel: f64,
    /// Pipelines and textures made while warming up, and in the timed runs.
    pub made_at_first: u64,
    pub made_later: u64,
    pub scene: String,
    pub size: String,
    pub skin: f64,
    pub in_place: bool,
    pub passes: Vec<Pass>,
}

/// The render passes of one label, added up.
#[derive(Default, Serialize)]
pub struct Pass {
    /// The labels of its draws, joined by " + ".
    pub label: String,
    /// The label that the library times it under.
    #[serde(skip)]
    timed_as: &'static str,
    pub count: usize,
    /// Missing where the device has no timestamps.
    pub ms: Option<f64>,
    pub rdna2_estimate_ms: Option<f64>,
    pub fetches_per_pixel: f64,
    pub bytes_per_pixel: f64,
}

impl Row {
    /// A row with its counts, and no time yet. `frame` is the workload's, set up for the case.
    pub fn count(workload: &Workload, case: Case, frame: &Frame, cycles: &Cycles) -> Result<Self> {
        let mut row = Self {
            case,
            method: case.method(),
            quality: case.quality(),
            scene: workload.name.clone(),
            size: workload.size.to_string(),
            skin: workload.skin.pixels,
            in_place: workload.in_place,
            ..Self::default()
        };
        if case == Case::Copy {
            (row.render_passes, row.fetches_per_pixel, row.bytes_per_pixel) = (1, 1.0, 16.0);
            return Ok(row);
        }
        let screen = workload.size.pixels();
        for draws in frame.costs_with(&workload.profiles)?.chunk_by(|_, later| !later.starts_pass) {
            let mut labels: Vec<_> = draws.iter().map(|draw| draw.label).collect();
            labels.dedup();
            let work = draws.iter().map(|draw| {
                // The skin lies inside the draw's scissor, so its tiles are a share of the whole target.
                let on_skin = (workload.skin.tiles * draw.target_pixels as f64).min(draw.pixels as f64);
                let pixels = match draw.coverage {
                    Extent::SkinTiles => on_skin,
                    Extent::OtherTiles => draw.pixels as f64 - on_skin,
                    _ => draw.pixels as f64,
                };
                let bytes = pixels * f64::from(draw.bytes_read + draw.bytes_written);
                Work { pixels, fetches: pixels * f64::from(draw.fetches), bytes, program: draw.program.fingerprint() }
            });
            let work: Vec<_> = work.collect();
            let pass = row.pass(draws[0].label, labels.join(" + "));
            pass.count += 1;
            pass.fetches_per_pixel += work.iter().map(|work| work.fetches / screen).sum::<f64>();
            pass.bytes_per_pixel += work.iter().map(|work| work.bytes / screen).sum::<f64>();
            pass.rdna2_estimate_ms = pass.rdna2_estimate_ms.zip(cycles.pass_ms(&work)).map(|(sum, ms)| sum + ms);
        }
        row.render_passes = row.passes.iter().map(|pass| pass.count).sum();
        row.fetches_per_pixel = row.passes.iter().map(|pass| pass.fetches_per_pixel).sum();
        row.bytes_per_pixel = row.passes.iter().map(|pass| pass.bytes_per_pixel).sum();
        row.rdna2_estimate_ms = row.passes.iter().map(|pass| pass.rdna2_estimate_ms).sum();
        Ok(row)
    }

    fn pass(&mut self, timed_as: &'static str, label: String) -> &mut Pass {
        let index = self.passes.iter().position(|pass| pass.timed_as == timed_as).unwrap_or_else(|| {
            self.passes.push(Pass { label, timed_as, rdna2_estimate_ms: Some(0.0), ..Pass::default() });
            self.passes.len() - 1
        });
        &mut self.passes[index]
    }

    /// Takes the timed runs, of which there is at least one.
    pub fn set_samples(&mut self, samples: Vec<Sample>) {
        self.ms = median(samples.iter().map(|sample| sample.wall));
        self.process_cpu_ms = median(samples.iter().map(|sample| sample.cpu));
        self.call_us = 1e3 * median(samples.iter().map(|sample| sample.call));
        self.samples = samples;
    }

    /// Takes the timestamps of several calls, as each pass's label and milliseconds.
    pub fn set_pass_times(&mut self, calls: &[Vec<(String, f32)>]) {
        for pass in &mut self.passes {
            let own = |call: &Vec<(String, f32)>| {
                let times = call.iter().filter(|(label, _)| label == pass.timed_as);
                times.map(|(_, ms)| f64::from(*ms)).reduce(|sum, ms| sum + ms)
            };
            let times: Vec<_> = calls.iter().filter_map(own).collect();
            pass.ms = (!times.is_empty()).then(|| median(times.into_iter()));
        }
    }

    /// The median time by `clock`, in milliseconds.
    pub fn time(&self, clock: Clock) -> f64 {
        median(self.samples.iter().map(|sample| sample.by(clock)))
    }

    /// The lower quartile, median and upper quartile of this row's time over `base`'s in the same round. A ratio
    /// within a round does not follow the machine's load from one second to the next, as one of two medians does.
    pub fn over(&self, base: &Self, clock: Clock) -> [f64; 3] {
        let ratios = self.samples.iter().zip(&base.samples).map(|(own, base)| own.by(clock) / base.by(clock));
        [0.25, 0.5, 0.75].map(|share| quantile(ratios.clone(), share))
    }
}

/// The value that `share` of at least one value lie below, interpolated between the two nearest.
fn quantile(values: impl Iterator<Item = f64>, share: f64) -> f64 {
    let mut sorted: Vec<_> = values.collect();
    sorted.sort_by(f64::total_cmp);
    let place = share * (sorted.len() - 1) as f64;
    let (below, above) = (sorted[place.floor() as usize], sorted[place.ceil() as usize]);
    below + (above - below) * place.fract()
}

/// The middle of at least one value.
pub fn median(values: impl Iterator<Item = f64>) -> f64 {
    quantile(values, 0.5)
}

#[test]
fn median_ignores_an_outlier_and_splits_an_even_count() {
    assert_eq!(median([3.0, 900.0, 1.0].into_iter()), 3.0);
    assert_eq!(median([4.0, 1.0, 900.0, 2.0].into_iter()), 3.0);
}

#[test]
fn a_ratio_is_not_moved_by_load_that_changes_between_rounds() {
    let row = |cost: f64, loads: [f64; 5]| {
        let mut row = Row::default();
        row.set_samples(loads.map(|load| Sample { wall: cost * load, cpu: cost, call: 0.0 }).into());
        row
    };
    // The load rises in the middle of the third round, so the ratio of the two medians is 0.125.
    let (own, base) = (row(1.0, [1.0, 1.0, 1.0, 4.0, 4.0]), row(2.0, [1.0, 1.0, 4.0, 4.0, 4.0]));
    assert_eq!(own.over(&base, Clock::Wall), [0.5; 3]);
}
