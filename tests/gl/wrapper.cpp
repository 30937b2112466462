// The C++ wrapper, on the wall of the OpenGL tests. It is built with exceptions and without.
#include <type_traits>
#include <utility>

#include "skinlight.hpp"

extern "C" {
#include "wall.h"
}

using skinlight::Context;

static_assert(!std::is_copy_constructible<Context>::value && !std::is_copy_assignable<Context>::value, "move-only");
static_assert(std::is_nothrow_move_constructible<Context>::value, "so that a vector can hold it");
static_assert(sizeof(skinlight::Light) == sizeof(skinlight_light), "so that arrays pass to C");

static void structs() {
    CHECK(skinlight::is_compatible() && skinlight::check_api(SKINLIGHT_API_OPENGL));
    skinlight::Light light;
    CHECK(light.struct_size == sizeof light && light.direction[2] == -1);
    int object = 0;
    skinlight::Texture image(&object, SKINLIGHT_FORMAT_R8_UNORM, 2, 3, SKINLIGHT_STATE_GENERAL);
    CHECK(image.handle == reinterpret_cast<uintptr_t>(&object) && image.height == 3 && image.mip == 0);
    CHECK(skinlight::format_from_native(SKINLIGHT_API_OPENGL, GL_RGBA16F, image.format));
    CHECK(image.format == SKINLIGHT_FORMAT_RGBA16_FLOAT);
    uint32_t native = 0;
    CHECK(skinlight::format_to_native(SKINLIGHT_API_OPENGL, image.format, native) && native == GL_RGBA16F);
    skinlight::Commands commands(&object, 7, 4);
    CHECK(commands.command_buffer == &object && commands.serial == 7 && commands.completed_serial == 4);

    // An orthographic view that just holds a sphere of radius 2 has a scale of a little under a half.
    skinlight::LightFit fit;
    fit.radius = 2, fit.depth_encoding = SKINLIGHT_DEPTH_ENCODING_ZERO_TO_ONE;
    skinlight::Camera fitted;
    CHECK(skinlight::fit_light_view(light, fit, fitted) && fitted.projection[0] > 0.45f && fitted.projection[0] <= 0.5f);
}

static void failures() {
    Context empty;
    skinlight::Result first = empty.trim(), second = empty.create(skinlight::VulkanDevice());
    CHECK(!first && !second && !empty && first.code() == SKINLIGHT_ERROR_NULL_POINTER);
    CHECK(first.message().find("context") != std::string::npos && first.message() != second.message());
    CHECK(empty.create(skinlight::D3D11Device()).message().find("Direct3D 11") != std::string::npos);
    std::vector<uint8_t> cache(3);
    CHECK(!empty.save_pipeline_cache(cache) && cache.empty());
#ifdef __cpp_exceptions
    try {
        first.or_throw();
        CHECK(false);
    } catch (const skinlight::Error &error) {
        CHECK(error.code() == first.code() && error.what() == first.message());
    }
#endif
}

static void effects(Context &skin) {
    context = skin.get();
    wall_set_profile();
    skinlight::Texture color(GLuint(wall.color.about.handle), SKINLIGHT_FORMAT_RGBA16_FLOAT, WIDTH, HEIGHT);
    skinlight::Camera camera(wall.camera.view, wall.camera.projection);
    skinlight::Scattering scattering;
    scattering.depth = &wall.depth.about, scattering.matte = &wall.matte.about, scattering.camera = &camera;
    skinlight::Frame frame;
    frame.color = &color, frame.scattering = &scattering;
    scattering.flags = SKINLIGHT_SCATTERING_CHECK_INPUTS;
    CHECK(skin.set_timing(true) && skin.prepare(frame) && skin.apply(frame));
    wall_check(&wall.color, 0, "a frame");
    std::vector<skinlight::Timing> timings;
    uint64_t bytes = 0;
    CHECK(skin.get_timings(timings) && timings.size() > 2 && timings.back().label[0]);
    CHECK(skin.get_memory(bytes) && bytes > 0);
    skinlight::Findings findings;
    CHECK(skin.get_findings(findings) && findings.calls == 1 && findings.flags == 0);
    std::vector<uint8_t> cache;
    CHECK(skin.save_pipeline_cache(cache) && skin.load_pipeline_cache(cache));
    CHECK(skin.load_pipeline_cache(cache.data(), cache.size() - 1).code() == SKINLIGHT_ERROR_INVALID_ARGUMENT);

    wall_fill();
    skinlight::LightMap map;
    map.light = &color, map.dilation = 0, map.size_mm[0] = float(WIDTH) / 4, map.size_mm[1] = float(HEIGHT) / 4;
    CHECK(skin.prepare(map) && skin.apply(map));
    wall_check(&wall.color, 0, "a light map");
    // OpenGL has no command buffers. The refusal comes after the library has read both structs.
    const skinlight::Commands commands(&bytes, 1, 0);
    CHECK(skin.record(commands, frame).code() == SKINLIGHT_ERROR_UNSUPPORTED);
    CHECK(skin.record(commands, map).code() == SKINLIGHT_ERROR_UNSUPPORTED && skin.report_completed(1));
    skinlight::LightMapView view;
    view.camera = &camera, view.viewport_height = HEIGHT, view.center[2] = 1;
    skinlight_light_map_update update = SKINLIGHT_LIGHT_MAP_UPDATE_REUSE;
    CHECK(skinlight::choose_light_map_update(view, update) && update == SKINLIGHT_LIGHT_MAP_UPDATE_SKIP);
}

// A context that was destroyed twice or never would show under the sanitizer, and in the count of objects.
static void ownership() {
    Context first, second;
    CHECK(first.create(skinlight::OpenGLDevice()) && second.create(skinlight::OpenGLDevice()));
    skinlight_context *handle = first.get();
    CHECK(!first.create(skinlight::VulkanDevice()) && first.get() == handle);
    second = std::move(first);
    Context &same = second;
    second = std::move(same);
    Context third(std::move(second));
    CHECK(!first && !second && third.get() == handle);
    Context adopted(third.release());
    effects(adopted);
}

int main() {
    structs();
    failures();
    host_create("core");
    wall_create(true);
    int objects = count_objects();
    ownership();
    CHECK(count_objects() == objects);
    wall_destroy();
    host_destroy();
}
