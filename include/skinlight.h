// skinlight: screen-space skin diffusion, transmittance and bloom, on the host's own device and textures.
// SPDX-License-Identifier: MIT OR Apache-2.0
// Generated from src/ffi by `make header`; do not edit. The guide is docs/integration.md.
//
// Structs
//   A struct that can grow starts with `struct_size`, and grows only at its end. Its `_init` function, given
//   sizeof the struct, sets that and every default. An array steps by its first element's `struct_size`.
//   Only where its comment says "Every default is 0" may a struct be zeroed instead, as may options and devices.
//   A library accepts the structs of every older header, and those of a newer one whose extra fields are 0.
//
// Pointers
//   A pointer is NULL or points to what its type says. NULL is an error unless a default is stated.
//   Structs are read during the call and not kept. Outputs are written only on success.
//   The host's device, queue and textures are never destroyed by skinlight. The first two must outlive the context.
//
// Errors
//   A call that fails returns a code, and skinlight_last_error() names the field and the fix.
//
// Threads
//   Any thread may call any function. Calls on one context take turns; contexts are independent.
//   skinlight_destroy must be the last call on its context, with no other under way.
//   skinlight_apply and skinlight_apply_light_map use the host's queue: on Vulkan, no other thread may meanwhile.
//   skinlight_record and skinlight_record_light_map use no queue, but only the command buffer that they are given.
//   On OpenGL, the host's context must be current on the calling thread for every call on a context.
//   skinlight waits for the GPU only to destroy a context.
//   It starts no thread, but for an idle one with each OpenGL context on Windows.

#ifndef SKINLIGHT_H
#define SKINLIGHT_H

#include <stdint.h>

// A `VkImageLayout` or `D3D12_RESOURCE_STATES` as a `skinlight_state`.
#define SKINLIGHT_STATE_NATIVE(native) ((skinlight_state)(SKINLIGHT_STATE_NATIVE_BIT | (uint32_t)(native)))

// The default method, by its own name.
#define SKINLIGHT_METHOD_PYRAMID SKINLIGHT_METHOD_DEFAULT

// Changes only if a program built against an older header would break.
#define SKINLIGHT_ABI_VERSION 1

// Grows with each release that adds a function, a field or an enum value.
#define SKINLIGHT_API_VERSION 2

// Pixels along either side of a texture. The device's own limit applies too.
#define SKINLIGHT_MAX_SIZE 16384

// Lights in one frame.
#define SKINLIGHT_MAX_LIGHTS 32

// Cascades or cube faces of one light.
#define SKINLIGHT_MAX_SHADOW_VIEWS 8

// Profile slots in a context.
#define SKINLIGHT_MAX_PROFILES 256

// Gaussians in one profile.
#define SKINLIGHT_MAX_LOBES 8

// Marks a `skinlight_state` whose other bits are a `VkImageLayout` or `D3D12_RESOURCE_STATES`.
#define SKINLIGHT_STATE_NATIVE_BIT 2147483648

// In `skinlight_texture::usage`: shaders can sample the texture.
#define SKINLIGHT_USAGE_SAMPLED 1

// In `skinlight_texture::usage`: the texture can be a colour attachment.
#define SKINLIGHT_USAGE_RENDER_TARGET 2

// A flag of `skinlight_light_fit`: the near plane has depth 1.
#define SKINLIGHT_FIT_REVERSED_DEPTH 1

// A flag of `skinlight_light_fit`: the projection negates Y, as those of many Vulkan hosts do, so that triangles keep
// their winding.
#define SKINLIGHT_FIT_FLIP_Y 2

// A flag of `skinlight_light_fit`: the view looks along +Z, not -Z.
#define SKINLIGHT_FIT_LEFT_HANDED 4

// The most recorded calls that may be unfinished at once.
#define SKINLIGHT_MAX_CALLS_IN_FLIGHT 1024

// In `skinlight_scattering.flags`: measure this call's inputs, for `skinlight_get_findings`. It reads the matte and
// depth once more, in four more passes, and never waits. A finding is also logged as a warning when it appears.
#define SKINLIGHT_SCATTERING_CHECK_INPUTS 1

// The matte marks no pixel.
#define SKINLIGHT_FINDING_NO_SKIN 1

// The camera's projection is the identity or a 2D one, as it is outside the 3D part of a frame.
#define SKINLIGHT_FINDING_MATRICES 2

// Depth holds values that its encoding cannot.
#define SKINLIGHT_FINDING_DEPTH_OUT_OF_RANGE 4

// Much of what the matte marks has the depth that the image was cleared to.
#define SKINLIGHT_FINDING_SKIN_AT_CLEAR_DEPTH 8

// The profile's radius is under a pixel on all the skin.
#define SKINLIGHT_FINDING_KERNEL_TOO_SMALL 16

// The profile's radius is a large part of the skin or of the viewport.
#define SKINLIGHT_FINDING_KERNEL_TOO_WIDE 32

// A shadow map's views leave the skin out, or the skin was not drawn into it.
#define SKINLIGHT_FINDING_SHADOW_MISSES_SKIN 64

// A shadow map's texels are too large to measure the thickness of an ear.
#define SKINLIGHT_FINDING_SHADOW_TOO_COARSE 128

// In `skinlight_resource::flags`: the vertex shader reads it.
#define SKINLIGHT_RESOURCE_IN_VERTEX 1

// In `skinlight_resource::flags`: the fragment shader reads it. What neither shader reads need not be bound.
#define SKINLIGHT_RESOURCE_IN_FRAGMENT 2

// In `skinlight_resource::flags`: the texture is a 2D array.
#define SKINLIGHT_RESOURCE_ARRAY 4

// In `skinlight_resource::flags`: the texture is multisampled.
#define SKINLIGHT_RESOURCE_MULTISAMPLED 8

// In `skinlight_resource::flags`: the texture holds unsigned integers.
#define SKINLIGHT_RESOURCE_UINT 16

// In `skinlight_resource::flags`: the texture is read through the sampler. Otherwise its texels are only loaded.
#define SKINLIGHT_RESOURCE_FILTERED 32

// In `skinlight_planner_options::flags`: the device cannot render to `SKINLIGHT_FORMAT_R11G11B10_FLOAT`.
#define SKINLIGHT_PLANNER_NO_R11G11B10_TARGET 1

// What a call returns. After any error but the last three, nothing has changed and the next good call works.
//
enum skinlight_result
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    // Success.
    SKINLIGHT_OK = 0,
    // A required pointer or handle is null.
    SKINLIGHT_ERROR_NULL_POINTER = 1,
    // A `struct_size` is too small or absurd, or a struct sets fields that this library does not know.
    SKINLIGHT_ERROR_STRUCT_SIZE = 2,
    // An enum or flag holds a value that this library does not know.
    SKINLIGHT_ERROR_UNKNOWN_ENUM = 3,
    // A value is not finite, is out of range, or contradicts another.
    SKINLIGHT_ERROR_INVALID_ARGUMENT = 4,
    // A matrix is singular, or is not the kind of transform that its field asks for.
    SKINLIGHT_ERROR_INVALID_MATRIX = 5,
    // A texture's size, layers or mips do not hold what is asked of it.
    SKINLIGHT_ERROR_SIZE_MISMATCH = 6,
    // A texture's format cannot serve in its role.
    SKINLIGHT_ERROR_UNSUPPORTED_FORMAT = 7,
    // The platform, graphics API, device, sample count or texture usage cannot do what is asked.
    SKINLIGHT_ERROR_UNSUPPORTED = 8,
    // One of the `SKINLIGHT_MAX_` limits is exceeded.
    SKINLIGHT_ERROR_LIMIT_EXCEEDED = 9,
    // Memory ran out, and nothing was submitted or recorded. Later calls work once there is memory, though on OpenGL
    // they may report the device lost instead.
    SKINLIGHT_ERROR_OUT_OF_MEMORY = 10,
    // The device is lost to this context. Destroy the context.
    SKINLIGHT_ERROR_DEVICE_LOST = 11,
    // A fault in skinlight or below it. Destroy the context, and please report the message.
    SKINLIGHT_ERROR_INTERNAL = 12,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_result skinlight_result;
#else
typedef uint32_t skinlight_result;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// How much a message matters.
enum skinlight_log_level
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    // As a filter, the same as `SKINLIGHT_LOG_LEVEL_WARNING`. No message has it.
    SKINLIGHT_LOG_LEVEL_DEFAULT = 0,
    // A call failed.
    SKINLIGHT_LOG_LEVEL_ERROR = 1,
    // Something is suspect.
    SKINLIGHT_LOG_LEVEL_WARNING = 2,
    // A rare event, such as adopting a device.
    SKINLIGHT_LOG_LEVEL_INFO = 3,
    // Detail for a bug report.
    SKINLIGHT_LOG_LEVEL_DEBUG = 4,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_log_level skinlight_log_level;
#else
typedef uint32_t skinlight_log_level;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// A graphics API.
enum skinlight_api
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    // Any API not named below. Unsupported.
    SKINLIGHT_API_OTHER = 0,
    // Vulkan 1.1 or later.
    SKINLIGHT_API_VULKAN = 1,
    // Direct3D 12.
    SKINLIGHT_API_D3D12 = 2,
    // Metal.
    SKINLIGHT_API_METAL = 3,
    // OpenGL 3.3 or OpenGL ES 3.0, or later.
    SKINLIGHT_API_OPENGL = 4,
    // Direct3D 11, at feature level 11_0 or above.
    SKINLIGHT_API_D3D11 = 5,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_api skinlight_api;
#else
typedef uint32_t skinlight_api;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// A texture's format. sRGB formats are decoded when read and encoded when written; all others hold linear values.
enum skinlight_format
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    // Not set, which is an error.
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
    // Red in the low bits: Vulkan's `A2B10G10R10_UNORM_PACK32`.
    SKINLIGHT_FORMAT_RGB10A2_UNORM = 20,
    // Vulkan's `B10G11R11_UFLOAT_PACK32`.
    SKINLIGHT_FORMAT_R11G11B10_FLOAT = 21,
    // Vulkan's `E5B9G9R9_UFLOAT_PACK32`. Input only.
    SKINLIGHT_FORMAT_RGB9E5_FLOAT = 22,
    SKINLIGHT_FORMAT_RGBA16_UNORM = 23,
    SKINLIGHT_FORMAT_RGBA16_SNORM = 24,
    SKINLIGHT_FORMAT_RGBA16_UINT = 25,
    SKINLIGHT_FORMAT_RGBA16_FLOAT = 26,
    SKINLIGHT_FORMAT_RGBA32_FLOAT = 27,
    SKINLIGHT_FORMAT_D16_UNORM = 28,
    // Vulkan's `X8_D24_UNORM_PACK32`; OpenGL's `DEPTH_COMPONENT24`.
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

// The state of a texture: a Vulkan image layout, or a Direct3D 12 resource state. The other APIs ignore it.
// For any state not listed, use `SKINLIGHT_STATE_NATIVE`.
enum skinlight_state
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    // Not set.
    SKINLIGHT_STATE_UNSPECIFIED = 0,
    // `SHADER_READ_ONLY_OPTIMAL`, for depth too; `PIXEL_SHADER_RESOURCE | NON_PIXEL_SHADER_RESOURCE`.
    SKINLIGHT_STATE_SHADER_READ = 1,
    // `DEPTH_STENCIL_READ_ONLY_OPTIMAL`; `DEPTH_READ | PIXEL_SHADER_RESOURCE | NON_PIXEL_SHADER_RESOURCE`.
    SKINLIGHT_STATE_DEPTH_READ = 2,
    // `COLOR_ATTACHMENT_OPTIMAL`; `RENDER_TARGET`.
    SKINLIGHT_STATE_RENDER_TARGET = 3,
    // `DEPTH_STENCIL_ATTACHMENT_OPTIMAL`; `DEPTH_WRITE`.
    SKINLIGHT_STATE_DEPTH_WRITE = 4,
    // `GENERAL`; `COMMON`.
    SKINLIGHT_STATE_GENERAL = 5,
    // `GENERAL`; `UNORDERED_ACCESS`.
    SKINLIGHT_STATE_STORAGE = 6,
    // `TRANSFER_SRC_OPTIMAL`; `COPY_SOURCE`.
    SKINLIGHT_STATE_COPY_SOURCE = 7,
    // `TRANSFER_DST_OPTIMAL`; `COPY_DEST`.
    SKINLIGHT_STATE_COPY_DESTINATION = 8,
    // `PRESENT_SRC_KHR`; `PRESENT`.
    SKINLIGHT_STATE_PRESENT = 9,
    // `UNDEFINED`; `COMMON`. Only for an output that is no input, and with a `final_state`. All that lies outside the
    // viewport is lost.
    SKINLIGHT_STATE_UNDEFINED = 10,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_state skinlight_state;
#else
typedef uint32_t skinlight_state;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// What a texture was made as. OpenGL needs it, for the texture's target.
enum skinlight_texture_kind
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    // 2D with one layer, or a 2D array with more.
    SKINLIGHT_TEXTURE_KIND_DEFAULT = 0,
    // A 2D array, even of one layer.
    SKINLIGHT_TEXTURE_KIND_ARRAY = 1,
    // A cube of six layers, or an array of cubes.
    SKINLIGHT_TEXTURE_KIND_CUBE = 2,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_texture_kind skinlight_texture_kind;
#else
typedef uint32_t skinlight_texture_kind;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// How a texture's RGB values stand for linear light, beyond what its format says. Alpha is always linear.
enum skinlight_color_encoding
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    // Shaders read and write linear light. That includes the `_SRGB` formats, which the hardware converts.
    SKINLIGHT_COLOR_ENCODING_LINEAR = 0,
    // The sRGB curve, in a format that the hardware does not convert.
    SKINLIGHT_COLOR_ENCODING_SRGB = 1,
    // Linear light to the power of 1 / 2.2.
    SKINLIGHT_COLOR_ENCODING_GAMMA22 = 2,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_color_encoding skinlight_color_encoding;
#else
typedef uint32_t skinlight_color_encoding;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// The order of a matrix's 16 numbers, where `clip = projection * view * point`.
enum skinlight_matrix_layout
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    // The translation is in elements 12 to 14: GLM and Unity, and also DirectXMath and Unreal, whose row-major
    // matrices multiply row vectors.
    SKINLIGHT_MATRIX_LAYOUT_COLUMN_MAJOR = 0,
    // The translation is in elements 3, 7 and 11: OGRE.
    SKINLIGHT_MATRIX_LAYOUT_ROW_MAJOR = 1,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_matrix_layout skinlight_matrix_layout;
#else
typedef uint32_t skinlight_matrix_layout;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// What a depth image holds. Whether depth is reversed, infinite or orthographic follows from the projection.
enum skinlight_depth_encoding
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    // `NEGATIVE_ONE_TO_ONE` on OpenGL, and `ZERO_TO_ONE` elsewhere.
    SKINLIGHT_DEPTH_ENCODING_DEFAULT = 0,
    // Clip z/w, where the projection gives 0..1.
    SKINLIGHT_DEPTH_ENCODING_ZERO_TO_ONE = 1,
    // Clip z/w * 0.5 + 0.5, where the projection gives -1..1.
    SKINLIGHT_DEPTH_ENCODING_NEGATIVE_ONE_TO_ONE = 2,
    // The distance along the view axis, divided by `depth_scale`.
    SKINLIGHT_DEPTH_ENCODING_LINEAR = 3,
    // The distance from the eye, divided by `depth_scale`, as in many point-light shadow maps.
    SKINLIGHT_DEPTH_ENCODING_RADIAL = 4,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_depth_encoding skinlight_depth_encoding;
#else
typedef uint32_t skinlight_depth_encoding;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// Which way clip-space Y runs across an image's rows.
enum skinlight_y_direction
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    // `DOWN` on Vulkan and OpenGL, and `UP` on Direct3D and Metal.
    SKINLIGHT_Y_DIRECTION_DEFAULT = 0,
    // Clip Y is +1 at the first row in memory, as on Vulkan with a negative viewport height.
    SKINLIGHT_Y_DIRECTION_UP = 1,
    // Clip Y is -1 at the first row in memory.
    SKINLIGHT_Y_DIRECTION_DOWN = 2,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_y_direction skinlight_y_direction;
#else
typedef uint32_t skinlight_y_direction;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// The shape of a light.
enum skinlight_light_kind
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    // Parallel rays along `direction`.
    SKINLIGHT_LIGHT_KIND_DIRECTIONAL = 0,
    // Rays from `position`, fading with the square of distance.
    SKINLIGHT_LIGHT_KIND_POINT = 1,
    // A point light cut to a cone about `direction`.
    SKINLIGHT_LIGHT_KIND_SPOT = 2,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_light_kind skinlight_light_kind;
#else
typedef uint32_t skinlight_light_kind;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// Which fields of a `skinlight_profile` give its shape.
enum skinlight_profile_model
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    // `preset`.
    SKINLIGHT_PROFILE_MODEL_PRESET = 0,
    // A sum of Gaussians: `lobes` and `lobe_count`.
    SKINLIGHT_PROFILE_MODEL_GAUSSIANS = 1,
    // The normalised diffusion of Christensen and Burley 2015: `distance_mm`.
    SKINLIGHT_PROFILE_MODEL_BURLEY = 2,
    // The dipole of Jensen et al. 2001: `reduced_scattering_per_mm`, `absorption_per_mm` and `ior`.
    SKINLIGHT_PROFILE_MODEL_MEASURED = 3,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_profile_model skinlight_profile_model;
#else
typedef uint32_t skinlight_profile_model;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// A material that needs no parameters.
enum skinlight_preset
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    // The same as `SKINLIGHT_PRESET_SKIN_MEDIUM_LIGHT`. Every slot starts with it.
    SKINLIGHT_PRESET_DEFAULT = 0,
    // The lightest skin. The next four are darker in turn.
    SKINLIGHT_PRESET_SKIN_LIGHT = 1,
    SKINLIGHT_PRESET_SKIN_MEDIUM_LIGHT = 2,
    SKINLIGHT_PRESET_SKIN_MEDIUM = 3,
    SKINLIGHT_PRESET_SKIN_MEDIUM_DARK = 4,
    SKINLIGHT_PRESET_SKIN_DARK = 5,
    // The six Gaussians that d'Eon and Luebke 2007 fitted to light skin.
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

// Where in a texel a single value lies.
enum skinlight_channel
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    // Red, or the only channel.
    SKINLIGHT_CHANNEL_R = 0,
    // Green.
    SKINLIGHT_CHANNEL_G = 1,
    // Blue.
    SKINLIGHT_CHANNEL_B = 2,
    // Alpha.
    SKINLIGHT_CHANNEL_A = 3,
    // The stencil of a depth-stencil texture.
    SKINLIGHT_CHANNEL_STENCIL = 4,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_channel skinlight_channel;
#else
typedef uint32_t skinlight_channel;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// How stencil or an unsigned integer says that a pixel is skin.
enum skinlight_matte_test
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    // `value & matte_mask` is not 0.
    SKINLIGHT_MATTE_TEST_NONZERO = 0,
    // `value & matte_mask` equals `matte_reference`.
    SKINLIGHT_MATTE_TEST_EQUAL = 1,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_matte_test skinlight_matte_test;
#else
typedef uint32_t skinlight_matte_test;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// Whether the frame's colour already holds its specular light.
enum skinlight_specular_mode
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    // Colour is diffuse light alone. Specular is added to every pixel, skin or not.
    SKINLIGHT_SPECULAR_MODE_SEPARATE = 0,
    // Colour is complete. Specular is taken out of the skin before scattering and put back after it.
    SKINLIGHT_SPECULAR_MODE_INCLUDED = 1,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_specular_mode skinlight_specular_mode;
#else
typedef uint32_t skinlight_specular_mode;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// How a normal is stored.
enum skinlight_normal_encoding
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    // XYZ in RGB.
    SKINLIGHT_NORMAL_ENCODING_SIGNED = 0,
    // XYZ * 0.5 + 0.5 in RGB.
    SKINLIGHT_NORMAL_ENCODING_UNSIGNED = 1,
    // Octahedral about Z, * 0.5 + 0.5, in RG.
    SKINLIGHT_NORMAL_ENCODING_OCTAHEDRAL = 2,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_normal_encoding skinlight_normal_encoding;
#else
typedef uint32_t skinlight_normal_encoding;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// The space that normals are in.
enum skinlight_normal_space
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    // World space.
    SKINLIGHT_NORMAL_SPACE_WORLD = 0,
    // The camera's view space.
    SKINLIGHT_NORMAL_SPACE_VIEW = 1,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_normal_space skinlight_normal_space;
#else
typedef uint32_t skinlight_normal_space;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// How diffusion is computed.
enum skinlight_method
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    // A depth-aware pyramid, also called `SKINLIGHT_METHOD_PYRAMID`. The others are for comparison.
    SKINLIGHT_METHOD_DEFAULT = 0,
    // The sum of Gaussians of Jimenez, Sundstedt and Gutierrez 2009.
    SKINLIGHT_METHOD_GAUSSIANS = 1,
    // The same paper's variant with 13 samples.
    SKINLIGHT_METHOD_JITTERED = 2,
    // One horizontal and one vertical pass (Jimenez et al. 2015).
    SKINLIGHT_METHOD_SEPARABLE = 3,
    // One pass over a disc (Golubev 2018).
    SKINLIGHT_METHOD_DISC = 4,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_method skinlight_method;
#else
typedef uint32_t skinlight_method;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// The trade between time and accuracy.
enum skinlight_quality
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    // The same as `SKINLIGHT_QUALITY_MEDIUM`.
    SKINLIGHT_QUALITY_DEFAULT = 0,
    // The cheapest.
    SKINLIGHT_QUALITY_LOW = 1,
    // For play.
    SKINLIGHT_QUALITY_MEDIUM = 2,
    // For close-ups and cut scenes.
    SKINLIGHT_QUALITY_HIGH = 3,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_quality skinlight_quality;
#else
typedef uint32_t skinlight_quality;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// How light that enters out of the camera's sight is found.
enum skinlight_transmittance
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    // The profile is integrated over the lit surface in the shadow map that the camera cannot see.
    SKINLIGHT_TRANSMITTANCE_GATHERED = 0,
    // The thickness along the light's ray, from one shadow-map tap (Jimenez et al. 2010).
    SKINLIGHT_TRANSMITTANCE_SINGLE_TAP = 1,
    // Lights are ignored.
    SKINLIGHT_TRANSMITTANCE_OFF = 2,
    // The same lit surface as `GATHERED`, with the response of the volume that the profile and its albedo stand for.
    // Thin parts also lose light on their lit side, and pass ambient light.
    SKINLIGHT_TRANSMITTANCE_VOLUME = 3,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_transmittance skinlight_transmittance;
#else
typedef uint32_t skinlight_transmittance;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// A picture of what skinlight sees, written in place of the frame. Pixels that are not skin are black, except in
// linear depth.
enum skinlight_debug_view
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    // The frame itself.
    SKINLIGHT_DEBUG_VIEW_NONE = 0,
    // The matte's strength.
    SKINLIGHT_DEBUG_VIEW_MATTE = 1,
    // The distance along the view axis, in metres.
    SKINLIGHT_DEBUG_VIEW_LINEAR_DEPTH = 2,
    // The radius that holds 90% of each channel's light, in pixels, divided by 100.
    SKINLIGHT_DEBUG_VIEW_KERNEL_SIZE = 3,
    // The thickness towards the first light that has one, in millimetres, divided by 10, up to 1.
    SKINLIGHT_DEBUG_VIEW_THICKNESS = 4,
    // The diffused and transmitted light, without albedo or specular.
    SKINLIGHT_DEBUG_VIEW_SCATTERING = 5,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_debug_view skinlight_debug_view;
#else
typedef uint32_t skinlight_debug_view;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// What a matte's value between 0 and 1 does.
enum skinlight_matte_mode
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    // It mixes the scattered light with the input.
    SKINLIGHT_MATTE_MODE_STRENGTH = 0,
    // It multiplies the profile's width, as artists' masks do in Unreal, HDRP and Godot.
    SKINLIGHT_MATTE_MODE_WIDTH = 1,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_matte_mode skinlight_matte_mode;
#else
typedef uint32_t skinlight_matte_mode;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// How a light map is blurred.
enum skinlight_light_map_method
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    // The sum of Gaussians of d'Eon et al. 2007, which follows a profile.
    SKINLIGHT_LIGHT_MAP_METHOD_GAUSSIANS = 0,
    // The Poisson disc of Sander et al. 2004. It is much cheaper, and blurs every channel alike.
    SKINLIGHT_LIGHT_MAP_METHOD_POISSON_DISC = 1,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_light_map_method skinlight_light_map_method;
#else
typedef uint32_t skinlight_light_map_method;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// What to do about a head's light map in this frame.
enum skinlight_light_map_update
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    // The head is out of view. Draw nothing and diffuse nothing.
    SKINLIGHT_LIGHT_MAP_UPDATE_SKIP = 0,
    // The head is distant. Shade it with the last map.
    SKINLIGHT_LIGHT_MAP_UPDATE_REUSE = 1,
    // The head is distant and has no whole map. Draw and diffuse one with no texel culled, so that it can turn later.
    SKINLIGHT_LIGHT_MAP_UPDATE_REDRAW_WHOLE = 2,
    // The head is near. Draw and diffuse its map, with hidden texels culled.
    SKINLIGHT_LIGHT_MAP_UPDATE_REDRAW_VISIBLE = 3,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_light_map_update skinlight_light_map_update;
#else
typedef uint32_t skinlight_light_map_update;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// A shader language. Each draws the same picture, with row 0 first in memory and a viewport of positive height.
enum skinlight_language
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    // Not set, which is an error.
    SKINLIGHT_LANGUAGE_UNKNOWN = 0,
    // SPIR-V 1.0 for Vulkan. A resource's `slot` is its binding in set 0.
    SKINLIGHT_LANGUAGE_SPIRV = 1,
    // HLSL for `vs_5_0` and `ps_5_0`, or later. A resource's `slot` is its `b`, `s` or `t` register.
    SKINLIGHT_LANGUAGE_HLSL = 2,
    // The Metal Shading Language 2.0. A resource's `slot` is its buffer, sampler or texture index.
    SKINLIGHT_LANGUAGE_MSL = 3,
    // GLSL 4.30. A resource's `slot` is its uniform buffer binding or texture unit. The sampler has no slot: bind it
    // to the unit of each filtered texture, and a nearest one to the others.
    SKINLIGHT_LANGUAGE_GLSL = 4,
    // GLSL ES 3.10, with slots as for GLSL.
    SKINLIGHT_LANGUAGE_GLSL_ES = 5,
    // WGSL. A resource's `slot` is its binding in group 0.
    SKINLIGHT_LANGUAGE_WGSL = 6,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_language skinlight_language;
#else
typedef uint32_t skinlight_language;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// Who makes a texture of a schedule, and what it holds.
enum skinlight_schedule_texture_kind
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    // Part of a texture that the frame named.
    SKINLIGHT_SCHEDULE_TEXTURE_KIND_HOST = 0,
    // The executor's own: sampled and rendered to, with one layer, mip and sample. Nothing in it is needed after the
    // schedule.
    SKINLIGHT_SCHEDULE_TEXTURE_KIND_SCRATCH = 1,
    // The executor's own: sampled and uploaded to, with one layer, mip and sample.
    SKINLIGHT_SCHEDULE_TEXTURE_KIND_TABLE = 2,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_schedule_texture_kind skinlight_schedule_texture_kind;
#else
typedef uint32_t skinlight_schedule_texture_kind;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// The part of each texel that a shader sees.
enum skinlight_aspect
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    // All the channels of a colour format.
    SKINLIGHT_ASPECT_COLOR = 0,
    // The depth of a depth or depth-stencil format.
    SKINLIGHT_ASPECT_DEPTH = 1,
    // The stencil, as an unsigned integer.
    SKINLIGHT_ASPECT_STENCIL = 2,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_aspect skinlight_aspect;
#else
typedef uint32_t skinlight_aspect;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// How a program's result meets what the target holds. All but the first leave the target's alpha as it is.
enum skinlight_blend
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    // No blending; it writes RGBA.
    SKINLIGHT_BLEND_REPLACE = 0,
    // No blending; it writes RGB.
    SKINLIGHT_BLEND_REPLACE_COLOR = 1,
    // Source + destination; it writes RGB.
    SKINLIGHT_BLEND_ADD = 2,
    // Source + destination * (1 - source alpha); it writes RGB.
    SKINLIGHT_BLEND_OVER = 3,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_blend skinlight_blend;
#else
typedef uint32_t skinlight_blend;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// What sort of thing a program binds.
enum skinlight_resource_kind
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    // A uniform block, or constant buffer.
    SKINLIGHT_RESOURCE_KIND_CONSTANTS = 0,
    // The one sampler: bilinear, clamped to the edge.
    SKINLIGHT_RESOURCE_KIND_SAMPLER = 1,
    // A sampled 2D texture.
    SKINLIGHT_RESOURCE_KIND_TEXTURE = 2,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum skinlight_resource_kind skinlight_resource_kind;
#else
typedef uint32_t skinlight_resource_kind;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// skinlight on one device: its pipelines, scratch textures and profiles. One context serves any number of cameras.
typedef struct skinlight_context skinlight_context;

// skinlight with no device: it turns frames into schedules, which the host's own executor runs. It holds profiles and
// programs, and serves any number of cameras. Calls on one planner take turns. The guide is docs/executor.md.
typedef struct skinlight_planner skinlight_planner;

// Receives a UTF-8 message that lasts until it returns. It runs only inside a call on its context, on that call's
// thread. It must not throw, nor use the context.
typedef void (*skinlight_log_callback)(void *user_data, skinlight_log_level level, const char *message);

// What a context is made with, on any graphics API.
typedef struct skinlight_options {
    // `sizeof(skinlight_options)`.
    uint32_t struct_size;
    // The least important messages to send. Default: warnings.
    skinlight_log_level log_level;
    // Receives the context's messages, each failed call's among them. Default NULL: none are sent.
    skinlight_log_callback log;
    // Handed to `log`.
    void *log_user_data;
} skinlight_options;

// Any function. Cast yours to it.
typedef void (*skinlight_function)(void);

// A Vulkan device. It needs no extension and no feature.
typedef struct skinlight_vulkan_device {
    // `sizeof(skinlight_vulkan_device)`.
    uint32_t struct_size;
    // The instance's `VkApplicationInfo::apiVersion`, at least 1.1. Default 0: 1.1.
    uint32_t api_version;
    // `vkGetInstanceProcAddr`, through which every Vulkan call goes. Required.
    skinlight_function get_instance_proc_addr;
    // The `VkInstance`. Required.
    void *instance;
    // The `VkPhysicalDevice`. Required.
    void *physical_device;
    // The `VkDevice`. Required.
    void *device;
    // The graphics `VkQueue` that the host renders on, for `skinlight_apply`. Default NULL: the context only records.
    void *queue;
    // The family of the queue that runs the work, which owns the images. Default 0.
    uint32_t queue_family_index;
    // Nonzero if the instance has `VK_EXT_debug_utils` enabled: passes are then labelled. Default 0.
    uint32_t debug_utils;
} skinlight_vulkan_device;

// A Direct3D 12 device. The context holds a reference to each object.
typedef struct skinlight_d3d12_device {
    // `sizeof(skinlight_d3d12_device)`.
    uint32_t struct_size;
    // None is defined: 0.
    uint32_t flags;
    // The `ID3D12Device *`. Required.
    void *device;
    // The direct `ID3D12CommandQueue *` that the host renders on. Required, unless the host only records.
    void *queue;
} skinlight_d3d12_device;

// A Metal device. The context retains each object.
typedef struct skinlight_metal_device {
    // `sizeof(skinlight_metal_device)`.
    uint32_t struct_size;
    // None is defined: 0.
    uint32_t flags;
    // The `id<MTLDevice>`. Required.
    void *device;
    // The `id<MTLCommandQueue>` that the host renders on. Required, unless the host only records.
    void *queue;
} skinlight_metal_device;

// Finds an OpenGL function by name, core functions included, or returns NULL.
typedef skinlight_function (*skinlight_opengl_loader)(void *user_data, const char *name);

// The OpenGL or OpenGL ES context that is current on the calling thread.
typedef struct skinlight_opengl_device {
    // `sizeof(skinlight_opengl_device)`.
    uint32_t struct_size;
    // None is defined: 0.
    uint32_t flags;
    // Called during creation only. Default NULL: the loader of the current EGL, GLX or WGL context.
    skinlight_opengl_loader get_proc_address;
    // Handed to `get_proc_address`.
    void *user_data;
} skinlight_opengl_device;

// A Direct3D 11 device of feature level 11_0 or above. The context holds a reference to it.
//
// skinlight draws on the device's immediate context, and leaves that context's state as it was. So the host must not
// use the immediate context on another thread during a call. Textures' states are ignored.
typedef struct skinlight_d3d11_device {
    // `sizeof(skinlight_d3d11_device)`.
    uint32_t struct_size;
    // None is defined: 0.
    uint32_t flags;
    // The `ID3D11Device *`. Required.
    void *device;
} skinlight_d3d11_device;

// One layer and mip of a host's texture. Every default is 0, so a designated initialiser will do.
//
// Inputs must be sampleable. An output must be a colour attachment, and sampleable too if it is also an input or both
// effects run. One texture may play several roles, with one description. No handle is used after the call.
typedef struct skinlight_texture {
    // `sizeof(skinlight_texture)`.
    uint32_t struct_size;
    // The texture's format; for a typeless Direct3D resource, the format to view it as. Required.
    skinlight_format format;
    // The `VkImage`, `ID3D12Resource *`, `ID3D11Texture2D *`, `id<MTLTexture>` or OpenGL texture name. Required.
    uint64_t handle;
    // The width of mip 0, in pixels. Required.
    uint32_t width;
    // The height of mip 0, in pixels. Required.
    uint32_t height;
    // The state that `layer` and `mip` are in, once the work already recorded or submitted is done. No other part of
    // the texture is touched. Required on Vulkan and Direct3D 12.
    skinlight_state state;
    // The state to leave them in. Default: `state`.
    skinlight_state final_state;
    // The array layer or cube face to use. Default 0.
    uint32_t layer;
    // The mip level to use. Default 0.
    uint32_t mip;
    // The texture's layers, counting six for a cube. Default 0: one.
    uint32_t layer_count;
    // The texture's mip levels. Default 0: one.
    uint32_t mip_count;
    // Samples in a pixel. A frame's screen images may have 2, 4 or 8. Default 0: one.
    uint32_t sample_count;
    // Default `SKINLIGHT_TEXTURE_KIND_DEFAULT`.
    skinlight_texture_kind kind;
    // The texture's `SKINLIGHT_USAGE_` bits, to have them checked. Default 0: whatever its roles need.
    uint32_t usage;
    // None is defined: 0.
    uint32_t flags;
    // How its RGB is encoded, as an input and as an output. Default `SKINLIGHT_COLOR_ENCODING_LINEAR`.
    skinlight_color_encoding encoding;
    // Keeps the struct free of padding: 0.
    uint32_t reserved;
} skinlight_texture;

// How a depth image was rendered, for the camera and for shadow maps alike. Every default is 0.
typedef struct skinlight_camera {
    // `sizeof(skinlight_camera)`.
    uint32_t struct_size;
    // World space to view space, of either handedness. Required.
    float view[16];
    // View space to clip space, jitter included: perspective, off-centre, oblique or orthographic. Required.
    float projection[16];
    // Default `SKINLIGHT_MATRIX_LAYOUT_COLUMN_MAJOR`.
    skinlight_matrix_layout matrix_layout;
    // Default: the graphics API's own.
    skinlight_depth_encoding depth_encoding;
    // Scene units for a stored 1, with linear or radial depth: the far plane, if depth was divided by it. Default 0:
    // one.
    float depth_scale;
    // Default: the graphics API's own.
    skinlight_y_direction y_direction;
} skinlight_camera;

// A rectangle of pixels. `y` counts rows in memory order, whichever way up the picture is. It never grows.
typedef struct skinlight_rect {
    // The first column.
    uint32_t x;
    // The first row.
    uint32_t y;
    // Columns.
    uint32_t width;
    // Rows.
    uint32_t height;
} skinlight_rect;

// A whole shadow map, or one cascade or cube face of it. Every default is 0.
typedef struct skinlight_shadow_view {
    // `sizeof(skinlight_shadow_view)`.
    uint32_t struct_size;
    // Its array layer or cube face, counted from the shadow map's own `layer`. Default 0.
    uint32_t layer;
    // The matrices and conventions that it was rendered with. Required.
    const struct skinlight_camera *camera;
    // Its rectangle in an atlas. Default all 0: the whole layer.
    struct skinlight_rect rect;
    // The centre of the sphere that `sphere_radius` gives, in world space.
    float sphere_center[3];
    // For cascades that are chosen by sphere: the view serves only the points within this many scene units of
    // `sphere_center`. Default 0: all that it holds.
    float sphere_radius;
    // How far the host pushed this view's depth away from the light, in scene units, besides the light's `shadow_bias`.
    float bias;
    // How far the host moved casters inwards along their normals, in scene units, where the light grazes them; it is
    // scaled by the sine of the angle to the light. An offset of the receivers is not in the map.
    float normal_bias;
} skinlight_shadow_view;

// A light, in world space. It adds only the light that passes through the body; the host has drawn the rest.
typedef struct skinlight_light {
    // `sizeof(skinlight_light)`.
    uint32_t struct_size;
    // Default `SKINLIGHT_LIGHT_KIND_DIRECTIONAL`.
    skinlight_light_kind kind;
    // Linear RGB, such that the host's diffuse light is albedo * `color` * N.L; for point and spot lights, at one
    // metre. Default 1, 1, 1.
    float color[3];
    // Where a point or spot light is, in scene units. Default 0, 0, 0.
    float position[3];
    // The way a directional or spot light travels, of any length. Default 0, 0, -1.
    float direction[3];
    // Where a point or spot light ends, in scene units, by the window (1 - (distance/range)^4)^2. Default 0: nowhere.
    float range;
    // The angle from a spot light's axis at which it starts to fade, in radians. Default 0.
    float inner_angle;
    // The angle from a spot light's axis at which it ends, in radians. Default pi/4.
    float outer_angle;
    // Depth, or depth in the red channel of a float texture, at mip 0: a simple map, an atlas, an array or a cube. Its
    // `state` is that of every layer from the lowest that a view names to the highest. It says what shades the
    // skin and, without `skin_map`, how thick the skin is. Default NULL. With neither map the light uses the frame's
    // thickness map, and without that it adds nothing.
    const struct skinlight_texture *shadow_map;
    // One view for a simple map, the cascades from finest to coarsest, or a point light's six faces. A point uses the
    // first view that contains it. Required with `shadow_map`.
    const struct skinlight_shadow_view *shadow_views;
    // The length of `shadow_views`, up to `SKINLIGHT_MAX_SHADOW_VIEWS`.
    uint32_t shadow_view_count;
    // How far the host pushed the stored depth away from the light, in scene units. It is taken back. Default 0.
    float shadow_bias;
    // The depth of the skin alone, drawn with no bias, which says how thick it is. It takes the same forms as
    // `shadow_map`. Skin outside every one of its views uses `shadow_map`. Default NULL.
    const struct skinlight_texture *skin_map;
    // A view for each character, as `skinlight_fit_light_view` gives it. Required with `skin_map`.
    const struct skinlight_shadow_view *skin_views;
    // The length of `skin_views`, up to `SKINLIGHT_MAX_SHADOW_VIEWS`.
    uint32_t skin_view_count;
    // The rasterizer's slope-scaled bias in `shadow_map`: depth was pushed back by this many times its steepest change
    // from one texel to the next. From 0, the default, to 16.
    float shadow_slope_bias;
} skinlight_light;

// What `skinlight_fit_light_view` must hold, and the conventions that the host draws with.
typedef struct skinlight_light_fit {
    // `sizeof(skinlight_light_fit)`.
    uint32_t struct_size;
    // Texels along either side of the view, from 16. Default 256.
    uint32_t size;
    // The centre of a sphere around the skin, in world space. Default 0, 0, 0.
    float center[3];
    // Its radius, in scene units. Keep it the same from frame to frame. Required.
    float radius;
    // Default `SKINLIGHT_MATRIX_LAYOUT_COLUMN_MAJOR`.
    skinlight_matrix_layout matrix_layout;
    // `ZERO_TO_ONE` or `NEGATIVE_ONE_TO_ONE`. Required, since the call knows of no graphics API.
    skinlight_depth_encoding depth_encoding;
    // It is copied to the camera and changes no matrix. Default: the graphics API's own.
    skinlight_y_direction y_direction;
    // Any of the `SKINLIGHT_FIT_` flags. Default 0.
    uint32_t flags;
} skinlight_light_fit;

// One term of a sum of Gaussians. It never grows.
typedef struct skinlight_lobe {
    // Its share of red, green and blue. A channel's weights need not sum to 1.
    float weight[3];
    // The variance along one axis, in square millimetres.
    float variance_mm2;
} skinlight_lobe;

// How far light travels under a surface, in red, green and blue. Start from `skinlight_profile_init`.
typedef struct skinlight_profile {
    // `sizeof(skinlight_profile)`.
    uint32_t struct_size;
    // Default `SKINLIGHT_PROFILE_MODEL_PRESET`. The fields of the other models are ignored.
    skinlight_profile_model model;
    // The Gaussians, in any order. Default NULL.
    const struct skinlight_lobe *lobes;
    // The length of `lobes`, 1 to `SKINLIGHT_MAX_LOBES`. Default 0.
    uint32_t lobe_count;
    // Default `SKINLIGHT_PRESET_DEFAULT`.
    skinlight_preset preset;
    // Burley's distance d, 0.001 to 1000. No default.
    float distance_mm[3];
    // The reduced scattering coefficient, 0.001 to 1000. No default.
    float reduced_scattering_per_mm[3];
    // The absorption coefficient, 0 to 1000. Default 0.
    float absorption_per_mm[3];
    // The index of refraction, 1 to 3. Default 1.3.
    float ior;
    // The linear surface colour, 0 to 1, that transmittance uses when a frame has no albedo. Default -1, -1, -1: the
    // model's own.
    float albedo[3];
    // Multiplies transmitted light, 0 to 100. The default, 1, 1, 1, is physical.
    float transmittance_tint[3];
} skinlight_profile;

// Diffusion and transmittance. Start from `skinlight_scattering_init`. Only `depth`, `matte` and `camera` are
// required. No setting depends on resolution, field of view or distance.
typedef struct skinlight_scattering {
    // `sizeof(skinlight_scattering)`.
    uint32_t struct_size;
    // The scene's scale: 1, the default, for metres, and 0.01 for centimetres.
    float meters_per_unit;
    // A depth texture, or depth in the red channel of a float one. Required.
    const struct skinlight_texture *depth;
    // Where the skin is: any texture, colour and depth included. In a float or normalised channel, 0 is not skin, 1 is
    // skin, and `matte_mode` says what a value between does. In stencil or an integer, `matte_test` decides. Required.
    const struct skinlight_texture *matte;
    // The camera that drew the frame. Required.
    const struct skinlight_camera *camera;
    // Linear RGB specular light, which stays sharp. Default NULL: highlights are blurred with the rest.
    const struct skinlight_texture *specular;
    // The albedo that colour already includes. It keeps freckles and stubble sharp. Default NULL.
    const struct skinlight_texture *albedo;
    // The surface's normals, best without fine bumps, for transmittance. Default NULL: they come from depth.
    const struct skinlight_texture *normals;
    // Each pixel's profile slot: slot / 255 in a float or normalised channel, or the slot itself in stencil or an
    // integer. Default NULL: every pixel has `profile`.
    const struct skinlight_texture *profile_map;
    // How thick the body is behind each pixel, for the lights that have no shadow map. Default NULL.
    const struct skinlight_texture *thickness;
    // The lights that shine through the skin. Default NULL.
    const struct skinlight_light *lights;
    // The length of `lights`, up to `SKINLIGHT_MAX_LIGHTS`. Default 0.
    uint32_t light_count;
    // Default `SKINLIGHT_CHANNEL_R`.
    skinlight_channel matte_channel;
    // Default `SKINLIGHT_MATTE_TEST_NONZERO`.
    skinlight_matte_test matte_test;
    // The bits of an integer matte that count. Default: all.
    uint32_t matte_mask;
    // The value of skin, for `SKINLIGHT_MATTE_TEST_EQUAL`. Default 0.
    uint32_t matte_reference;
    // Default `SKINLIGHT_SPECULAR_MODE_SEPARATE`.
    skinlight_specular_mode specular_mode;
    // Default `SKINLIGHT_NORMAL_ENCODING_SIGNED`.
    skinlight_normal_encoding normals_encoding;
    // Default `SKINLIGHT_NORMAL_SPACE_WORLD`.
    skinlight_normal_space normals_space;
    // Default `SKINLIGHT_CHANNEL_R`.
    skinlight_channel profile_map_channel;
    // The bits of an integer that hold the slot; they are shifted down to bit 0. Default 0xff.
    uint32_t profile_map_mask;
    // Default `SKINLIGHT_CHANNEL_R`.
    skinlight_channel thickness_channel;
    // Thickness is value * `thickness_scale_mm` + `thickness_offset_mm`. Default 1.
    float thickness_scale_mm;
    // Default 0.
    float thickness_offset_mm;
    // Default `SKINLIGHT_METHOD_DEFAULT`.
    skinlight_method method;
    // Default: medium.
    skinlight_quality quality;
    // The profile slot of every pixel, unless there is a profile map. Default 0.
    uint32_t profile;
    // Multiplies the matte, from 0 (no effect) to 1, the default.
    float strength;
    // Multiplies every profile's width, 0.01 to 100. 1, the default, is physical; 2 to 3 looks waxy.
    float scale;
    // Default `SKINLIGHT_TRANSMITTANCE_VOLUME`; with the struct of API version 1, `SKINLIGHT_TRANSMITTANCE_GATHERED`.
    skinlight_transmittance transmittance;
    // Multiplies transmitted light, 0 to 100. 1, the default, is physical.
    float transmittance_strength;
    // For the 2009 paper's methods: its alpha, as a multiple of the value that gives the profile its true width. 0 to
    // 100, default 1.
    float stretch_alpha;
    // For the 2009 paper's methods: its beta, for a gradient per pixel at 720 lines. 0 to 100000, default 800.
    float stretch_beta;
    // Default `SKINLIGHT_DEBUG_VIEW_NONE`. With any other, bloom is skipped.
    skinlight_debug_view debug_view;
    // `SKINLIGHT_SCATTERING_CHECK_INPUTS`, or 0, the default.
    uint32_t flags;
    // A rectangle that holds all the skin, in the same pixels as the frame's `viewport`. Skin outside it may be left as
    // it is, and one with no area says that there is none. Default NULL: the whole viewport.
    const struct skinlight_rect *skin_rect;
    // No skin is nearer than this along the view axis, in scene units. Nearer skin may be diffused too narrowly.
    // Default 0: unknown.
    float skin_nearest_distance;
    // Default `SKINLIGHT_MATTE_MODE_STRENGTH`.
    skinlight_matte_mode matte_mode;
    // Unless this is 0, the default, a negative matte counts as its absolute value.
    uint32_t matte_absolute;
    // With no `albedo`, how much of the fine detail in colour, such as brows, stubble and pores, is taken to be albedo
    // and stays sharp. From 0, the default, where all of it is diffused, to 1.
    float detail;
    // Sky and other ambient light, which `SKINLIGHT_TRANSMITTANCE_VOLUME` lets through thin parts. Linear RGB, such that
    // the host's ambient diffuse light on the side away from the camera is albedo * `ambient`. Default 0, 0, 0.
    float ambient[3];
    // Keeps the struct free of padding: 0.
    uint32_t reserved;
} skinlight_scattering;

// A command buffer to record into. Every default is 0, so a designated initialiser will do. The guide is
// docs/recording.md.
//
// skinlight keeps a call's objects until `completed_serial` reaches its `serial`, and then uses them again. Frame
// numbers serve as serials, and so do the values of a timeline semaphore or a fence.
typedef struct skinlight_commands {
    // `sizeof(skinlight_commands)`.
    uint32_t struct_size;
    // None is defined: 0.
    uint32_t flags;
    // The primary `VkCommandBuffer`, direct `ID3D12GraphicsCommandList *` or `id<MTLCommandBuffer>`. It is recording,
    // and outside any render pass or encoder. All of a context's buffers go to one graphics queue. Required.
    void *command_buffer;
    // The number that `completed_serial` will reach when the GPU has finished this buffer. It is above
    // `completed_serial`, so start at 1. Any number of calls may share it. Required.
    uint64_t serial;
    // Every buffer with this serial or a lower one has finished on the GPU, or will never be submitted. Default 0.
    uint64_t completed_serial;
} skinlight_commands;

// Bloom. Start from `skinlight_bloom_init`. No setting depends on resolution.
typedef struct skinlight_bloom {
    // `sizeof(skinlight_bloom)`.
    uint32_t struct_size;
    // The share of light that the lens spreads, 0 to 1. 0.04, the default, is a clean lens; 0.2 is hazy.
    float intensity;
    // How far the widest part of the glow reaches, as a share of the viewport's height, 0.01 to 1. Default 0.2.
    float radius;
    // Only light above this level blooms, and its glow is added on top. The default, 0, conserves energy instead.
    float threshold;
    // The share of `threshold` over which the glow fades in, 0 (a hard cut) to 1. Default 0.5.
    float knee;
} skinlight_bloom;

// One camera's images and the effects to run on them: scattering, then bloom. With neither, colour is copied. Start
// from `skinlight_frame_init`.
typedef struct skinlight_frame {
    // `sizeof(skinlight_frame)`.
    uint32_t struct_size;
    // The factor that the host has already multiplied `color` by. It scales lights and bloom's threshold. Default 1.
    float pre_exposure;
    // The lit frame, in linear light. Required.
    const struct skinlight_texture *color;
    // Receives the result inside the viewport, with `color`'s alpha. It may be `color`, but no other input unless that
    // is `color` too. Default NULL: `color`, in place.
    const struct skinlight_texture *output;
    // Default NULL: no diffusion or transmittance.
    const struct skinlight_scattering *scattering;
    // Default NULL: no bloom.
    const struct skinlight_bloom *bloom;
    // The part of every screen image that the camera drew to. Default all 0: all of `color`, and then every image must
    // have that size.
    struct skinlight_rect viewport;
} skinlight_frame;

// One mesh's diffuse light in UV space, and how to diffuse it. Start from `skinlight_light_map_init`. Only `light` is
// required. The guide is docs/texture-space.md.
typedef struct skinlight_light_map {
    // `sizeof(skinlight_light_map)`.
    uint32_t struct_size;
    // Default `SKINLIGHT_LIGHT_MAP_METHOD_GAUSSIANS`.
    skinlight_light_map_method method;
    // Linear diffuse light, best without albedo. Required.
    const struct skinlight_texture *light;
    // Receives the covered texels and those within `dilation` of them, and keeps the rest. It has `light`'s size.
    // Another texture also receives `light`'s alpha. Default NULL: `light`, in place.
    const struct skinlight_texture *output;
    // The texels that lie in a chart and are not culled: where a float is above 0, or an integer passes
    // `coverage_test`. The others give no light and cost no blur. It has `light`'s size. Default NULL: `light`'s
    // alpha, or all if it has none.
    const struct skinlight_texture *coverage;
    // Millimetres of skin for one unit of U, in red, and of V, in green. It may have any size. Default NULL.
    const struct skinlight_texture *stretch;
    // A factor on the blur's width, such as a larger one on the ears. It may have any size. Default NULL.
    const struct skinlight_texture *kernel_size;
    // Default `SKINLIGHT_CHANNEL_R`.
    skinlight_channel coverage_channel;
    // Default `SKINLIGHT_MATTE_TEST_NONZERO`.
    skinlight_matte_test coverage_test;
    // The bits of an integer coverage that count. Default: all.
    uint32_t coverage_mask;
    // The value of covered texels, for `SKINLIGHT_MATTE_TEST_EQUAL`. Default 0.
    uint32_t coverage_reference;
    // Multiplies the values in `stretch`, 0.000001 to 1000000. Default 1.
    float stretch_scale_mm;
    // Default `SKINLIGHT_CHANNEL_R`.
    skinlight_channel kernel_size_channel;
    // The factor is value * `kernel_size_scale` + `kernel_size_offset`, held within 0 and 100. -100 to 100, default 1.
    float kernel_size_scale;
    // -100 to 100, default 0.
    float kernel_size_offset;
    // The profile slot that the Gaussians follow. Default 0.
    uint32_t profile;
    // Multiplies the width of either method, 0.01 to 100. 1, the default, is physical.
    float scale;
    // Millimetres of skin for one unit of U and of V, wherever `stretch` gives no positive number. 0.01 to 1000000;
    // the default, 500, suits a head that fills its map.
    float size_mm[2];
    // All the Poisson passes together spread light as far as one even disc of this radius. 0 to 1000; the default, 2,
    // is like skin.
    float disc_radius_mm;
    // Poisson passes, 1 to 8, default 3. More are smoother, and no wider.
    uint32_t disc_passes;
    // How many texels past the covered ones are filled from the nearest, 0 to 8. The default, 2, serves bilinear
    // filtering.
    uint32_t dilation;
    // None is defined: 0.
    uint32_t flags;
} skinlight_light_map;

// A head as one camera sees it. Start from `skinlight_light_map_view_init`.
typedef struct skinlight_light_map_view {
    // `sizeof(skinlight_light_map_view)`.
    uint32_t struct_size;
    // The viewport's height, in pixels. Required.
    uint32_t viewport_height;
    // Only its matrices count. Required.
    const struct skinlight_camera *camera;
    // The centre of a sphere around the head, in world space. Default: the origin.
    float center[3];
    // That sphere's radius, in scene units. Default 0: a point.
    float radius;
    // A sphere that spans fewer pixels than this is distant. Default 64; with 0 none is.
    float reuse_below_pixels;
    // Not 0 if the output holds a map that was drawn with no texel culled, under lights that still serve. Default 0.
    uint32_t has_whole_map;
} skinlight_light_map_view;

// The GPU time of one pass.
typedef struct skinlight_timing {
    // `sizeof(skinlight_timing)`.
    uint32_t struct_size;
    // The pass's duration.
    float milliseconds;
    // The pass's label, terminated.
    char label[56];
} skinlight_timing;

// The likely mistakes in the inputs of one call.
typedef struct skinlight_findings {
    // `sizeof(skinlight_findings)`.
    uint32_t struct_size;
    // `SKINLIGHT_FINDING_` bits, or 0 if the inputs look right.
    uint32_t flags;
    // How many checked calls the GPU has finished. While this is 0, nothing is known yet.
    uint64_t calls;
    // One line for each finding, with what was measured and what to change. It is terminated, and cut if it must be.
    char message[1024];
} skinlight_findings;

// What the host's executor is. Every default is 0.
typedef struct skinlight_planner_options {
    // `sizeof(skinlight_planner_options)`.
    uint32_t struct_size;
    // The language of every program. Required.
    skinlight_language language;
    // The graphics API under the executor, on any platform. It decides a camera's default conventions, and a schedule
    // binds textures only in ways that it allows. Default `SKINLIGHT_API_OTHER`, which stands for Direct3D 12.
    skinlight_api api;
    // `SKINLIGHT_PLANNER_` bits. Default 0.
    uint32_t flags;
} skinlight_planner_options;

// A texture that a schedule reads or draws to. It never grows.
typedef struct skinlight_schedule_texture {
    // For a host's texture, its `handle`. For the others, a number below `skinlight_schedule::own_texture_count` that
    // means one texture, of one kind and format, for as long as the planner lives.
    uint64_t id;
    // For a table, a number above 0 that changes whenever `texels` do. Upload them if the texture holds another
    // revision.
    uint64_t revision;
    // For a table, `height` rows of `row_bytes` each, to go at the texture's corner.
    const void *texels;
    // A name for graphics debuggers.
    const char *label;
    // Who makes it.
    skinlight_schedule_texture_kind kind;
    // The whole texture's format.
    skinlight_format format;
    // For a host's texture, the width of mip 0. For the others, the least width: a larger texture serves as well.
    uint32_t width;
    // The same for the height.
    uint32_t height;
    // For a table, the length of a row in bytes. Rows have no padding.
    uint32_t row_bytes;
    // The first layer to bind.
    uint32_t layer;
    // The layers to bind.
    uint32_t layer_count;
    // The one mip to bind, which the shader sees as mip 0.
    uint32_t mip;
    // The aspect to bind.
    skinlight_aspect aspect;
    // Not 0 if it must be bound as a 2D array, even of one layer.
    uint32_t is_array;
    // Samples in a pixel.
    uint32_t sample_count;
    // 0.
    uint32_t reserved;
} skinlight_schedule_texture;

// Draws to one colour target, which none of them reads. A pass may read what any earlier pass wrote. It never grows.
typedef struct skinlight_schedule_pass {
    // A name for graphics debuggers.
    const char *label;
    // In the target's texels, with rows in memory order.
    struct skinlight_rect viewport;
    // The target's index in `skinlight_schedule::textures`.
    uint32_t target;
    // If this is not 0, first clear the whole target to zero, outside the viewport too. Otherwise keep what it holds.
    uint32_t clears;
    // Where its draws start in `skinlight_schedule::draws`.
    uint32_t first_draw;
    // It may be 0, for a pass that only clears.
    uint32_t draw_count;
} skinlight_schedule_pass;

// One instance of a triangle list, with no vertex or index buffer. It never grows.
typedef struct skinlight_schedule_draw {
    // The hash of its program, for `skinlight_get_program`.
    uint64_t program;
    // It lies inside the pass's viewport, and is never empty.
    struct skinlight_rect scissor;
    // The vertices to draw, counted from 0.
    uint32_t vertex_count;
    // Where its bindings start in `skinlight_schedule::bindings`. They match the program's `resources`, one for one.
    uint32_t first_binding;
    // The program's `resource_count`.
    uint32_t binding_count;
    // 0.
    uint32_t reserved;
} skinlight_schedule_draw;

// What a draw binds to one resource of its program. It never grows.
typedef struct skinlight_schedule_binding {
    // For a texture, its index in `skinlight_schedule::textures`.
    uint32_t texture;
    // For constants, where they start in `skinlight_schedule::constants`: a multiple of 256.
    uint32_t offset;
    // For constants, their size in bytes: a multiple of 16.
    uint32_t size;
} skinlight_schedule_binding;

// One call's work, for the host's own executor: make the textures and pipelines that are missing, upload the tables
// that changed and the constants, then run the passes in order. The caller sets `struct_size`. All that it points to
// belongs to the planner, and lasts until the planner's next `skinlight_plan_` call or its end.
typedef struct skinlight_schedule {
    // `sizeof(skinlight_schedule)`.
    uint32_t struct_size;
    // How many scratch textures and tables the planner has named so far, in this schedule and in earlier ones.
    uint32_t own_texture_count;
    // Every texture that the passes use. A host's texture may come several times, once for each part of it.
    const struct skinlight_schedule_texture *textures;
    // The hash of every program that the draws use, each once.
    const uint64_t *programs;
    // The bytes of every block of constants.
    const void *constants;
    // The passes, in order.
    const struct skinlight_schedule_pass *passes;
    // The draws of all passes.
    const struct skinlight_schedule_draw *draws;
    // The bindings of all draws.
    const struct skinlight_schedule_binding *bindings;
    // The length of `textures`.
    uint32_t texture_count;
    // The length of `programs`.
    uint32_t program_count;
    // The length of `constants`, in bytes.
    uint32_t constants_size;
    // The length of `passes`.
    uint32_t pass_count;
    // The length of `draws`.
    uint32_t draw_count;
    // The length of `bindings`.
    uint32_t binding_count;
} skinlight_schedule;

// The code of one stage. It never grows.
typedef struct skinlight_shader {
    // The length of `code`, in bytes.
    uint64_t size;
    // SPIR-V words, or UTF-8 text. It is aligned to 4 bytes, and a zero byte follows it.
    const void *code;
    // The function to run.
    const char *entry_point;
} skinlight_shader;

// One thing that a program binds. It never grows.
typedef struct skinlight_resource {
    // What it is.
    skinlight_resource_kind kind;
    // Where both shaders expect it. See `skinlight_language`.
    uint32_t slot;
    // `SKINLIGHT_RESOURCE_` bits. Ignore any that you do not know.
    uint32_t flags;
} skinlight_resource;

// All that a pipeline needs. It draws a triangle list with no vertex buffer, no culling, no depth or stencil, and one
// colour target. The caller sets `struct_size`. All that it points to lasts as long as the planner.
typedef struct skinlight_program {
    // `sizeof(skinlight_program)`.
    uint32_t struct_size;
    // The target's format.
    skinlight_format format;
    // The target's samples in a pixel.
    uint32_t sample_count;
    // The blend state and write mask.
    skinlight_blend blend;
    // The vertex shader.
    struct skinlight_shader vertex;
    // The fragment shader.
    struct skinlight_shader fragment;
    // A name for graphics debuggers. Several programs may share one.
    const char *label;
    // What it binds.
    const struct skinlight_resource *resources;
    // The length of `resources`.
    uint32_t resource_count;
    // 0.
    uint32_t reserved;
} skinlight_program;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// The name of a result, such as "SKINLIGHT_OK". Never NULL.
const char *skinlight_result_name(skinlight_result result);

// Why this thread's latest failed call failed, in UTF-8: the field and the fix. Never NULL; empty before any failure.
// The text belongs to the thread, and its next failure overwrites it.
const char *skinlight_last_error(void);

// The library's `SKINLIGHT_ABI_VERSION`, which must equal the header's.
uint32_t skinlight_abi_version(void);

// The library's `SKINLIGHT_API_VERSION`. If it is below the header's, the header's later additions are missing.
uint32_t skinlight_api_version(void);

// The library's release, as "major.minor.patch".
const char *skinlight_version(void);

// Sets a struct to its defaults.
skinlight_result skinlight_options_init(struct skinlight_options *options, uint32_t struct_size);

// Waits for the work that the context has submitted, then frees all that the context made. Call it before destroying
// the device, and after every command buffer that it recorded into has finished or been dropped. It works after any
// error, and does nothing with NULL. Without the host's OpenGL context current, it fails and leaks the GPU objects,
// but the context is gone all the same.
skinlight_result skinlight_destroy(struct skinlight_context *context);

// Lets go of the scratch textures, which otherwise stay as large as the largest viewport so far. It does not wait:
// what the GPU still uses is freed by the first call that learns it has finished.
skinlight_result skinlight_trim(struct skinlight_context *context);

// Whether this build runs on `api`. If not, the result is `SKINLIGHT_ERROR_UNSUPPORTED` and the message names the APIs
// that it does run on.
skinlight_result skinlight_check_api(skinlight_api api);

// Sets a struct to its defaults. As in every `_init` call, `struct_size` is `sizeof` the caller's struct.
skinlight_result skinlight_vulkan_device_init(struct skinlight_vulkan_device *device, uint32_t struct_size);

// Sets a struct to its defaults.
skinlight_result skinlight_d3d12_device_init(struct skinlight_d3d12_device *device, uint32_t struct_size);

// Sets a struct to its defaults.
skinlight_result skinlight_metal_device_init(struct skinlight_metal_device *device, uint32_t struct_size);

// Sets a struct to its defaults.
skinlight_result skinlight_opengl_device_init(struct skinlight_opengl_device *device, uint32_t struct_size);

// Sets a struct to its defaults.
skinlight_result skinlight_d3d11_device_init(struct skinlight_d3d11_device *device, uint32_t struct_size);

// Makes a context on a Direct3D 11 device. `options` may be NULL. Its frames go through `skinlight_apply`.
skinlight_result skinlight_create_d3d11(const struct skinlight_d3d11_device *device,
                                        const struct skinlight_options *options,
                                        struct skinlight_context **context);

// Makes a context on a Direct3D 12 device. `options` may be NULL.
skinlight_result skinlight_create_d3d12(const struct skinlight_d3d12_device *device,
                                        const struct skinlight_options *options,
                                        struct skinlight_context **context);

// Makes a context on a Metal device. `options` may be NULL.
skinlight_result skinlight_create_metal(const struct skinlight_metal_device *device,
                                        const struct skinlight_options *options,
                                        struct skinlight_context **context);

// Makes a context on the current OpenGL context, which must be current again for every call on it. `options` may be
// NULL.
skinlight_result skinlight_create_opengl(const struct skinlight_opengl_device *device,
                                         const struct skinlight_options *options,
                                         struct skinlight_context **context);

// Makes a context on a Vulkan device. `options` may be NULL.
skinlight_result skinlight_create_vulkan(const struct skinlight_vulkan_device *device,
                                         const struct skinlight_options *options,
                                         struct skinlight_context **context);

// Finds the format for a `VkFormat`, a `DXGI_FORMAT`, an `MTLPixelFormat` or a sized OpenGL internal format.
skinlight_result skinlight_format_from_native(skinlight_api api, uint32_t native_format, skinlight_format *format);

// The reverse of `skinlight_format_from_native`, for the textures and pipelines of a schedule.
skinlight_result skinlight_format_to_native(skinlight_api api, skinlight_format format, uint32_t *native_format);

// Sets a struct to its defaults.
skinlight_result skinlight_texture_init(struct skinlight_texture *texture, uint32_t struct_size);

// Sets a struct to its defaults.
skinlight_result skinlight_camera_init(struct skinlight_camera *camera, uint32_t struct_size);

// Sets a struct to its defaults.
skinlight_result skinlight_shadow_view_init(struct skinlight_shadow_view *view, uint32_t struct_size);

// Sets a struct to its defaults.
skinlight_result skinlight_light_init(struct skinlight_light *light, uint32_t struct_size);

// Sets a struct to its defaults.
skinlight_result skinlight_light_fit_init(struct skinlight_light_fit *fit, uint32_t struct_size);

// Writes to `camera`, whose `struct_size` must be set, the view from `light` that just holds a sphere. Draw the skin
// alone with it, and give the two as the light's `skin_map` and as the camera of one of its `skin_views`.
//
// It reads only the light's `kind`, `position` and `direction`, needs no context, and may be called on any thread. The
// view moves by whole texels as the sphere moves, so skin that stands still keeps its texels. A point or spot light that
// comes within 1.1 radii of the centre sees only the part of the sphere within 65 degrees of the centre.
skinlight_result skinlight_fit_light_view(const struct skinlight_light *light,
                                          const struct skinlight_light_fit *fit,
                                          struct skinlight_camera *camera);

// Sets a struct to its defaults.
skinlight_result skinlight_profile_init(struct skinlight_profile *profile, uint32_t struct_size);

// Puts a profile in a slot below `SKINLIGHT_MAX_PROFILES`, for later frames. Frames in flight keep the old one.
skinlight_result skinlight_set_profile(struct skinlight_context *context,
                                       uint32_t slot,
                                       const struct skinlight_profile *profile);

// `skinlight_set_profile`, for a preset as it is.
skinlight_result skinlight_set_preset(struct skinlight_context *context, uint32_t slot, skinlight_preset preset);

// Sets a struct to its defaults.
skinlight_result skinlight_scattering_init(struct skinlight_scattering *scattering, uint32_t struct_size);

// Sets a struct to its defaults.
skinlight_result skinlight_commands_init(struct skinlight_commands *commands, uint32_t struct_size);

// Says what `skinlight_commands::completed_serial` says, with nothing to record. The context then lets go of those
// calls' views of the host's textures, and takes their timings. After a wait for the whole queue, give `UINT64_MAX`;
// serials may then start again from 1.
skinlight_result skinlight_report_completed(struct skinlight_context *context, uint64_t completed_serial);

// Sets a struct to its defaults.
skinlight_result skinlight_bloom_init(struct skinlight_bloom *bloom, uint32_t struct_size);

// Sets a struct to its defaults.
skinlight_result skinlight_frame_init(struct skinlight_frame *frame, uint32_t struct_size);

// Builds the pipelines and scratch textures that `frame` needs, so that its first call does not hitch.
// That covers any number of the same kinds of light, none included, and bloom going off.
//
// Handles and states may be 0; roles that will share a texture must then point to one `skinlight_texture`. No texture
// is touched and nothing is submitted.
skinlight_result skinlight_prepare(struct skinlight_context *context, const struct skinlight_frame *frame);

// Records `frame` into the host's command buffer, on Vulkan, Direct3D 12 and Metal. It neither submits nor waits.
//
// The work sees all that comes before it in the buffer and on the queue, and all that comes after sees the output. No
// barrier is needed on either side. The bound pipeline, descriptors, viewport and scissor are lost, and on Direct3D 12
// the descriptor heaps too. The textures must live until the GPU has finished the buffer. The buffer need not ever be
// submitted. On an error, nothing is recorded. `skinlight_format_from_native` finds each texture's format.
skinlight_result skinlight_record(struct skinlight_context *context,
                                  const struct skinlight_commands *commands,
                                  const struct skinlight_frame *frame);

// Runs `frame` on the host's queue or context, and returns without waiting for it.
//
// First submit the work that draws the inputs; whatever is submitted afterwards sees the output. No barrier is needed
// on either side. The textures must live until the GPU has run this work, which any later fence on the queue shows.
// On an error, nothing is submitted.
skinlight_result skinlight_apply(struct skinlight_context *context, const struct skinlight_frame *frame);

// Sets a struct to its defaults.
skinlight_result skinlight_light_map_init(struct skinlight_light_map *light_map, uint32_t struct_size);

// Sets a struct to its defaults.
skinlight_result skinlight_light_map_view_init(struct skinlight_light_map_view *view, uint32_t struct_size);

// Whether a head's light map needs drawing, from the frustum and the head's size on screen. It needs no context.
skinlight_result skinlight_choose_light_map_update(const struct skinlight_light_map_view *view,
                                                   skinlight_light_map_update *update);

// `skinlight_prepare` for a light map.
skinlight_result skinlight_prepare_light_map(struct skinlight_context *context,
                                             const struct skinlight_light_map *light_map);

// Records a light map's diffusion, as `skinlight_record` records a frame and under the same rules.
skinlight_result skinlight_record_light_map(struct skinlight_context *context,
                                            const struct skinlight_commands *commands,
                                            const struct skinlight_light_map *light_map);

// Diffuses a light map. It submits as `skinlight_apply` does, under the same rules for queues, threads and textures.
skinlight_result skinlight_apply_light_map(struct skinlight_context *context,
                                           const struct skinlight_light_map *light_map);

// Writes what the context has compiled or loaded to `data`, for `skinlight_load_pipeline_cache` in a later run. `size`
// receives the number of bytes. With a `capacity` of 0, `data` may be NULL, and `size` receives the number there is to
// write. On OpenGL and Metal the cache is empty, because their drivers keep their own.
skinlight_result skinlight_save_pipeline_cache(struct skinlight_context *context,
                                               void *data,
                                               uint64_t capacity,
                                               uint64_t *size);

// Gives the context a saved cache, so that building the same pipelines is quick. Call it before `skinlight_prepare`.
//
// A cache from another GPU, driver or version of skinlight is ignored, and the call succeeds. Damaged bytes give
// `SKINLIGHT_ERROR_INVALID_ARGUMENT`, and the context works on without them. The check finds accidents and not
// forgery: load only what your own program saved.
skinlight_result skinlight_load_pipeline_cache(struct skinlight_context *context, const void *data, uint64_t size);

// Sets a struct to its defaults.
skinlight_result skinlight_timing_init(struct skinlight_timing *timing, uint32_t struct_size);

// The bytes of GPU memory in the context's textures and buffers.
skinlight_result skinlight_get_memory(struct skinlight_context *context, uint64_t *bytes);

// Turns the timing of passes on (nonzero) or off, as it starts. It is unsupported if the queue has no timestamps.
skinlight_result skinlight_set_timing(struct skinlight_context *context, uint32_t enabled);

// The passes of the latest timed call of each kind (scattering, bloom alone, a light map) that the GPU has finished,
// one kind after another; there may be none yet. It never waits.
//
// Set the first element's `struct_size`. Up to `capacity` elements are written, and `count` receives their number.
// With a `capacity` of 0, `timings` may be NULL, and `count` receives the number there is to write.
skinlight_result skinlight_get_timings(struct skinlight_context *context,
                                       struct skinlight_timing *timings,
                                       uint32_t capacity,
                                       uint32_t *count);

// Sets a struct to its defaults.
skinlight_result skinlight_findings_init(struct skinlight_findings *findings, uint32_t struct_size);

// The findings of the latest call with `SKINLIGHT_SCATTERING_CHECK_INPUTS` that the GPU has finished, which is usually
// a frame or two old. It never waits. Set `struct_size` first.
skinlight_result skinlight_get_findings(struct skinlight_context *context, struct skinlight_findings *findings);

// Sets a struct to its defaults.
skinlight_result skinlight_planner_options_init(struct skinlight_planner_options *options, uint32_t struct_size);

// Makes a planner, with the default profile in every slot. It loads no graphics library.
skinlight_result skinlight_create_planner(const struct skinlight_planner_options *options,
                                          struct skinlight_planner **planner);

// Frees a planner, with its schedule and programs. It must be the last call on the planner, and does nothing with NULL.
skinlight_result skinlight_destroy_planner(struct skinlight_planner *planner);

// `skinlight_set_profile`, for a planner's later schedules.
skinlight_result skinlight_set_planner_profile(struct skinlight_planner *planner,
                                               uint32_t slot,
                                               const struct skinlight_profile *profile);

// Checks `frame` as `skinlight_apply` does, and gives its schedule. It translates no shader.
//
// A texture's `handle` is any number but 0 by which the host knows it. States are ignored.
skinlight_result skinlight_plan_frame(struct skinlight_planner *planner,
                                      const struct skinlight_frame *frame,
                                      struct skinlight_schedule *schedule);

// Gives a schedule with no passes, which lists what `skinlight_prepare` would build for `frame`: its textures, and the
// programs of all the frames like it. Handles may be 0, as they may there.
skinlight_result skinlight_plan_ahead(struct skinlight_planner *planner,
                                      const struct skinlight_frame *frame,
                                      struct skinlight_schedule *schedule);

// `skinlight_plan_frame`, for a light map.
skinlight_result skinlight_plan_light_map(struct skinlight_planner *planner,
                                          const struct skinlight_light_map *light_map,
                                          struct skinlight_schedule *schedule);

// Gives the program that one of this planner's schedules named. The first call for a hash translates the program,
// which takes milliseconds.
//
// A hash is never 0. It stands for the same code and state in every run and on every machine, for one release of
// skinlight, so it can name a compiled shader on disk.
skinlight_result skinlight_get_program(struct skinlight_planner *planner,
                                       uint64_t hash,
                                       struct skinlight_program *program);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* SKINLIGHT_H */
