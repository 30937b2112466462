//! A small view from a light that just holds a character, for drawing a skin map.

use glam::{DMat4, DVec2, DVec3, DVec4, Vec3, Vec3Swizzles};

use super::light::{Light, LightKind, Sphere};
use crate::effects::camera::{Camera, DepthEncoding, YDirection};
use crate::effects::limits::MAX_SIZE;
use crate::error::{Result, ensure, ensure_within};

/// The smallest view, in texels along a side.
const SMALLEST_SIZE: u32 = 16;
/// Texels on each side of the sphere: half of one for snapping, and the rest for filtering.
const MARGIN_TEXELS: f64 = 2.0;
/// The depth range reaches this many radii to either side of the sphere's centre.
const DEPTH_RADII: f64 = 1.25;
/// A local light's axis is rounded to a lattice of this many steps to a unit, which turns it by 3° at most.
const AXIS_STEPS: f64 = 16.0;
/// A local light's texel size is rounded up to one of this many steps to an octave.
const SIZE_STEPS: f64 = 8.0;
/// A local light's view ends at this angle from the sphere's centre, 65°, however near the light comes.
const WIDEST_ANGLE: f64 = 1.134;

/// What [`Light::fit_view`] must hold, and the conventions that the host draws with.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct LightFit {
    /// A sphere around the skin. Keep its radius the same from frame to frame.
    pub bounds: Sphere,
    /// Texels along either side of the view, from 16. Default 256.
    pub size: u32,
    /// [`DepthEncoding::ZeroToOne`], the default, or [`DepthEncoding::NegativeOneToOne`].
    pub depth_encoding: DepthEncoding,
    /// Which way the host's clip Y runs. It is copied to the camera and changes no matrix. Default [`YDirection::Up`].
    pub y_direction: YDirection,
    /// The near plane has depth 1. Default false.
    pub reversed_depth: bool,
    /// The projection negates Y, as those of many Vulkan hosts do, so triangles keep their winding. Default false.
    pub flip_y: bool,
    /// The view looks along +Z, not −Z. Default false.
    pub left_handed: bool,
}

impl LightFit {
    /// A view of 256² texels, with wgpu's conventions.
    pub fn new(bounds: Sphere) -> Self {
        Self {
            bounds,
            size: 256,
            depth_encoding: DepthEncoding::ZeroToOne,
            y_direction: YDirection::Up,
            reversed_depth: false,
            flip_y: false,
            left_handed: false,
        }
    }

    fn validate(&self) -> Result<()> {
        self.bounds.center.iter().try_for_each(|&value| ensure_within("fit.center", value, -1e12..=1e12))?;
        ensure_within("fit.radius", self.bounds.radius, 1e-9..=1e12)?;
        ensure!(
            (SMALLEST_SIZE..=MAX_SIZE).contains(&self.size),
            InvalidArgument,
            "fit.size is {}: give {SMALLEST_SIZE} to {MAX_SIZE} texels",
            self.size
        );
        ensure!(
            matches!(self.depth_encoding, DepthEncoding::ZeroToOne | DepthEncoding::NegativeOneToOne),
            InvalidArgument,
            "fit.depth_encoding does not say what range clip depth has: give ZERO_TO_ONE or NEGATIVE_ONE_TO_ONE"
        );
        Ok(())
    }

    /// The texels that the sphere itself may fill.
    fn inner_texels(&self) -> f64 {
        f64::from(self.size) - 2.0 * MARGIN_TEXELS
    }

    /// Rows that give a point's offset to the right, upwards and ahead.
    fn axes(&self, ahead: DVec3) -> [DVec3; 3] {
        let right = ahead.cross(if ahead.y.abs() < 0.99 { DVec3::Y } else { DVec3::Z }).normalize();
        [if self.left_handed { -right } else { right }, right.cross(ahead), ahead]
    }

    /// The camera whose eye has the coordinates `eye` along `axes`. `clip` holds the rows that take such coordinates,
    /// counted from the eye, to clip space with depth from 0 to 1.
    fn camera(&self, axes: [DVec3; 3], eye: DVec3, [x, y, z, w]: [DVec4; 4]) -> Camera {
        let from_rows = |rows: [DVec4; 4]| DMat4::from_cols(rows[0], rows[1], rows[2], rows[3]).transpose();
        let [right, up, ahead] = [0, 1, 2].map(|axis| axes[axis].extend(-eye[axis]));
        let handedness = DMat4::from_scale(DVec3::new(1.0, 1.0, if self.left_handed { 1.0 } else { -1.0 }));
        let z = if self.reversed_depth { w - z } else { z };
        let z = if self.depth_encoding == DepthEncoding::NegativeOneToOne { 2.0 * z - w } else { z };
        let view = handedness * from_rows([right, up, ahead, DVec4::W]);
        let projection = from_rows([x, if self.flip_y { -y } else { y }, z, w]) * handedness;
        Camera {
            depth_encoding: self.depth_encoding,
            y_direction: self.y_direction,
            ..Camera::new(view.as_mat4().to_cols_array_2d(), projection.as_mat4().to_cols_array_2d())
        }
    }

    fn parallel(&self, ahead: DVec3) -> Camera {
        let (center, radius) = (Vec3::from(self.bounds.center).as_dvec3(), f64::from(self.bounds.radius));
        let (axes, texel) = (self.axes(ahead), 2.0 * radius / self.inner_texels());
        let middle = (DVec3::from(axes.map(|axis| axis.dot(center))) / texel).round() * texel;
        let (near, range) = (radius, 2.0 * DEPTH_RADII * radius);
        let scale = 2.0 / (f64::from(self.size) * texel);
        let depth = DVec4::new(0.0, 0.0, 1.0, -near) / range;
        self.camera(
            axes,
            middle - DVec3::Z * (near + range / 2.0),
            [DVec4::X * scale, DVec4::Y * scale, depth, DVec4::W],
        )
    }

    /// The axis and the texel size move in steps, and between those the frustum slides by whole texels.
    fn diverging(&self, position: DVec3) -> Camera {
        let (offset, radius) = (Vec3::from(self.bounds.center).as_dvec3() - position, f64::from(self.bounds.radius));
        let toward = offset.normalize_or(DVec3::NEG_Z);
        let axes = self.axes((toward * AXIS_STEPS).round().normalize());
        let [toward, eye] = [toward, position].map(|vector| DVec3::from(axes.map(|axis| axis.dot(vector))));
        // The slopes of the planes that touch the sphere on either side, for each of the image's axes.
        let sine = (radius / offset.length()).min(WIDEST_ANGLE.sin());
        let edges =
            |side: f64| toward.xy().map(|x| (x.atan2(toward.z) + side * (sine / x.hypot(toward.z)).asin()).tan());
        let (low, high) = (edges(-1.0), edges(1.0));
        let texel =
            ((((high - low).max_element() / self.inner_texels()).log2() * SIZE_STEPS).ceil() / SIZE_STEPS).exp2();
        let middle: DVec2 = ((low + high) / (2.0 * texel)).round() * texel;
        let scale = 2.0 / (f64::from(self.size) * texel);
        let distance = toward.z * offset.length();
        let (near, far) = ((distance - DEPTH_RADII * radius).max(0.05 * radius), distance + DEPTH_RADII * radius);
        let [x, y] = [0, 1].map(|axis| (DVec4::AXES[axis] - DVec4::Z * middle[axis]) * scale);
        self.camera(axes, eye, [x, y, DVec4::new(0.0, 0.0, 1.0, -near) * far / (far - near), DVec4::Z])
    }
}

impl<T> Light<T> {
    /// The view from this light that just holds `fit.bounds`, for drawing [`Light::skin_map`]. It needs no device.
    ///
    /// The view moves by whole texels as the bounds move, so skin that stands still keeps its texels. A point or spot
    /// light that comes within 1.1 radii of the centre sees only the part of the sphere within 65° of the centre.
    pub fn fit_view(&self, fit: &LightFit) -> Result<Camera> {
        fit.validate()?;
        Ok(match self.kind {
            LightKind::Directional => fit.parallel(self.checked_direction("light")?),
            LightKind::Point | LightKind::Spot => fit.diverging(self.checked_position("light")?),
        })
    }
}

#[cfg(test)]
mod tests {
    use glam::Mat4;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    fn clip(camera: &Camera) -> DMat4 {
        Mat4::from_cols_array_2d(&camera.projection).as_dmat4() * Mat4::from_cols_array_2d(&camera.view).as_dmat4()
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

        #[test]
        fn the_view_just_holds_the_sphere_in_every_convention(
            center in prop::array::uniform3(-20.0..20.0f32),
            turn in prop::array::uniform3(-1.0..1.0f32),
            radius in 0.05..1.0f32,
            radii_away in 1.5..50.0f32,
            [local, signed, reversed_depth, flip_y, left_handed] in prop::array::uniform5(any::<bool>()),
        ) {
            let ahead = Vec3::from(turn).normalize();
            let position = Vec3::from(center) - ahead * radius * radii_away;
            let light: Light = if local { Light::point(position.into(), [1.0; 3]) } else { Light::directional(turn, [1.0; 3]) };
            let depth_encoding = if signed { DepthEncoding::NegativeOneToOne } else { DepthEncoding::ZeroToOne };
            let fit = LightFit { depth_encoding, reversed_depth, flip_y, left_handed, ..LightFit::new(Sphere { center, radius }) };
            let clip = clip(&light.fit_view(&fit).unwrap());
            let project = |offset: Vec3| clip.project_point3((Vec3::from(center) + offset * radius).as_dvec3());

            let mut widest: f64 = 0.0;
            for index in 0..400 {
                let (height, angle) = (index as f32 / 199.5 - 1.0, index as f32 * 2.4);
                let point = project((glam::Vec2::from_angle(angle) * (1.0 - height * height).max(0.0).sqrt()).extend(height));
                prop_assert!(point.abs().max_element() < 1.0 && (signed || point.z > 0.0), "{point}");
                widest = widest.max(point.xy().abs().max_element());
            }
            prop_assert!(widest > 0.85, "{widest}");
            prop_assert_eq!(project(-ahead).z > project(ahead).z, reversed_depth);
            // Each of the three choices mirrors clip space once.
            prop_assert_eq!(clip.determinant() > 0.0, reversed_depth ^ flip_y ^ left_handed);
        }
    }

    #[test]
    fn a_still_point_keeps_its_place_in_its_texel_as_the_bounds_move() {
        let lights: [Light; 2] =
            [Light::directional([0.3, -1.0, 0.4], [1.0; 3]), Light::point([1.0, 2.0, 2.0], [1.0; 3])];
        for light in lights {
            let texels = [0.0, 0.0013, 0.0031, 0.0074].map(|shift| {
                let fit = LightFit::new(Sphere { center: [shift, 0.0, -shift / 2.0], radius: 0.15 });
                clip(&light.fit_view(&fit).unwrap()).project_point3(DVec3::new(0.02, 0.05, 0.01)).xy() * 128.0
            });
            let moves = texels.map(|texel| texel - texels[0]);
            assert!(moves.iter().all(|by| by.abs_diff_eq(by.round(), 1e-3)) && moves[3].length() > 2.0, "{moves:?}");
        }
    }
}
