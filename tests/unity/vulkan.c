#include "vulkan.h"

enum { OBSERVE_ONLY, PIPELINE_BARRIER };
enum { ENSURE_OUTSIDE_RENDER_PASS = 2, MODIFIES_COMMAND_BUFFERS_STATE = 8 };

typedef struct event_config {
    int render_pass, queue_access;
    uint32_t flags;
} event_config;

typedef struct unity_instance {
    VkPipelineCache cache;
    VkInstance instance;
    VkPhysicalDevice physical_device;
    VkDevice device;
    VkQueue queue;
    PFN_vkGetInstanceProcAddr get_instance_proc_addr;
    unsigned family;
    void *reserved[8];
} unity_instance;

typedef struct unity_image {
    uint64_t memory[9];
    VkImage image;
    VkImageLayout layout;
    VkImageAspectFlags aspect;
    VkImageUsageFlags usage;
    VkFormat format;
    VkExtent3D extent;
    VkImageTiling tiling;
    VkImageType type;
    VkSampleCountFlagBits samples;
    int layers, mips;
    void *reserved[4];
} unity_image;

typedef struct recording_state {
    VkCommandBuffer commands;
    VkCommandBufferLevel level;
    VkRenderPass render_pass;
    VkFramebuffer framebuffer;
    int subpass;
    unsigned long long frame, safe_frame;
    void *reserved[4];
} recording_state;

struct render_buffer {
    image image;
    unity_image reported;
    // The last use that Unity knows of.
    VkPipelineStageFlags stages;
    VkAccessFlags access;
};

// A command buffer to submit, or else a callback to run.
typedef struct queue_item {
    VkCommandBuffer commands;
    event_callback callback;
    int id;
    void *data;
} queue_item;

static struct {
    host host;
    bool is_alive, is_synchronous;
    int configured_id;
    event_config config;
    VkCommandBuffer recording;
    queue_item items[64];
    size_t item_count;
    int submissions, flushes;
    lending lending;
    uint64_t frame, safe_frame;
    VkResult submit_result;
} device;

static __thread bool is_in_event, has_queue, has_recording_state;

static VKAPI_ATTR VkResult VKAPI_CALL checked_submit(VkQueue queue, uint32_t count, const VkSubmitInfo *info,
                                                     VkFence fence) {
    CHECK_THAT(has_queue, "the plugin submitted without access to the queue");
    device.submissions++;
    return device.submit_result ? device.submit_result : vkQueueSubmit(queue, count, info, fence);
}

static VKAPI_ATTR VkResult VKAPI_CALL checked_wait(VkQueue queue) {
    CHECK_THAT(false, "the plugin waited for the whole of queue %p", (void *)queue);
    return VK_ERROR_UNKNOWN;
}

static VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL device_function(VkDevice handle, const char *name) {
    if (!strcmp(name, "vkQueueSubmit")) return (PFN_vkVoidFunction)checked_submit;
    if (!strcmp(name, "vkQueueWaitIdle")) return (PFN_vkVoidFunction)checked_wait;
    return vkGetDeviceProcAddr(handle, name);
}

static VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL instance_function(VkInstance handle, const char *name) {
    if (!strcmp(name, "vkGetDeviceProcAddr")) return (PFN_vkVoidFunction)device_function;
    return vkGetInstanceProcAddr(handle, name);
}

static void configure_event(int id, const event_config *config) {
    CHECK(unity_is_in_device_event() && unity_is_reserved(id));
    device.configured_id = id;
    device.config = *config;
}

static unity_instance get_instance(void) {
    CHECK(device.is_alive);
    const host *host = &device.host;
    return (unity_instance){.instance = host->instance,
                            .physical_device = host->physical_device,
                            .device = host->device,
                            .queue = host->queue,
                            .get_instance_proc_addr = instance_function,
                            .family = host->queue_family};
}

static void record_barrier(render_buffer *buffer, VkImageLayout layout, VkPipelineStageFlags stages,
                           VkAccessFlags access) {
    if (!device.recording) device.recording = host_begin(&device.host);
    VkImageMemoryBarrier barrier = {.sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
                                    .srcAccessMask = buffer->access,
                                    .dstAccessMask = access,
                                    .oldLayout = buffer->reported.layout,
                                    .newLayout = layout,
                                    .image = buffer->image.handle,
                                    .subresourceRange = {buffer->image.aspects, 0, 1, 0, buffer->reported.layers}};
    vkCmdPipelineBarrier(device.recording, buffer->stages, stages, 0, 0, NULL, 0, NULL, 1, &barrier);
    buffer->reported.layout = layout, buffer->stages = stages, buffer->access = access;
}

static bool access_render_buffer(render_buffer *buffer, const VkImageSubresource *part, VkImageLayout layout,
                                 VkPipelineStageFlags stages, VkAccessFlags access, int mode, unity_image *out) {
    CHECK_THAT(is_in_event && !has_queue, "the plugin accessed a texture outside an event, or with the queue");
    CHECK(!part && (mode == OBSERVE_ONLY || mode == PIPELINE_BARRIER));
    CHECK_THAT(!has_recording_state, "the plugin accessed a texture after it took the recording state");
    if (!buffer->image.handle) return false;
    if (mode == PIPELINE_BARRIER) {
        CHECK_THAT(device.config.render_pass == ENSURE_OUTSIDE_RENDER_PASS, "a barrier may fall inside a render pass");
        CHECK(layout != VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL ||
              buffer->reported.usage & VK_IMAGE_USAGE_SAMPLED_BIT);
        record_barrier(buffer, layout, stages, access);
    }
    *out = buffer->reported;
    return true;
}

static bool get_recording_state(recording_state *out, int queue_access) {
    CHECK(is_in_event && !has_queue && !queue_access && device.config.flags & MODIFIES_COMMAND_BUFFERS_STATE);
    if (device.lending == LENDS_NOTHING) return false;
    if (!device.recording) device.recording = host_begin(&device.host);
    has_recording_state = true;
    bool is_secondary = device.lending == LENDS_SECONDARY;
    *out = (recording_state){.commands = device.recording,
                             .level = is_secondary ? VK_COMMAND_BUFFER_LEVEL_SECONDARY : VK_COMMAND_BUFFER_LEVEL_PRIMARY,
                             .subpass = device.lending == LENDS_IN_PASS ? 0 : -1};
    if (device.lending != LENDS_UNCOUNTED) out->frame = device.frame, out->safe_frame = device.safe_frame;
    return true;
}

static void push(queue_item item) {
    CHECK(device.item_count < COUNT(device.items));
    device.items[device.item_count++] = item;
}

static void flush(void) {
    if (device.recording) push((queue_item){.commands = device.recording});
    device.recording = VK_NULL_HANDLE;
}

static void *run_queue(void *unused) {
    has_queue = true;
    for (queue_item *item = device.items; item < device.items + device.item_count; item++) {
        if (item->commands) host_submit(&device.host, item->commands);
        if (item->callback) item->callback(item->id, item->data);
    }
    device.item_count = 0;
    has_queue = false;
    return unused;
}

static void access_queue(event_callback callback, int id, void *data, bool flushes) {
    CHECK(is_in_event && !has_queue);
    device.flushes += flushes;
    if (flushes) flush();
    push((queue_item){.callback = callback, .id = id, .data = data});
    if (device.is_synchronous) run_queue(NULL);
}

void vulkan_start(void) {
    static const skinlight_function table[13] = {[2] = (skinlight_function)configure_event,
                                                 [3] = (skinlight_function)get_instance,
                                                 [4] = (skinlight_function)get_recording_state,
                                                 [6] = (skinlight_function)access_render_buffer,
                                                 [11] = (skinlight_function)access_queue};
    memset(&device, 0, sizeof device);
    host_create(&device.host, VK_API_VERSION_1_1);
    device.is_alive = true;
    device.frame = 1;
    unity_set_renderer(RENDERER_VULKAN, 0x95355348D4EF4E11, 0x9789313DFCFFCC87, table);
    unity_device_event(DEVICE_INITIALIZE);
}

void vulkan_stop(void) {
    if (device.lending == LENDS_PRIMARY) vulkan_wait();
    unity_device_event(DEVICE_SHUTDOWN);
    unity_set_renderer(RENDERER_NULL, 0, 0, NULL);
    device.is_alive = false;
    vulkan_finish();
    host_destroy(&device.host);
}

void vulkan_set_lending(lending lending) { device.lending = lending; }

void vulkan_set_synchronous(bool is_synchronous) { device.is_synchronous = is_synchronous; }

void vulkan_set_submit_result(VkResult result) { device.submit_result = result; }

int vulkan_submissions(void) { return device.submissions; }

int vulkan_flushes(void) { return device.flushes; }

static void *run_event(void *argument) {
    const skinlight_unity_event *event = argument;
    is_in_event = true;
    for (int id = event->first_id; id < event->first_id + event->id_count; id++) {
        // An event that is not configured has neither the queue nor any promise about render passes.
        event_config configured = device.config;
        if (id != device.configured_id) device.config = (event_config){0};
        has_queue = device.config.queue_access;
        ((event_callback)event->callback)(id, event->data);
        device.config = configured;
    }
    return NULL;
}

void vulkan_issue(const skinlight_unity_event *event) { unity_on_thread(run_event, (void *)event); }

void vulkan_finish(void) {
    flush();
    unity_on_thread(run_queue, NULL);
    device.frame++;
}

void vulkan_wait(void) {
    vulkan_finish();
    CHECK_VK(vkQueueWaitIdle(device.host.queue));
    device.safe_frame = device.frame - 1;
}

// Submits all that waits, and then a barrier for a transfer.
static void begin_transfer(render_buffer *buffer, uint32_t layer, VkImageLayout layout) {
    VkAccessFlags access = VK_ACCESS_TRANSFER_READ_BIT | VK_ACCESS_TRANSFER_WRITE_BIT;
    record_barrier(buffer, layout, VK_PIPELINE_STAGE_TRANSFER_BIT, access);
    vulkan_finish();
    buffer->image.texture.layer = layer;
}

void buffer_write(render_buffer *buffer, uint32_t layer, const float *rgba) {
    VkImageLayout layout = VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL;
    begin_transfer(buffer, layer, layout);
    if (buffer->image.aspects == VK_IMAGE_ASPECT_COLOR_BIT) {
        image_write(&device.host, &buffer->image, rgba, layout);
    } else {
        image_write_depth(&device.host, &buffer->image, rgba[0], NULL, layout);
    }
    host_wait(&device.host);
}

void buffer_read(render_buffer *buffer, uint32_t layer, float *rgba) {
    begin_transfer(buffer, layer, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL);
    image_read(&device.host, &buffer->image, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, rgba);
    vulkan_wait();
}

render_buffer *buffer_create(VkFormat format, uint32_t width, uint32_t height, uint32_t layers) {
    render_buffer *buffer = calloc(1, sizeof *buffer);
    bool is_depth = format >= VK_FORMAT_D16_UNORM && format <= VK_FORMAT_D32_SFLOAT_S8_UINT;
    VkImageUsageFlags target =
        is_depth ? VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT : VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
    buffer->reported = (unity_image){.usage = target | VK_IMAGE_USAGE_SAMPLED_BIT,
                                     .format = format,
                                     .type = VK_IMAGE_TYPE_2D,
                                     .samples = VK_SAMPLE_COUNT_1_BIT,
                                     .layers = (int)layers,
                                     .mips = 1};
    buffer_resize(buffer, width, height);
    return buffer;
}

void buffer_resize(render_buffer *buffer, uint32_t width, uint32_t height) {
    if (buffer->image.handle) {
        CHECK_VK(vkQueueWaitIdle(device.host.queue));
        image_destroy(&device.host, &buffer->image);
    }
    unity_image *reported = &buffer->reported;
    buffer->image = (image){0};
    if (!width) return;
    buffer->image = image_create(&device.host, reported->format, width, height, reported->layers, 1, reported->usage);
    reported->image = buffer->image.handle, reported->aspect = buffer->image.aspects;
    reported->extent = (VkExtent3D){width, height, 1};
    reported->layout = VK_IMAGE_LAYOUT_UNDEFINED;
    buffer->stages = VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT, buffer->access = 0;
}

void buffer_misreport(render_buffer *buffer, VkImageUsageFlags usage, VkSampleCountFlagBits samples) {
    buffer->reported.usage = usage, buffer->reported.samples = samples;
}

void buffer_destroy(render_buffer *buffer) {
    vulkan_finish();
    buffer_resize(buffer, 0, 0);
    free(buffer);
}
