#include "renderer.h"

#include "pipelines.h"

static void create_textures(Renderer *renderer, UINT size, UINT shadow_size) {
    const Gpu *gpu = renderer->gpu;
    D3D12_RESOURCE_DESC color =
        texture_description(DXGI_FORMAT_R8G8B8A8_UNORM, size, size, D3D12_RESOURCE_FLAG_ALLOW_RENDER_TARGET);
    renderer->display = texture_create(gpu, color, color.Format);
    for (int i = 0; i < GBUFFER_TEXTURES; i++) {
        color.Format = GBUFFER[i].storage;
        renderer->gbuffer[i] = texture_create(gpu, color, GBUFFER[i].view);
    }
    D3D12_RESOURCE_DESC depth =
        texture_description(DXGI_FORMAT_R32_TYPELESS, size, size, D3D12_RESOURCE_FLAG_ALLOW_DEPTH_STENCIL);
    renderer->depth = texture_create(gpu, depth, DXGI_FORMAT_D32_FLOAT);
    depth.Width = depth.Height = shadow_size;
    depth.DepthOrArraySize = STAGE_LIGHTS;
    Texture array = texture_create(gpu, depth, DXGI_FORMAT_D32_FLOAT);
    for (; array.layer < STAGE_LIGHTS; array.layer++) renderer->shadow_maps[array.layer] = array;
}

static void create_views(Renderer *renderer) {
    const Gpu *gpu = renderer->gpu;
    const UINT swizzle = D3D12_DEFAULT_SHADER_4_COMPONENT_MAPPING;
    const D3D12_SHADER_RESOURCE_VIEW_DESC views[] = {
        {DXGI_FORMAT_R32_FLOAT, D3D12_SRV_DIMENSION_TEXTURE2DARRAY, swizzle,
         .Texture2DArray = {.MipLevels = 1, .ArraySize = STAGE_LIGHTS}},
        {renderer->gbuffer[COLOR].format, D3D12_SRV_DIMENSION_TEXTURE2D, swizzle, .Texture2D = {.MipLevels = 1}},
    };
    ID3D12Resource *resources[] = {renderer->shadow_maps[0].resource, renderer->gbuffer[COLOR].resource};
    renderer->views = gpu_create_heap(gpu, D3D12_DESCRIPTOR_HEAP_TYPE_CBV_SRV_UAV, COUNT(views));
    for (int i = 0; i < COUNT(views); i++) {
        ID3D12Device_CreateShaderResourceView(gpu->device, resources[i], &views[i],
                                              gpu_descriptor(gpu, renderer->views, i));
    }
}

static void set_camera(Renderer *renderer, const StageCamera *camera) {
    union {
        StageConstants constants;
        char padded[2 * D3D12_CONSTANT_BUFFER_DATA_PLACEMENT_ALIGNMENT];
    } block = {stage_constants(camera)};
    if (renderer->constants) RELEASE(renderer->constants);
    renderer->constants = buffer_create(renderer->gpu, sizeof block, &block);
}

/* Sets all of the open list's state, and clears the targets. */
static ID3D12GraphicsCommandList *begin_pass(Renderer *renderer, ID3D12PipelineState *pipeline, Texture *colors,
                                             int color_count, Texture *depth) {
    ID3D12GraphicsCommandList *commands = renderer->gpu->commands;
    D3D12_CPU_DESCRIPTOR_HANDLE color_views[GBUFFER_TEXTURES], depth_view;
    for (int i = 0; i < color_count; i++) {
        color_views[i] = texture_as_target(renderer->gpu, &colors[i], i);
        ID3D12GraphicsCommandList_ClearRenderTargetView(commands, color_views[i], GBUFFER[i].background, 0, NULL);
    }
    if (depth) {
        depth_view = texture_as_target(renderer->gpu, depth, 0);
        ID3D12GraphicsCommandList_ClearDepthStencilView(commands, depth_view, D3D12_CLEAR_FLAG_DEPTH, 1, 0, 0, NULL);
    }
    LONG size = ID3D12Resource_GetDesc((depth ? depth : colors)->resource).Height;
    ID3D12GraphicsCommandList_OMSetRenderTargets(commands, color_count, color_count ? color_views : NULL, FALSE,
                                                 depth ? &depth_view : NULL);
    ID3D12GraphicsCommandList_RSSetViewports(commands, 1, &(D3D12_VIEWPORT){0, 0, size, size, 0, 1});
    ID3D12GraphicsCommandList_RSSetScissorRects(commands, 1, &(D3D12_RECT){0, 0, size, size});
    ID3D12GraphicsCommandList_IASetPrimitiveTopology(commands, D3D_PRIMITIVE_TOPOLOGY_TRIANGLELIST);
    ID3D12GraphicsCommandList_SetPipelineState(commands, pipeline);
    ID3D12GraphicsCommandList_SetDescriptorHeaps(commands, 1, &renderer->views);
    ID3D12GraphicsCommandList_SetGraphicsRootSignature(commands, renderer->root);
    ID3D12GraphicsCommandList_SetGraphicsRootConstantBufferView(
        commands, ROOT_STAGE, ID3D12Resource_GetGPUVirtualAddress(renderer->constants));
    ID3D12GraphicsCommandList_SetGraphicsRootDescriptorTable(
        commands, ROOT_TEXTURES, ID3D12DescriptorHeap_GetGPUDescriptorHandleForHeapStart(renderer->views));
    return commands;
}

static void draw_subject(const Renderer *renderer, ID3D12GraphicsCommandList *commands) {
    D3D12_VERTEX_BUFFER_VIEW vertices = {ID3D12Resource_GetGPUVirtualAddress(renderer->vertices),
                                         (UINT)ID3D12Resource_GetDesc(renderer->vertices).Width, sizeof(SubjectVertex)};
    D3D12_INDEX_BUFFER_VIEW indices = {ID3D12Resource_GetGPUVirtualAddress(renderer->indices),
                                       renderer->index_count * sizeof(uint32_t), DXGI_FORMAT_R32_UINT};
    ID3D12GraphicsCommandList_IASetVertexBuffers(commands, 0, 1, &vertices);
    ID3D12GraphicsCommandList_IASetIndexBuffer(commands, &indices);
    ID3D12GraphicsCommandList_DrawIndexedInstanced(commands, renderer->index_count, 1, 0, 0, 0);
}

Renderer renderer_create(Gpu *gpu, const Subject *subject, UINT size, UINT shadow_size) {
    Renderer renderer = {
        .gpu = gpu,
        .vertices = buffer_create(gpu, subject->vertex_count * sizeof(SubjectVertex), subject->vertices),
        .indices = buffer_create(gpu, subject->index_count * sizeof(uint32_t), subject->indices),
        .index_count = subject->index_count,
        .root = root_signature_create(gpu),
    };
    create_textures(&renderer, size, shadow_size);
    create_views(&renderer);
    const PipelineDescription shadow = {"shadow_vertex", NULL, NULL, 0, renderer.shadow_maps};
    const PipelineDescription forward = {"forward_vertex", "forward_pixel", renderer.gbuffer, GBUFFER_TEXTURES,
                                         &renderer.depth};
    const PipelineDescription tone_map = {"screen_vertex", "tone_map_pixel", &renderer.display, 1, NULL};
    renderer.shadow = pipeline_create(gpu, renderer.root, shadow);
    renderer.forward = pipeline_create(gpu, renderer.root, forward);
    renderer.tone_map = pipeline_create(gpu, renderer.root, tone_map);

    StageCamera camera = stage_camera(STAGE_PORTRAIT, 1);
    set_camera(&renderer, &camera);
    for (int light = 0; light < STAGE_LIGHTS; light++) {
        Texture *map = &renderer.shadow_maps[light];
        gpu_begin(gpu);
        ID3D12GraphicsCommandList *commands = begin_pass(&renderer, renderer.shadow, NULL, 0, map);
        ID3D12GraphicsCommandList_SetGraphicsRoot32BitConstant(commands, ROOT_SHADOW_LIGHT, light, 0);
        draw_subject(&renderer, commands);
        texture_transition(gpu, map, D3D12_RESOURCE_STATE_PIXEL_SHADER_RESOURCE);
        gpu_submit(gpu);
        gpu_wait(gpu);
    }
    return renderer;
}

void renderer_destroy(Renderer *renderer) {
    void *objects[] = {renderer->shadow,
                       renderer->forward,
                       renderer->tone_map,
                       renderer->root,
                       renderer->views,
                       renderer->vertices,
                       renderer->indices,
                       renderer->depth.resource,
                       renderer->display.resource,
                       renderer->constants,
                       renderer->shadow_maps[0].resource};
    for (int i = 0; i < COUNT(objects); i++) RELEASE(objects[i]);
    for (int i = 0; i < GBUFFER_TEXTURES; i++) RELEASE(renderer->gbuffer[i].resource);
}

void renderer_draw(Renderer *renderer, const StageCamera *camera) {
    set_camera(renderer, camera);
    gpu_begin(renderer->gpu);
    draw_subject(renderer,
                 begin_pass(renderer, renderer->forward, renderer->gbuffer, GBUFFER_TEXTURES, &renderer->depth));
}

void renderer_tone_map(Renderer *renderer, Picture *picture) {
    ID3D12GraphicsCommandList *commands = begin_pass(renderer, renderer->tone_map, &renderer->display, 1, NULL);
    texture_transition(renderer->gpu, &renderer->gbuffer[COLOR], D3D12_RESOURCE_STATE_PIXEL_SHADER_RESOURCE);
    ID3D12GraphicsCommandList_DrawInstanced(commands, 3, 1, 0, 0);
    gpu_submit(renderer->gpu);
    texture_read(renderer->gpu, &renderer->display, picture->pixels);
}
