/* The lights and cameras round the subject. */
#ifndef SAMPLES_STAGE_H
#define SAMPLES_STAGE_H

#include "vector.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Matrices are column-major and right-handed. They give depth from 0 (near) to 1, and clip Y points up. */
typedef struct StageCamera {
    float view[16], projection[16];
    Vec3 eye;
} StageCamera;

/* A directional light, whose orthographic camera takes in the whole subject. */
typedef struct StageLight {
    /* The way that it travels. */
    Vec3 direction;
    /* Diffuse light is albedo * color * N.L. */
    Vec3 color;
    StageCamera camera;
} StageLight;

enum { STAGE_KEY_LIGHT, STAGE_BACK_LIGHT, STAGE_LIGHTS };
typedef enum StageShot { STAGE_PORTRAIT, STAGE_SHADOW_EDGE, STAGE_EAR, STAGE_SHOTS } StageShot;

StageLight stage_light(int index);
/* A light's view of a square `width` metres across, as a game's cascade has it. */
StageCamera stage_cascade(int light, float width);
/* `aspect` is the picture's width over its height. */
StageCamera stage_camera(StageShot shot, float aspect);
void stage_world_to_clip(const StageCamera *camera, float matrix[16]);

/* The constants of shading.glsl, laid out for std140 and for an HLSL constant buffer alike. */
typedef struct StageConstants {
    float world_to_clip[16];
    float world_to_shadow[STAGE_LIGHTS][16];
    float eye[4];
    float light_direction[STAGE_LIGHTS][4];
    float light_color[STAGE_LIGHTS][4];
} StageConstants;

StageConstants stage_constants(const StageCamera *camera);

#ifdef __cplusplus
}
#endif

#endif
