// skinlight as a Unity native plugin. The library also exports UnityPluginLoad and UnityPluginUnload.
// SPDX-License-Identifier: MIT OR Apache-2.0
// Generated from src/ffi/unity by `make header`; do not edit. The guide is docs/unity.md.
//
// The rules of skinlight.h apply. The plugin makes and destroys its own context, on Unity's device.

#ifndef SKINLIGHT_UNITY_H
#define SKINLIGHT_UNITY_H

#include "skinlight.h"

// The work of one render event. Its frames are as for `skinlight_apply`, but in Unity's terms:
//
// A texture's `handle` is `RenderBuffer.GetNativeRenderBufferPtr()`, or on OpenGL its name. It must live until the
// event has run. States are ignored. Where dynamic resolution has resized `color`, the viewport is all of it.
//
// A camera holds the matrices that scripts see, not those of `GL.GetGPUProjectionMatrix`. Leave its conventions 0.
typedef struct skinlight_unity_job {
    // `sizeof(skinlight_unity_job)`.
    uint32_t struct_size;
    // None is defined: 0.
    uint32_t flags;
    // One frame for each eye. Default NULL: the event lets go of the scratch textures, as `skinlight_trim` does.
    const skinlight_frame *frames;
    // The profiles of the slots from 0 on. Every other slot has the default. Default NULL.
    const skinlight_profile *profiles;
    // The length of `frames`, up to 16. Default 0.
    uint32_t frame_count;
    // The length of `profiles`, up to `SKINLIGHT_MAX_PROFILES`. Default 0.
    uint32_t profile_count;
} skinlight_unity_job;

// What to give `CommandBuffer.IssuePluginEventAndData`, outside any render pass. It never grows.
typedef struct skinlight_unity_event {
    // The event's callback.
    skinlight_function callback;
    // The event's data. It points at nothing, and needs no freeing.
    void *data;
    // The first event's ID.
    int32_t first_id;
    // How many events to issue in a row, with IDs that count up.
    int32_t id_count;
} skinlight_unity_event;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// What `UnityPluginLoad` does, for a plugin that links skinlight and has its own. `interfaces` is Unity's
// `IUnityInterfaces *`.
skinlight_result skinlight_unity_load(void *interfaces);

// What `UnityPluginUnload` does.
skinlight_result skinlight_unity_unload(void);

// Whether jobs can run on Unity's device. If not, Unity's Console is told why, once, unless Unity renders nothing.
// Before the plugin is loaded there is no Console, and the result is `SKINLIGHT_ERROR_INVALID_ARGUMENT`.
skinlight_result skinlight_unity_check_device(void);

// Whether a job would accept `profile`. It needs no device, and tells the Console nothing.
skinlight_result skinlight_unity_check_profile(const skinlight_profile *profile);

// Sets a struct to its defaults.
skinlight_result skinlight_unity_job_init(struct skinlight_unity_job *job, uint32_t struct_size);

// Checks and copies `job`, and gives the event that runs it. It never waits for the render thread.
//
// The job runs the first time that its event does, however much later. It is dropped if the device goes first, or if
// 1024 later jobs are waiting. Unity's Console is told once of each failure, here or in the event.
skinlight_result skinlight_unity_enqueue(const struct skinlight_unity_job *job, struct skinlight_unity_event *event);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* SKINLIGHT_UNITY_H */
