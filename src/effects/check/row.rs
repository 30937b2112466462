//! The row that the check reads back. It holds what the CPU knew of the frame too, so it needs nothing beside it.

use bytemuck::{Pod, Zeroable};

/// A texel is four 32-bit words.
pub const TEXEL_BYTES: usize = 16;
/// The most that executors read back.
pub const MOST_TEXELS: usize = 64;
/// The texels of [`Screen`], which come first.
pub const SCREEN_TEXELS: usize = size_of::<Screen>() / TEXEL_BYTES;
/// The texels of [`Facts`], which come last. Between the two lies one [`Map`] for each shadow map.
pub const FACT_TEXELS: usize = size_of::<Facts>() / TEXEL_BYTES;

/// What `shaders/check/screen.wgsl` measures. Skin is "usable" where its depth is neither cleared nor out of range.
#[repr(C)]
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
pub struct Screen {
    // Sums, over pixels.
    pub skin: f32,
    pub cleared_skin: f32,
    pub stray_skin: f32,
    /// The sum of log₂ of a pixel's side in millimetres, over usable skin.
    pub pixel_octaves: f32,
    // Maxima. A minimum is kept as the maximum of its negative.
    pub most_stored: f32,
    pub minus_least_stored: f32,
    pub minus_least_pixel_mm: f32,
    /// The largest finite value in the whole depth image, skin or not.
    pub most_stored_anywhere: f32,
    /// 1 if skin reaches the viewport's edge.
    pub touches_edge: f32,
    pub unused: [f32; 3],
}

/// What `shaders/check/map.wgsl` measures of one shadow map, as sums over pixels of usable skin.
#[repr(C)]
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
pub struct Map {
    /// Inside the light's range and cone.
    pub reached: f32,
    /// Of those, inside one of the map's views.
    pub covered: f32,
    /// Of those, where the map holds nothing at the skin or before it.
    pub absent: f32,
    /// The sum of a texel's side in millimetres, over what is covered. It is 0 where the map gives no thickness.
    pub texel_mm: f32,
}

/// What the camera's matrices look like.
pub mod matrices {
    pub const PLAUSIBLE: u32 = 0;
    pub const IDENTITY: u32 = 1;
    pub const FLAT: u32 = 2;
}

/// What the planner knew. Millimetres are the profile's, so they already allow for `scale`.
#[repr(C)]
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
pub struct Facts {
    /// The viewport's longer side. It is never 0 in a row that the GPU wrote.
    pub longer_side: u32,
    /// One of [`matrices`].
    pub matrices: u32,
    /// Bit 2i says that light i's shadow map has a [`Map`], and bit 2i + 1 that its skin map has. They are in that order.
    pub maps: [u32; 2],
    /// The radii of the narrowest and the widest profile that the frame can use.
    pub radius_mm: [f32; 2],
    /// The least and the most that a stored depth may be.
    pub stored_range: [f32; 2],
    /// Depth is a distance, and not the projection's z/w.
    pub is_distance: u32,
    pub has_skin_rect: u32,
    pub scale: f32,
    pub meters_per_unit: f32,
}

/// A whole row.
pub struct Row {
    pub screen: Screen,
    pub maps: Vec<Map>,
    pub facts: Facts,
}

impl Row {
    /// None if the GPU did not write it, as under a host's conditional rendering.
    pub fn read(bytes: &[u8]) -> Option<Self> {
        let (screen, rest) = bytes.split_at_checked(size_of::<Screen>())?;
        let (maps, facts) = rest.split_at_checked(rest.len().checked_sub(size_of::<Facts>())?)?;
        let facts: Facts = bytemuck::pod_read_unaligned(facts);
        let maps = maps.chunks_exact(TEXEL_BYTES).map(bytemuck::pod_read_unaligned).collect();
        (facts.longer_side != 0).then(|| Self { screen: bytemuck::pod_read_unaligned(screen), maps, facts })
    }
}
