//! Checks scattering's images and settings. Cameras and lights are checked where they are converted.

use super::inputs::NormalEncoding;
use super::settings::{Scattering, Settings};
use crate::effects::canvas::Canvas;
use crate::effects::checks::{Holds, Screen};
use crate::effects::image::{Describe, Image};
use crate::effects::schedule::Capabilities;
use crate::error::{Result, ensure, ensure_within};

pub fn validate<T: Describe>(
    screen: &Screen,
    canvas: Canvas<'_, T>,
    scattering: &Scattering<T>,
    capabilities: Capabilities,
) -> Result<()> {
    let Scattering { matte, settings, .. } = scattering;
    let apart = |field: &str, image: &Image<T>, holds: Holds| {
        screen.input(field, image, holds)?;
        ensure!(!image.is_same(canvas.output), InvalidArgument, "{field} is also the output: give it its own texture");
        ensure!(
            capabilities.binds_parts_of_textures || !image.texture.is_same(&canvas.output.texture),
            Unsupported,
            "{field} is another layer or mip of the output, which OpenGL cannot bind apart: give it its own texture"
        );
        Ok(())
    };
    apart("depth", &scattering.depth, Holds::Depth)?;
    screen.input("matte", &matte.image, Holds::Value(matte.channel))?;
    let [color, depth, matte_samples] =
        [canvas.color, &scattering.depth, &matte.image].map(|image| image.texture.info().samples);
    ensure!(
        color == 1 || depth > 1 || matte_samples > 1,
        InvalidArgument,
        "color is multisampled, but depth and matte are resolved, so nothing says which samples are skin: \
         give either one with its samples, or resolve color first"
    );
    ensure!(matte.mask != 0, InvalidArgument, "matte's mask is 0: set the bits that mark skin");
    if let Some(reference) = matte.reference {
        ensure!(
            reference & !matte.mask == 0,
            InvalidArgument,
            "matte's reference {reference} has bits outside its mask {}, so nothing would match: widen the mask",
            matte.mask
        );
    }
    if let Some(specular) = &scattering.specular {
        apart("specular", &specular.image, Holds::Color(3))?;
    }
    if let Some(albedo) = &scattering.albedo {
        apart("albedo", albedo, Holds::Color(3))?;
    }
    if let Some(normals) = &scattering.normals {
        apart(
            "normals",
            &normals.image,
            Holds::Color(if normals.encoding == NormalEncoding::Octahedral { 2 } else { 3 }),
        )?;
    }
    if let Some(map) = &scattering.profile_map {
        screen.input("profile_map", &map.image, Holds::Value(map.channel))?;
        ensure!(
            map.mask != 0 && map.mask >> map.mask.trailing_zeros() <= 0xff,
            InvalidArgument,
            "profile_map's mask is {}: set one to eight neighbouring bits",
            map.mask
        );
    }
    if let Some(map) = &scattering.thickness {
        apart("thickness", &map.image, Holds::Real(map.channel))?;
        ensure_within("thickness's scale_mm", map.scale_mm, -1e6..=1e6)?;
        ensure_within("thickness's offset_mm", map.offset_mm, -1e6..=1e6)?;
    }
    ensure_within("meters_per_unit", scattering.meters_per_unit, 1e-6..=1e6)?;
    ensure_within("skin_nearest_distance", scattering.skin_nearest_distance, 0.0..=1e12)?;
    for number in Settings::NUMBERS {
        let value = *(number.value)(&mut { *settings });
        ensure_within(format_args!("settings.{}", number.name), value, number.range.clone())?;
    }
    ensure_within("settings.stretch.alpha", settings.stretch.alpha, 0.0..=100.0)?;
    ensure_within("settings.stretch.beta", settings.stretch.beta, 0.0..=1e5)
}
