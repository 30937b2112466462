// The frame whose cost is counted and timed: in place, with the matte in alpha, albedo, one light and bloom.
#ifndef GAME_H
#define GAME_H

#include "edge.h"

enum { GAME_WIDTH = 1920, GAME_HEIGHT = 1080 };

// The structs point at each other, so this is not moved.
typedef struct game {
    image color, depth, albedo, shadow_map;
    skinlight_camera camera, light_camera;
    skinlight_shadow_view view;
    skinlight_light light;
    skinlight_scattering scattering;
    skinlight_bloom bloom;
    skinlight_frame frame;
} game;

// Makes the images, whose texels are never written. Each screen image has `layers`.
void game_create(host *host, game *game, uint32_t width, uint32_t height, uint32_t layers);
// Describes the frame afresh, with the library's defaults.
void game_describe(game *game);
void game_destroy(host *host, game *game);

#endif
