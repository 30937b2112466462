// A context's life and its small calls, and what it asks of the host's Vulkan loader.
#include "edge.h"
#include "spy.h"

static host the_host;
static edge scene;

static PFN_vkVoidFunction empty_loader(VkInstance instance, const char *name) {
    return (void)instance, (void)name, NULL;
}

static void without_a_device(void) {
    CHECK(skinlight_abi_version() == SKINLIGHT_ABI_VERSION && skinlight_api_version() == SKINLIGHT_API_VERSION);
    CHECK(sscanf(skinlight_version(), "%*u.%*u.%u", &(unsigned){0}) == 1);
    CHECK(!strcmp(skinlight_last_error(), ""));
    CHECK(!strcmp(skinlight_result_name(SKINLIGHT_ERROR_DEVICE_LOST), "SKINLIGHT_ERROR_DEVICE_LOST"));
    CHECK(strstr(skinlight_result_name(999), "unknown"));
    CHECK_OK(skinlight_destroy(NULL));

    CHECK_OK(skinlight_check_api(SKINLIGHT_API_VULKAN));
    CHECK_FAILS(skinlight_check_api(SKINLIGHT_API_D3D11), UNSUPPORTED, "Vulkan");
    CHECK_FAILS(skinlight_check_api(SKINLIGHT_API_OTHER), UNSUPPORTED, "Vulkan");
    CHECK_FAILS(skinlight_check_api(99), UNKNOWN_ENUM, "api");
    skinlight_context *context = NULL;
    skinlight_d3d12_device d3d12;
    skinlight_metal_device metal;
    CHECK_OK(skinlight_d3d12_device_init(&d3d12, sizeof d3d12));
    CHECK_OK(skinlight_metal_device_init(&metal, sizeof metal));
    CHECK_FAILS(skinlight_create_d3d12(&d3d12, NULL, &context), UNSUPPORTED, "Direct3D 12 is unsupported");
    CHECK_FAILS(skinlight_create_metal(&metal, NULL, &context), UNSUPPORTED, "Metal is unsupported");
    CHECK(context == NULL);

    const struct {
        skinlight_api api;
        uint32_t native;
        skinlight_format ours;
    } formats[] = {{SKINLIGHT_API_VULKAN, VK_FORMAT_R16G16_SFLOAT, SKINLIGHT_FORMAT_RG16_FLOAT},
                   {SKINLIGHT_API_D3D12, 44 /* R24G8_TYPELESS */, SKINLIGHT_FORMAT_D24_UNORM_S8_UINT},
                   {SKINLIGHT_API_METAL, 115 /* RGBA16Float */, SKINLIGHT_FORMAT_RGBA16_FLOAT},
                   {SKINLIGHT_API_OPENGL, 0x8C3A /* R11F_G11F_B10F */, SKINLIGHT_FORMAT_R11G11B10_FLOAT}};
    skinlight_format format;
    for (size_t index = 0; index < COUNT(formats); index++) {
        CHECK_OK(skinlight_format_from_native(formats[index].api, formats[index].native, &format));
        CHECK(format == formats[index].ours);
        CHECK_FAILS(skinlight_format_from_native(formats[index].api, 0, &format), UNSUPPORTED_FORMAT, "native_format");
        CHECK(format == formats[index].ours);
    }
}

static void bad_devices(void) {
    skinlight_context *context = NULL;
    skinlight_vulkan_device device = host_describe(&the_host);
    CHECK_FAILS(skinlight_create_vulkan(NULL, NULL, &context), NULL_POINTER, "device");
    CHECK_FAILS(skinlight_create_vulkan(&device, NULL, NULL), NULL_POINTER, "context");
    CHECK_FAILS(skinlight_create_vulkan(&device, &(skinlight_options){0}, &context), STRUCT_SIZE, "options");
#define REFUSED(field, value, code)                          \
    device = host_describe(&the_host), device.field = value; \
    CHECK_FAILS(skinlight_create_vulkan(&device, NULL, &context), code, "device." #field)
    REFUSED(struct_size, 8, STRUCT_SIZE);
    REFUSED(get_instance_proc_addr, NULL, NULL_POINTER);
    REFUSED(get_instance_proc_addr, (skinlight_function)empty_loader, INVALID_ARGUMENT);
    REFUSED(instance, NULL, NULL_POINTER);
    REFUSED(physical_device, NULL, NULL_POINTER);
    REFUSED(device, NULL, NULL_POINTER);
    REFUSED(queue_family_index, 99, INVALID_ARGUMENT);
    REFUSED(api_version, VK_API_VERSION_1_0, UNSUPPORTED);
    CHECK(context == NULL);
}

static void preparing_and_submitting(skinlight_context *context) {
    edge described = scene;
    edge_describe(&described);
    image *images[] = {&described.color, &described.depth, &described.matte, &described.output};
    for (size_t index = 0; index < COUNT(images); index++)
        images[index]->texture.handle = images[index]->texture.state = 0;
    CHECK_OK(skinlight_prepare(context, &described.frame));
    CHECK(spy.calls[SPY_CreateGraphicsPipelines] > 0 && spy.submissions == 0);
    CHECK_FAILS(skinlight_apply(context, &described.frame), NULL_POINTER, "handle");
    CHECK(spy.submissions == 0);

    // A smaller camera in between costs no allocation either.
    spy_restart_counts();
    for (int frame = 0; frame < 5; frame++) {
        scene.frame.viewport = frame % 2 ? (skinlight_rect){8, 8, 40, 16} : (skinlight_rect){0};
        CHECK_OK(skinlight_apply(context, &scene.frame));
    }
    CHECK(spy.submissions == 5 && spy.labels >= 5);
    CHECK(!spy.calls[SPY_CreateGraphicsPipelines] && !spy.calls[SPY_CreateImage]);
    edge_check(&the_host, &scene.output, VK_IMAGE_LAYOUT_GENERAL, "prepared");
}

static void memory_and_timing(skinlight_context *context) {
    uint64_t before, after;
    CHECK_OK(skinlight_get_memory(context, &before));
    CHECK_OK(skinlight_trim(context));
    CHECK_OK(skinlight_get_memory(context, &after));
    CHECK(after < before);

    skinlight_timing timings[64];
    uint32_t count = 99, written;
    CHECK_OK(skinlight_get_timings(context, NULL, 0, &count));
    CHECK(count == 0);
    CHECK_OK(skinlight_set_timing(context, 1));
    CHECK_OK(skinlight_apply(context, &scene.frame));
    edge_check(&the_host, &scene.output, VK_IMAGE_LAYOUT_GENERAL, "trimmed and timed");
    CHECK_OK(skinlight_get_timings(context, NULL, 0, &count));
    CHECK_OK(skinlight_timing_init(timings, sizeof *timings));
    timings[1].struct_size = 0;
    CHECK_OK(skinlight_get_timings(context, timings, 1, &written));
    CHECK(count > 1 && written == 1 && timings[1].struct_size == 0);
    CHECK_OK(skinlight_get_timings(context, timings, COUNT(timings), &written));
    CHECK(written == count);
    for (uint32_t pass = 0; pass < count; pass++) CHECK(timings[pass].label[0] && timings[pass].milliseconds >= 0);
    CHECK(spy.submissions == 6 && !spy.calls[SPY_WaitForFences]);
}

typedef struct listener {
    skinlight_context *context;
    int counts[SKINLIGHT_LOG_LEVEL_DEBUG + 1];
} listener;

static void on_log(void *user_data, skinlight_log_level level, const char *message) {
    listener *listener = user_data;
    CHECK(message[0]);
    listener->counts[level]++;
    if (!listener->context) return;
    CHECK_FAILS(skinlight_trim(listener->context), INVALID_ARGUMENT, "callback");
    CHECK_FAILS(skinlight_destroy(listener->context), INVALID_ARGUMENT, "callback");
}

static void logs(void) {
    listener quiet = {0}, chatty = {0};
    skinlight_vulkan_device device = host_describe(&the_host);
    skinlight_options options = {.struct_size = sizeof options, .log = on_log, .log_user_data = &quiet};
    CHECK_OK(skinlight_create_vulkan(&device, &options, &quiet.context));
    options.log_user_data = &chatty;
    options.log_level = SKINLIGHT_LOG_LEVEL_INFO;
    CHECK_OK(skinlight_create_vulkan(&device, &options, &chatty.context));
    CHECK_FAILS(skinlight_apply(quiet.context, NULL), NULL_POINTER, "frame");
    CHECK_OK(skinlight_destroy(quiet.context));
    CHECK_OK(skinlight_destroy(chatty.context));
    CHECK(!memcmp(quiet.counts, (int[5]){[SKINLIGHT_LOG_LEVEL_ERROR] = 1}, sizeof quiet.counts));
    CHECK(!memcmp(chatty.counts, (int[5]){[SKINLIGHT_LOG_LEVEL_INFO] = 1}, sizeof chatty.counts));
}

int main(void) {
    without_a_device();
    host_create(&the_host, VK_API_VERSION_1_3);
    edge_create(&the_host, &scene);
    bad_devices();

    skinlight_context *context = spy_create_context(&the_host);
    edge_set_profile(context, 0);
    logs();
    preparing_and_submitting(context);
    memory_and_timing(context);

    // With work in flight. The host's objects are all still good afterwards.
    image_write(&the_host, &scene.output, edge_matte()->rgba, VK_IMAGE_LAYOUT_GENERAL);
    spy.in_flight = 1;
    CHECK_OK(skinlight_apply(context, &scene.frame));
    CHECK_OK(skinlight_destroy(context));
    CHECK(spy.objects == 0);
    edge_check(&the_host, &scene.output, VK_IMAGE_LAYOUT_GENERAL, "after destroy");
    edge_destroy(&the_host, &scene);
    host_destroy(&the_host);
    return 0;
}
