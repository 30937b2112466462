#include "SkinlightSession.h"

#include <algorithm>
#include <utility>

namespace Skinlight
{
namespace
{
/** A fault that words itself anew in each frame must not fill the log. */
constexpr size_t MaxMessages = 32;

bool Contains(const std::vector<FVariant>& Variants, const FVariant& Variant)
{
	return std::find(Variants.begin(), Variants.end(), Variant) != Variants.end();
}
} // namespace

FSession::FSession(const FLibrary& InLibrary, FDevice InDevice, FLog InLog)
	: Library(InLibrary), Device(std::move(InDevice)), Log(std::move(InLog))
{
	Device.Vulkan.struct_size = sizeof Device.Vulkan;
	Device.D3D12.struct_size = sizeof Device.D3D12;
}

std::shared_ptr<FSession> FSession::Open(const FLibrary& InLibrary, FDevice InDevice, FLog InLog)
{
	const std::shared_ptr<FSession> Session(new FSession(InLibrary, std::move(InDevice), std::move(InLog)));
	const FDevice& Target = Session->Device;
	const std::string Off = "The effects are off on the " + Target.Name + " RHI";
	if (Target.Api != SKINLIGHT_API_VULKAN && Target.Api != SKINLIGHT_API_D3D12)
	{
		Session->LogOnce(SKINLIGHT_LOG_LEVEL_WARNING, Off + ": start with -d3d12 or -vulkan.");
		return nullptr;
	}

	skinlight_options Options = {};
	Options.struct_size = sizeof Options;
	Options.log_level = SKINLIGHT_LOG_LEVEL_INFO;
	Options.log_user_data = Session.get();
	Options.log = [](void* Self, skinlight_log_level Level, const char* Message)
	{
		// `Succeeded` reports the errors, with their consequence.
		if (Level != SKINLIGHT_LOG_LEVEL_ERROR)
		{
			static_cast<FSession*>(Self)->LogOnce(Level, Message);
		}
	};
	const skinlight_result Result = Target.Api == SKINLIGHT_API_VULKAN
		? InLibrary.create_vulkan(&Target.Vulkan, &Options, &Session->Context)
		: InLibrary.create_d3d12(&Target.D3D12, &Options, &Session->Context);
	return Session->Succeeded(Result, Off) ? Session : nullptr;
}

void FSession::LoadCache(const std::vector<uint8_t>& Bytes)
{
	const std::lock_guard<std::mutex> Lock(ContextMutex);
	if (bUsable && !Bytes.empty())
	{
		Succeeded(Library.load_pipeline_cache(Context, Bytes.data(), Bytes.size()), "The pipeline cache is not used");
	}
}

std::vector<uint8_t> FSession::SaveCache()
{
	const std::lock_guard<std::mutex> Lock(ContextMutex);
	const std::string Consequence = "The pipeline cache is not saved";
	uint64_t Size = 0;
	if (!bUsable || !Succeeded(Library.save_pipeline_cache(Context, nullptr, 0, &Size), Consequence))
	{
		return {};
	}
	std::vector<uint8_t> Bytes(Size);
	const bool bSaved = Succeeded(Library.save_pipeline_cache(Context, Bytes.data(), Bytes.size(), &Size), Consequence);
	Bytes.resize(bSaved ? Size : 0);
	return Bytes;
}

void FSession::Prepare(const FVariant& Variant)
{
	Build(Variant);
	Built.push_back(Variant);
}

void FSession::Close()
{
	const std::lock_guard<std::mutex> Lock(ContextMutex);
	bUsable = false;
	Library.destroy(std::exchange(Context, nullptr));
	Fences.clear();
}

bool FSession::IsReady(const FVariant& Variant)
{
	if (!Contains(Built, Variant) && !Contains(Wanted, Variant))
	{
		Wanted.push_back(Variant);
	}
	return bUsable && !bBuilding && Wanted.empty();
}

bool FSession::CanBloom(const FOptions& Options)
{
	const FOptions Now = Options.Clamped();
	if (std::exchange(BloomOptions, Now) != Now)
	{
		bBloomFailed = false;
	}
	return bUsable && !bBloomFailed;
}

FTicket FSession::Issue(std::function<bool()> HasPassed)
{
	PollFences();
	Fences.push_back(std::move(HasPassed));
	return {Completed + Fences.size(), Completed};
}

std::function<void()> FSession::EndFrame()
{
	PollFences();
	if (bBuilding || (Reported == Completed && Wanted.empty()))
	{
		return {};
	}
	Reported = Completed;
	bBuilding = !Wanted.empty();
	Built.insert(Built.end(), Wanted.begin(), Wanted.end());
	// The worker starts from the RHI thread, so that no job which was ready finds the context taken.
	return [Self = shared_from_this(), Serial = Completed, Variants = std::exchange(Wanted, {})]
	{
		if (const std::lock_guard<std::mutex> Lock(Self->ContextMutex); Self->bUsable)
		{
			Self->Succeeded(Self->Library.report_completed(Self->Context, Serial), "Finished work is not released");
		}
		if (!Variants.empty())
		{
			Self->Device.RunInBackground([Self, Variants]
			{
				for (const FVariant& Variant : Variants)
				{
					Self->Build(Variant);
				}
				Self->bBuilding = false;
			});
		}
	};
}

void FSession::Record(const FJob& Job, const FTicket& Ticket, void* CommandBuffer)
{
	const std::lock_guard<std::mutex> Lock(ContextMutex);
	if (!bUsable)
	{
		return;
	}
	SetProfiles(Job.Materials);
	skinlight_commands Commands = {};
	Commands.struct_size = sizeof Commands;
	Commands.command_buffer = CommandBuffer;
	Commands.serial = Ticket.Serial;
	Commands.completed_serial = Ticket.Completed;
	const auto Call = [&](const skinlight_frame& Frame) { return Library.record(Context, &Commands, &Frame); };
	const bool bBloom = Job.Effect == EEffect::Bloom;
	if (!Succeeded(WithFrame(Library, Device.Api, Job, Call), bBloom ? "The engine's bloom takes over" : "Scattering is skipped")
		&& bBloom)
	{
		bBloomFailed = true;
	}
}

void FSession::Build(const FVariant& Variant)
{
	const std::lock_guard<std::mutex> Lock(ContextMutex);
	if (bUsable)
	{
		const auto Call = [this](const skinlight_frame& Frame) { return Library.prepare(Context, &Frame); };
		Succeeded(WithFrame(Library, Device.Api, MakeStandIn(Library, Variant), Call), "Pipelines are not built ahead");
	}
}

void FSession::PollFences()
{
	for (; !Fences.empty() && Fences.front()(); Fences.pop_front())
	{
		++Completed;
	}
}

void FSession::SetProfiles(const std::shared_ptr<const FMaterials>& InMaterials)
{
	if (!InMaterials || InMaterials == Materials)
	{
		return;
	}
	Materials = InMaterials;
	for (const FMaterialProfile& Source : Materials->Profiles)
	{
		skinlight_profile Profile;
		Library.profile_init(&Profile, sizeof Profile);
		Profile.model = Source.Preset ? SKINLIGHT_PROFILE_MODEL_PRESET : SKINLIGHT_PROFILE_MODEL_BURLEY;
		Profile.preset = Source.Preset.value_or(SKINLIGHT_PRESET_DEFAULT);
		for (size_t Channel = 0; Channel < 3; ++Channel)
		{
			Profile.distance_mm[Channel] = Source.DistanceMm[Channel];
		}
		const std::string Consequence = "Stencil " + std::to_string(Source.Stencil) + " has the default profile";
		if (!Succeeded(Library.set_profile(Context, Source.Stencil, &Profile), Consequence))
		{
			Library.set_preset(Context, Source.Stencil, SKINLIGHT_PRESET_DEFAULT);
		}
	}
}

bool FSession::Succeeded(skinlight_result Result, const std::string& Consequence)
{
	if (Result == SKINLIGHT_ERROR_DEVICE_LOST || Result == SKINLIGHT_ERROR_INTERNAL)
	{
		if (bUsable.exchange(false))
		{
			Log(SKINLIGHT_LOG_LEVEL_ERROR, (std::string("The effects are off until a restart: ") + Library.last_error()).c_str());
		}
	}
	else if (Result != SKINLIGHT_OK)
	{
		LogOnce(SKINLIGHT_LOG_LEVEL_WARNING, Consequence + ": " + Library.last_error());
	}
	return Result == SKINLIGHT_OK;
}

void FSession::LogOnce(skinlight_log_level Level, const std::string& Message)
{
	const std::lock_guard<std::mutex> Lock(LoggedMutex);
	if (Logged.size() < MaxMessages && Logged.insert(Message).second)
	{
		Log(Level, Message.c_str());
	}
}
} // namespace Skinlight
