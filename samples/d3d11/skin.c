/* skinlight on Direct3D 11: it draws on the engine's immediate context, and leaves the context's state as it was. */
#include "skin.h"

skinlight_context *skin_create(const Gpu *gpu) {
    skinlight_d3d11_device device = {.struct_size = sizeof device, .device = gpu->device};
    skinlight_context *context;
    SKIN_CHECK(skinlight_create_d3d11(&device, NULL, &context));
    return context;
}

static skinlight_texture describe(const Texture *ours) {
    const D3D11_TEXTURE2D_DESC resource = texture_describe(ours);
    skinlight_texture texture = {.struct_size = sizeof texture, .handle = (uintptr_t)ours->resource};
    texture.width = resource.Width, texture.height = resource.Height;
    texture.layer_count = resource.ArraySize, texture.layer = ours->layer;
    texture.mip_count = resource.MipLevels, texture.mip = ours->mip;
    /* The view's format, as the resource's is typeless. */
    SKIN_CHECK(skinlight_format_from_native(SKINLIGHT_API_D3D11, ours->format, &texture.format));
    return texture;
}

void skin_render(skinlight_context *context, const Renderer *renderer, const StageCamera *eye) {
    SkinFrame parts = {.depth = describe(&renderer->depth)};
    for (int i = 0; i < GBUFFER_TEXTURES; i++) parts.gbuffer[i] = describe(&renderer->gbuffer[i]);
    for (int i = 0; i < STAGE_LIGHTS; i++) parts.shadow_maps[i] = describe(&renderer->shadow_maps[i]);
    /* The textures may still be bound, as targets or as inputs. */
    SKIN_CHECK(skinlight_apply(context, skin_frame_complete(&parts, eye)));
}
