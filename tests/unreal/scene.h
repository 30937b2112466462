// A wall with a shadow's edge across it, 20 km from the origin, in the engine's conventions: left-handed Z-up
// centimetres, row vectors, reversed depth, jitter, pre-exposure, and a view rectangle inside larger textures.
//
// Along the edge lie five bands: two kinds of skin, a mesh with another stencil value, skin behind a mesh that has no
// custom depth, and the sky. Outside the view rectangle is a neighbouring view's bright skin.
#pragma once

#include "engine.h"

constexpr uint32_t TEXTURE_WIDTH = 208, TEXTURE_HEIGHT = 192;
constexpr int VIEW_X = 24, VIEW_Y = 8, VIEW_SIZE = 176;
// Bit 1 of stencil is not skinlight's.
constexpr uint8_t STENCIL_MASK = 0xfd, FIRST_SKIN = 5, SECOND_SKIN = Skinlight::FirstDefaultStencil;

using Distances = std::array<float, 3>;
using Pixels = std::vector<float>;

struct Shot {
    const char *name;
    double distance_cm = 50;
    // A pixel's side at that depth.
    double pixel_mm = 0.25;
    bool orthographic = false;
    // The tangent of the angle by which an off-centre projection looks up. The wall faces that way.
    double lens_rise = 0;
    bool horizontal_edge = false;
    float pre_exposure = 1.0f / 64;
    // Freckles that only the base colour explains.
    bool freckles = false;
    // Scene depth is that of a sample half a pixel from the centre, as a resolve of MSAA leaves it.
    bool multisampled = false;
    // The G-buffer's shading model and opacity in the first band. The others are Default Lit.
    int first_model = 1;
    float first_opacity = 1;
    VkFormat color_format = VK_FORMAT_R16G16B16A16_SFLOAT;
};

// The engine's, in the layout READ_ONLY_OPTIMAL.
struct SceneTextures {
    Texture depth, custom_depth, gbuffer_b, gbuffer_c, gbuffer_d;
};

class Scene {
public:
    Scene(Engine &engine, const Shot &shot);

    // A job with everything but its materials, its skin and the outputs of the inputs pass.
    Skinlight::FJob job(Skinlight::EEffect effect) const;
    // The middle of the wall, and the way that the camera looks.
    Skinlight::FPoint centre() const;
    static Skinlight::FPoint forward();
    Pixels read() const;
    void write(const Pixels &pixels);

    // The middle of each skin band must follow Burley's edge response, and all but skin must be as it was.
    // A band whose distances are 0 must be as it was too.
    void check_scattered(const Distances &first_mm, const Distances &second_mm) const;
    void check_untouched() const;

    const Shot shot;
    SceneTextures textures;
    // The colour before any job, as its format rounds it.
    Pixels before;

private:
    struct Vector {
        double x, y, z;
    };
    // The point of the wall at a position in the view rectangle.
    Vector hit(double x, double y) const;
    float device_depth(Vector world, double x, double y) const;
    double from_edge_mm(int x, int y) const;
    float reflectance(int x, int y) const;

    Engine &engine;
    Skinlight::FRows view = {}, projection = {};
    Texture color;
};

bool in_view(int x, int y);
