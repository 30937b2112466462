//! One pass for each light, each adding to the one before, and for gathered light a last pass that smooths it.

use glam::{DMat3, Mat4};

use super::PlannedLight;
use crate::effects::image::Describe;
use crate::effects::scattering::inputs::{NormalEncoding, NormalSpace};
use crate::effects::scattering::settings::{Quality, Transmittance};
use crate::effects::scattering::stage::{LIGHT_ONLY, PACKED, Stage};
use crate::effects::scattering::tables::{self, COLUMNS, FACTS};
use crate::effects::schedule::{Pass, Plan, Scratch, Source, Table, Uniform, shader};
use crate::profiles::Profile;

/// `Receiving` in `shaders/transmittance/receiver.wgsl`.
#[repr(C)]
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
struct Receiving {
    normal_to_lens: [[f32; 4]; 3],
    thickness_scale_mm: f32,
    thickness_offset_mm: f32,
}

/// For each distance, the light per octave of distance, 2π r² R(r), and the share beyond it.
static RADIAL: Table = Table { label: "radial profile", format: PACKED, width: COLUMNS, rows: 1, fill: radial };

fn radial(profile: &Profile) -> Vec<u8> {
    let per_log = |r: f32| profile.density(r).map(|density| density * std::f32::consts::TAU * r * r);
    let texel = |r: f32| {
        [per_log(r), profile.share_beyond(r)].map(|light| tables::pack_light(light.map(|value| value * 4096.0)))
    };
    // The middle of each column, as `radial_column` finds it.
    let distances = (0..COLUMNS).map(|column| f32::from_bits(((column + 105 * 16) << 19) + (1 << 18)).sqrt());
    bytemuck::cast_slice(&distances.map(texel).collect::<Vec<_>>()).to_vec()
}

/// Light that has come through varies over millimetres, not pixels, so it is gathered on the coarsest level that has
/// at least this many lines; at high, twice as many.
const GATHERED_LINES: u32 = 220;

/// Transmitted light, at full or half size.
#[derive(Clone, Copy)]
pub struct Transmitted {
    /// The first word of each texel is its light.
    pub light: Scratch,
    /// Packed texels of the same size, for their tags.
    pub tags: Scratch,
}

/// The level that transmitted light is found at, if any light shines through.
pub fn level<T>(plan: &Plan<'_, T>, stage: &Stage<'_, T>) -> Option<u32> {
    let settings = &stage.scattering.settings;
    let is_on = settings.transmittance != Transmittance::Off && settings.transmittance_strength > 0.0;
    let lines = plan.viewport.height.min(plan.viewport.width);
    let level = match settings.transmittance {
        Transmittance::Gathered | Transmittance::Volume => {
            (lines / GATHERED_LINES).clamp(2, 8).ilog2() - u32::from(settings.quality == Quality::High)
        }
        _ => 0,
    };
    (is_on && !stage.lights.is_empty()).then_some(level)
}

/// Adds the passes, if any light shines through.
///
/// `levels` are the skin's packed texels down to [`level`], of which only the tags are read; full size is needed only if
/// that is the level. The smaller scratch textures of packed texels that are called `spare` may be overwritten.
pub fn plan<'a, T: Describe>(
    plan: &mut Plan<'a, T>,
    stage: &Stage<'a, T>,
    levels: &[Option<Scratch>],
    spare: &'static str,
) -> Option<Transmitted> {
    let level = level(plan, stage)?;
    let (texels, tags) = (levels[level as usize]?, levels[level.min(1) as usize]?);
    let settings = &stage.scattering.settings;
    let gathers = settings.transmittance != Transmittance::SingleTap;
    let rough = plan.scratch(if level == 0 { "rough" } else { spare }, PACKED, level);
    let mut light = plan.scratch("transmitted", if level <= 1 { LIGHT_ONLY } else { PACKED }, level);
    let taps: u32 = match settings.quality {
        Quality::Low => 5,
        Quality::Medium => 10,
        Quality::High => 12,
    };
    let receiving = receiving(plan, stage);

    // Passes take turns with the two textures, so that the last writes `light`.
    let count = stage.lights.len() + usize::from(gathers);
    let target = |index: usize| if (count - index) % 2 == 1 { light } else { rough };
    for (index, lamp) in stage.lights.iter().enumerate() {
        let (label, form, taps) = match gathers && !matches!(lamp.shadow, Source::Absent) {
            true => ("transmit gathered", shader!("transmittance/gathered"), taps),
            false => ("transmit single tap", shader!("transmittance/single_tap"), 0),
        };
        let pass = stage.skin_pass(label, &[shader!("transmittance/transmit"), form], target(index));
        let pass = with_light(plan, stage, pass, lamp, receiving, texels, taps);
        let earlier_mask = plan.uniform(&if index == 0 { 0 } else { u32::MAX });
        plan.push(
            pass.constant("TAPS", taps as i32)
                .constant("HAS_ALBEDO", stage.scattering.albedo.is_some())
                .uniform("earlier_mask: u32", earlier_mask)
                .read("earlier", index.checked_sub(1).map_or(texels, target), 1)
                .read("seen", tags, taps)
                .read("radial", Source::Table(&RADIAL), taps.max(1))
                .read("facts", Source::Table(&FACTS), 1),
        );
    }
    if gathers {
        let pass = stage.skin_pass("transmit smooth", &[shader!("transmittance/smooth")], light);
        plan.push(pass.read("texels", texels, 1).read("rough", rough, 25));
    }
    for finer in (1..level).rev() {
        let target = plan.scratch(spare, PACKED, finer);
        let pass = stage.skin_pass(
            "transmit enlarge",
            &[shader!("scattering/enlarge"), shader!("transmittance/enlarge")],
            target,
        );
        plan.push(pass.read("texels", levels[finer as usize], 1).read("coarser", light, 4));
        light = target;
    }
    Some(Transmitted { light, tags })
}

/// Adds a pass that finds the thickness towards the first light, for the debug view.
pub fn thickness<'a, T: Describe>(plan: &mut Plan<'a, T>, stage: &Stage<'a, T>, texels: Scratch) -> Option<Scratch> {
    let light = stage.lights.first()?;
    let target = plan.scratch("thickness", wgpu::TextureFormat::R16Float, 0);
    let pass = stage.skin_pass("thickness", &[shader!("transmittance/thickness")], target);
    let receiving = receiving(plan, stage);
    let pass = with_light(plan, stage, pass, light, receiving, texels, 0);
    plan.push(pass);
    Some(target)
}

fn receiving<'a, T: Describe>(plan: &mut Plan<'a, T>, stage: &Stage<'a, T>) -> Uniform {
    let scattering = stage.scattering;
    let mut to_lens = DMat3::from_mat4(stage.lens.from_world);
    if scattering.normals.as_ref().is_some_and(|normals| normals.space == NormalSpace::View) {
        to_lens *= DMat3::from_mat4(Mat4::from_cols_array_2d(&scattering.camera.view).as_dmat4()).inverse();
    }
    let to_lens = to_lens * to_lens.determinant().abs().cbrt().recip();
    let [thickness_scale_mm, thickness_offset_mm] = scattering
        .thickness
        .as_ref()
        .map_or([0.0; 2], |map| [map.scale_mm, map.offset_mm].map(|mm| mm / scattering.settings.scale));
    plan.uniform(&Receiving {
        normal_to_lens: [0, 1, 2].map(|column| to_lens.col(column).as_vec3().extend(0.0).to_array()),
        thickness_scale_mm,
        thickness_offset_mm,
    })
}

/// Gives a pass `receiver_at` and the functions of `light.wgsl`.
fn with_light<'a, T: Describe>(
    plan: &mut Plan<'a, T>,
    stage: &Stage<'a, T>,
    pass: Pass<'a, T>,
    light: &PlannedLight<'a, T>,
    receiving: Uniform,
    texels: Scratch,
    taps: u32,
) -> Pass<'a, T> {
    let scattering = stage.scattering;
    let encoding = scattering.normals.as_ref().map(|normals| normals.encoding);
    let thickness = scattering.thickness.as_ref().filter(|_| matches!(light.shadow, Source::Absent));
    let source =
        if thickness.is_some() { shader!("transmittance/thickness_map") } else { shader!("transmittance/shadow_map") };
    let candidates = 4 * texels.level.min(1);
    stage
        .with_matte(pass, if thickness.is_some() { candidates } else { 0 })
        .include(&[shader!("transmittance/receiver"), shader!("transmittance/light"), source])
        .constant("RADIAL_SHADOW", light.is_radial)
        .constant("SEVERAL_VIEWS", light.has_several_views())
        .constant("UNSIGNED_NORMALS", encoding == Some(NormalEncoding::Unsigned))
        .constant("OCTAHEDRAL_NORMALS", encoding == Some(NormalEncoding::Octahedral))
        .constant("THICKNESS_CHANNEL", thickness.map_or(0, |map| map.channel.component()))
        .uniform("receiving: Receiving", receiving)
        .uniform("light: Light", plan.uniform(&light.block))
        .constant("HAS_SMALLER_SIZE", texels.level > 0)
        .read("texels", texels, 1)
        .read("depth", &scattering.depth, candidates.max(1) + if encoding.is_some() { 0 } else { 4 })
        .read("normals", scattering.normals.as_ref().map(|normals| &normals.image), 1)
        .read("thickness", thickness.map(|map| &map.image), 1)
        .read("shadow", light.shadow, 1 + taps)
}
