//! The matrices and conventions of a depth image.

use std::mem::MaybeUninit;

use super::error::Result;
use super::pointer::{choose, init, read, versioned};
use super::result::skinlight_result;
use crate::host::Api;
use crate::{Camera, DepthEncoding, Matrix, YDirection};

/// The order of a matrix's 16 numbers, where `clip = projection * view * point`.
#[repr(u32)]
#[derive(Clone, Copy)]
pub enum skinlight_matrix_layout {
    /// The translation is in elements 12 to 14: GLM and Unity, and also DirectXMath and Unreal, whose row-major
    /// matrices multiply row vectors.
    ColumnMajor = 0,
    /// The translation is in elements 3, 7 and 11: OGRE.
    RowMajor = 1,
}

/// What a depth image holds. Whether depth is reversed, infinite or orthographic follows from the projection.
#[repr(u32)]
#[derive(Clone, Copy)]
pub enum skinlight_depth_encoding {
    /// `NEGATIVE_ONE_TO_ONE` on OpenGL, and `ZERO_TO_ONE` elsewhere.
    Default = 0,
    /// Clip z/w, where the projection gives 0..1.
    ZeroToOne = 1,
    /// Clip z/w * 0.5 + 0.5, where the projection gives -1..1.
    NegativeOneToOne = 2,
    /// The distance along the view axis, divided by `depth_scale`.
    Linear = 3,
    /// The distance from the eye, divided by `depth_scale`, as in many point-light shadow maps.
    Radial = 4,
}

/// Which way clip-space Y runs across an image's rows.
#[repr(u32)]
#[derive(Clone, Copy)]
pub enum skinlight_y_direction {
    /// `DOWN` on Vulkan and OpenGL, and `UP` on Direct3D and Metal.
    Default = 0,
    /// Clip Y is +1 at the first row in memory, as on Vulkan with a negative viewport height.
    Up = 1,
    /// Clip Y is -1 at the first row in memory.
    Down = 2,
}

/// How a depth image was rendered, for the camera and for shadow maps alike. Every default is 0.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct skinlight_camera {
    /// `sizeof(skinlight_camera)`.
    pub struct_size: u32,
    /// World space to view space, of either handedness. Required.
    pub view: [f32; 16],
    /// View space to clip space, jitter included: perspective, off-centre, oblique or orthographic. Required.
    pub projection: [f32; 16],
    /// Default `SKINLIGHT_MATRIX_LAYOUT_COLUMN_MAJOR`.
    pub matrix_layout: MaybeUninit<skinlight_matrix_layout>,
    /// Default: the graphics API's own.
    pub depth_encoding: MaybeUninit<skinlight_depth_encoding>,
    /// Scene units for a stored 1, with linear or radial depth: the far plane, if depth was divided by it. Default 0:
    /// one.
    pub depth_scale: f32,
    /// Default: the graphics API's own.
    pub y_direction: MaybeUninit<skinlight_y_direction>,
}
versioned!(skinlight_camera {});

/// The camera at `pointer`, with the conventions of `api` where it states none.
///
/// # Safety
/// The header's pointer rules.
pub(super) unsafe fn read_camera(name: &str, pointer: *const skinlight_camera, api: Api) -> Result<Camera> {
    // SAFETY: the caller's promise.
    let raw = unsafe { read(name, pointer) }?;
    let layouts = [(skinlight_matrix_layout::ColumnMajor, (4, 1)), (skinlight_matrix_layout::RowMajor, (1, 4))];
    let (column_step, row_step) = choose(format_args!("{name}.matrix_layout"), raw.matrix_layout, &layouts)?;
    let matrix = |numbers: [f32; 16]| -> Matrix {
        std::array::from_fn(|column| std::array::from_fn(|row| numbers[column * column_step + row * row_step]))
    };
    let (own_encoding, own_direction) = match api {
        Api::Vulkan => (DepthEncoding::ZeroToOne, YDirection::Down),
        Api::OpenGl => (DepthEncoding::NegativeOneToOne, YDirection::Down),
        Api::D3d11 | Api::D3d12 | Api::Metal => (DepthEncoding::ZeroToOne, YDirection::Up),
    };
    let encodings = [
        (skinlight_depth_encoding::Default, own_encoding),
        (skinlight_depth_encoding::ZeroToOne, DepthEncoding::ZeroToOne),
        (skinlight_depth_encoding::NegativeOneToOne, DepthEncoding::NegativeOneToOne),
        (skinlight_depth_encoding::Linear, DepthEncoding::Linear),
        (skinlight_depth_encoding::Radial, DepthEncoding::Radial),
    ];
    let directions = [
        (skinlight_y_direction::Default, own_direction),
        (skinlight_y_direction::Up, YDirection::Up),
        (skinlight_y_direction::Down, YDirection::Down),
    ];
    Ok(Camera {
        view: matrix(raw.view),
        projection: matrix(raw.projection),
        depth_encoding: choose(format_args!("{name}.depth_encoding"), raw.depth_encoding, &encodings)?,
        depth_scale: if raw.depth_scale == 0.0 { 1.0 } else { raw.depth_scale },
        y_direction: choose(format_args!("{name}.y_direction"), raw.y_direction, &directions)?,
    })
}

/// Sets a struct to its defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn skinlight_camera_init(camera: *mut skinlight_camera, struct_size: u32) -> skinlight_result {
    // SAFETY: the header's pointer rules.
    unsafe { init(camera, struct_size) }
}
