// Arbitrary parameter structs give a refusal with a message, or a finite image. SEED and CASES choose others and more.
//
// A case spoils a few words of a good description. Pointers, counts and struct sizes stay honest, as no library can
// check them, and so do the descriptions of textures that are really used; preparing gets arbitrary ones.
#include <float.h>
#include <math.h>
#include <stddef.h>

#include "frames.h"
#include "random.h"
#include "rich.h"

// A new shape builds pipelines, so it serves many cases.
enum { CASES_A_SHAPE = 250 };

static host the_host;
static skinlight_context *context;
static frames the_frames;
static edge images;
static rich all;
static int case_number, accepted, refused, failed;
static char history[4096];

static float arbitrary_float(void) {
    static const float awkward[] = {0,     1,    2,    0.01f, 100,    1e-6f,   1e6f,    1e-9f,    1e-12f, 1e12f,
                                    1e-3f, 1000, 1e5f, 3.14f, 1e-42f, FLT_MIN, FLT_MAX, INFINITY, NAN};
    float size = one_in(3)   ? awkward[random_below(COUNT(awkward))]
                 : one_in(3) ? exp2f(random_between(-60, 60))
                             : exp2f(random_between(-8, 4));
    return one_in(6) ? -size : size;
}

// Never a middling size, which would be accepted and take long to allocate.
static uint32_t arbitrary_integer(void) {
    static const uint32_t awkward[] = {31, 32, 33, 255, 256, 1u << 31, UINT32_MAX};
    return one_in(3) ? awkward[random_below(COUNT(awkward))] : one_in(6) ? random_bits() | 1 << 20 : random_below(9);
}

// Neighbouring 32-bit fields of one type.
typedef struct span {
    const char *name;
    void *first, *end;
    bool is_float;
} span;

#define SPAN(owner, from, to, is_float) \
    { #owner "." #from, &owner.from, &owner.to + 1, is_float }
#define FLOATS(owner, from, to) SPAN(owner, from, to, true)
#define INTEGERS(owner, from, to) SPAN(owner, from, to, false)
#define SPOIL(...) spoil((span[]){__VA_ARGS__}, COUNT(((span[]){__VA_ARGS__})))

static void spoil(const span *spans, size_t count) {
    for (uint32_t changes = 1 + random_below(one_in(4) ? 6 : 2); changes; changes--) {
        const span *span = &spans[random_below(count)];
        uint32_t word = random_below(((char *)span->end - (char *)span->first) / 4), integer = arbitrary_integer();
        float real = arbitrary_float();
        memcpy((char *)span->first + 4 * word, span->is_float ? (void *)&real : &integer, 4);
        size_t used = strlen(history);
        snprintf(history + used, sizeof history - used, " %s+%u=%.9g", span->name, word,
                 span->is_float ? real : (double)integer);
    }
}

static bool is_accepted(skinlight_result result) {
    CHECK_THAT(result == SKINLIGHT_OK || (result <= SKINLIGHT_ERROR_LIMIT_EXCEEDED && *skinlight_last_error()),
               "case %d,%s: %s: %s", case_number, history, skinlight_result_name(result), skinlight_last_error());
    result == SKINLIGHT_OK ? accepted++ : refused++;
    return result == SKINLIGHT_OK;
}

// Even cases are recorded, and odd ones applied. One of the two descriptions is NULL.
static skinlight_result run(const skinlight_frame *frame, const skinlight_light_map *map) {
    if (case_number % 2) return frame ? skinlight_apply(context, frame) : skinlight_apply_light_map(context, map);
    skinlight_commands commands = frames_begin(&the_frames);
    skinlight_result result =
        frame ? skinlight_record(context, &commands, frame) : skinlight_record_light_map(context, &commands, map);
    frames_submit(&the_frames, &commands);
    return result;
}

static void check_finite(const char *what) {
    static pixels result;
    image_read(&the_host, &images.output, VK_IMAGE_LAYOUT_GENERAL, result.rgba);
    for (int index = 0; index < 4 * EDGE_TEXELS; index++) {
        if (isfinite(result.rgba[index])) continue;
        const skinlight_scattering *skin = &all.edge.scattering;
        fprintf(stderr, "case %d, %s (method %u, transmittance %u, view %u),%s: channel %d of (%d, %d) is %g\n",
                case_number, what, skin->method, skin->transmittance, skin->debug_view, history, index % 4,
                index / 4 % EDGE_WIDTH, index / 4 / EDGE_WIDTH, result.rgba[index]);
        image_write(&the_host, &images.output, edge_matte()->rgba, VK_IMAGE_LAYOUT_GENERAL);
        failed++;
        return;
    }
}

static void choose_shape(uint32_t shape) {
    rich_describe(&all, &images);
    skinlight_scattering *skin = &all.edge.scattering;
    skin->method = shape % 2 ? 1 + shape / 2 % 4 : SKINLIGHT_METHOD_DEFAULT;
    skin->transmittance = shape / 2 % 2;
    skin->debug_view = shape % 6 == 4 ? 1 + shape / 6 % 5 : SKINLIGHT_DEBUG_VIEW_NONE;
    skin->specular_mode = shape / 3 % 2;
    all.map.method = shape % 2;
    if (shape % 3 == 2) skin->albedo = skin->normals = skin->specular = NULL, all.map.stretch = NULL;
    if (shape % 4 == 2) all.edge.frame.bloom = NULL;
}

// The matte selects the last slot.
static void arbitrary_profile(void) {
    skinlight_lobe lobes[SKINLIGHT_MAX_LOBES];
    skinlight_profile profile;
    CHECK_OK(skinlight_profile_init(&profile, sizeof profile));
    profile.model = random_below(4), profile.lobes = lobes, profile.lobe_count = 1 + random_below(COUNT(lobes));
    for (size_t index = 0; index < COUNT(lobes); index++) lobes[index] = (skinlight_lobe){{1, 0.5f, 0}, 0.1f + index};
    for (int channel = 0; channel < 3; channel++)
        profile.distance_mm[channel] = profile.reduced_scattering_per_mm[channel] = 1, profile.albedo[channel] = 0.5f;
    const span models[] = {INTEGERS(profile, preset, preset), FLOATS(lobes[0], weight, variance_mm2),
                           FLOATS(profile, distance_mm, distance_mm), FLOATS(profile, reduced_scattering_per_mm, ior)};
    span own = models[profile.model];
    SPOIL(own, own, own, INTEGERS(profile, model, model), FLOATS(profile, albedo, transmittance_tint));
    is_accepted(skinlight_set_profile(context, all.map.profile = SKINLIGHT_MAX_PROFILES - 1, &profile));
}

#define skin all.edge.scattering

static void arbitrary_frame(void) {
    SPOIL(FLOATS(all.edge.frame, pre_exposure, pre_exposure), INTEGERS(all.edge.frame, viewport, viewport),
          FLOATS(skin, meters_per_unit, meters_per_unit), INTEGERS(skin, matte_test, matte_reference),
          INTEGERS(skin, normals_space, normals_space), INTEGERS(skin, profile_map_mask, profile_map_mask),
          FLOATS(skin, thickness_scale_mm, thickness_offset_mm), FLOATS(skin, strength, scale),
          FLOATS(skin, transmittance_strength, stretch_beta), FLOATS(all.bloom, intensity, knee),
          FLOATS(all.edge.camera, view, projection), INTEGERS(all.edge.camera, matrix_layout, depth_encoding),
          FLOATS(all.edge.camera, depth_scale, depth_scale), FLOATS(all.light_camera, view, projection),
          INTEGERS(all.light_camera, depth_encoding, depth_encoding), INTEGERS(all.view, rect, rect),
          INTEGERS(all.lights[0], kind, kind), FLOATS(all.lights[0], color, outer_angle),
          FLOATS(all.lights[1], color, direction), FLOATS(all.lights[1], shadow_bias, shadow_bias));
    if (one_in(4))
        all.edge.frame.viewport = (skinlight_rect){random_below(9), random_below(9), 1 + random_below(EDGE_WIDTH - 8),
                                                   1 + random_below(EDGE_HEIGHT - 8)};
    if (is_accepted(run(&all.edge.frame, NULL))) check_finite("a frame");
}

static void arbitrary_light_map(void) {
    SPOIL(INTEGERS(all.map, coverage_channel, coverage_reference), FLOATS(all.map, stretch_scale_mm, stretch_scale_mm),
          FLOATS(all.map, kernel_size_scale, kernel_size_offset), FLOATS(all.map, scale, disc_radius_mm),
          INTEGERS(all.map, disc_passes, flags));
    if (is_accepted(run(NULL, &all.map))) check_finite("a light map");
}

static void arbitrary_descriptions(void) {
    SPOIL(INTEGERS(all.edge.color.texture, format, flags), INTEGERS(all.edge.output.texture, format, flags),
          INTEGERS(all.edge.depth.texture, format, flags), INTEGERS(all.edge.matte.texture, format, flags),
          INTEGERS(all.shadow_map, format, flags), INTEGERS(all.view, layer, layer),
          INTEGERS(skin, matte_channel, thickness_channel), INTEGERS(skin, method, profile),
          INTEGERS(skin, debug_view, flags));
    is_accepted(one_in(4) ? skinlight_prepare_light_map(context, &all.map)
                          : skinlight_prepare(context, &all.edge.frame));
}

static void arbitrary_head(void) {
    skinlight_light_map_view view;
    CHECK_OK(skinlight_light_map_view_init(&view, sizeof view));
    view.viewport_height = EDGE_HEIGHT, view.camera = &all.edge.camera;
    SPOIL(INTEGERS(view, viewport_height, viewport_height), FLOATS(view, center, reuse_below_pixels),
          FLOATS(all.edge.camera, view, projection));
    skinlight_light_map_update update = UINT32_MAX;
    bool is_written = is_accepted(skinlight_choose_light_map_update(&view, &update));
    CHECK(is_written ? update <= SKINLIGHT_LIGHT_MAP_UPDATE_REDRAW_VISIBLE : update == UINT32_MAX);
}

int main(void) {
    host_create(&the_host, VK_API_VERSION_1_1);
    context = host_create_context(&the_host);
    edge_create(&the_host, &images);
    the_frames = frames_create(&the_host);
    int cases = setting("CASES", 8 * CASES_A_SHAPE);
    for (case_number = 0; case_number < cases; case_number++) {
        history[0] = '\0';
        choose_shape(case_number / CASES_A_SHAPE + 8 * (setting("SEED", 1) - 1));
        bool has_profile = one_in(4);
        if (has_profile) arbitrary_profile();
        (one_in(5)    ? arbitrary_light_map
         : one_in(8)  ? arbitrary_descriptions
         : one_in(12) ? arbitrary_head
                      : arbitrary_frame)();
        if (has_profile) CHECK_OK(skinlight_set_preset(context, SKINLIGHT_MAX_PROFILES - 1, SKINLIGHT_PRESET_DEFAULT));
    }
    printf("%d cases: %d calls accepted, %d refused\n", cases, accepted, refused);
    CHECK_THAT(!failed, "%d images are not finite", failed);
    CHECK(accepted > cases / 4 && refused > cases / 4);
    frames_destroy(&the_frames);
    CHECK_OK(skinlight_destroy(context));
    edge_destroy(&the_host, &images);
    host_destroy(&the_host);
    return 0;
}
