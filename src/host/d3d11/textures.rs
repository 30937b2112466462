//! The executor's own textures, and its buffer of constants. Direct3D 11 keeps each alive while the GPU uses it.

use std::collections::HashMap;

use wgpu::TextureFormat;
use windows::Win32::Graphics::Direct3D11::*;
use windows::Win32::Graphics::Dxgi::Common::DXGI_SAMPLE_DESC;

use super::device::Device;
use crate::Result;
use crate::effects::schedule::{ProfileSlots, Scratch, Table};
use crate::host::direct3d::{created, dxgi_format, failure};

/// A texture of one layer and one mip.
pub(super) struct Own {
    pub(super) texture: ID3D11Texture2D,
    pub(super) input: ID3D11ShaderResourceView,
    size: [u32; 2],
    bytes: u64,
}

#[derive(Default)]
pub(super) struct Textures {
    scratch: HashMap<(&'static str, u32, TextureFormat), (Own, ID3D11RenderTargetView)>,
    /// With each table, the revision of each slot that it holds.
    tables: HashMap<&'static str, (Own, Vec<Option<u64>>)>,
    /// With its size.
    constants: Option<(ID3D11Buffer, usize)>,
}

impl Textures {
    /// Makes sure that a texture of at least this size exists.
    pub(super) fn reserve(&mut self, device: &Device, scratch: Scratch) -> Result<()> {
        let held = self.scratch.get(&scratch.key()).map_or([0; 2], |(own, _)| own.size);
        let Some(size) = scratch.grown(held, D3D11_REQ_TEXTURE2D_U_OR_V_DIMENSION)? else { return Ok(()) };
        // The old texture's memory may be just what the new one needs.
        self.scratch.remove(&scratch.key());
        let own = Own::new(device, scratch.format, size, D3D11_BIND_RENDER_TARGET)?;
        // SAFETY: the texture was made as a target, in a format that is not typeless.
        let target = created(|made| unsafe { device.raw.CreateRenderTargetView(&own.texture, None, Some(made)) })?;
        self.scratch.insert(scratch.key(), (own, target));
        Ok(())
    }

    /// Brings a table up to date, behind the work that is already on the immediate context.
    pub(super) fn refresh(&mut self, device: &Device, table: &Table, profiles: &mut ProfileSlots) -> Result<()> {
        let count = profiles.count();
        if self.tables.get(table.label).is_none_or(|(_, revisions)| revisions.len() != count) {
            let own = Own::new(device, table.format, [table.width, table.rows * count as u32], D3D11_BIND_FLAG(0))?;
            self.tables.insert(table.label, (own, vec![None; count]));
        }
        let (own, revisions) = self.tables.get_mut(table.label).expect("it has just been made");
        for (slot, held) in revisions.iter_mut().enumerate() {
            let revision = Some(profiles.revision(slot));
            if *held != revision {
                let (rows, top) = (profiles.rows(table, slot), slot as u32 * table.rows);
                let part = D3D11_BOX { left: 0, top, front: 0, right: table.width, bottom: top + table.rows, back: 1 };
                let (data, pitch) = (rows.as_ptr().cast(), rows.len() as u32 / table.rows);
                // SAFETY: the box lies inside the texture, and `rows` fills it.
                unsafe { device.context().UpdateSubresource(&own.texture, 0, Some(&part), data, pitch, 0) };
                *held = revision;
            }
        }
        Ok(())
    }

    /// A buffer that holds `bytes`. Earlier calls keep what they put in it, since the driver renames its memory.
    pub(super) fn upload_constants(&mut self, device: &Device, bytes: &[u8]) -> Result<ID3D11Buffer> {
        let buffer = match &self.constants {
            Some((buffer, size)) if *size >= bytes.len() => buffer.clone(),
            _ => {
                let size = bytes.len().max(16).next_power_of_two();
                let description = D3D11_BUFFER_DESC {
                    ByteWidth: size as u32,
                    Usage: D3D11_USAGE_DYNAMIC,
                    BindFlags: D3D11_BIND_CONSTANT_BUFFER.0 as u32,
                    CPUAccessFlags: D3D11_CPU_ACCESS_WRITE.0 as u32,
                    ..Default::default()
                };
                // SAFETY: this only makes an object, from a whole description.
                let buffer = created(|made| unsafe { device.raw.CreateBuffer(&description, None, Some(made)) })?;
                self.constants.insert((buffer, size)).0.clone()
            }
        };
        let mut mapped = D3D11_MAPPED_SUBRESOURCE::default();
        // SAFETY: the buffer is dynamic, and has room for the bytes.
        unsafe {
            device.context().Map(&buffer, 0, D3D11_MAP_WRITE_DISCARD, 0, Some(&mut mapped)).map_err(failure)?;
            std::ptr::copy_nonoverlapping(bytes.as_ptr(), mapped.pData.cast(), bytes.len());
            device.context().Unmap(&buffer, 0);
        }
        Ok(buffer)
    }

    /// A reserved scratch texture, and its view as a target.
    pub(super) fn scratch(&self, scratch: Scratch) -> &(Own, ID3D11RenderTargetView) {
        &self.scratch[&scratch.key()]
    }

    /// A refreshed table.
    pub(super) fn table(&self, table: &Table) -> &Own {
        &self.tables[table.label].0
    }

    pub(super) fn bytes(&self) -> u64 {
        let all = self.scratch.values().map(|(own, _)| own).chain(self.tables.values().map(|(own, _)| own));
        all.map(|own| own.bytes).sum::<u64>() + self.constants.as_ref().map_or(0, |(_, size)| *size as u64)
    }
}

impl Own {
    /// It is bound as a shader resource, and as `other_use`.
    fn new(device: &Device, format: TextureFormat, size: [u32; 2], other_use: D3D11_BIND_FLAG) -> Result<Self> {
        let flags = (D3D11_BIND_SHADER_RESOURCE | other_use).0 as u32;
        let description = D3D11_TEXTURE2D_DESC { BindFlags: flags, ..plain_texture(format, size) };
        let extent = wgpu::Extent3d { width: size[0], height: size[1], depth_or_array_layers: 1 };
        // SAFETY: these only make objects. The size is within the device's limit, and the format is not typeless.
        unsafe {
            let texture = created(|made| device.raw.CreateTexture2D(&description, None, Some(made)))?;
            let input = created(|made| device.raw.CreateShaderResourceView(&texture, None, Some(made)))?;
            Ok(Self { texture, input, size, bytes: format.theoretical_memory_footprint(extent) })
        }
    }
}

/// One layer, one mip and one sample, with no use yet.
pub(super) fn plain_texture(format: TextureFormat, [width, height]: [u32; 2]) -> D3D11_TEXTURE2D_DESC {
    D3D11_TEXTURE2D_DESC {
        Width: width,
        Height: height,
        MipLevels: 1,
        ArraySize: 1,
        Format: dxgi_format(format),
        SampleDesc: DXGI_SAMPLE_DESC { Count: 1, Quality: 0 },
        ..Default::default()
    }
}
