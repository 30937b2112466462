// Usage: test_planner FOLDER
// With no device: schedules keep the format's promises and bad calls are refused. It writes a frame's shaders in each
// language to FOLDER, named by their hashes, for other compilers to check.
#include "random.h"
#include "rich.h"

static skinlight_schedule schedule = {.struct_size = sizeof schedule};

static skinlight_planner *create(skinlight_language language, skinlight_api api) {
    skinlight_planner *planner;
    CHECK_OK(skinlight_create_planner(&(skinlight_planner_options){sizeof(skinlight_planner_options), language, api, 0},
                                      &planner));
    return planner;
}

static void describe(rich *rich, uint32_t width, uint32_t height) {
    edge images = {0};
    image *all[] = {&images.color, &images.matte, &images.output, &images.depth};
    for (uint32_t i = 0; i < COUNT(all); i++)
        all[i]->texture = (skinlight_texture){sizeof(skinlight_texture), SKINLIGHT_FORMAT_RGBA16_FLOAT, i + 1,
                                              .width = width, .height = height};
    images.depth.texture.format = SKINLIGHT_FORMAT_D32_FLOAT;
    rich_describe(rich, &images);
}

static skinlight_program program_of(skinlight_planner *planner, uint64_t hash) {
    skinlight_program program = {.struct_size = sizeof program};
    CHECK_OK(skinlight_get_program(planner, hash, &program));
    return program;
}

static bool holds(skinlight_rect outer, skinlight_rect inner) {
    return inner.width && inner.height && inner.x >= outer.x && inner.y >= outer.y &&
           inner.x + inner.width <= outer.x + outer.width && inner.y + inner.height <= outer.y + outer.height;
}

static void check_draw(skinlight_planner *planner, const skinlight_schedule_pass *pass,
                       const skinlight_schedule_draw *draw, const bool *is_cleared) {
    uint32_t listed = 0;
    for (uint32_t i = 0; i < schedule.program_count; i++) listed += schedule.programs[i] == draw->program;
    skinlight_program program = program_of(planner, draw->program);
    CHECK(listed == 1 && program.format == schedule.textures[pass->target].format);
    CHECK(holds(pass->viewport, draw->scissor) && draw->vertex_count % 3 == 0);
    CHECK(draw->binding_count == program.resource_count);
    CHECK(draw->first_binding + draw->binding_count <= schedule.binding_count);
    for (uint32_t i = 0; i < draw->binding_count; i++) {
        skinlight_schedule_binding binding = schedule.bindings[draw->first_binding + i];
        if (program.resources[i].kind == SKINLIGHT_RESOURCE_KIND_CONSTANTS) {
            CHECK(binding.size > 0 && binding.size % 16 == 0 && binding.offset % 256 == 0);
            CHECK(binding.offset + binding.size <= schedule.constants_size);
        } else if (program.resources[i].kind == SKINLIGHT_RESOURCE_KIND_TEXTURE) {
            CHECK(binding.size == 0 && binding.texture < schedule.texture_count && binding.texture != pass->target);
            const skinlight_schedule_texture *texture = &schedule.textures[binding.texture];
            CHECK(!texture->is_array == !(program.resources[i].flags & SKINLIGHT_RESOURCE_ARRAY));
            CHECK(texture->kind != SKINLIGHT_SCHEDULE_TEXTURE_KIND_SCRATCH || is_cleared[binding.texture]);
        }
    }
}

static void check_schedule(skinlight_planner *planner) {
    bool is_cleared[schedule.texture_count];
    memset(is_cleared, 0, sizeof is_cleared);
    for (const skinlight_schedule_pass *pass = schedule.passes; pass < schedule.passes + schedule.pass_count; pass++) {
        CHECK(pass->target < schedule.texture_count && pass->first_draw + pass->draw_count <= schedule.draw_count);
        const skinlight_schedule_texture *target = &schedule.textures[pass->target];
        CHECK(holds((skinlight_rect){0, 0, target->width, target->height}, pass->viewport));
        CHECK(target->kind == SKINLIGHT_SCHEDULE_TEXTURE_KIND_HOST ? !pass->clears
                                                                   : target->id < schedule.own_texture_count);
        is_cleared[pass->target] |= pass->clears;
        for (uint32_t i = 0; i < pass->draw_count; i++)
            check_draw(planner, pass, &schedule.draws[pass->first_draw + i], is_cleared);
    }
}

static void test_random_frames(void) {
    skinlight_planner *planner = create(SKINLIGHT_LANGUAGE_WGSL, SKINLIGHT_API_VULKAN);
    for (int round = 0; round < 40; round++) {
        rich rich;
        describe(&rich, 1 + random_below(3000), 1 + random_below(2000));
        rich.edge.scattering.light_count = random_below(3);
        if (random_below(2)) rich.edge.frame.bloom = NULL;
        if (random_below(2)) rich.edge.scattering.albedo = NULL;
        CHECK_OK(skinlight_plan_frame(planner, &rich.edge.frame, &schedule));
        check_schedule(planner);
    }
    CHECK_OK(skinlight_destroy_planner(planner));
}

static void write_shader(const char *folder, uint64_t hash, const char *stage, const char *suffix,
                         skinlight_shader shader) {
    char path[4096];
    snprintf(path, sizeof path, "%s/%016llx.%s.%s", folder, (unsigned long long)hash, stage, suffix);
    FILE *file = fopen(path, "wb");
    CHECK(file && fwrite(shader.code, 1, shader.size, file) == shader.size && fclose(file) == 0);
    CHECK(((const char *)shader.code)[shader.size] == 0 && (uintptr_t)shader.code % 4 == 0);
    CHECK(strcmp(suffix, "spv") == 0 || strstr(shader.code, shader.entry_point));
}

static void test_language(const char *folder, skinlight_language language, skinlight_api api, const char *suffix) {
    skinlight_planner *planner = create(language, api);
    rich rich;
    describe(&rich, 640, 360);
    // The test's cameras give depth from 0 to 1, which is not OpenGL's default.
    rich.edge.camera.depth_encoding = rich.light_camera.depth_encoding = SKINLIGHT_DEPTH_ENCODING_ZERO_TO_ONE;
    CHECK_OK(skinlight_plan_frame(planner, &rich.edge.frame, &schedule));
    check_schedule(planner);
    for (uint32_t i = 0; i < schedule.program_count; i++) {
        uint64_t hash = schedule.programs[i];
        skinlight_program program = program_of(planner, hash);
        // It is translated once, and stays where it is.
        CHECK(program_of(planner, hash).fragment.code == program.fragment.code);
        write_shader(folder, hash, "vert", suffix, program.vertex);
        write_shader(folder, hash, "frag", suffix, program.fragment);
        if (language == SKINLIGHT_LANGUAGE_HLSL)
            CHECK(!strstr(program.fragment.code, ", space") && !strstr(program.fragment.code, "SamplerHeap"));
    }
    CHECK_OK(skinlight_destroy_planner(planner));
}

static void test_refusals(void) {
    skinlight_planner *planner = NULL;
    skinlight_planner_options options;
    CHECK_OK(skinlight_planner_options_init(&options, sizeof options));
    CHECK_FAILS(skinlight_create_planner(&options, &planner), UNKNOWN_ENUM, "options.language");
    options.language = SKINLIGHT_LANGUAGE_MSL, options.flags = 2;
    CHECK_FAILS(skinlight_create_planner(&options, &planner), UNKNOWN_ENUM, "options.flags");
    CHECK_FAILS(skinlight_create_planner(NULL, &planner), NULL_POINTER, "options");
    CHECK(planner == NULL);
    CHECK_OK(skinlight_destroy_planner(NULL));
    options.flags = SKINLIGHT_PLANNER_NO_R11G11B10_TARGET;
    CHECK_OK(skinlight_create_planner(&options, &planner));

    rich rich;
    describe(&rich, 64, 64);
    const skinlight_frame *frame = &rich.edge.frame;
    CHECK_FAILS(skinlight_plan_frame(NULL, frame, &schedule), NULL_POINTER, "planner");
    CHECK_FAILS(skinlight_plan_frame(planner, frame, NULL), NULL_POINTER, "schedule");
    CHECK_FAILS(skinlight_plan_frame(planner, frame, &(skinlight_schedule){0}), STRUCT_SIZE, "schedule.struct_size");
    CHECK_FAILS(skinlight_get_program(planner, 7, &(skinlight_program){.struct_size = sizeof(skinlight_program)}),
                INVALID_ARGUMENT, "hash");
    rich.edge.depth.texture.handle = 0;
    CHECK_FAILS(skinlight_plan_frame(planner, frame, &schedule), NULL_POINTER, "depth.handle");
    CHECK_OK(skinlight_plan_ahead(planner, frame, &schedule));
    describe(&rich, 64, 64);
    rich.edge.output.texture.format = SKINLIGHT_FORMAT_R11G11B10_FLOAT;
    CHECK_FAILS(skinlight_plan_frame(planner, frame, &schedule), UNSUPPORTED_FORMAT, "output");
    CHECK_OK(skinlight_destroy_planner(planner));

    uint32_t native;
    CHECK_OK(skinlight_format_to_native(SKINLIGHT_API_VULKAN, SKINLIGHT_FORMAT_RG16_FLOAT, &native));
    CHECK(native == VK_FORMAT_R16G16_SFLOAT);
    CHECK_FAILS(skinlight_format_to_native(SKINLIGHT_API_OPENGL, SKINLIGHT_FORMAT_BGRA8_UNORM, &native),
                UNSUPPORTED_FORMAT, "format");
}

int main(int count, char **arguments) {
    CHECK(count == 2);
    test_refusals();
    test_random_frames();
    test_language(arguments[1], SKINLIGHT_LANGUAGE_SPIRV, SKINLIGHT_API_VULKAN, "spv");
    test_language(arguments[1], SKINLIGHT_LANGUAGE_HLSL, SKINLIGHT_API_D3D11, "hlsl");
    test_language(arguments[1], SKINLIGHT_LANGUAGE_MSL, SKINLIGHT_API_METAL, "metal");
    test_language(arguments[1], SKINLIGHT_LANGUAGE_GLSL, SKINLIGHT_API_OPENGL, "glsl");
    test_language(arguments[1], SKINLIGHT_LANGUAGE_GLSL_ES, SKINLIGHT_API_OPENGL, "glsl");
    test_language(arguments[1], SKINLIGHT_LANGUAGE_WGSL, SKINLIGHT_API_OTHER, "wgsl");
    return 0;
}
