#include "renderer.h"

#include <stddef.h>

/* The registers of scene.hlsl. */
enum { STAGE_BUFFER, SHADOW_LIGHT_BUFFER };
enum { SHADOW_MAPS_INPUT, LIT_FRAME_INPUT, INPUTS };

static void create_textures(Renderer *renderer, UINT size, UINT shadow_size) {
    const Gpu *gpu = renderer->gpu;
    D3D11_TEXTURE2D_DESC color = texture_description(DXGI_FORMAT_R8G8B8A8_UNORM, size, size, D3D11_BIND_RENDER_TARGET);
    D3D11_TEXTURE2D_DESC depth = texture_description(DXGI_FORMAT_R32_TYPELESS, size, size, D3D11_BIND_DEPTH_STENCIL);
    renderer->display = texture_create(gpu, color, color.Format);
    renderer->depth = texture_create(gpu, depth, DXGI_FORMAT_D32_FLOAT);
    for (int i = 0; i < GBUFFER_TEXTURES; i++) {
        color.Format = GBUFFER[i].storage;
        renderer->gbuffer[i] = texture_create(gpu, color, GBUFFER[i].view);
    }
    depth.Width = depth.Height = shadow_size, depth.ArraySize = STAGE_LIGHTS;
    Texture array = texture_create(gpu, depth, DXGI_FORMAT_D32_FLOAT);
    for (; array.layer < STAGE_LIGHTS; array.layer++) renderer->shadow_maps[array.layer] = array;
}

static Shaders create_shaders(const Gpu *gpu, const char *vertex, const char *pixel, int draws_subject) {
    static const D3D11_INPUT_ELEMENT_DESC ATTRIBUTES[] = {VERTEX_ATTRIBUTES};
    Shaders shaders = {.pixel = pixel ? pixel_shader_create(gpu, SCENE_SHADERS, pixel) : NULL};
    shaders.vertex = vertex_shader_create(gpu, SCENE_SHADERS, vertex, ATTRIBUTES, COUNT(ATTRIBUTES),
                                          draws_subject ? &shaders.layout : NULL);
    return shaders;
}

/* The context keeps these objects alive while they are bound. */
static void bind_for_good(const Renderer *renderer, const Subject *subject) {
    const Gpu *gpu = renderer->gpu;
    const UINT stride = sizeof(SubjectVertex), offset = 0;
    ID3D11Buffer *vertices =
        buffer_create(gpu, D3D11_BIND_VERTEX_BUFFER, subject->vertex_count * stride, subject->vertices);
    ID3D11Buffer *indices =
        buffer_create(gpu, D3D11_BIND_INDEX_BUFFER, subject->index_count * sizeof(uint32_t), subject->indices);
    const D3D11_RASTERIZER_DESC culling = {D3D11_FILL_SOLID, D3D11_CULL_BACK, TRUE, .DepthClipEnable = TRUE};
    ID3D11RasterizerState *rasterizer;
    HR(ID3D11Device_CreateRasterizerState(gpu->device, &culling, &rasterizer));

    ID3D11DeviceContext_IASetPrimitiveTopology(gpu->context, D3D_PRIMITIVE_TOPOLOGY_TRIANGLELIST);
    ID3D11DeviceContext_IASetVertexBuffers(gpu->context, 0, 1, &vertices, &stride, &offset);
    ID3D11DeviceContext_IASetIndexBuffer(gpu->context, indices, DXGI_FORMAT_R32_UINT, 0);
    ID3D11DeviceContext_RSSetState(gpu->context, rasterizer);
    ID3D11DeviceContext_VSSetConstantBuffers(gpu->context, 0, COUNT(renderer->constants), renderer->constants);
    ID3D11DeviceContext_PSSetConstantBuffers(gpu->context, 0, COUNT(renderer->constants), renderer->constants);
    RELEASE(vertices), RELEASE(indices), RELEASE(rasterizer);
}

static void set_constants(const Renderer *renderer, int buffer, const void *contents) {
    ID3D11Resource *resource = (ID3D11Resource *)renderer->constants[buffer];
    ID3D11DeviceContext_UpdateSubresource(renderer->gpu->context, resource, 0, NULL, contents, 0, 0);
}

static void set_input(const Gpu *gpu, UINT slot, const Texture *texture, DXGI_FORMAT format) {
    ID3D11ShaderResourceView *view = texture_as_input(gpu, texture, format);
    ID3D11DeviceContext_PSSetShaderResources(gpu->context, slot, 1, &view);
    RELEASE(view);
}

/* Binds the shaders, and the targets, which it clears. */
static void begin_pass(const Gpu *gpu, Shaders shaders, const Texture *colors, int color_count, const Texture *depth) {
    ID3D11DeviceContext *context = gpu->context;
    ID3D11ShaderResourceView *no_inputs[INPUTS] = {NULL};
    ID3D11DeviceContext_PSSetShaderResources(context, 0, INPUTS, no_inputs);

    ID3D11RenderTargetView *color_views[GBUFFER_TEXTURES] = {NULL};
    ID3D11DepthStencilView *depth_view = depth ? texture_as_depth(gpu, depth) : NULL;
    for (int i = 0; i < color_count; i++) color_views[i] = texture_as_target(gpu, &colors[i]);
    ID3D11DeviceContext_OMSetRenderTargets(context, color_count, color_views, depth_view);
    for (int i = 0; i < color_count; i++) {
        ID3D11DeviceContext_ClearRenderTargetView(context, color_views[i], GBUFFER[i].background);
        RELEASE(color_views[i]);
    }
    if (depth) {
        ID3D11DeviceContext_ClearDepthStencilView(context, depth_view, D3D11_CLEAR_DEPTH, 1, 0);
        RELEASE(depth_view);
    }
    const float size = texture_describe(depth ? depth : colors).Height;
    ID3D11DeviceContext_RSSetViewports(context, 1, &(D3D11_VIEWPORT){0, 0, size, size, 0, 1});
    ID3D11DeviceContext_IASetInputLayout(context, shaders.layout);
    ID3D11DeviceContext_VSSetShader(context, shaders.vertex, NULL, 0);
    ID3D11DeviceContext_PSSetShader(context, shaders.pixel, NULL, 0);
}

Renderer renderer_create(Gpu *gpu, const Subject *subject, UINT size, UINT shadow_size) {
    const StageCamera camera = stage_camera(STAGE_PORTRAIT, 1);
    const StageConstants stage = stage_constants(&camera);
    UINT light[4] = {0};
    Renderer renderer = {
        .gpu = gpu,
        .constants = {buffer_create(gpu, D3D11_BIND_CONSTANT_BUFFER, sizeof stage, &stage),
                      buffer_create(gpu, D3D11_BIND_CONSTANT_BUFFER, sizeof light, NULL)},
        .index_count = subject->index_count,
        .shadow = create_shaders(gpu, "shadow_vertex", NULL, 1),
        .forward = create_shaders(gpu, "forward_vertex", "forward_pixel", 1),
        .tone_map = create_shaders(gpu, "screen_vertex", "tone_map_pixel", 0),
    };
    create_textures(&renderer, size, shadow_size);
    bind_for_good(&renderer, subject);
    for (; light[0] < STAGE_LIGHTS; light[0]++) {
        set_constants(&renderer, SHADOW_LIGHT_BUFFER, light);
        begin_pass(gpu, renderer.shadow, NULL, 0, &renderer.shadow_maps[light[0]]);
        ID3D11DeviceContext_DrawIndexed(gpu->context, renderer.index_count, 0, 0);
    }
    return renderer;
}

void renderer_destroy(Renderer *renderer) {
    const Shaders passes[] = {renderer->shadow, renderer->forward, renderer->tone_map};
    for (int i = 0; i < COUNT(passes); i++) {
        if (passes[i].layout) RELEASE(passes[i].layout);
        if (passes[i].pixel) RELEASE(passes[i].pixel);
        RELEASE(passes[i].vertex);
    }
    for (int i = 0; i < COUNT(renderer->constants); i++) RELEASE(renderer->constants[i]);
    for (int i = 0; i < GBUFFER_TEXTURES; i++) RELEASE(renderer->gbuffer[i].resource);
    RELEASE(renderer->depth.resource), RELEASE(renderer->display.resource), RELEASE(renderer->shadow_maps[0].resource);
}

void renderer_draw(Renderer *renderer, const StageCamera *camera) {
    const Gpu *gpu = renderer->gpu;
    const StageConstants stage = stage_constants(camera);
    set_constants(renderer, STAGE_BUFFER, &stage);
    begin_pass(gpu, renderer->forward, renderer->gbuffer, GBUFFER_TEXTURES, &renderer->depth);
    set_input(gpu, SHADOW_MAPS_INPUT, renderer->shadow_maps, DXGI_FORMAT_R32_FLOAT);
    ID3D11DeviceContext_DrawIndexed(gpu->context, renderer->index_count, 0, 0);
}

void renderer_tone_map(Renderer *renderer, Picture *picture) {
    const Gpu *gpu = renderer->gpu;
    begin_pass(gpu, renderer->tone_map, &renderer->display, 1, NULL);
    set_input(gpu, LIT_FRAME_INPUT, &renderer->gbuffer[COLOR], GBUFFER[COLOR].view);
    ID3D11DeviceContext_Draw(gpu->context, 3, 0);
    texture_read(gpu, &renderer->display, 4, picture->pixels);
}
