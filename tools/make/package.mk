# Installing, and the archives of a release.

PREFIX ?= /usr/local
LIBDIR ?= lib

PACKAGE_VERSION := $(shell sed -n 's/^version = "\(.*\)"$$/\1/p' Cargo.toml)
PACKAGE_BUILD := $(BUILD)/package
PACKAGE_SDK := $(OUT)/skinlight-sdk-$(PACKAGE_VERSION).tar.gz
PACKAGE_UPM = $(OUT)/$(UNITY_PACKAGE_NAME)-$(PACKAGE_VERSION).tgz
PACKAGE_GODOT := $(OUT)/skinlight-godot-$(PACKAGE_VERSION).zip
PACKAGE_NEEDS := $(call needs,binutils llvm python3 zip $(WINDOWS_PACKAGES))
PACKAGE_TEST_NEEDS := $(call needs,gcc g++ cmake pkg-config lld git python3 $(VULKAN_PACKAGES))
INSTALL_PLACE = DESTDIR="$(DESTDIR)" PREFIX="$(PREFIX)" LIBDIR="$(LIBDIR)"

TESTS += test-package test-cargo-install

.PHONY: install uninstall package package-lib test-package test-cargo-install

# Under sudo, what is built is installed as it is: root may have no cargo, and would leave its files in target/.
install: $(if $(and $(SUDO_USER),$(wildcard $(LIB_DIR)/skinlight)),,lib) | $(call needs,binutils) ## Install into PREFIX
	$(INSTALL_PLACE) tools/packaging/install $(LIB_DIR)

uninstall: ## Remove what `make install` put into PREFIX
	$(INSTALL_PLACE) tools/packaging/install --remove

ifeq ($(PROFILE),release)

# What a bare cargo has compiled holds this machine's paths, and cargo cannot tell.
package-lib: lib
	@tools/packaging/check-paths $(addprefix $(LIB_DIR)/,libskinlight.so skinlight) || \
		{ echo 'Building again, without it.'; $(CARGO) clean --release; $(CARGO_BUILD); }

package: package-lib windows-dll $(GODOT_LINUX) $(GODOT_WINDOWS) | $(PACKAGE_NEEDS) ## Write the SDK, Unity's package and Godot's addon to out/
	$(MAKE) unreal-plugin UNREAL_PLATFORMS='Linux Win64'
	tools/packaging/make-sdk $(PACKAGE_SDK) $(PACKAGE_BUILD) $(LIB_DIR) $(WINDOWS_LIB_DIR) $(UNREAL_PLUGIN)
	$(call unity_package,$(PACKAGE_BUILD)/package,$(LIB_DIR)/libskinlight.so $(WINDOWS_LIB_DIR)/skinlight.dll)
	tools/packaging/make-upm $(PACKAGE_UPM) $(PACKAGE_BUILD)/package
	rm -rf $(PACKAGE_BUILD)/godot
	$(call godot_addon,$(PACKAGE_BUILD)/godot,$(GODOT_WINDOWS) $(WINDOWS_LIB_DIR)/skinlight.dll)
	tools/packaging/make-godot-zip $(PACKAGE_GODOT) $(PACKAGE_BUILD)/godot

test-package: package | $(PACKAGE_TEST_NEEDS) ## Install, package, and build programs outside the checkout
	tests/package/sdk $(PACKAGE_SDK)
	python3 -B tests/package/upm.py $(PACKAGE_UPM) $(PACKAGE_SDK)
	tests/package/godot-zip $(PACKAGE_GODOT)
	tests/package/install

test-cargo-install: lib | $(PACKAGE_TEST_NEEDS) ## Install the CLI with `cargo install --git`
	tests/package/cargo-install $(LIB_DIR)

else

package test-package test-cargo-install:
	$(MAKE) PROFILE=release $@

endif
