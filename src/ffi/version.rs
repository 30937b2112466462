//! Versions and limits. cbindgen needs each number spelt out, so the compiler checks them against their sources.

use std::ffi::c_char;

use crate::limits;

/// Changes only if a program built against an older header would break.
pub const SKINLIGHT_ABI_VERSION: u32 = 1;
/// Grows with each release that adds a function, a field or an enum value.
pub const SKINLIGHT_API_VERSION: u32 = 2;
/// Pixels along either side of a texture. The device's own limit applies too.
pub const SKINLIGHT_MAX_SIZE: u32 = 16384;
/// Lights in one frame.
pub const SKINLIGHT_MAX_LIGHTS: u32 = 32;
/// Cascades or cube faces of one light.
pub const SKINLIGHT_MAX_SHADOW_VIEWS: u32 = 8;
/// Profile slots in a context.
pub const SKINLIGHT_MAX_PROFILES: u32 = 256;
/// Gaussians in one profile.
pub const SKINLIGHT_MAX_LOBES: u32 = 8;

const _: () = assert!(
    SKINLIGHT_MAX_SIZE == limits::MAX_SIZE
        && SKINLIGHT_MAX_LIGHTS == limits::MAX_LIGHTS
        && SKINLIGHT_MAX_SHADOW_VIEWS == limits::MAX_SHADOW_VIEWS
        && SKINLIGHT_MAX_PROFILES == limits::MAX_PROFILES
        && SKINLIGHT_MAX_LOBES as usize == crate::profiles::MAX_LOBES
);

/// The library's `SKINLIGHT_ABI_VERSION`, which must equal the header's.
#[unsafe(no_mangle)]
pub extern "C" fn skinlight_abi_version() -> u32 {
    SKINLIGHT_ABI_VERSION
}

/// The library's `SKINLIGHT_API_VERSION`. If it is below the header's, the header's later additions are missing.
#[unsafe(no_mangle)]
pub extern "C" fn skinlight_api_version() -> u32 {
    SKINLIGHT_API_VERSION
}

/// The library's release, as "major.minor.patch".
#[unsafe(no_mangle)]
pub extern "C" fn skinlight_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}
