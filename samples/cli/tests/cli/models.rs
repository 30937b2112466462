//! glTF files and maps, sound and broken.

use glam::Vec3;
use serde_json::{Value, json};
use skinlight_cli::picture::{self, Picture};

use crate::ball::{Ball, RADIUS, load};
use crate::support::{Folder, mean_difference};

#[test]
fn a_broken_model_is_refused_with_its_cause() {
    let folder = Folder::empty("broken-models");
    let refuse = |bytes: &[u8], cause: &str| {
        folder.write("broken.glb", bytes);
        folder.refuse("render broken.glb -o out.png", &["broken.glb", cause]);
    };
    let edited = |change: &dyn Fn(&mut Ball)| {
        let mut ball = Ball::new();
        change(&mut ball);
        ball.glb()
    };
    let set = |pointer: &str, value: Value| edited(&|ball| *ball.json.pointer_mut(pointer).unwrap() = value.clone());
    refuse(b"", "not a sound glTF");
    refuse(b"glTF\x02\0\0\0\x01\0\0\0", "header is damaged");
    refuse(&Ball::new().glb()[..5000], "cut short");
    refuse(&set("/nodes/0", json!({})), "no mesh");
    refuse(&set("/nodes/0", json!({"mesh": 0, "children": [0]})), "its own ancestor");
    refuse(&set("/nodes/0", json!({"mesh": 0, "scale": [1, 0, 1]})), "needs a height");
    refuse(&set("/meshes/0/primitives/0/attributes/POSITION", json!(9)), "accessor 9");
    refuse(&set("/meshes/0/primitives/0/attributes/NORMAL", json!(2)), "2 components");
    refuse(&set("/accessors/3/count", json!(1_000_000)), "1000000 elements");
    refuse(&set("/bufferViews/0/byteOffset", json!(u64::MAX)), "past the end");
    refuse(&set("/buffers/0", json!({"uri": "gone.bin", "byteLength": 4})), "gone.bin");
    refuse(&edited(&|ball| *ball.buffer.last_mut().unwrap() = 0xf0), "an index is");
    refuse(&edited(&|ball| ball.buffer[12..16].copy_from_slice(&f32::NAN.to_le_bytes())), "vertex 1");
    let needing = |extension: &str| edited(&|ball| ball.json["extensionsRequired"] = json!([extension]));
    refuse(&needing("KHR_texture_basisu"), "ktxdecompress");
    refuse(&needing("ACME_holograms"), "ACME_holograms, which is not supported: export it again");

    folder.write("ball.glb", Ball::new().glb());
    folder.refuse("view missing.glb", &["missing.glb"]);
    folder.refuse("render ball.glb -o out.png --albedo ball.glb", &["--albedo", "PNG or JPEG"]);
    folder.refuse("render ball.glb -o out.png --skin hand", &["--skin", "Face"]);
}

#[test]
fn no_value_in_the_json_makes_the_loader_panic() {
    fn leaves(value: &Value, pointer: String) -> Vec<String> {
        let inner = |key: &dyn std::fmt::Display, value| leaves(value, format!("{pointer}/{key}"));
        match value {
            Value::Object(members) => members.iter().flat_map(|(key, value)| inner(key, value)).collect(),
            Value::Array(items) => items.iter().enumerate().flat_map(|(index, value)| inner(&index, value)).collect(),
            _ => vec![pointer.clone()],
        }
    }
    let (folder, mut ball) = (Folder::empty("odd-values"), Ball::new());
    ball.json["accessors"][3]["count"] = json!(30);
    for pointer in leaves(&ball.json, String::new()) {
        for odd in [json!(0), json!(3), json!(u32::MAX), json!("MAT4")] {
            let sound = std::mem::replace(ball.json.pointer_mut(&pointer).unwrap(), odd);
            folder.write("odd.glb", ball.glb());
            if let Ok(model) = load([folder.path("odd.glb")]) {
                assert!(model.indices.iter().all(|&index| (index as usize) < model.vertices.len()), "{pointer}");
            }
            *ball.json.pointer_mut(&pointer).unwrap() = sound;
        }
    }
}

#[test]
fn a_moved_and_mirrored_model_in_centimetres_without_normals_is_the_same_sphere() {
    let mut ball = Ball::new().without("NORMAL");
    ball.json["nodes"] = json!([{"children": [1], "translation": [5, 160, 0]}, {"mesh": 0, "scale": [-100, 100, 100]}]);
    ball.json["buffers"][0]["uri"] = json!("a%20ball.bin");
    let folder = Folder::empty("placed");
    folder.write("a ball.bin", &ball.buffer);
    folder.write("ball.gltf", ball.json.to_string());
    for vertex in
        load([folder.path("ball.gltf")]).unwrap().vertices.iter().filter(|vertex| vertex.position[1].abs() < 0.11)
    {
        let position = Vec3::from(vertex.position);
        assert!((position.length() - RADIUS).abs() < 1e-5, "{position}");
        assert!(Vec3::from(vertex.normal).dot(position / RADIUS) > 0.99, "{vertex:?}");
    }
}

#[test]
fn a_model_without_uvs_or_with_a_missing_image_is_still_drawn() {
    let flags = "ball.glb --method texture-space --light-map-size 256 --light 50,0,1 --scale 3";
    let whole = Ball::new().in_folder("whole").render(flags);
    let mut ball = Ball::new().without("TEXCOORD_0");
    ball.json["images"] = json!([{"uri": "gone.png"}]);
    ball.json["textures"] = json!([{"source": 0}]);
    ball.json["materials"][0]["normalTexture"] = json!({"index": 0});
    let folder = ball.in_folder("bare");
    assert!(mean_difference(&folder.render(flags), &whole) < 0.002);
    let output = folder.run("render ball.glb --export-profile profile.json");
    assert!(String::from_utf8_lossy(&output.stderr).contains("gone.png"));
}

#[test]
fn maps_are_the_right_way_up() {
    let folder = Ball::new().in_folder("maps");
    let red_above = Picture::from_fn(8, 8, |_, y| if y < 4 { [1.0, 0.0, 0.0] } else { [0.0, 0.0, 1.0] });
    picture::write(&folder.path("ball_albedo.png"), &red_above).unwrap();
    for (flags, channel) in [("", 0), ("--albedo ball_albedo.png --flip-v", 2)] {
        let picture = folder.render(&format!("ball.glb --method none --light 0,0,1 --set specular=0 {flags}"));
        assert!(picture.pixel(32, 20)[channel] > 0.5 && picture.pixel(32, 44)[channel] < 0.01, "{flags}");
    }

    // This normal is (2, 1, 2) / 3: to the right, up and out.
    image::RgbImage::from_pixel(2, 2, [213, 170, 213].into()).save(folder.path("tilted.png")).unwrap();
    let plain = "--method none --set specular=0 --set ambient=0 --size 65x65";
    folder.succeed(&format!(
        "render ball.glb -o n.exr --normal-map tilted.png --camera 0,0 --target 0,0,0 --light 30,45,1 {plain}"
    ));
    let to_light = Vec3::new(0.5, 1.0, 0.75_f32.sqrt()) / 2_f32.sqrt();
    let expected = 0.5 * to_light.dot(Vec3::new(2.0, 1.0, 2.0) / 3.0);
    assert!((folder.picture("n.exr").pixel(32, 32)[0] - expected).abs() < 0.005);
}
