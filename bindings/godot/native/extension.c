/* The GDExtension. Its one class, SkinlightPlanner, is a skinlight_planner for scripts. A method that fails returns the
 * reason as a String. */
#include <stdlib.h>

#include "inputs.h"
#include "outputs.h"

#ifdef _WIN32
#define EXPORT __declspec(dllexport)
#else
#define EXPORT __attribute__((visibility("default")))
#endif

#define CLASS_NAME "SkinlightPlanner"
#define PARENT_NAME "Object"

enum { NOTIFICATION_POSTINITIALIZE = 0 };

typedef struct Planner {
    skinlight_planner *planner;
    /* The latest one, or empty. */
    skinlight_schedule schedule;
    Frame frame;
} Planner;

typedef struct Method {
    const char *name;
    Variant (*run)(Planner *self, const Variant *argument);
} Method;

static struct {
    GDExtensionClassLibraryPtr library;
    GDExtensionInterfaceClassdbRegisterExtensionClass4 register_class;
    GDExtensionInterfaceClassdbRegisterExtensionClassMethod register_method;
    GDExtensionInterfaceClassdbUnregisterExtensionClass unregister_class;
    GDExtensionInterfaceClassdbConstructObject2 construct;
    GDExtensionInterfaceObjectSetInstance set_instance;
} godot;

static Variant last_error(void) { return variant_of_string(skinlight_last_error()); }

static Variant set_profile(Planner *self, const Variant *from) {
    Profile profile;
    read_profile(from, &profile);
    return skinlight_set_planner_profile(self->planner, 0, &profile.profile) ? last_error() : (Variant){{0}};
}

static Variant plan_frame(Planner *self, const Variant *from) {
    Variant schedule;
    read_frame(from, &self->frame);
    self->schedule = (skinlight_schedule){.struct_size = sizeof self->schedule};
    if (skinlight_plan_frame(self->planner, &self->frame.frame, &self->schedule)) return last_error();
    return write_schedule(self->planner, &self->schedule, &schedule) ? last_error() : schedule;
}

static Variant get_texels(Planner *self, const Variant *argument) {
    int64_t index = variant_to_int(argument, -1);
    if (index < 0 || index >= self->schedule.texture_count || !self->schedule.textures[index].texels)
        return variant_of_string("the index is not that of a table in the latest schedule");
    const skinlight_schedule_texture *table = &self->schedule.textures[index];
    return variant_of_bytes(table->texels, (size_t)table->row_bytes * table->height);
}

static Variant get_program(Planner *self, const Variant *hash) {
    skinlight_program program = {.struct_size = sizeof program};
    if (skinlight_get_program(self->planner, (uint64_t)variant_to_int(hash, 0), &program)) return last_error();
    return write_program(&program);
}

/* The dictionary holds the fields of both the light and the fit. The projection has OpenGL's conventions. */
static Variant fit_light_view(Planner *self, const Variant *from) {
    (void)self;
    skinlight_light light;
    skinlight_light_fit fit;
    skinlight_camera camera = {.struct_size = sizeof camera};
    read_light(from, &light);
    read_light_fit(from, &fit);
    if (skinlight_fit_light_view(&light, &fit, &camera)) return last_error();
    Variant matrices = variant_dictionary();
    variant_set(&matrices, "view", variant_of_floats(camera.view, 16));
    variant_set(&matrices, "projection", variant_of_floats(camera.projection, 16));
    return matrices;
}

static const Method METHODS[] = {{"set_profile", set_profile},
                                 {"plan_frame", plan_frame},
                                 {"get_texels", get_texels},
                                 {"get_program", get_program},
                                 {"fit_light_view", fit_light_view}};

static void call(void *method, GDExtensionClassInstancePtr self, const GDExtensionConstVariantPtr *arguments,
                 GDExtensionInt count, GDExtensionVariantPtr result, GDExtensionCallError *error) {
    if (count != 1) {
        error->error = count ? GDEXTENSION_CALL_ERROR_TOO_MANY_ARGUMENTS : GDEXTENSION_CALL_ERROR_TOO_FEW_ARGUMENTS;
        error->expected = 1;
        return;
    }
    variant_move(result, ((const Method *)method)->run(self, arguments[0]));
}

static GDExtensionObjectPtr create(void *class_data, GDExtensionBool notifies) {
    (void)class_data;
    Planner *self = calloc(1, sizeof *self);
    skinlight_planner_options options = {sizeof options, SKINLIGHT_LANGUAGE_SPIRV, SKINLIGHT_API_VULKAN, 0};
    if (!self || skinlight_create_planner(&options, &self->planner)) return free(self), NULL;
    Text name = name_create(CLASS_NAME), parent = name_create(PARENT_NAME);
    GDExtensionObjectPtr object = godot.construct(&parent);
    godot.set_instance(object, &name, self);
    name_destroy(&name), name_destroy(&parent);
    if (notifies) {
        Variant variant = variant_of_object(object);
        variant_call_with_int(&variant, "notification", NOTIFICATION_POSTINITIALIZE);
        variant_destroy(&variant);
    }
    return object;
}

static void destroy(void *class_data, GDExtensionClassInstancePtr self) {
    (void)class_data;
    skinlight_destroy_planner(((Planner *)self)->planner);
    free(self);
}

static void initialize(void *data, GDExtensionInitializationLevel level) {
    (void)data;
    if (level != GDEXTENSION_INITIALIZATION_SCENE) return;
    Text name = name_create(CLASS_NAME), parent = name_create(PARENT_NAME);
    GDExtensionClassCreationInfo4 info = {.is_exposed = true, .create_instance_func = create, .free_instance_func = destroy};
    godot.register_class(godot.library, &name, &parent, &info);
    for (size_t i = 0; i < sizeof METHODS / sizeof *METHODS; i++) {
        Text method_name = name_create(METHODS[i].name), no_name = name_create(""), no_hint = {NULL};
        enum { USAGE_NIL_IS_VARIANT = 1 << 17 };
        GDExtensionPropertyInfo any = {.name = &no_name, .class_name = &no_name, .hint_string = &no_hint,
                                       .usage = USAGE_NIL_IS_VARIANT};
        /* Godot calls a method with a variable number of arguments only through `call_func`. */
        GDExtensionClassMethodInfo method = {&method_name, (void *)&METHODS[i], call,
                                             .method_flags = GDEXTENSION_METHOD_FLAG_NORMAL | GDEXTENSION_METHOD_FLAG_VARARG,
                                             .has_return_value = true, .return_value_info = &any};
        godot.register_method(godot.library, &name, &method);
        name_destroy(&method_name), name_destroy(&no_name);
    }
    name_destroy(&name), name_destroy(&parent);
}

static void deinitialize(void *data, GDExtensionInitializationLevel level) {
    (void)data;
    if (level != GDEXTENSION_INITIALIZATION_SCENE) return;
    Text name = name_create(CLASS_NAME);
    godot.unregister_class(godot.library, &name);
    name_destroy(&name);
}

EXPORT GDExtensionBool skinlight_godot_init(GDExtensionInterfaceGetProcAddress get_proc_address,
                                            GDExtensionClassLibraryPtr library, GDExtensionInitialization *entry) {
    if (skinlight_abi_version() != SKINLIGHT_ABI_VERSION || skinlight_api_version() < SKINLIGHT_API_VERSION) return false;
    godot.library = library;
    bool is_loaded = LOAD(get_proc_address, godot.register_class, "classdb_register_extension_class4") &&
                     LOAD(get_proc_address, godot.register_method, "classdb_register_extension_class_method") &&
                     LOAD(get_proc_address, godot.unregister_class, "classdb_unregister_extension_class") &&
                     LOAD(get_proc_address, godot.construct, "classdb_construct_object2") &&
                     LOAD(get_proc_address, godot.set_instance, "object_set_instance");
    *entry = (GDExtensionInitialization){GDEXTENSION_INITIALIZATION_SCENE, NULL, initialize, deinitialize};
    return is_loaded && variant_load(get_proc_address);
}
