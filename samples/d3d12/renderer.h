/* The Direct3D 12 engine: shadow maps, a forward pass and tone mapping. It knows nothing of skinlight. */
#ifndef SAMPLE_RENDERER_H
#define SAMPLE_RENDERER_H

#include "engine.h"
#include "gpu.h"
#include "picture.h"
#include "stage.h"
#include "subject.h"

typedef struct Renderer {
    Gpu *gpu;
    Texture gbuffer[GBUFFER_TEXTURES], depth, display;
    /* The layers of one array. */
    Texture shadow_maps[STAGE_LIGHTS];
    ID3D12Resource *vertices, *indices, *constants;
    UINT index_count;
    ID3D12DescriptorHeap *views;
    ID3D12RootSignature *root;
    ID3D12PipelineState *shadow, *forward, *tone_map;
} Renderer;

/* Also draws the shadow maps, since nothing moves. Pictures are square. */
Renderer renderer_create(Gpu *gpu, const Subject *subject, UINT size, UINT shadow_size);
void renderer_destroy(Renderer *renderer);

/* Opens the command list, and records the forward pass. The frame before it must have finished. */
void renderer_draw(Renderer *renderer, const StageCamera *camera);
/* Records tone mapping, executes the list, and waits for `picture`. */
void renderer_tone_map(Renderer *renderer, Picture *picture);

#endif
