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

static void start(Engine *engine, float cell_mm, uint32_t size, uint32_t key_shadow_size) {
    engine->gpu = gpu_create();
    engine->skin = skin_create(&engine->gpu);
    Subject subject = subject_create(cell_mm);
    /* The key light's map is fitted to the subject. The back light is a sun, with a game's cascade: 5 mm texels. */
    const ShadowView shadows[STAGE_LIGHTS] = {
        [STAGE_KEY_LIGHT] = {stage_light(STAGE_KEY_LIGHT).camera, key_shadow_size},
        [STAGE_BACK_LIGHT] = {stage_cascade(STAGE_BACK_LIGHT, 10), 2048},
    };
    engine->renderer = renderer_create(&engine->gpu, &subject, size, shadows);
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
static void render(Engine *engine, StageShot shot, int size, int options, Picture pictures[VERSIONS]) {
    StageCamera camera = stage_camera(shot, 1);
    VkCommandBuffer commands = gpu_begin(&engine->gpu);
    if (options & SKIN_WITH_SKIN_MAP) {
        StageCamera fitted = skin_fit_view();
        renderer_draw_skin_map(&engine->renderer, commands, &fitted);
    }
    renderer_draw(&engine->renderer, commands, &camera, size);
    renderer_tone_map(&engine->renderer, commands, size, &engine->readbacks[BEFORE]);
    skin_record(engine->skin, &engine->gpu, commands, &engine->renderer.targets, &camera, size, options);
    renderer_tone_map(&engine->renderer, commands, size, &engine->readbacks[AFTER]);
    gpu_submit(&engine->gpu, commands);
    gpu_wait(&engine->gpu);
    for (int i = 0; i < VERSIONS; i++) pictures[i] = (Picture){size, size, engine->readbacks[i].mapped};
}

/* Two portraits side by side, above five close-ups. */
static void write_demo(const char *path) {
    enum { PORTRAIT = 800, TILE = 320, SUPERSAMPLING = 2, ALL = SKIN_WITH_BLOOM | SKIN_WITH_SKIN_MAP };
    /* A version with no label is left out. */
    static const struct {
        StageShot shot;
        int options, x, y, size;
        const char *labels[VERSIONS];
    } FRAMES[] = {
        {STAGE_PORTRAIT, ALL, 0, 0, PORTRAIT, {"Before", "After skinlight"}},
        {STAGE_SHADOW_EDGE, ALL, 0, PORTRAIT, TILE, {"Shadow edge, before", "After"}},
        {STAGE_EAR, SKIN_WITH_BLOOM, 2 * TILE, PORTRAIT, TILE, {"Backlit ear, before", "With a 10 m cascade alone"}},
        {STAGE_EAR, ALL, 3 * TILE, PORTRAIT, TILE, {NULL, "And a 256 x 256 skin map"}},
    };
    Engine engine;
    start(&engine, 0.6f, PORTRAIT * SUPERSAMPLING, 4096);
    Picture sheet = picture_create(2 * PORTRAIT, PORTRAIT + TILE), pictures[VERSIONS];
    for (int frame = 0; frame < COUNT(FRAMES); frame++) {
        int size = FRAMES[frame].size;
        render(&engine, FRAMES[frame].shot, size * SUPERSAMPLING, FRAMES[frame].options, pictures);
        for (int i = 0; i < VERSIONS; i++) {
            if (!FRAMES[frame].labels[i]) continue;
            int x = FRAMES[frame].x + i * size, y = FRAMES[frame].y;
            picture_paste(&sheet, &pictures[i], x, y, SUPERSAMPLING);
            picture_label(&sheet, FRAMES[frame].labels[i], x, y, size == PORTRAIT ? 48 : 32);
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
    render(&engine, STAGE_PORTRAIT, SIZE, SKIN_WITH_SKIN_MAP, pictures);
    picture_expect_only_skin_changed(&pictures[BEFORE], &pictures[AFTER]);
    render(&engine, STAGE_EAR, SIZE / 2, SKIN_WITH_SKIN_MAP, pictures);
    picture_expect_only_skin_changed(&pictures[BEFORE], &pictures[AFTER]);
    expect_reddened(pictures, 30, "the backlit ear");
    render(&engine, STAGE_SHADOW_EDGE, SIZE / 2, SKIN_WITH_SKIN_MAP, pictures);
    expect_reddened(pictures, 8, "the shadow's edge");
    /* Bloom reaches every pixel, so this frame is for the validation layer alone. */
    render(&engine, STAGE_PORTRAIT, SIZE, SKIN_WITH_BLOOM, pictures);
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
