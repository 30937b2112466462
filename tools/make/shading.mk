# The Rust test `shading` compiles the includes with glslang.
test-rust: | $(call needs,glslang-tools)
