// A saved pipeline cache reaches the next context's driver. A damaged or foreign one never does.
#include "edge.h"
#include "spy.h"

static host the_host;
static edge scene;
static char *saved;
static uint64_t saved_size;

static void draw_and_destroy(skinlight_context *context, const char *what) {
    edge_set_profile(context, 0);
    image_write(&the_host, &scene.output, edge_matte()->rgba, VK_IMAGE_LAYOUT_GENERAL);
    CHECK_OK(skinlight_apply(context, &scene.frame));
    edge_check(&the_host, &scene.output, VK_IMAGE_LAYOUT_GENERAL, what);
    CHECK_OK(skinlight_destroy(context));
    CHECK(spy.objects == 0);
}

static void saving(void) {
    skinlight_context *context = spy_create_context(&the_host);
    CHECK_OK(skinlight_prepare(context, &scene.frame));
    CHECK_OK(skinlight_save_pipeline_cache(context, NULL, 0, &saved_size));
    CHECK(saved = malloc(saved_size));
    uint64_t written = 0;
    CHECK_FAILS(skinlight_save_pipeline_cache(context, saved, saved_size - 1, &written), INVALID_ARGUMENT, "capacity");
    CHECK_FAILS(skinlight_save_pipeline_cache(context, NULL, saved_size, &written), NULL_POINTER, "data");
    CHECK_FAILS(skinlight_save_pipeline_cache(context, saved, saved_size, NULL), NULL_POINTER, "size");
    CHECK(written == 0);
    CHECK_OK(skinlight_save_pipeline_cache(context, saved, saved_size, &written));
    CHECK(written == saved_size);
    CHECK_OK(skinlight_destroy(context));
}

static void restoring(void) {
    skinlight_context *context = spy_create_context(&the_host);
    CHECK_OK(skinlight_load_pipeline_cache(context, saved, saved_size));
    // The driver's own bytes are the last of the saved ones.
    CHECK(spy.cache_size >= sizeof(VkPipelineCacheHeaderVersionOne) && spy.cache_size < saved_size);
    CHECK(!memcmp(&spy.cache_header, saved + saved_size - spy.cache_size, sizeof spy.cache_header));
    draw_and_destroy(context, "from a cache");
}

static void refusing(void) {
    spy.driver_version_change = 1;
    skinlight_context *context = spy_create_context(&the_host);
    CHECK_OK(skinlight_load_pipeline_cache(context, saved, saved_size));
    CHECK_THAT(spy.cache_size == 0, "another driver was given the cache");
    CHECK_OK(skinlight_destroy(context));

    spy.driver_version_change = 0;
    context = spy_create_context(&the_host);
    CHECK_FAILS(skinlight_load_pipeline_cache(context, NULL, saved_size), NULL_POINTER, "data");
    CHECK_FAILS(skinlight_load_pipeline_cache(context, saved, UINT64_MAX), INVALID_ARGUMENT, "size");
    for (uint64_t place = 0; place < saved_size; place += 1 + saved_size / 200) {
        CHECK_FAILS(skinlight_load_pipeline_cache(context, saved, place), INVALID_ARGUMENT, "damaged");
        saved[place] ^= 1;
        CHECK_FAILS(skinlight_load_pipeline_cache(context, saved, saved_size), INVALID_ARGUMENT, "damaged");
        saved[place] ^= 1;
    }
    CHECK_THAT(spy.cache_size == 0, "the driver was given a damaged cache");
    draw_and_destroy(context, "after damaged caches");
}

int main(void) {
    host_create(&the_host, VK_API_VERSION_1_1);
    edge_create(&the_host, &scene);
    saving();
    restoring();
    refusing();
    free(saved);
    edge_destroy(&the_host, &scene);
    host_destroy(&the_host);
    return 0;
}
