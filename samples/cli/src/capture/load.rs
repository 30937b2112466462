//! Loads a frame from its folder.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use anyhow::{Context, Result, bail, ensure};
use skinlight::profiles::Profile;
use skinlight::{
    Channel, Frame, Image, Matte, NormalEncoding, Normals, ProfileMap, Rect, Scattering, Specular, ThicknessMap, limits,
};

use super::json::{self, PathOr};
use super::profile::ProfileFile;
use super::schema::{FrameFile, ImageFile, ImageRef};
use super::{Capture, load_profile};
use crate::picture::{self, Picture, Request};
use crate::role::Role;

type Shared = Arc<Picture>;

impl Capture {
    /// Loads a `frame.json`, or the one in a folder, with the files that it names.
    pub fn load(path: &Path) -> Result<Self> {
        let path = if path.is_dir() { path.join("frame.json") } else { path.to_owned() };
        let file = json::read(&path)?;
        build(file, path.parent().unwrap_or(Path::new(""))).with_context(|| path.display().to_string())
    }
}

fn build(mut file: FrameFile, folder: &Path) -> Result<Capture> {
    let profiles = load_profiles(&mut file, folder)?;
    let viewport = file.viewport.map(Rect::from);
    ensure!(viewport.is_none_or(|rect| rect.width > 0 && rect.height > 0), "the viewport has no width or no height");
    let mut screen = Screen { folder, viewport, first: None };
    let (color, mut scattering) = screen.load_inputs(&file)?;
    scattering.meters_per_unit = file.meters_per_unit.unwrap_or(1.0);
    scattering.ambient = file.ambient.unwrap_or_default();
    scattering.settings = file.settings.unwrap_or_default().0;
    scattering.skin_rect = file.skin_rect.map(Rect::from);
    scattering.skin_nearest_distance = file.skin_nearest_distance.unwrap_or_default();

    let lights = file.lights.unwrap_or_default();
    let most = limits::MAX_LIGHTS as usize;
    ensure!(lights.len() <= most, "there are {} lights, and the most is {most}", lights.len());
    let mut atlases: Vec<(ImageRef, Shared)> = Vec::new();
    for (index, light) in lights.iter().enumerate() {
        let light = light.build(&scattering.camera, |reference| {
            if let Some((_, atlas)) = atlases.iter().find(|(known, _)| known == reference) {
                return Ok(atlas.clone());
            }
            let map = Arc::new(load_layers(folder, reference)?);
            atlases.push((reference.clone(), map.clone()));
            Ok(map)
        });
        scattering.lights.push(light.with_context(|| format!("lights[{index}]"))?);
    }
    check_slots(&scattering, &profiles)?;

    let mut frame = Frame::new(color.clone(), color);
    frame.viewport = viewport;
    frame.pre_exposure = file.pre_exposure.unwrap_or(1.0);
    frame.scattering = Some(scattering);
    frame.bloom = file.bloom.map(Into::into);
    Ok(Capture { frame, profiles })
}

fn load_profiles(file: &mut FrameFile, folder: &Path) -> Result<BTreeMap<u8, Profile>> {
    let single = file.profile.is_some();
    ensure!(!single || file.profiles.is_none(), "give either `profile` or `profiles`, not both");
    let listed = file.profiles.take().unwrap_or_else(|| vec![file.profile.take()]);
    let most = limits::MAX_PROFILES as usize;
    ensure!(listed.len() <= most, "there are {} profiles, and the most is {most}", listed.len());
    let load = |entry| match entry {
        PathOr::Path(path) => load_profile(&json::resolve(folder, &path)?),
        PathOr::Object(profile) => ProfileFile::build(&profile),
        PathOr::List(_) => bail!("a profile is an object or a path; a list of them goes under `profiles`"),
    };
    let key = |slot| if single { "profile".to_owned() } else { format!("profiles[{slot}]") };
    let filled = (0..=u8::MAX).zip(listed).filter_map(|(slot, entry)| Some((slot, entry?)));
    filled.map(|(slot, entry)| Ok((slot, load(entry).with_context(|| key(slot))?))).collect()
}

/// Refuses skin whose slot has no profile, which would otherwise get the library's own without a word.
fn check_slots(scattering: &Scattering<Shared>, profiles: &BTreeMap<u8, Profile>) -> Result<()> {
    let Some(map) = &scattering.profile_map else {
        let slot = scattering.settings.profile;
        ensure!(profiles.is_empty() || profiles.contains_key(&slot), "settings.profile is {slot}, an empty slot");
        return Ok(());
    };
    let (index, matte) = (&map.image.texture, &scattering.matte);
    for y in 0..index.height.min(matte.image.texture.height) {
        for x in 0..index.width.min(matte.image.texture.width) {
            let slot = (index.pixel(x, y)[0] as u32 & map.mask).checked_shr(map.mask.trailing_zeros()).unwrap_or(0);
            ensure!(
                !super::is_skin(matte, x, y) || u8::try_from(slot).is_ok_and(|slot| profiles.contains_key(&slot)),
                "images.profile_index holds {slot} at pixel {x}, {y}, and `profiles` has nothing in that slot"
            );
        }
    }
    Ok(())
}

fn describe(reference: &ImageRef) -> Result<ImageFile> {
    match reference {
        PathOr::Path(file) => Ok(ImageFile { file: file.clone(), ..ImageFile::default() }),
        PathOr::Object(image) => Ok(image.clone()),
        PathOr::List(_) => bail!("give one image here, not a list"),
    }
}

fn load_image(folder: &Path, image: &ImageFile, request: Request<'_>) -> Result<Picture> {
    let (layer, channel) = (image.layer.as_deref(), image.channel.as_deref());
    let request = Request { layer, channel, color_space: image.color_space.map(|name| name.0), ..request };
    picture::read(&json::resolve(folder, &image.file)?, &request)
}

fn load_layers(folder: &Path, reference: &ImageRef) -> Result<Picture> {
    let layers = if let PathOr::List(layers) = reference { layers } else { std::slice::from_ref(reference) };
    let (first, rest) = layers.split_first().context("the list is empty")?;
    let load = |image: &ImageFile| load_image(folder, image, Request::new(Role::Shadow));
    let mut map = load(&describe(first)?)?;
    picture::check_size(map.width.into(), map.height.into(), layers.len() as u64)?;
    for reference in rest {
        let image = describe(reference)?;
        let layer = load(&image)?;
        let (own, wanted) = (size_of(&layer), size_of(&map));
        ensure!(own == wanted, "{} is {own}, but the first layer is {wanted}: layers have one size", image.file);
        map.data.extend(layer.data);
        map.layers += 1;
    }
    Ok(map)
}

fn size_of(picture: &Picture) -> String {
    format!("{}x{}", picture.width, picture.height)
}

/// Loads the camera's images, and checks their sizes against each other.
struct Screen<'a> {
    folder: &'a Path,
    viewport: Option<Rect>,
    /// The name and size of the first image.
    first: Option<(String, String)>,
}

impl Screen<'_> {
    fn load(&mut self, reference: &ImageRef, request: Request<'_>) -> Result<Image<Shared>> {
        let mut load = || {
            let image = describe(reference)?;
            let picture = load_image(self.folder, &image, request)?;
            let (name, size) = (image.file, size_of(&picture));
            let (first_name, first_size) = self.first.get_or_insert((name.clone(), size.clone()));
            match self.viewport {
                None => ensure!(
                    size == *first_size,
                    "{name} is {size}, but {first_name} is {first_size}: give them one size, or name a `viewport`"
                ),
                Some(Rect { x, y, width, height }) => ensure!(
                    x.saturating_add(width) <= picture.width && y.saturating_add(height) <= picture.height,
                    "{name} is {size}, which does not hold the viewport of {width}x{height} at {x}, {y}"
                ),
            }
            Ok(Image::new(Arc::new(picture)))
        };
        load().with_context(|| format!("images.{}", request.role.key()))
    }

    fn optional(&mut self, reference: &Option<ImageRef>, role: Role) -> Result<Option<Image<Shared>>> {
        reference.as_ref().map(|reference| self.load(reference, Request::new(role))).transpose()
    }

    fn load_inputs(&mut self, file: &FrameFile) -> Result<(Image<Shared>, Scattering<Shared>)> {
        let (images, unstated) = (&file.images, Default::default());
        let encodings = file.encodings.as_ref().unwrap_or(&unstated);
        let color = self.load(&images.diffuse, Request::new(Role::Diffuse))?;
        let depth = self.load(&images.depth, Request::new(Role::Depth))?;
        let integer = encodings.matte_mask.is_some() || encodings.matte_reference.is_some();
        let matte = self.load(&images.matte, Request { integer, ..Request::new(Role::Matte) })?;
        let mut matte = Matte::new(matte, Channel::R);
        (matte.mask, matte.reference) = (encodings.matte_mask.unwrap_or(matte.mask), encodings.matte_reference);
        (matte.mode, matte.absolute) =
            (encodings.matte_mode.unwrap_or_default().0, encodings.matte_absolute == Some(true));

        let mut scattering = Scattering::new(depth, matte, file.camera.build(None));
        scattering.albedo = self.optional(&images.albedo, Role::Albedo)?;
        if let Some(image) = self.optional(&images.specular, Role::Specular)? {
            scattering.specular.insert(Specular::new(image)).mode = encodings.specular.unwrap_or_default().0;
        }
        if let Some(image) = self.optional(&images.normal, Role::Normal)? {
            let encoding = encodings.normal.map_or_else(|| normal_encoding(&image.texture), |name| Ok(name.0))?;
            let normals = scattering.normals.insert(Normals::new(image));
            (normals.encoding, normals.space) = (encoding, encodings.normal_space.unwrap_or_default().0);
        }
        if let Some(image) = self.optional(&images.profile_index, Role::ProfileIndex)? {
            let map = scattering.profile_map.insert(ProfileMap::new(image, Channel::R));
            map.mask = encodings.profile_index_mask.unwrap_or(map.mask);
        }
        if let Some(image) = self.optional(&images.thickness, Role::Thickness)? {
            let map = scattering.thickness.insert(ThicknessMap::new(image, Channel::R));
            map.scale_mm = encodings.thickness_scale_mm.unwrap_or(map.scale_mm);
            map.offset_mm = encodings.thickness_offset_mm.unwrap_or(map.offset_mm);
        }
        Ok((color, scattering))
    }
}

/// Signed or unsigned: whichever gives more vectors of unit length, where anything is drawn.
fn normal_encoding(normals: &Picture) -> Result<NormalEncoding> {
    let drawn = || normals.rgba().map(|[x, y, z, _]| glam::vec3(x, y, z)).filter(|&stored| stored != glam::Vec3::ZERO);
    if drawn().any(|stored| stored.min_element() < -0.05) {
        return Ok(NormalEncoding::Signed);
    }
    let is_unit = |normal: glam::Vec3| (normal.length() - 1.0).abs() < 0.05;
    let signed = drawn().filter(|&stored| is_unit(stored)).count();
    let unsigned = drawn().filter(|&stored| is_unit(stored * 2.0 - 1.0)).count();
    ensure!(
        drawn().any(|stored| stored.z != 0.0) || signed == drawn().count(),
        "images.normal has only two channels: if it is octahedral, say so in encodings.normal"
    );
    Ok(if unsigned > signed { NormalEncoding::Unsigned } else { NormalEncoding::Signed })
}
