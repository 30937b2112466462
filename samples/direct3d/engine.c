#include "engine.h"

#include <d3dcompiler.h>
#include <string.h>

const GBufferTexture GBUFFER[GBUFFER_TEXTURES] = {
    [COLOR] = {DXGI_FORMAT_R16G16B16A16_TYPELESS, DXGI_FORMAT_R16G16B16A16_FLOAT, {0.012f, 0.015f, 0.020f, 0}},
    [SPECULAR] = {DXGI_FORMAT_R16G16B16A16_TYPELESS, DXGI_FORMAT_R16G16B16A16_FLOAT, {0}},
    /* The shader encodes it. Wine's Direct3D 11 does not, for an sRGB target that is not the first. */
    [ALBEDO] = {DXGI_FORMAT_R8G8B8A8_TYPELESS, DXGI_FORMAT_R8G8B8A8_UNORM, {0}},
    [NORMALS] = {DXGI_FORMAT_R10G10B10A2_TYPELESS, DXGI_FORMAT_R10G10B10A2_UNORM, {0}},
};

__asm__(
    ".data\n.globl SCENE_SHADERS\nSCENE_SHADERS:\n"
    ".incbin \"samples/common/shading.glsl\"\n.incbin \"samples/direct3d/scene.hlsl\"\n.byte 0\n.text");

ID3DBlob *shader_compile(const char *source, const char *entry_point, const char *target) {
    static const D3D_SHADER_MACRO FROM_GLSL[] = {{"vec2", "float2"}, {"vec3", "float3"}, {"vec4", "float4"},
                                                 {"mix", "lerp"},    {"fract", "frac"},  {NULL, NULL}};
    ID3DBlob *code = NULL, *messages = NULL;
    HRESULT result =
        D3DCompile(source, strlen(source), entry_point, FROM_GLSL, NULL, entry_point, target, 0, 0, &code, &messages);
    if (FAILED(result)) fail("%s: %s", entry_point, messages ? (char *)ID3D10Blob_GetBufferPointer(messages) : "");
    if (messages) RELEASE(messages);
    return code;
}
