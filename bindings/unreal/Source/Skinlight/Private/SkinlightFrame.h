// What the plugin keeps with one view family, from the game thread to the end of its render graph.
#pragma once

#include "Portable/SkinlightLightPlan.h"
#include "RenderGraphFwd.h"
#include "SceneView.h"

#include <memory>

namespace Skinlight
{
/** The game thread fills in the plan, and the light views' passes draw it. */
struct FLightAtlas
{
	std::shared_ptr<const FLightPlan> Plan;
	int32 ViewsToDraw = 0;
	FRDGTextureRef Texture = nullptr;
};

class FFrameData final : public ISceneViewFamilyExtentionData
{
public:
	static inline const TCHAR* const GSubclassIdentifier = TEXT("Skinlight");
	virtual const TCHAR* GetSubclassIdentifier() const override { return GSubclassIdentifier; }

	/** Null if no light shines through skin. */
	std::shared_ptr<FLightAtlas> Atlas;
	/** The options of each view whose bloom the plugin has taken over. The render thread's. */
	mutable TMap<const FSceneView*, FOptions> Blooms;
};
} // namespace Skinlight
