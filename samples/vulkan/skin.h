/* The whole integration of skinlight. */
#ifndef SAMPLE_SKIN_H
#define SAMPLE_SKIN_H

#include <skinlight.h>

#include "renderer.h"

skinlight_context *skin_create(const Gpu *gpu);
/* Call it between the forward pass and tone mapping, in their buffer. It changes `targets->color` in place. */
void skin_record(skinlight_context *context, const Gpu *gpu, VkCommandBuffer buffer, const Targets *targets,
                 const StageCamera *camera, uint32_t size, int with_bloom);
/* Call it when the GPU has finished every buffer that was recorded into. */
void skin_destroy(skinlight_context *context);

#endif
