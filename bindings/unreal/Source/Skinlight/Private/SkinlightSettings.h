#pragma once

#include "CoreMinimal.h"
#include "Engine/DeveloperSettings.h"
#include "Portable/SkinlightMaterials.h"

#include "SkinlightSettings.generated.h"

/** Each value but Custom is that of a `skinlight_preset`. */
UENUM()
enum class ESkinlightPreset : uint8
{
	Custom = 0,
	SkinLight = 1,
	SkinMediumLight = 2,
	SkinMedium = 3,
	SkinMediumDark = 4,
	SkinDark = 5,
	SkinGaussians = 6,
	Marble = 7,
	Wax = 8,
	Milk = 9,
};

USTRUCT()
struct FSkinlightProfile
{
	GENERATED_BODY()

	/** The Custom Depth Stencil Value of the meshes that have this profile. */
	UPROPERTY(EditAnywhere, Category = "Skinlight", meta = (ClampMin = "1"))
	uint8 Stencil = 1;

	UPROPERTY(EditAnywhere, Category = "Skinlight")
	ESkinlightPreset Preset = ESkinlightPreset::SkinMediumLight;

	/** How far red, green and blue travel: Burley's d, in millimetres. */
	UPROPERTY(EditAnywhere, Category = "Skinlight",
		meta = (ClampMin = "0.001", ClampMax = "1000", EditCondition = "Preset == ESkinlightPreset::Custom"))
	FVector3f DistanceMm = FVector3f(1.0f, 0.4f, 0.25f);
};

/** Which meshes are skin, and which lights shine through them. The look is set by the r.Skinlight console variables. */
UCLASS(Config = Engine, DefaultConfig, meta = (DisplayName = "Skinlight"))
class USkinlightSettings : public UDeveloperSettings
{
	GENERATED_BODY()

public:
	USkinlightSettings();

	/** The bits of custom stencil that choose a profile. The others stay free, for outlines and the like. */
	UPROPERTY(Config, EditAnywhere, Category = "Skinlight")
	uint8 StencilMask = 255;

	UPROPERTY(Config, EditAnywhere, Category = "Skinlight", meta = (TitleProperty = "Stencil"))
	TArray<FSkinlightProfile> Profiles;

	/** Every directional light shines through skin. Otherwise they need the tag, as other lights do. */
	UPROPERTY(Config, EditAnywhere, Category = "Transmittance")
	bool bAllDirectionalLights = true;

	/** A light shines through skin if its component or its actor has this tag. */
	UPROPERTY(Config, EditAnywhere, Category = "Transmittance")
	FName LightTag = TEXT("Skinlight");

	/** Light views are fitted around these bones or sockets. A mesh with none of them is fitted whole. */
	UPROPERTY(Config, EditAnywhere, Category = "Transmittance")
	TArray<FName> FocusSockets = {TEXT("head")};

	/** The radius around each socket, before the component's scale. */
	UPROPERTY(Config, EditAnywhere, Category = "Transmittance", meta = (ClampMin = "1", Units = "cm"))
	float FocusRadius = 22.0f;

	Skinlight::FMaterials MakeMaterials() const;

	virtual FName GetCategoryName() const override;
};
