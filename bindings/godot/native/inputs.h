/* Fills the library's structs from dictionaries whose keys are the names of their fields.
 *
 * A missing key leaves the default. A vector is anything that Godot can index, and a matrix is a Projection. A texture
 * is an array of its RID's number, RenderingDevice format, width, height and samples. A camera is an array of its view
 * and its projection. The library checks the values. */
#ifndef SKINLIGHT_GODOT_INPUTS_H
#define SKINLIGHT_GODOT_INPUTS_H

#include "skinlight.h"
#include "variant.h"

/* A texture that one view from a light fills. */
typedef struct LightMap {
    skinlight_texture texture;
    skinlight_camera camera;
    skinlight_shadow_view view;
} LightMap;

/* A frame and all that it points to. */
typedef struct Frame {
    skinlight_frame frame;
    skinlight_scattering scattering;
    skinlight_bloom bloom;
    skinlight_texture color, output, depth, albedo;
    skinlight_camera camera;
    skinlight_rect skin_rect;
    skinlight_light lights[SKINLIGHT_MAX_LIGHTS];
    LightMap skin_maps[SKINLIGHT_MAX_LIGHTS], shadow_maps[SKINLIGHT_MAX_LIGHTS];
} Frame;

/* `lobes` has four numbers for each Gaussian: its weights, then its variance. */
typedef struct Profile {
    skinlight_profile profile;
    skinlight_lobe lobes[SKINLIGHT_MAX_LOBES];
} Profile;

void read_frame(const Variant *from, Frame *frame);
void read_profile(const Variant *from, Profile *profile);
void read_light(const Variant *from, skinlight_light *light);
void read_light_fit(const Variant *from, skinlight_light_fit *fit);

/* RenderingDevice numbers the formats of Vulkan 1.0 in Vulkan's order, from 0 and without the undefined one. */
enum { GODOT_TO_VULKAN_FORMAT = 1 };

#endif
