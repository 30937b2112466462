// Mesa has neither extension for coarse shading, so this loader stands in for a mobile driver that has both.
#include "wall.h"

// From Khronos's gl2ext.h.
enum { RATE_QCOM = 0x96A4, RATE_EXT = 0x96D0, ONE_PIXEL = 0x96A6, TWO_BY_TWO = 0x96A9, FOUR_BY_FOUR = 0x96AE };

static GLenum rate_qcom = TWO_BY_TWO, rate_ext = FOUR_BY_FOUR;
static int draws;

static void APIENTRY set_rate_qcom(GLenum rate) { rate_qcom = rate; }
static void APIENTRY set_rate_ext(GLenum rate) { rate_ext = rate; }

static void APIENTRY get_integer(GLenum what, GLint *values) {
    if (what == RATE_QCOM || what == RATE_EXT)
        *values = what == RATE_QCOM ? rate_qcom : rate_ext;
    else
        glGetIntegerv(what, values);
    if (what == GL_NUM_EXTENSIONS) *values += 2;
}

static const GLubyte *APIENTRY get_extension(GLenum what, GLuint index) {
    if (index >= 2) return glGetStringi(what, index - 2);
    return (const GLubyte *)(index ? "GL_QCOM_shading_rate" : "GL_EXT_fragment_shading_rate");
}

static void APIENTRY draw(GLenum mode, GLint first, GLsizei count, GLsizei instances) {
    CHECK(rate_qcom == ONE_PIXEL && rate_ext == ONE_PIXEL);
    draws++, glDrawArraysInstanced(mode, first, count, instances);
}

static skinlight_function load(void *user, const char *name) {
    static const stand_in stand_ins[] = {{"glShadingRateQCOM", (skinlight_function)set_rate_qcom},
                                         {"glShadingRateEXT", (skinlight_function)set_rate_ext},
                                         {"glGetIntegerv", (skinlight_function)get_integer},
                                         {"glGetStringi", (skinlight_function)get_extension},
                                         {"glDrawArraysInstanced", (skinlight_function)draw}};
    for (size_t index = 0; index < COUNT(stand_ins); index++)
        if (!strcmp(name, stand_ins[index].name)) return stand_ins[index].function;
    return host_load(user, name);
}

void test_shading_rate(void) {
    const skinlight_opengl_device device = {.struct_size = sizeof device, .get_proc_address = load};
    wall_create(true);
    wall.frame.scattering = NULL;
    IN_ENGINE(CHECK_OK(skinlight_create_opengl(&device, NULL, &context)));
    wall_apply(NULL);
    CHECK(draws > 0 && rate_qcom == TWO_BY_TWO && rate_ext == FOUR_BY_FOUR);
    IN_ENGINE(CHECK_OK(skinlight_destroy(context)));
    wall_destroy();
}
