// skinlight_record, into lists that the host executes later, or never.
#include "tests.h"

enum { FRAMES = 3, CAMERAS = 2 };

static picture recorded, applied;

static void while_recording(void (*test)(void)) {
    is_recording = true;
    test();
    is_recording = false;
    gpu_wait(&gpu);
    CHECK_OK(skinlight_report_completed(context, gpu.fence_value));
}

void recorded_states(void) { while_recording(states); }
void recorded_light_maps(void) { while_recording(light_maps); }
void recorded_multisampled(void) { while_recording(multisampled); }
void recorded_profiles(void) { while_recording(changed_profile); }

static void record(uint64_t serial, ID3D12GraphicsCommandList *list) {
    skinlight_commands commands = host_commands();
    commands.command_buffer = list, commands.serial = serial;
    CHECK_OK(skinlight_record(context, &commands, &scene.frame));
}

// Each frame is larger than the last, and each camera has a zoom of its own, so no two calls share their constants.
static void aim(int frame, int camera, const image *output) {
    const float zoom = 2000 * WALL_METERS / PIXEL_MM / (1 + 0.3f * camera + 0.1f * frame);
    scene.frame.viewport = (skinlight_rect){0, 0, WIDTH - 16 * (FRAMES - 1 - frame), HEIGHT - 4 * (FRAMES - 1 - frame)};
    scene.camera.projection[0] = zoom / scene.frame.viewport.width;
    scene.camera.projection[5] = zoom / scene.frame.viewport.height;
    scene.frame.output = &output->told;
}

// The queue is held up while three lists are recorded and executed, so scratch textures grow while earlier lists use
// them. The pixels are those of skinlight_apply, bit for bit.
void recorded_frames_in_flight(void) {
    const DXGI_FORMAT half = DXGI_FORMAT_R16G16B16A16_FLOAT;
    skinlight_bloom bloom;
    CHECK_OK(skinlight_bloom_init(&bloom, sizeof bloom));
    scene.frame.bloom = &bloom;
    image outputs[FRAMES * CAMERAS];
    for (size_t index = 0; index < COUNT(outputs); index++) {
        outputs[index] = image_of((shape){half, half, AS_COLOR, 1, 1, 1});
        paint_matte(&outputs[index]);
    }
    gpu_wait(&gpu);
    CHECK_OK(skinlight_trim(context));

    ID3D12Fence *gate;
    ID3D12CommandAllocator *allocators[FRAMES];
    ID3D12GraphicsCommandList *lists[FRAMES];
    const D3D12_COMMAND_LIST_TYPE direct = D3D12_COMMAND_LIST_TYPE_DIRECT;
    HR(ID3D12Device_CreateFence(gpu.device, 0, D3D12_FENCE_FLAG_NONE, RECEIVE(ID3D12Fence, gate)));
    HR(ID3D12CommandQueue_Wait(gpu.queue, gate, 1));
    for (int frame = 0; frame < FRAMES; frame++) {
        HR(ID3D12Device_CreateCommandAllocator(gpu.device, direct, RECEIVE(ID3D12CommandAllocator, allocators[frame])));
        HR(ID3D12Device_CreateCommandList(gpu.device, 0, direct, allocators[frame], NULL,
                                          RECEIVE(ID3D12GraphicsCommandList, lists[frame])));
        spy_restart();
        for (int camera = 0; camera < CAMERAS; camera++) {
            aim(frame, camera, &outputs[frame * CAMERAS + camera]);
            record(gpu.fence_value + 1, lists[frame]);
        }
        CHECK(spy_count().executions == 0 && spy_count().signals == 0 && spy_count().heap_changes == CAMERAS);
        HR(ID3D12GraphicsCommandList_Close(lists[frame]));
        ID3D12CommandQueue_ExecuteCommandLists(gpu.queue, 1, (ID3D12CommandList **)&lists[frame]);
        HR(ID3D12CommandQueue_Signal(gpu.queue, gpu.fence, ++gpu.fence_value));
    }
    CHECK(ID3D12Fence_GetCompletedValue(gpu.fence) == gpu.fence_value - FRAMES);
    HR(ID3D12Fence_Signal(gate, 1));
    gpu_wait(&gpu);
    CHECK_OK(skinlight_report_completed(context, gpu.fence_value));

    for (int index = 0; index < FRAMES * CAMERAS; index++) {
        paint_matte(&scene.output);
        aim(index / CAMERAS, index % CAMERAS, &scene.output);
        apply("the same frame");
        image_read(&outputs[index], recorded);
        image_read(&scene.output, applied);
        CHECK_THAT(!memcmp(recorded, applied, sizeof applied), "call %d has other pixels when it is recorded", index);
        CHECK(recorded[4][WIDTH / 2 - 1][0] > recorded[4][4][0] + 0.1f && references_to(outputs[index].host.resource) == 1);
        image_destroy(&outputs[index]);
    }
    for (int frame = 0; frame < FRAMES; frame++) CHECK(RELEASE(lists[frame]) == 0 && RELEASE(allocators[frame]) == 0);
    RELEASE(gate);
}

static void check_wall(void) {
    apply("recorded");
    check_edge(&scene.output, CLOSE, "recorded");
}

// The dropped list was the first to fill the tables and to change the scratch textures' states. The next must not rely
// on it, whether or not the host has yet called it finished.
void recorded_and_dropped(void) {
    for (int is_reported = 0; is_reported < 2; is_reported++) {
        paint_matte(&scene.output);
        CHECK_OK(skinlight_trim(context));
        record(gpu.fence_value + 1, gpu_begin(&gpu));
        HR(ID3D12GraphicsCommandList_Close(gpu.commands));
        if (is_reported) gpu_wait(&gpu);
        while_recording(check_wall);
    }
}

// Every object holds a reference to its device, so that count shows whether they pile up.
void recorded_objects_are_recycled(void) {
    ULONG steady = 0;
    for (int frame = 0; frame < 40; frame++) {
        spy_restart();
        record(gpu.fence_value + 1, gpu_begin(&gpu));
        gpu_submit(&gpu);
        gpu_wait(&gpu);
        if (frame == 3) steady = references_to(gpu.device);
        if (frame > 3) CHECK(references_to(gpu.device) == steady && spy_count().resources == 0);
    }
    CHECK_OK(skinlight_report_completed(context, gpu.fence_value));
    CHECK(references_to(scene.color.host.resource) == 1 && references_to(gpu.commands) == 1);
}

void recorded_without_a_queue(void) {
    skinlight_context *shared = context;
    const ULONG on_device = references_to(gpu.device), on_queue = references_to(gpu.queue);
    skinlight_d3d12_device device = {.struct_size = sizeof device, .device = gpu.device};
    CHECK_OK(skinlight_create_d3d12(&device, NULL, &context));
    set_wall_profile(context);
    CHECK_FAILS(skinlight_apply(context, &scene.frame), INVALID_ARGUMENT, "device.queue");
    while_recording(check_wall);
    CHECK(references_to(gpu.queue) == on_queue);
    CHECK_OK(skinlight_destroy(context));
    CHECK(references_to(gpu.device) == on_device);
    context = shared;
}

void recorded_mistakes(void) {
    ID3D12CommandAllocator *allocator;
    ID3D12GraphicsCommandList *compute;
    const D3D12_COMMAND_LIST_TYPE type = D3D12_COMMAND_LIST_TYPE_COMPUTE;
    HR(ID3D12Device_CreateCommandAllocator(gpu.device, type, RECEIVE(ID3D12CommandAllocator, allocator)));
    HR(ID3D12Device_CreateCommandList(gpu.device, 0, type, allocator, NULL, RECEIVE(ID3D12GraphicsCommandList, compute)));
    skinlight_commands commands = host_commands();
    commands.command_buffer = compute;
    CHECK_FAILS(skinlight_record(context, &commands, &scene.frame), INVALID_ARGUMENT, "give a direct list");
    commands.command_buffer = gpu.queue;
    CHECK_FAILS(skinlight_record(context, &commands, &scene.frame), INVALID_ARGUMENT, "an ID3D12GraphicsCommandList");
    CHECK(RELEASE(compute) == 0 && RELEASE(allocator) == 0);

    // A refused call leaves the list empty, and fit for use.
    spy_restart();
    commands.command_buffer = gpu_begin(&gpu);
    scene.depth.told.mip_count = 2;
    CHECK_FAILS(skinlight_record(context, &commands, &scene.frame), SIZE_MISMATCH, "depth.mip_count");
    scene.depth.told.mip_count = 1;
    gpu_submit(&gpu);
    CHECK(spy_count().draws == 0 && barriers_on(scene.color, 1) == 0 && spy_count().heap_changes == 0);
    while_recording(check_wall);
}
