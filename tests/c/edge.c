#include "edge.h"

#include <math.h>

#define DARK 0.125f
#define LIT 0.75f
// Of the step's height. Leaving the step as it is errs by 0.4, and a kernel a quarter too wide by 0.05.
#define TOLERANCE 0.03f

static const float SIGMA_MM[3] = {2.0f, 1.0f, 0.5f};

static pixels *draw(pixels *out, bool is_matte) {
    for (int texel = 0; texel < EDGE_TEXELS; texel++) {
        float skin = texel / EDGE_WIDTH < EDGE_SKIN_ROWS, light = texel % EDGE_WIDTH < EDGE_WIDTH / 2 ? DARK : LIT;
        for (int channel = 0; channel < 4; channel++)
            out->rgba[4 * texel + channel] = is_matte || channel == 3 ? skin : light;
    }
    return out;
}

const pixels *edge_color(void) {
    static pixels color;
    return draw(&color, false);
}

const pixels *edge_matte(void) {
    static pixels matte;
    return draw(&matte, true);
}

skinlight_camera edge_camera(void) {
    // It looks down -Z, with its planes at 0.25 and 1.
    float zoom = 2 * EDGE_DISTANCE / EDGE_PIXEL_METERS;
    return (skinlight_camera){
        .struct_size = sizeof(skinlight_camera),
        .view = {[0] = 1, [5] = 1, [10] = 1, [15] = 1},
        .projection = {
            [0] = zoom / EDGE_WIDTH, [5] = -zoom / EDGE_HEIGHT, [10] = -4.0f / 3, [11] = -1, [14] = -1.0f / 3}};
}

void edge_set_profile(skinlight_context *context, uint32_t slot) {
    skinlight_lobe lobes[3] = {0};
    for (int channel = 0; channel < 3; channel++) {
        lobes[channel].weight[channel] = 1;
        lobes[channel].variance_mm2 = SIGMA_MM[channel] * SIGMA_MM[channel];
    }
    skinlight_profile profile;
    CHECK_OK(skinlight_profile_init(&profile, sizeof profile));
    profile.model = SKINLIGHT_PROFILE_MODEL_GAUSSIANS;
    profile.lobes = lobes;
    profile.lobe_count = COUNT(lobes);
    CHECK_OK(skinlight_set_profile(context, slot, &profile));
}

image edge_image(host *host, VkFormat format, VkImageUsageFlags usage) {
    image image = image_create(host, format, EDGE_WIDTH, EDGE_HEIGHT, 1, 1, usage);
    image.texture.state = SKINLIGHT_STATE_GENERAL;
    return image;
}

void edge_create(host *host, edge *edge) {
    edge->color = edge_image(host, VK_FORMAT_R16G16B16A16_SFLOAT, USAGE_COLOR);
    edge->depth = edge_image(host, VK_FORMAT_D32_SFLOAT, USAGE_DEPTH);
    edge->matte = edge_image(host, VK_FORMAT_R8_UNORM, USAGE_COLOR);
    edge->output = edge_image(host, VK_FORMAT_R16G16B16A16_SFLOAT, USAGE_COLOR);
    image_write(host, &edge->color, edge_color()->rgba, VK_IMAGE_LAYOUT_GENERAL);
    image_write_depth(host, &edge->depth, EDGE_DEPTH, NULL, VK_IMAGE_LAYOUT_GENERAL);
    image_write(host, &edge->matte, edge_matte()->rgba, VK_IMAGE_LAYOUT_GENERAL);
    image_write(host, &edge->output, edge_matte()->rgba, VK_IMAGE_LAYOUT_GENERAL);
    edge_describe(edge);
}

void edge_describe(edge *edge) {
    edge->camera = edge_camera();
    CHECK_OK(skinlight_scattering_init(&edge->scattering, sizeof edge->scattering));
    edge->scattering.depth = &edge->depth.texture;
    edge->scattering.matte = &edge->matte.texture;
    edge->scattering.camera = &edge->camera;
    CHECK_OK(skinlight_frame_init(&edge->frame, sizeof edge->frame));
    edge->frame.color = &edge->color.texture;
    edge->frame.output = &edge->output.texture;
    edge->frame.scattering = &edge->scattering;
}

void edge_destroy(host *host, edge *edge) {
    host_wait(host);
    image *images[] = {&edge->color, &edge->depth, &edge->matte, &edge->output};
    for (size_t index = 0; index < COUNT(images); index++) image_destroy(host, images[index]);
}

static float diffused(int x, int channel) {
    float from_edge_mm = (x + 0.5f - EDGE_WIDTH / 2) * EDGE_PIXEL_METERS * 1000;
    return DARK + (LIT - DARK) * 0.5f * erfcf(-from_edge_mm / (SIGMA_MM[channel] * sqrtf(2)));
}

// `detail` of what diffusion did to green is undone in every channel, up to the channel's value before.
static void check_pixels(const pixels *result, float detail, float rounding, bool has_alpha, const char *what) {
    const pixels *input = edge_color();
    for (int index = 0; index < EDGE_TEXELS * 4; index++) {
        int x = index / 4 % EDGE_WIDTH, y = index / 4 / EDGE_WIDTH, channel = index % 4;
        if (channel == 3 && !has_alpha) continue;
        float expected = input->rgba[index], tolerance = rounding;
        if (y < EDGE_SKIN_ROWS && channel < 3) {
            float before = expected, restored = diffused(x, channel) + detail * (before - diffused(x, 1));
            expected = x < EDGE_WIDTH / 2 ? fmaxf(restored, before) : fminf(restored, before);
            tolerance += TOLERANCE * (LIT - DARK);
        }
        CHECK_THAT(fabsf(result->rgba[index] - expected) <= tolerance, "%s: channel %d of (%d, %d) is %g, not %g", what,
                   channel, x, y, result->rgba[index], expected);
    }
}

void edge_check_pixels(const pixels *result, float rounding, bool has_alpha, const char *what) {
    check_pixels(result, 0, rounding, has_alpha, what);
}

void edge_check_with_detail(host *host, const image *image, VkImageLayout layout, float detail, const char *what) {
    static pixels result;
    image_read(host, image, layout, result.rgba);
    check_pixels(&result, detail, 0, true, what);
}

void edge_check(host *host, const image *image, VkImageLayout layout, const char *what) {
    edge_check_with_detail(host, image, layout, 0, what);
}

void edge_check_equal(host *host, const image *image, VkImageLayout layout, const pixels *expected, const char *what) {
    static pixels result;
    // The last write may be the host's own, with no barrier after it.
    image_transition(host, image, layout, layout);
    image_read(host, image, layout, result.rgba);
    CHECK_THAT(memcmp(&result, expected, sizeof result) == 0, "%s: the image has changed", what);
}
