//! Flattens a [`Schedule`] into the arrays that a `skinlight_schedule` points to.

use std::collections::HashMap;
use std::ffi::{CString, c_char};

use wgpu::{TextureAspect, TextureFormat};

use super::program::Programs;
use super::schedule::*;
use crate::Rect;
use crate::effects::schedule::{Bound, Draw, HostView, ProfileSlots, Program, Schedule, Scratch, Table, Target};
use crate::effects::translate::Language;
use crate::ffi::error::Result;
use crate::ffi::format::format_of;
use crate::ffi::texture::skinlight_rect;
use crate::host::HostTexture;

/// What tells one of the executor's own textures from another.
#[derive(PartialEq, Eq, Hash)]
enum OwnTexture {
    Scratch((&'static str, u32, TextureFormat)),
    Table(&'static str),
}

/// The latest schedule, and the names that must stay the same from one to the next.
pub(super) struct Export {
    pub(super) programs: Programs,
    ids: HashMap<OwnTexture, u64>,
    labels: HashMap<&'static str, CString>,
    /// Each table's revision and texels.
    tables: HashMap<&'static str, (u64, Vec<u8>)>,
    textures: Vec<skinlight_schedule_texture>,
    hashes: Vec<u64>,
    constants: Vec<u8>,
    passes: Vec<skinlight_schedule_pass>,
    draws: Vec<skinlight_schedule_draw>,
    bindings: Vec<skinlight_schedule_binding>,
}

// SAFETY: its only raw pointers lead to heap memory that it owns, and it never writes through them.
unsafe impl Send for Export {}

impl Export {
    pub(super) fn new(language: Language) -> Self {
        Self {
            programs: Programs::new(language),
            ids: HashMap::new(),
            labels: HashMap::new(),
            tables: HashMap::new(),
            textures: Vec::new(),
            hashes: Vec::new(),
            constants: Vec::new(),
            passes: Vec::new(),
            draws: Vec::new(),
            bindings: Vec::new(),
        }
    }

    /// Replaces the arrays with those of `schedule`.
    pub(super) fn fill(&mut self, schedule: Schedule<'_, HostTexture>, profiles: &mut ProfileSlots) -> Result<()> {
        self.textures.clear();
        self.hashes.clear();
        self.drop_work();
        for pass in &schedule.passes {
            let target = match pass.target {
                Target::Scratch(scratch) => self.scratch(scratch)?,
                Target::Host(image) => self.host(&HostView {
                    name: "output",
                    texture: &image.texture,
                    layers: (image.layer, image.layer),
                    is_array: false,
                    mip: image.mip,
                    aspect: TextureAspect::All,
                })?,
            };
            let described = skinlight_schedule_pass {
                label: self.label(pass.label),
                viewport: rect(pass.area),
                target: self.index_of(target),
                clears: pass.clears.into(),
                first_draw: self.draws.len() as u32,
                draw_count: pass.draws.len() as u32,
            };
            self.passes.push(described);
            pass.draws.iter().try_for_each(|draw| self.add_draw(draw, profiles))?;
        }
        self.constants = schedule.constants;
        Ok(())
    }

    /// Leaves only the textures and programs.
    pub(super) fn drop_work(&mut self) {
        self.constants.clear();
        self.passes.clear();
        self.draws.clear();
        self.bindings.clear();
    }

    /// Lists a program unless it is listed, and gives its hash.
    pub(super) fn add_program(&mut self, program: &Program) -> u64 {
        let hash = self.programs.name(program);
        if !self.hashes.contains(&hash) {
            self.hashes.push(hash);
        }
        hash
    }

    pub(super) fn describe(&self) -> skinlight_schedule {
        skinlight_schedule {
            struct_size: 0,
            own_texture_count: self.ids.len() as u32,
            textures: self.textures.as_ptr(),
            programs: self.hashes.as_ptr(),
            constants: self.constants.as_ptr().cast(),
            passes: self.passes.as_ptr(),
            draws: self.draws.as_ptr(),
            bindings: self.bindings.as_ptr(),
            texture_count: self.textures.len() as u32,
            program_count: self.hashes.len() as u32,
            constants_size: self.constants.len() as u32,
            pass_count: self.passes.len() as u32,
            draw_count: self.draws.len() as u32,
            binding_count: self.bindings.len() as u32,
        }
    }

    /// The bindings follow the order of the program's layout: the region, the sampler, the other blocks, the textures.
    fn add_draw(&mut self, draw: &Draw<'_, HostTexture>, profiles: &mut ProfileSlots) -> Result<()> {
        let first = self.bindings.len();
        for &(slot, block) in &draw.blocks {
            let (offset, size) = (block.offset as u32, block.size as u32);
            self.bindings.push(skinlight_schedule_binding { texture: 0, offset, size });
            if slot == Program::REGION && draw.program.has_sampler() {
                self.bindings.push(Default::default());
            }
        }
        for (_, bound) in &draw.textures {
            let texture = match bound {
                Bound::Host(view) => self.host(view)?,
                Bound::Scratch(scratch) => self.scratch(*scratch)?,
                Bound::Table(table) => self.table(table, profiles)?,
            };
            let texture = self.index_of(texture);
            self.bindings.push(skinlight_schedule_binding { texture, ..Default::default() });
        }
        let program = self.add_program(&draw.program);
        self.draws.push(skinlight_schedule_draw {
            program,
            scissor: rect(draw.scissor),
            vertex_count: draw.vertices,
            first_binding: first as u32,
            binding_count: (self.bindings.len() - first) as u32,
            reserved: 0,
        });
        Ok(())
    }

    /// Lists a texture unless it is listed. A scratch texture that comes in two sizes takes the larger.
    fn index_of(&mut self, texture: skinlight_schedule_texture) -> u32 {
        let is_same = |listed: &skinlight_schedule_texture| {
            *listed == skinlight_schedule_texture { width: listed.width, height: listed.height, ..texture }
        };
        let index = self.textures.iter().position(is_same).unwrap_or_else(|| {
            self.textures.push(texture);
            self.textures.len() - 1
        });
        let listed = &mut self.textures[index];
        (listed.width, listed.height) = (listed.width.max(texture.width), listed.height.max(texture.height));
        index as u32
    }

    fn host(&mut self, view: &HostView<'_, HostTexture>) -> Result<skinlight_schedule_texture> {
        let info = view.texture.info;
        Ok(skinlight_schedule_texture {
            id: view.texture.handle,
            layer: view.layers.0,
            layer_count: view.layers.1 - view.layers.0 + 1,
            mip: view.mip,
            aspect: match view.aspect {
                TextureAspect::DepthOnly => skinlight_aspect::Depth,
                TextureAspect::StencilOnly => skinlight_aspect::Stencil,
                _ => skinlight_aspect::Color,
            },
            is_array: view.is_array.into(),
            sample_count: info.samples,
            ..self.plain(skinlight_schedule_texture_kind::Host, "host", info.format, [info.width, info.height])?
        })
    }

    fn scratch(&mut self, scratch: Scratch) -> Result<skinlight_schedule_texture> {
        let kind = skinlight_schedule_texture_kind::Scratch;
        let plain = self.plain(kind, scratch.name, scratch.format, scratch.texture_size())?;
        Ok(skinlight_schedule_texture { id: self.id(OwnTexture::Scratch(scratch.key())), ..plain })
    }

    fn table(&mut self, table: &Table, profiles: &mut ProfileSlots) -> Result<skinlight_schedule_texture> {
        let slots = 0..profiles.count();
        // Every change gives a slot a revision above all the earlier ones.
        let revision = 1 + slots.clone().map(|slot| profiles.revision(slot)).max().unwrap_or(0);
        let height = table.rows * slots.len() as u32;
        let (held, texels) = self.tables.entry(table.label).or_default();
        if *held != revision {
            texels.clear();
            slots.for_each(|slot| texels.extend_from_slice(profiles.rows(table, slot)));
            *held = revision;
        }
        Ok(skinlight_schedule_texture {
            revision,
            texels: texels.as_ptr().cast(),
            row_bytes: texels.len() as u32 / height,
            id: self.id(OwnTexture::Table(table.label)),
            ..self.plain(skinlight_schedule_texture_kind::Table, table.label, table.format, [table.width, height])?
        })
    }

    /// The first layer and mip of a colour texture.
    fn plain(
        &mut self,
        kind: skinlight_schedule_texture_kind,
        label: &'static str,
        format: TextureFormat,
        [width, height]: [u32; 2],
    ) -> Result<skinlight_schedule_texture> {
        Ok(skinlight_schedule_texture {
            id: 0,
            revision: 0,
            texels: std::ptr::null(),
            label: self.label(label),
            kind,
            format: format_of(format)?,
            width,
            height,
            row_bytes: 0,
            layer: 0,
            layer_count: 1,
            mip: 0,
            aspect: skinlight_aspect::Color,
            is_array: 0,
            sample_count: 1,
            reserved: 0,
        })
    }

    fn id(&mut self, texture: OwnTexture) -> u64 {
        let next = self.ids.len() as u64;
        *self.ids.entry(texture).or_insert(next)
    }

    fn label(&mut self, label: &'static str) -> *const c_char {
        self.labels.entry(label).or_insert_with(|| CString::new(label).unwrap_or_default()).as_ptr()
    }
}

fn rect(Rect { x, y, width, height }: Rect) -> skinlight_rect {
    skinlight_rect { x, y, width, height }
}
