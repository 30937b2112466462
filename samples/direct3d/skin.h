/* The whole integration of skinlight. Each API's skin.c has these functions. */
#ifndef SAMPLE_SKIN_H
#define SAMPLE_SKIN_H

#include "renderer.h"
#include "skin_frame.h"

skinlight_context *skin_create(const Gpu *gpu);
/* Call it between the forward pass and tone mapping. It changes the lit frame in place. */
void skin_render(skinlight_context *context, const Renderer *renderer, const StageCamera *eye);

#endif
