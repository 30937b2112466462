// The tests of Direct3D 11 alone.
#ifndef TESTS_H
#define TESTS_H

#include "shared.h"

// state.c
void host_state(void);

// guest.c
void bad_devices(void);
void bad_textures(void);
void no_recording(void);
void references(void);

#endif
