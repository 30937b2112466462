// The analytic edge on Direct3D: a wall that faces the camera, dark on the left and lit on the right, whose upper rows
// are skin. A Gaussian profile turns the step into an error function, whatever the textures' formats and states.
//
// This folder is built twice, with ../d3d11 and with ../d3d12. Each has a host.h and a host.c.
#ifndef WALL_H
#define WALL_H

#include <stdbool.h>

#include "../c/check.h"
#include "gpu.h"

enum { WIDTH = 96, HEIGHT = 32, SKIN_ROWS = 24, SKIN_STENCIL = 0x25, OTHER_STENCIL = 0x35 };

#define PIXEL_MM 0.25f
#define WALL_METERS 0.5f
// The camera's depth of the wall.
#define WALL_DEPTH (2.0f / 3)
// As a share of the step. Leaving the step as it is errs by 0.4, and a kernel a quarter too wide by 0.05.
#define CLOSE 0.03f

// A texture as the host knows it, and as skinlight is told of it.
typedef struct image {
    Texture host;
    skinlight_texture told;
    bool is_depth;
} image;

// A texture whose last mip has the wall's size. `flags` is AS_COLOR or AS_DEPTH, with any others of the API's.
typedef struct shape {
    DXGI_FORMAT storage, view;
    UINT flags, layers, mips, samples;
} shape;

typedef struct wall {
    image color, depth, matte, output;
    skinlight_camera camera;
    skinlight_scattering scattering;
    skinlight_frame frame;
} wall;

typedef float picture[HEIGHT][WIDTH][4];

typedef struct test {
    const char *name;
    void (*run)(void);
} test;

#define TEST(name) \
    { #name, name }

extern Gpu gpu;
extern skinlight_context *context;
// Made afresh for each test: half-float colour and output, a D32 depth and an R8 matte, all typeless.
extern wall scene;

// Runs the tests that the arguments name, or else all, on `gpu` and one `context`.
void run_tests(const test *tests, size_t test_count, int count, char **arguments);

// With the wall's profile in slot 0. `options` may be NULL.
skinlight_context *create_context(const skinlight_options *options);
void set_wall_profile(skinlight_context *made);
void wall_create(void);
void wall_destroy(void);
ULONG references_to(void *object);

image image_of(shape shape);
// Destroys one of the scene's images, and makes another of the wall's size.
void image_replace(image *image, DXGI_FORMAT storage, DXGI_FORMAT view, UINT flags);
// Names one part of an image that has not been used yet.
image image_part(image whole, UINT layer, UINT mip);

// These leave an image as a target. Colour has the matte in alpha; a matte has it in every channel.
void paint_color(image *image);
void paint_matte(image *image);
// `depth` is for a depth image or a float one.
void paint_depth(image *image, float depth);

// An orthographic view from a metre in front of the camera, back towards it, whose depth is in metres.
skinlight_camera light_camera(void);
// A white directional light that shines that way.
skinlight_light light_behind(const image *shadow_map, const skinlight_shadow_view *views, uint32_t view_count);

// It gives the mean of each pixel's samples.
void image_read(image *image, picture pixels);
// Checks skin against the error function, give or take `share` of the step, and all else against the input. The
// format's rounding is allowed for.
void check_edge(image *image, float share, const char *what);

// Each API's host.c has the rest.

skinlight_result host_create_context(const skinlight_options *options, skinlight_context **made);
// Makes the texture, and sets the state that skinlight is told of.
void host_create_texture(image *image, shape shape);
void image_destroy(image *image);
// Fills `area` of a colour image with a grey.
void host_paint(image *image, RECT area, float grey, float alpha);
void host_paint_depth(image *image, RECT area, float depth, UINT8 stencil);
void host_resolve(image *from, image *to);
// Waits, and copies the rows with no padding.
void host_read(image *image, size_t texel_size, void *texels);
// These run `scene.frame` or a light map, which must succeed.
void apply(const char *what);
void apply_light_map(const skinlight_light_map *map);

#endif
