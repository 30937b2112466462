//! Compiles the library's own shaders without the checks that wgpu adds to a stranger's, which keep a driver from
//! unrolling loops and cost instructions at every fetch.

use wgpu::{Device, ShaderModule, ShaderModuleDescriptor, ShaderRuntimeChecks};

use crate::effects::schedule::Program;
use crate::{Renderer, Result};

/// For a C host, which gets the same shaders from every executor.
#[cfg(not(target_vendor = "apple"))]
pub(super) fn compile_for_host(device: &Device, program: &Program) -> ShaderModule {
    // SAFETY: the text is ours alone. Its loops end, it divides by no 0, and its loads stay inside the textures as
    // they are described, which by the C API's rules is the host's promise.
    unsafe { device.create_shader_module_trusted(descriptor(program), ShaderRuntimeChecks::unchecked()) }
}

/// For safe Rust, where no fault of a shader may reach memory, so bounds are still checked. For textures that adds
/// nothing on a device with robust access, which wgpu turns on wherever it can.
fn compile_for_rust(device: &Device, program: &Program) -> ShaderModule {
    let checks = ShaderRuntimeChecks { bounds_checks: true, ..ShaderRuntimeChecks::unchecked() };
    // SAFETY: the text is ours alone. Each loop counts up to a constant or to a validated size, whatever the textures
    // hold, and integers are divided only by such numbers, none of them 0. The other checks are for other stages.
    unsafe { device.create_shader_module_trusted(descriptor(program), checks) }
}

fn descriptor(program: &Program) -> ShaderModuleDescriptor<'static> {
    ShaderModuleDescriptor { label: Some(program.label), source: wgpu::ShaderSource::Wgsl(program.wgsl().into()) }
}

impl Renderer {
    /// A renderer whose every profile slot holds the default profile. The device needs no optional feature.
    pub fn new(device: &Device) -> Result<Self> {
        Self::compiling_with(device, compile_for_rust)
    }
}
