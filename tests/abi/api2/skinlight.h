// Frozen by `make pin-abi`, without its comments.
#ifndef SKINLIGHT_H
#define SKINLIGHT_H
#include <stdint.h>
#define SKINLIGHT_STATE_NATIVE(native) ((skinlight_state)(SKINLIGHT_STATE_NATIVE_BIT | (uint32_t)(native)))
#define SKINLIGHT_METHOD_PYRAMID SKINLIGHT_METHOD_DEFAULT
#define SKINLIGHT_ABI_VERSION 1
#define SKINLIGHT_API_VERSION 2
#define SKINLIGHT_MAX_SIZE 16384
#define SKINLIGHT_MAX_LIGHTS 32
#define SKINLIGHT_MAX_SHADOW_VIEWS 8
#define SKINLIGHT_MAX_PROFILES 256
#define SKINLIGHT_MAX_LOBES 8
#define SKINLIGHT_STATE_NATIVE_BIT 2147483648
#define SKINLIGHT_USAGE_SAMPLED 1
#define SKINLIGHT_USAGE_RENDER_TARGET 2
#define SKINLIGHT_FIT_REVERSED_DEPTH 1
#define SKINLIGHT_FIT_FLIP_Y 2
#define SKINLIGHT_FIT_LEFT_HANDED 4
#define SKINLIGHT_MAX_CALLS_IN_FLIGHT 1024
#define SKINLIGHT_SCATTERING_CHECK_INPUTS 1
#define SKINLIGHT_FINDING_NO_SKIN 1
#define SKINLIGHT_FINDING_MATRICES 2
#define SKINLIGHT_FINDING_DEPTH_OUT_OF_RANGE 4
#define SKINLIGHT_FINDING_SKIN_AT_CLEAR_DEPTH 8
#define SKINLIGHT_FINDING_KERNEL_TOO_SMALL 16
#define SKINLIGHT_FINDING_KERNEL_TOO_WIDE 32
#define SKINLIGHT_FINDING_SHADOW_MISSES_SKIN 64
#define SKINLIGHT_FINDING_SHADOW_TOO_COARSE 128
#define SKINLIGHT_RESOURCE_IN_VERTEX 1
#define SKINLIGHT_RESOURCE_IN_FRAGMENT 2
#define SKINLIGHT_RESOURCE_ARRAY 4
#define SKINLIGHT_RESOURCE_MULTISAMPLED 8
#define SKINLIGHT_RESOURCE_UINT 16
#define SKINLIGHT_RESOURCE_FILTERED 32
#define SKINLIGHT_PLANNER_NO_R11G11B10_TARGET 1
enum skinlight_result
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    SKINLIGHT_OK = 0,
    SKINLIGHT_ERROR_NULL_POINTER = 1,
    SKINLIGHT_ERROR_STRUCT_SIZE = 2,
    SKINLIGHT_ERROR_UNKNOWN_ENUM = 3,
    SKINLIGHT_ERROR_INVALID_ARGUMENT = 4,
    SKINLIGHT_ERROR_INVALID_MATRIX = 5,
    SKINLIGHT_ERROR_SIZE_MISMATCH = 6,
    SKINLIGHT_ERROR_UNSUPPORTED_FORMAT = 7,
    SKINLIGHT_ERROR_UNSUPPORTED = 8,
    SKINLIGHT_ERROR_LIMIT_EXCEEDED = 9,
    SKINLIGHT_ERROR_OUT_OF_MEMORY = 10,
    SKINLIGHT_ERROR_DEVICE_LOST = 11,
    SKINLIGHT_ERROR_INTERNAL = 12,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_result skinlight_result;
#else
typedef uint32_t skinlight_result;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus
enum skinlight_log_level
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    SKINLIGHT_LOG_LEVEL_DEFAULT = 0,
    SKINLIGHT_LOG_LEVEL_ERROR = 1,
    SKINLIGHT_LOG_LEVEL_WARNING = 2,
    SKINLIGHT_LOG_LEVEL_INFO = 3,
    SKINLIGHT_LOG_LEVEL_DEBUG = 4,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_log_level skinlight_log_level;
#else
typedef uint32_t skinlight_log_level;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus
enum skinlight_api
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    SKINLIGHT_API_OTHER = 0,
    SKINLIGHT_API_VULKAN = 1,
    SKINLIGHT_API_D3D12 = 2,
    SKINLIGHT_API_METAL = 3,
    SKINLIGHT_API_OPENGL = 4,
    SKINLIGHT_API_D3D11 = 5,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_api skinlight_api;
#else
typedef uint32_t skinlight_api;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus
enum skinlight_format
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    SKINLIGHT_FORMAT_UNKNOWN = 0,
    SKINLIGHT_FORMAT_R8_UNORM = 1,
    SKINLIGHT_FORMAT_R8_UINT = 2,
    SKINLIGHT_FORMAT_R16_UNORM = 3,
    SKINLIGHT_FORMAT_R16_UINT = 4,
    SKINLIGHT_FORMAT_R16_FLOAT = 5,
    SKINLIGHT_FORMAT_R32_UINT = 6,
    SKINLIGHT_FORMAT_R32_FLOAT = 7,
    SKINLIGHT_FORMAT_RG8_UNORM = 8,
    SKINLIGHT_FORMAT_RG8_UINT = 9,
    SKINLIGHT_FORMAT_RG16_UNORM = 10,
    SKINLIGHT_FORMAT_RG16_UINT = 11,
    SKINLIGHT_FORMAT_RG16_FLOAT = 12,
    SKINLIGHT_FORMAT_RG32_FLOAT = 13,
    SKINLIGHT_FORMAT_RGBA8_UNORM = 14,
    SKINLIGHT_FORMAT_RGBA8_SRGB = 15,
    SKINLIGHT_FORMAT_RGBA8_SNORM = 16,
    SKINLIGHT_FORMAT_RGBA8_UINT = 17,
    SKINLIGHT_FORMAT_BGRA8_UNORM = 18,
    SKINLIGHT_FORMAT_BGRA8_SRGB = 19,
    SKINLIGHT_FORMAT_RGB10A2_UNORM = 20,
    SKINLIGHT_FORMAT_R11G11B10_FLOAT = 21,
    SKINLIGHT_FORMAT_RGB9E5_FLOAT = 22,
    SKINLIGHT_FORMAT_RGBA16_UNORM = 23,
    SKINLIGHT_FORMAT_RGBA16_SNORM = 24,
    SKINLIGHT_FORMAT_RGBA16_UINT = 25,
    SKINLIGHT_FORMAT_RGBA16_FLOAT = 26,
    SKINLIGHT_FORMAT_RGBA32_FLOAT = 27,
    SKINLIGHT_FORMAT_D16_UNORM = 28,
    SKINLIGHT_FORMAT_D24_UNORM = 29,
    SKINLIGHT_FORMAT_D24_UNORM_S8_UINT = 30,
    SKINLIGHT_FORMAT_D32_FLOAT = 31,
    SKINLIGHT_FORMAT_D32_FLOAT_S8_UINT = 32,
    SKINLIGHT_FORMAT_S8_UINT = 33,
    SKINLIGHT_FORMAT_RG32_UINT = 34,
    SKINLIGHT_FORMAT_RGBA32_UINT = 35,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_format skinlight_format;
#else
typedef uint32_t skinlight_format;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus
enum skinlight_state
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    SKINLIGHT_STATE_UNSPECIFIED = 0,
    SKINLIGHT_STATE_SHADER_READ = 1,
    SKINLIGHT_STATE_DEPTH_READ = 2,
    SKINLIGHT_STATE_RENDER_TARGET = 3,
    SKINLIGHT_STATE_DEPTH_WRITE = 4,
    SKINLIGHT_STATE_GENERAL = 5,
    SKINLIGHT_STATE_STORAGE = 6,
    SKINLIGHT_STATE_COPY_SOURCE = 7,
    SKINLIGHT_STATE_COPY_DESTINATION = 8,
    SKINLIGHT_STATE_PRESENT = 9,
    SKINLIGHT_STATE_UNDEFINED = 10,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_state skinlight_state;
#else
typedef uint32_t skinlight_state;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus
enum skinlight_texture_kind
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    SKINLIGHT_TEXTURE_KIND_DEFAULT = 0,
    SKINLIGHT_TEXTURE_KIND_ARRAY = 1,
    SKINLIGHT_TEXTURE_KIND_CUBE = 2,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_texture_kind skinlight_texture_kind;
#else
typedef uint32_t skinlight_texture_kind;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus
enum skinlight_color_encoding
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    SKINLIGHT_COLOR_ENCODING_LINEAR = 0,
    SKINLIGHT_COLOR_ENCODING_SRGB = 1,
    SKINLIGHT_COLOR_ENCODING_GAMMA22 = 2,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_color_encoding skinlight_color_encoding;
#else
typedef uint32_t skinlight_color_encoding;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus
enum skinlight_matrix_layout
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    SKINLIGHT_MATRIX_LAYOUT_COLUMN_MAJOR = 0,
    SKINLIGHT_MATRIX_LAYOUT_ROW_MAJOR = 1,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_matrix_layout skinlight_matrix_layout;
#else
typedef uint32_t skinlight_matrix_layout;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus
enum skinlight_depth_encoding
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    SKINLIGHT_DEPTH_ENCODING_DEFAULT = 0,
    SKINLIGHT_DEPTH_ENCODING_ZERO_TO_ONE = 1,
    SKINLIGHT_DEPTH_ENCODING_NEGATIVE_ONE_TO_ONE = 2,
    SKINLIGHT_DEPTH_ENCODING_LINEAR = 3,
    SKINLIGHT_DEPTH_ENCODING_RADIAL = 4,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_depth_encoding skinlight_depth_encoding;
#else
typedef uint32_t skinlight_depth_encoding;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus
enum skinlight_y_direction
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    SKINLIGHT_Y_DIRECTION_DEFAULT = 0,
    SKINLIGHT_Y_DIRECTION_UP = 1,
    SKINLIGHT_Y_DIRECTION_DOWN = 2,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_y_direction skinlight_y_direction;
#else
typedef uint32_t skinlight_y_direction;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus
enum skinlight_light_kind
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    SKINLIGHT_LIGHT_KIND_DIRECTIONAL = 0,
    SKINLIGHT_LIGHT_KIND_POINT = 1,
    SKINLIGHT_LIGHT_KIND_SPOT = 2,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_light_kind skinlight_light_kind;
#else
typedef uint32_t skinlight_light_kind;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus
enum skinlight_profile_model
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    SKINLIGHT_PROFILE_MODEL_PRESET = 0,
    SKINLIGHT_PROFILE_MODEL_GAUSSIANS = 1,
    SKINLIGHT_PROFILE_MODEL_BURLEY = 2,
    SKINLIGHT_PROFILE_MODEL_MEASURED = 3,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_profile_model skinlight_profile_model;
#else
typedef uint32_t skinlight_profile_model;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus
enum skinlight_preset
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    SKINLIGHT_PRESET_DEFAULT = 0,
    SKINLIGHT_PRESET_SKIN_LIGHT = 1,
    SKINLIGHT_PRESET_SKIN_MEDIUM_LIGHT = 2,
    SKINLIGHT_PRESET_SKIN_MEDIUM = 3,
    SKINLIGHT_PRESET_SKIN_MEDIUM_DARK = 4,
    SKINLIGHT_PRESET_SKIN_DARK = 5,
    SKINLIGHT_PRESET_SKIN_GAUSSIANS = 6,
    SKINLIGHT_PRESET_MARBLE = 7,
    SKINLIGHT_PRESET_WAX = 8,
    SKINLIGHT_PRESET_MILK = 9,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_preset skinlight_preset;
#else
typedef uint32_t skinlight_preset;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus
enum skinlight_channel
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    SKINLIGHT_CHANNEL_R = 0,
    SKINLIGHT_CHANNEL_G = 1,
    SKINLIGHT_CHANNEL_B = 2,
    SKINLIGHT_CHANNEL_A = 3,
    SKINLIGHT_CHANNEL_STENCIL = 4,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_channel skinlight_channel;
#else
typedef uint32_t skinlight_channel;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus
enum skinlight_matte_test
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    SKINLIGHT_MATTE_TEST_NONZERO = 0,
    SKINLIGHT_MATTE_TEST_EQUAL = 1,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_matte_test skinlight_matte_test;
#else
typedef uint32_t skinlight_matte_test;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus
enum skinlight_specular_mode
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    SKINLIGHT_SPECULAR_MODE_SEPARATE = 0,
    SKINLIGHT_SPECULAR_MODE_INCLUDED = 1,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_specular_mode skinlight_specular_mode;
#else
typedef uint32_t skinlight_specular_mode;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus
enum skinlight_normal_encoding
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    SKINLIGHT_NORMAL_ENCODING_SIGNED = 0,
    SKINLIGHT_NORMAL_ENCODING_UNSIGNED = 1,
    SKINLIGHT_NORMAL_ENCODING_OCTAHEDRAL = 2,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_normal_encoding skinlight_normal_encoding;
#else
typedef uint32_t skinlight_normal_encoding;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus
enum skinlight_normal_space
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    SKINLIGHT_NORMAL_SPACE_WORLD = 0,
    SKINLIGHT_NORMAL_SPACE_VIEW = 1,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_normal_space skinlight_normal_space;
#else
typedef uint32_t skinlight_normal_space;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus
enum skinlight_method
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    SKINLIGHT_METHOD_DEFAULT = 0,
    SKINLIGHT_METHOD_GAUSSIANS = 1,
    SKINLIGHT_METHOD_JITTERED = 2,
    SKINLIGHT_METHOD_SEPARABLE = 3,
    SKINLIGHT_METHOD_DISC = 4,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_method skinlight_method;
#else
typedef uint32_t skinlight_method;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus
enum skinlight_quality
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    SKINLIGHT_QUALITY_DEFAULT = 0,
    SKINLIGHT_QUALITY_LOW = 1,
    SKINLIGHT_QUALITY_MEDIUM = 2,
    SKINLIGHT_QUALITY_HIGH = 3,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_quality skinlight_quality;
#else
typedef uint32_t skinlight_quality;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus
enum skinlight_transmittance
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    SKINLIGHT_TRANSMITTANCE_GATHERED = 0,
    SKINLIGHT_TRANSMITTANCE_SINGLE_TAP = 1,
    SKINLIGHT_TRANSMITTANCE_OFF = 2,
    SKINLIGHT_TRANSMITTANCE_VOLUME = 3,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_transmittance skinlight_transmittance;
#else
typedef uint32_t skinlight_transmittance;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus
enum skinlight_debug_view
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    SKINLIGHT_DEBUG_VIEW_NONE = 0,
    SKINLIGHT_DEBUG_VIEW_MATTE = 1,
    SKINLIGHT_DEBUG_VIEW_LINEAR_DEPTH = 2,
    SKINLIGHT_DEBUG_VIEW_KERNEL_SIZE = 3,
    SKINLIGHT_DEBUG_VIEW_THICKNESS = 4,
    SKINLIGHT_DEBUG_VIEW_SCATTERING = 5,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_debug_view skinlight_debug_view;
#else
typedef uint32_t skinlight_debug_view;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus
enum skinlight_matte_mode
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    SKINLIGHT_MATTE_MODE_STRENGTH = 0,
    SKINLIGHT_MATTE_MODE_WIDTH = 1,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_matte_mode skinlight_matte_mode;
#else
typedef uint32_t skinlight_matte_mode;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus
enum skinlight_light_map_method
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    SKINLIGHT_LIGHT_MAP_METHOD_GAUSSIANS = 0,
    SKINLIGHT_LIGHT_MAP_METHOD_POISSON_DISC = 1,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_light_map_method skinlight_light_map_method;
#else
typedef uint32_t skinlight_light_map_method;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus
enum skinlight_light_map_update
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    SKINLIGHT_LIGHT_MAP_UPDATE_SKIP = 0,
    SKINLIGHT_LIGHT_MAP_UPDATE_REUSE = 1,
    SKINLIGHT_LIGHT_MAP_UPDATE_REDRAW_WHOLE = 2,
    SKINLIGHT_LIGHT_MAP_UPDATE_REDRAW_VISIBLE = 3,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_light_map_update skinlight_light_map_update;
#else
typedef uint32_t skinlight_light_map_update;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus
enum skinlight_language
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    SKINLIGHT_LANGUAGE_UNKNOWN = 0,
    SKINLIGHT_LANGUAGE_SPIRV = 1,
    SKINLIGHT_LANGUAGE_HLSL = 2,
    SKINLIGHT_LANGUAGE_MSL = 3,
    SKINLIGHT_LANGUAGE_GLSL = 4,
    SKINLIGHT_LANGUAGE_GLSL_ES = 5,
    SKINLIGHT_LANGUAGE_WGSL = 6,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_language skinlight_language;
#else
typedef uint32_t skinlight_language;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus
enum skinlight_schedule_texture_kind
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    SKINLIGHT_SCHEDULE_TEXTURE_KIND_HOST = 0,
    SKINLIGHT_SCHEDULE_TEXTURE_KIND_SCRATCH = 1,
    SKINLIGHT_SCHEDULE_TEXTURE_KIND_TABLE = 2,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_schedule_texture_kind skinlight_schedule_texture_kind;
#else
typedef uint32_t skinlight_schedule_texture_kind;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus
enum skinlight_aspect
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    SKINLIGHT_ASPECT_COLOR = 0,
    SKINLIGHT_ASPECT_DEPTH = 1,
    SKINLIGHT_ASPECT_STENCIL = 2,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_aspect skinlight_aspect;
#else
typedef uint32_t skinlight_aspect;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus
enum skinlight_blend
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    SKINLIGHT_BLEND_REPLACE = 0,
    SKINLIGHT_BLEND_REPLACE_COLOR = 1,
    SKINLIGHT_BLEND_ADD = 2,
    SKINLIGHT_BLEND_OVER = 3,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_blend skinlight_blend;
#else
typedef uint32_t skinlight_blend;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus
enum skinlight_resource_kind
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    SKINLIGHT_RESOURCE_KIND_CONSTANTS = 0,
    SKINLIGHT_RESOURCE_KIND_SAMPLER = 1,
    SKINLIGHT_RESOURCE_KIND_TEXTURE = 2,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_resource_kind skinlight_resource_kind;
#else
typedef uint32_t skinlight_resource_kind;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus
typedef struct skinlight_context skinlight_context;
typedef struct skinlight_planner skinlight_planner;
typedef void (*skinlight_log_callback)(void *user_data, skinlight_log_level level, const char *message);
typedef struct skinlight_options {
    uint32_t struct_size;
    skinlight_log_level log_level;
    skinlight_log_callback log;
    void *log_user_data;
} skinlight_options;
typedef void (*skinlight_function)(void);
typedef struct skinlight_vulkan_device {
    uint32_t struct_size;
    uint32_t api_version;
    skinlight_function get_instance_proc_addr;
    void *instance;
    void *physical_device;
    void *device;
    void *queue;
    uint32_t queue_family_index;
    uint32_t debug_utils;
} skinlight_vulkan_device;
typedef struct skinlight_d3d12_device {
    uint32_t struct_size;
    uint32_t flags;
    void *device;
    void *queue;
} skinlight_d3d12_device;
typedef struct skinlight_metal_device {
    uint32_t struct_size;
    uint32_t flags;
    void *device;
    void *queue;
} skinlight_metal_device;
typedef skinlight_function (*skinlight_opengl_loader)(void *user_data, const char *name);
typedef struct skinlight_opengl_device {
    uint32_t struct_size;
    uint32_t flags;
    skinlight_opengl_loader get_proc_address;
    void *user_data;
} skinlight_opengl_device;
typedef struct skinlight_d3d11_device {
    uint32_t struct_size;
    uint32_t flags;
    void *device;
} skinlight_d3d11_device;
typedef struct skinlight_texture {
    uint32_t struct_size;
    skinlight_format format;
    uint64_t handle;
    uint32_t width;
    uint32_t height;
    skinlight_state state;
    skinlight_state final_state;
    uint32_t layer;
    uint32_t mip;
    uint32_t layer_count;
    uint32_t mip_count;
    uint32_t sample_count;
    skinlight_texture_kind kind;
    uint32_t usage;
    uint32_t flags;
    skinlight_color_encoding encoding;
    uint32_t reserved;
} skinlight_texture;
typedef struct skinlight_camera {
    uint32_t struct_size;
    float view[16];
    float projection[16];
    skinlight_matrix_layout matrix_layout;
    skinlight_depth_encoding depth_encoding;
    float depth_scale;
    skinlight_y_direction y_direction;
} skinlight_camera;
typedef struct skinlight_rect {
    uint32_t x;
    uint32_t y;
    uint32_t width;
    uint32_t height;
} skinlight_rect;
typedef struct skinlight_shadow_view {
    uint32_t struct_size;
    uint32_t layer;
    const struct skinlight_camera *camera;
    struct skinlight_rect rect;
    float sphere_center[3];
    float sphere_radius;
    float bias;
    float normal_bias;
} skinlight_shadow_view;
typedef struct skinlight_light {
    uint32_t struct_size;
    skinlight_light_kind kind;
    float color[3];
    float position[3];
    float direction[3];
    float range;
    float inner_angle;
    float outer_angle;
    const struct skinlight_texture *shadow_map;
    const struct skinlight_shadow_view *shadow_views;
    uint32_t shadow_view_count;
    float shadow_bias;
    const struct skinlight_texture *skin_map;
    const struct skinlight_shadow_view *skin_views;
    uint32_t skin_view_count;
    float shadow_slope_bias;
} skinlight_light;
typedef struct skinlight_light_fit {
    uint32_t struct_size;
    uint32_t size;
    float center[3];
    float radius;
    skinlight_matrix_layout matrix_layout;
    skinlight_depth_encoding depth_encoding;
    skinlight_y_direction y_direction;
    uint32_t flags;
} skinlight_light_fit;
typedef struct skinlight_lobe {
    float weight[3];
    float variance_mm2;
} skinlight_lobe;
typedef struct skinlight_profile {
    uint32_t struct_size;
    skinlight_profile_model model;
    const struct skinlight_lobe *lobes;
    uint32_t lobe_count;
    skinlight_preset preset;
    float distance_mm[3];
    float reduced_scattering_per_mm[3];
    float absorption_per_mm[3];
    float ior;
    float albedo[3];
    float transmittance_tint[3];
} skinlight_profile;
typedef struct skinlight_scattering {
    uint32_t struct_size;
    float meters_per_unit;
    const struct skinlight_texture *depth;
    const struct skinlight_texture *matte;
    const struct skinlight_camera *camera;
    const struct skinlight_texture *specular;
    const struct skinlight_texture *albedo;
    const struct skinlight_texture *normals;
    const struct skinlight_texture *profile_map;
    const struct skinlight_texture *thickness;
    const struct skinlight_light *lights;
    uint32_t light_count;
    skinlight_channel matte_channel;
    skinlight_matte_test matte_test;
    uint32_t matte_mask;
    uint32_t matte_reference;
    skinlight_specular_mode specular_mode;
    skinlight_normal_encoding normals_encoding;
    skinlight_normal_space normals_space;
    skinlight_channel profile_map_channel;
    uint32_t profile_map_mask;
    skinlight_channel thickness_channel;
    float thickness_scale_mm;
    float thickness_offset_mm;
    skinlight_method method;
    skinlight_quality quality;
    uint32_t profile;
    float strength;
    float scale;
    skinlight_transmittance transmittance;
    float transmittance_strength;
    float stretch_alpha;
    float stretch_beta;
    skinlight_debug_view debug_view;
    uint32_t flags;
    const struct skinlight_rect *skin_rect;
    float skin_nearest_distance;
    skinlight_matte_mode matte_mode;
    uint32_t matte_absolute;
    float detail;
    float ambient[3];
    uint32_t reserved;
} skinlight_scattering;
typedef struct skinlight_commands {
    uint32_t struct_size;
    uint32_t flags;
    void *command_buffer;
    uint64_t serial;
    uint64_t completed_serial;
} skinlight_commands;
typedef struct skinlight_bloom {
    uint32_t struct_size;
    float intensity;
    float radius;
    float threshold;
    float knee;
} skinlight_bloom;
typedef struct skinlight_frame {
    uint32_t struct_size;
    float pre_exposure;
    const struct skinlight_texture *color;
    const struct skinlight_texture *output;
    const struct skinlight_scattering *scattering;
    const struct skinlight_bloom *bloom;
    struct skinlight_rect viewport;
} skinlight_frame;
typedef struct skinlight_light_map {
    uint32_t struct_size;
    skinlight_light_map_method method;
    const struct skinlight_texture *light;
    const struct skinlight_texture *output;
    const struct skinlight_texture *coverage;
    const struct skinlight_texture *stretch;
    const struct skinlight_texture *kernel_size;
    skinlight_channel coverage_channel;
    skinlight_matte_test coverage_test;
    uint32_t coverage_mask;
    uint32_t coverage_reference;
    float stretch_scale_mm;
    skinlight_channel kernel_size_channel;
    float kernel_size_scale;
    float kernel_size_offset;
    uint32_t profile;
    float scale;
    float size_mm[2];
    float disc_radius_mm;
    uint32_t disc_passes;
    uint32_t dilation;
    uint32_t flags;
} skinlight_light_map;
typedef struct skinlight_light_map_view {
    uint32_t struct_size;
    uint32_t viewport_height;
    const struct skinlight_camera *camera;
    float center[3];
    float radius;
    float reuse_below_pixels;
    uint32_t has_whole_map;
} skinlight_light_map_view;
typedef struct skinlight_timing {
    uint32_t struct_size;
    float milliseconds;
    char label[56];
} skinlight_timing;
typedef struct skinlight_findings {
    uint32_t struct_size;
    uint32_t flags;
    uint64_t calls;
    char message[1024];
} skinlight_findings;
typedef struct skinlight_planner_options {
    uint32_t struct_size;
    skinlight_language language;
    skinlight_api api;
    uint32_t flags;
} skinlight_planner_options;
typedef struct skinlight_schedule_texture {
    uint64_t id;
    uint64_t revision;
    const void *texels;
    const char *label;
    skinlight_schedule_texture_kind kind;
    skinlight_format format;
    uint32_t width;
    uint32_t height;
    uint32_t row_bytes;
    uint32_t layer;
    uint32_t layer_count;
    uint32_t mip;
    skinlight_aspect aspect;
    uint32_t is_array;
    uint32_t sample_count;
    uint32_t reserved;
} skinlight_schedule_texture;
typedef struct skinlight_schedule_pass {
    const char *label;
    struct skinlight_rect viewport;
    uint32_t target;
    uint32_t clears;
    uint32_t first_draw;
    uint32_t draw_count;
} skinlight_schedule_pass;
typedef struct skinlight_schedule_draw {
    uint64_t program;
    struct skinlight_rect scissor;
    uint32_t vertex_count;
    uint32_t first_binding;
    uint32_t binding_count;
    uint32_t reserved;
} skinlight_schedule_draw;
typedef struct skinlight_schedule_binding {
    uint32_t texture;
    uint32_t offset;
    uint32_t size;
} skinlight_schedule_binding;
typedef struct skinlight_schedule {
    uint32_t struct_size;
    uint32_t own_texture_count;
    const struct skinlight_schedule_texture *textures;
    const uint64_t *programs;
    const void *constants;
    const struct skinlight_schedule_pass *passes;
    const struct skinlight_schedule_draw *draws;
    const struct skinlight_schedule_binding *bindings;
    uint32_t texture_count;
    uint32_t program_count;
    uint32_t constants_size;
    uint32_t pass_count;
    uint32_t draw_count;
    uint32_t binding_count;
} skinlight_schedule;
typedef struct skinlight_shader {
    uint64_t size;
    const void *code;
    const char *entry_point;
} skinlight_shader;
typedef struct skinlight_resource {
    skinlight_resource_kind kind;
    uint32_t slot;
    uint32_t flags;
} skinlight_resource;
typedef struct skinlight_program {
    uint32_t struct_size;
    skinlight_format format;
    uint32_t sample_count;
    skinlight_blend blend;
    struct skinlight_shader vertex;
    struct skinlight_shader fragment;
    const char *label;
    const struct skinlight_resource *resources;
    uint32_t resource_count;
    uint32_t reserved;
} skinlight_program;
#ifdef __cplusplus
extern "C" {
#endif // __cplusplus
const char *skinlight_result_name(skinlight_result result);
const char *skinlight_last_error(void);
uint32_t skinlight_abi_version(void);
uint32_t skinlight_api_version(void);
const char *skinlight_version(void);
skinlight_result skinlight_options_init(struct skinlight_options *options, uint32_t struct_size);
skinlight_result skinlight_destroy(struct skinlight_context *context);
skinlight_result skinlight_trim(struct skinlight_context *context);
skinlight_result skinlight_check_api(skinlight_api api);
skinlight_result skinlight_vulkan_device_init(struct skinlight_vulkan_device *device, uint32_t struct_size);
skinlight_result skinlight_d3d12_device_init(struct skinlight_d3d12_device *device, uint32_t struct_size);
skinlight_result skinlight_metal_device_init(struct skinlight_metal_device *device, uint32_t struct_size);
skinlight_result skinlight_opengl_device_init(struct skinlight_opengl_device *device, uint32_t struct_size);
skinlight_result skinlight_d3d11_device_init(struct skinlight_d3d11_device *device, uint32_t struct_size);
skinlight_result skinlight_create_d3d11(const struct skinlight_d3d11_device *device,
                                        const struct skinlight_options *options,
                                        struct skinlight_context **context);
skinlight_result skinlight_create_d3d12(const struct skinlight_d3d12_device *device,
                                        const struct skinlight_options *options,
                                        struct skinlight_context **context);
skinlight_result skinlight_create_metal(const struct skinlight_metal_device *device,
                                        const struct skinlight_options *options,
                                        struct skinlight_context **context);
skinlight_result skinlight_create_opengl(const struct skinlight_opengl_device *device,
                                         const struct skinlight_options *options,
                                         struct skinlight_context **context);
skinlight_result skinlight_create_vulkan(const struct skinlight_vulkan_device *device,
                                         const struct skinlight_options *options,
                                         struct skinlight_context **context);
skinlight_result skinlight_format_from_native(skinlight_api api, uint32_t native_format, skinlight_format *format);
skinlight_result skinlight_format_to_native(skinlight_api api, skinlight_format format, uint32_t *native_format);
skinlight_result skinlight_texture_init(struct skinlight_texture *texture, uint32_t struct_size);
skinlight_result skinlight_camera_init(struct skinlight_camera *camera, uint32_t struct_size);
skinlight_result skinlight_shadow_view_init(struct skinlight_shadow_view *view, uint32_t struct_size);
skinlight_result skinlight_light_init(struct skinlight_light *light, uint32_t struct_size);
skinlight_result skinlight_light_fit_init(struct skinlight_light_fit *fit, uint32_t struct_size);
skinlight_result skinlight_fit_light_view(const struct skinlight_light *light,
                                          const struct skinlight_light_fit *fit,
                                          struct skinlight_camera *camera);
skinlight_result skinlight_profile_init(struct skinlight_profile *profile, uint32_t struct_size);
skinlight_result skinlight_set_profile(struct skinlight_context *context,
                                       uint32_t slot,
                                       const struct skinlight_profile *profile);
skinlight_result skinlight_set_preset(struct skinlight_context *context, uint32_t slot, skinlight_preset preset);
skinlight_result skinlight_scattering_init(struct skinlight_scattering *scattering, uint32_t struct_size);
skinlight_result skinlight_commands_init(struct skinlight_commands *commands, uint32_t struct_size);
skinlight_result skinlight_report_completed(struct skinlight_context *context, uint64_t completed_serial);
skinlight_result skinlight_bloom_init(struct skinlight_bloom *bloom, uint32_t struct_size);
skinlight_result skinlight_frame_init(struct skinlight_frame *frame, uint32_t struct_size);
skinlight_result skinlight_prepare(struct skinlight_context *context, const struct skinlight_frame *frame);
skinlight_result skinlight_record(struct skinlight_context *context,
                                  const struct skinlight_commands *commands,
                                  const struct skinlight_frame *frame);
skinlight_result skinlight_apply(struct skinlight_context *context, const struct skinlight_frame *frame);
skinlight_result skinlight_light_map_init(struct skinlight_light_map *light_map, uint32_t struct_size);
skinlight_result skinlight_light_map_view_init(struct skinlight_light_map_view *view, uint32_t struct_size);
skinlight_result skinlight_choose_light_map_update(const struct skinlight_light_map_view *view,
                                                   skinlight_light_map_update *update);
skinlight_result skinlight_prepare_light_map(struct skinlight_context *context,
                                             const struct skinlight_light_map *light_map);
skinlight_result skinlight_record_light_map(struct skinlight_context *context,
                                            const struct skinlight_commands *commands,
                                            const struct skinlight_light_map *light_map);
skinlight_result skinlight_apply_light_map(struct skinlight_context *context,
                                           const struct skinlight_light_map *light_map);
skinlight_result skinlight_save_pipeline_cache(struct skinlight_context *context,
                                               void *data,
                                               uint64_t capacity,
                                               uint64_t *size);
skinlight_result skinlight_load_pipeline_cache(struct skinlight_context *context, const void *data, uint64_t size);
skinlight_result skinlight_timing_init(struct skinlight_timing *timing, uint32_t struct_size);
skinlight_result skinlight_get_memory(struct skinlight_context *context, uint64_t *bytes);
skinlight_result skinlight_set_timing(struct skinlight_context *context, uint32_t enabled);
skinlight_result skinlight_get_timings(struct skinlight_context *context,
                                       struct skinlight_timing *timings,
                                       uint32_t capacity,
                                       uint32_t *count);
skinlight_result skinlight_findings_init(struct skinlight_findings *findings, uint32_t struct_size);
skinlight_result skinlight_get_findings(struct skinlight_context *context, struct skinlight_findings *findings);
skinlight_result skinlight_planner_options_init(struct skinlight_planner_options *options, uint32_t struct_size);
skinlight_result skinlight_create_planner(const struct skinlight_planner_options *options,
                                          struct skinlight_planner **planner);
skinlight_result skinlight_destroy_planner(struct skinlight_planner *planner);
skinlight_result skinlight_set_planner_profile(struct skinlight_planner *planner,
                                               uint32_t slot,
                                               const struct skinlight_profile *profile);
skinlight_result skinlight_plan_frame(struct skinlight_planner *planner,
                                      const struct skinlight_frame *frame,
                                      struct skinlight_schedule *schedule);
skinlight_result skinlight_plan_ahead(struct skinlight_planner *planner,
                                      const struct skinlight_frame *frame,
                                      struct skinlight_schedule *schedule);
skinlight_result skinlight_plan_light_map(struct skinlight_planner *planner,
                                          const struct skinlight_light_map *light_map,
                                          struct skinlight_schedule *schedule);
skinlight_result skinlight_get_program(struct skinlight_planner *planner,
                                       uint64_t hash,
                                       struct skinlight_program *program);
#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus
#endif  /* SKINLIGHT_H */
