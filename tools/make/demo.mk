# The Vulkan sample, and the subject that every sample shares.

SAMPLE_COMMON_SOURCES := $(wildcard samples/common/*.c)
SAMPLE_COMMON_HEADERS := $(wildcard samples/common/*.h)
# Link these with -lm.
SAMPLE_COMMON_OBJECTS := $(SAMPLE_COMMON_SOURCES:%.c=$(BUILD)/%.o)
SAMPLE_COMMON_PACKAGES := gcc libc6-dev libstb-dev fonts-dejavu-core

DEMO_BUILD := $(BUILD)/samples/vulkan
DEMO := $(DEMO_BUILD)/demo
DEMO_OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(wildcard samples/vulkan/*.c))
DEMO_SHADER_SOURCES := $(wildcard samples/vulkan/shaders/*.vert samples/vulkan/shaders/*.frag)
DEMO_SHADERS := $(DEMO_SHADER_SOURCES:samples/vulkan/shaders/%=$(DEMO_BUILD)/%.h)
DEMO_PACKAGES := $(call needs,$(SAMPLE_COMMON_PACKAGES) $(VULKAN_PACKAGES) glslang-tools)

.PHONY: demo test-demo

demo: $(DEMO) ## Run the Vulkan sample, which writes a before and after picture to out/demo.png
	@mkdir -p $(OUT)
	$(DEMO) $(OUT)/demo.png

test-demo: $(DEMO) ## Check that the Vulkan sample's skin changes, and nothing else does
	$(DEMO) --check

TESTS += test-demo

$(SAMPLE_COMMON_OBJECTS): $(BUILD)/%.o: %.c $(SAMPLE_COMMON_HEADERS) | $(call needs,$(SAMPLE_COMMON_PACKAGES))
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -c $< -o $@

$(DEMO_SHADERS): $(DEMO_BUILD)/%.h: samples/vulkan/shaders/% $(wildcard samples/vulkan/shaders/*.glsl) \
		samples/common/shading.glsl | $(DEMO_PACKAGES)
	@mkdir -p $(@D)
	glslangValidator --quiet -V -Isamples/common --vn $(subst .,_,$*) $< -o $@

$(DEMO_OBJECTS): $(BUILD)/%.o: %.c $(wildcard samples/vulkan/*.h) $(SAMPLE_COMMON_HEADERS) include/skinlight.h \
		| $(DEMO_SHADERS) $(DEMO_PACKAGES)
	$(CC) $(CFLAGS) -Isamples/common -I$(DEMO_BUILD) -c $< -o $@

$(DEMO_BUILD)/renderer.o: $(DEMO_SHADERS)

$(DEMO): $(DEMO_OBJECTS) $(SAMPLE_COMMON_OBJECTS) | lib-only
	$(CC) $(LDFLAGS) $^ $(LINK_SKINLIGHT) -lvulkan -lm -o $@
