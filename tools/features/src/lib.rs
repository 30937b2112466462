//! This crate has no code. Cargo compiles a dependency again for each set of features that a command turns on, so the
//! library alone, the CLI and the tests would each compile wgpu. Every command in the Makefile selects this crate too,
//! which gives them all the same set. `make lint-features` fails when its manifest lacks one.
