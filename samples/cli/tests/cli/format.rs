//! `frame.json`: what its keys mean, saving it, and the ways that people save it.

use std::path::Path;

use serde_json::{Value, json};
use skinlight::profiles::{Lobe, Preset, Profile};
use skinlight::{
    DepthEncoding, LightKind, MatteMode, Method, NormalEncoding, NormalSpace, Quality, Rect, ShadowView, SpecularMode,
    Sphere, Transmittance, YDirection,
};
use skinlight_cli::capture::{Capture, load_profile, save_profile};

use crate::support::{Folder, head, scattering};

fn version_1() -> Capture {
    Capture::load(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/version1")).unwrap()
}

/// Compares every field and sample.
#[track_caller]
fn assert_same(a: &Capture, b: &Capture) {
    assert!(format!("{a:?}") == format!("{b:?}"), "the frames differ");
}

#[test]
fn version_1_images_and_camera_keep_their_meaning() {
    let mut capture = version_1();
    let frame = &capture.frame;
    assert_eq!((frame.pre_exposure, frame.viewport), (0.5, Some(Rect { x: 1, y: 0, width: 3, height: 2 })));
    let bloom = frame.bloom.unwrap();
    assert_eq!([bloom.intensity, bloom.radius, bloom.threshold, bloom.knee], [0.1, 0.3, 1.0, 0.25]);
    // Code 51 is 0.2 as it stands, and 0.0331 as sRGB.
    assert!((frame.color.texture.pixel(0, 0)[1] - 0.0331).abs() < 1e-4);

    let own = scattering(&mut capture);
    let camera = own.camera;
    assert_eq!((own.meters_per_unit, camera.view[3], camera.projection[2][3]), (0.01, [1.0, 2.0, -30.0, 1.0], -1.0));
    assert_eq!((camera.depth_encoding, camera.depth_scale), (DepthEncoding::Linear, 100.0));
    assert_eq!(camera.y_direction, YDirection::Down);
    assert_eq!(own.depth.texture.pixel(0, 0), [0.25]);
    assert_eq!(own.albedo.as_ref().unwrap().texture.pixel(0, 0), [1.0, 0.2, 0.0]);
    assert_eq!((own.matte.image.texture.pixel(0, 0), own.matte.mask, own.matte.reference), (&[66.0][..], 15, Some(2)));
    let (specular, normals) = (own.specular.as_ref().unwrap(), own.normals.as_ref().unwrap());
    assert_eq!(
        (specular.image.texture.pixel(0, 0), specular.mode),
        (&[0.125, 0.0625, 0.0][..], SpecularMode::Included)
    );
    assert_eq!((normals.encoding, normals.space), (NormalEncoding::Octahedral, NormalSpace::View));
    let (index, thickness) = (own.profile_map.as_ref().unwrap(), own.thickness.as_ref().unwrap());
    assert_eq!((index.image.texture.pixel(3, 0), index.mask), (&[33.0][..], 112));
    assert_eq!([thickness.image.texture.data[0], thickness.scale_mm, thickness.offset_mm], [0.2, 20.0, 1.0]);
    let settings = own.settings;
    assert_eq!(
        (settings.quality, settings.profile, settings.transmittance),
        (Quality::High, 1, Transmittance::SingleTap)
    );
    assert_eq!([settings.strength, settings.scale, settings.transmittance_strength], [0.9, 2.0, 1.5]);
    assert_eq!([settings.stretch.alpha, settings.stretch.beta], [1.1, 700.0]);
}

#[test]
fn version_1_lights_and_profiles_keep_their_meaning() -> anyhow::Result<()> {
    let mut capture = version_1();
    let lobes = [([0.25, 0.5, 0.75], 0.05), ([0.75, 0.5, 0.25], 2.0)];
    let gaussians = Profile::gaussians(&lobes.map(|(weight, variance_mm2)| Lobe { weight, variance_mm2 }))?;
    let profiles = [
        (0, Profile::burley([1.05, 0.39, 0.19])?),
        (1, Profile::preset(Preset::Marble)),
        (3, Profile::measured([0.7, 0.9, 1.0], [0.03, 0.2, 0.5], 1.3)?),
        (4, gaussians.with_albedo([0.5, 0.3, 0.2])?.with_transmittance_tint([1.0, 0.8, 0.6])?),
    ];
    assert_eq!(capture.profiles, profiles.into());

    let [sun, spot, point] = &scattering(&mut capture).lights[..] else { panic!("there are three lights") };
    assert_eq!([sun.kind, spot.kind, point.kind], [LightKind::Directional, LightKind::Spot, LightKind::Point]);
    assert_eq!([sun.color, sun.direction, point.position], [[3.0, 2.0, 1.0], [0.0, 0.0, 1.0], [10.0, 0.0, -20.0]]);
    assert_eq!([spot.range, spot.inner_angle, spot.outer_angle], [200.0, 0.2, 0.4]);
    let (cascades, atlas) = (sun.shadow.as_ref().unwrap(), spot.shadow.as_ref().unwrap());
    assert_eq!((cascades.bias, &cascades.texture.data), (0.1, &[[0.25; 8], [1.0; 8]].concat()));
    let views = cascades.views.iter().chain(&atlas.views).map(|view| {
        let camera = view.camera;
        (view.layer, view.rect.map(|rect| rect.x), camera.depth_encoding, camera.depth_scale, camera.y_direction)
    });
    assert!(views.eq([
        (0, None, DepthEncoding::NegativeOneToOne, 100.0, YDirection::Down),
        (1, Some(2), DepthEncoding::ZeroToOne, 1.0, YDirection::Up),
        (0, Some(0), DepthEncoding::Radial, 200.0, YDirection::Up),
    ]));
    Ok(())
}

#[test]
fn a_saved_frame_loads_as_it_was_and_applies() {
    for (name, capture) in [("saved-head", head()), ("saved-version-1", version_1())] {
        let folder = Folder::with(name, &capture);
        assert_same(&Capture::load(&folder.path("frame.json")).unwrap(), &capture);
        assert!(folder.apply("").data.iter().all(|value| value.is_finite()));
    }
}

#[test]
fn every_preset_survives_a_file_of_its_own() {
    let path = Folder::empty("presets").path("profile.json");
    for profile in Preset::ALL.iter().copied().map(Profile::preset) {
        save_profile(&path, &profile).unwrap();
        assert_eq!(load_profile(&path).unwrap(), profile);
    }
}

#[test]
fn json_loads_in_every_unicode_form_with_windows_paths() {
    let expected = version_1();
    let folder = Folder::with("encodings", &expected);
    std::fs::create_dir(folder.path("Tiefe ü")).unwrap();
    std::fs::rename(folder.path("depth.exr"), folder.path("Tiefe ü/Depth.EXR")).unwrap();
    let text = String::from_utf8(folder.read("frame.json")).unwrap();
    let text = text
        .replace('\n', "\r\n")
        .replace("\"width\": 3", "\"width\": 3.0")
        .replace("depth.exr", r".\\tiefe ü\\depth.exr");
    for text in [format!("\u{feff}{text}"), text] {
        let forms: [Vec<u8>; 4] = [
            text.clone().into_bytes(),
            text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            text.chars().flat_map(|character| u32::from(character).to_le_bytes()).collect(),
        ];
        for bytes in forms {
            folder.write("frame.json", bytes);
            assert_same(&Capture::load(&folder.path("frame.json")).unwrap(), &expected);
        }
    }
}

#[test]
fn normals_are_found_to_be_signed_or_unsigned() {
    for (encoding, scale, offset) in [(NormalEncoding::Signed, 1.0, 0.0), (NormalEncoding::Unsigned, 0.5, 0.5)] {
        let mut capture = head();
        let normals = &mut scattering(&mut capture).normals.as_mut().unwrap().image.texture;
        std::sync::Arc::make_mut(normals).data.iter_mut().for_each(|value| *value = *value * scale + offset);
        let unstated = Folder::with("normals", &capture).edit(|json| json["encodings"] = Value::Null);
        assert_eq!(scattering(&mut Capture::load(&unstated).unwrap()).normals.as_ref().unwrap().encoding, encoding);
    }
}

#[test]
fn the_c_apis_names_mean_the_same_as_the_first_ones() {
    let expected = version_1();
    let path = Folder::with("aliases", &expected).edit(|json| {
        let rename = |object: &mut Value, old: &str, new: &str| {
            let value = object.as_object_mut().unwrap().remove(old).expect(old);
            object[new] = value;
        };
        for (old, new) in [("diffuse", "color"), ("normal", "normals"), ("profile_index", "profile_map")] {
            rename(&mut json["images"], old, new);
        }
        rename(&mut json["encodings"], "specular", "specular_mode");
        rename(&mut json["encodings"], "normal", "normals_encoding");
        rename(&mut json["encodings"], "normal_space", "normals_space");
        rename(&mut json["encodings"], "profile_index_mask", "profile_map_mask");
        let light = &mut json["lights"][0];
        rename(light, "type", "kind");
        rename(light, "views", "shadow_views");
        let view = light["shadow_views"][1].as_object_mut().unwrap();
        let keys = ["view", "projection", "depth_encoding", "depth_scale", "y_direction"];
        let camera: Value = keys.map(|key| (key, view.remove(key).unwrap())).into_iter().collect();
        view.insert("camera".into(), camera);
    });
    assert_same(&Capture::load(&path).unwrap(), &expected);
}

#[test]
fn the_keys_of_api_version_2_reach_the_frame_and_are_saved() {
    let path = Folder::with("new-keys", &version_1()).edit(|json| {
        (json["ambient"], json["skin_nearest_distance"]) = (json!([0.1, 0.2, 0.3]), json!(7));
        json["skin_rect"] = json!({"x": 1, "width": 2, "height": 1});
        (json["encodings"]["matte_mode"], json["encodings"]["matte_absolute"]) = (json!("width"), json!(true));
        json["settings"] = json!({"method": "pyramid", "transmittance": "volume", "detail": 0.5});
        let light = &mut json["lights"][0];
        (light["skin_map"], light["skin_views"]) = (json!("depth.exr"), json!([light["views"][0]]));
        light["shadow_slope_bias"] = json!(2);
        let view = &mut light["views"][0];
        (view["sphere_center"], view["sphere_radius"]) = (json!([1, 2, 3]), json!(4));
        (view["bias"], view["normal_bias"]) = (json!(0.5), json!(0.25));
    });
    let mut capture = Capture::load(&path).unwrap();
    assert_same(&Capture::load(&Folder::with("new-keys-saved", &capture).path("")).unwrap(), &capture);

    let own = scattering(&mut capture);
    assert_eq!((own.ambient, own.skin_nearest_distance), ([0.1, 0.2, 0.3], 7.0));
    assert_eq!(own.skin_rect, Some(Rect { x: 1, y: 0, width: 2, height: 1 }));
    assert_eq!((own.matte.mode, own.matte.absolute), (MatteMode::Width, true));
    let settings = own.settings;
    assert_eq!(
        (settings.method, settings.transmittance, settings.detail),
        (Method::PYRAMID, Transmittance::Volume, 0.5)
    );
    let (shadow, skin) = (own.lights[0].shadow.as_ref().unwrap(), own.lights[0].skin_map.as_ref().unwrap());
    let view = shadow.views[0];
    assert_eq!([shadow.slope_bias, view.bias, view.normal_bias], [2.0, 0.5, 0.25]);
    assert_eq!(view.sphere, Some(Sphere { center: [1.0, 2.0, 3.0], radius: 4.0 }));
    assert_eq!((&skin.texture, &skin.views[..]), (&own.depth.texture, &[ShadowView::new(view.camera)][..]));
}
