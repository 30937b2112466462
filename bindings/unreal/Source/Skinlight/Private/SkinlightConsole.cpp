#include "SkinlightConsole.h"

#include "HAL/IConsoleManager.h"

#define SKINLIGHT_VARIABLES(Each) \
	Each(Scattering, "Scattering", "Diffuses light under the meshes whose custom stencil has a profile. 0 or 1.") \
	Each(Quality, "Quality", "0: low, 1: medium, 2: high.") \
	Each(Strength, "Strength", "From 0 (no effect) to 1.") \
	Each(Scale, "Scale", "Multiplies every profile's width, 0.01 to 100. 1 is physical.") \
	Each(Albedo, "Albedo", "Keeps the G-buffer's base colour sharp. 0 or 1.") \
	Each(Detail, "Detail", "With no base colour, the share of fine detail in scene colour that stays sharp, 0 to 1.") \
	Each(DebugView, "DebugView", "0: off, 1: matte, 2: depth in metres, 3: kernel size, 4: scattered light alone, 5: thickness.") \
	Each(Transmittance, "Transmittance", "Light through thin skin. 0: off, 1: volume, 2: gathered, 3: single tap.") \
	Each(TransmittanceStrength, "Transmittance.Strength", "Multiplies transmitted light, 0 to 100. 1 is physical.") \
	Each(Ambient, "Transmittance.Ambient", "The luminance of the sky behind the skin, in cd/m2, which thin parts let through.") \
	Each(MaxLightViews, "Transmittance.MaxViews", "The most pairs of a light and a head in a frame, 0 to 8. Each is two depth passes.") \
	Each(LightViewSize, "Transmittance.ViewSize", "Texels along either side of a light's view, 64 to 1024.") \
	Each(ShadowDistance, "Transmittance.ShadowDistance", "How far towards a directional light shade is looked for, in centimetres.") \
	Each(Bloom, "Bloom", "Replaces the engine's bloom. 0 or 1.") \
	Each(BloomIntensity, "Bloom.Intensity", "The share of light that the lens spreads, 0 to 1.") \
	Each(BloomRadius, "Bloom.Radius", "The glow's reach, as a share of the view's height, 0.01 to 1.") \
	Each(BloomThreshold, "Bloom.Threshold", "Only scene colour above this, before exposure, blooms. 0 conserves energy.")

namespace Skinlight
{
#define SKINLIGHT_DEFINE(Field, Name, Help) \
	static TAutoConsoleVariable<decltype(FOptions::Field)> CVar##Field( \
		TEXT("r.Skinlight.") TEXT(Name), FOptions().Field, TEXT(Help), ECVF_Scalability | ECVF_RenderThreadSafe);
SKINLIGHT_VARIABLES(SKINLIGHT_DEFINE)
#undef SKINLIGHT_DEFINE

FOptions ReadConsole()
{
	FOptions Options;
#define SKINLIGHT_READ(Field, Name, Help) Options.Field = CVar##Field.GetValueOnAnyThread();
	SKINLIGHT_VARIABLES(SKINLIGHT_READ)
#undef SKINLIGHT_READ
	return Options;
}
} // namespace Skinlight
