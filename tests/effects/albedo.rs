//! Albedo as artists paint it, light that is not albedo's, and `detail`, which stands in where there is no albedo.

use std::array::from_fn;

use crate::harness::*;

const BROW: [f32; 3] = [0.035, 0.02, 0.012];

fn wall() -> Shot {
    Shot::wall(View::facing([160, 64], 0.25))
}

/// Skin with a stripe of another colour.
fn painted(ink: [f32; 3], width_mm: f64) -> Picture {
    wall().paint(|hit| from_fn(|c| if hit.point.x.abs() < width_mm / 2.0 { ink[c % 3] } else { SKIN_ALBEDO[c % 3] }))
}

fn with_albedo(color: &Picture, albedo: &Picture) -> Frame {
    wall().frame(color).with(|s| s.albedo = Some(upload(albedo, Format::Rgba16Float)))
}

#[test]
fn evenly_lit_paint_stays_as_it_is() {
    let mut checks = Checks::default();
    for ink in [[0.25, 0.005, 0.005], [0.005, 0.02, 0.12], [0.02, 0.01, 0.008], [0.0, 0.3, 0.0], [0.0; 3], [0.9; 3]] {
        for width_mm in [0.5, 8.0] {
            let albedo = painted(ink, width_mm);
            let color = albedo.times(1.5);
            checks.at_most(format!("{ink:?}, {width_mm} mm"), run(&with_albedo(&color, &albedo)).worst(&color), 2.0);
        }
    }
}

#[test]
fn fog_gives_dark_paint_no_bright_rim() {
    let mut checks = Checks::default();
    for (ink, fog) in [(BROW, 0.05), (BROW, 0.15), ([0.005; 3], 0.05), ([0.25, 0.005, 0.005], 0.05)] {
        let albedo = painted(ink, 8.0);
        let color = albedo.map(|pixel| pixel.map(|value| 0.9 * value + fog));
        let result = run(&with_albedo(&color, &albedo));
        let is_bare = |x, y| albedo.at(x, y)[1] > 0.1;
        checks.at_most(format!("{ink:?} under {fog}, beside it"), result.worst_where(&color, is_bare), 4.0);
    }
}

#[test]
fn a_glowing_tattoo_on_black_ink_keeps_its_light_and_floods_nothing() {
    let (albedo, mut checks) = (painted([0.01; 3], 3.0), Checks::default());
    let color = albedo.map(|pixel| if pixel[0] < 0.1 { [0.0, 0.8, 1.0, 1.0] } else { pixel });
    let result = run(&with_albedo(&color, &albedo));
    checks.at_most("a millimetre away", result.worst_where(&color, |x, _| x.abs_diff(80) > 10), 5.0);
    checks.at_most("lost", 1.0 - result.centre()[2] / color.centre()[2], 0.1);
}

#[test]
fn detail_keeps_stubble_sharp_and_leaves_the_red_glow() {
    let (shot, mut checks) = (wall(), Checks::default());
    let with_detail = |color: &Picture, detail: f32| run(&shot.frame(color).with(|s| s.settings.detail = detail));
    let stubble = painted(SKIN_ALBEDO.map(|value| 0.3 * value), 0.5);
    let contrast = |picture: &Picture| picture.at(0, 32)[1] - picture.centre()[1];
    let [none, half, whole] =
        [0.0, 0.5, 1.0].map(|detail| contrast(&with_detail(&stubble, detail)) / contrast(&stubble));
    checks.at_most("with none", none, 0.6);
    checks.at_most("with half", (half - (1.0 + none) / 2.0).abs(), 0.02);
    checks.at_most("with all", (whole - 1.0).abs(), 0.02);

    // Three millimetres into a shadow, little but red arrives.
    let edge = crate::analytic::step(&shot, DVec3::X);
    let [plain, sharp] = [0.0, 0.7].map(|detail| with_detail(&edge, detail).at(68, 32)[0] - SHADOWED);
    checks.at_most("red glow lost", 1.0 - sharp / plain, 0.2);

    let frame = with_albedo(&edge, &painted(BROW, 0.5));
    let changed = run(&frame).changed_where(&run(&frame.clone().with(|s| s.settings.detail = 1.0)), |_, _| true);
    assert_eq!(changed, 0, "with an albedo image, detail must do nothing");
}
