#include "SkinlightJob.h"

#include <deque>

namespace Skinlight
{
namespace
{
constexpr float MetersPerUnit = 0.01f;

skinlight_texture Describe(uint64_t Handle, skinlight_format Format, uint32_t Width, uint32_t Height)
{
	skinlight_texture Out = {};
	Out.struct_size = sizeof Out;
	Out.handle = Handle;
	Out.format = Format;
	Out.width = Width;
	Out.height = Height;
	// Even for inputs: the render graph merges read-only accesses of neighbouring passes, so only a writable access
	// tells which layout or state a texture is really in.
	Out.state = SKINLIGHT_STATE_RENDER_TARGET;
	return Out;
}

/** A plan's lights as the library takes them, with all that they point to. */
class FDescribedLights
{
public:
	FDescribedLights(const FLightPlan& Plan, uint64_t AtlasHandle, const FPoint& InOrigin)
		: Origin(InOrigin)
		, Atlas(Describe(AtlasHandle, SKINLIGHT_FORMAT_R32_FLOAT, static_cast<uint32_t>(Plan.AtlasWidth),
			static_cast<uint32_t>(Plan.AtlasHeight)))
	{
		for (const FPlannedLight& Planned : Plan.Lights)
		{
			skinlight_light& Light = Lights.emplace_back(Planned.Light);
			Store(Subtract(Planned.Position, Origin), Light.position);
			const std::vector<skinlight_shadow_view>& Skin = AddViews(Planned, true);
			Light.skin_map = &Atlas;
			Light.skin_views = Skin.data();
			Light.skin_view_count = static_cast<uint32_t>(Skin.size());

			std::vector<skinlight_shadow_view>& Shade = AddViews(Planned, false);
			// One view would have pipelines of its own, and a second character would then need others.
			if (Shade.size() == 1)
			{
				Shade.push_back(Shade.front());
			}
			if (!Shade.empty())
			{
				Light.shadow_map = &Atlas;
				Light.shadow_views = Shade.data();
				Light.shadow_view_count = static_cast<uint32_t>(Shade.size());
			}
		}
	}

	FDescribedLights(const FDescribedLights&) = delete;
	FDescribedLights& operator=(const FDescribedLights&) = delete;

	std::vector<skinlight_light> Lights;

private:
	std::vector<skinlight_shadow_view>& AddViews(const FPlannedLight& Planned, bool bSkinOnly)
	{
		std::vector<skinlight_shadow_view>& Out = Views.emplace_back();
		for (const FLightView& Source : Planned.Views)
		{
			if (Source.bSkinOnly == bSkinOnly)
			{
				skinlight_shadow_view& View = Out.emplace_back();
				View.struct_size = sizeof View;
				View.camera = &Cameras.emplace_back(Source.Viewpoint.Describe(Origin));
				View.rect = Source.Tile.Describe();
			}
		}
		return Out;
	}

	const FPoint Origin;
	const skinlight_texture Atlas;
	std::deque<skinlight_camera> Cameras;
	std::deque<std::vector<skinlight_shadow_view>> Views;
};
} // namespace

FVariant::FVariant(EEffect InEffect, const FOptions& InOptions, uint32_t InColorFormat, bool bInAlbedo)
	: Effect(InEffect), ColorFormat(InColorFormat), bAlbedo(bInAlbedo)
{
	const FOptions In = InOptions.Clamped();
	if (Effect == EEffect::Bloom)
	{
		Options.BloomThreshold = In.BloomThreshold > 0.0f ? 1.0f : 0.0f;
		return;
	}
	Options.Quality = In.Quality;
	Options.DebugView = In.DebugView;
	Options.Detail = !bAlbedo && In.Detail > 0.0f ? 1.0f : 0.0f;
	Options.Transmittance = In.WantsTransmittance() ? In.Transmittance : 0;
}

FJob MakeStandIn(const FLibrary& Library, const FVariant& Variant)
{
	constexpr FRows Identity = {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}};
	constexpr FRows ReversedInfinite = {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 0, 1}, {0, 0, 10, 0}};
	// Large enough to need every pass.
	constexpr int32_t Size = 720;
	FJob Job;
	Job.Effect = Variant.Effect;
	Job.Options = Variant.Options;
	Job.ColorFormat = Variant.ColorFormat;
	Job.Width = Job.Height = Size;
	Job.ViewRect = Job.Skin.Rect = {0, 0, Size, Size};
	Job.Color = 1;
	if (Variant.Effect == EEffect::Bloom)
	{
		return Job;
	}
	Job.Depth = 2;
	Job.Matte = 3;
	Job.Albedo = Variant.bAlbedo ? 4 : 0;
	Job.Atlas = 5;
	Job.Camera = FViewpoint({}, Identity, ReversedInfinite);

	// Directional and local lights, each with shade and without.
	std::vector<FSceneLight> Lights(4);
	for (size_t Index = 0; Index < Lights.size(); ++Index)
	{
		Lights[Index].Kind = Index < 2 ? SKINLIGHT_LIGHT_KIND_DIRECTIONAL : SKINLIGHT_LIGHT_KIND_POINT;
		Lights[Index].Color = {1.0, 1.0, 1.0};
		Lights[Index].bCastsShadows = Index % 2 == 0;
	}
	Job.Options.MaxLightViews = static_cast<int32_t>(Lights.size());
	Job.Lights = std::make_shared<FLightPlan>(PlanLights(Library, Job.Options, {Job.Camera}, {{{0.0, 0.0, 100.0}, 20.0}}, Lights));
	return Job;
}

skinlight_result WithFrame(const FLibrary& Library, skinlight_api Api, const FJob& Job,
	const std::function<skinlight_result(const skinlight_frame&)>& Call)
{
	// To the library, an empty viewport means the whole texture.
	if (Job.ViewRect.IsEmpty())
	{
		return SKINLIGHT_OK;
	}
	skinlight_format ColorFormat = SKINLIGHT_FORMAT_UNKNOWN;
	if (const skinlight_result Result = Library.format_from_native(Api, Job.ColorFormat, &ColorFormat))
	{
		return Result;
	}
	const skinlight_texture Color = Describe(Job.Color, ColorFormat, Job.Width, Job.Height);

	skinlight_frame Frame;
	Library.frame_init(&Frame, sizeof Frame);
	Frame.color = &Color;
	Frame.pre_exposure = Job.PreExposure;
	Frame.viewport = Job.ViewRect.Describe();

	if (Job.Effect == EEffect::Bloom)
	{
		skinlight_bloom Bloom;
		Library.bloom_init(&Bloom, sizeof Bloom);
		Job.Options.Describe(Bloom);
		Frame.bloom = &Bloom;
		return Call(Frame);
	}

	const skinlight_texture Depth = Describe(Job.Depth, SKINLIGHT_FORMAT_R32_FLOAT, Job.Width, Job.Height);
	const skinlight_texture Matte = Describe(Job.Matte, SKINLIGHT_FORMAT_RG8_UNORM, Job.Width, Job.Height);
	const skinlight_texture Albedo = Describe(Job.Albedo, SKINLIGHT_FORMAT_RGBA8_SRGB, Job.Width, Job.Height);
	const skinlight_camera Camera = Job.Camera.Describe(Job.Camera.Eye);
	const skinlight_rect SkinRect = Job.Skin.Rect.Describe();
	skinlight_scattering Scattering;
	Library.scattering_init(&Scattering, sizeof Scattering);
	Scattering.meters_per_unit = MetersPerUnit;
	Scattering.camera = &Camera;
	Scattering.depth = &Depth;
	Scattering.profile_map = &Matte;
	Scattering.matte = &Matte;
	Scattering.matte_channel = SKINLIGHT_CHANNEL_G;
	Scattering.matte_mode = SKINLIGHT_MATTE_MODE_WIDTH;
	Scattering.albedo = Job.Albedo != 0 ? &Albedo : nullptr;
	Scattering.skin_rect = &SkinRect;
	Scattering.skin_nearest_distance = Job.Skin.NearestDistance;
	Job.Options.Describe(Scattering);

	std::optional<FDescribedLights> Described;
	if (Job.Lights && Job.Options.WantsTransmittance())
	{
		Described.emplace(*Job.Lights, Job.Atlas, Job.Camera.Eye);
		Scattering.lights = Described->Lights.data();
		Scattering.light_count = static_cast<uint32_t>(Described->Lights.size());
	}
	Frame.scattering = &Scattering;
	return Call(Frame);
}
} // namespace Skinlight
