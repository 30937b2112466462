// The console variables' values. The defaults here are theirs.
#pragma once

#include "SkinlightLibrary.h"

namespace Skinlight
{
/** As typed, so any value may be out of range. `Describe` takes the nearest that the library accepts. */
struct FOptions
{
	int32_t Scattering = 1;
	/** 0 to 2, as the engine's scalability levels count. */
	int32_t Quality = 1;
	float Strength = 1.0f;
	float Scale = 1.0f;
	int32_t Albedo = 1;
	float Detail = 0.5f;
	int32_t DebugView = 0;

	/** 0 is off, 1 the volume form, 2 the gathered form and 3 a single tap. */
	int32_t Transmittance = 1;
	float TransmittanceStrength = 1.0f;
	float Ambient = 0.0f;
	int32_t MaxLightViews = 3;
	int32_t LightViewSize = 256;
	float ShadowDistance = 20000.0f;

	int32_t Bloom = 0;
	float BloomIntensity = 0.04f;
	float BloomRadius = 0.2f;
	float BloomThreshold = 0.0f;

	bool WantsScattering() const;
	bool WantsTransmittance() const;
	bool WantsBloom() const;

	/** These options with every value in its range. */
	FOptions Clamped() const;

	/** These options in a view whose post-process volumes ask for `EngineIntensity`. Bloom fades out as that nears 0. */
	FOptions WithVolumeBloom(float EngineIntensity) const;

	bool operator==(const FOptions&) const = default;

	/** Give `Out` its albedo first. */
	void Describe(skinlight_scattering& Out) const;
	void Describe(skinlight_bloom& Out) const;
};
} // namespace Skinlight
