//! Pictures to textures, and back.

use std::collections::HashSet;
use std::sync::Arc;

use anyhow::{Context, Result, ensure};
use half::f16;
use skinlight::{Frame, NormalEncoding};
use wgpu::{TextureFormat as Format, TextureUsages as Usages};

use super::Graphics;
use super::blit::{Blit, is_integer};
use crate::picture::{Picture, encode_srgb};
use crate::role::{Role, map_roles};

/// The formats that a frame's images are given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Precision {
    /// 32 bits a channel, so that nothing is rounded. Depth that has only 16 bits keeps its own format.
    Full,
    /// What engines use: RGBA16F colour, R11G11B10 specular, sRGB8 albedo, RGB10A2 normals, R8 matte and 32-bit depth.
    Engine,
}

impl Precision {
    /// The format of the texture for `picture`.
    pub fn format(self, role: Role, picture: &Picture) -> Format {
        let fits_a_byte = || picture.data.iter().all(|&value| value < 256.0);
        match picture.integer {
            true if self == Self::Engine && fits_a_byte() => Format::R8Uint,
            true => Format::R32Uint,
            false if role.is_scalar() && picture.channels > 1 => Format::Rgba32Float,
            false if role == Role::Depth && self == Self::Full => depth_format(&picture.data),
            false => self.usual_format(role),
        }
    }

    /// The format for an image that holds floats, and only the channels that its role needs.
    pub fn usual_format(self, role: Role) -> Format {
        let engine = self == Self::Engine;
        match role {
            Role::Diffuse | Role::Output if engine => Format::Rgba16Float,
            Role::Specular if engine => Format::Rg11b10Ufloat,
            Role::Albedo if engine => Format::Rgba8UnormSrgb,
            Role::Normal if engine => Format::Rgb10a2Unorm,
            Role::Matte if engine => Format::R8Unorm,
            Role::Thickness if engine => Format::R16Float,
            _ if role.is_scalar() => Format::R32Float,
            _ => Format::Rgba32Float,
        }
    }
}

/// Fewer different depths than this may fit a 16-bit format by chance.
const LEAST_TELLING_DEPTHS: usize = 6;

/// The format that the depth was drawn in. Captures widen it to 32 bits, but the library takes its precision from it.
fn depth_format(depths: &[f32]) -> Format {
    let fits = |code: fn(f32) -> Option<u16>| {
        let codes: Option<HashSet<u16>> = depths.iter().map(|&depth| code(depth)).collect();
        codes.is_some_and(|codes| codes.len() >= LEAST_TELLING_DEPTHS)
    };
    let as_unorm = |depth: f32| {
        let code = (depth * 65535.0).round() as u16;
        ((f32::from(code) / 65535.0 - depth).abs() <= 2.0 * f32::EPSILON).then_some(code)
    };
    let as_half = |depth: f32| Some(f16::from_f32(depth)).filter(|half| half.to_f32() == depth).map(f16::to_bits);
    if fits(as_unorm) {
        Format::R16Unorm
    } else if fits(as_half) {
        Format::R16Float
    } else {
        Format::R32Float
    }
}

/// The texels of `picture` in one of the formats of [`Precision::format`].
fn pack(picture: &Picture, format: Format) -> Vec<u8> {
    fn collect<T: bytemuck::Pod>(picture: &Picture, texel: impl Fn([f32; 4]) -> T) -> Vec<u8> {
        bytemuck::cast_slice(&picture.rgba().map(texel).collect::<Vec<_>>()).to_vec()
    }
    let half = |value: f32| f16::from_f32(value.clamp(-65504.0, 65504.0)).to_bits();
    let unorm = |value: f32, most: f32| (value.clamp(0.0, 1.0) * most).round() as u32;
    // The small floats are a half without its sign and its last bits.
    let small = |value: f32, dropped: u32| u32::from(half(value.max(0.0)) & 0x7fff) >> dropped;
    match format {
        Format::R8Uint => collect(picture, |[value, ..]| value as u8),
        Format::R32Uint => collect(picture, |[value, ..]| value as u32),
        Format::R8Unorm => collect(picture, |[value, ..]| unorm(value, 255.0) as u8),
        Format::R16Unorm => collect(picture, |[value, ..]| unorm(value, 65535.0) as u16),
        Format::R16Float => collect(picture, |[value, ..]| half(value)),
        Format::R32Float => collect(picture, |[value, ..]| value),
        Format::Rgba16Float => collect(picture, |pixel| pixel.map(half)),
        Format::Rgba8UnormSrgb => collect(picture, |pixel| pixel.map(encode_srgb)),
        Format::Rg11b10Ufloat => collect(picture, |[r, g, b, _]| small(r, 4) | small(g, 4) << 11 | small(b, 5) << 22),
        Format::Rgb10a2Unorm => {
            collect(picture, |[r, g, b, _]| unorm(r, 1023.0) | unorm(g, 1023.0) << 10 | unorm(b, 1023.0) << 20)
        }
        _ => collect(picture, |pixel| pixel),
    }
}

impl Graphics {
    /// An empty 2D texture.
    pub fn texture(&self, label: &str, size: wgpu::Extent3d, format: Format, usage: Usages) -> Result<wgpu::Texture> {
        let limits = self.device.limits();
        let (side, layers) = (limits.max_texture_dimension_2d, limits.max_texture_array_layers);
        let wgpu::Extent3d { width, height, depth_or_array_layers: count } = size;
        ensure!(width.max(height) <= side, "{label} is {width}x{height}, and this device takes up to {side} a side");
        ensure!(count <= layers, "{label} has {count} layers, and this device takes up to {layers}");
        Ok(self.device.create_texture(&wgpu::TextureDescriptor {
            label: Some(label),
            size,
            mip_level_count: 1,
            sample_count: 1,
            dimension: wgpu::TextureDimension::D2,
            format,
            usage,
            view_formats: &[],
            texture_binding_view_dimension: (count > 1).then_some(wgpu::TextureViewDimension::D2Array),
        }))
    }

    /// A texture that holds `picture`.
    pub fn upload(&self, picture: &Picture, role: Role, precision: Precision) -> Result<wgpu::Texture> {
        let is_supported = |format: &Format| self.device.features().contains(format.required_features());
        let format = Some(precision.format(role, picture)).filter(is_supported).unwrap_or(precision.usual_format(role));
        let drawn = if role == Role::Output { Usages::RENDER_ATTACHMENT | Usages::COPY_SRC } else { Usages::empty() };
        let size =
            wgpu::Extent3d { width: picture.width, height: picture.height, depth_or_array_layers: picture.layers };
        let texture = self.texture(role.key(), size, format, Usages::TEXTURE_BINDING | Usages::COPY_DST | drawn)?;
        let bytes_per_row = format.block_copy_size(None).map(|texel| texel * picture.width);
        let layout = wgpu::TexelCopyBufferLayout { offset: 0, bytes_per_row, rows_per_image: Some(picture.height) };
        self.queue.write_texture(texture.as_image_copy(), &pack(picture, format), layout, size);
        Ok(texture)
    }

    /// The same frame in textures. The output is a texture of its own, which starts with its picture's pixels.
    pub fn upload_frame(&self, frame: &Frame<Arc<Picture>>, precision: Precision) -> Result<Frame> {
        let mut frame = frame.clone();
        if let Some(normals) = frame.scattering.as_mut().and_then(|scattering| scattering.normals.as_mut())
            && precision == Precision::Engine
            && normals.encoding == NormalEncoding::Signed
        {
            Arc::make_mut(&mut normals.image.texture).data.iter_mut().for_each(|value| *value = *value * 0.5 + 0.5);
            normals.encoding = NormalEncoding::Unsigned;
        }
        let mut made: Vec<(Role, Arc<Picture>, wgpu::Texture)> = Vec::new();
        let uploaded = map_roles(&frame, |role, picture| {
            if let Some((.., texture)) = made.iter().find(|known| known.0 == role && Arc::ptr_eq(&known.1, picture)) {
                return anyhow::Ok(texture.clone());
            }
            let texture = self.upload(picture, role, precision)?;
            made.push((role, picture.clone(), texture.clone()));
            Ok(texture)
        })?;
        self.queue.submit([]);
        self.finish().map(|()| uploaded)
    }

    /// The same frame in pictures, ready for [`Capture::save`](crate::capture::Capture::save).
    pub fn read_back_frame(&self, frame: &Frame) -> Result<Frame<Arc<Picture>>> {
        frame.try_map(|texture| self.read_back(texture).map(Arc::new))
    }

    /// Waits for the GPU, and returns every layer of the first mip of a texture that can be sampled, as linear RGBA.
    pub fn read_back(&self, texture: &wgpu::Texture) -> Result<Picture> {
        let (width, height, layers) = (texture.width(), texture.height(), texture.depth_or_array_layers());
        let size = wgpu::Extent3d { width, height, depth_or_array_layers: 1 };
        let mut data = Vec::new();
        if texture.format() == Format::Rgba32Float && texture.usage().contains(Usages::COPY_SRC) && layers == 1 {
            self.append_texels(texture, None, &mut data)?;
        } else {
            let floats =
                self.texture("read-back", size, Format::Rgba32Float, Usages::RENDER_ATTACHMENT | Usages::COPY_SRC)?;
            for layer in 0..layers {
                self.append_texels(&floats, Some(Blit::new(&self.device, texture, layer, &floats)), &mut data)?;
            }
        }
        Ok(Picture { width, height, layers, channels: 4, integer: is_integer(texture.format()), data })
    }

    fn append_texels(&self, floats: &wgpu::Texture, filling: Option<Blit>, data: &mut Vec<f32>) -> Result<()> {
        let row = floats.width() * 16;
        let pitch = row.next_multiple_of(wgpu::COPY_BYTES_PER_ROW_ALIGNMENT);
        let buffer = self.device.create_buffer(&wgpu::BufferDescriptor {
            label: Some("read-back"),
            size: u64::from(pitch) * u64::from(floats.height()),
            usage: wgpu::BufferUsages::COPY_DST | wgpu::BufferUsages::MAP_READ,
            mapped_at_creation: false,
        });
        let mut encoder = self.device.create_command_encoder(&Default::default());
        if let Some(blit) = filling {
            blit.record(&mut encoder);
        }
        let layout = wgpu::TexelCopyBufferLayout { offset: 0, bytes_per_row: Some(pitch), rows_per_image: None };
        let target = wgpu::TexelCopyBufferInfo { buffer: &buffer, layout };
        encoder.copy_texture_to_buffer(floats.as_image_copy(), target, floats.size());
        self.queue.submit([encoder.finish()]);
        buffer.map_async(wgpu::MapMode::Read, .., drop);
        self.finish()?;
        let mapped = buffer.get_mapped_range(..).context("cannot read the picture back")?;
        for padded in mapped.chunks_exact(pitch as usize) {
            data.extend_from_slice(bytemuck::cast_slice(&padded[..row as usize]));
        }
        Ok(())
    }
}
