//! Draws a render pass. Its views are all made first, so that nothing can fail once drawing has begun.

use windows::Win32::Foundation::RECT;
use windows::Win32::Graphics::Direct3D::D3D_PRIMITIVE_TOPOLOGY_TRIANGLELIST;
use windows::Win32::Graphics::Direct3D11::*;

use super::pipelines::{FixedStates, Pipeline};
use super::textures::Textures;
use super::views::HostViews;
use crate::effects::schedule::{BindingKind, Bound, Draw, RenderPass, Target};
use crate::host::HostTexture;
use crate::{Rect, Result};

/// Direct3D 11.1 binds a part of a constant buffer in whole blocks of 16 constants, each of 16 bytes.
const CONSTANT_BYTES: u32 = 16;
const BLOCK_CONSTANTS: u32 = 16;

/// A view for each texture register.
type Inputs = Vec<Option<ID3D11ShaderResourceView>>;

/// A render pass with its GPU objects.
pub(super) struct BoundPass<'a> {
    pub(super) pass: &'a RenderPass<'a, HostTexture>,
    target: ID3D11RenderTargetView,
    draws: Vec<(&'a Pipeline, Inputs)>,
}

impl<'a> BoundPass<'a> {
    pub(super) fn new(
        pass: &'a RenderPass<'a, HostTexture>,
        textures: &Textures,
        views: &mut HostViews,
        pipeline: impl Fn(&Draw<'_, HostTexture>) -> &'a Pipeline,
    ) -> Result<Self> {
        let target = match pass.target {
            Target::Host(image) => views.target(image)?,
            Target::Scratch(scratch) => textures.scratch(scratch).1.clone(),
        };
        let mut draws = Vec::with_capacity(pass.draws.len());
        for draw in &pass.draws {
            let inputs = draw.textures.iter().map(|(_, bound)| match bound {
                Bound::Host(view) => views.input(view).map(Some),
                Bound::Scratch(scratch) => Ok(Some(textures.scratch(*scratch).0.input.clone())),
                Bound::Table(table) => Ok(Some(textures.table(table).input.clone())),
            });
            draws.push((pipeline(draw), inputs.collect::<Result<_>>()?));
        }
        Ok(Self { pass, target, draws })
    }

    /// It leaves no texture bound as an input, so that the next pass may draw to any.
    ///
    /// # Safety
    /// The context has our state, as [`begin`] set it, and `constants` holds the schedule's.
    pub(super) unsafe fn draw(&self, context: &ID3D11DeviceContext1, constants: &ID3D11Buffer) {
        let [x, y, width, height] = numbers(self.pass.area).map(|number| number as f32);
        let viewport =
            D3D11_VIEWPORT { TopLeftX: x, TopLeftY: y, Width: width, Height: height, MinDepth: 0.0, MaxDepth: 1.0 };
        let registers = self.draws.iter().map(|(_, inputs)| inputs.len()).max().unwrap_or(0);
        // SAFETY: the caller's promise. Every object is this device's, and no draw reads its own target.
        unsafe {
            context.OMSetRenderTargets(Some(&[Some(self.target.clone())]), None);
            if self.pass.clears {
                context.ClearRenderTargetView(&self.target, &[0.0; 4]);
            }
            context.RSSetViewports(Some(&[viewport]));
            for (draw, (pipeline, inputs)) in self.pass.draws.iter().zip(&self.draws) {
                let [left, top, width, height] = numbers(draw.scissor).map(|number| number as i32);
                context.RSSetScissorRects(Some(&[RECT { left, top, right: left + width, bottom: top + height }]));
                context.VSSetShader(&pipeline.vertex, None);
                context.PSSetShader(&pipeline.pixel, None);
                context.OMSetBlendState(&pipeline.blend, None, u32::MAX);
                bind_blocks(context, draw, constants);
                context.PSSetShaderResources(0, Some(inputs));
                let given = draw.program.textures.iter().filter(|texture| texture.kind != BindingKind::Absent);
                for (register, _) in given.enumerate().filter(|(_, texture)| texture.is_for_vertices) {
                    context.VSSetShaderResources(register as u32, Some(&inputs[register..=register]));
                }
                context.Draw(draw.vertices, 0);
            }
            let none: Inputs = vec![None; registers];
            context.VSSetShaderResources(0, Some(&none));
            context.PSSetShaderResources(0, Some(&none));
        }
    }
}

/// Sets the state that all passes share. The rest of it stays in Direct3D's defaults.
///
/// # Safety
/// The context has our state, and the objects are its device's.
pub(super) unsafe fn begin(context: &ID3D11DeviceContext1, states: &FixedStates) {
    // SAFETY: the caller's promise.
    unsafe {
        context.IASetPrimitiveTopology(D3D_PRIMITIVE_TOPOLOGY_TRIANGLELIST);
        context.RSSetState(&states.rasterizer);
        context.PSSetSamplers(0, Some(&[Some(states.sampler.clone())]));
    }
}

/// # Safety
/// As for [`BoundPass::draw`].
unsafe fn bind_blocks(context: &ID3D11DeviceContext1, draw: &Draw<'_, HostTexture>, constants: &ID3D11Buffer) {
    let buffer = Some(constants.clone());
    for (register, (_, block)) in (0..).zip(&draw.blocks) {
        let first = block.offset as u32 / CONSTANT_BYTES;
        let count = (block.size as u32).div_ceil(CONSTANT_BYTES).next_multiple_of(BLOCK_CONSTANTS);
        // SAFETY: the caller's promise, and each pointer is to one value. A block starts at a multiple of 256 bytes.
        unsafe {
            context.PSSetConstantBuffers1(register, 1, Some(&buffer), Some(&first), Some(&count));
            // The vertex stage reads `region` alone.
            if register == 0 {
                context.VSSetConstantBuffers1(register, 1, Some(&buffer), Some(&first), Some(&count));
            }
        }
    }
}

fn numbers(Rect { x, y, width, height }: Rect) -> [u32; 4] {
    [x, y, width, height]
}
