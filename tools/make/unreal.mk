# The Unreal plugin. Its Portable folder and its shaders are tested here; the rest needs the engine.

# Which libraries `unreal-plugin` builds and stages.
UNREAL_PLATFORMS ?= Linux Win64
UNREAL_PLUGIN := $(OUT)/unreal/Skinlight
UNREAL_SAMPLE := $(OUT)/unreal/SkinlightSample

UNREAL_SDK := Source/ThirdParty/skinlight
UNREAL_LIBRARY_Linux = $(LIB_DIR)/libskinlight.so
UNREAL_LIBRARY_Win64 = $(WINDOWS_LIB_DIR)/skinlight.dll
UNREAL_STRIP_Linux := strip
UNREAL_STRIP_Win64 := x86_64-w64-mingw32-strip

UNREAL_BUILD := $(BUILD)/unreal
UNREAL_PORTABLE := bindings/unreal/Source/Skinlight/Private/Portable
UNREAL_SOURCES := $(wildcard $(UNREAL_PORTABLE)/*.cpp tests/unreal/*.cpp)
UNREAL_HEADERS := $(wildcard $(UNREAL_PORTABLE)/*.h tests/unreal/*.h) $(CAPI_HEADERS)
UNREAL_SHADERS := $(addprefix $(UNREAL_BUILD)/,fullscreen.spv inputs0.spv inputs1.spv light_view.spv)
UNREAL_NEEDS := $(call needs,g++ binutils glslang-tools $(VULKAN_PACKAGES))

ifneq ($(filter-out Linux Win64,$(UNREAL_PLATFORMS)),)
$(error UNREAL_PLATFORMS is '$(UNREAL_PLATFORMS)', but may hold only Linux and Win64)
endif

# $(call unreal_stage,folder,platforms)
define unreal_stage
rm -rf $1
mkdir -p $1/$(UNREAL_SDK)/include $(addprefix $1/$(UNREAL_SDK)/,$2)
cp -r bindings/unreal/. LICENSE-APACHE LICENSE-MIT $1
cp include/skinlight.h $1/$(UNREAL_SDK)/include
$(foreach p,$2,$(UNREAL_STRIP_$p) $(UNREAL_LIBRARY_$p) -o $1/$(UNREAL_SDK)/$p/$(notdir $(UNREAL_LIBRARY_$p));)
endef

TESTS += test-unreal

.PHONY: unreal-plugin unreal-sample test-unreal

unreal-plugin: $(subst Linux,lib,$(subst Win64,windows-dll,$(UNREAL_PLATFORMS))) ## Assemble out/unreal/Skinlight
	$(call unreal_stage,$(UNREAL_PLUGIN),$(UNREAL_PLATFORMS))

unreal-sample: unreal-plugin ## Assemble out/unreal/SkinlightSample, a project with the plugin
	rm -rf $(UNREAL_SAMPLE)/Plugins/Skinlight
	mkdir -p $(UNREAL_SAMPLE)/Plugins
	cp -r samples/unreal/. $(UNREAL_SAMPLE)
	cp -r $(UNREAL_PLUGIN) $(UNREAL_SAMPLE)/Plugins

test-unreal: $(UNREAL_BUILD)/test $(UNREAL_SHADERS) lib ## Run the Unreal plugin's engine-free code and its shaders
	$(call unreal_stage,$(UNREAL_BUILD)/Skinlight,Linux)
	$(CAPI_RUN) $< $(UNREAL_BUILD)/Skinlight/$(UNREAL_SDK)/Linux/libskinlight.so $(UNREAL_BUILD)

$(UNREAL_BUILD)/test: $(UNREAL_SOURCES:%.cpp=$(UNREAL_BUILD)/%.o) $(patsubst %,$(CAPI_BUILD)/%.o,host transfer spy) | lib
	$(CXX) $(CAPI_FLAGS) $^ $(LINK_SKINLIGHT) $(CAPI_LIBS) -o $@

# As the engine compiles.
$(UNREAL_BUILD)/bindings/%.o: UNREAL_FLAGS := -fno-exceptions -fno-rtti -Wshadow -Wundef
$(UNREAL_BUILD)/%.o: %.cpp $(UNREAL_HEADERS) | $(UNREAL_NEEDS)
	@mkdir -p $(@D)
	$(CXX) $(CXXFLAGS) $(CAPI_FLAGS) -O0 -std=c++20 $(UNREAL_FLAGS) -I$(UNREAL_PORTABLE) -Itests/c -c $< -o $@

$(UNREAL_BUILD)/fullscreen.spv: tests/unreal/fullscreen.vert | $(UNREAL_NEEDS)
	@mkdir -p $(@D)
	glslangValidator --quiet -V $< -o $@

$(UNREAL_BUILD)/inputs%.spv: bindings/unreal/Shaders/Private/SkinlightInputs.usf | $(UNREAL_NEEDS)
	@mkdir -p $(@D)
	glslangValidator --quiet -V -D -S frag -e MainPS --auto-map-bindings -Itests/unreal -DWITH_GBUFFER=$* -DWITH_ALBEDO=$* \
		$< -o $@

$(UNREAL_BUILD)/light_view.spv: bindings/unreal/Shaders/Private/SkinlightLightView.usf | $(UNREAL_NEEDS)
	@mkdir -p $(@D)
	glslangValidator --quiet -V -D -S frag -e MainPS --auto-map-bindings -Itests/unreal $< -o $@
