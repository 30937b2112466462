//! The paper's twelve conditions (section 5.2), and each method's difference from texture space in them.

use anyhow::{Result, ensure};
use glam::Vec3;
use skinlight::profiles::{Preset, Profile};
use skinlight::{LightMapMethod, Method, Transmittance};

use super::flip::Seen;
use super::{table_head, table_row};
use crate::bench::Size;
use crate::gpu::Graphics;
use crate::picture::Picture;
use crate::studio::{Diffusion, Encoding, Lamp, Orbit, Scene, Studio};

/// The last is the reference.
pub const METHODS: [(&str, Diffusion); 5] = [
    ("no scattering", Diffusion::None),
    ("jittered", Diffusion::Screen(Method::Jittered)),
    ("full", Diffusion::Screen(Method::Gaussians)),
    ("default", Diffusion::Screen(Method::Default)),
    ("texture space", Diffusion::Texture(LightMapMethod::Gaussians)),
];
pub const FULL: usize = 2;
pub const DEFAULT: usize = 3;
pub const REFERENCE: usize = 4;

pub const ZOOM: f32 = 28.0;
pub const FAR: f32 = 132.0;
/// In units of which the head is [`HEAD_UNITS`] tall.
const DISTANCES: [(&str, f32); 3] = [("zoom", ZOOM), ("near", 50.0), ("far", FAR)];
const HEAD_UNITS: f32 = 27.0;
const AZIMUTHS: [f32; 4] = [0.0, 60.0, 110.0, 150.0];
const ELEVATION: f32 = 45.0;
/// The paper gives none. With this one the head fills the near picture.
const FIELD_OF_VIEW: f32 = 30.0;

pub struct Lab {
    pub studio: Studio,
    pub gpu: Graphics,
    pub head_height: f32,
    pub height: u32,
}

/// One condition, by every method.
pub struct Trial {
    pub distance: &'static str,
    pub azimuth: f32,
    pub pictures: Vec<Picture>,
    /// FLIP at each pixel, for every method but the reference.
    pub errors: Vec<Picture>,
    /// Their means over the skin.
    pub means: Vec<f32>,
}

impl Trial {
    pub fn name(&self) -> String {
        format!("{}, {}°", self.distance, self.azimuth)
    }
}

impl Lab {
    /// A map's side, given as it is for pictures of 720 lines.
    pub fn scaled(&self, side: u32) -> u32 {
        side * self.height / 720
    }

    pub fn scene(&self, distance: f32, azimuth: f32, method: usize) -> Scene {
        let distance = distance / HEAD_UNITS * self.head_height;
        let target = Vec3::new(0.0, -0.06 * self.head_height, 0.0);
        let mut scene = Scene {
            camera: Orbit { azimuth: 0.0, elevation: 0.0, distance, fov: FIELD_OF_VIEW, target },
            lamps: [Lamp::white(azimuth, ELEVATION, 1.1), Lamp::OFF, Lamp::OFF],
            diffusion: METHODS[method].1,
            profile: Profile::preset(Preset::SkinGaussians),
            shadow_size: self.scaled(2048),
            shadows_follow_camera: false,
            light_map_size: self.scaled(2048),
            ..Scene::portrait(self.head_height)
        };
        scene.settings.transmittance = Transmittance::Off;
        scene
    }

    pub fn picture(&mut self, scene: &Scene) -> Result<Picture> {
        self.studio.picture(&self.gpu, scene, Size { width: self.height, height: self.height }, Encoding::Display)
    }

    /// The conditions, by distance and then by light.
    pub fn run_trials(&mut self) -> Result<Vec<Trial>> {
        let mut trials = Vec::new();
        for azimuth in AZIMUTHS {
            eprintln!("rendering with the light at {azimuth}°");
            for (index, (name, distance)) in DISTANCES.into_iter().enumerate() {
                // A light map that is not culled serves every camera.
                let picture = |method| {
                    self.picture(&Scene { reuse_light_map: index > 0, ..self.scene(distance, azimuth, method) })
                };
                let pictures: Vec<_> = (0..METHODS.len()).map(picture).collect::<Result<_>>()?;
                let skin: Vec<f32> = pictures[REFERENCE].rgba().map(|[.., matte]| matte).collect();
                let area: f32 = skin.iter().sum();
                ensure!(area > 0.0, "the {name} camera sees no skin: the model must be a head that faces +Z");
                let reference = Seen::new(&pictures[REFERENCE]);
                let errors: Vec<_> = pictures[..REFERENCE].iter().map(|own| Seen::new(own).error(&reference)).collect();
                let mean = |error: &Picture| error.data.iter().zip(&skin).map(|(e, s)| e * s).sum::<f32>() / area;
                let means = errors.iter().map(mean).collect();
                trials.push(Trial { distance: name, azimuth, pictures, errors, means });
            }
        }
        trials.sort_by_key(|trial| DISTANCES.iter().position(|(name, _)| *name == trial.distance));
        Ok(trials)
    }
}

pub fn table(trials: &[Trial]) -> String {
    let row = |name: String, means: &[f32]| {
        let least = means.iter().copied().fold(f32::INFINITY, f32::min);
        let cell = |&mean: &f32| if mean == least { format!("**{mean:.4}**") } else { format!("{mean:.4}") };
        table_row([name].into_iter().chain(means.iter().map(cell)))
    };
    let overall = |method| trials.iter().map(|trial| trial.means[method]).sum::<f32>() / trials.len() as f32;
    "## Difference from texture space\n\nMean FLIP over the skin: 0 is the same picture, and the least is bold.\n\n"
        .to_owned()
        + &table_head(["condition"].into_iter().chain(METHODS[..REFERENCE].iter().map(|(name, _)| *name)))
        + &trials.iter().map(|trial| row(trial.name(), &trial.means)).collect::<String>()
        + &row("mean".to_owned(), &(0..REFERENCE).map(overall).collect::<Vec<_>>())
}
