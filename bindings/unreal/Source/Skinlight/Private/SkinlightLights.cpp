#include "SkinlightLights.h"

#include "Components/DirectionalLightComponent.h"
#include "Components/RectLightComponent.h"
#include "Components/SkyAtmosphereComponent.h"
#include "Components/SpotLightComponent.h"
#include "GameFramework/Actor.h"
#include "RenderUtils.h"
#include "SceneView.h"
#include "SkinlightRenderer.h"
#include "SkinlightSettings.h"
#include "UObject/UObjectHash.h"

namespace Skinlight
{
static bool IsChosen(const ULightComponent& Light, const FEngineShowFlags& Flags)
{
	const USkinlightSettings& Settings = *GetDefault<USkinlightSettings>();
	const AActor* Owner = Light.GetOwner();
	const bool bTagged = Light.ComponentHasTag(Settings.LightTag) || (Owner && Owner->ActorHasTag(Settings.LightTag));
	switch (Light.GetLightType())
	{
	case LightType_Directional: return Flags.DirectionalLights && (bTagged || Settings.bAllDirectionalLights);
	case LightType_Point: return Flags.PointLights && bTagged;
	case LightType_Spot: return Flags.SpotLights && bTagged;
	case LightType_Rect: return Flags.RectLights && bTagged;
	default: return false;
	}
}

/** The share of a sun's light that the scene's atmosphere lets down to the ground. */
static FLinearColor ThroughAtmosphere(UDirectionalLightComponent& Sun, const FSceneViewFamily& Family)
{
	TArray<UObject*> Atmospheres;
	if (Sun.IsUsedAsAtmosphereSunLight() && Family.EngineShowFlags.Atmosphere)
	{
		GetObjectsOfClass(USkyAtmosphereComponent::StaticClass(), Atmospheres);
	}
	for (UObject* Object : Atmospheres)
	{
		USkyAtmosphereComponent* Atmosphere = static_cast<USkyAtmosphereComponent*>(Object);
		if (Atmosphere->IsRegistered() && Atmosphere->GetScene() == Family.Scene && Atmosphere->ShouldRender())
		{
			return Atmosphere->GetAtmosphereTransmitanceOnGroundAtPlanetTop(&Sun);
		}
	}
	return FLinearColor::White;
}

static FSceneLight Describe(ULightComponent& Light, const FSceneViewFamily& Family)
{
	FSceneLight Out;
	FLinearColor Color = Light.GetColoredLightBrightness() * FMath::Clamp(Light.DiffuseScale, 0.0f, 1.0f);
	if (UDirectionalLightComponent* Sun = Cast<UDirectionalLightComponent>(&Light))
	{
		Color *= ThroughAtmosphere(*Sun, Family);
	}
	Out.Color = {Color.R, Color.G, Color.B};
	Out.Position = ToPoint(Light.GetComponentLocation());
	Out.Direction = ToPoint(Light.GetDirection().GetSafeNormal());
	Out.LightingChannels = GetLightingChannelMaskForStruct(Light.LightingChannels);
	Out.bCastsShadows = Light.CastShadows;
	Out.bEngineTransmits = Light.bTransmission && Light.CastShadows && Light.CastDynamicShadows && !Light.HasStaticShadowing()
		&& IsUsingGBuffers(Family.GetShaderPlatform());

	if (const ULocalLightComponent* Local = Cast<ULocalLightComponent>(&Light))
	{
		Out.Kind = SKINLIGHT_LIGHT_KIND_POINT;
		Out.AttenuationRadius = Local->AttenuationRadius;
	}
	if (const UPointLightComponent* Point = Cast<UPointLightComponent>(&Light); Point && !Point->bUseInverseSquaredFalloff)
	{
		Out.FalloffExponent = Point->LightFalloffExponent;
	}
	if (const USpotLightComponent* Spot = Cast<USpotLightComponent>(&Light))
	{
		Out.Kind = SKINLIGHT_LIGHT_KIND_SPOT;
		Out.InnerAngle = FMath::DegreesToRadians(Spot->InnerConeAngle);
		Out.OuterAngle = Spot->GetHalfConeAngle();
	}
	if (Light.IsA<URectLightComponent>())
	{
		// A spot that fades over the whole half-space stands in for it.
		Out.Kind = SKINLIGHT_LIGHT_KIND_SPOT;
		Out.OuterAngle = UE_DOUBLE_HALF_PI;
	}
	return Out;
}

std::vector<FSceneLight> GatherLights(const FSceneViewFamily& Family)
{
	TArray<UObject*> Objects;
	if (Family.EngineShowFlags.DirectLighting)
	{
		GetObjectsOfClass(ULightComponent::StaticClass(), Objects);
	}
	std::vector<FSceneLight> Out;
	for (UObject* Object : Objects)
	{
		ULightComponent& Light = *static_cast<ULightComponent*>(Object);
		if (Light.SceneProxy && Light.bAddedToSceneVisible && Light.GetScene() == Family.Scene && IsChosen(Light, Family.EngineShowFlags))
		{
			Out.push_back(Describe(Light, Family));
		}
	}
	return Out;
}
} // namespace Skinlight
