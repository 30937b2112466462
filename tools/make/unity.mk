# Unity: the package in bindings/unity, and the stand-in for Unity in tests/unity.
#
# `$(call unity_package,FOLDER,BINARIES)` writes the whole package. The binaries go beside their checked-in .meta files:
#   libskinlight.so -> Plugins/Linux/x86_64/        skinlight.dll -> Plugins/Windows/x86_64/
# A UPM tarball is that folder under the name `package`.
#
# `$(call unity_weaken,ARCHIVE)` lets a program that links the static library define Unity's entry points itself.

UNITY_PACKAGE_NAME := com.skinlight.urp

define unity_package
rm -rf $1 && mkdir -p $1/Documentation~ && cp -r bindings/unity/. $1
cp docs/unity.md LICENSE-APACHE LICENSE-MIT $1/Documentation~
for meta in $1/Plugins/*/x86_64/*.meta; do \
	binary=$$(printf '%s\n' $2 | grep "/$$(basename $$meta .meta)$$" || true); \
	if [[ $$binary ]]; then cp -L $$binary $${meta%.meta}; else rm -r $${meta%/x86_64/*}{,.meta}; fi; \
done
endef

unity_weaken = objcopy --weaken-symbol=UnityPluginLoad --weaken-symbol=UnityPluginUnload $1

UNITY_BUILD := $(BUILD)/unity
UNITY_HEADERS := include/skinlight.h include/skinlight_unity.h $(wildcard tests/unity/*.h tests/c/*.h)
UNITY_SOURCES := tests/unity/unity.c tests/unity/script.c
UNITY_STAND_IN := $(UNITY_SOURCES) tests/unity/vulkan.c $(addprefix tests/c/,host.c transfer.c edge.c)
UNITY_CORE := $(wildcard bindings/unity/*/Core/*.cs)
UNITY_RUN := SKINLIGHT_LIBRARY=$(abspath $(LIB_DIR))/libskinlight.so
UNITY_NEEDS := $(call needs,gcc binutils $(VULKAN_PACKAGES))
UNITY_MONO_NEEDS := $(call needs,mono-mcs libmono-system-runtime-serialization4.0-cil)
UNITY_TESTS := $(addprefix test-unity-,header interfaces vulkan opengl d3d11 d3d12 static mono)
# On Vulkan the stand-in is never linked to skinlight. It is a shared object, whose calls bind after its dlopen.
UNITY_SHARED = $(CC) $(CFLAGS) -shared -fPIC -Wl,-z,lazy $(filter %.c,$^) -lvulkan -lm -ldl -lpthread

TESTS += test-unity

.PHONY: unity test-unity $(UNITY_TESTS)

unity: lib ## Write the Unity package, with the Linux library, to out/unity
	$(call unity_package,$(OUT)/unity/$(UNITY_PACKAGE_NAME),$(LIB_DIR)/libskinlight.so)

test-unity: $(UNITY_TESTS) ## Run the plugin in a stand-in for Unity, and its C# under Mono

test-unity-header: lib | $(UNITY_NEEDS)
	$(CC) $(CFLAGS) -pedantic -Wpadded -fsyntax-only -x c include/skinlight_unity.h
	diff <({ grep -oP '\bskinlight_unity_\w+(?=\()' include/skinlight_unity.h; printf 'UnityPlugin%s\n' Load Unload; } | sort) \
		<(nm -D --defined-only --format=just-symbols $(LIB_DIR)/libskinlight.so | grep -i unity | sort)

test-unity-interfaces:
	@mkdir -p $(UNITY_BUILD)
	sys=$$($(CARGO) metadata --format-version 1 --filter-platform $$(rustc --print host-tuple) | \
		grep -oP '"src_path":"\K[^"]*/unity-native-plugin-sys-[^/"]*/src(?=/lib\.rs")'); \
	UNITY_SYS=$$sys rustc --edition 2024 -D warnings --test tests/unity/interfaces.rs -o $(UNITY_BUILD)/interfaces
	$(UNITY_BUILD)/interfaces

test-unity-vulkan: $(UNITY_BUILD)/test_vulkan lib
	$(CAPI_RUN) $(UNITY_RUN) $<

$(UNITY_BUILD)/test_vulkan: tests/unity/test_vulkan.c $(UNITY_STAND_IN) $(UNITY_HEADERS) | $(UNITY_NEEDS)
	@mkdir -p $(@D)
	$(UNITY_SHARED) $(CAPI_FLAGS) -o $@.so
	$(CC) $(CAPI_FLAGS) -Wl,--allow-shlib-undefined $(abspath $@.so) -o $@

test-unity-opengl: $(UNITY_BUILD)/test_opengl lib
	$(UNITY_RUN) $< core
	$(UNITY_RUN) $< es

$(UNITY_BUILD)/test_opengl: tests/unity/test_opengl.c $(UNITY_SOURCES) $(UNITY_HEADERS) \
		$(addprefix $(GL_BUILD)/,host.o awkward.o snapshot.o wall.o) | lib
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(GL_FLAGS) $(filter-out %.h,$^) $(GL_LIBS) -ldl -lpthread -o $@

test-unity-d3d11 test-unity-d3d12: test-unity-%: $(DIRECT3D_BUILD)/unity-%.exe
	$(WINE) $<

$(DIRECT3D_BUILD)/unity-d3d11.exe: $(call direct3d_wall,d3d11)
$(DIRECT3D_BUILD)/unity-d3d12.exe: $(call direct3d_wall,d3d12)
$(DIRECT3D_BUILD)/unity-%.exe: tests/unity/test_%.c $(UNITY_SOURCES) $(UNITY_HEADERS) $(DIRECT3D_DLL)
	$(WINDOWS_CC) $(CFLAGS) $(call direct3d_includes,$*) $(filter-out %.h,$^) -l$* -ld3dcompiler_47 -o $@

test-unity-static: lib | $(UNITY_NEEDS)
	@mkdir -p $(UNITY_BUILD)
	$(call unity_weaken,$(LIB_DIR)/libskinlight.a $(UNITY_BUILD)/libskinlight.a)
	$(CC) $(CFLAGS) tests/unity/test_static.c $(UNITY_BUILD)/libskinlight.a -Wl,--gc-sections -lm -ldl -lpthread \
		-o $(UNITY_BUILD)/static
	$(UNITY_BUILD)/static
	rm $(UNITY_BUILD)/libskinlight.a

# The C# that needs the engine is only parsed.
test-unity-mono: $(UNITY_BUILD)/libstand_in.so lib | $(UNITY_MONO_NEEDS)
	mcs --parse -unsafe $$(find bindings/unity -name '*.cs')
	mcs -unsafe -warnaserror -nowarn:649 -r:System.Runtime.Serialization $(UNITY_CORE) tests/unity/mono/*.cs \
		-out:$(UNITY_BUILD)/bindings.exe
	$(UNITY_RUN) LD_LIBRARY_PATH=$(LIB_DIR):$(UNITY_BUILD) mono $(UNITY_BUILD)/bindings.exe $(UNITY_BUILD)/layouts.c
	$(CC) $(CFLAGS) -std=c11 -fsyntax-only $(UNITY_BUILD)/layouts.c

$(UNITY_BUILD)/libstand_in.so: $(UNITY_STAND_IN) $(UNITY_HEADERS) | $(UNITY_NEEDS)
	@mkdir -p $(@D)
	$(UNITY_SHARED) -o $@
