#include "wall.h"

#include <math.h>

#define PIXEL_MM 0.25f

const float SIGMA_MM[3] = {2.0f, 1.0f, 0.5f};
skinlight_context *context;
struct wall wall;
picture lit_wall;

// The format and type that OpenGL ES wants with an internal format, even for no data.
static void transfer_format(GLenum internal, GLenum *format, GLenum *type) {
    static const GLenum table[][3] = {{GL_R8, GL_RED, GL_UNSIGNED_BYTE},
                                      {GL_R32F, GL_RED, GL_FLOAT},
                                      {GL_RGBA16F, GL_RGBA, GL_FLOAT},
                                      {GL_RGBA32F, GL_RGBA, GL_FLOAT},
                                      {GL_R11F_G11F_B10F, GL_RGB, GL_FLOAT},
                                      {GL_RGB16F, GL_RGB, GL_FLOAT},
                                      {GL_RGB10_A2, GL_RGBA, GL_UNSIGNED_INT_2_10_10_10_REV},
                                      {GL_DEPTH_COMPONENT, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT},
                                      {GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT},
                                      {GL_DEPTH_COMPONENT24, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT},
                                      {GL_DEPTH_COMPONENT32F, GL_DEPTH_COMPONENT, GL_FLOAT},
                                      {GL_DEPTH24_STENCIL8, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8},
                                      {GL_DEPTH32F_STENCIL8, GL_DEPTH_STENCIL, GL_FLOAT_32_UNSIGNED_INT_24_8_REV}};
    *format = GL_RGBA, *type = GL_UNSIGNED_BYTE;
    for (size_t row = 0; row < COUNT(table); row++)
        if (table[row][0] == internal) *format = table[row][1], *type = table[row][2];
}

texture texture_create(GLenum target, GLenum internal, uint32_t layers, uint32_t mip) {
    bool is_cube = target == GL_TEXTURE_CUBE_MAP || target == GL_TEXTURE_CUBE_MAP_ARRAY;
    bool is_flat = target == GL_TEXTURE_2D || target == GL_TEXTURE_CUBE_MAP;
    skinlight_rect viewport = wall.frame.viewport;
    uint32_t width = (WIDTH + 2 * viewport.x) << mip, height = is_cube ? width : (HEIGHT + 2 * viewport.y) << mip;
    GLuint name;
    glGenTextures(1, &name);
    glBindTexture(target, name);
    GLenum format, type;
    transfer_format(internal, &format, &type);
    if (wall.is_immutable)
        is_flat ? glTexStorage2D(target, mip + 1, internal, width, height)
                : glTexStorage3D(target, mip + 1, internal, width, height, layers);
    // The chain of mips is left unfinished, and the default filter needs it whole.
    for (uint32_t level = 0; !wall.is_immutable && level <= mip; level++) {
        for (uint32_t face = 0; is_flat && face < layers; face++)
            glTexImage2D(is_cube ? GL_TEXTURE_CUBE_MAP_POSITIVE_X + face : target, level, internal, width >> level,
                         height >> level, 0, format, type, NULL);
        if (!is_flat)
            glTexImage3D(target, level, internal, width >> level, height >> level, layers, 0, format, type, NULL);
    }
    if (mip) glTexParameteri(target, GL_TEXTURE_MAX_LEVEL, mip);
    texture made = {target,
                    {.struct_size = sizeof made.about,
                     .handle = name,
                     .width = width,
                     .height = height,
                     .layer_count = layers,
                     .mip = mip,
                     .mip_count = mip + 1}};
    if (target != GL_TEXTURE_2D) made.about.kind = is_cube ? SKINLIGHT_TEXTURE_KIND_CUBE : SKINLIGHT_TEXTURE_KIND_ARRAY;
    // Unsized formats have no number of ours, so their tests name one.
    skinlight_format_from_native(SKINLIGHT_API_OPENGL, internal, &made.about.format);
    return made;
}

void texture_destroy(const texture *texture) { glDeleteTextures(1, &(GLuint){texture->about.handle}); }

void texture_replace(texture *old, GLenum internal_format) {
    texture_destroy(old);
    *old = texture_create(GL_TEXTURE_2D, internal_format, 1, 0);
}

static GLuint attach(GLenum side, GLenum attachment, const texture *texture) {
    const skinlight_texture *about = &texture->about;
    GLuint framebuffer;
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(side, framebuffer);
    if (texture->target == GL_TEXTURE_2D || texture->target == GL_TEXTURE_CUBE_MAP) {
        GLenum face = texture->target == GL_TEXTURE_2D ? GL_TEXTURE_2D : GL_TEXTURE_CUBE_MAP_POSITIVE_X + about->layer;
        glFramebufferTexture2D(side, attachment, face, about->handle, about->mip);
    } else {
        glFramebufferTextureLayer(side, attachment, about->handle, about->mip, about->layer);
    }
    return framebuffer;
}

// A blit converts between a float picture and any format.
static void transfer(const texture *theirs, picture pixels, bool is_write) {
    GLuint name;
    glGenTextures(1, &name);
    glBindTexture(GL_TEXTURE_2D, name);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, WIDTH, HEIGHT, 0, GL_RGBA, GL_FLOAT, pixels);
    texture floats = {GL_TEXTURE_2D, {.handle = name}};
    GLuint framebuffers[] = {attach(GL_READ_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, is_write ? &floats : theirs),
                             attach(GL_DRAW_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, is_write ? theirs : &floats)};
    int x = wall.frame.viewport.x, y = wall.frame.viewport.y, sign = is_write ? 1 : -1;
    int from_x = is_write ? 0 : x, from_y = is_write ? 0 : y, to_x = from_x + sign * x, to_y = from_y + sign * y;
    glBlitFramebuffer(from_x, from_y, from_x + WIDTH, from_y + HEIGHT, to_x, to_y, to_x + WIDTH, to_y + HEIGHT,
                      GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, framebuffers[1]);
    if (!is_write) glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA, GL_FLOAT, pixels);
    glDeleteFramebuffers(2, framebuffers);
    texture_destroy(&floats);
}

void texture_write(const texture *texture, picture from) { transfer(texture, from, true); }
void texture_read(const texture *texture, picture to) { transfer(texture, to, false); }

void texture_write_depth(const texture *texture, float depth) {
    skinlight_format format = texture->about.format;
    bool has_stencil = format == SKINLIGHT_FORMAT_D24_UNORM_S8_UINT || format == SKINLIGHT_FORMAT_D32_FLOAT_S8_UINT;
    GLuint framebuffer =
        attach(GL_FRAMEBUFFER, has_stencil ? GL_DEPTH_STENCIL_ATTACHMENT : GL_DEPTH_ATTACHMENT, texture);
    glClearBufferfi(GL_DEPTH_STENCIL, 0, depth, 0x31);
    glEnable(GL_SCISSOR_TEST);
    glScissor(wall.frame.viewport.x, wall.frame.viewport.y, WIDTH, SKIN_ROWS);
    glClearBufferfi(GL_DEPTH_STENCIL, 0, depth, 0x21);
    glDisable(GL_SCISSOR_TEST);
    glDeleteFramebuffers(1, &framebuffer);
}

void wall_set_profile(void) {
    skinlight_lobe lobes[] = {{{1, 0, 0}, SIGMA_MM[0] * SIGMA_MM[0]},
                              {{0, 1, 0}, SIGMA_MM[1] * SIGMA_MM[1]},
                              {{0, 0, 1}, SIGMA_MM[2] * SIGMA_MM[2]}};
    skinlight_profile profile;
    CHECK_OK(skinlight_profile_init(&profile, sizeof profile));
    profile.model = SKINLIGHT_PROFILE_MODEL_GAUSSIANS, profile.lobes = lobes, profile.lobe_count = COUNT(lobes);
    profile.albedo[0] = profile.albedo[1] = profile.albedo[2] = 1;
    CHECK_OK(skinlight_set_profile(context, 0, &profile));
}

void wall_fill(void) {
    static picture matte;
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++) {
            float *texel = lit_wall[y][x];
            texel[0] = texel[1] = texel[2] = x < WIDTH / 2 ? DARK : LIT;
            texel[3] = matte[y][x][0] = y < SKIN_ROWS;
        }
    texture_write(&wall.color, lit_wall);
    texture_write(&wall.matte, matte);
    texture_write(&wall.output, matte);
    texture_write_depth(&wall.depth, 2.0f / 3);
}

void wall_create(bool is_immutable) {
    // It looks down -Z, with its planes at 0.25 and 1, and depth from -1 to 1.
    float zoom = 2000 * WALL_DISTANCE / PIXEL_MM;
    wall = (struct wall){
        is_immutable,
        .camera = {
            sizeof wall.camera, .view = {[0] = 1, [5] = 1, [10] = 1, [15] = 1},
            .projection = {[0] = zoom / WIDTH, [5] = zoom / HEIGHT, [10] = -5.0f / 3, [11] = -1, [14] = -2.0f / 3}}};
    CHECK_OK(skinlight_scattering_init(&wall.scattering, sizeof wall.scattering));
    CHECK_OK(skinlight_frame_init(&wall.frame, sizeof wall.frame));
    wall.scattering.depth = &wall.depth.about, wall.scattering.matte = &wall.matte.about;
    wall.scattering.camera = &wall.camera;
    wall.frame.color = &wall.color.about, wall.frame.output = &wall.output.about;
    wall.frame.scattering = &wall.scattering;
    texture_replace(&wall.color, GL_RGBA16F);
    texture_replace(&wall.depth, GL_DEPTH_COMPONENT32F);
    texture_replace(&wall.matte, GL_R8);
    texture_replace(&wall.output, GL_RGBA16F);
    wall_fill();
}

void wall_destroy(void) {
    const texture *textures[] = {&wall.color, &wall.depth, &wall.matte, &wall.output};
    for (size_t index = 0; index < COUNT(textures); index++) texture_destroy(textures[index]);
}

typedef enum step { SPOIL, COMPARE, MEND } step;

static void parameters(const texture *texture, step step) {
    // Each parameter, its awkward value, and one under which the texture can be attached.
    const GLint table[][3] = {{GL_TEXTURE_BASE_LEVEL, 3, 0},
                              {GL_TEXTURE_MAX_LEVEL, 4, texture->about.mip},
                              {GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR, GL_NEAREST},
                              {GL_TEXTURE_MAG_FILTER, GL_LINEAR, GL_NEAREST},
                              {GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE, GL_NONE},
                              {GL_TEXTURE_SWIZZLE_R, GL_ONE, GL_RED},
                              {GL_TEXTURE_SWIZZLE_G, GL_ZERO, GL_GREEN},
                              {GL_TEXTURE_SWIZZLE_B, GL_ALPHA, GL_BLUE},
                              {GL_TEXTURE_SWIZZLE_A, GL_RED, GL_ALPHA},
                              {GL_DEPTH_STENCIL_TEXTURE_MODE, GL_STENCIL_INDEX, GL_DEPTH_COMPONENT},
                              {GL_TEXTURE_SRGB_DECODE_EXT, GL_SKIP_DECODE_EXT, GL_DECODE_EXT},
                              {GL_DEPTH_TEXTURE_MODE, GL_ALPHA, GL_LUMINANCE}};
    glBindTexture(texture->target, texture->about.handle);
    for (size_t row = 0; row < COUNT(table) - !is_compatibility; row++) {
        if (is_bare && (table[row][0] == GL_DEPTH_STENCIL_TEXTURE_MODE || table[row][0] == GL_TEXTURE_SRGB_DECODE_EXT)) continue;
        GLint value;
        glGetTexParameteriv(texture->target, table[row][0], &value);
        // Immutable storage may clamp the levels as they are set.
        bool may_be_clamped = wall.is_immutable && row < 2 && value == (GLint)texture->about.mip;
        if (step == COMPARE)
            CHECK_THAT(value == table[row][1] || may_be_clamped, "parameter 0x%X is %d", table[row][0], value);
        else
            glTexParameteri(texture->target, table[row][0], table[row][step == SPOIL ? 1 : 2]);
    }
    glBindTexture(texture->target, 0);
}

void wall_apply(const texture *other) {
    const texture *textures[] = {&wall.color, &wall.depth, &wall.matte, &wall.output, other};
    for (step step = SPOIL; step <= MEND; step++) {
        for (size_t index = 0; index < COUNT(textures) - !other; index++) parameters(textures[index], step);
        if (step == SPOIL) IN_ENGINE(CHECK_OK(skinlight_apply(context, &wall.frame)));
    }
}

void wall_check(const texture *result, float rounding, const char *what) {
    static picture pixels;
    texture_read(result, pixels);
    bool has_alpha = result->about.format != SKINLIGHT_FORMAT_R11G11B10_FLOAT && !strstr(what, "no alpha");
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++)
            for (int channel = 0; channel < 3 + has_alpha; channel++) {
                float expected = lit_wall[y][x][channel], tolerance = rounding, got = pixels[y][x][channel];
                if (y < SKIN_ROWS && channel < 3) {
                    float deviations = (x + 0.5f - WIDTH / 2) * PIXEL_MM / SIGMA_MM[channel];
                    expected = DARK + (LIT - DARK) * (1 + erff(deviations / sqrtf(2))) / 2;
                    // A kernel that is a quarter too wide errs by 0.05 of the step.
                    tolerance += 0.03f * (LIT - DARK);
                }
                CHECK_THAT(fabsf(got - expected) <= tolerance, "%s: (%d, %d)[%d] is %g, not %g", what, x, y, channel,
                           got, expected);
            }
}
