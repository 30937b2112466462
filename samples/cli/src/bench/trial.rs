//! The scenes made in code that `--ratios` and `--suite` measure.

use anyhow::{Context, Result};

use super::case::Case;
use super::figures::Row;
use super::measure::Bench;
use super::workload::Workload;
use super::{Scene, Size};

/// A scene at a size, and what its host says of it.
#[derive(Clone, Copy, PartialEq)]
pub struct Shot {
    /// With the size, it tells the shots of one run apart.
    pub name: &'static str,
    pub scene: Scene,
    pub size: Size,
    /// The radius that holds 90% of red light, in pixels. Default: that of real skin.
    pub kernel_radius: Option<f32>,
    /// The host gives the skin's rectangle and nearest distance.
    pub has_bounds: bool,
    /// The output is a second texture, whatever the flags say.
    pub has_separate_output: bool,
}

/// A case on a shot.
pub type Trial = (Shot, Case);

impl Shot {
    pub fn new(name: &'static str, scene: Scene, size: Size) -> Self {
        Self { name, scene, size, kernel_radius: None, has_bounds: false, has_separate_output: false }
    }

    pub fn close_up(size: Size) -> Self {
        Self::new("close-up", Scene::CLOSE_UP, size)
    }

    pub fn distant_face(size: Size) -> Self {
        Self::new("distant face", Scene { grid: [1, 1], head_height: 0.12 }, size)
    }

    /// The same textures under this shot's name and settings.
    fn adjust(&self, drawn: &Workload) -> Workload {
        let mut workload = Workload { name: self.name.to_owned(), ..drawn.clone() };
        if let Some(scattering) = &mut workload.frame.scattering {
            if let Some(radius) = self.kernel_radius {
                scattering.settings.scale = (radius / self.scene.kernel_radius(self.size)).clamp(0.01, 100.0);
            }
            if self.has_bounds {
                scattering.skin_rect = Some(drawn.skin.rect);
                scattering.skin_nearest_distance = self.scene.nearest_distance();
            }
        }
        workload
    }
}

/// Two thirds of `size`, itself and twice it: 720p, 1080p and 4K by default.
pub fn sizes(size: Size) -> Result<[Size; 3]> {
    crate::picture::check_size(2 * u64::from(size.width), 2 * u64::from(size.height), 4).context("twice --size")?;
    Ok([2, 3, 6]
        .map(|thirds| Size { width: (size.width * thirds).div_ceil(3), height: (size.height * thirds).div_ceil(3) }))
}

/// Measures each trial once, however often it is listed. The rows of one shot follow each other.
pub fn measure(bench: &Bench, trials: &[Trial]) -> Result<Vec<Row>> {
    let mut shots: Vec<(Shot, Vec<Case>)> = Vec::new();
    for &(shot, case) in trials {
        match shots.iter_mut().find(|(known, _)| *known == shot) {
            Some((_, cases)) => cases.extend((!cases.contains(&case)).then_some(case)),
            None => shots.push((shot, vec![case])),
        }
    }
    let (mut drawn, mut workloads) = (Vec::<(_, Workload)>::new(), Vec::new());
    for (shot, cases) in &shots {
        let in_place = bench.in_place && !shot.has_separate_output;
        let key = (shot.scene, shot.size, in_place);
        if !drawn.iter().any(|(known, _)| *known == key) {
            drawn.push((key, Workload::draw(&bench.gpu, shot.name, shot.scene, shot.size, in_place)?));
        }
        workloads.extend(drawn.iter().find(|(known, _)| *known == key).map(|(_, own)| (shot.adjust(own), cases)));
    }
    bench.measure(workloads.iter().flat_map(|(workload, cases)| cases.iter().map(move |&case| (workload, case))))
}

/// The row of a trial.
pub fn find(rows: &[Row], (shot, case): Trial) -> Result<&Row> {
    let found = rows.iter().find(|row| row.scene == shot.name && row.size == shot.size.to_string() && row.case == case);
    found.with_context(|| format!("{} was not measured on {}", case.method(), shot.name))
}
