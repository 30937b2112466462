// An OpenGL host with two contexts that share textures. The engine's is kept in an awkward state, and skinlight runs in
// it. The plain one fills and reads textures. Any debug message in either, but a performance hint, fails the test.
#ifndef GL_HOST_H
#define GL_HOST_H

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <GL/glext.h>
#include <stdbool.h>

#include "../c/check.h"

typedef enum which_context { NO_CONTEXT, PLAIN_CONTEXT, ENGINE_CONTEXT } which_context;

extern bool is_es, is_compatibility;
// Set before `host_create`: skinlight is to see no extension that it can do without, and the host uses none.
extern bool is_bare;

// A function that a loader gives in place of the driver's.
typedef struct stand_in {
    const char *name;
    skinlight_function function;
} stand_in;

// `kind` is core, compatibility or es, on EGL, or glx. The plain context is left current.
void host_create(const char *kind);
void host_destroy(void);
// Finishes the current context's work first.
void host_use(which_context context);
skinlight_function host_find(const char *name);
// `host_find` as skinlight's loader. If `is_bare`, it hides all that is later than OpenGL 3.3 or ES 3.0.
skinlight_function host_load(void *user, const char *name);
bool host_has(const char *extension);
// Whether the context has at least the version for its kind: 43 for 4.3.
bool host_since(int desktop, int es);
// Compiles `body` in the oldest GLSL that has all that the tests use in this context.
void attach_shader(GLuint program, GLenum stage, const char *body);

// Sets all the state that could spoil a picture, or be spoilt, in the current context.
void make_awkward(void);

// Remembers every state that the engine's context will answer a query for, and makes that context current.
void watch_state(void);
// Checks that none has changed and that no error is pending, and makes the plain context current.
void check_state(const char *what);
// The objects of every kind in the engine's context.
int count_objects(void);

// Makes a call in the engine's context, whose state must not change.
#define IN_ENGINE(statement)     \
    do {                         \
        watch_state();           \
        statement;               \
        check_state(#statement); \
    } while (0)

#endif
