#include "host.h"

bool is_recording;

skinlight_result host_create_context(const skinlight_options *options, skinlight_context **made) {
    skinlight_d3d12_device device = {.struct_size = sizeof device, .device = gpu.device, .queue = gpu.queue};
    return skinlight_create_d3d12(&device, options, made);
}

void host_create_texture(image *image, shape shape) {
    D3D12_RESOURCE_DESC description =
        texture_description(shape.storage, image->told.width, image->told.height, shape.flags);
    description.DepthOrArraySize = shape.layers, description.MipLevels = shape.mips;
    description.SampleDesc.Count = shape.samples;
    image->host = texture_create(&gpu, description, shape.view);
    image->told.state = SKINLIGHT_STATE_GENERAL;
}

void image_destroy(image *image) {
    // A test may have removed the device, which leaves nothing to wait for.
    if (SUCCEEDED(ID3D12Device_GetDeviceRemovedReason(gpu.device))) gpu_wait(&gpu);
    RELEASE(image->host.resource);
    image->host.resource = NULL;
}

static void submit(image *image) {
    gpu_submit(&gpu);
    image->told.state = SKINLIGHT_STATE_NATIVE(image->host.state);
}

void image_set_state(image *image, D3D12_RESOURCE_STATES state) {
    gpu_begin(&gpu);
    texture_transition(&gpu, &image->host, state);
    submit(image);
}

// Clears are the painter, so the driver does the converting.
void host_paint(image *image, RECT area, float grey, float alpha) {
    ID3D12GraphicsCommandList *commands = gpu_begin(&gpu);
    const float color[4] = {grey, grey, grey, alpha};
    ID3D12GraphicsCommandList_ClearRenderTargetView(commands, texture_as_target(&gpu, &image->host, 0), color, 1, &area);
    submit(image);
}

void host_paint_depth(image *image, RECT area, float depth, UINT8 stencil) {
    ID3D12GraphicsCommandList *commands = gpu_begin(&gpu);
    D3D12_CPU_DESCRIPTOR_HANDLE view = texture_as_target(&gpu, &image->host, 0);
    bool has_stencil = image->told.format == SKINLIGHT_FORMAT_D24_UNORM_S8_UINT ||
                       image->told.format == SKINLIGHT_FORMAT_D32_FLOAT_S8_UINT;
    D3D12_CLEAR_FLAGS planes = D3D12_CLEAR_FLAG_DEPTH | (has_stencil ? D3D12_CLEAR_FLAG_STENCIL : 0);
    ID3D12GraphicsCommandList_ClearDepthStencilView(commands, view, planes, depth, stencil, 1, &area);
    submit(image);
}

void host_resolve(image *from, image *to) {
    ID3D12GraphicsCommandList *commands = gpu_begin(&gpu);
    texture_transition(&gpu, &from->host, STATE(RESOLVE_SOURCE));
    texture_transition(&gpu, &to->host, STATE(RESOLVE_DEST));
    ID3D12GraphicsCommandList_ResolveSubresource(commands, to->host.resource, 0, from->host.resource, from->host.layer,
                                                 from->host.format);
    submit(from);
}

void host_read(image *image, size_t texel_size, void *texels) {
    (void)texel_size;
    texture_read(&gpu, &image->host, texels);
}

skinlight_commands host_commands(void) {
    return (skinlight_commands){.struct_size = sizeof(skinlight_commands),
                                .command_buffer = gpu.commands,
                                .serial = gpu.fence_value + 1,
                                .completed_serial = ID3D12Fence_GetCompletedValue(gpu.fence)};
}

static skinlight_result run(const skinlight_light_map *map) {
    spy_restart();
    if (!is_recording) return map ? skinlight_apply_light_map(context, map) : skinlight_apply(context, &scene.frame);
    gpu_begin(&gpu);
    const skinlight_commands commands = host_commands();
    skinlight_result result =
        map ? skinlight_record_light_map(context, &commands, map) : skinlight_record(context, &commands, &scene.frame);
    CHECK(spy_count().executions == 0 && spy_count().signals == 0);
    gpu_submit(&gpu);
    return result;
}

void apply(const char *what) {
    CHECK_THAT(run(NULL) == SKINLIGHT_OK, "%s: %s", what, skinlight_last_error());
    CHECK(spy_count().executions == 1);
}

void apply_light_map(const skinlight_light_map *map) { CHECK_OK(run(map)); }

void check_input(const image *image, UINT planes) {
    for (UINT plane = 0; plane < planes; plane++) {
        history part = spy_history(&image->host, plane);
        CHECK(spy_count().draws > 0 && (part.at_every_draw & SAMPLED) == SAMPLED && part.state == image->host.state);
    }
}

void check_output(const image *image) {
    history part = spy_history(&image->host, 0);
    CHECK(part.at_any_draw & STATE(RENDER_TARGET) && part.state == image->host.state);
}

int barriers_on(image whole, UINT planes) {
    int sum = 0;
    for (UINT index = 0; index < whole.told.layer_count * whole.told.mip_count * planes; index++) {
        image part = image_part(whole, index / planes / whole.told.mip_count, index / planes % whole.told.mip_count);
        sum += spy_history(&part.host, index % planes).barriers;
    }
    return sum;
}
