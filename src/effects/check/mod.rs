//! The input check, which says why a frame shows nothing, or the wrong thing.
//!
//! A few passes boil the host's images down to one row of texels ([`passes`]). An executor reads that row back without
//! waiting, and [`Findings::read`] names the likely mistakes from its bytes alone. [`Watch`] logs them.

mod findings;
mod passes;
mod row;
mod watch;

pub use findings::{Finding, Findings, Mistake};
pub use passes::plan;
pub use watch::Watch;
