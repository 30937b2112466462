# Other platforms, from Linux. The scripts fetch their toolchains into $SKINLIGHT_CACHE (default ~/.cache/skinlight).

WINDOWS_TARGET := x86_64-pc-windows-gnu
# Holds skinlight.dll and its import library, libskinlight.dll.a.
WINDOWS_LIB_DIR := $(CARGO_TARGET_DIR)/$(WINDOWS_TARGET)/release
WINDOWS_CC := x86_64-w64-mingw32-gcc
WINDOWS_PACKAGES := gcc-mingw-w64-x86-64-win32
WINE := tools/scripts/wine-run

# Windows has one build of the dependencies, in release. These options change how skinlight's own crate is compiled.
UNOPTIMISED := $(addprefix --config profile.release.package.skinlight.,opt-level=0 codegen-units=64 incremental=true)

cross_clippy = tools/scripts/cross-cargo $1 clippy --package skinlight --lib -- -D warnings

.PHONY: windows-dll check-windows check-apple check-android

windows-dll: | $(call needs,$(WINDOWS_PACKAGES)) ## Cross-build skinlight.dll
	tools/scripts/cross-cargo $(WINDOWS_TARGET) rustc --release --package skinlight --lib --crate-type cdylib \
		$(if $(filter dev,$(PROFILE)),$(UNOPTIMISED))

# `cargo clippy` would go through every dependency again. As the compiler of a build, clippy takes the DLL's.
check-windows: | $(call needs,$(WINDOWS_PACKAGES)) ## Type-check and lint the library for Windows
	RUSTC_WORKSPACE_WRAPPER=clippy-driver tools/scripts/cross-cargo $(WINDOWS_TARGET) rustc --release --package skinlight \
		--lib --crate-type rlib $(UNOPTIMISED) -- -D warnings

check-apple: ## Type-check and lint the library for macOS, Metal included
	$(call cross_clippy,aarch64-apple-darwin)

check-android: ## Type-check and lint the library for Android
	$(call cross_clippy,aarch64-linux-android)

TESTS += check-windows check-apple check-android
