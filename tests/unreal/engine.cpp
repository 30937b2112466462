#include "engine.h"

#include <dlfcn.h>

#include <thread>
#include <utility>

Engine::Engine(const char *library_path, std::string spirv_folder)
    : spirv_folder(std::move(spirv_folder)), library_handle(dlopen(library_path, RTLD_NOW | RTLD_LOCAL)) {
    CHECK_THAT(library_handle, "%s", dlerror());
    host_create(&gpu, VK_API_VERSION_1_3);
    auto loaded = Skinlight::FLibrary::Load([this](const char *name) { return find_export(name); }, log());
    expect_warnings({});
    library = loaded.value();
}

Engine::~Engine() {
    CHECK(background_work.empty());
    host_wait(&gpu);
    for (image &image : released) image_destroy(&gpu, &image);
    host_destroy(&gpu);
}

void *Engine::find_export(const char *name) const { return dlsym(library_handle, name); }

Skinlight::FLog Engine::log() {
    return [this](skinlight_log_level level, const char *message) {
        if (level <= SKINLIGHT_LOG_LEVEL_WARNING) warnings.emplace_back(message);
    };
}

Skinlight::FDevice Engine::describe() {
    Skinlight::FDevice device;
    device.Api = SKINLIGHT_API_VULKAN;
    device.Name = "Vulkan";
    device.Vulkan = host_describe(&gpu);
    device.Vulkan.struct_size = device.Vulkan.debug_utils = 0;
    // The RHI gives its loader only in this way.
    device.Vulkan.get_instance_proc_addr = vkGetInstanceProcAddr(gpu.instance, "vkGetInstanceProcAddr");
    device.Vulkan.queue = nullptr;
    device.RunInBackground = [this](std::function<void()> work) { background_work.push_back(std::move(work)); };
    return device;
}

std::shared_ptr<Skinlight::FSession> Engine::open(const Skinlight::FLibrary &with) {
    auto session = Skinlight::FSession::Open(with, describe(), log());
    expect_warnings({});
    CHECK(session);
    return session;
}

Texture Engine::create_texture(VkFormat format, uint32_t width, uint32_t height, VkImageUsageFlags usage) {
    auto release = [this](image *image) {
        released.push_back(*image);
        delete image;
    };
    return {new image(image_create(&gpu, format, width, height, 1, 1, usage | VK_IMAGE_USAGE_SAMPLED_BIT)), release};
}

Texture Engine::create_input(VkFormat format, uint32_t width, uint32_t height, const std::vector<float> &rgba) {
    Texture texture = create_texture(format, width, height, 0);
    image_write(&gpu, texture.get(), rgba.data(), VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL);
    VkCommandBuffer commands = host_begin(&gpu);
    transition(commands, *texture, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, VK_IMAGE_LAYOUT_READ_ONLY_OPTIMAL);
    host_submit(&gpu, commands);
    wait();
    return texture;
}

Skinlight::FTicket Engine::run(Skinlight::FSession &session, const Skinlight::FJob &job) {
    Skinlight::FTicket ticket = session.Issue([this, fence = ++fences_written] { return fences_passed >= fence; });
    std::thread([&] {
        VkCommandBuffer commands = host_begin(&gpu);
        session.Record(job, ticket, commands);
        host_submit(&gpu, commands);
    }).join();
    return ticket;
}

void Engine::wait() {
    host_wait(&gpu);
    fences_passed = fences_written;
}

void Engine::end_frame(Skinlight::FSession &session) {
    if (std::function<void()> upkeep = session.EndFrame()) std::thread(upkeep).join();
}

size_t Engine::run_background_work() {
    auto tasks = std::exchange(background_work, {});
    for (const auto &task : tasks) std::thread(task).join();
    return tasks.size();
}

void Engine::expect_warnings(const std::vector<std::string> &words) {
    std::string all;
    for (const std::string &warning : warnings) all += "\n  " + warning;
    CHECK_THAT(warnings.size() == words.size(), "wanted %zu warnings, got:%s", words.size(), all.c_str());
    for (size_t index = 0; index < words.size(); index++)
        CHECK_THAT(warnings[index].find(words[index]) != std::string::npos, "wanted \"%s\", got:%s",
                   words[index].c_str(), all.c_str());
    warnings.clear();
}

void transition(VkCommandBuffer commands, const image &image, VkImageLayout from, VkImageLayout to) {
    VkImageMemoryBarrier barrier = {VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER, nullptr, VK_ACCESS_MEMORY_WRITE_BIT,
                                    VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT, from, to,
                                    VK_QUEUE_FAMILY_IGNORED, VK_QUEUE_FAMILY_IGNORED, image.handle,
                                    {image.aspects, 0, 1, 0, 1}};
    VkPipelineStageFlags all = VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;
    vkCmdPipelineBarrier(commands, all, all, 0, 0, nullptr, 0, nullptr, 1, &barrier);
}
