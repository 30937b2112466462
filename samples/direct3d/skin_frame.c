#include "skin_frame.h"

#include <string.h>

/* Direct3D's depth range and Y direction are the defaults. */
static void set_camera(skinlight_camera *camera, StageCamera ours) {
    SKIN_CHECK(skinlight_camera_init(camera, sizeof *camera));
    memcpy(camera->view, ours.view, sizeof ours.view);
    memcpy(camera->projection, ours.projection, sizeof ours.projection);
}

static void set_light(SkinFrame *parts, int index) {
    const StageLight ours = stage_light(index);
    set_camera(&parts->light_cameras[index], ours.camera);
    skinlight_shadow_view *view = &parts->shadow_views[index];
    *view = (skinlight_shadow_view){.struct_size = sizeof *view, .camera = &parts->light_cameras[index]};

    skinlight_light *light = &parts->lights[index];
    SKIN_CHECK(skinlight_light_init(light, sizeof *light));
    memcpy(light->direction, &ours.direction, sizeof ours.direction);
    memcpy(light->color, &ours.color, sizeof ours.color);
    light->shadow_map = &parts->shadow_maps[index];
    light->shadow_views = view, light->shadow_view_count = 1;
}

const skinlight_frame *skin_frame_complete(SkinFrame *parts, const StageCamera *eye) {
    skinlight_texture *gbuffer = parts->gbuffer;
    set_camera(&parts->camera, *eye);
    for (int index = 0; index < STAGE_LIGHTS; index++) set_light(parts, index);

    skinlight_scattering *skin = &parts->scattering;
    SKIN_CHECK(skinlight_scattering_init(skin, sizeof *skin));
    skin->depth = &parts->depth, skin->camera = &parts->camera;
    skin->matte = &gbuffer[COLOR], skin->matte_channel = SKINLIGHT_CHANNEL_A;
    /* The rest of these are optional. */
    skin->specular = &gbuffer[SPECULAR], skin->specular_mode = SKINLIGHT_SPECULAR_MODE_INCLUDED;
    skin->albedo = &gbuffer[ALBEDO], gbuffer[ALBEDO].encoding = SKINLIGHT_COLOR_ENCODING_SRGB;
    skin->normals = &gbuffer[NORMALS], skin->normals_encoding = SKINLIGHT_NORMAL_ENCODING_UNSIGNED;
    skin->lights = parts->lights, skin->light_count = STAGE_LIGHTS;

    SKIN_CHECK(skinlight_bloom_init(&parts->bloom, sizeof parts->bloom));

    skinlight_frame *frame = &parts->frame;
    SKIN_CHECK(skinlight_frame_init(frame, sizeof *frame));
    frame->color = &gbuffer[COLOR], frame->scattering = skin, frame->bloom = &parts->bloom;
    return frame;
}
