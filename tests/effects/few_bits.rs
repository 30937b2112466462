//! Depth and colour of few bits.

use crate::analytic::*;
use crate::harness::*;

#[test]
fn a_slope_in_16_bit_depth_shows_no_stairs() {
    let (mut checks, (sin, cos)) = (Checks::default(), 40_f64.to_radians().sin_cos());
    // A step of depth is 0.2, 1.4 and 5 mm: from one pixel to twenty.
    for distance_mm in [1000.0, 3000.0, 6000.0] {
        let view = View { near_mm: 100.0, far_mm: 1e6, ..View::from_distance([138, 96], 0.25, distance_mm) };
        let shot = Shot::new(view, &[Body::plane(sin * DVec3::Y + cos * DVec3::Z)]);
        let color = step(&shot, DVec3::X);
        let expected = shot.paint(|hit| edge(&burley_beyond(SKIN_MM), hit.point.x));
        let result = run(&shot.frame(&color).with(|s| s.depth = upload(&shot.depth(), Format::Depth16Unorm)));
        let error = result.rms_where(&expected, |_, _| true) / color.rms_where(&expected, |_, _| true);
        checks.at_most(format!("{distance_mm} mm, over doing nothing"), error, 0.25);
        let moved = Picture::new(result.size, |x, y| result.at(x, y.saturating_sub(1)));
        checks.at_most(
            format!("{distance_mm} mm, from row to row"),
            result.worst_where(&moved, |_, y| (16..80).contains(&y)),
            3.0,
        );
    }
}

#[test]
fn evenly_lit_skin_keeps_its_bits_in_a_small_format() {
    let shot = Shot::ball(View::facing([64; 2], 0.4));
    for format in [Format::Rgba8Unorm, Format::Rgba8UnormSrgb, Format::Rgb10a2Unorm, Format::Rg11b10Ufloat] {
        for color in [[0.44, 0.23, 0.13, 1.0], [0.05, 0.02, 0.01, 1.0]] {
            let picture = shot.paint(|_| color);
            let mut frame = shot.frame(&picture);
            (frame.color, frame.output) = (upload(&picture, format), Layout::new(format, picture.size).create());
            assert_eq!(run(&frame).changed_where(&read(&frame.color), |_, _| true), 0, "{format:?}, {color:?}");
        }
    }
}

/// Rounding alone would leave bands: columns that are each up to half a step off.
#[test]
fn a_soft_edge_in_8_bits_is_right_on_average() {
    let shot = Shot::wall(View::facing([150, 128], 0.25));
    let color = shot.paint(|hit| grey(if hit.point.x > 0.0 { 40.0 } else { 4.0 } / 255.0));
    let mut frame = shot.frame(&color);
    let exact = run(&frame);
    (frame.color, frame.output) =
        (upload(&color, Format::Rgba8Unorm), Layout::new(Format::Rgba8Unorm, color.size).create());
    let result = run(&frame);
    let column = |picture: &Picture, x| picture.crop([x, 0], [1, 128]).mean()[0] * 255.0;
    let worst = (0..150).map(|x| (column(&result, x) - column(&exact, x)).abs()).fold(0.0, f32::max);
    Checks::default().at_most("steps", worst, 0.25);
}
