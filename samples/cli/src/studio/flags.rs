//! The flags that set up a shot, for `view` and `render`.

use anyhow::{Result, ensure};
use clap::value_parser;
use glam::Vec3;

use super::scene::MOST_LAMPS;
use super::{Diffusion, Knob, Lamp, Scene, Shading};
use crate::effect_flags::EffectFlags;
use crate::flags::{numbers, within};
use crate::names::Named;

/// The flags that set up a shot.
#[derive(clap::Args)]
#[command(next_help_heading = "Shot")]
pub struct SceneFlags {
    /// Where the camera is, in degrees from the front and above level [default: 22,2].
    #[arg(long, value_name = "AZIMUTH,ELEVATION", allow_hyphen_values = true)]
    #[arg(value_parser = |text: &str| numbers(text, &[2], "AZIMUTH,ELEVATION"))]
    camera: Option<std::vec::Vec<f32>>,
    /// Its distance from the target [default: 3.8 heads].
    #[arg(long, value_name = "METERS", value_parser = within(1e-3..=1e5))]
    distance: Option<f32>,
    /// Its vertical field of view [default: 20].
    #[arg(long, value_name = "DEGREES", value_parser = within(1.0..=120.0))]
    fov: Option<f32>,
    /// What it looks at, in metres from the middle of the head.
    #[arg(long, value_name = "X,Y,Z", allow_hyphen_values = true)]
    #[arg(value_parser = |text: &str| numbers(text, &[3], "X,Y,Z").map(|point| Vec3::from_slice(&point)))]
    target: Option<Vec3>,
    /// A shadowed light, up to three times [default: a key and a back light].
    #[arg(long, value_name = "AZIMUTH,ELEVATION,INTENSITY[,R,G,B]", allow_hyphen_values = true, value_parser = lamp)]
    light: Vec<Lamp>,
    /// Raises all light.
    #[arg(long, value_name = "STOPS", allow_negative_numbers = true, value_parser = within(-8.0..=8.0))]
    exposure: Option<f32>,
    /// The side of each shadow map; a smaller one gives softer shadows [default: 2048].
    #[arg(long, value_name = "TEXELS", value_parser = value_parser!(u32).range(16..=8192))]
    shadow_size: Option<u32>,
    /// One of the material's settings, any number of times; --help lists them.
    #[arg(long, value_name = "NAME=VALUE", value_parser = setting, long_help = list_knobs())]
    set: Vec<(&'static Knob, f32)>,
    /// Show this share of the width, from the left, with no effects.
    #[arg(long, value_name = "SHARE", value_parser = within(0.0..=1.0))]
    split: Option<f32>,
    /// Samples along each side of a pixel [default: 1].
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..=4))]
    supersample: Option<u32>,
    /// Roll highlights off, in place of clipping them as `apply` does.
    #[arg(long)]
    tone_curve: bool,

    /// How diffusion is computed [default: pyramid, which is also called default].
    #[arg(long, value_parser = Diffusion::parser(), help_heading = "Effects")]
    method: Option<Diffusion>,
    /// The side of the light map, in texture space [default: 1024].
    #[arg(long, value_name = "TEXELS", value_parser = value_parser!(u32).range(16..=8192), help_heading = "Effects")]
    light_map_size: Option<u32>,
    /// Leave the texels that the camera cannot see out of the light map.
    #[arg(long, help_heading = "Effects")]
    cull_light_map: bool,
    #[command(flatten)]
    effects: EffectFlags,
}

impl SceneFlags {
    /// The shot of a head that is `head_height` metres tall.
    pub fn scene(&self, head_height: f32) -> Result<Scene> {
        fn set<T>(value: &mut T, flag: Option<T>) {
            flag.into_iter().for_each(|given| *value = given);
        }
        let mut scene = Scene::portrait(head_height);
        set(&mut scene.camera.azimuth, self.camera.as_ref().map(|angles| angles[0]));
        set(&mut scene.camera.elevation, self.camera.as_ref().map(|angles| angles[1]));
        set(&mut scene.camera.distance, self.distance);
        set(&mut scene.camera.fov, self.fov);
        set(&mut scene.camera.target, self.target);
        ensure!(self.light.len() <= MOST_LAMPS, "--light is given {} times, and the most is 3", self.light.len());
        if !self.light.is_empty() {
            scene.lamps = std::array::from_fn(|index| self.light.get(index).copied().unwrap_or(Lamp::OFF));
        }
        set(&mut scene.exposure, self.exposure);
        set(&mut scene.shadow_size, self.shadow_size);
        self.set.iter().for_each(|(knob, value)| *(knob.value)(&mut scene.shading) = *value);
        set(&mut scene.split, self.split);
        set(&mut scene.supersample, self.supersample);
        set(&mut scene.diffusion, self.method);
        set(&mut scene.profile, self.effects.profile()?);
        self.effects.adjust(&mut scene.settings);
        set(&mut scene.bloom.intensity, self.effects.bloom);
        set(&mut scene.light_map_size, self.light_map_size);
        Ok(Scene { tone_curve: self.tone_curve, cull_light_map: self.cull_light_map, ..scene })
    }
}

fn lamp(text: &str) -> Result<Lamp, String> {
    let values = numbers(text, &[3, 6], "AZIMUTH,ELEVATION,INTENSITY, or that and R,G,B")?;
    let color = values.get(3..6).map_or(Vec3::ONE, Vec3::from_slice);
    if !(0.0..=100.0).contains(&values[2]) || color != color.clamp(Vec3::ZERO, Vec3::ONE) {
        return Err("the intensity must be from 0 to 100, and the colour from 0 to 1".to_owned());
    }
    Ok(Lamp { color: color.into(), ..Lamp::white(values[0], values[1], values[2]) })
}

fn setting(text: &str) -> Result<(&'static Knob, f32), String> {
    let (name, value) = text.split_once('=').ok_or("write it as NAME=VALUE")?;
    let knob = Shading::KNOBS.iter().find(|knob| knob.name == name.trim().replace('-', "_")).ok_or_else(|| {
        let known: Vec<_> = Shading::KNOBS.iter().map(|knob| knob.name).collect();
        format!("unknown setting `{name}`, expected one of {}", known.join(", "))
    })?;
    Ok((knob, within(knob.range.clone())(value)?))
}

fn list_knobs() -> String {
    let line = |knob: &Knob| {
        let setting = format!("{}={}", knob.name, (knob.value)(&mut Shading::default()));
        format!("\n  {setting:<26}{} ({} to {})", knob.help, knob.range.start(), knob.range.end())
    };
    "One of the material's settings, any number of times:".to_owned()
        + &Shading::KNOBS.iter().map(line).collect::<String>()
}
