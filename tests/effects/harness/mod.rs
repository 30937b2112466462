//! Analytic scenes, ray-cast on the CPU, and a device to run frames on.

mod gpu;
mod picture;
mod scene;
mod sunlit;
mod view;

pub use glam::{DVec3, dvec3};
pub use gpu::{Layout, gpu, on_gl, read, run, run_with, try_run, upload, upload_bytes, upload_samples};
pub use picture::{Picture, grey, level};
pub use scene::{Body, Hit, Shot};
pub use skinlight::profiles::{Lobe, Preset, Profile};
pub use skinlight::*;
pub use sunlit::{AMBIENT, Cascade, SKIN_ALBEDO, SUN, Sunlit};
pub use view::{Lens, View};
pub use wgpu::TextureFormat as Format;

/// Burley's distances for the profile in slot 0, unless a test gives its own.
pub const SKIN_MM: [f32; 3] = [1.05, 0.39, 0.19];
/// A profile that is wide in every channel.
pub const WAX_MM: [f32; 3] = [2.5, 1.2, 0.6];
/// The two sides of a shadow edge.
pub const LIT: f32 = 0.8;
pub const SHADOWED: f32 = 0.05;

pub fn burley(distance_mm: [f32; 3]) -> Profile {
    Profile::burley(distance_mm).unwrap()
}

/// The grey of a surface that is lit or in shadow.
pub fn lit_if(lit: bool) -> [f32; 4] {
    grey(if lit { LIT } else { SHADOWED })
}

/// Shortens the changes that tests make to a frame.
pub trait Edit: Sized {
    fn with(self, change: impl FnOnce(&mut Scattering)) -> Self;

    fn using(self, method: Method, quality: Quality) -> Self {
        self.with(|scattering| (scattering.settings.method, scattering.settings.quality) = (method, quality))
    }
}

impl Edit for Frame {
    fn with(mut self, change: impl FnOnce(&mut Scattering)) -> Self {
        change(self.scattering.as_mut().unwrap());
        self
    }
}

/// A frame of this colour with no effect yet.
pub fn plain_frame(color: &Picture) -> Frame {
    Frame::new(upload(color, Format::Rgba16Float), Layout::new(Format::Rgba16Float, color.size).create())
}

/// Collects every figure that is out of bounds, so that a failure shows the whole pattern.
#[derive(Default)]
pub struct Checks(Vec<String>);

impl Checks {
    pub fn at_most(&mut self, what: impl std::fmt::Display, figure: f32, bound: f32) {
        let line = format!("{what}: {figure:.4}, at most {bound}");
        println!("{line}");
        if figure > bound || figure.is_nan() {
            self.0.push(line);
        }
    }
}

impl Drop for Checks {
    fn drop(&mut self) {
        assert!(self.0.is_empty() || std::thread::panicking(), "out of bounds:\n{}", self.0.join("\n"));
    }
}
