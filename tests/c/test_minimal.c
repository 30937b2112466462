// The shortest integration, as the README prints it. It runs against the shared and the static library.
#include "edge.h"

static skinlight_texture texture(VkImage image, skinlight_format format, skinlight_state state) {
    return (skinlight_texture){.struct_size = sizeof(skinlight_texture),
                               .handle = (uint64_t)image,
                               .format = format,
                               .width = EDGE_WIDTH,
                               .height = EDGE_HEIGHT,
                               .state = state};
}

int main(void) {
    host host;
    host_create(&host, VK_API_VERSION_1_1);
    edge edge;
    edge_create(&host, &edge);
    image_write(&host, &edge.color, edge_color()->rgba, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL);
    image_write_depth(&host, &edge.depth, EDGE_DEPTH, NULL, VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL);
    image_write(&host, &edge.matte, edge_matte()->rgba, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL);

    skinlight_vulkan_device vulkan = {.struct_size = sizeof vulkan,
                                      .instance = host.instance,
                                      .physical_device = host.physical_device,
                                      .device = host.device,
                                      .queue_family_index = host.queue_family,
                                      .get_instance_proc_addr = (skinlight_function)vkGetInstanceProcAddr};
    skinlight_context *context;
    CHECK_OK(skinlight_create_vulkan(&vulkan, NULL, &context));
    edge_set_profile(context, 0);

    VkCommandBuffer buffer = host_begin(&host);
    uint64_t frame_number = 1, last_finished_frame = 0;
    skinlight_texture color = texture(edge.color.handle, SKINLIGHT_FORMAT_RGBA16_FLOAT, SKINLIGHT_STATE_RENDER_TARGET);
    skinlight_texture depth = texture(edge.depth.handle, SKINLIGHT_FORMAT_D32_FLOAT, SKINLIGHT_STATE_DEPTH_WRITE);
    skinlight_texture matte = texture(edge.matte.handle, SKINLIGHT_FORMAT_R8_UNORM, SKINLIGHT_STATE_RENDER_TARGET);
    skinlight_camera camera = {.struct_size = sizeof camera};
    memcpy(camera.view, edge.camera.view, sizeof camera.view);
    memcpy(camera.projection, edge.camera.projection, sizeof camera.projection);
    skinlight_scattering skin;
    skinlight_scattering_init(&skin, sizeof skin);
    skin.depth = &depth, skin.matte = &matte, skin.camera = &camera;
    skin.detail = 0.5f;
    skinlight_frame frame;
    skinlight_frame_init(&frame, sizeof frame);
    frame.color = &color, frame.scattering = &skin;
    skinlight_commands commands = {.struct_size = sizeof commands,
                                   .command_buffer = buffer,
                                   .serial = frame_number,
                                   .completed_serial = last_finished_frame};
    CHECK_OK(skinlight_record(context, &commands, &frame));
    host_submit(&host, buffer);

    edge_check_with_detail(&host, &edge.color, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL, skin.detail, "in place");
    CHECK_OK(skinlight_destroy(context));
    edge_destroy(&host, &edge);
    host_destroy(&host);
    return 0;
}
