//! What the input check has found.

use std::ffi::c_char;

use super::boundary::c_text;
use super::context::{call, skinlight_context};
use super::pointer::{Versioned, init, size_at, versioned, write};
use super::result::skinlight_result;
use crate::{Findings, Mistake};

/// In `skinlight_scattering.flags`: measure this call's inputs, for `skinlight_get_findings`. It reads the matte and
/// depth once more, in four more passes, and never waits. A finding is also logged as a warning when it appears.
pub const SKINLIGHT_SCATTERING_CHECK_INPUTS: u32 = 1;

/// The matte marks no pixel.
pub const SKINLIGHT_FINDING_NO_SKIN: u32 = 1;
/// The camera's projection is the identity or a 2D one, as it is outside the 3D part of a frame.
pub const SKINLIGHT_FINDING_MATRICES: u32 = 2;
/// Depth holds values that its encoding cannot.
pub const SKINLIGHT_FINDING_DEPTH_OUT_OF_RANGE: u32 = 4;
/// Much of what the matte marks has the depth that the image was cleared to.
pub const SKINLIGHT_FINDING_SKIN_AT_CLEAR_DEPTH: u32 = 8;
/// The profile's radius is under a pixel on all the skin.
pub const SKINLIGHT_FINDING_KERNEL_TOO_SMALL: u32 = 16;
/// The profile's radius is a large part of the skin or of the viewport.
pub const SKINLIGHT_FINDING_KERNEL_TOO_WIDE: u32 = 32;
/// A shadow map's views leave the skin out, or the skin was not drawn into it.
pub const SKINLIGHT_FINDING_SHADOW_MISSES_SKIN: u32 = 64;
/// A shadow map's texels are too large to measure the thickness of an ear.
pub const SKINLIGHT_FINDING_SHADOW_TOO_COARSE: u32 = 128;

/// The likely mistakes in the inputs of one call.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct skinlight_findings {
    /// `sizeof(skinlight_findings)`.
    pub struct_size: u32,
    /// `SKINLIGHT_FINDING_` bits, or 0 if the inputs look right.
    pub flags: u32,
    /// How many checked calls the GPU has finished. While this is 0, nothing is known yet.
    pub calls: u64,
    /// One line for each finding, with what was measured and what to change. It is terminated, and cut if it must be.
    pub message: [c_char; 1024],
}
versioned!(skinlight_findings {});

impl skinlight_findings {
    pub(crate) fn new(findings: &Findings, calls: u64) -> Self {
        let flags = findings.list.iter().fold(0, |flags, finding| flags | flag(finding.mistake));
        Self { struct_size: 0, flags, calls, message: c_text(&findings.to_string()) }
    }
}

fn flag(mistake: Mistake) -> u32 {
    match mistake {
        Mistake::NoSkin => SKINLIGHT_FINDING_NO_SKIN,
        Mistake::Matrices => SKINLIGHT_FINDING_MATRICES,
        Mistake::DepthOutOfRange => SKINLIGHT_FINDING_DEPTH_OUT_OF_RANGE,
        Mistake::SkinAtClearDepth => SKINLIGHT_FINDING_SKIN_AT_CLEAR_DEPTH,
        Mistake::KernelTooSmall => SKINLIGHT_FINDING_KERNEL_TOO_SMALL,
        Mistake::KernelTooWide => SKINLIGHT_FINDING_KERNEL_TOO_WIDE,
        Mistake::ShadowMissesSkin => SKINLIGHT_FINDING_SHADOW_MISSES_SKIN,
        Mistake::ShadowTooCoarse => SKINLIGHT_FINDING_SHADOW_TOO_COARSE,
    }
}

/// Sets a struct to its defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn skinlight_findings_init(
    findings: *mut skinlight_findings,
    struct_size: u32,
) -> skinlight_result {
    // SAFETY: the header's pointer rules.
    unsafe { init(findings, struct_size) }
}

/// The findings of the latest call with `SKINLIGHT_SCATTERING_CHECK_INPUTS` that the GPU has finished, which is usually
/// a frame or two old. It never waits. Set `struct_size` first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn skinlight_get_findings(
    context: *mut skinlight_context,
    findings: *mut skinlight_findings,
) -> skinlight_result {
    // SAFETY: the header's pointer rules.
    unsafe {
        call(context, |runtime| {
            let size = size_at("findings", findings)?;
            let watch = runtime.findings()?;
            let latest = watch.and_then(|watch| Some(skinlight_findings::new(watch.latest()?, watch.calls())));
            write(findings, size, latest.unwrap_or_else(skinlight_findings::defaults))
        })
    }
}
