/* The whole integration of skinlight. */
#ifndef SAMPLE_SKIN_H
#define SAMPLE_SKIN_H

#include <skinlight.h>

#include "renderer.h"

/* What a frame has besides scattering. */
enum { SKIN_WITH_BLOOM = 1, SKIN_WITH_SKIN_MAP = 2 };

skinlight_context *skin_create(const Gpu *gpu);
/* The view that `targets->skin_map` is to be drawn with. */
StageCamera skin_fit_view(void);
/* Call it between the forward pass and tone mapping, in their buffer. It changes `targets->color` in place. */
void skin_record(skinlight_context *context, const Gpu *gpu, VkCommandBuffer buffer, const Targets *targets,
                 const StageCamera *camera, uint32_t size, int options);
/* Call it when the GPU has finished every buffer that was recorded into. */
void skin_destroy(skinlight_context *context);

#endif
