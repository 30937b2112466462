// Textures as engines hold them, and each effect against its closed form.
#include <math.h>

#include "wall.h"

static picture result;

static void color_formats(void) {
    static const struct {
        GLenum internal;
        float rounding;
        const char *what;
        skinlight_format described;
    } formats[] = {{GL_RGBA16F, 0, "RGBA16F", 0},
                   {GL_RGBA32F, 0, "RGBA32F", 0},
                   {GL_R11F_G11F_B10F, 1 / 64.0f, "R11G11B10", 0},
                   {GL_RGB10_A2, 1 / 1023.0f, "RGB10A2", 0},
                   {GL_RGBA8, 1 / 255.0f, "RGBA8", 0},
                   {GL_SRGB8_ALPHA8, 2 / 255.0f, "sRGB", 0},
                   {GL_RGBA8, 1 / 255.0f, "BGRA8", SKINLIGHT_FORMAT_BGRA8_UNORM},
                   {GL_SRGB8_ALPHA8, 2 / 255.0f, "BGRA8 in sRGB", SKINLIGHT_FORMAT_BGRA8_SRGB},
                   {GL_RGBA, 1 / 255.0f, "unsized", SKINLIGHT_FORMAT_RGBA8_UNORM},
                   {GL_RGB16F, 0, "no alpha", SKINLIGHT_FORMAT_RGBA16_FLOAT}};
    wall.frame.output = NULL;
    for (size_t index = 0; index < COUNT(formats); index++) {
        GLenum internal = formats[index].internal;
        if ((internal == GL_RGBA && wall.is_immutable) || (internal == GL_RGB16F && is_es)) continue;
        texture_replace(&wall.color, internal);
        if (formats[index].described) wall.color.about.format = formats[index].described;
        wall_fill();
        wall_apply(NULL);
        wall_check(&wall.color, formats[index].rounding, formats[index].what);
    }
}

// The camera has perspective, so the kernel has the right width only if depth is read rightly.
static void depth_formats(void) {
    static const GLenum formats[] = {GL_DEPTH_COMPONENT, GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT24,
                                     GL_DEPTH24_STENCIL8, GL_DEPTH32F_STENCIL8};
    for (size_t index = wall.is_immutable; index < COUNT(formats); index++) {
        texture_replace(&wall.depth, formats[index]);
        if (formats[index] == GL_DEPTH_COMPONENT) wall.depth.about.format = SKINLIGHT_FORMAT_D24_UNORM;
        if (formats[index] == GL_DEPTH24_STENCIL8) {
            wall.scattering.matte = &wall.depth.about, wall.scattering.matte_channel = SKINLIGHT_CHANNEL_STENCIL;
            wall.scattering.matte_test = SKINLIGHT_MATTE_TEST_EQUAL;
            wall.scattering.matte_mask = 0xf0, wall.scattering.matte_reference = 0x20;
            if (is_bare) {
                REFUSED(UNSUPPORTED, "matte is read through SKINLIGHT_CHANNEL_STENCIL, which needs OpenGL 4.3");
                wall.scattering.matte = &wall.matte.about, wall.scattering.matte_channel = SKINLIGHT_CHANNEL_R;
            }
        }
        wall_fill();
        wall_apply(NULL);
        wall_check(&wall.output, 0, "a depth format");
    }
}

static void linear_depth_and_matte_in_alpha(void) {
    static picture distance;
    for (int texel = 0; texel < WIDTH * HEIGHT; texel++) distance[texel / WIDTH][texel % WIDTH][0] = WALL_DISTANCE;
    texture_replace(&wall.depth, GL_R32F);
    texture_write(&wall.depth, distance);
    wall.camera.depth_encoding = SKINLIGHT_DEPTH_ENCODING_LINEAR;
    wall.scattering.matte = &wall.color.about, wall.scattering.matte_channel = SKINLIGHT_CHANNEL_A;
    wall_apply(NULL);
    wall_check(&wall.output, 0, "R32F depth");
}

static void check_untouched(const texture *texture, const char *what) {
    texture_read(texture, result);
    CHECK_THAT(!memcmp(result, lit_wall, sizeof result), "%s has changed", what);
}

// Every texture has a border round the viewport, and the colour is worked on in place, in each kind of texture.
static void layers_mips_and_viewport(void) {
    static const struct {
        GLenum target;
        uint32_t layers, layer, mip;
    } shapes[] = {{GL_TEXTURE_2D, 1, 0, 2},
                  {GL_TEXTURE_2D_ARRAY, 3, 2, 1},
                  {GL_TEXTURE_2D_ARRAY, 1, 0, 1},
                  {GL_TEXTURE_CUBE_MAP, 6, 2, 0}};
    const skinlight_rect viewport = {5, HEIGHT, WIDTH, HEIGHT};
    wall.frame.viewport = viewport, wall.frame.output = NULL;
    texture_replace(&wall.matte, GL_R8);
    for (size_t index = 0; index < COUNT(shapes); index++) {
        texture_destroy(&wall.color), texture_destroy(&wall.depth);
        wall.color = texture_create(shapes[index].target, GL_RGBA16F, shapes[index].layers, shapes[index].mip);
        wall.depth = texture_create(shapes[index].target, GL_DEPTH24_STENCIL8, shapes[index].layers, shapes[index].mip);
        texture bystander = wall.color;
        wall.color.about.layer = wall.depth.about.layer = shapes[index].layer;
        texture_write(&bystander, lit_wall);
        wall.frame.viewport.y = 0;
        texture_write(&wall.color, lit_wall);
        wall.frame.viewport = viewport;
        wall_fill();
        wall_apply(NULL);
        wall_check(&wall.color, 0, "a layer and mip");
        if (shapes[index].layer) check_untouched(&bystander, "another layer");
        wall.frame.viewport.y = 0;
        check_untouched(&wall.color, "what lies outside the viewport");
        wall.frame.viewport = viewport;
    }
}

// A light straight behind a slab of thickness s gives exp(-s^2 / 2v) of its irradiance through a Gaussian of variance
// v.
static void transmittance(void) {
    static const struct {
        GLenum target;
        uint32_t layers, layer;
    } maps[] = {{GL_TEXTURE_2D, 1, 0},
                {GL_TEXTURE_2D_ARRAY, 1, 0},
                {GL_TEXTURE_2D_ARRAY, 4, 2},
                {GL_TEXTURE_CUBE_MAP, 6, 3},
                {GL_TEXTURE_CUBE_MAP_ARRAY, 12, 7}};
    skinlight_camera camera = {sizeof camera, .view = {[0] = -1, [5] = 1, [10] = -1, [14] = -1, [15] = 1},
                               .projection = {[0] = 25, [5] = 25, [10] = -2, [14] = -1, [15] = 1}};
    skinlight_shadow_view view = {.struct_size = sizeof view, .camera = &camera};
    skinlight_light light;
    CHECK_OK(skinlight_light_init(&light, sizeof light));
    light.direction[2] = 1, light.shadow_views = &view, light.shadow_view_count = 1;
    // Above 1, where a clamp would show.
    light.color[0] = light.color[1] = light.color[2] = 4;
    wall.scattering.lights = &light, wall.scattering.light_count = 1;
    for (size_t index = 0; index < COUNT(maps) - is_bare; index++) {
        // The gathered form leaves out light that enters far to the side, so it gets the thickest slab.
        float thickness_mm = 3 - 0.5f * index;
        wall.scattering.transmittance = index ? SKINLIGHT_TRANSMITTANCE_SINGLE_TAP : SKINLIGHT_TRANSMITTANCE_GATHERED;
        texture map = texture_create(maps[index].target, GL_DEPTH_COMPONENT32F, maps[index].layers, 0);
        map.about.layer = view.layer = maps[index].layer;
        texture_write_depth(&map, 1 - WALL_DISTANCE - thickness_mm / 1000);
        map.about.layer = 0;
        light.shadow_map = &map.about;
        wall_apply(&map);
        texture_read(&wall.output, result);
        for (int channel = 0; channel < 3; channel++) {
            // The slab ends with the skin, so it is measured well away from that edge.
            float got = (result[2][12][channel] - DARK) / 4;
            float expected = expf(-powf(thickness_mm / SIGMA_MM[channel], 2) / 2);
            CHECK_THAT(fabsf(got - expected) < 0.03f, "map %zu lets %g through, not %g", index, got, expected);
        }
        texture_destroy(&map);
    }
}

// A spot keeps its energy and its centre. Half of its light is spread, over a few pixels in a picture this small.
static void bloom(void) {
    static picture spot;
    const int at_x = 30, at_y = 13;
    for (int texel = 0; texel < 4; texel++) spot[at_y + texel / 2][at_x + texel % 2][1] = 100;
    texture_write(&wall.color, spot);
    skinlight_bloom settings;
    CHECK_OK(skinlight_bloom_init(&settings, sizeof settings));
    settings.intensity = 0.5f;
    wall.frame.scattering = NULL, wall.frame.bloom = &settings;
    wall_apply(NULL);
    texture_read(&wall.output, result);
    float sum = 0, moment_x = 0, moment_y = 0, inside = 0;
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++) {
            float light = result[y][x][1];
            CHECK(result[y][x][0] == 0 && result[y][x][3] == 0);
            sum += light, moment_x += light * (x - at_x - 0.5f), moment_y += light * (y - at_y - 0.5f);
            if (spot[y][x][1] > 0) inside += light;
        }
    CHECK_THAT(fabsf(sum / 400 - 1) < 0.05f && inside / 400 > 0.5f && inside / 400 < 0.9f, "%g in all, %g inside", sum,
               inside);
    CHECK_THAT(hypotf(moment_x, moment_y) / sum < 0.5f, "the glow is off centre by %g, %g", moment_x / sum,
               moment_y / sum);
}

static void light_map(void) {
    skinlight_light_map map;
    CHECK_OK(skinlight_light_map_init(&map, sizeof map));
    map.light = &wall.color.about, map.dilation = 0;
    map.size_mm[0] = WIDTH / 4.0f, map.size_mm[1] = HEIGHT / 4.0f;
    IN_ENGINE(CHECK_OK(skinlight_apply_light_map(context, &map)));
    wall_check(&wall.color, 0, "a light map");
}

// A compatibility context lets a host choose its names, so these are certain to be reused. Others mostly are.
static void names_reused(void) {
    wall_apply(NULL);
    GLuint old_name = wall.color.about.handle;
    texture_replace(&wall.color, GL_RGBA32F);
    if (is_compatibility) {
        texture_destroy(&wall.color);
        glBindTexture(GL_TEXTURE_2D, wall.color.about.handle = old_name);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, WIDTH, HEIGHT, 0, GL_RGBA, GL_FLOAT, NULL);
    }
    texture_replace(&wall.output, GL_RGBA16F);
    wall_fill();
    wall_apply(NULL);
    wall_check(&wall.output, 0, "new textures");
}

void test_pictures(bool is_immutable) {
    void (*const tests[])(void) = {
        color_formats, depth_formats, linear_depth_and_matte_in_alpha, layers_mips_and_viewport, transmittance, bloom,
        light_map,     names_reused};
    for (size_t index = 0; index < COUNT(tests); index++) {
        wall_create(is_immutable);
        tests[index]();
        wall_destroy();
    }
}
