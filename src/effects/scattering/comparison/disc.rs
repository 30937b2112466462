//! One pass over a disc of taps, weighted by Burley's profile at their distance in space. Any other model is stood in
//! for by the Burley profile that holds 90% of each channel in the same radius.

use super::Blurs;
use crate::effects::image::Describe;
use crate::effects::scattering::settings::Quality;
use crate::effects::scattering::stage::Stage;
use crate::effects::scattering::tables::SUMMARY;
use crate::effects::schedule::{Plan, Source, shader};

pub fn plan<'a, T: Describe>(plan: &mut Plan<'a, T>, stage: &Stage<'a, T>) {
    let taps = match stage.scattering.settings.quality {
        Quality::Low => 20,
        Quality::Medium => 40,
        Quality::High => 80,
    };
    let blurs = Blurs::new(plan, stage);
    blurs.last(plan, "disc, composite", (blurs.original, taps), |pass| {
        pass.include(&[shader!("comparison/disc")]).constant("TAPS", taps as i32).read(
            "summary",
            Source::Table(&SUMMARY),
            1,
        )
    });
}
