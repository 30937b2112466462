# The C tests that are built in ways of their own, and the pinned ABI. It uses the variables of capi.mk.

SAFETY_HOST := host edge transfer
SAFETY_WRAPPED := malloc calloc realloc posix_memalign free

TESTS += test-safety

.PHONY: test-safety test-soak test-unload test-abi pin-abi

# The soak keeps one core busy for as long as all the rest take on another.
test-safety: ## Run the C tests with the soak, unloading and ABI tests
	$(MAKE) --jobs=2 --output-sync test-soak test-capi test-unload test-abi

test-soak: $(CAPI_BUILD)/safety/soak.o $(CAPI_SUPPORT) lib
	$(CC) $(CAPI_FLAGS) $(filter %.o,$^) $(LIB_DIR)/libskinlight.a -Wl,--gc-sections $(SAFETY_WRAPPED:%=-Wl,--wrap=%) \
		$(CAPI_LIBS) -o $(CAPI_BUILD)/soak
	$(CAPI_RUN) $(CAPI_BUILD)/soak

test-unload: $(CAPI_BUILD)/safety/unload.o $(SAFETY_HOST:%=$(CAPI_BUILD)/%.o) lib
	$(CC) $(CAPI_FLAGS) $(filter %.o,$^) $(CAPI_LIBS) -o $(CAPI_BUILD)/unload
	$(CAPI_RUN) $(CAPI_BUILD)/unload $(abspath $(LIB_DIR))/libskinlight.so

test-abi: lib | $(CAPI_NEEDS) $(call needs,python3)
	python3 tests/abi/abi.py check
	@mkdir -p $(CAPI_BUILD)
	$(CC) $(CFLAGS) $(CAPI_FLAGS) -iquote tests/abi/api1 -iquote tests/c tests/abi/first.c \
		$(patsubst %,tests/c/%.c,$(SAFETY_HOST) rich) $(LINK_SKINLIGHT) $(CAPI_LIBS) -o $(CAPI_BUILD)/first
	$(CAPI_RUN) $(CAPI_BUILD)/first

pin-abi: | $(call needs,gcc python3) ## Pin additions to the header, after raising SKINLIGHT_API_VERSION
	python3 tests/abi/abi.py pin
