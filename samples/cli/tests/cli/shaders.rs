//! `skinlight shaders`.

use std::path::Path;

use wgpu::naga;

use crate::support::{Folder, head};

#[test]
fn every_listed_pass_names_real_files_and_prints_whole_modules() {
    let (folder, shaders) = (Folder::empty("shaders"), Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shaders"));
    let listing = folder.succeed("shaders --bloom 0.1");
    assert!(listing.contains("bloom/") && listing.contains("pyramid/") && listing.contains("transmittance/"));
    for (pass, files) in listing.lines().map(|line| line.split_once(": ").unwrap()) {
        assert!(files.split(' ').all(|file| shaders.join(file).is_file()), "{pass}: {files}");
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_skinlight"));
        let printed = String::from_utf8(command.args(["shaders", pass, "--bloom", "0.1"]).output().unwrap().stdout);
        let printed = printed.unwrap();
        assert!(files.split(' ').all(|file| printed.contains(file)), "{pass}");
        for variant in printed.split("// ==== ").skip(1) {
            let source = variant.split_once('\n').unwrap().1;
            naga::front::wgsl::parse_str(source).unwrap_or_else(|error| panic!("{}", error.emit_to_string(source)));
        }
    }
}

#[test]
fn the_flags_and_the_frame_decide_the_passes() {
    let folder = Folder::with("shaders-of-a-frame", &head());
    let separable = folder.succeed("shaders --frame frame.json --method separable");
    assert!(separable.contains("comparison/separable.wgsl") && !separable.contains("pyramid/gather"), "{separable}");
    assert!(!folder.succeed("shaders --no-transmittance").contains("transmittance/taps"));
    folder.refuse("shaders blurr", &["no pass `blurr`", "reduce"]);
}
