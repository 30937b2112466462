// Draws one of the plugin's own pixel shaders, compiled by glslang, as FPixelShaderUtils::AddFullscreenPass does.
#pragma once

#include <map>

#include "engine.h"

// One aspect of a texture, in the layout READ_ONLY_OPTIMAL.
struct Input {
    Texture texture;
    VkFormat format;
    VkImageAspectFlags aspect = VK_IMAGE_ASPECT_COLOR_BIT;
};

class ShaderPass {
public:
    ShaderPass(Engine &engine, const std::string &spirv_name, std::vector<VkFormat> target_formats);
    ~ShaderPass();

    // In the layout COLOR_ATTACHMENT_OPTIMAL, with undefined texels.
    std::vector<Texture> create_targets(uint32_t width, uint32_t height);

    // `parameters` are the shader's loose ones, in their order. An input that the shader does not read is not bound.
    void draw(const std::vector<Texture> &targets, const Skinlight::FPixelRect &area, const void *parameters,
              size_t size, const std::map<std::string, Input> &inputs);

private:
    VkImageView view(const Input &input);

    Engine &engine;
    VkDevice device;
    std::vector<VkFormat> formats;
    std::map<std::string, uint32_t> bindings;
    VkDescriptorSetLayout set_layout;
    VkPipelineLayout layout;
    VkPipeline pipeline;
    VkDescriptorPool pool;
    VkBuffer uniforms;
    VkDeviceMemory uniform_memory;
    std::vector<VkImageView> views;
};
