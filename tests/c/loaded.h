// For a program that loads the library by its path. It defines the functions that the tests' host calls, and each
// goes to whichever library `library` is at the time.
#ifndef LOADED_H
#define LOADED_H

#include <dlfcn.h>

#include "check.h"

static void *library;

#define LOADED(type, name, parameters, arguments)           \
    type name parameters {                                  \
        type(*function) parameters;                         \
        CHECK(*(void **)&function = dlsym(library, #name)); \
        return function arguments;                          \
    }
#define RESULT(...) LOADED(skinlight_result, __VA_ARGS__)
#define INIT(name) RESULT(skinlight_##name##_init, (skinlight_##name * s, uint32_t n), (s, n))
LOADED(const char *, skinlight_last_error, (void), ())
LOADED(const char *, skinlight_result_name, (skinlight_result r), (r))
RESULT(skinlight_create_vulkan, (const skinlight_vulkan_device *d, const skinlight_options *o, skinlight_context **c),
       (d, o, c))
RESULT(skinlight_destroy, (skinlight_context * c), (c))
RESULT(skinlight_apply, (skinlight_context * c, const skinlight_frame *f), (c, f))
RESULT(skinlight_set_profile, (skinlight_context * c, uint32_t s, const skinlight_profile *p), (c, s, p))
RESULT(skinlight_format_from_native, (skinlight_api a, uint32_t n, skinlight_format *f), (a, n, f))
INIT(profile)
INIT(scattering)
INIT(frame)
INIT(bloom)
INIT(light)
INIT(shadow_view)

#endif
