#include "scene.h"

#include <algorithm>
#include <cmath>

namespace {

constexpr int SKIN_BAND = 64, OTHER_BAND = 16, TEXELS = TEXTURE_WIDTH * TEXTURE_HEIGHT;
constexpr double NEAR_CM = 10, ORTHO_FAR_CM = 1000, JITTER_PIXELS[2] = {0.3, -0.4};
constexpr double EYE[3] = {2e6, -3e5, 170}, YAW = 0.6, PITCH = -0.3;
// Before exposure.
constexpr float DARK = 10, LIT = 60;
// Of the step's height. A profile 1.5 times too wide errs by 0.07.
constexpr float TOLERANCE = 0.03f;
// Dark freckles give their neighbours little light (docs/diffusion.md), so the edge is sampled unevenly among them. With
// no albedo, the freckles would err by several steps.
constexpr float FRECKLED_TOLERANCE = 0.1f;
constexpr VkImageLayout TARGET = VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL;

enum Band { FIRST, SECOND, OUTLINED, HIDDEN, SKY };

// The camera's right, up and forward, which are view X, Y and Z.
const double AXES[3][3] = {{-sin(YAW), cos(YAW), 0},
                           {-sin(PITCH) * cos(YAW), -sin(PITCH) * sin(YAW), cos(PITCH)},
                           {cos(PITCH) * cos(YAW), cos(PITCH) * sin(YAW), sin(PITCH)}};

Band band_at(int along) {
    return Band(along < 2 * SKIN_BAND ? along / SKIN_BAND : OUTLINED + (along - 2 * SKIN_BAND) / OTHER_BAND);
}

// The share of Burley's profile that falls short of a line at a signed distance. Beyond a radius r lies
// (e^(-r/d) + 3 e^(-r/3d)) / 4, which is averaged over the directions that meet the line.
double edge_response(double distance, double d) {
    constexpr int STEPS = 200;
    double beyond = 0;
    for (int step = 0; step < STEPS; step++) {
        double r = std::abs(distance) / cos((step + 0.5) / STEPS * M_PI / 2);
        beyond += (exp(-r / d) + 3 * exp(-r / (3 * d))) / 4 / (2 * STEPS);
    }
    return distance < 0 ? beyond : 1 - beyond;
}

Texture depth_texture(Engine &engine, const std::vector<float> &depth, const std::vector<uint8_t> &stencil) {
    host &gpu = engine.gpu;
    Texture texture = engine.create_texture(VK_FORMAT_D32_SFLOAT_S8_UINT, TEXTURE_WIDTH, TEXTURE_HEIGHT,
                                            VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT);
    VkImageLayout writable = VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL;
    image_write_depth(&gpu, texture.get(), 0, stencil.data(), writable);

    VkBufferImageCopy copy = {gpu.staging_used, 0, 0, {VK_IMAGE_ASPECT_DEPTH_BIT, 0, 0, 1}, {},
                              {TEXTURE_WIDTH, TEXTURE_HEIGHT, 1}};
    memcpy(gpu.staging_bytes + gpu.staging_used, depth.data(), TEXELS * sizeof(float));
    gpu.staging_used += TEXELS * sizeof(float);
    VkCommandBuffer commands = host_begin(&gpu);
    transition(commands, *texture, writable, writable);
    vkCmdCopyBufferToImage(commands, gpu.staging, texture->handle, writable, 1, &copy);
    transition(commands, *texture, writable, VK_IMAGE_LAYOUT_READ_ONLY_OPTIMAL);
    host_submit(&gpu, commands);
    return texture;
}

} // namespace

bool in_view(int x, int y) { return std::min(x, y) >= 0 && std::max(x, y) < VIEW_SIZE; }

Scene::Scene(Engine &engine, const Shot &shot) : shot(shot), engine(engine) {
    for (int axis = 0; axis < 3; axis++)
        for (int row = 0; row < 3; row++) {
            view[row][axis] = AXES[axis][row];
            view[3][axis] -= EYE[row] * AXES[axis][row];
        }
    view[3][3] = 1;
    double half_cm = VIEW_SIZE / 2 * shot.pixel_mm / 10;
    double zoom = (shot.orthographic ? 1 : shot.distance_cm) / half_cm;
    double *shift = projection[shot.orthographic ? 3 : 2];
    projection[0][0] = projection[1][1] = zoom;
    shift[0] = 2 * JITTER_PIXELS[0] / VIEW_SIZE;
    shift[1] = -2 * JITTER_PIXELS[1] / VIEW_SIZE - shot.lens_rise * zoom;
    shift[3] = 1;
    projection[2][2] = shot.orthographic ? -1 / ORTHO_FAR_CM : 0;
    projection[3][2] = shot.orthographic ? 1 : NEAR_CM;

    Pixels lit(4 * TEXELS, 500), base(4 * TEXELS, 1), models(4 * TEXELS, 1 / 255.0f), opacity(4 * TEXELS, 1);
    std::vector<float> depth(TEXELS), custom_depth(TEXELS);
    std::vector<uint8_t> stencil(TEXELS, FIRST_SKIN);
    for (int texel = 0; texel < TEXELS; texel++) {
        int x = texel % TEXTURE_WIDTH - VIEW_X, y = texel / TEXTURE_WIDTH - VIEW_Y;
        depth[texel] = custom_depth[texel] = device_depth(hit(x + 0.5, y + 0.5), x + 0.5, y + 0.5);
        if (!in_view(x, y)) continue;
        Band band = band_at(shot.horizontal_edge ? x : y);
        constexpr uint8_t STENCILS[] = {FIRST_SKIN, SECOND_SKIN | 2, FIRST_SKIN + 128, FIRST_SKIN, 0};
        stencil[texel] = STENCILS[band];
        if (shot.multisampled) depth[texel] = device_depth(hit(x + 0.5, y), x + 0.5, y);
        if (band == FIRST) models[4 * texel + 3] = shot.first_model / 255.0f, opacity[4 * texel + 3] = shot.first_opacity;
        if (band == HIDDEN) depth[texel] *= 1.001f;
        if (band == SKY) depth[texel] = custom_depth[texel] = 0;
        std::fill_n(&lit[4 * texel], 3, (from_edge_mm(x, y) < 0 ? DARK : LIT) * reflectance(x, y) * shot.pre_exposure);
        lit[4 * texel + 3] = x / 256.0f;
        // The rest of the reflectance is specular.
        std::fill_n(&base[4 * texel], 3, reflectance(x, y) - 0.04f);
    }

    // The scene's own stencil holds other things.
    textures.depth = depth_texture(engine, depth, std::vector<uint8_t>(TEXELS, FIRST_SKIN));
    textures.custom_depth = depth_texture(engine, custom_depth, stencil);
    textures.gbuffer_b = engine.create_input(VK_FORMAT_B8G8R8A8_UNORM, TEXTURE_WIDTH, TEXTURE_HEIGHT, models);
    textures.gbuffer_c = engine.create_input(VK_FORMAT_B8G8R8A8_SRGB, TEXTURE_WIDTH, TEXTURE_HEIGHT, base);
    textures.gbuffer_d = engine.create_input(VK_FORMAT_B8G8R8A8_UNORM, TEXTURE_WIDTH, TEXTURE_HEIGHT, opacity);
    color = engine.create_texture(shot.color_format, TEXTURE_WIDTH, TEXTURE_HEIGHT, VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT);
    write(lit);
}

Scene::Vector Scene::hit(double x, double y) const {
    double right = (x - JITTER_PIXELS[0] - VIEW_SIZE / 2) * shot.pixel_mm / 10;
    double up = (VIEW_SIZE / 2 - y + JITTER_PIXELS[1]) * shot.pixel_mm / 10 + shot.lens_rise * shot.distance_cm;
    // The wall passes through the middle of the view, with the normal (0, lens_rise, 1) in view space.
    double reach = shot.distance_cm * (1 + shot.lens_rise * shot.lens_rise) / (shot.distance_cm + shot.lens_rise * up);
    auto world = [&](int axis) {
        return EYE[axis] + reach * (right * AXES[0][axis] + up * AXES[1][axis] + shot.distance_cm * AXES[2][axis]);
    };
    return {world(0), world(1), world(2)};
}

float Scene::device_depth(Vector world, double x, double y) const {
    std::array<double, 4> point = {world.x, world.y, world.z, 1};
    for (const Skinlight::FRows *matrix : {&view, &projection}) {
        std::array<double, 4> product = {};
        for (int index = 0; index < 16; index++) product[index % 4] += point[index / 4] * (*matrix)[index / 4][index % 4];
        point = product;
    }
    // The matrices agree with the rays, with clip Y up.
    CHECK(std::abs((1 + point[0] / point[3]) * VIEW_SIZE / 2 - x) < 1e-3);
    CHECK(std::abs((1 - point[1] / point[3]) * VIEW_SIZE / 2 - y) < 1e-3);
    return point[2] / point[3];
}

double Scene::from_edge_mm(int x, int y) const {
    Vector here = hit(x + 0.5, y + 0.5);
    Vector edge = shot.horizontal_edge ? hit(x + 0.5, VIEW_SIZE / 2) : hit(VIEW_SIZE / 2, y + 0.5);
    double side = (shot.horizontal_edge ? y : x) < VIEW_SIZE / 2 ? -1 : 1;
    return side * 10 * std::hypot(here.x - edge.x, here.y - edge.y, here.z - edge.z);
}

float Scene::reflectance(int x, int y) const { return shot.freckles && (x / 2 + y / 2) % 3 == 0 ? 0.06f : 0.5f; }

Skinlight::FJob Scene::job(Skinlight::EEffect effect) const {
    Skinlight::FJob job;
    job.Effect = effect;
    job.PreExposure = shot.pre_exposure;
    job.Color = color->texture.handle;
    job.ColorFormat = shot.color_format;
    job.Width = TEXTURE_WIDTH, job.Height = TEXTURE_HEIGHT;
    job.ViewRect = {VIEW_X, VIEW_Y, VIEW_X + VIEW_SIZE, VIEW_Y + VIEW_SIZE};
    job.Camera = Skinlight::FViewpoint({EYE[0], EYE[1], EYE[2]}, view, projection);
    job.Options.Detail = 0;
    // Only high resolves a profile narrower than a pixel, as blue is here, to within the tolerance.
    job.Options.Quality = 2;
    return job;
}

Skinlight::FPoint Scene::centre() const {
    Vector point = hit(VIEW_SIZE / 2, VIEW_SIZE / 2);
    return {point.x, point.y, point.z};
}

Skinlight::FPoint Scene::forward() { return {AXES[2][0], AXES[2][1], AXES[2][2]}; }

Pixels Scene::read() const {
    Pixels pixels(4 * TEXELS);
    image_read(&engine.gpu, color.get(), TARGET, pixels.data());
    return pixels;
}

void Scene::write(const Pixels &pixels) {
    image_write(&engine.gpu, color.get(), pixels.data(), TARGET);
    before = read();
}

void Scene::check_scattered(const Distances &first_mm, const Distances &second_mm) const {
    Pixels after = read();
    double worst = 0;
    for (int index = 0; index < 4 * TEXELS; index++) {
        int x = index / 4 % TEXTURE_WIDTH - VIEW_X, y = index / 4 / TEXTURE_WIDTH - VIEW_Y, channel = index % 4;
        int along = shot.horizontal_edge ? x : y;
        if (!in_view(x, y) || channel == 3 || band_at(along) > SECOND || (along < SKIN_BAND && first_mm[0] == 0)) {
            CHECK_THAT(after[index] == before[index], "%s: channel %d of (%d, %d) has changed", shot.name, channel, x, y);
            continue;
        }
        double light = after[index] / (reflectance(x, y) * shot.pre_exposure), share = (light - DARK) / (LIT - DARK);
        CHECK_THAT(std::abs(share - 0.5) < 0.5 + TOLERANCE, "%s: light has leaked into (%d, %d)", shot.name, x, y);
        if (std::abs(along % SKIN_BAND - SKIN_BAND / 2) > 2) continue;
        double expected = edge_response(from_edge_mm(x, y), (along < SKIN_BAND ? first_mm : second_mm)[channel]);
        worst = std::max(worst, std::abs(share - expected));
        CHECK_THAT(worst <= (shot.freckles ? FRECKLED_TOLERANCE : TOLERANCE),
                   "%s: channel %d of (%d, %d) is %g of the step, not %g", shot.name, channel, x, y, share, expected);
    }
    printf("%s: within %.3f of the step\n", shot.name, worst);
}

void Scene::check_untouched() const { CHECK_THAT(read() == before, "%s: the frame has changed", shot.name); }
