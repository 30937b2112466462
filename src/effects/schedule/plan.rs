//! A call's passes while the effects add them, and their translation into a [`Schedule`].

use super::capabilities::Capabilities;
use super::draws::{Bound, Draw, HostView, RenderPass, Schedule};
use super::pass::{Extent, Pass, Uniform};
use super::profiles::ProfileSlots;
use super::program::{BindingKind, Program};
use super::resource::{BORDER, Scratch, Source, Target};
use crate::effects::image::{Describe, Rect};

/// The largest offset alignment that a device may ask of a uniform block.
const UNIFORM_ALIGNMENT: usize = 256;
/// The inputs of one pass, absent ones included.
const MOST_INPUTS: usize = 24;

/// `Region` in `shaders/common/region.wgsl`, where the fields are described.
#[repr(C)]
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
struct Region {
    origin: [u32; 2],
    size: [u32; 2],
    viewport: [u32; 2],
    viewport_size: [u32; 2],
    tile_size: u32,
    tiles_across: u32,
    last_slot: u32,
    texel_size: f32,
    layers: [u32; MOST_INPUTS],
    first_sample: u32,
    first_tile_x: u32,
    first_tile_y: u32,
}

/// The passes of one call, in order.
pub struct Plan<'a, T> {
    /// The part of the host's images in use.
    pub viewport: Rect,
    pub capabilities: Capabilities,
    /// See [`Schedule::readback`].
    pub readback: Option<Scratch>,
    pub(super) passes: Vec<Pass<'a, T>>,
    constants: Vec<u8>,
}

impl<'a, T: Describe> Plan<'a, T> {
    pub fn new(viewport: Rect, capabilities: Capabilities) -> Self {
        Self { viewport, capabilities, readback: None, passes: Vec::new(), constants: Vec::new() }
    }

    pub fn push(&mut self, pass: Pass<'a, T>) {
        self.passes.push(pass);
    }

    /// Stores a block whose layout matches its WGSL struct.
    pub fn uniform(&mut self, block: &impl bytemuck::NoUninit) -> Uniform {
        let bytes = bytemuck::bytes_of(block);
        let offset = self.constants.len();
        self.constants.extend_from_slice(bytes);
        self.constants.resize(self.constants.len().next_multiple_of(UNIFORM_ALIGNMENT), 0);
        Uniform { offset: offset as u64, size: bytes.len().next_multiple_of(16) as u64 }
    }

    /// A scratch texture that covers the viewport at `level`.
    pub fn scratch(&self, name: &'static str, format: wgpu::TextureFormat, level: u32) -> Scratch {
        Scratch::new(name, format, self.viewport, level)
    }

    /// The part of a target that passes may draw to.
    pub(super) fn area(&self, target: &Target<'a, T>) -> Rect {
        match target {
            Target::Host(_) => self.viewport,
            Target::Scratch(scratch) => Rect { x: BORDER, y: BORDER, width: scratch.size[0], height: scratch.size[1] },
        }
    }

    /// The schedule. A pass that keeps what the one before it left in the same target shares its render pass.
    pub fn finish(mut self, profiles: &ProfileSlots) -> Schedule<'a, T> {
        let mut passes: Vec<RenderPass<'a, T>> = Vec::with_capacity(self.passes.len());
        for pass in std::mem::take(&mut self.passes) {
            let Pass { label, target, keeps_target, .. } = pass;
            let draw = self.draw(pass, profiles);
            match passes.last_mut().filter(|last| keeps_target && last.target.is_same(&target)) {
                Some(last) => last.draws.extend(draw),
                None => {
                    let clears = matches!(target, Target::Scratch(_)) && !keeps_target;
                    if clears || draw.is_some() {
                        let (area, draws) = (self.area(&target), draw.into_iter().collect());
                        passes.push(RenderPass { label, target, area, clears, draws });
                    }
                }
            }
        }
        Schedule { passes, constants: self.constants, readback: self.readback }
    }

    /// A pass's draw, unless its scissor leaves nothing.
    fn draw(&mut self, mut pass: Pass<'a, T>, profiles: &ProfileSlots) -> Option<Draw<'a, T>> {
        let (area, viewport) = (self.area(&pass.target), self.viewport);
        let scissor = pass.scissor.map_or(Some(area), |part| area.part(part))?;
        let program = pass.take_program(self.capabilities);
        let level = if let Target::Scratch(scratch) = pass.target { scratch.level } else { 0 };
        let whole = Rect { x: 0, y: 0, ..viewport };
        let tiles = pass.tiled_area.map_or(Some(whole), |area| whole.part(area))?.coarser(pass.tile_size);
        let mut region = Region {
            origin: [area.x, area.y],
            size: [area.width, area.height],
            viewport: [viewport.x, viewport.y],
            viewport_size: [viewport.width, viewport.height],
            tile_size: pass.tile_size,
            tiles_across: tiles.width,
            last_slot: profiles.count() as u32 - 1,
            texel_size: pass.texel_size.unwrap_or((1u32 << level) as f32),
            layers: [0; MOST_INPUTS],
            first_sample: pass.first_sample,
            first_tile_x: tiles.x,
            first_tile_y: tiles.y,
        };
        let mut textures = Vec::with_capacity(pass.inputs.len());
        for (index, (input, binding)) in pass.inputs.iter().zip(&program.textures).enumerate() {
            let view = |texture, layers, mip, aspect| {
                Bound::Host(HostView { name: input.name, texture, layers, is_array: binding.is_array(), mip, aspect })
            };
            let bound = match input.source {
                Source::Absent => continue,
                Source::Host(image, aspect)
                    if binding.kind == BindingKind::HostArray && !self.capabilities.binds_parts_of_textures =>
                {
                    region.layers[index] = image.layer;
                    view(&image.texture, (0, image.texture.info().layers - 1), image.mip, aspect)
                }
                Source::Host(image, aspect) => view(&image.texture, (image.layer, image.layer), image.mip, aspect),
                Source::Layers(texture, first, last) => view(texture, (first, last), 0, Source::layers_aspect(texture)),
                Source::Scratch(scratch) => Bound::Scratch(scratch),
                Source::Table(table) => Bound::Table(table),
            };
            textures.push((program.texture_slot(index), bound));
        }
        let blocks = pass.uniforms.iter().enumerate().map(|(index, (_, block))| (program.uniform_slot(index), *block));
        let blocks = [(Program::REGION, self.uniform(&region))].into_iter().chain(blocks).collect();
        let vertices = if pass.extent == Extent::All { 3 } else { 6 * tiles.width * tiles.height };
        Some(Draw { program, blocks, textures, scissor, vertices })
    }
}
