//! Keeps the latest findings, and logs each kind when it appears.

use std::collections::HashMap;

use super::findings::{Findings, Mistake};

/// A mistake is logged again only after this many checked calls without it. Cameras take turns and figures drift, so
/// logging every difference from the call before would log in every frame.
const QUIET_CALLS: u64 = 256;

#[derive(Default)]
pub struct Watch {
    latest: Option<Findings>,
    calls: u64,
    /// The last call that had each mistake.
    last_seen: HashMap<Mistake, u64>,
}

impl Watch {
    /// Takes the readbacks of the calls that have finished, oldest first.
    pub fn receive(&mut self, readbacks: Vec<Vec<u8>>) {
        for findings in readbacks.iter().filter_map(|bytes| Findings::read(bytes)) {
            self.calls += 1;
            self.last_seen.retain(|_, call| self.calls - *call <= QUIET_CALLS);
            for finding in findings.list.iter().filter(|finding| !self.last_seen.contains_key(&finding.mistake)) {
                log::warn!("{}", finding.message);
            }
            self.last_seen.extend(findings.list.iter().map(|finding| (finding.mistake, self.calls)));
            self.latest = Some(findings);
        }
    }

    /// The findings of the latest checked call that has finished.
    pub fn latest(&self) -> Option<&Findings> {
        self.latest.as_ref()
    }

    /// How many checked calls have finished.
    pub fn calls(&self) -> u64 {
        self.calls
    }
}
