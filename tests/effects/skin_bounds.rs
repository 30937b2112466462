//! What a host says of where its skin is saves work, and changes no pixel that shows.

use crate::harness::*;
use crate::transmittance::{backlit, from_behind, profile, sun};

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

/// The tightest rectangle that holds a shot's skin.
fn skin_rect(shot: &Shot) -> Rect {
    let (xs, ys): (Vec<_>, Vec<_>) = shot.matte().points().filter(|&(x, y)| shot.covers(x, y)).unzip();
    let span = |all: Vec<u32>| (*all.iter().min().unwrap(), all.iter().max().unwrap() + 1);
    let ((x, right), (y, bottom)) = (span(xs), span(ys));
    Rect { x, y, width: right - x, height: bottom - y }
}

#[test]
fn the_tightest_rectangle_changes_no_bit_with_a_light_in_place_or_not() {
    let scene = Sunlit::ear_in(View::facing([150, 141], 0.53));
    let rect = skin_rect(&scene.shot);
    for (quality, is_in_place) in [(Quality::Low, true), (Quality::Medium, false), (Quality::High, true)] {
        let [bounded, whole] = [Some(rect), None].map(|rect| {
            let mut frame = scene.frame(vec![scene.light(Cascade::of(0.4))]);
            if is_in_place {
                frame.output = frame.color.clone();
            }
            run(&frame.with(|s| (s.skin_rect, s.settings.quality) = (rect, quality)))
        });
        assert_eq!(bounded.changed_where(&whole, |_, _| true), 0, "{quality:?}");
    }
}

#[test]
fn skin_outside_the_rectangle_keeps_its_light() {
    let (shot, rect) = (Shot::wall(View::facing([96; 2], 0.4)), Rect { x: 37, y: 41, width: 20, height: 9 });
    for method in [Method::Default, Method::Separable] {
        let frame = shot.frame(&shot.dappled()).with(|s| (s.skin_rect, s.settings.method) = (Some(rect), method));
        // A half-size texel on the border reaches the pixels just beyond it.
        let is_outside = |x, y| !(34..60).contains(&x) || !(38..53).contains(&y);
        assert!(run(&frame).worst_where(&read(&frame.color), is_outside) < 0.1, "{method:?}");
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

/// Transmittance's texels are 2.4 or 3 pixels wide here, so some lie across the edges of tiles.
#[test]
fn leaving_out_the_tiles_with_no_skin_loses_no_transmitted_light() {
    let (size, body) = ([160, 130], [Body::ellipsoid(DVec3::ZERO, DVec3::new(60.0, 60.0, 2.0), 0.0)]);
    let shot = Shot::new(View::facing(size, 0.5), &body);
    let tile = skinlight::limits::TILE_SIZE;
    for quality in [Quality::Low, Quality::Medium] {
        let frame = backlit(&shot, Transmittance::Volume, vec![sun(from_behind(), &body)]);
        // Skin fills every other tile. A trace of matte in the middle of the rest is no skin, but has them drawn.
        let [left_out, drawn] = [0.0, 1.0 / 255.0].map(|trace| {
            let in_gap = |x, y| if [x % tile, y % tile] == [tile / 2; 2] { trace } else { 0.0 };
            let matte = Picture::new(size, |x, y| {
                grey(if (x / tile + y / tile).is_multiple_of(2) { 1.0 } else { in_gap(x, y) })
            });
            let matte = upload(&matte, Format::R8Unorm);
            run_with(
                &frame.clone().with(|s| (s.matte.image, s.settings.quality) = (matte, quality)),
                &[profile(WAX_MM)],
            )
        });
        assert!(drawn.worst(&read(&frame.color)) > 10.0, "{quality:?}: nothing shines through");
        assert_eq!(left_out.changed_where(&drawn, |_, _| true), 0, "{quality:?}");
    }
}
