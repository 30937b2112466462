// What the engine's renderer is doing. SkinlightRenderer.cpp alone reads the renderer's private headers.
#pragma once

#include "CoreMinimal.h"
#include "Portable/SkinlightVisibleSkin.h"
#include "PrimitiveComponentId.h"
#include "RHIShaderPlatform.h"

class FSceneView;

namespace Skinlight
{
/** Two lists with one order. */
struct FMarkedPrimitives
{
	std::vector<FMarkedPrimitive> Primitives;
	std::vector<FPrimitiveComponentId> Ids;
};

/** The skin that a view draws, after frustum and occlusion culling. On the render thread, after visibility. */
FMarkedPrimitives FindMarkedPrimitives(const FSceneView& View, const FMaterials& Materials);

FRendererState ReadRendererState(EShaderPlatform Platform);

/** The `VkFormat` or `DXGI_FORMAT` that scene colour has with the present console variables. */
uint32 ExpectedColorFormat();

FViewpoint ViewpointOf(const FSceneView& View);

inline FPoint ToPoint(const FVector& Vector)
{
	return {Vector.X, Vector.Y, Vector.Z};
}

inline FPixelRect ToPixelRect(const FIntRect& Rect)
{
	return {Rect.Min.X, Rect.Min.Y, Rect.Max.X, Rect.Max.Y};
}
} // namespace Skinlight
