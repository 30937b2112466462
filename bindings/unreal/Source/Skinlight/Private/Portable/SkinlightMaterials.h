// Which custom stencil values are skin, and the profile of each. A masked stencil value is its own profile slot.
#pragma once

#include <array>
#include <vector>

#include "SkinlightLibrary.h"

namespace Skinlight
{
/** The default settings give this stencil value and the next four to the five skin presets, lightest first. */
constexpr uint8_t FirstDefaultStencil = 201;

/** A set of stencil values, as SkinlightInputs.usf takes it. */
struct FStencilSet
{
	std::array<uint32_t, 8> Words = {};

	bool Contains(uint8_t Value) const { return (Words[Value / 32u] >> (Value % 32u) & 1u) != 0; }
	void Add(uint8_t Value) { Words[Value / 32u] |= 1u << (Value % 32u); }
};

struct FMaterialProfile
{
	uint8_t Stencil = 0;
	/** Without one, the profile is Burley's, with `DistanceMm`. */
	std::optional<skinlight_preset> Preset;
	std::array<float, 3> DistanceMm = {};
};

struct FMaterials
{
	/** Leaves out, with a warning, each profile whose stencil value can never match or is taken. */
	FMaterials(uint8_t InStencilMask, const std::vector<FMaterialProfile>& InProfiles, const FLog& Log);

	bool IsSkin(uint8_t Stencil) const { return Skin.Contains(Stencil & StencilMask); }

	uint8_t StencilMask;
	std::vector<FMaterialProfile> Profiles;
	FStencilSet Skin;
};
} // namespace Skinlight
