//! GPU time for each pass, read back without waiting.

use std::collections::VecDeque;

use windows::Win32::Graphics::Direct3D11::*;

use super::MOST_PENDING;
use super::device::Device;
use crate::effects::timings::TimingHistory;
use crate::host::direct3d::created;
use crate::{PassTiming, Result};

/// The queries of one call.
pub(super) struct Queries {
    /// It spans the call, and gives the clock's frequency.
    pub(super) clock: ID3D11Query,
    /// One before each pass, and one after the last. Later ones are left from a longer call.
    pub(super) timestamps: Vec<ID3D11Query>,
}

pub(super) struct Timer {
    /// Oldest first, each with its passes' labels.
    pending: VecDeque<(Queries, Vec<&'static str>)>,
    free: Vec<Queries>,
    history: TimingHistory,
}

impl Timer {
    pub(super) fn new() -> Self {
        // Each call has a frequency of its own, so the history is given nanoseconds.
        Self { pending: VecDeque::new(), free: Vec::new(), history: TimingHistory::new(1.0) }
    }

    /// Queries for a call of this many passes, unless too many calls are waiting for the GPU.
    pub(super) fn begin(&mut self, device: &Device, passes: usize) -> Result<Option<Queries>> {
        self.collect(device);
        if self.pending.len() >= MOST_PENDING {
            return Ok(None);
        }
        let query = |kind| {
            let description = D3D11_QUERY_DESC { Query: kind, MiscFlags: 0 };
            // SAFETY: this only makes an object.
            created(|made| unsafe { device.raw.CreateQuery(&description, Some(made)) })
        };
        let mut queries = match self.free.pop() {
            Some(queries) => queries,
            None => Queries { clock: query(D3D11_QUERY_TIMESTAMP_DISJOINT)?, timestamps: Vec::new() },
        };
        while queries.timestamps.len() <= passes {
            queries.timestamps.push(query(D3D11_QUERY_TIMESTAMP)?);
        }
        Ok(Some(queries))
    }

    /// Takes back the queries of a call, once all of them have been ended.
    pub(super) fn end(&mut self, queries: Queries, labels: Vec<&'static str>) {
        self.pending.push_back((queries, labels));
    }

    pub(super) fn latest(&mut self, device: &Device) -> Vec<PassTiming> {
        self.collect(device);
        self.history.latest()
    }

    fn collect(&mut self, device: &Device) {
        while let Some((queries, labels)) = self.pending.front() {
            let Some(clock) = result::<D3D11_QUERY_DATA_TIMESTAMP_DISJOINT>(device, &queries.clock) else { return };
            let ticks = queries.timestamps[..=labels.len()].iter().map(|query| result::<u64>(device, query));
            let Some(ticks) = ticks.collect::<Option<Vec<_>>>() else { return };
            // A clock that changed its speed during the call gives no time.
            if !clock.Disjoint.as_bool() && clock.Frequency > 0 {
                let nanoseconds =
                    |tick: u64| (tick.saturating_sub(ticks[0]) as f64 * 1e9 / clock.Frequency as f64) as u64;
                let pairs: Vec<u64> = ticks.windows(2).flatten().map(|&tick| nanoseconds(tick)).collect();
                self.history.push(labels, bytemuck::cast_slice(&pairs));
            }
            self.free.extend(self.pending.pop_front().map(|(queries, _)| queries));
        }
    }
}

/// The query's result, which is a `T`, if the GPU has reached it. It neither waits nor flushes.
fn result<T: Default>(device: &Device, query: &ID3D11Query) -> Option<T> {
    use windows::core::Interface;

    let (context, mut value): (&ID3D11DeviceContext, _) = (device.context(), T::default());
    let (data, flags) = ((&raw mut value).cast(), D3D11_ASYNC_GETDATA_DONOTFLUSH.0 as u32);
    // SAFETY: `data` has the size given, and holds plain numbers. The wrapper would hide `S_FALSE`, which is "not yet".
    let status =
        unsafe { (context.vtable().GetData)(context.as_raw(), query.as_raw(), data, size_of::<T>() as u32, flags) };
    (status == windows::Win32::Foundation::S_OK).then_some(value)
}
