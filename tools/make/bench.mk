# Time, memory and traffic on this machine's device, and the AMD compiler's verdict, which needs no AMD GPU.

TESTS += test-spills

NULL_RADV := $(BUILD)/null_radv.so
CYCLES := $(OUT)/cycles.json
SHADER_STATS = python3 -B tools/gpu_stats/shader_stats.py $(LIB_DIR)/skinlight $(NULL_RADV)

.PHONY: bench shader-stats test-spills

bench: lib $(NULL_RADV) ## Measure every method into out/bench.md; ARGS go to `skinlight bench --suite`
	@mkdir -p $(OUT)
	@$(SHADER_STATS) --cycles $(CYCLES) >$(BUILD)/shader_stats.md
	@{ $(LIB_DIR)/skinlight bench --suite --cycles $(CYCLES) $(ARGS) && cat $(BUILD)/shader_stats.md; } | tee $(OUT)/bench.md

shader-stats: lib $(NULL_RADV) ## Print the AMD compiler's registers, occupancy and spills, and write out/cycles.json
	@mkdir -p $(OUT)
	@$(SHADER_STATS) --cycles $(CYCLES) $(ARGS)

test-spills: lib $(NULL_RADV)
	$(SHADER_STATS) --check

$(NULL_RADV): tools/gpu_stats/null_radv.c | $(call needs,gcc libc6-dev python3 libvulkan1 libvulkan-dev mesa-vulkan-drivers)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -shared -fPIC $< -ldl -o $@
