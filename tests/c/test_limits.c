// Each limit can be reached, and one more is refused before Vulkan is called. A steady frame makes nothing that costs.
#include "rich.h"
#include "spy.h"

static host the_host;
static skinlight_context *context;
static edge images;
static rich all;

#define REFUSED_AT_ONCE(call, words)          \
    spy_restart_counts();                     \
    CHECK_FAILS(call, LIMIT_EXCEEDED, words); \
    CHECK(spy.calls[SPY_ANY] == 0)

static void lights(void) {
    static skinlight_light many[SKINLIGHT_MAX_LIGHTS + 1];
    static skinlight_shadow_view views[SKINLIGHT_MAX_SHADOW_VIEWS + 1];
    rich_describe(&all, &images);
    for (size_t index = 0; index < COUNT(views); index++) views[index] = all.view;
    for (size_t index = 0; index < COUNT(many); index++) {
        many[index] = all.lights[1];
        many[index].shadow_views = views, many[index].shadow_view_count = SKINLIGHT_MAX_SHADOW_VIEWS;
    }
    all.edge.scattering.lights = many, all.edge.scattering.light_count = SKINLIGHT_MAX_LIGHTS;
    CHECK_OK(skinlight_apply(context, &all.edge.frame));
    many[3].shadow_view_count++;
    REFUSED_AT_ONCE(skinlight_apply(context, &all.edge.frame), "lights[3].shadow_views");
    all.edge.scattering.light_count++;
    REFUSED_AT_ONCE(skinlight_apply(context, &all.edge.frame), "lights has");
}

static void profiles(void) {
    skinlight_lobe lobes[SKINLIGHT_MAX_LOBES + 1];
    for (size_t index = 0; index < COUNT(lobes); index++) lobes[index] = (skinlight_lobe){{1, 1, 1}, 1 + index};
    skinlight_profile profile;
    CHECK_OK(skinlight_profile_init(&profile, sizeof profile));
    profile.model = SKINLIGHT_PROFILE_MODEL_GAUSSIANS, profile.lobes = lobes, profile.lobe_count = SKINLIGHT_MAX_LOBES;
    for (uint32_t slot = 0; slot < SKINLIGHT_MAX_PROFILES; slot++)
        CHECK_OK(skinlight_set_profile(context, slot, &profile));
    REFUSED_AT_ONCE(skinlight_set_profile(context, SKINLIGHT_MAX_PROFILES, &profile), "slot");
    profile.lobe_count++;
    REFUSED_AT_ONCE(skinlight_set_profile(context, 0, &profile), "lobe_count");

    edge_set_profile(context, images.scattering.profile = SKINLIGHT_MAX_PROFILES - 1);
    CHECK_OK(skinlight_apply(context, &images.frame));
    edge_check(&the_host, &images.output, VK_IMAGE_LAYOUT_GENERAL, "the last slot");
}

static void sizes(void) {
    VkPhysicalDeviceProperties properties;
    vkGetPhysicalDeviceProperties(the_host.physical_device, &properties);
    uint32_t most = properties.limits.maxImageDimension2D;
    most = most < SKINLIGHT_MAX_SIZE ? most : SKINLIGHT_MAX_SIZE;
    image strip = image_create(&the_host, VK_FORMAT_R16G16B16A16_SFLOAT, most, 2, 1, 1, USAGE_COLOR);
    image_transition(&the_host, &strip, VK_IMAGE_LAYOUT_UNDEFINED, VK_IMAGE_LAYOUT_GENERAL);
    strip.texture.state = SKINLIGHT_STATE_GENERAL;
    skinlight_frame frame = all.edge.frame;
    frame.color = &strip.texture, frame.output = NULL, frame.scattering = NULL;
    // Bloom's scratch textures have margins.
    frame.viewport = (skinlight_rect){24, 0, most - 24, 2};
    CHECK_OK(skinlight_apply(context, &frame));
    strip.texture.width++;
    REFUSED_AT_ONCE(skinlight_apply(context, &frame), "color");
    REFUSED_AT_ONCE(skinlight_prepare(context, &frame), "color");
    host_wait(&the_host);
    image_destroy(&the_host, &strip);
}

// Two cameras, a light map, a profile that is being edited, and timing.
static void busy_frame(int frame) {
    CHECK_OK(skinlight_set_preset(context, 0, frame % 2 ? SKINLIGHT_PRESET_WAX : SKINLIGHT_PRESET_MILK));
    CHECK_OK(skinlight_apply_light_map(context, &all.map));
    for (int camera = 0; camera < 2; camera++) {
        skinlight_rect viewport = {frame, 3, 40 + frame, 17};
        all.edge.frame.viewport = camera ? viewport : (skinlight_rect){0};
        // The second sees a part of what the first does, so it needs no more of any scratch texture.
        all.edge.camera = edge_camera();
        if (camera) all.edge.camera.projection[0] *= (float)EDGE_WIDTH / viewport.width;
        if (camera) all.edge.camera.projection[5] *= (float)EDGE_HEIGHT / viewport.height;
        CHECK_OK(skinlight_apply(context, &all.edge.frame));
    }
    CHECK_OK(skinlight_get_timings(context, NULL, 0, &(uint32_t){0}));
}

static void steady_frames(void) {
    enum { WARM_UP = 4, STEADY = 12 };
    rich_describe(&all, &images);
    CHECK_OK(skinlight_set_timing(context, 1));
    spy.in_flight = 3;
    for (int frame = 0; frame < WARM_UP + STEADY; frame++) {
        if (frame == WARM_UP) spy_restart_counts();
        busy_frame(frame);
    }
    CHECK(spy.submissions == 3 * STEADY);
    CHECK(!spy.calls[SPY_CreateImage] && !spy.calls[SPY_AllocateMemory]);
    CHECK(!spy.calls[SPY_CreateGraphicsPipelines] && !spy.calls[SPY_CreateShaderModule]);
    CHECK(!spy.calls[SPY_WaitForFences]);
}

int main(void) {
    host_create(&the_host, VK_API_VERSION_1_1);
    context = spy_create_context(&the_host);
    edge_create(&the_host, &images);
    steady_frames();
    lights();
    profiles();
    sizes();
    CHECK_OK(skinlight_destroy(context));
    edge_destroy(&the_host, &images);
    host_destroy(&the_host);
    return 0;
}
