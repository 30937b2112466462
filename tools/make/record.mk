# Recording into the host's command buffer. It uses the variables of capi.mk. `make test` runs each of these tests
# already, among the C tests and the Rust tests.

CALL_BENCH := $(BUILD)/capi/bench/call
CALL_BENCH_SOURCES := tests/c/bench/call.c $(patsubst %,tests/c/%.c,host edge transfer frames game)
EARLIER ?= $(LIB_DIR)/libskinlight.so

.PHONY: test-record bench-call

test-record: $(addprefix test-capi-,record counts texels cache findings) ## Test recording into a host's command buffer

bench-call: $(CALL_BENCH) lib ## Time one call's CPU work, beside that of the library EARLIER
	$< $(abspath $(EARLIER) $(LIB_DIR)/libskinlight.so)

# With no sanitizer, which would slow every allocation. It loads both libraries itself, so the helpers that call one by
# name are left out.
$(CALL_BENCH): $(CALL_BENCH_SOURCES) $(CAPI_HEADERS) | $(CAPI_NEEDS)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -iquote tests/c -ffunction-sections -Wl,--gc-sections $(CALL_BENCH_SOURCES) $(CAPI_LIBS) -o $@
