#include "SkinlightSpace.h"

#include <cmath>

namespace Skinlight
{
skinlight_rect FPixelRect::Describe() const
{
	return {static_cast<uint32_t>(MinX), static_cast<uint32_t>(MinY), static_cast<uint32_t>(MaxX - MinX),
		static_cast<uint32_t>(MaxY - MinY)};
}

FViewpoint::FViewpoint(const FPoint& InEye, const FRows& InView, const FRows& InProjection) : Eye(InEye)
{
	for (size_t Row = 0; Row < 4; ++Row)
	{
		for (size_t Column = 0; Column < 4; ++Column)
		{
			Rotation[Row][Column] = Row < 3 && Column < 3 ? InView[Row][Column] : Row == Column ? 1.0 : 0.0;
			Projection[Row][Column] = InProjection[Row][Column];
		}
	}
}

FPoint FViewpoint::ToView(const FPoint& World) const
{
	const FPoint Offset = Subtract(World, Eye);
	const auto Along = [&](size_t Axis) { return Dot(Offset, {Rotation[0][Axis], Rotation[1][Axis], Rotation[2][Axis]}); };
	return {Along(0), Along(1), Along(2)};
}

std::array<double, 4> FViewpoint::ViewToClip(const FPoint& InView) const
{
	const auto Along = [&](size_t Axis)
	{
		return Dot(InView, {Projection[0][Axis], Projection[1][Axis], Projection[2][Axis]}) + Projection[3][Axis];
	};
	return {Along(0), Along(1), Along(2), Along(3)};
}

skinlight_camera FViewpoint::Describe(const FPoint& Origin) const
{
	skinlight_camera Camera = {};
	Camera.struct_size = sizeof Camera;
	// Rows that multiply row vectors lie in memory as columns that multiply column vectors do.
	Camera.matrix_layout = SKINLIGHT_MATRIX_LAYOUT_COLUMN_MAJOR;
	for (size_t Index = 0; Index < 16; ++Index)
	{
		Camera.view[Index] = static_cast<float>(Rotation[Index / 4][Index % 4]);
		Camera.projection[Index] = static_cast<float>(Projection[Index / 4][Index % 4]);
	}
	const FPoint Translation = ToView(Origin);
	for (size_t Axis = 0; Axis < 3; ++Axis)
	{
		Camera.view[12 + Axis] = static_cast<float>(Translation[Axis]);
	}
	Camera.depth_encoding = SKINLIGHT_DEPTH_ENCODING_ZERO_TO_ONE;
	// The engine keeps Direct3D's clip space on Vulkan too.
	Camera.y_direction = SKINLIGHT_Y_DIRECTION_UP;
	return Camera;
}

FPoint Subtract(const FPoint& A, const FPoint& B)
{
	return {A[0] - B[0], A[1] - B[1], A[2] - B[2]};
}

double Dot(const FPoint& A, const FPoint& B)
{
	return A[0] * B[0] + A[1] * B[1] + A[2] * B[2];
}

double Length(const FPoint& Vector)
{
	return std::sqrt(Dot(Vector, Vector));
}

void Store(const FPoint& Point, float (&Out)[3])
{
	for (size_t Axis = 0; Axis < 3; ++Axis)
	{
		Out[Axis] = static_cast<float>(Point[Axis]);
	}
}
} // namespace Skinlight
