// A context's life, its refusals, and its manners towards the host.
#include "wall.h"

static const skinlight_opengl_device DEFAULT_DEVICE = {.struct_size = sizeof DEFAULT_DEVICE};

// What skinlight has done through the host's own loader.
static struct {
    int waits, error_reads, fences, labels, warnings;
    bool has_no_memory;
} seen;

static void APIENTRY finish(void) { seen.waits++, glFinish(); }
static GLenum APIENTRY get_error(void) { return seen.error_reads++, glGetError(); }
static GLsync APIENTRY fence(GLenum condition, GLbitfield flags) {
    return seen.fences++, glFenceSync(condition, flags);
}
static void APIENTRY delete_fence(GLsync fence) { seen.fences--, glDeleteSync(fence); }

static GLenum APIENTRY wait_for_fence(GLsync fence, GLbitfield flags, GLuint64 timeout) {
    return seen.waits++, glClientWaitSync(fence, flags, timeout);
}

static void APIENTRY push_group(GLenum source, GLuint id, GLsizei length, const GLchar *text) {
    seen.labels++, glPushDebugGroup(source, id, length, text);
}

static void APIENTRY storage(GLenum target, GLsizei levels, GLenum format, GLsizei width, GLsizei height) {
    if (!seen.has_no_memory) glTexStorage2D(target, levels, format, width, height);
}

static void APIENTRY image(GLenum target, GLint level, GLint internal, GLsizei width, GLsizei height, GLint border, GLenum format, GLenum type, const void *data) {
    if (!seen.has_no_memory) glTexImage2D(target, level, internal, width, height, border, format, type, data);
}

static skinlight_function load(void *missing, const char *name) {
    static const stand_in spies[] = {{"glFinish", finish},
                 {"glGetError", (skinlight_function)get_error},
                 {"glFenceSync", (skinlight_function)fence},
                 {"glDeleteSync", (skinlight_function)delete_fence},
                 {"glClientWaitSync", (skinlight_function)wait_for_fence},
                 {"glPushDebugGroup", (skinlight_function)push_group},
                 {"glPushDebugGroupKHR", (skinlight_function)push_group},
                 {"glTexStorage2D", (skinlight_function)storage},
{"glTexImage2D", (skinlight_function)image}};
    skinlight_function found = missing && !strcmp(name, missing) ? NULL : host_load(NULL, name);
    for (size_t index = 0; found && index < COUNT(spies); index++)
        if (!strcmp(name, spies[index].name)) return spies[index].function;
    return found;
}

static const skinlight_opengl_device SPYING_DEVICE = {.struct_size = sizeof SPYING_DEVICE, .get_proc_address = load};

static void other_contexts(void) {
    skinlight_context *unmade = NULL;
    CHECK_FAILS(skinlight_apply(context, &wall.frame), INVALID_ARGUMENT, "not current");
    host_use(NO_CONTEXT);
    CHECK_FAILS(skinlight_apply(context, &wall.frame), INVALID_ARGUMENT, "not current");
    CHECK_FAILS(skinlight_create_opengl(&DEFAULT_DEVICE, NULL, &unmade), INVALID_ARGUMENT, "no OpenGL context");
    CHECK_FAILS(skinlight_create_opengl(&SPYING_DEVICE, NULL, &unmade), INVALID_ARGUMENT, "no OpenGL context");
    skinlight_opengl_device device = SPYING_DEVICE;
    device.user_data = "glBindSampler";
    IN_ENGINE(CHECK_FAILS(skinlight_create_opengl(&device, NULL, &unmade), INVALID_ARGUMENT, "glBindSampler"));
    CHECK(!unmade);
}

static void wrong_descriptions(void) {
    const skinlight_texture matte = wall.matte.about;
    // Inside this, every description below is large enough.
    wall.frame.viewport = (skinlight_rect){0, 0, 8, 8};
    wall.matte.about.handle = 60000;
    REFUSED(INVALID_ARGUMENT, "matte.handle is 60000");
    wall.matte.about.handle = matte.handle + (1ull << 32);
    REFUSED(INVALID_ARGUMENT, "names no texture");
    texture array = texture_create(GL_TEXTURE_2D_ARRAY, GL_R8, 3, 0);
    // OpenGL ES 3.0 has no query for these.
    if (host_since(0, 31)) {
    wall.matte.about = matte, wall.matte.about.width++;
    REFUSED(SIZE_MISMATCH, "matte is 96x32");
    wall.matte.about = matte, wall.matte.about.format = SKINLIGHT_FORMAT_R16_FLOAT;
    REFUSED(UNSUPPORTED_FORMAT, "SKINLIGHT_FORMAT_R16_FLOAT, but the texture's internal format is GL_R8");
    wall.matte.about = matte, wall.matte.about.mip_count = 2, wall.matte.about.mip = 1;
    REFUSED(SIZE_MISMATCH, "no storage for mip 1");
    wall.matte.about = array.about, wall.matte.about.layer_count = 2;
    REFUSED(SIZE_MISMATCH, "layer_count is 2");
    }
    if (is_bare) {
        wall.matte.about = matte, wall.matte.about.height = WIDTH;
        wall.matte.about.kind = SKINLIGHT_TEXTURE_KIND_CUBE, wall.matte.about.layer_count = 12;
        REFUSED(UNSUPPORTED, "an array of cubes, which needs OpenGL 4.0");
    }
    wall.matte.about = matte, wall.matte.about.handle = array.about.handle;
    if (host_has("GL_ARB_multi_bind")) {
        REFUSED(INVALID_ARGUMENT, "GL_TEXTURE_2D_ARRAY");
        GLuint multisampled;
        glGenTextures(1, &multisampled);
        glBindTexture(GL_TEXTURE_2D_MULTISAMPLE, wall.matte.about.handle = multisampled);
        REFUSED(INVALID_ARGUMENT, "give its sample_count");
        glDeleteTextures(1, &multisampled);
    } else {
        // Here only trying tells a texture's target.
        watch_state();
        glDisable(GL_DEBUG_OUTPUT);
        CHECK_FAILS(skinlight_apply(context, &wall.frame), INVALID_ARGUMENT, "not of the target");
        CHECK(glGetError() == GL_INVALID_OPERATION);
        glEnable(GL_DEBUG_OUTPUT);
        check_state("a wrong kind");
    }
    texture_destroy(&array);
    wall.matte.about = matte;
    wall.frame.viewport = (skinlight_rect){0};
}

static void frames_are_polite(void) {
    watch_state();
    seen.waits = 0;
    CHECK_OK(skinlight_prepare(context, &wall.frame));
    for (int frame = 0; frame < 4; frame++) CHECK_OK(skinlight_apply(context, &wall.frame));
    CHECK(seen.waits == 0 && seen.labels == 0);
    glDisable(GL_DEBUG_OUTPUT);
    glEnable(0);
    CHECK_OK(skinlight_apply(context, &wall.frame));
    CHECK((seen.labels > 0) == !is_bare && seen.error_reads == 0 && glGetError() == GL_INVALID_ENUM);
    glEnable(GL_DEBUG_OUTPUT);
    check_state("several frames");
    wall_check(&wall.output, 0, "after the refusals");
}

// The host's condition holds for our draws as for its own, and a frame that it skips spoils no later one.
static void conditional_rendering(void) {
    static picture before, after;
    wall_fill();
    texture_read(&wall.output, before);
    host_use(ENGINE_CONTEXT);
    GLuint query;
    glGenQueries(1, &query);
    glBeginQuery(GL_ANY_SAMPLES_PASSED, query), glEndQuery(GL_ANY_SAMPLES_PASSED);
    CHECK_OK(skinlight_trim(context));
    glBeginConditionalRender(query, GL_QUERY_WAIT);
    CHECK_OK(skinlight_apply(context, &wall.frame));
    glEndConditionalRender();
    glBeginQuery(GL_ANY_SAMPLES_PASSED, query);
    host_use(PLAIN_CONTEXT);
    texture_read(&wall.output, after);
    CHECK(!memcmp(before, after, sizeof after));
    wall_apply(NULL);
    wall_check(&wall.output, 0, "inside a query");
    host_use(ENGINE_CONTEXT);
    glEndQuery(GL_ANY_SAMPLES_PASSED);
    glDeleteQueries(1, &query);
    host_use(PLAIN_CONTEXT);
}

static void timing(void) {
    if (!host_has("GL_ARB_query_buffer_object")) {
        IN_ENGINE(CHECK_FAILS(skinlight_set_timing(context, 1), UNSUPPORTED, "timestamp"));
        return;
    }
    uint32_t count;
    IN_ENGINE(CHECK_OK(skinlight_set_timing(context, 1)));
    wall_apply(NULL);
    IN_ENGINE(CHECK_OK(skinlight_get_timings(context, NULL, 0, &count)));
    CHECK(count > 2);
}

// The check reads back through the host's awkward pixel store, and neither it nor asking for it waits.
static void input_check(void) {
    skinlight_findings findings = {.struct_size = sizeof findings};
    wall.scattering.flags = SKINLIGHT_SCATTERING_CHECK_INPUTS;
    seen.waits = seen.warnings = 0;
    for (uint64_t call = 1; call <= 4; call++) {
        // The right units, and then ones that make the wall 200 metres away, and farther.
        wall.scattering.meters_per_unit = call == 1 ? 1 : 200 * call;
        wall_apply(NULL);
        IN_ENGINE(CHECK_OK(skinlight_get_findings(context, &findings)));
        CHECK_THAT(findings.calls == call && findings.flags == (call == 1 ? 0 : SKINLIGHT_FINDING_KERNEL_TOO_SMALL), "%s", findings.message);
    }
    CHECK(strstr(findings.message, "a pixel covers 200 mm") && seen.waits == 0 && seen.warnings == 1);
    wall.scattering.flags = 0, wall.scattering.meters_per_unit = 1;
}

static void count_warnings(void *user, skinlight_log_level level, const char *message) {
    (void)user;
    seen.warnings += level <= SKINLIGHT_LOG_LEVEL_WARNING && *message;
}

static void out_of_memory(void) {
    IN_ENGINE(CHECK_OK(skinlight_trim(context)));
    seen.has_no_memory = true;
    REFUSED(OUT_OF_MEMORY, "out of memory");
    IN_ENGINE(CHECK_OK(skinlight_trim(context)));
    REFUSED(OUT_OF_MEMORY, "out of memory");
    seen.has_no_memory = false;
    wall_fill();
    wall_apply(NULL);
    wall_check(&wall.output, 0, "once there is memory");
}

void test_context(void) {
    wall_create(false);
    int objects = count_objects();
    const skinlight_options options = {.struct_size = sizeof options, .log = count_warnings};
    IN_ENGINE(CHECK_OK(skinlight_create_opengl(&SPYING_DEVICE, &options, &context)));
    wall_set_profile();
    other_contexts();
    wrong_descriptions();
    frames_are_polite();
    if (!is_es) conditional_rendering();
    timing();
    input_check();
    out_of_memory();
    CHECK(count_objects() > objects);
    IN_ENGINE(CHECK_OK(skinlight_destroy(context)));
    CHECK(count_objects() == objects && seen.fences == 0);
    wall_destroy();
}
