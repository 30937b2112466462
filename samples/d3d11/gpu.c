#define INITGUID
#include "gpu.h"

#include <string.h>

#include "engine.h"

Gpu gpu_create(void) {
    Gpu gpu;
    const D3D_FEATURE_LEVEL level = D3D_FEATURE_LEVEL_11_0;
    HR(D3D11CreateDevice(NULL, D3D_DRIVER_TYPE_HARDWARE, NULL, 0, &level, 1, D3D11_SDK_VERSION, &gpu.device, NULL,
                         &gpu.context));
    return gpu;
}

void gpu_destroy(Gpu *gpu) {
    ID3D11DeviceContext_ClearState(gpu->context);
    RELEASE(gpu->context);
    RELEASE(gpu->device);
}

D3D11_TEXTURE2D_DESC texture_description(DXGI_FORMAT storage, UINT width, UINT height, UINT bind_flags) {
    return (D3D11_TEXTURE2D_DESC){width, height, 1, 1, storage, {1, 0},
                                  .BindFlags = D3D11_BIND_SHADER_RESOURCE | bind_flags};
}

Texture texture_create(const Gpu *gpu, D3D11_TEXTURE2D_DESC description, DXGI_FORMAT format) {
    Texture texture = {.format = format};
    HR(ID3D11Device_CreateTexture2D(gpu->device, &description, NULL, &texture.resource));
    return texture;
}

D3D11_TEXTURE2D_DESC texture_describe(const Texture *texture) {
    D3D11_TEXTURE2D_DESC description;
    ID3D11Texture2D_GetDesc(texture->resource, &description);
    return description;
}

ID3D11RenderTargetView *texture_as_target(const Gpu *gpu, const Texture *texture) {
    const D3D11_RENDER_TARGET_VIEW_DESC
        plain = {texture->format, D3D11_RTV_DIMENSION_TEXTURE2DARRAY,
                 .Texture2DArray = {texture->mip, texture->layer, 1}},
        multisampled = {texture->format, D3D11_RTV_DIMENSION_TEXTURE2DMSARRAY, .Texture2DMSArray = {texture->layer, 1}};
    ID3D11RenderTargetView *view;
    HR(ID3D11Device_CreateRenderTargetView(gpu->device, (ID3D11Resource *)texture->resource,
                                           texture_describe(texture).SampleDesc.Count > 1 ? &multisampled : &plain,
                                           &view));
    return view;
}

ID3D11DepthStencilView *texture_as_depth(const Gpu *gpu, const Texture *texture) {
    const D3D11_DEPTH_STENCIL_VIEW_DESC
        plain = {texture->format, D3D11_DSV_DIMENSION_TEXTURE2DARRAY,
                 .Texture2DArray = {texture->mip, texture->layer, 1}},
        multisampled = {texture->format, D3D11_DSV_DIMENSION_TEXTURE2DMSARRAY, .Texture2DMSArray = {texture->layer, 1}};
    ID3D11DepthStencilView *view;
    HR(ID3D11Device_CreateDepthStencilView(gpu->device, (ID3D11Resource *)texture->resource,
                                           texture_describe(texture).SampleDesc.Count > 1 ? &multisampled : &plain,
                                           &view));
    return view;
}

ID3D11ShaderResourceView *texture_as_input(const Gpu *gpu, const Texture *texture, DXGI_FORMAT format) {
    const UINT layers = texture_describe(texture).ArraySize;
    /* The two kinds of view begin with the same fields. */
    const D3D11_SHADER_RESOURCE_VIEW_DESC description = {
        format, layers > 1 ? D3D11_SRV_DIMENSION_TEXTURE2DARRAY : D3D11_SRV_DIMENSION_TEXTURE2D,
        .Texture2DArray = {.MipLevels = 1, .ArraySize = layers}};
    ID3D11ShaderResourceView *view;
    HR(ID3D11Device_CreateShaderResourceView(gpu->device, (ID3D11Resource *)texture->resource, &description, &view));
    return view;
}

void texture_read(const Gpu *gpu, const Texture *texture, size_t texel_size, void *texels) {
    const D3D11_TEXTURE2D_DESC whole = texture_describe(texture);
    D3D11_TEXTURE2D_DESC part =
        texture_description(whole.Format, whole.Width >> texture->mip, whole.Height >> texture->mip, 0);
    part.Usage = D3D11_USAGE_STAGING, part.BindFlags = 0, part.CPUAccessFlags = D3D11_CPU_ACCESS_READ;
    ID3D11Resource *copy = (ID3D11Resource *)texture_create(gpu, part, texture->format).resource;
    ID3D11DeviceContext_CopySubresourceRegion(gpu->context, copy, 0, 0, 0, 0, (ID3D11Resource *)texture->resource,
                                              texture->mip + texture->layer * whole.MipLevels, NULL);
    D3D11_MAPPED_SUBRESOURCE mapped;
    HR(ID3D11DeviceContext_Map(gpu->context, copy, 0, D3D11_MAP_READ, 0, &mapped));
    const size_t row_size = part.Width * texel_size;
    for (UINT row = 0; row < part.Height; row++)
        memcpy((char *)texels + row * row_size, (char *)mapped.pData + row * mapped.RowPitch, row_size);
    ID3D11DeviceContext_Unmap(gpu->context, copy, 0);
    RELEASE(copy);
}

ID3D11Buffer *buffer_create(const Gpu *gpu, UINT bind_flags, size_t size, const void *contents) {
    const D3D11_BUFFER_DESC description = {(UINT)size, .BindFlags = bind_flags};
    const D3D11_SUBRESOURCE_DATA data = {.pSysMem = contents};
    ID3D11Buffer *buffer;
    HR(ID3D11Device_CreateBuffer(gpu->device, &description, contents ? &data : NULL, &buffer));
    return buffer;
}

#define BYTECODE(blob) ID3D10Blob_GetBufferPointer(blob), ID3D10Blob_GetBufferSize(blob)

ID3D11VertexShader *vertex_shader_create(const Gpu *gpu, const char *source, const char *entry_point,
                                         const D3D11_INPUT_ELEMENT_DESC *elements, UINT element_count,
                                         ID3D11InputLayout **layout) {
    ID3DBlob *code = shader_compile(source, entry_point, "vs_5_0");
    ID3D11VertexShader *shader;
    HR(ID3D11Device_CreateVertexShader(gpu->device, BYTECODE(code), NULL, &shader));
    if (layout) HR(ID3D11Device_CreateInputLayout(gpu->device, elements, element_count, BYTECODE(code), layout));
    RELEASE(code);
    return shader;
}

ID3D11PixelShader *pixel_shader_create(const Gpu *gpu, const char *source, const char *entry_point) {
    ID3DBlob *code = shader_compile(source, entry_point, "ps_5_0");
    ID3D11PixelShader *shader;
    HR(ID3D11Device_CreatePixelShader(gpu->device, BYTECODE(code), NULL, &shader));
    RELEASE(code);
    return shader;
}
