// Follows the components that the renderer has drawn as skin. The game thread needs them for the light views, and has
// no quick way to find them by their stencil.
#pragma once

#include "CoreMinimal.h"
#include "Portable/SkinlightLightPlan.h"
#include "PrimitiveComponentId.h"
#include "UObject/WeakObjectPtrTemplates.h"

class FSceneViewFamily;
class UPrimitiveComponent;

namespace Skinlight
{
struct FFamilySubjects
{
	std::vector<FSubject> Subjects;
	TSet<FPrimitiveComponentId> Primitives;
};

class FSubjectTracker
{
public:
	/** On the render thread. */
	void Report(FPrimitiveComponentId Id, bool bSubsurfaceProfile);

	/** The skin of a family's scene that was drawn lately, where it is now. On the game thread. */
	FFamilySubjects Gather(const FSceneViewFamily& Family);

private:
	struct FTracked
	{
		TWeakObjectPtr<UPrimitiveComponent> Component;
		bool bSubsurfaceProfile = false;
		uint64 LastDrawn = 0;
	};

	void TakeReports();

	FCriticalSection ReportsMutex;
	TMap<FPrimitiveComponentId, bool> Reports;

	TMap<FPrimitiveComponentId, FTracked> Tracked;
	/** Counts families and not frames, since an editor's viewport may rest for any number of frames. */
	uint64 Now = 0;
};
} // namespace Skinlight
