/* The engine: shadow maps, a forward pass and tone mapping. It knows nothing of skinlight. */
#ifndef SAMPLE_RENDERER_H
#define SAMPLE_RENDERER_H

#include "pass.h"
#include "stage.h"
#include "subject.h"

/* Between passes, all of these are in SHADER_READ_ONLY_OPTIMAL. */
typedef struct Targets {
    /* The whole lit frame, with the matte in alpha. */
    Image color;
    /* The part of `color` that is specular. */
    Image specular;
    Image albedo;
    /* In world space, without pores, times 0.5 plus 0.5. */
    Image normals;
    Image depth;
    Image shadow_maps[STAGE_LIGHTS];
} Targets;

typedef struct Renderer {
    const Gpu *gpu;
    Targets targets;
    Image display;
    Buffer vertices, indices, constants;
    uint32_t index_count;
    Pass shadow_passes[STAGE_LIGHTS], forward_pass, tone_map_pass;
} Renderer;

/* Also draws the shadow maps, since nothing moves. Pictures are square, and up to `size` pixels wide. */
Renderer renderer_create(Gpu *gpu, const Subject *subject, uint32_t size, uint32_t shadow_size);
void renderer_destroy(Renderer *renderer);

/* Records the forward pass. The frame before it must have finished. */
void renderer_draw(const Renderer *renderer, VkCommandBuffer commands, const StageCamera *camera, uint32_t size);
/* Records tone mapping, and a copy of the result to `pixels`. */
void renderer_tone_map(const Renderer *renderer, VkCommandBuffer commands, uint32_t size, const Buffer *pixels);

#endif
