/* A small Direct3D engine that uses skinlight. It is built with ../d3d11 and with ../d3d12. */
#include "scene.h"
#include "skin.h"

enum { BEFORE, AFTER, VERSIONS };

/* The mean absolute difference of red, green and blue, from 0 to 1. */
static double difference(const Picture *a, const Picture *b) {
    double sum = 0;
    for (int i = 0; i < SCENE_PICTURE_BYTES; i++) sum += i % 4 < 3 ? abs(a->pixels[i] - b->pixels[i]) : 0;
    return sum / (255.0 * 3 * SCENE_SIZE * SCENE_SIZE);
}

/* Whether a shot matches the next one in Vulkan's `reference`. Vulkan's result goes in the sheet's last column. */
static int matches(FILE *reference, const Picture ours[VERSIONS], const char *shot, Picture *sheet, int y) {
    Picture theirs = picture_create(SCENE_SIZE, SCENE_SIZE);
    double apart[VERSIONS], effect = difference(&ours[BEFORE], &ours[AFTER]);
    for (int i = 0; i < VERSIONS; i++) {
        if (fread(theirs.pixels, SCENE_PICTURE_BYTES, 1, reference) != 1) fail("the reference is too short");
        apart[i] = difference(&ours[i], &theirs);
    }
    picture_paste(sheet, &theirs, VERSIONS * SCENE_SIZE, y, 1);
    picture_label(sheet, "After, on Vulkan", VERSIONS * SCENE_SIZE, y, 28);
    picture_destroy(&theirs);
    printf("%s: %.5f from Vulkan before skinlight and %.5f after; skinlight changes it by %.5f\n", shot, apart[BEFORE],
           apart[AFTER], effect);
    return apart[AFTER] < 0.001 && apart[AFTER] < effect / 10;
}

int main(int count, char **arguments) {
    static const char *const SHOTS[STAGE_SHOTS] = {"portrait", "shadow edge", "backlit ear"};
    static const char *const LABELS[VERSIONS] = {"Before", "After, on " API_NAME};
    if (count < 2 || count > 3) fail("usage: %s PICTURE.png [REFERENCE.rgba]", arguments[0]);
    FILE *reference = count == 3 ? fopen(arguments[2], "rb") : NULL;
    if (count == 3 && !reference) fail("cannot read %s", arguments[2]);

    Gpu gpu = gpu_create();
    skinlight_context *skin = skin_create(&gpu);
    Subject subject = subject_create(SCENE_CELL_MM);
    Renderer renderer = renderer_create(&gpu, &subject, SCENE_SIZE, SCENE_SHADOW_SIZE);
    subject_destroy(&subject);

    Picture sheet = picture_create((VERSIONS + (reference != NULL)) * SCENE_SIZE, STAGE_SHOTS * SCENE_SIZE);
    Picture pictures[VERSIONS] = {picture_create(SCENE_SIZE, SCENE_SIZE), picture_create(SCENE_SIZE, SCENE_SIZE)};
    int mismatches = 0;
    for (StageShot shot = 0; shot < STAGE_SHOTS; shot++) {
        StageCamera camera = stage_camera(shot, 1);
        for (int i = 0; i < VERSIONS; i++) {
            renderer_draw(&renderer, &camera);
            if (i == AFTER) skin_render(skin, &renderer, &camera);
            renderer_tone_map(&renderer, &pictures[i]);

            picture_paste(&sheet, &pictures[i], i * SCENE_SIZE, shot * SCENE_SIZE, 1);
            picture_label(&sheet, LABELS[i], i * SCENE_SIZE, shot * SCENE_SIZE, 28);
        }
        if (reference) mismatches += !matches(reference, pictures, SHOTS[shot], &sheet, shot * SCENE_SIZE);
    }
    SKIN_CHECK(skinlight_destroy(skin));
    renderer_destroy(&renderer);
    gpu_destroy(&gpu);

    picture_save(&sheet, arguments[1]);
    printf("wrote %s\n", arguments[1]);
    if (mismatches) fail("%d of the shots differ from Vulkan's", mismatches);
    return 0;
}
