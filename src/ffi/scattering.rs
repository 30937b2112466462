//! Scattering's inputs and settings, as one flat struct.

use std::mem::MaybeUninit;

use super::boundary::guard;
use super::camera::{read_camera, skinlight_camera};
use super::check::SKINLIGHT_SCATTERING_CHECK_INPUTS;
use super::error::{Result, ensure};
use super::light::skinlight_light;
use super::pointer::{Versioned, choose, read_array, versioned, write};
use super::profile::read_slot;
use super::result::skinlight_result;
use super::settings::*;
use super::texture::{read_image, read_optional_image, skinlight_rect, skinlight_texture};
use crate::host::{Api, HostTexture};
use crate::{Matte, Normals, ProfileMap, Scattering, Settings, Specular, Stretch, ThicknessMap, limits};

/// Diffusion and transmittance. Start from `skinlight_scattering_init`. Only `depth`, `matte` and `camera` are
/// required. No setting depends on resolution, field of view or distance.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct skinlight_scattering {
    /// `sizeof(skinlight_scattering)`.
    pub struct_size: u32,
    /// The scene's scale: 1, the default, for metres, and 0.01 for centimetres.
    pub meters_per_unit: f32,
    /// A depth texture, or depth in the red channel of a float one. Required.
    pub depth: *const skinlight_texture,
    /// Where the skin is: any texture, colour and depth included. In a float or normalised channel, 0 is not skin, 1 is
    /// skin, and `matte_mode` says what a value between does. In stencil or an integer, `matte_test` decides. Required.
    pub matte: *const skinlight_texture,
    /// The camera that drew the frame. Required.
    pub camera: *const skinlight_camera,
    /// Linear RGB specular light, which stays sharp. Default NULL: highlights are blurred with the rest.
    pub specular: *const skinlight_texture,
    /// The albedo that colour already includes. It keeps freckles and stubble sharp. Default NULL.
    pub albedo: *const skinlight_texture,
    /// The surface's normals, best without fine bumps, for transmittance. Default NULL: they come from depth.
    pub normals: *const skinlight_texture,
    /// Each pixel's profile slot: slot / 255 in a float or normalised channel, or the slot itself in stencil or an
    /// integer. Default NULL: every pixel has `profile`.
    pub profile_map: *const skinlight_texture,
    /// How thick the body is behind each pixel, for the lights that have no shadow map. Default NULL.
    pub thickness: *const skinlight_texture,
    /// The lights that shine through the skin. Default NULL.
    pub lights: *const skinlight_light,
    /// The length of `lights`, up to `SKINLIGHT_MAX_LIGHTS`. Default 0.
    pub light_count: u32,
    /// Default `SKINLIGHT_CHANNEL_R`.
    pub matte_channel: MaybeUninit<skinlight_channel>,
    /// Default `SKINLIGHT_MATTE_TEST_NONZERO`.
    pub matte_test: MaybeUninit<skinlight_matte_test>,
    /// The bits of an integer matte that count. Default: all.
    pub matte_mask: u32,
    /// The value of skin, for `SKINLIGHT_MATTE_TEST_EQUAL`. Default 0.
    pub matte_reference: u32,
    /// Default `SKINLIGHT_SPECULAR_MODE_SEPARATE`.
    pub specular_mode: MaybeUninit<skinlight_specular_mode>,
    /// Default `SKINLIGHT_NORMAL_ENCODING_SIGNED`.
    pub normals_encoding: MaybeUninit<skinlight_normal_encoding>,
    /// Default `SKINLIGHT_NORMAL_SPACE_WORLD`.
    pub normals_space: MaybeUninit<skinlight_normal_space>,
    /// Default `SKINLIGHT_CHANNEL_R`.
    pub profile_map_channel: MaybeUninit<skinlight_channel>,
    /// The bits of an integer that hold the slot; they are shifted down to bit 0. Default 0xff.
    pub profile_map_mask: u32,
    /// Default `SKINLIGHT_CHANNEL_R`.
    pub thickness_channel: MaybeUninit<skinlight_channel>,
    /// Thickness is value * `thickness_scale_mm` + `thickness_offset_mm`. Default 1.
    pub thickness_scale_mm: f32,
    /// Default 0.
    pub thickness_offset_mm: f32,
    /// Default `SKINLIGHT_METHOD_DEFAULT`.
    pub method: MaybeUninit<skinlight_method>,
    /// Default: medium.
    pub quality: MaybeUninit<skinlight_quality>,
    /// The profile slot of every pixel, unless there is a profile map. Default 0.
    pub profile: u32,
    /// Multiplies the matte, from 0 (no effect) to 1, the default.
    pub strength: f32,
    /// Multiplies every profile's width, 0.01 to 100. 1, the default, is physical; 2 to 3 looks waxy.
    pub scale: f32,
    /// Default `SKINLIGHT_TRANSMITTANCE_VOLUME`; with the struct of API version 1, `SKINLIGHT_TRANSMITTANCE_GATHERED`.
    pub transmittance: MaybeUninit<skinlight_transmittance>,
    /// Multiplies transmitted light, 0 to 100. 1, the default, is physical.
    pub transmittance_strength: f32,
    /// For the 2009 paper's methods: its alpha, as a multiple of the value that gives the profile its true width. 0 to
    /// 100, default 1.
    pub stretch_alpha: f32,
    /// For the 2009 paper's methods: its beta, for a gradient per pixel at 720 lines. 0 to 100000, default 800.
    pub stretch_beta: f32,
    /// Default `SKINLIGHT_DEBUG_VIEW_NONE`. With any other, bloom is skipped.
    pub debug_view: MaybeUninit<skinlight_debug_view>,
    /// `SKINLIGHT_SCATTERING_CHECK_INPUTS`, or 0, the default.
    pub flags: u32,
    /// A rectangle that holds all the skin, in the same pixels as the frame's `viewport`. Skin outside it may be left as
    /// it is, and one with no area says that there is none. Default NULL: the whole viewport.
    pub skin_rect: *const skinlight_rect,
    /// No skin is nearer than this along the view axis, in scene units. Nearer skin may be diffused too narrowly.
    /// Default 0: unknown.
    pub skin_nearest_distance: f32,
    /// Default `SKINLIGHT_MATTE_MODE_STRENGTH`.
    pub matte_mode: MaybeUninit<skinlight_matte_mode>,
    /// Unless this is 0, the default, a negative matte counts as its absolute value.
    pub matte_absolute: u32,
    /// With no `albedo`, how much of the fine detail in colour, such as brows, stubble and pores, is taken to be albedo
    /// and stays sharp. From 0, the default, where all of it is diffused, to 1.
    pub detail: f32,
    /// Sky and other ambient light, which `SKINLIGHT_TRANSMITTANCE_VOLUME` lets through thin parts. Linear RGB, such that
    /// the host's ambient diffuse light on the side away from the camera is albedo * `ambient`. Default 0, 0, 0.
    pub ambient: [f32; 3],
    /// Keeps the struct free of padding: 0.
    pub reserved: u32,
}
versioned!(skinlight_scattering grew from skin_rect {
    meters_per_unit: 1.0,
    matte_mask: u32::MAX,
    profile_map_mask: 0xff,
    thickness_scale_mm: 1.0,
    strength: Settings::default().strength,
    scale: Settings::default().scale,
    transmittance_strength: Settings::default().transmittance_strength,
    stretch_alpha: Stretch::default().alpha,
    stretch_beta: Stretch::default().beta,
});

impl skinlight_scattering {
    /// # Safety
    /// The header's pointer rules.
    pub(super) unsafe fn read(&self, api: Api) -> Result<Scattering<HostTexture>> {
        let flags = self.flags;
        ensure!(
            flags & !SKINLIGHT_SCATTERING_CHECK_INPUTS == 0,
            SKINLIGHT_ERROR_UNKNOWN_ENUM,
            "scattering.flags is {flags}: give SKINLIGHT_SCATTERING_CHECK_INPUTS or 0"
        );
        ensure!(
            self.reserved == 0,
            SKINLIGHT_ERROR_INVALID_ARGUMENT,
            "scattering.reserved is {}: give 0",
            self.reserved
        );
        let matte_channel = choose("matte_channel", self.matte_channel, CHANNELS)?;
        let reference = choose("matte_test", self.matte_test, MATTE_TESTS)?.then_some(self.matte_reference);
        let mode = choose("specular_mode", self.specular_mode, SPECULAR_MODES)?;
        let encoding = choose("normals_encoding", self.normals_encoding, NORMAL_ENCODINGS)?;
        let space = choose("normals_space", self.normals_space, NORMAL_SPACES)?;
        let profile_channel = choose("profile_map_channel", self.profile_map_channel, CHANNELS)?;
        let thickness_channel = choose("thickness_channel", self.thickness_channel, CHANNELS)?;
        let (scale_mm, offset_mm) = (self.thickness_scale_mm, self.thickness_offset_mm);
        // SAFETY: the caller's promise.
        unsafe {
            let lights = read_array("lights", self.lights, self.light_count, limits::MAX_LIGHTS)?;
            Ok(Scattering {
                depth: read_image("depth", self.depth)?,
                matte: Matte {
                    image: read_image("matte", self.matte)?,
                    channel: matte_channel,
                    mask: self.matte_mask,
                    reference,
                    mode: choose("matte_mode", self.matte_mode, MATTE_MODES)?,
                    absolute: self.matte_absolute != 0,
                },
                camera: read_camera("camera", self.camera, api)?,
                meters_per_unit: self.meters_per_unit,
                specular: read_optional_image("specular", self.specular)?.map(|image| Specular { image, mode }),
                albedo: read_optional_image("albedo", self.albedo)?,
                normals: read_optional_image("normals", self.normals)?.map(|image| Normals { image, encoding, space }),
                profile_map: read_optional_image("profile_map", self.profile_map)?.map(|image| ProfileMap {
                    image,
                    channel: profile_channel,
                    mask: self.profile_map_mask,
                }),
                thickness: read_optional_image("thickness", self.thickness)?.map(|image| ThicknessMap {
                    image,
                    channel: thickness_channel,
                    scale_mm,
                    offset_mm,
                }),
                lights: lights.iter().map(|(name, light)| light.read(name, api)).collect::<Result<_>>()?,
                skin_rect: (!self.skin_rect.is_null()).then(|| self.skin_rect.read_unaligned().into()),
                skin_nearest_distance: self.skin_nearest_distance,
                check_inputs: flags & SKINLIGHT_SCATTERING_CHECK_INPUTS != 0,
                ambient: self.ambient,
                settings: self.settings()?,
            })
        }
    }

    fn settings(&self) -> Result<Settings> {
        Ok(Settings {
            method: choose("method", self.method, METHODS)?,
            quality: choose("quality", self.quality, QUALITIES)?,
            profile: read_slot("profile", self.profile)?,
            strength: self.strength,
            scale: self.scale,
            transmittance: choose("transmittance", self.transmittance, TRANSMITTANCES)?,
            transmittance_strength: self.transmittance_strength,
            stretch: Stretch { alpha: self.stretch_alpha, beta: self.stretch_beta },
            debug_view: choose("debug_view", self.debug_view, DEBUG_VIEWS)?,
            detail: self.detail,
        })
    }
}

/// Sets a struct to its defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn skinlight_scattering_init(
    scattering: *mut skinlight_scattering,
    struct_size: u32,
) -> skinlight_result {
    let (size, mut defaults) = (struct_size as usize, skinlight_scattering::defaults());
    // A program built with the first header keeps the look that it was made with.
    if size > skinlight_scattering::FIRST_SIZE {
        defaults.transmittance = MaybeUninit::new(skinlight_transmittance::Volume);
    }
    // SAFETY: the header's pointer rules.
    guard(|| unsafe { write(scattering, size, defaults) })
}
