//! Buffer views that `EXT_meshopt_compression` or `KHR_meshopt_compression` has packed.

use anyhow::{Result, bail, ensure};
use meshopt::ffi;
use serde::Deserialize;

/// No codec packs a byte into less than this share of one, so a larger claim is a damaged file.
const MOST_RATIO: usize = 1024;

/// The extension's object in a buffer view.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Packed {
    pub buffer: usize,
    #[serde(default)]
    pub byte_offset: usize,
    pub byte_length: usize,
    byte_stride: usize,
    count: usize,
    mode: String,
    filter: Option<String>,
}

impl Packed {
    /// The view's own bytes.
    pub fn decode(&self, source: &[u8]) -> Result<Vec<u8>> {
        let (count, stride) = (self.count, self.byte_stride);
        let length = count.saturating_mul(stride);
        ensure!(length / MOST_RATIO <= source.len(), "{} bytes cannot hold {count} elements", source.len());
        let decode = match (self.mode.as_str(), stride) {
            ("ATTRIBUTES", 4..=256) if stride.is_multiple_of(4) => ffi::meshopt_decodeVertexBuffer,
            ("TRIANGLES", 2 | 4) if count.is_multiple_of(3) => ffi::meshopt_decodeIndexBuffer,
            ("INDICES", 2 | 4) => ffi::meshopt_decodeIndexSequence,
            (mode, _) => bail!("the mode {mode} cannot have {count} elements of {stride} bytes"),
        };
        let filter: Option<unsafe extern "C" fn(_, _, _)> = match (self.filter.as_deref().unwrap_or("NONE"), stride) {
            ("NONE", _) => None,
            ("OCTAHEDRAL", 4 | 8) => Some(ffi::meshopt_decodeFilterOct),
            ("QUATERNION", 8) => Some(ffi::meshopt_decodeFilterQuat),
            ("EXPONENTIAL", _) if stride.is_multiple_of(4) => Some(ffi::meshopt_decodeFilterExp),
            ("COLOR", 4 | 8) => Some(ffi::meshopt_decodeFilterColor),
            (filter, _) => bail!("the filter {filter} cannot have elements of {stride} bytes"),
        };
        let mut words = vec![0u32; length.div_ceil(4)];
        // SAFETY: `words` is aligned and holds `count` elements of `stride` bytes, the matches above hold the sizes to
        // what the functions assert, and meshoptimizer's decoders check every read against the source's length.
        let status = unsafe { decode(words.as_mut_ptr().cast(), count, stride, source.as_ptr(), source.len()) };
        ensure!(status == 0, "its meshopt data is damaged");
        if let Some(filter) = filter {
            // SAFETY: the same buffer and sizes.
            unsafe { filter(words.as_mut_ptr().cast(), count, stride) };
        }
        Ok(bytemuck::cast_slice(&words)[..length].to_vec())
    }
}
