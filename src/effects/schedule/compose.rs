//! Joins a pass's WGSL files with the declarations of its constants and bindings.

use std::fmt::{self, Write};

use super::pass::Extent;
use super::program::{Binding, BindingKind, Constant, Program, Samples};
use super::resource::BORDER;
use super::shader;
use super::unroll::unroll;
use crate::effects::image::ColorEncoding;

/// How every pass that writes colour declares its entry point.
const COLOR_ENTRY: &str = "@fragment\nfn main(@builtin(position) position: vec4f) -> @location(0) vec4f {";

impl Program {
    /// The whole module.
    pub fn wgsl(&self) -> String {
        let mut text = String::from(shader!("common/region"));
        // Writing to a String cannot fail.
        let _ = self.declare(&mut text);
        text += if self.extent == Extent::All { shader!("common/draw_all") } else { shader!("common/draw_tiles") };
        for source in &self.sources.0 {
            unroll(&source.lines().collect::<Vec<_>>(), &self.constants, &mut text);
        }
        self.wrap_entry(text)
    }

    fn declare(&self, text: &mut String) -> fmt::Result {
        if self.textures.iter().map(|it| it.encoding).chain([self.encoding]).any(|it| it != ColorEncoding::Linear) {
            *text += shader!("common/encoding");
        }
        writeln!(text, "\n// ---- declared by the pass \"{}\"", self.label)?;
        writeln!(text, "const BORDER = {BORDER};\nconst ON_SKIN_TILES = {};", self.extent == Extent::SkinTiles)?;
        for (name, value) in &self.constants {
            match *value {
                Constant::Bool(value) => writeln!(text, "const {name} = {value};")?,
                Constant::Int(value) => writeln!(text, "const {name} = {value};")?,
                Constant::FloatBits(bits) => writeln!(text, "const {name}: f32 = {:?};", f32::from_bits(bits))?,
            }
        }
        if self.samples == Samples::Indexed {
            writeln!(text, "var<private> sample_index: i32;\nvar<private> written_samples: u32;")?;
        }
        if self.has_sampler() {
            writeln!(text, "@group(0) @binding({}) var bilinear: sampler;", Self::SAMPLER)?;
        }
        for (index, declaration) in self.uniforms.iter().enumerate() {
            writeln!(text, "@group(0) @binding({}) var<uniform> {declaration};", self.uniform_slot(index))?;
        }
        (0..self.textures.len()).try_for_each(|index| self.declare_texture(text, index))
    }

    /// Declares a texture, and the functions that [`Source`](super::Source) describes.
    fn declare_texture(&self, text: &mut String, index: usize) -> fmt::Result {
        let binding = &self.textures[index];
        let Binding { name, kind, uint, .. } = *binding;
        let given = kind != BindingKind::Absent;
        writeln!(text, "const {name}_given = {given};\nconst {name}_is_uint = {uint};")?;
        if given {
            let shape = match binding.samples {
                1 if binding.is_array() => "2d_array",
                1 => "2d",
                _ => "multisampled_2d",
            };
            let (slot, scalar) = (self.texture_slot(index), if uint { "u32" } else { "f32" });
            writeln!(text, "@group(0) @binding({slot}) var {name}_texture: texture_{shape}<{scalar}>;")?;
        }
        let (extra, offset) = match kind {
            BindingKind::Absent | BindingKind::Host | BindingKind::HostArray => ("", "region.viewport".into()),
            BindingKind::Layers { .. } => ("", "vec2i()".into()),
            BindingKind::Scratch => ("", "vec2i(BORDER)".into()),
            BindingKind::Table { rows } => {
                (", slot: u32", format!("vec2i(0, i32(min(slot, region.last_slot)) * {rows})"))
            }
        };
        let layer = match kind {
            BindingKind::HostArray => format!(", region.layers[{}][{}]", index / 4, index % 4),
            BindingKind::Layers { array: true } => ", layer".into(),
            _ => String::new(),
        };
        // The last argument of a load is the mip, or in a multisampled texture the sample.
        let load = |last: &str| {
            let swizzle = if binding.is_in_green { ".gggg" } else { "" };
            let load = format!("textureLoad({name}_texture, texel + {offset}{layer}, {last}){swizzle}");
            converted("decode", binding.encoding, load)
        };
        let load = match (binding.samples, self.samples) {
            _ if !given => String::new(),
            (1, _) => load("0"),
            (_, Samples::Chosen) => load("i32(bits_chosen(texel).x)"),
            (_, Samples::Indexed) => load("sample_index"),
            (_, Samples::All) if uint => load("0"),
            (count, Samples::All) => {
                let samples: Vec<_> = (0..count).map(|sample| load(&sample.to_string())).collect();
                format!("({}) / {count}.0", samples.join(" + "))
            }
        };
        if matches!(kind, BindingKind::Layers { .. } | BindingKind::Absent) {
            writeln!(text, "fn layer_{name}(texel: vec2i, layer: i32) -> vec4f {{ return vec4f({load}); }}")?;
        }
        if matches!(kind, BindingKind::Layers { .. }) {
            return Ok(());
        }
        writeln!(text, "fn load_{name}(texel: vec2i{extra}) -> vec4f {{ return vec4f({load}); }}")?;
        writeln!(text, "fn bits_{name}(texel: vec2i{extra}) -> vec4u {{ return vec4u({load}); }}")?;
        if !binding.sampled {
            return Ok(());
        }
        writeln!(text, "fn sample_{name}(position: vec2f{extra}) -> vec4f {{")?;
        if binding.filterable {
            writeln!(text, "    let uv = (position + vec2f({offset})) / vec2f(textureDimensions({name}_texture));")?;
            return writeln!(text, "    return textureSampleLevel({name}_texture, bilinear, uv{layer}, 0.0);\n}}");
        }
        // A position on a texel's centre touches that texel alone, so a clamped position stays inside its rectangle.
        writeln!(text, "    let low = vec2i(floor(position - 0.5));\n    let high = vec2i(ceil(position - 0.5));")?;
        writeln!(text, "    let t = fract(position - 0.5);")?;
        let slot = if extra.is_empty() { "" } else { ", slot" };
        let row = |y| format!("mix(load_{name}(vec2i(low.x, {y}){slot}), load_{name}(vec2i(high.x, {y}){slot}), t.x)");
        writeln!(text, "    return mix({}, {}, t.y);\n}}", row("low.y"), row("high.y"))
    }

    /// Where the pass's colour must be encoded or go to some samples only, its `main` becomes `shade`, and another
    /// `main` calls it.
    fn wrap_entry(&self, text: String) -> String {
        let is_indexed = self.samples == Samples::Indexed;
        if (self.encoding == ColorEncoding::Linear && !is_indexed) || !text.contains(COLOR_ENTRY) {
            return text;
        }
        let text = text.replacen(COLOR_ENTRY, "fn shade(position: vec4f) -> vec4f {", 1);
        let start = match is_indexed {
            true => "    sample_index = i32(region.first_sample);\n    written_samples = 1u << region.first_sample;\n",
            false => "",
        };
        let color = converted("encode", self.encoding, "shade(position)".into());
        if !is_indexed || self.sample_count == 1 {
            return format!("{text}\n{COLOR_ENTRY}\n{start}    return {color};\n}}\n");
        }
        format!(
            "{text}\nstruct Written {{ @location(0) color: vec4f, @builtin(sample_mask) samples: u32 }}\n\n\
             @fragment\nfn main(@builtin(position) position: vec4f) -> Written {{\n\
             {start}    let color = {color};\n    return Written(color, written_samples);\n}}\n"
        )
    }
}

/// `value` through the function of `shaders/common/encoding.wgsl` that does `direction` for this encoding.
fn converted(direction: &str, encoding: ColorEncoding, value: String) -> String {
    match encoding {
        ColorEncoding::Linear => value,
        ColorEncoding::Srgb => format!("{direction}_srgb({value})"),
        ColorEncoding::Gamma22 => format!("{direction}_gamma22({value})"),
    }
}
