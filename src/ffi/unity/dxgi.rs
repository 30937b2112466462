//! The formats of Unity's textures on both versions of Direct3D.

use std::mem::MaybeUninit;

use wgpu::TextureFormat;
use windows::Win32::Graphics::Dxgi::Common::DXGI_FORMAT;

use crate::ffi::error::Result;
use crate::ffi::format::{from_native, read_format};
use crate::host::{Api, HostTexture};

/// Most render textures are typeless, and then only the script knows how they are viewed.
pub(super) fn viewed_format(texture: &HostTexture, api: Api, stored: DXGI_FORMAT) -> Result<TextureFormat> {
    match from_native(api, stored.0 as u32) {
        Ok(format) => read_format(&texture.name, MaybeUninit::new(format)),
        Err(_) => Ok(texture.info.format),
    }
}
