//! The formats that engines hold their G-buffers in.

use wgpu::TextureAspect;

use crate::harness::*;
use crate::isolation::ball;

pub const DEPTH_FORMATS: [Format; 5] = [
    Format::Depth16Unorm,
    Format::Depth24PlusStencil8,
    Format::Depth32Float,
    Format::Depth32FloatStencil8,
    Format::R32Float,
];

/// Beside each format is its own step in display levels.
fn check_colour_formats(formats: &[(Format, f32)]) {
    let (shot, mut checks) = (ball(), Checks::default());
    let color = shot.dappled().map(|[r, g, b, _]| [r + 0.1, 0.7 * g + 0.07, 0.4 * b + 0.05, 1.0]);
    for &(format, step) in formats {
        let mut frame = shot.frame(&color);
        (frame.color, frame.output) = (upload(&color, format), Layout::new(format, color.size).create());
        let before = read(&frame.color);
        let (result, expected) = (run(&frame), run(&shot.frame(&before)));
        checks.at_most(format!("{format:?}"), result.worst(&expected), 0.5 + step);
        assert_eq!(result.changed_where(&before, |x, y| !shot.covers(x, y)), 0, "{format:?}");

        let mut halves = shot.frame(&before);
        (halves.bloom, frame.bloom, frame.output) =
            (Some(Bloom::default()), Some(Bloom::default()), frame.color.clone());
        let error = run(&frame).worst_where(&run(&halves), |x, y| shot.covers(x, y));
        checks.at_most(format!("{format:?}, in place with bloom"), error, 0.5 + 2.0 * step);
    }
}

#[test]
fn float_colour_formats_give_the_same_picture() {
    check_colour_formats(&[(Format::Rgba32Float, 0.0), (Format::Rg11b10Ufloat, 3.0)]);
}

#[test]
pub fn normalised_colour_formats_give_the_same_picture() {
    check_colour_formats(&[
        (Format::Rgb10a2Unorm, 0.6),
        (Format::Rgba8Unorm, 2.3),
        (Format::Rgba8UnormSrgb, 1.0),
        (Format::Bgra8Unorm, 2.3),
        (Format::Bgra8UnormSrgb, 1.0),
    ]);
}

#[test]
fn the_output_may_have_another_format() {
    let shot = ball();
    let mut frame = shot.frame(&shot.dappled());
    let expected = run(&frame);
    frame.output = Layout::new(Format::Bgra8UnormSrgb, shot.view.size).create();
    // Rounding moves a value by up to half a step, and dither by up to 0.4 of one.
    Checks::default().at_most("sRGB", run(&frame).worst(&expected), 1.4);
}

#[test]
pub fn every_depth_format_gives_the_same_picture() {
    let (shot, mut checks) = (ball(), Checks::default());
    let frame = shot.frame(&shot.dappled());
    let expected = run(&frame);
    for format in DEPTH_FORMATS {
        let result = run(&frame.clone().with(|s| s.depth = upload(&shot.depth(), format)));
        // A texel's weight follows its slope in steps of a fifth, and the noise of 16 bits can tip one over.
        checks.at_most(
            format!("{format:?}"),
            result.worst(&expected),
            if format == Format::Depth16Unorm { 3.0 } else { 2.0 },
        );
    }
}

#[test]
fn the_matte_may_be_in_any_channel() {
    let (wall, disc) = (Shot::wall(ball().view), ball().matte());
    let frame = wall.frame(&wall.dappled());
    let expected = run(&frame.clone().with(|s| s.matte.image = upload(&disc, Format::R8Unorm)));
    let mut checks = Checks::default();
    for (index, channel, format) in [
        (0, Channel::R, Format::R32Float),
        (1, Channel::G, Format::Rg8Unorm),
        (2, Channel::B, Format::Bgra8UnormSrgb),
        (3, Channel::A, Format::Rgb10a2Unorm),
    ] {
        let stored = disc.map(|[skin, ..]| std::array::from_fn(|c| if c == index { skin } else { 1.0 - skin }));
        let result = run(&frame.clone().with(|s| s.matte = Matte::new(upload(&stored, format), channel)));
        checks.at_most(format!("{channel:?} of {format:?}"), result.worst(&expected), 0.0);
    }

    let mut own = wall.frame(&disc.zip(&wall.dappled(), |_, light| light));
    let matte = Matte::new(own.color.clone(), Channel::A);
    own.output = own.color.clone();
    checks.at_most("colour's alpha, in place", run(&own.with(|s| s.matte = matte)).worst(&expected), 0.0);
}

#[test]
fn the_matte_and_profile_may_be_bits_of_stencil_or_an_integer() {
    let (wall, disc) = (Shot::wall(ball().view), ball());
    let (color, profiles) = (wall.dappled(), [burley(SKIN_MM), burley(SKIN_MM), burley(WAX_MM)]);
    let frame = wall.frame(&color);
    let matte = upload(&disc.matte(), Format::R8Unorm);
    let expected = run_with(&frame.clone().with(|s| (s.matte.image, s.settings.profile) = (matte, 2)), &profiles);
    // Bits 2 and 3 are 01 on skin and 10 elsewhere, bits 4 and 5 hold slot 2, and the rest are the host's own.
    let byte = |(x, y)| (if disc.covers(x, y) { 0b10_0100 } else { 0b10_1000 }) | ((x * 7 + y) as u8 & 0b1100_0011);
    let bytes: Vec<u8> = color.points().map(byte).collect();

    let mut checks = Checks::default();
    for format in [Format::Depth24PlusStencil8, Format::Depth32FloatStencil8, Format::R8Uint] {
        let (image, channel, aspect) = match format {
            Format::R8Uint => (Layout::new(format, color.size).create(), Channel::R, TextureAspect::All),
            _ => (upload(&wall.depth(), format), Channel::Stencil, TextureAspect::StencilOnly),
        };
        upload_bytes(&image, aspect, &bytes);
        for (mask, reference) in [(0b0100, None), (0b1100, Some(0b0100)), (0b1000, Some(0))] {
            let frame = frame.clone().with(|s| {
                let mut slots = ProfileMap::new(image.clone(), channel);
                (slots.mask, s.matte) = (0b11_0000, Matte::new(image.clone(), channel));
                (s.matte.mask, s.matte.reference, s.profile_map) = (mask, reference, Some(slots));
                if channel == Channel::Stencil {
                    s.depth = image.clone();
                }
            });
            checks.at_most(
                format!("{format:?}, {mask:#b}, {reference:?}"),
                run_with(&frame, &profiles).worst(&expected),
                1.0,
            );
        }
    }
}

#[test]
fn pre_exposure_scales_the_whole_result() {
    let (scene, mut checks) = (crate::placement::Scene::new(), Checks::default());
    let expected = run(&scene.frame(upload));
    for exposure in [1.0 / 256.0, 1024.0] {
        let mut frame = scene.frame(upload);
        let exposed = |image: &Image| upload(&read(image).times(exposure), Format::Rgba16Float);
        (frame.color, frame.pre_exposure) = (exposed(&frame.color), exposure);
        let frame =
            frame.with(|s| s.specular = s.specular.take().map(|specular| Specular::new(exposed(&specular.image))));
        let error = run(&frame).times(1.0 / exposure).worst(&expected);
        checks.at_most(format!("× {exposure}"), error, 2.0);
    }
}
