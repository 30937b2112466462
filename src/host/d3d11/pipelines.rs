//! The shaders and fixed states of programs.

use windows::Win32::Graphics::Direct3D11::*;

use crate::Result;
use crate::effects::schedule::Program;
use crate::host::Blobs;
use crate::host::direct3d::{Compiler, created};

pub(super) struct Pipeline {
    pub(super) vertex: ID3D11VertexShader,
    pub(super) pixel: ID3D11PixelShader,
    pub(super) blend: ID3D11BlendState,
}

impl Pipeline {
    pub(super) fn new(
        device: &ID3D11Device,
        compiler: &Compiler,
        program: &Program,
        blobs: &mut Blobs,
    ) -> Result<Self> {
        log::debug!("building pipeline {}", program.label);
        let [vertex, pixel] = compiler.compile(program, blobs)?;
        let blend = D3D11_BLEND_DESC { RenderTarget: [blend_state(program); 8], ..Default::default() };
        // SAFETY: these only make objects, from FXC's bytecode and a whole description.
        unsafe {
            Ok(Self {
                vertex: created(|made| device.CreateVertexShader(&vertex, None, Some(made)))?,
                pixel: created(|made| device.CreatePixelShader(&pixel, None, Some(made)))?,
                blend: created(|made| device.CreateBlendState(&blend, Some(made)))?,
            })
        }
    }
}

fn blend_state(program: &Program) -> D3D11_RENDER_TARGET_BLEND_DESC {
    let target = program.target();
    let wgpu::BlendState { color, alpha } = target.blend.unwrap_or(wgpu::BlendState::REPLACE);
    D3D11_RENDER_TARGET_BLEND_DESC {
        BlendEnable: target.blend.is_some().into(),
        SrcBlend: factor(color.src_factor),
        DestBlend: factor(color.dst_factor),
        BlendOp: operation(color.operation),
        SrcBlendAlpha: factor(alpha.src_factor),
        DestBlendAlpha: factor(alpha.dst_factor),
        BlendOpAlpha: operation(alpha.operation),
        // Both have red, green, blue and alpha in their low four bits.
        RenderTargetWriteMask: target.write_mask.bits() as u8,
    }
}

fn factor(factor: wgpu::BlendFactor) -> D3D11_BLEND {
    match factor {
        wgpu::BlendFactor::Zero => D3D11_BLEND_ZERO,
        wgpu::BlendFactor::One => D3D11_BLEND_ONE,
        wgpu::BlendFactor::OneMinusSrcAlpha => D3D11_BLEND_INV_SRC_ALPHA,
        _ => unreachable!("Program::target uses no other factor"),
    }
}

fn operation(operation: wgpu::BlendOperation) -> D3D11_BLEND_OP {
    match operation {
        wgpu::BlendOperation::Add => D3D11_BLEND_OP_ADD,
        wgpu::BlendOperation::Subtract => D3D11_BLEND_OP_SUBTRACT,
        wgpu::BlendOperation::ReverseSubtract => D3D11_BLEND_OP_REV_SUBTRACT,
        wgpu::BlendOperation::Min => D3D11_BLEND_OP_MIN,
        wgpu::BlendOperation::Max => D3D11_BLEND_OP_MAX,
    }
}

/// The states that every draw has.
pub(super) struct FixedStates {
    pub(super) sampler: ID3D11SamplerState,
    pub(super) rasterizer: ID3D11RasterizerState,
}

impl FixedStates {
    pub(super) fn new(device: &ID3D11Device) -> Result<Self> {
        let sampler = D3D11_SAMPLER_DESC {
            Filter: D3D11_FILTER_MIN_MAG_LINEAR_MIP_POINT,
            AddressU: D3D11_TEXTURE_ADDRESS_CLAMP,
            AddressV: D3D11_TEXTURE_ADDRESS_CLAMP,
            AddressW: D3D11_TEXTURE_ADDRESS_CLAMP,
            ComparisonFunc: D3D11_COMPARISON_NEVER,
            MaxLOD: D3D11_FLOAT32_MAX,
            ..Default::default()
        };
        let rasterizer = D3D11_RASTERIZER_DESC {
            FillMode: D3D11_FILL_SOLID,
            CullMode: D3D11_CULL_NONE,
            DepthClipEnable: true.into(),
            ScissorEnable: true.into(),
            ..Default::default()
        };
        // SAFETY: these only make objects, from whole descriptions.
        unsafe {
            Ok(Self {
                sampler: created(|made| device.CreateSamplerState(&sampler, Some(made)))?,
                rasterizer: created(|made| device.CreateRasterizerState(&rasterizer, Some(made)))?,
            })
        }
    }
}
