// Chooses the lights that shine through each piece of skin in a frame, and fits the views that the engine draws for them.
#pragma once

#include <vector>

#include "SkinlightOptions.h"
#include "SkinlightSpace.h"

namespace Skinlight
{
/** A sphere around a head, a hand or a whole mesh. */
struct FSubject
{
	FPoint Center = {};
	double Radius = 0.0;
	uint8_t LightingChannels = 1;
	bool bSubsurfaceProfile = false;
};

/** In the engine's units. */
struct FSceneLight
{
	skinlight_light_kind Kind = SKINLIGHT_LIGHT_KIND_DIRECTIONAL;
	/** Lux from a directional light, and from any other, lux at one centimetre. */
	FPoint Color = {};
	FPoint Position = {};
	/** The way that it shines, of length 1. */
	FPoint Direction = {1.0, 0.0, 0.0};
	double AttenuationRadius = 1000.0;
	/** If it is set, the light fades by (1 - (distance / radius)^2) to this power, and not by the inverse square. */
	std::optional<double> FalloffExponent;
	/** From a spot light's axis, in radians. */
	double InnerAngle = 0.0, OuterAngle = 0.0;
	uint8_t LightingChannels = 1;
	bool bCastsShadows = true;
	/** The engine itself sends it through Subsurface Profile materials. */
	bool bEngineTransmits = false;
};

/** One depth pass for the engine to draw, and its place in the atlas. */
struct FLightView
{
	FViewpoint Viewpoint;
	/** It shows the skin alone, for thickness. Otherwise it shows everything, from the light on, for shade. */
	bool bSkinOnly = true;
	FPixelRect Tile;
	/** `ToDepth` of SkinlightLightView.usf. */
	std::array<float, 4> ToDepth = {};
};

struct FPlannedLight
{
	/** It has no position and no maps yet. */
	skinlight_light Light = {};
	FPoint Position = {};
	std::vector<FLightView> Views;
};

struct FLightPlan
{
	std::vector<FPlannedLight> Lights;
	int32_t AtlasWidth = 0, AtlasHeight = 0;
};

/** Pairs subjects with lights, the largest on screen and the most brightly lit first, up to `MaxLightViews` pairs. */
FLightPlan PlanLights(const FLibrary& Library, const FOptions& InOptions, const std::vector<FViewpoint>& Cameras,
	const std::vector<FSubject>& InSubjects, const std::vector<FSceneLight>& Lights);
} // namespace Skinlight
