#include "inputs.h"

#include <math.h>

#define READ_FLOAT(from, to, field) ((to)->field = (float)number(variant_get(from, #field), (to)->field))
#define READ_INT(from, to, field) ((to)->field = (uint32_t)integer(variant_get(from, #field), (to)->field))
#define READ_VECTOR(from, to, field) vector(variant_get(from, #field), (to)->field, 3)

/* The functions that take a Variant by value destroy it. */

static double number(Variant value, double fallback) {
    double result = variant_to_float(&value, fallback);
    variant_destroy(&value);
    return result;
}

static int64_t integer(Variant value, int64_t fallback) {
    int64_t result = variant_to_int(&value, fallback);
    variant_destroy(&value);
    return result;
}

static void vector(Variant value, float *to, int count) {
    for (int i = 0; i < count && !variant_is_null(&value); i++) to[i] = (float)number(variant_at(&value, i), NAN);
    variant_destroy(&value);
}

static void matrix(Variant value, float *to) {
    for (int column = 0; column < 4; column++) vector(variant_at(&value, column), to + 4 * column, 4);
    variant_destroy(&value);
}

static const skinlight_texture *texture(Variant value, skinlight_texture *to) {
    if (variant_is_null(&value)) return NULL;
    int64_t fields[5];
    for (int i = 0; i < 5; i++) fields[i] = integer(variant_at(&value, i), 0);
    variant_destroy(&value);
    *to = (skinlight_texture){sizeof *to, .handle = (uint64_t)fields[0], .width = (uint32_t)fields[2],
                              .height = (uint32_t)fields[3], .sample_count = (uint32_t)fields[4]};
    /* An unknown format stays unset, which the planner reports. */
    skinlight_format_from_native(SKINLIGHT_API_VULKAN, (uint32_t)fields[1] + GODOT_TO_VULKAN_FORMAT, &to->format);
    return to;
}

/* Godot's projections hold the flip and the reversal of depth, which leaves Vulkan's own conventions. */
static const skinlight_camera *camera(Variant value, skinlight_camera *to) {
    if (variant_is_null(&value)) return NULL;
    *to = (skinlight_camera){.struct_size = sizeof *to};
    matrix(variant_at(&value, 0), to->view);
    matrix(variant_at(&value, 1), to->projection);
    variant_destroy(&value);
    return to;
}

static const skinlight_rect *rect(Variant value, skinlight_rect *to) {
    if (variant_is_null(&value)) return NULL;
    uint32_t fields[4];
    for (int i = 0; i < 4; i++) fields[i] = (uint32_t)integer(variant_at(&value, i), 0);
    variant_destroy(&value);
    *to = (skinlight_rect){fields[0], fields[1], fields[2], fields[3]};
    return to;
}

static bool light_map(Variant value, LightMap *to) {
    if (variant_is_null(&value)) return false;
    texture(variant_get(&value, "texture"), &to->texture);
    to->view = (skinlight_shadow_view){sizeof to->view, .camera = camera(variant_get(&value, "camera"), &to->camera)};
    READ_VECTOR(&value, &to->view, sphere_center);
    READ_FLOAT(&value, &to->view, sphere_radius);
    variant_destroy(&value);
    return true;
}

void read_light(const Variant *from, skinlight_light *light) {
    skinlight_light_init(light, sizeof *light);
    READ_INT(from, light, kind);
    READ_VECTOR(from, light, color);
    READ_VECTOR(from, light, position);
    READ_VECTOR(from, light, direction);
    READ_FLOAT(from, light, range);
    READ_FLOAT(from, light, inner_angle);
    READ_FLOAT(from, light, outer_angle);
}

static uint32_t lights(Variant list, Frame *to) {
    uint32_t count = 0;
    for (; count < SKINLIGHT_MAX_LIGHTS; count++) {
        Variant from = variant_at(&list, count);
        if (variant_is_null(&from)) break;
        skinlight_light *light = &to->lights[count];
        LightMap *skin = &to->skin_maps[count], *shadow = &to->shadow_maps[count];
        read_light(&from, light);
        if (light_map(variant_get(&from, "skin_map"), skin))
            light->skin_map = &skin->texture, light->skin_views = &skin->view, light->skin_view_count = 1;
        if (light_map(variant_get(&from, "shadow_map"), shadow))
            light->shadow_map = &shadow->texture, light->shadow_views = &shadow->view, light->shadow_view_count = 1;
        variant_destroy(&from);
    }
    variant_destroy(&list);
    return count;
}

static const skinlight_scattering *scattering(Variant from, Frame *frame) {
    if (variant_is_null(&from)) return NULL;
    skinlight_scattering *to = &frame->scattering;
    skinlight_scattering_init(to, sizeof *to);
    /* Godot writes a material's subsurface strength to alpha, and negates it in skin mode. */
    to->matte = frame->frame.color;
    to->matte_channel = SKINLIGHT_CHANNEL_A;
    to->matte_mode = SKINLIGHT_MATTE_MODE_WIDTH;
    to->matte_absolute = 1;
    to->depth = texture(variant_get(&from, "depth"), &frame->depth);
    to->albedo = texture(variant_get(&from, "albedo"), &frame->albedo);
    to->camera = camera(variant_get(&from, "camera"), &frame->camera);
    to->skin_rect = rect(variant_get(&from, "skin_rect"), &frame->skin_rect);
    to->light_count = lights(variant_get(&from, "lights"), frame);
    to->lights = frame->lights;
    READ_FLOAT(&from, to, meters_per_unit);
    READ_FLOAT(&from, to, strength);
    READ_FLOAT(&from, to, scale);
    READ_FLOAT(&from, to, detail);
    READ_FLOAT(&from, to, transmittance_strength);
    READ_FLOAT(&from, to, skin_nearest_distance);
    READ_INT(&from, to, quality);
    READ_INT(&from, to, debug_view);
    variant_destroy(&from);
    return to;
}

static const skinlight_bloom *bloom(Variant from, skinlight_bloom *to) {
    if (variant_is_null(&from)) return NULL;
    skinlight_bloom_init(to, sizeof *to);
    READ_FLOAT(&from, to, intensity);
    READ_FLOAT(&from, to, radius);
    READ_FLOAT(&from, to, threshold);
    READ_FLOAT(&from, to, knee);
    variant_destroy(&from);
    return to;
}

void read_frame(const Variant *from, Frame *frame) {
    skinlight_frame *to = &frame->frame;
    skinlight_frame_init(to, sizeof *to);
    READ_FLOAT(from, to, pre_exposure);
    to->color = texture(variant_get(from, "color"), &frame->color);
    to->output = texture(variant_get(from, "output"), &frame->output);
    to->scattering = scattering(variant_get(from, "scattering"), frame);
    to->bloom = bloom(variant_get(from, "bloom"), &frame->bloom);
}

void read_profile(const Variant *from, Profile *profile) {
    skinlight_profile *to = &profile->profile;
    skinlight_profile_init(to, sizeof *to);
    READ_INT(from, to, model);
    READ_INT(from, to, preset);
    READ_VECTOR(from, to, distance_mm);
    READ_VECTOR(from, to, reduced_scattering_per_mm);
    READ_VECTOR(from, to, absorption_per_mm);
    READ_FLOAT(from, to, ior);
    READ_VECTOR(from, to, albedo);
    READ_VECTOR(from, to, transmittance_tint);

    Variant list = variant_get(from, "lobes");
    for (to->lobes = profile->lobes; to->lobe_count < SKINLIGHT_MAX_LOBES; to->lobe_count++) {
        Variant lobe = variant_at(&list, to->lobe_count);
        if (variant_is_null(&lobe)) break;
        float values[4];
        vector(lobe, values, 4);
        profile->lobes[to->lobe_count] = (skinlight_lobe){{values[0], values[1], values[2]}, values[3]};
    }
    variant_destroy(&list);
}

void read_light_fit(const Variant *from, skinlight_light_fit *fit) {
    skinlight_light_fit_init(fit, sizeof *fit);
    fit->depth_encoding = SKINLIGHT_DEPTH_ENCODING_NEGATIVE_ONE_TO_ONE;
    READ_INT(from, fit, size);
    READ_VECTOR(from, fit, center);
    READ_FLOAT(from, fit, radius);
}
