//! The host's textures and their views. They last one call, so none can outlive its texture.

use std::ffi::c_void;

use wgpu::TextureUsages;
use windows::Win32::Graphics::Direct3D::*;
use windows::Win32::Graphics::Direct3D11::*;
use windows::core::Interface;

use crate::effects::schedule::HostView;
use crate::error::ensure;
use crate::host::direct3d::{Description, created, dxgi_format, failure, query, sampled_format};
use crate::host::{Binding, HostTexture};
use crate::{Error, ErrorKind, Image, Result};

/// A handle, the first and last layer, a mip, an aspect, and whether the shader declares an array.
type InputKey = (u64, (u32, u32), u32, wgpu::TextureAspect, bool);
/// A handle, a layer and a mip.
type TargetKey = (u64, u32, u32);

pub(super) struct HostViews {
    device: ID3D11Device,
    textures: Vec<(u64, ID3D11Texture2D)>,
    inputs: Vec<(InputKey, ID3D11ShaderResourceView)>,
    targets: Vec<(TargetKey, ID3D11RenderTargetView)>,
}

impl HostViews {
    /// Refuses a texture that is not as described, or cannot play its roles.
    ///
    /// # Safety
    /// Each handle is a live COM object.
    pub(super) unsafe fn new(device: ID3D11Device, roles: &[HostTexture]) -> Result<Self> {
        let mut textures = Vec::new();
        for binding in Binding::merge(roles)? {
            let HostTexture { name, handle, .. } = binding.texture;
            // SAFETY: the caller's promise.
            let raw = unsafe { query(format_args!("{name}.handle"), *handle as *mut c_void, "ID3D11Texture2D") }?;
            check(&device, &raw, &binding)?;
            textures.push((*handle, raw));
        }
        Ok(Self { device, textures, inputs: Vec::new(), targets: Vec::new() })
    }

    pub(super) fn input(&mut self, view: &HostView<'_, HostTexture>) -> Result<ID3D11ShaderResourceView> {
        let HostView { texture, layers: (first, last), is_array, mip, aspect, .. } = *view;
        let key = (texture.handle, (first, last), mip, aspect, is_array);
        if let Some((_, known)) = self.inputs.iter().find(|(known, _)| *known == key) {
            return Ok(known.clone());
        }
        let mut description = D3D11_SHADER_RESOURCE_VIEW_DESC {
            Format: sampled_format(texture.info.format, aspect),
            ..Default::default()
        };
        if texture.info.samples > 1 {
            description.ViewDimension = D3D11_SRV_DIMENSION_TEXTURE2DMS;
        } else if is_array {
            description.ViewDimension = D3D11_SRV_DIMENSION_TEXTURE2DARRAY;
            description.Anonymous.Texture2DArray = D3D11_TEX2D_ARRAY_SRV {
                MostDetailedMip: mip,
                MipLevels: 1,
                FirstArraySlice: first,
                ArraySize: last - first + 1,
            };
        } else {
            description.ViewDimension = D3D11_SRV_DIMENSION_TEXTURE2D;
            description.Anonymous.Texture2D = D3D11_TEX2D_SRV { MostDetailedMip: mip, MipLevels: 1 };
        }
        let raw = self.raw(texture)?;
        // SAFETY: the texture has been checked against the description that the view is made from.
        let made =
            created(|made| unsafe { self.device.CreateShaderResourceView(raw, Some(&description), Some(made)) })?;
        self.inputs.push((key, made.clone()));
        Ok(made)
    }

    pub(super) fn target(&mut self, image: &Image<HostTexture>) -> Result<ID3D11RenderTargetView> {
        let (texture, key) = (&image.texture, (image.texture.handle, image.layer, image.mip));
        if let Some((_, known)) = self.targets.iter().find(|(known, _)| *known == key) {
            return Ok(known.clone());
        }
        // A view of an array suits a texture of one layer too.
        let mut description =
            D3D11_RENDER_TARGET_VIEW_DESC { Format: dxgi_format(texture.info.format), ..Default::default() };
        if texture.info.samples > 1 {
            description.ViewDimension = D3D11_RTV_DIMENSION_TEXTURE2DMSARRAY;
            description.Anonymous.Texture2DMSArray =
                D3D11_TEX2DMS_ARRAY_RTV { FirstArraySlice: image.layer, ArraySize: 1 };
        } else {
            description.ViewDimension = D3D11_RTV_DIMENSION_TEXTURE2DARRAY;
            description.Anonymous.Texture2DArray =
                D3D11_TEX2D_ARRAY_RTV { MipSlice: image.mip, FirstArraySlice: image.layer, ArraySize: 1 };
        }
        let raw = self.raw(texture)?;
        // SAFETY: the texture has been checked against the description that the view is made from.
        let made = created(|made| unsafe { self.device.CreateRenderTargetView(raw, Some(&description), Some(made)) })?;
        self.targets.push((key, made.clone()));
        Ok(made)
    }

    fn raw(&self, texture: &HostTexture) -> Result<&ID3D11Texture2D> {
        let found = self.textures.iter().find(|(handle, _)| *handle == texture.handle).map(|(_, raw)| raw);
        found.ok_or_else(|| {
            Error::new(ErrorKind::Internal, format!("{} is not among the call's textures", texture.name))
        })
    }
}

fn check(device: &ID3D11Device, raw: &ID3D11Texture2D, binding: &Binding<'_>) -> Result<()> {
    let name = &binding.texture.name;
    let mut desc = D3D11_TEXTURE2D_DESC::default();
    // SAFETY: the texture is only asked questions.
    let owner = unsafe {
        raw.GetDesc(&mut desc);
        raw.GetDevice().map_err(failure)?
    };
    ensure!(
        is_same_device(&owner, device),
        InvalidArgument,
        "{name}.handle belongs to another device: give a texture of the context's"
    );
    let description = Description {
        width: desc.Width.into(),
        height: desc.Height,
        layers: desc.ArraySize,
        mips: desc.MipLevels,
        samples: desc.SampleDesc.Count,
        format: desc.Format,
    };
    let needs = [
        (TextureUsages::TEXTURE_BINDING, D3D11_BIND_SHADER_RESOURCE, "is sampled", "SHADER_RESOURCE"),
        (TextureUsages::RENDER_ATTACHMENT, D3D11_BIND_RENDER_TARGET, "is rendered to", "RENDER_TARGET"),
    ];
    for (usage, flag, role, flag_name) in needs {
        ensure!(
            !binding.usage.contains(usage) || desc.BindFlags & flag.0 as u32 != 0,
            Unsupported,
            "{name} {role}: create it with D3D11_BIND_{flag_name}"
        );
    }
    description.check(binding.texture, false)
}

/// Overlays and capture tools give the host a proxy for its device, while a texture may name the real one. Private data
/// passes through a proxy, so a device that shows the mark that the other was just given is the same.
fn is_same_device(one: &ID3D11Device, other: &ID3D11Device) -> bool {
    const MARK: windows::core::GUID = windows::core::GUID::from_u128(0x6f1d0c52_8a34_4b7e_9d21_53c7e0a4b9f6);
    if one == other {
        return true;
    }
    let (mark, mut found, mut size) = (other.as_raw() as usize, 0usize, size_of::<usize>() as u32);
    // SAFETY: each pointer is to a value of `size` bytes, and no one else uses this GUID.
    unsafe {
        other.SetPrivateData(&MARK, size, Some((&raw const mark).cast())).is_ok()
            && one.GetPrivateData(&MARK, &mut size, Some((&raw mut found).cast())).is_ok()
            && found == mark
    }
}
