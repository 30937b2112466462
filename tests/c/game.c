#include "game.h"

enum { SHADOW_SIZE = 1024 };

static image readable(host *host, VkFormat format, uint32_t width, uint32_t height, uint32_t layers) {
    image image =
        image_create(host, format, width, height, layers, 1, format == VK_FORMAT_D32_SFLOAT ? USAGE_DEPTH : USAGE_COLOR);
    for (image.texture.layer = layers; image.texture.layer > 0;) {
        image.texture.layer--;
        image_transition(host, &image, VK_IMAGE_LAYOUT_UNDEFINED, VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL);
    }
    image.texture.state = SKINLIGHT_STATE_SHADER_READ;
    return image;
}

void game_create(host *host, game *game, uint32_t width, uint32_t height, uint32_t layers) {
    game->color = readable(host, VK_FORMAT_R16G16B16A16_SFLOAT, width, height, layers);
    game->depth = readable(host, VK_FORMAT_D32_SFLOAT, width, height, layers);
    game->albedo = readable(host, VK_FORMAT_R8G8B8A8_SRGB, width, height, layers);
    game->shadow_map = readable(host, VK_FORMAT_D32_SFLOAT, SHADOW_SIZE, SHADOW_SIZE, 1);
    game_describe(game);
}

void game_describe(game *game) {
    // The edge's planes, with a view 30 degrees high.
    game->camera = edge_camera();
    game->camera.projection[5] = -3.732f;
    game->camera.projection[0] = 3.732f * game->color.texture.height / game->color.texture.width;
    // The light looks back at the camera.
    game->light_camera = game->camera;
    game->light_camera.view[0] = game->light_camera.view[10] = -1;
    game->light_camera.view[14] = -2 * EDGE_DISTANCE;
    CHECK_OK(skinlight_shadow_view_init(&game->view, sizeof game->view));
    game->view.camera = &game->light_camera;
    CHECK_OK(skinlight_light_init(&game->light, sizeof game->light));
    game->light.direction[2] = 1;
    game->light.shadow_map = &game->shadow_map.texture;
    game->light.shadow_views = &game->view, game->light.shadow_view_count = 1;

    skinlight_scattering *skin = &game->scattering;
    CHECK_OK(skinlight_scattering_init(skin, sizeof *skin));
    skin->depth = &game->depth.texture, skin->albedo = &game->albedo.texture, skin->camera = &game->camera;
    skin->matte = &game->color.texture, skin->matte_channel = SKINLIGHT_CHANNEL_A;
    skin->lights = &game->light, skin->light_count = 1;
    CHECK_OK(skinlight_bloom_init(&game->bloom, sizeof game->bloom));
    CHECK_OK(skinlight_frame_init(&game->frame, sizeof game->frame));
    game->frame.color = &game->color.texture, game->frame.scattering = skin, game->frame.bloom = &game->bloom;
}

void game_destroy(host *host, game *game) {
    host_wait(host);
    image *images[] = {&game->color, &game->depth, &game->albedo, &game->shadow_map};
    for (size_t index = 0; index < COUNT(images); index++) image_destroy(host, images[index]);
}
