#include <math.h>

#include "host.h"

#define DARK 0.125f
#define LIT 0.75f

static const float SIGMA_MM[3] = {2, 1, 0.5f};
static const RECT WHOLE = {0, 0, WIDTH, HEIGHT}, SKIN = {0, 0, WIDTH, SKIN_ROWS};

Gpu gpu;
skinlight_context *context;
wall scene;

void set_wall_profile(skinlight_context *made) {
    const skinlight_lobe lobes[] = {
        {{1, 0, 0}, powf(SIGMA_MM[0], 2)}, {{0, 1, 0}, powf(SIGMA_MM[1], 2)}, {{0, 0, 1}, powf(SIGMA_MM[2], 2)}};
    skinlight_profile profile;
    CHECK_OK(skinlight_profile_init(&profile, sizeof profile));
    profile.model = SKINLIGHT_PROFILE_MODEL_GAUSSIANS, profile.lobes = lobes, profile.lobe_count = COUNT(lobes);
    CHECK_OK(skinlight_set_profile(made, 0, &profile));
}

skinlight_context *create_context(const skinlight_options *options) {
    skinlight_context *made;
    CHECK_OK(host_create_context(options, &made));
    set_wall_profile(made);
    return made;
}

ULONG references_to(void *object) {
    IUnknown_AddRef((IUnknown *)object);
    return RELEASE(object);
}

image image_of(shape shape) {
    image made = {.is_depth = shape.flags & AS_DEPTH};
    made.told = (skinlight_texture){.struct_size = sizeof made.told,
                                    .width = WIDTH << (shape.mips - 1),
                                    .height = HEIGHT << (shape.mips - 1),
                                    .layer_count = shape.layers,
                                    .mip_count = shape.mips,
                                    .sample_count = shape.samples};
    CHECK_OK(skinlight_format_from_native(TESTED_API, shape.view, &made.told.format));
    host_create_texture(&made, shape);
    made.told.handle = (uintptr_t)made.host.resource;
    return made;
}

void image_replace(image *image, DXGI_FORMAT storage, DXGI_FORMAT view, UINT flags) {
    if (image->host.resource) image_destroy(image);
    *image = image_of((shape){storage, view, flags, 1, 1, 1});
}

image image_part(image whole, UINT layer, UINT mip) {
    whole.host.layer = whole.told.layer = layer;
    whole.host.mip = whole.told.mip = mip;
    return whole;
}

void paint_color(image *image) {
    host_paint(image, WHOLE, DARK, 0);
    host_paint(image, (RECT){WIDTH / 2, 0, WIDTH, HEIGHT}, LIT, 0);
    host_paint(image, SKIN, DARK, 1);
    host_paint(image, (RECT){WIDTH / 2, 0, WIDTH, SKIN_ROWS}, LIT, 1);
}

void paint_matte(image *image) {
    host_paint(image, WHOLE, 0, 0);
    host_paint(image, SKIN, 1, 1);
}

void paint_depth(image *image, float depth) {
    if (image->is_depth) {
        host_paint_depth(image, WHOLE, depth, OTHER_STENCIL);
        host_paint_depth(image, SKIN, depth, SKIN_STENCIL);
    } else {
        host_paint(image, WHOLE, depth, 0);
    }
}

void wall_create(void) {
    const UINT any_use = AS_COLOR | AS_STORAGE;
    image_replace(&scene.color, DXGI_FORMAT_R16G16B16A16_TYPELESS, DXGI_FORMAT_R16G16B16A16_FLOAT, any_use);
    image_replace(&scene.output, DXGI_FORMAT_R16G16B16A16_TYPELESS, DXGI_FORMAT_R16G16B16A16_FLOAT, any_use);
    image_replace(&scene.matte, DXGI_FORMAT_R8_TYPELESS, DXGI_FORMAT_R8_UNORM, any_use);
    image_replace(&scene.depth, DXGI_FORMAT_R32_TYPELESS, DXGI_FORMAT_D32_FLOAT, AS_DEPTH);
    paint_color(&scene.color);
    paint_matte(&scene.output);
    paint_matte(&scene.matte);
    paint_depth(&scene.depth, WALL_DEPTH);

    // It looks down -Z, with its planes at 0.25 and 1.
    const float zoom = 2000 * WALL_METERS / PIXEL_MM;
    scene.camera = (skinlight_camera){
        .struct_size = sizeof scene.camera,
        .view = {[0] = 1, [5] = 1, [10] = 1, [15] = 1},
        .projection = {[0] = zoom / WIDTH, [5] = zoom / HEIGHT, [10] = -4.0f / 3, [11] = -1, [14] = -1.0f / 3}};
    skinlight_scattering *skin = &scene.scattering;
    CHECK_OK(skinlight_scattering_init(skin, sizeof *skin));
    skin->depth = &scene.depth.told, skin->matte = &scene.matte.told, skin->camera = &scene.camera;
    CHECK_OK(skinlight_frame_init(&scene.frame, sizeof scene.frame));
    scene.frame.color = &scene.color.told, scene.frame.output = &scene.output.told, scene.frame.scattering = skin;
}

void wall_destroy(void) {
    image_destroy(&scene.color), image_destroy(&scene.output), image_destroy(&scene.matte), image_destroy(&scene.depth);
}

void run_tests(const test *tests, size_t test_count, int count, char **arguments) {
    CHECK_OK(skinlight_check_api(TESTED_API));
    context = create_context(NULL);
    int passed = 0;
    for (const test *test = tests; test < tests + test_count; test++) {
        bool is_named = count == 1;
        for (int index = 1; index < count; index++) is_named |= !strcmp(arguments[index], test->name);
        if (!is_named) continue;
        printf("%s\n", test->name);
        fflush(stdout);
        wall_create();
        test->run();
        wall_destroy();
        passed++;
    }
    CHECK_THAT(count == 1 || passed == count - 1, "an argument names no test");
    CHECK_OK(skinlight_destroy(context));
    printf("%d tests passed\n", passed);
}

skinlight_camera light_camera(void) {
    return (skinlight_camera){.struct_size = sizeof(skinlight_camera),
                              .view = {[0] = -1, [5] = 1, [10] = -1, [14] = -1, [15] = 1},
                              .projection = {[0] = 25, [5] = 75, [10] = -1, [15] = 1}};
}

skinlight_light light_behind(const image *shadow_map, const skinlight_shadow_view *views, uint32_t view_count) {
    skinlight_light light;
    CHECK_OK(skinlight_light_init(&light, sizeof light));
    light.direction[2] = 1;
    light.shadow_map = &shadow_map->told, light.shadow_views = views, light.shadow_view_count = view_count;
    return light;
}

// A positive float with five bits of exponent.
static float small_float(uint32_t bits, int mantissa_bits) {
    int exponent = bits >> mantissa_bits & 31;
    float mantissa = ldexpf(bits & ((1u << mantissa_bits) - 1), -mantissa_bits);
    return exponent ? ldexpf(1 + mantissa, exponent - 15) : ldexpf(mantissa, -14);
}

static float from_srgb(float code) { return code <= 0.04045f ? code / 12.92f : powf((code + 0.055f) / 1.055f, 2.4f); }

// A channel of a texel, or NaN if the format has none.
static float decode(DXGI_FORMAT format, const void *texels, int texel, int channel) {
    uint32_t word = ((const uint32_t *)texels)[texel];
    int byte = (format == DXGI_FORMAT_B8G8R8A8_UNORM || format == DXGI_FORMAT_B8G8R8A8_UNORM_SRGB) && channel < 3
                   ? 2 - channel
                   : channel;
    float code = (word >> 8 * byte & 255) / 255.0f;
    switch (format) {
        case DXGI_FORMAT_R32G32B32A32_FLOAT:
            return ((const float *)texels)[4 * texel + channel];
        case DXGI_FORMAT_R16G16B16A16_FLOAT:
            return small_float(((const uint16_t *)texels)[4 * texel + channel], 10);
        case DXGI_FORMAT_R11G11B10_FLOAT:
            return channel < 3 ? small_float(word >> 11 * channel, channel < 2 ? 6 : 5) : NAN;
        case DXGI_FORMAT_R10G10B10A2_UNORM:
            return (word >> 10 * channel & 1023) / (channel < 3 ? 1023.0f : 3.0f);
        case DXGI_FORMAT_R8G8B8A8_UNORM_SRGB:
        case DXGI_FORMAT_B8G8R8A8_UNORM_SRGB:
            return channel < 3 ? from_srgb(code) : code;
        default:
            return code;
    }
}

static float rounding(DXGI_FORMAT format) {
    switch (format) {
        case DXGI_FORMAT_R32G32B32A32_FLOAT:
        case DXGI_FORMAT_R16G16B16A16_FLOAT:
            return 0;
        case DXGI_FORMAT_R11G11B10_FLOAT:
            return 1 / 64.0f;
        case DXGI_FORMAT_R10G10B10A2_UNORM:
            return 1 / 1023.0f;
        default:
            return 2 / 255.0f;
    }
}

void image_read(image *image, picture pixels) {
    const DXGI_FORMAT format = image->host.format;
    if (image->told.sample_count > 1) {
        struct image resolved = image_of((shape){format, format, AS_COLOR, 1, 1, 1});
        host_resolve(image, &resolved);
        image_read(&resolved, pixels);
        image_destroy(&resolved);
        return;
    }
    void *texels = allocate(WIDTH * HEIGHT, 16);
    host_read(image, format == DXGI_FORMAT_R32G32B32A32_FLOAT ? 16 : format == DXGI_FORMAT_R16G16B16A16_FLOAT ? 8 : 4, texels);
    for (int texel = 0; texel < WIDTH * HEIGHT; texel++)
        for (int channel = 0; channel < 4; channel++)
            pixels[texel / WIDTH][texel % WIDTH][channel] = decode(format, texels, texel, channel);
    free(texels);
}

void check_edge(image *image, float share, const char *what) {
    static picture pixels;
    image_read(image, pixels);
    int channels = image->host.format == DXGI_FORMAT_R11G11B10_FLOAT ? 3 : 4;
    for (int index = 0; index < WIDTH * HEIGHT * channels; index++) {
        int channel = index % channels, x = index / channels % WIDTH, y = index / channels / WIDTH;
        bool is_skin = y < SKIN_ROWS, is_spread = is_skin && channel < 3;
        float mm = (x + 0.5f - WIDTH / 2) * PIXEL_MM;
        float lit = is_spread ? (1 + erff(mm / SIGMA_MM[channel] / sqrtf(2))) / 2 : mm > 0;
        float expected = channel == 3 ? is_skin : DARK + (LIT - DARK) * lit, found = pixels[y][x][channel];
        CHECK_THAT(fabsf(found - expected) <= rounding(image->host.format) + is_spread * share * (LIT - DARK),
                   "%s, DXGI_FORMAT %d: channel %d at %d, %d is %g, not %g", what, image->host.format, channel, x, y,
                   found, expected);
    }
}
