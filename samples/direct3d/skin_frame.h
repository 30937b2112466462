/* The half of the integration that is the same on Direct3D 11 and 12: filling in a skinlight_frame. */
#ifndef SAMPLE_SKIN_FRAME_H
#define SAMPLE_SKIN_FRAME_H

#include <skinlight.h>

#include "engine.h"
#include "stage.h"

#define SKIN_CHECK(call) ((call) == SKINLIGHT_OK ? (void)0 : fail("%s: %s", #call, skinlight_last_error()))

/* A frame, and all that it points to. */
typedef struct SkinFrame {
    /* The caller describes these. */
    skinlight_texture gbuffer[GBUFFER_TEXTURES], depth, shadow_maps[STAGE_LIGHTS];

    skinlight_camera camera, light_cameras[STAGE_LIGHTS];
    skinlight_shadow_view shadow_views[STAGE_LIGHTS];
    skinlight_light lights[STAGE_LIGHTS];
    skinlight_scattering scattering;
    skinlight_bloom bloom;
    skinlight_frame frame;
} SkinFrame;

/* Fills in the rest, for scattering and bloom in place. */
const skinlight_frame *skin_frame_complete(SkinFrame *parts, const StageCamera *eye);

#endif
