#include "SkinlightOptions.h"

namespace Skinlight
{
namespace
{
/** Under a volume's intensity of this, bloom fades, so that a blend to 0 has no jump. The engine's default is 0.675. */
constexpr float FullBloomIntensity = 0.1f;

/** NaN becomes `Low`. */
template <typename T> T Clamp(T Value, T Low, T High)
{
	return Value > High ? High : Value >= Low ? Value : Low;
}
} // namespace

bool FOptions::WantsScattering() const
{
	return Scattering != 0 && (Strength > 0.0f || DebugView > 0);
}

bool FOptions::WantsTransmittance() const
{
	return WantsScattering() && Transmittance > 0 && TransmittanceStrength > 0.0f && MaxLightViews > 0;
}

bool FOptions::WantsBloom() const
{
	return Bloom != 0 && BloomIntensity > 0.0f && !(WantsScattering() && DebugView > 0);
}

FOptions FOptions::Clamped() const
{
	FOptions Out = *this;
	Out.Quality = Clamp(Quality, 0, 2);
	Out.Strength = Clamp(Strength, 0.0f, 1.0f);
	Out.Scale = Clamp(Scale, 0.01f, 100.0f);
	Out.Detail = Clamp(Detail, 0.0f, 1.0f);
	Out.DebugView = Clamp(DebugView, 0, 5);
	Out.Transmittance = Clamp(Transmittance, 0, 3);
	Out.TransmittanceStrength = Clamp(TransmittanceStrength, 0.0f, 100.0f);
	Out.Ambient = Clamp(Ambient, 0.0f, 1e9f);
	Out.MaxLightViews = Clamp(MaxLightViews, 0, SKINLIGHT_MAX_SHADOW_VIEWS);
	Out.LightViewSize = Clamp(LightViewSize, 64, 1024);
	Out.ShadowDistance = Clamp(ShadowDistance, 0.0f, 100000.0f);
	Out.BloomIntensity = Clamp(BloomIntensity, 0.0f, 1.0f);
	Out.BloomRadius = Clamp(BloomRadius, 0.01f, 1.0f);
	Out.BloomThreshold = Clamp(BloomThreshold, 0.0f, 1e12f);
	return Out;
}

FOptions FOptions::WithVolumeBloom(float EngineIntensity) const
{
	FOptions Out = Clamped();
	Out.BloomIntensity *= Clamp(EngineIntensity / FullBloomIntensity, 0.0f, 1.0f);
	return Out;
}

void FOptions::Describe(skinlight_scattering& Out) const
{
	constexpr skinlight_quality Qualities[] = {SKINLIGHT_QUALITY_LOW, SKINLIGHT_QUALITY_MEDIUM, SKINLIGHT_QUALITY_HIGH};
	constexpr skinlight_debug_view Views[] = {SKINLIGHT_DEBUG_VIEW_NONE, SKINLIGHT_DEBUG_VIEW_MATTE,
		SKINLIGHT_DEBUG_VIEW_LINEAR_DEPTH, SKINLIGHT_DEBUG_VIEW_KERNEL_SIZE, SKINLIGHT_DEBUG_VIEW_SCATTERING,
		SKINLIGHT_DEBUG_VIEW_THICKNESS};
	constexpr skinlight_transmittance Forms[] = {SKINLIGHT_TRANSMITTANCE_OFF, SKINLIGHT_TRANSMITTANCE_VOLUME,
		SKINLIGHT_TRANSMITTANCE_GATHERED, SKINLIGHT_TRANSMITTANCE_SINGLE_TAP};
	const FOptions In = Clamped();
	Out.quality = Qualities[In.Quality];
	Out.strength = In.Strength;
	Out.scale = In.Scale;
	Out.detail = Out.albedo ? 0.0f : In.Detail;
	Out.debug_view = Views[In.DebugView];
	Out.transmittance = Forms[In.Transmittance];
	Out.transmittance_strength = In.TransmittanceStrength;
	Out.ambient[0] = Out.ambient[1] = Out.ambient[2] = In.Ambient;
}

void FOptions::Describe(skinlight_bloom& Out) const
{
	const FOptions In = Clamped();
	Out.intensity = In.BloomIntensity;
	Out.radius = In.BloomRadius;
	Out.threshold = In.BloomThreshold;
}
} // namespace Skinlight
