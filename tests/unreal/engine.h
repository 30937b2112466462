// Plays the engine's Vulkan RHI for the plugin's portable code, on the host of tests/c.
#pragma once

#include <vulkan/vulkan.h>

#include <string>
#include <vector>

#include "SkinlightSession.h"

extern "C" {
#include "host.h"
}

using Texture = std::shared_ptr<image>;

class Engine {
public:
    // Opens the library at `library_path`, as the module does.
    Engine(const char *library_path, std::string spirv_folder);
    ~Engine();

    void *find_export(const char *name) const;
    Skinlight::FLog log();
    Skinlight::FDevice describe();
    std::shared_ptr<Skinlight::FSession> open(const Skinlight::FLibrary &with);

    // Once its last owner lets go, the image is destroyed behind the GPU's work so far.
    Texture create_texture(VkFormat format, uint32_t width, uint32_t height, VkImageUsageFlags usage);
    // One in the layout READ_ONLY_OPTIMAL that holds these RGBA floats.
    Texture create_input(VkFormat format, uint32_t width, uint32_t height, const std::vector<float> &rgba);
    // Takes a ticket on this thread, and on another records the job into a command buffer and submits it.
    Skinlight::FTicket run(Skinlight::FSession &session, const Skinlight::FJob &job);
    // Waits for the GPU, after which every fence so far has passed.
    void wait();
    // Runs what the session asks for after a frame.
    void end_frame(Skinlight::FSession &session);
    // Runs the tasks that were given to a worker. Returns how many there were.
    size_t run_background_work();
    // Fails unless one warning or error has been logged for each of `words` since the last call, and holds them.
    void expect_warnings(const std::vector<std::string> &words);

    host gpu;
    Skinlight::FLibrary library;
    const std::string spirv_folder;

private:
    void *library_handle;
    uint64_t fences_written = 0, fences_passed = 0;
    std::vector<std::function<void()>> background_work;
    std::vector<image> released;
    std::vector<std::string> warnings;
};

// A barrier that orders everything.
void transition(VkCommandBuffer commands, const image &image, VkImageLayout from, VkImageLayout to);
