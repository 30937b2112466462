/* An executor of skinlight's schedules on Vulkan 1.0, to read beside docs/executor.md.
 *
 * It is as plain as it can be. Every image stays in the general layout, one barrier follows each pass, and one schedule
 * is in flight at a time. A host's texture has its VkImage as its handle. A Vulkan error ends the program. */
#ifndef SAMPLES_EXECUTOR_H
#define SAMPLES_EXECUTOR_H

#include <vulkan/vulkan.h>

#include "skinlight.h"

typedef struct Executor Executor;

/* What an executor has done so far. None of these grows in a steady frame. */
typedef struct ExecutorCounts {
    uint32_t pipelines, textures, uploads;
} ExecutorCounts;

/* `planner` must give SPIR-V for Vulkan. */
Executor *executor_create(VkPhysicalDevice physical_device, VkDevice device, skinlight_planner *planner);
/* The GPU must have finished what was recorded before. */
void executor_record(Executor *executor, VkCommandBuffer commands, const skinlight_schedule *schedule);
ExecutorCounts executor_counts(const Executor *executor);
void executor_destroy(Executor *executor);

#endif
