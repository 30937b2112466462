//! Texture maps in files of their own.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use anyhow::{Context, Result};
use image::RgbaImage;

use super::file::decode_image;
use super::{Model, Vertex};

const ALBEDO_WORDS: &[&str] = &["albedo", "basecolor", "col", "color", "colour", "diff", "diffuse"];
const NORMAL_WORDS: &[&str] = &["nor", "norm", "normal", "normals", "nrm", "tangent"];
const SPECULAR_WORDS: &[&str] = &["spec", "specular"];

#[derive(clap::Args)]
#[group(skip)]
pub struct Args {
    /// The skin's colour map, an sRGB PNG, JPEG or WebP file [default: the model's own, or one beside it].
    #[arg(long, value_name = "FILE", requires = "model")]
    albedo: Option<PathBuf>,
    /// Its tangent-space normal map, with green up.
    #[arg(long, value_name = "FILE", requires = "model")]
    normal_map: Option<PathBuf>,
    /// Its specular map, in which middle grey is physical.
    #[arg(long, value_name = "FILE", requires = "model")]
    specular_map: Option<PathBuf>,
    /// Whether the skin's maps have their origin at the bottom [default: false, and a guess for maps that were found].
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true")]
    flip_v: Option<bool>,
    /// Do not look for maps beside a model that has none.
    #[arg(long)]
    no_maps: bool,
}

/// Gives the skin the maps that the flags name. If it has none at all, looks for them in its folder.
pub fn attach(model: &mut Model, path: &Path, args: &Args) -> Result<()> {
    let has_uvs = model.vertices.iter().any(|vertex| vertex.skin > 0.0 && vertex.uv != [0.0; 2]);
    let is_bare = model.parts.iter().all(|part| part.albedo.is_none() && part.normal.is_none());
    let given = [&args.albedo, &args.normal_map, &args.specular_map].iter().any(|map| map.is_some());
    let search = has_uvs && is_bare && !given && !args.no_maps;
    let load = |flag: &str, named: &Option<PathBuf>, words: &[&str]| match named {
        Some(file) => read(file).with_context(|| flag.to_owned()).map(Some),
        None => Ok(search.then(|| find_beside(path, words)).flatten().and_then(|file| {
            eprintln!("note: found {flag} {}", file.display());
            read(&file).inspect_err(|error| log::warn!("drawing without {flag}: {error:#}")).ok()
        })),
    };
    let albedo = load("--albedo", &args.albedo, ALBEDO_WORDS)?;
    let normal = load("--normal-map", &args.normal_map, NORMAL_WORDS)?;
    let specular = load("--specular-map", &args.specular_map, SPECULAR_WORDS)?;
    if given && !has_uvs {
        log::warn!("the skin has no texture coordinates, so the maps are left out");
        return Ok(());
    }
    let flip =
        args.flip_v.unwrap_or_else(|| search && albedo.as_ref().is_some_and(|albedo| looks_flipped(model, albedo)));
    for vertex in model.vertices.iter_mut().filter(|vertex| vertex.skin > 0.0) {
        vertex.uv[1] = if flip { 1.0 - vertex.uv[1] } else { vertex.uv[1] };
        vertex.color = if albedo.is_some() { [1.0; 4] } else { vertex.color };
    }
    for part in model.parts.iter_mut().filter(|part| part.is_skin) {
        part.albedo = albedo.clone().or(part.albedo.take());
        part.normal = normal.clone().or(part.normal.take());
        part.specular = specular.clone();
    }
    Ok(())
}

fn read(path: &Path) -> Result<Rc<RgbaImage>> {
    let read = || decode_image(&std::fs::read(path)?);
    read().map(Rc::new).with_context(|| format!("cannot read {}", path.display()))
}

/// The only image in the model's folder that has one of `words` in its name.
fn find_beside(model: &Path, words: &[&str]) -> Option<PathBuf> {
    let folder = model.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let mut found = std::fs::read_dir(folder).ok()?.flatten().filter(|entry| {
        let name = entry.file_name().to_string_lossy().to_lowercase();
        let is_image = [".png", ".jpg", ".jpeg", ".webp"].iter().any(|ending| name.ends_with(ending));
        is_image && name.split(|letter: char| !letter.is_alphabetic()).any(|word| words.contains(&word))
    });
    found.next().filter(|_| found.next().is_none()).map(|entry| entry.path())
}

/// No edge of a mesh leaves its chart, so a colour map that is the right way up has fewer sharp steps along them.
fn looks_flipped(model: &Model, albedo: &RgbaImage) -> bool {
    let [upright, flipped] = [false, true].map(|flip| {
        let green = |&Vertex { uv: [u, v], .. }: &Vertex| {
            let texel = |at: f32, side: u32| ((at.rem_euclid(1.0) * side as f32) as u32).min(side - 1);
            let (x, y) = (texel(u, albedo.width()), texel(if flip { 1.0 - v } else { v }, albedo.height()));
            f64::from(albedo.get_pixel(x, y)[1])
        };
        let corners = model.triangles().iter().map(|&triangle| model.corners(triangle).map(green));
        corners.map(|[a, b, c]| (a - b).powi(2) + (b - c).powi(2) + (c - a).powi(2)).sum::<f64>()
    });
    log::debug!("the colour map's squared steps add up to {upright}, and to {flipped} when it is flipped");
    let flip = flipped < 0.8 * upright;
    eprintln!("note: guessed --flip-v={flip}");
    flip
}
