#include "fixture.h"

using namespace Skinlight;

Fixture::Fixture(Engine &engine)
    : engine(engine), forward_inputs(engine, "inputs0", {VK_FORMAT_R32_SFLOAT, VK_FORMAT_R8G8_UNORM}),
      deferred_inputs(engine, "inputs1", {VK_FORMAT_R32_SFLOAT, VK_FORMAT_R8G8_UNORM, VK_FORMAT_R8G8B8A8_SRGB}),
      light_view(engine, "light_view", {VK_FORMAT_R32_SFLOAT}), session(engine.open(engine.library)) {}

std::shared_ptr<const FMaterials> Fixture::with_first(const Distances &distance_mm) const {
    std::vector<FMaterialProfile> profiles = {{FIRST_SKIN, std::nullopt, distance_mm},
                                              {SECOND_SKIN, SKINLIGHT_PRESET_SKIN_MEDIUM_DARK, {}}};
    return std::make_shared<FMaterials>(STENCIL_MASK, profiles, engine.log());
}

FJob Fixture::scattering(const Scene &scene, const FRendererState &renderer) {
    FJob job = scene.job(EEffect::Scattering);
    job.Materials = materials;
    // The first mesh has a Default Lit material too, so only the G-buffer tells which of its pixels have a profile.
    std::vector<FMarkedPrimitive> meshes(3, {FIRST_SKIN, scene.centre(), {10, 10, 10}});
    meshes[1].bSubsurfaceProfile = scene.shot.first_model == 5;
    meshes[2].Stencil = SECOND_SKIN | 2;
    job.Skin = FindVisibleSkin(*materials, meshes, renderer, job.Camera, job.ViewRect);

    const FPixelRect &view = job.ViewRect;
    struct {
        FStencilSet skin, profile_only;
        int32_t bounds[4];
        uint32_t stencil_mask, engine_scatters;
    } parameters = {job.Skin.Skin, job.Skin.ProfileOnly, {view.MinX, view.MinY, view.MaxX - 1, view.MaxY - 1},
                    materials->StencilMask, renderer.bEngineScatters};
    const SceneTextures &in = scene.textures;
    ShaderPass &pass = renderer.bGBuffer ? deferred_inputs : forward_inputs;
    std::vector<Texture> targets = pass.create_targets(job.Width, job.Height);
    pass.draw(targets, view, &parameters, sizeof parameters,
              {{"SceneDepthTexture", {in.depth, VK_FORMAT_D32_SFLOAT_S8_UINT, VK_IMAGE_ASPECT_DEPTH_BIT}},
               {"CustomDepthTexture", {in.custom_depth, VK_FORMAT_D32_SFLOAT_S8_UINT, VK_IMAGE_ASPECT_DEPTH_BIT}},
               {"CustomStencilTexture", {in.custom_depth, VK_FORMAT_D32_SFLOAT_S8_UINT, VK_IMAGE_ASPECT_STENCIL_BIT}},
               {"GBufferBTexture", {in.gbuffer_b, VK_FORMAT_B8G8R8A8_UNORM}},
               {"GBufferCTexture", {in.gbuffer_c, VK_FORMAT_B8G8R8A8_SRGB}},
               {"GBufferDTexture", {in.gbuffer_d, VK_FORMAT_B8G8R8A8_UNORM}}});
    job.Depth = targets[0]->texture.handle;
    job.Matte = targets[1]->texture.handle;
    job.Albedo = renderer.bGBuffer ? targets[2]->texture.handle : 0;
    return job;
}
