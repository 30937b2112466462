// A Vulkan loader to hand to skinlight. It counts calls and objects, fails a chosen call, holds submissions in flight,
// and lets one handle stand for one image after another. It serves one device, and one thread at a time.
#ifndef SPY_H
#define SPY_H

#include "host.h"

// Objects that are made by vkCreateNAME from a VkNAMECreateInfo.
#define SPY_OBJECTS(X)                                                                                    \
    X(Buffer)                                                                                             \
    X(CommandPool) X(DescriptorPool) X(DescriptorSetLayout) X(Fence) X(Framebuffer) X(Image) X(ImageView) \
        X(PipelineCache) X(PipelineLayout) X(QueryPool) X(RenderPass) X(Sampler) X(Semaphore) X(ShaderModule)
// Every other call that skinlight makes and that can fail.
#define SPY_CALLS(X)                                                                                                \
    X(AllocateCommandBuffers)                                                                                       \
    X(AllocateDescriptorSets) X(AllocateMemory) X(BeginCommandBuffer) X(BindBufferMemory) X(BindImageMemory)        \
        X(CreateGraphicsPipelines) X(EndCommandBuffer) X(GetFenceStatus) X(MapMemory) X(QueueSubmit) X(ResetFences) \
            X(WaitForFences)

typedef enum spy_call {
#define X(name) SPY_Create##name,
    SPY_OBJECTS(X)
#undef X
#define X(name) SPY_##name,
        SPY_CALLS(X)
#undef X
            SPY_ANY
} spy_call;

typedef struct spy_fault {
    // The `countdown`th call of this kind returns `result`. With a countdown of 0, none does.
    spy_call call;
    int countdown;
    VkResult result;
    // Whether all later calls fail too. A lack of memory still lets fences be read and waited for.
    bool persists;
    // The name of the call that failed first, or NULL.
    const char *struck;
} spy_fault;

extern struct spy {
    // SPY_ANY counts them all.
    int calls[SPY_ANY + 1];
    int submissions, labels, render_passes, uploads;
    // Barriers, render passes and uploads. Every call that records anything starts with a barrier.
    int commands;
    // What is live.
    int objects, images;
    uint64_t device_bytes;
    // So many of the latest submissions look unfinished, and all others finished, however fast the device is.
    int in_flight;
    // Compiling is most of a short context's life. While this is set, the driver builds each pair of shaders once, and
    // later contexts get the same pipeline. They still make, count and can fail every call.
    bool shares_pipelines;
    spy_fault fault;
    // The device seems to lack these for every format, and its driver seems this much newer.
    VkFormatFeatureFlags hidden_format_features;
    uint32_t driver_version_change;
    // What the latest pipeline cache was made from. Every pipeline must be built with that cache.
    size_t cache_size;
    VkPipelineCacheHeaderVersionOne cache_header;
} spy;

skinlight_vulkan_device spy_describe(const host *host);
skinlight_context *spy_create_context(const host *host);
// Destroys the shared pipelines, and shares no more.
void spy_stop_sharing(void);
// Zeroes `calls`, and the counts of submissions and of what is recorded.
void spy_restart_counts(void);
// Gives `image` the same handle as every image before it in `slot`.
void spy_reuse_handle(image *image, uint32_t slot);

#endif
