// Usage: test core|compatibility|es|glx [bare|too-old]
#include "wall.h"

int main(int count, char **arguments) {
    CHECK(count > 1);
    is_bare = count > 2 && !strcmp(arguments[2], "bare");
    const skinlight_opengl_device device = {.struct_size = sizeof device, .get_proc_address = is_bare ? host_load : NULL};
    host_create(arguments[1]);
    if (count > 2 && !is_bare) {
        CHECK_FAILS(skinlight_create_opengl(&device, NULL, &context), UNSUPPORTED, "OpenGL 3.3 or OpenGL ES 3.0");
    } else {
        host_use(ENGINE_CONTEXT);
        make_awkward();
        int objects = count_objects();
        IN_ENGINE(CHECK_OK(skinlight_create_opengl(&device, NULL, &context)));
        wall_set_profile();
        // The window system makes no difference to a picture.
        if (strcmp(arguments[1], "glx")) {
            if (is_es || !is_bare) test_pictures(true);
            test_pictures(false);
            test_targets();
        }
        IN_ENGINE(CHECK_OK(skinlight_destroy(context)));
        test_context();
        if (is_es && !is_bare) test_shading_rate();
        CHECK_THAT(count_objects() == objects, "%d objects have leaked", count_objects() - objects);
        // Mesa leaks a program that is in use when its context ends.
        host_use(ENGINE_CONTEXT);
        if (host_since(40, 30)) glEndTransformFeedback();
        glUseProgram(0);
    }
    host_destroy();
    return 0;
}
