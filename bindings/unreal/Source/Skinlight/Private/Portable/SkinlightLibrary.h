// The library's functions, found at run time. Nothing in this folder includes an engine header.
#pragma once

#include <functional>
#include <optional>

#include <skinlight.h>

#define SKINLIGHT_FUNCTIONS(Each) \
	Each(abi_version) Each(api_version) Each(version) Each(last_error) Each(format_from_native) \
	Each(create_vulkan) Each(create_d3d12) Each(destroy) Each(profile_init) Each(set_profile) Each(set_preset) \
	Each(scattering_init) Each(bloom_init) Each(frame_init) Each(light_init) Each(light_fit_init) \
	Each(fit_light_view) Each(prepare) Each(record) Each(report_completed) Each(load_pipeline_cache) \
	Each(save_pipeline_cache)

namespace Skinlight
{
/** Receives a UTF-8 message, on any thread. */
using FLog = std::function<void(skinlight_log_level, const char*)>;

struct FLibrary
{
#define SKINLIGHT_DECLARE(Name) decltype(&skinlight_##Name) Name = nullptr;
	SKINLIGHT_FUNCTIONS(SKINLIGHT_DECLARE)
#undef SKINLIGHT_DECLARE

	/** Warns and returns nothing if a function is missing, or the library does not match the header. */
	static std::optional<FLibrary> Load(const std::function<void*(const char*)>& FindExport, const FLog& Log);
};
} // namespace Skinlight
