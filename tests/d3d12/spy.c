#include "spy.h"

#include "../c/check.h"

enum { MOST_SUBRESOURCES = 32 };

typedef struct watched {
    ID3D12Resource *resource;
    history subresources[MOST_SUBRESOURCES];
} watched;

// A barrier, or without a resource a draw, that waits in a list.
typedef struct event {
    void *list;
    D3D12_RESOURCE_TRANSITION_BARRIER barrier;
} event;

static watched textures[256];
// Entries from here on have never been used.
static size_t texture_count;
static event events[4096];
static size_t event_count;
static spy_counts counts;
static bool fails_next_close, allows_typed_casts;
static ID3D12DeviceVtbl real_device;
static ID3D12GraphicsCommandListVtbl real_list;
static ID3D12CommandQueueVtbl real_queue;

static watched *find(const ID3D12Resource *resource) {
    for (size_t index = 0; index < texture_count; index++)
        if (textures[index].resource == resource) return &textures[index];
    return NULL;
}

static void note(void *list, D3D12_RESOURCE_TRANSITION_BARRIER barrier) {
    CHECK(event_count < COUNT(events));
    events[event_count++] = (event){list, barrier};
}

static void play_draw(void) {
    counts.draws++;
    for (size_t index = 0; index < texture_count * MOST_SUBRESOURCES; index++) {
        history *part = &textures[index / MOST_SUBRESOURCES].subresources[index % MOST_SUBRESOURCES];
        part->at_every_draw &= part->state;
        part->at_any_draw |= part->state;
    }
}

static void play_barrier(D3D12_RESOURCE_TRANSITION_BARRIER barrier) {
    D3D12_RESOURCE_DESC description = ID3D12Resource_GetDesc(barrier.pResource);
    UINT first = barrier.Subresource, end = first + 1;
    if (first == D3D12_RESOURCE_BARRIER_ALL_SUBRESOURCES)
        first = 0, end = description.MipLevels * description.DepthOrArraySize;
    CHECK(end <= MOST_SUBRESOURCES && barrier.StateBefore != barrier.StateAfter);
    for (UINT index = first; index < end; index++) {
        history *part = &find(barrier.pResource)->subresources[index];
        CHECK_THAT(part->state == barrier.StateBefore, "a barrier takes subresource %u from %#x, but it is in %#x",
                   index, barrier.StateBefore, part->state);
        part->state = barrier.StateAfter;
        part->barriers++;
    }
}

// Forgets a list's events, after playing them if it is executed.
static void drain(void *list, bool is_executed) {
    size_t kept = 0;
    for (size_t index = 0; index < event_count; index++) {
        if (events[index].list != list)
            events[kept++] = events[index];
        else if (is_executed && events[index].barrier.pResource)
            play_barrier(events[index].barrier);
        else if (is_executed)
            play_draw();
    }
    event_count = kept;
}

static void STDMETHODCALLTYPE on_barriers(ID3D12GraphicsCommandList *list, UINT count,
                                          const D3D12_RESOURCE_BARRIER *all) {
    for (UINT index = 0; index < count; index++)
        if (all[index].Type == D3D12_RESOURCE_BARRIER_TYPE_TRANSITION && find(all[index].Transition.pResource))
            note(list, all[index].Transition);
    real_list.ResourceBarrier(list, count, all);
}

static void STDMETHODCALLTYPE on_draw(ID3D12GraphicsCommandList *list, UINT vertices, UINT instances, UINT vertex,
                                      UINT instance) {
    note(list, (D3D12_RESOURCE_TRANSITION_BARRIER){0});
    real_list.DrawInstanced(list, vertices, instances, vertex, instance);
}

static HRESULT STDMETHODCALLTYPE on_reset(ID3D12GraphicsCommandList *list, ID3D12CommandAllocator *allocator,
                                          ID3D12PipelineState *pipeline) {
    drain(list, false);
    return real_list.Reset(list, allocator, pipeline);
}

static HRESULT STDMETHODCALLTYPE on_close(ID3D12GraphicsCommandList *list) {
    HRESULT result = real_list.Close(list);
    if (!fails_next_close) return result;
    fails_next_close = false;
    return E_OUTOFMEMORY;
}

// A list that was never executed may be freed, and another made at its address.
static ULONG STDMETHODCALLTYPE on_release(ID3D12GraphicsCommandList *list) {
    ULONG references = real_list.Release(list);
    if (!references) drain(list, false);
    return references;
}

static void STDMETHODCALLTYPE on_execute(ID3D12CommandQueue *queue, UINT count, ID3D12CommandList *const *lists) {
    counts.executions++;
    for (UINT index = 0; index < count; index++) drain(lists[index], true);
    real_queue.ExecuteCommandLists(queue, count, lists);
}

static HRESULT STDMETHODCALLTYPE on_signal(ID3D12CommandQueue *queue, ID3D12Fence *fence, UINT64 value) {
    counts.signals++;
    return real_queue.Signal(queue, fence, value);
}

static void STDMETHODCALLTYPE on_heaps(ID3D12GraphicsCommandList *list, UINT count, ID3D12DescriptorHeap *const *heaps) {
    counts.heap_changes++;
    real_list.SetDescriptorHeaps(list, count, heaps);
}

// An entry outlives its resource, until another resource is made at that address.
static void created(ID3D12Resource *resource, const D3D12_RESOURCE_DESC *description, D3D12_RESOURCE_STATES state,
                    const D3D12_CLEAR_VALUE *clear) {
    const bool is_target = description->Flags & D3D12_RESOURCE_FLAG_ALLOW_RENDER_TARGET;
    counts.resources++;
    counts.targets += is_target;
    counts.targets_cleared_to_zero += is_target && clear && clear->Format == description->Format &&
                                      !memcmp(clear->Color, (float[4]){0}, sizeof clear->Color);
    if (find(resource)) find(resource)->resource = NULL;
    if (description->Dimension == D3D12_RESOURCE_DIMENSION_BUFFER) return;
    CHECK(texture_count < COUNT(textures));
    watched *entry = find(NULL) ? find(NULL) : &textures[texture_count++];
    entry->resource = resource;
    for (int index = 0; index < MOST_SUBRESOURCES; index++) entry->subresources[index] = (history){.state = state};
}

static HRESULT STDMETHODCALLTYPE on_committed(ID3D12Device *device, const D3D12_HEAP_PROPERTIES *heap,
                                              D3D12_HEAP_FLAGS flags, const D3D12_RESOURCE_DESC *description,
                                              D3D12_RESOURCE_STATES state, const D3D12_CLEAR_VALUE *clear, REFIID type,
                                              void **made) {
    HRESULT result = real_device.CreateCommittedResource(device, heap, flags, description, state, clear, type, made);
    if (result == S_OK) created(*made, description, state, clear);
    return result;
}

static HRESULT STDMETHODCALLTYPE on_placed(ID3D12Device *device, ID3D12Heap *heap, UINT64 offset,
                                           const D3D12_RESOURCE_DESC *description, D3D12_RESOURCE_STATES state,
                                           const D3D12_CLEAR_VALUE *clear, REFIID type, void **made) {
    HRESULT result = real_device.CreatePlacedResource(device, heap, offset, description, state, clear, type, made);
    if (result == S_OK) created(*made, description, state, clear);
    return result;
}

static HRESULT STDMETHODCALLTYPE on_feature(ID3D12Device *device, D3D12_FEATURE feature, void *data, UINT size) {
    HRESULT result = real_device.CheckFeatureSupport(device, feature, data, size);
    if (feature == D3D12_FEATURE_D3D12_OPTIONS3 && SUCCEEDED(result))
        ((D3D12_FEATURE_DATA_D3D12_OPTIONS3 *)data)->CastingFullyTypedFormatSupported = allows_typed_casts;
    return result;
}

static void *writable(const void *table, size_t size) {
    DWORD old;
    CHECK(VirtualProtect((void *)table, size, PAGE_READWRITE, &old));
    return (void *)table;
}

void spy_install(const Gpu *gpu) {
    real_list = *gpu->commands->lpVtbl;
    real_queue = *gpu->queue->lpVtbl;
    ID3D12GraphicsCommandListVtbl *list = writable(gpu->commands->lpVtbl, sizeof *list);
    list->ResourceBarrier = on_barriers, list->DrawInstanced = on_draw, list->SetDescriptorHeaps = on_heaps;
    list->Reset = on_reset, list->Close = on_close, list->Release = on_release;
    ID3D12CommandQueueVtbl *queue = writable(gpu->queue->lpVtbl, sizeof *queue);
    queue->ExecuteCommandLists = on_execute, queue->Signal = on_signal;
    real_device = *gpu->device->lpVtbl;
    ID3D12DeviceVtbl *device = writable(gpu->device->lpVtbl, sizeof *device);
    device->CreateCommittedResource = on_committed, device->CreatePlacedResource = on_placed;
    device->CheckFeatureSupport = on_feature;
}

void spy_restart(void) {
    counts = (spy_counts){0};
    for (size_t index = 0; index < texture_count * MOST_SUBRESOURCES; index++) {
        history *part = &textures[index / MOST_SUBRESOURCES].subresources[index % MOST_SUBRESOURCES];
        *part = (history){.state = part->state, .at_every_draw = ~0u};
    }
}

history spy_history(const Texture *texture, UINT plane) {
    D3D12_RESOURCE_DESC description = ID3D12Resource_GetDesc(texture->resource);
    UINT layer = texture->layer + plane * description.DepthOrArraySize;
    return find(texture->resource)->subresources[texture->mip + layer * description.MipLevels];
}

spy_counts spy_count(void) { return counts; }

void spy_fail_next_close(void) { fails_next_close = true; }

void spy_allow_typed_casts(bool is_allowed) { allows_typed_casts = is_allowed; }
