// Bad input gets the right code and a message that names the field, changes no pixel, and does not spoil the next call.
#include <math.h>
#include <stddef.h>

#include "edge.h"

static host the_host;
static skinlight_context *context;
static edge good, bad;
static skinlight_bloom bloom;
static skinlight_light lights[2];
static skinlight_shadow_view view;
static skinlight_texture shadow_map;
static skinlight_camera light_camera;

// Makes `bad` a good frame that uses every struct.
static void reset(void) {
    bad = good;
    edge_describe(&bad);
    CHECK_OK(skinlight_bloom_init(&bloom, sizeof bloom));
    CHECK_OK(skinlight_shadow_view_init(&view, sizeof view));
    for (size_t index = 0; index < COUNT(lights); index++)
        CHECK_OK(skinlight_light_init(&lights[index], sizeof *lights));
    light_camera = edge_camera();
    view.camera = &light_camera;
    shadow_map = good.depth.texture;
    lights[1].shadow_map = &shadow_map;
    lights[1].shadow_views = &view;
    lights[1].shadow_view_count = 1;
    bad.scattering.lights = lights;
    bad.scattering.light_count = COUNT(lights);
    bad.frame.bloom = &bloom;
}

static void check_harmless(const char *what) {
    edge_check_equal(&the_host, &good.output, VK_IMAGE_LAYOUT_GENERAL, edge_matte(), what);
    CHECK_OK(skinlight_apply(context, &good.frame));
    edge_check(&the_host, &good.output, VK_IMAGE_LAYOUT_GENERAL, what);
    image_write(&the_host, &good.output, edge_matte()->rgba, VK_IMAGE_LAYOUT_GENERAL);
}

#define REFUSED(change, code, words)                                    \
    do {                                                                \
        reset();                                                        \
        change;                                                         \
        CHECK_FAILS(skinlight_apply(context, &bad.frame), code, words); \
        check_harmless(#change);                                        \
    } while (0)

static void null_pointers(void) {
    CHECK_FAILS(skinlight_apply(NULL, &good.frame), NULL_POINTER, "context");
    CHECK_FAILS(skinlight_apply(context, NULL), NULL_POINTER, "frame");
    CHECK_FAILS(skinlight_prepare(context, NULL), NULL_POINTER, "frame");
    CHECK_FAILS(skinlight_set_profile(context, 0, NULL), NULL_POINTER, "profile");
    CHECK_FAILS(skinlight_get_memory(context, NULL), NULL_POINTER, "bytes");
    CHECK_FAILS(skinlight_get_timings(context, NULL, 0, NULL), NULL_POINTER, "count");
    CHECK_FAILS(skinlight_get_timings(context, NULL, 1, &(uint32_t){0}), NULL_POINTER, "timings");
    CHECK_FAILS(skinlight_trim(NULL), NULL_POINTER, "context");
    CHECK_FAILS(skinlight_frame_init(NULL, sizeof(skinlight_frame)), NULL_POINTER, "skinlight_frame");
    REFUSED(bad.frame.color = NULL, NULL_POINTER, "color");
    REFUSED(bad.matte.texture.handle = 0, NULL_POINTER, "matte.handle");
    REFUSED(bad.scattering.depth = NULL, NULL_POINTER, "depth");
    REFUSED(bad.scattering.matte = NULL, NULL_POINTER, "matte");
    REFUSED(bad.scattering.camera = NULL, NULL_POINTER, "camera");
    REFUSED(bad.scattering.lights = NULL, NULL_POINTER, "lights");
    REFUSED(lights[1].shadow_views = NULL, NULL_POINTER, "lights[1].shadow_views");
    REFUSED(view.camera = NULL, NULL_POINTER, "shadow_views[0].camera");
}

// A struct that has grown is made one word shorter than its first size.
static void struct_sizes(void) {
    REFUSED(bad.frame.struct_size = 0, STRUCT_SIZE, "frame.struct_size");
    REFUSED(bad.frame.struct_size = UINT32_MAX, STRUCT_SIZE, "frame.struct_size");
    REFUSED(bad.color.texture.struct_size = offsetof(skinlight_texture, flags), STRUCT_SIZE, "color.struct_size");
    REFUSED(bad.scattering.struct_size = offsetof(skinlight_scattering, skin_rect) - 4, STRUCT_SIZE, "scattering.struct_size");
    REFUSED(bad.camera.struct_size -= 4, STRUCT_SIZE, "camera.struct_size");
    REFUSED(bloom.struct_size -= 4, STRUCT_SIZE, "bloom.struct_size");
    REFUSED(lights[0].struct_size = offsetof(skinlight_light, skin_map) - 4, STRUCT_SIZE, "lights[0].struct_size");
    REFUSED(lights[1].struct_size += 8, STRUCT_SIZE, "lights[1].struct_size");
    REFUSED(view.struct_size = offsetof(skinlight_shadow_view, sphere_center) - 4, STRUCT_SIZE, "shadow_views[0].struct_size");

    // The sanitizer does not watch the library, but a short struct must not be written past its end.
    skinlight_bloom unset = {.knee = 7};
    CHECK_FAILS(skinlight_bloom_init(&unset, offsetof(skinlight_bloom, knee)), STRUCT_SIZE, "sizeof(skinlight_bloom)");
    CHECK(unset.struct_size == 0 && unset.knee == 7);

    // As a later header would declare them.
    struct {
        skinlight_frame known;
        uint64_t added;
    } frame = {.added = 1};
    CHECK_OK(skinlight_frame_init(&frame.known, sizeof frame));
    CHECK(frame.known.struct_size == sizeof frame && frame.added == 0);
    frame.known = good.frame;
    frame.known.struct_size = sizeof frame;
    frame.added = 1;
    CHECK_FAILS(skinlight_apply(context, &frame.known), STRUCT_SIZE, "update the library");
    check_harmless("a longer frame");
    frame.added = 0;
    CHECK_OK(skinlight_apply(context, &frame.known));
    edge_check(&the_host, &good.output, VK_IMAGE_LAYOUT_GENERAL, "a longer frame");
    image_write(&the_host, &good.output, edge_matte()->rgba, VK_IMAGE_LAYOUT_GENERAL);

    struct {
        skinlight_light known;
        uint64_t added;
    } longer[2];
    for (size_t index = 0; index < COUNT(longer); index++)
        CHECK_OK(skinlight_light_init(&longer[index].known, sizeof *longer));
    longer[1].known.kind = 9;
    REFUSED(bad.scattering.lights = &longer[0].known, UNKNOWN_ENUM, "lights[1].kind is 9");
}

static void unknown_enums(void) {
    REFUSED(bad.color.texture.format = 999, UNKNOWN_ENUM, "color.format");
    REFUSED(bad.depth.texture.state = 99, UNKNOWN_ENUM, "depth.state");
    REFUSED(bad.output.texture.final_state = 99, UNKNOWN_ENUM, "output.final_state");
    REFUSED(bad.color.texture.kind = 99, UNKNOWN_ENUM, "color.kind");
    REFUSED(bad.color.texture.usage = 64, UNKNOWN_ENUM, "color.usage");
    REFUSED(bad.color.texture.flags = 1, UNKNOWN_ENUM, "color.flags");
    REFUSED(bad.camera.matrix_layout = 2, UNKNOWN_ENUM, "camera.matrix_layout");
    REFUSED(bad.camera.depth_encoding = UINT32_MAX, UNKNOWN_ENUM, "camera.depth_encoding");
    REFUSED(bad.camera.y_direction = 3, UNKNOWN_ENUM, "camera.y_direction");
#define UNKNOWN(field) REFUSED(bad.scattering.field = 99, UNKNOWN_ENUM, #field)
    UNKNOWN(matte_channel);
    UNKNOWN(matte_test);
    UNKNOWN(specular_mode);
    UNKNOWN(normals_encoding);
    UNKNOWN(normals_space);
    UNKNOWN(profile_map_channel);
    UNKNOWN(thickness_channel);
    UNKNOWN(method);
    UNKNOWN(quality);
    UNKNOWN(transmittance);
    UNKNOWN(debug_view);
    UNKNOWN(flags);
}

static void bad_numbers(void) {
    REFUSED(bad.frame.pre_exposure = NAN, INVALID_ARGUMENT, "pre_exposure");
#define NOT_A_NUMBER(field) REFUSED(bad.scattering.field = NAN, INVALID_ARGUMENT, #field)
    NOT_A_NUMBER(meters_per_unit);
    NOT_A_NUMBER(strength);
    NOT_A_NUMBER(scale);
    NOT_A_NUMBER(transmittance_strength);
    NOT_A_NUMBER(stretch_alpha);
    NOT_A_NUMBER(stretch_beta);
    REFUSED((bad.scattering.thickness = &good.matte.texture, bad.scattering.thickness_scale_mm = NAN), INVALID_ARGUMENT,
            "thickness_scale_mm");
    REFUSED(bad.scattering.strength = 2, INVALID_ARGUMENT, "strength");
    REFUSED(bad.scattering.matte_mask = 0, INVALID_ARGUMENT, "matte_mask");
    REFUSED(bloom.intensity = NAN, INVALID_ARGUMENT, "bloom.intensity");
    REFUSED(bloom.threshold = INFINITY, INVALID_ARGUMENT, "bloom.threshold");
    REFUSED(lights[0].color[1] = NAN, INVALID_ARGUMENT, "lights[0].color");
    REFUSED(lights[1].shadow_bias = NAN, INVALID_ARGUMENT, "lights[1].shadow_bias");
    REFUSED(lights[1].shadow_view_count = 0, INVALID_ARGUMENT, "lights[1].shadow_view_count");
    REFUSED(bad.scattering.profile = SKINLIGHT_MAX_PROFILES, LIMIT_EXCEEDED, "profile");
    REFUSED(bad.scattering.light_count = SKINLIGHT_MAX_LIGHTS + 1, LIMIT_EXCEEDED, "lights");
    REFUSED(lights[1].shadow_view_count = UINT32_MAX, LIMIT_EXCEEDED, "lights[1].shadow_views");
    REFUSED(bad.color.texture.width = SKINLIGHT_MAX_SIZE + 1, LIMIT_EXCEEDED, "color");

    REFUSED(memset(bad.camera.projection, 0, sizeof bad.camera.projection), INVALID_MATRIX, "camera.projection");
    REFUSED(bad.camera.view[5] = 0, INVALID_MATRIX, "camera.view");
    REFUSED(bad.camera.projection[0] = NAN, INVALID_MATRIX, "camera.projection");
    REFUSED(light_camera.projection[0] = 0, INVALID_MATRIX, "shadow_views[0].camera.projection");
}

static void bad_textures(void) {
    REFUSED(bad.matte.texture.width /= 2, SIZE_MISMATCH, "matte");
    REFUSED(bad.output.texture.height += 1, SIZE_MISMATCH, "output");
    REFUSED(bad.frame.viewport = ((skinlight_rect){1, 0, EDGE_WIDTH, EDGE_HEIGHT}), SIZE_MISMATCH, "viewport");
    REFUSED(bad.frame.viewport = ((skinlight_rect){UINT32_MAX, 0, 2, 2}), SIZE_MISMATCH, "viewport");
    REFUSED(bad.color.texture.layer = 1, SIZE_MISMATCH, "color has 1 layers");
    REFUSED(bad.color.texture.mip = 40, SIZE_MISMATCH, "color has 1 mips");
    REFUSED(bad.color.texture.mip_count = 40, SIZE_MISMATCH, "color.mip_count");
    REFUSED(bad.color.texture.kind = SKINLIGHT_TEXTURE_KIND_CUBE, SIZE_MISMATCH, "color.kind");
    REFUSED(view.layer = 1, SIZE_MISMATCH, "lights[1].shadow_map has 1 layers");

    REFUSED(bad.color.texture.format = SKINLIGHT_FORMAT_UNKNOWN, UNSUPPORTED_FORMAT, "color.format");
    REFUSED(bad.color.texture.format = SKINLIGHT_FORMAT_D32_FLOAT, UNSUPPORTED_FORMAT, "color");
    REFUSED(bad.output.texture.format = SKINLIGHT_FORMAT_RGB9E5_FLOAT, UNSUPPORTED_FORMAT, "output");
    REFUSED(bad.depth.texture.format = SKINLIGHT_FORMAT_R8_UINT, UNSUPPORTED_FORMAT, "depth");
    REFUSED(bad.scattering.matte_channel = SKINLIGHT_CHANNEL_STENCIL, UNSUPPORTED_FORMAT, "matte");
    REFUSED(bad.color.texture.sample_count = 4, SIZE_MISMATCH, "give both the same number");
    REFUSED(bad.output.texture.usage = SKINLIGHT_USAGE_SAMPLED, UNSUPPORTED, "output");

    REFUSED(bad.color.texture.state = SKINLIGHT_STATE_UNSPECIFIED, INVALID_ARGUMENT, "color.state");
    REFUSED(bad.color.texture.state = SKINLIGHT_STATE_DEPTH_READ, INVALID_ARGUMENT, "color.state");
    REFUSED(bad.color.texture.state = SKINLIGHT_STATE_NATIVE(12345), INVALID_ARGUMENT, "color.state");
    REFUSED(bad.color.texture.state = SKINLIGHT_STATE_UNDEFINED, INVALID_ARGUMENT, "color.state");
    REFUSED(bad.output.texture.state = SKINLIGHT_STATE_UNDEFINED, INVALID_ARGUMENT, "output.final_state");
    REFUSED(shadow_map.state = SKINLIGHT_STATE_DEPTH_READ, INVALID_ARGUMENT, "same state");
    REFUSED(shadow_map.format = SKINLIGHT_FORMAT_D16_UNORM, INVALID_ARGUMENT, "shadow_map has the handle of");
    REFUSED(bad.scattering.albedo = &bad.output.texture, INVALID_ARGUMENT, "output");
}

static void bad_profiles(void) {
    skinlight_profile profile;
    CHECK_OK(skinlight_profile_init(&profile, sizeof profile));
    CHECK_FAILS(skinlight_set_profile(context, SKINLIGHT_MAX_PROFILES, &profile), LIMIT_EXCEEDED, "slot");
    CHECK_FAILS(skinlight_set_preset(context, 0, 99), UNKNOWN_ENUM, "preset");
    profile.albedo[0] = NAN;
    CHECK_FAILS(skinlight_set_profile(context, 0, &profile), INVALID_ARGUMENT, "albedo");
    profile.model = 99;
    CHECK_FAILS(skinlight_set_profile(context, 0, &profile), UNKNOWN_ENUM, "profile.model");
    profile.model = SKINLIGHT_PROFILE_MODEL_BURLEY;
    CHECK_FAILS(skinlight_set_profile(context, 0, &profile), INVALID_ARGUMENT, "distance_mm");
    profile.model = SKINLIGHT_PROFILE_MODEL_MEASURED;
    CHECK_FAILS(skinlight_set_profile(context, 0, &profile), INVALID_ARGUMENT, "reduced_scattering_per_mm");
    profile.model = SKINLIGHT_PROFILE_MODEL_GAUSSIANS;
    CHECK_FAILS(skinlight_set_profile(context, 0, &profile), NULL_POINTER, "profile.lobes");
    profile.lobes = &(skinlight_lobe){{1, 1, 1}, NAN};
    profile.lobe_count = 1;
    CHECK_FAILS(skinlight_set_profile(context, 0, &profile), INVALID_ARGUMENT, "lobes[0].variance_mm2");
    profile.lobe_count = SKINLIGHT_MAX_LOBES + 1;
    CHECK_FAILS(skinlight_set_profile(context, 0, &profile), LIMIT_EXCEEDED, "profile.lobe_count");
    check_harmless("bad profiles");
}

int main(void) {
    host_create(&the_host, VK_API_VERSION_1_1);
    context = host_create_context(&the_host);
    edge_set_profile(context, 0);
    edge_create(&the_host, &good);

    // Each refusal below is then due to its one change.
    reset();
    CHECK_OK(skinlight_apply(context, &bad.frame));
    image_write(&the_host, &good.output, edge_matte()->rgba, VK_IMAGE_LAYOUT_GENERAL);

    null_pointers();
    struct_sizes();
    unknown_enums();
    bad_numbers();
    bad_textures();
    bad_profiles();

    CHECK_OK(skinlight_destroy(context));
    edge_destroy(&the_host, &good);
    host_destroy(&the_host);
    return 0;
}
