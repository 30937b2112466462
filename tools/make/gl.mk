# OpenGL: one C program, run under AddressSanitizer in each kind of context. The C++ wrapper is tested on its scene.

GL_BUILD := $(BUILD)/gl
GL_TEST := $(GL_BUILD)/test
GL_HEADERS := $(wildcard tests/gl/*.h) tests/c/check.h include/skinlight.h
GL_FLAGS := -g -O1 -fsanitize=address
GL_LIBS = $(LINK_SKINLIGHT) -lEGL -lGL -lX11 -lm
GL_PACKAGES := gcc g++ libc6-dev libegl-dev libgl-dev libgles-dev libgl1-mesa-dri libx11-dev xvfb xauth
GL_NEEDS := $(call needs,$(GL_PACKAGES))
# Mesa's overrides make older contexts, without the extensions that they need not have. Mesa then raises an error at
# their enums, and tests/gl/bare.c hides the rest.
GL_43 := MESA_GL_VERSION_OVERRIDE=4.3 MESA_EXTENSION_OVERRIDE='-GL_ARB_buffer_storage -GL_ARB_clip_control \
	-GL_ARB_query_buffer_object'
GL_ES_31 := MESA_GLES_VERSION_OVERRIDE=3.1 MESA_EXTENSION_OVERRIDE='-GL_OES_texture_view -GL_OES_viewport_array \
	-GL_OES_draw_buffers_indexed -GL_EXT_buffer_storage -GL_EXT_clip_control'
GL_33 := MESA_GL_VERSION_OVERRIDE=3.3 MESA_GLSL_VERSION_OVERRIDE=330
GL_LATER := ARB_ES3_compatibility ARB_base_instance ARB_buffer_storage ARB_clip_control ARB_compute_shader \
	ARB_draw_buffers_blend ARB_gpu_shader5 ARB_query_buffer_object ARB_sample_shading ARB_shader_image_load_store \
	ARB_shader_storage_buffer_object ARB_shading_language_420pack ARB_stencil_texturing ARB_tessellation_shader \
	ARB_texture_cube_map_array ARB_texture_view ARB_transform_feedback2 ARB_viewport_array
GL_BARE := MESA_EXTENSION_OVERRIDE='$(GL_LATER:%=-GL_%)'

# On pictures this small, llvmpipe's threads cost more than they save.
test-gl test-cpp: export LP_NUM_THREADS := 0

TESTS += test-gl test-cpp

.PHONY: test-gl test-cpp

test-gl: $(GL_TEST) lib ## Run the OpenGL tests, on EGL and GLX
	$< core
	$< compatibility
	$< es
	$(GL_ES_31) $< es
	$(GL_43) xvfb-run -a $< glx
	$(GL_33) $< core
	$(GL_33) $(GL_BARE) $< core bare
	$(subst 3.3,3.3COMPAT,$(GL_33)) $(GL_BARE) $< compatibility bare
	MESA_GLES_VERSION_OVERRIDE=3.0 $(GL_BARE) $< es bare
	MESA_GL_VERSION_OVERRIDE=3.2 $< core too-old

test-cpp: $(GL_BUILD)/wrapper11 $(GL_BUILD)/wrapper20 lib ## Test the C++ wrapper, with exceptions and without
	$(GL_BUILD)/wrapper11
	$(GL_BUILD)/wrapper20

$(GL_TEST): $(patsubst tests/gl/%.c,$(GL_BUILD)/%.o,$(wildcard tests/gl/*.c)) | lib
	$(CC) $(GL_FLAGS) $^ $(GL_LIBS) -o $@

$(GL_BUILD)/wrapper11: GL_DIALECT := -std=c++11 -fno-exceptions -fno-rtti
$(GL_BUILD)/wrapper20: GL_DIALECT := -std=c++20
$(GL_BUILD)/wrapper11 $(GL_BUILD)/wrapper20: tests/gl/wrapper.cpp bindings/cpp/skinlight.hpp \
		$(addprefix $(GL_BUILD)/,host.o snapshot.o wall.o) | lib
	$(CXX) $(CXXFLAGS) $(GL_DIALECT) -pedantic -Wshadow $(GL_FLAGS) -Ibindings/cpp $(filter-out %.hpp,$^) $(GL_LIBS) -o $@

# The names that a header declares before a line, as C strings. The preprocessor finds the header.
gl_functions = $(CC) -E -dD -DGL_GLEXT_PROTOTYPES -include $1 -x c /dev/null \
	| sed -n '/$2/,$$d; s/.* \**\(gl[A-Z][A-Za-z0-9_]*\) (.*/"\1",/p' > $@

$(GL_BUILD)/functions_33.inc: | $(GL_NEEDS)
	@mkdir -p $(@D)
	$(call gl_functions,GL/glcorearb.h,define GL_VERSION_4_0)

$(GL_BUILD)/functions_es30.inc: | $(GL_NEEDS)
	@mkdir -p $(@D)
	$(call gl_functions,GLES3/gl3.h,define GL_ES_VERSION_3_1)

$(GL_BUILD)/bare.o: $(GL_BUILD)/functions_33.inc $(GL_BUILD)/functions_es30.inc

$(GL_BUILD)/%.o: tests/gl/%.c $(GL_HEADERS) | $(GL_NEEDS)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(GL_FLAGS) -I$(GL_BUILD) -c $< -o $@
