#include "SkinlightLightPlan.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace Skinlight
{
namespace
{
constexpr double Pi = 3.14159265358979323846;
constexpr double Meter = 100.0;
/** A subject under this share of the view's height gets no views: a head's ears are then about a pixel wide. */
constexpr double SmallestShare = 0.04;
/** Nor does one whose texels would be wider than this, such as a crowd in one component: they would measure nothing. */
constexpr double WidestTexel = 2.0;
/** Radii are rounded up to one of this many steps to an octave, so that an animated box keeps its texels. */
constexpr double RadiusSteps = 4.0;
/** A view is fitted about the nearest point of a lattice this wide, which floats can hold and which seldom changes. */
constexpr double AnchorSpacing = 1024.0;
/** What lies nearer to a local light than this casts no shade. */
constexpr double NearestShade = 10.0;
/** The engine adds this to the reciprocal of a perspective view's distance (`CreateInvDeviceZToWorldZTransform`). */
constexpr double EngineReciprocalBias = 1e-8;

/** The sphere's share of the view's height, or 0 if it is out of view. */
double ShareOfView(const FSubject& Subject, const FViewpoint& Camera)
{
	const FRows& Lens = Camera.Projection;
	const std::array<double, 4> Clip = Camera.ViewToClip(Camera.ToView(Subject.Center));
	for (size_t Side = 0; Side < 4; ++Side)
	{
		const size_t Axis = Side / 2;
		const double Sign = Side % 2 == 0 ? 1.0 : -1.0;
		const auto Plane = [&](size_t Row) { return Lens[Row][3] + Sign * Lens[Row][Axis]; };
		if (!(Clip[3] + Sign * Clip[Axis] > -Subject.Radius * Length({Plane(0), Plane(1), Plane(2)})))
		{
			return 0.0;
		}
	}
	const double Height = Subject.Radius * std::abs(Lens[1][1]);
	return Height / std::max(Clip[3], Height);
}

/** Leaves out each sphere that nearly lies in another, as the head of a body does in that of its face. */
std::vector<FSubject> Merged(std::vector<FSubject> Subjects)
{
	std::erase_if(Subjects, [](const FSubject& Subject) { return !(Subject.Radius > 0.0 && std::isfinite(Subject.Radius)); });
	std::stable_sort(Subjects.begin(), Subjects.end(), [](const FSubject& A, const FSubject& B) { return A.Radius < B.Radius; });
	std::vector<FSubject> Out;
	for (const FSubject& Subject : Subjects)
	{
		// The smaller of two stays, for its finer texels.
		const auto Same = std::find_if(Out.begin(), Out.end(), [&](const FSubject& Kept)
		{
			return Length(Subtract(Kept.Center, Subject.Center)) + Subject.Radius < 1.25 * Kept.Radius;
		});
		if (Same == Out.end())
		{
			Out.push_back(Subject);
		}
		else
		{
			Same->LightingChannels |= Subject.LightingChannels;
			Same->bSubsurfaceProfile |= Subject.bSubsurfaceProfile;
		}
	}
	return Out;
}

/** The share of a light's colour that is left at a distance. */
double Falloff(const FSceneLight& Light, double Distance)
{
	const double Reach = Distance * Distance / (Light.AttenuationRadius * Light.AttenuationRadius);
	return !(Reach < 1.0) ? 0.0
		: Light.FalloffExponent ? std::pow(1.0 - Reach, *Light.FalloffExponent)
		: (1.0 - Reach * Reach) * (1.0 - Reach * Reach) / (Distance * Distance + 1.0);
}

/** About the most light that any part of the subject gets. */
double Brightness(const FSceneLight& Light, const FSubject& Subject)
{
	const double Sum = Light.Color[0] + Light.Color[1] + Light.Color[2];
	if ((Light.LightingChannels & Subject.LightingChannels) == 0 || (Light.bEngineTransmits && Subject.bSubsurfaceProfile)
		|| !std::isfinite(Sum))
	{
		return 0.0;
	}
	if (Light.Kind == SKINLIGHT_LIGHT_KIND_DIRECTIONAL)
	{
		return Sum;
	}
	const FPoint Offset = Subtract(Subject.Center, Light.Position);
	const double Distance = Length(Offset);
	if (Light.Kind == SKINLIGHT_LIGHT_KIND_SPOT && Distance > Subject.Radius)
	{
		const double Angle = std::acos(std::clamp(Dot(Offset, Light.Direction) / Distance, -1.0, 1.0));
		if (Angle - std::asin(Subject.Radius / Distance) > Light.OuterAngle)
		{
			return 0.0;
		}
	}
	return Sum * Falloff(Light, std::max(Distance - Subject.Radius, 0.5 * Distance));
}

/** A falloff that the library lacks is matched at `Subject`. */
FPlannedLight Convert(const FLibrary& Library, const FSceneLight& Source, const FSubject& Subject)
{
	FPlannedLight Out;
	Out.Position = Source.Position;
	skinlight_light& Light = Out.Light;
	Library.light_init(&Light, sizeof Light);
	Light.kind = Source.Kind;
	Store(Source.Direction, Light.direction);
	// The engine's diffuse light is albedo / pi times the illuminance.
	double Factor = 1.0 / Pi;
	if (Source.Kind != SKINLIGHT_LIGHT_KIND_DIRECTIONAL)
	{
		const double Distance = Length(Subtract(Subject.Center, Source.Position));
		Factor *= (Source.FalloffExponent ? Falloff(Source, Distance) * Distance * Distance : 1.0) / (Meter * Meter);
		Light.range = Source.FalloffExponent ? 0.0f : static_cast<float>(Source.AttenuationRadius);
		Light.outer_angle = static_cast<float>(std::clamp(Source.OuterAngle, 0.0, Pi / 2.0));
		Light.inner_angle = std::clamp(static_cast<float>(Source.InnerAngle), 0.0f, Light.outer_angle);
	}
	for (size_t Channel = 0; Channel < 3; ++Channel)
	{
		Light.color[Channel] = static_cast<float>(std::clamp(Source.Color[Channel] * Factor, 0.0, 1e12));
	}
	return Out;
}

std::optional<FViewpoint> Fit(const FLibrary& Library, const FPlannedLight& Planned, const FSubject& Subject, int32_t Size)
{
	FPoint Anchor = Subject.Center;
	for (double& Coordinate : Anchor)
	{
		Coordinate = std::round(Coordinate / AnchorSpacing) * AnchorSpacing;
	}
	skinlight_light Light = Planned.Light;
	Store(Subtract(Planned.Position, Anchor), Light.position);
	skinlight_light_fit Wanted;
	Library.light_fit_init(&Wanted, sizeof Wanted);
	Wanted.size = static_cast<uint32_t>(Size);
	Store(Subtract(Subject.Center, Anchor), Wanted.center);
	Wanted.radius = static_cast<float>(std::exp2(std::ceil(std::log2(Subject.Radius) * RadiusSteps) / RadiusSteps));
	Wanted.depth_encoding = SKINLIGHT_DEPTH_ENCODING_ZERO_TO_ONE;
	Wanted.flags = SKINLIGHT_FIT_REVERSED_DEPTH | SKINLIGHT_FIT_LEFT_HANDED;
	skinlight_camera Camera = {};
	Camera.struct_size = sizeof Camera;
	if (Library.fit_light_view(&Light, &Wanted, &Camera) != SKINLIGHT_OK)
	{
		return std::nullopt;
	}

	FRows View, Projection;
	for (size_t Index = 0; Index < 16; ++Index)
	{
		View[Index / 4][Index % 4] = Camera.view[Index];
		Projection[Index / 4][Index % 4] = Camera.projection[Index];
	}
	FPoint Eye = Anchor;
	for (size_t Axis = 0; Axis < 3; ++Axis)
	{
		Eye[Axis] -= Dot({View[3][0], View[3][1], View[3][2]}, {View[Axis][0], View[Axis][1], View[Axis][2]});
	}
	return FViewpoint(Eye, View, Projection);
}

bool IsParallel(const FViewpoint& Viewpoint)
{
	return Viewpoint.Projection[2][3] == 0.0;
}

double FarPlane(const FViewpoint& Viewpoint)
{
	return -Viewpoint.Projection[3][2] / Viewpoint.Projection[2][2];
}

/** The same rays as `Fitted`, from `ShadowDistance` earlier, or from a local light itself. */
FViewpoint ReachingBack(const FViewpoint& Fitted, double ShadowDistance)
{
	FViewpoint Out = Fitted;
	double& Scale = Out.Projection[2][2];
	double& Offset = Out.Projection[3][2];
	if (IsParallel(Fitted))
	{
		const double Near = (1.0 - Offset) / Scale, Far = FarPlane(Fitted) + ShadowDistance;
		for (size_t Axis = 0; Axis < 3; ++Axis)
		{
			Out.Eye[Axis] -= ShadowDistance * Fitted.Rotation[Axis][2];
		}
		Scale = -1.0 / (Far - Near);
		Offset = Far / (Far - Near);
	}
	else
	{
		const double Near = std::min(Offset / (1.0 - Scale), NearestShade), Far = FarPlane(Fitted);
		Scale = -Near / (Far - Near);
		Offset = Near * Far / (Far - Near);
	}
	return Out;
}

FLightView MakeView(const FViewpoint& Viewpoint, bool bSkinOnly, const FPixelRect& Tile, double Radius)
{
	const double Scale = Viewpoint.Projection[2][2], Offset = Viewpoint.Projection[3][2];
	// The far plane lies a quarter of a radius behind the sphere.
	const double Last = FarPlane(Viewpoint) - 0.1 * Radius;
	const std::array<double, 4> ToDepth = IsParallel(Viewpoint)
		? std::array<double, 4>{Scale, 0.0, Offset, Last}
		: std::array<double, 4>{0.0, Offset, Scale - Offset * EngineReciprocalBias, 1.0 / (1.0 / Last + EngineReciprocalBias)};
	FLightView Out = {Viewpoint, bSkinOnly, Tile};
	std::transform(ToDepth.begin(), ToDepth.end(), Out.ToDepth.begin(), [](double Value) { return static_cast<float>(Value); });
	return Out;
}

struct FPairing
{
	const FSceneLight* Light;
	const FSubject* Subject;
	double Weight;
};
} // namespace

FLightPlan PlanLights(const FLibrary& Library, const FOptions& InOptions, const std::vector<FViewpoint>& Cameras,
	const std::vector<FSubject>& InSubjects, const std::vector<FSceneLight>& Lights)
{
	const FOptions Options = InOptions.Clamped();
	const std::vector<FSubject> Subjects = Options.WantsTransmittance() ? Merged(InSubjects) : std::vector<FSubject>();
	std::vector<FPairing> Pairings;
	for (const FSubject& Subject : Subjects)
	{
		double Share = 0.0;
		for (const FViewpoint& Camera : Cameras)
		{
			Share = std::max(Share, ShareOfView(Subject, Camera));
		}
		if (Share < SmallestShare || 2.0 * Subject.Radius / Options.LightViewSize > WidestTexel * std::max(Options.Scale, 1.0f))
		{
			continue;
		}
		for (const FSceneLight& Light : Lights)
		{
			const double Weight = Share * Share * Brightness(Light, Subject);
			if (Weight > 0.0)
			{
				Pairings.push_back({&Light, &Subject, Weight});
			}
		}
	}
	std::stable_sort(Pairings.begin(), Pairings.end(), [](const FPairing& A, const FPairing& B) { return A.Weight > B.Weight; });
	Pairings.resize(std::min(Pairings.size(), static_cast<size_t>(Options.MaxLightViews)));
	// A point uses the first view that holds it, which should be the finest.
	std::stable_sort(Pairings.begin(), Pairings.end(),
		[](const FPairing& A, const FPairing& B) { return A.Subject->Radius < B.Subject->Radius; });

	// Each pairing has a row of the atlas: the skin, and then the shade.
	const int32_t Size = Options.LightViewSize;
	FLightPlan Plan;
	Plan.AtlasWidth = 2 * Size;
	std::map<const FSceneLight*, FPlannedLight> Planned;
	for (const FPairing& Pairing : Pairings)
	{
		const FSubject& Subject = *Pairing.Subject;
		FPlannedLight& Light = Planned.try_emplace(Pairing.Light, Convert(Library, *Pairing.Light, Subject)).first->second;
		if (const std::optional<FViewpoint> Fitted = Fit(Library, Light, Subject, Size))
		{
			const int32_t Top = Plan.AtlasHeight;
			Plan.AtlasHeight += Size;
			Light.Views.push_back(MakeView(*Fitted, true, {0, Top, Size, Top + Size}, Subject.Radius));
			if (Pairing.Light->bCastsShadows)
			{
				const FViewpoint Shade = ReachingBack(*Fitted, Options.ShadowDistance);
				Light.Views.push_back(MakeView(Shade, false, {Size, Top, 2 * Size, Top + Size}, Subject.Radius));
			}
		}
	}
	for (auto& Entry : Planned)
	{
		if (!Entry.second.Views.empty())
		{
			Plan.Lights.push_back(std::move(Entry.second));
		}
	}
	return Plan;
}
} // namespace Skinlight
