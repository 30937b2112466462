//! The G-buffer images that scattering reads, each with its encoding.

use crate::effects::image::{Channel, Image};

/// What a matte's value between 0 and 1 does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum MatteMode {
    /// It mixes the scattered light with the input.
    #[default]
    Strength,
    /// It multiplies the profile's width, as artists' masks do in Unreal, HDRP and Godot.
    Width,
}

/// Where the skin is.
///
/// In a float or normalised channel, 0 is not skin, 1 is skin, and `mode` says what a value between does.
/// In stencil or an unsigned integer channel, `mask` and `reference` decide.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Matte<T = wgpu::Texture> {
    /// Any texture, colour and depth included.
    pub image: Image<T>,
    /// Default [`Channel::R`].
    pub channel: Channel,
    /// The bits of an integer that count. Default: all.
    pub mask: u32,
    /// Skin is where `value & mask` equals this. Default: where it is not 0.
    pub reference: Option<u32>,
    /// Default [`MatteMode::Strength`].
    pub mode: MatteMode,
    /// A negative value counts as its absolute value. Default false: it is not skin.
    pub absolute: bool,
}

impl<T> Matte<T> {
    /// A matte in one channel of `image`.
    pub fn new(image: Image<T>, channel: Channel) -> Self {
        Self { image, channel, mask: u32::MAX, reference: None, mode: MatteMode::Strength, absolute: false }
    }
}

/// Each pixel's profile slot: slot / 255 in a float or normalised channel, or the slot itself in an integer one.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ProfileMap<T = wgpu::Texture> {
    /// Any texture.
    pub image: Image<T>,
    /// Default [`Channel::R`].
    pub channel: Channel,
    /// The bits of an integer that hold the slot; they are shifted down to bit 0. Default: the low eight.
    pub mask: u32,
}

impl<T> ProfileMap<T> {
    /// Profile slots in one channel of `image`.
    pub fn new(image: Image<T>, channel: Channel) -> Self {
        Self { image, channel, mask: 0xff }
    }
}

/// How thick the body is behind each pixel. It gives transmittance to the lights that have no shadow map.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ThicknessMap<T = wgpu::Texture> {
    /// A float or normalised texture.
    pub image: Image<T>,
    /// Default [`Channel::R`].
    pub channel: Channel,
    /// Thickness is `value × scale_mm + offset_mm`. Default 1.
    pub scale_mm: f32,
    /// Default 0.
    pub offset_mm: f32,
}

impl<T> ThicknessMap<T> {
    /// Millimetres in one channel of `image`.
    pub fn new(image: Image<T>, channel: Channel) -> Self {
        Self { image, channel, scale_mm: 1.0, offset_mm: 0.0 }
    }
}

/// Whether the frame's colour already holds its specular light.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum SpecularMode {
    /// Colour is diffuse light alone. Specular is added to every pixel, skin or not.
    #[default]
    Separate,
    /// Colour is complete. Specular is taken out of the skin before scattering and put back after it.
    Included,
}

/// Specular light, which stays sharp.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Specular<T = wgpu::Texture> {
    /// Linear RGB.
    pub image: Image<T>,
    /// Default [`SpecularMode::Separate`].
    pub mode: SpecularMode,
}

impl<T> Specular<T> {
    /// Specular light that the frame's colour does not hold.
    pub fn new(image: Image<T>) -> Self {
        Self { image, mode: SpecularMode::Separate }
    }
}

/// How a normal is stored.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum NormalEncoding {
    /// XYZ in RGB.
    #[default]
    Signed,
    /// XYZ × 0.5 + 0.5 in RGB.
    Unsigned,
    /// Octahedral about Z, × 0.5 + 0.5, in RG.
    Octahedral,
}

/// The space that normals are in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum NormalSpace {
    /// World space.
    #[default]
    World,
    /// The camera's view space.
    View,
}

/// The surface's normals, best without fine bumps. Transmittance uses them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Normals<T = wgpu::Texture> {
    /// A float or normalised texture.
    pub image: Image<T>,
    /// Default [`NormalEncoding::Signed`].
    pub encoding: NormalEncoding,
    /// Default [`NormalSpace::World`].
    pub space: NormalSpace,
}

impl<T> Normals<T> {
    /// Signed world-space normals.
    pub fn new(image: Image<T>) -> Self {
        Self { image, encoding: NormalEncoding::Signed, space: NormalSpace::World }
    }
}
