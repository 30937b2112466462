//! A glTF sphere as large as a head, to draw and to break.

use std::f32::consts::{PI, TAU};
use std::path::PathBuf;

use clap::Parser;
use serde_json::{Value, json};
use skinlight_cli::model::{self, Model};
use skinlight_cli::picture::{self, Picture, Request};
use skinlight_cli::role::Role;

use crate::support::Folder;

const ROWS: usize = 25;
const COLUMNS: usize = 49;
pub const RADIUS: f32 = 0.12;

pub struct Ball {
    pub json: Value,
    /// Positions, normals, texture coordinates and indices, in turn.
    pub buffer: Vec<u8>,
}

impl Ball {
    /// U runs to the right across the front, and V from the top down.
    pub fn new() -> Self {
        let uvs: Vec<_> = (0..ROWS * COLUMNS)
            .map(|at| [(at % COLUMNS) as f32 / (COLUMNS - 1) as f32, (at / COLUMNS) as f32 / (ROWS - 1) as f32])
            .collect();
        let normal = |&[u, v]: &[f32; 2]| {
            let (turn, tilt) = (TAU * (u - 0.5), PI * v);
            [tilt.sin() * turn.sin(), tilt.cos(), tilt.sin() * turn.cos()]
        };
        let normals: Vec<_> = uvs.iter().map(normal).collect();
        let positions: Vec<_> = normals.iter().map(|normal| normal.map(|value| value * RADIUS)).collect();
        let corners = (0..(ROWS - 1) * COLUMNS).filter(|at| at % COLUMNS != COLUMNS - 1);
        let quads = corners.flat_map(|at| [at, at + COLUMNS, at + 1, at + 1, at + COLUMNS, at + COLUMNS + 1]);
        let indices: Vec<_> = quads.map(|index| index as u16).collect();

        let arrays: [(&[u8], usize, &str, u32); 4] = [
            (bytemuck::cast_slice(&positions), uvs.len(), "VEC3", 5126),
            (bytemuck::cast_slice(&normals), uvs.len(), "VEC3", 5126),
            (bytemuck::cast_slice(&uvs), uvs.len(), "VEC2", 5126),
            (bytemuck::cast_slice(&indices), indices.len(), "SCALAR", 5123),
        ];
        let (mut buffer, mut views, mut accessors) = (Vec::new(), Vec::new(), Vec::new());
        for (bytes, count, kind, component) in arrays {
            accessors
                .push(json!({"bufferView": views.len(), "count": count, "type": kind, "componentType": component}));
            views.push(json!({"buffer": 0, "byteOffset": buffer.len(), "byteLength": bytes.len()}));
            buffer.extend(bytes);
        }
        accessors[0]["min"] = vec![-RADIUS; 3].into();
        accessors[0]["max"] = vec![RADIUS; 3].into();
        let attributes = json!({"POSITION": 0, "NORMAL": 1, "TEXCOORD_0": 2});
        let json = json!({
            "asset": {"version": "2.0"},
            "scenes": [{"nodes": [0]}],
            "nodes": [{"mesh": 0}],
            "meshes": [{"primitives": [{"attributes": attributes, "indices": 3, "material": 0}]}],
            "materials": [{"name": "Face", "pbrMetallicRoughness": {"baseColorFactor": [0.5, 0.5, 0.5, 1]}}],
            "accessors": accessors,
            "bufferViews": views,
            "buffers": [{"byteLength": buffer.len()}],
        });
        Self { json, buffer }
    }

    pub const VERTICES: usize = ROWS * COLUMNS;

    /// Adds a buffer view, and returns its index.
    pub fn add_view(&mut self, bytes: &[u8]) -> usize {
        let views = self.json["bufferViews"].as_array_mut().unwrap();
        views.push(json!({"buffer": 0, "byteOffset": self.buffer.len(), "byteLength": bytes.len()}));
        let index = views.len() - 1;
        self.buffer.extend(bytes);
        self.buffer.resize(self.buffer.len().next_multiple_of(4), 0);
        self.json["buffers"][0]["byteLength"] = self.buffer.len().into();
        index
    }

    /// Adds an accessor, and returns its index.
    pub fn add_accessor(&mut self, accessor: Value) -> usize {
        let accessors = self.json["accessors"].as_array_mut().unwrap();
        accessors.push(accessor);
        accessors.len() - 1
    }

    /// With a colour map of one texel.
    pub fn painted(mut self, color: [u8; 3]) -> Self {
        let mut png = std::io::Cursor::new(Vec::new());
        image::RgbImage::from_pixel(1, 1, color.into()).write_to(&mut png, image::ImageFormat::Png).unwrap();
        self.json["images"] = json!([{"bufferView": self.add_view(png.get_ref()), "mimeType": "image/png"}]);
        self.json["textures"] = json!([{"source": 0}]);
        self.json["materials"][0]["pbrMetallicRoughness"] =
            json!({"baseColorTexture": {"index": 0}, "metallicFactor": 0});
        self
    }

    /// With every vertex bound to nodes 1 and 2, which weigh 0.2 and 0.8.
    pub fn skinned(mut self) -> Self {
        for (name, bytes, normalized) in [("JOINTS_0", [0, 1, 0, 0], false), ("WEIGHTS_0", [51, 204, 0, 0], true)] {
            let view = self.add_view(&bytes.repeat(Self::VERTICES));
            let accessor = json!({
                "bufferView": view, "count": Self::VERTICES, "type": "VEC4", "componentType": 5121,
                "normalized": normalized,
            });
            self.json["meshes"][0]["primitives"][0]["attributes"][name] = self.add_accessor(accessor).into();
        }
        self.json["nodes"] = json!([{"mesh": 0, "skin": 0}, {"children": [2]}, {}]);
        (self.json["scenes"][0]["nodes"], self.json["skins"]) = (json!([0, 1]), json!([{"joints": [1, 2]}]));
        self
    }

    pub fn without(mut self, attribute: &str) -> Self {
        self.json["meshes"][0]["primitives"][0]["attributes"].as_object_mut().unwrap().remove(attribute);
        self
    }

    pub fn glb(&self) -> Vec<u8> {
        let mut text = self.json.to_string().into_bytes();
        text.resize(text.len().next_multiple_of(4), b' ');
        let length = |bytes: usize| (bytes as u32).to_le_bytes();
        let header = [*b"glTF", length(2), length(28 + text.len() + self.buffer.len()), length(text.len()), *b"JSON"];
        [header.as_flattened(), &text, &length(self.buffer.len()), b"BIN\0", &self.buffer].concat()
    }

    /// A new folder that holds it as `ball.glb`.
    pub fn in_folder(&self, name: &str) -> Folder {
        let folder = Folder::empty(name);
        folder.write("ball.glb", self.glb());
        folder
    }
}

impl Folder {
    pub fn picture(&self, file: &str) -> Picture {
        picture::read(&self.path(file), &Request::new(Role::Diffuse)).unwrap()
    }

    /// The linear picture of `skinlight render`, from the front.
    pub fn render(&self, flags: &str) -> Picture {
        self.succeed(&format!(
            "render -o render.exr --size 64x64 --shadow-size 256 --camera 0,0 --target 0,0,0 {flags}"
        ));
        self.picture("render.exr")
    }
}

/// The model in a file, or with none the built-in subject.
pub fn load(file: impl IntoIterator<Item = PathBuf>) -> anyhow::Result<Model> {
    #[derive(Parser)]
    struct Flags {
        #[command(flatten)]
        model: model::Args,
    }
    Model::load(&Flags::parse_from(["test".into()].into_iter().chain(file)).model)
}
