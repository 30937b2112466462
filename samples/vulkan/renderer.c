#include "renderer.h"

#include <string.h>

/* The build turns each file of shaders/ into an array of SPIR-V. */
#include "forward.frag.h"
#include "forward.vert.h"
#include "screen.vert.h"
#include "shadow.vert.h"
#include "tone_map.frag.h"

#define SHADER(words) \
    { words, sizeof words }

/* The instance index tells the shadow pass which light it is for. */
static void draw_subject(const Renderer *renderer, VkCommandBuffer commands, const Pass *pass, uint32_t size,
                         uint32_t instance) {
    VkDeviceSize offset = 0;
    pass_begin(pass, commands, size);
    vkCmdBindVertexBuffers(commands, 0, 1, &renderer->vertices.handle, &offset);
    vkCmdBindIndexBuffer(commands, renderer->indices.handle, 0, VK_INDEX_TYPE_UINT32);
    vkCmdDrawIndexed(commands, renderer->index_count, 1, 0, 0, instance);
    vkCmdEndRenderPass(commands);
}

static Targets create_targets(const Gpu *gpu, uint32_t size, uint32_t shadow_size) {
    const VkImageUsageFlags sampled = VK_IMAGE_USAGE_SAMPLED_BIT;
    Targets targets = {
        .color = image_create(gpu, VK_FORMAT_R16G16B16A16_SFLOAT, size, sampled),
        .specular = image_create(gpu, VK_FORMAT_R16G16B16A16_SFLOAT, size, sampled),
        .albedo = image_create(gpu, VK_FORMAT_R8G8B8A8_SRGB, size, sampled),
        .normals = image_create(gpu, VK_FORMAT_A2B10G10R10_UNORM_PACK32, size, sampled),
        .depth = image_create(gpu, VK_FORMAT_D32_SFLOAT, size, sampled),
    };
    for (int i = 0; i < STAGE_LIGHTS; i++) {
        targets.shadow_maps[i] = image_create(gpu, VK_FORMAT_D32_SFLOAT, shadow_size, sampled);
    }
    return targets;
}

Renderer renderer_create(Gpu *gpu, const Subject *subject, uint32_t size, uint32_t shadow_size) {
    StageCamera camera = stage_camera(STAGE_PORTRAIT, 1);
    StageConstants constants = stage_constants(&camera);
    Renderer renderer = {
        .gpu = gpu,
        .targets = create_targets(gpu, size, shadow_size),
        .display = image_create(gpu, VK_FORMAT_R8G8B8A8_UNORM, size, VK_IMAGE_USAGE_TRANSFER_SRC_BIT),
        .vertices = buffer_create(gpu, VK_BUFFER_USAGE_VERTEX_BUFFER_BIT, subject->vertex_count * sizeof(SubjectVertex),
                                  subject->vertices),
        .indices = buffer_create(gpu, VK_BUFFER_USAGE_INDEX_BUFFER_BIT, subject->index_count * sizeof(uint32_t),
                                 subject->indices),
        .constants = buffer_create(gpu, VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT, sizeof constants, &constants),
        .index_count = subject->index_count,
    };
    const Targets *targets = &renderer.targets;
    VkCommandBuffer commands = gpu_begin(gpu);
    for (int i = 0; i < STAGE_LIGHTS; i++) {
        PassDescription shadow = {
            .vertex = SHADER(shadow_vert),
            .attribute_count = 1,
            .constants = &renderer.constants,
            .targets = {&targets->shadow_maps[i]},
            .final_layout = VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL,
        };
        renderer.shadow_passes[i] = pass_create(gpu, &shadow);
        draw_subject(&renderer, commands, &renderer.shadow_passes[i], shadow_size, i);
    }
    PassDescription forward = {
        .vertex = SHADER(forward_vert),
        .fragment = SHADER(forward_frag),
        .attribute_count = 4,
        .constants = &renderer.constants,
        .inputs = {&targets->shadow_maps[STAGE_KEY_LIGHT], &targets->shadow_maps[STAGE_BACK_LIGHT]},
        .targets = {&targets->color, &targets->specular, &targets->albedo, &targets->normals, &targets->depth},
        .final_layout = VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL,
        .background = {{0.012f, 0.015f, 0.020f, 0}},
    };
    renderer.forward_pass = pass_create(gpu, &forward);
    PassDescription tone_map = {
        .vertex = SHADER(screen_vert),
        .fragment = SHADER(tone_map_frag),
        .constants = &renderer.constants,
        .inputs = {&targets->color},
        .targets = {&renderer.display},
        .final_layout = VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL,
    };
    renderer.tone_map_pass = pass_create(gpu, &tone_map);
    gpu_submit(gpu, commands);
    gpu_wait(gpu);
    return renderer;
}

void renderer_destroy(Renderer *renderer) {
    const Gpu *gpu = renderer->gpu;
    Targets *targets = &renderer->targets;
    pass_destroy(gpu, &renderer->tone_map_pass);
    pass_destroy(gpu, &renderer->forward_pass);
    for (int i = 0; i < STAGE_LIGHTS; i++) {
        pass_destroy(gpu, &renderer->shadow_passes[i]);
        image_destroy(gpu, &targets->shadow_maps[i]);
    }
    Image *images[] = {&targets->color,   &targets->specular, &targets->albedo,
                       &targets->normals, &targets->depth,    &renderer->display};
    for (int i = 0; i < COUNT(images); i++) image_destroy(gpu, images[i]);
    buffer_destroy(gpu, &renderer->vertices);
    buffer_destroy(gpu, &renderer->indices);
    buffer_destroy(gpu, &renderer->constants);
}

void renderer_draw(const Renderer *renderer, VkCommandBuffer commands, const StageCamera *camera, uint32_t size) {
    StageConstants constants = stage_constants(camera);
    memcpy(renderer->constants.mapped, &constants, sizeof constants);
    draw_subject(renderer, commands, &renderer->forward_pass, size, 0);
}

void renderer_tone_map(const Renderer *renderer, VkCommandBuffer commands, uint32_t size, const Buffer *pixels) {
    pass_begin(&renderer->tone_map_pass, commands, size);
    vkCmdDraw(commands, 3, 1, 0, 0);
    vkCmdEndRenderPass(commands);

    VkBufferImageCopy copy = {.imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1}, .imageExtent = {size, size, 1}};
    vkCmdCopyImageToBuffer(commands, renderer->display.handle, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, pixels->handle, 1,
                           &copy);
    VkMemoryBarrier to_host = {VK_STRUCTURE_TYPE_MEMORY_BARRIER, NULL, VK_ACCESS_TRANSFER_WRITE_BIT,
                               VK_ACCESS_HOST_READ_BIT};
    vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_TRANSFER_BIT, VK_PIPELINE_STAGE_HOST_BIT, 0, 1, &to_host, 0, NULL,
                         0, NULL);
}
