// Whatever the host has bound, the pixels are right, and all of it is still bound afterwards.
#include "engine.h"
#include "tests.h"

#define CONTEXT(method, ...) ID3D11DeviceContext_##method(gpu.context, __VA_ARGS__)

enum { STAGES = 6, INPUTS = D3D11_COMMONSHADER_INPUT_RESOURCE_SLOT_COUNT, BLOCKS = 14, SAMPLERS = 16, TARGETS = 8 };

// It has no padding, so it can be compared as bytes.
typedef struct snapshot {
    struct objects {
        struct stage {
            void *shader;
            ID3D11ShaderResourceView *inputs[INPUTS];
            ID3D11Buffer *blocks[BLOCKS];
            ID3D11SamplerState *samplers[SAMPLERS];
        } stages[STAGES];
        ID3D11RenderTargetView *targets[TARGETS];
        ID3D11DepthStencilView *depth;
        ID3D11BlendState *blend;
        ID3D11DepthStencilState *depth_test;
        ID3D11RasterizerState *rasterizer;
        ID3D11Buffer *vertices, *indices;
    } objects;
    D3D11_VIEWPORT viewports[2];
    D3D11_RECT scissors[2];
    float blend_factor[4];
    UINT viewport_count, scissor_count, sample_mask, stencil, stride, vertex_offset, index_offset, unused;
    DXGI_FORMAT index_format;
    D3D11_PRIMITIVE_TOPOLOGY topology;
} snapshot;

#define EACH_STAGE(action) action(VS, 0), action(HS, 1), action(DS, 2), action(GS, 3), action(PS, 4), action(CS, 5)

static void take(snapshot *state) {
    *state = (snapshot){.viewport_count = 2, .scissor_count = 2};
    struct objects *objects = &state->objects;
#define GET(name, index)                                                         \
    CONTEXT(name##GetShader, (void *)&objects->stages[index].shader, NULL, NULL), \
        CONTEXT(name##GetShaderResources, 0, INPUTS, objects->stages[index].inputs), \
        CONTEXT(name##GetConstantBuffers, 0, BLOCKS, objects->stages[index].blocks), \
        CONTEXT(name##GetSamplers, 0, SAMPLERS, objects->stages[index].samplers)
    EACH_STAGE(GET);
    CONTEXT(OMGetRenderTargets, TARGETS, objects->targets, &objects->depth);
    CONTEXT(OMGetBlendState, &objects->blend, state->blend_factor, &state->sample_mask);
    CONTEXT(OMGetDepthStencilState, &objects->depth_test, &state->stencil);
    CONTEXT(RSGetState, &objects->rasterizer);
    CONTEXT(RSGetViewports, &state->viewport_count, state->viewports);
    CONTEXT(RSGetScissorRects, &state->scissor_count, state->scissors);
    CONTEXT(IAGetVertexBuffers, 0, 1, &objects->vertices, &state->stride, &state->vertex_offset);
    CONTEXT(IAGetIndexBuffer, &objects->indices, &state->index_format, &state->index_offset);
    CONTEXT(IAGetPrimitiveTopology, &state->topology);
    // The context keeps them alive.
    void *all[sizeof *objects / sizeof(void *)];
    memcpy(all, objects, sizeof all);
    for (size_t index = 0; index < COUNT(all); index++)
        if (all[index]) RELEASE(all[index]);
}

// The geometry shader drops every triangle.
static void bind_shaders(void) {
    static const char SOURCE[] =
        "struct Point { float4 position : SV_Position; };"
        "Point corner() { return (Point)0; }"
        "[maxvertexcount(1)] void drop(triangle Point points[3], inout PointStream<Point> stream) {}"
        "float4 fill() : SV_Target { return 1; }";
    ID3D11VertexShader *vertex = vertex_shader_create(&gpu, SOURCE, "corner", NULL, 0, NULL);
    ID3D11PixelShader *pixel = pixel_shader_create(&gpu, SOURCE, "fill");
    ID3DBlob *code = shader_compile(SOURCE, "drop", "gs_5_0");
    ID3D11GeometryShader *geometry;
    HR(ID3D11Device_CreateGeometryShader(gpu.device, ID3D10Blob_GetBufferPointer(code), ID3D10Blob_GetBufferSize(code),
                                         NULL, &geometry));
    CONTEXT(VSSetShader, vertex, NULL, 0), CONTEXT(GSSetShader, geometry, NULL, 0), CONTEXT(PSSetShader, pixel, NULL, 0);
    RELEASE(vertex), RELEASE(pixel), RELEASE(geometry), RELEASE(code);
}

// Each of these states would also keep a draw from showing.
static void bind_fixed_functions(void) {
    const D3D11_BLEND_DESC no_writes = {0};
    const D3D11_DEPTH_STENCIL_DESC no_pass = {TRUE, .DepthFunc = D3D11_COMPARISON_NEVER};
    const D3D11_RASTERIZER_DESC lines = {D3D11_FILL_WIREFRAME, D3D11_CULL_FRONT, .ScissorEnable = TRUE};
    ID3D11BlendState *blend;
    ID3D11DepthStencilState *depth_test;
    ID3D11RasterizerState *rasterizer;
    HR(ID3D11Device_CreateBlendState(gpu.device, &no_writes, &blend));
    HR(ID3D11Device_CreateDepthStencilState(gpu.device, &no_pass, &depth_test));
    HR(ID3D11Device_CreateRasterizerState(gpu.device, &lines, &rasterizer));
    CONTEXT(OMSetBlendState, blend, ((float[]){0.1f, 0.2f, 0.3f, 0.4f}), 0xf0);
    CONTEXT(OMSetDepthStencilState, depth_test, 7);
    CONTEXT(RSSetState, rasterizer);
    CONTEXT(RSSetViewports, 2, ((D3D11_VIEWPORT[]){{1, 2, 3, 4, 0, 1}, {5, 6, 7, 8, 0, 1}}));
    CONTEXT(RSSetScissorRects, 2, ((D3D11_RECT[]){{1, 2, 3, 4}, {5, 6, 7, 8}}));
    CONTEXT(IASetPrimitiveTopology, D3D_PRIMITIVE_TOPOLOGY_LINESTRIP);
    RELEASE(blend), RELEASE(depth_test), RELEASE(rasterizer);
}

// skinlight's inputs are bound as targets, and its output as an input. Direct3D unbinds such a view when the other
// kind is bound, in any slot of any stage.
static void bind_resources(void) {
    ID3D11RenderTargetView *targets[] = {texture_as_target(&gpu, &scene.matte.host),
                                         texture_as_target(&gpu, &scene.color.host)};
    ID3D11DepthStencilView *depth = texture_as_depth(&gpu, &scene.depth.host);
    ID3D11ShaderResourceView *input = texture_as_input(&gpu, &scene.output.host, scene.output.host.format);
    ID3D11Buffer *block = buffer_create(&gpu, D3D11_BIND_CONSTANT_BUFFER, 256, NULL);
    ID3D11Buffer *mesh = buffer_create(&gpu, D3D11_BIND_VERTEX_BUFFER | D3D11_BIND_INDEX_BUFFER, 256, NULL);
    const D3D11_TEXTURE_ADDRESS_MODE wrap = D3D11_TEXTURE_ADDRESS_WRAP;
    const D3D11_SAMPLER_DESC nearest = {D3D11_FILTER_MIN_MAG_MIP_POINT, wrap, wrap, wrap, .MaxLOD = 1};
    ID3D11SamplerState *sampler;
    HR(ID3D11Device_CreateSamplerState(gpu.device, &nearest, &sampler));
#define SET(name, index)                                                                                         \
    CONTEXT(name##SetShaderResources, 0, 1, &input), CONTEXT(name##SetShaderResources, 120 + index, 1, &input), \
        CONTEXT(name##SetConstantBuffers, 0, 1, &block), CONTEXT(name##SetSamplers, 0, 1, &sampler)
    EACH_STAGE(SET);
    CONTEXT(OMSetRenderTargets, COUNT(targets), targets, depth);
    CONTEXT(IASetVertexBuffers, 0, 1, &mesh, &(UINT){12}, &(UINT){24});
    CONTEXT(IASetIndexBuffer, mesh, DXGI_FORMAT_R16_UINT, 8);
    void *objects[] = {targets[0], targets[1], depth, input, block, mesh, sampler};
    for (size_t index = 0; index < COUNT(objects); index++) RELEASE(objects[index]);
}

void host_state(void) {
    static snapshot before, after;
    bind_shaders(), bind_fixed_functions(), bind_resources();
    take(&before);
    CHECK(before.objects.stages[5].inputs[125] && before.objects.targets[1] && before.objects.stages[3].shader);
    apply("under the host's state");
    take(&after);
    CHECK(!memcmp(&before, &after, sizeof before));

    scene.depth.told.width++;
    CHECK(skinlight_apply(context, &scene.frame) != SKINLIGHT_OK);
    take(&after);
    CHECK(!memcmp(&before, &after, sizeof before));

    ID3D11DeviceContext_ClearState(gpu.context);
    check_edge(&scene.output, CLOSE, "under the host's state");
}
