//! Multisampled images. A picture of twice the size gives the four samples of each pixel, and the same picture scattered
//! with one sample a pixel is the reference.

use crate::bloom::hazy;
use crate::harness::*;

const SIZE: [u32; 2] = [64, 48];
const PIXEL_MM: f64 = 0.5;

/// A lit ball of skin in front of a shaded one, and a wall that is not skin behind both.
fn shot(factor: u32) -> Shot {
    let wall = Body::Convex(vec![(DVec3::Z, -40.0)]);
    let bodies = [Body::Sphere(dvec3(6.0, 1.0, 0.0), 6.0), Body::Sphere(dvec3(-3.0, 0.0, -22.0), 10.0), wall];
    Shot::new(View::facing(SIZE.map(|side| side * factor), PIXEL_MM / f64::from(factor)), &bodies)
}

/// The wall has the brightness `wall`, and alpha is the matte. A body is shaded once in each pixel, as a host does it.
fn color(wall: f32) -> Picture {
    let shot = shot(2);
    Picture::new(shot.view.size, |x, y| match shot.hit(x, y).unwrap().body {
        0 => [0.8, 0.6, 0.5, 1.0],
        1 => lit_if(x / 2 < 16),
        _ => [0.0, wall, wall / 2.0, 0.0],
    })
}

fn is_skin() -> impl Fn(u32, u32) -> bool {
    let shot = shot(2);
    move |x, y| shot.hit(x, y).is_some_and(|hit| hit.body < 2)
}

/// A frame in place, whose matte is the colour's alpha.
fn frame(color: Image, depth: Image, factor: u32) -> Frame {
    let mut frame = Frame::new(color.clone(), color.clone());
    frame.scattering = Some(Scattering::new(depth, Matte::new(color, Channel::A), shot(factor).view.camera()));
    frame
}

fn multisampled(color: &Picture, format: Format) -> Frame {
    frame(upload_samples(color, format), upload_samples(&shot(2).depth(), Format::Depth32Float), 1)
}

fn supersampled(color: &Picture) -> Frame {
    frame(upload(color, Format::Rgba16Float), upload(&shot(2).depth(), Format::Depth32Float), 2)
}

#[test]
fn silhouettes_stay_clean_in_place() {
    let (mut checks, is_skin) = (Checks::default(), is_skin());
    let [dark, bright] = [0.25, 64.0].map(|wall| run(&multisampled(&color(wall), Format::Rgba16Float)));
    assert_eq!(bright.changed_where(&color(64.0), |x, y| !is_skin(x, y)), 0, "samples that are not skin changed");
    assert_eq!(bright.changed_where(&dark, &is_skin), 0, "the wall's colour entered the skin");

    let samples = run(&supersampled(&color(0.25)));
    let reference = samples.shrunk(2);
    let shot = shot(2);
    let body = |x: u32, y: u32| shot.hit(x, y).map(|hit| hit.body);
    let is_mixed = |x: u32, y: u32| (1..4).any(|i| body(2 * x + i % 2, 2 * y + i / 2) != body(2 * x, 2 * y));
    assert!(color(0.25).shrunk(2).worst(&reference) > 30.0, "scattering does nothing here");
    checks.at_most("rms on silhouettes", dark.shrunk(2).rms_where(&reference, is_mixed), 2.0);
    checks.at_most("rms", dark.shrunk(2).rms_where(&reference, |_, _| true), 2.0);
    // The shaded ball's samples along the lit ball's edge must not take the lit ball's result.
    let is_shaded = |x, y| body(x, y) == Some(1) && x > SIZE[0];
    checks.at_most("shaded samples", dark.worst_where(&samples, is_shaded), 5.0);
}

#[test]
fn separate_specular_and_bloom_reach_every_sample() {
    let specular = shot(2).paint(|hit| grey(0.05 * hit.body as f32));
    let with_all = |mut frame: Frame, specular: Image| {
        frame.bloom = Some(hazy());
        frame.with(|scattering| scattering.specular = Some(Specular::new(specular)))
    };
    let reference = run(&with_all(supersampled(&color(0.9)), upload(&specular, Format::Rgba16Float)));
    let frame = |format| with_all(multisampled(&color(0.9), format), upload_samples(&specular, Format::Rgba16Float));
    let mut apart = frame(Format::Rgba16Float);
    apart.output = upload_samples(&color(0.0), Format::Rgba16Float);
    let mut checks = Checks::default();
    let in_place = run(&frame(Format::Rgba16Float));
    checks.at_most("a separate output", run(&apart).worst(&in_place), 0.5);
    checks.at_most("rms", in_place.shrunk(2).rms_where(&reference.shrunk(2), |_, _| true), 4.0);

    // Encoded colour cannot be blended, so each sample goes through a copy.
    let mut encoded = frame(Format::Rgba8Unorm);
    encoded.color = upload_samples(&color(0.9).zip(&specular, |light, _| level(light) / 255.0), Format::Rgba8Unorm);
    encoded.color.encoding = ColorEncoding::Gamma22;
    encoded.output = encoded.color.clone();
    let encoded = encoded.clone().with(|scattering| scattering.matte.image = encoded.color);
    checks.at_most("encoded", run(&encoded).zip(&specular, |value, _| value.powf(2.2)).worst(&in_place), 2.0);
}

#[test]
fn resolved_colour_takes_nothing_from_pixels_that_are_partly_skin() {
    let scattered = |wall| {
        let resolved = upload(&color(wall).shrunk(2), Format::Rgba16Float);
        let mut frame = multisampled(&color(wall), Format::Rgba16Float);
        (frame.color, frame.output) = (resolved.clone(), resolved);
        run(&frame)
    };
    let coverage = color(0.0).shrunk(2);
    assert!(scattered(0.0).worst(&coverage) > 30.0, "scattering does nothing here");
    assert_eq!(scattered(64.0).changed_where(&scattered(0.0), |x, y| coverage.at(x, y)[3] == 1.0), 0);
}
