#include "stage.h"

#include <string.h>

/* Azimuth turns from the way that the subject faces towards +X. Both are in degrees. */
static Vec3 bearing(float azimuth, float elevation) {
    float level = cosf(RADIANS(elevation));
    return vec3(level * sinf(RADIANS(azimuth)), sinf(RADIANS(elevation)), level * cosf(RADIANS(azimuth)));
}

static StageCamera looking_at(Vec3 target, Vec3 back, float distance) {
    StageCamera camera = {{0}, {0}, add(target, scale(back, distance))};
    Vec3 right = normalize(cross(vec3(0, 1, 0), back));
    const Vec3 axes[3] = {right, cross(back, right), back};
    for (int row = 0; row < 3; row++) {
        camera.view[row] = axes[row].x;
        camera.view[4 + row] = axes[row].y;
        camera.view[8 + row] = axes[row].z;
        camera.view[12 + row] = -dot(axes[row], camera.eye);
    }
    camera.view[15] = 1;
    return camera;
}

static StageCamera orthographic(Vec3 towards, float width, float depth_range) {
    StageCamera camera = looking_at(vec3(0, -0.08f, 0), towards, depth_range / 2);
    camera.projection[0] = camera.projection[5] = 2 / width;
    camera.projection[10] = -1 / depth_range;
    camera.projection[15] = 1;
    return camera;
}

StageLight stage_light(int index) {
    static const struct {
        float azimuth, elevation;
        Vec3 color;
    } LIGHTS[STAGE_LIGHTS] = {{-38, 27, {1.9f, 1.86f, 1.8f}}, {183, 6, {2.2f, 2.0f, 1.85f}}};
    Vec3 towards = bearing(LIGHTS[index].azimuth, LIGHTS[index].elevation);
    return (StageLight){scale(towards, -1), LIGHTS[index].color, orthographic(towards, 0.46f, 0.7f)};
}

StageCamera stage_cascade(int light, float width) {
    return orthographic(scale(stage_light(light).direction, -1), width, 4 * width);
}

StageCamera stage_camera(StageShot shot, float aspect) {
    /* `height` is how much the picture takes in at the target. */
    static const struct {
        Vec3 target;
        float azimuth, elevation, height;
    } SHOTS[STAGE_SHOTS] = {
        {{0.004f, -0.036f, 0.020f}, 24, 1, 0.32f},
        {{0.014f, -0.038f, 0.090f}, 20, 1, 0.085f},
        {{0.080f, -0.016f, -0.010f}, 36, 1, 0.085f},
    };
    const float distance = 0.9f, nearest = 0.3f, farthest = 3;
    StageCamera camera = looking_at(SHOTS[shot].target, bearing(SHOTS[shot].azimuth, SHOTS[shot].elevation), distance);
    camera.projection[5] = 2 * distance / SHOTS[shot].height;
    camera.projection[0] = camera.projection[5] / aspect;
    camera.projection[10] = farthest / (nearest - farthest);
    camera.projection[11] = -1;
    camera.projection[14] = nearest * farthest / (nearest - farthest);
    return camera;
}

void stage_world_to_clip(const StageCamera *camera, float matrix[16]) {
    for (int i = 0; i < 16; i++) {
        matrix[i] = 0;
        for (int k = 0; k < 4; k++) matrix[i] += camera->projection[4 * k + i % 4] * camera->view[i / 4 * 4 + k];
    }
}

StageConstants stage_constants(const StageCamera *camera) {
    StageConstants constants = {0};
    stage_world_to_clip(camera, constants.world_to_clip);
    memcpy(constants.eye, &camera->eye, sizeof(Vec3));
    for (int i = 0; i < STAGE_LIGHTS; i++) {
        StageLight light = stage_light(i);
        stage_world_to_clip(&light.camera, constants.world_to_shadow[i]);
        memcpy(constants.light_direction[i], &light.direction, sizeof(Vec3));
        memcpy(constants.light_color[i], &light.color, sizeof(Vec3));
    }
    return constants;
}
