// One effect on one view, in the engine's conventions. A job is recorded on the RHI thread, after the render graph and
// the view are gone, so it points into neither.
#pragma once

#include <memory>

#include "SkinlightLightPlan.h"
#include "SkinlightVisibleSkin.h"

namespace Skinlight
{
enum class EEffect
{
	Scattering,
	Bloom,
};

/** All of a job that decides its pipelines. */
struct FVariant
{
	FVariant(EEffect InEffect, const FOptions& InOptions, uint32_t InColorFormat, bool bInAlbedo = false);

	EEffect Effect;
	/** Those that decide no pipeline have their defaults. */
	FOptions Options;
	/** A `VkFormat` or `DXGI_FORMAT`. */
	uint32_t ColorFormat;
	bool bAlbedo;

	bool operator==(const FVariant&) const = default;
};

/**
 * Each texture is the `VkImage` or `ID3D12Resource*` of a 2D texture with one mip and one sample, or 0 for none. It is in
 * `ERHIAccess::RTV` before and after the job.
 */
struct FJob
{
	EEffect Effect = EEffect::Scattering;
	FOptions Options;
	float PreExposure = 1.0f;

	/** Changed in place, inside `ViewRect`. */
	uint64_t Color = 0;
	/** The `VkFormat` or `DXGI_FORMAT` of `Color`. */
	uint32_t ColorFormat = 0;
	/** The extent of every texture but the atlas. */
	uint32_t Width = 0, Height = 0;
	FPixelRect ViewRect;

	// Scattering alone uses the rest.

	/** The outputs of SkinlightInputs.usf. Albedo is optional. */
	uint64_t Depth = 0, Matte = 0, Albedo = 0;
	std::shared_ptr<const FMaterials> Materials;
	FViewpoint Camera;
	FVisibleSkin Skin;
	/** Null for no transmittance. */
	std::shared_ptr<const FLightPlan> Lights;
	/** The output of SkinlightLightView.usf, for every view in `Lights`. */
	uint64_t Atlas = 0;
};

/** A job for `skinlight_prepare`, which needs every pipeline that a job of this variant can. Its textures are not real. */
FJob MakeStandIn(const FLibrary& Library, const FVariant& Variant);

/** Hands the job's frame to `Call`, which records or prepares it. */
skinlight_result WithFrame(const FLibrary& Library, skinlight_api Api, const FJob& Job,
	const std::function<skinlight_result(const skinlight_frame&)>& Call);
} // namespace Skinlight
