//! The shading library: its includes compile, and each function meets its equation on the GPU.

mod draw;
mod equations;
mod glslang;
mod gpu;
mod includes;
mod kernel;
mod layouts;
mod rust_items;

use draw::Draw;
use equations::EQUATIONS;
use includes::Language;
use kernel::{ARGUMENT_FLOATS, Function};

const SAMPLES: usize = 512;

/// Runs every function of one language's library on seeded arguments, and compares it with its equation.
fn meets_equations(language: Option<Language>) {
    let functions = kernel::functions();
    let (mut arguments, mut expected) = (Vec::new(), Vec::new());
    for (index, Function { name, argument_floats, .. }) in functions.iter().enumerate() {
        let equation = EQUATIONS.iter().find(|(subject, _)| *name == format!("skinlight_{subject}"));
        let (_, equation) = equation.unwrap_or_else(|| panic!("{name} has no equation in equations.rs"));
        for sample in 0..SAMPLES {
            let mut draw = Draw::new((index * SAMPLES + sample) as u64);
            expected.push(equation(&mut draw));
            assert_eq!(draw.values.len(), *argument_floats, "{name}: the equation draws other arguments");
            draw.values.resize(ARGUMENT_FLOATS, 0.0);
            arguments.extend(draw.values);
        }
    }
    assert_eq!(functions.len(), EQUATIONS.len(), "an equation has no function");

    let source = kernel::source(language, &functions, SAMPLES);
    let module = match language {
        None => gpu::wgsl_module(&source),
        Some(language) => gpu::spirv_module(&glslang::spirv(language, "comp", &source)),
    };
    let results = gpu::run(&module, &arguments, expected.len());
    for (index, (result, expected)) in results.iter().zip(&expected).enumerate() {
        let function = &functions[index / SAMPLES];
        assert_eq!(expected.len(), function.result_floats, "{}", function.name);
        let close = |(&got, &want): (&f32, &f64)| (f64::from(got) - want).abs() <= 2e-5 + 5e-4 * want.abs();
        let given = &arguments[index * ARGUMENT_FLOATS..][..function.argument_floats];
        assert!(result.iter().zip(expected).all(close), "{}{given:?} is {result:?}, not {expected:?}", function.name);
    }
}

#[test]
fn wgsl_meets_the_equations() {
    meets_equations(None);
}

#[test]
fn hlsl_meets_the_equations() {
    meets_equations(Some(Language::Hlsl));
}

#[test]
fn glsl_meets_the_equations() {
    meets_equations(Some(Language::Glsl));
}
