#include "host.h"

skinlight_result host_create_context(const skinlight_options *options, skinlight_context **made) {
    skinlight_d3d11_device device;
    CHECK_OK(skinlight_d3d11_device_init(&device, sizeof device));
    device.device = gpu.device;
    return skinlight_create_d3d11(&device, options, made);
}

void host_create_texture(image *image, shape shape) {
    D3D11_TEXTURE2D_DESC description =
        texture_description(shape.storage, image->told.width, image->told.height, shape.flags);
    description.ArraySize = shape.layers, description.MipLevels = shape.mips;
    description.SampleDesc.Count = shape.samples;
    image->host = texture_create(&gpu, description, shape.view);
}

void image_destroy(image *image) {
    RELEASE(image->host.resource);
    image->host.resource = NULL;
}

// Direct3D 11 clears only whole views, so a draw is the painter. `value` is the colour, and its red is the depth.
static void draw(RECT area, const float value[4], ID3D11RenderTargetView *color, ID3D11DepthStencilView *depth,
                 UINT stencil) {
    static const char SOURCE[] =
        "float4 value;"
        "float4 corner(uint i : SV_VertexID) : SV_Position {"
        "    return float4(i == 2 ? 3 : -1, i == 1 ? 3 : -1, value.r, 1);"
        "}"
        "float4 fill() : SV_Target { return value; }";
    static ID3D11VertexShader *vertex;
    static ID3D11PixelShader *pixel;
    static ID3D11DepthStencilState *replace;
    if (!vertex) {
        const D3D11_DEPTH_STENCILOP_DESC face = {D3D11_STENCIL_OP_REPLACE, D3D11_STENCIL_OP_REPLACE,
                                                 D3D11_STENCIL_OP_REPLACE, D3D11_COMPARISON_ALWAYS};
        const D3D11_DEPTH_STENCIL_DESC state = {
            TRUE, D3D11_DEPTH_WRITE_MASK_ALL, D3D11_COMPARISON_ALWAYS, TRUE, 0xff, 0xff, face, face};
        HR(ID3D11Device_CreateDepthStencilState(gpu.device, &state, &replace));
        vertex = vertex_shader_create(&gpu, SOURCE, "corner", NULL, 0, NULL);
        pixel = pixel_shader_create(&gpu, SOURCE, "fill");
    }
    ID3D11Buffer *constants = buffer_create(&gpu, D3D11_BIND_CONSTANT_BUFFER, 4 * sizeof *value, value);
    const D3D11_VIEWPORT viewport = {area.left, area.top, area.right - area.left, area.bottom - area.top, 0, 1};
    ID3D11DeviceContext_IASetPrimitiveTopology(gpu.context, D3D_PRIMITIVE_TOPOLOGY_TRIANGLELIST);
    ID3D11DeviceContext_VSSetShader(gpu.context, vertex, NULL, 0);
    ID3D11DeviceContext_VSSetConstantBuffers(gpu.context, 0, 1, &constants);
    ID3D11DeviceContext_PSSetShader(gpu.context, color ? pixel : NULL, NULL, 0);
    ID3D11DeviceContext_PSSetConstantBuffers(gpu.context, 0, 1, &constants);
    ID3D11DeviceContext_RSSetViewports(gpu.context, 1, &viewport);
    ID3D11DeviceContext_OMSetRenderTargets(gpu.context, 1, &color, depth);
    ID3D11DeviceContext_OMSetDepthStencilState(gpu.context, replace, stencil);
    ID3D11DeviceContext_Draw(gpu.context, 3, 0);
    ID3D11DeviceContext_ClearState(gpu.context);
    RELEASE(constants);
    RELEASE(color ? (void *)color : depth);
}

void host_paint(image *image, RECT area, float grey, float alpha) {
    draw(area, (float[]){grey, grey, grey, alpha}, texture_as_target(&gpu, &image->host), NULL, 0);
}

void host_paint_depth(image *image, RECT area, float depth, UINT8 stencil) {
    draw(area, (float[4]){depth}, NULL, texture_as_depth(&gpu, &image->host), stencil);
}

void host_resolve(image *from, image *to) {
    ID3D11DeviceContext_ResolveSubresource(gpu.context, (ID3D11Resource *)to->host.resource, 0,
                                           (ID3D11Resource *)from->host.resource, from->host.layer, from->host.format);
}

void host_read(image *image, size_t texel_size, void *texels) { texture_read(&gpu, &image->host, texel_size, texels); }

void apply(const char *what) {
    CHECK_THAT(skinlight_apply(context, &scene.frame) == SKINLIGHT_OK, "%s: %s", what, skinlight_last_error());
}

void apply_light_map(const skinlight_light_map *map) { CHECK_OK(skinlight_apply_light_map(context, map)); }
