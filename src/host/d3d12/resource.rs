//! The host's resources, held against their descriptions, and the executor's own.

use std::ffi::c_void;

use wgpu::{TextureUsages, TextureUses};
use wgpu_hal::{DynTexture, TextureDescriptor};
use windows::Win32::Graphics::Direct3D12::*;
use windows::Win32::Graphics::Dxgi::Common::DXGI_SAMPLE_DESC;
use windows::core::HSTRING;

use super::{device, state};
use crate::Result;
use crate::error::ensure;
use crate::host::direct3d::{Description, created, dxgi_format, failure, query};
use crate::host::{Binding, HostTexture};

/// A reference of our own to the texture's resource.
///
/// # Safety
/// The handle is a live COM object.
pub(super) unsafe fn of_host(texture: &HostTexture) -> Result<ID3D12Resource> {
    // SAFETY: the caller's promise.
    unsafe { query(format_args!("{}.handle", texture.name), texture.handle as *mut c_void, "ID3D12Resource") }
}

/// Refuses a resource that is not as described, or cannot play its roles. The driver would remove the device for it.
/// `casts_typed` is the device's `CastingFullyTypedFormatSupported`.
pub(super) fn check(
    device: &ID3D12Device,
    casts_typed: bool,
    resource: &ID3D12Resource,
    binding: &Binding<'_>,
) -> Result<()> {
    let name = &binding.texture.name;
    // SAFETY: the resource is only asked a question.
    let (desc, is_ours) = (unsafe { resource.GetDesc() }, device::made(device, resource));
    ensure!(is_ours, InvalidArgument, "{name}.handle belongs to another device: give a resource of the context's");
    ensure!(
        desc.Dimension == D3D12_RESOURCE_DIMENSION_TEXTURE2D,
        InvalidArgument,
        "{name}.handle has D3D12_RESOURCE_DIMENSION {}: give a 2D texture",
        desc.Dimension.0
    );
    let description = Description {
        width: desc.Width,
        height: desc.Height,
        layers: desc.DepthOrArraySize.into(),
        mips: desc.MipLevels.into(),
        samples: desc.SampleDesc.Count,
        format: desc.Format,
    };
    description.check(binding.texture, casts_typed)?;
    ensure!(
        !binding.usage.contains(TextureUsages::TEXTURE_BINDING)
            || !desc.Flags.contains(D3D12_RESOURCE_FLAG_DENY_SHADER_RESOURCE),
        Unsupported,
        "{name} is sampled: create it without D3D12_RESOURCE_FLAG_DENY_SHADER_RESOURCE"
    );
    for part in &binding.parts {
        ensure!(
            !part.is_written || desc.Flags.contains(D3D12_RESOURCE_FLAG_ALLOW_RENDER_TARGET),
            Unsupported,
            "{} is rendered to: create it with D3D12_RESOURCE_FLAG_ALLOW_RENDER_TARGET",
            part.texture.name
        );
        state::check_allowed(part.texture, desc.Flags)?;
    }
    Ok(())
}

/// A texture of the executor's own, ready to be sampled.
///
/// hal would give it no clear value. Each clear is then slower, and raises the debug layer's warning 820.
pub(super) fn create(device: &ID3D12Device, descriptor: &TextureDescriptor<'_>) -> Result<ID3D12Resource> {
    let is_target = descriptor.usage.contains(TextureUses::COLOR_TARGET);
    let desc = D3D12_RESOURCE_DESC {
        Dimension: D3D12_RESOURCE_DIMENSION_TEXTURE2D,
        Width: descriptor.size.width.into(),
        Height: descriptor.size.height,
        DepthOrArraySize: descriptor.size.depth_or_array_layers as u16,
        MipLevels: descriptor.mip_level_count as u16,
        Format: dxgi_format(descriptor.format),
        SampleDesc: DXGI_SAMPLE_DESC { Count: descriptor.sample_count, Quality: 0 },
        Flags: if is_target { D3D12_RESOURCE_FLAG_ALLOW_RENDER_TARGET } else { D3D12_RESOURCE_FLAG_NONE },
        ..Default::default()
    };
    let heap = D3D12_HEAP_PROPERTIES { Type: D3D12_HEAP_TYPE_DEFAULT, ..Default::default() };
    let zero = D3D12_CLEAR_VALUE { Format: desc.Format, Anonymous: D3D12_CLEAR_VALUE_0 { Color: [0.0; 4] } };
    let clear_value = is_target.then_some(&raw const zero);
    // SAFETY: these only make and name an object, from whole descriptions.
    unsafe {
        let resource: ID3D12Resource = created(|made| {
            device.CreateCommittedResource(&heap, D3D12_HEAP_FLAG_NONE, &desc, state::SAMPLED, clear_value, made)
        })?;
        resource.SetName(&HSTRING::from(descriptor.label.unwrap_or_default())).map_err(failure)?;
        Ok(resource)
    }
}

/// A hal texture that holds this one reference, and releases it when it is destroyed.
///
/// # Safety
/// The resource is as described.
pub(super) unsafe fn for_hal(resource: ID3D12Resource, descriptor: &TextureDescriptor<'_>) -> Box<dyn DynTexture> {
    let TextureDescriptor { format, dimension, size, mip_level_count: mips, sample_count: samples, .. } = *descriptor;
    // SAFETY: the caller's promise.
    Box::new(unsafe {
        wgpu_hal::dx12::Device::texture_from_raw(resource, format, dimension, size, mips, samples, None)
    })
}
