// Points and views in the engine's world: left-handed centimetres, in doubles, with matrices that multiply row vectors.
#pragma once

#include <array>

#include "SkinlightLibrary.h"

namespace Skinlight
{
using FPoint = std::array<double, 3>;

/** `FMatrix::M`. */
using FRows = double[4][4];

/** An `FIntRect`: the maxima lie outside. */
struct FPixelRect
{
	int32_t MinX = 0, MinY = 0, MaxX = 0, MaxY = 0;

	bool IsEmpty() const { return MaxX <= MinX || MaxY <= MinY; }
	skinlight_rect Describe() const;
};

/** A camera, or a light's view. */
struct FViewpoint
{
	FViewpoint() = default;
	/** Only the rotation of `InView` counts. A camera's projection includes its jitter. */
	FViewpoint(const FPoint& InEye, const FRows& InView, const FRows& InProjection);

	FPoint Eye = {};
	FRows Rotation = {};
	FRows Projection = {};

	FPoint ToView(const FPoint& World) const;
	std::array<double, 4> ViewToClip(const FPoint& InView) const;

	/** For the library, in a world that starts at `Origin`, since floats cannot hold a large world's positions. */
	skinlight_camera Describe(const FPoint& Origin) const;
};

FPoint Subtract(const FPoint& A, const FPoint& B);
double Dot(const FPoint& A, const FPoint& B);
double Length(const FPoint& Vector);
void Store(const FPoint& Point, float (&Out)[3]);
} // namespace Skinlight
