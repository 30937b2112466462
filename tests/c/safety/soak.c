// Memory stays flat over FRAMES changing frames, and CYCLES contexts leave nothing behind.
//
// The library is linked statically with its allocation functions wrapped, so that its heap is counted to the byte,
// apart from the driver's and the validation layer's.
#include <limits.h>
#include <malloc.h>

#include "frames.h"
#include "random.h"
#include "rich.h"
#include "spy.h"

enum { IN_FLIGHT = FRAMES_IN_FLIGHT, LAPS = 10, IMAGES = 4 };
// The heap rises and falls by about this much, so its lowest late reading is held against its highest early one.
enum { HEAP_SLACK = 32 << 10, OBJECT_SLACK = 8 };

static long heap_bytes;

void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);
int __real_posix_memalign(void **block, size_t alignment, size_t size);
void __real_free(void *block);

static void *counted(void *block, int sign) {
    heap_bytes += sign * (long)malloc_usable_size(block);
    return block;
}

void *__wrap_malloc(size_t size) { return counted(__real_malloc(size), 1); }
void *__wrap_calloc(size_t count, size_t size) { return counted(__real_calloc(count, size), 1); }
void *__wrap_realloc(void *block, size_t size) { return counted(__real_realloc(counted(block, -1), size), 1); }
void __wrap_free(void *block) { __real_free(counted(block, -1)); }
int __wrap_posix_memalign(void **block, size_t alignment, size_t size) {
    int error = __real_posix_memalign(block, alignment, size);
    if (!error) counted(*block, 1);
    return error;
}

static host the_host;
static skinlight_context *context;
static frames the_frames;
static edge scene;

// One frame's images.
static struct slot { edge images; } slots[IN_FLIGHT];

#define IMAGES_OF(edge) \
    { &(edge).color, &(edge).depth, &(edge).matte, &(edge).output }

static void destroy_images(struct slot *slot) {
    image *images[IMAGES] = IMAGES_OF(slot->images);
    for (int index = 0; index < IMAGES; index++) image_destroy(&the_host, images[index]);
}

static void clear(VkCommandBuffer commands, const image *image) {
    VkImageSubresourceRange range = {image->aspects, 0, 1, 0, 1};
    VkImageMemoryBarrier barrier = {.sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
                                    .dstAccessMask = VK_ACCESS_TRANSFER_WRITE_BIT,
                                    .newLayout = VK_IMAGE_LAYOUT_GENERAL,
                                    .image = image->handle,
                                    .subresourceRange = range};
    VkPipelineStageFlags stage = VK_PIPELINE_STAGE_TRANSFER_BIT;
    vkCmdPipelineBarrier(commands, stage, stage, 0, 0, NULL, 0, NULL, 1, &barrier);
    if (image->aspects == VK_IMAGE_ASPECT_COLOR_BIT)
        vkCmdClearColorImage(commands, image->handle, barrier.newLayout, &(VkClearColorValue){{1, 1, 1, 1}}, 1, &range);
    else
        vkCmdClearDepthStencilImage(commands, image->handle, barrier.newLayout,
                                    &(VkClearDepthStencilValue){EDGE_DEPTH, 0}, 1, &range);
}

// Other images, under the handles that the slot's last ones had.
static void replace_images(struct slot *slot, uint32_t width, uint32_t height) {
    destroy_images(slot);
    const VkFormat formats[IMAGES] = {VK_FORMAT_R16G16B16A16_SFLOAT, VK_FORMAT_D32_SFLOAT, VK_FORMAT_R8_UNORM,
                                      VK_FORMAT_R16G16B16A16_SFLOAT};
    image *images[IMAGES] = IMAGES_OF(slot->images);
    VkCommandBuffer commands = host_begin(&the_host);
    for (int index = 0; index < IMAGES; index++) {
        *images[index] =
            image_create(&the_host, formats[index], width, height, 1, 1, index == 1 ? USAGE_DEPTH : USAGE_COLOR);
        images[index]->texture.state = SKINLIGHT_STATE_GENERAL;
        spy_reuse_handle(images[index], IMAGES * (uint32_t)(slot - slots) + index);
        clear(commands, images[index]);
    }
    host_submit(&the_host, commands);
}

static void change_a_profile(void) {
    skinlight_profile profile;
    CHECK_OK(skinlight_profile_init(&profile, sizeof profile));
    profile.model = SKINLIGHT_PROFILE_MODEL_BURLEY;
    for (int channel = 0; channel < 3; channel++) profile.distance_mm[channel] = random_between(0.1f, 3);
    CHECK_OK(skinlight_set_profile(context, 1 + random_below(3), &profile));
}

// Most frames are recorded, some of those are dropped, and the rest are applied.
static void changing_frame(void) {
    skinlight_commands commands = frames_begin(&the_frames);
    struct slot *slot = &slots[commands.serial % IN_FLIGHT];
    if (!slot->images.color.handle || one_in(4))
        replace_images(slot, 2 + random_below(EDGE_WIDTH - 1), 2 + random_below(EDGE_HEIGHT - 1));
    if (one_in(8)) change_a_profile();
    static rich all;
    rich_describe(&all, &slot->images);
    all.edge.scattering.profile_map = NULL, all.edge.scattering.profile = random_below(4);
    if (!one_in(8)) all.edge.scattering.light_count = 0;
    if (!one_in(8)) all.edge.frame.bloom = NULL;
    uint32_t width = all.edge.color.texture.width, height = all.edge.color.texture.height;
    uint32_t x = random_below(width / 2), y = random_below(height / 2);
    if (one_in(2))
        all.edge.frame.viewport = (skinlight_rect){x, y, 1 + random_below(width - x), 1 + random_below(height - y)};
    bool is_applied = one_in(4);
    CHECK_OK(is_applied ? skinlight_apply(context, &all.edge.frame)
                        : skinlight_record(context, &commands, &all.edge.frame));
    // The fence of a dropped frame cannot say when the clearing of its images has finished.
    if (!is_applied && one_in(16))
        CHECK_VK(vkQueueWaitIdle(the_host.queue));
    else
        frames_submit(&the_frames, &commands);
}

// The edge takes the first slot's handles. Its picture shows that they are not mistaken for what they were, and its
// frames bring the context to the same state each time.
static void known_frames(void) {
    host_wait(&the_host);
    image *known[IMAGES] = IMAGES_OF(scene), *own[IMAGES] = IMAGES_OF(slots[0].images);
    for (int index = 0; index < IMAGES; index++) spy_reuse_handle(known[index], index);
    for (int frame = 0; frame < 2 * IN_FLIGHT; frame++) CHECK_OK(skinlight_apply(context, &scene.frame));
    image_write(&the_host, &scene.output, edge_matte()->rgba, VK_IMAGE_LAYOUT_GENERAL);
    for (int frame = 0; frame < 2 * IN_FLIGHT; frame++) {
        skinlight_commands commands = frames_begin(&the_frames);
        CHECK_OK(skinlight_record(context, &commands, &scene.frame));
        frames_submit(&the_frames, &commands);
    }
    edge_check(&the_host, &scene.output, VK_IMAGE_LAYOUT_GENERAL, "under reused handles");
    for (int index = 0; index < IMAGES; index++) spy_reuse_handle(own[index], index);
}

// The largest frame, with all that the others use.
static void warm_up(void) {
    static rich all;
    rich_describe(&all, &scene);
    all.edge.scattering.profile_map = NULL;
    edge_set_profile(context, 0), edge_set_profile(context, 3);
    CHECK_OK(skinlight_prepare(context, &all.edge.frame));
}

static void soak(int count) {
    context = spy_create_context(&the_host);
    spy.in_flight = IN_FLIGHT;
    warm_up();
    the_frames = frames_create(&the_host);

    struct spy settled = spy;
    long early_heap = 0, late_heap = LONG_MAX;
    for (int lap = 1, frame = 0; lap <= LAPS; lap++) {
        for (; frame < count / LAPS * lap; frame++) {
            changing_frame();
            // Only this frees the host's own command buffers.
            if (frame % 100 == 99) host_wait(&the_host);
        }
        known_frames();
        printf("%5d frames: %d objects, %lu bytes on the device, %ld on the heap\n", frame, spy.objects,
               (unsigned long)spy.device_bytes, heap_bytes);
        // Pools and caches fill in the first laps.
        if (lap == 2) settled = spy;
        if (lap <= 3 && heap_bytes > early_heap) early_heap = heap_bytes;
        if (lap > LAPS - 3 && heap_bytes < late_heap) late_heap = heap_bytes;
    }
    CHECK(spy.objects <= settled.objects + OBJECT_SLACK && spy.device_bytes <= settled.device_bytes);
    CHECK(late_heap <= early_heap + HEAP_SLACK);
    CHECK(spy.calls[SPY_CreateImage] == settled.calls[SPY_CreateImage]);
    CHECK(spy.calls[SPY_AllocateMemory] == settled.calls[SPY_AllocateMemory]);
    CHECK(spy.calls[SPY_CreateGraphicsPipelines] == settled.calls[SPY_CreateGraphicsPipelines]);
    CHECK(spy.calls[SPY_WaitForFences] == 0);
    frames_destroy(&the_frames);
    CHECK_OK(skinlight_destroy(context));
    for (int slot = 0; slot < IN_FLIGHT; slot++) destroy_images(&slots[slot]);
}

// Each context is destroyed with a frame in flight. The view needs few shaders.
static void cycles(int count) {
    long first_heap = 0;
    scene.scattering.debug_view = SKINLIGHT_DEBUG_VIEW_KERNEL_SIZE;
    spy.shares_pipelines = true;
    for (int cycle = 0; cycle < count; cycle++) {
        context = spy_create_context(&the_host);
        CHECK_OK(skinlight_set_timing(context, cycle % 2));
        CHECK_OK(skinlight_apply(context, &scene.frame));
        CHECK_OK(skinlight_destroy(context));
        // The first leaves Rust's record of this thread.
        if (cycle == 0) first_heap = heap_bytes;
        CHECK(spy.objects == 0 && spy.device_bytes == 0);
        CHECK_THAT(heap_bytes == first_heap, "cycle %d: the heap went from %ld to %ld", cycle, first_heap, heap_bytes);
    }
    printf("%d contexts: %ld bytes on the heap after each\n", count, first_heap);
    scene.scattering.debug_view = SKINLIGHT_DEBUG_VIEW_NONE;
    spy_stop_sharing();
    spy_restart_counts();
}

int main(void) {
    setvbuf(stdout, NULL, _IOLBF, 0);
    host_create(&the_host, VK_API_VERSION_1_1);
    edge_create(&the_host, &scene);
    spy.in_flight = 1;
    cycles(setting("CYCLES", 200));
    soak(setting("FRAMES", 10000));
    edge_destroy(&the_host, &scene);
    host_destroy(&the_host);
    return 0;
}
