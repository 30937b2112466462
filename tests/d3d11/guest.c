// Mistakes cost the host nothing, and its objects are given back.
#include "tests.h"

static skinlight_result create_on(void *device) {
    skinlight_d3d11_device given = {.struct_size = sizeof given, .device = device};
    skinlight_context *made = NULL;
    skinlight_result result = skinlight_create_d3d11(&given, NULL, &made);
    CHECK(!made);
    return result;
}

static ID3D11Device *another_device(D3D_FEATURE_LEVEL level) {
    ID3D11Device *device;
    HR(D3D11CreateDevice(NULL, D3D_DRIVER_TYPE_HARDWARE, NULL, 0, &level, 1, D3D11_SDK_VERSION, &device, NULL, NULL));
    return device;
}

void bad_devices(void) {
    ID3D11Device *old = another_device(D3D_FEATURE_LEVEL_10_1);
    CHECK_FAILS(create_on(NULL), NULL_POINTER, "device.device");
    CHECK_FAILS(create_on(gpu.context), INVALID_ARGUMENT, "give an ID3D11Device");
    CHECK_FAILS(create_on(old), UNSUPPORTED, "D3D_FEATURE_LEVEL_11_0");
    CHECK(RELEASE(old) == 0);
}

#define REFUSED(change, code, words)                                      \
    do {                                                                  \
        const wall good = scene;                                          \
        change;                                                           \
        CHECK_FAILS(skinlight_apply(context, &scene.frame), code, words); \
        scene = good;                                                     \
    } while (0)

void bad_textures(void) {
    const DXGI_FORMAT half = DXGI_FORMAT_R16G16B16A16_FLOAT, bytes = DXGI_FORMAT_R8G8B8A8_UNORM;
    image sampled_only = image_of((shape){half, half, 0, 1, 1, 1}), typed = image_of((shape){bytes, bytes, 0, 1, 1, 1});
    image four_samples = image_of((shape){half, half, AS_COLOR, 1, 1, 4});
    D3D11_TEXTURE2D_DESC description = texture_describe(&scene.depth.host);
    description.BindFlags = AS_DEPTH;
    const Texture unsampled = texture_create(&gpu, description, DXGI_FORMAT_D32_FLOAT);
    const Gpu other = {another_device(D3D_FEATURE_LEVEL_11_0), NULL};
    const Texture foreign = texture_create(&other, texture_describe(&scene.color.host), half);
    ID3D11ShaderResourceView *view = texture_as_input(&gpu, &scene.color.host, half);
    skinlight_texture *color = &scene.color.told, *depth = &scene.depth.told, *output = &scene.output.told;
    static picture before, after;
    image_read(&scene.output, before);

    // Sizes then need not agree with each other, only with the resources.
    scene.frame.viewport = (skinlight_rect){0, 0, WIDTH, HEIGHT};
    REFUSED(color->handle = (uintptr_t)view, INVALID_ARGUMENT, "color.handle is another kind of object");
    REFUSED(color->handle = (uintptr_t)foreign.resource, INVALID_ARGUMENT, "belongs to another device");
    REFUSED(color->handle = four_samples.told.handle, SIZE_MISMATCH, "color.sample_count is 1: give the resource's, 4");
    REFUSED(depth->width *= 2, SIZE_MISMATCH, "depth.width is 192: give the resource's, 96");
    REFUSED(depth->height = 64, SIZE_MISMATCH, "depth.height");
    REFUSED(output->layer_count = 2, SIZE_MISMATCH, "output.layer_count");
    REFUSED(output->mip_count = 2, SIZE_MISMATCH, "output.mip_count");
    REFUSED(color->format = SKINLIGHT_FORMAT_RGBA32_FLOAT, UNSUPPORTED_FORMAT, "color.format");
    REFUSED(depth->format = SKINLIGHT_FORMAT_D24_UNORM_S8_UINT, UNSUPPORTED_FORMAT, "depth.format");
    REFUSED((*color = typed.told, color->format = SKINLIGHT_FORMAT_RGBA8_SRGB), UNSUPPORTED_FORMAT, "typeless");
    REFUSED(*output = sampled_only.told, UNSUPPORTED, "D3D11_BIND_RENDER_TARGET");
    REFUSED(depth->handle = (uintptr_t)unsampled.resource, UNSUPPORTED, "D3D11_BIND_SHADER_RESOURCE");
    REFUSED(scene.camera.projection[0] = 0, INVALID_MATRIX, "projection");
    image_read(&scene.output, after);
    CHECK(!memcmp(before, after, sizeof before));

    apply("after refusals");
    check_edge(&scene.output, CLOSE, "after refusals");
    CHECK(RELEASE(view) == 0 && RELEASE(unsampled.resource) == 0 && RELEASE(foreign.resource) == 0);
    RELEASE(other.device);
    image_destroy(&sampled_only), image_destroy(&typed), image_destroy(&four_samples);
}

void no_recording(void) {
    const skinlight_commands commands = {.struct_size = sizeof commands, .command_buffer = gpu.context, .serial = 1};
    CHECK_FAILS(skinlight_record(context, &commands, &scene.frame), UNSUPPORTED, "skinlight_apply");
}

void references(void) {
    void *objects[] = {gpu.device,
                       gpu.context,
                       scene.color.host.resource,
                       scene.output.host.resource,
                       scene.depth.host.resource,
                       scene.matte.host.resource};
    ULONG counts[COUNT(objects)], steady = 0;
    for (size_t index = 0; index < COUNT(objects); index++) counts[index] = references_to(objects[index]);
    skinlight_context *shared = context;
    context = create_context(NULL);
    for (int frame = 0; frame < 20; frame++) {
        apply("references");
        // Every object holds a reference to its device.
        if (frame == 10) steady = references_to(gpu.device);
    }
    CHECK(steady > counts[0] && references_to(gpu.device) <= steady);
    // No texture is held between calls, so a swap chain can be resized at any time.
    for (size_t index = 2; index < COUNT(objects); index++) CHECK(references_to(objects[index]) == counts[index]);
    CHECK_OK(skinlight_destroy(context));
    context = shared;
    for (size_t index = 0; index < COUNT(objects); index++)
        CHECK_THAT(references_to(objects[index]) == counts[index], "object %d has %lu references, and had %lu",
                   (int)index, references_to(objects[index]), counts[index]);
}
