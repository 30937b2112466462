//! A compute shader that calls every function of the library, in any of its three languages.

use std::fmt::Write;

use skinlight::SHADING_WGSL;

use crate::includes::{self, Language};

/// The floats set aside for one call's arguments.
pub const ARGUMENT_FLOATS: usize = 16;
/// Calls in a workgroup.
pub const WORKGROUP: usize = 64;

/// A function's signature. Integers travel as floats.
pub struct Function {
    pub name: String,
    pub argument_floats: usize,
    pub result_floats: usize,
    parameters: Vec<naga::TypeInner>,
}

fn floats(kind: &naga::TypeInner) -> usize {
    if let naga::TypeInner::Vector { size, .. } = kind { *size as usize } else { 1 }
}

/// The library's functions, as naga reads them.
pub fn functions() -> Vec<Function> {
    let module = naga::front::wgsl::parse_str(SHADING_WGSL).unwrap_or_else(|error| {
        panic!("{}", error.emit_to_string(SHADING_WGSL));
    });
    let describe = |function: &naga::Function| {
        let parameters: Vec<_> = function.arguments.iter().map(|each| module.types[each.ty].inner.clone()).collect();
        Function {
            name: function.name.clone().unwrap(),
            argument_floats: parameters.iter().map(floats).sum(),
            result_floats: floats(&module.types[function.result.as_ref().unwrap().ty].inner),
            parameters,
        }
    };
    module.functions.iter().map(|(_, function)| describe(function)).collect()
}

/// The shader, where no language means WGSL. Invocation `i` calls function `i / samples`.
pub fn source(language: Option<Language>, functions: &[Function], samples: usize) -> String {
    let (integer, types, library, head) = match language {
        None => (
            "u32",
            ["f32", "vec2f", "vec3f", "vec4f"],
            SHADING_WGSL.to_owned(),
            format!(
                "@group(0) @binding(0) var<storage, read_write> given: array<f32>;
                 @group(0) @binding(1) var<storage, read_write> results: array<vec4f>;
                 @compute @workgroup_size({WORKGROUP}) fn main(@builtin(global_invocation_id) id: vec3u) {{
                 let i = id.x;"
            ),
        ),
        Some(Language::Hlsl) => (
            "uint",
            ["float", "float2", "float3", "float4"],
            includes::read(Language::Hlsl),
            format!(
                "[[vk::binding(0)]] RWStructuredBuffer<float> given;
                 [[vk::binding(1)]] RWStructuredBuffer<float4> results;
                 [numthreads({WORKGROUP}, 1, 1)] void main(uint3 id : SV_DispatchThreadID) {{
                 uint i = id.x;"
            ),
        ),
        Some(Language::Glsl) => (
            "uint",
            ["float", "vec2", "vec3", "vec4"],
            format!("#version 450\n{}", includes::read(Language::Glsl)),
            format!(
                "layout(binding = 0) buffer Given {{ float given[]; }};
                 layout(binding = 1) buffer Results {{ vec4 results[]; }};
                 layout(local_size_x = {WORKGROUP}) in;
                 void main() {{
                 uint i = gl_GlobalInvocationID.x;"
            ),
        ),
    };
    let mut source = library + &head;
    for (index, function) in functions.iter().enumerate() {
        let mut given = (0..ARGUMENT_FLOATS).map(|offset| format!("given[i * {ARGUMENT_FLOATS}u + {offset}u]"));
        let argument = |kind: &naga::TypeInner| {
            let is_integer = kind.scalar_kind() == Some(naga::ScalarKind::Uint);
            let constructor = if is_integer { integer } else { types[floats(kind) - 1] };
            format!("{constructor}({})", given.by_ref().take(floats(kind)).collect::<Vec<_>>().join(", "))
        };
        let arguments = function.parameters.iter().map(argument).collect::<Vec<_>>().join(", ");
        let value = format!("{}({}({arguments}))", types[function.result_floats - 1], function.name);
        let padding = ", 0.0".repeat(4 - function.result_floats);
        writeln!(source, "if (i / {samples}u == {index}u) {{ results[i] = {}({value}{padding}); }}", types[3]).unwrap();
    }
    source + "}\n"
}
