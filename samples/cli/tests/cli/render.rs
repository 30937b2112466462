//! `skinlight render`, and the studio behind it.

use std::process::Command;

use skinlight::profiles::{Preset, Profile};
use skinlight::{LightMapMethod, NumberSetting, Settings};
use skinlight_cli::bench::Size;
use skinlight_cli::capture::{Capture, load_profile};
use skinlight_cli::gpu::Graphics;
use skinlight_cli::studio::{Diffusion, Encoding, Lamp, Scene, Shading, Studio};

use crate::ball::{Ball, load};
use crate::support::{Folder, mean_difference, scattering};

#[test]
fn apply_reproduces_the_picture_from_a_saved_frame() {
    let folder = Ball::new().in_folder("saved-frame");
    for method in ["default", "none", "texture-space"] {
        let flags = "--light-map-size 128 --profile wax --scale 2 --bloom 0.1 --exposure -1 --save-frame .";
        let rendered = folder.render(&format!("ball.glb --method {method} {flags}"));
        let applied = folder.apply("").extract(0, 0..3).unwrap();
        let close = |(a, b): (&f32, &f32)| (a - b).abs() <= 0.004 * a + 1e-4;
        assert!(rendered.data.iter().zip(&applied.data).all(close), "{method}");
    }
}

#[test]
fn the_frames_ambient_light_is_that_on_the_far_side() {
    let folder = Ball::new().in_folder("ambient");
    let flags = "render ball.glb --size 33x33 --target 0,0,0 --light 0,0,0 --exposure 2 --set specular=0 \
                 --set ambient=1.5 --set ambient_contrast=0.7 --set ambient_saturation=2";
    folder.succeed(&format!("{flags} --camera 200,-20 --save-frame ."));
    folder.succeed(&format!("{flags} --camera 20,20 --method none -o far_side.exr"));
    let ambient = scattering(&mut Capture::load(&folder.path("")).unwrap()).ambient;
    for (drawn, ambient) in folder.picture("far_side.exr").pixel(16, 16).iter().zip(ambient) {
        assert!((drawn / (0.5 * ambient) - 1.0).abs() < 0.01, "{drawn} and {ambient}, at an albedo of 0.5");
    }
}

#[test]
fn every_numeric_setting_has_a_flag_that_reaches_the_frame() {
    let folder = Ball::new().in_folder("numbers");
    let flag = |number: &NumberSetting| format!(" --{} {}", number.name.replace('_', "-"), 0.5 * number.range.end());
    let flags: String = Settings::NUMBERS.iter().map(flag).collect();
    folder.succeed(&format!("render ball.glb --size 16x16 --light 0,0,0 --method pyramid --save-frame . {flags}"));
    let mut settings = scattering(&mut Capture::load(&folder.path("")).unwrap()).settings;
    for number in Settings::NUMBERS {
        assert_eq!(*(number.value)(&mut settings), 0.5 * number.range.end(), "{}", number.name);
    }
    for command in ["apply . -o out.exr", "render -o out.exr", "view", "shaders"] {
        folder.refuse(&format!("{command} --detail 2"), &["--detail", "0 to 1"]);
    }
}

#[test]
fn screen_space_and_texture_space_agree_across_a_terminator() {
    let folder = Ball::new().in_folder("agreement");
    let flags =
        "ball.glb --light 90,0,2 --distance 0.4 --profile skin_gaussians --scale 4 --transmittance off --method";
    let [plain, screen, texture] = ["none", "default", "texture-space --light-map-size 256"]
        .map(|method| folder.render(&format!("{flags} {method}")));
    let red = |picture: &skinlight_cli::picture::Picture| picture.pixel(31, 32)[0];
    assert!(red(&texture) > red(&plain) + 0.005, "no light crossed the terminator");
    assert!((red(&screen) - red(&texture)).abs() < 0.2 * (red(&texture) - red(&plain)));
}

#[test]
fn the_split_and_side_by_side_show_no_effects_on_the_left() {
    let folder = Ball::new().in_folder("split");
    let [before, after, split, pair] = ["--method none", "", "--split 0.5", "--side-by-side"]
        .map(|flags| folder.render(&format!("ball.glb --scale 8 --supersample 2 {flags}")));
    assert!(mean_difference(&before, &after) > 1e-4);
    for (x, y) in (0..64 * 64).map(|at| (at % 64, at / 64)) {
        assert_eq!(split.pixel(x, y), if x < 32 { &before } else { &after }.pixel(x, y));
        assert_eq!([pair.pixel(x, y), pair.pixel(x + 64, y)], [before.pixel(x, y), after.pixel(x, y)]);
    }
}

#[test]
fn every_setting_of_the_material_changes_the_built_in_subject() {
    let (gpu, model) = (Graphics::headless(None).unwrap(), load([]).unwrap());
    let mut studio = Studio::new(&gpu, &model).unwrap();
    let mut scene = Scene { shadow_size: 256, light_map_size: 128, ..Scene::portrait(model.head_height) };
    scene.lamps = [Lamp::white(130.0, 10.0, 2.0), Lamp::OFF, Lamp::OFF];
    scene.diffusion = Diffusion::Texture(LightMapMethod::PoissonDisc);
    // The softness settings shape this ramp.
    scene.shading.painted_scattering = 0.5;
    let mut draw =
        |scene: &Scene| studio.picture(&gpu, scene, Size { width: 64, height: 64 }, Encoding::Light).unwrap();
    let plain = draw(&scene);
    for knob in Shading::KNOBS {
        let mut changed = scene.clone();
        *(knob.value)(&mut changed.shading) = 0.2 * knob.range.start() + 0.8 * knob.range.end();
        let difference = mean_difference(&draw(&changed), &plain);
        assert!(difference.is_finite() && difference > 1e-6, "{}: {difference}", knob.name);
    }
}

#[test]
fn an_exported_profile_loads_again_and_compiles() {
    let folder = Ball::new().in_folder("export");
    for preset in [Preset::SkinDark, Preset::SkinGaussians, Preset::Marble] {
        let files = "--export-profile tuned.json --export-profile my-skin.h";
        folder.succeed(&format!("render ball.glb --profile {} {files}", preset.name()));
        assert_eq!(load_profile(&folder.path("tuned.json")).unwrap(), Profile::preset(preset));
        folder.write("use.c", "#include \"my-skin.h\"\nfloat ior(void) { return make_my_skin().ior; }\n");
        let mut compiler = Command::new("cc");
        compiler.args(["-std=c99", "-Wall", "-Wextra", "-Werror", "-fsyntax-only", "-I../../include"]);
        assert!(compiler.arg(folder.path("use.c")).status().unwrap().success());
    }
}

#[test]
fn a_bad_flag_names_itself() {
    let folder = Folder::empty("render-flags");
    folder.refuse("render", &["--output"]);
    folder.refuse("render -o out.bmp", &["out.bmp", ".png"]);
    folder.refuse("render -o out.png --set shine=1", &["shine", "oiliness"]);
    folder.refuse("render -o out.png --set rim=NaN", &["--set", "0 to 2"]);
    folder.refuse("render -o out.png --light 10,20", &["--light", "INTENSITY"]);
}
