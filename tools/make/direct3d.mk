# The Direct3D 11 and 12 samples and tests: cross-built with MinGW, and run under Wine.

# Every program, and the DLL that they load.
DIRECT3D_BUILD := $(CARGO_TARGET_DIR)/make/direct3d
DIRECT3D_DLL := $(DIRECT3D_BUILD)/skinlight.dll
DIRECT3D_HEADERS := include/skinlight.h tests/c/check.h \
	$(wildcard $(foreach folder,samples/common samples/d*3d* tests/d*3d*,$(folder)/*.h))
DIRECT3D_NEEDS := $(call needs,$(WINDOWS_PACKAGES) libstb-dev fonts-dejavu-core)
DIRECT3D_REFERENCE := $(BUILD)/samples/direct3d/vulkan_reference
DLL_SIZE_LIMIT := 12000000

# Each of these takes d3d11 or d3d12. The second gives the objects of tests/direct3d/wall.h, for any test to link.
direct3d_includes = $(addprefix -I,samples/common samples/direct3d samples/$1 tests/direct3d tests/$1)
direct3d_wall = $(patsubst %.c,$(DIRECT3D_BUILD)/$1/%.o,samples/direct3d/engine.c samples/$1/gpu.c \
	tests/direct3d/wall.c $(wildcard tests/$1/host.c tests/$1/spy.c))

TESTS += d3d11 d3d12 test-d3d11 test-d3d12 test-dll

.PHONY: d3d11 d3d12 test-d3d11 test-d3d12 test-record-d3d12 test-dll

d3d11: ## Run the Direct3D 11 sample into out/d3d11.png, and compare with Vulkan
d3d12: ## Run the Direct3D 12 sample into out/d3d12.png, and compare with Vulkan
d3d11 d3d12: %: $(DIRECT3D_BUILD)/%-sample.exe $(DIRECT3D_BUILD)/vulkan.rgba
	@mkdir -p $(OUT)
	$(WINE) $< $(OUT)/$@.png Z:$(abspath $(DIRECT3D_BUILD))/vulkan.rgba

test-d3d11: ## Test the C API on Direct3D 11; ARGS name the tests to run
test-d3d12: ## Test the C API on Direct3D 12; ARGS name the tests to run
test-d3d11 test-d3d12: test-%: $(DIRECT3D_BUILD)/%-test.exe
	$(WINE) $< $(ARGS)

test-record: test-record-d3d12
test-record-d3d12: $(DIRECT3D_BUILD)/d3d12-test.exe
	$(WINE) $< --record

# The DLL must load where there is no Vulkan or OpenGL driver, no shader compiler and no MinGW.
test-dll: $(DIRECT3D_BUILD)/unload.exe $(DIRECT3D_DLL) ## Test the DLL's imports, size and unloading
	$(WINDOWS_CC:gcc=objdump) -p $(DIRECT3D_DLL) | grep 'DLL Name' >$(DIRECT3D_BUILD)/imports.txt
	! grep -iE 'vulkan|egl|gles|libgcc|pthread|d3d|dxcompiler' $(DIRECT3D_BUILD)/imports.txt
	$(if $(filter release,$(PROFILE)),(($$(stat -c %s $(DIRECT3D_DLL)) <= $(DLL_SIZE_LIMIT))))
	$(WINE) $<

$(DIRECT3D_DLL): windows-dll
	@mkdir -p $(@D)
	@cmp -s $(WINDOWS_LIB_DIR)/skinlight.dll $@ || cp $(WINDOWS_LIB_DIR)/skinlight.dll $@

$(DIRECT3D_BUILD)/unload.exe: tests/direct3d/unload.c $(DIRECT3D_HEADERS) | $(DIRECT3D_NEEDS)
	@mkdir -p $(@D)
	$(WINDOWS_CC) $(CFLAGS) -fno-strict-aliasing $< -o $@

# The files in direct3d/ are compiled for each API, with that API's folders on the include path. $1 is d3d11 or d3d12.
define direct3d_programs
$(DIRECT3D_BUILD)/$1-sample.exe: $(patsubst %.c,$(DIRECT3D_BUILD)/$1/%.o, \
	$(filter-out %/vulkan_reference.c,$(wildcard samples/direct3d/*.c samples/$1/*.c))) \
	$(patsubst %.c,$(DIRECT3D_BUILD)/common/%.o,$(wildcard samples/common/*.c))
$(DIRECT3D_BUILD)/$1-test.exe: $(call direct3d_wall,$1) $(patsubst %.c,$(DIRECT3D_BUILD)/$1/%.o, \
	$(filter-out %/unload.c,$(wildcard tests/direct3d/*.c tests/$1/*.c)))
$(DIRECT3D_BUILD)/$1-sample.exe $(DIRECT3D_BUILD)/$1-test.exe: $(DIRECT3D_DLL)
	$(WINDOWS_CC) $$^ -l$1 -ld3dcompiler_47 -o $$@

$(DIRECT3D_BUILD)/$1/samples/direct3d/engine.o: samples/common/shading.glsl samples/direct3d/scene.hlsl
$(DIRECT3D_BUILD)/$1/%.o: %.c $(DIRECT3D_HEADERS) | $(DIRECT3D_NEEDS)
	@mkdir -p $$(@D)
	$(WINDOWS_CC) $(CFLAGS) $(call direct3d_includes,$1) -c $$< -o $$@
endef
$(foreach api,d3d11 d3d12,$(eval $(call direct3d_programs,$(api))))

# stb is portable, but the rest of /usr/include is not for MinGW to see.
$(DIRECT3D_BUILD)/common/%.o: %.c $(wildcard samples/common/*.h) | $(DIRECT3D_NEEDS)
	@mkdir -p $(@D) $(DIRECT3D_BUILD)/include && ln -sfn /usr/include/stb $(DIRECT3D_BUILD)/include/stb
	$(WINDOWS_CC) $(CFLAGS) -isystem $(DIRECT3D_BUILD)/include -c $< -o $@

$(DIRECT3D_BUILD)/vulkan.rgba: $(DIRECT3D_REFERENCE) FORCE
	@mkdir -p $(@D)
	$< $@

# The Vulkan sample's objects are known only once every file in tools/make/ has been read.
.SECONDEXPANSION:
$(DIRECT3D_REFERENCE): samples/direct3d/vulkan_reference.c samples/direct3d/scene.h \
		$$(filter-out %/main.o,$$(DEMO_OBJECTS)) $$(SAMPLE_COMMON_OBJECTS) | lib-only
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -Isamples/common $(filter-out %.h,$^) $(LINK_SKINLIGHT) -lvulkan -lm -o $@
