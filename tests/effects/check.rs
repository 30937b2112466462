//! The input check names each mistake, with the right figures, and says nothing of a correct frame.

use Mistake::*;

use crate::harness::*;

const SIZE: [u32; 2] = [131, 99];
const PIXEL_MM: f64 = 1.0;
const RADIUS_MM: f64 = 40.0;
const LIGHT: DVec3 = dvec3(0.6, 0.0, 0.8);

fn body() -> [Body; 1] {
    [Body::Sphere(DVec3::ZERO, RADIUS_MM)]
}

fn shot(change: impl FnOnce(&mut View)) -> Shot {
    let mut view = View::facing(SIZE, PIXEL_MM);
    change(&mut view);
    Shot::new(view, &body())
}

/// With a strength of 0 the effect builds no pipeline of its own, and the check still runs.
fn frame_of(shot: &Shot) -> Frame {
    shot.frame(&shot.matte()).with(|skin| (skin.check_inputs, skin.settings.strength) = (true, 0.0))
}

fn head() -> Frame {
    frame_of(&shot(|_| {}))
}

fn lit(map: ShadowMap) -> Frame {
    let mut light = Light::directional(LIGHT.as_vec3().into(), [1.0; 3]);
    light.shadow = Some(map);
    head().with(|skin| skin.lights = vec![Light::point([0.0; 3], [1.0; 3]), light])
}

fn map(texels: u32, side_mm: f64) -> ShadowMap {
    Shot::new(View::parallel(texels, LIGHT, side_mm), &body()).shadow_map()
}

fn findings(frame: &Frame) -> Findings {
    let mut renderer = gpu().renderer.lock();
    renderer.set_profile(0, &burley(SKIN_MM));
    gpu().submit(|encoder| renderer.record(encoder, frame)).unwrap();
    // Another thread's poll may be the one that delivers the mapping, and it does that before this callback.
    let (done, wait) = std::sync::mpsc::channel();
    gpu().queue.on_submitted_work_done(move || done.send(()).unwrap());
    gpu().device.poll(wgpu::PollType::wait_indefinitely()).unwrap();
    wait.recv().unwrap();
    renderer.findings().unwrap().clone()
}

#[track_caller]
fn assert_silent(frame: &Frame) {
    assert_eq!(findings(frame).to_string(), "");
}

/// The one finding's message.
#[track_caller]
fn assert_finds(frame: &Frame, mistake: Mistake, words: &str) -> String {
    let found = findings(frame);
    assert!(found.list.len() == 1 && found.has(mistake) && found.to_string().contains(words), "{found:?}");
    found.to_string()
}

fn number_after(message: &str, words: &str) -> f64 {
    message.split_once(words).unwrap().1.split([' ', '%']).next().unwrap().parse().unwrap()
}

#[test]
fn correct_frames_give_no_finding() {
    for encoding in [DepthEncoding::ZeroToOne, DepthEncoding::NegativeOneToOne, DepthEncoding::Linear] {
        for (reversed, mm_per_unit) in [(false, 1000.0), (true, 10.0)] {
            let shot =
                shot(|view| (view.encoding, view.reversed, view.mm_per_unit) = (encoding, reversed, mm_per_unit));
            assert_silent(&frame_of(&shot));
        }
    }
    assert_silent(&frame_of(&shot(|view| view.lens = Lens::Orthographic(99.0))));
    assert_silent(&frame_of(&Shot::wall(View::facing(SIZE, 0.2))));
    assert_silent(&lit(map(64, 100.0)));
}

#[test]
pub fn an_empty_matte_is_named_and_one_pixel_is_not_missed() {
    let with_matte = |picture: Picture| head().with(|skin| skin.matte.image = upload(&picture, Format::R8Unorm));
    assert_finds(&with_matte(Picture::new(SIZE, |_, _| [0.0; 4])), NoSkin, "matte_channel");
    assert_silent(&with_matte(Picture::new(SIZE, |x, y| [f32::from((x, y) == (71, 55)); 4])));
    let corner = Picture::new(SIZE, |x, y| [f32::from([x + 1, y + 1] == SIZE); 4]);
    assert_finds(&with_matte(corner), SkinAtClearDepth, "100%");
    let beside = Some(Rect { x: 0, y: 0, width: 20, height: 99 });
    assert_finds(&head().with(|skin| skin.skin_rect = beside), NoSkin, "skin_rect");
}

#[test]
fn matrices_from_the_2d_part_of_a_frame_are_named() {
    let identity = glam::Mat4::IDENTITY.to_cols_array_2d();
    let mut flat = identity;
    (flat[0][0], flat[1][1], flat[2][2], flat[3]) = (2.0 / 800.0, -2.0 / 450.0, -2.0, [-1.0, 1.0, -1.0, 1.0]);
    for (projection, words) in [(identity, "the identity"), (flat, "2D")] {
        assert_finds(&head().with(|skin| skin.camera = Camera::new(identity, projection)), Matrices, words);
    }
    assert_silent(&head().with(|skin| skin.camera.view = identity));
}

#[test]
fn depth_in_another_encoding_is_named() {
    let shot = shot(|_| {});
    let with_depth = |per_mm: f64, background: f32| {
        let depth = |x, y| [shot.hit(x, y).map_or(background, |hit| (hit.depth_mm * per_mm) as f32); 4];
        head().with(|skin| skin.depth = upload(&Picture::new(SIZE, depth), Format::R32Float))
    };
    // Blender's Z pass: metres, here all within 0..1 on the skin, and 1e10 behind it.
    let blender = with_depth(1e-3, 1e10);
    assert_finds(&blender, DepthOutOfRange, "Blender's Z pass, so give SKINLIGHT_DEPTH_ENCODING_LINEAR");
    let as_linear = |frame: Frame| frame.with(|skin| skin.camera.depth_encoding = DepthEncoding::Linear);
    assert_silent(&as_linear(blender));
    let message = assert_finds(&with_depth(0.1, 0.0), DepthOutOfRange, "SKINLIGHT_DEPTH_ENCODING_LINEAR");
    assert!((number_after(&message, "holds ") - (500.0 - RADIUS_MM) / 10.0).abs() < 0.2, "{message}");
    assert_finds(&with_depth(-1e-3, 0.0), DepthOutOfRange, "depth_scale of -1");
    assert_finds(&as_linear(with_depth(1.0, 0.0)), DepthOutOfRange, "set depth_scale");
    assert_finds(&with_depth(f64::NAN, 1.0), DepthOutOfRange, "NaN");
    assert_finds(&with_depth(0.0, 0.0), SkinAtClearDepth, "100%");
}

#[test]
fn a_matte_that_marks_the_background_is_named() {
    let frame = head().with(|skin| skin.matte.image = upload(&Picture::new(SIZE, |_, _| [1.0; 4]), Format::R8Unorm));
    let message = assert_finds(&frame, SkinAtClearDepth, "background");
    let disc = std::f64::consts::PI * (RADIUS_MM / PIXEL_MM).powi(2) / f64::from(SIZE[0] * SIZE[1]);
    assert!((number_after(&message, " on ") - 100.0 * (1.0 - disc)).abs() < 1.0, "{message}");
}

#[test]
fn wrong_units_are_named() {
    // Burley's profile leaves (e^(-r/d) + 3 e^(-r/3d)) / 4 beyond r, which is a tenth at 6.06 d.
    let radius = 6.06 * f64::from(SKIN_MM[0]) / PIXEL_MM;
    let wall = |units| frame_of(&Shot::wall(View::facing(SIZE, PIXEL_MM))).with(|skin| skin.meters_per_unit = units);
    let message = assert_finds(&wall(100.0), KernelTooSmall, "meters_per_unit (100)");
    assert!((number_after(&message, "at most ") / (radius / 100.0) - 1.0).abs() < 0.01, "{message}");
    let message = assert_finds(&wall(0.01), KernelTooWide, "meters_per_unit (0.01)");
    assert!((number_after(&message, "radius is ") / (radius * 100.0) - 1.0).abs() < 0.01, "{message}");
    assert_finds(&head().with(|skin| skin.settings.scale = 4.0), KernelTooWide, "scale");
}

#[test]
pub fn a_shadow_map_that_cannot_serve_is_named() {
    let mut elsewhere = map(64, 100.0);
    elsewhere.views[0].camera.view[3][0] += 1.0;
    assert_finds(&lit(elsewhere.clone()), ShadowMissesSkin, "lights[1].shadow_views cover 0%");
    assert_silent(&lit(elsewhere.clone()).with(|skin| skin.settings.transmittance = Transmittance::Off));
    let facing_away = Light::spot([0.0, 0.0, 1.0], [0.0, 0.0, 1.0], 0.1, 0.5, [1.0; 3]);
    assert_silent(&lit(elsewhere.clone()).with(|skin| {
        skin.lights[1] = facing_away;
        skin.lights[1].shadow = Some(elsewhere);
    }));

    let empty = Shot::new(View::parallel(64, LIGHT, 100.0), &[]).shadow_map();
    assert_finds(&lit(empty), ShadowMissesSkin, "lights[1].shadow_map lacks 100%");
    assert_finds(&lit(map(32, 640.0)), ShadowTooCoarse, "texels of 20 mm");
    assert_silent(&lit(map(32, 640.0)).with(|skin| {
        skin.thickness = Some(ThicknessMap::new(skin.matte.image.clone(), Channel::R));
    }));
}

#[test]
fn the_check_changes_no_pixel_and_costs_nothing_when_off() {
    let shot = shot(|_| {});
    let mut off = shot.frame(&shot.dappled());
    let on = off.clone().with(|skin| skin.check_inputs = true);
    assert!(run(&on) == run(&off));
    let count = |frame: &Frame| {
        let shaders = frame.shaders(wgpu::Backend::Vulkan).unwrap();
        shaders.iter().filter(|(label, _)| label.starts_with("check")).count()
    };
    assert_eq!((count(&on), count(&off)), (4, 0));

    // It reads a matte in the output before the effect overwrites it with black.
    off.color = upload(&shot.matte().times(0.0), Format::Rgba16Float);
    shot.matte().write_to(&off.output);
    let matte = Matte::new(off.output.clone(), Channel::R);
    assert_silent(&off.with(|skin| (skin.check_inputs, skin.matte) = (true, matte)));
}
