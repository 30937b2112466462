//! The default method spreads light as the profile says.

use crate::analytic::*;
use crate::harness::*;

/// The largest and the root mean square error allowed across an edge.
pub const EDGE_BOUNDS: [f32; 2] = [5.0, 2.0];

pub fn check_edge(checks: &mut Checks, what: &str, beyond: Beyond, line: &[(f64, [f32; 4])], bounds: [f32; 2]) {
    let [worst, rms] = edge_error(beyond, line);
    checks.at_most(format!("{what}, worst"), worst, bounds[0]);
    checks.at_most(format!("{what}, rms"), rms, bounds[1]);
}

/// The line across a shadow edge on a plane, after `run`.
pub fn edge_after(shot: &Shot, towards_light: DVec3, run: impl FnOnce(Frame) -> Picture) -> Vec<(f64, [f32; 4])> {
    across_step(shot, &run(shot.frame(&step(shot, towards_light))), towards_light)
}

#[test]
fn an_edge_is_smooth_and_true_from_2_to_200_pixels() {
    let mut checks = Checks::default();
    // 95% of red lies within 8.5 mm.
    for radius in [2.0, 5.0, 12.0, 30.0, 80.0, 200.0] {
        let width = if radius > 50.0 { 618 } else { 150 };
        let line = edge_after(&Shot::wall(View::facing([width, 64], 8.5 / radius)), DVec3::X, |frame| run(&frame));
        check_edge(&mut checks, &format!("{radius} pixels"), &burley_beyond(SKIN_MM), &line, EDGE_BOUNDS);

        // The true slope falls steadily away from the edge. A ghost step is a slope that rises again.
        let (mut dip, mut ghost) = (0.0_f32, 0.0_f32);
        for c in 0..3 {
            let slopes: Vec<f32> = line.windows(2).map(|pair| pair[1].1[c] - pair[0].1[c]).collect();
            let middle = slopes.len() / 2;
            for (index, pair) in slopes.windows(2).enumerate() {
                let rise = if index < middle { pair[0] - pair[1] } else { pair[1] - pair[0] };
                let in_levels = |change: f32| level(line[index].1[c] + change.max(0.0)) - level(line[index].1[c]);
                (dip, ghost) = (dip.max(in_levels(-pair[0])), ghost.max(in_levels(rise)));
            }
        }
        checks.at_most(format!("{radius} pixels, dip"), dip, 0.5);
        checks.at_most(format!("{radius} pixels, ghost step"), ghost, 1.0);
    }
}

#[test]
pub fn every_quality_gives_the_edge_response() {
    let (mut checks, shot) = (Checks::default(), Shot::wall(View::facing([64, 138], 0.25)));
    for (quality, bounds) in [(Quality::Low, [8.0, 3.0]), (Quality::Medium, EDGE_BOUNDS), (Quality::High, [4.0, 1.5])] {
        let line = edge_after(&shot, DVec3::Y, |frame| run(&frame.using(Method::Default, quality)));
        check_edge(&mut checks, &format!("{quality:?}"), &burley_beyond(SKIN_MM), &line, bounds);
    }
}

#[test]
fn every_model_gives_its_edge_response() {
    let (mut checks, shot) = (Checks::default(), Shot::wall(View::facing([330, 64], 0.3)));
    let lobes =
        [Lobe { weight: [0.2, 0.5, 0.9], variance_mm2: 0.1 }, Lobe { weight: [0.8, 0.5, 0.1], variance_mm2: 6.0 }];
    let line = edge_after(&shot, DVec3::X, |frame| run_with(&frame, &[Profile::gaussians(&lobes).unwrap()]));
    check_edge(&mut checks, "two Gaussians", &gaussians_beyond(&lobes), &line, EDGE_BOUNDS);

    // The library's own tests hold `share_beyond` to the integral of each model's formula.
    for &preset in Preset::ALL {
        let profile = [Profile::preset(preset)];
        let line = edge_after(&shot, DVec3::X, |frame| run_with(&frame, &profile));
        let beyond = |c: usize, r: f64| f64::from(profile[0].share_beyond(r as f32)[c]);
        check_edge(&mut checks, preset.name(), &beyond, &line, EDGE_BOUNDS);
    }
}

#[test]
fn scale_multiplies_the_width() {
    let shot = Shot::wall(View::facing([150, 64], 0.5));
    let line = edge_after(&shot, DVec3::X, |frame| run(&frame.with(|s| s.settings.scale = 2.5)));
    check_edge(&mut Checks::default(), "× 2.5", &burley_beyond(SKIN_MM.map(|d| 2.5 * d)), &line, EDGE_BOUNDS);
}

#[test]
fn a_slant_keeps_the_width_in_millimetres() {
    let (mut checks, (sin, cos)) = (Checks::default(), 60_f64.to_radians().sin_cos());
    for (name, tilt, level) in [("x", DVec3::X, DVec3::Y), ("y", DVec3::Y, DVec3::X)] {
        let shot = Shot::new(View::facing([138; 2], 0.2), &[Body::plane(sin * tilt + cos * DVec3::Z)]);
        for (way, towards_light) in [("down", cos * tilt - sin * DVec3::Z), ("along", level)] {
            let line = edge_after(&shot, towards_light, |frame| run(&frame));
            let (what, beyond) = (format!("{way} a slope in {name}"), burley_beyond(SKIN_MM));
            check_edge(&mut checks, &what, &beyond, &line, EDGE_BOUNDS);
            let errors = line.iter().flat_map(|&(x, pixel)| (0..3).map(move |c| (x, c, pixel[c])));
            let worst = errors.map(|(x, c, value)| (value - edge(&beyond, x)[c]).abs()).fold(0.0, f32::max);
            checks.at_most(format!("{what}, as a share of the step"), worst / (LIT - SHADOWED), 0.07);
        }
    }
}

#[test]
fn curved_surfaces_match_a_brute_force_convolution() {
    let mut checks = Checks::default();
    let ball_on_wall = [Body::Sphere(dvec3(0.0, 0.0, 2.0), 7.0), Body::plane(DVec3::Z)];
    let view = View::facing([64; 2], 0.4);
    for (name, shot) in [("ball", Shot::ball(view)), ("ball on a wall", Shot::new(view, &ball_on_wall))] {
        let color = shot.dappled();
        let counts = |x, y| shot.covers(x, y) && (x + 2 * y) % 5 == 0;
        let (result, expected) = (run(&shot.frame(&color)), convolve(&shot, &color, SKIN_MM, counts));
        let error = result.rms_where(&expected, counts);
        checks.at_most(name, error, 3.0);
        checks.at_most(format!("{name}, over doing nothing"), error / color.rms_where(&expected, counts), 0.2);
    }
}

#[test]
fn light_is_neither_made_nor_lost() {
    let mut checks = Checks::default();
    let ball = Shot::ball(View::facing([64; 2], 0.4));
    for brightness in [0.002, 0.5, 3000.0] {
        let even = ball.paint(|_| [brightness, 0.6 * brightness, 0.3 * brightness, 1.0]);
        let result = run(&ball.frame(&even)).times(0.5 / brightness);
        checks.at_most(format!("even light of {brightness}"), result.worst(&even.times(0.5 / brightness)), 1.0);
    }
    let wall = Shot::wall(View::facing([128; 2], 0.4));
    let spot = wall.paint(|hit| grey(if hit.point.distance(dvec3(1.0, 0.6, 0.0)) < 1.5 { 4.0 } else { 0.0 }));
    let (before, after) = (spot.mean(), run(&wall.frame(&spot)).mean());
    for c in 0..3 {
        checks.at_most(format!("share of a spot's energy, channel {c}"), (after[c] / before[c] - 1.0).abs(), 0.03);
    }
}

#[test]
pub fn each_pixel_follows_its_own_profile() {
    let shot = Shot::wall(View::facing([202, 96], 0.4));
    let bands = [(0, SKIN_MM), (7, WAX_MM), (255, [0.2, 0.5, 1.5])];
    let mut profiles = vec![Profile::default(); 256];
    bands.iter().for_each(|&(slot, distance)| profiles[slot] = burley(distance));
    let slots = Picture::new(shot.view.size, |_, y| [bands[y as usize / 32].0 as f32 / 255.0; 4]);
    let map = ProfileMap::new(upload(&slots, Format::R8Unorm), Channel::R);
    let frame = shot.frame(&step(&shot, DVec3::X));
    let mapped = run_with(&frame.clone().with(|s| s.profile_map = Some(map)), &profiles);

    let mut checks = Checks::default();
    for (band, (slot, distance)) in (0..).zip(bands) {
        let chosen = run_with(&frame.clone().with(|s| s.settings.profile = slot as u8), &profiles);
        for (how, result) in [("map", &mapped), ("setting", &chosen)] {
            let line = across_step(&shot, &result.crop([0, 32 * band], [202, 32]), DVec3::X);
            check_edge(&mut checks, &format!("slot {slot} by {how}"), &burley_beyond(distance), &line, EDGE_BOUNDS);
        }
    }
}

#[test]
fn a_slowly_moving_camera_sees_no_shimmer() {
    // The light is smooth at the scale of a pixel, so whatever changes at a fixed point comes from the method's grids.
    const PIXEL_MM: f64 = 0.2;
    let light =
        |hit: Hit| grey(0.425 + 0.375 * (3.0 * (0.7 * hit.point.x).sin() * (0.5 * hit.point.y).cos()).tanh() as f32);
    let tracked = |step: u32| {
        let travel = 0.37 * f64::from(step);
        let mut view = View::facing([160, 96], PIXEL_MM);
        view.eye.x += travel * PIXEL_MM;
        let shot = Shot::wall(view);
        run(&shot.frame(&shot.paint(light))).crop_between(64.0 - travel, 40, [48, 16])
    };
    let frames: Vec<Picture> = (0..24).map(tracked).collect();
    let mut checks = Checks::default();
    checks.at_most("frame to frame", frames.windows(2).map(|pair| pair[0].worst(&pair[1])).fold(0.0, f32::max), 2.0);
    checks.at_most("over 9 pixels", frames.iter().map(|frame| frame.worst(&frames[0])).fold(0.0, f32::max), 3.0);
}

#[test]
fn a_slow_zoom_never_pops() {
    // Each step widens the kernel by 4%, which moves the true response by up to 2 levels.
    let shot = Shot::wall(View::facing([138, 32], 0.25));
    let frame = shot.frame(&step(&shot, DVec3::X));
    let steps: Vec<Picture> =
        (0..20).map(|i| run(&frame.clone().with(|s| s.settings.scale = 1.04_f32.powi(i)))).collect();
    let pop = steps.windows(2).map(|pair| pair[0].worst(&pair[1])).fold(0.0, f32::max);
    Checks::default().at_most("step to step", pop, 3.0);
}

/// Within the wider kernel's radius of their border, two profiles blend.
#[test]
fn a_profile_is_its_own_a_kernel_away_from_another() {
    let (mut checks, color) = (Checks::default(), Picture::new([128, 32], |x, _| lit_if(x >= 80)));
    let shot = Shot::wall(View::facing(color.size, 0.5));
    for (border, distances) in [(37, [SKIN_MM, WAX_MM]), (37, [WAX_MM, SKIN_MM]), (45, [WAX_MM, SKIN_MM])] {
        let profiles = distances.map(burley);
        let slots = Picture::new(color.size, |x, _| grey(f32::from(x >= border) / 255.0));
        let map = ProfileMap::new(upload(&slots, Format::R8Unorm), Channel::R);
        let alone = run_with(&shot.frame(&color).with(|s| s.settings.profile = 1), &profiles);
        let beside = run_with(&shot.frame(&color).with(|s| s.profile_map = Some(map)), &profiles);
        checks.at_most(
            format!("{border}, {distances:?}"),
            beside.worst_where(&alone, |x, _| x >= border + 31),
            EDGE_BOUNDS[0],
        );
    }
}
