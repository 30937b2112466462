/* A headless Vulkan 1.1 device with no feature or extension, and its images and buffers. */
#ifndef SAMPLE_GPU_H
#define SAMPLE_GPU_H

#include <vulkan/vulkan.h>

#include "fail.h"

#define CHECK(call)                                                           \
    do {                                                                      \
        VkResult result = (call);                                             \
        if (result != VK_SUCCESS) fail("%s returned %d", #call, (int)result); \
    } while (0)

typedef struct Gpu {
    VkInstance instance;
    VkDebugUtilsMessengerEXT messenger;
    VkPhysicalDevice physical_device;
    VkDevice device;
    VkQueue queue;
    uint32_t queue_family;
    VkCommandPool command_pool;
    /* The command buffers that have been begun, and how many of them are known to have finished. */
    uint64_t begun, finished;
} Gpu;

typedef struct Image {
    VkImage handle;
    VkImageView view;
    VkDeviceMemory memory;
    VkFormat format;
    uint32_t size;
} Image;

typedef struct Buffer {
    VkBuffer handle;
    VkDeviceMemory memory;
    void *mapped;
} Buffer;

/* The validation layer is on, synchronization included, and any warning or error from it ends the program. */
Gpu gpu_create(void);
void gpu_destroy(Gpu *gpu);

VkCommandBuffer gpu_begin(Gpu *gpu);
/* Does not wait. */
void gpu_submit(const Gpu *gpu, VkCommandBuffer commands);
void gpu_wait(Gpu *gpu);

/* A square image that can be rendered to, and used as `usage` says. */
Image image_create(const Gpu *gpu, VkFormat format, uint32_t size, VkImageUsageFlags usage);
int image_is_depth(const Image *image);
void image_destroy(const Gpu *gpu, Image *image);

/* Host-visible, and mapped for good. `contents` may be NULL. */
Buffer buffer_create(const Gpu *gpu, VkBufferUsageFlags usage, VkDeviceSize bytes, const void *contents);
void buffer_destroy(const Gpu *gpu, Buffer *buffer);

#endif
