// The targets that small engines have: gamma-encoded bytes, renderbuffers and multisampled textures.
#include <math.h>

#include "wall.h"

static picture pixels;

static void to_power(picture values, float power) {
    for (int texel = 0; texel < WIDTH * HEIGHT; texel++)
        for (int channel = 0; channel < 3; channel++) {
            float *value = &values[texel / WIDTH][texel % WIDTH][channel];
            *value = powf(*value, power);
        }
}

// As raylib draws: one RGBA8 texture, in place, with the matte in alpha.
static void gamma_encoded(void) {
    memcpy(pixels, lit_wall, sizeof pixels);
    to_power(pixels, 1 / 2.2f);
    texture_replace(&wall.color, GL_RGBA8);
    texture_write(&wall.color, pixels);
    wall.color.about.encoding = SKINLIGHT_COLOR_ENCODING_GAMMA22;
    wall.scattering.matte = &wall.color.about, wall.scattering.matte_channel = SKINLIGHT_CHANNEL_A;
    wall.frame.output = NULL;
    wall_apply(NULL);
    texture_read(&wall.color, pixels);
    to_power(pixels, 2.2f);
    texture_write(&wall.output, pixels);
    wall_check(&wall.output, 2 / 255.0f, "gamma 2.2");
}

static void renderbuffers(void) {
    // Names are given out from the bottom, so one of these has the name of each texture, and the last of none.
    static GLuint names[4096];
    texture unused = texture_create(GL_TEXTURE_2D, GL_RGBA8, 1, 0);
    GLuint depth = wall.depth.about.handle;
    glGenRenderbuffers(COUNT(names), names);
    const GLuint made[] = {depth, unused.about.handle, names[COUNT(names) - 1]};
    for (size_t index = 0; index < COUNT(made); index++) glBindRenderbuffer(GL_RENDERBUFFER, made[index]);
    CHECK(glIsRenderbuffer(unused.about.handle) && glIsRenderbuffer(depth) && !glIsTexture(made[2]));

    wall.depth.about.handle = made[2];
    REFUSED(INVALID_ARGUMENT, "which names a renderbuffer:");
    wall.depth.about.handle = unused.about.handle;
    REFUSED(UNSUPPORTED_FORMAT, "names a renderbuffer as well as a texture");
    wall.depth.about.handle = wall.color.about.handle;
    REFUSED(INVALID_ARGUMENT, "renderbuffer");
    wall.frame.output = NULL;
    REFUSED(INVALID_ARGUMENT, "renderbuffer");
    // A texture that is as described is not suspected.
    wall.depth.about.handle = depth;
    wall_apply(NULL);
    wall_check(&wall.color, 0, "a name that a renderbuffer has too");
    texture_destroy(&unused);
    glDeleteRenderbuffers(COUNT(names), names);
}

enum { SAMPLES = 4, EDGE_ROWS = 4 };

static void make_multisampled(texture *texture, GLenum internal, GLenum attachment) {
    GLuint name;
    texture_destroy(texture);
    glGenTextures(1, &name);
    glBindTexture(texture->target = GL_TEXTURE_2D_MULTISAMPLE, texture->about.handle = name);
    (is_es ? glTexStorage2DMultisample : glTexImage2DMultisample)(texture->target, SAMPLES, internal, WIDTH, HEIGHT, 1);
    glFramebufferTexture2D(GL_FRAMEBUFFER, attachment, texture->target, name, 0);
    texture->about.sample_count = SAMPLES;
    CHECK_OK(skinlight_format_from_native(SKINLIGHT_API_OPENGL, internal, &texture->about.format));
}

static void fill(int x, int rows, float light, bool is_skin) {
    glScissor(x, 0, WIDTH - x, rows);
    glClearBufferfv(GL_COLOR, 0, (float[]){light, light, light, is_skin});
    glClearBufferfi(GL_DEPTH_STENCIL, 0, 2.0f / 3, is_skin);
}

// Draws something green that is not skin over one sample of each pixel in the first rows.
static void cover_one_sample(void) {
    GLuint program = glCreateProgram(), vertices;
    attach_shader(program, GL_VERTEX_SHADER,
                  "void main() { gl_Position = vec4(gl_VertexID % 2 * 4 - 1, gl_VertexID / 2 * 4 - 1, 0, 1); }");
    attach_shader(program, GL_FRAGMENT_SHADER, "out highp vec4 color; void main() { color = vec4(0, 2, 0, 0); }");
    glLinkProgram(program);
    glUseProgram(program);
    glGenVertexArrays(1, &vertices);
    glBindVertexArray(vertices);
    glViewport(0, 0, WIDTH, HEIGHT);
    glScissor(0, 0, WIDTH, EDGE_ROWS);
    glEnable(GL_SAMPLE_MASK), glEnable(GL_STENCIL_TEST);
    glSampleMaski(0, 1);
    glStencilOp(GL_ZERO, GL_ZERO, GL_ZERO);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glDisable(GL_SAMPLE_MASK), glDisable(GL_STENCIL_TEST);
    glUseProgram(0), glDeleteProgram(program), glDeleteVertexArrays(1, &vertices);
}

// Skin's samples are diffused in place, and the other samples of their pixels stay as they were.
static void multisampled_with(skinlight_channel channel) {
    GLuint framebuffers[2];
    glGenFramebuffers(2, framebuffers);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffers[0]);
    make_multisampled(&wall.color, GL_RGBA16F, GL_COLOR_ATTACHMENT0);
    make_multisampled(&wall.depth, GL_DEPTH24_STENCIL8, GL_DEPTH_STENCIL_ATTACHMENT);
    glEnable(GL_SCISSOR_TEST);
    fill(0, HEIGHT, DARK, false), fill(WIDTH / 2, HEIGHT, LIT, false);
    fill(0, SKIN_ROWS, DARK, true), fill(WIDTH / 2, SKIN_ROWS, LIT, true);
    cover_one_sample();
    glDisable(GL_SCISSOR_TEST);
    wall.scattering.matte = channel == SKINLIGHT_CHANNEL_A ? &wall.color.about : &wall.depth.about;
    wall.scattering.matte_channel = channel, wall.frame.output = NULL;
    if (!host_since(40, 31)) {
        REFUSED(UNSUPPORTED, "needs OpenGL 4.0");
    } else {
        IN_ENGINE(CHECK_OK(skinlight_apply(context, &wall.frame)));
        glBindFramebuffer(GL_DRAW_FRAMEBUFFER, framebuffers[1]);
        glFramebufferTexture2D(GL_DRAW_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, wall.output.about.handle, 0);
        glBlitFramebuffer(0, 0, WIDTH, HEIGHT, 0, 0, WIDTH, HEIGHT, GL_COLOR_BUFFER_BIT, GL_NEAREST);
        texture_read(&wall.output, pixels);
        // Takes the green sample out of the resolved pixels.
        for (int texel = 0; texel < EDGE_ROWS * WIDTH; texel++)
            for (int index = 0; index < 4; index++) {
                float *value = &pixels[texel / WIDTH][texel % WIDTH][index];
                *value = (*value * SAMPLES - (index == 1 ? 2 : 0)) / (SAMPLES - 1);
            }
        texture_write(&wall.output, pixels);
        wall_check(&wall.output, 0.002f, "multisampled");
    }
    glDeleteFramebuffers(2, framebuffers);
}

static void multisampled(void) {
    if (!host_since(0, 31)) {
        wall.color.about.sample_count = wall.depth.about.sample_count = wall.matte.about.sample_count = SAMPLES;
        wall.frame.output = NULL;
        REFUSED(UNSUPPORTED, "need OpenGL ES 3.1");
        return;
    }
    multisampled_with(SKINLIGHT_CHANNEL_A);
    if (!host_since(40, 31)) return;
    multisampled_with(SKINLIGHT_CHANNEL_STENCIL);
    wall.color.about.sample_count = wall.depth.about.sample_count = 2;
    REFUSED(SIZE_MISMATCH, "sample_count is 2: OpenGL says 4");
}

void test_targets(void) {
    void (*const tests[])(void) = {gamma_encoded, renderbuffers, multisampled};
    for (size_t index = 0; index < COUNT(tests); index++) {
        wall_create(false);
        tests[index]();
        wall_destroy();
    }
}
