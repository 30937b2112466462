/* Godot's values, through the GDExtension interface of Godot 4.4. */
#ifndef SKINLIGHT_GODOT_VARIANT_H
#define SKINLIGHT_GODOT_VARIANT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "gdextension_interface.h"

/* Large enough for a build with double precision. All zero is null. */
typedef struct Variant {
    uint64_t opaque[5];
} Variant;

/* A String or a StringName. */
typedef struct Text {
    void *opaque;
} Text;

/* Sets a function pointer of any type, and is false if Godot has no function of that name. */
#define LOAD(get_proc_address, pointer, name) load_function(get_proc_address, &(pointer), name)
bool load_function(GDExtensionInterfaceGetProcAddress get_proc_address, void *slot, const char *name);

/* False if this Godot lacks a function that is needed. */
bool variant_load(GDExtensionInterfaceGetProcAddress get_proc_address);

Text name_create(const char *ascii);
void name_destroy(Text *name);

/* The caller destroys what these return. */
Variant variant_of_int(int64_t value);
Variant variant_of_object(GDExtensionObjectPtr object);
Variant variant_of_string(const char *utf8);
Variant variant_of_bytes(const void *bytes, size_t size);
Variant variant_of_floats(const float *values, size_t count);
/* A PackedInt64Array, for the caller to fill through `values`. */
Variant variant_of_ints(size_t count, int64_t **values);
Variant variant_dictionary(void);
/* Both give null if there is no such element. */
Variant variant_get(const Variant *dictionary, const char *key);
Variant variant_at(const Variant *sequence, int64_t index);
void variant_destroy(Variant *variant);

/* Both take `value` over. */
void variant_move(GDExtensionVariantPtr to, Variant value);
void variant_set(Variant *dictionary, const char *key, Variant value);
/* Calls a method that takes one integer, and drops its result. */
void variant_call_with_int(Variant *variant, const char *method, int64_t argument);
bool variant_is_null(const Variant *variant);

/* These convert between integers, floats and booleans. Anything else gives `fallback`. */
int64_t variant_to_int(const Variant *variant, int64_t fallback);
double variant_to_float(const Variant *variant, double fallback);

#endif
