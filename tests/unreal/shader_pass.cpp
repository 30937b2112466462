#include "shader_pass.h"

#include <fstream>

namespace {

constexpr uint32_t MAX_DRAWS = 64, MAX_PARAMETER_BYTES = 128;

template <typename T> T info(VkStructureType type) {
    T zeroed = {};
    zeroed.sType = type;
    return zeroed;
}

std::vector<uint32_t> read_words(const std::string &path) {
    std::ifstream file(path, std::ios::binary);
    std::vector<uint32_t> words;
    for (uint32_t word; file.read(reinterpret_cast<char *>(&word), sizeof word);) words.push_back(word);
    CHECK_THAT(!words.empty(), "cannot read %s", path.c_str());
    return words;
}

// Each resource's binding, by name. The block of loose parameters has the empty name.
std::map<std::string, uint32_t> reflect(const std::vector<uint32_t> &spirv) {
    enum { HEADER_WORDS = 5, OP_NAME = 5, OP_DECORATE = 71, BINDING = 33 };
    std::map<uint32_t, std::string> names;
    std::map<std::string, uint32_t> bindings;
    for (size_t at = HEADER_WORDS; at < spirv.size(); at += spirv[at] >> 16) {
        uint32_t op = spirv[at] & 0xffff;
        if (op == OP_NAME) names[spirv[at + 1]] = reinterpret_cast<const char *>(&spirv[at + 2]);
        if (op == OP_DECORATE && spirv[at + 2] == BINDING) bindings[names[spirv[at + 1]]] = spirv[at + 3];
    }
    return bindings;
}

VkPipelineShaderStageCreateInfo stage(VkDevice device, const std::vector<uint32_t> &spirv, VkShaderStageFlagBits kind,
                                      const char *entry) {
    VkShaderModuleCreateInfo module = {VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, nullptr, 0, 4 * spirv.size(),
                                       spirv.data()};
    auto stage = info<VkPipelineShaderStageCreateInfo>(VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO);
    stage.stage = kind;
    stage.pName = entry;
    CHECK_VK(vkCreateShaderModule(device, &module, nullptr, &stage.module));
    return stage;
}

VkPipeline create_pipeline(VkDevice device, VkPipelineLayout layout, const std::vector<uint32_t> &vertex,
                           const std::vector<uint32_t> &pixel, const std::vector<VkFormat> &formats) {
    VkPipelineShaderStageCreateInfo stages[] = {stage(device, vertex, VK_SHADER_STAGE_VERTEX_BIT, "main"),
                                                stage(device, pixel, VK_SHADER_STAGE_FRAGMENT_BIT, "MainPS")};
    auto input = info<VkPipelineVertexInputStateCreateInfo>(VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO);
    VkPipelineInputAssemblyStateCreateInfo assembly = {VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
                                                       nullptr, 0, VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST, VK_FALSE};
    auto viewport = info<VkPipelineViewportStateCreateInfo>(VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO);
    viewport.viewportCount = viewport.scissorCount = 1;
    auto raster =
        info<VkPipelineRasterizationStateCreateInfo>(VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO);
    raster.lineWidth = 1;
    auto samples = info<VkPipelineMultisampleStateCreateInfo>(VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO);
    samples.rasterizationSamples = VK_SAMPLE_COUNT_1_BIT;
    std::vector<VkPipelineColorBlendAttachmentState> writes(formats.size());
    for (auto &write : writes) write.colorWriteMask = 0xf;
    auto blend = info<VkPipelineColorBlendStateCreateInfo>(VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO);
    blend.attachmentCount = writes.size();
    blend.pAttachments = writes.data();
    VkDynamicState states[] = {VK_DYNAMIC_STATE_VIEWPORT, VK_DYNAMIC_STATE_SCISSOR};
    VkPipelineDynamicStateCreateInfo dynamic = {VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO, nullptr, 0,
                                                COUNT(states), states};
    auto targets = info<VkPipelineRenderingCreateInfo>(VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO);
    targets.colorAttachmentCount = formats.size();
    targets.pColorAttachmentFormats = formats.data();
    VkGraphicsPipelineCreateInfo graphics = {VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO, &targets, 0,
                                             COUNT(stages), stages, &input, &assembly, nullptr, &viewport, &raster,
                                             &samples, nullptr, &blend, &dynamic, layout, nullptr, 0, nullptr, 0};
    VkPipeline pipeline;
    CHECK_VK(vkCreateGraphicsPipelines(device, nullptr, 1, &graphics, nullptr, &pipeline));
    for (const auto &stage : stages) vkDestroyShaderModule(device, stage.module, nullptr);
    return pipeline;
}

} // namespace

ShaderPass::ShaderPass(Engine &engine, const std::string &spirv_name, std::vector<VkFormat> target_formats)
    : engine(engine), device(engine.gpu.device), formats(std::move(target_formats)) {
    std::vector<uint32_t> pixel = read_words(engine.spirv_folder + "/" + spirv_name + ".spv");
    bindings = reflect(pixel);
    std::vector<VkDescriptorSetLayoutBinding> entries;
    std::vector<VkDescriptorPoolSize> sizes;
    for (const auto &[name, binding] : bindings) {
        VkDescriptorType type = name.empty() ? VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER : VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE;
        entries.push_back({binding, type, 1, VK_SHADER_STAGE_FRAGMENT_BIT, nullptr});
        sizes.push_back({type, MAX_DRAWS});
    }
    uint32_t count = entries.size();
    VkDescriptorSetLayoutCreateInfo set = {VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO, nullptr, 0, count,
                                           entries.data()};
    CHECK_VK(vkCreateDescriptorSetLayout(device, &set, nullptr, &set_layout));
    VkDescriptorPoolCreateInfo sets = {VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO, nullptr, 0, MAX_DRAWS, count,
                                       sizes.data()};
    CHECK_VK(vkCreateDescriptorPool(device, &sets, nullptr, &pool));
    VkPipelineLayoutCreateInfo layouts = {VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO, nullptr, 0, 1, &set_layout, 0,
                                          nullptr};
    CHECK_VK(vkCreatePipelineLayout(device, &layouts, nullptr, &layout));
    pipeline = create_pipeline(device, layout, read_words(engine.spirv_folder + "/fullscreen.spv"), pixel, formats);

    auto buffer = info<VkBufferCreateInfo>(VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO);
    buffer.size = MAX_PARAMETER_BYTES;
    buffer.usage = VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT;
    CHECK_VK(vkCreateBuffer(device, &buffer, nullptr, &uniforms));
    VkMemoryRequirements needs;
    vkGetBufferMemoryRequirements(device, uniforms, &needs);
    VkMemoryAllocateInfo memory = {VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, nullptr, needs.size,
                                   uint32_t(__builtin_ctz(needs.memoryTypeBits))};
    CHECK_VK(vkAllocateMemory(device, &memory, nullptr, &uniform_memory));
    CHECK_VK(vkBindBufferMemory(device, uniforms, uniform_memory, 0));
}

ShaderPass::~ShaderPass() {
    host_wait(&engine.gpu);
    for (VkImageView view : views) vkDestroyImageView(device, view, nullptr);
    vkDestroyBuffer(device, uniforms, nullptr);
    vkFreeMemory(device, uniform_memory, nullptr);
    vkDestroyPipeline(device, pipeline, nullptr);
    vkDestroyPipelineLayout(device, layout, nullptr);
    vkDestroyDescriptorPool(device, pool, nullptr);
    vkDestroyDescriptorSetLayout(device, set_layout, nullptr);
}

VkImageView ShaderPass::view(const Input &input) {
    VkImageViewCreateInfo create = {VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO, nullptr, 0, input.texture->handle,
                                    VK_IMAGE_VIEW_TYPE_2D, input.format, {}, {input.aspect, 0, 1, 0, 1}};
    CHECK_VK(vkCreateImageView(device, &create, nullptr, &views.emplace_back()));
    return views.back();
}

std::vector<Texture> ShaderPass::create_targets(uint32_t width, uint32_t height) {
    std::vector<Texture> targets;
    VkCommandBuffer commands = host_begin(&engine.gpu);
    for (VkFormat format : formats) {
        targets.push_back(engine.create_texture(format, width, height, VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT));
        transition(commands, *targets.back(), VK_IMAGE_LAYOUT_UNDEFINED, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL);
    }
    host_submit(&engine.gpu, commands);
    return targets;
}

void ShaderPass::draw(const std::vector<Texture> &targets, const Skinlight::FPixelRect &rect, const void *parameters,
                      size_t size, const std::map<std::string, Input> &inputs) {
    VkDescriptorSetAllocateInfo allocate = {VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO, nullptr, pool, 1,
                                            &set_layout};
    VkDescriptorSet set;
    CHECK_VK(vkAllocateDescriptorSets(device, &allocate, &set));
    auto bind = [&](const char *name, VkImageView view) {
        VkDescriptorImageInfo image = {nullptr, view, VK_IMAGE_LAYOUT_READ_ONLY_OPTIMAL};
        VkDescriptorBufferInfo buffer = {uniforms, 0, VK_WHOLE_SIZE};
        VkWriteDescriptorSet write = {VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET, nullptr, set, bindings.at(name), 0, 1,
                                      view ? VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE : VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER,
                                      &image, &buffer, nullptr};
        vkUpdateDescriptorSets(device, 1, &write, 0, nullptr);
    };
    bind("", nullptr);
    for (const auto &[name, input] : inputs)
        if (bindings.count(name)) bind(name.c_str(), view(input));

    VkCommandBuffer commands = host_begin(&engine.gpu);
    VkMemoryBarrier everything = {VK_STRUCTURE_TYPE_MEMORY_BARRIER, nullptr, VK_ACCESS_MEMORY_WRITE_BIT,
                                  VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT};
    VkPipelineStageFlags all = VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;
    vkCmdPipelineBarrier(commands, all, all, 0, 1, &everything, 0, nullptr, 0, nullptr);
    vkCmdUpdateBuffer(commands, uniforms, 0, size, parameters);
    vkCmdPipelineBarrier(commands, all, all, 0, 1, &everything, 0, nullptr, 0, nullptr);

    std::vector<VkRenderingAttachmentInfo> attachments;
    for (size_t index = 0; index < targets.size(); index++) {
        auto attachment = info<VkRenderingAttachmentInfo>(VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO);
        attachment.imageView = view({targets[index], formats[index]});
        attachment.imageLayout = VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL;
        attachments.push_back(attachment);
    }
    VkRect2D area = {{rect.MinX, rect.MinY}, {uint32_t(rect.MaxX - rect.MinX), uint32_t(rect.MaxY - rect.MinY)}};
    VkViewport viewport = {0, 0, float(rect.MaxX), float(rect.MaxY), 0, 1};
    VkRenderingInfo rendering = {VK_STRUCTURE_TYPE_RENDERING_INFO, nullptr, 0, area, 1, 0,
                                 uint32_t(attachments.size()), attachments.data(), nullptr, nullptr};
    vkCmdBeginRendering(commands, &rendering);
    vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline);
    vkCmdBindDescriptorSets(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, layout, 0, 1, &set, 0, nullptr);
    vkCmdSetViewport(commands, 0, 1, &viewport);
    vkCmdSetScissor(commands, 0, 1, &area);
    vkCmdDraw(commands, 3, 1, 0, 0);
    vkCmdEndRendering(commands);
    host_submit(&engine.gpu, commands);
}
