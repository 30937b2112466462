//! Texture-space diffusion, and the decision whether a head needs it.

use std::mem::MaybeUninit;

use super::boundary::guard;
use super::camera::{read_camera, skinlight_camera};
use super::commands::{read_commands, run, skinlight_commands};
use super::context::{call, skinlight_context};
use super::error::{Result, ensure};
use super::names;
use super::pointer::{choose, init, output, read, versioned};
use super::profile::read_slot;
use super::result::skinlight_result;
use super::settings::{CHANNELS, MATTE_TESTS, skinlight_channel, skinlight_matte_test};
use super::texture::{read_image, read_optional_image, skinlight_texture};
use crate::host::{Api, HostTexture, Role, Work};
use crate::{
    KernelSizeMap, LightMap, LightMapMethod, LightMapSettings, LightMapUpdate, LightMapView, Matte, StretchMap,
};

/// How a light map is blurred.
#[repr(u32)]
#[derive(Clone, Copy)]
pub enum skinlight_light_map_method {
    /// The sum of Gaussians of d'Eon et al. 2007, which follows a profile.
    Gaussians = 0,
    /// The Poisson disc of Sander et al. 2004. It is much cheaper, and blurs every channel alike.
    PoissonDisc = 1,
}

const METHODS: &[(skinlight_light_map_method, LightMapMethod)] = &[
    (skinlight_light_map_method::Gaussians, LightMapMethod::Gaussians),
    (skinlight_light_map_method::PoissonDisc, LightMapMethod::PoissonDisc),
];

/// One mesh's diffuse light in UV space, and how to diffuse it. Start from `skinlight_light_map_init`. Only `light` is
/// required. The guide is docs/texture-space.md.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct skinlight_light_map {
    /// `sizeof(skinlight_light_map)`.
    pub struct_size: u32,
    /// Default `SKINLIGHT_LIGHT_MAP_METHOD_GAUSSIANS`.
    pub method: MaybeUninit<skinlight_light_map_method>,
    /// Linear diffuse light, best without albedo. Required.
    pub light: *const skinlight_texture,
    /// Receives the covered texels and those within `dilation` of them, and keeps the rest. It has `light`'s size.
    /// Another texture also receives `light`'s alpha. Default NULL: `light`, in place.
    pub output: *const skinlight_texture,
    /// The texels that lie in a chart and are not culled: where a float is above 0, or an integer passes
    /// `coverage_test`. The others give no light and cost no blur. It has `light`'s size. Default NULL: `light`'s
    /// alpha, or all if it has none.
    pub coverage: *const skinlight_texture,
    /// Millimetres of skin for one unit of U, in red, and of V, in green. It may have any size. Default NULL.
    pub stretch: *const skinlight_texture,
    /// A factor on the blur's width, such as a larger one on the ears. It may have any size. Default NULL.
    pub kernel_size: *const skinlight_texture,
    /// Default `SKINLIGHT_CHANNEL_R`.
    pub coverage_channel: MaybeUninit<skinlight_channel>,
    /// Default `SKINLIGHT_MATTE_TEST_NONZERO`.
    pub coverage_test: MaybeUninit<skinlight_matte_test>,
    /// The bits of an integer coverage that count. Default: all.
    pub coverage_mask: u32,
    /// The value of covered texels, for `SKINLIGHT_MATTE_TEST_EQUAL`. Default 0.
    pub coverage_reference: u32,
    /// Multiplies the values in `stretch`, 0.000001 to 1000000. Default 1.
    pub stretch_scale_mm: f32,
    /// Default `SKINLIGHT_CHANNEL_R`.
    pub kernel_size_channel: MaybeUninit<skinlight_channel>,
    /// The factor is value * `kernel_size_scale` + `kernel_size_offset`, held within 0 and 100. -100 to 100, default 1.
    pub kernel_size_scale: f32,
    /// -100 to 100, default 0.
    pub kernel_size_offset: f32,
    /// The profile slot that the Gaussians follow. Default 0.
    pub profile: u32,
    /// Multiplies the width of either method, 0.01 to 100. 1, the default, is physical.
    pub scale: f32,
    /// Millimetres of skin for one unit of U and of V, wherever `stretch` gives no positive number. 0.01 to 1000000;
    /// the default, 500, suits a head that fills its map.
    pub size_mm: [f32; 2],
    /// All the Poisson passes together spread light as far as one even disc of this radius. 0 to 1000; the default, 2,
    /// is like skin.
    pub disc_radius_mm: f32,
    /// Poisson passes, 1 to 8, default 3. More are smoother, and no wider.
    pub disc_passes: u32,
    /// How many texels past the covered ones are filled from the nearest, 0 to 8. The default, 2, serves bilinear
    /// filtering.
    pub dilation: u32,
    /// None is defined: 0.
    pub flags: u32,
}
versioned!(skinlight_light_map {
    coverage_mask: u32::MAX,
    stretch_scale_mm: 1.0,
    kernel_size_scale: 1.0,
    scale: LightMapSettings::default().scale,
    size_mm: LightMapSettings::default().size_mm,
    disc_radius_mm: LightMapSettings::default().disc_radius_mm,
    disc_passes: LightMapSettings::default().disc_passes,
    dilation: LightMapSettings::default().dilation,
});

/// A head as one camera sees it. Start from `skinlight_light_map_view_init`.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct skinlight_light_map_view {
    /// `sizeof(skinlight_light_map_view)`.
    pub struct_size: u32,
    /// The viewport's height, in pixels. Required.
    pub viewport_height: u32,
    /// Only its matrices count. Required.
    pub camera: *const skinlight_camera,
    /// The centre of a sphere around the head, in world space. Default: the origin.
    pub center: [f32; 3],
    /// That sphere's radius, in scene units. Default 0: a point.
    pub radius: f32,
    /// A sphere that spans fewer pixels than this is distant. Default 64; with 0 none is.
    pub reuse_below_pixels: f32,
    /// Not 0 if the output holds a map that was drawn with no texel culled, under lights that still serve. Default 0.
    pub has_whole_map: u32,
}
versioned!(skinlight_light_map_view { reuse_below_pixels: LightMapView::DISTANT_PIXELS });

/// What to do about a head's light map in this frame.
#[repr(u32)]
#[derive(Clone, Copy)]
pub enum skinlight_light_map_update {
    /// The head is out of view. Draw nothing and diffuse nothing.
    Skip = 0,
    /// The head is distant. Shade it with the last map.
    Reuse = 1,
    /// The head is distant and has no whole map. Draw and diffuse one with no texel culled, so that it can turn later.
    RedrawWhole = 2,
    /// The head is near. Draw and diffuse its map, with hidden texels culled.
    RedrawVisible = 3,
}

/// A checked deep copy of the caller's light map.
///
/// # Safety
/// The header's pointer rules.
pub(super) unsafe fn read_light_map(light_map: *const skinlight_light_map) -> Result<LightMap<HostTexture>> {
    // SAFETY: the caller's promise.
    let raw = unsafe { read("light_map", light_map) }?;
    let skinlight_light_map { scale, size_mm, disc_radius_mm, disc_passes, dilation, flags, .. } = raw;
    ensure!(flags == 0, SKINLIGHT_ERROR_UNKNOWN_ENUM, "light_map.flags is {flags}: no flag is defined, so give 0");
    let (method, profile) = (choose("method", raw.method, METHODS)?, read_slot("profile", raw.profile)?);
    let channel = choose("coverage_channel", raw.coverage_channel, CHANNELS)?;
    let reference = choose("coverage_test", raw.coverage_test, MATTE_TESTS)?.then_some(raw.coverage_reference);
    let size_channel = choose("kernel_size_channel", raw.kernel_size_channel, CHANNELS)?;
    // SAFETY: the caller's promise.
    let mut map = unsafe {
        LightMap {
            light: read_image("light", raw.light)?,
            output: read_image("output", if raw.output.is_null() { raw.light } else { raw.output })?,
            coverage: read_optional_image("coverage", raw.coverage)?.map(|image| Matte {
                mask: raw.coverage_mask,
                reference,
                ..Matte::new(image, channel)
            }),
            stretch: read_optional_image("stretch", raw.stretch)?
                .map(|image| StretchMap { image, scale_mm: raw.stretch_scale_mm }),
            kernel_size: read_optional_image("kernel_size", raw.kernel_size)?.map(|image| KernelSizeMap {
                image,
                channel: size_channel,
                scale: raw.kernel_size_scale,
                offset: raw.kernel_size_offset,
            }),
            settings: LightMapSettings { method, profile, scale, size_mm, disc_radius_mm, disc_passes, dilation },
        }
    };
    map.output.texture.role = Role::Output;
    map.validate().map_err(|error| names::rename(error, names::LIGHT_MAP))?;
    Ok(map)
}

/// Sets a struct to its defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn skinlight_light_map_init(
    light_map: *mut skinlight_light_map,
    struct_size: u32,
) -> skinlight_result {
    // SAFETY: the header's pointer rules.
    unsafe { init(light_map, struct_size) }
}

/// Sets a struct to its defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn skinlight_light_map_view_init(
    view: *mut skinlight_light_map_view,
    struct_size: u32,
) -> skinlight_result {
    // SAFETY: the header's pointer rules.
    unsafe { init(view, struct_size) }
}

/// Whether a head's light map needs drawing, from the frustum and the head's size on screen. It needs no context.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn skinlight_choose_light_map_update(
    view: *const skinlight_light_map_view,
    update: *mut skinlight_light_map_update,
) -> skinlight_result {
    let choose = || {
        // SAFETY: the header's pointer rules.
        let raw = unsafe { read("view", view) }?;
        // SAFETY: the same. The API only gives defaults to fields that are not used here.
        let camera = unsafe { read_camera("camera", raw.camera, Api::Vulkan) }?;
        let mut view = LightMapView::new(camera, raw.viewport_height, raw.center, raw.radius);
        (view.reuse_below_pixels, view.has_whole_map) = (raw.reuse_below_pixels, raw.has_whole_map != 0);
        Ok(match view.update()? {
            LightMapUpdate::Skip => skinlight_light_map_update::Skip,
            LightMapUpdate::Reuse => skinlight_light_map_update::Reuse,
            LightMapUpdate::RedrawWhole => skinlight_light_map_update::RedrawWhole,
            LightMapUpdate::RedrawVisible => skinlight_light_map_update::RedrawVisible,
        })
    };
    // SAFETY: the header's pointer rules.
    guard(|| unsafe { output("update", update, choose) })
}

/// `skinlight_prepare` for a light map.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn skinlight_prepare_light_map(
    context: *mut skinlight_context,
    light_map: *const skinlight_light_map,
) -> skinlight_result {
    // SAFETY: the header's pointer rules.
    unsafe { call(context, |runtime| Ok(runtime.prepare(Work::LightMap(&read_light_map(light_map)?))?)) }
}

/// Records a light map's diffusion, as `skinlight_record` records a frame and under the same rules.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn skinlight_record_light_map(
    context: *mut skinlight_context,
    commands: *const skinlight_commands,
    light_map: *const skinlight_light_map,
) -> skinlight_result {
    // SAFETY: the header's pointer rules, and its rules for textures and commands.
    unsafe {
        call(context, |runtime| {
            let commands = read_commands(commands)?;
            run(runtime, Work::LightMap(&read_light_map(light_map)?), Some(commands))
        })
    }
}

/// Diffuses a light map. It submits as `skinlight_apply` does, under the same rules for queues, threads and textures.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn skinlight_apply_light_map(
    context: *mut skinlight_context,
    light_map: *const skinlight_light_map,
) -> skinlight_result {
    // SAFETY: the header's pointer rules, and its rule that each texture is as described.
    unsafe { call(context, |runtime| run(runtime, Work::LightMap(&read_light_map(light_map)?), None)) }
}
