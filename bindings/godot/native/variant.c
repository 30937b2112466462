#include "variant.h"

#include <string.h>

#define TYPE(name) GDEXTENSION_VARIANT_TYPE_##name

static struct {
    GDExtensionInterfaceGetVariantFromTypeConstructor from_type;
    GDExtensionVariantGetInternalPtrFunc (*contents)(GDExtensionVariantType type);
    GDExtensionInterfaceVariantGetPtrDestructor destructor;
    GDExtensionInterfaceVariantConstruct construct;
    GDExtensionInterfaceVariantNewCopy copy;
    GDExtensionInterfaceVariantDestroy destroy;
    GDExtensionInterfaceVariantGetType type;
    GDExtensionInterfaceVariantCall call;
    GDExtensionInterfaceVariantGetKeyed get;
    GDExtensionInterfaceVariantSetKeyed set;
    GDExtensionInterfaceVariantGetIndexed at;
    GDExtensionInterfaceStringNewWithUtf8Chars string;
    GDExtensionInterfaceStringNameNewWithLatin1Chars name;
    GDExtensionInterfacePackedByteArrayOperatorIndex bytes;
    GDExtensionInterfacePackedInt64ArrayOperatorIndex ints;
    GDExtensionInterfacePackedFloat32ArrayOperatorIndex floats;
} godot;

bool load_function(GDExtensionInterfaceGetProcAddress get_proc_address, void *slot, const char *name) {
    GDExtensionInterfaceFunctionPtr function = get_proc_address(name);
    memcpy(slot, &function, sizeof function);
    return function != NULL;
}

bool variant_load(GDExtensionInterfaceGetProcAddress get_proc_address) {
    return LOAD(get_proc_address, godot.from_type, "get_variant_from_type_constructor") &&
           LOAD(get_proc_address, godot.contents, "variant_get_ptr_internal_getter") &&
           LOAD(get_proc_address, godot.destructor, "variant_get_ptr_destructor") &&
           LOAD(get_proc_address, godot.construct, "variant_construct") &&
           LOAD(get_proc_address, godot.destroy, "variant_destroy") &&
           LOAD(get_proc_address, godot.type, "variant_get_type") &&
           LOAD(get_proc_address, godot.call, "variant_call") &&
           LOAD(get_proc_address, godot.get, "variant_get_keyed") &&
           LOAD(get_proc_address, godot.set, "variant_set_keyed") &&
           LOAD(get_proc_address, godot.at, "variant_get_indexed") &&
           LOAD(get_proc_address, godot.string, "string_new_with_utf8_chars") &&
           LOAD(get_proc_address, godot.name, "string_name_new_with_latin1_chars") &&
           LOAD(get_proc_address, godot.bytes, "packed_byte_array_operator_index") &&
           LOAD(get_proc_address, godot.ints, "packed_int64_array_operator_index") &&
           LOAD(get_proc_address, godot.floats, "packed_float32_array_operator_index") &&
           LOAD(get_proc_address, godot.copy, "variant_new_copy");
}

Text name_create(const char *ascii) {
    Text name;
    godot.name(&name, ascii, false);
    return name;
}

void name_destroy(Text *name) { godot.destructor(TYPE(STRING_NAME))(name); }

static Variant wrap(GDExtensionVariantType type, void *value) {
    Variant variant;
    godot.from_type(type)(&variant, value);
    return variant;
}

static Variant empty(GDExtensionVariantType type) {
    Variant variant;
    GDExtensionCallError error;
    godot.construct(type, &variant, NULL, 0, &error);
    return variant;
}

static void *contents(const Variant *variant) { return godot.contents(godot.type(variant))((Variant *)variant); }

static Variant packed(GDExtensionVariantType type, size_t count) {
    Variant array = empty(type);
    variant_call_with_int(&array, "resize", (int64_t)count);
    return array;
}

Variant variant_of_int(int64_t value) { return wrap(TYPE(INT), &value); }

Variant variant_of_object(GDExtensionObjectPtr object) { return wrap(TYPE(OBJECT), &object); }

Variant variant_of_string(const char *utf8) {
    Text string;
    godot.string(&string, utf8);
    Variant variant = wrap(TYPE(STRING), &string);
    godot.destructor(TYPE(STRING))(&string);
    return variant;
}

Variant variant_of_bytes(const void *bytes, size_t size) {
    Variant array = packed(TYPE(PACKED_BYTE_ARRAY), size);
    if (size) memcpy(godot.bytes(contents(&array), 0), bytes, size);
    return array;
}

Variant variant_of_floats(const float *values, size_t count) {
    Variant array = packed(TYPE(PACKED_FLOAT32_ARRAY), count);
    if (count) memcpy(godot.floats(contents(&array), 0), values, count * sizeof *values);
    return array;
}

Variant variant_of_ints(size_t count, int64_t **values) {
    Variant array = packed(TYPE(PACKED_INT64_ARRAY), count);
    *values = count ? godot.ints(contents(&array), 0) : NULL;
    return array;
}

Variant variant_dictionary(void) { return empty(TYPE(DICTIONARY)); }

Variant variant_get(const Variant *dictionary, const char *key) {
    Variant value = {{0}};
    if (godot.type(dictionary) != TYPE(DICTIONARY)) return value;
    Variant name = variant_of_string(key);
    GDExtensionBool found;
    godot.get(dictionary, &name, &value, &found);
    variant_destroy(&name);
    return value;
}

Variant variant_at(const Variant *sequence, int64_t index) {
    Variant value;
    GDExtensionBool is_valid, is_outside;
    godot.at(sequence, index, &value, &is_valid, &is_outside);
    return value;
}

void variant_destroy(Variant *variant) { godot.destroy(variant); }

void variant_move(GDExtensionVariantPtr to, Variant value) {
    godot.destroy(to);
    godot.copy(to, &value);
    variant_destroy(&value);
}

void variant_set(Variant *dictionary, const char *key, Variant value) {
    Variant name = variant_of_string(key);
    GDExtensionBool is_valid;
    godot.set(dictionary, &name, &value, &is_valid);
    variant_destroy(&name);
    variant_destroy(&value);
}

void variant_call_with_int(Variant *variant, const char *method, int64_t argument) {
    Text name = name_create(method);
    Variant value = variant_of_int(argument), result;
    GDExtensionConstVariantPtr arguments[] = {&value};
    GDExtensionCallError error;
    godot.call(variant, &name, arguments, 1, &result, &error);
    variant_destroy(&result);
    name_destroy(&name);
}

bool variant_is_null(const Variant *variant) { return godot.type(variant) == TYPE(NIL); }

int64_t variant_to_int(const Variant *variant, int64_t fallback) {
    if (godot.type(variant) == TYPE(INT)) return *(int64_t *)contents(variant);
    double value = variant_to_float(variant, 1e19);
    return value > -9e18 && value < 9e18 ? (int64_t)value : fallback;
}

double variant_to_float(const Variant *variant, double fallback) {
    switch (godot.type(variant)) {
    case TYPE(FLOAT): return *(double *)contents(variant);
    case TYPE(INT): return (double)*(int64_t *)contents(variant);
    case TYPE(BOOL): return *(GDExtensionBool *)contents(variant);
    default: return fallback;
    }
}
