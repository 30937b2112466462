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

static void draw_subject(const Renderer *renderer, VkCommandBuffer commands, const Pass *pass, uint32_t size,
                         uint32_t index_count) {
    VkDeviceSize offset = 0;
    pass_begin(pass, commands, size);
    vkCmdBindVertexBuffers(commands, 0, 1, &renderer->vertices.handle, &offset);
    vkCmdBindIndexBuffer(commands, renderer->indices.handle, 0, VK_INDEX_TYPE_UINT32);
    vkCmdDrawIndexed(commands, index_count, 1, 0, 0, 0);
    vkCmdEndRenderPass(commands);
}

static DepthMap depth_map_create(const Gpu *gpu, uint32_t size) {
    DepthMap map = {
        .image = image_create(gpu, VK_FORMAT_D32_SFLOAT, size, VK_IMAGE_USAGE_SAMPLED_BIT),
        .constants = buffer_create(gpu, VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT, sizeof(StageConstants), NULL),
    };
    PassDescription depth_only = {
        .vertex = SHADER(shadow_vert),
        .attribute_count = 1,
        .constants = &map.constants,
        .targets = {&map.image},
        .final_layout = VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL,
    };
    map.pass = pass_create(gpu, &depth_only);
    return map;
}

static void depth_map_draw(const Renderer *renderer, VkCommandBuffer commands, DepthMap *map, const StageCamera *camera,
                           uint32_t index_count) {
    map->camera = *camera;
    *(StageConstants *)map->constants.mapped = stage_constants(camera);
    draw_subject(renderer, commands, &map->pass, map->image.size, index_count);
}

static void depth_map_destroy(const Gpu *gpu, DepthMap *map) {
    pass_destroy(gpu, &map->pass);
    buffer_destroy(gpu, &map->constants);
    image_destroy(gpu, &map->image);
}

/* Copies the triangles that are skin, or else those that are not, and gives the number of their indices. */
static uint32_t copy_triangles(const Subject *subject, int is_skin, uint32_t *indices) {
    uint32_t count = 0;
    for (const uint32_t *triangle = subject->indices; triangle < subject->indices + subject->index_count; triangle += 3) {
        if ((subject->vertices[*triangle].skin > 0.5f) != is_skin) continue;
        memcpy(indices + count, triangle, 3 * sizeof *triangle);
        count += 3;
    }
    return count;
}

static Targets create_targets(const Gpu *gpu, uint32_t size, const ShadowView shadows[STAGE_LIGHTS]) {
    const VkImageUsageFlags sampled = VK_IMAGE_USAGE_SAMPLED_BIT;
    Targets targets = {
        .color = image_create(gpu, VK_FORMAT_R16G16B16A16_SFLOAT, size, sampled),
        .specular = image_create(gpu, VK_FORMAT_R16G16B16A16_SFLOAT, size, sampled),
        .albedo = image_create(gpu, VK_FORMAT_R8G8B8A8_SRGB, size, sampled),
        .normals = image_create(gpu, VK_FORMAT_A2B10G10R10_UNORM_PACK32, size, sampled),
        .depth = image_create(gpu, VK_FORMAT_D32_SFLOAT, size, sampled),
        .skin_map = depth_map_create(gpu, SKIN_MAP_SIZE),
    };
    for (int i = 0; i < STAGE_LIGHTS; i++) targets.shadow_maps[i] = depth_map_create(gpu, shadows[i].size);
    return targets;
}

Renderer renderer_create(Gpu *gpu, const Subject *subject, uint32_t size, const ShadowView shadows[STAGE_LIGHTS]) {
    Renderer renderer = {
        .gpu = gpu,
        .targets = create_targets(gpu, size, shadows),
        .display = image_create(gpu, VK_FORMAT_R8G8B8A8_UNORM, size, VK_IMAGE_USAGE_TRANSFER_SRC_BIT),
        .vertices = buffer_create(gpu, VK_BUFFER_USAGE_VERTEX_BUFFER_BIT, subject->vertex_count * sizeof(SubjectVertex),
                                  subject->vertices),
        .indices = buffer_create(gpu, VK_BUFFER_USAGE_INDEX_BUFFER_BIT, subject->index_count * sizeof(uint32_t), NULL),
        .constants = buffer_create(gpu, VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT, sizeof(StageConstants), NULL),
        .index_count = subject->index_count,
    };
    uint32_t *indices = renderer.indices.mapped;
    renderer.skin_index_count = copy_triangles(subject, 1, indices);
    copy_triangles(subject, 0, indices + renderer.skin_index_count);

    Targets *targets = &renderer.targets;
    VkCommandBuffer commands = gpu_begin(gpu);
    for (int i = 0; i < STAGE_LIGHTS; i++) {
        depth_map_draw(&renderer, commands, &targets->shadow_maps[i], &shadows[i].camera, renderer.index_count);
    }
    PassDescription forward = {
        .vertex = SHADER(forward_vert),
        .fragment = SHADER(forward_frag),
        .attribute_count = 4,
        .constants = &renderer.constants,
        .inputs = {&targets->shadow_maps[STAGE_KEY_LIGHT].image, &targets->shadow_maps[STAGE_BACK_LIGHT].image},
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
    for (int i = 0; i < STAGE_LIGHTS; i++) depth_map_destroy(gpu, &targets->shadow_maps[i]);
    depth_map_destroy(gpu, &targets->skin_map);
    Image *images[] = {&targets->color,   &targets->specular, &targets->albedo,
                       &targets->normals, &targets->depth,    &renderer->display};
    for (int i = 0; i < COUNT(images); i++) image_destroy(gpu, images[i]);
    buffer_destroy(gpu, &renderer->vertices);
    buffer_destroy(gpu, &renderer->indices);
    buffer_destroy(gpu, &renderer->constants);
}

void renderer_draw_skin_map(Renderer *renderer, VkCommandBuffer commands, const StageCamera *camera) {
    depth_map_draw(renderer, commands, &renderer->targets.skin_map, camera, renderer->skin_index_count);
}

void renderer_draw(const Renderer *renderer, VkCommandBuffer commands, const StageCamera *camera, uint32_t size) {
    StageConstants constants = stage_constants(camera);
    for (int i = 0; i < STAGE_LIGHTS; i++) {
        stage_world_to_clip(&renderer->targets.shadow_maps[i].camera, constants.world_to_shadow[i]);
    }
    memcpy(renderer->constants.mapped, &constants, sizeof constants);
    draw_subject(renderer, commands, &renderer->forward_pass, size, renderer->index_count);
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
