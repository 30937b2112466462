// The sample executor gives the library's own pixels, under the validation layer, and does nothing twice.
#include <math.h>

#include "executor.h"
#include "rich.h"

#define GENERAL VK_IMAGE_LAYOUT_GENERAL

static host gpu;
static edge images;
static skinlight_context *context;
static skinlight_planner *planner;
static Executor *executor;
static skinlight_schedule schedule = {.struct_size = sizeof schedule};

static void execute(void) {
    VkCommandBuffer commands = host_begin(&gpu);
    executor_record(executor, commands, &schedule);
    host_submit(&gpu, commands);
    host_wait(&gpu);
}

static void set_profile(uint32_t slot, skinlight_preset preset) {
    skinlight_profile profile;
    CHECK_OK(skinlight_profile_init(&profile, sizeof profile));
    profile.preset = preset;
    CHECK_OK(skinlight_set_profile(context, slot, &profile));
    CHECK_OK(skinlight_set_planner_profile(planner, slot, &profile));
}

// Runs a frame, or else a light map, both ways. The two may round a half float differently, and no more.
static void compare(const char *what, const skinlight_frame *frame, const skinlight_light_map *map) {
    static pixels expected, found;
    image_write(&gpu, &images.output, edge_color()->rgba, GENERAL);
    CHECK_OK(frame ? skinlight_apply(context, frame) : skinlight_apply_light_map(context, map));
    image_read(&gpu, &images.output, GENERAL, expected.rgba);

    image_write(&gpu, &images.output, edge_color()->rgba, GENERAL);
    CHECK_OK(frame ? skinlight_plan_frame(planner, frame, &schedule) : skinlight_plan_light_map(planner, map, &schedule));
    execute();
    image_read(&gpu, &images.output, GENERAL, found.rgba);

    float effect = 0;
    for (size_t i = 0; i < COUNT(found.rgba); i++) {
        float wanted = expected.rgba[i];
        CHECK_THAT(fabsf(found.rgba[i] - wanted) <= fabsf(wanted) / 1024, "%s: value %zu is %g, not %g", what, i,
                   found.rgba[i], wanted);
        effect = fmaxf(effect, fabsf(wanted - edge_color()->rgba[i]));
    }
    CHECK_THAT(effect > 0.02f, "%s changes nothing", what);
}

static void check_counts(ExecutorCounts before, uint32_t pipelines, uint32_t textures, uint32_t uploads) {
    ExecutorCounts after = executor_counts(executor);
    CHECK(after.pipelines == before.pipelines + pipelines && after.textures == before.textures + textures);
    CHECK(after.uploads == before.uploads + uploads);
}

static void test_plain_frames(void) {
    compare("the required inputs", &images.frame, NULL);
    ExecutorCounts before = executor_counts(executor);
    compare("a steady frame", &images.frame, NULL);
    check_counts(before, 0, 0, 0);

    // Scratch still holds the larger frame where this one has its border.
    images.frame.viewport = (skinlight_rect){13, 3, 61, 18};
    compare("a smaller viewport", &images.frame, NULL);
    CHECK(executor_counts(executor).textures == before.textures);
    edge_describe(&images);

    set_profile(0, SKINLIGHT_PRESET_WAX);
    compare("another profile", &images.frame, NULL);

    images.frame.color = images.scattering.matte = &images.output.texture;
    images.scattering.matte_channel = SKINLIGHT_CHANNEL_A;
    compare("in place", &images.frame, NULL);
    edge_describe(&images);
}

static void test_every_input(void) {
    rich rich;
    rich_describe(&rich, &images);
    CHECK_OK(skinlight_plan_ahead(planner, &rich.edge.frame, &schedule));
    CHECK(schedule.pass_count == 0 && schedule.draw_count == 0 && schedule.program_count > 0);
    execute();
    ExecutorCounts before = executor_counts(executor);
    compare("every input", &rich.edge.frame, NULL);
    check_counts(before, 0, 0, 0);
    rich.edge.scattering.light_count = 0;
    compare("no lights", &rich.edge.frame, NULL);
    CHECK(executor_counts(executor).pipelines == before.pipelines);

    // The profile map's skin has slot 255, so the tables grow.
    set_profile(255, SKINLIGHT_PRESET_MARBLE);
    compare("a later slot", &rich.edge.frame, NULL);
    CHECK(executor_counts(executor).uploads > before.uploads);
    compare("a light map", NULL, &rich.map);
}

int main(void) {
    host_create(&gpu, VK_API_VERSION_1_1);
    edge_create(&gpu, &images);
    context = host_create_context(&gpu);
    skinlight_planner_options options = {sizeof options, SKINLIGHT_LANGUAGE_SPIRV, SKINLIGHT_API_VULKAN, 0};
    CHECK_OK(skinlight_create_planner(&options, &planner));
    executor = executor_create(gpu.physical_device, gpu.device, planner);

    test_plain_frames();
    test_every_input();

    executor_destroy(executor);
    CHECK_OK(skinlight_destroy_planner(planner));
    CHECK_OK(skinlight_destroy(context));
    edge_destroy(&gpu, &images);
    host_destroy(&gpu);
    return 0;
}
