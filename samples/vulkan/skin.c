/* Every call to skinlight is in this file. */
#include "skin.h"

#include <string.h>

static void check(skinlight_result result) {
    if (result != SKINLIGHT_OK) fail("%s: %s", skinlight_result_name(result), skinlight_last_error());
}

skinlight_context *skin_create(const Gpu *gpu) {
    skinlight_vulkan_device device = {
        .struct_size = sizeof device,
        .get_instance_proc_addr = (skinlight_function)vkGetInstanceProcAddr,
        .instance = gpu->instance,
        .physical_device = gpu->physical_device,
        .device = gpu->device,
        .queue_family_index = gpu->queue_family,
        .debug_utils = 1,
    };
    skinlight_context *context;
    check(skinlight_create_vulkan(&device, NULL, &context));
    return context;
}

static skinlight_texture describe_image(const Image *image) {
    skinlight_texture texture = {
        .struct_size = sizeof texture,
        .handle = (uint64_t)image->handle,
        .width = image->size,
        .height = image->size,
        .state = SKINLIGHT_STATE_SHADER_READ,
    };
    check(skinlight_format_from_native(SKINLIGHT_API_VULKAN, image->format, &texture.format));
    return texture;
}

static skinlight_camera describe_camera(const StageCamera *ours) {
    /* Y is up because our viewports have a negative height. */
    skinlight_camera camera = {.struct_size = sizeof camera, .y_direction = SKINLIGHT_Y_DIRECTION_UP};
    memcpy(camera.view, ours->view, sizeof camera.view);
    memcpy(camera.projection, ours->projection, sizeof camera.projection);
    return camera;
}

static skinlight_light describe_light(int index) {
    StageLight ours = stage_light(index);
    skinlight_light light;
    check(skinlight_light_init(&light, sizeof light));
    memcpy(light.direction, &ours.direction, sizeof light.direction);
    memcpy(light.color, &ours.color, sizeof light.color);
    return light;
}

StageCamera skin_fit_view(void) {
    /* A sphere around the head. A game moves its centre with the character, and keeps its radius. */
    skinlight_light_fit fit;
    check(skinlight_light_fit_init(&fit, sizeof fit));
    fit.size = SKIN_MAP_SIZE;
    fit.center[1] = -0.02f;
    fit.radius = 0.15f;
    fit.depth_encoding = SKINLIGHT_DEPTH_ENCODING_ZERO_TO_ONE;

    skinlight_light light = describe_light(STAGE_BACK_LIGHT);
    skinlight_camera fitted = {.struct_size = sizeof fitted};
    check(skinlight_fit_light_view(&light, &fit, &fitted));
    StageCamera ours = {0};
    memcpy(ours.view, fitted.view, sizeof ours.view);
    memcpy(ours.projection, fitted.projection, sizeof ours.projection);
    return ours;
}

void skin_record(skinlight_context *context, const Gpu *gpu, VkCommandBuffer buffer, const Targets *targets,
                 const StageCamera *eye, uint32_t size, int options) {
    /* Required: colour, depth, a matte and the camera. */
    skinlight_texture color = describe_image(&targets->color), depth = describe_image(&targets->depth);
    skinlight_camera camera = describe_camera(eye);
    skinlight_scattering scattering;
    check(skinlight_scattering_init(&scattering, sizeof scattering));
    scattering.depth = &depth;
    scattering.matte = &color;
    scattering.matte_channel = SKINLIGHT_CHANNEL_A;
    scattering.camera = &camera;

    /* Optional: specular and albedo keep highlights and freckles sharp, and normals help transmittance. */
    skinlight_texture specular = describe_image(&targets->specular), albedo = describe_image(&targets->albedo);
    skinlight_texture normals = describe_image(&targets->normals);
    scattering.specular = &specular;
    scattering.specular_mode = SKINLIGHT_SPECULAR_MODE_INCLUDED;
    scattering.albedo = &albedo;
    scattering.normals = &normals;
    scattering.normals_encoding = SKINLIGHT_NORMAL_ENCODING_UNSIGNED;

    /* Optional: lights with shadow maps shine through ears and nostrils. */
    skinlight_light lights[STAGE_LIGHTS];
    skinlight_texture shadow_maps[STAGE_LIGHTS];
    skinlight_camera shadow_cameras[STAGE_LIGHTS];
    skinlight_shadow_view shadow_views[STAGE_LIGHTS];
    for (int i = 0; i < STAGE_LIGHTS; i++) {
        shadow_maps[i] = describe_image(&targets->shadow_maps[i].image);
        shadow_cameras[i] = describe_camera(&targets->shadow_maps[i].camera);
        shadow_views[i] = (skinlight_shadow_view){.struct_size = sizeof *shadow_views, .camera = &shadow_cameras[i]};
        lights[i] = describe_light(i);
        lights[i].shadow_map = &shadow_maps[i];
        lights[i].shadow_views = &shadow_views[i];
        lights[i].shadow_view_count = 1;
    }
    scattering.lights = lights;
    scattering.light_count = STAGE_LIGHTS;

    /* Optional: a cascade's texels are wider than an ear is thick. The cascade then says what shades the skin, and a
     * small map of the skin alone says how thick it is. */
    skinlight_texture skin_map = describe_image(&targets->skin_map.image);
    skinlight_camera skin_camera = describe_camera(&targets->skin_map.camera);
    skinlight_shadow_view skin_view = {.struct_size = sizeof skin_view, .camera = &skin_camera};
    if (options & SKIN_WITH_SKIN_MAP) {
        lights[STAGE_BACK_LIGHT].skin_map = &skin_map;
        lights[STAGE_BACK_LIGHT].skin_views = &skin_view;
        lights[STAGE_BACK_LIGHT].skin_view_count = 1;
    }

    skinlight_bloom bloom;
    check(skinlight_bloom_init(&bloom, sizeof bloom));

    skinlight_frame frame;
    check(skinlight_frame_init(&frame, sizeof frame));
    frame.color = &color;
    frame.viewport = (skinlight_rect){0, 0, size, size};
    frame.scattering = &scattering;
    frame.bloom = options & SKIN_WITH_BLOOM ? &bloom : NULL;

    /* skinlight keeps this call's objects until `completed_serial` reaches its `serial`. */
    skinlight_commands commands = {
        .struct_size = sizeof commands,
        .command_buffer = buffer,
        .serial = gpu->begun,
        .completed_serial = gpu->finished,
    };
    check(skinlight_record(context, &commands, &frame));
}

void skin_destroy(skinlight_context *context) { check(skinlight_destroy(context)); }
