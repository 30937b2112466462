//! The pipeline cache that a host saves and restores.
//!
//! Drivers do not check what they are given, so every byte is under a checksum. All numbers are little-endian:
//!
//! | bytes | holds |
//! | --- | --- |
//! | 16 | [`MAGIC`] |
//! | 16 | the [`hash`] of all that follows |
//! | 16 | the hash of the layout's version, the library's version, the GPU and its driver |
//! | the rest | entries: a key of 16 bytes, a length of 8, and that many bytes |

use std::collections::BTreeMap;

use crate::{Error, ErrorKind, Result};

const MAGIC: &[u8; 16] = b"skinlight cache\0";
/// It changes whenever the meaning of an entry does.
const LAYOUT_VERSION: u32 = 1;

/// FNV-1a of 128 bits. It is the same in every build, which the standard library's hash is not.
pub(crate) fn hash(bytes: &[u8]) -> u128 {
    const OFFSET_BASIS: u128 = 0x6c62272e07bb014262b821756295c58d;
    const PRIME: u128 = (1 << 88) + 0x13b;
    bytes.iter().fold(OFFSET_BASIS, |hash, &byte| (hash ^ u128::from(byte)).wrapping_mul(PRIME))
}

/// Compiled code by key, for one library, GPU and driver. A key is the [`hash`] of all that went into the code.
#[derive(Debug, PartialEq)]
pub(crate) struct Blobs {
    identity: u128,
    pub(crate) entries: BTreeMap<u128, Vec<u8>>,
}

impl Blobs {
    /// `device` names the graphics API, the GPU and its driver.
    pub(super) fn new(device: &str) -> Self {
        let identity = format!("{LAYOUT_VERSION} {} {} {device}", env!("CARGO_PKG_VERSION"), usize::BITS);
        Self { identity: hash(identity.as_bytes()), entries: BTreeMap::new() }
    }

    pub(super) fn to_bytes(&self) -> Vec<u8> {
        let mut body = self.identity.to_le_bytes().to_vec();
        for (key, code) in &self.entries {
            body.extend(key.to_le_bytes());
            body.extend((code.len() as u64).to_le_bytes());
            body.extend(code);
        }
        [&MAGIC[..], &hash(&body).to_le_bytes(), &body].concat()
    }

    /// Adds the entries of a saved cache, and says whether it was ours. A damaged one is an error, and adds nothing.
    pub(super) fn load(&mut self, bytes: &[u8]) -> Result<bool> {
        let damaged = || {
            let message = "data is damaged, or is no pipeline cache of skinlight's: go on without it, and save another";
            Error::new(ErrorKind::InvalidArgument, message)
        };
        let (checksum, body) = bytes.strip_prefix(MAGIC).and_then(<[u8]>::split_first_chunk).ok_or_else(damaged)?;
        let intact = body.split_first_chunk().filter(|_| u128::from_le_bytes(*checksum) == hash(body));
        let (identity, entries) = intact.ok_or_else(damaged)?;
        if u128::from_le_bytes(*identity) != self.identity {
            return Ok(false);
        }
        self.entries.extend(read_entries(entries).ok_or_else(damaged)?);
        Ok(true)
    }
}

fn read_entries(mut bytes: &[u8]) -> Option<Vec<(u128, Vec<u8>)>> {
    let mut entries = Vec::new();
    while !bytes.is_empty() {
        let (key, rest) = bytes.split_first_chunk()?;
        let (length, rest) = rest.split_first_chunk()?;
        let (code, rest) = rest.split_at_checked(u64::from_le_bytes(*length).try_into().ok()?)?;
        entries.push((u128::from_le_bytes(*key), code.to_vec()));
        bytes = rest;
    }
    Some(entries)
}

#[cfg(test)]
mod tests {
    use proptest::collection::{btree_map, vec};
    use proptest::prelude::*;
    use proptest::sample::Index;
    use proptest::test_runner::RngSeed;

    use super::Blobs;

    fn blobs() -> impl Strategy<Value = Blobs> {
        btree_map(any::<u128>(), vec(any::<u8>(), 0..40), 0..4)
            .prop_map(|entries| Blobs { entries, ..Blobs::new("a GPU") })
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

        #[test]
        fn a_cache_comes_back_whole_and_only_on_its_own_device(saved in blobs()) {
            let (mut same, mut other) = (Blobs::new("a GPU"), Blobs::new("another GPU"));
            prop_assert_eq!(same.load(&saved.to_bytes()), Ok(true));
            prop_assert_eq!(&same, &saved);
            prop_assert_eq!(other.load(&saved.to_bytes()), Ok(false));
            prop_assert!(other.entries.is_empty());
        }

        #[test]
        fn a_changed_or_shortened_cache_is_refused(saved in blobs(), place in any::<Index>(), change in 1..=255u8) {
            let (mut bytes, mut loaded) = (saved.to_bytes(), Blobs::new("a GPU"));
            let place = place.index(bytes.len());
            prop_assert!(loaded.load(&bytes[..place]).is_err());
            bytes[place] ^= change;
            prop_assert!(loaded.load(&bytes).is_err());
            prop_assert!(loaded.entries.is_empty());
        }
    }
}
