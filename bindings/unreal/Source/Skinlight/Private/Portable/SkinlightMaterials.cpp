#include "SkinlightMaterials.h"

#include <string>

namespace Skinlight
{
FMaterials::FMaterials(uint8_t InStencilMask, const std::vector<FMaterialProfile>& InProfiles, const FLog& Log)
	: StencilMask(InStencilMask)
{
	for (const FMaterialProfile& Profile : InProfiles)
	{
		const char* Fault = Profile.Stencil == 0 ? "every unmarked pixel has that value"
			: (Profile.Stencil & ~StencilMask) != 0 ? "it has bits outside Stencil Mask"
			: Skin.Contains(Profile.Stencil) ? "an earlier profile has that value"
			: nullptr;
		if (Fault)
		{
			const std::string Subject = "The profile for stencil " + std::to_string(Profile.Stencil);
			Log(SKINLIGHT_LOG_LEVEL_WARNING, (Subject + " is ignored: " + Fault + ".").c_str());
			continue;
		}
		Skin.Add(Profile.Stencil);
		Profiles.push_back(Profile);
	}
}
} // namespace Skinlight
