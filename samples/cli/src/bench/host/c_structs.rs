//! A frame and its profiles as a C host would write them.

use std::any::Any;
use std::mem::MaybeUninit;
use std::ptr::null;

use anyhow::{Context, Result, bail};
use skinlight::ffi::*;
use skinlight::profiles::{Model, Profile};
use skinlight::{Camera, Frame, Image, Light, Rect, Scattering, ShadowMap};

/// A struct of the C API with its defaults, from its `_init` function.
pub fn defaults<T>(init: unsafe extern "C" fn(*mut T, u32) -> skinlight_result) -> T {
    let mut value = MaybeUninit::zeroed();
    // SAFETY: the function is given room for one struct and its true size, and any bits are a valid struct.
    unsafe {
        init(value.as_mut_ptr(), size_of::<T>() as u32);
        value.assume_init()
    }
}

/// The value of a C enum that has this number.
pub fn numbered<E>(number: u32) -> MaybeUninit<E> {
    const { assert!(size_of::<E>() == size_of::<u32>()) };
    // SAFETY: the sizes are equal, and a `MaybeUninit` may hold any bits.
    unsafe { std::mem::transmute_copy(&number) }
}

fn rect(Rect { x, y, width, height }: Rect) -> skinlight_rect {
    skinlight_rect { x, y, width, height }
}

/// Owns the structs that others point to. The Rust enums list their values in the order of the C ones, some of which
/// start with one more, for the default.
#[derive(Default)]
pub struct Structs(Vec<Box<dyn Any>>);

impl Structs {
    fn keep<T: 'static>(&mut self, items: impl Into<Vec<T>>) -> *const T {
        let items: Vec<T> = items.into();
        let first = items.as_ptr();
        self.0.push(Box::new(items));
        first
    }

    fn image(&mut self, image: Option<&Image<skinlight_texture>>) -> *const skinlight_texture {
        image.map_or(null(), |Image { texture, layer, mip, encoding, .. }| {
            self.keep([skinlight_texture {
                layer: *layer,
                mip: *mip,
                encoding: numbered(*encoding as u32),
                ..*texture
            }])
        })
    }

    fn camera(&mut self, camera: &Camera) -> *const skinlight_camera {
        self.keep([skinlight_camera {
            view: bytemuck::cast(camera.view),
            projection: bytemuck::cast(camera.projection),
            depth_encoding: numbered(camera.depth_encoding as u32 + 1),
            depth_scale: camera.depth_scale,
            y_direction: numbered(camera.y_direction as u32 + 1),
            ..defaults(skinlight_camera_init)
        }])
    }

    fn map(
        &mut self,
        map: &ShadowMap<skinlight_texture>,
    ) -> (*const skinlight_texture, *const skinlight_shadow_view, u32) {
        let views = map.views.iter().map(|view| skinlight_shadow_view {
            layer: view.layer,
            camera: self.camera(&view.camera),
            rect: rect(view.rect.unwrap_or_default()),
            sphere_center: view.sphere.map_or([0.0; 3], |sphere| sphere.center),
            sphere_radius: view.sphere.map_or(0.0, |sphere| sphere.radius),
            bias: view.bias,
            normal_bias: view.normal_bias,
            ..defaults(skinlight_shadow_view_init)
        });
        let views: Vec<_> = views.collect();
        (self.keep([map.texture]), self.keep(views), map.views.len() as u32)
    }

    fn light(&mut self, light: &Light<skinlight_texture>) -> skinlight_light {
        let Light { color, position, direction, range, inner_angle, outer_angle, .. } = *light;
        let (kind, unset) = (numbered(light.kind as u32), defaults(skinlight_light_init));
        let mut raw = skinlight_light { kind, color, position, direction, range, inner_angle, outer_angle, ..unset };
        if let Some(map) = &light.shadow {
            (raw.shadow_map, raw.shadow_views, raw.shadow_view_count) = self.map(map);
            (raw.shadow_bias, raw.shadow_slope_bias) = (map.bias, map.slope_bias);
        }
        if let Some(map) = &light.skin_map {
            (raw.skin_map, raw.skin_views, raw.skin_view_count) = self.map(map);
        }
        raw
    }

    fn scattering(&mut self, scattering: &Scattering<skinlight_texture>) -> *const skinlight_scattering {
        let Scattering { matte, settings, .. } = scattering;
        let lights: Vec<_> = scattering.lights.iter().map(|light| self.light(light)).collect();
        let mut raw = skinlight_scattering {
            meters_per_unit: scattering.meters_per_unit,
            depth: self.image(Some(&scattering.depth)),
            matte: self.image(Some(&matte.image)),
            camera: self.camera(&scattering.camera),
            albedo: self.image(scattering.albedo.as_ref()),
            light_count: lights.len() as u32,
            lights: self.keep(lights),
            matte_channel: numbered(matte.channel as u32),
            matte_test: numbered(matte.reference.is_some().into()),
            matte_mask: matte.mask,
            matte_reference: matte.reference.unwrap_or(0),
            matte_mode: numbered(matte.mode as u32),
            matte_absolute: matte.absolute.into(),
            method: numbered(settings.method as u32),
            quality: numbered(settings.quality as u32 + 1),
            profile: settings.profile.into(),
            transmittance: numbered(settings.transmittance as u32),
            stretch_alpha: settings.stretch.alpha,
            stretch_beta: settings.stretch.beta,
            strength: settings.strength,
            scale: settings.scale,
            transmittance_strength: settings.transmittance_strength,
            detail: settings.detail,
            skin_rect: scattering.skin_rect.map_or(null(), |bounds| self.keep([rect(bounds)])),
            skin_nearest_distance: scattering.skin_nearest_distance,
            ambient: scattering.ambient,
            ..defaults(skinlight_scattering_init)
        };
        if let Some(input) = &scattering.specular {
            (raw.specular, raw.specular_mode) = (self.image(Some(&input.image)), numbered(input.mode as u32));
        }
        if let Some(input) = &scattering.normals {
            raw.normals = self.image(Some(&input.image));
            (raw.normals_encoding, raw.normals_space) = (numbered(input.encoding as u32), numbered(input.space as u32));
        }
        if let Some(input) = &scattering.profile_map {
            raw.profile_map = self.image(Some(&input.image));
            (raw.profile_map_channel, raw.profile_map_mask) = (numbered(input.channel as u32), input.mask);
        }
        if let Some(input) = &scattering.thickness {
            (raw.thickness, raw.thickness_channel) = (self.image(Some(&input.image)), numbered(input.channel as u32));
            (raw.thickness_scale_mm, raw.thickness_offset_mm) = (input.scale_mm, input.offset_mm);
        }
        self.keep([raw])
    }

    /// It is valid for as long as `self` lives.
    pub fn frame(&mut self, frame: &Frame<skinlight_texture>) -> skinlight_frame {
        let bloom = frame.bloom.map(|skinlight::Bloom { intensity, radius, threshold, knee, .. }| skinlight_bloom {
            intensity,
            radius,
            threshold,
            knee,
            ..defaults(skinlight_bloom_init)
        });
        skinlight_frame {
            pre_exposure: frame.pre_exposure,
            color: self.image(Some(&frame.color)),
            output: self.image(Some(&frame.output)),
            scattering: frame.scattering.as_ref().map_or(null(), |scattering| self.scattering(scattering)),
            bloom: bloom.map_or(null(), |bloom| self.keep([bloom])),
            viewport: rect(frame.viewport.unwrap_or_default()),
            ..defaults(skinlight_frame_init)
        }
    }

    /// It is valid for as long as `self` lives.
    pub fn profile(&mut self, profile: &Profile) -> Result<skinlight_profile> {
        let mut raw = defaults(skinlight_profile_init);
        (raw.albedo, raw.transmittance_tint) = (profile.albedo(), profile.transmittance_tint());
        raw.model = MaybeUninit::new(match *profile.model() {
            Model::Burley { distance_mm } => {
                raw.distance_mm = distance_mm;
                skinlight_profile_model::Burley
            }
            Model::Gaussians(ref lobes) => {
                let lobes =
                    lobes.iter().map(|lobe| skinlight_lobe { weight: lobe.weight, variance_mm2: lobe.variance_mm2 });
                raw.lobe_count = lobes.len().try_into().context("too many lobes")?;
                raw.lobes = self.keep(lobes.collect::<Vec<_>>());
                skinlight_profile_model::Gaussians
            }
            Model::Measured { reduced_scattering_per_mm, absorption_per_mm, ior } => {
                (raw.reduced_scattering_per_mm, raw.absorption_per_mm, raw.ior) =
                    (reduced_scattering_per_mm, absorption_per_mm, ior);
                skinlight_profile_model::Measured
            }
            ref other => bail!("{other:?} has no form in C"),
        });
        Ok(raw)
    }
}
