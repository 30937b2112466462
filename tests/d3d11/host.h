// What the tests need of Direct3D 11, beyond wall.h.
#ifndef HOST_H
#define HOST_H

#include "wall.h"

#define TESTED_API SKINLIGHT_API_D3D11
#define AS_COLOR D3D11_BIND_RENDER_TARGET
#define AS_DEPTH D3D11_BIND_DEPTH_STENCIL
#define AS_STORAGE D3D11_BIND_UNORDERED_ACCESS
// Direct3D 11 has no resource states to check.
#define WITH_STATES(...)

#endif
