#pragma once

#include "Portable/SkinlightLightPlan.h"

class FSceneViewFamily;

namespace Skinlight
{
/** The lights of a family's scene that the settings choose to shine through skin. On the game thread. */
std::vector<FSceneLight> GatherLights(const FSceneViewFamily& Family);
} // namespace Skinlight
