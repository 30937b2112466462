#include "spy.h"

enum { FIRST_ALIAS = 0xa11a5000, MOST_BARRIERS = 64 };

struct spy spy;

static VkDevice the_device;
static VkPipelineCache latest_cache;
static VkImage aliased[16];
// The latest submission's is the first.
static VkFence recent_fences[4];
static struct {
    VkDeviceMemory memory;
    uint64_t size;
} blocks[64];

// A hash of the shaders made for the next pipeline.
static uint64_t shaders;
static struct {
    uint64_t shaders;
    VkPipeline pipeline;
    VkPipelineLayout layout;
} shared[128];
static size_t shared_count;

static bool is_shared(const void *object) {
    for (size_t index = 0; index < shared_count; index++)
        if (object == shared[index].pipeline || object == shared[index].layout) return true;
    return false;
}

// Counts a call, and says whether it is to fail.
static bool fails(spy_call call, const char *name) {
    spy_fault *fault = &spy.fault;
    spy.calls[call]++, spy.calls[SPY_ANY]++;
    if (fault->struck) {
        bool needs_memory = call != SPY_WaitForFences && call != SPY_GetFenceStatus;
        return fault->persists && (needs_memory || fault->result == VK_ERROR_DEVICE_LOST);
    }
    if (!fault->countdown || (fault->call != SPY_ANY && fault->call != call) || --fault->countdown) return false;
    fault->struck = name;
    return true;
}

#define MAY_FAIL(name) \
    if (fails(SPY_##name, "vk" #name)) return spy.fault.result

static VkResult made(VkDevice device, VkResult result) {
    CHECK(device == the_device && result == VK_SUCCESS);
    spy.objects++;
    return result;
}

static VkImage unalias(VkImage image) {
    uint64_t slot = (uint64_t)image - FIRST_ALIAS;
    return slot < COUNT(aliased) ? aliased[slot] : image;
}

#define DESTROY(function, type)                                                                  \
    static void function(VkDevice device, type object, const VkAllocationCallbacks *allocator) { \
        spy.objects -= object != VK_NULL_HANDLE;                                                 \
        if (!is_shared(object)) vk##function(device, object, allocator);                         \
    }

#define X(name)                                                                              \
    static VkResult Create##name(VkDevice device, const Vk##name##CreateInfo *info,          \
                                 const VkAllocationCallbacks *allocator, Vk##name *object) { \
        MAY_FAIL(Create##name);                                                              \
        return made(device, vkCreate##name(device, info, allocator, object));                \
    }                                                                                        \
    DESTROY(Destroy##name, Vk##name)
SPY_OBJECTS(X)
#undef X
DESTROY(DestroyPipeline, VkPipeline)

#define FORWARD(name, parameters, arguments) \
    static VkResult name parameters {        \
        MAY_FAIL(name);                      \
        return vk##name arguments;           \
    }
FORWARD(AllocateCommandBuffers, (VkDevice d, const VkCommandBufferAllocateInfo *i, VkCommandBuffer *c), (d, i, c))
FORWARD(AllocateDescriptorSets, (VkDevice d, const VkDescriptorSetAllocateInfo *i, VkDescriptorSet *s), (d, i, s))
FORWARD(BeginCommandBuffer, (VkCommandBuffer c, const VkCommandBufferBeginInfo *i), (c, i))
FORWARD(BindBufferMemory, (VkDevice d, VkBuffer b, VkDeviceMemory m, VkDeviceSize o), (d, b, m, o))
FORWARD(BindImageMemory, (VkDevice d, VkImage i, VkDeviceMemory m, VkDeviceSize o), (d, i, m, o))
FORWARD(EndCommandBuffer, (VkCommandBuffer c), (c))
FORWARD(MapMemory, (VkDevice d, VkDeviceMemory m, VkDeviceSize o, VkDeviceSize s, VkMemoryMapFlags f, void **p),
        (d, m, o, s, f, p))
FORWARD(ResetFences, (VkDevice d, uint32_t n, const VkFence *f), (d, n, f))

static VkResult CreateGraphicsPipelines(VkDevice device, VkPipelineCache cache, uint32_t count,
                                        const VkGraphicsPipelineCreateInfo *infos,
                                        const VkAllocationCallbacks *allocator, VkPipeline *pipelines) {
    CHECK(count == 1 && cache == latest_cache);
    MAY_FAIL(CreateGraphicsPipelines);
    if (!spy.shares_pipelines)
        return made(device, vkCreateGraphicsPipelines(device, cache, 1, infos, allocator, pipelines));
    size_t index = 0;
    while (index < shared_count && shared[index].shaders != shaders) index++;
    if (index == shared_count) {
        CHECK(shared_count++ < COUNT(shared));
        shared[index].shaders = shaders, shared[index].layout = infos->layout;
        CHECK_VK(vkCreateGraphicsPipelines(device, cache, 1, infos, allocator, &shared[index].pipeline));
    }
    *pipelines = shared[index].pipeline;
    return made(device, VK_SUCCESS);
}

// Each pipeline starts with its layout, and then come its shaders.
static VkResult start_pipeline(VkDevice device, const VkPipelineLayoutCreateInfo *info,
                               const VkAllocationCallbacks *allocator, VkPipelineLayout *layout) {
    shaders = 0;
    return CreatePipelineLayout(device, info, allocator, layout);
}

static VkResult create_hashed_shader(VkDevice device, const VkShaderModuleCreateInfo *info,
                                     const VkAllocationCallbacks *allocator, VkShaderModule *module) {
    for (size_t word = 0; word < info->codeSize / 4; word++) shaders = (shaders ^ info->pCode[word]) * 0x100000001b3;
    return CreateShaderModule(device, info, allocator, module);
}

static VkResult create_noted_cache(VkDevice device, const VkPipelineCacheCreateInfo *info,
                                   const VkAllocationCallbacks *allocator, VkPipelineCache *cache) {
    VkResult result = CreatePipelineCache(device, info, allocator, cache);
    if (result != VK_SUCCESS) return result;
    latest_cache = *cache, spy.cache_size = info->initialDataSize;
    if (spy.cache_size >= sizeof spy.cache_header) memcpy(&spy.cache_header, info->pInitialData, sizeof spy.cache_header);
    return result;
}

static VkResult create_counted_image(VkDevice device, const VkImageCreateInfo *info,
                                     const VkAllocationCallbacks *allocator, VkImage *image) {
    VkResult result = CreateImage(device, info, allocator, image);
    spy.images += result == VK_SUCCESS;
    return result;
}

static void destroy_counted_image(VkDevice device, VkImage image, const VkAllocationCallbacks *allocator) {
    spy.images--;
    DestroyImage(device, image, allocator);
}

static size_t block_of(VkDeviceMemory memory) {
    size_t index = 0;
    while (blocks[index].memory != memory) CHECK(++index < COUNT(blocks));
    return index;
}

static VkResult AllocateMemory(VkDevice device, const VkMemoryAllocateInfo *info,
                               const VkAllocationCallbacks *allocator, VkDeviceMemory *memory) {
    MAY_FAIL(AllocateMemory);
    size_t index = block_of(VK_NULL_HANDLE);
    made(device, vkAllocateMemory(device, info, allocator, memory));
    blocks[index].memory = *memory;
    spy.device_bytes += blocks[index].size = info->allocationSize;
    return VK_SUCCESS;
}

static void FreeMemory(VkDevice device, VkDeviceMemory memory, const VkAllocationCallbacks *allocator) {
    size_t index = block_of(memory);
    blocks[index].memory = VK_NULL_HANDLE;
    spy.device_bytes -= blocks[index].size, spy.objects--;
    vkFreeMemory(device, memory, allocator);
}

static VkResult QueueSubmit(VkQueue queue, uint32_t count, const VkSubmitInfo *infos, VkFence fence) {
    MAY_FAIL(QueueSubmit);
    memmove(recent_fences + 1, recent_fences, sizeof recent_fences - sizeof fence);
    recent_fences[0] = fence;
    spy.submissions++;
    return vkQueueSubmit(queue, count, infos, fence);
}

static VkResult GetFenceStatus(VkDevice device, VkFence fence) {
    MAY_FAIL(GetFenceStatus);
    CHECK(spy.in_flight <= (int)COUNT(recent_fences));
    for (int index = 0; index < spy.in_flight; index++)
        if (recent_fences[index] == fence) return VK_NOT_READY;
    return vkWaitForFences(device, 1, &fence, VK_TRUE, UINT64_MAX);
}

static VkResult WaitForFences(VkDevice device, uint32_t count, const VkFence *fences, VkBool32 all, uint64_t timeout) {
    bool has_failed = fails(SPY_WaitForFences, "vkWaitForFences");
    // A lost device has no work in flight, so there the wait is real.
    if (has_failed && spy.fault.result != VK_ERROR_DEVICE_LOST) return spy.fault.result;
    VkResult result = vkWaitForFences(device, count, fences, all, timeout);
    return has_failed ? spy.fault.result : result;
}

static void never_called(void) { CHECK_THAT(false, "skinlight waited for the host's whole queue or device"); }

static VkResult create_aliased_view(VkDevice device, const VkImageViewCreateInfo *info,
                                    const VkAllocationCallbacks *allocator, VkImageView *view) {
    VkImageViewCreateInfo real = *info;
    real.image = unalias(real.image);
    return CreateImageView(device, &real, allocator, view);
}

static void CmdPipelineBarrier(VkCommandBuffer commands, VkPipelineStageFlags from, VkPipelineStageFlags to,
                               VkDependencyFlags flags, uint32_t memory_count, const VkMemoryBarrier *memories,
                               uint32_t buffer_count, const VkBufferMemoryBarrier *buffers, uint32_t image_count,
                               const VkImageMemoryBarrier *images) {
    VkImageMemoryBarrier real[MOST_BARRIERS];
    CHECK(image_count <= MOST_BARRIERS);
    spy.commands++;
    for (uint32_t index = 0; index < image_count; index++)
        real[index] = images[index], real[index].image = unalias(images[index].image);
    vkCmdPipelineBarrier(commands, from, to, flags, memory_count, memories, buffer_count, buffers, image_count,
                         image_count ? real : NULL);
}

static void CmdBeginRenderPass(VkCommandBuffer commands, const VkRenderPassBeginInfo *info, VkSubpassContents contents) {
    spy.commands++, spy.render_passes++;
    vkCmdBeginRenderPass(commands, info, contents);
}

static void CmdCopyBufferToImage(VkCommandBuffer commands, VkBuffer buffer, VkImage image, VkImageLayout layout,
                                 uint32_t count, const VkBufferImageCopy *regions) {
    spy.commands++, spy.uploads++;
    vkCmdCopyBufferToImage(commands, buffer, image, layout, count, regions);
}

static void GetPhysicalDeviceFormatProperties(VkPhysicalDevice device, VkFormat format, VkFormatProperties *found) {
    vkGetPhysicalDeviceFormatProperties(device, format, found);
    found->optimalTilingFeatures &= ~spy.hidden_format_features;
}

static void GetPhysicalDeviceProperties(VkPhysicalDevice device, VkPhysicalDeviceProperties *found) {
    vkGetPhysicalDeviceProperties(device, found);
    found->driverVersion += spy.driver_version_change;
}

static void CmdBeginDebugUtilsLabelEXT(VkCommandBuffer commands, const VkDebugUtilsLabelEXT *label) {
    spy.labels++;
    ((PFN_vkCmdBeginDebugUtilsLabelEXT)vkGetDeviceProcAddr(the_device, "vkCmdBeginDebugUtilsLabelEXT"))(commands,
                                                                                                        label);
}

static PFN_vkVoidFunction device_loader(VkDevice device, const char *wanted) {
    if (!strcmp(wanted, "vkQueueWaitIdle") || !strcmp(wanted, "vkDeviceWaitIdle")) return never_called;
    if (!strcmp(wanted, "vkCreateImageView")) return (PFN_vkVoidFunction)create_aliased_view;
    if (!strcmp(wanted, "vkCreatePipelineLayout")) return (PFN_vkVoidFunction)start_pipeline;
    if (!strcmp(wanted, "vkCreateShaderModule")) return (PFN_vkVoidFunction)create_hashed_shader;
    if (!strcmp(wanted, "vkCreatePipelineCache")) return (PFN_vkVoidFunction)create_noted_cache;
    if (!strcmp(wanted, "vkCreateImage")) return (PFN_vkVoidFunction)create_counted_image;
    if (!strcmp(wanted, "vkDestroyImage")) return (PFN_vkVoidFunction)destroy_counted_image;
#define FIND(name) \
    if (!strcmp(wanted, "vk" #name)) return (PFN_vkVoidFunction)name;
#define FIND_BOTH(name) FIND(Create##name) FIND(Destroy##name)
    SPY_OBJECTS(FIND_BOTH)
    SPY_CALLS(FIND)
    FIND(DestroyPipeline)
    FIND(FreeMemory)
    FIND(CmdPipelineBarrier)
    FIND(CmdBeginRenderPass)
    FIND(CmdCopyBufferToImage)
    FIND(CmdBeginDebugUtilsLabelEXT)
    return vkGetDeviceProcAddr(device, wanted);
}

static PFN_vkVoidFunction loader(VkInstance instance, const char *wanted) {
    if (!strcmp(wanted, "vkGetDeviceProcAddr")) return (PFN_vkVoidFunction)device_loader;
    FIND(GetPhysicalDeviceFormatProperties)
    FIND(GetPhysicalDeviceProperties)
    return vkGetInstanceProcAddr(instance, wanted);
}

skinlight_vulkan_device spy_describe(const host *host) {
    skinlight_vulkan_device device = host_describe(host);
    device.get_instance_proc_addr = (skinlight_function)loader;
    the_device = host->device;
    memset(recent_fences, 0, sizeof recent_fences);
    return device;
}

skinlight_context *spy_create_context(const host *host) {
    skinlight_vulkan_device device = spy_describe(host);
    skinlight_context *context;
    CHECK_OK(skinlight_create_vulkan(&device, NULL, &context));
    return context;
}

void spy_stop_sharing(void) {
    for (spy.shares_pipelines = false; shared_count; shared_count--) {
        vkDestroyPipeline(the_device, shared[shared_count - 1].pipeline, NULL);
        vkDestroyPipelineLayout(the_device, shared[shared_count - 1].layout, NULL);
    }
}

void spy_restart_counts(void) {
    memset(spy.calls, 0, sizeof spy.calls);
    spy.submissions = spy.labels = spy.render_passes = spy.uploads = spy.commands = 0;
}

void spy_reuse_handle(image *image, uint32_t slot) {
    CHECK(slot < COUNT(aliased));
    aliased[slot] = image->handle;
    image->texture.handle = FIRST_ALIAS + slot;
}
