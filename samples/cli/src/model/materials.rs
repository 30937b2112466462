//! What is taken from a glTF material: whether it is skin, and where its maps lie. What is left out gets a warning.

use glam::{Affine2, Vec2};
use gltf::material::AlphaMode;
use gltf::texture::WrappingMode;
use gltf::{Document, Material};
use serde_json::Value;

/// A material with one of these words in its name is skin, unless it has one of the second list too.
const SKIN_WORDS: &[&str] =
    &["skin", "flesh", "face", "head", "neck", "body", "torso", "arm", "hand", "leg", "haut", "peau", "piel", "pelle"];
const OTHER_WORDS: &[&str] = &[
    "hair",
    "scalp",
    "beard",
    "brow",
    "eyebrow",
    "lash",
    "lashes",
    "eyelash",
    "eyelashes",
    "eye",
    "eyeball",
    "cornea",
    "iris",
    "teeth",
    "tooth",
    "nail",
    "cloth",
    "clothes",
    "clothing",
    "outfit",
    "shirt",
    "jacket",
    "dress",
    "pant",
    "trouser",
    "shoe",
    "footwear",
    "hat",
    "helmet",
    "headwear",
    "armor",
    "armour",
    "glass",
    "glasses",
];

/// The words of a name such as `Std_SkinHead.001`, in lower case.
fn words(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    for (before, letter) in std::iter::once(' ').chain(name.chars()).zip(name.chars()) {
        spaced.extend((before.is_lowercase() && letter.is_uppercase()).then_some(' '));
        spaced.extend(letter.to_lowercase());
    }
    spaced.split(|letter: char| !letter.is_alphabetic()).map(str::to_owned).collect()
}

fn has_word(material: &Material<'_>, list: &[&str]) -> bool {
    let is_listed = |word: &String| list.contains(&word.as_str()) || list.contains(&word.trim_end_matches('s'));
    words(material.name().unwrap_or_default()).iter().any(is_listed)
}

/// Tells which materials are skin.
pub enum SkinRule<'a> {
    /// Those whose names hold one of these, from `--skin`.
    Given(&'a [String]),
    /// Those that are named for skin.
    Named,
    /// Those that are opaque and named for nothing else.
    Opaque,
    All,
}

impl<'a> SkinRule<'a> {
    /// The rule for `--skin`, or else a guess, which is told on standard error if it leaves anything out.
    pub fn new(document: &Document, given: &'a [String]) -> Self {
        if !given.is_empty() {
            return Self::Given(given);
        }
        let finds = |rule: &Self| document.materials().any(|material| rule.is_skin(&material));
        let rule = [Self::Named, Self::Opaque].into_iter().find(finds).filter(|_| document.materials().len() > 1);
        let Some(rule) = rule else { return Self::All };
        let [skin, others] = [true, false].map(|wanted| {
            let chosen = document.materials().filter(|material| rule.is_skin(material) == wanted);
            chosen.map(|material| material.name().unwrap_or("(no name)")).collect::<Vec<_>>().join(",")
        });
        let rest = if others.is_empty() { String::new() } else { format!(", and that the rest is not skin: {others}") };
        eprintln!("note: guessed --skin {skin}{rest}");
        rule
    }

    pub fn is_skin(&self, material: &Material<'_>) -> bool {
        let name = material.name().unwrap_or_default().to_lowercase();
        match self {
            Self::Given(parts) => parts.iter().any(|part| name.contains(&part.to_lowercase())),
            Self::Named => has_word(material, SKIN_WORDS) && !has_word(material, OTHER_WORDS),
            Self::Opaque => material.alpha_mode() == AlphaMode::Opaque && !has_word(material, OTHER_WORDS),
            Self::All => true,
        }
    }
}

/// The texture coordinates that a map is read at.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Placement {
    pub set: u32,
    pub transform: Affine2,
}

impl Placement {
    /// Those of a material's colour, normal and occlusion maps, from its JSON.
    pub fn of_maps(material: &Value) -> [Option<Self>; 3] {
        [
            &material["pbrMetallicRoughness"]["baseColorTexture"],
            &material["normalTexture"],
            &material["occlusionTexture"],
        ]
        .map(|map| map.is_object().then(|| Self::new(map)))
    }

    fn new(map: &Value) -> Self {
        let moved = &map["extensions"]["KHR_texture_transform"];
        let number = |value: &Value, default: f32| value.as_f64().map_or(default, |number| number as f32);
        let pair = |key: &str, default: f32| Vec2::from([0, 1].map(|axis| number(&moved[key][axis], default)));
        // The rotation is anticlockwise as the image is seen, where V runs down: it turns U towards −V. Blender agrees.
        let (scale, angle, offset) = (pair("scale", 1.0), -number(&moved["rotation"], 0.0), pair("offset", 0.0));
        let set = moved["texCoord"].as_u64().or(map["texCoord"].as_u64()).unwrap_or(0) as u32;
        Self { set, transform: Affine2::from_scale_angle_translation(scale, angle, offset) }
    }
}

/// Warns of the parts of a material that would change the picture, and are not drawn.
pub fn warn_of_omissions(material: &Material<'_>, json: &Value) {
    let pbr = material.pbr_metallic_roughness();
    let (normal, occlusion) = (material.normal_texture(), material.occlusion_texture());
    let textures = [pbr.base_color_texture().map(|it| it.texture()), normal.as_ref().map(|it| it.texture())];
    let mut wrappings = textures.iter().flatten().flat_map(|it| [it.sampler().wrap_s(), it.sampler().wrap_t()]);
    let placements: Vec<_> = Placement::of_maps(json).into_iter().flatten().collect();
    let omissions = [
        (material.emissive_factor() != [0.0; 3], "its emission is left out"),
        (pbr.metallic_roughness_texture().is_some(), "its map of roughness and metal is left out"),
        (json["pbrMetallicRoughness"].is_object() && pbr.metallic_factor() > 0.0, "it is not drawn as a metal"),
        (material.alpha_mode() == AlphaMode::Blend, "its alpha cuts holes, and does not blend"),
        (normal.is_some_and(|map| map.scale() != 1.0), "its normal map is drawn at a scale of 1"),
        (occlusion.is_some_and(|map| map.strength() != 1.0), "its occlusion map is drawn at a strength of 1"),
        (
            wrappings.any(|mode| mode != WrappingMode::Repeat),
            "its maps repeat outside 0 to 1, whatever their samplers say",
        ),
        (placements.iter().any(|it| *it != placements[0]), "the maps that lie differently from its first are left out"),
    ];
    let found: Vec<_> = omissions.iter().filter(|(is_so, _)| *is_so).map(|(_, omission)| *omission).collect();
    if !found.is_empty() {
        log::warn!("material {}: {}", material.name().unwrap_or("(no name)"), found.join("; "));
    }
}
