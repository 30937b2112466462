// The plugin's life, and its jobs, in the stand-in Unity on Vulkan.
#include <pthread.h>
#include <sanitizer/lsan_interface.h>

#include "../c/edge.h"
#include "script.h"
#include "vulkan.h"

typedef struct camera {
    render_buffer *color, *depth;
} camera;

static void draw(camera camera) {
    float depth = script_depth(true);
    buffer_write(camera.color, 0, edge_color()->rgba);
    buffer_write(camera.depth, 0, &depth);
}

static camera camera_create(void) {
    camera camera = {buffer_create(VK_FORMAT_R16G16B16A16_SFLOAT, EDGE_WIDTH, EDGE_HEIGHT, 1),
                     buffer_create(VK_FORMAT_D32_SFLOAT, EDGE_WIDTH, EDGE_HEIGHT, 1)};
    draw(camera);
    return camera;
}

static void camera_destroy(camera camera) {
    buffer_destroy(camera.color);
    buffer_destroy(camera.depth);
}

static script *describe(camera camera) {
    static __thread script script;
    script_describe(&script, (uintptr_t)camera.color, (uintptr_t)camera.depth);
    return &script;
}

static void run(script *script) {
    skinlight_unity_event event = script_enqueue(script);
    vulkan_issue(&event);
}

static const pixels *picture(camera camera) {
    static pixels result;
    buffer_read(camera.color, 0, result.rgba);
    return &result;
}

static void check_diffused(camera camera, const char *what) {
    const pixels *result = picture(camera);
    unity_expect_silence();
    edge_check_pixels(result, 0, true, what);
}

static void check_untouched(camera camera, const char *what) {
    CHECK_THAT(memcmp(picture(camera), edge_color(), sizeof(pixels)) == 0, "%s: the frame has changed", what);
}

static void check_a_frame(const char *what) {
    camera camera = camera_create();
    run(describe(camera));
    check_diffused(camera, what);
    camera_destroy(camera);
}

static void test_render_thread_behind(bool is_recorded) {
    camera cameras[] = {camera_create(), camera_create(), camera_create()};
    skinlight_unity_event events[COUNT(cameras)];
    int before = vulkan_submissions(), flushes = vulkan_flushes(), expected = is_recorded ? 0 : COUNT(cameras);
    for (size_t index = 0; index < COUNT(cameras); index++) events[index] = script_enqueue(describe(cameras[index]));
    // A later job's profile must not reach an earlier job.
    script *later = describe(cameras[0]);
    later->job.profile_count = 0;
    script_enqueue(later);
    for (size_t index = COUNT(cameras); index--;) vulkan_issue(&events[index]);
    CHECK(vulkan_submissions() == before);
    vulkan_finish();
    CHECK(vulkan_submissions() == before + expected && vulkan_flushes() == flushes + expected);
    for (size_t index = 0; index < COUNT(cameras); index++) {
        check_diffused(cameras[index], "frames behind");
        camera_destroy(cameras[index]);
    }
}

static void test_repeated_events(void) {
    camera camera = camera_create();
    skinlight_unity_event event = script_enqueue(describe(camera));
    vulkan_issue(&event);
    vulkan_issue(&event);
    check_diffused(camera, "an event that runs twice");
    camera_destroy(camera);
    // The address sanitizer would see a look at the freed render buffers.
    vulkan_issue(&event);
    event.data = NULL;
    vulkan_issue(&event);
    unity_expect_silence();
}

static void *enqueue_many(void *argument) {
    for (int count = 0; count < 1024; count++) {
        script *script = describe(*(camera *)argument);
        script->frame.scattering = NULL;
        script_enqueue(script);
    }
    return NULL;
}

static void test_lost_events(void) {
    camera lost = camera_create(), kept = camera_create();
    skinlight_unity_event oldest = script_enqueue(describe(lost));
    run(describe(kept));
    // The main thread goes on while the submission thread works, and loses it nothing.
    pthread_t main_thread;
    CHECK(pthread_create(&main_thread, NULL, enqueue_many, &lost) == 0);
    vulkan_finish();
    CHECK(pthread_join(main_thread, NULL) == 0);
    check_diffused(kept, "beside events that never run");
    vulkan_issue(&oldest);
    check_untouched(lost, "a job that was dropped");
    camera_destroy(lost);
    camera_destroy(kept);
    check_a_frame("after events that never run");
}

static void test_profiles_are_the_jobs_own(void) {
    camera camera = camera_create();
    script *script = describe(camera);
    script->profile.model = SKINLIGHT_PROFILE_MODEL_PRESET;
    run(script);
    static pixels preset;
    preset = *picture(camera);
    check_a_frame("between two default profiles");
    draw(camera);
    script = describe(camera);
    script->job.profile_count = 0;
    run(script);
    CHECK_THAT(memcmp(picture(camera), &preset, sizeof preset) == 0, "a slot has kept an earlier job's profile");
    camera_destroy(camera);
}

static void test_dynamic_resolution(void) {
    camera camera = {buffer_create(VK_FORMAT_R16G16B16A16_SFLOAT, 2 * EDGE_WIDTH, 2 * EDGE_HEIGHT, 1),
                     buffer_create(VK_FORMAT_D32_SFLOAT, 2 * EDGE_WIDTH, 2 * EDGE_HEIGHT, 1)};
    script *script = describe(camera);
    script->color.width = script->depth.width = 2 * EDGE_WIDTH;
    script->color.height = script->depth.height = 2 * EDGE_HEIGHT;
    // The script has rounded the other way.
    script->frame.viewport = (skinlight_rect){0, 0, EDGE_WIDTH + 1, EDGE_HEIGHT + 1};
    skinlight_unity_event event = script_enqueue(script);
    buffer_resize(camera.color, EDGE_WIDTH, EDGE_HEIGHT);
    buffer_resize(camera.depth, EDGE_WIDTH, EDGE_HEIGHT);
    draw(camera);
    vulkan_issue(&event);
    check_diffused(camera, "dynamic resolution");
    camera_destroy(camera);
}

static void trim(void) {
    skinlight_unity_job job = {.struct_size = sizeof job};
    skinlight_unity_event event;
    CHECK_OK(skinlight_unity_enqueue(&job, &event));
    vulkan_issue(&event);
}

// The validation layer reports any object that is freed or used again while an unfinished frame holds it.
static void test_frames_in_flight(void) {
    camera cameras[] = {camera_create(), camera_create(), camera_create(), camera_create()};
    for (size_t index = 0; index < COUNT(cameras); index++) {
        run(describe(cameras[index]));
        if (index == 1) trim();
        vulkan_finish();
    }
    for (size_t index = 0; index < COUNT(cameras); index++) {
        check_diffused(cameras[index], "frames in flight, and a trim among them");
        camera_destroy(cameras[index]);
    }
}

// One context records a job and submits the next, whichever reason Unity's buffer gives.
static void test_buffers_that_cannot_serve(void) {
    for (lending lending = LENDS_SECONDARY; lending <= LENDS_NOTHING; lending++) {
        camera recorded = camera_create(), submitted = camera_create();
        int before = vulkan_submissions();
        run(describe(recorded));
        vulkan_set_lending(lending);
        run(describe(submitted));
        vulkan_set_lending(LENDS_PRIMARY);
        check_diffused(recorded, "recorded before a submitted job");
        check_diffused(submitted, "submitted after a recorded job");
        CHECK(vulkan_submissions() == before + 1);
        camera_destroy(recorded);
        camera_destroy(submitted);
    }
}

// It leaves its objects on the device, which is therefore never destroyed.
static void test_unload_in_mid_frame(void) {
    vulkan_start();
    unity_load_plugin();
    camera camera = camera_create();
    run(describe(camera));
    unity_unload_plugin();
    check_diffused(camera, "a frame that Unity submits after the plugin is unloaded");
}

// Two frames in a row give one message, and stay as they were.
static void check_refused(camera camera, int type, const char *words) {
    run(describe(camera));
    run(describe(camera));
    check_untouched(camera, words);
    unity_expect_message(type, words);
}

static void test_mistakes(void) {
    camera camera = camera_create();
    skinlight_unity_event event;
    CHECK_FAILS(skinlight_unity_enqueue(NULL, &event), NULL_POINTER, "job is NULL");
    unity_expect_message(LOG_ERROR, "skinlight: job is NULL");
    CHECK_FAILS(skinlight_unity_enqueue(&describe(camera)->job, NULL), NULL_POINTER, "event is NULL");
    unity_expect_message(LOG_ERROR, "event is NULL");
    script *script = describe(camera);
    script->depth.handle = 0;
    for (int frame = 0; frame < 2; frame++)
        CHECK_FAILS(skinlight_unity_enqueue(&script->job, &event), NULL_POINTER, "depth.handle");
    unity_expect_message(LOG_ERROR, "depth.handle");

    buffer_misreport(camera.depth, USAGE_DEPTH, VK_SAMPLE_COUNT_16_BIT);
    check_refused(camera, LOG_WARNING, "sample");
    buffer_misreport(camera.depth, VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT, VK_SAMPLE_COUNT_1_BIT);
    check_refused(camera, LOG_WARNING, "depth");
    buffer_resize(camera.depth, 0, 0);
    check_refused(camera, LOG_ERROR, "depth.handle has no texture");
    camera_destroy(camera);
    check_a_frame("after mistakes");
}

static void test_reset(void) {
    camera early = camera_create(), late = camera_create();
    skinlight_unity_event unissued = script_enqueue(describe(late));
    run(describe(early));
    // One job waits for its event and one for the queue.
    unity_device_event(DEVICE_BEFORE_RESET);
    CHECK_FAILS(skinlight_unity_check_device(), UNSUPPORTED, "no graphics device");
    unity_device_event(DEVICE_AFTER_RESET);
    vulkan_issue(&unissued);
    check_untouched(early, "a callback from before a reset");
    check_untouched(late, "an event from before a reset");
    camera_destroy(early);
    camera_destroy(late);
    check_a_frame("after a reset");
}

static void test_lost_device(void) {
    camera camera = camera_create();
    vulkan_set_submit_result(VK_ERROR_DEVICE_LOST);
    run(describe(camera));
    check_untouched(camera, "a lost device");
    CHECK_FAILS(skinlight_unity_check_device(), DEVICE_LOST, "device");
    unity_expect_message(LOG_ERROR, "device");
    camera_destroy(camera);
}

static void test_unsupported(int renderer, const char *words) {
    unity_set_renderer(renderer, 0, 0, NULL);
    unity_device_event(DEVICE_INITIALIZE);
    // A project that never uses the effect is not warned.
    unity_expect_silence();
    skinlight_unity_job job = {.struct_size = sizeof job};
    skinlight_unity_event event = {0};
    for (int frame = 0; frame < 3; frame++) {
        CHECK_FAILS(skinlight_unity_check_device(), UNSUPPORTED, words);
        CHECK_FAILS(skinlight_unity_enqueue(&job, &event), UNSUPPORTED, words);
    }
    CHECK(!event.callback);
    unity_expect_message(LOG_WARNING, words);
    unity_device_event(DEVICE_SHUTDOWN);
}

int main(void) {
    unity_open_library();
    CHECK_FAILS(skinlight_unity_check_device(), INVALID_ARGUMENT, "UnityPluginLoad");

    vulkan_start();
    unity_load_plugin();
    check_a_frame("a late load");
    unity_device_event(DEVICE_INITIALIZE);
    test_render_thread_behind(true);
    test_frames_in_flight();
    test_buffers_that_cannot_serve();
    test_repeated_events();
    test_profiles_are_the_jobs_own();
    test_dynamic_resolution();
    test_mistakes();
    vulkan_wait();
    vulkan_set_lending(LENDS_SECONDARY);
    test_render_thread_behind(false);
    test_repeated_events();
    test_lost_events();
    trim();
    check_a_frame("after a trim");
    test_reset();
    vulkan_set_lending(LENDS_PRIMARY);
    check_a_frame("recorded after a reset");
    // This tells the plugin that its last frame has finished. The validation layer reports whatever it then leaves.
    trim();
    unity_unload_plugin();
    vulkan_stop();

    unity_load_plugin();
    CHECK_FAILS(skinlight_unity_check_device(), UNSUPPORTED, "no graphics device");
    vulkan_start();
    vulkan_set_lending(LENDS_NOTHING);
    vulkan_set_synchronous(true);
    check_a_frame("preloaded, with the queue lent at once");
    test_lost_device();
    vulkan_stop();
    vulkan_start();
    check_a_frame("a second device");
    vulkan_stop();

    test_unsupported(RENDERER_D3D11, "Direct3D 11 is unsupported");
    test_unsupported(RENDERER_METAL, "Metal is unsupported");
    test_unsupported(RENDERER_PS5, "This graphics API is unsupported");
    test_unsupported(RENDERER_VULKAN, "lacks IUnityGraphicsVulkan");
    unity_unload_plugin();
    unity_expect_silence();

    // What follows leaks on purpose, so the leak sanitizer looks now, and not at the exit.
    __lsan_do_leak_check();
    test_unload_in_mid_frame();
    _Exit(0);
}
