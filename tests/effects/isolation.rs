//! What diffusion must leave alone: other surfaces, alpha, highlights and texture.

use crate::harness::*;

pub fn ball() -> Shot {
    Shot::ball(View::facing([72, 64], 0.45))
}

fn checkerboard(size: [u32; 2], dark: [f32; 4], light: [f32; 4]) -> Picture {
    Picture::new(size, |x, y| if (x / 3 + y / 3) % 2 == 0 { dark } else { light })
}

/// The surround is in the skin's own plane, so only the matte can keep them apart.
pub fn check_matte(method: Method) {
    let (wall, disc) = (Shot::wall(ball().view), ball());
    let on = |surround: &Picture| {
        let skin = wall.dappled();
        let color = Picture::new(skin.size, |x, y| (if disc.covers(x, y) { &skin } else { surround }).at(x, y));
        let matte = upload(&disc.matte(), Format::R8Unorm);
        wall.frame(&color).with(|s| s.matte.image = matte).using(method, Quality::Medium)
    };
    let bright = on(&checkerboard(wall.view.size, [0.0, 50.0, 0.0, 0.3], [900.0, -1.0, 1e-6, 1.0]));
    let (before, after) = (read(&bright.color), run(&bright));
    assert_eq!(after.changed_where(&before, |x, y| !disc.covers(x, y)), 0, "{method:?} changed other pixels");
    assert!(after.worst(&before) > 20.0, "{method:?} did nothing");
    let on_black = run(&on(&wall.paint(|_| grey(0.0))));
    assert_eq!(after.changed_where(&on_black, |x, y| disc.covers(x, y)), 0, "{method:?} let other colour in");
    assert_eq!(run(&bright.with(|s| s.settings.strength = 0.0)).changed_where(&before, |_, _| true), 0, "{method:?}");
}

#[test]
pub fn the_matte_keeps_skin_and_the_rest_apart() {
    check_matte(Method::Default);
}

#[test]
fn an_empty_matte_changes_nothing() {
    let shot = ball();
    let frame = shot.frame(&shot.dappled());
    run(&frame);
    let empty = frame.with(|s| s.matte.image = Layout::new(Format::R8Unorm, shot.view.size).create());
    assert_eq!(run(&empty).changed_where(&read(&empty.color), |_, _| true), 0);
}

#[test]
fn a_matte_between_0_and_1_is_a_strength() {
    let shot = ball();
    let color = shot.dappled();
    let expected = color.zip(&run(&shot.frame(&color)), |before, after| before + 0.4 * (after - before));
    let mut checks = Checks::default();
    for (matte, strength) in [(0.4, 1.0), (1.0, 0.4), (0.8, 0.5)] {
        let image = upload(&shot.matte().times(matte), Format::R8Unorm);
        let result = run(&shot.frame(&color).with(|s| (s.matte.image, s.settings.strength) = (image, strength)));
        checks.at_most(format!("matte {matte}, strength {strength}"), result.worst(&expected), 1.0);
    }
}

#[test]
fn alpha_passes_through() {
    let shot = ball();
    let light = shot.dappled();
    let color = Picture::new(light.size, |x, y| [light.at(x, y)[0], 0.3, 0.2, x as f32 / 64.0]);
    for (scatters, blooms) in [(true, false), (false, true), (true, true), (false, false)] {
        for in_place in [false, true] {
            let mut frame = if scatters { shot.frame(&color) } else { plain_frame(&color) };
            frame.bloom = blooms.then(Bloom::default);
            if in_place {
                frame.output = frame.color.clone();
            }
            let alpha = |picture: &Picture| picture.map(|pixel| [pixel[3]; 4]);
            let changed = alpha(&run(&frame)).changed_where(&alpha(&color), |_, _| true);
            assert_eq!(changed, 0, "scattering {scatters}, bloom {blooms}, in place {in_place}");
        }
    }
}

/// How far light strays between a ball and the skin 30 mm behind it, with either one lit.
pub fn halo(method: Method) -> f32 {
    let bodies = [Body::Sphere(dvec3(0.7, 0.3, 36.0), 6.0), Body::plane(DVec3::Z)];
    let shot = Shot::new(View::facing([96; 2], 0.25), &bodies);
    let stray = |lit: usize| {
        let color = shot.paint(|hit| lit_if(hit.body == lit));
        run(&shot.frame(&color).using(method, Quality::Medium)).worst(&color)
    };
    stray(0).max(stray(1))
}

#[test]
fn light_does_not_cross_a_gap_in_depth() {
    Checks::default().at_most("halo", halo(Method::Default), 2.0);
}

#[test]
fn skin_one_pixel_wide_keeps_its_light() {
    let shot = Shot::wall(View::facing([64; 2], 0.1));
    let is_skin = |x, y| x == 21 || y == 40 || (x, y) == (50, 9);
    let color = Picture::new([64; 2], |x, y| lit_if(is_skin(x, y)));
    let matte = upload(&Picture::new([64; 2], |x, y| grey(f32::from(is_skin(x, y)))), Format::R8Unorm);
    Checks::default().at_most("change", run(&shot.frame(&color).with(|s| s.matte.image = matte)).worst(&color), 1.0);
}

pub fn check_specular_and_albedo(method: Method) {
    let (shot, mut checks) = (ball(), Checks::default());
    let frame = |color: &Picture| shot.frame(color).using(method, Quality::Medium);
    let light = shot.dappled();
    let diffused = run(&frame(&light));

    let highlights = checkerboard(light.size, grey(0.0), [0.5, 0.25, 0.125, 1.0]);
    let expected = diffused.zip(&highlights, |a, b| a + b);
    let complete = light.zip(&highlights, |a, b| a + b);
    for (mode, color) in [(SpecularMode::Separate, &light), (SpecularMode::Included, &complete)] {
        let mut specular = Specular::new(upload(&highlights, Format::Rgba16Float));
        specular.mode = mode;
        let result = run(&frame(color).with(|s| s.specular = Some(specular)));
        checks.at_most(format!("{method:?}, specular {mode:?}"), result.worst(&expected), 1.0);
    }

    // The pyramid trusts the darker freckles less, which moves a shadow's edge by a fraction of a pixel.
    for (dark, are_trusted) in
        [([0.25, 0.125, 0.125, 1.0], true), ([0.125, 0.0625, 0.03125, 1.0], method != Method::PYRAMID)]
    {
        let freckles = checkerboard(light.size, dark, [0.75, 0.5, 0.375, 1.0]);
        let albedo = upload(&freckles, Format::Rgba16Float);
        let result = run(&frame(&light.zip(&freckles, |a, b| a * b)).with(|s| s.albedo = Some(albedo)));
        let expected = diffused.zip(&freckles, |a, b| a * b);
        let error =
            if are_trusted { result.worst(&expected) } else { result.rms_where(&expected, |x, y| shot.covers(x, y)) };
        checks.at_most(format!("{method:?}, albedo {dark:?}"), error, if are_trusted { 1.0 } else { 1.5 });
    }
}

#[test]
fn specular_and_albedo_stay_sharp() {
    check_specular_and_albedo(Method::Default);
}

#[test]
fn black_albedo_stays_black_and_lights_no_neighbour() {
    let shot = ball();
    let stubble = Picture::new(shot.view.size, |x, y| grey(if x % 9 == 0 && y % 9 == 0 { 0.0 } else { 0.5 }));
    let color = shot.paint(|_| grey(LIT)).zip(&stubble, |a, b| a * b);
    let result = run(&shot.frame(&color).with(|s| s.albedo = Some(upload(&stubble, Format::Rgba16Float))));
    Checks::default().at_most("change", result.worst(&color), 5.0);
}

pub const BAD_VALUES: [f32; 4] = [f32::NAN, f32::INFINITY, f32::NEG_INFINITY, -1000.0];

#[test]
pub fn one_bad_pixel_harms_no_other() {
    let (shot, mut checks) = (ball(), Checks::default());
    let (color, white, black) = (shot.dappled(), shot.paint(|_| grey(1.0)), shot.paint(|_| grey(0.0)));
    let spoilt = |picture: &Picture, value, format| {
        upload(&picture.paste([30, 30], &Picture::new([1; 2], |_, _| grey(value))), format)
    };
    let others = |x, y| (x, y) != (30, 30);
    let expected = run(&shot.frame(&color));
    for value in BAD_VALUES {
        let [mut in_color, in_depth, in_matte, in_albedo, in_specular] = [(); 5].map(|()| shot.frame(&color));
        let mut included = Specular::new(spoilt(&black, value, Format::Rgba16Float));
        included.mode = SpecularMode::Included;
        in_color.color = spoilt(&color, value, Format::Rgba16Float);
        for (input, frame) in [
            ("colour", in_color),
            ("depth", in_depth.with(|s| s.depth = spoilt(&shot.depth(), value, Format::R32Float))),
            ("matte", in_matte.with(|s| s.matte.image = spoilt(&shot.matte(), value, Format::R16Float))),
            ("albedo", in_albedo.with(|s| s.albedo = Some(spoilt(&white, value, Format::Rgba16Float)))),
            ("specular", in_specular.with(|s| s.specular = Some(included))),
        ] {
            // Losing one pixel's light darkens the next by up to 5%.
            checks.at_most(format!("{value} in {input}"), run(&frame).worst_where(&expected, others), 8.0);
        }
    }

    let mut frame = shot.frame(&color);
    frame.color = spoilt(&color, 65504.0, Format::Rgba16Float);
    let result = run(&frame);
    assert!(result.pixels.iter().flatten().all(|value| (0.0..=65504.0).contains(value)));
    assert!(result.mean()[0] <= 1.1 * read(&frame.color).mean()[0], "the brightest pixel gained energy");
}
