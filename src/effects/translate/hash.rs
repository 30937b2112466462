//! A name for a program that a host can store.

use super::{Language, Program};

/// A hash of all that decides the program's translation and pipeline. It is the same in every run and on every machine,
/// and never 0. It changes with the library's release, since the translator may.
pub fn stable_hash(program: &Program, language: Language) -> u64 {
    let state =
        (env!("CARGO_PKG_VERSION"), language, program.label, program.format, program.sample_count, program.blend);
    // A checkout on Windows may end the shaders' lines with a carriage return.
    fnv1a(format!("{state:?}{}", program.wgsl()).bytes().filter(|&byte| byte != b'\r')).max(1)
}

/// The 64-bit FNV-1a hash of Fowler, Noll and Vo. Rust's own hasher may change between its releases.
fn fnv1a(bytes: impl Iterator<Item = u8>) -> u64 {
    const OFFSET_BASIS: u64 = 0xcbf2_9ce4_8422_2325;
    const PRIME: u64 = 0x0100_0000_01b3;
    bytes.fold(OFFSET_BASIS, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(PRIME))
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_hash_gives_the_published_values() {
        assert_eq!(super::fnv1a("a".bytes()), 0xaf63_dc4c_8601_ec8c);
        assert_eq!(super::fnv1a("foobar".bytes()), 0x8594_4171_f739_67e8);
    }
}
