// skinlight for C++11 and later: structs that start with their defaults, and a context that frees itself.
// SPDX-License-Identifier: MIT OR Apache-2.0
//
// Nothing throws but Result::or_throw, which exists only where exceptions do. skinlight.h documents every field and
// call, and the two mix freely: each struct here is its C struct, and a context gives its handle.

#ifndef SKINLIGHT_HPP
#define SKINLIGHT_HPP

#include <cstdint>
#include <cstring>
#include <stdexcept>
#include <string>
#include <vector>

#include "skinlight.h"

#if __cplusplus >= 201703L || (defined(_MSVC_LANG) && _MSVC_LANG >= 201703L)
#define SKINLIGHT_NODISCARD [[nodiscard]]
#else
#define SKINLIGHT_NODISCARD
#endif

namespace skinlight {

// What Result::or_throw throws.
class Error : public std::runtime_error {
   public:
    Error(skinlight_result code, const std::string &message) : std::runtime_error(message), code_(code) {}
    skinlight_result code() const noexcept { return code_; }

   private:
    skinlight_result code_;
};

// The outcome of a call, true on success. It keeps its message, whatever fails later and on whichever thread.
class SKINLIGHT_NODISCARD Result {
   public:
    // Give it the code straight from a C call, on the same thread.
    Result(skinlight_result code) : code_(code) {
        if (code != SKINLIGHT_OK) message_ = skinlight_last_error();
    }

    explicit operator bool() const noexcept { return code_ == SKINLIGHT_OK; }
    skinlight_result code() const noexcept { return code_; }
    const char *name() const noexcept { return skinlight_result_name(code_); }
    // The field and the fix. Empty on success.
    const std::string &message() const noexcept { return message_; }

#if defined(__cpp_exceptions) || defined(__EXCEPTIONS) || defined(_CPPUNWIND)
    void or_throw() const {
        if (code_ != SKINLIGHT_OK) throw Error(code_, message_);
    }
#endif

   private:
    skinlight_result code_;
    std::string message_;
};

namespace detail {

// It adds no field, so an array of these is an array of the C struct.
template <class Struct, skinlight_result (*init)(Struct *, uint32_t)>
struct WithDefaults : Struct {
    WithDefaults() noexcept : Struct() { init(this, sizeof(Struct)); }
    WithDefaults(const Struct &other) noexcept : Struct(other) {}
};

} // namespace detail

// A struct points to others and owns none, so they must live until the call that reads it returns.
using Options = detail::WithDefaults<skinlight_options, skinlight_options_init>;
using VulkanDevice = detail::WithDefaults<skinlight_vulkan_device, skinlight_vulkan_device_init>;
using D3D11Device = detail::WithDefaults<skinlight_d3d11_device, skinlight_d3d11_device_init>;
using D3D12Device = detail::WithDefaults<skinlight_d3d12_device, skinlight_d3d12_device_init>;
using MetalDevice = detail::WithDefaults<skinlight_metal_device, skinlight_metal_device_init>;
using OpenGLDevice = detail::WithDefaults<skinlight_opengl_device, skinlight_opengl_device_init>;
using ShadowView = detail::WithDefaults<skinlight_shadow_view, skinlight_shadow_view_init>;
using Light = detail::WithDefaults<skinlight_light, skinlight_light_init>;
using LightFit = detail::WithDefaults<skinlight_light_fit, skinlight_light_fit_init>;
using Profile = detail::WithDefaults<skinlight_profile, skinlight_profile_init>;
using Scattering = detail::WithDefaults<skinlight_scattering, skinlight_scattering_init>;
using Bloom = detail::WithDefaults<skinlight_bloom, skinlight_bloom_init>;
using Frame = detail::WithDefaults<skinlight_frame, skinlight_frame_init>;
using LightMap = detail::WithDefaults<skinlight_light_map, skinlight_light_map_init>;
using LightMapView = detail::WithDefaults<skinlight_light_map_view, skinlight_light_map_view_init>;
using Timing = detail::WithDefaults<skinlight_timing, skinlight_timing_init>;
using Findings = detail::WithDefaults<skinlight_findings, skinlight_findings_init>;

struct Commands : detail::WithDefaults<skinlight_commands, skinlight_commands_init> {
    Commands() = default;
    Commands(const skinlight_commands &other) noexcept : WithDefaults(other) {}

    // `native` is a VkCommandBuffer, an ID3D12GraphicsCommandList * or a bridged id<MTLCommandBuffer>.
    Commands(void *native, uint64_t its_serial, uint64_t completed) noexcept {
        command_buffer = native;
        serial = its_serial;
        completed_serial = completed;
    }
};

struct Texture : detail::WithDefaults<skinlight_texture, skinlight_texture_init> {
    Texture() = default;
    Texture(const skinlight_texture &other) noexcept : WithDefaults(other) {}

    // `native` is an OpenGL name, a VkImage, an ID3D11Texture2D *, an ID3D12Resource * or an id<MTLTexture>.
    template <class Handle>
    Texture(Handle native, skinlight_format its_format, uint32_t its_width, uint32_t its_height,
            skinlight_state its_state = SKINLIGHT_STATE_UNSPECIFIED) noexcept {
        handle = number(native);
        format = its_format;
        width = its_width;
        height = its_height;
        state = its_state;
    }

   private:
    static uint64_t number(uint64_t name) noexcept { return name; }
    template <class Object>
    static uint64_t number(Object *object) noexcept {
        return reinterpret_cast<uintptr_t>(object);
    }
};

struct Camera : detail::WithDefaults<skinlight_camera, skinlight_camera_init> {
    Camera() = default;
    Camera(const skinlight_camera &other) noexcept : WithDefaults(other) {}

    // Copies 16 floats from each.
    Camera(const float *world_to_view, const float *view_to_clip,
           skinlight_matrix_layout layout = SKINLIGHT_MATRIX_LAYOUT_COLUMN_MAJOR) noexcept {
        std::memcpy(view, world_to_view, sizeof view);
        std::memcpy(projection, view_to_clip, sizeof projection);
        matrix_layout = layout;
    }
};

// Owns a skinlight_context. It starts empty, and every call on an empty one fails. Let it end before its device does;
// on OpenGL, with the host's context current.
class Context {
   public:
    Context() noexcept = default;
    // Takes over a context made in C.
    explicit Context(skinlight_context *owned) noexcept : handle_(owned) {}
    Context(Context &&other) noexcept : handle_(other.release()) {}
    Context &operator=(Context &&other) noexcept {
        reset(other.release());
        return *this;
    }
    Context(const Context &) = delete;
    Context &operator=(const Context &) = delete;
    ~Context() { reset(); }

    // Each replaces what this holds on success, and leaves it alone on failure.
    Result create(const skinlight_vulkan_device &device, const skinlight_options &options = Options()) {
        return create_with(skinlight_create_vulkan, device, options);
    }
    Result create(const skinlight_d3d11_device &device, const skinlight_options &options = Options()) {
        return create_with(skinlight_create_d3d11, device, options);
    }
    Result create(const skinlight_d3d12_device &device, const skinlight_options &options = Options()) {
        return create_with(skinlight_create_d3d12, device, options);
    }
    Result create(const skinlight_metal_device &device, const skinlight_options &options = Options()) {
        return create_with(skinlight_create_metal, device, options);
    }
    Result create(const skinlight_opengl_device &device, const skinlight_options &options = Options()) {
        return create_with(skinlight_create_opengl, device, options);
    }

    explicit operator bool() const noexcept { return handle_ != nullptr; }
    skinlight_context *get() const noexcept { return handle_; }

    // Gives up the handle without destroying it.
    skinlight_context *release() noexcept {
        skinlight_context *owned = handle_;
        handle_ = nullptr;
        return owned;
    }

    void reset(skinlight_context *owned = nullptr) noexcept {
        if (owned != handle_) skinlight_destroy(handle_);
        handle_ = owned;
    }

    Result set_profile(uint32_t slot, const skinlight_profile &profile) {
        return skinlight_set_profile(handle_, slot, &profile);
    }
    Result set_preset(uint32_t slot, skinlight_preset preset) { return skinlight_set_preset(handle_, slot, preset); }

    Result prepare(const skinlight_frame &frame) { return skinlight_prepare(handle_, &frame); }
    Result prepare(const skinlight_light_map &light_map) { return skinlight_prepare_light_map(handle_, &light_map); }
    Result apply(const skinlight_frame &frame) { return skinlight_apply(handle_, &frame); }
    Result apply(const skinlight_light_map &light_map) { return skinlight_apply_light_map(handle_, &light_map); }

    Result record(const skinlight_commands &commands, const skinlight_frame &frame) {
        return skinlight_record(handle_, &commands, &frame);
    }
    Result record(const skinlight_commands &commands, const skinlight_light_map &light_map) {
        return skinlight_record_light_map(handle_, &commands, &light_map);
    }
    Result report_completed(uint64_t serial) { return skinlight_report_completed(handle_, serial); }

    // Replaces the contents of `bytes`, which is empty after a failure.
    Result save_pipeline_cache(std::vector<uint8_t> &bytes) const {
        // Another thread may build a pipeline between the two calls, and the second then finds too little room.
        for (;;) {
            uint64_t size = 0;
            Result result = skinlight_save_pipeline_cache(handle_, nullptr, 0, &size);
            bytes.resize(static_cast<size_t>(size));
            if (!result) return result;
            result = skinlight_save_pipeline_cache(handle_, bytes.data(), bytes.size(), &size);
            bytes.resize(result ? static_cast<size_t>(size) : 0);
            if (result.code() != SKINLIGHT_ERROR_INVALID_ARGUMENT) return result;
        }
    }
    Result load_pipeline_cache(const void *data, size_t size) {
        return skinlight_load_pipeline_cache(handle_, data, size);
    }
    Result load_pipeline_cache(const std::vector<uint8_t> &bytes) {
        return load_pipeline_cache(bytes.data(), bytes.size());
    }

    Result get_findings(skinlight_findings &findings) const { return skinlight_get_findings(handle_, &findings); }
    Result trim() { return skinlight_trim(handle_); }
    Result get_memory(uint64_t &bytes) const { return skinlight_get_memory(handle_, &bytes); }
    Result set_timing(bool enabled) { return skinlight_set_timing(handle_, enabled); }

    // Replaces the contents of `timings`, which is empty after a failure.
    Result get_timings(std::vector<Timing> &timings) const {
        // A later call may finish between two queries, so one query is repeated until there is room to spare.
        for (uint32_t capacity = 64;; capacity *= 2) {
            uint32_t count = 0;
            timings.assign(capacity, Timing());
            Result result = skinlight_get_timings(handle_, timings.data(), capacity, &count);
            timings.resize(count);
            if (count < capacity) return result;
        }
    }

   private:
    template <class Create, class Device>
    Result create_with(Create make, const Device &device, const skinlight_options &options) {
        skinlight_context *made = nullptr;
        Result result = make(&device, &options, &made);
        if (result) reset(made);
        return result;
    }

    skinlight_context *handle_ = nullptr;
};

inline Result fit_light_view(const skinlight_light &light, const skinlight_light_fit &fit, skinlight_camera &camera) {
    return skinlight_fit_light_view(&light, &fit, &camera);
}

inline Result choose_light_map_update(const skinlight_light_map_view &view, skinlight_light_map_update &update) {
    return skinlight_choose_light_map_update(&view, &update);
}

inline Result format_from_native(skinlight_api api, uint32_t native_format, skinlight_format &format) {
    return skinlight_format_from_native(api, native_format, &format);
}

inline Result format_to_native(skinlight_api api, skinlight_format format, uint32_t &native_format) {
    return skinlight_format_to_native(api, format, &native_format);
}

inline Result check_api(skinlight_api api) { return skinlight_check_api(api); }

// Whether the library that was loaded has all that this header declares.
inline bool is_compatible() noexcept {
    return skinlight_abi_version() == SKINLIGHT_ABI_VERSION && skinlight_api_version() >= SKINLIGHT_API_VERSION;
}

} // namespace skinlight

#undef SKINLIGHT_NODISCARD

#endif
