//! Each mistake ends in a message that names it.

use serde_json::{Value, json};
use skinlight_cli::picture::{self, Picture, Request};
use skinlight_cli::role::Role;

use crate::support::{Folder, head, scattering};

#[test]
fn mistakes_in_the_json() {
    let folder = Folder::with("bad-json", &head());
    let cases: [(&str, &str, Value, &[&str]); 19] = [
        ("/settings", "scael", json!(1), &["settings", "did you mean `scale`"]),
        ("/settings", "detail", json!(2), &["detail", "2"]),
        ("/lights/0", "skin_map", json!("depth.exr"), &["lights[0]", "missing key `skin_views`"]),
        ("/lights/0/views/0", "projection", json!(null), &["views[0]", "missing key `projection`"]),
        ("/lights/0/views/0", "sphere_center", json!([0, 0, 0]), &["views[0]", "missing key `sphere_radius`"]),
        ("", "meters_per_units", json!(1), &["`meters_per_units`", "did you mean `meters_per_unit`"]),
        ("/images", "normall", json!("normal.exr"), &["images", "did you mean `normal`"]),
        ("/images", "depth", json!({"file": "depth.exr", "chanel": "Y"}), &["images.depth", "did you mean `channel`"]),
        ("/lights/0", "colour", json!([1, 1, 1]), &["lights[0]", "did you mean `color`"]),
        ("/lights/0", "type", json!("point"), &["lights[0]", "missing key `position`"]),
        ("/profiles/0", "model", json!("burly"), &["profiles[0]", "did you mean `burley`"]),
        ("/profiles/0", "distance_mm", json!([1, -1, 1]), &["profiles[0]", "distance_mm"]),
        ("", "profiles", json!([{"preset": "marbel"}]), &["did you mean `marble`"]),
        ("/settings", "profile", json!(7), &["settings.profile is 7"]),
        ("/images", "profile_index", json!("matte.exr"), &["profile_index holds 1"]),
        ("/camera", "view", json!([[1, 0, 0], [0, 1, 0]]), &["camera.view", "four rows"]),
        ("", "viewport", json!({"width": 4_000_000_000_u32, "height": 1}), &["diffuse.exr", "viewport"]),
        ("", "viewport", json!({"width": 0, "height": 1}), &["viewport has no width"]),
        ("", "meters_per_unit", json!(0), &["edited.json", "meters_per_unit"]),
    ];
    for (parent, key, value, words) in cases {
        folder.edit(|json| json.pointer_mut(parent).unwrap()[key] = value);
        folder.refuse("apply edited.json -o out.exr", words);
    }
    let texts: [(&[u8], &str); 6] = [
        (br#"{"holograms": 3, "version": 2}"#, "version 2, and this program reads up to version 1"),
        (br#"{"version": 1, "camera": {"#, "truncated"),
        (br#"{"images": {"diffuse": "C:\shots\diffuse.exr"}}"#, "in a path"),
        (b"{\"comment\": \"caf\xe9\"}", "save the file as UTF-8"),
        (b"{\n  \"pre_exposure\": NaN\n}", "near `\"pre_exposure\": NaN`"),
        (b"", "empty"),
    ];
    for (text, words) in texts {
        folder.write("edited.json", text);
        folder.refuse("apply edited.json -o out.exr", &["edited.json", words]);
    }
    assert!(!folder.path("out.exr").exists());
}

#[test]
fn mistakes_in_the_images() {
    let folder = Folder::with("bad-images", &head());
    let refuse = |words: &str| folder.refuse("apply frame.json -o out.exr", &["images.depth", "depth.exr", words]);
    let exr = folder.read("depth.exr");
    picture::write(&folder.path("small.png"), &Picture::from_fn(8, 6, |x, _| [x as f32 / 8.0])).unwrap();
    let png = folder.read("small.png");
    let patched = |bytes: &[u8], at: usize, with: [u8; 4]| [&bytes[..at], &with, &bytes[at + 4..]].concat();
    let window = exr.windows(17).position(|name| name == b"dataWindow\0box2i\0").unwrap() + 21;
    let cases: [(&[u8], &str); 7] = [
        (&png, "is 8x6, but diffuse.exr is 100x75"),
        (&exr[..exr.len() - 10], "truncated"),
        (&exr[..40], "truncated"),
        (&png[..png.len() / 2], "truncated"),
        (&patched(&exr, window + 8, 999_999_999_u32.to_le_bytes()), "1000000000x75"),
        (&patched(&png, 16, 2_000_000_000_u32.to_be_bytes()), "2000000000x6"),
        (b"not a picture", "neither an OpenEXR nor a PNG"),
    ];
    for (bytes, words) in cases {
        folder.write("depth.exr", bytes);
        refuse(words);
    }
    std::fs::remove_file(folder.path("depth.exr")).unwrap();
    refuse("cannot read");
}

#[test]
fn a_z_pass_under_the_default_depth_encoding_is_named() {
    let mut capture = head();
    let matte = scattering(&mut capture).matte.image.texture.clone();
    let folder = Folder::with("z-pass", &capture);
    // Blender stores the distance, and 10¹⁰ where there is no surface. Skin within a metre looks like clip depth.
    for distance in [0.5, 3.0] {
        let depth = |x, y| [if matte.pixel(x, y)[0] > 0.0 { distance } else { 1e10 }];
        picture::write(&folder.path("depth.exr"), &Picture::from_fn(matte.width, matte.height, depth)).unwrap();
        let remarks = folder.remarks("apply frame.json -o out.exr");
        assert!(remarks.contains("Z pass") && remarks.contains(r#""depth_encoding": "linear""#), "{remarks}");
    }
    folder.edit(|json| json["camera"]["depth_encoding"] = json!("linear"));
    assert!(!folder.remarks("apply edited.json -o out.exr").contains("depth holds"));
}

#[test]
fn mistakes_on_the_command_line() {
    let folder = Folder::with("bad-flags", &head());
    folder.refuse("apply absent.json -o out.exr", &["absent.json"]);
    folder.refuse("apply frame.json -o out.tiff", &["out.tiff", ".exr or .png"]);
    folder.refuse("apply frame.json -o absent/out.exr", &["cannot write absent/out.exr"]);
    folder.refuse("apply frame.json -o out.exr --bloom -1", &["--bloom", "0 to 1"]);
    folder.refuse("bench --size 99999x1080", &["99999x1080", "16384"]);
    folder.refuse("bench --only defualt", &["defualt", "separable"]);
}

#[test]
fn a_damaged_exr_never_panics() {
    let folder = Folder::empty("damaged");
    picture::write(&folder.path("whole.exr"), &Picture::from_fn(5, 4, |x, y| [x as f32, y as f32, 1.0])).unwrap();
    let whole = folder.read("whole.exr");
    let is_read = |bytes: &[u8]| {
        folder.write("damaged.exr", bytes);
        picture::read(&folder.path("damaged.exr"), &Request::new(Role::Diffuse)).is_ok()
    };
    assert!(is_read(&whole));
    for at in 0..whole.len() {
        assert!(!is_read(&whole[..at]), "the first {at} bytes were taken for a whole file");
        for flipped in [0x01, 0x80] {
            is_read(&[&whole[..at], &[whole[at] ^ flipped], &whole[at + 1..]].concat());
        }
    }
}

#[test]
fn an_absurd_size_inside_a_dwa_block_is_not_allocated() {
    use exr::prelude::{AnyChannel, AnyChannels, Compression, Encoding, FlatSamples, Image, WritableImage, f16};

    let folder = Folder::with("bad-dwa", &head());
    let channels = [AnyChannel::new("Y", FlatSamples::F16(vec![f16::ONE; 32 * 32]))].into_iter().collect();
    let encoding = Encoding { compression: Compression::DWAA(None), ..Encoding::UNCOMPRESSED };
    let image = Image::from_encoded_channels((32, 32), encoding, AnyChannels::sort(channels));
    image.write().to_file(folder.path("diffuse.exr")).unwrap();
    let whole = folder.read("diffuse.exr");
    // The one block's offset points just past itself. The block's row and length come before its sizes.
    let table = (0..whole.len() - 8).find(|&at| whole[at..at + 8] == (at as u64 + 8).to_le_bytes()).unwrap();
    for size in 1..10 {
        let mut damaged = whole.clone();
        damaged[table + 16 + 8 * size + 7] = 1;
        folder.write("diffuse.exr", damaged);
        folder.refuse("apply frame.json -o out.exr", &["diffuse.exr", "damaged"]);
    }
}
