//! A matte that scales the profile's width, and one that is taken by absolute value.

use crate::analytic::*;
use crate::diffusion::*;
use crate::harness::*;

fn even_matte(shot: &Shot, value: f32) -> Image {
    upload(&shot.paint(|_| grey(value)), Format::Rgba16Float)
}

#[test]
fn a_matte_may_scale_the_width() {
    let (shot, mut checks) = (Shot::wall(View::facing([330, 64], 0.1)), Checks::default());
    for width in [1.0, 0.6, 0.3] {
        let change = |s: &mut Scattering| (s.matte.image, s.matte.mode) = (even_matte(&shot, width), MatteMode::Width);
        let line = edge_after(&shot, DVec3::X, |frame| run(&frame.with(change)));
        check_edge(&mut checks, &format!("× {width}"), &burley_beyond(SKIN_MM.map(|d| width * d)), &line, EDGE_BOUNDS);
    }
}

#[test]
fn a_negative_matte_is_skin_only_by_absolute_value() {
    let shot = Shot::wall(View::facing([64; 2], 0.25));
    let frame = shot.frame(&step(&shot, DVec3::X));
    let result = |value, absolute| {
        run(&frame.clone().with(|s| (s.matte.image, s.matte.absolute) = (even_matte(&shot, value), absolute)))
    };
    assert!(result(0.5, false).worst(&read(&frame.color)) > 10.0);
    assert_eq!(result(-0.5, true).changed_where(&result(0.5, false), |_, _| true), 0);
    assert_eq!(result(-0.5, false).changed_where(&read(&frame.color), |_, _| true), 0);
}
