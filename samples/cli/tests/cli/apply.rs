//! `skinlight apply`, from the command line to the pixels.

use std::sync::Arc;

use skinlight::{Image, Rect};
use skinlight_cli::capture::Capture;
use skinlight_cli::gpu::{Graphics, Precision};
use skinlight_cli::picture::Picture;
use skinlight_cli::role::Role;

use crate::support::{Folder, SIZE, head, mean_difference, scattering};

/// The head with a wide profile, which is several pixels across at this size.
fn waxy_head() -> Capture {
    let mut capture = head();
    scattering(&mut capture).settings.scale = 3.0;
    capture
}

#[test]
fn only_skin_changes_and_alpha_passes_through() {
    let mut capture = waxy_head();
    let opaque = capture.frame.color.texture.clone();
    let color = Picture::from_fn(SIZE.width, SIZE.height, |x, y| {
        let rgb = opaque.pixel(x, y);
        [rgb[0], rgb[1], rgb[2], x as f32 / 99.0]
    });
    let specular = Picture::from_fn(SIZE.width, SIZE.height, |x, y| [x as f32 / 701.0, y as f32 / 333.0, 0.1]);
    capture.frame.color = Image::new(Arc::new(color.clone()));
    scattering(&mut capture).specular.as_mut().unwrap().image = Image::new(Arc::new(specular.clone()));
    let matte = scattering(&mut capture).matte.image.texture.clone();

    let result = Folder::with("outside", &capture).apply("");
    let (mut skin, mut changed) = (0, 0);
    for ((result, color), (specular, matte)) in result.rgba().zip(color.rgba()).zip(specular.rgba().zip(&matte.data)) {
        let plain = [color[0] + specular[0], color[1] + specular[1], color[2] + specular[2], color[3]];
        assert_eq!(result[3], color[3]);
        assert!(*matte > 0.0 || result == plain, "{result:?} is not {plain:?}");
        skin += usize::from(*matte > 0.0);
        changed += usize::from((result[0] - plain[0]).abs() > 1e-3);
    }
    assert!(skin < matte.data.len() && changed > skin / 4, "{changed} of {skin} pixels of skin changed");
}

#[test]
fn opengl_matches_vulkan_with_transmittance_and_bloom() {
    let folder = Folder::with("backends", &waxy_head());
    let flags = "--bloom 0.2 --transmittance-strength 20";
    let [vulkan, gl] = ["vulkan", "gl"].map(|backend| folder.apply(&format!("{flags} --backend {backend}")));
    let difference = mean_difference(&vulkan, &gl);
    assert!(difference < 0.001, "{difference}");
    // Either effect missing on one side would break that bound.
    for without in ["--transmittance-strength 20", "--bloom 0.2 --no-transmittance"] {
        let effect = mean_difference(&vulkan, &folder.apply(without));
        assert!(effect > 0.001, "{without}: {effect}");
    }
}

#[test]
fn flags_take_the_place_of_the_frames_settings() {
    let folder = Folder::with("flags", &waxy_head());
    let usual = folder.apply("");
    assert_eq!(usual, folder.apply("--method default --quality medium --scale 3 --transmittance volume --bloom 0"));
    assert_eq!(usual, folder.apply("--method pyramid"));
    let forms = ["--transmittance gathered", "--transmittance single-tap"];
    for flags in ["--quality low", "--scale 1", "--strength 0.5", "--profile marble"].into_iter().chain(forms) {
        assert!(usual != folder.apply(flags), "{flags} changed nothing");
    }
}

#[test]
fn a_png_of_the_matte_view_is_the_matte() {
    let mut capture = head();
    let folder = Folder::with("png", &capture);
    folder.succeed("apply . -o matte.PNG --debug-view matte");
    let png = image::load_from_memory(&folder.read("matte.PNG")).unwrap().into_rgb8();
    let matte = &scattering(&mut capture).matte.image.texture.data;
    assert!(png.pixels().map(|pixel| pixel.0).eq(matte.iter().map(|&skin| [255 * skin as u8; 3])));
}

#[test]
fn colour_outside_the_viewport_is_kept() {
    let mut capture = waxy_head();
    capture.frame.viewport = Some(Rect { x: 50, y: 0, width: 50, height: SIZE.height });
    let (result, color) = (Folder::with("viewport", &capture).apply(""), &capture.frame.color.texture);
    let is_kept = |x| (0..SIZE.height).all(|y| result.pixel(x, y) == color.pixel(x, y));
    assert!((0..50).all(is_kept) && !is_kept(50));
}

#[test]
fn depth_of_16_bits_reaches_the_library_in_its_own_format() {
    let depth = |value: fn(f32) -> f32| Picture::from_fn(9, 5, |x, y| [value((x + 9 * y) as f32)]);
    let cases = [
        (depth(|step| (60_000.0 + step) / 65535.0), wgpu::TextureFormat::R16Unorm),
        (depth(|step| 2.0 + step / 512.0), wgpu::TextureFormat::R16Float),
        (depth(|step| 0.9 + step / 1001.0), wgpu::TextureFormat::R32Float),
        (depth(|step| 1e-8 * step), wgpu::TextureFormat::R32Float),
        (depth(|step| 0.5 * (step % 3.0)), wgpu::TextureFormat::R32Float),
    ];
    let gpu = Graphics::headless(None).unwrap();
    for (picture, format) in cases {
        let texture = gpu.upload(&picture, Role::Depth, Precision::Full).unwrap();
        assert_eq!(texture.format(), format);
        assert!(mean_difference(&gpu.read_back(&texture).unwrap().extract(0, 0..1).unwrap(), &picture) < 1e-7);
    }

    let mut capture = waxy_head();
    let depths = &mut Arc::make_mut(&mut scattering(&mut capture).depth.texture).data;
    depths.iter_mut().for_each(|depth| *depth = (*depth * 65535.0).round() / 65535.0);
    let folder = Folder::with("coarse-depth", &capture);
    assert!(mean_difference(&folder.apply("--backend vulkan"), &folder.apply("--backend gl")) < 1e-4);
}

#[test]
fn a_frame_in_engine_formats_comes_back_within_their_precision() {
    let (gpu, mut capture) = (Graphics::headless(None).unwrap(), head());
    let frame = gpu.read_back_frame(&gpu.upload_frame(&capture.frame, Precision::Engine).unwrap()).unwrap();
    let folder = Folder::with("read-back", &Capture { frame, ..head() });
    let mut loaded = Capture::load(&folder.path("")).unwrap();
    let color = loaded.frame.color.texture.extract(0, 0..3).unwrap();
    assert!(mean_difference(&color, &capture.frame.color.texture) < 2e-4);

    let (before, after) = (scattering(&mut capture), scattering(&mut loaded));
    assert_eq!(
        (&before.depth.texture, &before.matte.image.texture),
        (&after.depth.texture, &after.matte.image.texture)
    );
    let [albedo, specular, normals] = [
        [&*before, &*after].map(|own| &own.albedo.as_ref().unwrap().texture.data),
        [&*before, &*after].map(|own| &own.specular.as_ref().unwrap().image.texture.data),
        [&*before, &*after].map(|own| &own.normals.as_ref().unwrap().image.texture.data),
    ];
    let agree = |[a, b]: [&Vec<f32>; 2], close: fn(f32, f32) -> bool| a.iter().zip(b).all(|(&a, &b)| close(a, b));
    assert!(agree(albedo, |a, b| (a - b).abs() < 0.005));
    assert!(agree(specular, |a, b| (a - b).abs() <= a / 32.0 + 1e-5));
    assert!(agree(normals, |a, b| (a - (2.0 * b - 1.0)).abs() < 0.002));
}
