// A session, and the steps that the plugin's view extension takes in a frame.
#pragma once

#include "scene.h"
#include "shader_pass.h"

constexpr Distances CUSTOM_MM = {1.0f, 0.5f, 0.25f};
// As docs/profiles.md lists them.
constexpr Distances SKIN_MEDIUM_DARK_MM = {0.51f, 0.26f, 0.13f}, DEFAULT_MM = {1.05f, 0.39f, 0.19f};

struct Fixture {
    explicit Fixture(Engine &engine);

    std::shared_ptr<const Skinlight::FMaterials> with_first(const Distances &distance_mm) const;
    // Finds the visible skin, draws SkinlightInputs.usf, and gives the job its outputs.
    Skinlight::FJob scattering(const Scene &scene, const Skinlight::FRendererState &renderer = {});
    void run(const Skinlight::FJob &job) const { engine.run(*session, job); }

    Engine &engine;
    ShaderPass forward_inputs, deferred_inputs, light_view;
    std::shared_ptr<Skinlight::FSession> session;
    std::shared_ptr<const Skinlight::FMaterials> materials;
};

// In lights.cpp.
void light_shines_through_a_thin_wall(Fixture &test);
void the_largest_heads_and_brightest_lights_get_the_views(Fixture &test);
// In visible_skin.cpp.
void only_skin_in_view_costs_anything(Fixture &test);
