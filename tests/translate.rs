//! Every shader translates to the language of each back end, whether or not this machine can run it.

use std::collections::{BTreeMap, BTreeSet};

use naga::back::{glsl, hlsl, msl};
use naga::valid::{Capabilities, ModuleInfo, ValidationFlags, Validator};
use skinlight::wgpu::{Backend, TextureFormat};
use skinlight::*;

#[allow(dead_code)]
#[path = "../src/sample_mask.rs"]
mod sample_mask;

/// A texture that is only described. Two that are described alike are the same.
#[derive(Clone, Copy, PartialEq)]
struct Described(&'static str, TextureInfo);

impl Describe for Described {
    fn info(&self) -> TextureInfo {
        self.1
    }

    fn is_same(&self, other: &Self) -> bool {
        self == other
    }
}

fn image(name: &'static str, format: TextureFormat, layers: u32) -> Image<Described> {
    let mut info = TextureInfo::new(format, 1920, 1080);
    info.layers = layers;
    let mut image = Image::new(Described(name, info));
    image.layer = layers - 1;
    image
}

/// It looks down -Z, with its planes at 0.25 and 1. Pixels are square, or every quality would be the highest.
fn camera(has_perspective: bool, depth_encoding: DepthEncoding) -> Camera {
    let view = [[1.0, 0.0, 0.0, 0.0], [0.0, 1.0, 0.0, 0.0], [0.0, 0.0, 1.0, 0.0], [0.0, 0.0, 0.0, 1.0]];
    let mut projection = view;
    projection[0][0] = 1080.0 / 1920.0;
    projection[2] = [0.0, 0.0, -4.0 / 3.0, if has_perspective { -1.0 } else { 0.0 }];
    projection[3] = [0.0, 0.0, -1.0 / 3.0, if has_perspective { 0.0 } else { 1.0 }];
    let mut camera = Camera::new(view, projection);
    camera.depth_encoding = depth_encoding;
    camera
}

/// The required inputs alone, in place, with the matte in alpha.
fn bare_frame() -> Frame<Described> {
    let color = image("color", TextureFormat::Rgba16Float, 1);
    let (depth, matte) = (image("depth", TextureFormat::Depth32Float, 1), Matte::new(color.clone(), Channel::A));
    let mut frame = Frame::new(color.clone(), color);
    frame.scattering = Some(Scattering::new(depth, matte, camera(true, DepthEncoding::ZeroToOne)));
    frame
}

/// Each kind of light without a shadow map, then with cascades, cube faces and a single map.
fn lights() -> Vec<Light<Described>> {
    let (behind, forward, white) = ([0.0, 0.0, -2.0], [0.0, 0.0, 1.0], [1.0; 3]);
    let kinds = [
        (Light::directional(forward, white), 4, camera(false, DepthEncoding::ZeroToOne)),
        (Light::point(behind, white), 6, camera(true, DepthEncoding::Radial)),
        (Light::spot(behind, forward, 0.2, 0.6, white), 1, camera(true, DepthEncoding::NegativeOneToOne)),
    ];
    let mut lights = Vec::new();
    for (mut light, layers, camera) in kinds {
        lights.push(light.clone());
        let mut shadow = ShadowMap::new(image("shadow", TextureFormat::Depth16Unorm, layers).texture, camera);
        shadow.views = vec![shadow.views[0]; layers as usize];
        shadow.views.iter_mut().zip(0..).for_each(|(view, layer)| view.layer = layer);
        light.shadow = Some(shadow);
        lights.push(light);
    }
    lights
}

/// Every optional input, from layers of arrays, with the matte in stencil and an output of its own.
fn full_frame(specular_mode: SpecularMode, encoding: NormalEncoding) -> Frame<Described> {
    let depth = image("depth", TextureFormat::Depth32FloatStencil8, 2);
    let mut matte = Matte::new(depth.clone(), Channel::Stencil);
    matte.reference = Some(1);
    let mut skin = Scattering::new(depth, matte, camera(true, DepthEncoding::ZeroToOne));
    skin.specular.insert(Specular::new(image("specular", TextureFormat::Rg11b10Ufloat, 2))).mode = specular_mode;
    skin.normals.insert(Normals::new(image("normals", TextureFormat::Rgba16Float, 2))).encoding = encoding;
    skin.albedo = Some(image("albedo", TextureFormat::Rgba8UnormSrgb, 2));
    skin.profile_map = Some(ProfileMap::new(image("profiles", TextureFormat::R8Uint, 1), Channel::R));
    skin.thickness = Some(ThicknessMap::new(image("thickness", TextureFormat::R8Unorm, 1), Channel::R));
    skin.lights = lights();
    let mut frame =
        Frame::new(image("color", TextureFormat::Rgba32Float, 2), image("output", TextureFormat::Rgba16Float, 2));
    frame.scattering = Some(skin);
    frame
}

/// In place with four samples, and with gamma-encoded colour.
fn small_engine_frames() -> [Frame<Described>; 2] {
    let multisampled = |image: &mut Image<Described>| image.texture.1.samples = 4;
    let encoded = |image: &mut Image<Described>| image.encoding = ColorEncoding::Srgb;
    let (mut first, mut second) = (bare_frame(), bare_frame());
    let skin = first.scattering.as_mut().unwrap();
    [&mut first.color, &mut first.output, &mut skin.depth, &mut skin.matte.image].into_iter().for_each(multisampled);
    let skin = second.scattering.as_mut().unwrap();
    [&mut second.color, &mut second.output, &mut skin.matte.image].into_iter().for_each(encoded);
    [first, second].map(|mut frame| {
        frame.bloom = Some(Bloom::default());
        frame
    })
}

fn frames() -> Vec<Frame<Described>> {
    let mut frames = small_engine_frames().to_vec();
    let mut add = |frame: &Frame<Described>, change: &dyn Fn(&mut Scattering<Described>)| {
        let mut frame = frame.clone();
        frame.scattering.iter_mut().for_each(change);
        frames.push(frame);
    };
    let (bare, full) = (bare_frame(), full_frame(SpecularMode::Included, NormalEncoding::Octahedral));
    let mut apart = bare.clone();
    apart.output = image("output", TextureFormat::Rgba16Float, 1);
    for quality in [Quality::Low, Quality::Medium, Quality::High] {
        add(&apart, &|skin| skin.settings.quality = quality);
    }
    for frame in [&bare, &full] {
        for method in [Method::Default, Method::Gaussians, Method::Jittered, Method::Separable, Method::Disc] {
            for quality in [Quality::Low, Quality::Medium, Quality::High] {
                add(frame, &|skin| (skin.settings.method, skin.settings.quality) = (method, quality));
            }
        }
        use DebugView::{KernelSize, LinearDepth, Matte, Scattering, Thickness};
        for view in [Matte, LinearDepth, KernelSize, Thickness, Scattering] {
            add(frame, &|skin| skin.settings.debug_view = view);
        }
    }
    for form in [Transmittance::Gathered, Transmittance::Volume] {
        add(&bare, &|skin| (skin.lights, skin.settings.transmittance) = (lights(), form));
    }
    add(&bare, &|skin| {
        skin.lights = lights();
        skin.lights.iter_mut().for_each(|light| light.skin_map = light.shadow.clone());
    });
    add(&bare, &|skin| skin.check_inputs = true);
    add(&full, &|skin| skin.check_inputs = true);
    for encoding in [NormalEncoding::Signed, NormalEncoding::Unsigned] {
        add(&full_frame(SpecularMode::Separate, encoding), &|skin| {
            skin.settings.transmittance = Transmittance::SingleTap
        });
    }
    let mut thresholded = Bloom::default();
    thresholded.threshold = 1.0;
    for mut frame in [bare, full] {
        frame.scattering = None;
        for bloom in [None, Some(Bloom::default()), Some(thresholded)] {
            frame.bloom = bloom;
            frames.push(frame.clone());
        }
    }
    frames
}

fn light_maps() -> Vec<LightMap<Described>> {
    let light = image("light", TextureFormat::Rgba16Float, 1);
    let bare = LightMap::new(light.clone(), light);
    let mut full = LightMap::new(image("light", TextureFormat::Rgba32Float, 2), bare.output.clone());
    full.coverage = Some(Matte::new(image("coverage", TextureFormat::Depth32FloatStencil8, 1), Channel::Stencil));
    full.stretch = Some(StretchMap::new(image("stretch", TextureFormat::Rg16Float, 1)));
    full.kernel_size = Some(KernelSizeMap::new(image("kernel size", TextureFormat::R8Unorm, 1), Channel::R));
    let mut maps = Vec::new();
    for mut map in [bare, full] {
        for method in [LightMapMethod::Gaussians, LightMapMethod::PoissonDisc] {
            map.settings.method = method;
            maps.push(map.clone());
        }
    }
    maps
}

type Outcome = std::result::Result<(), Box<dyn std::error::Error>>;

/// Each distinct shader that `backend` would be asked to build, with its label.
fn shaders(backend: Backend) -> BTreeSet<(&'static str, String)> {
    let of_frames = frames().into_iter().flat_map(|frame| frame.shaders(backend).unwrap());
    of_frames.chain(light_maps().into_iter().flat_map(|map| map.shaders(backend).unwrap())).collect()
}

fn translate_all(
    backend: Backend,
    mut translate: impl FnMut(&'static str, &str, &naga::Module, &ModuleInfo) -> Outcome,
) {
    for (label, wgsl) in &shaders(backend) {
        let module = naga::front::wgsl::parse_str(wgsl).expect(label);
        let info = Validator::new(ValidationFlags::all(), Capabilities::empty()).validate(&module).expect(label);
        translate(label, wgsl, &module, &info).expect(label);
    }
}

/// Some passes are for OpenGL alone. The library is for hosts, and has its own tests.
#[test]
fn the_frames_reach_every_file() {
    let shaders: Vec<_> = [Backend::Metal, Backend::Gl].into_iter().flat_map(shaders).collect();
    let lines: BTreeSet<_> = shaders.iter().flat_map(|(_, wgsl)| wgsl.lines()).collect();
    let entries = |folder| std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let folders = entries(std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("shaders"));
    let mut missed = Vec::new();
    for file in folders.filter(|folder| !folder.ends_with("library")).flat_map(entries) {
        // An unrolled loop loses its head.
        let text = std::fs::read_to_string(&file).unwrap();
        if !text.lines().all(|line| lines.contains(line) || line.ends_with("// unroll")) {
            missed.push(file);
        }
    }
    assert!(missed.is_empty(), "no frame here reaches {missed:?}");
}

#[test]
fn every_shader_translates_to_msl() {
    translate_all(Backend::Metal, |_, _, module, info| {
        let options = msl::Options { lang_version: (2, 0), ..Default::default() };
        let (_, written) = msl::write_string(module, info, &options, &Default::default())?;
        written.entry_point_names.into_iter().try_for_each(|name| Ok(name.map(drop)?))
    });
}

#[test]
fn every_shader_translates_to_hlsl() {
    translate_all(Backend::Dx12, |_, _, module, info| {
        let options = hlsl::Options { shader_model: hlsl::ShaderModel::V5_1, ..Default::default() };
        let written = hlsl::Writer::new(String::new(), &options, &Default::default()).write(module, info, None)?;
        written.entry_point_names.into_iter().try_for_each(|name| Ok(name.map(drop)?))
    });
}

/// The oldest GLSL, desktop and ES, in which the OpenGL back end runs a module. Multisampling needs later ones.
fn oldest_glsl(wgsl: &str) -> [glsl::Version; 2] {
    let (writes_samples, reads_samples) =
        (wgsl.contains("@builtin(sample_mask)"), wgsl.contains("texture_multisampled"));
    let es = if writes_samples || reads_samples { 310 } else { 300 };
    [glsl::Version::Desktop(if writes_samples { 400 } else { 330 }), glsl::Version::new_gles(es)]
}

/// naga writes built-in functions that the version may lack, so Khronos's compiler judges its output.
#[test]
fn every_shader_compiles_as_glsl_330_and_es_300() {
    let mut stages = BTreeMap::new();
    translate_all(Backend::Gl, |label, wgsl, module, info| {
        for (version, entry) in
            oldest_glsl(wgsl).iter().flat_map(|it| module.entry_points.iter().map(move |entry| (*it, entry)))
        {
            let options = glsl::Options { version, ..Default::default() };
            let stage =
                glsl::PipelineOptions { shader_stage: entry.stage, entry_point: entry.name.clone(), multiview: None };
            let mut text = String::new();
            glsl::Writer::new(&mut text, module, info, &options, &stage, Default::default())?.write()?;
            stages.insert(
                sample_mask::mend_glsl(&text).unwrap_or(text),
                (label, if entry.stage == naga::ShaderStage::Vertex { "vert" } else { "frag" }),
            );
        }
        Ok(())
    });
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("glsl");
    std::fs::create_dir_all(&folder).unwrap();
    let files = stages.iter().enumerate().map(|(index, (text, (label, ending)))| {
        let file = folder.join(format!("{label} {index}.{ending}"));
        std::fs::write(&file, text).unwrap();
        file
    });
    let output = std::process::Command::new("glslangValidator").args(files).output();
    let output = output.expect("glslangValidator is missing: `make test` installs it (Debian's glslang-tools)");
    let log = String::from_utf8_lossy(&output.stdout);
    let lines: Vec<_> = log.lines().collect();
    let errors: Vec<_> = lines.windows(2).filter(|pair| pair[1].starts_with("ERROR")).take(20).collect();
    assert!(output.status.success(), "{errors:#?}");
}
