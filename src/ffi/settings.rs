//! The enums of `skinlight_scattering`, each with its meaning in Rust.

use crate::{Channel, DebugView, MatteMode, Method, NormalEncoding, NormalSpace, Quality, SpecularMode, Transmittance};

/// Where in a texel a single value lies.
#[repr(u32)]
#[derive(Clone, Copy)]
pub enum skinlight_channel {
    /// Red, or the only channel.
    R = 0,
    /// Green.
    G = 1,
    /// Blue.
    B = 2,
    /// Alpha.
    A = 3,
    /// The stencil of a depth-stencil texture.
    Stencil = 4,
}

pub(super) const CHANNELS: &[(skinlight_channel, Channel)] = &[
    (skinlight_channel::R, Channel::R),
    (skinlight_channel::G, Channel::G),
    (skinlight_channel::B, Channel::B),
    (skinlight_channel::A, Channel::A),
    (skinlight_channel::Stencil, Channel::Stencil),
];

/// How stencil or an unsigned integer says that a pixel is skin.
#[repr(u32)]
#[derive(Clone, Copy)]
pub enum skinlight_matte_test {
    /// `value & matte_mask` is not 0.
    Nonzero = 0,
    /// `value & matte_mask` equals `matte_reference`.
    Equal = 1,
}

pub(super) const MATTE_TESTS: &[(skinlight_matte_test, bool)] =
    &[(skinlight_matte_test::Nonzero, false), (skinlight_matte_test::Equal, true)];

/// What a matte's value between 0 and 1 does.
#[repr(u32)]
#[derive(Clone, Copy)]
pub enum skinlight_matte_mode {
    /// It mixes the scattered light with the input.
    Strength = 0,
    /// It multiplies the profile's width, as artists' masks do in Unreal, HDRP and Godot.
    Width = 1,
}

pub(super) const MATTE_MODES: &[(skinlight_matte_mode, MatteMode)] =
    &[(skinlight_matte_mode::Strength, MatteMode::Strength), (skinlight_matte_mode::Width, MatteMode::Width)];

/// Whether the frame's colour already holds its specular light.
#[repr(u32)]
#[derive(Clone, Copy)]
pub enum skinlight_specular_mode {
    /// Colour is diffuse light alone. Specular is added to every pixel, skin or not.
    Separate = 0,
    /// Colour is complete. Specular is taken out of the skin before scattering and put back after it.
    Included = 1,
}

pub(super) const SPECULAR_MODES: &[(skinlight_specular_mode, SpecularMode)] = &[
    (skinlight_specular_mode::Separate, SpecularMode::Separate),
    (skinlight_specular_mode::Included, SpecularMode::Included),
];

/// How a normal is stored.
#[repr(u32)]
#[derive(Clone, Copy)]
pub enum skinlight_normal_encoding {
    /// XYZ in RGB.
    Signed = 0,
    /// XYZ * 0.5 + 0.5 in RGB.
    Unsigned = 1,
    /// Octahedral about Z, * 0.5 + 0.5, in RG.
    Octahedral = 2,
}

pub(super) const NORMAL_ENCODINGS: &[(skinlight_normal_encoding, NormalEncoding)] = &[
    (skinlight_normal_encoding::Signed, NormalEncoding::Signed),
    (skinlight_normal_encoding::Unsigned, NormalEncoding::Unsigned),
    (skinlight_normal_encoding::Octahedral, NormalEncoding::Octahedral),
];

/// The space that normals are in.
#[repr(u32)]
#[derive(Clone, Copy)]
pub enum skinlight_normal_space {
    /// World space.
    World = 0,
    /// The camera's view space.
    View = 1,
}

pub(super) const NORMAL_SPACES: &[(skinlight_normal_space, NormalSpace)] =
    &[(skinlight_normal_space::World, NormalSpace::World), (skinlight_normal_space::View, NormalSpace::View)];

/// How diffusion is computed.
#[repr(u32)]
#[derive(Clone, Copy)]
pub enum skinlight_method {
    /// A depth-aware pyramid, also called `SKINLIGHT_METHOD_PYRAMID`. The others are for comparison.
    Default = 0,
    /// The sum of Gaussians of Jimenez, Sundstedt and Gutierrez 2009.
    Gaussians = 1,
    /// The same paper's variant with 13 samples.
    Jittered = 2,
    /// One horizontal and one vertical pass (Jimenez et al. 2015).
    Separable = 3,
    /// One pass over a disc (Golubev 2018).
    Disc = 4,
}

pub(super) const METHODS: &[(skinlight_method, Method)] = &[
    (skinlight_method::Default, Method::Default),
    (skinlight_method::Gaussians, Method::Gaussians),
    (skinlight_method::Jittered, Method::Jittered),
    (skinlight_method::Separable, Method::Separable),
    (skinlight_method::Disc, Method::Disc),
];

/// The trade between time and accuracy.
#[repr(u32)]
#[derive(Clone, Copy)]
pub enum skinlight_quality {
    /// The same as `SKINLIGHT_QUALITY_MEDIUM`.
    Default = 0,
    /// The cheapest.
    Low = 1,
    /// For play.
    Medium = 2,
    /// For close-ups and cut scenes.
    High = 3,
}

pub(super) const QUALITIES: &[(skinlight_quality, Quality)] = &[
    (skinlight_quality::Default, Quality::Medium),
    (skinlight_quality::Low, Quality::Low),
    (skinlight_quality::Medium, Quality::Medium),
    (skinlight_quality::High, Quality::High),
];

/// How light that enters out of the camera's sight is found.
#[repr(u32)]
#[derive(Clone, Copy)]
pub enum skinlight_transmittance {
    /// The profile is integrated over the lit surface in the shadow map that the camera cannot see.
    Gathered = 0,
    /// The thickness along the light's ray, from one shadow-map tap (Jimenez et al. 2010).
    SingleTap = 1,
    /// Lights are ignored.
    Off = 2,
    /// The same lit surface as `GATHERED`, with the response of the volume that the profile and its albedo stand for.
    /// Thin parts also lose light on their lit side, and pass ambient light.
    Volume = 3,
}

pub(super) const TRANSMITTANCES: &[(skinlight_transmittance, Transmittance)] = &[
    (skinlight_transmittance::Gathered, Transmittance::Gathered),
    (skinlight_transmittance::SingleTap, Transmittance::SingleTap),
    (skinlight_transmittance::Off, Transmittance::Off),
    (skinlight_transmittance::Volume, Transmittance::Volume),
];

/// A picture of what skinlight sees, written in place of the frame. Pixels that are not skin are black, except in
/// linear depth.
#[repr(u32)]
#[derive(Clone, Copy)]
pub enum skinlight_debug_view {
    /// The frame itself.
    None = 0,
    /// The matte's strength.
    Matte = 1,
    /// The distance along the view axis, in metres.
    LinearDepth = 2,
    /// The radius that holds 90% of each channel's light, in pixels, divided by 100.
    KernelSize = 3,
    /// The thickness towards the first light that has one, in millimetres, divided by 10, up to 1.
    Thickness = 4,
    /// The diffused and transmitted light, without albedo or specular.
    Scattering = 5,
}

pub(super) const DEBUG_VIEWS: &[(skinlight_debug_view, DebugView)] = &[
    (skinlight_debug_view::None, DebugView::None),
    (skinlight_debug_view::Matte, DebugView::Matte),
    (skinlight_debug_view::LinearDepth, DebugView::LinearDepth),
    (skinlight_debug_view::KernelSize, DebugView::KernelSize),
    (skinlight_debug_view::Thickness, DebugView::Thickness),
    (skinlight_debug_view::Scattering, DebugView::Scattering),
];
