//! Bloom is a steady, round glow that keeps the frame's energy.

use crate::harness::*;
use crate::isolation::{BAD_VALUES, ball};

pub fn hazy() -> Bloom {
    let mut bloom = Bloom::default();
    bloom.intensity = 0.25;
    bloom
}

fn bloomed(color: &Picture, bloom: Bloom) -> Picture {
    let mut frame = plain_frame(color);
    frame.bloom = Some(bloom);
    run(&frame)
}

/// One pixel's worth of light, shared between the pixels that it overlaps.
fn dot(size: [u32; 2], at: [f32; 2], value: f32) -> Picture {
    let overlap = |pixel: u32, at: f32| (1.0 - (pixel as f32 - at).abs()).max(0.0);
    Picture::new(size, |x, y| grey(value * overlap(x, at[0]) * overlap(y, at[1])))
}

#[test]
pub fn energy_is_conserved() {
    let mut checks = Checks::default();
    let even = Picture::new([97, 61], |_, _| [0.8, 0.4, 0.1, 1.0]);
    checks.at_most("even light", bloomed(&even, hazy()).worst(&even), 1.0);
    for (name, half_side, value) in [("square", 8, 4.0), ("dot", 1, 200.0)] {
        let inside = |x: u32, y: u32| x.abs_diff(90) < half_side && y.abs_diff(83) < half_side;
        let color = Picture::new([192, 160], |x, y| grey(if inside(x, y) { value } else { 0.0 }));
        let result = bloomed(&color, hazy());
        checks.at_most(format!("share of a {name}'s energy"), (result.mean()[0] / color.mean()[0] - 1.0).abs(), 0.03);
        assert!(result.at(90 + half_side + 4, 83)[0] > 1e-3, "the {name} has no glow");
    }
}

#[test]
fn no_intensity_changes_nothing() {
    let (color, mut bloom) = (read(&upload(&ball().dappled(), Format::Rgba16Float)), hazy());
    bloom.intensity = 0.0;
    assert_eq!(bloomed(&color, bloom).changed_where(&color, |_, _| true), 0);
}

#[test]
fn a_dots_glow_is_round_and_centred() {
    let mut checks = Checks::default();
    for (size, [x, y]) in [([256, 256], [128, 128]), ([301, 203], [141, 99]), ([180, 270], [87, 150])] {
        let glow = bloomed(&dot(size, [x as f32, y as f32], 1000.0), hazy()).crop([x - 80, y - 80], [161; 2]);
        let weighted = |along: fn(u32, u32) -> u32| {
            let halo = || glow.points().filter(|&point| point != (80, 80));
            let moment: f32 = halo().map(|(x, y)| glow.at(x, y)[0] * (along(x, y) as f32 - 80.0)).sum();
            moment / halo().map(|(x, y)| glow.at(x, y)[0]).sum::<f32>()
        };
        checks.at_most(format!("{size:?}, pixels off centre"), weighted(|x, _| x).hypot(weighted(|_, y| y)), 0.5);
        for unit in [2, 4] {
            let ring =
                [(5, 0), (4, 3), (3, 4), (0, 5)].into_iter().flat_map(|(u, v)| [(u, v), (-u, v), (u, -v), (-u, -v)]);
            let levels: Vec<f32> =
                ring.map(|(u, v)| level(glow.at((80 + u * unit) as u32, (80 + v * unit) as u32)[0])).collect();
            let (least, most) = levels.iter().fold((f32::MAX, 0.0_f32), |(a, b), &value| (a.min(value), b.max(value)));
            checks.at_most(format!("{size:?}, unevenness at {} pixels", 5 * unit), (most - least) / most, 0.15);
        }
    }
}

#[test]
fn a_moving_highlight_glows_steadily() {
    let glow = |step: u32| {
        let at = [60.0 + 0.25 * step as f32, 62.0 + 0.125 * step as f32];
        let result = bloomed(&dot([128; 2], at, 5000.0), Bloom::default());
        // A smooth window that moves with the dot, and leaves the dot itself out.
        let window = |x: u32, y: u32| (((x as f32 - at[0]).hypot(y as f32 - at[1]) - 2.0) / 6.0).clamp(0.0, 1.0);
        result.points().map(|(x, y)| result.at(x, y)[0] * window(x, y)).sum::<f32>()
    };
    let glows: Vec<f32> = (0..24).map(glow).collect();
    let (least, most) = glows.iter().fold((f32::MAX, 0.0_f32), |(a, b), &value| (a.min(value), b.max(value)));
    Checks::default().at_most("share by which the glow varies", 1.0 - least / most, 0.1);
}

#[test]
fn the_look_is_the_same_at_360_and_1440_lines() {
    let lamps = |scale: u32| {
        let pixel = |x: u32, y: u32| match (x / scale, y / scale) {
            (40..46, 100..106) => [40.0, 30.0, 10.0, 1.0],
            (70..110, 220..260) => [1.0, 2.0, 4.0, 1.0],
            _ => grey(0.02),
        };
        Picture::new([128 * scale, 360 * scale], pixel)
    };
    let (small, large) = (bloomed(&lamps(1), hazy()), bloomed(&lamps(4), hazy()).shrunk(4));
    let mut checks = Checks::default();
    checks.at_most("rms", small.rms_where(&large, |_, _| true), 1.0);
    checks.at_most("worst", small.shrunk(4).worst(&large.shrunk(4)), 5.0);
}

#[test]
fn one_line_more_changes_nothing_that_shows() {
    let mut checks = Checks::default();
    for (lines, radius) in [170, 340, 348, 680, 696, 880].into_iter().flat_map(|lines| [(lines, 0.2), (lines, 0.6)]) {
        let mut bloom = hazy();
        bloom.radius = radius;
        let shown = |lines| bloomed(&dot([48, lines], [24.0, 70.0], 3000.0), bloom).map(|it| it.map(|c| c.min(1.0)));
        let [more, less] = [lines, lines - 1].map(shown);
        checks.at_most(format!("{lines} lines, radius {radius}"), more.crop([0; 2], less.size).worst(&less), 2.0);
    }
}

#[test]
fn the_glow_is_the_stated_sum_of_gaussians() {
    // Equal energy in each of 3.5 octaves of deviation, up to half of the radius times the height.
    let (bloom, lines, energy) = (hazy(), 520, 4000.0);
    let density = |r: f32| {
        let sigmas = (0..64).map(|step| bloom.radius * lines as f32 / 2.0 * (-3.5 * (step as f32 + 0.5) / 64.0).exp2());
        sigmas.map(|s| (-r * r / (2.0 * s * s)).exp() / (std::f32::consts::TAU * s * s)).sum::<f32>() / 64.0
    };
    let distance = |x: u32, y: u32| (x as f32 - 259.0).hypot(y as f32 - 261.0);
    let expected = Picture::new([lines; 2], |x, y| grey(0.02 + energy * bloom.intensity * density(distance(x, y))));
    let color = dot([lines; 2], [259.0, 261.0], energy).map(|pixel| pixel.map(|value| value + 0.02));
    let (result, mut checks) = (bloomed(&color, bloom), Checks::default());
    checks.at_most("rms", result.rms_where(&expected, |x, y| (0.5..150.0).contains(&distance(x, y))), 1.0);
    // Four Gaussians stand for the whole range, which shows most within three of the narrowest deviations.
    checks.at_most("worst outside the core", result.worst_where(&expected, |x, y| distance(x, y) > 14.0), 5.0);
}

#[test]
fn a_thresholded_glow_does_not_depend_on_pixel_parity() {
    let (mut bloom, mut checks) = (hazy(), Checks::default());
    (bloom.threshold, bloom.knee) = (1.0, 0.5);
    for size @ [width, height] in [[1, 30], [2, 30], [30, 3], [2, 2]] {
        // 2.5 is past the knee, so each pixel of the trail gives 1.5 to the glow.
        let expected = (width * height) as f32 * 1.5 * bloom.intensity;
        for shift in 0..4 {
            let trail = Picture::new(size, |_, _| grey(2.5));
            let color = Picture::new([128; 2], |_, _| grey(0.0)).paste([50 + shift, 50 + 3 * shift % 4], &trail);
            let added = (bloomed(&color, bloom).mean()[0] - color.mean()[0]) * 128.0 * 128.0;
            checks.at_most(format!("{size:?} moved by {shift}"), (added / expected - 1.0).abs(), 0.025);
        }
    }
}

#[test]
fn radius_sets_the_reach() {
    let spread = |radius: f32| {
        let mut bloom = hazy();
        bloom.radius = radius;
        let result = bloomed(&dot([256; 2], [128.0; 2], 1000.0), bloom);
        result.points().map(|(x, y)| result.at(x, y)[0] * (x as f32 - 128.0).hypot(y as f32 - 128.0)).sum::<f32>()
    };
    let spreads = [0.05, 0.07, 0.1, 0.14, 0.2, 0.28].map(spread);
    assert!(spreads.is_sorted_by(|a, b| 1.1 * a < *b), "{spreads:?}");
}

#[test]
fn only_light_above_the_threshold_glows_at_any_exposure() {
    let (mut bloom, mut checks) = (hazy(), Checks::default());
    (bloom.threshold, bloom.knee) = (2.0, 0.25);
    let square = |value| Picture::new([96; 2], |x, y| grey(if x / 16 == 2 && y / 16 == 3 { value } else { 0.02 }));
    checks.at_most("below", bloomed(&square(1.2), bloom).worst(&square(1.2)), 0.5);
    let above = bloomed(&square(8.0), bloom);
    assert!(above.at(50, 56)[0] > 0.04 && above.at(40, 56)[0] >= 8.0, "the glow is not added on top");
    for exposure in [1.0 / 16.0, 64.0] {
        let mut frame = plain_frame(&square(8.0).times(exposure));
        (frame.bloom, frame.pre_exposure) = (Some(bloom), exposure);
        checks.at_most(format!("pre-exposure {exposure}"), run(&frame).times(1.0 / exposure).worst(&above), 2.0);
    }
}

#[test]
fn one_bad_pixel_harms_no_other() {
    let even = Picture::new([64; 2], |_, _| grey(0.3));
    let with = |value| bloomed(&even.paste([30, 31], &Picture::new([1; 2], |_, _| grey(value))), Bloom::default());
    let mut checks = Checks::default();
    for value in BAD_VALUES {
        checks.at_most(value, with(value).worst_where(&even, |x, y| (x, y) != (30, 31)), 2.0);
    }
    assert!(with(65504.0).pixels.iter().flatten().all(|value| (0.25..=65504.0).contains(value)));
}

#[test]
fn one_eye_does_not_glow_into_the_other() {
    let color = dot([128, 64], [63.0, 30.0], 1000.0).map(|pixel| pixel.map(|value| value + 0.25));
    let mut frame = plain_frame(&color);
    (frame.output, frame.bloom) = (frame.color.clone(), Some(hazy()));
    let [left, both] = [0, 64].map(|x| {
        frame.viewport = Some(Rect { x, y: 0, width: 64, height: 64 });
        run(&frame)
    });
    assert!(left.at(60, 30)[0] > 0.3);
    assert_eq!(left.changed_where(&color, |x, _| x >= 64), 0);
    Checks::default().at_most("right eye", both.worst_where(&color, |x, _| x >= 64), 0.5);
}

#[test]
fn an_output_that_clips_does_not_dim_the_glow() {
    let shot = Shot::wall(View::facing([96; 2], 0.5));
    let color = Picture::new([96; 2], |x, y| grey(if x.abs_diff(48).max(y.abs_diff(48)) < 3 { 200.0 } else { 0.02 }));
    let mut frame = shot.frame(&color).with(|s| s.matte.image = upload(&color.times(0.0), Format::R8Unorm));
    (frame.output, frame.bloom) = (Layout::new(Format::Rgba8UnormSrgb, [96; 2]).create(), Some(Bloom::default()));
    let expected = bloomed(&color, Bloom::default());
    Checks::default().at_most("beside the lamp", run(&frame).worst_where(&expected, |x, _| x > 54), 2.0);
}
