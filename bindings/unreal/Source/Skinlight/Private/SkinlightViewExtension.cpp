#include "SkinlightViewExtension.h"

#include "PostProcess/PostProcessMaterialInputs.h"
#include "RenderUtils.h"
#include "RenderingThread.h"
#include "SceneManagement.h"
#include "SceneView.h"
#include "SkinlightConsole.h"
#include "SkinlightFrame.h"
#include "SkinlightLightViews.h"
#include "SkinlightLights.h"
#include "SkinlightPasses.h"
#include "SkinlightRenderer.h"

namespace
{
bool IsLit(const FSceneViewFamily& Family)
{
	const FEngineShowFlags& Flags = Family.EngineShowFlags;
	return Family.GetFeatureLevel() >= ERHIFeatureLevel::SM5 && Flags.Lighting && Flags.PostProcessing && !Flags.HitProxies;
}

/** The path tracer scatters light itself. */
bool CanScatter(const FSceneViewFamily& Family)
{
	return IsLit(Family) && !Family.EngineShowFlags.PathTracing;
}

bool IsCapture(const FSceneView* View)
{
	return View->bIsSceneCapture || View->bIsReflectionCapture || View->bIsPlanarReflection;
}

Skinlight::FJob MakeJob(Skinlight::EEffect Effect, const Skinlight::FOptions& Options, const FSceneView& View)
{
	Skinlight::FJob Job;
	Job.Effect = Effect;
	Job.Options = Options;
	Job.PreExposure = View.State ? View.State->GetPreExposure() : 1.0f;
	return Job;
}

/** A scene texture that was not drawn in this frame is a small placeholder. */
bool Matches(FRDGTextureRef Texture, FRDGTextureRef Color)
{
	return Texture && Texture->Desc.Extent == Color->Desc.Extent;
}
} // namespace

FSkinlightViewExtension::FSkinlightViewExtension(
	const FAutoRegister& AutoRegister, std::shared_ptr<Skinlight::FSession> InSession)
	: FSceneViewExtensionBase(AutoRegister), Session(MoveTemp(InSession))
{
}

void FSkinlightViewExtension::SetMaterials(Skinlight::FMaterials InMaterials)
{
	const auto Self = StaticCastSharedRef<FSkinlightViewExtension>(AsShared());
	const auto Shared = std::make_shared<const Skinlight::FMaterials>(MoveTemp(InMaterials));
	ENQUEUE_RENDER_COMMAND(SkinlightSetMaterials)([Self, Shared](FRHICommandListImmediate&) { Self->Materials = Shared; });
}

std::array<Skinlight::FVariant, 2> FSkinlightViewExtension::BloomVariants(const Skinlight::FOptions& Options)
{
	return {{{Skinlight::EEffect::Bloom, Options, GPixelFormats[PF_FloatRGBA].PlatformFormat},
		{Skinlight::EEffect::Bloom, Options, GPixelFormats[PF_FloatR11G11B10].PlatformFormat}}};
}

bool FSkinlightViewExtension::IsActiveThisFrame_Internal(const FSceneViewExtensionContext&) const
{
	return Session->IsUsable();
}

void FSkinlightViewExtension::BeginRenderViewFamily(FSceneViewFamily& Family)
{
	Skinlight::FFrameData& Frame = *Family.GetOrCreateExtentionData<Skinlight::FFrameData>();
	const Skinlight::FOptions Options = Skinlight::ReadConsole();
	if (!Family.Scene || !CanScatter(Family) || Family.Views.ContainsByPredicate(IsCapture))
	{
		return;
	}
	const Skinlight::FFamilySubjects Skin = Tracker.Gather(Family);
	if (Skin.Subjects.empty() || !Options.WantsTransmittance())
	{
		return;
	}
	if (!ShouldForceFullDepthPass(Family.GetShaderPlatform()))
	{
		Session->LogOnce(SKINLIGHT_LOG_LEVEL_WARNING,
			"Transmittance is off, since light views need a full depth prepass: turn on DBuffer Decals or Nanite.");
		return;
	}

	std::vector<Skinlight::FViewpoint> Cameras;
	for (const FSceneView* View : Family.Views)
	{
		Cameras.push_back(Skinlight::ViewpointOf(*View));
	}
	Skinlight::FLightPlan Plan = Skinlight::PlanLights(Session->Library, Options, Cameras, Skin.Subjects, Skinlight::GatherLights(Family));
	if (!Plan.Lights.empty())
	{
		Frame.Atlas = Skinlight::AddLightViews(Family, MoveTemp(Plan), Skin.Primitives);
	}
}

void FSkinlightViewExtension::PreRenderView_RenderThread(FRDGBuilder&, FSceneView& View)
{
	const Skinlight::FFrameData* Frame = View.Family->GetExtentionData<Skinlight::FFrameData>();
	const Skinlight::FOptions Console = Skinlight::ReadConsole();
	if (!Frame || !IsLit(*View.Family) || !Session->CanBloom(Console))
	{
		return;
	}
	// The engine has blended the volumes into this, and set it to 0 if a show flag or r.BloomQuality turns bloom off.
	float& EngineIntensity = View.FinalPostProcessSettings.BloomIntensity;
	const Skinlight::FOptions Options = Console.WithVolumeBloom(EngineIntensity);
	if (!Options.WantsBloom())
	{
		return;
	}
	bool bReady = true;
	for (const Skinlight::FVariant& Variant : BloomVariants(Options))
	{
		bReady &= View.bIsOfflineRender || Session->IsReady(Variant);
	}
	if (bReady)
	{
		Frame->Blooms.Add(&View, Options);
		EngineIntensity = 0.0f;
	}
}

void FSkinlightViewExtension::SubscribeToPostProcessingPass(EPostProcessingPass Pass, const FSceneView& View,
	FPostProcessingPassDelegateArray& Callbacks, bool)
{
	// Here colour still has depth's resolution and jitter.
	if (Pass == EPostProcessingPass::BeforeDOF && CanScatter(*View.Family) && Materials && Skinlight::ReadConsole().WantsScattering())
	{
		Callbacks.Add(FPostProcessingPassDelegate::CreateRaw(this, &FSkinlightViewExtension::Scatter));
	}
	// This follows the temporal upscaler and precedes the tonemapper, with motion blur on or off.
	const Skinlight::FFrameData* Frame = View.Family->GetExtentionData<Skinlight::FFrameData>();
	if (Pass == EPostProcessingPass::MotionBlur && Frame && Frame->Blooms.Contains(&View))
	{
		Callbacks.Add(FPostProcessingPassDelegate::CreateRaw(this, &FSkinlightViewExtension::Bloom, Frame->Blooms[&View]));
	}
}

void FSkinlightViewExtension::PostRenderViewFamily_RenderThread(FRDGBuilder& GraphBuilder, FSceneViewFamily&)
{
	Skinlight::AddEndFramePass(GraphBuilder, Session);
}

Skinlight::FVisibleSkin FSkinlightViewExtension::FindSkin(
	const FSceneView& View, FIntRect ViewRect, const Skinlight::FRendererState& Renderer)
{
	const Skinlight::FMarkedPrimitives Marked = Skinlight::FindMarkedPrimitives(View, *Materials);
	const Skinlight::FVisibleSkin Skin = Skinlight::FindVisibleSkin(
		*Materials, Marked.Primitives, Renderer, Skinlight::ViewpointOf(View), Skinlight::ToPixelRect(ViewRect));
	if (Skin.Warning)
	{
		Session->LogOnce(SKINLIGHT_LOG_LEVEL_WARNING, Skin.Warning);
	}
	for (size_t Index = 0; Index < Marked.Ids.size() && !IsCapture(&View); ++Index)
	{
		const Skinlight::FMarkedPrimitive& Primitive = Marked.Primitives[Index];
		const bool bLeftToEngine = Primitive.bSubsurfaceProfile && Renderer.bEngineScatters;
		if (Skin.Skin.Contains(Primitive.Stencil & Materials->StencilMask) && !bLeftToEngine && !Primitive.bDisplaced)
		{
			Tracker.Report(Marked.Ids[Index], Primitive.bSubsurfaceProfile);
		}
	}
	return Skin;
}

FScreenPassTexture FSkinlightViewExtension::Scatter(
	FRDGBuilder& GraphBuilder, const FSceneView& View, const FPostProcessMaterialInputs& Inputs)
{
	const FScreenPassTextureSlice Input = Inputs.GetInput(EPostProcessMaterialInput::SceneColor);
	const FRDGTextureRef Source = Input.TextureSRV->Desc.Texture;
	Skinlight::FRendererState Renderer = Skinlight::ReadRendererState(View.GetShaderPlatform());
	Skinlight::FJob Job = MakeJob(Skinlight::EEffect::Scattering, Skinlight::ReadConsole(), View);
	Job.Skin = FindSkin(View, Input.ViewRect, Renderer);

	const FSceneTextureUniformParameters* Scene =
		Inputs.SceneTextures.SceneTextures ? Inputs.SceneTextures.SceneTextures->GetParameters().GetContents() : nullptr;
	if (Job.Skin.Rect.IsEmpty() || !Scene || !Matches(Scene->SceneDepthTexture, Source) || !Matches(Scene->CustomDepthTexture, Source)
		|| !Scene->CustomStencilTexture || !Matches(Scene->CustomStencilTexture->Desc.Texture, Source))
	{
		return Inputs.ReturnUntouchedSceneColorForPostProcessing(GraphBuilder);
	}
	Renderer.bGBuffer = Renderer.bGBuffer && Matches(Scene->GBufferBTexture, Source) && Matches(Scene->GBufferCTexture, Source)
		&& Matches(Scene->GBufferDTexture, Source);
	const bool bWithAlbedo = Job.Options.Albedo != 0 && Renderer.bGBuffer;
	// A film's frame waits for its pipelines. A game's goes without.
	if (!View.bIsOfflineRender
		&& !Session->IsReady({Job.Effect, Job.Options, GPixelFormats[Source->Desc.Format].PlatformFormat, bWithAlbedo}))
	{
		return Inputs.ReturnUntouchedSceneColorForPostProcessing(GraphBuilder);
	}

	Job.Materials = Materials;
	Job.Camera = Skinlight::ViewpointOf(View);
	const bool bInPlace = EnumHasAnyFlags(Source->Desc.Flags, ETextureCreateFlags::RenderTargetable)
		&& !Source->Desc.IsTextureArray() && Source->Desc.NumMips == 1;
	const FScreenPassTexture Color =
		bInPlace ? FScreenPassTexture(Source, Input.ViewRect) : Skinlight::AddColorCopyPass(GraphBuilder, Input);
	Skinlight::FScatteringInputs Drawn =
		Skinlight::AddInputsPass(GraphBuilder, View.GetFeatureLevel(), Color.ViewRect, *Scene, Job, Renderer, bWithAlbedo);
	const Skinlight::FFrameData* Frame = View.Family->GetExtentionData<Skinlight::FFrameData>();
	if (Frame && Frame->Atlas && Frame->Atlas->ViewsToDraw == 0)
	{
		Job.Lights = Frame->Atlas->Plan;
		Drawn.Atlas = Frame->Atlas->Texture;
	}
	Skinlight::AddJobPass(GraphBuilder, Session, MoveTemp(Job), Color, Drawn);
	return Color;
}

FScreenPassTexture FSkinlightViewExtension::Bloom(
	FRDGBuilder& GraphBuilder, const FSceneView& View, const FPostProcessMaterialInputs& Inputs, Skinlight::FOptions Options)
{
	// Never in place: the input may be the upscaler's history.
	const FScreenPassTexture Color =
		Skinlight::AddColorCopyPass(GraphBuilder, Inputs.GetInput(EPostProcessMaterialInput::SceneColor));
	Skinlight::AddJobPass(GraphBuilder, Session, MakeJob(Skinlight::EEffect::Bloom, Options, View), Color, {});

	// If this is the last pass, the engine names the texture to end in.
	FPostProcessMaterialInputs Outputs = Inputs;
	Outputs.SetInput(GraphBuilder, EPostProcessMaterialInput::SceneColor, Color);
	return Outputs.ReturnUntouchedSceneColorForPostProcessing(GraphBuilder);
}
