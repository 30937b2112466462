# The C API: its header, and the C programs that test the built library. Each tests/c/test_NAME.c is one program.
# `make test` runs them through safety.mk.

CAPI_BUILD := $(BUILD)/capi
CAPI_NAMES := $(patsubst tests/c/test_%.c,%,$(wildcard tests/c/test_*.c))
CAPI_SUPPORT := $(patsubst tests/c/%.c,$(CAPI_BUILD)/%.o,$(filter-out tests/c/test_%,$(wildcard tests/c/*.c)))
CAPI_HEADERS := include/skinlight.h $(wildcard tests/c/*.h)
CAPI_FLAGS := -g -O1 -fsanitize=address -fno-omit-frame-pointer
CAPI_LIBS := -lvulkan -lm -ldl -lpthread
CAPI_RUN := ASAN_OPTIONS=quarantine_size_mb=16 LSAN_OPTIONS=suppressions=tests/c/leaks.supp:print_suppressions=0
CAPI_NEEDS := $(call needs,gcc g++ binutils $(VULKAN_PACKAGES))

.PHONY: header unity-bindings shading-includes test-capi test-capi-header test-capi-static $(CAPI_NAMES:%=test-capi-%)

header: ## Generate the C headers, the C# declarations and the shader includes again
	$(CARGO) run --example generate

# Their earlier names.
unity-bindings shading-includes: header

test-capi: test-capi-header test-capi-static $(CAPI_NAMES:%=test-capi-%) ## Run the C tests, under sanitizers

# The header stands alone in C and C++, no struct has padding for a later field to land in, and the library exports
# exactly what the header declares, besides what Unity calls.
test-capi-header: lib | $(CAPI_NEEDS)
	$(CC) $(CFLAGS) -pedantic -Wpadded -fsyntax-only -x c include/skinlight.h
	$(CXX) $(CXXFLAGS) -pedantic -fsyntax-only -x c++ include/skinlight.h
	diff <($(CC) -E -P include/skinlight.h | grep -oP '\bskinlight_\w+(?=\()' | sort) \
		<(nm -D --defined-only --format=just-symbols $(LIB_DIR)/libskinlight.so | grep -vE '^(UnityPlugin|skinlight_unity_)' | sort)

$(CAPI_NAMES:%=test-capi-%): test-capi-%: $(CAPI_BUILD)/test_% lib
	$(CAPI_RUN) $<

test-capi-static: $(CAPI_BUILD)/test_minimal.o $(CAPI_SUPPORT) lib
	$(CC) $(CAPI_FLAGS) $(filter %.o,$^) $(LIB_DIR)/libskinlight.a -Wl,--gc-sections $(CAPI_LIBS) -o $(CAPI_BUILD)/static
	$(CAPI_RUN) $(CAPI_BUILD)/static

$(CAPI_NAMES:%=$(CAPI_BUILD)/test_%): %: %.o $(CAPI_SUPPORT) | lib
	$(CC) $(CAPI_FLAGS) $^ $(LINK_SKINLIGHT) $(CAPI_LIBS) -o $@

$(CAPI_BUILD)/%.o: tests/c/%.c $(CAPI_HEADERS) | $(CAPI_NEEDS)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(CAPI_FLAGS) -iquote tests/c -c $< -o $@
