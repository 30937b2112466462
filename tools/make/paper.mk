# The experiment of Jimenez et al. 2009, and what the test of the viewer's window needs.

PACKAGES += xvfb xdotool libx11-xcb1 libxcursor1 libxi6 libxkbcommon-x11-0

.PHONY: paper

paper: lib | $(call needs,$(VULKAN_PACKAGES)) ## Repeat the 2009 paper into out/paper*, on MODEL=head.glb or the built-in subject
	$(LIB_DIR)/skinlight paper --output $(OUT) $(if $(MODEL),"$(MODEL)") $(ARGS)
