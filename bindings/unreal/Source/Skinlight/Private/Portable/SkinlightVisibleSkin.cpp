#include "SkinlightVisibleSkin.h"

#include <algorithm>
#include <cmath>

namespace Skinlight
{
namespace
{
/** A skeletal mesh's box comes from its physics asset, which fingers and noses often leave. In centimetres. */
constexpr double BoxMargin = 10.0;

struct FFootprint
{
	FPixelRect Rect;
	double NearestDistance = 0.0;
};

FFootprint FootprintOf(const FMarkedPrimitive& Primitive, const FViewpoint& Camera, const FPixelRect& View)
{
	if (Primitive.bDisplaced)
	{
		return {View, 0.0};
	}
	// As shares of the view, from its top left corner.
	double Low[2] = {1.0, 1.0}, High[2] = {0.0, 0.0};
	double Nearest = HUGE_VAL;
	int Behind = 0;
	for (size_t Corner = 0; Corner < 8; ++Corner)
	{
		FPoint World = Primitive.Center;
		for (size_t Axis = 0; Axis < 3; ++Axis)
		{
			World[Axis] += ((Corner >> Axis & 1) != 0 ? 1.0 : -1.0) * (Primitive.Extent[Axis] + BoxMargin);
		}
		const FPoint InView = Camera.ToView(World);
		const std::array<double, 4> Clip = Camera.ViewToClip(InView);
		if (!(Clip[3] > 0.0))
		{
			++Behind;
			continue;
		}
		Nearest = std::min(Nearest, InView[2]);
		const double Share[2] = {0.5 + 0.5 * Clip[0] / Clip[3], 0.5 - 0.5 * Clip[1] / Clip[3]};
		for (size_t Axis = 0; Axis < 2; ++Axis)
		{
			Low[Axis] = std::max(0.0, std::min(Low[Axis], Share[Axis]));
			High[Axis] = std::min(1.0, std::max(High[Axis], Share[Axis]));
		}
	}
	if (Behind > 0)
	{
		return {Behind == 8 ? FPixelRect() : View, 0.0};
	}
	const double Width = View.MaxX - View.MinX, Height = View.MaxY - View.MinY;
	return {{View.MinX + static_cast<int32_t>(Low[0] * Width), View.MinY + static_cast<int32_t>(Low[1] * Height),
				View.MinX + static_cast<int32_t>(std::ceil(High[0] * Width)),
				View.MinY + static_cast<int32_t>(std::ceil(High[1] * Height))},
		std::max(Nearest, 0.0)};
}

void Include(FVisibleSkin& Skin, const FFootprint& Footprint)
{
	const FPixelRect Old = Skin.Rect, New = Footprint.Rect;
	const float Distance = static_cast<float>(Footprint.NearestDistance);
	Skin.NearestDistance = Old.IsEmpty() ? Distance : std::min(Skin.NearestDistance, Distance);
	Skin.Rect = Old.IsEmpty() ? New
		: FPixelRect{std::min(Old.MinX, New.MinX), std::min(Old.MinY, New.MinY), std::max(Old.MaxX, New.MaxX),
			std::max(Old.MaxY, New.MaxY)};
}
} // namespace

FVisibleSkin FindVisibleSkin(const FMaterials& Materials, const std::vector<FMarkedPrimitive>& Primitives,
	const FRendererState& Renderer, const FViewpoint& Camera, const FPixelRect& ViewRect)
{
	std::vector<std::pair<uint8_t, FFootprint>> InView;
	FStencilSet WithProfile, WithoutProfile;
	for (const FMarkedPrimitive& Primitive : Primitives)
	{
		const FFootprint Footprint = Materials.IsSkin(Primitive.Stencil) ? FootprintOf(Primitive, Camera, ViewRect) : FFootprint();
		if (!Footprint.Rect.IsEmpty())
		{
			InView.emplace_back(static_cast<uint8_t>(Primitive.Stencil & Materials.StencilMask), Footprint);
			(Primitive.bSubsurfaceProfile ? WithProfile : WithoutProfile).Add(InView.back().first);
		}
	}

	FVisibleSkin Out;
	for (const auto& [Value, Footprint] : InView)
	{
		if (!Renderer.bWritesStencil)
		{
			Out.Warning = "No mesh can be marked as skin: set Custom Depth-Stencil Pass to Enabled with Stencil (r.CustomDepth=3).";
			break;
		}
		const bool bProfileOnly = !WithoutProfile.Contains(Value);
		if (Renderer.bEngineScatters && WithProfile.Contains(Value))
		{
			Out.Warning = "Skin with a Subsurface Profile material is left to the engine, which scatters it already: "
				"set r.SubsurfaceScattering=0 to hand it over.";
			// Only the G-buffer can tell the other meshes of this value apart.
			if (bProfileOnly || !Renderer.bGBuffer)
			{
				continue;
			}
		}
		Out.Skin.Add(Value);
		if (bProfileOnly)
		{
			Out.ProfileOnly.Add(Value);
		}
		Include(Out, Footprint);
	}
	return Out;
}
} // namespace Skinlight
