//! Times cases in turn, so that a busy machine slows all of them alike.

use std::time::Instant;

use anyhow::{Context, Result};
use cpu_time::{ProcessTime, ThreadTime};

use super::Args;
use super::case::Case;
use super::estimate::Cycles;
use super::figures::{Clock, Row, Sample, median};
use super::host::{self, Host};
use super::workload::Workload;
use crate::gpu::{Blit, Graphics};
use crate::logging::objects_made;

/// Untimed runs, in which pipelines and textures are made and drivers finish compiling.
const WARM_UP_RUNS: u32 = 2;
/// The most runs with timestamps. They come after the others, which timestamps would slow.
const PASS_RUNS: u32 = 3;
/// Calls that are recorded one after another and never run, so that nothing empties the CPU's caches between them.
const WARM_CALLS: u32 = 15;

/// A device, and the way in which to measure on it.
pub struct Bench {
    pub gpu: Graphics,
    pub runs: u32,
    pub clock: Clock,
    pub in_place: bool,
    times_passes: bool,
    cycles: Cycles,
}

/// A case that is ready to run. It has a context of its own, so that its memory is this case's alone.
struct Job {
    host: Box<dyn Host>,
    /// Puts the frame back before a run that works in place.
    refill: Option<Blit>,
    row: Row,
    pixels: f64,
}

impl Bench {
    pub fn new(args: &Args) -> Result<Self> {
        let cycles = args.cycles.as_deref().map(Cycles::load).transpose()?.unwrap_or_default();
        let gpu = Graphics::headless(args.backend)?;
        let clock = args.clock.unwrap_or(if gpu.is_software() { Clock::Cpu } else { Clock::Wall });
        Ok(Self { gpu, runs: args.runs, clock, in_place: !args.separate_output, times_passes: !args.ratios, cycles })
    }

    /// Whether rows will have an estimate for RDNA 2.
    pub fn has_cycles(&self) -> bool {
        !self.cycles.0.is_empty()
    }

    /// Runs every case once in each round.
    pub fn measure<'a>(&self, cases: impl IntoIterator<Item = (&'a Workload, Case)>) -> Result<Vec<Row>> {
        let mut jobs = Vec::new();
        for (workload, case) in cases {
            let start = || {
                let before = objects_made();
                let mut job = self.job(workload, case)?;
                (0..WARM_UP_RUNS).try_for_each(|_| job.run(&self.gpu).map(drop))?;
                job.row.made_at_first = objects_made() - before;
                anyhow::Ok(job)
            };
            let name = || format!("cannot run {} at {} on {}", case.method(), case.quality(), workload.name);
            jobs.push(start().with_context(name)?);
        }
        let mut samples = vec![Vec::new(); jobs.len()];
        for _ in 0..self.runs {
            for (job, samples) in jobs.iter_mut().zip(&mut samples) {
                let before = objects_made();
                samples.push(job.run(&self.gpu)?);
                job.row.made_later += objects_made() - before;
            }
        }
        jobs.into_iter().zip(samples).map(|(job, samples)| self.finish(job, samples)).collect()
    }

    fn job(&self, workload: &Workload, case: Case) -> Result<Job> {
        let mut frame = case.configure(&workload.frame);
        let (color, output) = (frame.color.texture.clone(), frame.output.texture.clone());
        let copy = || Blit::new(&self.gpu.device, &color, 0, &output);
        let refill = (workload.in_place && case != Case::Copy).then(copy);
        if workload.in_place {
            frame.color = frame.output.clone();
        }
        let row = Row::count(workload, case, &frame, &self.cycles)?;
        let host: Box<dyn Host> = match case {
            Case::Copy => Box::new(copy()),
            _ => host::for_frame(&self.gpu, frame, &workload.profiles)?,
        };
        Ok(Job { host, refill, row, pixels: workload.size.pixels() })
    }

    /// Takes the figures that would have disturbed the timed runs.
    fn finish(&self, mut job: Job, samples: Vec<Sample>) -> Result<Row> {
        job.row.set_samples(samples);
        job.row.memory_bytes_per_pixel = job.host.memory_bytes()? as f64 / job.pixels;
        let warm_calls: Vec<_> = (0..WARM_CALLS).map(|_| job.record_alone(&self.gpu)).collect::<Result<_>>()?;
        job.row.warm_call_us = median(warm_calls.into_iter());
        if self.times_passes && job.host.start_timing() {
            let timed = |_| job.run(&self.gpu).and_then(|_| job.host.timings());
            let calls: Vec<_> = (0..self.runs.min(PASS_RUNS)).map(timed).collect::<Result<_>>()?;
            job.row.set_pass_times(&calls);
        }
        Ok(job.row)
    }
}

impl Job {
    fn run(&mut self, gpu: &Graphics) -> Result<Sample> {
        let mut encoder = gpu.device.create_command_encoder(&Default::default());
        self.refill.iter().for_each(|refill| refill.record(&mut encoder));
        self.host.set_states(&mut encoder);
        gpu.queue.submit([encoder.finish()]);
        gpu.finish()?;
        let (process, wall) = (ProcessTime::try_now()?, Instant::now());
        let commands = self.record(gpu)?;
        let call = wall.elapsed();
        gpu.queue.submit([commands]);
        gpu.finish()?;
        let [wall, cpu, call] = [wall.elapsed(), process.try_elapsed()?, call].map(|time| time.as_secs_f64() * 1e3);
        Ok(Sample { wall, cpu, call })
    }

    fn record(&mut self, gpu: &Graphics) -> Result<wgpu::CommandBuffer> {
        let mut encoder = gpu.device.create_command_encoder(&Default::default());
        self.host.record(&mut encoder)?;
        Ok(encoder.finish())
    }

    /// The microseconds of this thread's CPU time that recording takes.
    fn record_alone(&mut self, gpu: &Graphics) -> Result<f64> {
        let start = ThreadTime::try_now()?;
        let _commands = self.record(gpu)?;
        Ok(start.try_elapsed()?.as_secs_f64() * 1e6)
    }
}
