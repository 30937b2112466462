//! Rewrites a glTF document that uses compression or WebP as a plain one, and names the extensions that are left over.

use std::collections::BTreeMap;

use anyhow::{Context, Result, anyhow, ensure};
use draco_core::{DecoderBuffer, Mesh, MeshDecoder, PointIndex};
use serde::Deserialize;
use serde_json::{Value, json};

use super::meshopt::Packed;

pub const MESHOPT: [&str; 2] = ["EXT_meshopt_compression", "KHR_meshopt_compression"];
const DRACO: &str = "KHR_draco_mesh_compression";
const WEBP: &str = "EXT_texture_webp";
/// The others that are followed, or that hold nothing which is drawn.
const FOLLOWED: [&str; 4] =
    ["KHR_mesh_quantization", "KHR_texture_transform", "KHR_xmp_json_ld", "KHR_animation_pointer"];
/// Those that start so change only a material's look or the lighting, so the mesh can be drawn without them.
const DISPENSABLE: [&str; 2] = ["KHR_materials_", "KHR_lights_punctual"];

/// How to rewrite a model without an extension that is not read.
fn conversion(extension: &str) -> Option<&'static str> {
    Some(match extension {
        "KHR_texture_basisu" => "install KTX-Software, and run `npx @gltf-transform/cli ktxdecompress IN.glb OUT.glb`",
        "EXT_texture_avif" => "run `npx @gltf-transform/cli png IN.glb OUT.glb --formats \"*\"`",
        "KHR_materials_pbrSpecularGlossiness" => "run `npx @gltf-transform/cli metalrough IN.glb OUT.glb`",
        "EXT_mesh_gpu_instancing" => "import it into Blender, and export it as glTF with the default settings",
        _ => return None,
    })
}

/// A document as plain JSON, with the bytes of its buffers.
pub struct Raw {
    pub json: Value,
    pub buffers: Vec<Vec<u8>>,
}

/// The elements of a list that may be missing.
pub fn list<'a>(parent: &'a mut Value, key: &str) -> impl Iterator<Item = &'a mut Value> + use<'a> {
    parent.get_mut(key).and_then(Value::as_array_mut).into_iter().flatten().filter(|item| item.is_object())
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct DracoPrimitive {
    buffer_view: usize,
    attributes: BTreeMap<String, u32>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct View {
    buffer: usize,
    #[serde(default)]
    byte_offset: usize,
    byte_length: usize,
}

impl Raw {
    pub fn make_plain(&mut self) -> Result<()> {
        self.check_names()?;
        // The gltf crate wants this key, which a scene with no nodes must leave out.
        list(&mut self.json, "scenes").filter(|it| it["nodes"].is_null()).for_each(|it| it["nodes"] = json!([]));
        for texture in list(&mut self.json, "textures").filter(|it| it["source"].is_null()) {
            texture["source"] = texture["extensions"][WEBP]["source"].clone();
        }
        for index in 0..list(&mut self.json, "bufferViews").count() {
            self.unpack_view(index).with_context(|| format!("buffer view {index}"))?;
        }
        let mut meshes = self.json.get_mut("meshes").map_or(json!([]), Value::take);
        for (index, mesh) in meshes.as_array_mut().into_iter().flatten().enumerate() {
            for primitive in list(mesh, "primitives").filter(|it| it["extensions"][DRACO].is_object()) {
                self.unpack_primitive(primitive).with_context(|| format!("mesh {index} has damaged Draco data"))?;
            }
        }
        self.json["meshes"] = meshes;
        Ok(())
    }

    fn check_names(&mut self) -> Result<()> {
        let mut take = |key| -> Result<Vec<String>> {
            let names = self.json.as_object_mut().and_then(|root| root.remove(key));
            Ok(names.map(serde_json::from_value).transpose().context(key)?.unwrap_or_default())
        };
        let (required, used) = (take("extensionsRequired")?, take("extensionsUsed")?);
        let is_read = |name: &&String| [&MESHOPT[..], &[DRACO, WEBP], &FOLLOWED].concat().contains(&name.as_str());
        for name in required.iter().filter(|name| !is_read(name)) {
            let is_dispensable = DISPENSABLE.iter().any(|start| name.starts_with(start));
            let way = conversion(name).unwrap_or("export it again without that extension, from the tool that made it");
            ensure!(is_dispensable, "it needs the extension {name}, which is not supported: {way}");
        }
        for name in used.iter().chain(required.iter().filter(|name| !used.contains(name))).filter(|it| !is_read(it)) {
            let way = conversion(name).map(|way| format!(": {way}")).unwrap_or_default();
            log::warn!("the extension {name} is ignored, so the model may look different from how it was made{way}");
        }
        Ok(())
    }

    fn bytes(&self, buffer: usize, offset: usize, length: usize) -> Result<&[u8]> {
        let bytes = self.buffers.get(buffer).and_then(|bytes| bytes.get(offset..)?.get(..length));
        bytes.with_context(|| format!("it runs past the end of buffer {buffer}"))
    }

    /// Adds `item` to a list of the document, and returns its index.
    fn push(&mut self, key: &str, item: Value) -> Result<usize> {
        let items = self.json[key].as_array_mut().with_context(|| format!("`{key}` is not a list"))?;
        items.push(item);
        Ok(items.len() - 1)
    }

    /// Adds a buffer, and returns a view of all of it.
    fn add_buffer(&mut self, bytes: Vec<u8>) -> Result<Value> {
        let length = bytes.len();
        self.buffers.push(bytes);
        Ok(json!({"buffer": self.push("buffers", json!({"byteLength": length}))?, "byteLength": length}))
    }

    fn unpack_view(&mut self, index: usize) -> Result<()> {
        let view = &self.json["bufferViews"][index];
        let Some(packed) = MESHOPT.iter().find_map(|name| view["extensions"].get(name)) else { return Ok(()) };
        let (packed, stride) = (Packed::deserialize(packed)?, view["byteStride"].clone());
        let mut plain =
            self.add_buffer(packed.decode(self.bytes(packed.buffer, packed.byte_offset, packed.byte_length)?)?)?;
        plain["byteStride"] = stride;
        self.json["bufferViews"][index] = plain;
        Ok(())
    }

    /// Adds an accessor like `old`, which holds `count` elements in `bytes`.
    fn add_accessor(&mut self, mut old: Value, count: usize, bytes: Vec<u8>) -> Result<Value> {
        ensure!(old.is_object(), "an attribute has no accessor");
        let view = self.add_buffer(bytes)?;
        (old["bufferView"], old["byteOffset"], old["count"]) =
            (self.push("bufferViews", view)?.into(), 0.into(), count.into());
        Ok(old)
    }

    fn unpack_primitive(&mut self, primitive: &mut Value) -> Result<()> {
        let packed = DracoPrimitive::deserialize(&primitive["extensions"][DRACO])?;
        let view = View::deserialize(&self.json["bufferViews"][packed.buffer_view])?;
        let mut mesh = Mesh::new();
        let mut source = DecoderBuffer::new(self.bytes(view.buffer, view.byte_offset, view.byte_length)?);
        MeshDecoder::new().decode(&mut source, &mut mesh).map_err(|error| anyhow!("{error}"))?;

        for (name, id) in packed.attributes {
            let attribute = mesh.attribute_by_unique_id(id).with_context(|| format!("it lacks {name}"))?;
            let (data, stride) = (attribute.buffer().data(), usize::try_from(attribute.byte_stride())?);
            let value =
                |point| data.get(attribute.mapped_index(PointIndex(point)).0 as usize * stride..)?.get(..stride);
            let values: Option<Vec<_>> = (0..u32::try_from(mesh.num_points())?).map(value).collect();
            let bytes = values.with_context(|| format!("{name} is cut short"))?.concat();
            let index = usize::deserialize(&primitive["attributes"][&name])?;
            let plain = self.add_accessor(self.json["accessors"][index].clone(), mesh.num_points(), bytes)?;
            self.json["accessors"][index] = plain;
        }
        let indices: Vec<u8> = mesh.faces().iter().flatten().flat_map(|point| point.0.to_le_bytes()).collect();
        let plain =
            self.add_accessor(json!({"type": "SCALAR", "componentType": 5125}), 3 * mesh.num_faces(), indices)?;
        let stated = primitive["indices"].as_u64().and_then(|index| self.json["accessors"].get_mut(index as usize));
        match stated {
            Some(accessor) => *accessor = plain,
            None => primitive["indices"] = self.push("accessors", plain)?.into(),
        }
        // Draco always gives a list of triangles.
        primitive["mode"] = 4.into();
        Ok(())
    }
}
