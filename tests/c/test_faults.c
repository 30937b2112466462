// Fails each Vulkan call of a context's life in turn. The answer is a result code; the failed call submits and
// records nothing;
// after a passing lack of memory the same call works and draws the same picture; and destroying leaves no object.
//
// To find a fault sooner, SWEEP picks one of the four sweeps, which starts at call FIRST and steps by STRIDE.
#define _GNU_SOURCE
#include <unistd.h>

#include "edge.h"
#include "frames.h"
#include "random.h"
#include "spy.h"

static host the_host;
static frames the_frames;
static edge scene;
static skinlight_context *context;
static pixels expected;
static int panics_logged;

typedef enum step {
    CREATE,
    TIME,
    FIRST_RECORD,
    SECOND_RECORD,
    FIRST_APPLY,
    SECOND_APPLY,
    RECORDED_RESIZE,
    WHOLE_APPLY,
    TIMINGS,
    TRIM,
    STEPS
} step;

static void on_log(void *user_data, skinlight_log_level level, const char *message) {
    (void)user_data;
    panics_logged += level == SKINLIGHT_LOG_LEVEL_ERROR && strstr(message, "panicked");
}

// The host submits its buffer whatever skinlight answers.
static skinlight_result record(void) {
    skinlight_commands commands = frames_begin(&the_frames);
    int recorded = spy.commands;
    skinlight_result result = skinlight_record(context, &commands, &scene.frame);
    CHECK_THAT(result == SKINLIGHT_OK || spy.commands == recorded, "a call that failed has recorded commands");
    frames_submit(&the_frames, &commands);
    return result;
}

static skinlight_result take(step step) {
    scene.frame.viewport = step < RECORDED_RESIZE ? (skinlight_rect){0, 0, 32, 16} : (skinlight_rect){0};
    switch (step) {
        case CREATE: {
            skinlight_vulkan_device device = spy_describe(&the_host);
            skinlight_options options = {.struct_size = sizeof options, .log = on_log};
            skinlight_result result = skinlight_create_vulkan(&device, &options, &context);
            CHECK((result == SKINLIGHT_OK) == (context != NULL));
            if (context) edge_set_profile(context, 0);
            return result;
        }
        case TIME:
            return skinlight_set_timing(context, 1);
        case FIRST_RECORD:
        case SECOND_RECORD:
        case RECORDED_RESIZE:
            return record();
        case TIMINGS:
            return skinlight_get_timings(context, NULL, 0, &(uint32_t){0});
        case TRIM:
            return skinlight_trim(context);
        default:
            return skinlight_apply(context, &scene.frame);
    }
}

static void draw_afresh(step step) {
    image_write(&the_host, &scene.output, edge_matte()->rgba, VK_IMAGE_LAYOUT_GENERAL);
    CHECK_OK(take(step));
}

static void check_recovery(step failed, const char *what) {
    // These two are what the host would repeat.
    if (failed <= TIME) CHECK_OK(take(failed));
    for (step step = RECORDED_RESIZE; step <= WHOLE_APPLY; step++) {
        draw_afresh(step);
        edge_check_equal(&the_host, &scene.output, VK_IMAGE_LAYOUT_GENERAL, &expected, what);
    }
    if (failed == CREATE) return;
    uint32_t passes;
    spy.in_flight = 0;
    CHECK_OK(skinlight_get_timings(context, NULL, 0, &passes));
    CHECK_THAT(passes > 0, "%s: timing has been turned off", what);
}

// One life. It gives the step in which the fault struck, STEPS if that was the destruction, or -1 if it never did.
static int live(spy_fault fault) {
    bool is_loss = fault.result == VK_ERROR_DEVICE_LOST;
    skinlight_result wanted = is_loss ? SKINLIGHT_ERROR_DEVICE_LOST : SKINLIGHT_ERROR_OUT_OF_MEMORY;
    char what[128] = "destroying";
    spy.fault = fault, spy.in_flight = 1;
    step step = CREATE;
    for (; step < STEPS; step++) {
        int submissions = spy.submissions;
        skinlight_result result = take(step);
        if (!spy.fault.struck) {
            CHECK_OK(result);
            continue;
        }
        snprintf(what, sizeof what, "call %d (%s, step %d) gives %d", fault.countdown, spy.fault.struck, step,
                 fault.result);
        // The allocator tries another heap.
        bool has_fallback = !strcmp(spy.fault.struck, "vkAllocateMemory") || !strcmp(spy.fault.struck, "vkMapMemory");
        bool is_absorbed = result == SKINLIGHT_OK && has_fallback;
        CHECK_THAT(is_absorbed || (result == wanted && spy.submissions == submissions), "%s: %s: %s", what,
                   skinlight_result_name(result), skinlight_last_error());
        if (!fault.persists)
            check_recovery(step == CREATE && context ? TIME : step, what);
        else if (context)
            CHECK_THAT(take(WHOLE_APPLY) == wanted && record() == wanted, "%s, and then: %s", what, skinlight_last_error());
        break;
    }
    frames_finish(&the_frames, NULL);
    CHECK_OK(skinlight_destroy(context));
    context = NULL;
    CHECK_THAT(spy.objects == 0, "%s: %d objects are left", what, spy.objects);
    host_wait(&the_host);
    return spy.fault.struck ? (int)step : -1;
}

static void draw_expected(void) {
    spy.fault = (spy_fault){0};
    CHECK_OK(take(CREATE));
    draw_afresh(WHOLE_APPLY);
    image_read(&the_host, &scene.output, VK_IMAGE_LAYOUT_GENERAL, expected.rgba);
    CHECK(memcmp(&expected, edge_matte(), sizeof expected));
    CHECK_OK(skinlight_destroy(context));
    context = NULL;
}

static void each_call(VkResult result, bool persists) {
    int stride = setting("STRIDE", 1), struck[STEPS + 1] = {0}, total = 0, step;
    spy_fault fault = {SPY_ANY, setting("FIRST", 1), result, persists, NULL};
    bool is_whole = stride == 1 && fault.countdown == 1;
    for (; (step = live(fault)) >= 0; fault.countdown += stride) struck[step]++, total++;
    for (step = 0; step <= STEPS; step++) CHECK_THAT(struck[step] || !is_whole, "no fault in step %d", step);
    printf("VkResult %d%s: %d faults\n", result, persists ? " from then on" : " once", total);
}

static void panics_are_logged_and_not_printed(void) {
    FILE *printed = tmpfile();
    int real_stderr = dup(STDERR_FILENO);
    CHECK(printed && real_stderr >= 0);
    CHECK_OK(take(CREATE));
    spy.fault = (spy_fault){SPY_CreateFramebuffer, 1, VK_ERROR_OUT_OF_HOST_MEMORY, false, NULL};
    dup2(fileno(printed), STDERR_FILENO);
    skinlight_result result = take(FIRST_APPLY);
    dup2(real_stderr, STDERR_FILENO);
    CHECK(result == SKINLIGHT_ERROR_OUT_OF_MEMORY && panics_logged == 1);
    CHECK(lseek(fileno(printed), 0, SEEK_END) == 0);
    CHECK_OK(skinlight_destroy(context));
    context = NULL;
    fclose(printed), close(real_stderr);
}

static void first_calls_of_real_diffusion(void) {
    scene.scattering.debug_view = SKINLIGHT_DEBUG_VIEW_NONE;
    draw_expected();
    edge_check_pixels(&expected, 0, true, "without a fault");
    for (int call = 0; call < SPY_ANY; call += setting("STRIDE", 1))
        CHECK_THAT(live((spy_fault){call, 1, VK_ERROR_OUT_OF_DEVICE_MEMORY, false, NULL}) >= 0, "no call %d", call);
}

static bool runs(int sweep) { return setting("SWEEP", sweep) == sweep; }

int main(void) {
    setvbuf(stdout, NULL, _IOLBF, 0);
    host_create(&the_host, VK_API_VERSION_1_1);
    edge_create(&the_host, &scene);
    the_frames = frames_create(&the_host);

    spy.shares_pipelines = true;

    // Each life translates its shaders. This view has few, yet makes every kind of call and shows the profile.
    scene.scattering.debug_view = SKINLIGHT_DEBUG_VIEW_KERNEL_SIZE;
    draw_expected();
    panics_are_logged_and_not_printed();
    if (runs(1)) each_call(VK_ERROR_OUT_OF_HOST_MEMORY, false);
    if (runs(2)) each_call(VK_ERROR_OUT_OF_DEVICE_MEMORY, true);
    if (runs(3)) each_call(VK_ERROR_DEVICE_LOST, true);

    if (runs(4)) first_calls_of_real_diffusion();

    spy_stop_sharing();
    frames_destroy(&the_frames);
    edge_destroy(&the_host, &scene);
    host_destroy(&the_host);
    return 0;
}
