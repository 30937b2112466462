// What a steady call at 1080p asks of the driver, and that no pipeline is built after skinlight_prepare.
//
// Large frames are recorded and dropped, which makes the same calls and saves a software driver from drawing them.
#include "frames.h"
#include "game.h"
#include "spy.h"

enum { MOST_PASSES = 20, MOST_PASSES_WITHOUT_BLOOM = 14, MOST_OBJECTS = 16, MOST_OWN_BUFFERS = 2 };

static host the_host;
static skinlight_context *context;
static frames the_frames;
static game scene;

static void record_and_drop(const skinlight_frame *frame) {
    skinlight_commands commands = frames_begin(&the_frames);
    CHECK_OK(skinlight_record(context, &commands, frame));
}

static int objects_made(void) {
    return spy.calls[SPY_CreateImageView] + spy.calls[SPY_CreateFramebuffer] + spy.calls[SPY_AllocateDescriptorSets];
}

static void steady_record(const char *what, int most_passes) {
    for (int frame = 0; frame < 4 * FRAMES_IN_FLIGHT; frame++) {
        spy_restart_counts();
        record_and_drop(&scene.frame);
    }
    printf("%s: %d render passes, %d views, %d framebuffers, %d descriptor sets\n", what, spy.render_passes,
           spy.calls[SPY_CreateImageView], spy.calls[SPY_CreateFramebuffer], spy.calls[SPY_AllocateDescriptorSets]);
    CHECK(spy.render_passes <= most_passes && objects_made() <= MOST_OBJECTS);
    CHECK_THAT(spy.calls[SPY_ANY] == objects_made() && !spy.uploads, "a steady call makes or uploads something else");
}

// It also brings the tables to the GPU, which a dropped buffer cannot.
static void steady_apply(void) {
    scene.frame.viewport = (skinlight_rect){0, 0, 64, 36};
    for (int frame = 0; frame < 3; frame++) {
        spy_restart_counts();
        CHECK_OK(skinlight_apply(context, &scene.frame));
    }
    CHECK(spy.submissions == 1 && spy.calls[SPY_BeginCommandBuffer] <= MOST_OWN_BUFFERS);
    CHECK(objects_made() <= MOST_OBJECTS);
    scene.frame.viewport = (skinlight_rect){0};
}

// Prepared once at 1080p, for the left eye.
static void no_pipeline_after_preparing(void) {
    static const uint32_t sizes[][2] = {{1, 1},      {7, 5},      {64, 64},     {640, 360},   {1280, 720},
                                        {1560, 879}, {1564, 881}, {1920, 1080}, {2560, 1440}, {3840, 2160}};
    static game stereo;
    game_create(&the_host, &stereo, 3840, 2160, 2);
    stereo.frame.viewport = (skinlight_rect){0, 0, GAME_WIDTH, GAME_HEIGHT};
    CHECK_OK(skinlight_prepare(context, &stereo.frame));
    spy_restart_counts();
    for (size_t size = 0; size < COUNT(sizes); size++) {
        for (uint32_t variant = 0; variant < 8; variant++) {
            uint32_t eye = variant & 1, width = sizes[size][0], height = sizes[size][1];
            stereo.color.texture.layer = stereo.depth.texture.layer = stereo.albedo.texture.layer = eye;
            game_describe(&stereo);
            // The right eye's frustum is off centre, and its viewport is in the far corner.
            stereo.camera.projection[8] = 0.1f * eye;
            stereo.frame.viewport = (skinlight_rect){eye * (3840 - width), eye * (2160 - height), width, height};
            if (variant & 2) stereo.frame.bloom = NULL;
            if (variant & 4) stereo.scattering.light_count = 0;
            record_and_drop(&stereo.frame);
            CHECK_THAT(!spy.calls[SPY_CreateGraphicsPipelines], "a pipeline is built at %u x %u, in variant %u", width,
                       height, variant);
        }
    }
    frames_finish(&the_frames, context);
    game_destroy(&the_host, &stereo);
}

int main(void) {
    setvbuf(stdout, NULL, _IOLBF, 0);
    host_create(&the_host, VK_API_VERSION_1_1);
    the_frames = frames_create(&the_host);
    context = spy_create_context(&the_host);
    no_pipeline_after_preparing();
    CHECK_OK(skinlight_trim(context));

    game_create(&the_host, &scene, GAME_WIDTH, GAME_HEIGHT, 1);
    steady_apply();
    steady_record("with bloom", MOST_PASSES);
    scene.frame.bloom = NULL;
    steady_record("without bloom", MOST_PASSES_WITHOUT_BLOOM);

    frames_destroy(&the_frames);
    CHECK_OK(skinlight_destroy(context));
    game_destroy(&the_host, &scene);
    host_destroy(&the_host);
    return 0;
}
