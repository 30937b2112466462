//! What `view`, `render` and `paper` draw: the built-in subject, or a glTF file and its maps.

mod atlas;
mod extensions;
mod file;
mod import;
mod maps;
mod materials;
mod meshopt;
mod pose;
mod subject;
mod surface;

use std::ops::Range;
use std::path::PathBuf;
use std::rc::Rc;

use anyhow::{Context, Result, ensure};
use glam::Vec3;
use image::RgbaImage;

use crate::flags::within;

/// From chin to crown.
const HEAD_HEIGHT_M: f32 = 0.24;
/// The RMS slope of skin, which a vertex's roughness is a multiple of.
const SKIN_ROUGHNESS: f32 = 0.3;

/// The flags that choose a model.
#[derive(clap::Args)]
#[group(skip)]
#[command(next_help_heading = "Model")]
pub struct Args {
    /// A .glb or .gltf file, Y up and facing +Z [default: the built-in subject].
    model: Option<PathBuf>,
    #[command(flatten)]
    maps: maps::Args,
    /// The model's scale [default: guessed from its size and shape].
    #[arg(long, value_name = "METERS", requires = "model", value_parser = within(1e-9..=1e9))]
    meters_per_unit: Option<f32>,
    /// The materials that are skin, by a part of their names [default: a guess from their names].
    #[arg(long, value_name = "NAME,NAME", value_delimiter = ',', requires = "model")]
    skin: Vec<String>,
    /// Smooth a coarse mesh: each level makes four triangles of one.
    #[arg(long, value_name = "LEVELS", default_value_t = 0, requires = "model")]
    #[arg(value_parser = clap::value_parser!(u32).range(0..=4))]
    subdivide: u32,
}

/// A vertex, as the shaders read it.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, bytemuck::Pod, bytemuck::Zeroable)]
pub struct Vertex {
    /// In metres, from the middle of the head.
    pub position: [f32; 3],
    /// Of unit length.
    pub normal: [f32; 3],
    /// The way U grows, and in W the side of it that a normal map's green points to.
    pub tangent: [f32; 4],
    /// For the material's maps.
    pub uv: [f32; 2],
    /// For the light map. No two triangles of skin share a place in it.
    pub light_uv: [f32; 2],
    /// Multiplies the albedo map. A cutout is solid where alpha is above a half.
    pub color: [f32; 4],
    /// Skin where it is above a half.
    pub skin: f32,
    /// A multiple of skin's.
    pub roughness: f32,
    /// The share of the sky that it sees.
    pub openness: f32,
    /// The density of the built-in subject's hair.
    pub hair: f32,
}

impl Vertex {
    fn point(&self) -> Vec3 {
        self.position.into()
    }
}

/// A texture map, which parts may share.
pub type Map = Option<Rc<RgbaImage>>;

/// The triangles of one material.
#[derive(Clone, Default)]
pub struct Part {
    /// Its run of [`Model::indices`].
    pub indices: Range<usize>,
    /// sRGB colour.
    pub albedo: Map,
    /// Tangent-space normals, with green up.
    pub normal: Map,
    /// The strength of highlights, in red. Middle grey is physical.
    pub specular: Map,
    /// The share of ambient light, in red.
    pub occlusion: Map,
    /// Whether back faces are drawn.
    pub two_sided: bool,
    /// Whether alpha cuts holes in it.
    pub cutout: bool,
    is_skin: bool,
}

/// A mesh that is ready to draw.
#[derive(Default)]
pub struct Model {
    /// What to call it in a title.
    pub name: String,
    /// Its vertices.
    pub vertices: Vec<Vertex>,
    /// Triangles, counter-clockwise from outside.
    pub indices: Vec<u32>,
    /// Its materials.
    pub parts: Vec<Part>,
    /// The height of the head in metres, which shots are framed by.
    pub head_height: f32,
    /// The distance from the middle of the head to the farthest vertex.
    pub radius: f32,
    /// Whether this is the built-in subject, whose pores, hair and cloth are made in the shader.
    pub is_built_in: bool,
}

impl Model {
    /// Loads what the flags name, and says on standard error what it had to guess.
    pub fn load(args: &Args) -> Result<Self> {
        let mut model = match &args.model {
            None => subject::create(),
            Some(path) => {
                let load = || {
                    let mut model = import::read(path, &args.skin)?;
                    maps::attach(&mut model, path, &args.maps)?;
                    model.place(args.meters_per_unit)?;
                    surface::fill_normals(&mut model);
                    (0..args.subdivide).try_for_each(|_| surface::subdivide(&mut model))?;
                    surface::fill_tangents(&mut model);
                    anyhow::Ok(model)
                };
                load().with_context(|| format!("cannot load {}", path.display()))?
            }
        };
        model.radius = model.vertices.iter().map(|vertex| vertex.point().length()).fold(0.0, f32::max);
        atlas::fill_light_uvs(&mut model);
        Ok(model)
    }

    fn triangles(&self) -> &[[u32; 3]] {
        self.indices.as_chunks().0
    }

    fn corners(&self, triangle: [u32; 3]) -> [&Vertex; 3] {
        triangle.map(|index| &self.vertices[index as usize])
    }

    /// Scales the model to metres, and moves the middle of its head to the origin.
    fn place(&mut self, meters_per_unit: Option<f32>) -> Result<()> {
        let [low, high] = bounds(self.vertices.iter().map(Vertex::point));
        let size = high - low;
        ensure!(size.is_finite() && size.y > 1e-12, "it measures {size}, and needs a height along Y");
        let scale = meters_per_unit.unwrap_or_else(|| guess_meters_per_unit(size));
        let height = size.y * scale;
        ensure!((1e-3..=1e4).contains(&height), "it would be {height} m tall: check --meters-per-unit");
        if meters_per_unit.is_none() && scale != 1.0 {
            eprintln!("note: guessed --meters-per-unit {scale:.4}, which makes the model {height:.2} m tall");
        }
        self.head_height = if height < 2.5 { height.min(HEAD_HEIGHT_M) } else { 0.6 * height };
        let chin = high.y - self.head_height / scale;
        // Shoulders may rise to the chin, so the upper part of the head finds its middle.
        let upper = self.vertices.iter().map(Vertex::point).filter(|point| point.y >= chin + 0.25 * (high.y - chin));
        let [low, high] = bounds(upper);
        let middle = low.midpoint(high).with_y(chin.midpoint(high.y));
        self.vertices.iter_mut().for_each(|vertex| vertex.position = ((vertex.point() - middle) * scale).into());
        Ok(())
    }
}

fn bounds(points: impl Iterator<Item = Vec3>) -> [Vec3; 2] {
    points.fold([Vec3::INFINITY, Vec3::NEG_INFINITY], |[low, high], point| [low.min(point), high.max(point)])
}

/// Takes a slender model for a standing figure and any other for a bust, and prefers a metric unit that fits.
fn guess_meters_per_unit(size: Vec3) -> f32 {
    let expected_m = if size.y > 3.5 * size.z && size.z > 0.0 { 1.75 } else { 0.4 };
    let fits = |unit: &f32| (0.45..=1.8).contains(&(size.y * unit / expected_m));
    [1.0, 0.01, 0.001].into_iter().find(fits).unwrap_or(expected_m / size.y)
}

#[test]
fn the_guessed_scale_is_a_metric_unit_where_one_fits() {
    assert_eq!(guess_meters_per_unit(Vec3::new(0.16, 0.24, 0.2)), 1.0);
    assert_eq!(guess_meters_per_unit(Vec3::new(170.0, 182.0, 31.0)), 0.01);
    assert_eq!(guess_meters_per_unit(Vec3::new(400.0, 350.0, 240.0)), 0.001);
    assert_eq!(guess_meters_per_unit(Vec3::splat(2.0)), 0.2);
}
