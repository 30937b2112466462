//! GPU time for each pass, as every executor reports it.

use std::collections::VecDeque;

/// Passes after this many are not timed. It is more than any call has.
pub const MOST_TIMED_PASSES: usize = 128;
/// A kind of call that is not among this many of the latest is forgotten.
const REMEMBERED_CALLS: usize = 8;

/// The time that the GPU spent in one pass.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct PassTiming {
    /// The label that graphics debuggers show.
    pub label: &'static str,
    /// From the pass's start to its end.
    pub milliseconds: f32,
}

/// The timings of the latest calls that the GPU has finished.
pub struct TimingHistory {
    nanoseconds_per_tick: f32,
    /// Newest last.
    calls: VecDeque<Vec<PassTiming>>,
}

impl TimingHistory {
    pub fn new(nanoseconds_per_tick: f32) -> Self {
        Self { nanoseconds_per_tick, calls: VecDeque::new() }
    }

    /// Adds a call. `timestamps` holds two 64-bit numbers for each label: the pass's start and its end.
    pub fn push(&mut self, labels: &[&'static str], timestamps: &[u8]) {
        let timing = |(&label, pair): (&&'static str, &[u8])| {
            let [start, end]: [u64; 2] = bytemuck::pod_read_unaligned(pair);
            PassTiming { label, milliseconds: end.saturating_sub(start) as f32 * self.nanoseconds_per_tick * 1e-6 }
        };
        self.calls.push_back(labels.iter().zip(timestamps.chunks_exact(16)).map(timing).collect());
        self.calls.drain(..self.calls.len().saturating_sub(REMEMBERED_CALLS));
    }

    /// The passes of the latest call of each kind, which its first pass tells.
    pub fn latest(&self) -> Vec<PassTiming> {
        let kind = |call: &Vec<PassTiming>| call.first().map(|pass| pass.label);
        let is_latest = |(index, call): &(usize, &Vec<PassTiming>)| {
            self.calls.range(index + 1..).all(|later| kind(later) != kind(call))
        };
        self.calls.iter().enumerate().filter(is_latest).flat_map(|(_, call)| call.clone()).collect()
    }
}
