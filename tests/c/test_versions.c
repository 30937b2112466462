// A struct of API version 1 is shorter than today's. The library reads nothing past its end, and gives the fields that it
// lacks their old meaning.
#include <stddef.h>

#include "rich.h"

// Where each struct that has grown ended in version 1, as tests/abi/api1 has it.
#define TEXTURE_END offsetof(skinlight_texture, encoding)
#define VIEW_END offsetof(skinlight_shadow_view, sphere_center)
#define LIGHT_END offsetof(skinlight_light, skin_map)
#define SCATTERING_END offsetof(skinlight_scattering, skin_rect)

static host the_host;
static skinlight_context *context;
static edge scene;

// Any later field would be refused if it were read: a wild pointer, an unknown enum, or not a number.
static void shorten(void *value, size_t size, uint32_t first_size) {
    memset((char *)value + first_size, 0xff, size - first_size);
    memcpy(value, &first_size, sizeof first_size);
}

static void draw(const skinlight_frame *frame, pixels *result) {
    image_write(&the_host, &scene.output, edge_matte()->rgba, VK_IMAGE_LAYOUT_GENERAL);
    CHECK_OK(skinlight_apply(context, frame));
    image_read(&the_host, &scene.output, VK_IMAGE_LAYOUT_GENERAL, result->rgba);
}

static void the_first_defaults(void) {
    skinlight_scattering skin;
    CHECK_OK(skinlight_scattering_init(&skin, sizeof skin));
    CHECK(skin.transmittance == SKINLIGHT_TRANSMITTANCE_VOLUME);
    skin.detail = 7;
    CHECK_OK(skinlight_scattering_init(&skin, SCATTERING_END));
    CHECK(skin.transmittance == SKINLIGHT_TRANSMITTANCE_GATHERED && skin.detail == 7);
}

static void the_same_picture(void) {
    static rich all;
    static pixels unlit, whole, shortened;
    rich_describe(&all, &scene);
    all.edge.scattering.transmittance = SKINLIGHT_TRANSMITTANCE_OFF;
    draw(&all.edge.frame, &unlit);
    all.edge.scattering.transmittance = SKINLIGHT_TRANSMITTANCE_GATHERED;
    draw(&all.edge.frame, &whole);
    CHECK_THAT(memcmp(&unlit, &whole, sizeof whole), "the lights add nothing, so their structs would not be tested");

    skinlight_texture *textures[] = {&all.edge.color.texture, &all.edge.depth.texture, &all.edge.matte.texture,
                                     &all.edge.output.texture, &all.shadow_map};
    for (size_t index = 0; index < COUNT(textures); index++) shorten(textures[index], sizeof **textures, TEXTURE_END);
    shorten(&all.view, sizeof all.view, VIEW_END);
    shorten(&all.edge.scattering, sizeof all.edge.scattering, SCATTERING_END);
    // An array of short structs is packed at their size.
    char *lights = malloc(COUNT(all.lights) * LIGHT_END);
    CHECK(lights);
    for (size_t index = 0; index < COUNT(all.lights); index++) {
        all.lights[index].struct_size = LIGHT_END;
        memcpy(lights + index * LIGHT_END, &all.lights[index], LIGHT_END);
    }
    all.edge.scattering.lights = (const skinlight_light *)lights;
    draw(&all.edge.frame, &shortened);
    CHECK(!memcmp(&whole, &shortened, sizeof whole));
    free(lights);
}

int main(void) {
    host_create(&the_host, VK_API_VERSION_1_1);
    edge_create(&the_host, &scene);
    context = host_create_context(&the_host);
    the_first_defaults();
    the_same_picture();
    CHECK_OK(skinlight_destroy(context));
    edge_destroy(&the_host, &scene);
    host_destroy(&the_host);
    return 0;
}
