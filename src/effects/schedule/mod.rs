//! The work of one call as plain data. Nothing here touches a device.
//!
//! An effect adds [`Pass`]es to a [`Plan`]. [`Plan::finish`] turns the plan into a [`Schedule`], the flat list of render
//! passes and draws that every executor runs.

mod capabilities;
mod compose;
mod cost;
mod draws;
mod pass;
mod plan;
mod profiles;
mod program;
mod resource;
mod samples;
mod unroll;

pub use capabilities::Capabilities;
pub use cost::PassCost;
pub use draws::{Bound, Draw, HostView, RenderPass, Schedule};
pub use pass::{Blend, Extent, Pass, Uniform};
pub use plan::Plan;
pub use profiles::{ProfileSlots, Reach, Table};
#[cfg(not(target_vendor = "apple"))]
pub use program::Samples;
pub use program::{BindingKind, Program, ProgramMap};
pub use resource::{BORDER, Scratch, Source, Target};

/// The text of a file under `shaders/`, after a comment that names it.
macro_rules! shader {
    ($path:literal) => {
        concat!(
            "\n// ---- shaders/",
            $path,
            ".wgsl\n",
            include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/shaders/", $path, ".wgsl"))
        )
    };
}
pub(crate) use shader;
