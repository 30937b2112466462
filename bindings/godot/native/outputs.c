#include "outputs.h"

#include <string.h>

#include "inputs.h"

#define PUT_ROW(cursor, ...) \
    do { \
        const int64_t row[] = {__VA_ARGS__}; \
        memcpy(cursor, row, sizeof row); \
        cursor += sizeof row / sizeof *row; \
    } while (0)

enum { TEXTURE_COLUMNS = 6, PASS_COLUMNS = 8, DRAW_COLUMNS = 9, BINDING_COLUMNS = 3, RESOURCE_COLUMNS = 3 };

static int64_t godot_format(skinlight_format format) {
    uint32_t native = 0;
    skinlight_format_to_native(SKINLIGHT_API_VULKAN, format, &native);
    return (int64_t)native - GODOT_TO_VULKAN_FORMAT;
}

static uint64_t mix(uint64_t key, uint64_t value) {
    key = (key ^ value) * 0x9e3779b97f4a7c15u;
    return key ^ key >> 32;
}

/* Draws with the same key can share a uniform set. */
static int64_t binding_key(const skinlight_schedule *schedule, const skinlight_schedule_draw *draw,
                           const skinlight_resource *resources) {
    uint64_t key = draw->program;
    for (uint32_t i = 0; i < draw->binding_count; i++) {
        skinlight_schedule_binding binding = schedule->bindings[draw->first_binding + i];
        if (resources[i].kind == SKINLIGHT_RESOURCE_KIND_CONSTANTS) key = mix(mix(key, binding.offset), binding.size);
        if (resources[i].kind != SKINLIGHT_RESOURCE_KIND_TEXTURE) continue;
        key = mix(mix(key, schedule->textures[binding.texture].kind), schedule->textures[binding.texture].id);
    }
    return (int64_t)key;
}

static Variant textures(const skinlight_schedule *schedule) {
    int64_t *cursor;
    Variant list = variant_of_ints(TEXTURE_COLUMNS * schedule->texture_count, &cursor);
    for (uint32_t i = 0; i < schedule->texture_count; i++) {
        const skinlight_schedule_texture *it = &schedule->textures[i];
        PUT_ROW(cursor, it->kind, (int64_t)it->id, godot_format(it->format), it->width, it->height, (int64_t)it->revision);
    }
    return list;
}

static Variant passes(const skinlight_schedule *schedule) {
    int64_t *cursor;
    Variant list = variant_of_ints(PASS_COLUMNS * schedule->pass_count, &cursor);
    for (uint32_t i = 0; i < schedule->pass_count; i++) {
        const skinlight_schedule_pass *it = &schedule->passes[i];
        skinlight_rect area = it->viewport;
        PUT_ROW(cursor, area.x, area.y, area.width, area.height, it->target, it->clears, it->first_draw, it->draw_count);
    }
    return list;
}

static Variant bindings(const skinlight_schedule *schedule) {
    int64_t *cursor;
    Variant list = variant_of_ints(BINDING_COLUMNS * schedule->binding_count, &cursor);
    for (uint32_t i = 0; i < schedule->binding_count; i++)
        PUT_ROW(cursor, schedule->bindings[i].texture, schedule->bindings[i].offset, schedule->bindings[i].size);
    return list;
}

skinlight_result write_schedule(skinlight_planner *planner, const skinlight_schedule *schedule, Variant *to) {
    int64_t *cursor;
    Variant draws = variant_of_ints(DRAW_COLUMNS * schedule->draw_count, &cursor);
    for (uint32_t i = 0; i < schedule->draw_count; i++) {
        const skinlight_schedule_draw *it = &schedule->draws[i];
        skinlight_program program = {.struct_size = sizeof program};
        skinlight_result result = skinlight_get_program(planner, it->program, &program);
        if (result != SKINLIGHT_OK) return variant_destroy(&draws), result;
        skinlight_rect area = it->scissor;
        PUT_ROW(cursor, area.x, area.y, area.width, area.height, (int64_t)it->program, it->vertex_count,
                it->first_binding, it->binding_count, binding_key(schedule, it, program.resources));
    }
    *to = variant_dictionary();
    variant_set(to, "draws", draws);
    variant_set(to, "textures", textures(schedule));
    variant_set(to, "passes", passes(schedule));
    variant_set(to, "bindings", bindings(schedule));
    variant_set(to, "constants", variant_of_bytes(schedule->constants, schedule->constants_size));
    return SKINLIGHT_OK;
}

Variant write_program(const skinlight_program *program) {
    int64_t *cursor;
    Variant to = variant_dictionary(), resources = variant_of_ints(RESOURCE_COLUMNS * program->resource_count, &cursor);
    for (uint32_t i = 0; i < program->resource_count; i++)
        PUT_ROW(cursor, program->resources[i].kind, program->resources[i].slot, program->resources[i].flags);
    variant_set(&to, "resources", resources);
    variant_set(&to, "label", variant_of_string(program->label));
    variant_set(&to, "vertex", variant_of_bytes(program->vertex.code, program->vertex.size));
    variant_set(&to, "fragment", variant_of_bytes(program->fragment.code, program->fragment.size));
    variant_set(&to, "blend", variant_of_int(program->blend));
    return to;
}
