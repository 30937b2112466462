/* What the Direct3D 11 and 12 engines have in common: their textures' formats and their shaders. */
#ifndef SAMPLE_ENGINE_H
#define SAMPLE_ENGINE_H

#include "com.h"
/* This comes after com.h. */
#include <d3dcommon.h>
#include <dxgiformat.h>

/* The lit frame with the matte in alpha, its specular part, sRGB albedo, and world normals times 0.5 plus 0.5. */
enum { COLOR, SPECULAR, ALBEDO, NORMALS, GBUFFER_TEXTURES };

/* As in most engines, the resources are typeless, and only their views have a type. */
typedef struct GBufferTexture {
    DXGI_FORMAT storage, view;
    float background[4];
} GBufferTexture;

extern const GBufferTexture GBUFFER[GBUFFER_TEXTURES];

/* Compiles an entry point of `source` for a target such as "ps_5_0". */
ID3DBlob *shader_compile(const char *source, const char *entry_point, const char *target);
/* shading.glsl and scene.hlsl. */
extern const char SCENE_SHADERS[];

/* A SubjectVertex, as initialisers for the input elements of either API. */
#define VERTEX_ATTRIBUTES                                                                                     \
    {"TEXCOORD", 0, DXGI_FORMAT_R32G32B32_FLOAT, .AlignedByteOffset = offsetof(SubjectVertex, position)},     \
        {"TEXCOORD", 1, DXGI_FORMAT_R32G32B32_FLOAT, .AlignedByteOffset = offsetof(SubjectVertex, normal)},   \
        {"TEXCOORD", 2, DXGI_FORMAT_R32G32B32_FLOAT, .AlignedByteOffset = offsetof(SubjectVertex, albedo)},   \
        {"TEXCOORD", 3, DXGI_FORMAT_R32G32B32A32_FLOAT, .AlignedByteOffset = offsetof(SubjectVertex, skin)},

#endif
