// Places the effects in each view's frame.
#pragma once

#include "Portable/SkinlightSession.h"
#include "SceneViewExtension.h"
#include "SkinlightSubjects.h"

class FSkinlightViewExtension final : public FSceneViewExtensionBase
{
public:
	FSkinlightViewExtension(const FAutoRegister& AutoRegister, std::shared_ptr<Skinlight::FSession> InSession);

	/** On the game thread. Frames already under way keep the old materials. */
	void SetMaterials(Skinlight::FMaterials InMaterials);

	/** One for each format that upscalers give. Which one it is shows too late to leave the engine's bloom on. */
	static std::array<Skinlight::FVariant, 2> BloomVariants(const Skinlight::FOptions& Options);

	virtual void BeginRenderViewFamily(FSceneViewFamily& Family) override;
	virtual void PreRenderView_RenderThread(FRDGBuilder& GraphBuilder, FSceneView& View) override;
	virtual void SubscribeToPostProcessingPass(EPostProcessingPass Pass, const FSceneView& View,
		FPostProcessingPassDelegateArray& Callbacks, bool bIsPassEnabled) override;
	virtual void PostRenderViewFamily_RenderThread(FRDGBuilder& GraphBuilder, FSceneViewFamily& Family) override;

protected:
	virtual bool IsActiveThisFrame_Internal(const FSceneViewExtensionContext& Context) const override;

private:
	FScreenPassTexture Scatter(FRDGBuilder& GraphBuilder, const FSceneView& View, const FPostProcessMaterialInputs& Inputs);
	FScreenPassTexture Bloom(FRDGBuilder& GraphBuilder, const FSceneView& View, const FPostProcessMaterialInputs& Inputs,
		Skinlight::FOptions Options);

	/** Finds the view's skin, warns of any that is left out, and tells the tracker of the rest. */
	Skinlight::FVisibleSkin FindSkin(const FSceneView& View, FIntRect ViewRect, const Skinlight::FRendererState& Renderer);

	const std::shared_ptr<Skinlight::FSession> Session;
	Skinlight::FSubjectTracker Tracker;
	/** The render thread's. */
	std::shared_ptr<const Skinlight::FMaterials> Materials;
};
