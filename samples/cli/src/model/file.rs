//! A glTF file's bytes: its buffers, accessors and images. The `gltf` crate's own readers panic on some broken files.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use base64::Engine;
use gltf::accessor::DataType;
use gltf::json::validation::Checked;
use gltf::{Accessor, Document, Glb, Semantic};
use image::RgbaImage;
use serde::Deserialize;
use serde_json::Value;

use super::extensions::{MESHOPT, Raw, list};

const UNSOUND: &str = "it is not a sound glTF 2.0 file (.glb or .gltf)";
/// A sparse accessor needs no bytes for its zeros, so nothing else bounds its size.
const MOST_ZEROS: usize = 1 << 24;

pub struct File {
    pub document: Document,
    /// The same, with the extensions that the crate does not keep.
    pub json: Value,
    buffers: Vec<Vec<u8>>,
    folder: PathBuf,
}

impl File {
    pub fn open(path: &Path) -> Result<Self> {
        let bytes = std::fs::read(path)?;
        let (mut json, mut blob) = split(&bytes)?;
        let folder = path.parent().unwrap_or(Path::new("")).to_owned();
        let buffers = list(&mut json, "buffers").enumerate().map(|(index, buffer)| {
            let bytes = match buffer["uri"].as_str() {
                // It stands in for what is packed in another buffer, and nothing reads it.
                _ if MESHOPT.iter().any(|name| buffer["extensions"][name]["fallback"] == true) => Ok(Vec::new()),
                None => blob.take().context("it has neither a URI nor a binary chunk"),
                Some(uri) => fetch(&folder, uri),
            };
            bytes.with_context(|| format!("buffer {index} is missing"))
        });
        let mut raw = Raw { buffers: buffers.collect::<Result<_>>()?, json };
        raw.make_plain()?;
        let document = validate(gltf::json::Root::deserialize(&raw.json).context(UNSOUND)?)?;
        Ok(Self { document, json: raw.json, buffers: raw.buffers, folder })
    }

    fn view(&self, view: &gltf::buffer::View<'_>) -> Result<&[u8]> {
        let buffer = view.buffer().index();
        let bytes = self.buffers[buffer].get(view.offset()..).and_then(|rest| rest.get(..view.length()));
        bytes.with_context(|| format!("buffer view {} runs past the end of buffer {buffer}", view.index()))
    }

    /// The elements of an accessor of `least` to `N` components. Those that it lacks are 1.
    pub fn elements<const N: usize>(&self, accessor: &Accessor<'_>, least: usize) -> Result<Vec<[f64; N]>> {
        let (index, count, components) = (accessor.index(), accessor.count(), accessor.dimensions().multiplicity());
        ensure!((least..=N).contains(&components), "accessor {index} has {components} components, and needs {least}");
        let layout = Layout { kind: accessor.data_type(), components, normalized: accessor.normalized() };
        let read = |view, offset, count, layout: Layout| {
            layout
                .read::<N>(self.view(&view)?, offset, view.stride(), count)
                .with_context(|| format!("accessor {index}"))
        };
        let mut elements = match accessor.view() {
            Some(view) => read(view, accessor.offset(), count, layout)?,
            None if count <= MOST_ZEROS => vec![std::array::from_fn(|at| f64::from(at >= components)); count],
            None => bail!("accessor {index} has {count} elements, and the most with no buffer view is {MOST_ZEROS}"),
        };
        if let Some(sparse) = accessor.sparse() {
            let (places, values) = (sparse.indices(), sparse.values());
            let kind = [DataType::U8, DataType::U16, DataType::U32][places.index_type().size() / 2];
            let places = read(
                places.view(),
                places.offset(),
                sparse.count(),
                Layout { kind, components: 1, normalized: false },
            )?;
            for (place, value) in places.iter().zip(read(values.view(), values.offset(), sparse.count(), layout)?) {
                let element = elements.get_mut(place[0] as usize);
                *element.with_context(|| format!("accessor {index} sets element {} of {count}", place[0]))? = value;
            }
        }
        Ok(elements)
    }

    pub fn image(&self, index: usize) -> Result<RgbaImage> {
        let image = &self.document.as_json().images[index];
        match (image.buffer_view.and_then(|view| self.document.views().nth(view.value())), &image.uri) {
            (Some(view), _) => decode_image(self.view(&view)?),
            (None, Some(uri)) => decode_image(&fetch(&self.folder, uri)?),
            (None, None) => bail!("it has neither a URI nor a buffer view"),
        }
    }
}

pub fn decode_image(bytes: &[u8]) -> Result<RgbaImage> {
    let image = image::load_from_memory(bytes).context("it is not a sound WebP, PNG or JPEG file")?;
    ensure!(image.width() > 0 && image.height() > 0, "it is empty");
    Ok(image.into_rgba8())
}

/// The JSON and any binary chunk.
fn split(bytes: &[u8]) -> Result<(Value, Option<Vec<u8>>)> {
    let (text, blob) = if bytes.starts_with(b"glTF") {
        let stated = bytes.get(8..).and_then(<[u8]>::first_chunk).map(|length| u32::from_le_bytes(*length));
        let (stated, actual) = (stated.context("the file is cut short")? as usize, bytes.len());
        ensure!(stated <= actual, "the file is cut short: it has {actual} of its {stated} bytes");
        ensure!(stated >= 20, "the file's header is damaged: it gives a length of {stated} bytes");
        let Glb { json, bin, .. } = Glb::from_slice(bytes).context(UNSOUND)?;
        (json, bin.map(Vec::from))
    } else {
        (bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes).into(), None)
    };
    Ok((Value::Object(serde_json::from_slice(&text).context(UNSOUND)?), blob))
}

fn validate(root: gltf::json::Root) -> Result<Document> {
    // The crate's validation follows this index before checking it.
    for primitive in root.meshes.iter().flat_map(|mesh| &mesh.primitives) {
        if let Some(index) = primitive.attributes.get(&Checked::Valid(Semantic::Positions)) {
            ensure!(index.value() < root.accessors.len(), "POSITION is accessor {index}, which does not exist");
        }
    }
    Ok(Document::from_json(root)?)
}

/// The bytes of a data URI, or of a file beside the model.
fn fetch(folder: &Path, uri: &str) -> Result<Vec<u8>> {
    if let Some(data) = uri.strip_prefix("data:") {
        let (_, code) = data.split_once(";base64,").context("its data URI is not Base64")?;
        return base64::engine::general_purpose::STANDARD.decode(code).context("its data URI is damaged");
    }
    ensure!(!uri.contains("://"), "{uri} is not a file beside the model");
    let path = folder.join(&*percent_encoding::percent_decode_str(uri).decode_utf8_lossy());
    ensure!(path.is_file(), "there is no file {}", path.display());
    std::fs::read(&path).with_context(|| format!("cannot read {}", path.display()))
}

/// How an accessor's elements are stored.
#[derive(Clone, Copy)]
struct Layout {
    kind: DataType,
    components: usize,
    normalized: bool,
}

impl Layout {
    fn read<const N: usize>(
        self,
        view: &[u8],
        offset: usize,
        stride: Option<usize>,
        count: usize,
    ) -> Result<Vec<[f64; N]>> {
        let (bytes, size) = (view.get(offset..).unwrap_or_default(), self.components * self.kind.size());
        let stride = stride.unwrap_or(size);
        ensure!(stride >= size, "it has elements of {size} bytes, {stride} bytes apart");
        let held = bytes.len().checked_sub(size).map_or(0, |rest| rest / stride + 1);
        ensure!(count <= held, "it has {count} elements, and its buffer view holds {held}");
        let element = |bytes: &[u8]| {
            let mut values = [1.0; N];
            for (value, bytes) in values.iter_mut().zip(bytes[..size].chunks_exact(self.kind.size())) {
                *value = component(self.kind, self.normalized, bytes);
            }
            values
        };
        Ok(bytes.chunks(stride).take(count).map(element).collect())
    }
}

fn component(kind: DataType, normalized: bool, bytes: &[u8]) -> f64 {
    let bits = bytes.iter().rev().fold(0, |bits, &byte| bits << 8 | u32::from(byte));
    let (value, most) = match kind {
        DataType::F32 => return f32::from_bits(bits).into(),
        DataType::U32 => return bits.into(),
        DataType::U16 => (f64::from(bits), 65535.0),
        DataType::U8 => (f64::from(bits), 255.0),
        DataType::I16 => (f64::from(bits as i16), 32767.0),
        DataType::I8 => (f64::from(bits as i8), 127.0),
    };
    if normalized { (value / most).max(-1.0) } else { value }
}
