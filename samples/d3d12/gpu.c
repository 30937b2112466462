#define INITGUID
#include "gpu.h"

#include <string.h>

Gpu gpu_create(void) {
    Gpu gpu = {0};
    const D3D12_COMMAND_QUEUE_DESC queue = {.Type = D3D12_COMMAND_LIST_TYPE_DIRECT};
    HR(D3D12CreateDevice(NULL, D3D_FEATURE_LEVEL_11_0, RECEIVE(ID3D12Device, gpu.device)));
    HR(ID3D12Device_CreateCommandQueue(gpu.device, &queue, RECEIVE(ID3D12CommandQueue, gpu.queue)));
    HR(ID3D12Device_CreateCommandAllocator(gpu.device, queue.Type, RECEIVE(ID3D12CommandAllocator, gpu.allocator)));
    HR(ID3D12Device_CreateCommandList(gpu.device, 0, queue.Type, gpu.allocator, NULL,
                                      RECEIVE(ID3D12GraphicsCommandList, gpu.commands)));
    HR(ID3D12GraphicsCommandList_Close(gpu.commands));
    HR(ID3D12Device_CreateFence(gpu.device, 0, D3D12_FENCE_FLAG_NONE, RECEIVE(ID3D12Fence, gpu.fence)));
    gpu.targets[0] = gpu_create_heap(&gpu, D3D12_DESCRIPTOR_HEAP_TYPE_RTV, 8);
    gpu.targets[1] = gpu_create_heap(&gpu, D3D12_DESCRIPTOR_HEAP_TYPE_DSV, 8);
    return gpu;
}

void gpu_destroy(Gpu *gpu) {
    void *objects[] = {gpu->targets[0], gpu->targets[1], gpu->fence, gpu->commands, gpu->allocator, gpu->queue};
    for (size_t i = 0; i < sizeof objects / sizeof *objects; i++) RELEASE(objects[i]);
    RELEASE(gpu->device);
}

ID3D12GraphicsCommandList *gpu_begin(Gpu *gpu) {
    HR(ID3D12GraphicsCommandList_Reset(gpu->commands, gpu->allocator, NULL));
    return gpu->commands;
}

void gpu_submit(Gpu *gpu) {
    ID3D12CommandList *list = (ID3D12CommandList *)gpu->commands;
    HR(ID3D12GraphicsCommandList_Close(gpu->commands));
    ID3D12CommandQueue_ExecuteCommandLists(gpu->queue, 1, &list);
}

void gpu_wait(Gpu *gpu) {
    HR(ID3D12CommandQueue_Signal(gpu->queue, gpu->fence, ++gpu->fence_value));
    HR(ID3D12Fence_SetEventOnCompletion(gpu->fence, gpu->fence_value, NULL));
    HR(ID3D12Device_GetDeviceRemovedReason(gpu->device));
    HR(ID3D12CommandAllocator_Reset(gpu->allocator));
}

ID3D12DescriptorHeap *gpu_create_heap(const Gpu *gpu, D3D12_DESCRIPTOR_HEAP_TYPE type, UINT size) {
    D3D12_DESCRIPTOR_HEAP_DESC description = {.Type = type, .NumDescriptors = size};
    if (type == D3D12_DESCRIPTOR_HEAP_TYPE_CBV_SRV_UAV) description.Flags = D3D12_DESCRIPTOR_HEAP_FLAG_SHADER_VISIBLE;
    ID3D12DescriptorHeap *heap;
    HR(ID3D12Device_CreateDescriptorHeap(gpu->device, &description, RECEIVE(ID3D12DescriptorHeap, heap)));
    return heap;
}

D3D12_CPU_DESCRIPTOR_HANDLE gpu_descriptor(const Gpu *gpu, ID3D12DescriptorHeap *heap, UINT index) {
    D3D12_CPU_DESCRIPTOR_HANDLE handle = ID3D12DescriptorHeap_GetCPUDescriptorHandleForHeapStart(heap);
    D3D12_DESCRIPTOR_HEAP_TYPE type = ID3D12DescriptorHeap_GetDesc(heap).Type;
    handle.ptr += index * ID3D12Device_GetDescriptorHandleIncrementSize(gpu->device, type);
    return handle;
}

static ID3D12Resource *create_resource(const Gpu *gpu, D3D12_HEAP_TYPE type, const D3D12_RESOURCE_DESC *description,
                                       D3D12_RESOURCE_STATES state) {
    const D3D12_HEAP_PROPERTIES heap = {.Type = type};
    ID3D12Resource *resource;
    HR(ID3D12Device_CreateCommittedResource(gpu->device, &heap, D3D12_HEAP_FLAG_NONE, description, state, NULL,
                                            RECEIVE(ID3D12Resource, resource)));
    return resource;
}

D3D12_RESOURCE_DESC texture_description(DXGI_FORMAT storage, UINT width, UINT height, D3D12_RESOURCE_FLAGS flags) {
    return (D3D12_RESOURCE_DESC){.Dimension = D3D12_RESOURCE_DIMENSION_TEXTURE2D,
                                 .Width = width,
                                 .Height = height,
                                 .DepthOrArraySize = 1,
                                 .MipLevels = 1,
                                 .Format = storage,
                                 .SampleDesc = {1, 0},
                                 .Flags = flags};
}

Texture texture_create(const Gpu *gpu, D3D12_RESOURCE_DESC description, DXGI_FORMAT format) {
    Texture texture = {.format = format, .state = D3D12_RESOURCE_STATE_COMMON};
    texture.resource = create_resource(gpu, D3D12_HEAP_TYPE_DEFAULT, &description, texture.state);
    return texture;
}

static UINT subresource(const Texture *texture, UINT plane) {
    D3D12_RESOURCE_DESC description = ID3D12Resource_GetDesc(texture->resource);
    return texture->mip + (texture->layer + plane * description.DepthOrArraySize) * description.MipLevels;
}

void texture_transition(Gpu *gpu, Texture *texture, D3D12_RESOURCE_STATES state) {
    UINT planes =
        texture->format == DXGI_FORMAT_D24_UNORM_S8_UINT || texture->format == DXGI_FORMAT_D32_FLOAT_S8X24_UINT ? 2 : 1;
    for (UINT plane = 0; plane < planes && state != texture->state; plane++) {
        D3D12_RESOURCE_BARRIER barrier = {
            .Transition = {texture->resource, subresource(texture, plane), texture->state, state}};
        ID3D12GraphicsCommandList_ResourceBarrier(gpu->commands, 1, &barrier);
    }
    texture->state = state;
}

D3D12_CPU_DESCRIPTOR_HANDLE texture_as_target(Gpu *gpu, Texture *texture, UINT slot) {
    const D3D12_RESOURCE_DESC resource = ID3D12Resource_GetDesc(texture->resource);
    int is_depth = (resource.Flags & D3D12_RESOURCE_FLAG_ALLOW_DEPTH_STENCIL) != 0;
    D3D12_CPU_DESCRIPTOR_HANDLE view = gpu_descriptor(gpu, gpu->targets[is_depth], slot);
    if (is_depth) {
        D3D12_DEPTH_STENCIL_VIEW_DESC description = {texture->format, D3D12_DSV_DIMENSION_TEXTURE2DARRAY,
                                                     .Texture2DArray = {texture->mip, texture->layer, 1}};
        if (resource.SampleDesc.Count > 1) {
            description.ViewDimension = D3D12_DSV_DIMENSION_TEXTURE2DMSARRAY;
            description.Texture2DMSArray = (D3D12_TEX2DMS_ARRAY_DSV){texture->layer, 1};
        }
        ID3D12Device_CreateDepthStencilView(gpu->device, texture->resource, &description, view);
    } else {
        D3D12_RENDER_TARGET_VIEW_DESC description = {texture->format, D3D12_RTV_DIMENSION_TEXTURE2DARRAY,
                                                     .Texture2DArray = {texture->mip, texture->layer, 1, 0}};
        if (resource.SampleDesc.Count > 1) {
            description.ViewDimension = D3D12_RTV_DIMENSION_TEXTURE2DMSARRAY;
            description.Texture2DMSArray = (D3D12_TEX2DMS_ARRAY_RTV){texture->layer, 1};
        }
        ID3D12Device_CreateRenderTargetView(gpu->device, texture->resource, &description, view);
    }
    texture_transition(gpu, texture, is_depth ? D3D12_RESOURCE_STATE_DEPTH_WRITE : D3D12_RESOURCE_STATE_RENDER_TARGET);
    return view;
}

void texture_read(Gpu *gpu, Texture *texture, void *texels) {
    D3D12_RESOURCE_DESC description = ID3D12Resource_GetDesc(texture->resource);
    D3D12_TEXTURE_COPY_LOCATION from = {texture->resource, .SubresourceIndex = subresource(texture, 0)};
    D3D12_TEXTURE_COPY_LOCATION to = {.Type = D3D12_TEXTURE_COPY_TYPE_PLACED_FOOTPRINT};
    UINT rows;
    UINT64 row_size, size;
    ID3D12Device_GetCopyableFootprints(gpu->device, &description, from.SubresourceIndex, 1, 0, &to.PlacedFootprint,
                                       &rows, &row_size, &size);
    to.pResource = buffer_create(gpu, size, NULL);

    D3D12_RESOURCE_STATES state = texture->state;
    ID3D12GraphicsCommandList *commands = gpu_begin(gpu);
    texture_transition(gpu, texture, D3D12_RESOURCE_STATE_COPY_SOURCE);
    ID3D12GraphicsCommandList_CopyTextureRegion(commands, &to, 0, 0, 0, &from, NULL);
    texture_transition(gpu, texture, state);
    gpu_submit(gpu);
    gpu_wait(gpu);

    char *mapped;
    HR(ID3D12Resource_Map(to.pResource, 0, NULL, (void **)&mapped));
    for (UINT row = 0; row < rows; row++) {
        memcpy((char *)texels + row * row_size, mapped + row * to.PlacedFootprint.Footprint.RowPitch, row_size);
    }
    RELEASE(to.pResource);
}

ID3D12Resource *buffer_create(const Gpu *gpu, size_t size, const void *contents) {
    D3D12_RESOURCE_DESC description = texture_description(DXGI_FORMAT_UNKNOWN, (UINT)size, 1, D3D12_RESOURCE_FLAG_NONE);
    description.Dimension = D3D12_RESOURCE_DIMENSION_BUFFER;
    description.Layout = D3D12_TEXTURE_LAYOUT_ROW_MAJOR;
    if (!contents) return create_resource(gpu, D3D12_HEAP_TYPE_READBACK, &description, D3D12_RESOURCE_STATE_COPY_DEST);

    ID3D12Resource *buffer =
        create_resource(gpu, D3D12_HEAP_TYPE_UPLOAD, &description, D3D12_RESOURCE_STATE_GENERIC_READ);
    void *mapped;
    HR(ID3D12Resource_Map(buffer, 0, NULL, &mapped));
    memcpy(mapped, contents, size);
    ID3D12Resource_Unmap(buffer, 0, NULL);
    return buffer;
}
