// Whether a view has skin, from the meshes that it draws.
#include "fixture.h"

using namespace Skinlight;

void only_skin_in_view_costs_anything(Fixture &test) {
    // A right angle of view down the Z axis, in 1000 pixels.
    constexpr FRows IDENTITY = {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}};
    constexpr FRows LENS = {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 0, 1}, {0, 0, 10, 0}};
    auto find = [&](const FMarkedPrimitive &mesh, const FRendererState &renderer = {}) {
        return FindVisibleSkin(*test.materials, {mesh}, renderer, {{}, IDENTITY, LENS}, {100, 0, 1100, 1000});
    };
    // With its margin of 10 cm, the box reaches from x = 0, y = 0, z = 128 to x = 32, y = 32, z = 160.
    FMarkedPrimitive head = {FIRST_SKIN, {16, 16, 144}, {6, 6, 6}};
    FVisibleSkin skin = find(head);
    CHECK(skin.Rect.MinX == 600 && skin.Rect.MaxX == 725 && skin.Rect.MinY == 375 && skin.Rect.MaxY == 500);
    CHECK(skin.NearestDistance == 128 && skin.Skin.Contains(FIRST_SKIN) && !skin.Warning);

    FMarkedPrimitive outlined = head, behind = head, aside = head, with_profile = head;
    outlined.Stencil = 1, behind.Center[2] = -144, aside.Center[0] = 400, with_profile.bSubsurfaceProfile = true;
    for (const FMarkedPrimitive &mesh : {outlined, behind, aside}) CHECK(find(mesh).Rect.IsEmpty() && !find(mesh).Warning);

    FRendererState no_stencil, engine_blurs;
    no_stencil.bWritesStencil = false, engine_blurs.bEngineScatters = true;
    skin = find(head, no_stencil);
    CHECK(skin.Rect.IsEmpty() && strstr(skin.Warning, "r.CustomDepth=3"));
    skin = find(with_profile, engine_blurs);
    CHECK(skin.Rect.IsEmpty() && strstr(skin.Warning, "r.SubsurfaceScattering=0"));
    CHECK(!find(with_profile).Rect.IsEmpty() && !find(head, engine_blurs).Warning);
}
