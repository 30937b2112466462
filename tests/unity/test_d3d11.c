// The plugin in the stand-in Unity on Direct3D 11. A render buffer is an `image`. Unity remembers what it has bound, and
// does not bind it again, so an event must leave the immediate context as it was.
#include "../d3d11/host.h"
#include "script.h"

static bool is_in_event;

static ID3D11Device *get_device(void) {
    CHECK_THAT(is_in_event, "the plugin took the device outside the render thread");
    return gpu.device;
}

static ID3D11Texture2D *texture_from_render_buffer(image *buffer) {
    CHECK(is_in_event);
    return buffer->host.resource;
}

// The camera's targets are still bound when the event runs, though the job samples both.
static void *run_event(void *argument) {
    const skinlight_unity_event *event = argument;
    ID3D11RenderTargetView *color = texture_as_target(&gpu, &scene.color.host), *color_after;
    ID3D11DepthStencilView *depth = texture_as_depth(&gpu, &scene.depth.host), *depth_after;
    ID3D11DeviceContext_OMSetRenderTargets(gpu.context, 1, &color, depth);
    is_in_event = true;
    ((event_callback)event->callback)(event->first_id, event->data);
    is_in_event = false;
    ID3D11DeviceContext_OMGetRenderTargets(gpu.context, 1, &color_after, &depth_after);
    CHECK_THAT(color_after == color && depth_after == depth, "the plugin has changed Unity's targets");
    ID3D11DeviceContext_ClearState(gpu.context);
    RELEASE(color), RELEASE(depth), RELEASE(color_after), RELEASE(depth_after);
    return NULL;
}

static void issue(skinlight_unity_event event) {
    CHECK(event.id_count == 1 && unity_is_reserved(event.first_id));
    unity_on_thread(run_event, &event);
}

static skinlight_unity_event enqueue(image *depth) {
    script script;
    script_describe(&script, (uintptr_t)&scene.color, (uintptr_t)depth);
    return script_enqueue(&script);
}

// An event that is issued twice runs its job once.
static void finish_frame(skinlight_unity_event event, const char *what) {
    paint_color(&scene.color);
    paint_depth(&scene.depth, script_depth(true));
    issue(event);
    issue(event);
    unity_expect_silence();
    check_edge(&scene.color, CLOSE, what);
}

// The texture is found when the event runs, and a format that is not typeless outranks the script's.
static void test_replaced_texture(void) {
    skinlight_unity_event event = enqueue(&scene.depth);
    image_replace(&scene.color, DXGI_FORMAT_R32G32B32A32_FLOAT, DXGI_FORMAT_R32G32B32A32_FLOAT, AS_COLOR);
    finish_frame(event, "another texture behind the render buffer");
}

static void test_released_texture(void) {
    image released = {0};
    issue(enqueue(&released));
    unity_expect_message(LOG_ERROR, "depth.handle has no texture");
    finish_frame(enqueue(&scene.depth), "after a job that was refused");
}

int main(void) {
    static const skinlight_function table[] = {(skinlight_function)get_device,
                                               (skinlight_function)texture_from_render_buffer};
    gpu = gpu_create();
    wall_create();
    // The painter keeps some objects, which it has now made.
    const ULONG references = references_to(gpu.device);
    unity_open_library();
    unity_set_renderer(RENDERER_D3D11, 0xAAB37EF87A87D748, 0xBF76967F07EFB177, table);
    unity_load_plugin();

    finish_frame(enqueue(&scene.depth), "typeless textures");
    unity_device_event(DEVICE_BEFORE_RESET);
    unity_device_event(DEVICE_AFTER_RESET);
    finish_frame(enqueue(&scene.depth), "after a reset");
    test_released_texture();
    test_replaced_texture();

    unity_device_event(DEVICE_SHUTDOWN);
    CHECK_THAT(references_to(gpu.device) == references, "the plugin keeps objects of a device that has shut down");
    unity_unload_plugin();
    unity_expect_silence();
    wall_destroy();
    return 0;
}
