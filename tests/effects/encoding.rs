//! Gamma-encoded colour in a plain UNORM target gives what linear light gives.

use crate::bloom::hazy;
use crate::harness::*;
use crate::isolation::ball;

/// The stored value of linear light, from each curve's definition.
fn encode(encoding: ColorEncoding, light: f32) -> f32 {
    match encoding {
        ColorEncoding::Gamma22 => light.powf(1.0 / 2.2),
        _ if light <= 0.003_130_8 => 12.92 * light,
        _ => 1.055 * light.powf(1.0 / 2.4) - 0.055,
    }
}

fn encoded(picture: &Picture, encoding: ColorEncoding) -> Picture {
    picture.zip(picture, |light, _| encode(encoding, light))
}

fn upload_encoded(picture: &Picture, encoding: ColorEncoding) -> Image {
    let mut image = upload(&encoded(picture, encoding), Format::Rgba8Unorm);
    image.encoding = encoding;
    image
}

#[test]
pub fn encoded_colour_is_scattered_and_bloomed_as_light() {
    let (shot, mut checks) = (ball(), Checks::default());
    let (color, specular) = (shot.dappled(), shot.paint(|hit| grey(0.1 * hit.normal.z as f32)));
    let mut linear =
        shot.frame(&color).with(|s| s.specular = Some(Specular::new(upload(&specular, Format::Rgba16Float))));
    linear.bloom = Some(hazy());
    let mut in_place = linear.clone();
    in_place.output = in_place.color.clone();
    let expected = run(&in_place);
    for (encoding, is_in_place) in
        [(ColorEncoding::Srgb, true), (ColorEncoding::Gamma22, true), (ColorEncoding::Srgb, false)]
    {
        let mut frame = linear.clone();
        if is_in_place {
            frame.color = upload_encoded(&color, encoding);
            frame.output = frame.color.clone();
        } else {
            // Linear in and encoded out. Such an output clips, so its glow would lack the separate specular.
            (frame.color, frame.bloom) = (upload(&expected, Format::Rgba16Float), None);
            (frame.output, frame.scattering) = (upload_encoded(&color, encoding), None);
        }
        let (result, expected) = (run(&frame), encoded(&expected, encoding));
        let steps = result.zip(&expected, |a, b| 255.0 * (a - b).abs());
        let worst = steps.pixels.iter().flat_map(|pixel| &pixel[..3]).fold(0.0_f32, |most, &step| most.max(step));
        checks.at_most(format!("{encoding:?}, in place: {is_in_place}, steps of 8 bits"), worst, 2.0);
    }
}

#[test]
fn every_encoded_value_off_the_skin_keeps_its_bits() {
    let ramp = Picture::new([256, 4], |x, y| [x, 255 - x, (x * 7) % 256, y * 60].map(|value| value as f32 / 255.0));
    let shot = Shot::wall(View::facing(ramp.size, 1.0));
    for encoding in [ColorEncoding::Srgb, ColorEncoding::Gamma22] {
        let mut frame = shot.frame(&ramp).with(|s| s.matte.image = upload(&ramp.times(0.0), Format::R8Unorm));
        (frame.color, frame.output) = (upload(&ramp, Format::Rgba8Unorm), upload(&ramp.times(0.0), Format::Rgba8Unorm));
        (frame.color.encoding, frame.output.encoding) = (encoding, encoding);
        assert_eq!(run(&frame).changed_where(&read(&frame.color), |_, _| true), 0, "{encoding:?}");
    }
}
