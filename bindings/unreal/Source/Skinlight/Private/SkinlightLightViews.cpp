#include "SkinlightLightViews.h"

#include "Rendering/CustomRenderPass.h"
#include "SceneInterface.h"
#include "SkinlightPasses.h"

namespace Skinlight
{
namespace
{
class FLightViewPass final : public FCustomRenderPassBase
{
public:
	IMPLEMENT_CUSTOM_RENDER_PASS(FSkinlightLightViewPass);

	FLightViewPass(std::shared_ptr<FLightAtlas> InAtlas, const FLightView& InView, ERHIFeatureLevel::Type InFeatureLevel)
		// The engine packs `DeviceDepth` into bytes. `SceneDepth` is a float.
		: FCustomRenderPassBase(InView.bSkinOnly ? TEXT("Skinlight skin") : TEXT("Skinlight shade"), ERenderMode::DepthPass,
			ERenderOutput::SceneDepth, FIntPoint(InView.Tile.MaxX - InView.Tile.MinX, InView.Tile.MaxY - InView.Tile.MinY))
		, Atlas(MoveTemp(InAtlas))
		, View(InView)
		, FeatureLevel(InFeatureLevel)
	{
	}

private:
	virtual void OnPreRender(FRDGBuilder& GraphBuilder) override
	{
		RenderTargetTexture = CreateTarget(GraphBuilder, TEXT("Skinlight.LightView"), RenderTargetSize, PF_R32_FLOAT);
	}

	virtual void OnPostRender(FRDGBuilder& GraphBuilder) override
	{
		if (!Atlas->Texture)
		{
			const FIntPoint Extent(Atlas->Plan->AtlasWidth, Atlas->Plan->AtlasHeight);
			Atlas->Texture = CreateTarget(GraphBuilder, TEXT("Skinlight.LightAtlas"), Extent, PF_R32_FLOAT);
		}
		AddLightViewPass(GraphBuilder, FeatureLevel, View, RenderTargetTexture, Atlas->Texture);
		--Atlas->ViewsToDraw;
	}

	const std::shared_ptr<FLightAtlas> Atlas;
	const FLightView View;
	const ERHIFeatureLevel::Type FeatureLevel;
};

FMatrix ToMatrix(const FRows& Rows)
{
	FMatrix Matrix;
	FMemory::Memcpy(Matrix.M, Rows, sizeof Matrix.M);
	return Matrix;
}
} // namespace

std::shared_ptr<FLightAtlas> AddLightViews(const FSceneViewFamily& Family, FLightPlan Plan, const TSet<FPrimitiveComponentId>& Skin)
{
	const std::shared_ptr<FLightAtlas> Atlas = std::make_shared<FLightAtlas>();
	Atlas->Plan = std::make_shared<const FLightPlan>(MoveTemp(Plan));
	for (const FPlannedLight& Light : Atlas->Plan->Lights)
	{
		for (const FLightView& View : Light.Views)
		{
			FSceneInterface::FCustomRenderPassRendererInput Input;
			Input.ViewLocation = FVector(View.Viewpoint.Eye[0], View.Viewpoint.Eye[1], View.Viewpoint.Eye[2]);
			Input.ViewRotationMatrix = ToMatrix(View.Viewpoint.Rotation);
			Input.ProjectionMatrix = ToMatrix(View.Viewpoint.Projection);
			Input.ViewActor = Family.Views[0]->ViewActor;
			if (View.bSkinOnly)
			{
				Input.ShowOnlyPrimitives = Skin;
			}
			// The renderer deletes the passes that the scene accepts.
			Input.CustomRenderPass = new FLightViewPass(Atlas, View, Family.GetFeatureLevel());
			if (!Family.Scene->AddCustomRenderPass(&Family, Input))
			{
				delete Input.CustomRenderPass;
			}
			++Atlas->ViewsToDraw;
		}
	}
	return Atlas;
}
} // namespace Skinlight
