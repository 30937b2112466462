// What the tests need of Direct3D 12, beyond wall.h.
#ifndef HOST_H
#define HOST_H

#include "spy.h"
#include "wall.h"

#define TESTED_API SKINLIGHT_API_D3D12
#define AS_COLOR D3D12_RESOURCE_FLAG_ALLOW_RENDER_TARGET
#define AS_DEPTH D3D12_RESOURCE_FLAG_ALLOW_DEPTH_STENCIL
#define AS_STORAGE D3D12_RESOURCE_FLAG_ALLOW_UNORDERED_ACCESS
// Surrounds a shared test's checks of resource states, which Direct3D 11 does not have.
#define WITH_STATES(...) __VA_ARGS__

#define STATE(name) D3D12_RESOURCE_STATE_##name
#define SAMPLED (STATE(PIXEL_SHADER_RESOURCE) | STATE(NON_PIXEL_SHADER_RESOURCE))

// Whether `apply` and `apply_light_map` record into the host's list, and then execute it.
extern bool is_recording;
// The host's open list, which `gpu_wait` will be the first to wait for.
skinlight_commands host_commands(void);

// Transitions an image, and tells skinlight its native state.
void image_set_state(image *image, D3D12_RESOURCE_STATES state);
// The last call could sample the image at every draw, or rendered to it, and left it as the host expects.
void check_input(const image *image, UINT planes);
void check_output(const image *image);
// The last call's barriers on every plane of every part.
int barriers_on(image whole, UINT planes);

#endif
