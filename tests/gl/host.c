#include "host.h"

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/glx.h>

bool is_es, is_compatibility, is_bare;

static EGLDisplay egl;
static Display *x11;
static GLXPbuffer pbuffer;
static void *contexts[3];
static which_context current;

static void APIENTRY on_message(GLenum source, GLenum type, GLuint id, GLenum severity, GLsizei length,
                                const GLchar *text, const void *user) {
    (void)id, (void)severity, (void)length, (void)user;
    // Mesa's compiler reports its statistics this way.
    bool is_hint = type == GL_DEBUG_TYPE_PERFORMANCE ||
                   (source == GL_DEBUG_SOURCE_SHADER_COMPILER && severity == GL_DEBUG_SEVERITY_NOTIFICATION);
    CHECK_THAT(is_hint, "OpenGL says: %s", text);
}

static void create_on_egl(void) {
    egl = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, NULL);
    CHECK(eglInitialize(egl, NULL, NULL) && eglBindAPI(is_es ? EGL_OPENGL_ES_API : EGL_OPENGL_API));
    EGLint profile =
        is_compatibility ? EGL_CONTEXT_OPENGL_COMPATIBILITY_PROFILE_BIT : EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT;
    const EGLint attributes[] = {EGL_CONTEXT_MAJOR_VERSION,
                                 3,
                                 EGL_CONTEXT_MINOR_VERSION,
                                 is_es ? 0 : 2,
                                 EGL_CONTEXT_OPENGL_DEBUG,
                                 EGL_TRUE,
                                 is_es ? EGL_NONE : EGL_CONTEXT_OPENGL_PROFILE_MASK,
                                 profile,
                                 EGL_NONE};
    for (int index = PLAIN_CONTEXT; index <= ENGINE_CONTEXT; index++)
        CHECK((contexts[index] = eglCreateContext(egl, EGL_NO_CONFIG_KHR, contexts[index - 1], attributes)));
}

static void create_on_glx(void) {
    CHECK((x11 = XOpenDisplay(NULL)));
    int count;
    GLXFBConfig *configs =
        glXChooseFBConfig(x11, DefaultScreen(x11), (int[]){GLX_DRAWABLE_TYPE, GLX_PBUFFER_BIT, 0}, &count);
    CHECK(configs && count > 0);
    pbuffer = glXCreatePbuffer(x11, configs[0], (int[]){GLX_PBUFFER_WIDTH, 8, GLX_PBUFFER_HEIGHT, 8, 0});
    PFNGLXCREATECONTEXTATTRIBSARBPROC create =
        (PFNGLXCREATECONTEXTATTRIBSARBPROC)host_find("glXCreateContextAttribsARB");
    const int attributes[] = {GLX_CONTEXT_MAJOR_VERSION_ARB, 4, GLX_CONTEXT_MINOR_VERSION_ARB, 3, GLX_CONTEXT_FLAGS_ARB,
                              GLX_CONTEXT_DEBUG_BIT_ARB,     0};
    for (int index = PLAIN_CONTEXT; index <= ENGINE_CONTEXT; index++)
        CHECK((contexts[index] = create(x11, configs[0], contexts[index - 1], True, attributes)));
    XFree(configs);
}

void host_create(const char *kind) {
    is_es = !strcmp(kind, "es");
    is_compatibility = !strcmp(kind, "compatibility");
    strcmp(kind, "glx") ? create_on_egl() : create_on_glx();
    for (int index = ENGINE_CONTEXT; index >= PLAIN_CONTEXT; index--) {
        host_use(index);
        glEnable(GL_DEBUG_OUTPUT_SYNCHRONOUS);
        glDebugMessageControl(GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, 0, NULL, GL_TRUE);
        glDebugMessageCallback(on_message, NULL);
    }
    if (!is_es) glEnable(GL_FRAMEBUFFER_SRGB);
    glDisable(GL_DITHER);
    printf("%s: %s\n", kind, glGetString(GL_VERSION));
}

void host_destroy(void) {
    host_use(NO_CONTEXT);
    for (int index = PLAIN_CONTEXT; index <= ENGINE_CONTEXT; index++)
        x11 ? glXDestroyContext(x11, contexts[index]) : (void)eglDestroyContext(egl, contexts[index]);
    // The display stays open: closing it unloads the driver, whose tables would then look like leaks.
    if (x11) glXDestroyPbuffer(x11, pbuffer);
}

void host_use(which_context context) {
    if (current) glFinish();
    current = context;
    GLXDrawable surface = context ? pbuffer : None;
    CHECK(x11 ? glXMakeContextCurrent(x11, surface, surface, contexts[context])
              : (int)eglMakeCurrent(egl, EGL_NO_SURFACE, EGL_NO_SURFACE, contexts[context]));
}

skinlight_function host_find(const char *name) {
    return x11 ? glXGetProcAddress((const GLubyte *)name) : eglGetProcAddress(name);
}

bool host_has(const char *extension) {
    if (is_bare) return false;
    GLint count;
    glGetIntegerv(GL_NUM_EXTENSIONS, &count);
    while (count--)
        if (!strcmp((const char *)glGetStringi(GL_EXTENSIONS, count), extension)) return true;
    return false;
}

bool host_since(int desktop, int es) {
    GLint major, minor;
    glGetIntegerv(GL_MAJOR_VERSION, &major);
    glGetIntegerv(GL_MINOR_VERSION, &minor);
    return 10 * major + minor >= (is_es ? es : desktop);
}

void attach_shader(GLuint program, GLenum stage, const char *body) {
    const char *sources[] = {is_es ? "#version 300 es\n" : host_since(40, 0) ? "#version 400\n" : "#version 330\n", body};
    GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 2, sources, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glDeleteShader(shader);
}
