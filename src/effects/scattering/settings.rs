//! What scattering reads, and how it runs.

use super::inputs::{Matte, Normals, ProfileMap, Specular, ThicknessMap};
use super::light::Light;
use super::numbers::settings;
use crate::effects::camera::Camera;
use crate::effects::image::{Image, Rect};

/// How diffusion is computed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// A depth-aware pyramid, whose cost does not follow the kernel's size. The others are for comparison.
    #[default]
    Default,
    /// The sum of Gaussians of Jimenez, Sundstedt and Gutierrez 2009.
    Gaussians,
    /// The same paper's variant with the 13 samples of Hable et al. 2009.
    Jittered,
    /// One horizontal and one vertical pass (Jimenez et al. 2015), of 11, 17 or 25 taps.
    Separable,
    /// One pass over a disc (Golubev 2018), of 20, 40 or 80 taps.
    Disc,
}

impl Method {
    /// [`Method::Default`], by its own name.
    pub const PYRAMID: Self = Self::Default;
}

/// The trade between time and accuracy.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Quality {
    /// The cheapest.
    Low,
    /// For play.
    #[default]
    Medium,
    /// For close-ups and cut scenes.
    High,
}

/// How light that enters out of the camera's sight is found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Transmittance {
    /// The profile is integrated over the lit surface in the shadow map that the camera cannot see.
    Gathered,
    /// The thickness along the light's ray, from one shadow-map tap (Jimenez et al. 2010).
    SingleTap,
    /// Lights are ignored.
    Off,
    /// The same lit surface as `Gathered`, with the response of the volume that the profile and its albedo stand for.
    /// Thin parts also lose light on their lit side, and pass ambient light.
    #[default]
    Volume,
}

/// A picture of what skinlight sees, written in place of the frame. Pixels that are not skin are black, except in
/// [`DebugView::LinearDepth`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DebugView {
    /// The frame itself.
    #[default]
    None,
    /// The matte's strength.
    Matte,
    /// The distance along the view axis, in metres.
    LinearDepth,
    /// The radius that holds 90% of each channel's light, in pixels, divided by 100.
    KernelSize,
    /// The thickness towards the first light that has one, in millimetres, divided by 10, up to 1.
    Thickness,
    /// The diffused and transmitted light, without albedo or specular.
    Scattering,
}

/// The stretch factors of [`Method::Gaussians`] and [`Method::Jittered`]: the kernel is scaled along each axis by
/// α / (depth + β × |depth gradient|), equations 2 and 3 of Jimenez et al. 2009.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stretch {
    /// α, as a multiple of the value that gives the profile its true width on a surface facing the camera. 0 to 100,
    /// default 1.
    pub alpha: f32,
    /// β, for a gradient per pixel at 720 lines; it is scaled to the viewport. 0 to 100,000, default 800.
    pub beta: f32,
}

impl Default for Stretch {
    fn default() -> Self {
        Self { alpha: 1.0, beta: 800.0 }
    }
}

settings! {
    /// Scattering's settings. None depends on resolution, field of view or distance.
    #[derive(Clone, Copy, Debug, PartialEq)]
    #[non_exhaustive]
    pub struct Settings {
        /// Default [`Method::PYRAMID`].
        method: Method,
        /// Default [`Quality::Medium`].
        quality: Quality,
        /// The profile slot of every pixel, unless there is a profile map. Default 0.
        profile: u8,
        /// Default [`Transmittance::Volume`].
        transmittance: Transmittance,
        /// For the 2009 paper's methods.
        stretch: Stretch,
        /// Default [`DebugView::None`]. With any other, bloom is skipped.
        debug_view: DebugView,
    }
    numbers {
        /// Multiplies the matte, from 0 (no effect) to 1, the default.
        strength = 1.0, in 0.0..=1.0;
        /// Multiplies every profile's width, 0.01 to 100. 1, the default, is physical; 2 to 3 looks waxy.
        scale = 1.0, in 0.01..=100.0;
        /// Multiplies transmitted light, 0 to 100. 1, the default, is physical.
        transmittance_strength = 1.0, in 0.0..=100.0;
        /// With no albedo image, how much of the fine detail in colour, such as brows, stubble and pores, is taken to be
        /// albedo and stays sharp. From 0, the default, where all of it is diffused, to 1.
        detail = 0.0, in 0.0..=1.0;
    }
}

/// Everything that scattering needs beside the frame's colour.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Scattering<T = wgpu::Texture> {
    /// A depth texture, or depth in the red channel of a float one.
    pub depth: Image<T>,
    /// Where the skin is.
    pub matte: Matte<T>,
    /// The camera that drew the frame.
    pub camera: Camera,
    /// The scene's scale: 1, the default, for metres, and 0.01 for centimetres.
    pub meters_per_unit: f32,
    /// Keeps highlights sharp.
    pub specular: Option<Specular<T>>,
    /// The linear RGB albedo that colour already includes. It keeps freckles and stubble sharp.
    pub albedo: Option<Image<T>>,
    /// Without them, normals come from depth.
    pub normals: Option<Normals<T>>,
    /// Several profiles in one frame.
    pub profile_map: Option<ProfileMap<T>>,
    /// Transmittance for lights without shadow maps.
    pub thickness: Option<ThicknessMap<T>>,
    /// The lights that shine through the skin.
    pub lights: Vec<Light<T>>,
    /// Sky and other ambient light, which [`Transmittance::Volume`] lets through thin parts. Linear RGB, such that the
    /// host's ambient diffuse light on the side away from the camera is albedo × `ambient`. Default 0.
    pub ambient: [f32; 3],
    /// A rectangle that holds all the skin, in the same pixels as the frame's viewport. Skin outside it may be left as it
    /// is, and an empty one says that there is none. Default: the whole viewport.
    pub skin_rect: Option<Rect>,
    /// No skin is nearer than this along the view axis, in scene units. Nearer skin may be diffused too narrowly.
    /// Default 0: unknown.
    pub skin_nearest_distance: f32,
    /// Measures the inputs and names their likely mistakes: see [`Renderer::findings`](crate::Renderer::findings). It
    /// reads the matte and depth once more, in four more passes, and never waits. Default false.
    pub check_inputs: bool,
    /// How it runs.
    pub settings: Settings,
}

impl<T> Scattering<T> {
    /// Diffusion from the required inputs alone.
    pub fn new(depth: Image<T>, matte: Matte<T>, camera: Camera) -> Self {
        Self {
            depth,
            matte,
            camera,
            meters_per_unit: 1.0,
            specular: None,
            albedo: None,
            normals: None,
            profile_map: None,
            thickness: None,
            lights: Vec::new(),
            ambient: [0.0; 3],
            skin_rect: None,
            skin_nearest_distance: 0.0,
            check_inputs: false,
            settings: Settings::default(),
        }
    }

    pub(crate) fn try_map<U, E>(&self, convert: &mut impl FnMut(&T) -> Result<U, E>) -> Result<Scattering<U>, E> {
        /// An input with its image converted and its other fields copied.
        macro_rules! converted {
            ($input:expr, $kind:ident { $($field:ident),* }) => {
                $kind { image: $input.image.try_map(convert)?, $($field: $input.$field),* }
            };
        }
        let matte = converted!(self.matte, Matte { channel, mask, reference, mode, absolute });
        let mut mapped = Scattering::new(self.depth.try_map(convert)?, matte, self.camera);
        mapped.meters_per_unit = self.meters_per_unit;
        (mapped.skin_rect, mapped.skin_nearest_distance) = (self.skin_rect, self.skin_nearest_distance);
        (mapped.check_inputs, mapped.settings) = (self.check_inputs, self.settings);
        mapped.ambient = self.ambient;
        mapped.albedo = self.albedo.as_ref().map(|image| image.try_map(convert)).transpose()?;
        if let Some(input) = &self.specular {
            mapped.specular = Some(converted!(input, Specular { mode }));
        }
        if let Some(input) = &self.normals {
            mapped.normals = Some(converted!(input, Normals { encoding, space }));
        }
        if let Some(input) = &self.profile_map {
            mapped.profile_map = Some(converted!(input, ProfileMap { channel, mask }));
        }
        if let Some(input) = &self.thickness {
            mapped.thickness = Some(converted!(input, ThicknessMap { channel, scale_mm, offset_mm }));
        }
        mapped.lights = self.lights.iter().map(|light| light.try_map(convert)).collect::<Result<_, E>>()?;
        Ok(mapped)
    }
}
