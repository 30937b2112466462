//! Builds pipelines and runs none, which is all that RADV's null device can do (tools/gpu_stats/shader_stats.py).

use anyhow::{Context, Result};
use skinlight::{Frame, Quality, Renderer, SpecularMode, Transmittance};

use super::case::Case;
use super::{Scene, Size};
use crate::gpu::{Backend, Graphics, Precision};
use crate::names::Named;
use crate::role::{Described, describe_frame};

impl Scene {
    /// The scene's frame with an engine's formats, and no texture made.
    pub fn stand_ins(self, size: Size) -> Frame<Described> {
        let planes = self.describe(size, Precision::Engine, SpecularMode::Separate);
        describe_frame(&planes, Precision::Engine, |plane| [plane.size.width, plane.size.height, 1])
    }
}

/// Builds the pipelines of each benchmark case, and of the other forms of transmittance and sets of inputs.
pub fn build_pipelines(only: &[String]) -> Result<()> {
    let mut descriptor = Graphics::instance_descriptor(Some(Backend::Vulkan));
    descriptor.flags |= wgpu::InstanceFlags::ALLOW_UNDERLYING_NONCOMPLIANT_ADAPTER;
    // Dropping a queue waits for it, and a null device's queue does not work.
    let gpu = std::mem::ManuallyDrop::new(Graphics::open(&wgpu::Instance::new(descriptor), None)?);
    eprintln!("device: {}", gpu.describe());
    let frame = Scene::CLOSE_UP.stand_ins(Size { width: 1920, height: 1080 });
    let mut renderer = std::mem::ManuallyDrop::new(Renderer::new(&gpu.device)?);
    for (name, frame) in variants(&frame, Case::select(only)?) {
        eprintln!("case: {name}");
        renderer.prepare(&frame).context(name)?;
        for draw in frame.costs()? {
            eprintln!("fetches: {} {}", draw.fetches, draw.program.fingerprint());
        }
    }
    gpu.check()
}

fn variants(frame: &Frame<Described>, cases: Vec<Case>) -> Vec<(String, Frame<Described>)> {
    let usual = cases.into_iter().filter(|&case| case != Case::Copy);
    let mut variants: Vec<_> =
        usual.map(|case| (format!("{} {}", case.method(), case.quality()), case.configure(frame))).collect();
    let twins: Vec<_> =
        variants.iter().map(|(name, frame)| (format!("{name} in place"), in_place(frame.clone()))).collect();
    let mut vary = |name: &str, change: &dyn Fn(&mut skinlight::Scattering<Described>)| {
        let mut frame = Case::Everything.configure(frame);
        frame.scattering.iter_mut().for_each(change);
        variants.push((format!("default+transmittance {name}"), frame));
    };
    for &(name, quality) in Quality::ALL {
        vary(name, &|scattering| scattering.settings.quality = quality);
    }
    vary("single tap", &|scattering| scattering.settings.transmittance = Transmittance::SingleTap);
    vary("gathered", &|scattering| scattering.settings.transmittance = Transmittance::Gathered);
    vary("skin map", &|scattering| scattering.lights.iter_mut().for_each(|it| it.skin_map = it.shadow.clone()));
    vary("required inputs only", &|scattering| {
        (scattering.specular, scattering.albedo, scattering.normals) = (None, None, None)
    });
    vary("8 lights, profile map, thickness", &|scattering| {
        let map = scattering.matte.image.clone();
        scattering.lights = scattering.lights.iter().cycle().take(8).cloned().collect();
        scattering.lights[7].shadow = None;
        scattering.profile_map = Some(skinlight::ProfileMap::new(map.clone(), skinlight::Channel::R));
        scattering.thickness = Some(skinlight::ThicknessMap::new(map, skinlight::Channel::R));
    });
    variants.push(("default+transmittance+bloom in place".to_owned(), in_place(Case::Everything.configure(frame))));
    variants.extend(twins);
    variants
}

/// `frame` as the benchmark runs it by default.
fn in_place(mut frame: Frame<Described>) -> Frame<Described> {
    frame.color = frame.output.clone();
    frame.scattering.iter_mut().flat_map(|it| &mut it.specular).for_each(|it| it.mode = SpecularMode::Included);
    frame
}
