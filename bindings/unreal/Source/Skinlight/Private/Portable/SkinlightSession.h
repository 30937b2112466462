// The library's context on the engine's device. The render thread decides what to run, the RHI thread records it into
// the engine's command buffer, and a worker builds pipelines. None of them waits for another, or for the GPU.
#pragma once

#include <atomic>
#include <deque>
#include <mutex>
#include <set>
#include <string>

#include "SkinlightJob.h"

namespace Skinlight
{
struct FDevice
{
	skinlight_api Api = SKINLIGHT_API_OTHER;
	/** The RHI's name, for messages. */
	std::string Name;
	/** The one that `Api` names is used, with no queue. The session sets its `struct_size`. */
	skinlight_vulkan_device Vulkan = {};
	skinlight_d3d12_device D3D12 = {};
	/** Starts `Work` on a worker thread. */
	std::function<void(std::function<void()> Work)> RunInBackground;
};

/** A job's place among those that the GPU has yet to finish. */
struct FTicket
{
	uint64_t Serial = 0;
	uint64_t Completed = 0;
};

class FSession : public std::enable_shared_from_this<FSession>
{
public:
	/** Warns once and returns null if the library cannot run on the device. `Close` a session before the device goes. */
	static std::shared_ptr<FSession> Open(const FLibrary& InLibrary, FDevice InDevice, FLog InLog);

	// At start-up and at exit, with no frame under way.

	/** Takes what `SaveCache` gave in an earlier run. */
	void LoadCache(const std::vector<uint8_t>& Bytes);
	std::vector<uint8_t> SaveCache();
	/** Builds a variant's pipelines now. */
	void Prepare(const FVariant& Variant);
	/** Frees the context. The GPU must have finished every job. Later calls do nothing. */
	void Close();

	// On the render thread.

	/**
	 * Whether a job of this variant can be recorded at once. If its pipelines are missing, a worker builds them after this
	 * frame. The worker holds the context, so no variant is ready until it has finished.
	 */
	bool IsReady(const FVariant& Variant);
	/** False from an error in bloom until the options change. The engine's own bloom should then stay on. */
	bool CanBloom(const FOptions& Options);
	/** `HasPassed` polls a fence that the engine writes after the job. Record the jobs in the order of their tickets. */
	FTicket Issue(std::function<bool()> HasPassed);
	/** Returns what the RHI thread must run after the frame's jobs. It is empty if there is nothing to do. */
	std::function<void()> EndFrame();

	// On the RHI thread.

	/** If the job fails, nothing is recorded and its frame is left as it was. */
	void Record(const FJob& Job, const FTicket& Ticket, void* CommandBuffer);

	// On any thread.

	/** False once it is closed, or after an error that ends the context. */
	bool IsUsable() const { return bUsable; }
	void LogOnce(skinlight_log_level Level, const std::string& Message);

	const FLibrary Library;

private:
	FSession(const FLibrary& InLibrary, FDevice InDevice, FLog InLog);

	void Build(const FVariant& Variant);
	void PollFences();
	void SetProfiles(const std::shared_ptr<const FMaterials>& InMaterials);
	bool Succeeded(skinlight_result Result, const std::string& Consequence);

	FDevice Device;
	const FLog Log;
	std::atomic<bool> bUsable{true};
	std::atomic<bool> bBuilding{false};
	std::atomic<bool> bBloomFailed{false};

	// The render thread's.
	std::vector<FVariant> Built, Wanted;
	FOptions BloomOptions;
	/** One for each serial after `Completed`. */
	std::deque<std::function<bool()>> Fences;
	uint64_t Completed = 0;
	uint64_t Reported = 0;

	/** Guards the next two. */
	std::mutex ContextMutex;
	skinlight_context* Context = nullptr;
	std::shared_ptr<const FMaterials> Materials;

	std::mutex LoggedMutex;
	std::set<std::string> Logged;
};
} // namespace Skinlight
