#include "SkinlightRenderer.h"

#include "HAL/IConsoleManager.h"
#include "PrimitiveSceneProxy.h"
#include "RenderUtils.h"
#include "SceneInterface.h"
#include "SceneRendering.h"
#include "SceneUtils.h"

namespace Skinlight
{
static float ReadVariable(const TCHAR* Name)
{
	const IConsoleVariable* Variable = IConsoleManager::Get().FindConsoleVariable(Name, /*bTrackFrequentCalls=*/false);
	return Variable ? Variable->GetFloat() : 0.0f;
}

static uint8 WrittenStencil(const FPrimitiveSceneProxy& Proxy)
{
	const EStencilMask Mask = Proxy.GetStencilWriteMask();
	return static_cast<uint8>(Proxy.GetCustomDepthStencilValue() & (Mask < SM_1 ? 255 : 1 << (Mask - SM_1)));
}

FMarkedPrimitives FindMarkedPrimitives(const FSceneView& View, const FMaterials& Materials)
{
	FMarkedPrimitives Out;
	if (!View.bIsViewInfo || !View.Family->Scene)
	{
		return Out;
	}
	const FViewInfo& Info = static_cast<const FViewInfo&>(View);
	if (!Info.bHasCustomDepthPrimitives)
	{
		return Out;
	}
	const TConstArrayView<FPrimitiveSceneProxy*> Proxies = View.Family->Scene->GetPrimitiveSceneProxies();
	for (FSceneSetBitIterator Visible(Info.PrimitiveVisibilityMap); Visible; ++Visible)
	{
		const FPrimitiveViewRelevance& Relevance = Info.PrimitiveViewRelevanceMap[Visible.GetIndex()];
		if (!Relevance.bDrawRelevance || !Relevance.bRenderCustomDepth || !Relevance.bRenderInMainPass)
		{
			continue;
		}
		const FPrimitiveSceneProxy& Proxy = *Proxies[Visible.GetIndex()];
		if (Materials.IsSkin(WrittenStencil(Proxy)))
		{
			FMarkedPrimitive& Marked = Out.Primitives.emplace_back();
			Marked.Stencil = WrittenStencil(Proxy);
			Marked.Center = ToPoint(Proxy.GetBounds().Origin);
			Marked.Extent = ToPoint(Proxy.GetBounds().BoxExtent);
			Marked.bDisplaced = Proxy.IsFirstPerson();
			Marked.bSubsurfaceProfile = (Relevance.ShadingModelMask & (1 << MSM_SubsurfaceProfile)) != 0;
			Out.Ids.push_back(Proxy.GetPrimitiveComponentId());
		}
	}
	return Out;
}

FRendererState ReadRendererState(EShaderPlatform Platform)
{
	FRendererState State;
	State.bWritesStencil = GetCustomDepthMode() == ECustomDepthMode::EnabledWithStencil;
	State.bGBuffer = IsUsingGBuffers(Platform) && !Substrate::IsSubstrateEnabled();
	State.bEngineScatters = !IsForwardShadingEnabled(Platform) && ReadVariable(TEXT("r.SubsurfaceScattering")) != 0.0f
		&& ReadVariable(TEXT("r.SSS.Scale")) > 0.0f;
	return State;
}

uint32 ExpectedColorFormat()
{
	const float Setting = ReadVariable(TEXT("r.SceneColorFormat"));
	const bool bPacked = (Setting == 2.0f || Setting == 3.0f) && ReadVariable(TEXT("r.PostProcessing.PropagateAlpha")) == 0.0f;
	return GPixelFormats[bPacked ? PF_FloatR11G11B10 : Setting == 5.0f ? PF_A32B32G32R32F : PF_FloatRGBA].PlatformFormat;
}

FViewpoint ViewpointOf(const FSceneView& View)
{
	const FViewMatrices& Matrices = View.ViewMatrices;
	return FViewpoint(ToPoint(Matrices.GetViewOrigin()), Matrices.GetViewMatrix().M, Matrices.GetProjectionMatrix().M);
}
} // namespace Skinlight
