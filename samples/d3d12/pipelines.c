#include "pipelines.h"

#include <stddef.h>

#include "engine.h"
#include "subject.h"

static D3D12_SHADER_BYTECODE bytecode(ID3DBlob *blob) {
    if (!blob) return (D3D12_SHADER_BYTECODE){NULL, 0};
    return (D3D12_SHADER_BYTECODE){ID3D10Blob_GetBufferPointer(blob), ID3D10Blob_GetBufferSize(blob)};
}

ID3D12RootSignature *root_signature_create(const Gpu *gpu) {
    const D3D12_DESCRIPTOR_RANGE textures = {.RangeType = D3D12_DESCRIPTOR_RANGE_TYPE_SRV, .NumDescriptors = 2};
    const D3D12_ROOT_PARAMETER parameters[ROOT_PARAMETERS] = {
        [ROOT_STAGE] = {D3D12_ROOT_PARAMETER_TYPE_CBV, .Descriptor = {0, 0}},
        [ROOT_SHADOW_LIGHT] = {D3D12_ROOT_PARAMETER_TYPE_32BIT_CONSTANTS, .Constants = {1, 0, 1}},
        [ROOT_TEXTURES] = {D3D12_ROOT_PARAMETER_TYPE_DESCRIPTOR_TABLE, .DescriptorTable = {1, &textures}},
    };
    const D3D12_ROOT_SIGNATURE_DESC description = {
        ROOT_PARAMETERS, parameters, .Flags = D3D12_ROOT_SIGNATURE_FLAG_ALLOW_INPUT_ASSEMBLER_INPUT_LAYOUT};
    ID3DBlob *blob;
    HR(D3D12SerializeRootSignature(&description, D3D_ROOT_SIGNATURE_VERSION_1_0, &blob, NULL));
    ID3D12RootSignature *root;
    HR(ID3D12Device_CreateRootSignature(gpu->device, 0, bytecode(blob).pShaderBytecode, bytecode(blob).BytecodeLength,
                                        RECEIVE(ID3D12RootSignature, root)));
    RELEASE(blob);
    return root;
}

ID3D12PipelineState *pipeline_create(const Gpu *gpu, ID3D12RootSignature *root, PipelineDescription description) {
    static const D3D12_INPUT_ELEMENT_DESC ATTRIBUTES[] = {VERTEX_ATTRIBUTES};
    ID3DBlob *vertex = shader_compile(SCENE_SHADERS, description.vertex, "vs_5_0");
    ID3DBlob *pixel = description.pixel ? shader_compile(SCENE_SHADERS, description.pixel, "ps_5_0") : NULL;
    D3D12_GRAPHICS_PIPELINE_STATE_DESC state = {
        .pRootSignature = root,
        .VS = bytecode(vertex),
        .PS = bytecode(pixel),
        .BlendState.RenderTarget[0].RenderTargetWriteMask = D3D12_COLOR_WRITE_ENABLE_ALL,
        .SampleMask = ~0u,
        .RasterizerState = {D3D12_FILL_MODE_SOLID, D3D12_CULL_MODE_BACK, TRUE, .DepthClipEnable = TRUE},
        .PrimitiveTopologyType = D3D12_PRIMITIVE_TOPOLOGY_TYPE_TRIANGLE,
        .NumRenderTargets = description.color_count,
        .SampleDesc = {1, 0},
    };
    for (int i = 0; i < description.color_count; i++) state.RTVFormats[i] = description.colors[i].format;
    if (description.depth) {
        state.InputLayout = (D3D12_INPUT_LAYOUT_DESC){ATTRIBUTES, COUNT(ATTRIBUTES)};
        state.DepthStencilState =
            (D3D12_DEPTH_STENCIL_DESC){TRUE, D3D12_DEPTH_WRITE_MASK_ALL, .DepthFunc = D3D12_COMPARISON_FUNC_LESS};
        state.DSVFormat = description.depth->format;
    }
    ID3D12PipelineState *pipeline;
    HR(ID3D12Device_CreateGraphicsPipelineState(gpu->device, &state, RECEIVE(ID3D12PipelineState, pipeline)));
    RELEASE(vertex);
    if (pixel) RELEASE(pixel);
    return pipeline;
}
