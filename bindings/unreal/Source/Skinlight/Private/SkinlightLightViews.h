// Has the engine draw a plan's light views, as custom render passes of the family that is about to be rendered.
#pragma once

#include "PrimitiveComponentId.h"
#include "SkinlightFrame.h"

namespace Skinlight
{
/** On the game thread, in `BeginRenderViewFamily`. */
std::shared_ptr<FLightAtlas> AddLightViews(const FSceneViewFamily& Family, FLightPlan Plan, const TSet<FPrimitiveComponentId>& Skin);
} // namespace Skinlight
