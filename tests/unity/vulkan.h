// The stand-in Unity's Vulkan device, under the validation layer.
//
// It tracks each image's layout and records barriers in a command buffer that only a flush submits. Events run on one
// thread, and submissions and AccessQueue callbacks later on another.
#ifndef UNITY_VULKAN_H
#define UNITY_VULKAN_H

#include "../c/host.h"
#include "unity.h"

// What a script knows only by its address.
typedef struct render_buffer render_buffer;

// These two also send the device's events.
void vulkan_start(void);
void vulkan_stop(void);
// What CommandRecordingState tells of Unity's buffer. Only the first, which is the default, can take a render pass
// and say when it has finished.
typedef enum lending { LENDS_PRIMARY, LENDS_SECONDARY, LENDS_IN_PASS, LENDS_UNCOUNTED, LENDS_NOTHING } lending;
void vulkan_set_lending(lending lending);
// Has AccessQueue call back before it returns, as Unity does without a submission thread.
void vulkan_set_synchronous(bool is_synchronous);
// The plugin's calls to vkQueueSubmit fail with this from here on.
void vulkan_set_submit_result(VkResult result);
// How many times the plugin has submitted.
int vulkan_submissions(void);
// How many times it has had Unity submit early.
int vulkan_flushes(void);

// Runs the event on the render thread. What it leaves for the queue waits for `vulkan_finish`.
void vulkan_issue(const skinlight_unity_event *event);
// Submits all that waits, and so ends a frame.
void vulkan_finish(void);
// Also waits for the GPU, which makes every frame so far safe.
void vulkan_wait(void);

render_buffer *buffer_create(VkFormat format, uint32_t width, uint32_t height, uint32_t layers);
// Puts another image behind the same render buffer, as dynamic resolution does, or with a width of 0, none.
void buffer_resize(render_buffer *buffer, uint32_t width, uint32_t height);
// Changes what the plugin is told of the image.
void buffer_misreport(render_buffer *buffer, VkImageUsageFlags usage, VkSampleCountFlagBits samples);
void buffer_destroy(render_buffer *buffer);

// Texels are RGBA floats. A depth image takes its first number throughout. Reading finishes all work first.
void buffer_write(render_buffer *buffer, uint32_t layer, const float *rgba);
void buffer_read(render_buffer *buffer, uint32_t layer, float *rgba);

#endif
