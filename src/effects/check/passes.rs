//! The passes that measure a frame's inputs. They share no shader with the effects, only the reduction to a [`Lens`].
//!
//! | pass | one texel for each | holds |
//! | --- | --- | --- |
//! | matte | block of 8 × 8 pixels | a bit for each pixel |
//! | depth | block | counts of its skin, and one pixel that stands for it |
//! | rows | row of blocks, and statistic | the statistic over that row |
//! | total | statistic | the [row](super::row) that is read back |

use bytemuck::{Pod, Zeroable};
use glam::{DMat4, DVec3, Mat4, Vec3};
use wgpu::TextureFormat::{Rg32Uint, Rgba32Uint};

use super::row::{FACT_TEXELS, Facts, MOST_TEXELS, SCREEN_TEXELS, matrices};
use crate::effects::camera::{Camera, DepthEncoding};
use crate::effects::image::{Describe, Rect};
use crate::effects::lens::{Lens, LensBlock};
use crate::effects::limits::MAX_SHADOW_VIEWS;
use crate::effects::scattering::light::{Light, LightKind, ShadowMap};
use crate::effects::scattering::settings::{Scattering, Transmittance};
use crate::effects::schedule::{Pass, Plan, ProfileSlots, Scratch, Source, shader};
use crate::error::Result;

const BLOCK_LEVEL: u32 = 3;
/// Rounding may take z/w this far outside 0..1.
const DEVICE_SLACK: f32 = 1e-3;
/// A distance may lie this many times outside the projection's planes, which the host need not keep exact.
const DISTANCE_SLACK: f32 = 2.0;

/// `Check` in `shaders/check/block.wgsl`, where the fields are described.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
struct CheckBlock {
    lens: LensBlock,
    first_pixel: [u32; 2],
    end_pixel: [u32; 2],
    blocks: [u32; 2],
    stored_range: [f32; 2],
    matte_mask: u32,
    matte_reference: u32,
    matte_when_equal: u32,
    matte_absolute: u32,
    facts: Facts,
}

/// `MapView` in `shaders/check/map.wgsl`.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
struct ViewBlock {
    lens: LensBlock,
    from_camera: [[f32; 4]; 3],
    origin: [u32; 2],
    size: [f32; 2],
    depth_range_mm: [f32; 2],
    layer: [u32; 2],
}

/// `Map` in `shaders/check/map.wgsl`, where the fields are described.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
struct MapBlock {
    position: [f32; 3],
    range_mm: f32,
    direction: [f32; 3],
    least_cosine: f32,
    bias_mm: f32,
    gives_thickness: f32,
    view_count: [u32; 2],
    views: [ViewBlock; MAX_SHADOW_VIEWS as usize],
}

/// Puts the check before the passes of `plan`, which may overwrite the matte. `scattering` is already validated.
pub fn plan<'a, T: Describe>(
    plan: &mut Plan<'a, T>,
    scattering: &'a Scattering<T>,
    profiles: &ProfileSlots,
) -> Result<()> {
    let Scattering { matte, camera, settings, .. } = scattering;
    let viewport = plan.viewport;
    let size = [viewport.width, viewport.height];
    let mm_per_unit = 1000.0 * f64::from(scattering.meters_per_unit) / f64::from(settings.scale);
    let lens = Lens::new("camera", camera, size, mm_per_unit, None)?;
    let maps = maps(scattering);
    let facts = facts(scattering, profiles, size, maps.iter().map(|(bit, ..)| 1 << bit).sum());

    let bits = plan.scratch("check matte", Rg32Uint, BLOCK_LEVEL);
    let blocks = plan.scratch("check depth", Rgba32Uint, BLOCK_LEVEL);
    let statistics = (SCREEN_TEXELS + maps.len()) as u32;
    let rows = Scratch { name: "check rows", size: [statistics, blocks.size[1]], ..blocks };
    let total = Scratch { name: "check total", size: [statistics + FACT_TEXELS as u32, 1], ..blocks };
    let skin = scattering.skin_rect.unwrap_or(viewport);
    let inside =
        |x: u32, y: u32| [x.saturating_sub(viewport.x).min(size[0]), y.saturating_sub(viewport.y).min(size[1])];
    let check = plan.uniform(&CheckBlock {
        lens: lens.block,
        first_pixel: inside(skin.x, skin.y),
        end_pixel: inside(skin.x.saturating_add(skin.width), skin.y.saturating_add(skin.height)),
        blocks: blocks.size,
        stored_range: facts.stored_range,
        matte_mask: matte.mask,
        matte_reference: matte.reference.unwrap_or(0),
        matte_when_equal: matte.reference.is_some().into(),
        matte_absolute: matte.absolute.into(),
        facts,
    });
    let pass = |label, source, target: Scratch| {
        Pass::new(label, &[shader!("scattering/lens"), shader!("check/block"), source], target)
            .constant("IS_DISTANCE", facts.is_distance != 0)
            .constant("IS_RADIAL", lens.is_radial)
            .uniform("check: Check", check)
    };
    let along_rows = |source, column: usize, width: usize| {
        let columns = Rect { x: column as u32, y: 0, width: width as u32, height: rows.size[1] };
        pass("check rows", source, rows).read("blocks", blocks, blocks.size[0]).within(columns)
    };

    // The matte has a pass of its own, because OpenGL cannot show one draw both the depth and the stencil of a texture.
    let mut passes = vec![
        pass("check matte", shader!("check/matte"), bits)
            .constant("MATTE_CHANNEL", matte.channel.component())
            .read("matte", Source::channel(&matte.image, matte.channel), 64)
            .on_sample(0),
        pass("check depth", shader!("check/depth"), blocks)
            .constant("ONE_IS_CLEAR", facts.is_distance == 0 || camera.depth_scale != 1.0)
            .read("skin", bits, 1)
            .read("depth", &scattering.depth, 64)
            .on_sample(0),
        along_rows(shader!("check/screen"), 0, SCREEN_TEXELS),
    ];
    for (index, &(bit, light, map)) in maps.iter().enumerate() {
        let is_last_of_light = maps.get(index + 1).is_none_or(|next| next.0 / 2 != bit / 2);
        let mut block = map_block(light, map, &lens, mm_per_unit)?;
        block.gives_thickness = f32::from(is_last_of_light && scattering.thickness.is_none());
        let layers = map.views.iter().map(|view| view.layer);
        let (first, last) = match plan.capabilities.binds_parts_of_textures {
            true => (layers.clone().min().unwrap_or(0), layers.max().unwrap_or(0)),
            false => (0, map.texture.info().layers - 1),
        };
        block.views.iter_mut().for_each(|view| view.layer[0] = view.layer[0].saturating_sub(first));
        passes.push(
            along_rows(shader!("check/map"), SCREEN_TEXELS + index, 1)
                .constant("MAP_IS_RADIAL", map.views[0].camera.depth_encoding == DepthEncoding::Radial)
                .uniform("map: Map", plan.uniform(&block))
                .read("shadow", Source::Layers(&map.texture, first, last), blocks.size[0])
                .continuing(),
        );
    }
    passes.push(pass("check total", shader!("check/total"), total).read("rows", rows, rows.size[1]));
    plan.prepend(passes);
    plan.readback = Some(total);
    Ok(())
}

/// The maps in use, each with its bit of [`Facts::maps`], as far as the row has room.
fn maps<T>(scattering: &Scattering<T>) -> Vec<(usize, &Light<T>, &ShadowMap<T>)> {
    let settings = &scattering.settings;
    let transmits = settings.transmittance != Transmittance::Off && settings.transmittance_strength > 0.0;
    let lights = scattering.lights.iter().enumerate().filter(|_| transmits);
    let maps = lights.flat_map(|(index, light)| {
        let both = (2 * index..).zip([&light.shadow, &light.skin_map]);
        both.filter_map(move |(bit, map)| Some((bit, light, map.as_ref()?)))
    });
    maps.take(MOST_TEXELS - SCREEN_TEXELS - FACT_TEXELS).collect()
}

fn facts<T>(scattering: &Scattering<T>, profiles: &ProfileSlots, size: [u32; 2], maps: u64) -> Facts {
    let Scattering { camera, settings, .. } = scattering;
    let slots = match scattering.profile_map {
        Some(_) => 0..=(profiles.count() - 1).min(u8::MAX.into()) as u8,
        None => settings.profile..=settings.profile,
    };
    let radii = slots.map(|slot| profiles.reach(Some(slot)).radius_mm);
    let is_distance = matches!(camera.depth_encoding, DepthEncoding::Linear | DepthEncoding::Radial);
    Facts {
        longer_side: size[0].max(size[1]),
        matrices: matrices_of(camera),
        maps: [maps as u32, (maps >> 32) as u32],
        radius_mm: radii.fold([f32::MAX, 0.0], |[least, most], radius| [least.min(radius), most.max(radius)]),
        stored_range: if is_distance { distance_range(camera, size) } else { [-DEVICE_SLACK, 1.0 + DEVICE_SLACK] },
        is_distance: is_distance.into(),
        has_skin_rect: scattering.skin_rect.is_some().into(),
        scale: settings.scale,
        meters_per_unit: scattering.meters_per_unit,
    }
}

/// An identity view alone is no mistake: an engine may work in view space.
fn matrices_of(camera: &Camera) -> u32 {
    let projection = Mat4::from_cols_array_2d(&camera.projection);
    let is_one = |value: f32| (value.abs() - 1.0).abs() < 1e-4;
    let is_flat = projection.row(3).truncate() == Vec3::ZERO && camera.view == Mat4::IDENTITY.to_cols_array_2d();
    if projection == Mat4::IDENTITY {
        matrices::IDENTITY
    } else if is_flat && is_one(projection.w_axis.x) && is_one(projection.w_axis.y) {
        matrices::FLAT
    } else {
        matrices::PLAUSIBLE
    }
}

/// The stored distances that lie between the projection's planes, whether its clip depth starts at 0 or at −1.
fn distance_range(camera: &Camera, size: [u32; 2]) -> [f32; 2] {
    let planes = [DepthEncoding::ZeroToOne, DepthEncoding::NegativeOneToOne].map(|depth_encoding| {
        let lens = Lens::new("camera", &Camera { depth_encoding, ..*camera }, size, 1.0, None).ok();
        lens.filter(|lens| lens.is_perspective).map(|lens| lens.depth_range_mm())
    });
    let [Some(a), Some(b)] = planes else { return [f32::MIN, f32::MAX] };
    let ends = [a[0].min(b[0]) / DISTANCE_SLACK, a[1].max(b[1]) * DISTANCE_SLACK].map(|end| end / camera.depth_scale);
    [ends[0].min(ends[1]), ends[0].max(ends[1])]
}

fn map_block<T: Describe>(light: &Light<T>, map: &ShadowMap<T>, camera: &Lens, mm_per_unit: f64) -> Result<MapBlock> {
    let (info, direction) = (map.texture.info(), Vec3::from(light.direction).as_dvec3());
    let mut block = MapBlock { range_mm: f32::MAX, least_cosine: -2.0, ..MapBlock::zeroed() };
    if light.kind != LightKind::Directional {
        block.position = camera.from_world.transform_point3(Vec3::from(light.position).as_dvec3()).as_vec3().into();
        if light.range > 0.0 {
            block.range_mm = (f64::from(light.range) * mm_per_unit) as f32;
        }
    }
    if light.kind == LightKind::Spot {
        block.direction = camera.from_world.transform_vector3(direction).normalize().as_vec3().into();
        block.least_cosine = light.outer_angle.cos();
    }
    let most_bias = map.views.iter().map(|view| map.bias + view.bias + view.normal_bias).fold(0.0, f32::max);
    block.bias_mm = (f64::from(most_bias) * mm_per_unit) as f32;
    block.view_count[0] = map.views.len() as u32;
    let forward: Option<DVec3> = (light.kind == LightKind::Directional).then_some(direction);
    for (view, slot) in map.views.iter().zip(&mut block.views) {
        let rect = view.rect.unwrap_or(Rect { x: 0, y: 0, width: info.width, height: info.height });
        let lens = Lens::new("camera", &view.camera, [rect.width, rect.height], mm_per_unit, forward)?;
        let from_camera: DMat4 = lens.from_world * camera.from_world.inverse();
        *slot = ViewBlock {
            lens: lens.block,
            from_camera: [0, 1, 2].map(|row| from_camera.row(row).as_vec4().into()),
            origin: [rect.x, rect.y],
            size: [rect.width as f32, rect.height as f32],
            depth_range_mm: lens.depth_range_mm(),
            layer: [view.layer, 0],
        };
    }
    Ok(block)
}
