//! A bad frame is refused with its cause, and costs the host nothing.

use ErrorKind::*;

use crate::harness::*;
use crate::placement::Scene;

type Spoil = fn(&mut Frame);

fn scattering(frame: &mut Frame) -> &mut Scattering {
    frame.scattering.as_mut().unwrap()
}

fn shadow(frame: &mut Frame) -> &mut ShadowMap {
    scattering(frame).lights[0].shadow.as_mut().unwrap()
}

fn layout(format: Format) -> Layout {
    Layout::new(format, [53, 43])
}

fn small(format: Format) -> Image {
    Layout::new(format, [52, 43]).create()
}

/// Each case names the kind of error, and a word of its message.
fn check(cases: &[(ErrorKind, &str, Spoil)]) {
    let good = Scene::new().frame(upload);
    let untouched = read(&good.output);
    let mut faults = Vec::new();
    for (index, &(kind, word, spoil)) in cases.iter().enumerate() {
        let mut frame = good.clone();
        spoil(&mut frame);
        match gpu().submit(|encoder| gpu().renderer.lock().record(encoder, &frame)) {
            Err(error) if error.kind() == kind && error.to_string().contains(word) => {}
            other => faults.push(format!("case {index} should be {kind:?} and name {word:?}: {other:?}")),
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert!(read(&good.output) == untouched);
    assert!(run(&good) == run(&Scene::new().frame(upload)));
}

#[test]
fn bad_numbers_are_named() {
    check(&[
        (InvalidArgument, "pre_exposure", |f| f.pre_exposure = 0.0),
        (InvalidArgument, "meters_per_unit", |f| scattering(f).meters_per_unit = f32::NAN),
        (InvalidArgument, "meters_per_unit", |f| scattering(f).meters_per_unit = -1.0),
        (InvalidArgument, "strength", |f| scattering(f).settings.strength = 1.5),
        (InvalidArgument, "scale", |f| scattering(f).settings.scale = f32::INFINITY),
        (InvalidArgument, "transmittance_strength", |f| scattering(f).settings.transmittance_strength = -1.0),
        (InvalidArgument, "alpha", |f| scattering(f).settings.stretch.alpha = f32::NAN),
        (InvalidArgument, "beta", |f| scattering(f).settings.stretch.beta = -1.0),
        (InvalidArgument, "scale_mm", |f| scattering(f).thickness.as_mut().unwrap().scale_mm = f32::NAN),
        (InvalidArgument, "lights[1].color", |f| scattering(f).lights[1].color[2] = f32::NAN),
        (InvalidArgument, "direction", |f| scattering(f).lights[0].direction = [0.0; 3]),
        (InvalidArgument, "position", |f| scattering(f).lights[1] = Light::point([f32::NAN; 3], [1.0; 3])),
        (InvalidArgument, "angle", |f| scattering(f).lights[1] = Light::spot([0.0; 3], [1.0; 3], 0.5, 0.2, [1.0; 3])),
        (InvalidArgument, "bias", |f| shadow(f).bias = f32::INFINITY),
        (InvalidArgument, "views", |f| shadow(f).views.clear()),
        (InvalidArgument, "intensity", |f| f.bloom.as_mut().unwrap().intensity = 2.0),
        (InvalidArgument, "radius", |f| f.bloom.as_mut().unwrap().radius = 0.0),
        (InvalidArgument, "threshold", |f| f.bloom.as_mut().unwrap().threshold = f32::NAN),
        (InvalidArgument, "knee", |f| f.bloom.as_mut().unwrap().knee = -0.1),
    ]);
}

#[test]
fn bad_matrices_are_named() {
    check(&[
        (InvalidMatrix, "view", |f| scattering(f).camera.view = [[0.0; 4]; 4]),
        (InvalidMatrix, "projection", |f| scattering(f).camera.projection[1] = [0.0; 4]),
        (InvalidMatrix, "projection", |f| scattering(f).camera.projection[0][0] = f32::NAN),
        (InvalidMatrix, "view", |f| scattering(f).camera.view = scattering(f).camera.projection),
        (InvalidMatrix, "lights[0]", |f| shadow(f).views[0].camera.projection = [[1.0; 4]; 4]),
    ]);
}

#[test]
fn bad_images_are_named() {
    use wgpu::TextureUsages as Usage;
    check(&[
        (SizeMismatch, "output", |f| f.output = small(Format::Rgba16Float)),
        (SizeMismatch, "depth", |f| scattering(f).depth = small(Format::Depth32Float)),
        (SizeMismatch, "albedo", |f| scattering(f).albedo = Some(small(Format::Rgba8Unorm))),
        (SizeMismatch, "viewport", |f| f.viewport = Some(Rect { x: 10, y: 0, width: 44, height: 43 })),
        (SizeMismatch, "viewport", |f| f.viewport = Some(Rect { x: u32::MAX, y: 0, width: 2, height: 2 })),
        (SizeMismatch, "layer", |f| f.color.layer = 1),
        (SizeMismatch, "mip", |f| scattering(f).matte.image.mip = 40),
        (SizeMismatch, "layer", |f| shadow(f).views[0].layer = 1),
        (SizeMismatch, "rect", |f| shadow(f).views[0].rect = Some(Rect { x: 33, y: 0, width: 32, height: 32 })),
        (InvalidArgument, "viewport", |f| f.viewport = Some(Rect::default())),
        (InvalidArgument, "output", |f| f.output = scattering(f).specular.clone().unwrap().image),
        (UnsupportedFormat, "color", |f| f.color = layout(Format::Rgba8Uint).create()),
        (UnsupportedFormat, "output", |f| f.output = layout(Format::Depth32Float).create()),
        (UnsupportedFormat, "depth", |f| scattering(f).depth = layout(Format::R32Uint).create()),
        (UnsupportedFormat, "matte", |f| scattering(f).matte.channel = Channel::Stencil),
        (UnsupportedFormat, "matte", |f| scattering(f).matte.channel = Channel::A),
        (Unsupported, "output", |f| {
            f.output = Layout { usage: Usage::COPY_SRC, ..layout(Format::Rgba16Float) }.create()
        }),
        (Unsupported, "color", |f| f.color = Layout { usage: Usage::COPY_SRC, ..layout(Format::Rgba16Float) }.create()),
        (SizeMismatch, "samples", |f| f.color = Layout { samples: 4, ..layout(Format::Rgba16Float) }.create()),
        (InvalidArgument, "which samples are skin", |f| {
            f.color = Layout { samples: 4, ..layout(Format::Rgba16Float) }.create();
            f.output = f.color.clone();
        }),
        (Unsupported, "esolve", |f| {
            shadow(f).texture = Layout { samples: 4, ..layout(Format::Depth32Float) }.create().texture;
        }),
        (InvalidArgument, "depth.encoding", |f| scattering(f).depth.encoding = ColorEncoding::Srgb),
        (InvalidArgument, "decodes already", |f| {
            f.color = layout(Format::Rgba8UnormSrgb).create();
            f.color.encoding = ColorEncoding::Gamma22;
        }),
    ]);
}

#[test]
fn limits_are_refused_at_once() {
    check(&[
        (LimitExceeded, "lights", |f| {
            scattering(f).lights = vec![Light::point([0.0; 3], [1.0; 3]); limits::MAX_LIGHTS as usize + 1];
        }),
        (LimitExceeded, "views", |f| shadow(f).views = vec![shadow(f).views[0]; limits::MAX_SHADOW_VIEWS as usize + 1]),
    ]);
}
