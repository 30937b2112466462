using System.IO;
using UnrealBuildTool;

public class Skinlight : ModuleRules
{
	public Skinlight(ReadOnlyTargetRules Target) : base(Target)
	{
		PCHUsage = PCHUsageMode.UseExplicitOrSharedPCHs;
		bUseUnity = false;

		PrivateDependencyModuleNames.AddRange(new string[] {
			"Core", "CoreUObject", "DeveloperSettings", "Engine", "Projects", "RenderCore", "Renderer", "RHI", "VulkanRHI",
		});
		AddEngineThirdPartyPrivateStaticDependencies(Target, "Vulkan");

		// For FViewInfo, which alone says what a view draws.
		foreach (string Folder in new string[] { "Private", "Internal" })
		{
			PrivateIncludePaths.Add(Path.Combine(EngineDirectory, "Source", "Runtime", "Renderer", Folder));
		}

		bool bWindows = Target.Platform == UnrealTargetPlatform.Win64;
		if (bWindows)
		{
			PrivateDependencyModuleNames.Add("D3D12RHI");
			AddEngineThirdPartyPrivateStaticDependencies(Target, "DX12");
		}

		// The library is opened by path at run time, so there is no import library to link.
		string Library = "Source/ThirdParty/skinlight/" + (bWindows ? "Win64/skinlight.dll" : "Linux/libskinlight.so");
		string Header = Require("Source/ThirdParty/skinlight/include/skinlight.h");
		PublicSystemIncludePaths.Add(Path.GetDirectoryName(Header));
		RuntimeDependencies.Add(Require(Library));
		PrivateDefinitions.Add("SKINLIGHT_LIBRARY_PATH=\"" + Library + "\"");
	}

	private string Require(string RelativePath)
	{
		string FullPath = Path.Combine(PluginDirectory, RelativePath);
		if (!File.Exists(FullPath))
		{
			throw new BuildException("{0} is missing: copy it from the SDK, or use the folder from `make unreal-plugin`.", FullPath);
		}
		return FullPath;
	}
}
