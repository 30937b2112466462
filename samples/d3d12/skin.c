/* skinlight on Direct3D 12: it records into the engine's own command list. */
#include "skin.h"

skinlight_context *skin_create(const Gpu *gpu) {
    /* A context that only records needs no queue. */
    skinlight_d3d12_device device = {.struct_size = sizeof device, .device = gpu->device};
    skinlight_context *context;
    SKIN_CHECK(skinlight_create_d3d12(&device, NULL, &context));
    return context;
}

static skinlight_texture describe(const Texture *ours) {
    D3D12_RESOURCE_DESC resource = ID3D12Resource_GetDesc(ours->resource);
    skinlight_texture texture = {
        .struct_size = sizeof texture,
        .handle = (uintptr_t)ours->resource,
        .width = (uint32_t)resource.Width,
        .height = resource.Height,
        .layer_count = resource.DepthOrArraySize,
        .mip_count = resource.MipLevels,
        .layer = ours->layer,
        .mip = ours->mip,
        /* Whatever state the engine's own tracking has. skinlight leaves the texture in it. */
        .state = SKINLIGHT_STATE_NATIVE(ours->state),
    };
    /* The view's format, as the resource's is typeless. */
    SKIN_CHECK(skinlight_format_from_native(SKINLIGHT_API_D3D12, ours->format, &texture.format));
    return texture;
}

void skin_render(skinlight_context *context, const Renderer *renderer, const StageCamera *eye) {
    SkinFrame parts = {.depth = describe(&renderer->depth)};
    for (int i = 0; i < GBUFFER_TEXTURES; i++) parts.gbuffer[i] = describe(&renderer->gbuffer[i]);
    for (int i = 0; i < STAGE_LIGHTS; i++) parts.shadow_maps[i] = describe(&renderer->shadow_maps[i]);

    const Gpu *gpu = renderer->gpu;
    const skinlight_commands commands = {
        .struct_size = sizeof commands,
        .command_buffer = gpu->commands,
        /* The engine's fence gets this value once the list has run. */
        .serial = gpu->fence_value + 1,
        .completed_serial = ID3D12Fence_GetCompletedValue(gpu->fence),
    };
    /* The next pass must set its descriptor heaps, root signature and all other state again. */
    SKIN_CHECK(skinlight_record(context, &commands, skin_frame_complete(&parts, eye)));
}
