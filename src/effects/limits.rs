//! The most that one call takes. More is refused with [`ErrorKind::LimitExceeded`](crate::ErrorKind::LimitExceeded).

/// Pixels along either side of a texture. A viewport must also be 24 within the device's own limit.
pub const MAX_SIZE: u32 = 16384;
/// Lights in one frame.
pub const MAX_LIGHTS: u32 = 32;
/// Cascades or cube faces of one light.
pub const MAX_SHADOW_VIEWS: u32 = 8;
/// Profile slots: one for each value of a byte.
pub const MAX_PROFILES: u32 = 256;

/// The side, in pixels, of the squares in which work is skipped where there is no skin.
#[doc(hidden)]
pub const TILE_SIZE: u32 = 32;
