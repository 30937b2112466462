/* A small Vulkan engine that uses skinlight. The integration itself is skin.c. */
#include <string.h>

#include "picture.h"
#include "skin.h"

enum { BEFORE, AFTER, VERSIONS };

typedef struct Engine {
    Gpu gpu;
    Renderer renderer;
    skinlight_context *skin;
    Buffer readbacks[VERSIONS];
} Engine;

static void start(Engine *engine, float cell_mm, uint32_t size, uint32_t shadow_size) {
    engine->gpu = gpu_create();
    engine->skin = skin_create(&engine->gpu);
    Subject subject = subject_create(cell_mm);
    engine->renderer = renderer_create(&engine->gpu, &subject, size, shadow_size);
    subject_destroy(&subject);
    for (int i = 0; i < VERSIONS; i++) {
        engine->readbacks[i] = buffer_create(&engine->gpu, VK_BUFFER_USAGE_TRANSFER_DST_BIT, 4 * size * size, NULL);
    }
}

static void stop(Engine *engine) {
    skin_destroy(engine->skin);
    for (int i = 0; i < VERSIONS; i++) buffer_destroy(&engine->gpu, &engine->readbacks[i]);
    renderer_destroy(&engine->renderer);
    gpu_destroy(&engine->gpu);
}

/* One frame in one command buffer, tone-mapped on either side of skinlight. The pictures last until the next frame. */
static void render(Engine *engine, StageShot shot, int size, int with_bloom, Picture pictures[VERSIONS]) {
    StageCamera camera = stage_camera(shot, 1);
    VkCommandBuffer commands = gpu_begin(&engine->gpu);
    renderer_draw(&engine->renderer, commands, &camera, size);
    renderer_tone_map(&engine->renderer, commands, size, &engine->readbacks[BEFORE]);
    skin_record(engine->skin, &engine->gpu, commands, &engine->renderer.targets, &camera, size, with_bloom);
    renderer_tone_map(&engine->renderer, commands, size, &engine->readbacks[AFTER]);
    gpu_submit(&engine->gpu, commands);
    gpu_wait(&engine->gpu);
    for (int i = 0; i < VERSIONS; i++) pictures[i] = (Picture){size, size, engine->readbacks[i].mapped};
}

/* Two portraits side by side, above two pairs of close-ups. */
static void write_demo(const char *path) {
    enum { TILE = 400, SUPERSAMPLING = 2 };
    static const struct {
        int x, y, size;
        const char *labels[VERSIONS];
    } PAIRS[STAGE_SHOTS] = {
        [STAGE_PORTRAIT] = {0, 0, 2 * TILE, {"Before", "After skinlight"}},
        [STAGE_SHADOW_EDGE] = {0, 2 * TILE, TILE, {"Shadow edge, before", "After"}},
        [STAGE_EAR] = {2 * TILE, 2 * TILE, TILE, {"Backlit ear, before", "After"}},
    };
    Engine engine;
    start(&engine, 0.6f, 2 * TILE * SUPERSAMPLING, 4096);
    Picture sheet = picture_create(4 * TILE, 3 * TILE), pictures[VERSIONS];
    for (StageShot shot = 0; shot < STAGE_SHOTS; shot++) {
        render(&engine, shot, PAIRS[shot].size * SUPERSAMPLING, 1, pictures);
        for (int i = 0; i < VERSIONS; i++) {
            int x = PAIRS[shot].x + i * PAIRS[shot].size, y = PAIRS[shot].y;
            picture_paste(&sheet, &pictures[i], x, y, SUPERSAMPLING);
            picture_label(&sheet, PAIRS[shot].labels[i], x, y, shot == STAGE_PORTRAIT ? 48 : 32);
        }
    }
    stop(&engine);
    picture_save(&sheet, path);
    picture_destroy(&sheet);
    printf("wrote %s\n", path);
}

/* Fails unless a hundredth of the picture gained `levels` more of red than of green. */
static void expect_reddened(const Picture pictures[VERSIONS], int levels, const char *what) {
    int count = pictures[BEFORE].width * pictures[BEFORE].height, reddened = 0;
    for (int i = 0; i < count; i++) {
        const uint8_t *before = pictures[BEFORE].pixels + 4 * i, *after = pictures[AFTER].pixels + 4 * i;
        reddened += after[0] > before[0] && (after[0] - before[0]) - (after[1] - before[1]) >= levels;
    }
    printf("%d of %d pixels reddened at %s\n", reddened, count, what);
    if (reddened < count / 100) fail("%s did not turn red", what);
}

static void check(void) {
    enum { SIZE = 256 };
    Engine engine;
    start(&engine, 1.1f, SIZE, 1024);
    Picture pictures[VERSIONS];
    render(&engine, STAGE_PORTRAIT, SIZE, 0, pictures);
    picture_expect_only_skin_changed(&pictures[BEFORE], &pictures[AFTER]);
    render(&engine, STAGE_EAR, SIZE / 2, 0, pictures);
    picture_expect_only_skin_changed(&pictures[BEFORE], &pictures[AFTER]);
    expect_reddened(pictures, 30, "the backlit ear");
    render(&engine, STAGE_SHADOW_EDGE, SIZE / 2, 0, pictures);
    expect_reddened(pictures, 8, "the shadow's edge");
    /* Bloom reaches every pixel, so this frame is for the validation layer alone. */
    render(&engine, STAGE_PORTRAIT, SIZE, 1, pictures);
    stop(&engine);
}

int main(int count, char **arguments) {
    if (count == 2 && !strcmp(arguments[1], "--check")) {
        check();
    } else if (count == 2 && arguments[1][0] != '-') {
        write_demo(arguments[1]);
    } else {
        fail("usage: %s PICTURE.png | --check", arguments[0]);
    }
    return 0;
}
