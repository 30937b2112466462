// Light views: which are planned, and the light that comes through them.
#include <cmath>

#include "fixture.h"

using namespace Skinlight;

namespace {

constexpr double WALL_CM = 0.2, LUX = 600, REFLECTANCE = 0.5;

FPoint along(const FPoint &from, const FPoint &direction, double distance) {
    return {from[0] + distance * direction[0], from[1] + distance * direction[1], from[2] + distance * direction[2]};
}

// What the engine's depth pass gives of the plane through `point` that faces the camera: distances along the axis.
Pixels distances_to_plane(const FLightView &view, const FPoint &point) {
    const FViewpoint &from = view.Viewpoint;
    const FRows &lens = from.Projection;
    FPoint origin = from.ToView(point), normal = Subtract(from.ToView(along(point, Scene::forward(), 1)), origin);
    int size = view.Tile.MaxX - view.Tile.MinX;
    Pixels distances(4 * size * size);
    for (int texel = 0; texel < size * size; texel++) {
        double clip[2] = {(2 * (texel % size) + 1.0) / size - 1, 1 - (2 * (texel / size) + 1.0) / size};
        // The ray's point at a distance z is start + z * step.
        FPoint start = {}, step = {0, 0, 1};
        for (int axis = 0; axis < 2; axis++) {
            start[axis] = (clip[axis] * lens[3][3] - lens[3][axis]) / lens[axis][axis];
            step[axis] = (clip[axis] * lens[2][3] - lens[2][axis]) / lens[axis][axis];
        }
        distances[4 * texel] = Dot(Subtract(origin, start), normal) / Dot(step, normal);
    }
    return distances;
}

// The red that `light` adds to the first band, before exposure. Something opaque may stand `shade_cm` behind the wall.
double added_red(Fixture &test, FSceneLight light, double shade_cm) {
    Scene with(test.engine, {"with a light"}), without(test.engine, {"without"});
    test.run(test.scattering(without));
    FJob job = test.scattering(with);
    job.Options.Transmittance = 2;
    light.Direction = along({}, Scene::forward(), -1);
    light.Position = along(with.centre(), Scene::forward(), 200);
    FLightPlan plan = PlanLights(test.engine.library, job.Options, {job.Camera}, {{with.centre(), 12}}, {light});
    CHECK(plan.Lights.size() == 1 && plan.Lights[0].Views.size() == 1u + light.bCastsShadows);

    std::vector<Texture> atlas = test.light_view.create_targets(plan.AtlasWidth, plan.AtlasHeight);
    for (const FLightView &view : plan.Lights[0].Views) {
        FPoint first = along(with.centre(), Scene::forward(), view.bSkinOnly ? WALL_CM : std::max(shade_cm, WALL_CM));
        int size = job.Options.LightViewSize;
        Texture drawn = test.engine.create_input(VK_FORMAT_R32_SFLOAT, size, size, distances_to_plane(view, first));
        struct {
            std::array<float, 4> to_depth;
            int32_t corner[2];
        } parameters = {view.ToDepth, {view.Tile.MinX, view.Tile.MinY}};
        test.light_view.draw(atlas, view.Tile, &parameters, sizeof parameters,
                             {{"DistanceTexture", {drawn, VK_FORMAT_R32_SFLOAT}}});
    }
    job.Lights = std::make_shared<FLightPlan>(plan);
    job.Atlas = atlas[0]->texture.handle;
    test.run(job);
    int index = 4 * ((VIEW_Y + 20) * TEXTURE_WIDTH + VIEW_X + 30);
    return (with.read()[index] - without.read()[index]) / job.PreExposure;
}

} // namespace

// A slab passes the share of Burley's profile that lies beyond its thickness.
void light_shines_through_a_thin_wall(Fixture &test) {
    double thickness = 10 * WALL_CM / CUSTOM_MM[0];
    double expected = REFLECTANCE * LUX / M_PI * (exp(-thickness) + 3 * exp(-thickness / 3)) / 4;
    FSceneLight sun, lamp, spot, old_lamp;
    sun.Color = {LUX, LUX, LUX};
    lamp.Kind = SKINLIGHT_LIGHT_KIND_POINT, lamp.Color = along({}, sun.Color, 200 * 200);
    spot = lamp, spot.Kind = SKINLIGHT_LIGHT_KIND_SPOT, spot.InnerAngle = 0.3, spot.OuterAngle = 0.4;
    spot.bCastsShadows = false;
    old_lamp = lamp, old_lamp.FalloffExponent = 8, old_lamp.Color = along({}, sun.Color, pow(1 - 0.2 * 0.2, -8));
    for (const FSceneLight &light : {sun, lamp, spot, old_lamp}) {
        double added = added_red(test, light, 0);
        CHECK_THAT(std::abs(added / expected - 1) < 0.08, "a light of kind %u adds %g, not %g", light.Kind, added, expected);
    }
    for (const FSceneLight &light : {sun, lamp}) CHECK(std::abs(added_red(test, light, 120)) < 0.01 * expected);
}

void the_largest_heads_and_brightest_lights_get_the_views(Fixture &test) {
    Scene scene(test.engine, {"planning"});
    FViewpoint camera = scene.job(EEffect::Scattering).Camera;
    auto head_at = [&](double distance) { return FSubject{along(camera.Eye, Scene::forward(), distance), 12}; };
    FSceneLight dim, bright;
    dim.Color = {1, 1, 1}, bright.Color = {0, 0, 50};
    dim.bCastsShadows = bright.bCastsShadows = false;
    auto views = [&](int most, const std::vector<FSubject> &heads, const std::vector<FSceneLight> &lights) {
        FOptions options;
        options.MaxLightViews = most;
        FLightPlan plan = PlanLights(test.engine.library, options, {camera}, heads, lights);
        // The light that is only blue counts ten.
        size_t count = 0;
        for (const FPlannedLight &light : plan.Lights) count += light.Views.size() * (light.Light.color[0] ? 1 : 10);
        return count;
    };
    CHECK(views(8, {head_at(300), head_at(600)}, {dim, bright}) == 22);
    CHECK(views(3, {head_at(300), head_at(600)}, {dim, bright}) == 21);
    CHECK(views(1, {head_at(300), head_at(600)}, {dim, bright}) == 10);
    // One that lies in another, one behind the camera, one too far away, and one with no size.
    CHECK(views(8, {head_at(300), head_at(301), head_at(-300), head_at(1e5), {scene.centre(), NAN}}, {dim}) == 1);

    FSubject with_profile = head_at(300);
    with_profile.bSubsurfaceProfile = true;
    dim.bEngineTransmits = true, bright.LightingChannels = 2;
    CHECK(views(8, {with_profile}, {dim, bright}) == 0 && views(8, {head_at(300)}, {dim, bright}) == 1);
}
