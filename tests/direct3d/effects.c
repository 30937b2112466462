// Every effect's shaders, through FXC and on to pixels.
#include <math.h>

#include "shared.h"

static picture before, after;

// The jittered samples and the disc take a profile's width and not its shape, so the error function is not theirs. Each
// is a mean of the skin nearby: light crosses the edge both ways, and stays as it was far from it and off the skin.
static void check_spread(void) {
    image_read(&scene.color, before);
    image_read(&scene.output, after);
    // The wide samples reach further than the skin is high, so only from its first row do half of them land on it.
    for (int x = 0; x < WIDTH; x++) {
        float distance = fabsf(x + 0.5f - WIDTH / 2),
              crossed = (after[0][x][0] - before[0][x][0]) * (x < WIDTH / 2 ? 1 : -1);
        CHECK_THAT(crossed > (distance < 2 ? 0.03f : -0.002f) && crossed < (distance > 40 ? 0.002f : 0.4f),
                   "%g crossed the edge to column %d", crossed, x);
        CHECK(!memcmp(after[HEIGHT - 1][x], before[HEIGHT - 1][x], sizeof **after));
    }
}

static void apply_method(skinlight_method method) {
    paint_matte(&scene.output);
    scene.scattering.method = method;
    apply("a comparison method");
}

// Few taps make a staircase of the edge. Seven Gaussian taps err by up to half of the centre's weight of 0.38.
void methods(void) {
    apply_method(SKINLIGHT_METHOD_SEPARABLE);
    check_edge(&scene.output, 0.1f, "separable");
    apply_method(SKINLIGHT_METHOD_GAUSSIANS);
    check_edge(&scene.output, 0.19f, "Gaussians");
    apply_method(SKINLIGHT_METHOD_JITTERED);
    check_spread();
    apply_method(SKINLIGHT_METHOD_DISC);
    check_spread();
}

// Through a slab of thickness s, a Gaussian of variance v passes exp(-s^2 / 2v) of the light (Jimenez et al. 2010).
void transmittance(void) {
    const float thickness_mm = 2, variances_mm2[3] = {4, 1, 0.25f};
    image map = {0}, albedo = {0};
    image_replace(&map, DXGI_FORMAT_R32_TYPELESS, DXGI_FORMAT_D32_FLOAT, AS_DEPTH);
    image_replace(&albedo, DXGI_FORMAT_R8G8B8A8_TYPELESS, DXGI_FORMAT_R8G8B8A8_UNORM_SRGB, AS_COLOR);
    paint_depth(&map, 1 - WALL_METERS - thickness_mm / 1000);
    paint_matte(&albedo);
    const skinlight_camera camera = light_camera();
    const skinlight_shadow_view view = {.struct_size = sizeof view, .camera = &camera};
    const skinlight_light light = light_behind(&map, &view, 1);
    image_read(&scene.color, before);
    scene.scattering.albedo = &albedo.told, scene.scattering.lights = &light, scene.scattering.light_count = 1;
    const skinlight_transmittance forms[] = {SKINLIGHT_TRANSMITTANCE_GATHERED, SKINLIGHT_TRANSMITTANCE_SINGLE_TAP};
    for (size_t form = 0; form < COUNT(forms); form++) {
        scene.scattering.transmittance = forms[form];
        apply("transmittance");
        image_read(&scene.output, after);
        for (int channel = 0; channel < 3; channel++) {
            float expected = expf(-thickness_mm * thickness_mm / (2 * variances_mm2[channel]));
            // The first row is three sigmas from where the skin, and so the slab, ends.
            float found = after[0][12][channel] - before[0][12][channel];
            CHECK_THAT(fabsf(found - expected) < 0.05f, "form %d passes %g of channel %d, not %g", (int)forms[form],
                       found, channel, expected);
            CHECK(after[HEIGHT - 1][12][channel] == before[HEIGHT - 1][12][channel]);
        }
    }
    image_destroy(&map);
    image_destroy(&albedo);
}

// Light crosses the edge, none is made or lost, and alpha stays.
void bloom(void) {
    skinlight_bloom settings;
    CHECK_OK(skinlight_bloom_init(&settings, sizeof settings));
    // At the default radius, the glow on so few rows would be narrower than a texel of its image.
    settings.intensity = 0.5f, settings.radius = 1;
    scene.frame.output = NULL, scene.frame.scattering = NULL, scene.frame.bloom = &settings;
    image_read(&scene.color, before);
    apply("bloom");
    image_read(&scene.color, after);
    float gain = 0;
    for (int x = 0; x < WIDTH; x++) {
        gain += (after[12][x][0] - before[12][x][0]) / WIDTH;
        CHECK(after[12][x][3] == 1 && after[HEIGHT - 1][x][3] == 0);
    }
    CHECK_THAT(fabsf(gain) < 0.005f, "the mean changed by %g", gain);
    CHECK(after[12][WIDTH / 2 - 1][0] > before[12][WIDTH / 2 - 1][0] + 0.05f);
    CHECK(after[12][WIDTH / 2][0] < before[12][WIDTH / 2][0] - 0.05f);
}

// The wall's colour serves as a light map, whose alpha covers the skin rows.
void light_maps(void) {
    skinlight_light_map map;
    CHECK_OK(skinlight_light_map_init(&map, sizeof map));
    map.light = &scene.color.told, map.dilation = 0;
    map.size_mm[0] = WIDTH * PIXEL_MM, map.size_mm[1] = HEIGHT * PIXEL_MM;
    apply_light_map(&map);
    check_edge(&scene.color, CLOSE, "a light map");

    // One pass of a disc whose radius is 8 texels.
    paint_color(&scene.color);
    image_read(&scene.color, before);
    map.method = SKINLIGHT_LIGHT_MAP_METHOD_POISSON_DISC, map.disc_passes = 1;
    apply_light_map(&map);
    image_read(&scene.color, after);
    for (int x = 0; x < WIDTH; x++) {
        float distance = fabsf(x + 0.5f - WIDTH / 2), change = after[12][x][0] - before[12][x][0];
        if (distance > 9) CHECK(fabsf(change) < 0.001f);
        if (distance < 5) CHECK(x < WIDTH / 2 ? change > 0.01f : change < -0.01f);
    }
}

// Tables grow with the slots in use, and a slot's rows follow its profile.
void changed_profile(void) {
    apply("the first profile");
    const skinlight_lobe narrow = {{1, 1, 1}, 0.01f};
    skinlight_profile profile;
    CHECK_OK(skinlight_profile_init(&profile, sizeof profile));
    profile.model = SKINLIGHT_PROFILE_MODEL_GAUSSIANS, profile.lobes = &narrow, profile.lobe_count = 1;
    CHECK_OK(skinlight_set_profile(context, 3, &profile));
    apply("more slots");
    check_edge(&scene.output, CLOSE, "more slots");

    // Its sigma is 0.4 pixels, so four pixels from the edge no light has crossed.
    CHECK_OK(skinlight_set_profile(context, 0, &profile));
    apply("a narrow profile");
    image_read(&scene.color, before);
    image_read(&scene.output, after);
    CHECK(fabsf(after[12][WIDTH / 2 - 4][0] - before[12][WIDTH / 2 - 4][0]) < 0.005f);

    set_wall_profile(context);
    apply("the first profile again");
    check_edge(&scene.output, CLOSE, "the first profile again");
}
