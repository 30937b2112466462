// Whether a view has skin to scatter, and where.
#pragma once

#include "SkinlightMaterials.h"
#include "SkinlightSpace.h"

namespace Skinlight
{
/** A primitive that the view draws, with custom depth. */
struct FMarkedPrimitive
{
	/** The value that it writes. */
	uint8_t Stencil = 0;
	/** Its box in the world. */
	FPoint Center = {}, Extent = {};
	/** It is drawn somewhere else than its box says, as first-person arms are. */
	bool bDisplaced = false;
	/** One of its materials has the shading model Subsurface Profile. */
	bool bSubsurfaceProfile = false;
};

struct FRendererState
{
	/** `r.CustomDepth` is 3. With any other value, nothing clears or writes custom stencil. */
	bool bWritesStencil = true;
	/** The G-buffer holds shading models and base colour: neither Substrate nor forward shading is on. */
	bool bGBuffer = true;
	/** The engine blurs Subsurface Profile materials itself. */
	bool bEngineScatters = false;
};

struct FVisibleSkin
{
	/** Holds all the skin. If it is empty, there is nothing to do. */
	FPixelRect Rect;
	/** No skin is nearer along the view's axis. */
	float NearestDistance = 0.0f;
	/** The sets of the same names in SkinlightInputs.usf. */
	FStencilSet Skin, ProfileOnly;
	/** Why some skin is left out, or null. */
	const char* Warning = nullptr;
};

FVisibleSkin FindVisibleSkin(const FMaterials& Materials, const std::vector<FMarkedPrimitive>& Primitives,
	const FRendererState& Renderer, const FViewpoint& Camera, const FPixelRect& ViewRect);
} // namespace Skinlight
