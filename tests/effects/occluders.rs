//! Things before the skin: a finger, strands of hair, and a card with dithered alpha.

use crate::analytic::*;
use crate::harness::*;

#[test]
fn a_sunlit_finger_does_not_light_the_cheek_behind_it() {
    let mut checks = Checks::default();
    for (pixel_mm, gap_mm) in [(1.5, 15.0), (0.4, 15.0), (3.0, 30.0)] {
        // Its edges lie on an odd pixel and on an even one.
        let (left, right) = (-7.0 * pixel_mm, 6.0 * pixel_mm);
        let finger = Body::Convex(vec![
            (DVec3::Z, gap_mm),
            (DVec3::NEG_Z, 1.0 - gap_mm),
            (DVec3::X, right),
            (DVec3::NEG_X, -left),
        ]);
        let view = View { lens: Lens::Orthographic(32.0 * pixel_mm), ..View::facing([96, 32], pixel_mm) };
        let shot = Shot::new(view, &[Body::plane(DVec3::Z), finger]);
        let color = shot.paint(|hit| grey(if hit.body == 1 { 0.9 } else { 0.04 }));
        let leak = run(&shot.frame(&color)).worst_where(&color, |x, y| shot.hit(x, y).unwrap().body == 0);
        checks.at_most(format!("{pixel_mm} mm pixels, {gap_mm} mm apart"), leak, 3.0);
    }
}

/// The skin that shows between the hairs must look as it does with no hair. The hair is 8 mm nearer, and bright.
#[test]
fn skin_is_diffused_through_the_gaps_in_hair() {
    let (wall, mut checks) = (Shot::wall(View::facing([150, 64], 0.25)), Checks::default());
    let hair = Shot::new(wall.view, &[Body::Convex(vec![(DVec3::Z, 8.0)])]);
    let expected = wall.paint(|hit| edge(&burley_beyond(SKIN_MM), hit.point.x));
    type Covers = fn(u32, u32) -> bool;
    let patterns: [(&str, Covers); 3] = [
        ("strands", |x, y| (y + x / 5) % 7 < 2),
        ("a checkerboard", |x, y| (x + y) % 2 == 0),
        ("dither", |x, y| (x * 73 + y * 151 + x * y * 7) % 11 < 6),
    ];
    for (name, covers) in patterns {
        let mixed = |skin: &Picture, over: &Picture| {
            Picture::new(skin.size, |x, y| if covers(x, y) { over } else { skin }.at(x, y))
        };
        let color = mixed(&step(&wall, DVec3::X), &hair.paint(|_| grey(5.0)));
        let frame = wall.frame(&color).with(|s| {
            s.depth = upload(&mixed(&wall.depth(), &hair.depth()), Format::Depth32Float);
            s.matte.image = upload(&mixed(&wall.matte(), &hair.paint(|_| grey(0.0))), Format::R8Unorm);
        });
        for quality in [Quality::Low, Quality::Medium, Quality::High] {
            let result = run(&frame.clone().using(Method::PYRAMID, quality));
            let is_skin = |x, y| !covers(x, y);
            let error = result.rms_where(&expected, is_skin) / color.rms_where(&expected, is_skin);
            checks.at_most(format!("{name}, {quality:?}, over doing nothing"), error, 0.3);
            assert_eq!(result.changed_where(&color, covers), 0, "{name}");
        }
    }
}
