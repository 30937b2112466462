// Resources as engines hold them: in every state, and typed or typeless.
#include "tests.h"

typedef struct state {
    skinlight_state told;
    D3D12_RESOURCE_STATES native;
} state;

#define NAMED(name, native) \
    { SKINLIGHT_STATE_##name, native }
#define NATIVE(native) \
    { SKINLIGHT_STATE_NATIVE(native), native }

static void hand_over(image *image, state from, state to) {
    image_set_state(image, from.native);
    image->told.state = from.told;
    image->told.final_state = from.told == to.told ? SKINLIGHT_STATE_UNSPECIFIED : to.told;
    image->host.state = to.native;
}

void states(void) {
    const state colors[] = {NAMED(SHADER_READ, SAMPLED),
                            NAMED(RENDER_TARGET, STATE(RENDER_TARGET)),
                            NAMED(GENERAL, STATE(COMMON)),
                            NAMED(STORAGE, STATE(UNORDERED_ACCESS)),
                            NAMED(COPY_SOURCE, STATE(COPY_SOURCE)),
                            NAMED(COPY_DESTINATION, STATE(COPY_DEST)),
                            NAMED(PRESENT, STATE(PRESENT)),
                            NATIVE(STATE(PIXEL_SHADER_RESOURCE)),
                            NATIVE(SAMPLED | STATE(COPY_SOURCE)),
                            NATIVE(STATE(RESOLVE_DEST))};
    const state depths[] = {NAMED(DEPTH_READ, STATE(DEPTH_READ) | SAMPLED),
                            NAMED(DEPTH_WRITE, STATE(DEPTH_WRITE)),
                            NAMED(SHADER_READ, SAMPLED),
                            NATIVE(STATE(DEPTH_READ)),
                            NAMED(GENERAL, STATE(COMMON)),
                            NATIVE(STATE(NON_PIXEL_SHADER_RESOURCE)),
                            NAMED(COPY_SOURCE, STATE(COPY_SOURCE))};
    for (size_t run = 0; run < 4 * COUNT(colors); run++) {
        size_t from = run / 4, to = from + (run & 1 ? 3 : 0);
        bool in_place = run & 2;
        image *output = in_place ? &scene.color : &scene.output;
        paint_color(&scene.color);
        paint_matte(&scene.output);
        hand_over(&scene.color, colors[from], colors[to % COUNT(colors)]);
        hand_over(&scene.matte, colors[from], colors[to % COUNT(colors)]);
        if (!in_place) hand_over(output, colors[from], colors[to % COUNT(colors)]);
        hand_over(&scene.depth, depths[from % COUNT(depths)], depths[to % COUNT(depths)]);
        scene.frame.output = in_place ? NULL : &output->told;
        apply("states");
        check_input(&scene.depth, 1);
        check_input(&scene.matte, 1);
        check_output(output);
        if (in_place)
            CHECK((spy_history(&output->host, 0).at_any_draw & SAMPLED) == SAMPLED);
        else
            check_input(&scene.color, 1);
        check_edge(output, CLOSE, "states");
    }
}

void ready_states_need_no_barrier(void) {
    image_set_state(&scene.depth, STATE(DEPTH_READ) | SAMPLED);
    scene.frame.output = NULL;
    scene.scattering.matte = &scene.color.told, scene.scattering.matte_channel = SKINLIGHT_CHANNEL_A;
    apply("in place");
    CHECK(spy_history(&scene.depth.host, 0).barriers == 0);
    check_output(&scene.color);
    check_edge(&scene.color, CLOSE, "colour, matte and output in one");
}

void fresh_output(void) {
    image_replace(&scene.output, DXGI_FORMAT_R16G16B16A16_FLOAT, DXGI_FORMAT_R16G16B16A16_FLOAT, AS_COLOR);
    hand_over(&scene.output, (state)NAMED(UNDEFINED, STATE(COMMON)), (state)NAMED(COPY_SOURCE, STATE(COPY_SOURCE)));
    apply("an undefined output");
    check_output(&scene.output);
    check_edge(&scene.output, CLOSE, "an undefined output");
}

// Without a matching clear value, each clear raises the debug layer's warning 820.
void clear_values(void) {
    CHECK_OK(skinlight_trim(context));
    apply("new scratch textures");
    CHECK(spy_count().targets > 0 && spy_count().targets_cleared_to_zero == spy_count().targets);
}

// Sampling a typed depth is a cast, and so is viewing a typed colour as sRGB.
void typed_casts(void) {
    image_replace(&scene.depth, DXGI_FORMAT_D32_FLOAT, DXGI_FORMAT_D32_FLOAT, AS_DEPTH);
    paint_depth(&scene.depth, WALL_DEPTH);
    CHECK_FAILS(skinlight_apply(context, &scene.frame), UNSUPPORTED_FORMAT, "depth.format");
    CHECK(strstr(skinlight_last_error(), "typeless"));

    skinlight_context *shared = context;
    spy_allow_typed_casts(true);
    context = create_context(NULL);
    spy_allow_typed_casts(false);
    apply("typed depth");
    check_edge(&scene.output, CLOSE, "typed depth");
    CHECK_OK(skinlight_destroy(context));
    context = shared;

    image_replace(&scene.color, DXGI_FORMAT_R8G8B8A8_UNORM, DXGI_FORMAT_R8G8B8A8_UNORM_SRGB, AS_COLOR);
    scene.frame.scattering = NULL;
    CHECK_FAILS(skinlight_apply(context, &scene.frame), UNSUPPORTED_FORMAT, "color.format");
}
