// Recording into the host's command buffer, on a context that has no queue. The validation layer sees every command.
#include "frames.h"
#include "rich.h"
#include "spy.h"

static host the_host;
static skinlight_context *context;
static frames the_frames;
static edge scene;

static void blank(const image *output) { image_write(&the_host, output, edge_matte()->rgba, VK_IMAGE_LAYOUT_GENERAL); }

// Records `frame` as a frame of its own, and gives its commands.
static skinlight_commands record(const skinlight_frame *frame) {
    skinlight_commands commands = frames_begin(&the_frames);
    CHECK_OK(skinlight_record(context, &commands, frame));
    return commands;
}

static void run(const skinlight_frame *frame) {
    skinlight_commands commands = record(frame);
    frames_submit(&the_frames, &commands);
}

static void check_edge(const char *what) {
    blank(&scene.output);
    run(&scene.frame);
    edge_check(&the_host, &scene.output, VK_IMAGE_LAYOUT_GENERAL, what);
}

// Runs frames until skinlight has surely seen an upload of its tables finish.
static void settle(void) {
    for (int frame = 0; frame < 2 * FRAMES_IN_FLIGHT; frame++) run(&scene.frame);
    spy.uploads = 0;
    run(&scene.frame);
    CHECK_THAT(spy.uploads == 0, "a steady frame uploads its tables");
}

static void dropped_buffers(void) {
    // These would have given each texture its first layout, and each table its contents.
    for (int frame = 0; frame < 2 * FRAMES_IN_FLIGHT; frame++) record(&scene.frame);
    check_edge("after the first buffers were dropped");

    CHECK_OK(skinlight_set_preset(context, 0, SKINLIGHT_PRESET_WAX));
    settle();
    edge_set_profile(context, 0);
    for (int frame = 0; frame < 2 * FRAMES_IN_FLIGHT; frame++) record(&scene.frame);
    check_edge("after the buffers with a changed profile were dropped");
    settle();
    check_edge("with no upload");
}

// The buffer with the older profile runs last, and so leaves that profile in the tables.
static void buffers_out_of_order(void) {
    CHECK_OK(skinlight_set_preset(context, 0, SKINLIGHT_PRESET_WAX));
    skinlight_commands older = record(&scene.frame);
    edge_set_profile(context, 0);
    skinlight_commands newer = record(&scene.frame);
    frames_submit(&the_frames, &newer);
    frames_submit(&the_frames, &older);
    frames_finish(&the_frames, context);
    check_edge("after two buffers ran out of order");
}

// Each frame has two cameras and a light map in one buffer. The first camera keeps growing, and one frame is trimmed,
// so scratch textures are replaced while earlier frames still use them.
static void frames_in_flight(void) {
    enum { FRAMES = 8, DROPPED = 4, TRIMMED = 5 };
    static rich all;
    rich_describe(&all, &scene);
    image outputs[FRAMES];
    for (int frame = 0; frame < FRAMES; frame++) {
        outputs[frame] = edge_image(&the_host, VK_FORMAT_R16G16B16A16_SFLOAT, USAGE_COLOR);
        blank(&outputs[frame]);
    }
    for (int frame = 0; frame < FRAMES; frame++) {
        uint32_t side = 100 + 30 * frame;
        image large = image_create(&the_host, VK_FORMAT_R16G16B16A16_SFLOAT, side, side, 1, 1, USAGE_COLOR);
        the_host.temporaries[the_host.temporary_count++] = large;
        image_transition(&the_host, &large, VK_IMAGE_LAYOUT_UNDEFINED, VK_IMAGE_LAYOUT_GENERAL);
        large.texture.state = SKINLIGHT_STATE_GENERAL;
        skinlight_frame growing = all.edge.frame, known = scene.frame;
        growing.color = &large.texture, growing.output = NULL, growing.scattering = NULL;
        known.output = &outputs[frame].texture;

        skinlight_commands commands = record(&growing);
        CHECK_OK(skinlight_record(context, &commands, &all.edge.frame));
        CHECK_OK(skinlight_record(context, &commands, &known));
        CHECK_OK(skinlight_record_light_map(context, &commands, &all.map));
        if (frame == TRIMMED) CHECK_OK(skinlight_trim(context));
        if (frame != DROPPED) frames_submit(&the_frames, &commands);
    }
    frames_finish(&the_frames, context);
    for (int frame = 0; frame < FRAMES; frame++) {
        if (frame == DROPPED)
            edge_check_equal(&the_host, &outputs[frame], VK_IMAGE_LAYOUT_GENERAL, edge_matte(), "a dropped frame");
        else
            edge_check(&the_host, &outputs[frame], VK_IMAGE_LAYOUT_GENERAL, "a frame in flight");
        image_destroy(&the_host, &outputs[frame]);
    }
}

static uint32_t timed_passes(void) {
    uint32_t count;
    frames_finish(&the_frames, context);
    CHECK_OK(skinlight_get_timings(context, NULL, 0, &count));
    return count;
}

static void timing(void) {
    CHECK_OK(skinlight_set_timing(context, 1));
    record(&scene.frame);
    CHECK_THAT(timed_passes() == 0, "a dropped buffer has timings");
    spy.render_passes = 0;
    run(&scene.frame);
    CHECK(timed_passes() == (uint32_t)spy.render_passes);
    // The buffer in flight still has its queries.
    run(&scene.frame);
    CHECK_OK(skinlight_set_timing(context, 0));
    CHECK(timed_passes() == 0);
}

static void trimming(void) {
    uint64_t bytes;
    run(&scene.frame);
    CHECK_OK(skinlight_trim(context));
    CHECK_OK(skinlight_get_memory(context, &bytes));
    CHECK(bytes == 0 && spy.images > 0);
    frames_finish(&the_frames, context);
    CHECK(spy.images == 0);
}

static void refusals(void) {
    skinlight_commands good = frames_begin(&the_frames), bad;
    skinlight_frame frame = scene.frame;
    spy.commands = 0;
#define REFUSED(change, code, words) \
    bad = good, change;              \
    CHECK_FAILS(skinlight_record(context, &bad, &frame), code, words)
    REFUSED(bad.struct_size = 8, STRUCT_SIZE, "commands.struct_size");
    REFUSED(bad.flags = 1, UNKNOWN_ENUM, "commands.flags");
    REFUSED(bad.command_buffer = NULL, NULL_POINTER, "commands.command_buffer");
    REFUSED(bad.completed_serial = bad.serial, INVALID_ARGUMENT, "commands.serial");
    REFUSED(bad.serial = bad.completed_serial = 0, INVALID_ARGUMENT, "counting from 1");
    REFUSED(frame.pre_exposure = -1, INVALID_ARGUMENT, "pre_exposure");
    CHECK_FAILS(skinlight_record(context, NULL, &scene.frame), NULL_POINTER, "commands");
    CHECK_FAILS(skinlight_record_light_map(context, &good, NULL), NULL_POINTER, "light_map");
    CHECK_FAILS(skinlight_apply(context, &scene.frame), INVALID_ARGUMENT, "device.queue");
    CHECK_FAILS(skinlight_report_completed(NULL, 0), NULL_POINTER, "context");
    CHECK(spy.commands == 0);

    // A host that reports no progress is told so, and loses nothing. Each of these frames has only its barriers.
    frames_finish(&the_frames, context);
    good = frames_begin(&the_frames);
    frame = scene.frame, frame.output = NULL, frame.scattering = NULL;
    for (uint32_t call = 0; call < SKINLIGHT_MAX_CALLS_IN_FLIGHT; call++)
        CHECK_OK(skinlight_record(context, &good, &frame));
    CHECK_FAILS(skinlight_record(context, &good, &frame), LIMIT_EXCEEDED, "commands.completed_serial");
    frames_finish(&the_frames, NULL);
    CHECK_OK(skinlight_report_completed(context, UINT64_MAX));
    the_frames.number = 0;
    check_edge("with serials that start again");
}

int main(void) {
    host_create(&the_host, VK_API_VERSION_1_3);
    edge_create(&the_host, &scene);
    the_frames = frames_create(&the_host);
    skinlight_vulkan_device device = spy_describe(&the_host);
    device.queue = NULL;
    CHECK_OK(skinlight_create_vulkan(&device, NULL, &context));
    edge_set_profile(context, 0);

    dropped_buffers();
    buffers_out_of_order();
    frames_in_flight();
    timing();
    trimming();
    refusals();

    frames_destroy(&the_frames);
    CHECK_OK(skinlight_destroy(context));
    CHECK(spy.objects == 0 && spy.labels > 0);
    CHECK(!spy.calls[SPY_QueueSubmit] && !spy.calls[SPY_WaitForFences] && !spy.calls[SPY_GetFenceStatus]);
    CHECK(!spy.calls[SPY_AllocateCommandBuffers] && !spy.calls[SPY_BeginCommandBuffer]);
    CHECK(!spy.calls[SPY_EndCommandBuffer]);
    edge_destroy(&the_host, &scene);
    host_destroy(&the_host);
    return 0;
}
