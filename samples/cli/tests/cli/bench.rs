//! What `skinlight bench` reports and how it resamples. Nothing here judges a time.

use std::sync::Arc;

use glam::{Mat4, vec3};
use serde_json::Value;
use skinlight::{Camera, Channel, Frame, Image, Matte, Scattering};
use skinlight_cli::bench::{Scene, Size, resample};
use skinlight_cli::picture::Picture;

use crate::support::{Folder, head, scattering};

#[test]
fn json_has_a_line_for_each_case_asked_for() {
    let folder = Folder::with("bench", &head());
    let printed =
        folder.succeed("bench frame.json --size 64x36 --json --runs 1 --only default,bloom,copy,default+transmittance");
    let lines: Vec<Value> = printed.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let names: Vec<_> =
        lines.iter().map(|line| format!("{} {}", line["method"], line["quality"]).replace('"', "")).collect();
    let others = ["default+transmittance medium", "bloom medium", "copy medium"];
    assert_eq!(names, [["default low", "default medium", "default high"], others].concat());
    assert!(lines.iter().all(|line| line["ms"].as_f64().unwrap() > 0.0 && line["size"] == "64x36"));
    assert_eq!(lines[5]["ratio_to_copy"], 1.0);
    let fetches = |index: usize| lines[index]["fetches_per_pixel"].as_f64().unwrap();
    assert!(fetches(3) > fetches(1) && fetches(1) > fetches(5), "{printed}");
    assert!(
        lines[1]["made_at_first"].as_u64() > Some(0) && lines.iter().all(|line| line["made_later"] == 0),
        "{printed}"
    );
    assert!(
        lines[1]["passes"].as_array().unwrap().iter().map(|pass| pass["ms"].is_number()).min() == Some(true),
        "{printed}"
    );
}

#[test]
fn the_suite_reports_every_target_and_method() {
    let printed = Folder::empty("suite").succeed("bench --suite --size 48x27 --runs 1");
    let targets =
        ["Close-up ÷ separable", "kernel, 10 to 200", "Empty matte ÷ copy", "15 heads ÷", "96x54 ÷ 48x27", "Bloom ÷"];
    for row in targets.into_iter().chain(["| gaussians", "| jittered", "| disc", "| distant face", "## Passes"]) {
        assert!(printed.contains(row), "no {row} in {printed}");
    }
}

#[test]
fn the_ratios_measure_only_the_cases_that_they_need() {
    let folder = Folder::empty("ratios");
    let printed = folder.succeed("bench --ratios --size 192x108 --runs 1 --only rectangle,light-720p --json");
    let lines: Vec<Value> = printed.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let name = |line: &Value| format!("{} {} {}", line["method"], line["size"], line["scene"]).replace('"', "");
    let expected = [
        "default+transmittance 128x72 close-up",
        "separable 128x72 close-up",
        "default 192x108 distant face, with its rectangle",
        "separable 192x108 distant face",
    ];
    assert_eq!(lines.iter().map(name).collect::<Vec<_>>(), expected);
    assert!(lines.iter().all(|line| line["in_place"] == true && line["rdna2_estimate_ms"].is_null()), "{printed}");
    folder.refuse("bench --ratios --only far", &["`far`", "distant"]);
}

#[test]
fn the_close_up_is_four_fifths_skin() {
    let mut capture = Scene::CLOSE_UP.render(Size { width: 160, height: 90 }).unwrap();
    let matte = &scattering(&mut capture).matte.image.texture.data;
    let share = matte.iter().sum::<f32>() / matte.len() as f32;
    assert!((share - 0.8).abs() < 0.015, "{share}");
}

#[test]
fn resampling_keeps_slopes_smooth_edges_sharp_and_pixels_square() {
    // Two slanted planes, 40 by 30 units across, with a gap of 50 units between them. Depth is distance over 100.
    let slope = |x: f32, y: f32| 0.2 + 0.002 * x + 0.001 * y;
    let depth =
        Picture::from_fn(40, 30, |x, y| [slope(x as f32 + 0.5, y as f32 + 0.5) + if x < 20 { 0.0 } else { 0.5 }]);
    let [depth, white] = [depth, Picture::from_fn(40, 30, |_, _| [1.0])].map(|picture| Image::new(Arc::new(picture)));
    let [view, projection] = [Mat4::IDENTITY, Mat4::from_scale(vec3(1.0 / 20.0, 1.0 / 15.0, -0.01))];
    let camera = Camera::new(view.to_cols_array_2d(), projection.to_cols_array_2d());
    let mut frame = Frame::new(white.clone(), white.clone());
    frame.scattering = Some(Scattering::new(depth, Matte::new(white, Channel::R), camera));

    let resized = resample(&frame, Size { width: 160, height: 80 }).scattering.unwrap();
    let projection = resized.camera.projection;
    assert!((projection[0][0] * 80.0 - 4.0).abs() < 1e-4 && (projection[1][1] * 40.0 - 4.0).abs() < 1e-4);
    for (x, y) in (0..80).flat_map(|y| (2..158).map(move |x| (x, y))) {
        let expected = slope((x as f32 + 0.5) / 4.0, (y as f32 + 0.5) / 4.0 + 5.0) + if x < 80 { 0.0 } else { 0.5 };
        let tolerance = if (78..82).contains(&x) { 1e-3 } else { 1e-6 };
        assert!((resized.depth.texture.pixel(x, y)[0] - expected).abs() < tolerance, "at {x}, {y}");
    }
}
