// A flat wall that faces the camera, dark on the left and lit on the right, whose upper rows are skin. Diffusion by a
// Gaussian turns the step into an error function, whatever the textures' formats and states.
#ifndef EDGE_H
#define EDGE_H

#include "host.h"

enum { EDGE_WIDTH = 96, EDGE_HEIGHT = 32, EDGE_SKIN_ROWS = 24, EDGE_TEXELS = EDGE_WIDTH * EDGE_HEIGHT };

#define EDGE_DISTANCE 0.5f
#define EDGE_PIXEL_METERS 0.00025f
// The camera's depth of the wall.
#define EDGE_DEPTH (2.0f / 3.0f)

#define USAGE_INPUT VK_IMAGE_USAGE_SAMPLED_BIT
#define USAGE_COLOR (VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT)
#define USAGE_DEPTH (VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT)

typedef struct pixels {
    float rgba[EDGE_TEXELS * 4];
} pixels;

// The structs point at each other, so an edge is not moved.
typedef struct edge {
    image color, depth, matte, output;
    skinlight_camera camera;
    skinlight_scattering scattering;
    skinlight_frame frame;
} edge;

// The lit frame, with the matte in alpha, and the matte in every channel.
const pixels *edge_color(void);
const pixels *edge_matte(void);
skinlight_camera edge_camera(void);
// Puts the Gaussians that `edge_check` expects in a slot.
void edge_set_profile(skinlight_context *context, uint32_t slot);

image edge_image(host *host, VkFormat format, VkImageUsageFlags usage);
// Makes and fills four images, all in the general layout, and describes the frame. The output starts as the matte.
void edge_create(host *host, edge *edge);
// Describes the frame afresh, from the four images.
void edge_describe(edge *edge);
void edge_destroy(host *host, edge *edge);

// Checks skin against the error function, and all else against the input, give or take the format's `rounding`.
void edge_check_pixels(const pixels *result, float rounding, bool has_alpha, const char *what);
// The same for a half or float image in `layout`.
void edge_check(host *host, const image *image, VkImageLayout layout, const char *what);
// The same for a frame with that `skinlight_scattering::detail`.
void edge_check_with_detail(host *host, const image *image, VkImageLayout layout, float detail, const char *what);
// Checks that an image in `layout` holds exactly `expected`.
void edge_check_equal(host *host, const image *image, VkImageLayout layout, const pixels *expected, const char *what);

#endif
