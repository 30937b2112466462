/* Draws the Direct3D samples' scene with the Vulkan sample's engine, for main.c to compare. */
#include "../vulkan/skin.h"
#include "scene.h"

int main(int count, char **arguments) {
    FILE *file = count == 2 ? fopen(arguments[1], "wb") : NULL;
    if (!file) fail("usage: %s REFERENCE.rgba", arguments[0]);
    Gpu gpu = gpu_create();
    Subject subject = subject_create(SCENE_CELL_MM);
    ShadowView shadows[STAGE_LIGHTS];
    for (int i = 0; i < STAGE_LIGHTS; i++) shadows[i] = (ShadowView){stage_light(i).camera, SCENE_SHADOW_SIZE};
    Renderer renderer = renderer_create(&gpu, &subject, SCENE_SIZE, shadows);
    Buffer pixels = buffer_create(&gpu, VK_BUFFER_USAGE_TRANSFER_DST_BIT, SCENE_PICTURE_BYTES, NULL);
    skinlight_context *skin = skin_create(&gpu);
    for (int picture = 0; picture < 2 * STAGE_SHOTS; picture++) {
        StageCamera camera = stage_camera(picture / 2, 1);
        VkCommandBuffer commands = gpu_begin(&gpu);
        if (picture % 2 == 0) {
            renderer_draw(&renderer, commands, &camera, SCENE_SIZE);
        } else {
            skin_record(skin, &gpu, commands, &renderer.targets, &camera, SCENE_SIZE, SKIN_WITH_BLOOM);
        }
        renderer_tone_map(&renderer, commands, SCENE_SIZE, &pixels);
        gpu_submit(&gpu, commands);
        gpu_wait(&gpu);
        if (fwrite(pixels.mapped, SCENE_PICTURE_BYTES, 1, file) != 1) fail("cannot write %s", arguments[1]);
    }
    skin_destroy(skin);
    buffer_destroy(&gpu, &pixels);
    renderer_destroy(&renderer);
    subject_destroy(&subject);
    gpu_destroy(&gpu);
    return fclose(file) != 0;
}
