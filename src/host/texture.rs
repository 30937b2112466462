//! A host's textures as plain data, and the merging of the roles that one of them plays.

use std::ops::RangeInclusive;

use wgpu::{TextureUsages, TextureUses};

use crate::error::ensure;
use crate::{Describe, Result, TextureInfo};

/// See `skinlight_state`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum State {
    ShaderRead,
    DepthRead,
    RenderTarget,
    DepthWrite,
    General,
    Storage,
    CopySource,
    CopyDestination,
    Present,
    Undefined,
    /// The API's own number.
    Native(u32),
}

impl State {
    /// As a host writes it with the C header.
    #[cfg_attr(target_vendor = "apple", expect(dead_code))]
    pub(crate) fn name(self) -> String {
        let name = match self {
            Self::ShaderRead => "SHADER_READ",
            Self::DepthRead => "DEPTH_READ",
            Self::RenderTarget => "RENDER_TARGET",
            Self::DepthWrite => "DEPTH_WRITE",
            Self::General => "GENERAL",
            Self::Storage => "STORAGE",
            Self::CopySource => "COPY_SOURCE",
            Self::CopyDestination => "COPY_DESTINATION",
            Self::Present => "PRESENT",
            Self::Undefined => "UNDEFINED",
            Self::Native(number) => &format!("NATIVE({number})"),
        };
        format!("SKINLIGHT_STATE_{name}")
    }
}

/// What a texture was made as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TextureKind {
    Plain,
    Array,
    Cube,
}

/// What a call does with a texture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// It samples what the host put there.
    Input,
    /// It renders there.
    Output,
    /// It renders there, and samples what it rendered.
    SampledOutput,
}

impl Role {
    pub(crate) fn usage(self) -> TextureUsages {
        match self {
            Self::Input => TextureUsages::TEXTURE_BINDING,
            Self::Output => TextureUsages::RENDER_ATTACHMENT,
            Self::SampledOutput => TextureUsages::TEXTURE_BINDING | TextureUsages::RENDER_ATTACHMENT,
        }
    }
}

/// One role of a host's texture. It owns nothing, so it can be kept and sent to another thread.
#[derive(Clone, Debug)]
pub(crate) struct HostTexture {
    /// The C field that it came from.
    pub(crate) name: String,
    /// The API's handle, or 0 in a frame that is only prepared.
    pub(crate) handle: u64,
    /// Where the caller's description lay, which tells textures apart while they have no handles.
    pub(crate) described_at: usize,
    pub(crate) info: TextureInfo,
    pub(crate) kind: TextureKind,
    pub(crate) role: Role,
    /// The layers that the role uses, all at `mip`.
    pub(crate) layers: RangeInclusive<u32>,
    pub(crate) mip: u32,
    pub(crate) state: Option<State>,
    pub(crate) final_state: Option<State>,
}

impl HostTexture {
    /// Refuses a description that no texture on a device with these limits can have.
    pub(super) fn check_description(&self, limits: &wgpu::Limits) -> Result<()> {
        let Self { name, info, .. } = self;
        let (side, most_side) = (info.width.max(info.height), limits.max_texture_dimension_2d);
        ensure!(side <= most_side, LimitExceeded, "{name} has a side of {side}: this device takes at most {most_side}");
        let (layers, most_layers) = (info.layers, limits.max_texture_array_layers);
        ensure!(layers <= most_layers, LimitExceeded, "{name}.layer_count is {layers}: give at most {most_layers}");
        let (mips, most_mips) = (info.mips, side.max(1).ilog2() + 1);
        ensure!(
            mips <= most_mips,
            SizeMismatch,
            "{name}.mip_count is {mips}: a texture of this size has at most {most_mips}"
        );
        ensure!(
            self.kind != TextureKind::Cube || (info.width == info.height && layers % 6 == 0),
            SizeMismatch,
            "{name}.kind is a cube: give it equal sides, and a layer_count of six for each cube"
        );
        Ok(())
    }

    /// Refuses the format, unless the device can use it in the texture's role.
    pub(super) fn check_format(&self, is_usable: bool) -> Result<()> {
        let name = &self.name;
        ensure!(
            is_usable,
            UnsupportedFormat,
            "{name}.format is {}, which this device cannot use here: choose another",
            crate::names::format(self.info.format)
        );
        Ok(())
    }
}

impl Describe for HostTexture {
    fn info(&self) -> TextureInfo {
        self.info
    }

    fn is_same(&self, other: &Self) -> bool {
        self.handle == other.handle && (self.handle != 0 || self.described_at == other.described_at)
    }
}

/// One layer and mip that a call uses.
pub(crate) struct Part<'a> {
    pub(crate) layer: u32,
    /// The first role to name it, which gives its mip and states.
    pub(crate) texture: &'a HostTexture,
    pub(crate) is_written: bool,
}

impl Part<'_> {
    /// The use that a back end on hal puts it in before the first pass.
    pub(crate) fn first_use(&self) -> TextureUses {
        if self.texture.role == Role::Input { TextureUses::RESOURCE } else { TextureUses::COLOR_TARGET }
    }

    /// The use that a back end on hal finds it in after the last pass.
    pub(crate) fn last_use(&self) -> TextureUses {
        if self.is_written { TextureUses::COLOR_TARGET } else { TextureUses::RESOURCE }
    }
}

/// A texture with all its roles in one call merged.
pub(crate) struct Binding<'a> {
    /// Its first role, which gives its handle and description.
    pub(crate) texture: &'a HostTexture,
    /// No more than its roles need, since the host's texture may allow no more.
    pub(crate) usage: TextureUsages,
    pub(crate) has_input: bool,
    /// Each part once. No other part may be touched.
    pub(crate) parts: Vec<Part<'a>>,
}

impl<'a> Binding<'a> {
    /// One binding for each handle. Roles that share a texture must agree about it.
    pub(super) fn merge(textures: &'a [HostTexture]) -> Result<Vec<Self>> {
        let mut bindings: Vec<Self> = Vec::new();
        for texture in textures {
            let index = bindings.iter().position(|binding| binding.texture.is_same(texture)).unwrap_or_else(|| {
                bindings.push(Self { texture, usage: TextureUsages::empty(), has_input: false, parts: Vec::new() });
                bindings.len() - 1
            });
            bindings[index].add(texture)?;
        }
        Ok(bindings)
    }

    /// Where the binding of one of the merged textures is.
    pub(super) fn position(bindings: &[Self], texture: &HostTexture) -> usize {
        bindings.iter().position(|binding| binding.texture.is_same(texture)).expect("every texture has been merged")
    }

    fn add(&mut self, texture: &'a HostTexture) -> Result<()> {
        let (name, first) = (&texture.name, self.texture);
        ensure!(
            TextureInfo { usage: first.info.usage, ..texture.info } == first.info && texture.kind == first.kind,
            InvalidArgument,
            "{name} has the handle of {} but another format, size or kind: describe one texture in one way",
            first.name
        );
        self.usage |= texture.role.usage();
        self.has_input |= texture.role == Role::Input;
        let is_written = texture.role != Role::Input;
        for layer in texture.layers.clone() {
            match self.parts.iter_mut().find(|part| (part.layer, part.texture.mip) == (layer, texture.mip)) {
                None => self.parts.push(Part { layer, texture, is_written }),
                Some(part) => {
                    ensure!(
                        (part.texture.state, part.texture.final_state) == (texture.state, texture.final_state),
                        InvalidArgument,
                        "{name} is the same layer and mip as {}: give both the same state and final_state",
                        part.texture.name
                    );
                    part.is_written |= is_written;
                }
            }
        }
        Ok(())
    }

    /// The texture's description for wgpu.
    pub(crate) fn descriptor(&self) -> wgpu::TextureDescriptor<'a> {
        let info = self.texture.info;
        wgpu::TextureDescriptor {
            label: Some(&self.texture.name),
            size: wgpu::Extent3d { width: info.width, height: info.height, depth_or_array_layers: info.layers },
            mip_level_count: info.mips,
            sample_count: info.samples,
            dimension: info.dimension,
            format: info.format,
            usage: self.usage,
            view_formats: &[],
            texture_binding_view_dimension: None,
        }
    }

    /// Its usage, as hal names it.
    pub(super) fn uses(&self) -> TextureUses {
        let mut uses = TextureUses::empty();
        uses.set(TextureUses::RESOURCE, self.usage.contains(TextureUsages::TEXTURE_BINDING));
        uses.set(TextureUses::COLOR_TARGET, self.usage.contains(TextureUsages::RENDER_ATTACHMENT));
        uses
    }

    /// The texture's description for hal. It has no label, which hal would put on the host's object.
    pub(crate) fn hal_descriptor(&self) -> wgpu_hal::TextureDescriptor<'static> {
        let descriptor = self.descriptor();
        wgpu_hal::TextureDescriptor {
            label: None,
            size: descriptor.size,
            mip_level_count: descriptor.mip_level_count,
            sample_count: descriptor.sample_count,
            dimension: descriptor.dimension,
            format: descriptor.format,
            usage: self.uses(),
            memory_flags: wgpu_hal::MemoryFlags::empty(),
            texture_binding_view_dimension: descriptor.texture_binding_view_dimension,
            view_formats: Vec::new(),
        }
    }
}
