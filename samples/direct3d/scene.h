/* What the Direct3D samples draw, and vulkan_reference.c draws again. */
#ifndef SAMPLE_SCENE_H
#define SAMPLE_SCENE_H

#define SCENE_CELL_MM 1.0f

/* The reference is a file of these pictures as RGBA bytes: for each StageShot, before skinlight and then after. */
enum { SCENE_SIZE = 384, SCENE_SHADOW_SIZE = 1024, SCENE_PICTURE_BYTES = 4 * SCENE_SIZE * SCENE_SIZE };

#endif
