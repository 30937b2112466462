#include "executor.h"

#include <stdlib.h>
#include <string.h>

#include "../common/fail.h"

#define VK(call) ((call) == VK_SUCCESS ? (void)0 : fail("%s failed", #call))
#define SKINLIGHT(call) ((call) == SKINLIGHT_OK ? (void)0 : fail("%s", skinlight_last_error()))
#define INFO(type) .sType = VK_STRUCTURE_TYPE_##type##_INFO

/* A scratch texture or a table. */
typedef struct Texture {
    VkImage image;
    VkDeviceMemory memory;
    VkExtent2D size;
    uint64_t revision;
} Texture;

typedef struct Pipeline {
    uint64_t hash;
    skinlight_program program;
    VkDescriptorSetLayout set_layout;
    VkPipelineLayout layout;
    VkPipeline handle;
} Pipeline;

/* What lasts for one schedule. The buffer holds its constants, then the tables to upload. */
typedef struct Run {
    VkBuffer buffer;
    VkDeviceMemory memory;
    VkDescriptorPool pool;
    VkImageView *views;
    VkRenderPass *passes;
    VkFramebuffer *framebuffers;
    uint32_t view_count, pass_count;
} Run;

struct Executor {
    VkPhysicalDeviceMemoryProperties memory;
    VkDevice device;
    skinlight_planner *planner;
    VkSampler sampler;
    Texture *textures;
    Pipeline *pipelines;
    uint32_t texture_count;
    ExecutorCounts counts;
    Run run;
};

static const VkDescriptorType DESCRIPTOR_TYPES[] = {
    [SKINLIGHT_RESOURCE_KIND_CONSTANTS] = VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER,
    [SKINLIGHT_RESOURCE_KIND_SAMPLER] = VK_DESCRIPTOR_TYPE_SAMPLER,
    [SKINLIGHT_RESOURCE_KIND_TEXTURE] = VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE,
};

/* Lengthens an array with zeroed elements. */
static void *grow(void *array, size_t old_count, size_t count, size_t element_size) {
    char *bytes = realloc(array, count * element_size + 1);
    if (!bytes) fail("out of memory");
    memset(bytes + old_count * element_size, 0, (count - old_count) * element_size);
    return bytes;
}

static VkFormat vulkan_format(skinlight_format format) {
    uint32_t native;
    SKINLIGHT(skinlight_format_to_native(SKINLIGHT_API_VULKAN, format, &native));
    return (VkFormat)native;
}

static VkDeviceMemory allocate_memory(Executor *self, VkMemoryRequirements needs, VkMemoryPropertyFlags flags) {
    VkMemoryAllocateInfo info = {INFO(MEMORY_ALLOCATE), .allocationSize = needs.size};
    for (; info.memoryTypeIndex < self->memory.memoryTypeCount; info.memoryTypeIndex++) {
        VkMemoryPropertyFlags offered = self->memory.memoryTypes[info.memoryTypeIndex].propertyFlags;
        if (needs.memoryTypeBits >> info.memoryTypeIndex & 1 && (offered & flags) == flags) break;
    }
    VkDeviceMemory memory;
    VK(vkAllocateMemory(self->device, &info, NULL, &memory));
    return memory;
}

static void barrier(VkCommandBuffer commands, const VkImageMemoryBarrier *image) {
    VkMemoryBarrier all = {.sType = VK_STRUCTURE_TYPE_MEMORY_BARRIER,
                           .srcAccessMask = VK_ACCESS_MEMORY_WRITE_BIT,
                           .dstAccessMask = VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT};
    VkPipelineStageFlags stages = VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;
    vkCmdPipelineBarrier(commands, stages, stages, 0, 1, &all, 0, NULL, image != NULL, image);
}

static VkRenderPass make_render_pass(Executor *self, skinlight_format format, uint32_t samples, uint32_t clears) {
    VkAttachmentDescription target = {.format = vulkan_format(format),
                                      .samples = (VkSampleCountFlagBits)samples,
                                      .loadOp = clears ? VK_ATTACHMENT_LOAD_OP_CLEAR : VK_ATTACHMENT_LOAD_OP_LOAD,
                                      .initialLayout = VK_IMAGE_LAYOUT_GENERAL,
                                      .finalLayout = VK_IMAGE_LAYOUT_GENERAL};
    VkSubpassDescription subpass = {.colorAttachmentCount = 1,
                                    .pColorAttachments = &(VkAttachmentReference){0, VK_IMAGE_LAYOUT_GENERAL}};
    VkRenderPassCreateInfo info = {INFO(RENDER_PASS_CREATE), .attachmentCount = 1, .pAttachments = &target,
                                   .subpassCount = 1, .pSubpasses = &subpass};
    VkRenderPass pass;
    VK(vkCreateRenderPass(self->device, &info, NULL, &pass));
    return pass;
}

/* Step 1: pipelines. */

static void make_layout(Executor *self, Pipeline *pipeline) {
    uint32_t count = pipeline->program.resource_count;
    VkDescriptorSetLayoutBinding bindings[count];
    for (uint32_t i = 0; i < count; i++) {
        skinlight_resource resource = pipeline->program.resources[i];
        VkShaderStageFlags stages = 0;
        if (resource.flags & SKINLIGHT_RESOURCE_IN_VERTEX) stages |= VK_SHADER_STAGE_VERTEX_BIT;
        if (resource.flags & SKINLIGHT_RESOURCE_IN_FRAGMENT) stages |= VK_SHADER_STAGE_FRAGMENT_BIT;
        bindings[i] = (VkDescriptorSetLayoutBinding){resource.slot, DESCRIPTOR_TYPES[resource.kind], 1, stages, NULL};
    }
    VkDescriptorSetLayoutCreateInfo set = {INFO(DESCRIPTOR_SET_LAYOUT_CREATE), .bindingCount = count,
                                           .pBindings = bindings};
    VK(vkCreateDescriptorSetLayout(self->device, &set, NULL, &pipeline->set_layout));
    VkPipelineLayoutCreateInfo layout = {INFO(PIPELINE_LAYOUT_CREATE), .setLayoutCount = 1,
                                         .pSetLayouts = &pipeline->set_layout};
    VK(vkCreatePipelineLayout(self->device, &layout, NULL, &pipeline->layout));
}

static VkPipelineShaderStageCreateInfo make_stage(Executor *self, skinlight_shader shader, VkShaderStageFlagBits bit) {
    VkShaderModuleCreateInfo code = {INFO(SHADER_MODULE_CREATE), .codeSize = shader.size, .pCode = shader.code};
    VkPipelineShaderStageCreateInfo stage = {INFO(PIPELINE_SHADER_STAGE_CREATE), .stage = bit,
                                             .pName = shader.entry_point};
    VK(vkCreateShaderModule(self->device, &code, NULL, &stage.module));
    return stage;
}

static void make_pipeline(Executor *self, Pipeline *pipeline) {
    const skinlight_program *program = &pipeline->program;
    VkPipelineShaderStageCreateInfo stages[] = {make_stage(self, program->vertex, VK_SHADER_STAGE_VERTEX_BIT),
                                                make_stage(self, program->fragment, VK_SHADER_STAGE_FRAGMENT_BIT)};
    VkColorComponentFlags rgb = VK_COLOR_COMPONENT_R_BIT | VK_COLOR_COMPONENT_G_BIT | VK_COLOR_COMPONENT_B_BIT;
    int is_over = program->blend == SKINLIGHT_BLEND_OVER;
    VkPipelineColorBlendAttachmentState blend = {
        .blendEnable = is_over || program->blend == SKINLIGHT_BLEND_ADD,
        .srcColorBlendFactor = VK_BLEND_FACTOR_ONE,
        .dstColorBlendFactor = is_over ? VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA : VK_BLEND_FACTOR_ONE,
        .colorWriteMask = program->blend == SKINLIGHT_BLEND_REPLACE ? rgb | VK_COLOR_COMPONENT_A_BIT : rgb};
    VkDynamicState dynamic[] = {VK_DYNAMIC_STATE_VIEWPORT, VK_DYNAMIC_STATE_SCISSOR};
    VkGraphicsPipelineCreateInfo info = {
        INFO(GRAPHICS_PIPELINE_CREATE),
        .stageCount = 2,
        .pStages = stages,
        .pVertexInputState = &(VkPipelineVertexInputStateCreateInfo){INFO(PIPELINE_VERTEX_INPUT_STATE_CREATE)},
        .pInputAssemblyState = &(VkPipelineInputAssemblyStateCreateInfo){
            INFO(PIPELINE_INPUT_ASSEMBLY_STATE_CREATE), .topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST},
        .pViewportState = &(VkPipelineViewportStateCreateInfo){
            INFO(PIPELINE_VIEWPORT_STATE_CREATE), .viewportCount = 1, .scissorCount = 1},
        .pRasterizationState = &(VkPipelineRasterizationStateCreateInfo){
            INFO(PIPELINE_RASTERIZATION_STATE_CREATE), .cullMode = VK_CULL_MODE_NONE, .lineWidth = 1},
        .pMultisampleState = &(VkPipelineMultisampleStateCreateInfo){
            INFO(PIPELINE_MULTISAMPLE_STATE_CREATE), .rasterizationSamples = program->sample_count},
        .pColorBlendState = &(VkPipelineColorBlendStateCreateInfo){
            INFO(PIPELINE_COLOR_BLEND_STATE_CREATE), .attachmentCount = 1, .pAttachments = &blend},
        .pDynamicState = &(VkPipelineDynamicStateCreateInfo){
            INFO(PIPELINE_DYNAMIC_STATE_CREATE), .dynamicStateCount = 2, .pDynamicStates = dynamic},
        .layout = pipeline->layout,
        .renderPass = make_render_pass(self, program->format, program->sample_count, 0)};
    VK(vkCreateGraphicsPipelines(self->device, VK_NULL_HANDLE, 1, &info, NULL, &pipeline->handle));
    vkDestroyRenderPass(self->device, info.renderPass, NULL);
    for (int i = 0; i < 2; i++) vkDestroyShaderModule(self->device, stages[i].module, NULL);
}

static const Pipeline *pipeline_for(Executor *self, uint64_t hash) {
    uint32_t count = self->counts.pipelines;
    for (uint32_t i = 0; i < count; i++)
        if (self->pipelines[i].hash == hash) return &self->pipelines[i];
    self->pipelines = grow(self->pipelines, count, ++self->counts.pipelines, sizeof(Pipeline));
    Pipeline *pipeline = &self->pipelines[count];
    *pipeline = (Pipeline){hash, .program.struct_size = sizeof pipeline->program};
    SKINLIGHT(skinlight_get_program(self->planner, hash, &pipeline->program));
    make_layout(self, pipeline);
    make_pipeline(self, pipeline);
    return pipeline;
}

/* Step 2: textures. */

static void destroy_texture(Executor *self, const Texture *texture) {
    vkDestroyImage(self->device, texture->image, NULL);
    vkFreeMemory(self->device, texture->memory, NULL);
}

/* The texture only grows, so cameras of different sizes share it. */
static void reserve_texture(Executor *self, VkCommandBuffer commands, const skinlight_schedule_texture *wanted) {
    Texture *texture = &self->textures[wanted->id];
    VkExtent2D size = texture->size;
    if (wanted->width <= size.width && wanted->height <= size.height) return;
    if (wanted->width > size.width) size.width = wanted->width;
    if (wanted->height > size.height) size.height = wanted->height;
    destroy_texture(self, texture);
    *texture = (Texture){.size = size};
    self->counts.textures++;

    VkImageUsageFlags usage = wanted->texels ? VK_IMAGE_USAGE_TRANSFER_DST_BIT : VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
    VkImageCreateInfo info = {INFO(IMAGE_CREATE), .imageType = VK_IMAGE_TYPE_2D,
                              .format = vulkan_format(wanted->format), .extent = {size.width, size.height, 1},
                              .mipLevels = 1, .arrayLayers = 1, .samples = VK_SAMPLE_COUNT_1_BIT,
                              .usage = usage | VK_IMAGE_USAGE_SAMPLED_BIT};
    VK(vkCreateImage(self->device, &info, NULL, &texture->image));
    VkMemoryRequirements needs;
    vkGetImageMemoryRequirements(self->device, texture->image, &needs);
    texture->memory = allocate_memory(self, needs, VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT);
    VK(vkBindImageMemory(self->device, texture->image, texture->memory, 0));
    barrier(commands, &(VkImageMemoryBarrier){.sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
                                              .dstAccessMask = VK_ACCESS_MEMORY_WRITE_BIT,
                                              .newLayout = VK_IMAGE_LAYOUT_GENERAL,
                                              .image = texture->image,
                                              .subresourceRange = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1}});
}

static VkImageView make_view(Executor *self, const skinlight_schedule_texture *texture) {
    static const VkImageAspectFlags ASPECTS[] = {[SKINLIGHT_ASPECT_COLOR] = VK_IMAGE_ASPECT_COLOR_BIT,
                                                 [SKINLIGHT_ASPECT_DEPTH] = VK_IMAGE_ASPECT_DEPTH_BIT,
                                                 [SKINLIGHT_ASPECT_STENCIL] = VK_IMAGE_ASPECT_STENCIL_BIT};
    int is_hosts = texture->kind == SKINLIGHT_SCHEDULE_TEXTURE_KIND_HOST;
    VkImageViewCreateInfo info = {
        INFO(IMAGE_VIEW_CREATE), .image = is_hosts ? (VkImage)texture->id : self->textures[texture->id].image,
        .viewType = texture->is_array ? VK_IMAGE_VIEW_TYPE_2D_ARRAY : VK_IMAGE_VIEW_TYPE_2D,
        .format = vulkan_format(texture->format),
        .subresourceRange = {ASPECTS[texture->aspect], texture->mip, 1, texture->layer, texture->layer_count}};
    VkImageView view;
    VK(vkCreateImageView(self->device, &info, NULL, &view));
    return view;
}

/* Step 3: constants and tables. */

/* The room that a texture needs in the buffer, which is none unless it is a table that has changed. */
static size_t upload_size(const Executor *self, const skinlight_schedule_texture *texture) {
    if (!texture->texels || self->textures[texture->id].revision == texture->revision) return 0;
    return ((size_t)texture->row_bytes * texture->height + 15) / 16 * 16;
}

static void upload(Executor *self, VkCommandBuffer commands, const skinlight_schedule *schedule) {
    Run *run = &self->run;
    VkBufferCreateInfo info = {INFO(BUFFER_CREATE), .size = schedule->constants_size,
                               .usage = VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT | VK_BUFFER_USAGE_TRANSFER_SRC_BIT};
    for (uint32_t i = 0; i < schedule->texture_count; i++) info.size += upload_size(self, &schedule->textures[i]);
    if (info.size == 0) return;
    VK(vkCreateBuffer(self->device, &info, NULL, &run->buffer));
    VkMemoryRequirements needs;
    vkGetBufferMemoryRequirements(self->device, run->buffer, &needs);
    run->memory = allocate_memory(self, needs, VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT);
    VK(vkBindBufferMemory(self->device, run->buffer, run->memory, 0));
    void *bytes;
    VK(vkMapMemory(self->device, run->memory, 0, VK_WHOLE_SIZE, 0, &bytes));
    memcpy(bytes, schedule->constants, schedule->constants_size);

    size_t offset = schedule->constants_size;
    for (uint32_t i = 0; i < schedule->texture_count; i++) {
        const skinlight_schedule_texture *table = &schedule->textures[i];
        if (upload_size(self, table) == 0) continue;
        memcpy((char *)bytes + offset, table->texels, (size_t)table->row_bytes * table->height);
        VkBufferImageCopy copy = {offset, .imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1},
                                  .imageExtent = {table->width, table->height, 1}};
        Texture *texture = &self->textures[table->id];
        vkCmdCopyBufferToImage(commands, run->buffer, texture->image, VK_IMAGE_LAYOUT_GENERAL, 1, &copy);
        offset += upload_size(self, table);
        texture->revision = table->revision;
        self->counts.uploads++;
    }
}

/* Step 4: passes and draws. */

static void record_draw(Executor *self, VkCommandBuffer commands, const skinlight_schedule_draw *draw,
                        const skinlight_schedule_binding *bindings) {
    const Pipeline *pipeline = pipeline_for(self, draw->program);
    VkDescriptorSetAllocateInfo info = {INFO(DESCRIPTOR_SET_ALLOCATE), .descriptorPool = self->run.pool,
                                        .descriptorSetCount = 1, .pSetLayouts = &pipeline->set_layout};
    VkDescriptorSet set;
    VK(vkAllocateDescriptorSets(self->device, &info, &set));
    for (uint32_t i = 0; i < draw->binding_count; i++) {
        skinlight_resource resource = pipeline->program.resources[i];
        /* Vulkan reads whichever of these fields suit the descriptor's type. */
        VkDescriptorImageInfo image = {self->sampler, self->run.views[bindings[i].texture], VK_IMAGE_LAYOUT_GENERAL};
        VkDescriptorBufferInfo block = {self->run.buffer, bindings[i].offset, bindings[i].size};
        VkWriteDescriptorSet write = {.sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET, .dstSet = set,
                                      .dstBinding = resource.slot, .descriptorCount = 1,
                                      .descriptorType = DESCRIPTOR_TYPES[resource.kind],
                                      .pImageInfo = &image, .pBufferInfo = &block};
        vkUpdateDescriptorSets(self->device, 1, &write, 0, NULL);
    }
    skinlight_rect scissor = draw->scissor;
    vkCmdSetScissor(commands, 0, 1, &(VkRect2D){{scissor.x, scissor.y}, {scissor.width, scissor.height}});
    vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline->handle);
    vkCmdBindDescriptorSets(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline->layout, 0, 1, &set, 0, NULL);
    vkCmdDraw(commands, draw->vertex_count, 1, 0, 0);
}

static void record_pass(Executor *self, VkCommandBuffer commands, const skinlight_schedule *schedule, uint32_t index) {
    const skinlight_schedule_pass *pass = &schedule->passes[index];
    const skinlight_schedule_texture *target = &schedule->textures[pass->target];
    skinlight_rect area = pass->viewport;
    /* A clear reaches all of the texture, whose border the later passes read. */
    VkExtent2D size = {area.x + area.width, area.y + area.height};
    if (target->kind != SKINLIGHT_SCHEDULE_TEXTURE_KIND_HOST) size = self->textures[target->id].size;

    Run *run = &self->run;
    run->passes[index] = make_render_pass(self, target->format, target->sample_count, pass->clears);
    VkFramebufferCreateInfo info = {INFO(FRAMEBUFFER_CREATE), .renderPass = run->passes[index], .attachmentCount = 1,
                                    .pAttachments = &run->views[pass->target], .width = size.width,
                                    .height = size.height, .layers = 1};
    VK(vkCreateFramebuffer(self->device, &info, NULL, &run->framebuffers[index]));
    VkRenderPassBeginInfo begin = {INFO(RENDER_PASS_BEGIN), .renderPass = run->passes[index],
                                   .framebuffer = run->framebuffers[index], .renderArea.extent = size,
                                   .clearValueCount = 1, .pClearValues = &(VkClearValue){{{0}}}};
    vkCmdBeginRenderPass(commands, &begin, VK_SUBPASS_CONTENTS_INLINE);
    vkCmdSetViewport(commands, 0, 1, &(VkViewport){area.x, area.y, area.width, area.height, 0, 1});
    for (uint32_t i = 0; i < pass->draw_count; i++) {
        const skinlight_schedule_draw *draw = &schedule->draws[pass->first_draw + i];
        record_draw(self, commands, draw, &schedule->bindings[draw->first_binding]);
    }
    vkCmdEndRenderPass(commands);
    barrier(commands, NULL);
}

static void end_run(Executor *self) {
    Run *run = &self->run;
    for (uint32_t i = 0; i < run->pass_count; i++) {
        vkDestroyFramebuffer(self->device, run->framebuffers[i], NULL);
        vkDestroyRenderPass(self->device, run->passes[i], NULL);
    }
    for (uint32_t i = 0; i < run->view_count; i++) vkDestroyImageView(self->device, run->views[i], NULL);
    vkDestroyDescriptorPool(self->device, run->pool, NULL);
    vkDestroyBuffer(self->device, run->buffer, NULL);
    vkFreeMemory(self->device, run->memory, NULL);
    free(run->views), free(run->passes), free(run->framebuffers);
}

static void begin_run(Executor *self, const skinlight_schedule *schedule) {
    self->run = (Run){.views = grow(NULL, 0, schedule->texture_count, sizeof(VkImageView)),
                      .passes = grow(NULL, 0, schedule->pass_count, sizeof(VkRenderPass)),
                      .framebuffers = grow(NULL, 0, schedule->pass_count, sizeof(VkFramebuffer)),
                      .view_count = schedule->pass_count ? schedule->texture_count : 0,
                      .pass_count = schedule->pass_count};
    VkDescriptorPoolSize sizes[3];
    for (int i = 0; i < 3; i++) sizes[i] = (VkDescriptorPoolSize){DESCRIPTOR_TYPES[i], schedule->binding_count + 1};
    VkDescriptorPoolCreateInfo pool = {INFO(DESCRIPTOR_POOL_CREATE), .maxSets = schedule->draw_count + 1,
                                       .poolSizeCount = 3, .pPoolSizes = sizes};
    VK(vkCreateDescriptorPool(self->device, &pool, NULL, &self->run.pool));
}

void executor_record(Executor *self, VkCommandBuffer commands, const skinlight_schedule *schedule) {
    end_run(self);
    begin_run(self, schedule);
    for (uint32_t i = 0; i < schedule->program_count; i++) pipeline_for(self, schedule->programs[i]);

    self->textures = grow(self->textures, self->texture_count, schedule->own_texture_count, sizeof(Texture));
    self->texture_count = schedule->own_texture_count;
    for (uint32_t i = 0; i < schedule->texture_count; i++) {
        const skinlight_schedule_texture *texture = &schedule->textures[i];
        if (texture->kind != SKINLIGHT_SCHEDULE_TEXTURE_KIND_HOST) reserve_texture(self, commands, texture);
        /* A schedule from skinlight_plan_ahead has no passes, and may have no handles. */
        if (schedule->pass_count) self->run.views[i] = make_view(self, texture);
    }

    barrier(commands, NULL);
    upload(self, commands, schedule);
    barrier(commands, NULL);
    for (uint32_t i = 0; i < schedule->pass_count; i++) record_pass(self, commands, schedule, i);
}

Executor *executor_create(VkPhysicalDevice physical_device, VkDevice device, skinlight_planner *planner) {
    Executor *self = allocate(1, sizeof *self);
    self->device = device, self->planner = planner;
    vkGetPhysicalDeviceMemoryProperties(physical_device, &self->memory);
    VkSamplerAddressMode clamp = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE;
    VkSamplerCreateInfo sampler = {INFO(SAMPLER_CREATE), .magFilter = VK_FILTER_LINEAR, .minFilter = VK_FILTER_LINEAR,
                                   .addressModeU = clamp, .addressModeV = clamp, .addressModeW = clamp};
    VK(vkCreateSampler(device, &sampler, NULL, &self->sampler));
    return self;
}

ExecutorCounts executor_counts(const Executor *self) { return self->counts; }

void executor_destroy(Executor *self) {
    end_run(self);
    for (uint32_t i = 0; i < self->counts.pipelines; i++) {
        vkDestroyPipeline(self->device, self->pipelines[i].handle, NULL);
        vkDestroyPipelineLayout(self->device, self->pipelines[i].layout, NULL);
        vkDestroyDescriptorSetLayout(self->device, self->pipelines[i].set_layout, NULL);
    }
    for (uint32_t i = 0; i < self->texture_count; i++) destroy_texture(self, &self->textures[i]);
    vkDestroySampler(self->device, self->sampler, NULL);
    free(self->pipelines), free(self->textures), free(self);
}
