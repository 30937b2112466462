//! From the check's statistics to the likely mistake, in words. Nothing here touches a device.

use std::fmt;

use super::row::{Facts, Map, Row, Screen, matrices};

// These thresholds are tuned: each lies between what correct frames of a head and a hand give and what the mistake gives.
/// The share of skin whose depth may be out of range.
const MOST_STRAY_SHARE: f32 = 0.05;
/// The share of skin that may lie at the clear depth, as the rim of a filtered matte does.
const MOST_CLEARED_SHARE: f32 = 0.25;
/// The kernel's radius as a share of the viewport's longer side, or of the side of a square as large as the skin.
const WIDEST_SHARE: f32 = 0.25;
/// A kernel within this many pixels is never too wide, however little skin shows.
const HARMLESS_RADIUS: f32 = 16.0;
/// The share of the skin in a light's reach that its views must cover. A view may well leave out other characters.
const LEAST_COVERED_SHARE: f32 = 0.1;
/// The share of the covered skin that may be absent from a map, as the rim is in a coarse one.
const MOST_ABSENT_SHARE: f32 = 0.4;
/// An ear is about this thick, so a coarser map cannot measure it.
const COARSEST_TEXEL_MM: f32 = 4.0;

/// A kind of mistake in a frame's inputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Mistake {
    /// The matte marks no pixel.
    NoSkin,
    /// The camera's projection is the identity or a 2D one, as it is outside the 3D part of a frame.
    Matrices,
    /// Depth holds values that its encoding cannot.
    DepthOutOfRange,
    /// Much of what the matte marks has the depth that the image was cleared to.
    SkinAtClearDepth,
    /// The profile's radius is under a pixel on all the skin.
    KernelTooSmall,
    /// The profile's radius is a large part of the skin or of the viewport.
    KernelTooWide,
    /// A shadow map's views leave the skin out, or the skin was not drawn into it.
    ShadowMissesSkin,
    /// A shadow map's texels are too large to measure the thickness of an ear.
    ShadowTooCoarse,
}

/// One likely mistake.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Finding {
    /// Its kind.
    pub mistake: Mistake,
    /// What was measured, and what to change. Fields have their names in the C header.
    pub message: String,
}

/// What the input check found in one call. It displays as one line for each finding.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Findings {
    /// Empty if the inputs look right. A mistake that explains others is listed alone.
    pub list: Vec<Finding>,
}

impl fmt::Display for Findings {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.list.iter().map(|finding| &*finding.message).collect::<Vec<_>>().join("\n"))
    }
}

impl Findings {
    /// Whether one of the findings is of this kind.
    pub fn has(&self, mistake: Mistake) -> bool {
        self.list.iter().any(|finding| finding.mistake == mistake)
    }

    /// Interprets the bytes of a schedule's readback. None if the GPU did not write them.
    pub(crate) fn read(bytes: &[u8]) -> Option<Self> {
        let Row { screen, maps, facts } = Row::read(bytes)?;
        let mut list: Vec<_> = no_skin(&screen, &facts).into_iter().chain(wrong_matrices(&facts)).collect();
        if list.is_empty() {
            list.extend(wrong_depth(&screen, &facts));
        }
        if list.is_empty() {
            list.extend(wrong_kernel(&screen, &facts));
            let bits = (0..64).filter(|bit| facts.maps[bit / 32] >> (bit % 32) & 1 == 1);
            list.extend(bits.zip(&maps).filter_map(|(bit, map)| wrong_map(bit / 2, bit % 2 == 1, map, &facts)));
        }
        Some(Self { list })
    }
}

fn found(mistake: Mistake, message: impl Into<String>) -> Option<Finding> {
    Some(Finding { mistake, message: message.into() })
}

fn no_skin(screen: &Screen, facts: &Facts) -> Option<Finding> {
    if screen.skin > 0.0 {
        return None;
    }
    let place = if facts.has_skin_rect != 0 { "skin_rect" } else { "the viewport" };
    let advice = "check that it is drawn before the call, and check matte_channel, matte_mask and matte_reference";
    found(Mistake::NoSkin, format!("matte marks no skin inside {place}: {advice}"))
}

fn wrong_matrices(facts: &Facts) -> Option<Finding> {
    let what = match facts.matrices {
        matrices::IDENTITY => "the identity",
        matrices::FLAT => "a 2D projection, with the origin in a corner",
        _ => return None,
    };
    let advice = "read both matrices while the 3D camera is in use, as they were when depth was drawn";
    found(Mistake::Matrices, format!("camera.projection is {what}: {advice}"))
}

fn wrong_depth(screen: &Screen, facts: &Facts) -> Option<Finding> {
    let (least, most) = (-screen.minus_least_stored, screen.most_stored);
    let is_stray = screen.stray_skin > MOST_STRAY_SHARE * screen.skin;
    let is_distance = facts.is_distance != 0;
    let out_of_range = |message| found(Mistake::DepthOutOfRange, message);
    if is_stray && least > most {
        return out_of_range("depth is NaN on the skin: check depth.format, and that depth is drawn".into());
    }
    let holds = format!("depth holds {} to {} on the skin", short(least), short(most));
    if is_stray && is_distance {
        let [near, far] = facts.stored_range.map(short);
        return out_of_range(format!(
            "{holds}, but camera.projection and camera.depth_scale allow {near} to {far}: set depth_scale to the \
             distance that a stored 1 means (negative for a negative view Z), or correct camera.depth_encoding"
        ));
    }
    if is_stray && least < 0.0 {
        return out_of_range(format!(
            "{holds}, but this camera.depth_encoding stores 0 to 1: for view Z, give \
             SKINLIGHT_DEPTH_ENCODING_LINEAR and a depth_scale of -1; for clip z/w from -1 to 1, store z/w * 0.5 + 0.5"
        ));
    }
    // Skin within one unit of the eye lies in range even as a distance, but what is behind it gives that away.
    if !is_distance && (is_stray || screen.most_stored_anywhere > facts.stored_range[1]) {
        return out_of_range(format!(
            "{holds} and up to {} in all, but this camera.depth_encoding stores 0 to 1: it looks like a distance in \
             scene units, as in Blender's Z pass, so give SKINLIGHT_DEPTH_ENCODING_LINEAR",
            short(screen.most_stored_anywhere)
        ));
    }
    if screen.cleared_skin <= MOST_CLEARED_SHARE * screen.skin {
        return None;
    }
    let message = format!(
        "depth has its clear value on {:.0}% of the skin: if matte marks the background too, clear it to 0; if not, \
         give the depth that the skin was drawn with, before it is cleared again",
        100.0 * screen.cleared_skin / screen.skin
    );
    found(Mistake::SkinAtClearDepth, message)
}

fn wrong_kernel(screen: &Screen, facts: &Facts) -> Option<Finding> {
    let pixel_mm = (screen.pixel_octaves / (screen.skin - screen.cleared_skin - screen.stray_skin)).exp2();
    let (typical, largest) = (facts.radius_mm[0] / pixel_mm, facts.radius_mm[1] / -screen.minus_least_pixel_mm);
    let advice = format!(
        "a pixel covers {} mm of skin; if that is wrong, check meters_per_unit ({}), camera.depth_encoding, \
         camera.projection and camera.matrix_layout",
        short(pixel_mm * facts.scale),
        short(facts.meters_per_unit)
    );
    if largest < 1.0 {
        let radius = short(largest);
        let message = format!("the kernel's radius is at most {radius} pixels, so no diffusion shows: {advice}");
        return found(Mistake::KernelTooSmall, format!("{message}; if it is right, move closer or raise scale"));
    }
    // Skin that the viewport cuts off may be of any size.
    let extent = if screen.touches_edge > 0.0 { facts.longer_side as f32 } else { screen.skin.sqrt() };
    if typical <= HARMLESS_RADIUS.max(WIDEST_SHARE * extent) {
        return None;
    }
    let message = format!("the kernel's radius is {typical:.0} pixels, so the skin looks out of focus: {advice}");
    found(Mistake::KernelTooWide, format!("{message}; if it is right, lower scale or check the profile's millimetres"))
}

fn wrong_map(light: usize, is_skin_map: bool, map: &Map, facts: &Facts) -> Option<Finding> {
    let field = format!("lights[{light}].{}", if is_skin_map { "skin" } else { "shadow" });
    if map.covered < LEAST_COVERED_SHARE * map.reached {
        let message = format!(
            "{field}_views cover {:.0}% of the skin: give the matrices that drew the map, and a camera.view from the \
             same world space",
            100.0 * map.covered / map.reached
        );
        return found(Mistake::ShadowMissesSkin, message);
    }
    if map.absent > MOST_ABSENT_SHARE * map.covered {
        let message = format!(
            "{field}_map lacks {:.0}% of the skin that its views cover: draw the skin's front faces into it, and check \
             the views' y_direction and depth_encoding, and that direction is the way that the light travels",
            100.0 * map.absent / map.covered
        );
        return found(Mistake::ShadowMissesSkin, message);
    }
    if map.texel_mm <= COARSEST_TEXEL_MM * map.covered {
        return None;
    }
    let message = format!(
        "{field}_map has texels of {} mm on the skin, too coarse for ears to glow well: draw a skin_map with the view \
         from skinlight_fit_light_view, or give a thickness map",
        short(map.texel_mm / map.covered * facts.scale)
    );
    found(Mistake::ShadowTooCoarse, message)
}

/// A number to three significant digits.
fn short(value: f32) -> String {
    let exact = format!("{value:.2e}");
    match exact.parse::<f32>() {
        Ok(rounded) if rounded == 0.0 || (1e-4..1e7).contains(&rounded.abs()) => rounded.to_string(),
        _ => exact,
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

        /// A host's own executor may hand over anything.
        #[test]
        fn any_bytes_give_whole_lines_or_nothing(bytes in prop::collection::vec(any::<u8>(), 0..1100)) {
            let findings = Findings::read(&bytes).unwrap_or_default();
            prop_assert_eq!(findings.to_string().lines().count(), findings.list.len());
            prop_assert_eq!(Findings::read(&vec![0; bytes.len()]), None);
        }
    }
}
