//! What a host says of where its skin is saves work, and changes no pixel that shows.

use crate::harness::*;

/// A ball 60 pixels across, in the middle of a larger frame.
fn ball() -> (Shot, Frame) {
    let shot = Shot::ball(View::facing([400, 300], 0.4));
    let frame = shot.frame(&shot.dappled());
    (shot, frame)
}

#[test]
fn a_rectangle_around_the_skin_changes_no_bit() {
    let frame = ball().1;
    for rect in [Rect { x: 169, y: 119, width: 62, height: 62 }, Rect { x: 100, y: 0, width: 5000, height: 5000 }] {
        let bounded = run(&frame.clone().with(|s| s.skin_rect = Some(rect)));
        assert_eq!(bounded.changed_where(&run(&frame), |_, _| true), 0, "{rect:?}");
    }
}

#[test]
fn an_empty_rectangle_leaves_the_frame_as_it_is() {
    let frame = ball().1.with(|s| s.skin_rect = Some(Rect { x: 200, y: 150, width: 0, height: 0 }));
    assert_eq!(run(&frame).changed_where(&read(&frame.color), |_, _| true), 0);
}

#[test]
fn the_nearest_distance_leaves_out_only_levels_that_add_nothing() {
    let mut checks = Checks::default();
    for pixel_mm in [0.1, 0.4, 1.5, 5.0] {
        let shot = Shot::wall(View::facing([150, 64], pixel_mm));
        let frame = shot.frame(&shot.dappled());
        let bounded = run(&frame.clone().with(|s| s.skin_nearest_distance = 0.5));
        checks.at_most(format!("{pixel_mm} mm pixels"), bounded.worst(&run(&frame)), 2.0);
    }
}
