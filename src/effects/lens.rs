//! Reduces any camera to one form, so that no shader knows of conventions.
//!
//! Lens space is in millimetres, with X along an image's columns, Y along its rows and Z away from the eye. The point
//! seen at `pixel` and depth `z` is `((pixel − centre) × (size_at_zero + size_per_mm × z), z)`.

use glam::{DMat3, DMat4, DVec2, DVec3, DVec4, Mat4, Vec4Swizzles};

use super::camera::{Camera, DepthEncoding, Matrix, YDirection};
use crate::error::{Result, ensure, ensure_within};

/// `Lens` in `shaders/scattering/lens.wgsl`.
#[repr(C)]
#[derive(Clone, Copy, Debug, bytemuck::Pod, bytemuck::Zeroable)]
pub struct LensBlock {
    /// Dotted with (pixel, stored depth, 1), it gives z or its reciprocal.
    depth: [f32; 4],
    centre: [f32; 2],
    size_at_zero: [f32; 2],
    size_per_mm: [f32; 2],
    reciprocal: u32,
    padding: u32,
}

#[derive(Clone, Copy, Debug)]
pub struct Lens {
    /// From world space, in scene units.
    pub from_world: DMat4,
    pub is_perspective: bool,
    /// Depth is the distance from the eye. Shaders take this as a constant, to spare the others a square root.
    pub is_radial: bool,
    /// A pixel's sides in millimetres; with perspective, at a depth of one millimetre.
    pub pixel_size: DVec2,
    pub block: LensBlock,
    /// Depth is the projection's own, so it ends at the near and far planes.
    has_planes: bool,
}

impl Lens {
    /// `field` names the camera in errors. An orthographic matrix does not tell which way it looks: `forward` does if
    /// it is given, and otherwise it is the side of the eye where most of the frustum lies, or −Z for a tie.
    pub fn new(field: &str, camera: &Camera, size: [u32; 2], mm_per_unit: f64, forward: Option<DVec3>) -> Result<Self> {
        let (view, projection) = checked_matrices(field, camera)?;
        let clip = projection * view;
        let size = DVec2::new(size[0].into(), size[1].into());
        let y_sign = if camera.y_direction == YDirection::Up { -1.0 } else { 1.0 };
        let w = clip.row(3);
        let to_pixel = [(w + clip.row(0)) * size.x / 2.0, (w + y_sign * clip.row(1)) * size.y / 2.0];

        let is_perspective = projection.row(3).xyz() != DVec3::ZERO;
        let (along, centre, across) = if is_perspective {
            let (along, scale) = (w / w.xyz().length(), w.xyz().length());
            let centre = to_pixel.map(|row| row.xyz().dot(along.xyz()) / scale);
            (along, centre, [0, 1].map(|axis| to_pixel[axis] / scale - centre[axis] * along))
        } else {
            let centre = (size / 2.0).to_array();
            let across = [0, 1].map(|axis| to_pixel[axis] / w.w - centre[axis] * DVec4::W);
            let to_world = view.inverse();
            let forward = forward.unwrap_or_else(|| to_world.z_axis.xyz() * orthographic_side(camera, projection));
            let axis = across[0].xyz().cross(across[1].xyz()).normalize();
            let axis = axis * axis.dot(forward).signum();
            (axis.extend(-axis.dot(to_world.w_axis.xyz())), centre, across)
        };
        let focal = DVec2::from(across.map(|row| row.xyz().length()));
        let rows = [across[0] / focal.x, across[1] / focal.y, along].map(|row| row * mm_per_unit);
        let from_world = DMat4::from_cols(rows[0], rows[1], rows[2], DVec4::W).transpose();
        let pixel_size = if is_perspective { 1.0 / focal } else { mm_per_unit / focal };
        let centre = DVec2::from(centre);

        let is_device = matches!(camera.depth_encoding, DepthEncoding::ZeroToOne | DepthEncoding::NegativeOneToOne);
        let depth = if is_device {
            // Clip z as a function of lens space, solved for Z or, with perspective, for 1/Z.
            let z = (clip * from_world.inverse()).row(2);
            let (per_depth, constant, divisor) =
                if is_perspective { (w.xyz().length() / mm_per_unit, z.z, z.w) } else { (w.w, z.w, z.z) };
            let (gain, offset) =
                if camera.depth_encoding == DepthEncoding::ZeroToOne { (1.0, 0.0) } else { (2.0, -1.0) };
            let per_pixel = -z.xy() * pixel_size;
            per_pixel.extend(per_depth * gain).extend(per_depth * offset - constant - per_pixel.dot(centre)) / divisor
        } else {
            ensure_within(format_args!("{field}.depth_scale"), camera.depth_scale.abs(), 1e-9..=1e12)?;
            DVec4::Z * f64::from(camera.depth_scale) * mm_per_unit
        };
        ensure!(
            depth.as_vec4().is_finite()
                && from_world.as_mat4().is_finite()
                && centre.abs().max_element() < 1e9
                && pixel_size.min_element() > 1e-9
                && pixel_size.max_element() < 1e9,
            InvalidMatrix,
            "{field}.projection is too close to singular to use: check its field of view, near and far planes"
        );
        let size_if = |wanted: bool| if wanted { pixel_size.as_vec2().to_array() } else { [0.0; 2] };
        let block = LensBlock {
            depth: depth.as_vec4().to_array(),
            centre: centre.as_vec2().to_array(),
            size_at_zero: size_if(!is_perspective),
            size_per_mm: size_if(is_perspective),
            reciprocal: (is_perspective && is_device).into(),
            padding: 0,
        };
        Ok(Self {
            has_planes: is_device,
            from_world,
            is_perspective,
            is_radial: camera.depth_encoding == DepthEncoding::Radial,
            pixel_size,
            block,
        })
    }

    /// The change in depth, or in its reciprocal, for each unit of the value in the depth image.
    pub fn depth_gain(&self) -> f64 {
        self.block.depth[2].into()
    }

    /// The depths of the near and far planes, on the axis.
    pub fn depth_range_mm(&self) -> [f32; 2] {
        let LensBlock { depth, centre, reciprocal, .. } = self.block;
        let [a, b] = [0.0, 1.0].map(|stored| {
            let value = glam::Vec4::from(depth).dot(glam::Vec4::new(centre[0], centre[1], stored, 1.0));
            if reciprocal == 1 { 1.0 / value.max(1e-12) } else { value }
        });
        if self.has_planes { [a.min(b), a.max(b)] } else { [f32::MIN, f32::MAX] }
    }
}

/// +1 if an orthographic camera looks along view +Z, else −1.
fn orthographic_side(camera: &Camera, projection: DMat4) -> f64 {
    let nearest = if camera.depth_encoding == DepthEncoding::NegativeOneToOne { -1.0 } else { 0.0 };
    let [a, b] = [nearest, 1.0].map(|z| projection.inverse().project_point3(DVec3::Z * z).z);
    if a + b > 0.01 * (a - b).abs() { 1.0 } else { -1.0 }
}

fn checked_matrices(field: &str, camera: &Camera) -> Result<(DMat4, DMat4)> {
    let finite = |name: &str, matrix: &Matrix| {
        let matrix = Mat4::from_cols_array_2d(matrix).as_dmat4();
        ensure!(matrix.is_finite(), InvalidMatrix, "{field}.{name} holds NaN or infinity: give a finite matrix");
        Ok(matrix)
    };
    let (view, projection) = (finite("view", &camera.view)?, finite("projection", &camera.projection)?);
    let rotation = DMat3::from_mat4(view);
    let volume: f64 = (0..3).map(|row| rotation.row(row).length()).product();
    ensure!(
        rotation.determinant().abs() > 1e-6 * volume,
        InvalidMatrix,
        "{field}.view is singular: give the world-to-view matrix, or the identity"
    );
    ensure!(
        view.row(3).abs_diff_eq(DVec4::W, 1e-4),
        InvalidMatrix,
        "{field}.view does not end in the row (0, 0, 0, 1): is it transposed, or swapped with the projection?"
    );
    let volume: f64 = (0..4).map(|row| projection.row(row).length()).product();
    ensure!(
        projection.determinant().abs() > 1e-14 * volume,
        InvalidMatrix,
        "{field}.projection is singular: give the view-to-clip matrix that depth was drawn with"
    );
    let affine = DMat4::from_cols(view.row(0), view.row(1), view.row(2), DVec4::W).transpose();
    Ok((affine, projection))
}

#[cfg(test)]
mod tests {
    use glam::{DQuat, Vec2, Vec4};
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    /// The point that the shaders rebuild from a pixel and its stored depth.
    fn rebuilt(lens: &LensBlock, pixel: Vec2, stored: f32) -> DVec3 {
        let value = Vec4::from(lens.depth).dot(pixel.extend(stored).extend(1.0));
        let depth = if lens.reciprocal == 1 { 1.0 / value } else { value };
        let size = Vec2::from(lens.size_at_zero) + Vec2::from(lens.size_per_mm) * depth;
        ((pixel - Vec2::from(lens.centre)) * size).extend(depth).as_dvec3()
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

        /// Two points, projected by the plain matrices and rebuilt, are as far apart in millimetres as they were.
        #[test]
        fn any_camera_keeps_distances(
            turn in prop::array::uniform3(-2.0..2.0f64),
            eye in prop::array::uniform3(-50.0..50.0f64),
            skew in prop::array::uniform4(-0.2..0.2f64),
            focal in prop::array::uniform2(0.5..8.0f64),
            [perspective, left_handed, reversed, signed, down, rotated] in prop::array::uniform6(any::<bool>()),
            points in prop::array::uniform2(prop::array::uniform3(-0.4..0.4f64)),
        ) {
            let view = DMat4::from_rotation_translation(DQuat::from_scaled_axis(turn.into()), eye.into()).inverse();
            let ahead = if left_handed { 1.0 } else { -1.0 };
            let w = if perspective { DVec4::Z * ahead } else { DVec4::W };
            let z = DVec4::new(skew[2] * 0.1, skew[3] * 0.1, ahead * if perspective { 1.1 } else { 0.2 }, -0.1);
            let z = if reversed { w - z } else { z };
            let (x, y) = (DVec4::X * focal[0] + w * skew[0], DVec4::Y * focal[1] + w * skew[1]);
            let (x, y) = if rotated { (y, -x) } else { (x, y) };
            let projection = DMat4::from_cols(x, y, if signed { 2.0 * z - w } else { z }, w).transpose();
            let mut camera = Camera::new(view.as_mat4().to_cols_array_2d(), projection.as_mat4().to_cols_array_2d());
            camera.depth_encoding = if signed { DepthEncoding::NegativeOneToOne } else { DepthEncoding::ZeroToOne };
            camera.y_direction = if down { YDirection::Down } else { YDirection::Up };
            let lens = Lens::new("camera", &camera, [640, 360], 10.0, None).unwrap();

            let points = points.map(|point| DVec3::from(point) + DVec3::Z * ahead);
            let [a, b] = points.map(|point| {
                let clip = projection.project_point3(point);
                let pixel = DVec2::new(1.0 + clip.x, if down { 1.0 + clip.y } else { 1.0 - clip.y }) * DVec2::new(320.0, 180.0);
                rebuilt(&lens.block, pixel.as_vec2(), if signed { clip.z * 0.5 + 0.5 } else { clip.z } as f32)
            });
            prop_assert!((a.distance(b) - 10.0 * points[0].distance(points[1])).abs() < 0.01);
            prop_assert!((a.z - 10.0 * ahead * points[0].z).abs() < 0.01);
        }
    }
}
