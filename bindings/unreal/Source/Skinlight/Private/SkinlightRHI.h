// All that depends on the RHI in use.
#pragma once

#include "CoreMinimal.h"
#include "Portable/SkinlightSession.h"
#include "RHIResources.h"

class FRHICommandListImmediate;

namespace Skinlight
{
/** Those of an `FJob`. Any but `Color` may be null. */
struct FJobTextures
{
	FTextureRHIRef Color, Depth, Matte, Albedo, Atlas;
};

FDevice DescribeDevice();

/** Records a job between the commands so far and the next. Its textures are in `ERHIAccess::RTV`. */
void EnqueueJob(FRHICommandListImmediate& RHICmdList, const std::shared_ptr<FSession>& Session, const FJob& Job,
	const FJobTextures& Textures);
} // namespace Skinlight
