// The tests that Direct3D 11 and 12 share. Each test has a fresh `scene`, and shares `context` with the others.
#ifndef SHARED_H
#define SHARED_H

#include "host.h"

// textures.c
void layers_and_mips(void);
void shadow_map_layers(void);
void color_formats(void);
void depth_formats(void);
void multisampled(void);

// effects.c
void methods(void);
void transmittance(void);
void bloom(void);
void light_maps(void);
void changed_profile(void);

// services.c
void timings(void);
void saved_shaders(void);

#define SHARED_TESTS                                                                                             \
    TEST(layers_and_mips), TEST(shadow_map_layers), TEST(color_formats), TEST(depth_formats), TEST(multisampled), \
        TEST(methods), TEST(transmittance), TEST(bloom), TEST(light_maps), TEST(changed_profile), TEST(timings), \
        TEST(saved_shaders)

#endif
