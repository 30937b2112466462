/* The engine: shadow maps, a forward pass and tone mapping. It knows nothing of skinlight. */
#ifndef SAMPLE_RENDERER_H
#define SAMPLE_RENDERER_H

#include "pass.h"
#include "stage.h"
#include "subject.h"

enum { SKIN_MAP_SIZE = 256 };

typedef struct ShadowView {
    StageCamera camera;
    uint32_t size;
} ShadowView;

/* Depth as a light sees it. */
typedef struct DepthMap {
    Image image;
    StageCamera camera;
    Buffer constants;
    Pass pass;
} DepthMap;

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
    DepthMap shadow_maps[STAGE_LIGHTS];
    /* The skin alone, from the back light. */
    DepthMap skin_map;
} Targets;

typedef struct Renderer {
    const Gpu *gpu;
    Targets targets;
    Image display;
    Buffer vertices, indices, constants;
    /* The skin's triangles come first. */
    uint32_t index_count, skin_index_count;
    Pass forward_pass, tone_map_pass;
} Renderer;

/* Also draws the shadow maps, since nothing moves. Pictures are square, and up to `size` pixels wide. */
Renderer renderer_create(Gpu *gpu, const Subject *subject, uint32_t size, const ShadowView shadows[STAGE_LIGHTS]);
void renderer_destroy(Renderer *renderer);

/* Each records its pass. The frame before must have finished. */
void renderer_draw_skin_map(Renderer *renderer, VkCommandBuffer commands, const StageCamera *camera);
void renderer_draw(const Renderer *renderer, VkCommandBuffer commands, const StageCamera *camera, uint32_t size);
/* Records tone mapping, and a copy of the result to `pixels`. */
void renderer_tone_map(const Renderer *renderer, VkCommandBuffer commands, uint32_t size, const Buffer *pixels);

#endif
