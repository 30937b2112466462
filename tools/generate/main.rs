//! Writes the files that are generated and checked in. `make header` runs it, and its test fails while one is stale.

mod csharp;
mod shading_includes;
mod shading_subset;

use std::error::Error;
use std::path::Path;

use shading_subset::Language;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The C declarations of the Rust module `source`, under the options in `tools/generate/NAME.toml`.
fn declarations(name: &str, source: &str) -> Result<cbindgen::Bindings> {
    let config = cbindgen::Config::from_file(root().join(format!("tools/generate/{name}.toml")))?;
    Ok(cbindgen::Builder::new().with_config(config).with_src(root().join(source)).generate()?)
}

fn header(declarations: &cbindgen::Bindings) -> Result<String> {
    let mut text = Vec::new();
    declarations.write(&mut text);
    Ok(String::from_utf8(text)?)
}

/// The path and the text of each file.
fn files() -> Result<Vec<(&'static str, String)>> {
    let library = declarations("skinlight", "src/ffi/mod.rs")?;
    let unity = declarations("skinlight_unity", "src/ffi/unity/exports.rs")?;
    Ok(vec![
        ("include/skinlight.h", header(&library)?),
        ("include/skinlight_unity.h", header(&unity)?),
        ("include/skinlight.glsl", shading_includes::generate(Language::Glsl)),
        ("include/skinlight.hlsl", shading_includes::generate(Language::Hlsl)),
        ("bindings/unity/ShaderLibrary/skinlight.hlsl", shading_includes::generate(Language::Hlsl)),
        ("bindings/unity/Runtime/Core/Native.g.cs", csharp::generate(&[library, unity])),
    ])
}

fn is_current(path: &str, text: &str) -> bool {
    std::fs::read_to_string(root().join(path)).is_ok_and(|stored| stored.replace("\r\n", "\n") == text)
}

fn main() -> Result<()> {
    // A file that is left alone keeps its time, so make rebuilds nothing for it.
    for (path, text) in files()?.into_iter().filter(|(path, text)| !is_current(path, text)) {
        std::fs::write(root().join(path), text)?;
        println!("wrote {path}");
    }
    Ok(())
}

#[test]
fn generated_files_are_current() {
    for (path, text) in files().unwrap() {
        assert!(is_current(path, &text), "{path} is stale: run `make header`");
    }
}
