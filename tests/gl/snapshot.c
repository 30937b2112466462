// The list of states comes from the driver, by asking it for every enum once, so it shares no blind spot with
// skinlight.
#include "host.h"

enum { LAST_ENUM = 0x97FF, MOST_QUERIES = 16384, MOST_VALUES = 16, UNITS = 20, MOST_INDEX = 24, MOST_NAME = 4096 };

typedef enum form { PLAIN, INDEXED, OF_UNIT, OF_ATTRIBUTE, SUBROUTINE, CALLBACK } form;

typedef struct query {
    form form;
    GLenum what;
    GLuint index;
    struct values {
        GLint64 whole[MOST_VALUES];
        GLfloat real[MOST_VALUES];
    } values;
} query;

static query queries[MOST_QUERIES];
static int query_count;
static bool has_float_arrays;

static struct values ask(const query *query) {
    // A few states are long lists.
    static GLint64 whole[1024];
    static GLfloat real[1024];
    struct values values;
    memset(whole, 0, sizeof values.whole);
    memset(real, 0, sizeof values.real);
    GLint active;
    switch (query->form) {
        case PLAIN:
            glGetInteger64v(query->what, whole);
            glGetFloatv(query->what, real);
            break;
        case INDEXED:
            glGetInteger64i_v(query->what, query->index, whole);
            if (has_float_arrays) glGetFloati_v(query->what, query->index, real);
            break;
        case OF_UNIT:
            glGetIntegerv(GL_ACTIVE_TEXTURE, &active);
            glActiveTexture(GL_TEXTURE0 + query->index);
            glGetInteger64v(query->what, whole);
            glActiveTexture(active);
            break;
        case OF_ATTRIBUTE:
            glGetVertexAttribfv(query->index, query->what, real);
            break;
        case SUBROUTINE:
            glGetUniformSubroutineuiv(query->what, 0, (GLuint *)whole);
            break;
        case CALLBACK:
            glGetPointerv(query->what, (void **)whole);
            break;
    }
    memcpy(values.whole, whole, sizeof values.whole);
    memcpy(values.real, real, sizeof values.real);
    return values;
}

static bool add(form form, GLenum what, GLuint index) {
    CHECK(query_count < MOST_QUERIES);
    queries[query_count] = (query){.form = form, .what = what, .index = index};
    ask(&queries[query_count]);
    bool is_known = glGetError() == GL_NO_ERROR;
    query_count += is_known;
    return is_known;
}

static void find_queries(void) {
    static const GLenum of_unit[] = {GL_SAMPLER_BINDING,
                                     GL_TEXTURE_BINDING_2D,
                                     GL_TEXTURE_BINDING_2D_ARRAY,
                                     GL_TEXTURE_BINDING_CUBE_MAP,
                                     GL_TEXTURE_BINDING_CUBE_MAP_ARRAY,
                                     GL_TEXTURE_BINDING_3D,
                                     GL_TEXTURE_BINDING_2D_MULTISAMPLE};
    has_float_arrays = !is_es && host_since(41, 0);
    glDisable(GL_DEBUG_OUTPUT);
    for (GLenum what = 1; what <= LAST_ENUM; what++) {
        // The clock, and the free memory of two vendors.
        if (what == GL_TIMESTAMP || (what >= 0x9047 && what <= 0x904B) || (what >= 0x87FB && what <= 0x87FD)) continue;
        // Mesa 22 crashes when asked for these.
        if (what == GL_DEVICE_LUID_EXT || what == GL_DEVICE_NODE_MASK_EXT) continue;
        add(PLAIN, what, 0);
        for (GLuint index = 0; index < MOST_INDEX && add(INDEXED, what, index);) index++;
    }
    for (GLuint unit = 0; unit < UNITS; unit++)
        for (size_t index = 0; index < COUNT(of_unit); index++) add(OF_UNIT, of_unit[index], unit);
    CHECK(add(OF_ATTRIBUTE, GL_VERTEX_ATTRIB_ARRAY_ENABLED, 0) && add(OF_ATTRIBUTE, GL_VERTEX_ATTRIB_ARRAY_DIVISOR, 0));
    CHECK(add(CALLBACK, GL_DEBUG_CALLBACK_FUNCTION, 0) && (is_es || !host_since(40, 0) || add(SUBROUTINE, GL_FRAGMENT_SHADER, 0)));
    glEnable(GL_DEBUG_OUTPUT);
    CHECK_THAT(query_count > (host_since(43, 31) ? 500 : 300), "only %d states were found", query_count);
}

void watch_state(void) {
    host_use(ENGINE_CONTEXT);
    if (!query_count) find_queries();
    for (int index = 0; index < query_count; index++) queries[index].values = ask(&queries[index]);
}

void check_state(const char *what) {
    CHECK_THAT(glGetError() == GL_NO_ERROR, "%s left an error", what);
    for (const query *query = queries; query < queries + query_count; query++) {
        struct values now = ask(query);
        CHECK_THAT(!memcmp(&now, &query->values, sizeof now), "%s changed state 0x%04X[%u] from %lld to %lld", what,
                   query->what, query->index, (long long)query->values.whole[0], (long long)now.whole[0]);
    }
    host_use(PLAIN_CONTEXT);
}

int count_objects(void) {
    GLboolean (*const kinds[])(GLuint) = {glIsTexture,         glIsBuffer,      glIsSampler, glIsFramebuffer,
                                          glIsRenderbuffer,    glIsVertexArray, glIsProgram, glIsShader,
                                          glIsQuery, glIsProgramPipeline};
    int count = 0;
    host_use(ENGINE_CONTEXT);
    for (size_t kind = 0; kind < COUNT(kinds) - !host_since(41, 31); kind++)
        for (GLuint name = 1; name < MOST_NAME; name++) count += kinds[kind](name);
    host_use(PLAIN_CONTEXT);
    return count;
}
