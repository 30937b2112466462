//! An estimate of a render pass's time on an RDNA 2 GPU. Nothing is run on one, and it has not been checked against one.
//!
//! A draw is taken to be limited by the slowest of three units, and a pass to add a fixed cost to its draws:
//!
//! time = PASS + Σ max(pixels / 64 × cycles / (SIMDS × CLOCK), fetches / (TEXTURE_UNITS × CLOCK), bytes / BANDWIDTH)

use std::collections::HashMap;
use std::path::Path;

use anyhow::{Context, Result};

// The next four are those of a Radeon RX 6800: a Navi 21 with 60 compute units, at its game clock.
const SIMDS: f64 = 120.0;
const TEXTURE_UNITS: f64 = 240.0;
const CLOCK_HZ: f64 = 1.815e9;
const BYTES_PER_SECOND: f64 = 512e9;
/// The compiler states its cycles for a wave of this many pixels.
const WAVE_PIXELS: f64 = 64.0;
/// An assumption: the time to drain the GPU and flush its caches between two passes that depend on each other.
pub const PASS_MICROSECONDS: f64 = 4.0;

/// What one draw asks for in all.
pub struct Work {
    pub pixels: f64,
    pub fetches: f64,
    pub bytes: f64,
    pub program: String,
}

/// For each program's fingerprint, the cycles that one SIMD spends on a wave of its fragment shader.
#[derive(Default)]
pub struct Cycles(pub HashMap<String, f64>);

impl Cycles {
    /// Reads the file that tools/gpu_stats/shader_stats.py writes.
    pub fn load(path: &Path) -> Result<Self> {
        let read = || anyhow::Ok(serde_json::from_slice(&std::fs::read(path)?)?);
        read().map(Self).with_context(|| format!("cannot read {}, which `make shader-stats` writes", path.display()))
    }

    /// The estimate for a render pass of these draws, unless the cycles of one are not known.
    pub fn pass_ms(&self, draws: &[Work]) -> Option<f64> {
        let seconds = |draw: &Work| {
            let shading = draw.pixels / WAVE_PIXELS * self.0.get(&draw.program)? / (SIMDS * CLOCK_HZ);
            Some(shading.max(draw.fetches / (TEXTURE_UNITS * CLOCK_HZ)).max(draw.bytes / BYTES_PER_SECOND))
        };
        Some(PASS_MICROSECONDS * 1e-3 + 1e3 * draws.iter().map(seconds).sum::<Option<f64>>()?)
    }
}

#[test]
fn a_pass_takes_its_fixed_cost_and_the_time_of_its_slowest_unit() {
    let cycles = Cycles([("known".to_owned(), 100.0)].into());
    let draw = |pixels, fetches, bytes| Work { pixels, fetches, bytes, program: "known".to_owned() };
    let assert_ms = |draws: &[Work], ms: f64| assert!((cycles.pass_ms(draws).unwrap() - ms).abs() < 1e-9);
    // Each of these three amounts fills its own unit for a millisecond.
    let (pixels, fetches, bytes) = (120.0 * 1.815e6 * 64.0 / 100.0, 240.0 * 1.815e6, 512e6);
    assert_ms(&[draw(0.0, 0.0, 0.0)], 0.004);
    assert_ms(&[draw(2.0 * pixels, fetches, bytes)], 2.004);
    assert_ms(&[draw(pixels, 3.0 * fetches, bytes), draw(pixels, fetches, 4.0 * bytes)], 7.004);
    assert_eq!(cycles.pass_ms(&[Work { program: "other".to_owned(), ..draw(1.0, 1.0, 1.0) }]), None);
}
