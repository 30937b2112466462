#include "SkinlightSubjects.h"

#include "Components/PrimitiveComponent.h"
#include "Misc/ScopeLock.h"
#include "SceneView.h"
#include "SkinlightRenderer.h"
#include "SkinlightSettings.h"
#include "UObject/UObjectHash.h"

namespace Skinlight
{
/** Skin keeps its light views for this many families after it was last drawn, so that a passing pillar costs no glow. */
static constexpr uint64 Memory = 60;

static void AddSubjects(const UPrimitiveComponent& Component, bool bSubsurfaceProfile, std::vector<FSubject>& Out)
{
	const USkinlightSettings& Settings = *GetDefault<USkinlightSettings>();
	const uint8 Channels = GetLightingChannelMaskForStruct(Component.LightingChannels);
	const size_t Before = Out.size();
	for (const FName Socket : Settings.FocusSockets)
	{
		if (Component.DoesSocketExist(Socket))
		{
			const double Radius = Settings.FocusRadius * Component.GetComponentScale().GetAbsMax();
			Out.push_back({ToPoint(Component.GetSocketLocation(Socket)), Radius, Channels, bSubsurfaceProfile});
		}
	}
	if (Out.size() == Before)
	{
		Out.push_back({ToPoint(Component.Bounds.Origin), Component.Bounds.SphereRadius, Channels, bSubsurfaceProfile});
	}
}

void FSubjectTracker::Report(FPrimitiveComponentId Id, bool bSubsurfaceProfile)
{
	const FScopeLock Lock(&ReportsMutex);
	Reports.Add(Id, bSubsurfaceProfile);
}

void FSubjectTracker::TakeReports()
{
	TMap<FPrimitiveComponentId, bool> Taken;
	{
		const FScopeLock Lock(&ReportsMutex);
		Swap(Taken, Reports);
	}
	const int32 Known = Tracked.Num();
	for (const TPair<FPrimitiveComponentId, bool>& Reported : Taken)
	{
		FTracked& Entry = Tracked.FindOrAdd(Reported.Key);
		Entry.bSubsurfaceProfile = Reported.Value;
		Entry.LastDrawn = Now;
	}
	// All components are searched only when new skin appears.
	if (Tracked.Num() > Known)
	{
		ForEachObjectOfClass(UPrimitiveComponent::StaticClass(), [this](UObject* Object)
		{
			UPrimitiveComponent* Component = static_cast<UPrimitiveComponent*>(Object);
			if (FTracked* Entry = Component->bRenderCustomDepth ? Tracked.Find(Component->GetPrimitiveSceneId()) : nullptr)
			{
				Entry->Component = Component;
			}
		});
	}
}

FFamilySubjects FSubjectTracker::Gather(const FSceneViewFamily& Family)
{
	++Now;
	TakeReports();
	const bool bCameraCut = Family.Views.ContainsByPredicate([](const FSceneView* View) { return View->bCameraCut; });
	FFamilySubjects Out;
	for (auto It = Tracked.CreateIterator(); It; ++It)
	{
		FTracked& Entry = It.Value();
		const UPrimitiveComponent* Component = Entry.Component.Get();
		if (!Component || !Component->bRenderCustomDepth)
		{
			if (Now - Entry.LastDrawn > Memory)
			{
				It.RemoveCurrent();
			}
			continue;
		}
		if (!Component->SceneProxy || Component->GetScene() != Family.Scene)
		{
			continue;
		}
		// Reports come a frame or two late, and a cut may show anyone.
		if (bCameraCut)
		{
			Entry.LastDrawn = Now;
		}
		if (Now - Entry.LastDrawn <= Memory)
		{
			Out.Primitives.Add(It.Key());
			AddSubjects(*Component, Entry.bSubsurfaceProfile, Out.Subjects);
		}
	}
	return Out;
}
} // namespace Skinlight
