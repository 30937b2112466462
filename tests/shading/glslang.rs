//! Runs Khronos's reference compiler.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use crate::includes::Language;

/// Compiles `source`, and fails on an error or a warning.
pub fn compile(source: &str, arguments: &[&str]) {
    let mut compiler = Command::new("glslangValidator")
        .arg("--stdin")
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("glslangValidator is missing: `make test` installs it (Debian's glslang-tools)");
    compiler.stdin.take().unwrap().write_all(source.as_bytes()).unwrap();
    let output = compiler.wait_with_output().unwrap();
    let log = String::from_utf8_lossy(&output.stdout);
    assert!(output.status.success() && !log.contains("WARNING"), "glslangValidator {arguments:?}:\n{log}");
}

/// A shader of one stage as SPIR-V for Vulkan.
pub fn spirv(language: Language, stage: &str, source: &str) -> Vec<u32> {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("shading.{stage}.{language:?}.spv"));
    let mut arguments = vec!["-V", "-S", stage, "-o", path.to_str().unwrap()];
    if language == Language::Hlsl {
        arguments.extend(["-D", "-e", "main"]);
    }
    compile(source, &arguments);
    bytemuck::pod_collect_to_vec(&std::fs::read(path).unwrap())
}
