// The calling thread's CPU time for one steady 1080p call, in this library and in an earlier one, side by side.
//
// The libraries take turns, and each call is waited for outside its time. Draws are given no vertices and passes one
// pixel, so that a software driver does not flush the CPU's caches between calls. Every command is still recorded and
// submitted. There is no validation layer.
#define _GNU_SOURCE
#include <time.h>

#include "frames.h"
#include "game.h"
#include "loaded.h"
#include "random.h"

enum { WARM_UP = 8, CALLS_IN_A_TURN = 10 };

typedef struct way {
    const char *name;
    void *library;
    skinlight_context *context;
    bool records;
    double *microseconds;
} way;

static host the_host;
static frames the_frames;
static game scene;

RESULT(skinlight_record, (skinlight_context * c, const skinlight_commands *b, const skinlight_frame *f), (c, b, f))

static void draw_nothing(VkCommandBuffer commands, uint32_t vertices, uint32_t instances, uint32_t first_vertex,
                         uint32_t first_instance) {
    (void)vertices;
    vkCmdDraw(commands, 0, instances, first_vertex, first_instance);
}

static void begin_small_pass(VkCommandBuffer commands, const VkRenderPassBeginInfo *info, VkSubpassContents contents) {
    VkRenderPassBeginInfo small = *info;
    small.renderArea.extent = (VkExtent2D){1, 1};
    vkCmdBeginRenderPass(commands, &small, contents);
}

static PFN_vkVoidFunction device_loader(VkDevice device, const char *name) {
    if (!strcmp(name, "vkCmdDraw")) return (PFN_vkVoidFunction)draw_nothing;
    if (!strcmp(name, "vkCmdBeginRenderPass")) return (PFN_vkVoidFunction)begin_small_pass;
    return vkGetDeviceProcAddr(device, name);
}

static PFN_vkVoidFunction loader(VkInstance instance, const char *name) {
    return strcmp(name, "vkGetDeviceProcAddr") ? vkGetInstanceProcAddr(instance, name)
                                               : (PFN_vkVoidFunction)device_loader;
}

static double thread_microseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return now.tv_sec * 1e6 + now.tv_nsec * 1e-3;
}

static double time_call(const way *way) {
    skinlight_commands commands = way->records ? frames_begin(&the_frames) : (skinlight_commands){0};
    double start = thread_microseconds();
    CHECK_OK(way->records ? skinlight_record(way->context, &commands, &scene.frame)
                          : skinlight_apply(way->context, &scene.frame));
    double spent = thread_microseconds() - start;
    if (way->records) frames_submit(&the_frames, &commands);
    CHECK_VK(vkQueueWaitIdle(the_host.queue));
    return spent;
}

static int ascending(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void *load(const char *path) {
    void *loaded = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    CHECK_THAT(loaded, "%s", dlerror());
    return loaded;
}

int main(int count, char **arguments) {
    CHECK_THAT(count == 3, "usage: %s EARLIER/libskinlight.so THIS/libskinlight.so", arguments[0]);
    void *earlier = load(arguments[1]), *current = library = load(arguments[2]);
    way ways[] = {{.name = "earlier skinlight_apply", .library = earlier},
                  {.name = "skinlight_apply", .library = current},
                  {.name = "skinlight_record", .library = current, .records = true}};
    int calls = setting("TURNS", 30) * CALLS_IN_A_TURN;
    host_create_unchecked(&the_host);
    the_frames = frames_create(&the_host);
    game_create(&the_host, &scene, GAME_WIDTH, GAME_HEIGHT, 1);
    skinlight_vulkan_device device = host_describe(&the_host);
    device.get_instance_proc_addr = (skinlight_function)loader;

    for (int call = 0; call < calls; call += CALLS_IN_A_TURN) {
        for (way *way = ways; way < ways + COUNT(ways); way++) {
            library = way->library;
            game_describe(&scene);
            if (call == 0) {
                CHECK_OK(skinlight_create_vulkan(&device, NULL, &way->context));
                CHECK(way->microseconds = calloc(calls, sizeof(double)));
            }
            for (int warming = call ? 1 : WARM_UP; warming > 0; warming--) time_call(way);
            for (int index = 0; index < CALLS_IN_A_TURN; index++) way->microseconds[call + index] = time_call(way);
        }
    }

    frames_destroy(&the_frames);
    printf("%-24s %9s %19s %8s\n", "microseconds", "median", "quartiles", "ratio");
    for (way *way = ways; way < ways + COUNT(ways); way++) {
        double *sorted = way->microseconds;
        qsort(sorted, calls, sizeof *sorted, ascending);
        printf("%-24s %9.0f %9.0f %9.0f %8.3f\n", way->name, sorted[calls / 2], sorted[calls / 4], sorted[3 * calls / 4],
               sorted[calls / 2] / ways[0].microseconds[calls / 2]);
        library = way->library;
        CHECK_OK(skinlight_destroy(way->context));
    }
    game_destroy(&the_host, &scene);
    host_destroy(&the_host);
    return 0;
}
