# The schedule through the C API, and the sample executor. It uses the variables of capi.mk.

PLAN_BUILD := $(BUILD)/plan
PLAN_SHADERS := $(PLAN_BUILD)/shaders

TESTS += test-plan

.PHONY: test-plan test-plan-executor test-plan-languages

test-plan: test-plan-executor test-plan-languages ## Hold a C executor to the library's pixels, and check each language

test-plan-executor: $(PLAN_BUILD)/test_executor lib
	$(CAPI_RUN) $<

# A second process, at other addresses, must give the same hashes and the same code.
test-plan-languages: $(PLAN_BUILD)/test_planner lib | $(call needs,glslang-tools spirv-tools)
	rm -rf $(PLAN_SHADERS) && mkdir -p $(PLAN_SHADERS)/{first,second}
	for run in first second; do $(CAPI_RUN) $< $(PLAN_SHADERS)/$$run; done
	diff --recursive --brief $(PLAN_SHADERS)/{first,second}
	cd $(PLAN_SHADERS)/first && for file in *.spv; do spirv-val --target-env vulkan1.0 $$file; done
	cd $(PLAN_SHADERS)/first && glslangValidator *.glsl | sed "/\.glsl$$/d"
	cd $(PLAN_SHADERS)/first && for file in *.hlsl; do glslangValidator --quiet -V -D -e main -o $$file.out $$file; done

$(PLAN_BUILD)/test_executor: samples/executor/executor.c samples/executor/executor.h

$(PLAN_BUILD)/test_%: tests/plan/test_%.c $(CAPI_SUPPORT) $(CAPI_HEADERS) | lib
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(CAPI_FLAGS) -iquote tests/c -iquote samples/executor $(filter %.c %.o,$^) $(LINK_SKINLIGHT) \
		$(CAPI_LIBS) -o $@
