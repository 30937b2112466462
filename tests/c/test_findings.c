// The input check on recorded calls: its answer comes with the serial that the host reports, and never by waiting.
#include "edge.h"
#include "frames.h"
#include "spy.h"

static host the_host;
static skinlight_context *context;
static frames the_frames;
static edge scene;

// lavapipe 22.3 loses a shader of its own in each frame that checks a light's map. Vulkan objects are still counted.
const char *__lsan_default_suppressions(void) { return "leak:libvulkan_lvp.so"; }

static skinlight_findings findings(void) {
    skinlight_findings found = {.struct_size = sizeof found};
    CHECK_OK(skinlight_get_findings(context, &found));
    return found;
}

static void record(bool is_submitted) {
    scene.scattering.flags = SKINLIGHT_SCATTERING_CHECK_INPUTS;
    skinlight_commands commands = frames_begin(&the_frames);
    CHECK_OK(skinlight_record(context, &commands, &scene.frame));
    if (is_submitted) frames_submit(&the_frames, &commands);
}

// Checks the frame as it is described, and then describes it afresh.
static void expect(uint32_t flags, const char *words) {
    uint64_t calls = findings().calls;
    record(true);
    CHECK_THAT(findings().calls == calls, "a call that is not reported finished has findings");
    frames_finish(&the_frames, context);
    skinlight_findings found = findings();
    CHECK_THAT(found.calls == calls + 1 && found.flags == flags && strstr(found.message, words), "flags are %u: %s",
               found.flags, found.message);
    edge_describe(&scene);
}

// The wall is 3 mm thick, and lit from behind. `radius` gives the map's texels their size.
static void light_through_a_fitted_view(float radius, float sideways, uint32_t flags, const char *words) {
    enum { SIZE = 64 };
    skinlight_light light;
    CHECK_OK(skinlight_light_init(&light, sizeof light));
    light.direction[2] = 1;
    skinlight_light_fit fit;
    CHECK_OK(skinlight_light_fit_init(&fit, sizeof fit));
    fit.size = SIZE, fit.radius = radius, fit.center[0] = sideways, fit.center[2] = -EDGE_DISTANCE;
    fit.depth_encoding = SKINLIGHT_DEPTH_ENCODING_ZERO_TO_ONE;
    skinlight_camera camera = {.struct_size = sizeof camera};
    CHECK_OK(skinlight_fit_light_view(&light, &fit, &camera));
    float back_in_view = camera.view[10] * (-EDGE_DISTANCE - 0.003f) + camera.view[14];

    image map = image_create(&the_host, VK_FORMAT_D32_SFLOAT, SIZE, SIZE, 1, 1, USAGE_DEPTH);
    image_write_depth(&the_host, &map, camera.projection[10] * back_in_view + camera.projection[14], NULL,
                      VK_IMAGE_LAYOUT_GENERAL);
    map.texture.state = SKINLIGHT_STATE_GENERAL;
    skinlight_shadow_view view = {.struct_size = sizeof view, .camera = &camera};
    light.skin_map = &map.texture, light.skin_views = &view, light.skin_view_count = 1;
    scene.scattering.lights = &light, scene.scattering.light_count = 1;
    expect(flags, words);
    image_destroy(&the_host, &map);
}

int main(void) {
    host_create(&the_host, VK_API_VERSION_1_1);
    edge_create(&the_host, &scene);
    the_frames = frames_create(&the_host);
    context = spy_create_context(&the_host);
    edge_set_profile(context, 0);

    record(false);
    frames_finish(&the_frames, context);
    CHECK_THAT(findings().calls == 0, "a dropped buffer has findings");
    expect(0, "");
    edge_check(&the_host, &scene.output, VK_IMAGE_LAYOUT_GENERAL, "with the check");

    // These rows are not skin.
    scene.frame.viewport = (skinlight_rect){0, EDGE_SKIN_ROWS, EDGE_WIDTH, EDGE_HEIGHT - EDGE_SKIN_ROWS};
    expect(SKINLIGHT_FINDING_NO_SKIN, "matte");
    scene.scattering.meters_per_unit = 400;
    expect(SKINLIGHT_FINDING_KERNEL_TOO_SMALL, "a pixel covers 100 mm");
    light_through_a_fitted_view(0.03f, 0, 0, "");
    light_through_a_fitted_view(0.03f, 1, SKINLIGHT_FINDING_SHADOW_MISSES_SKIN, "lights[0]");
    light_through_a_fitted_view(1, 0, SKINLIGHT_FINDING_SHADOW_TOO_COARSE, "lights[0]");
    CHECK(!spy.calls[SPY_WaitForFences] && !spy.calls[SPY_QueueSubmit]);

    frames_destroy(&the_frames);
    CHECK_OK(skinlight_destroy(context));
    CHECK(spy.objects == 0);
    edge_destroy(&the_host, &scene);
    host_destroy(&the_host);
    return 0;
}
