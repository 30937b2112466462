#include "frames.h"

frames frames_create(host *host) {
    frames frames = {.host = host};
    for (struct frame_slot *slot = frames.slots; slot < frames.slots + FRAMES_IN_FLIGHT; slot++) {
        VkCommandPoolCreateInfo pool = {.sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
                                        .queueFamilyIndex = host->queue_family};
        CHECK_VK(vkCreateCommandPool(host->device, &pool, NULL, &slot->pool));
        VkCommandBufferAllocateInfo buffer = {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
                                              .commandPool = slot->pool,
                                              .commandBufferCount = 1};
        CHECK_VK(vkAllocateCommandBuffers(host->device, &buffer, &slot->buffer));
        VkFenceCreateInfo fence = {.sType = VK_STRUCTURE_TYPE_FENCE_CREATE_INFO};
        CHECK_VK(vkCreateFence(host->device, &fence, NULL, &slot->fence));
    }
    return frames;
}

// Waits for the slot's buffer, or drops it.
static void finish(const host *host, struct frame_slot *slot) {
    if (slot->is_submitted) {
        CHECK_VK(vkWaitForFences(host->device, 1, &slot->fence, VK_TRUE, UINT64_MAX));
        CHECK_VK(vkResetFences(host->device, 1, &slot->fence));
    }
    slot->is_submitted = false;
    CHECK_VK(vkResetCommandPool(host->device, slot->pool, 0));
}

void frames_destroy(frames *frames) {
    for (struct frame_slot *slot = frames->slots; slot < frames->slots + FRAMES_IN_FLIGHT; slot++) {
        finish(frames->host, slot);
        vkDestroyFence(frames->host->device, slot->fence, NULL);
        vkDestroyCommandPool(frames->host->device, slot->pool, NULL);
    }
}

skinlight_commands frames_begin(frames *frames) {
    uint64_t number = ++frames->number;
    struct frame_slot *slot = &frames->slots[number % FRAMES_IN_FLIGHT];
    finish(frames->host, slot);
    VkCommandBufferBeginInfo begin = {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO};
    CHECK_VK(vkBeginCommandBuffer(slot->buffer, &begin));
    return (skinlight_commands){.struct_size = sizeof(skinlight_commands),
                                .command_buffer = slot->buffer,
                                .serial = number,
                                .completed_serial = number > FRAMES_IN_FLIGHT ? number - FRAMES_IN_FLIGHT : 0};
}

void frames_submit(frames *frames, const skinlight_commands *commands) {
    struct frame_slot *slot = &frames->slots[commands->serial % FRAMES_IN_FLIGHT];
    VkSubmitInfo info = {
        .sType = VK_STRUCTURE_TYPE_SUBMIT_INFO, .commandBufferCount = 1, .pCommandBuffers = &slot->buffer};
    CHECK_VK(vkEndCommandBuffer(slot->buffer));
    CHECK_VK(vkQueueSubmit(frames->host->queue, 1, &info, slot->fence));
    slot->is_submitted = true;
}

void frames_finish(frames *frames, skinlight_context *context) {
    for (int slot = 0; slot < FRAMES_IN_FLIGHT; slot++) finish(frames->host, &frames->slots[slot]);
    if (context) CHECK_OK(skinlight_report_completed(context, frames->number));
}
