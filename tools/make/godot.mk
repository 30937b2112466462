# The Godot addon, its sample and its tests. GODOT names a Godot of 4.4 or later; see tools/scripts/godot-run.

GODOT_BUILD := $(BUILD)/godot
GODOT_RUN := tools/scripts/godot-run
GODOT_CHECKED := tests/godot/run-checked
GODOT_HEADER := $(GODOT_BUILD)/gdextension_interface.h
GODOT_NATIVE := $(wildcard bindings/godot/native/*)
GODOT_FLAGS = $(CFLAGS) -shared -isystem $(GODOT_BUILD) $(filter %.c,$^)
GODOT_LINUX := $(GODOT_BUILD)/libskinlight_godot.so
GODOT_WINDOWS := $(GODOT_BUILD)/skinlight_godot.dll
GODOT_BUST := $(GODOT_BUILD)/bust.glb
GODOT_SAMPLE := $(GODOT_BUILD)/sample
GODOT_TESTS := $(GODOT_BUILD)/tests
GODOT_NEEDS := $(call needs,gcc libc6-dev xvfb xauth)

# Usage: $(call godot_addon,PROJECT[,MORE LIBRARIES])
define godot_addon
	mkdir -p $1/addons/skinlight/bin
	cp -r bindings/godot/addon/. $1/addons/skinlight
	install $(GODOT_LINUX) $2 $1/addons/skinlight/bin
	install $(LIB_DIR)/libskinlight.so $1/addons/skinlight/bin/$(SONAME)
endef

# Usage: $(call godot_project,SOURCE,PROJECT)
# Godot writes into a project, so it runs a copy. With the list of extensions, it loads ours at its start and not
# during the import.
define godot_project
	mkdir -p $2/.godot
	tar --create --directory $1 --exclude=./.godot --exclude=./addons --exclude=*.glb . | tar --extract --directory $2
	$(call godot_addon,$2)
	echo res://addons/skinlight/skinlight.gdextension >$2/.godot/extension_list.cfg
	$(GODOT_CHECKED) --path $2 --headless --quiet --import
endef

TESTS += test-godot

.PHONY: godot godot-project godot-times godot-sample-copy godot-tests-copy test-godot test-godot-addon \
	test-godot-editor test-godot-sample

godot: godot-sample-copy ## Run the Godot sample, which writes out/godot.png
	@mkdir -p $(OUT)
	$(GODOT_CHECKED) --path $(GODOT_SAMPLE) --script tools/picture.gd -- $(abspath $(OUT))/godot.png

godot-project: $(GODOT_LINUX) $(GODOT_BUST) lib-only ## Put the addon and the bust into samples/godot, to open it in Godot
	$(call godot_addon,samples/godot)
	cp $(GODOT_BUST) samples/godot/bust

godot-times: godot-sample-copy ## Time skinlight beside Godot's own scattering; ARGS are WIDTH HEIGHT FRAMES
	GODOT_TIMEOUT=1800 $(GODOT_CHECKED) --path $(GODOT_SAMPLE) --script tools/times.gd -- $(ARGS)

test-godot: test-godot-addon test-godot-editor test-godot-sample ## Check the Godot addon's pixels, in a game and in the editor

test-godot-addon: godot-tests-copy
	$(GODOT_CHECKED) --path $(GODOT_TESTS) --gpu-validation --script main.gd -- $(ARGS)

test-godot-editor: godot-tests-copy
	$(GODOT_CHECKED) --path $(GODOT_TESTS) --editor res://editor/scene.tscn -- --check-editor

test-godot-sample: godot-sample-copy
	$(GODOT_CHECKED) --path $(GODOT_SAMPLE) --resolution 320x180 --quit-after 2

godot-sample-copy: $(GODOT_LINUX) $(GODOT_BUST) lib-only
	install -D -m 644 $(GODOT_BUST) $(GODOT_SAMPLE)/bust/bust.glb
	$(call godot_project,samples/godot,$(GODOT_SAMPLE))

godot-tests-copy: $(GODOT_LINUX) lib-only
	$(call godot_project,tests/godot,$(GODOT_TESTS))

$(GODOT_HEADER): | $(GODOT_NEEDS)
	@mkdir -p $(@D)
	cd $(@D) && $(abspath $(GODOT_RUN)) --headless --quiet --dump-gdextension-interface

$(GODOT_LINUX): $(GODOT_NATIVE) $(GODOT_HEADER) include/skinlight.h | lib-only
	$(CC) $(GODOT_FLAGS) -fPIC -fvisibility=hidden -L$(LIB_DIR) -lskinlight -Wl,-z,defs,-rpath,'$$ORIGIN' -o $@

$(GODOT_WINDOWS): $(GODOT_NATIVE) $(GODOT_HEADER) include/skinlight.h | windows-dll
	$(WINDOWS_CC) $(GODOT_FLAGS) -s -static-libgcc -Wl,--no-insert-timestamp $(WINDOWS_LIB_DIR)/libskinlight.dll.a -o $@

$(GODOT_BUST): samples/godot/bust/export.c $(SAMPLE_COMMON_OBJECTS)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -Isamples/common $^ -lm -o $(@D)/export-bust
	$(@D)/export-bust $@
