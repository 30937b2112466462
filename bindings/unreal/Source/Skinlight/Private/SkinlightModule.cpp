// Loads the library, and ties the session to the engine's life.

#include "HAL/PlatformProcess.h"
#include "Interfaces/IPluginManager.h"
#include "Misc/App.h"
#include "Misc/CoreDelegates.h"
#include "Misc/FileHelper.h"
#include "Misc/Paths.h"
#include "Modules/ModuleManager.h"
#include "RHICommandList.h"
#include "RenderingThread.h"
#include "ShaderCore.h"
#include "SkinlightConsole.h"
#include "SkinlightLog.h"
#include "SkinlightRHI.h"
#include "SkinlightRenderer.h"
#include "SkinlightSettings.h"
#include "SkinlightViewExtension.h"

class FSkinlightModule final : public IModuleInterface
{
public:
	virtual void StartupModule() override
	{
		AddShaderSourceDirectoryMapping(TEXT("/Plugin/Skinlight"), InPlugin(TEXT("Shaders")));
		FCoreDelegates::OnPostEngineInit.AddRaw(this, &FSkinlightModule::Start);
		FCoreDelegates::OnEnginePreExit.AddRaw(this, &FSkinlightModule::Stop);
	}

	virtual void ShutdownModule() override
	{
		FCoreDelegates::OnPostEngineInit.RemoveAll(this);
		FCoreDelegates::OnEnginePreExit.RemoveAll(this);
	}

	virtual bool SupportsDynamicReloading() override { return false; }

private:
	static FString InPlugin(const TCHAR* Path)
	{
		return FPaths::Combine(IPluginManager::Get().FindPlugin(TEXT("Skinlight"))->GetBaseDir(), Path);
	}

	/** The library stays loaded: the engine's threads hold its thread-local data until they end. */
	static std::optional<Skinlight::FLibrary> OpenLibrary()
	{
		const FString Path = FPaths::ConvertRelativePathToFull(InPlugin(TEXT(SKINLIGHT_LIBRARY_PATH)));
		void* Handle = FPlatformProcess::GetDllHandle(*Path);
		if (!Handle)
		{
			UE_LOG(LogSkinlight, Warning, TEXT("%s did not load, so the effects are off."), *Path);
			return std::nullopt;
		}
		const auto FindExport = [Handle](const char* Name) { return FPlatformProcess::GetDllExport(Handle, UTF8_TO_TCHAR(Name)); };
		return Skinlight::FLibrary::Load(FindExport, Skinlight::WriteLog);
	}

	void Start()
	{
		if (!FApp::CanEverRender())
		{
			return;
		}
		if (const std::optional<Skinlight::FLibrary> Library = OpenLibrary())
		{
			Session = Skinlight::FSession::Open(*Library, Skinlight::DescribeDevice(), Skinlight::WriteLog);
		}
		if (!Session)
		{
			return;
		}

		LoadCache();
		PrepareFirstFrame();
		SaveCache();

		Extension = FSceneViewExtensions::NewExtension<FSkinlightViewExtension>(Session);
		PublishSettings();
#if WITH_EDITOR
		GetMutableDefault<USkinlightSettings>()->OnSettingChanged().AddLambda(
			[this](UObject*, FPropertyChangedEvent&) { PublishSettings(); });
#endif
	}

	static FString CachePath()
	{
		return FPaths::Combine(FPaths::ProjectSavedDir(), TEXT("Skinlight"), FString(GDynamicRHI->GetName()) + TEXT(".pipelines"));
	}

	void LoadCache()
	{
		TArray<uint8> Bytes;
		if (FFileHelper::LoadFileToArray(Bytes, *CachePath(), FILEREAD_Silent))
		{
			Session->LoadCache(std::vector<uint8_t>(Bytes.GetData(), Bytes.GetData() + Bytes.Num()));
		}
	}

	void SaveCache()
	{
		const std::vector<uint8_t> Bytes = Session->SaveCache();
		if (!Bytes.empty())
		{
			FFileHelper::SaveArrayToFile(TArrayView64<const uint8>(Bytes.data(), static_cast<int64>(Bytes.size())), *CachePath());
		}
	}

	void PrepareFirstFrame()
	{
		const Skinlight::FOptions Options = Skinlight::ReadConsole();
		if (Options.WantsScattering())
		{
			const bool bAlbedo = Options.Albedo != 0 && Skinlight::ReadRendererState(GMaxRHIShaderPlatform).bGBuffer;
			Session->Prepare({Skinlight::EEffect::Scattering, Options, Skinlight::ExpectedColorFormat(), bAlbedo});
		}
		if (Options.WantsBloom())
		{
			for (const Skinlight::FVariant& Variant : FSkinlightViewExtension::BloomVariants(Options))
			{
				Session->Prepare(Variant);
			}
		}
	}

	void PublishSettings()
	{
		if (Extension.IsValid())
		{
			Extension->SetMaterials(GetDefault<USkinlightSettings>()->MakeMaterials());
		}
	}

	void Stop()
	{
		if (Session)
		{
			Extension.Reset();
			ENQUEUE_RENDER_COMMAND(SkinlightWaitForGPU)([](FRHICommandListImmediate& RHICmdList) { RHICmdList.SubmitAndBlockUntilGPUIdle(); });
			FlushRenderingCommands();
			SaveCache();
			Session->Close();
			Session.reset();
		}
	}

	std::shared_ptr<Skinlight::FSession> Session;
	TSharedPtr<FSkinlightViewExtension, ESPMode::ThreadSafe> Extension;
};

IMPLEMENT_MODULE(FSkinlightModule, Skinlight)
