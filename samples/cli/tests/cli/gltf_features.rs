//! The parts of glTF beyond a plain mesh: compression, texture transforms, poses, scenes and materials.

use std::f32::consts::{FRAC_PI_2, PI, TAU};
use std::path::{Path, PathBuf};

use glam::{Vec2, Vec3};
use serde_json::{Value, json};
use skinlight_cli::model::Model;

use crate::ball::{Ball, RADIUS, load};
use crate::support::Folder;

const PAINT: [u8; 3] = [200, 120, 80];
const PACKED: [&str; 3] = ["meshopt.glb", "meshopt_khr.glb", "draco_webp.glb"];
/// Loads the model, and draws nothing.
const LOAD_ONLY: &str = "render ball.glb --export-profile profile.json";

fn packed(file: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/packed").join(file)
}

fn loaded(ball: &Ball, name: &str) -> Model {
    load([ball.in_folder(name).path("ball.glb")]).unwrap()
}

fn size(model: &Model) -> Vec3 {
    let points = || model.vertices.iter().map(|vertex| Vec3::from(vertex.position));
    points().fold(Vec3::MIN, Vec3::max) - points().fold(Vec3::MAX, Vec3::min)
}

/// The files are this test's own `ball.glb`, packed as tests/data/packed/README.md says.
#[test]
fn a_packed_ball_keeps_its_shape_scale_coordinates_and_colour() {
    let source = Ball::new().painted(PAINT).skinned().in_folder("to-pack").path("ball.glb");
    for path in PACKED.map(packed).into_iter().chain([source]) {
        let (model, name) = (load([path.clone()]).unwrap(), path.display());
        for vertex in &model.vertices {
            let (turn, tilt) = (TAU * (vertex.uv[0] - 0.5), PI * vertex.uv[1]);
            let outwards = Vec3::new(tilt.sin() * turn.sin(), tilt.cos(), tilt.sin() * turn.cos());
            assert!(Vec3::from(vertex.position).distance(RADIUS * outwards) < 3e-4, "{name}: {vertex:?}");
            assert!(Vec3::from(vertex.normal).distance(outwards) < 0.02, "{name}: {vertex:?}");
        }
        // Only a closed mesh that is wound outwards has the sphere's volume.
        let cone = |triangle: &[u32; 3]| {
            let [a, b, c] = triangle.map(|index| Vec3::from(model.vertices[index as usize].position));
            a.dot(b.cross(c)) / 6.0
        };
        let share = model.indices.as_chunks().0.iter().map(cone).sum::<f32>() / (4.0 / 3.0 * PI * RADIUS.powi(3));
        assert!((0.99..1.0).contains(&share), "{name}: {share}");
        assert_eq!(model.parts[0].albedo.as_ref().unwrap().get_pixel(0, 0).0[..3], PAINT, "{name}");
    }
}

#[test]
fn damaged_compressed_data_never_panics() {
    let (folder, mut refused) = (Folder::empty("damaged-packs"), 0);
    for whole in PACKED.map(|file| std::fs::read(packed(file)).unwrap()) {
        let binary = whole.windows(4).position(|word| word == b"BIN\0").unwrap() + 4;
        for at in (binary..whole.len()).step_by(whole.len() / 25) {
            folder.write("ball.glb", [&whole[..at], &[!whole[at]], &whole[at + 1..]].concat());
            refused += usize::from(load([folder.path("ball.glb")]).is_err());
        }
    }
    assert!(refused > 0);
}

#[test]
fn a_texture_transform_scales_then_turns_then_moves() {
    let mut ball = Ball::new().painted(PAINT);
    let plain = loaded(&ball, "plain-uvs");
    ball.json["materials"][0]["pbrMetallicRoughness"]["baseColorTexture"]["extensions"] =
        json!({"KHR_texture_transform": {"offset": [0.1, 0.9], "rotation": FRAC_PI_2, "scale": [0.5, 0.25]}});
    for (before, after) in plain.vertices.iter().zip(&loaded(&ball, "moved-uvs").vertices) {
        // A quarter turn anticlockwise, on an image whose V runs down, takes U to −V and V to U.
        let expected = Vec2::new(0.1 + 0.25 * before.uv[1], 0.9 - 0.5 * before.uv[0]);
        assert!(expected.distance(after.uv.into()) < 1e-6, "{before:?} became {after:?}");
    }
}

#[test]
fn joints_pose_the_mesh_in_place_of_its_node() {
    let mut ball = Ball::new().skinned();
    ball.json["nodes"][0]["scale"] = json!([1, 1, 3]);
    ball.json["nodes"][2]["scale"] = json!([1.5, 1, 1]);
    let expected = 2.0 * RADIUS * Vec3::new(0.2 + 0.8 * 1.5, 1.0, 1.0);
    assert!(size(&loaded(&ball, "posed")).distance(expected) < 1e-5);
}

#[test]
fn a_sparse_morph_target_moves_one_vertex_by_its_weight() {
    let (mut ball, front) = (Ball::new(), Ball::VERTICES / 2);
    let indices = json!({"bufferView": ball.add_view(&(front as u16).to_le_bytes()), "componentType": 5123});
    let values = json!({"bufferView": ball.add_view(bytemuck::cast_slice(&[0.0, 0.0, 0.04_f32]))});
    let sparse = json!({"count": 1, "indices": indices, "values": values});
    let target =
        ball.add_accessor(json!({"count": Ball::VERTICES, "type": "VEC3", "componentType": 5126, "sparse": sparse}));
    ball.json["meshes"][0]["primitives"][0]["targets"] = json!([{"POSITION": target}]);
    ball.json["meshes"][0]["weights"] = json!([0.25]);
    assert!(size(&loaded(&ball, "morphed")).distance(2.0 * RADIUS + 0.01 * Vec3::Z) < 1e-5);
    ball.json["nodes"][0]["weights"] = json!([0.5]);
    assert!(size(&loaded(&ball, "morphed")).distance(2.0 * RADIUS + 0.02 * Vec3::Z) < 1e-5);
}

#[test]
fn an_empty_scene_is_passed_over() {
    for scenes in [json!([{"nodes": [0]}, {"name": "Empty"}]), json!([{"name": "Empty"}, {"nodes": [0]}])] {
        let mut ball = Ball::new();
        (ball.json["scene"], ball.json["scenes"]) = (json!(0), scenes);
        assert_eq!(loaded(&ball, "scenes").vertices.len(), Ball::VERTICES);
    }
}

#[test]
fn the_skin_is_guessed_from_the_materials_names() {
    let cases: [(&[&str], &str); 4] = [
        (&["Hair", "Skin", "Eyes", "Material.001"], "Skin"),
        (&["Std_SkinHead", "Std_Eye_L", "Body.001", "BodyArmor", "Face_Eyelashes"], "Std_SkinHead,Body.001"),
        (&["lambert1", "Shirt", "EyeLeft"], "lambert1"),
        (&["Arms", "Surface"], "Arms"),
    ];
    for (names, skin) in cases {
        let mut ball = Ball::new();
        let primitive = |material: usize| json!({"attributes": {"POSITION": 0}, "indices": 3, "material": material});
        ball.json["meshes"][0]["primitives"] = (0..names.len()).map(primitive).collect();
        ball.json["materials"] = names.iter().map(|name| json!({"name": name})).collect();
        let folder = ball.in_folder("guessed-skin");
        let model = load([folder.path("ball.glb")]).unwrap();
        let is_skin =
            |index: usize| model.vertices[model.indices[model.parts[index].indices.start] as usize].skin > 0.5;
        let found: Vec<_> = (0..names.len()).filter(|&index| is_skin(index)).map(|index| names[index]).collect();
        assert_eq!(found.join(","), skin);
        assert!(folder.remarks(LOAD_ONLY).contains(&format!("guessed --skin {skin}, and that the rest")));
        assert_eq!(folder.remarks(&format!("{LOAD_ONLY} --skin {skin}")), "");
    }
}

#[test]
fn what_is_left_out_gets_a_warning() {
    assert_eq!(Ball::new().painted(PAINT).in_folder("omissions").remarks(LOAD_ONLY), "");
    let cases: [(&str, &str, Value, &str); 6] = [
        ("", "extensionsUsed", json!(["KHR_materials_sheen"]), "KHR_materials_sheen is ignored"),
        ("", "extensionsRequired", json!(["KHR_materials_pbrSpecularGlossiness"]), "metalrough"),
        ("/materials/0", "emissiveFactor", json!([1, 0, 0]), "Face: its emission"),
        ("/materials/0", "alphaMode", json!("BLEND"), "does not blend"),
        ("/materials/0", "normalTexture", json!({"index": 0, "texCoord": 1}), "lie differently"),
        ("/materials/0/pbrMetallicRoughness", "metallicFactor", json!(1), "metal"),
    ];
    for (parent, key, value, words) in cases {
        let mut ball = Ball::new().painted(PAINT);
        ball.json.pointer_mut(parent).unwrap()[key] = value;
        let remarks = ball.in_folder("omissions").remarks(LOAD_ONLY);
        assert!(remarks.contains(words), "{key}: {remarks}");
    }
}
