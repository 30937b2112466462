/* A Vulkan driver that forwards to Mesa's RADV, except for memory, images, command buffers, fences and semaphores.
 *
 * RADV's null device compiles shaders for a GPU that is not there, but in Mesa 22 it has none of those, and wgpu
 * opens no device without them. Nothing is ever submitted, so stand-ins are enough.
 */
#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>
#include <vulkan/vk_icd.h>

#pragma GCC diagnostic ignored "-Wunused-parameter"

static PFN_vkGetDeviceProcAddr radv_device_function;

static PFN_vkVoidFunction radv_export(const char *name) {
    void *radv = dlopen("libvulkan_radeon.so", RTLD_NOW);
    return radv ? (PFN_vkVoidFunction)dlsym(radv, name) : NULL;
}

static VkResult create_handle(VkDevice device, const void *info, const void *allocator, uint64_t *handle) {
    static uint64_t last;
    *handle = ++last;
    return VK_SUCCESS;
}

/* Stands in for any call with no outputs: on 64-bit Linux a callee may ignore its arguments. */
static VkResult nothing(void) { return VK_SUCCESS; }

static VkResult create_commands(VkDevice device, const VkCommandBufferAllocateInfo *info, VkCommandBuffer *buffers) {
    static VK_LOADER_DATA only = {ICD_LOADER_MAGIC};
    for (uint32_t i = 0; i < info->commandBufferCount; i++)
        buffers[i] = (VkCommandBuffer)&only;
    return VK_SUCCESS;
}

static void memory_types(VkPhysicalDevice gpu, VkPhysicalDeviceMemoryProperties *memory) {
    VkMemoryPropertyFlags everything = VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT | VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT |
                                       VK_MEMORY_PROPERTY_HOST_COHERENT_BIT | VK_MEMORY_PROPERTY_HOST_CACHED_BIT;
    *memory = (VkPhysicalDeviceMemoryProperties){1, {{everything, 0}}, 1, {{1u << 31, VK_MEMORY_HEAP_DEVICE_LOCAL_BIT}}};
}

static void buffer_needs(VkDevice device, VkBuffer buffer, VkMemoryRequirements *needs) {
    PFN_vkVoidFunction own = radv_device_function(device, "vkGetBufferMemoryRequirements");
    ((PFN_vkGetBufferMemoryRequirements)own)(device, buffer, needs);
    needs->memoryTypeBits = 1;
}

static void image_needs(VkDevice device, VkImage image, VkMemoryRequirements *needs) {
    *needs = (VkMemoryRequirements){.size = 256, .alignment = 256, .memoryTypeBits = 1};
}

static VkResult allocate(VkDevice device, const VkMemoryAllocateInfo *info, const void *allocator, uint64_t *memory) {
    *memory = (uintptr_t)calloc(1, info->allocationSize);
    return *memory ? VK_SUCCESS : VK_ERROR_OUT_OF_HOST_MEMORY;
}

static void release(VkDevice device, uint64_t memory, const void *allocator) { free((void *)(uintptr_t)memory); }

static VkResult map(VkDevice device, uint64_t memory, uint64_t offset, uint64_t size, VkFlags flags, void **data) {
    *data = (char *)(uintptr_t)memory + offset;
    return VK_SUCCESS;
}

static PFN_vkVoidFunction device_function(VkDevice device, const char *name);

static PFN_vkVoidFunction stand_in_or(PFN_vkVoidFunction own, const char *name) {
    static const struct {
        const char *name;
        PFN_vkVoidFunction function;
    } stand_ins[] = {
        {"vkGetDeviceProcAddr", (PFN_vkVoidFunction)device_function},
        {"vkCreateFence", (PFN_vkVoidFunction)create_handle},
        {"vkCreateSemaphore", (PFN_vkVoidFunction)create_handle},
        {"vkDestroyFence", (PFN_vkVoidFunction)nothing},
        {"vkDestroySemaphore", (PFN_vkVoidFunction)nothing},
        {"vkGetPhysicalDeviceMemoryProperties", (PFN_vkVoidFunction)memory_types},
        {"vkGetBufferMemoryRequirements", (PFN_vkVoidFunction)buffer_needs},
        {"vkAllocateMemory", (PFN_vkVoidFunction)allocate},
        {"vkFreeMemory", (PFN_vkVoidFunction)release},
        {"vkMapMemory", (PFN_vkVoidFunction)map},
        {"vkUnmapMemory", (PFN_vkVoidFunction)nothing},
        {"vkBindBufferMemory", (PFN_vkVoidFunction)nothing},
        {"vkCreateImage", (PFN_vkVoidFunction)create_handle},
        {"vkCreateImageView", (PFN_vkVoidFunction)create_handle},
        {"vkGetImageMemoryRequirements", (PFN_vkVoidFunction)image_needs},
        {"vkBindImageMemory", (PFN_vkVoidFunction)nothing},
        {"vkDestroyImage", (PFN_vkVoidFunction)nothing},
        {"vkDestroyImageView", (PFN_vkVoidFunction)nothing},
        {"vkAllocateCommandBuffers", (PFN_vkVoidFunction)create_commands},
        {"vkBeginCommandBuffer", (PFN_vkVoidFunction)nothing},
        {"vkEndCommandBuffer", (PFN_vkVoidFunction)nothing},
    };
    if (own && !strncmp(name, "vkCmd", 5))
        return (PFN_vkVoidFunction)nothing;
    for (size_t i = 0; own && i < sizeof stand_ins / sizeof *stand_ins; i++)
        if (!strcmp(name, stand_ins[i].name))
            return stand_ins[i].function;
    return own;
}

static PFN_vkVoidFunction device_function(VkDevice device, const char *name) {
    return stand_in_or(radv_device_function(device, name), name);
}

PFN_vkVoidFunction vk_icdGetInstanceProcAddr(VkInstance instance, const char *name) {
    PFN_vkGetInstanceProcAddr look_up = (PFN_vkGetInstanceProcAddr)radv_export("vk_icdGetInstanceProcAddr");
    PFN_vkVoidFunction own = look_up ? look_up(instance, name) : NULL;
    if (own && !strcmp(name, "vkGetDeviceProcAddr"))
        radv_device_function = (PFN_vkGetDeviceProcAddr)own;
    return stand_in_or(own, name);
}

VkResult vk_icdNegotiateLoaderICDInterfaceVersion(uint32_t *version) {
    PFN_vkVoidFunction negotiate = radv_export("vk_icdNegotiateLoaderICDInterfaceVersion");
    return negotiate ? ((PFN_vkNegotiateLoaderICDInterfaceVersion)negotiate)(version) : VK_ERROR_INCOMPATIBLE_DRIVER;
}
