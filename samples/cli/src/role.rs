//! The part that each image plays in a frame.

use std::convert::Infallible;

use skinlight::{Describe, Frame, TextureInfo};

use crate::gpu::Precision;

/// What an image is for. It decides the channels read from a file and the texture's format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The frame's colour.
    Diffuse,
    /// The result.
    Output,
    /// The camera's depth.
    Depth,
    /// Where the skin is.
    Matte,
    /// Specular light.
    Specular,
    /// Albedo.
    Albedo,
    /// Normals.
    Normal,
    /// Each pixel's profile slot.
    ProfileIndex,
    /// The thickness map.
    Thickness,
    /// A light's depth.
    Shadow,
}

impl Role {
    /// Its key in `frame.json`.
    pub fn key(self) -> &'static str {
        match self {
            Self::Diffuse => "diffuse",
            Self::Output => "output",
            Self::Depth => "depth",
            Self::Matte => "matte",
            Self::Specular => "specular",
            Self::Albedo => "albedo",
            Self::Normal => "normal",
            Self::ProfileIndex => "profile_index",
            Self::Thickness => "thickness",
            Self::Shadow => "shadow_map",
        }
    }

    /// Whether it holds light or reflectance, which PNG files store as sRGB.
    pub fn is_color(self) -> bool {
        matches!(self, Self::Diffuse | Self::Output | Self::Specular | Self::Albedo)
    }

    /// Whether it holds one number for each pixel.
    pub fn is_scalar(self) -> bool {
        !self.is_color() && self != Self::Normal
    }
}

/// [`Frame::try_map`], where `convert` is also told each texture's role.
pub fn map_roles<T: Clone, U, E>(
    frame: &Frame<T>,
    mut convert: impl FnMut(Role, &T) -> Result<U, E>,
) -> Result<Frame<U>, E> {
    let Ok(mut tagged) = frame.try_map(|texture| Ok::<_, Infallible>((Role::Shadow, texture.clone())));
    tagged.color.texture.0 = Role::Diffuse;
    tagged.output.texture.0 = Role::Output;
    if let Some(scattering) = &mut tagged.scattering {
        let images = [
            (Role::Depth, Some(&mut scattering.depth)),
            (Role::Matte, Some(&mut scattering.matte.image)),
            (Role::Specular, scattering.specular.as_mut().map(|input| &mut input.image)),
            (Role::Albedo, scattering.albedo.as_mut()),
            (Role::Normal, scattering.normals.as_mut().map(|input| &mut input.image)),
            (Role::ProfileIndex, scattering.profile_map.as_mut().map(|input| &mut input.image)),
            (Role::Thickness, scattering.thickness.as_mut().map(|input| &mut input.image)),
        ];
        for (role, image) in images {
            if let Some(image) = image {
                image.texture.0 = role;
            }
        }
    }
    tagged.try_map(|(role, texture)| convert(*role, texture))
}

/// A texture that is only described.
#[derive(Clone)]
pub struct Described(Role, TextureInfo);

impl Describe for Described {
    fn info(&self) -> TextureInfo {
        self.1
    }

    fn is_same(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

/// The frame with each role's usual format, where `extent` gives a texture's width, height and layers.
pub fn describe_frame<T: Clone>(
    frame: &Frame<T>,
    precision: Precision,
    extent: impl Fn(&T) -> [u32; 3],
) -> Frame<Described> {
    let Ok(described) = map_roles(frame, |role, texture| {
        let [width, height, layers] = extent(texture);
        let mut info = TextureInfo::new(precision.usual_format(role), width, height);
        info.layers = layers;
        Ok::<_, Infallible>(Described(role, info))
    });
    described
}
