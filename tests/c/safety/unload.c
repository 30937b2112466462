// Loads the library given, draws with it on a thread, and unloads it before that thread ends, again and again. A
// destructor left in unmapped code would crash there, and LeakSanitizer finds whatever an unloaded copy kept.
#define _GNU_SOURCE
#include <pthread.h>

#include "edge.h"
#include "loaded.h"

enum { LOADS = 10 };

static const char *path;
static host the_host;

static void on_log(void *count, skinlight_log_level level, const char *message) {
    (void)level, (void)message;
    ++*(int *)count;
}

static void *without_a_context(void *unused) {
    CHECK_THAT(library = dlopen(path, RTLD_NOW), "%s", dlerror());
    CHECK_FAILS(skinlight_apply(NULL, NULL), NULL_POINTER, "context");
    CHECK(!dlclose(library));
    CHECK_THAT(!dlopen(path, RTLD_NOW | RTLD_NOLOAD), "the library stays loaded, though it has made no context");
    return unused;
}

static void *with_a_context(void *unused) {
    CHECK_THAT(library = dlopen(path, RTLD_NOW), "%s", dlerror());
    int messages = 0;
    skinlight_vulkan_device device = host_describe(&the_host);
    skinlight_options options = {.struct_size = sizeof options, .log = on_log, .log_user_data = &messages};
    skinlight_context *context;
    CHECK_OK(skinlight_create_vulkan(&device, &options, &context));
    edge scene;
    edge_create(&the_host, &scene);
    edge_set_profile(context, 0);
    CHECK_FAILS(skinlight_apply(context, NULL), NULL_POINTER, "frame");
    CHECK_OK(skinlight_apply(context, &scene.frame));
    CHECK_OK(skinlight_destroy(context));
    edge_check(&the_host, &scene.output, VK_IMAGE_LAYOUT_GENERAL, "loaded at run time");
    edge_destroy(&the_host, &scene);
    CHECK(messages == 1 && !dlclose(library));
    return unused;
}

int main(int count, char **arguments) {
    CHECK(count == 2);
    path = arguments[1];
    host_create(&the_host, VK_API_VERSION_1_1);
    for (int load = 0; load < 2 * LOADS; load++) {
        pthread_t thread;
        CHECK(!pthread_create(&thread, NULL, load < LOADS ? without_a_context : with_a_context, NULL));
        CHECK(!pthread_join(thread, NULL));
    }
    // With those threads gone, nothing but the library's own doing holds it.
    CHECK(!dlclose(dlopen(path, RTLD_NOW)));
    CHECK_THAT(dlopen(path, RTLD_NOW | RTLD_NOLOAD), "the library has been unmapped after making a context");
    host_destroy(&the_host);
    return 0;
}
