//! What Unity asks of a package that it may not write to.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

/// The binaries, which `make unity` and `make package` add beside their `.meta` files.
const ADDED: &[&str] = &["Plugins/Linux/x86_64/libskinlight.so", "Plugins/Windows/x86_64/skinlight.dll"];

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn read(path: impl AsRef<Path>) -> String {
    std::fs::read_to_string(root().join(path)).unwrap()
}

fn walk(folder: &Path, found: &mut BTreeSet<PathBuf>) {
    for entry in folder.read_dir().unwrap() {
        let path = entry.unwrap().path();
        // Unity imports nothing from a folder whose name ends so.
        if path.to_string_lossy().ends_with('~') {
            continue;
        }
        if path.is_dir() {
            walk(&path, found);
        }
        found.insert(path);
    }
}

#[test]
fn every_asset_has_a_meta_file_with_its_own_guid() {
    let package = root().join("bindings/unity");
    let mut paths = ADDED.iter().map(|path| package.join(path)).collect();
    walk(&package, &mut paths);
    let (metas, assets): (BTreeSet<_>, _) =
        paths.into_iter().partition(|path| path.extension() == Some("meta".as_ref()));
    assert_eq!(metas.iter().map(|meta| meta.with_extension("")).collect::<BTreeSet<_>>(), assets);
    let mut guids = BTreeSet::new();
    for meta in metas {
        let text = read(&meta);
        let guid = text.lines().find_map(|line| line.strip_prefix("guid: ")).unwrap();
        assert!(guid.len() == 32 && u128::from_str_radix(guid, 16).is_ok(), "{meta:?} has the GUID {guid}");
        assert!(guids.insert(guid.to_owned()), "{meta:?} repeats a GUID");
        assert_eq!(text.contains("folderAsset: yes"), meta.with_extension("").is_dir(), "{meta:?}");
    }
}

#[test]
fn the_package_has_the_librarys_version() {
    assert!(read("bindings/unity/package.json").contains(concat!(r#""version": ""#, env!("CARGO_PKG_VERSION"), '"')));
}
