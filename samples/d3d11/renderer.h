/* The Direct3D 11 engine: shadow maps, a forward pass and tone mapping. It knows nothing of skinlight. */
#ifndef SAMPLE_RENDERER_H
#define SAMPLE_RENDERER_H

#include "engine.h"
#include "gpu.h"
#include "picture.h"
#include "stage.h"
#include "subject.h"

/* Without a layout it has no vertex buffer, and without a pixel shader only depth is drawn. */
typedef struct Shaders {
    ID3D11InputLayout *layout;
    ID3D11VertexShader *vertex;
    ID3D11PixelShader *pixel;
} Shaders;

typedef struct Renderer {
    Gpu *gpu;
    /* The shadow maps are the layers of one array. */
    Texture gbuffer[GBUFFER_TEXTURES], depth, display, shadow_maps[STAGE_LIGHTS];
    /* StageConstants, and the light that a shadow pass is for. */
    ID3D11Buffer *constants[2];
    UINT index_count;
    Shaders shadow, forward, tone_map;
} Renderer;

/* It binds the subject and the constants once and for all, and draws the shadow maps. Pictures are square. */
Renderer renderer_create(Gpu *gpu, const Subject *subject, UINT size, UINT shadow_size);
void renderer_destroy(Renderer *renderer);

/* Draws the forward pass, and leaves its textures bound. */
void renderer_draw(Renderer *renderer, const StageCamera *camera);
/* Tone-maps the frame into `picture`, and waits. */
void renderer_tone_map(Renderer *renderer, Picture *picture);

#endif
