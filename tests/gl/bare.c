// A loader that shows skinlight a driver with nothing beyond OpenGL 3.3 or ES 3.0. Mesa's overrides lower the version,
// but some extensions cannot be turned off, and its loader gives every function whatever the context.
#include "host.h"

// The functions of each version, which the Makefile takes from Khronos's headers.
static const char *const DESKTOP_FUNCTIONS[] = {
#include "functions_33.inc"
    "glPixelTransferf", NULL};
static const char *const ES_FUNCTIONS[] = {
#include "functions_es30.inc"
    NULL};

static void APIENTRY get_integer(GLenum what, GLint *values) {
    glGetIntegerv(what, values);
    if (what == GL_NUM_EXTENSIONS) *values = 1;
    // As on drivers that tell of a compatibility context only through its extension.
    if (what == GL_CONTEXT_PROFILE_MASK && is_compatibility) *values = 0;
}

static const GLubyte *APIENTRY get_extension(GLenum what, GLuint index) {
    CHECK(what == GL_EXTENSIONS && index == 0);
    return (const GLubyte *)(is_es ? "GL_EXT_color_buffer_float" : is_compatibility ? "GL_ARB_compatibility" : "");
}

skinlight_function host_load(void *user, const char *name) {
    (void)user;
    if (!is_bare) return host_find(name);
    if (!strcmp(name, "glGetIntegerv")) return (skinlight_function)get_integer;
    if (!strcmp(name, "glGetStringi")) return (skinlight_function)get_extension;
    for (const char *const *known = is_es ? ES_FUNCTIONS : DESKTOP_FUNCTIONS; *known; known++)
        if (!strcmp(name, *known)) return host_find(name);
    return NULL;
}
