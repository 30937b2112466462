// Textures whose texels are not one linear sample: multisampled, gamma-encoded, and normalised with 16 bits.
#include <math.h>

#include "edge.h"
#include "frames.h"
#include "spy.h"

static host the_host;
static skinlight_context *context;
static frames the_frames;
static edge scene;
static pixels result;

static void run(void) {
    skinlight_commands commands = frames_begin(&the_frames);
    CHECK_OK(skinlight_record(context, &commands, &scene.frame));
    frames_submit(&the_frames, &commands);
    frames_finish(&the_frames, context);
}

// Gives every sample the edge's colour, which is four rectangles. A render pass that only clears can write each.
static void paint_edge(const image *color) {
    VkDevice device = the_host.device;
    const VkFormat format = VK_FORMAT_R16G16B16A16_SFLOAT;
    VkAttachmentDescription attachment = {.format = format,
                                          .samples = color->texture.sample_count,
                                          .loadOp = VK_ATTACHMENT_LOAD_OP_DONT_CARE,
                                          .finalLayout = VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL};
    VkAttachmentReference reference = {0, attachment.finalLayout};
    VkSubpassDescription subpass = {.colorAttachmentCount = 1, .pColorAttachments = &reference};
    VkRenderPassCreateInfo pass = {VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO, .attachmentCount = 1,
                                   .pAttachments = &attachment, .subpassCount = 1, .pSubpasses = &subpass};
    VkRenderPassBeginInfo begin = {VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
                                   .renderArea.extent = {EDGE_WIDTH, EDGE_HEIGHT}};
    CHECK_VK(vkCreateRenderPass(device, &pass, NULL, &begin.renderPass));
    VkImageViewCreateInfo whole = {VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO, .image = color->handle,
                                   .viewType = VK_IMAGE_VIEW_TYPE_2D, .format = format,
                                   .subresourceRange = {color->aspects, 0, 1, 0, 1}};
    VkImageView view;
    CHECK_VK(vkCreateImageView(device, &whole, NULL, &view));
    VkFramebufferCreateInfo framebuffer = {
        VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO, NULL, 0, begin.renderPass, 1, &view, EDGE_WIDTH, EDGE_HEIGHT, 1};
    CHECK_VK(vkCreateFramebuffer(device, &framebuffer, NULL, &begin.framebuffer));

    VkCommandBuffer commands = host_begin(&the_host);
    vkCmdBeginRenderPass(commands, &begin, VK_SUBPASS_CONTENTS_INLINE);
    for (int corner = 0; corner < 4; corner++) {
        int x = corner % 2 * EDGE_WIDTH / 2, y = corner / 2 * EDGE_SKIN_ROWS;
        VkClearAttachment clear = {.aspectMask = color->aspects};
        memcpy(clear.clearValue.color.float32, &edge_color()->rgba[4 * (y * EDGE_WIDTH + x)], 4 * sizeof(float));
        VkClearRect rect = {{{x, y}, {EDGE_WIDTH / 2, y ? EDGE_HEIGHT - y : EDGE_SKIN_ROWS}}, 0, 1};
        vkCmdClearAttachments(commands, 1, &clear, 1, &rect);
    }
    vkCmdEndRenderPass(commands);
    host_submit(&the_host, commands);
    host_wait(&the_host);
    vkDestroyFramebuffer(device, begin.framebuffer, NULL);
    vkDestroyImageView(device, view, NULL);
    vkDestroyRenderPass(device, begin.renderPass, NULL);
}

// Every Vulkan device has four samples for these formats. The frame is in place, with the matte in alpha.
static void multisampled(void) {
    image color = image_create_multisampled(&the_host, VK_FORMAT_R16G16B16A16_SFLOAT, EDGE_WIDTH, EDGE_HEIGHT, 4,
                                            USAGE_COLOR);
    image depth = image_create_multisampled(&the_host, VK_FORMAT_D32_SFLOAT, EDGE_WIDTH, EDGE_HEIGHT, 4, USAGE_DEPTH);
    paint_edge(&color);
    image_write_depth(&the_host, &depth, EDGE_DEPTH, NULL, VK_IMAGE_LAYOUT_GENERAL);
    color.texture.state = SKINLIGHT_STATE_RENDER_TARGET, color.texture.final_state = SKINLIGHT_STATE_COPY_SOURCE;
    depth.texture.state = SKINLIGHT_STATE_GENERAL;
    edge_describe(&scene);
    scene.frame.color = scene.scattering.matte = &color.texture, scene.frame.output = NULL;
    scene.scattering.depth = &depth.texture, scene.scattering.matte_channel = SKINLIGHT_CHANNEL_A;
    run();

    VkCommandBuffer commands = host_begin(&the_host);
    VkImageSubresourceLayers part = {color.aspects, 0, 0, 1};
    VkImageResolve region = {part, {0}, part, {0}, {EDGE_WIDTH, EDGE_HEIGHT, 1}};
    vkCmdResolveImage(commands, color.handle, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, scene.output.handle,
                      VK_IMAGE_LAYOUT_GENERAL, 1, &region);
    host_submit(&the_host, commands);
    host_wait(&the_host);
    edge_check(&the_host, &scene.output, VK_IMAGE_LAYOUT_GENERAL, "multisampled");

    // Resolved colour, with the multisampled depth.
    edge_describe(&scene);
    scene.scattering.depth = &depth.texture;
    image_write(&the_host, &scene.output, edge_matte()->rgba, VK_IMAGE_LAYOUT_GENERAL);
    run();
    edge_check(&the_host, &scene.output, VK_IMAGE_LAYOUT_GENERAL, "multisampled depth");
    image_destroy(&the_host, &color);
    image_destroy(&the_host, &depth);
}

// IEC 61966-2-1, and a plain power.
static float to_srgb(float light) { return light <= 0.0031308f ? 12.92f * light : 1.055f * powf(light, 1 / 2.4f) - 0.055f; }
static float from_srgb(float code) { return code <= 0.04045f ? code / 12.92f : powf((code + 0.055f) / 1.055f, 2.4f); }
static float to_gamma(float light) { return powf(light, 1 / 2.2f); }
static float from_gamma(float code) { return powf(code, 2.2f); }

static void convert(pixels *picture, float (*function)(float)) {
    for (int index = 0; index < 4 * EDGE_TEXELS; index++)
        if (index % 4 != 3) picture->rgba[index] = function(picture->rgba[index]);
}

// Light must spread as light: the decoded result is the same error function. `rounding` is the format's, in light.
static void in_place(VkFormat format, skinlight_color_encoding encoding, float (*encode)(float), float (*decode)(float),
                     float rounding, const char *what) {
    image color = edge_image(&the_host, format, USAGE_COLOR);
    result = *edge_color();
    convert(&result, encode);
    image_write(&the_host, &color, result.rgba, VK_IMAGE_LAYOUT_GENERAL);
    color.texture.encoding = encoding;
    edge_describe(&scene);
    scene.frame.color = &color.texture, scene.frame.output = NULL;
    run();
    image_read(&the_host, &color, VK_IMAGE_LAYOUT_GENERAL, result.rgba);
    convert(&result, decode);
    edge_check_pixels(&result, rounding, true, what);
    image_destroy(&the_host, &color);
}

// Phones often have these formats for sampling but not for storage, and skinlight never stores.
static void normalised_inputs(void) {
    image matte = edge_image(&the_host, VK_FORMAT_R16_UNORM, USAGE_INPUT);
    image color = edge_image(&the_host, VK_FORMAT_R16G16B16A16_UNORM, USAGE_INPUT);
    image_write(&the_host, &color, edge_color()->rgba, VK_IMAGE_LAYOUT_GENERAL);
    image_write(&the_host, &matte, edge_matte()->rgba, VK_IMAGE_LAYOUT_GENERAL);
    image_write(&the_host, &scene.output, edge_matte()->rgba, VK_IMAGE_LAYOUT_GENERAL);
    edge_describe(&scene);
    scene.frame.color = &color.texture, scene.scattering.matte = &matte.texture;
    run();
    image_read(&the_host, &scene.output, VK_IMAGE_LAYOUT_GENERAL, result.rgba);
    edge_check_pixels(&result, 0.001f, true, "colour and a matte of 16 bits");

    // A format that cannot be sampled is still refused.
    spy.hidden_format_features |= VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT;
    matte.texture.format = SKINLIGHT_FORMAT_RG16_UNORM;
    CHECK_FAILS(skinlight_prepare(context, &scene.frame), UNSUPPORTED_FORMAT, "matte.format");
    image_destroy(&the_host, &matte);
    image_destroy(&the_host, &color);
}

int main(void) {
    host_create(&the_host, VK_API_VERSION_1_1);
    edge_create(&the_host, &scene);
    the_frames = frames_create(&the_host);
    spy.hidden_format_features = VK_FORMAT_FEATURE_STORAGE_IMAGE_BIT;
    context = spy_create_context(&the_host);
    edge_set_profile(context, 0);

    multisampled();
    // Half a code of 8 bits is 0.004 of light at the lit level, and the picture is rounded on the way in and out.
    in_place(VK_FORMAT_R8G8B8A8_UNORM, SKINLIGHT_COLOR_ENCODING_SRGB, to_srgb, from_srgb, 0.008f, "sRGB");
    in_place(VK_FORMAT_R8G8B8A8_UNORM, SKINLIGHT_COLOR_ENCODING_GAMMA22, to_gamma, from_gamma, 0.008f, "gamma 2.2");
    normalised_inputs();

    frames_destroy(&the_frames);
    CHECK_OK(skinlight_destroy(context));
    edge_destroy(&the_host, &scene);
    host_destroy(&the_host);
    return 0;
}
