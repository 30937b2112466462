#include "host.h"

static GLuint buffer(GLenum target) {
    GLuint name;
    glGenBuffers(1, &name);
    glBindBuffer(target, name);
    glBufferData(target, 4096, NULL, GL_DYNAMIC_DRAW);
    return name;
}

static void bind_everything(void) {
    static const GLenum textures[] = {GL_TEXTURE_2D, GL_TEXTURE_2D_ARRAY, GL_TEXTURE_CUBE_MAP, GL_TEXTURE_3D};
    GLuint name;
    for (GLuint unit = 0; unit < 18; unit++) {
        glActiveTexture(GL_TEXTURE0 + unit);
        for (size_t index = 0; index < COUNT(textures); index++) {
            glGenTextures(1, &name);
            glBindTexture(textures[index], name);
        }
        if (host_since(0, 31)) glGenTextures(1, &name), glBindTexture(GL_TEXTURE_2D_MULTISAMPLE, name);
        glGenSamplers(1, &name);
        glSamplerParameteri(name, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
        glBindSampler(unit, name);
        name = buffer(GL_UNIFORM_BUFFER);
        unit % 2 ? glBindBufferRange(GL_UNIFORM_BUFFER, unit, name, 512, 64)
                 : glBindBufferBase(GL_UNIFORM_BUFFER, unit, name);
    }
    glGenVertexArrays(1, &name);
    glBindVertexArray(name);
    glEnableVertexAttribArray(0);
    static const GLenum buffers[] = {GL_ARRAY_BUFFER,      GL_ELEMENT_ARRAY_BUFFER, GL_COPY_READ_BUFFER,
                                     GL_COPY_WRITE_BUFFER, GL_PIXEL_PACK_BUFFER,    GL_PIXEL_UNPACK_BUFFER,
                                     GL_UNIFORM_BUFFER};
    for (size_t index = 0; index < COUNT(buffers); index++) buffer(buffers[index]);
    if (host_since(43, 31)) buffer(GL_DRAW_INDIRECT_BUFFER), buffer(GL_SHADER_STORAGE_BUFFER);
    if (host_has("GL_ARB_query_buffer_object")) buffer(GL_QUERY_BUFFER);
    glGenRenderbuffers(1, &name);
    glBindRenderbuffer(GL_RENDERBUFFER, name);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 4, 4);
    for (GLenum side = GL_READ_FRAMEBUFFER; side <= GL_DRAW_FRAMEBUFFER; side++) {
        GLuint framebuffer;
        glGenFramebuffers(1, &framebuffer);
        glBindFramebuffer(side, framebuffer);
        glFramebufferRenderbuffer(side, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, name);
    }
    if (host_since(41, 31)) glGenProgramPipelines(1, &name), glBindProgramPipeline(name);
}

// The program is already deleted, has a subroutine chosen, and is feeding a buffer, as far as the context allows.
static void use_program(void) {
    bool has_subroutines = !is_es && host_since(40, 0);
    GLuint program = glCreateProgram();
    attach_shader(program, GL_VERTEX_SHADER, "void main() { gl_Position = vec4(0); }");
    attach_shader(program, GL_FRAGMENT_SHADER,
           !has_subroutines ? "void main() {}"
                 : "subroutine float tone(); subroutine uniform tone chosen; out vec4 color;"
                   "subroutine(tone) float dark() { return 0.0; } subroutine(tone) float lit() { return 1.0; }"
                   "void main() { color = vec4(chosen()); }");
    glTransformFeedbackVaryings(program, 1, (const char *[]){"gl_Position"}, GL_INTERLEAVED_ATTRIBS);
    glLinkProgram(program);
    glUseProgram(program);
    if (host_since(41, 31)) glDeleteProgram(program);
    if (has_subroutines) {
        GLuint chosen;
        glGetUniformSubroutineuiv(GL_FRAGMENT_SHADER, 0, &chosen);
        glUniformSubroutinesuiv(GL_FRAGMENT_SHADER, 1, (GLuint[]){1 - chosen});
    }
    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer(GL_TRANSFORM_FEEDBACK_BUFFER));
    if (host_since(40, 30)) glBeginTransformFeedback(GL_POINTS);
}

static void spoil_drawing(void) {
    static const GLenum switches[] = {GL_BLEND,
                                      GL_CULL_FACE,
                                      GL_DEPTH_TEST,
                                      GL_STENCIL_TEST,
                                      GL_SCISSOR_TEST,
                                      GL_DITHER,
                                      GL_POLYGON_OFFSET_FILL,
                                      GL_RASTERIZER_DISCARD,
                                      GL_SAMPLE_ALPHA_TO_COVERAGE,
                                      GL_SAMPLE_COVERAGE};
    for (size_t index = 0; index < COUNT(switches); index++) glEnable(switches[index]);
    if (host_since(43, 30)) glEnable(GL_PRIMITIVE_RESTART_FIXED_INDEX);
    if (host_since(0, 31)) glEnable(GL_SAMPLE_MASK), glSampleMaski(0, 0);
    if (host_since(40, 32)) glEnable(GL_SAMPLE_SHADING), glMinSampleShading(1);
    glSampleCoverage(0, GL_FALSE);
    glViewport(3, 5, 7, 11);
    glScissor(1, 2, 3, 4);
    is_es ? glDepthRangef(0.75f, 0.25f) : glDepthRange(0.75, 0.25);
    glCullFace(GL_FRONT_AND_BACK);
    glFrontFace(GL_CW);
    glDepthFunc(GL_NEVER);
    glDepthMask(GL_FALSE);
    glStencilFunc(GL_NEVER, 3, 7);
    glStencilMaskSeparate(GL_BACK, 0x15);
    glColorMask(GL_FALSE, GL_TRUE, GL_FALSE, GL_FALSE);
    glBlendColor(0.1f, 0.2f, 0.3f, 0.4f);
    glBlendFuncSeparate(GL_DST_COLOR, GL_SRC_ALPHA, GL_ZERO, GL_CONSTANT_ALPHA);
    glBlendEquationSeparate(GL_FUNC_REVERSE_SUBTRACT, GL_MIN);
    glClearColor(1, 0, 1, 1);
    if (!is_es || host_has("GL_OES_draw_buffers_indexed")) {
        glDisablei(GL_BLEND, 2);
        glColorMaski(1, GL_TRUE, GL_FALSE, GL_FALSE, GL_TRUE);
    }
    if (host_since(40, 32) || host_has("GL_ARB_draw_buffers_blend") || host_has("GL_OES_draw_buffers_indexed")) {
        glBlendFunci(3, GL_SRC_COLOR, GL_DST_ALPHA);
        glBlendEquationi(2, host_has("GL_KHR_blend_equation_advanced") ? GL_MULTIPLY_KHR : GL_MAX);
    }
    if (host_has("GL_ARB_viewport_array") || host_has("GL_OES_viewport_array")) {
        glViewportIndexedf(2, 0.5f, 1.25f, 9, 10);
        glScissorIndexed(3, 4, 3, 2, 1);
        glDisablei(GL_SCISSOR_TEST, 5);
    }
    if (host_has("GL_ARB_clip_control") || host_has("GL_EXT_clip_control"))
        glClipControl(GL_UPPER_LEFT, GL_ZERO_TO_ONE);
    if (!is_es || host_has("GL_EXT_clip_cull_distance")) glEnable(GL_CLIP_DISTANCE0), glEnable(GL_CLIP_DISTANCE5);
    if (host_has("GL_EXT_sRGB_write_control")) glDisable(GL_FRAMEBUFFER_SRGB);
    if (is_es) return;
    if (host_has("GL_ARB_viewport_array")) glDepthRangeIndexed(1, 0.1, 0.2);
    glDisable(GL_MULTISAMPLE);
    glEnable(GL_SAMPLE_ALPHA_TO_ONE);
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    glLogicOp(GL_INVERT);
    glEnable(GL_COLOR_LOGIC_OP);
    glEnable(GL_POLYGON_SMOOTH);
    glEnable(GL_DEPTH_CLAMP);
    glEnable(GL_PRIMITIVE_RESTART);
    glPixelStorei(GL_PACK_SWAP_BYTES, GL_TRUE);
    glPixelStorei(GL_UNPACK_SWAP_BYTES, GL_TRUE);
}

static void spoil_compatibility(void) {
    static const GLubyte nothing[4096];
    glPolygonStipple(nothing);
    glEnable(GL_POLYGON_STIPPLE);
    glPolygonMode(GL_BACK, GL_POINT);
    glAlphaFunc(GL_NEVER, 0);
    glEnable(GL_ALPHA_TEST);
    glClampColor(GL_CLAMP_FRAGMENT_COLOR, GL_TRUE);
    glPixelTransferf(GL_RED_SCALE, 0);
    glPixelTransferf(GL_BLUE_BIAS, 0.5f);
    glPixelTransferi(GL_MAP_COLOR, GL_TRUE);
}

void make_awkward(void) {
    static const GLenum stores[] = {GL_PACK_ALIGNMENT,    GL_PACK_ROW_LENGTH,     GL_UNPACK_ALIGNMENT,
                                    GL_UNPACK_ROW_LENGTH, GL_UNPACK_IMAGE_HEIGHT, GL_UNPACK_SKIP_PIXELS,
                                    GL_UNPACK_SKIP_ROWS,  GL_UNPACK_SKIP_IMAGES, GL_PACK_SKIP_PIXELS, GL_PACK_SKIP_ROWS};
    spoil_drawing();
    if (is_compatibility) spoil_compatibility();
    bind_everything();
    for (size_t index = 0; index < COUNT(stores); index++) glPixelStorei(stores[index], 8);
    use_program();
}
