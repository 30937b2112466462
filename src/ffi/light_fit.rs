//! Fitting a light's view around a character.

use std::mem::MaybeUninit;

use super::boundary::guard;
use super::camera::{skinlight_camera, skinlight_depth_encoding, skinlight_matrix_layout, skinlight_y_direction};
use super::error::{Result, ensure};
use super::light::skinlight_light;
use super::pointer::{choose, init, read, size_at, versioned, write};
use super::result::skinlight_result;
use crate::{DepthEncoding, LightFit, Matrix, Sphere};

/// A flag of `skinlight_light_fit`: the near plane has depth 1.
pub const SKINLIGHT_FIT_REVERSED_DEPTH: u32 = 1;
/// A flag of `skinlight_light_fit`: the projection negates Y, as those of many Vulkan hosts do, so that triangles keep
/// their winding.
pub const SKINLIGHT_FIT_FLIP_Y: u32 = 2;
/// A flag of `skinlight_light_fit`: the view looks along +Z, not -Z.
pub const SKINLIGHT_FIT_LEFT_HANDED: u32 = 4;

/// What `skinlight_fit_light_view` must hold, and the conventions that the host draws with.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct skinlight_light_fit {
    /// `sizeof(skinlight_light_fit)`.
    pub struct_size: u32,
    /// Texels along either side of the view, from 16. Default 256.
    pub size: u32,
    /// The centre of a sphere around the skin, in world space. Default 0, 0, 0.
    pub center: [f32; 3],
    /// Its radius, in scene units. Keep it the same from frame to frame. Required.
    pub radius: f32,
    /// Default `SKINLIGHT_MATRIX_LAYOUT_COLUMN_MAJOR`.
    pub matrix_layout: MaybeUninit<skinlight_matrix_layout>,
    /// `ZERO_TO_ONE` or `NEGATIVE_ONE_TO_ONE`. Required, since the call knows of no graphics API.
    pub depth_encoding: MaybeUninit<skinlight_depth_encoding>,
    /// It is copied to the camera and changes no matrix. Default: the graphics API's own.
    pub y_direction: MaybeUninit<skinlight_y_direction>,
    /// Any of the `SKINLIGHT_FIT_` flags. Default 0.
    pub flags: u32,
}
versioned!(skinlight_light_fit { size: 256 });

impl skinlight_light_fit {
    fn camera(&self, light: &skinlight_light) -> Result<skinlight_camera> {
        let Self { size, center, radius, matrix_layout, depth_encoding, y_direction, flags, .. } = *self;
        ensure!(
            flags & !(SKINLIGHT_FIT_REVERSED_DEPTH | SKINLIGHT_FIT_FLIP_Y | SKINLIGHT_FIT_LEFT_HANDED) == 0,
            SKINLIGHT_ERROR_UNKNOWN_ENUM,
            "fit.flags is {flags}: give 0, or any of the SKINLIGHT_FIT_ flags"
        );
        // The fit refuses what is not clip depth, and says what to give.
        let encodings = [
            (skinlight_depth_encoding::Default, DepthEncoding::Linear),
            (skinlight_depth_encoding::ZeroToOne, DepthEncoding::ZeroToOne),
            (skinlight_depth_encoding::NegativeOneToOne, DepthEncoding::NegativeOneToOne),
            (skinlight_depth_encoding::Linear, DepthEncoding::Linear),
            (skinlight_depth_encoding::Radial, DepthEncoding::Radial),
        ];
        let layouts = [(skinlight_matrix_layout::ColumnMajor, false), (skinlight_matrix_layout::RowMajor, true)];
        let by_rows = choose("fit.matrix_layout", matrix_layout, &layouts)?;
        let directions = [skinlight_y_direction::Default, skinlight_y_direction::Up, skinlight_y_direction::Down];
        choose("fit.y_direction", y_direction, &directions.map(|direction| (direction, ())))?;
        let camera = light.without_maps::<()>("light")?.fit_view(&LightFit {
            size,
            depth_encoding: choose("fit.depth_encoding", depth_encoding, &encodings)?,
            reversed_depth: flags & SKINLIGHT_FIT_REVERSED_DEPTH != 0,
            flip_y: flags & SKINLIGHT_FIT_FLIP_Y != 0,
            left_handed: flags & SKINLIGHT_FIT_LEFT_HANDED != 0,
            ..LightFit::new(Sphere { center, radius })
        })?;
        let numbers = |matrix: Matrix| -> [f32; 16] {
            std::array::from_fn(|at| if by_rows { matrix[at % 4][at / 4] } else { matrix[at / 4][at % 4] })
        };
        let (view, projection) = (numbers(camera.view), numbers(camera.projection));
        Ok(skinlight_camera {
            struct_size: 0,
            view,
            projection,
            matrix_layout,
            depth_encoding,
            depth_scale: 0.0,
            y_direction,
        })
    }
}

/// Sets a struct to its defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn skinlight_light_fit_init(fit: *mut skinlight_light_fit, struct_size: u32) -> skinlight_result {
    // SAFETY: the header's pointer rules.
    unsafe { init(fit, struct_size) }
}

/// Writes to `camera`, whose `struct_size` must be set, the view from `light` that just holds a sphere. Draw the skin
/// alone with it, and give the two as the light's `skin_map` and as the camera of one of its `skin_views`.
///
/// It reads only the light's `kind`, `position` and `direction`, needs no context, and may be called on any thread. The
/// view moves by whole texels as the sphere moves, so skin that stands still keeps its texels. A point or spot light that
/// comes within 1.1 radii of the centre sees only the part of the sphere within 65 degrees of the centre.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn skinlight_fit_light_view(
    light: *const skinlight_light,
    fit: *const skinlight_light_fit,
    camera: *mut skinlight_camera,
) -> skinlight_result {
    // SAFETY: the header's pointer rules.
    guard(|| unsafe {
        let (light, fit, size) = (read("light", light)?, read("fit", fit)?, size_at("camera", camera)?);
        write(camera, size, fit.camera(&light)?)
    })
}
