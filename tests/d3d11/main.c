// The C API on Direct3D 11. With arguments, only the tests that they name are run.
#include "tests.h"

int main(int count, char **arguments) {
    static const test TESTS[] = {SHARED_TESTS,        TEST(host_state),   TEST(bad_devices),
                                 TEST(bad_textures), TEST(no_recording), TEST(references)};
    gpu = gpu_create();
    run_tests(TESTS, COUNT(TESTS), count, arguments);
    return 0;
}
