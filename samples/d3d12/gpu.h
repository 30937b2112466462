/* A headless Direct3D 12 device, with its textures and buffers. Any failure ends the program. */
#ifndef SAMPLE_GPU_H
#define SAMPLE_GPU_H

#include "com.h"
/* This comes after com.h. */
#include <d3d12.h>

#define API_NAME "Direct3D 12"

typedef struct Gpu {
    ID3D12Device *device;
    ID3D12CommandQueue *queue;
    ID3D12CommandAllocator *allocator;
    ID3D12GraphicsCommandList *commands;
    ID3D12Fence *fence;
    uint64_t fence_value;
    /* Render target views, then depth-stencil views. */
    ID3D12DescriptorHeap *targets[2];
} Gpu;

Gpu gpu_create(void);
void gpu_destroy(Gpu *gpu);
/* Opens the one command list, which `gpu_submit` closes and executes. Only `gpu_wait` waits. */
ID3D12GraphicsCommandList *gpu_begin(Gpu *gpu);
void gpu_submit(Gpu *gpu);
void gpu_wait(Gpu *gpu);
ID3D12DescriptorHeap *gpu_create_heap(const Gpu *gpu, D3D12_DESCRIPTOR_HEAP_TYPE type, UINT size);
D3D12_CPU_DESCRIPTOR_HANDLE gpu_descriptor(const Gpu *gpu, ID3D12DescriptorHeap *heap, UINT index);

/* One layer and mip of a texture. */
typedef struct Texture {
    ID3D12Resource *resource;
    /* The format to view it as, since the resource may be typeless. */
    DXGI_FORMAT format;
    UINT layer, mip;
    D3D12_RESOURCE_STATES state;
} Texture;

/* One layer, one mip and one sample. */
D3D12_RESOURCE_DESC texture_description(DXGI_FORMAT storage, UINT width, UINT height, D3D12_RESOURCE_FLAGS flags);
/* It starts in COMMON. */
Texture texture_create(const Gpu *gpu, D3D12_RESOURCE_DESC description, DXGI_FORMAT format);
/* Records a barrier on each of its planes. */
void texture_transition(Gpu *gpu, Texture *texture, D3D12_RESOURCE_STATES state);
/* Records a transition to RENDER_TARGET or DEPTH_WRITE, and makes a view. `slot` is 0 to 7. */
D3D12_CPU_DESCRIPTOR_HANDLE texture_as_target(Gpu *gpu, Texture *texture, UINT slot);
/* Waits for the GPU, and copies a colour texture's rows to `texels`, with no padding. It keeps its state. */
void texture_read(Gpu *gpu, Texture *texture, void *texels);

/* An upload buffer that holds `contents`, or with NULL a readback buffer. */
ID3D12Resource *buffer_create(const Gpu *gpu, size_t size, const void *contents);

#endif
