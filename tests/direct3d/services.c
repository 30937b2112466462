// What a context offers beside pixels.
#include "shared.h"

void timings(void) {
    skinlight_timing passes[32] = {{.struct_size = sizeof *passes}};
    uint32_t count = 0;
    CHECK_OK(skinlight_set_timing(context, 1));
    apply("timed");
    check_edge(&scene.output, CLOSE, "timed");
    CHECK_OK(skinlight_get_timings(context, passes, COUNT(passes), &count));
    CHECK(count > 0 && passes[0].label[0] && passes[0].milliseconds >= 0);
    CHECK_OK(skinlight_set_timing(context, 0));
}

static void count_compilations(void *count, skinlight_log_level level, const char *message) {
    (void)level;
    *(int *)count += strstr(message, "with FXC") != NULL;
}

// A context that is given another's pipeline cache does not run FXC.
void saved_shaders(void) {
    apply("the first context");
    uint64_t size = 0;
    CHECK_OK(skinlight_save_pipeline_cache(context, NULL, 0, &size));
    void *cache = allocate(size, 1);
    CHECK_OK(skinlight_save_pipeline_cache(context, cache, size, &size));

    int compilations = 0;
    const skinlight_options options = {sizeof options, SKINLIGHT_LOG_LEVEL_DEBUG, count_compilations,
                                       .log_user_data = &compilations};
    skinlight_context *shared = context;
    context = create_context(&options);
    CHECK_OK(skinlight_load_pipeline_cache(context, cache, size));
    paint_matte(&scene.output);
    apply("from the cache");
    check_edge(&scene.output, CLOSE, "from the cache");
    CHECK_THAT(compilations == 0, "FXC ran %d times", compilations);

    // A shader that the cache lacks shows that the count works.
    scene.scattering.debug_view = SKINLIGHT_DEBUG_VIEW_LINEAR_DEPTH;
    apply("a new shader");
    CHECK(compilations > 0);
    CHECK_OK(skinlight_destroy(context));
    context = shared;
    free(cache);
}
