// Textures as engines hold them: in every format, typeless, multisampled, with layers and mips.
#include <math.h>

#include "shared.h"

void layers_and_mips(void) {
    image colors = image_of((shape){DXGI_FORMAT_R16G16B16A16_TYPELESS, DXGI_FORMAT_R16G16B16A16_FLOAT, AS_COLOR, 5, 2, 1});
    image depths = image_of((shape){DXGI_FORMAT_R32G8X24_TYPELESS, DXGI_FORMAT_D32_FLOAT_S8X24_UINT, AS_DEPTH, 3, 2, 1});
    image from = image_part(colors, 3, 1), to = image_part(colors, 1, 1), depth = image_part(depths, 2, 1);
    paint_color(&from);
    paint_matte(&to);
    paint_depth(&depth, WALL_DEPTH);
    WITH_STATES(image_set_state(&from, STATE(COPY_SOURCE)));
    scene.frame.color = &from.told, scene.frame.output = &to.told, scene.scattering.depth = &depth.told;
    apply("parts of arrays");
    WITH_STATES(check_input(&from, 1), check_input(&depth, 2), check_output(&to));
    WITH_STATES(CHECK(barriers_on(colors, 1) == spy_history(&from.host, 0).barriers + spy_history(&to.host, 0).barriers));
    WITH_STATES(CHECK(barriers_on(depths, 2) == 4));
    check_edge(&to, CLOSE, "parts of arrays");
    image_destroy(&colors);
    image_destroy(&depths);
}

// Two cascades in layers 2 and 4 of six, of a light behind the wall. The wall lies in the second alone, 2 mm thick.
void shadow_map_layers(void) {
    image array = image_of((shape){DXGI_FORMAT_R24G8_TYPELESS, DXGI_FORMAT_D24_UNORM_S8_UINT, AS_DEPTH, 6, 1, 1}), layers[3];
    for (UINT index = 0; index < COUNT(layers); index++) {
        layers[index] = image_part(array, 2 + index, 0);
        paint_depth(&layers[index], index == 2 ? 1 - WALL_METERS - 0.002f : 0.1f);
    }
    array.told.layer = 1, array.told.state = SKINLIGHT_STATE_DEPTH_WRITE;
    skinlight_camera cameras[2] = {light_camera(), light_camera()};
    cameras[0].view[12] = 10;
    const skinlight_shadow_view views[] = {{sizeof *views, 1, .camera = &cameras[0]}, {sizeof *views, 3, .camera = &cameras[1]}};
    skinlight_light light = light_behind(&array, views, COUNT(views));
    scene.scattering.lights = &light, scene.scattering.light_count = 1;
    scene.scattering.debug_view = SKINLIGHT_DEBUG_VIEW_THICKNESS;
    apply("cascades");
    WITH_STATES(for (UINT index = 0; index < COUNT(layers); index++) check_input(&layers[index], 2));
    WITH_STATES(CHECK(barriers_on(array, 2) == 2 * 2 * COUNT(layers)));
    static picture pixels;
    image_read(&scene.output, pixels);
    CHECK_THAT(fabsf(10 * pixels[12][40][0] - 2) < 0.1f, "the wall is %g mm thick", 10 * pixels[12][40][0]);
    image_destroy(&array);
}

void color_formats(void) {
    static const DXGI_FORMAT FORMATS[][2] = {{DXGI_FORMAT_R32G32B32A32_TYPELESS, DXGI_FORMAT_R32G32B32A32_FLOAT},
                                             {DXGI_FORMAT_R11G11B10_FLOAT, DXGI_FORMAT_R11G11B10_FLOAT},
                                             {DXGI_FORMAT_R10G10B10A2_TYPELESS, DXGI_FORMAT_R10G10B10A2_UNORM},
                                             {DXGI_FORMAT_R8G8B8A8_TYPELESS, DXGI_FORMAT_R8G8B8A8_UNORM},
                                             {DXGI_FORMAT_R8G8B8A8_TYPELESS, DXGI_FORMAT_R8G8B8A8_UNORM_SRGB},
                                             {DXGI_FORMAT_B8G8R8A8_UNORM, DXGI_FORMAT_B8G8R8A8_UNORM},
                                             {DXGI_FORMAT_B8G8R8A8_TYPELESS, DXGI_FORMAT_B8G8R8A8_UNORM_SRGB}};
    scene.frame.output = NULL;
    for (size_t index = 0; index < COUNT(FORMATS); index++) {
        image_replace(&scene.color, FORMATS[index][0], FORMATS[index][1], AS_COLOR);
        paint_color(&scene.color);
        apply("a colour format");
        check_edge(&scene.color, CLOSE, "a colour format");
    }
}

static void use_stencil(const image *depth) {
    skinlight_scattering *skin = &scene.scattering;
    skin->matte = &depth->told, skin->matte_channel = SKINLIGHT_CHANNEL_STENCIL;
    skin->matte_test = SKINLIGHT_MATTE_TEST_EQUAL;
    skin->matte_mask = 0xf0, skin->matte_reference = SKIN_STENCIL & 0xf0;
}

// The camera has perspective, so the kernel has the right width only if depth is read rightly.
void depth_formats(void) {
    static const struct {
        DXGI_FORMAT storage, view;
        UINT planes;
    } FORMATS[] = {{DXGI_FORMAT_R16_TYPELESS, DXGI_FORMAT_D16_UNORM, 1},
                   {DXGI_FORMAT_R32_TYPELESS, DXGI_FORMAT_D32_FLOAT, 1},
                   {DXGI_FORMAT_R32_TYPELESS, DXGI_FORMAT_R32_FLOAT, 1},
                   {DXGI_FORMAT_R24G8_TYPELESS, DXGI_FORMAT_D24_UNORM_S8_UINT, 2},
                   {DXGI_FORMAT_R32G8X24_TYPELESS, DXGI_FORMAT_D32_FLOAT_S8X24_UINT, 2}};
    for (size_t index = 0; index < COUNT(FORMATS); index++) {
        DXGI_FORMAT view = FORMATS[index].view;
        image_replace(&scene.depth, FORMATS[index].storage, view, view == DXGI_FORMAT_R32_FLOAT ? AS_COLOR : AS_DEPTH);
        paint_depth(&scene.depth, WALL_DEPTH);
        paint_matte(&scene.output);
        if (FORMATS[index].planes == 2) use_stencil(&scene.depth);
        char what[32];
        snprintf(what, sizeof what, "depth in DXGI_FORMAT %d", view);
        apply(what);
        WITH_STATES(check_input(&scene.depth, FORMATS[index].planes));
        check_edge(&scene.output, CLOSE, what);
    }
}

// Colour and depth have four samples, and so has the matte: in alpha, in a texture of its own, and in stencil.
void multisampled(void) {
    const DXGI_FORMAT half = DXGI_FORMAT_R16G16B16A16_FLOAT, d32s8 = DXGI_FORMAT_D32_FLOAT_S8X24_UINT;
    image color = image_of((shape){half, half, AS_COLOR, 1, 1, 4});
    image matte = image_of((shape){DXGI_FORMAT_R8_UNORM, DXGI_FORMAT_R8_UNORM, AS_COLOR, 1, 1, 4});
    image depth = image_of((shape){DXGI_FORMAT_R32G8X24_TYPELESS, d32s8, AS_DEPTH, 1, 1, 4});
    paint_matte(&matte);
    paint_depth(&depth, WALL_DEPTH);
    skinlight_scattering *skin = &scene.scattering;
    scene.frame.color = &color.told, scene.frame.output = NULL, skin->depth = &depth.told;
    for (int place = 0; place < 3; place++) {
        paint_color(&color);
        if (place == 0) skin->matte = &color.told, skin->matte_channel = SKINLIGHT_CHANNEL_A;
        if (place == 1) skin->matte = &matte.told, skin->matte_channel = SKINLIGHT_CHANNEL_R;
        if (place == 2) use_stencil(&depth);
        apply("four samples");
        WITH_STATES(check_input(&depth, 2), check_output(&color));
        check_edge(&color, CLOSE, "four samples");
    }
    image_destroy(&color), image_destroy(&matte), image_destroy(&depth);
}
