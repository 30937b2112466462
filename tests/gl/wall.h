// A wall that faces the camera, dark on the left and lit on the right, whose first rows are skin. Diffusion by a
// Gaussian turns the step into an error function. Everything here runs in the plain context, unless it says otherwise.
#ifndef GL_WALL_H
#define GL_WALL_H

#include "host.h"

enum { WIDTH = 96, HEIGHT = 32, SKIN_ROWS = 24 };

#define WALL_DISTANCE 0.5f
#define DARK 0.125f
#define LIT 0.75f

extern const float SIGMA_MM[3];
extern skinlight_context *context;

typedef float picture[HEIGHT][WIDTH][4];

// The description's `layer` and `mip` choose the part that is filled and read.
typedef struct texture {
    GLenum target;
    skinlight_texture about;
} texture;

// The structs point at each other, so there is one wall.
extern struct wall {
    // Whether new textures get immutable storage.
    bool is_immutable;
    texture color, depth, matte, output;
    skinlight_camera camera;
    skinlight_scattering scattering;
    skinlight_frame frame;
} wall;

// A texture whose last mip is `mip`, with the wall's size there. A cube is square, so it has more rows.
texture texture_create(GLenum target, GLenum internal_format, uint32_t layers, uint32_t mip);
void texture_destroy(const texture *texture);
// Destroys `old`, and gives it a new 2D texture.
void texture_replace(texture *old, GLenum internal_format);
// These two work on a picture at the corner of the frame's viewport.
void texture_write(const texture *texture, picture from);
void texture_read(const texture *texture, picture to);
// One depth, and stencil that is 0x21 on skin and 0x31 elsewhere.
void texture_write_depth(const texture *texture, float depth);

// The lit wall, with the matte in alpha.
extern picture lit_wall;

// Gives `context` the Gaussians that `wall_check` expects.
void wall_set_profile(void);
// Makes and fills the four textures, and describes a frame that scatters from colour to output.
void wall_create(bool is_immutable);
void wall_fill(void);
void wall_destroy(void);
// Applies the frame in the engine's context, with awkward parameters on the wall's textures and on `other`, if given.
void wall_apply(const texture *other);
// Checks skin against the error function, and all else against the input, give or take the format's `rounding`.
void wall_check(const texture *result, float rounding, const char *what);

// The frame is refused in the engine's context.
#define REFUSED(code, words) IN_ENGINE(CHECK_FAILS(skinlight_apply(context, &wall.frame), code, words))

void test_pictures(bool is_immutable);
void test_targets(void);
void test_context(void);
void test_shading_rate(void);

#endif
