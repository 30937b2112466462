# The entry points. Each area keeps its own rules in tools/make/AREA.mk, and may use:
#
#   PROFILE                   release or dev
#   $(LIB_DIR)                where the phony target `lib` leaves the libraries and the CLI
#   $(BUILD), $(OUT)          scratch files, and results for people to look at
#   $(CFLAGS), $(CXXFLAGS)    the language, the warnings and include/
#   $(LINK_SKINLIGHT)         links a program to the shared library in place
#   TESTS += target           `make test` runs it
#   PACKAGES += names         Debian packages that `make test` installs first
#   a: | $(call needs,names)  the same, and `make a` installs just these
#   a: | $(VENV)              Python as $(PYTHON), with every `PYTHON_PACKAGES += name==version`
#   a: ## What it does        a line in `make help`

PROFILE ?= release
CARGO ?= cargo
CARGO_TARGET_DIR ?= target

ifeq ($(filter release dev,$(PROFILE)),)
$(error PROFILE is '$(PROFILE)', but must be release or dev)
endif

SHELL := bash
.SHELLFLAGS := -euo pipefail -c
.DEFAULT_GOAL := lib
.DELETE_ON_ERROR:
MAKEFLAGS += --no-builtin-rules --no-print-directory

LIB_DIR := $(CARGO_TARGET_DIR)/$(PROFILE:dev=debug)
BUILD := $(CARGO_TARGET_DIR)/make/$(PROFILE)
OUT := out

export SKINLIGHT_RUSTC_WRAPPER := $(RUSTC_WRAPPER)
CARGO_BUILD = $(if $(filter release,$(PROFILE)),RUSTC_WRAPPER=tools/scripts/rustc-remap) $(CARGO) build --profile $(PROFILE)
SONAME := libskinlight.so.$(shell sed -n 's/.*define SKINLIGHT_ABI_VERSION //p' include/skinlight.h)
# build.rs makes this link too, but misses the folder where cargo is set to keep its intermediate files elsewhere.
LINK_SONAME = [[ -L $(LIB_DIR)/$(SONAME) ]] || ln -sf libskinlight.so $(LIB_DIR)/$(SONAME)

WARNINGS := -Wall -Wextra -Werror
CFLAGS ?= -O2
CXXFLAGS ?= -O2
override CFLAGS := -std=c99 $(WARNINGS) -Iinclude $(CFLAGS)
override CXXFLAGS := -std=c++17 $(WARNINGS) -Iinclude $(CXXFLAGS)
LINK_SKINLIGHT = -L$(LIB_DIR) -lskinlight -Wl,-rpath,$(abspath $(LIB_DIR))

empty :=
space := $(empty) $(empty)
comma := ,
needs = $(eval PACKAGES += $1)packages/$(subst $(space),$(comma),$(strip $1))

VENV := $(CARGO_TARGET_DIR)/make/venv/ready
VENV_BIN := $(dir $(VENV))bin
PYTHON := $(VENV_BIN)/python

# Mesa's package holds lavapipe, which stands in where there is no GPU with a Vulkan driver.
HAS_GPU := $(and $(wildcard /dev/dri/renderD* /dev/nvidia0),$(wildcard /usr/share/vulkan/icd.d/* /etc/vulkan/icd.d/*))
VULKAN_PACKAGES := libvulkan1 libvulkan-dev vulkan-validationlayers $(if $(HAS_GPU),,mesa-vulkan-drivers)

TESTS :=
PYTHON_PACKAGES :=
PACKAGES := $(VULKAN_PACKAGES) mesa-vulkan-drivers libegl-dev libgl1-mesa-dri libgl-dev libgles-dev \
	glslang-tools spirv-tools g++

.PHONY: lib lib-only check test build-rust-tests test-rust setup clean help FORCE

lib: | $(call needs,gcc g++ libc6-dev) ## Build the library and the CLI (the default)
	$(CARGO_BUILD)
	@$(LINK_SONAME)

# The second package gives wgpu's dependencies the features that they have in every other build.
LIBRARY_PACKAGES := --package skinlight --package skinlight-features
lib-only: | $(call needs,gcc libc6-dev)
	$(CARGO_BUILD) $(LIBRARY_PACKAGES)
	@$(LINK_SONAME)

include $(sort $(wildcard tools/make/*.mk))

check: ## Lint the Rust and run its tests: no cross compiler, Wine or engine
	@tools/scripts/run-timed $(MAKE) lint-rust build-rust-tests test-rust

# The builds are parts of their own, so that no test's time includes one.
test: setup ## Run the linters and every test, and print each part's time
	@tools/scripts/run-timed $(MAKE) lint build-rust-tests test-rust lib windows-dll $(TESTS)

build-rust-tests: | $(call needs,gcc g++ libc6-dev)
	$(CARGO) test --no-run

# The tests already run side by side, and on pictures this small llvmpipe's own threads cost more than they save.
test-rust: export LP_NUM_THREADS := 0
test-rust: | $(call needs,gcc g++ libc6-dev $(VULKAN_PACKAGES) libegl-dev libgl1-mesa-dri) ## Run the Rust tests alone
	$(CARGO) test --no-fail-fast

setup: ## Install the Debian packages that the tests need
	@tools/scripts/install-packages $(sort $(PACKAGES))

clean: ## Remove what was built in this checkout
	rm -rf $(CARGO_TARGET_DIR) $(OUT)

help: ## List these targets
	@sed -nE 's/^([a-z0-9-]+):.*## (.*)/\1\t\2/p' $(MAKEFILE_LIST) | awk -F'\t' '{printf "  make %-20s %s\n", $$1, $$2}'
	@echo 'PROFILE=dev builds without optimisation. SKINLIGHT_INSTALL=no names missing packages and installs none.'

packages/%: FORCE
	@tools/scripts/install-packages $(subst $(comma),$(space),$*)

$(VENV): FORCE | $(call needs,python3 python3-venv)
	@tools/scripts/make-venv $(@D) $(sort $(PYTHON_PACKAGES))
