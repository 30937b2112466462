// The render graph's passes.
#pragma once

#include "Portable/SkinlightSession.h"
#include "SceneTexturesConfig.h"
#include "ScreenPass.h"

namespace Skinlight
{
/** What the plugin's shaders draw for scattering. */
struct FScatteringInputs
{
	FRDGTextureRef Depth = nullptr;
	FRDGTextureRef Matte = nullptr;
	FRDGTextureRef Albedo = nullptr;
	FRDGTextureRef Atlas = nullptr;
};

FRDGTextureRef CreateTarget(FRDGBuilder& GraphBuilder, const TCHAR* Name, FIntPoint Extent, EPixelFormat Format,
	ETextureCreateFlags Flags = ETextureCreateFlags::None);

/** Draws all the inputs but the atlas, for the job's materials and visible skin. */
FScatteringInputs AddInputsPass(FRDGBuilder& GraphBuilder, ERHIFeatureLevel::Type FeatureLevel, FIntRect ViewRect,
	const FSceneTextureUniformParameters& Scene, const FJob& Job, const FRendererState& Renderer, bool bWithAlbedo);

/** Puts the distances that the engine drew for a light's view into its tile of the atlas. */
void AddLightViewPass(FRDGBuilder& GraphBuilder, ERHIFeatureLevel::Type FeatureLevel, const FLightView& View,
	FRDGTextureRef Distances, FRDGTextureRef Atlas);

/** Copies the view rectangle to a new texture that a job can change in place. */
FScreenPassTexture AddColorCopyPass(FRDGBuilder& GraphBuilder, const FScreenPassTextureSlice& Color);

/** Fills in the job's textures and rectangle, and records it when the graph reaches this pass. */
void AddJobPass(FRDGBuilder& GraphBuilder, const std::shared_ptr<FSession>& Session, FJob Job,
	const FScreenPassTexture& Color, const FScatteringInputs& Inputs);

/** Comes after a family's jobs, whether it has any or not. */
void AddEndFramePass(FRDGBuilder& GraphBuilder, const std::shared_ptr<FSession>& Session);
} // namespace Skinlight
