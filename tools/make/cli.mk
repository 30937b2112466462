# The CLI's test against OpenEXR's own library, and the optional tools that need Blender.

PYTHON_PACKAGES += numpy==2.4.6 OpenEXR==3.5.3 pillow==13.0.0
TESTS += test-cli-exr

FRAMES ?= $(OUT)/frames
# Blender is large and pins its own NumPy, so it has an environment to itself. This release needs Python 3.11.
BLENDER_VENV := $(CARGO_TARGET_DIR)/make/blender
BLENDER_LIBRARIES := libx11-6 libxrender1 libxxf86vm1 libxfixes3 libxi6 libxkbcommon0 libsm6 libgl1

.PHONY: test-cli-exr blender test-blender frames score

test-cli-exr: lib | $(VENV) $(call needs,$(VULKAN_PACKAGES))
	$(PYTHON) -B samples/cli/tests/exr_compression.py $(LIB_DIR)/skinlight

blender:
	@tools/scripts/install-packages python3 python3-venv $(BLENDER_LIBRARIES)
	@tools/scripts/make-venv $(BLENDER_VENV) bpy==4.5.18 OpenEXR==3.5.3

test-blender: lib blender | $(call needs,$(VULKAN_PACKAGES)) ## Test samples/blender; it installs Blender, so `make test` does not
	$(BLENDER_VENV)/bin/python -B samples/blender/test_skinlight_frame.py $(LIB_DIR)/skinlight

frames: ## Path trace MODEL=head.glb into FRAMES with Blender; ARGS="--truth random-walk" walks through the volume
	$(if $(MODEL),,$(error Name a glTF file, as in: make frames MODEL=head.glb))
	@$(MAKE) blender
	$(BLENDER_VENV)/bin/python -B tools/accuracy/render_frames.py "$(MODEL)" "$(FRAMES)" $(ARGS)

score: lib | $(VENV) $(call needs,$(VULKAN_PACKAGES)) ## Score every method on FRAMES, and write out/crops.png
	@$(PYTHON) -B tools/accuracy/score.py "$(FRAMES)" --program $(LIB_DIR)/skinlight --crops $(OUT)/crops.png $(ARGS)
