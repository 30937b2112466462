//! GPU time for each pass, read back without waiting.

use std::collections::VecDeque;

use super::errors::checked;
use super::uploads::Recycled;
pub use crate::effects::timings::PassTiming;
use crate::effects::timings::{MOST_TIMED_PASSES, TimingHistory};
use crate::error::{Result, ensure};

const MOST_PASSES: u32 = MOST_TIMED_PASSES as u32;
const BYTES: u64 = 2 * MOST_PASSES as u64 * wgpu::QUERY_SIZE as u64;

pub struct Timer {
    queries: wgpu::QuerySet,
    resolved: wgpu::Buffer,
    in_flight: VecDeque<(Recycled, Vec<&'static str>)>,
    free: Vec<Recycled>,
    history: TimingHistory,
}

impl Timer {
    pub fn new(device: &wgpu::Device) -> Result<Self> {
        ensure!(
            device.features().contains(wgpu::Features::TIMESTAMP_QUERY),
            Unsupported,
            "timing needs timestamp queries, which this device lacks or was made without"
        );
        let label = Some("skinlight timestamps");
        let usage = wgpu::BufferUsages::QUERY_RESOLVE | wgpu::BufferUsages::COPY_SRC;
        checked(device, || Self {
            queries: device.create_query_set(&wgpu::QuerySetDescriptor {
                label,
                ty: wgpu::QueryType::Timestamp,
                count: 2 * MOST_PASSES,
            }),
            resolved: device.create_buffer(&wgpu::BufferDescriptor {
                label,
                size: BYTES,
                usage,
                mapped_at_creation: false,
            }),
            in_flight: VecDeque::new(),
            free: Vec::new(),
            history: TimingHistory::new(device.queue().get_timestamp_period()),
        })
    }

    /// A buffer for one call's results.
    pub fn begin(&mut self, device: &wgpu::Device) -> Result<Recycled> {
        self.collect();
        let usage = wgpu::BufferUsages::MAP_READ | wgpu::BufferUsages::COPY_DST;
        self.free.pop().map_or_else(|| Recycled::new(device, "skinlight timings", BYTES, usage), Ok)
    }

    pub fn writes(&self, pass: usize) -> Option<wgpu::RenderPassTimestampWrites<'_>> {
        (pass < MOST_PASSES as usize).then(|| wgpu::RenderPassTimestampWrites {
            query_set: &self.queries,
            beginning_of_pass_write_index: Some(2 * pass as u32),
            end_of_pass_write_index: Some(2 * pass as u32 + 1),
        })
    }

    pub fn end(&mut self, encoder: &mut wgpu::CommandEncoder, results: Recycled, mut labels: Vec<&'static str>) {
        labels.truncate(MOST_PASSES as usize);
        encoder.resolve_query_set(&self.queries, 0..2 * labels.len() as u32, &self.resolved, 0);
        encoder.copy_buffer_to_buffer(&self.resolved, 0, &results.buffer, 0, BYTES);
        results.map_after(encoder, wgpu::MapMode::Read);
        self.in_flight.push_back((results, labels));
    }

    /// The passes of the latest finished call of each kind, which its first pass tells.
    pub fn latest(&mut self) -> Vec<PassTiming> {
        self.collect();
        self.history.latest()
    }

    fn collect(&mut self) {
        self.in_flight.retain(|(results, _)| results.is_alive());
        while let Some((results, labels)) = self.in_flight.pop_front_if(|(results, _)| results.is_mapped()) {
            if let Ok(bytes) = results.buffer.get_mapped_range(..) {
                self.history.push(&labels, &bytes);
            }
            results.unmap();
            self.free.push(results);
        }
    }
}
