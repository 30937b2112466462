/* A headless Direct3D 11 device, with its textures and buffers. Any failure ends the program. */
#ifndef SAMPLE_GPU_H
#define SAMPLE_GPU_H

#include "com.h"
/* This comes after com.h. */
#include <d3d11_1.h>

#define API_NAME "Direct3D 11"

typedef struct Gpu {
    ID3D11Device *device;
    ID3D11DeviceContext *context;
} Gpu;

Gpu gpu_create(void);
void gpu_destroy(Gpu *gpu);

/* One layer and mip of a texture. */
typedef struct Texture {
    ID3D11Texture2D *resource;
    /* The format to view it as, since the resource may be typeless. */
    DXGI_FORMAT format;
    UINT layer, mip;
} Texture;

/* One layer, one mip and one sample. It is bound as a shader resource, and as `bind_flags`. */
D3D11_TEXTURE2D_DESC texture_description(DXGI_FORMAT storage, UINT width, UINT height, UINT bind_flags);
Texture texture_create(const Gpu *gpu, D3D11_TEXTURE2D_DESC description, DXGI_FORMAT format);
D3D11_TEXTURE2D_DESC texture_describe(const Texture *texture);
/* The caller releases these views. The last shows every layer, as `format`. */
ID3D11RenderTargetView *texture_as_target(const Gpu *gpu, const Texture *texture);
ID3D11DepthStencilView *texture_as_depth(const Gpu *gpu, const Texture *texture);
ID3D11ShaderResourceView *texture_as_input(const Gpu *gpu, const Texture *texture, DXGI_FORMAT format);
/* Waits for the GPU, and copies a colour texture's rows to `texels`, with no padding. */
void texture_read(const Gpu *gpu, const Texture *texture, size_t texel_size, void *texels);

/* `contents` may be NULL. */
ID3D11Buffer *buffer_create(const Gpu *gpu, UINT bind_flags, size_t size, const void *contents);

/* `layout` may be NULL. Otherwise it receives the layout of `elements`. */
ID3D11VertexShader *vertex_shader_create(const Gpu *gpu, const char *source, const char *entry_point,
                                         const D3D11_INPUT_ELEMENT_DESC *elements, UINT element_count,
                                         ID3D11InputLayout **layout);
ID3D11PixelShader *pixel_shader_create(const Gpu *gpu, const char *source, const char *entry_point);

#endif
