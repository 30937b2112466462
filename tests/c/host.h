// A small Vulkan host under the validation layer, synchronization validation included. Any message fails the test.
//
// It never waits unless asked, and adds no barrier after an upload or before a download that needs no change of layout,
// so a barrier that skinlight leaves out shows as a hazard.
#ifndef HOST_H
#define HOST_H

#include <stdbool.h>
#include <vulkan/vulkan.h>

#include "check.h"

#define CHECK_VK(call) CHECK((call) == VK_SUCCESS)

enum { HOST_STAGING_SIZE = 8 << 20 };

typedef struct image {
    VkImage handle;
    VkDeviceMemory memory;
    VkImageAspectFlags aspects;
    // The description for skinlight. Its `layer` and `mip` also choose the part that the functions below work on.
    skinlight_texture texture;
} image;

typedef struct host {
    uint32_t api_version;
    bool is_checked;
    VkInstance instance;
    VkDebugUtilsMessengerEXT messenger;
    VkPhysicalDevice physical_device;
    VkDevice device;
    VkQueue queue;
    uint32_t queue_family;
    VkCommandPool pool;
    VkBuffer staging;
    VkDeviceMemory staging_memory;
    char *staging_bytes;
    size_t staging_used;
    image temporaries[32];
    size_t temporary_count;
    // While set, validation messages are counted rather than fatal.
    bool expects_messages;
    int messages;
} host;

// On Vulkan 1.1 the device has no extension and no feature. On 1.3 it has swapchains and the core features.
void host_create(host *host, uint32_t api_version);
// The same on Vulkan 1.1 with no validation layer, for measuring time.
void host_create_unchecked(host *host);
void host_destroy(host *host);
skinlight_vulkan_device host_describe(const host *host);
skinlight_context *host_create_context(const host *host);

VkCommandBuffer host_begin(host *host);
void host_submit(host *host, VkCommandBuffer commands);
void host_wait(host *host);

bool host_can_render(const host *host, VkFormat format);

// An image that can be copied to and from, and has `usage` besides. Six layers make a cube.
image image_create(host *host, VkFormat format, uint32_t width, uint32_t height, uint32_t layers, uint32_t mips,
                   VkImageUsageFlags usage);
image image_create_multisampled(host *host, VkFormat format, uint32_t width, uint32_t height, uint32_t samples,
                                VkImageUsageFlags usage);
void image_destroy(host *host, image *image);

void image_transition(host *host, const image *image, VkImageLayout from, VkImageLayout to);
// Replaces a colour image's texels with RGBA floats, converted to its format, and leaves it in `layout`.
void image_write(host *host, const image *image, const float *rgba, VkImageLayout layout);
// The same for a depth image: one depth, and a stencil byte for each texel if `stencil` is not NULL.
void image_write_depth(host *host, const image *image, float depth, const uint8_t *stencil, VkImageLayout layout);
// Reads RGBA floats from a colour image in `layout`, and leaves it so. It waits.
void image_read(host *host, const image *image, VkImageLayout layout, float *rgba);

#endif
