// The plugin in the stand-in Unity on Direct3D 12. A render buffer is an `image`, whose state Unity tracks, and the spy
// fails any barrier from another state. Unity's barriers wait in an open command list until it is flushed.
// It runs as a Unity that lends its queue (interface version 7), and then as one that lends its list (version 8).
#include "../d3d12/host.h"
#include "script.h"

enum { QUEUE_ALLOW = 1, FLUSH_COMMAND_BUFFERS = 2, MODIFIES_STATE = 8 };

typedef struct event_config {
    int queue_access;
    uint32_t flags;
    bool binds_active_target;
} event_config;

typedef struct resource_state {
    ID3D12Resource *resource;
    D3D12_RESOURCE_STATES expected, current;
} resource_state;

typedef struct plugin_list {
    ID3D12CommandList *list;
    uint64_t done_at;
} plugin_list;

// By the event's ID, of which a device has two in a row.
static event_config configs[2];
static const event_config *current_event;
static plugin_list lists[16];
static size_t list_count;
static ID3D12CommandList *unflushed;
static bool lends_list;
static int lists_lent;

static ID3D12Device *get_device(void) { return gpu.device; }

static ID3D12Fence *get_frame_fence(void) { return gpu.fence; }

static ID3D12CommandQueue *get_queue(void) {
    CHECK_THAT(current_event && current_event->queue_access == QUEUE_ALLOW, "the plugin took the queue without access");
    return gpu.queue;
}

static ID3D12Resource *texture_from_render_buffer(image *buffer) {
    CHECK(current_event);
    return buffer->host.resource;
}

static void configure_event(int id, const event_config *config) {
    CHECK(unity_is_in_device_event() && unity_is_reserved(id) && !config->binds_active_target);
    configs[id % 2] = *config;
}

static Texture *tracked(const ID3D12Resource *resource) {
    Texture *texture = resource == scene.color.host.resource ? &scene.color.host : &scene.depth.host;
    CHECK(resource == texture->resource);
    return texture;
}

static uint64_t get_next_frame_fence_value(void) { return gpu.fence_value + 1; }

static void request_resource_state(ID3D12Resource *resource, D3D12_RESOURCE_STATES state) {
    CHECK(current_event && lends_list);
    texture_transition(&gpu, tracked(resource), state);
}

static bool command_recording_state(ID3D12GraphicsCommandList **list) {
    CHECK(current_event && current_event->queue_access != QUEUE_ALLOW && current_event->flags & MODIFIES_STATE);
    CHECK_THAT(!(current_event->flags & FLUSH_COMMAND_BUFFERS), "recording needs no flush");
    *list = gpu.commands;
    lists_lent++;
    return true;
}

static uint64_t execute_command_list(ID3D12CommandList *list, int count, const resource_state *states) {
    CHECK(current_event && current_event->queue_access != QUEUE_ALLOW && !unflushed);
    gpu_begin(&gpu);
    for (const resource_state *state = states; state < states + count; state++) {
        Texture *texture = tracked(state->resource);
        texture_transition(&gpu, texture, state->expected);
        texture->state = state->current;
    }
    size_t index = 0;
    while (index < list_count && lists[index].list != list) index++;
    CHECK(index < COUNT(lists));
    CHECK_THAT(lists[index].done_at <= ID3D12Fence_GetCompletedValue(gpu.fence), "a list is executed while in flight");
    list_count += index == list_count;
    lists[index] = (plugin_list){unflushed = list, gpu.fence_value + 1};
    return lists[index].done_at;
}

static void *run_event(void *argument) {
    const skinlight_unity_event *event = argument;
    current_event = &configs[event->first_id % 2];
    if (unflushed && current_event->flags & FLUSH_COMMAND_BUFFERS) {
        gpu_submit(&gpu);
        ID3D12CommandQueue_ExecuteCommandLists(gpu.queue, 1, &unflushed);
        unflushed = NULL;
    }
    if (lends_list) gpu_begin(&gpu);
    spy_restart();
    ((event_callback)event->callback)(event->first_id, event->data);
    CHECK_THAT(spy_count().executions == 0 || (current_event->queue_access == QUEUE_ALLOW && !unflushed),
               "the plugin used the queue without access, or ahead of Unity's own work");
    if (lends_list) gpu_submit(&gpu);
    current_event = NULL;
    return NULL;
}

static void issue(skinlight_unity_event event) {
    for (; event.id_count > 0; event.id_count--, event.first_id++) unity_on_thread(run_event, &event);
}

static skinlight_unity_event draw(void) {
    paint_color(&scene.color);
    image_set_state(&scene.color, STATE(COPY_SOURCE));
    paint_depth(&scene.depth, script_depth(true));
    script script;
    script_describe(&script, (uintptr_t)&scene.color, (uintptr_t)&scene.depth);
    return script_enqueue(&script);
}

static void check_frames(int count, const char *what) {
    for (int frame = 0; frame < count; frame++) {
        skinlight_unity_event event = draw();
        issue(event);
        issue(event);
    }
    unity_expect_silence();
    check_edge(&scene.color, CLOSE, what);
}

int main(void) {
    static const skinlight_function table[15] = {[0] = (skinlight_function)get_device,
                                                 [4] = (skinlight_function)get_frame_fence,
                                                 [5] = (skinlight_function)get_next_frame_fence_value,
                                                 [6] = (skinlight_function)execute_command_list,
                                                 [8] = (skinlight_function)get_queue,
                                                 [9] = (skinlight_function)texture_from_render_buffer,
                                                 [11] = (skinlight_function)configure_event,
                                                 [12] = (skinlight_function)command_recording_state,
                                                 [13] = (skinlight_function)request_resource_state};
    gpu = gpu_create();
    spy_install(&gpu);
    wall_create();
    unity_open_library();
    unity_load_plugin();
    unity_set_renderer(RENDERER_D3D12, 0x4624B0DA41B64AAC, 0x915AABCB9BC3F0D3, table);
    unity_device_event(DEVICE_INITIALIZE);

    check_frames(3, "frames in flight");
    check_frames(3, "more frames");
    CHECK_THAT(list_count <= 3, "the plugin does not use its command lists again");
    unity_device_event(DEVICE_BEFORE_RESET);
    unity_device_event(DEVICE_AFTER_RESET);
    check_frames(1, "after a reset");

    unity_device_event(DEVICE_SHUTDOWN);

    lends_list = true;
    unity_set_renderer(RENDERER_D3D12, 0x9D303045D00D4CFD, 0x8FEBB42968B423B6, table);
    unity_device_event(DEVICE_INITIALIZE);
    check_frames(3, "recorded frames in flight");
    check_frames(3, "more recorded frames");
    CHECK_THAT(lists_lent == 6, "each job is recorded once into Unity's list");

    unity_device_event(DEVICE_SHUTDOWN);
    unity_unload_plugin();
    unity_expect_silence();
    wall_destroy();
    return 0;
}
