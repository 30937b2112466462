// A host's frames: one command buffer each, three in flight, numbered from 1.
#ifndef FRAMES_H
#define FRAMES_H

#include "host.h"

enum { FRAMES_IN_FLIGHT = 3 };

typedef struct frames {
    host *host;
    // The latest frame that was begun.
    uint64_t number;
    struct frame_slot {
        VkCommandPool pool;
        VkCommandBuffer buffer;
        VkFence fence;
        bool is_submitted;
    } slots[FRAMES_IN_FLIGHT];
} frames;

frames frames_create(host *host);
void frames_destroy(frames *frames);

// Waits for the frame three before, begins a buffer, and describes it for skinlight.
skinlight_commands frames_begin(frames *frames);
// Ends and submits the buffer of one of the three latest frames. Any that is not submitted is dropped.
void frames_submit(frames *frames, const skinlight_commands *commands);
// Waits for every frame, and tells `context` so.
void frames_finish(frames *frames, skinlight_context *context);

#endif
