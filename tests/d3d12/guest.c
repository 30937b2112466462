// Mistakes and faults cost the host nothing, and its objects are given back.
#include "tests.h"

static skinlight_result create_on(void *device, void *queue) {
    skinlight_d3d12_device given = {.struct_size = sizeof given, .device = device, .queue = queue};
    skinlight_context *made = NULL;
    skinlight_result result = skinlight_create_d3d12(&given, NULL, &made);
    CHECK(!made);
    return result;
}

void bad_devices(void) {
    ID3D12CommandQueue *compute;
    const D3D12_COMMAND_QUEUE_DESC description = {.Type = D3D12_COMMAND_LIST_TYPE_COMPUTE};
    HR(ID3D12Device_CreateCommandQueue(gpu.device, &description, RECEIVE(ID3D12CommandQueue, compute)));
    ULONG on_device = references_to(gpu.device);
    CHECK_FAILS(create_on(NULL, gpu.queue), NULL_POINTER, "device.device");
    CHECK_FAILS(create_on(gpu.queue, gpu.queue), INVALID_ARGUMENT, "give an ID3D12Device");
    CHECK_FAILS(create_on(gpu.device, gpu.fence), INVALID_ARGUMENT, "give an ID3D12CommandQueue");
    CHECK_FAILS(create_on(gpu.device, compute), INVALID_ARGUMENT, "the direct queue");
    CHECK(references_to(gpu.device) == on_device && RELEASE(compute) == 0);
}

#define REFUSED(change, code, words)                                      \
    do {                                                                  \
        const wall good = scene;                                          \
        change;                                                           \
        spy_restart();                                                    \
        CHECK_FAILS(skinlight_apply(context, &scene.frame), code, words); \
        CHECK(spy_count().executions == 0);                               \
        scene = good;                                                     \
    } while (0)

void bad_textures(void) {
    const DXGI_FORMAT half = DXGI_FORMAT_R16G16B16A16_FLOAT, d32 = DXGI_FORMAT_D32_FLOAT;
    image sampled_only = {0}, unsampled = {0};
    image_replace(&sampled_only, half, half, D3D12_RESOURCE_FLAG_NONE);
    image_replace(&unsampled, DXGI_FORMAT_R32_TYPELESS, d32, AS_DEPTH | D3D12_RESOURCE_FLAG_DENY_SHADER_RESOURCE);
    image four_samples = image_of((shape){half, half, AS_COLOR, 1, 1, 4});
    ID3D12Resource *buffer = buffer_create(&gpu, 256, NULL);
    skinlight_texture *color = &scene.color.told, *depth = &scene.depth.told, *output = &scene.output.told;

    // Sizes then need not agree with each other, only with the resources.
    scene.frame.viewport = (skinlight_rect){0, 0, WIDTH, HEIGHT};
    REFUSED(color->handle = (uintptr_t)gpu.fence, INVALID_ARGUMENT, "color.handle is another kind of object");
    REFUSED(color->handle = (uintptr_t)buffer, INVALID_ARGUMENT, "give a 2D texture");
    REFUSED(color->handle = four_samples.told.handle, SIZE_MISMATCH, "color.sample_count is 1: give the resource's, 4");
    REFUSED(depth->width *= 2, SIZE_MISMATCH, "depth.width is 192: give the resource's, 96");
    REFUSED(depth->height = 64, SIZE_MISMATCH, "depth.height");
    REFUSED(output->layer_count = 2, SIZE_MISMATCH, "output.layer_count");
    REFUSED(output->mip_count = 2, SIZE_MISMATCH, "output.mip_count");
    REFUSED(color->format = SKINLIGHT_FORMAT_RGBA32_FLOAT, UNSUPPORTED_FORMAT, "color.format");
    REFUSED(depth->format = SKINLIGHT_FORMAT_D24_UNORM_S8_UINT, UNSUPPORTED_FORMAT, "depth.format");
    REFUSED(*output = sampled_only.told, UNSUPPORTED, "ALLOW_RENDER_TARGET");
    REFUSED(*depth = unsampled.told, UNSUPPORTED, "DENY_SHADER_RESOURCE");
    REFUSED(color->state = SKINLIGHT_STATE_UNSPECIFIED, INVALID_ARGUMENT, "color.state is not set");
    REFUSED(color->state = SKINLIGHT_STATE_UNDEFINED, INVALID_ARGUMENT, "color.state is undefined");
    REFUSED(output->state = SKINLIGHT_STATE_UNDEFINED, INVALID_ARGUMENT, "output.final_state");
    REFUSED(color->state = SKINLIGHT_STATE_DEPTH_WRITE, INVALID_ARGUMENT, "ALLOW_DEPTH_STENCIL");
    REFUSED(depth->final_state = SKINLIGHT_STATE_STORAGE, INVALID_ARGUMENT, "depth.final_state needs");
    REFUSED(color->state = SKINLIGHT_STATE_NATIVE(STATE(RENDER_TARGET) | SAMPLED), INVALID_ARGUMENT, "one write state");
    REFUSED(scene.camera.projection[0] = 0, INVALID_MATRIX, "projection");

    apply("after refusals");
    check_edge(&scene.output, CLOSE, "after refusals");
    CHECK(RELEASE(buffer) == 0 && references_to(four_samples.host.resource) == 1);
    image_destroy(&sampled_only), image_destroy(&unsampled), image_destroy(&four_samples);
}

// The queue is held up, so a call that waited for the GPU would never return. Later bursts reuse what the first made.
void frames_in_flight(void) {
    ID3D12Fence *gate;
    HR(ID3D12Device_CreateFence(gpu.device, 0, D3D12_FENCE_FLAG_NONE, RECEIVE(ID3D12Fence, gate)));
    ULONG objects[4];
    for (UINT64 burst = 0; burst < COUNT(objects); burst++) {
        paint_matte(&scene.output);
        HR(ID3D12CommandQueue_Wait(gpu.queue, gate, burst + 1));
        for (int frame = 0; frame < 5; frame++) apply("in flight");
        HR(ID3D12Fence_Signal(gate, burst + 1));
        check_edge(&scene.output, CLOSE, "in flight");
        // Every object holds a reference to its device.
        objects[burst] = references_to(gpu.device);
    }
    CHECK_THAT(objects[3] <= objects[2], "the device's objects grew from %lu to %lu", objects[2], objects[3]);
    RELEASE(gate);
}

// With no effect, a frame is copied, which takes one small shader.
static void use_another_context(skinlight_context **shared) {
    *shared = context;
    context = create_context(NULL);
    scene.frame.scattering = NULL;
}

void references(void) {
    apply("references");
    gpu_wait(&gpu);
    CHECK_OK(skinlight_trim(context));
    CHECK(references_to(scene.color.host.resource) == 1 && references_to(scene.output.host.resource) == 1);
    CHECK(references_to(scene.depth.host.resource) == 1 && references_to(scene.matte.host.resource) == 1);

    void *objects[] = {gpu.device, gpu.queue, scene.color.host.resource, scene.output.host.resource};
    ULONG counts[COUNT(objects)];
    for (size_t index = 0; index < COUNT(objects); index++) counts[index] = references_to(objects[index]);
    skinlight_context *shared;
    use_another_context(&shared);
    apply("a copy");
    CHECK(references_to(gpu.queue) > counts[1]);
    CHECK_OK(skinlight_destroy(context));
    context = shared;
    for (size_t index = 0; index < COUNT(objects); index++)
        CHECK_THAT(references_to(objects[index]) == counts[index], "object %d has %lu references, and had %lu",
                   (int)index, references_to(objects[index]), counts[index]);
}

// Memory runs out as the list is closed. Nothing is executed, and the next call works.
void failed_submission(void) {
    skinlight_context *shared;
    use_another_context(&shared);
    image_set_state(&scene.output, STATE(COPY_DEST));
    scene.color.told.final_state = scene.output.told.final_state = SKINLIGHT_STATE_COPY_SOURCE;
    spy_restart();
    spy_fail_next_close();
    CHECK_FAILS(skinlight_apply(context, &scene.frame), OUT_OF_MEMORY, "memory");
    CHECK(spy_count().executions == 0);
    CHECK(spy_history(&scene.color.host, 0).state == STATE(RENDER_TARGET));
    CHECK(spy_history(&scene.output.host, 0).state == STATE(COPY_DEST));
    apply("after the failure");
    CHECK(spy_count().draws > 0 && spy_history(&scene.output.host, 0).state == STATE(COPY_SOURCE));
    CHECK_OK(skinlight_destroy(context));
    context = shared;
}

// Executing a list that is still open removes the device.
void device_removal(void) {
    apply("before the removal");
    gpu_wait(&gpu);
    ID3D12CommandList *open = (ID3D12CommandList *)gpu_begin(&gpu);
    ID3D12CommandQueue_ExecuteCommandLists(gpu.queue, 1, &open);
    CHECK(FAILED(ID3D12Device_GetDeviceRemovedReason(gpu.device)));
    REFUSED((void)0, DEVICE_LOST, "destroy");
    REFUSED((void)0, DEVICE_LOST, "destroy");
    CHECK_FAILS(create_on(gpu.device, gpu.queue), DEVICE_LOST, "removed");
}
