#include "SkinlightPasses.h"

#include "DataDrivenShaderPlatformInfo.h"
#include "GlobalShader.h"
#include "PixelShaderUtils.h"
#include "RenderGraphUtils.h"
#include "ShaderCompilerCore.h"
#include "ShaderParameterStruct.h"
#include "SkinlightRHI.h"
#include "SkinlightRenderer.h"

class FSkinlightInputsPS : public FGlobalShader
{
public:
	DECLARE_GLOBAL_SHADER(FSkinlightInputsPS);
	SHADER_USE_PARAMETER_STRUCT(FSkinlightInputsPS, FGlobalShader);

	class FWithGBuffer : SHADER_PERMUTATION_BOOL("WITH_GBUFFER");
	class FWithAlbedo : SHADER_PERMUTATION_BOOL("WITH_ALBEDO");
	using FPermutationDomain = TShaderPermutationDomain<FWithGBuffer, FWithAlbedo>;

	BEGIN_SHADER_PARAMETER_STRUCT(FParameters, )
		SHADER_PARAMETER(FUintVector4, SkinLow)
		SHADER_PARAMETER(FUintVector4, SkinHigh)
		SHADER_PARAMETER(FUintVector4, ProfileOnlyLow)
		SHADER_PARAMETER(FUintVector4, ProfileOnlyHigh)
		SHADER_PARAMETER(FIntVector4, ViewBounds)
		SHADER_PARAMETER(uint32, StencilMask)
		SHADER_PARAMETER(uint32, EngineScatters)
		SHADER_PARAMETER_RDG_TEXTURE(Texture2D, SceneDepthTexture)
		SHADER_PARAMETER_RDG_TEXTURE(Texture2D, CustomDepthTexture)
		SHADER_PARAMETER_RDG_TEXTURE_SRV(Texture2D<uint2>, CustomStencilTexture)
		SHADER_PARAMETER_RDG_TEXTURE(Texture2D, GBufferBTexture)
		SHADER_PARAMETER_RDG_TEXTURE(Texture2D, GBufferCTexture)
		SHADER_PARAMETER_RDG_TEXTURE(Texture2D, GBufferDTexture)
		RENDER_TARGET_BINDING_SLOTS()
	END_SHADER_PARAMETER_STRUCT()

	static bool ShouldCompilePermutation(const FGlobalShaderPermutationParameters& Parameters)
	{
		const FPermutationDomain Permutation(Parameters.PermutationId);
		return IsFeatureLevelSupported(Parameters.Platform, ERHIFeatureLevel::SM5)
			&& (Permutation.Get<FWithGBuffer>() || !Permutation.Get<FWithAlbedo>());
	}

	static void ModifyCompilationEnvironment(
		const FGlobalShaderPermutationParameters& Parameters, FShaderCompilerEnvironment& OutEnvironment)
	{
		FGlobalShader::ModifyCompilationEnvironment(Parameters, OutEnvironment);
		OutEnvironment.SetRenderTargetOutputFormat(0, PF_R32_FLOAT);
	}
};

IMPLEMENT_GLOBAL_SHADER(FSkinlightInputsPS, "/Plugin/Skinlight/Private/SkinlightInputs.usf", "MainPS", SF_Pixel);

class FSkinlightLightViewPS : public FGlobalShader
{
public:
	DECLARE_GLOBAL_SHADER(FSkinlightLightViewPS);
	SHADER_USE_PARAMETER_STRUCT(FSkinlightLightViewPS, FGlobalShader);

	BEGIN_SHADER_PARAMETER_STRUCT(FParameters, )
		SHADER_PARAMETER(FVector4f, ToDepth)
		SHADER_PARAMETER(FIntPoint, Corner)
		SHADER_PARAMETER_RDG_TEXTURE(Texture2D, DistanceTexture)
		RENDER_TARGET_BINDING_SLOTS()
	END_SHADER_PARAMETER_STRUCT()

	static bool ShouldCompilePermutation(const FGlobalShaderPermutationParameters& Parameters)
	{
		return IsFeatureLevelSupported(Parameters.Platform, ERHIFeatureLevel::SM5);
	}

	static void ModifyCompilationEnvironment(
		const FGlobalShaderPermutationParameters& Parameters, FShaderCompilerEnvironment& OutEnvironment)
	{
		FGlobalShader::ModifyCompilationEnvironment(Parameters, OutEnvironment);
		OutEnvironment.SetRenderTargetOutputFormat(0, PF_R32_FLOAT);
	}
};

IMPLEMENT_GLOBAL_SHADER(FSkinlightLightViewPS, "/Plugin/Skinlight/Private/SkinlightLightView.usf", "MainPS", SF_Pixel);

BEGIN_SHADER_PARAMETER_STRUCT(FSkinlightJobParameters, )
	RDG_TEXTURE_ACCESS(Color, ERHIAccess::RTV)
	RDG_TEXTURE_ACCESS(Depth, ERHIAccess::RTV)
	RDG_TEXTURE_ACCESS(Matte, ERHIAccess::RTV)
	RDG_TEXTURE_ACCESS(Albedo, ERHIAccess::RTV)
	RDG_TEXTURE_ACCESS(Atlas, ERHIAccess::RTV)
END_SHADER_PARAMETER_STRUCT()

namespace Skinlight
{
FRDGTextureRef CreateTarget(FRDGBuilder& GraphBuilder, const TCHAR* Name, FIntPoint Extent, EPixelFormat Format,
	ETextureCreateFlags Flags)
{
	Flags |= ETextureCreateFlags::ShaderResource | ETextureCreateFlags::RenderTargetable;
	return GraphBuilder.CreateTexture(FRDGTextureDesc::Create2D(Extent, Format, FClearValueBinding::Black, Flags), Name);
}

static FRHITexture* Use(FRDGTextureRef Texture)
{
	if (!Texture)
	{
		return nullptr;
	}
	Texture->MarkResourceAsUsed();
	return Texture->GetRHI();
}

static FUintVector4 HalfOf(const FStencilSet& Set, size_t First)
{
	return FUintVector4(Set.Words[First], Set.Words[First + 1], Set.Words[First + 2], Set.Words[First + 3]);
}

FScatteringInputs AddInputsPass(FRDGBuilder& GraphBuilder, ERHIFeatureLevel::Type FeatureLevel, FIntRect ViewRect,
	const FSceneTextureUniformParameters& Scene, const FJob& Job, const FRendererState& Renderer, bool bWithAlbedo)
{
	const FIntPoint Extent = Scene.SceneDepthTexture->Desc.Extent;
	FScatteringInputs Out;
	Out.Depth = CreateTarget(GraphBuilder, TEXT("Skinlight.Depth"), Extent, PF_R32_FLOAT);
	Out.Matte = CreateTarget(GraphBuilder, TEXT("Skinlight.Matte"), Extent, PF_R8G8);

	FSkinlightInputsPS::FParameters* Parameters = GraphBuilder.AllocParameters<FSkinlightInputsPS::FParameters>();
	Parameters->SkinLow = HalfOf(Job.Skin.Skin, 0);
	Parameters->SkinHigh = HalfOf(Job.Skin.Skin, 4);
	Parameters->ProfileOnlyLow = HalfOf(Job.Skin.ProfileOnly, 0);
	Parameters->ProfileOnlyHigh = HalfOf(Job.Skin.ProfileOnly, 4);
	Parameters->ViewBounds = FIntVector4(ViewRect.Min.X, ViewRect.Min.Y, ViewRect.Max.X - 1, ViewRect.Max.Y - 1);
	Parameters->StencilMask = Job.Materials->StencilMask;
	Parameters->EngineScatters = Renderer.bEngineScatters ? 1 : 0;
	Parameters->SceneDepthTexture = Scene.SceneDepthTexture;
	Parameters->CustomDepthTexture = Scene.CustomDepthTexture;
	Parameters->CustomStencilTexture = Scene.CustomStencilTexture;
	// A permutation that does not read these does not bind them.
	Parameters->GBufferBTexture = Scene.GBufferBTexture;
	Parameters->GBufferCTexture = Scene.GBufferCTexture;
	Parameters->GBufferDTexture = Scene.GBufferDTexture;
	Parameters->RenderTargets[0] = FRenderTargetBinding(Out.Depth, ERenderTargetLoadAction::ENoAction);
	Parameters->RenderTargets[1] = FRenderTargetBinding(Out.Matte, ERenderTargetLoadAction::ENoAction);
	if (bWithAlbedo)
	{
		Out.Albedo = CreateTarget(GraphBuilder, TEXT("Skinlight.Albedo"), Extent, PF_R8G8B8A8, ETextureCreateFlags::SRGB);
		Parameters->RenderTargets[2] = FRenderTargetBinding(Out.Albedo, ERenderTargetLoadAction::ENoAction);
	}

	FSkinlightInputsPS::FPermutationDomain Permutation;
	Permutation.Set<FSkinlightInputsPS::FWithGBuffer>(Renderer.bGBuffer);
	Permutation.Set<FSkinlightInputsPS::FWithAlbedo>(bWithAlbedo);
	const FGlobalShaderMap* ShaderMap = GetGlobalShaderMap(FeatureLevel);
	const TShaderMapRef<FSkinlightInputsPS> Shader(ShaderMap, Permutation);
	FPixelShaderUtils::AddFullscreenPass(GraphBuilder, ShaderMap, RDG_EVENT_NAME("Skinlight inputs"), Shader, Parameters, ViewRect);
	return Out;
}

void AddLightViewPass(FRDGBuilder& GraphBuilder, ERHIFeatureLevel::Type FeatureLevel, const FLightView& View,
	FRDGTextureRef Distances, FRDGTextureRef Atlas)
{
	const FIntRect Tile(View.Tile.MinX, View.Tile.MinY, View.Tile.MaxX, View.Tile.MaxY);
	FSkinlightLightViewPS::FParameters* Parameters = GraphBuilder.AllocParameters<FSkinlightLightViewPS::FParameters>();
	Parameters->ToDepth = FVector4f(View.ToDepth[0], View.ToDepth[1], View.ToDepth[2], View.ToDepth[3]);
	Parameters->Corner = Tile.Min;
	Parameters->DistanceTexture = Distances;
	Parameters->RenderTargets[0] = FRenderTargetBinding(Atlas, GetLoadActionIfProduced(Atlas, ERenderTargetLoadAction::EClear));

	const FGlobalShaderMap* ShaderMap = GetGlobalShaderMap(FeatureLevel);
	const TShaderMapRef<FSkinlightLightViewPS> Shader(ShaderMap);
	FPixelShaderUtils::AddFullscreenPass(GraphBuilder, ShaderMap, RDG_EVENT_NAME("Skinlight light view"), Shader, Parameters, Tile);
}

FScreenPassTexture AddColorCopyPass(FRDGBuilder& GraphBuilder, const FScreenPassTextureSlice& Color)
{
	const FRDGTextureRef Source = Color.TextureSRV->Desc.Texture;
	const FRDGTextureRef Copy = CreateTarget(GraphBuilder, TEXT("Skinlight.Color"), Source->Desc.Extent, Source->Desc.Format);
	FRHICopyTextureInfo Info;
	Info.SourceSliceIndex = Color.TextureSRV->Desc.FirstArraySlice;
	Info.SourcePosition = Info.DestPosition = FIntVector(Color.ViewRect.Min.X, Color.ViewRect.Min.Y, 0);
	Info.Size = FIntVector(Color.ViewRect.Width(), Color.ViewRect.Height(), 1);
	AddCopyTexturePass(GraphBuilder, Source, Copy, Info);
	return FScreenPassTexture(Copy, Color.ViewRect);
}

void AddJobPass(FRDGBuilder& GraphBuilder, const std::shared_ptr<FSession>& Session, FJob Job,
	const FScreenPassTexture& Color, const FScatteringInputs& Inputs)
{
	Job.ColorFormat = GPixelFormats[Color.Texture->Desc.Format].PlatformFormat;
	Job.Width = Color.Texture->Desc.Extent.X;
	Job.Height = Color.Texture->Desc.Extent.Y;
	Job.ViewRect = ToPixelRect(Color.ViewRect);

	FSkinlightJobParameters* Parameters = GraphBuilder.AllocParameters<FSkinlightJobParameters>();
	Parameters->Color = Color.Texture;
	Parameters->Depth = Inputs.Depth;
	Parameters->Matte = Inputs.Matte;
	Parameters->Albedo = Inputs.Albedo;
	Parameters->Atlas = Inputs.Atlas;
	GraphBuilder.AddPass(RDG_EVENT_NAME("Skinlight %s", Job.Effect == EEffect::Bloom ? TEXT("bloom") : TEXT("scattering")),
		Parameters, ERDGPassFlags::Raster | ERDGPassFlags::SkipRenderPass | ERDGPassFlags::NeverCull,
		[Session, Job, Target = Color.Texture, Inputs](FRHICommandListImmediate& RHICmdList)
		{
			EnqueueJob(RHICmdList, Session, Job,
				{Use(Target), Use(Inputs.Depth), Use(Inputs.Matte), Use(Inputs.Albedo), Use(Inputs.Atlas)});
		});
}

void AddEndFramePass(FRDGBuilder& GraphBuilder, const std::shared_ptr<FSession>& Session)
{
	GraphBuilder.AddPass(RDG_EVENT_NAME("Skinlight end of frame"), ERDGPassFlags::NeverCull,
		[Session](FRHICommandListImmediate& RHICmdList)
		{
			if (std::function<void()> Upkeep = Session->EndFrame())
			{
				RHICmdList.EnqueueLambda([Work = MoveTemp(Upkeep)](FRHICommandListImmediate&) { Work(); });
			}
		});
}
} // namespace Skinlight
